//! Labels that stand beside their points. Lengths are in CSS pixels.

use mas_session::EXACT_CURVE;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::backend::{DrawResult, Surface};
use super::layout::{Frame, text_width};
use super::painter::Painter;
use super::polyline::{Place, clip};
use crate::chart::{Chart, Point};
use crate::palette::Ink;

const TEXT: f64 = 13.0;
const HEIGHT: f64 = 16.0;
/// From a point to its label.
const GAP: f64 = 8.0;
/// A guide that crosses a label counts as a strip this wide: far less than the label or marker that it might cover instead.
const GUIDE_WIDTH: f64 = 0.5;

/// Where a label may stand, from the most to the least wanted: −1 is to the left or above.
const DIRECTIONS: [Point; 8] =
    [(0.0, -1.0), (0.0, 1.0), (1.0, 0.0), (-1.0, 0.0), (1.0, -1.0), (-1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];

impl<S: Surface> Painter<'_, S> {
    /// Each label takes the side of its point where it stays in the plot and covers the least of the other
    /// labels and of the guides.
    pub fn tags(&self, chart: &Chart, plot: Frame) -> DrawResult<S> {
        let centre = |&(x, y): &Point| {
            (plot.left + plot.width * chart.x.fraction(x), plot.bottom() - plot.height * chart.y.fraction(y))
        };
        let tagged = chart.labelled().filter(|curve| curve.is_tagged);
        let tags: Vec<(&str, Point)> =
            tagged.filter_map(|curve| Some((&*curve.label, centre(curve.points.first()?)))).collect();
        if tags.is_empty() {
            return Ok(());
        }
        // The runs follow these lines, and have far more points.
        let guides = chart.labelled().filter(|curve| curve.is_guide || curve.name == EXACT_CURVE);
        let guides: Vec<Vec<Point>> = guides.map(|curve| curve.points.iter().map(centre).collect()).collect();
        let mut taken: Vec<Frame> = tags.iter().map(|&(_, point)| around(point, GAP, GAP)).collect();
        for (label, (x, y)) in tags {
            let width = text_width(label, TEXT);
            let beside = |(across, down): Point| {
                around((x + across * (GAP + 0.5 * width), y + down * (GAP + 0.5 * HEIGHT)), width, HEIGHT)
            };
            let lost_pixels = |frame: &Frame| {
                let covered: f64 = taken.iter().map(|other| overlap(frame, other)).sum();
                let outside = width * HEIGHT - overlap(frame, &plot);
                let crossed: f64 = guides.iter().map(|guide| length_within(guide, frame)).sum();
                (covered + outside + GUIDE_WIDTH * crossed).round() as i64
            };
            let frame =
                DIRECTIONS.map(beside).into_iter().min_by_key(lost_pixels).expect("there are directions");
            self.tag(label, frame)?;
            taken.push(frame);
        }
        Ok(())
    }

    /// A pale ground keeps the label legible over curves.
    fn tag(&self, label: &str, frame: Frame) -> DrawResult<S> {
        let corners = [(frame.left, frame.top), (frame.right(), frame.bottom())];
        let corners = corners.map(|(x, y)| (self.subpixels(x), self.subpixels(y)));
        self.root.draw(&Rectangle::new(corners, self.palette.colour(Ink::Paper, 0.7).filled()))?;
        self.text(label, frame.left + 0.5 * frame.width, frame.top + 0.5 * frame.height, TEXT, HPos::Center)
    }
}

fn around((x, y): Point, width: f64, height: f64) -> Frame {
    Frame { left: x - 0.5 * width, top: y - 0.5 * height, width, height }
}

/// The area that two frames share.
fn overlap(a: &Frame, b: &Frame) -> f64 {
    let width = a.right().min(b.right()) - a.left.max(b.left);
    let height = a.bottom().min(b.bottom()) - a.top.max(b.top);
    width.max(0.0) * height.max(0.0)
}

/// The length of the part of a line that lies in a frame.
fn length_within(line: &[Point], frame: &Frame) -> f64 {
    let place =
        |&(x, y): &Point| Place { x: (x - frame.left) / frame.width, y: (y - frame.top) / frame.height };
    let length = |pair: &[Place]| {
        libm::hypot((pair[1].x - pair[0].x) * frame.width, (pair[1].y - pair[0].y) * frame.height)
    };
    let parts = clip(&Vec::from_iter(line.iter().map(place)));
    parts.iter().flat_map(|part| part.windows(2)).map(length).sum()
}
