//! Where the parts of a chart go, and how many ticks they have room for. Lengths are in CSS pixels.

use crate::axis::{Axis, Tick};
use crate::chart::Chart;

pub(super) const TICK_TEXT: f64 = 12.0;
pub(super) const PANEL_GAP: f64 = 14.0;
pub(super) const COMB_HEIGHT: f64 = 18.0;
/// The height of the x axis's ticks and name.
pub(super) const X_LABEL_ROOM: f64 = 41.0;
/// The width of a map's colour bar and its labels, to the right of the plot.
pub(super) const BAR_ROOM: f64 = 76.0;
/// The width of the y axis's name, with the gaps on both sides of its ticks' labels.
const Y_NAME_ROOM: f64 = 26.0;
const TOP_MARGIN: f64 = 8.0;
const RIGHT_MARGIN: f64 = 14.0;
const BOTTOM_MARGIN: f64 = 3.0;
const SMALLEST_PLOT: f64 = 20.0;
/// Tick labels up to this wide move nothing, so that the plot holds still as they change.
const USUAL_LABEL_WIDTH: f64 = 34.0;
/// A generous width for a character, as a fraction of its size. Measuring text would force a page layout.
const CHARACTER_WIDTH: f64 = 0.6;

/// A size in CSS pixels.
#[derive(Clone, Copy)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

/// A rectangle in CSS pixels.
#[derive(Clone, Copy)]
pub struct Frame {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Frame {
    pub(super) fn right(&self) -> f64 {
        self.left + self.width
    }

    pub(super) fn bottom(&self) -> f64 {
        self.top + self.height
    }
}

/// One vertical axis, with what is drawn against it.
pub(super) struct Panel<'a> {
    pub chart: &'a Chart,
    pub frame: Frame,
    pub y_ticks: Vec<Tick>,
}

pub(super) struct Layout<'a> {
    /// The whole chart, with its labels.
    pub outer: Frame,
    /// From the top of the first panel to the bottom of the last.
    pub plot: Frame,
    pub panels: Vec<Panel<'a>>,
    /// The strip under the plot. It has no height if the chart has no combs.
    pub combs: Frame,
    pub x_ticks: Vec<Tick>,
}

impl<'a> Layout<'a> {
    pub fn new(chart: &'a Chart, outer: Frame) -> Self {
        let charts: Vec<&Chart> = [chart].into_iter().chain(&chart.below).collect();
        let combs_height = COMB_HEIGHT * chart.combs.len() as f64;
        let height =
            (outer.height - TOP_MARGIN - combs_height - X_LABEL_ROOM - BOTTOM_MARGIN).max(SMALLEST_PLOT);
        let pitch = (height + PANEL_GAP) / charts.len() as f64;
        let panel_height = (pitch - PANEL_GAP).max(1.0);

        let tick_spacing = if charts.len() > 1 { 24.0 } else { 32.0 };
        let most_ticks = (panel_height / tick_spacing) as usize + 1;
        let y_ticks: Vec<Vec<Tick>> =
            charts.iter().map(|chart| thinned(chart.y.ticks(most_ticks), panel_height)).collect();
        let left_margin =
            Y_NAME_ROOM + y_ticks.iter().map(|ticks| widest(ticks)).fold(USUAL_LABEL_WIDTH, f64::max);
        let right_margin = if chart.map.is_some() { BAR_ROOM } else { RIGHT_MARGIN };
        let width = (outer.width - left_margin - right_margin).max(SMALLEST_PLOT);
        let plot = Frame { left: outer.left + left_margin, top: outer.top + TOP_MARGIN, width, height };

        let panels = charts.into_iter().zip(y_ticks).enumerate().map(|(row, (chart, y_ticks))| {
            let frame = Frame { top: plot.top + pitch * row as f64, height: panel_height, ..plot };
            Panel { chart, frame, y_ticks }
        });
        Self {
            outer,
            plot,
            panels: panels.collect(),
            combs: Frame { top: plot.bottom(), height: combs_height, ..plot },
            x_ticks: x_ticks(&chart.x, width),
        }
    }
}

pub(super) fn text_width(text: &str, size: f64) -> f64 {
    text.chars().count() as f64 * size * CHARACTER_WIDTH
}

fn widest(ticks: &[Tick]) -> f64 {
    ticks.iter().map(|tick| text_width(&tick.label, TICK_TEXT)).fold(0.0, f64::max)
}

/// An axis always offers a few ticks. A low strip keeps only those whose labels clear each other.
fn thinned(ticks: Vec<Tick>, height: f64) -> Vec<Tick> {
    let stride = (ticks.len() as f64 * TICK_TEXT / height).ceil().max(1.0);
    ticks.into_iter().step_by(stride as usize).collect()
}

/// Long labels get fewer ticks.
fn x_ticks(axis: &Axis, width: f64) -> Vec<Tick> {
    let ticks = axis.ticks((width / 48.0) as usize + 1);
    let widest = widest(&ticks);
    if widest > USUAL_LABEL_WIDTH { axis.ticks((width / (widest + 22.0)) as usize) } else { ticks }
}
