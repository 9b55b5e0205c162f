//! A chart as data: what is drawn, apart from where and how large.

use std::ops::Range;
use std::rc::Rc;

use mas_core::settings::Zoom;
use mas_core::{Mesh, Settings};
use mas_session::{EXACT_CURVE, Field, Plan, Session};

use crate::axis::Axis;
use crate::palette::Ink;

/// `(x, y)`, as the solver gives its lines and plotters takes them.
pub(crate) type Point = (f64, f64);

/// `(low, high)`.
pub(crate) type Interval = (f64, f64);

/// Lifts the pen between two parts of a curve.
pub(crate) const BREAK: Point = (f64::NAN, f64::NAN);

/// The colour and the marker of each further run: a triangle, a cross, a diamond, a plus, and a triangle on its tip.
const FURTHER_RUN_STYLES: [(Ink, &[Point]); 5] = [
    (Ink::Run2, &[(0.0, -4.5), (4.0, 3.0), (-4.0, 3.0), (0.0, -4.5)]),
    (Ink::Run3, &[(-3.5, -3.5), (3.5, 3.5), (0.0, 0.0), (3.5, -3.5), (-3.5, 3.5)]),
    (Ink::Run4, &[(0.0, -4.5), (4.0, 0.0), (0.0, 4.5), (-4.0, 0.0), (0.0, -4.5)]),
    (Ink::Run5, &[(0.0, -5.0), (0.0, 5.0), (0.0, 0.0), (-5.0, 0.0), (5.0, 0.0)]),
    (Ink::Run6, &[(0.0, 4.5), (4.0, -3.0), (-4.0, -3.0), (0.0, 4.5)]),
];

pub struct Chart {
    pub(crate) title: String,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) over: Over,
    /// Whether `y` follows the curves, and so must be fitted again when some are hidden.
    pub(crate) is_fitted: bool,
    /// Drawn in this order.
    pub(crate) curves: Vec<Curve>,
    /// Meshes, drawn as rows of ticks under the plot.
    pub(crate) combs: Vec<Comb>,
    /// A vertical line at this x; or, over a map, a level line at this time.
    pub(crate) playhead: Option<f64>,
    /// Drawn in colours under the curves.
    pub(crate) map: Option<Rc<Field>>,
    /// What the description says, where a list of each curve's heights would mean nothing.
    pub(crate) summary: Option<String>,
    /// A system's further variables, stacked under this one. They share its x axis and its legend.
    pub(crate) below: Vec<Chart>,
    /// A further variable that is not drawn, but can be read under the pointer and in the table.
    pub(crate) undrawn: Option<Box<Chart>>,
}

