//! Answers to a pointer or a key on a chart. Places are fractions of the plot, from its bottom left.

use libm::{exp10, log10};
use mas_core::Mesh;
use mas_core::settings::Zoom;
use mas_session::text::{number, rounded};
use mas_session::{Column, Session};

use crate::axis::Axis;
use crate::chart::{Chart, Over, height_at};

type Range = (f64, f64);

/// Closer than this share of their size, the edges of a window could not be told apart.
const NARROWEST: f64 = 1e-11;

impl Chart {
    /// The keys that show this part of the present view. Fractions beyond 0 and 1 zoom out or pan.
    pub fn zoomed(&self, session: &Session, across: Range, up: Range) -> Option<String> {
        let pair = |over: Over, axis: &Axis, part: Range, up: Option<Range>| {
            let (key, _) = over.zoom(&session.settings)?;
            let whole = over.whole(session);
            let part = within(whole, (axis.value(part.0), axis.value(part.1)));
            let value =
                if part == whole { "none".into() } else { Zoom::Window(tidied(part)?, up).to_string() };
            Some(format!("{key}={value}"))
        };
        let heights = match self.over {
            Over::Solution => Some(tidied((self.y.value(up.0), self.y.value(up.1)))?),
            _ => None,
        };
        let keys = pair(self.over, &self.x, across, heights)?;
        if self.over == Over::Plane {
            return Some(format!("{keys}&{}", pair(Over::Time, &self.y, up, None)?));
        }
        Some(keys)
    }

    /// The time that a click here stands for.
    pub fn time_at(&self, session: &Session, across: f64, up: f64) -> Option<f64> {
        let time = match self.over {
            Over::Time => self.x.value(across),
            Over::Plane => self.y.value(up),
            Over::Steps => {
                let times =
                    session.main_run(Mesh::Adaptive)?.history.series.points(Column::Step, Column::Time);
                height_at(&times, self.x.value(across))?
            }
            _ => return None,
        };
        Some(rounded(time, 6))
    }

    /// The place, then each curve's height there, then the size of each mesh's cell there.
    pub fn readout(&self, across: f64, up: f64) -> Vec<String> {
        let x = self.x.value(across);
        let mut lines = vec![format!("{} = {}", self.x.label, self.x.read(across))];
        if self.over == Over::Plane {
            lines.push(format!("{} = {}", self.y.label, self.y.read(up)));
            if let Some(map) = &self.map
                && let Some(u) = map.at(x, self.y.value(up))
            {
                lines.push(format!("{} = {}", map.symbol, number(u, 3)));
            }
            return lines;
        }
        for curve in self.labelled().filter(|curve| curve.width > 0.0 && !curve.is_guide) {
            let Some(y) = height_at(&curve.points, x).filter(|y| y.is_finite()) else { continue };
            let name = if self.y.label.chars().count() == 1 {
                format!("{} = ", self.y.label)
            } else {
                String::new()
            };
            let mut line = format!("{}: {name}{}", curve.label, number(y, self.y.digits(y).max(4)));
            for panel in &self.below {
                let same = panel.curves.iter().find(|other| other.label == curve.label);
                if let Some(y) = same.and_then(|same| height_at(&same.points, x)) {
                    line += &format!(", {} = {}", panel.y.label, number(y, 4));
                }
            }
            lines.push(line);
        }
        for comb in &self.combs {
            let right = comb.nodes.partition_point(|&node| node < x).clamp(1, comb.nodes.len() - 1);
            lines.push(format!(
                "{} cell: {}",
                comb.label,
                number(comb.nodes[right] - comb.nodes[right - 1], 3)
            ));
        }
        lines
    }
}

/// Slides `part` back inside `whole`, keeping its width where it can.
fn within(whole: Range, (from, to): Range) -> Range {
    if to - from >= 0.999 * (whole.1 - whole.0) {
        return whole;
    }
    let shift = (whole.0 - from).max(0.0) + (whole.1 - to).min(0.0);
    (from + shift, to + shift)
}

/// Rounded to about a thousandth of its own width, which keeps links short.
fn tidied((from, to): Range) -> Option<Range> {
    let unit = exp10(log10(to - from).floor() - 3.0);
    let edge = |value: f64| rounded((value / unit).round() * unit, 15) + 0.0;
    (to - from > NARROWEST * from.abs().max(to.abs())).then(|| (edge(from), edge(to)))
}
