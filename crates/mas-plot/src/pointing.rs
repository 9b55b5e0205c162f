//! Answers to a pointer or a key on a chart. Places are fractions of the plot, from its bottom left.

use mas_core::Settings;
use mas_core::settings::Zoom;
use mas_session::text::rounded;

use crate::axis::Axis;
use crate::chart::{Chart, Over};

/// Closer than this share of their size, the edges of a window could not be told apart.
const NARROWEST: f64 = 1e-11;

impl Chart {
    /// The key and value that show this part of the present view. Fractions beyond 0 and 1 zoom out or pan.
    pub fn zoomed(
        &self,
        settings: &Settings,
        across: (f64, f64),
        up: (f64, f64),
    ) -> Option<(&'static str, String)> {
        let (key, _) = self.over.zoom(settings)?;
        let up = if self.over == Over::Solution { Some(window(&self.y, up)?) } else { None };
        Some((key, Zoom::Window(window(&self.x, across)?, up).to_string()))
    }
}

/// Rounded to about a thousandth of its own width, which keeps links short.
fn window(axis: &Axis, (from, to): (f64, f64)) -> Option<(f64, f64)> {
    let (from, to) = (axis.value(from), axis.value(to));
    let unit = 10.0_f64.powf((to - from).log10().floor() - 3.0);
    let edge = |value: f64| rounded((value / unit).round() * unit, 15);
    (to - from > NARROWEST * from.abs().max(to.abs())).then(|| (edge(from), edge(to)))
}