/// What a chart's axes measure. Charts that measure the same thing zoom together.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Over {
    /// x across and u up.
    Solution,
    /// x across, and a height that is fitted.
    Position,
    /// x across and t up.
    Plane,
    Time,
    /// The adaptive run's steps.
    Steps,
    /// One variable of a system across, and another up. Its curves are paths, and no graphs.
    States,
    /// It chooses its own view.
    Free,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Marker {
    None,
    Dot,
    Square,
    Ring,
    /// A line through these points, in pixels from the centre.
    Outline(&'static [Point]),
    /// Each pair of points shades the plot between their two x.
    Band,
    /// The plot is filled from the curve down.
    Ground,
}

#[derive(Clone)]
pub(crate) struct Curve {
    /// Empty for a curve that the legend leaves out.
    pub label: String,
    /// What the key `hide` calls it. Curves of one name are hidden together, on every chart.
    pub name: String,
    /// A figure to show beside the label.
    pub note: String,
    /// A point that the axes cannot show breaks the line.
    pub points: Vec<Point>,
    /// For a solution's path through its states, the position x of each point.
    pub positions: Vec<f64>,
    pub ink: Ink,
    /// In pixels; 0 for no line.
    pub width: f64,
    pub opacity: f64,
    pub is_dashed: bool,
    pub marker: Marker,
    /// A marker closer than this many pixels to the one before it is left out.
    pub marker_gap: f64,
    /// A guide plays no part in the range of the axes, and has no value to read out.
    pub is_guide: bool,
    /// It has lost its points, and keeps its place in the legend.
    pub is_hidden: bool,
    /// It shows an earlier time. The legend has one entry for that time, and none for each of its curves.
    pub is_earlier: bool,
    /// Its label is written beside its one point, and not in the legend.
    pub is_tagged: bool,
}

/// A mesh, drawn as a row of ticks with one at each node.
pub(crate) struct Comb {
    pub label: String,
    pub ink: Ink,
    pub nodes: Vec<f64>,
}

impl Comb {
    pub fn new(label: &str, ink: Ink, nodes: &[f64]) -> Self {
        Self { label: label.into(), ink, nodes: nodes.into() }
    }
}

impl Curve {
    pub fn new(label: &str, ink: Ink, points: Vec<Point>) -> Self {
        Self {
            label: label.into(),
            name: name_from(label),
            note: String::new(),
            points,
            positions: Vec::new(),
            ink,
            width: 1.6,
            opacity: 1.0,
            is_dashed: false,
            marker: Marker::None,
            marker_gap: 60.0,
            is_guide: false,
            is_hidden: false,
            is_earlier: false,
            is_tagged: false,
        }
    }

    /// The look that a run has on every chart.
    pub fn of_run(plan: &Plan, points: Vec<Point>) -> Self {
        let curve = Self::new(&plan.label, Ink::Adaptive, points).named(&plan.curve_name());
        let main = if plan.mesh == Mesh::Uniform {
            Self { ink: Ink::Uniform, width: 1.3, marker: Marker::Square, ..curve }
        } else {
            Self { width: 2.2, marker: Marker::Dot, ..curve }
        };
        // The main runs are number 1, and the further ones count from 2.
        let further_style = plan.number.checked_sub(2).and_then(|index| FURTHER_RUN_STYLES.get(index));
        let Some(&(ink, outline)) = further_style else { return main };
        // A further run on both meshes has one colour and one marker, so dashes tell its two curves apart.
        let is_dashed = plan.mesh == Mesh::Uniform && plan.settings.meshes_in_effect().list().len() > 1;
        // Unequal gaps keep the markers of curves that coincide from covering each other.
        let marker_gap = 31.0 + 4.7 * plan.number as f64;
        Self { ink, width: 1.4, is_dashed, marker: Marker::Outline(outline), marker_gap, ..main }
    }

    /// An exact solution or a limit.
    pub fn reference(label: &str, points: Vec<Point>) -> Self {
        Self { width: 1.2, ..Self::new(label, Ink::Plain, points).dashed() }
    }

    /// The exact solution, or what stands in for it.
    pub fn exact(label: &str, points: Vec<Point>) -> Self {
        Self::reference(label, points).named(EXACT_CURVE)
    }

    pub fn named(self, name: &str) -> Self {
        Self { name: name.into(), ..self }
    }

    pub fn thin(label: &str, ink: Ink, points: Vec<Point>) -> Self {
        Self { width: 1.1, ..Self::new(label, ink, points) }
    }

    /// Markers with no line.
    pub fn dots(label: &str, ink: Ink, marker: Marker, points: Vec<Point>) -> Self {
        Self { width: 0.0, marker, marker_gap: 0.0, ..Self::new(label, ink, points) }
    }

    pub fn marked(self, marker: Marker) -> Self {
        Self { marker, ..self }
    }

    pub fn dashed(self) -> Self {
        Self { is_dashed: true, ..self }
    }

    pub fn noted(self, note: String) -> Self {
        Self { note, ..self }
    }

    /// Marks every point that has room.
    pub fn at_every_point(self) -> Self {
        Self { marker_gap: 7.0, ..self }
    }

    pub fn has_line(&self) -> bool {
        self.width > 0.0
    }

    pub fn faint(self) -> Self {
        Self { opacity: 0.25, marker: Marker::None, label: String::new(), ..self }
    }
}

/// The name of a curve that is neither a run nor the exact solution: `curve.smallest-cell`. Empty for no label.
pub(crate) fn name_from(label: &str) -> String {
    let words: Vec<&str> =
        label.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { String::new() } else { format!("curve.{}", words.join("-").to_lowercase()) }
}

/// The height at `x` of a line whose points run from left to right.
pub(crate) fn height_at(points: &[Point], x: f64) -> Option<f64> {
    let right = points.partition_point(|&(point_x, _)| point_x < x);
    let &(right_x, right_y) = points.get(right)?;
    if right_x == x {
        return Some(right_y);
    }
    let &(left_x, left_y) = points.get(right.checked_sub(1)?)?;
    Some(left_y + (right_y - left_y) * (x - left_x) / (right_x - left_x))
}

/// The smallest interval that holds this one and `value`.
pub(crate) fn widened((low, high): Interval, value: f64) -> Interval {
    (low.min(value), high.max(value))
}

impl Over {
    /// The key of a link that holds the zoom of such charts.
    pub fn zoom_key(self) -> Option<&'static str> {
        match self {
            Self::Solution | Self::Position | Self::Plane => Some("zoom"),
            Self::Time => Some("tzoom"),
            Self::Steps => Some("kzoom"),
            Self::States | Self::Free => None,
        }
    }

    pub fn zoom(self, settings: &Settings) -> Option<Zoom> {
        match self {
            Self::Solution | Self::Position | Self::Plane => settings.zoom(),
            Self::Time => settings.time_zoom(),
            Self::Steps => settings.step_zoom(),
            Self::States | Self::Free => None,
        }
    }

    /// The horizontal range with no zoom.
    pub fn full_range(self, session: &Session) -> Interval {
        match self {
            Self::Time => (0.0, session.horizon()),
            Self::Steps => (0.0, session.inspected_run().head.state().steps().max(1) as f64),
            _ => session.problem().domain(),
        }
    }
}

