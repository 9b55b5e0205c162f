//! The mesh of one file among several, which cannot all have the link's.

use mas_check::Snapshot;
use mas_core::Settings;

use crate::runs::study::with_cells;

/// Two ghost cells at each end and both end nodes make so many more values than cells.
const MOST_SPARE_VALUES: usize = 5;

/// The settings with the result's count of cells, and a fixed step scaled to match.
pub(super) fn settings_for(settings: &Settings, result: &Snapshot, points: usize) -> Settings {
    let cells = match &result.x {
        Some(x) => cells_by_spacing(&x.values, settings.xmax() - settings.xmin()),
        None => roundest_cells(points, settings.cells()),
    };
    with_cells(settings, cells).unwrap_or_else(|| settings.clone())
}

fn cells_by_spacing(x: &[f64], length: f64) -> usize {
    let gap = (x[x.len() - 1] - x[0]) / (x.len() - 1) as f64;
    (length / gap).round() as usize
}

/// Of the counts of cells that can give so many values, the one that has most in common with the link's.
fn roundest_cells(points: usize, links_cells: usize) -> usize {
    let counts = points.saturating_sub(MOST_SPARE_VALUES).max(1)..=points + 1;
    let roundness = |&cells: &usize| {
        let ratio = cells.max(links_cells) as f64 / cells.min(links_cells) as f64;
        let is_doubling = ratio.fract() == 0.0 && (ratio as usize).is_power_of_two();
        (is_doubling, cells.is_multiple_of(10), cells.trailing_zeros())
    };
    counts.max_by_key(roundness).unwrap_or(points)
}
