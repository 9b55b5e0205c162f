//! Answers to a pointer or a key on a chart. Places are fractions of the plot, from its bottom left.

use libm::{exp10, hypot, log10};
use mas_core::Mesh;
use mas_core::settings::Zoom;
use mas_session::text::{number, rounded};
use mas_session::{Column, Session};

use crate::axis::Axis;
use crate::chart::{Chart, Curve, Interval, Marker, Over, Point, height_at};

/// Closer than this fraction of their size, the edges of a window could not be told apart.
const MIN_RELATIVE_WIDTH: f64 = 1e-11;

impl Chart {
    /// The keys that show this part of the present view. Fractions beyond 0 and 1 zoom out or pan.
    pub fn zoomed(&self, session: &Session, x_fractions: Interval, y_fractions: Interval) -> Option<String> {
        let x_range = values_at(&self.x, x_fractions);
        let y_range = values_at(&self.y, y_fractions);
        match self.over {
            Over::Solution => zoom_setting(session, self.over, x_range, Some(rounded_edges(y_range)?)),
            Over::Plane => {
                let position = zoom_setting(session, Over::Plane, x_range, None)?;
                let time = zoom_setting(session, Over::Time, y_range, None)?;
                Some(format!("{position}&{time}"))
            }
            _ => zoom_setting(session, self.over, x_range, None),
        }
    }

    /// The time that a click here stands for.
    pub fn time_at(&self, session: &Session, x_fraction: f64, y_fraction: f64) -> Option<f64> {
        let time = match self.over {
            Over::Time => self.x.value(x_fraction),
            Over::Plane => self.y.value(y_fraction),
            Over::Steps => {
                let times =
                    session.main_run(Mesh::Adaptive)?.history.series.points(Column::Step, Column::Time);
                height_at(&times, self.x.value(x_fraction))?
            }
            _ => return None,
        };
        Some(rounded(time, 6))
    }

    /// The place, then each curve's height there or each path's nearest state, then the size of each mesh's cell.
    pub fn readout(&self, x_fraction: f64, y_fraction: f64) -> Vec<String> {
        let x = self.x.value(x_fraction);
        let mut lines = vec![format!("{} = {}", self.x.label, self.x.read(x_fraction))];
        if self.over == Over::Plane {
            lines.push(format!("{} = {}", self.y.label, self.y.read(y_fraction)));
            if let Some(map) = &self.map
                && let Some(u) = map.at(x, self.y.value(y_fraction))
            {
                lines.push(format!("{} = {}", map.symbol, number(u, 3)));
            }
            return lines;
        }
        if self.over == Over::States {
            lines.push(format!("{} = {}", self.y.label, self.y.read(y_fraction)));
            lines.extend(
                self.labelled().filter_map(|curve| self.nearest_state(curve, x_fraction, y_fraction)),
            );
            return lines;
        }
        let measured = self.labelled().filter(|curve| curve.has_line() && !curve.is_guide);
        lines.extend(measured.filter_map(|curve| self.curve_readout(curve, x)));
        for comb in &self.combs {
            let right = comb.nodes.partition_point(|&node| node < x).clamp(1, comb.nodes.len() - 1);
            let cell_width = comb.nodes[right] - comb.nodes[right - 1];
            lines.push(format!("{} cell: {}", comb.label, number(cell_width, 3)));
        }
        lines
    }

    /// A path's state that is nearest to a place in the plot, and the position at which the solution has it.
    fn nearest_state(&self, curve: &Curve, x_fraction: f64, y_fraction: f64) -> Option<String> {
        let distance = |&(across, up): &Point| {
            hypot(self.x.fraction(across) - x_fraction, self.y.fraction(up) - y_fraction)
        };
        let states = curve.points.iter().zip(&curve.positions);
        let (&point, &position) = states.min_by(|(a, _), (b, _)| distance(a).total_cmp(&distance(b)))?;
        Some(format!("{}, nearest: {} at x = {}", curve.label, self.state_text(point), number(position, 4)))
    }

    /// Both coordinates of a point, with the digits that the axes can tell apart.
    pub(crate) fn state_text(&self, (across, up): Point) -> String {
        let text = |axis: &Axis, value: f64| {
            format!("{} = {}", axis.label, number(value, axis.digits(value).max(4)))
        };
        format!("{}, {}", text(&self.x, across), text(&self.y, up))
    }

    /// A curve's value at `x`, followed by those of the same run's further variables.
    fn curve_readout(&self, curve: &Curve, x: f64) -> Option<String> {
        let y = height_at(&curve.points, x).filter(|y| y.is_finite())?;
        let is_symbol = self.y.label.chars().count() == 1 || self.undrawn.is_some();
        let is_named = is_symbol && curve.marker != Marker::Ground;
        let name = if is_named { format!("{} = ", self.y.label) } else { String::new() };
        let mut line = format!("{}: {name}{}", curve.label, number(y, self.y.digits(y).max(4)));
        for panel in self.further_panels() {
            let same_run = panel.curves.iter().find(|other| other.label == curve.label);
            if let Some(y) = same_run.and_then(|other| height_at(&other.points, x)) {
                line += &format!(", {} = {}", panel.y.label, number(y, 4));
            }
        }
        Some(line)
    }
}

fn values_at(axis: &Axis, (from, to): Interval) -> Interval {
    (axis.value(from), axis.value(to))
}

/// The `key=value` that zooms such charts to `range`, and to `y_range` if one is given.
fn zoom_setting(session: &Session, over: Over, range: Interval, y_range: Option<Interval>) -> Option<String> {
    let key = over.zoom_key()?;
    let full_range = over.full_range(session);
    let range = within(full_range, range);
    if range == full_range {
        return Some(format!("{key}=none"));
    }
    Some(format!("{key}={}", Zoom::Window(rounded_edges(range)?, y_range)))
}

/// Slides the second interval back inside the first, keeping its width where it can.
fn within((start, end): Interval, (from, to): Interval) -> Interval {
    if to - from >= 0.999 * (end - start) {
        return (start, end);
    }
    let shift = (start - from).max(0.0) + (end - to).min(0.0);
    (from + shift, to + shift)
}

/// Rounds the edges to about a thousandth of the width, which keeps links short. `None` if it is too narrow.
fn rounded_edges((from, to): Interval) -> Option<Interval> {
    let unit = exp10(log10(to - from).floor() - 3.0);
    // Adding zero turns −0 into 0.
    let edge = |value: f64| rounded((value / unit).round() * unit, 15) + 0.0;
    let is_wide_enough = to - from > MIN_RELATIVE_WIDTH * from.abs().max(to.abs());
    is_wide_enough.then(|| (edge(from), edge(to)))
}
