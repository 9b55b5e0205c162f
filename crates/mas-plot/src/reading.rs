//! A chart in words and numbers: its legend, its description, its table and its CSV.

use mas_session::csv::{CsvFile, Field};
use mas_session::text::number;
use mas_session::{Float64Array, Table};
use serde::Serialize;
use tsify::Tsify;

use crate::chart::{Chart, Curve, Marker, Over, Point, height_at, widened};
use crate::draw::Frame;
use crate::palette::Palette;

/// A table shows at most about this many points of each curve. The CSV has them all.
const TABLE_ROWS: usize = 25;

/// What a page sets around the drawing.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct Caption {
    title: String,
    description: String,
    legend: Vec<LegendEntry>,
    plot: PlotArea,
    /// Only of a picture that stays the same as time goes by: the times at its bottom and its top.
    still_times: Option<(f64, f64)>,
    zoom_keys: Vec<&'static str>,
    /// Whether a readout depends on how high the cursor is.
    reads_height: bool,
}

/// The rectangle within the axes, in CSS pixels.
#[derive(Serialize, Tsify)]
struct PlotArea {
    left: f64,
    top: f64,
    width: f64,
    height: f64,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct LegendEntry {
    /// What the key `hide` calls it. Empty if it cannot be hidden.
    name: String,
    label: String,
    note: String,
    colour: String,
    opacity: f64,
    width: f64,
    is_dashed: bool,
    marker: LegendMarker,
    /// A marker drawn as a line: x and y of each corner in turn, from its centre.
    outline: Float64Array,
    is_hidden: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
enum LegendMarker {
    None,
    Dot,
    Square,
    Ring,
    Band,
}

impl LegendEntry {
    fn new(curve: &Curve, palette: &Palette) -> Self {
        let marker = match curve.marker {
            Marker::None | Marker::Outline(_) => LegendMarker::None,
            Marker::Dot => LegendMarker::Dot,
            Marker::Square => LegendMarker::Square,
            Marker::Ring => LegendMarker::Ring,
            Marker::Band | Marker::Ground => LegendMarker::Band,
        };
        let corners = if let Marker::Outline(corners) = curve.marker { corners } else { &[] };
        Self {
            name: curve.name.clone(),
            label: curve.label.clone(),
            note: curve.note.clone(),
            colour: palette.css(curve.ink),
            opacity: curve.opacity,
            width: curve.width,
            is_dashed: curve.is_dashed,
            marker,
            outline: corners.iter().flat_map(|&(x, y)| [x, y]).collect(),
            is_hidden: curve.is_hidden,
        }
    }
}

impl Chart {
    pub fn caption(&self, palette: &Palette, plot: Frame) -> Caption {
        let mut zoom_keys = Vec::from_iter(self.over.zoom_key());
        if self.over == Over::Plane {
            zoom_keys.extend(Over::Time.zoom_key());
        }
        Caption {
            title: self.title.clone(),
            description: self.description(),
            legend: self.legend().map(|curve| LegendEntry::new(curve, palette)).collect(),
            plot: PlotArea { left: plot.left, top: plot.top, width: plot.width, height: plot.height },
            still_times: self.map.as_ref().map(|_| (self.y.value(0.0), self.y.value(1.0))),
            zoom_keys,
            reads_height: matches!(self.over, Over::Plane | Over::States),
        }
    }

    /// For those who cannot see it: where each curve starts and ends, and how far it ranges.
    fn description(&self) -> String {
        format!("{}. {}", self.title, self.description_of_panels())
    }

    fn description_of_panels(&self) -> String {
        let mut sentences = vec![format!("{} against {}.", self.y.label, self.x.label)];
        if let Some(summary) = &self.summary {
            sentences.push(summary.clone());
        } else if self.over == Over::States {
            let paths = self.labelled().filter(|curve| !curve.is_guide);
            sentences.extend(paths.filter_map(|curve| self.describe_path(curve)));
        } else {
            sentences.extend(self.labelled().filter(|curve| !curve.is_guide).filter_map(describe_curve));
            sentences.extend(self.below.iter().map(Self::description_of_panels));
        }
        sentences.join(" ")
    }

    /// `None` for a path with no point to describe.
    fn describe_path(&self, curve: &Curve) -> Option<String> {
        let first = self.state_text(finite_points(curve).next()?);
        let last = self.state_text(finite_points(curve).next_back()?);
        let course = if curve.has_line() { format!("from {first} to {last}") } else { first };
        Some(format!("{}: {course}.", curve.label))
    }

    pub fn table(&self) -> Table {
        let mut rows = Vec::new();
        for curve in self.labelled() {
            let records = self.records(curve);
            let stride = records.len().div_ceil(TABLE_ROWS).max(1);
            let sample =
                records.iter().enumerate().filter(|(i, _)| i % stride == 0 || i + 1 == records.len());
            for (_, (x, heights)) in sample {
                let mut row = vec![curve.label.clone(), number(*x, self.x.digits(*x).max(6))];
                row.extend(heights.iter().map(|&y| if y.is_finite() { number(y, 6) } else { String::new() }));
                rows.push(row);
            }
        }
        let caption = format!("{}: up to {} points of each curve", self.title, TABLE_ROWS + 1);
        Table { caption, head: self.column_names("Curve").map(String::from).collect(), rows }
    }

    /// Every point of every curve.
    pub fn csv(&self) -> String {
        let mut file = CsvFile::with_byte_order_mark(self.column_names("curve"));
        for curve in self.labelled() {
            for (x, heights) in self.records(curve) {
                let numbers = [x].into_iter().chain(heights).map(Field::Number);
                file.add_row([Field::Text(&curve.label)].into_iter().chain(numbers));
            }
        }
        file.into_text()
    }

    fn column_names(&self, first: &'static str) -> impl Iterator<Item = &str> {
        let below = self.further_panels().map(|panel| panel.y.label.as_str());
        [first, &self.x.label, &self.y.label].into_iter().chain(below)
    }

    /// Each x of a curve, with its height in this panel and in those below.
    fn records(&self, curve: &Curve) -> Vec<(f64, Vec<f64>)> {
        let counterparts: Vec<&[Point]> =
            self.further_panels().map(|panel| panel.points_of(&curve.label)).collect();
        let record = |(i, &(x, y)): (usize, &Point)| {
            let below = counterparts.iter().map(|points| match points.get(i) {
                // A jump has two points at one x, and only their order tells its sides apart.
                Some(&(same_x, height)) if same_x == x => height,
                _ => height_at(points, x).unwrap_or(f64::NAN),
            });
            (x, [y].into_iter().chain(below).collect())
        };
        let finite = curve.points.iter().enumerate().filter(|(_, (x, y))| x.is_finite() && y.is_finite());
        finite.map(record).collect()
    }

    fn points_of(&self, label: &str) -> &[Point] {
        self.curves.iter().find(|curve| curve.label == label).map_or(&[], |curve| &curve.points)
    }
}

/// `None` for a curve with no point to describe.
fn describe_curve(curve: &Curve) -> Option<String> {
    let values = || finite_points(curve).map(|(_, y)| y);
    let first = values().next()?;
    let last = values().next_back()?;
    let (low, high) = values().fold((first, first), widened);
    let [first, last, low, high] = [first, last, low, high].map(|value| number(value, 4));
    Some(format!("{}: from {first} to {last}, lowest {low}, highest {high}.", curve.label))
}

fn finite_points(curve: &Curve) -> impl DoubleEndedIterator<Item = Point> {
    curve.points.iter().copied().filter(|(x, y)| x.is_finite() && y.is_finite())
}
