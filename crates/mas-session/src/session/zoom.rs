//! Lets go of a zoom that a change of the problem would leave looking at nothing.

use mas_core::Settings;
use mas_core::settings::{Change, Id, Key, Zoom};

/// The change that fits the zooms of `after` to its problem, where they are still those of `before`.
pub(super) fn following_problem(before: &Settings, after: &Settings) -> Change {
    let changed_keys = before.keys_changed_in(after);
    let changed: Vec<&Key> = changed_keys.iter().filter_map(|key| Key::named(key)).collect();
    let changes = |id: Id| changed.iter().any(|key| key.id == id);
    let changes_values = changed.iter().any(|key| key.is_of_problem() && key.id != Id::end_time);

    let mut change = Change::new();
    if !changes(Id::zoom) {
        let domain = (changes(Id::xmin) || changes(Id::xmax)).then(|| (after.xmin(), after.xmax()));
        change = change.zoom(fitted(after.zoom(), domain, changes_values));
    }
    if !changes(Id::time_zoom) {
        let times = changes(Id::end_time).then(|| (0.0, after.end_time()));
        change = change.time_zoom(fitted(after.time_zoom(), times, changes_values));
    }
    change
}

/// A window goes if its middle lies outside the new range. If the values change, the chart chooses its height.
fn fitted(zoom: Option<Zoom>, new_range: Option<(f64, f64)>, changes_values: bool) -> Option<Zoom> {
    let Some(Zoom::Window((left, right), vertical)) = zoom else { return zoom };
    let middle = left.midpoint(right);
    if new_range.is_some_and(|(start, end)| middle < start || middle > end) {
        return None;
    }
    Some(Zoom::Window((left, right), vertical.filter(|_| !changes_values)))
}
