//! A chart in words and numbers: its legend, its description, its table and its CSV.

use mas_core::Settings;
use mas_session::csv::{CsvFile, Field};
use mas_session::text::number;
use mas_session::{Float64Array, Table};
use serde::Serialize;
use tsify::Tsify;

use crate::chart::{Chart, Curve, Marker, Over, Point};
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
            Marker::Band => LegendMarker::Band,
        };
        let corners = if let Marker::Outline(corners) = curve.marker { corners } else { &[] };
        Self {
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
    pub fn caption(&self, settings: &Settings, palette: &Palette, plot: Frame) -> Caption {
        let labelled = self.curves.iter().filter(|curve| !curve.label.is_empty());
        let zoomed_by = [self.over, if self.over == Over::Plane { Over::Time } else { Over::Free }];
        Caption {
            title: self.title.clone(),
            description: self.description(),
            legend: labelled.map(|curve| LegendEntry::new(curve, palette)).collect(),
            plot: PlotArea { left: plot.left, top: plot.top, width: plot.width, height: plot.height },
            still_times: self.map.as_ref().map(|_| (self.y.value(0.0), self.y.value(1.0))),
            zoom_keys: zoomed_by.iter().filter_map(|over| Some(over.zoom(settings)?.0)).collect(),
        }
    }

    /// For those who cannot see it: where each curve starts and ends, and how far it ranges.
    fn description(&self) -> String {
        let mut text = format!("{}. {} against {}.", self.title, self.y.label, self.x.label);
        if let Some(summary) = &self.summary {
            return text + " " + summary;
        }
        for curve in self.labelled().filter(|curve| !curve.is_guide) {
            let mut points = finite(curve);
            let Some(first) = points.next() else { continue };
            let (last, low, high) = points.fold((first, first.1, first.1), |(_, low, high), point| {
                (point, low.min(point.1), high.max(point.1))
            });
            let [start, end, low, high] = [first.1, last.1, low, high].map(|value| number(value, 4));
            text += &format!(" {}: from {start} to {end}, lowest {low}, highest {high}.", curve.label);
        }
        for panel in &self.below {
            text = text + " " + &panel.description()[self.title.len() + 2..];
        }
        text
    }

    pub fn table(&self) -> Table {
        let mut rows = Vec::new();
        for curve in self.labelled() {
            let points: Vec<Point> = finite(curve).collect();
            let stride = points.len().div_ceil(TABLE_ROWS).max(1);
            let sample = points.iter().enumerate().filter(|(i, _)| i % stride == 0 || i + 1 == points.len());
            rows.extend(sample.map(|(_, &(x, y))| {
                vec![curve.label.clone(), number(x, self.x.digits(x).max(6)), number(y, 6)]
            }));
        }
        let caption = format!("{}: up to {} points of each curve", self.title, TABLE_ROWS + 1);
        Table { caption, head: vec!["Curve".into(), self.x.label.into(), self.y.label.into()], rows }
    }

    /// Every point of every curve.
    pub fn csv(&self) -> String {
        let mut file = CsvFile::with_byte_order_mark(["curve", self.x.label, self.y.label]);
        for curve in self.labelled() {
            for (x, y) in finite(curve) {
                file.add_row([Field::Text(&curve.label), Field::Number(x), Field::Number(y)]);
            }
        }
        file.into_text()
    }
}

fn finite(curve: &Curve) -> impl Iterator<Item = Point> {
    curve.points.iter().copied().filter(|point| point.0.is_finite() && point.1.is_finite())
}