impl Chart {
    pub(crate) fn new(title: &str, over: Over, x: Axis, y: Axis, curves: Vec<Curve>) -> Self {
        Self {
            title: title.into(),
            x,
            y,
            over,
            is_fitted: false,
            curves,
            combs: Vec::new(),
            playhead: None,
            map: None,
            summary: None,
            below: Vec::new(),
            undrawn: None,
        }
    }

    /// The charts of these variables, one under the other.
    pub(crate) fn stack(variables: Range<usize>, panel: impl Fn(usize) -> Self) -> Self {
        let top = panel(variables.start);
        Self { below: variables.skip(1).map(panel).collect(), ..top }
    }

    /// The panels whose values are read out beside this one's.
    pub(crate) fn further_panels(&self) -> impl Iterator<Item = &Self> {
        self.below.iter().chain(self.undrawn.as_deref())
    }

    pub(crate) fn hide_curves(&mut self, session: &Session) {
        let hidden = session.settings.hidden();
        for curve in self.curves.iter_mut().filter(|curve| hidden.contains(&curve.name)) {
            curve.is_hidden = true;
            curve.points.clear();
        }
        if self.is_fitted && self.curves.iter().any(|curve| curve.is_hidden) {
            self.y = self.y.with_range(self.y_range_in_view()).padded();
        }
        for panel in &mut self.below {
            panel.hide_curves(session);
        }
    }

    /// Fits the vertical axis to what the curves do within the horizontal one.
    pub(crate) fn fitted(self) -> Self {
        Self { y: self.y.with_range(self.y_range_in_view()).padded(), is_fitted: true, ..self }
    }

    /// The least and the greatest height in view.
    pub(crate) fn y_range_in_view(&self) -> Interval {
        let left = self.x.value(0.0);
        let right = self.x.value(1.0);
        let mut low = f64::INFINITY;
        let mut high = f64::NEG_INFINITY;
        for curve in self.curves.iter().filter(|curve| !curve.is_guide) {
            for (i, &(x, y)) in curve.points.iter().enumerate() {
                // A point just outside counts, because the line to it is in view.
                let neighbour_x = |j: usize| match curve.points.get(j) {
                    Some(&(other_x, _)) if curve.has_line() => other_x,
                    _ => x,
                };
                let is_in_view =
                    neighbour_x(i + 1).max(x) >= left && neighbour_x(i.saturating_sub(1)).min(x) <= right;
                if is_in_view && (y < low || y > high) && self.y.can_show(y) {
                    low = low.min(y);
                    high = high.max(y);
                }
            }
        }
        (low, high)
    }

    /// The curves that have an entry in the legend, the hidden ones too.
    pub(crate) fn legend(&self) -> impl Iterator<Item = &Curve> {
        self.curves.iter().filter(|curve| !curve.label.is_empty() && !curve.is_earlier && !curve.is_tagged)
    }

    pub(crate) fn labelled(&self) -> impl Iterator<Item = &Curve> {
        self.curves.iter().filter(|curve| !curve.label.is_empty() && !curve.is_hidden)
    }
}
