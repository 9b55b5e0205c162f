//! Curves, their markers, and combs, as plotters series. Lengths are in CSS pixels.

use plotters::prelude::*;

use super::backend::{DashedPath, DrawResult, Surface};
use super::layout::Frame;
use super::painter::{Painter, Plot};
use super::polyline::{Place, clip, is_scribble, thin};
use crate::axis::Axis;
use crate::chart::{Chart, Comb, Curve, Marker};
use crate::palette::Ink;

/// For a line that zigzags densely. A wider one would blot, and take many times longer to paint.
const SCRIBBLE_WIDTH: f64 = 0.95;
const TOOTH_HEIGHT: f64 = 10.0;

impl<S: Surface> Painter<'_, S> {
    pub fn curve(&self, plot: &mut Plot<S>, chart: &Chart, curve: &Curve, frame: Frame) -> DrawResult<S> {
        let places: Vec<Place> = curve
            .points
            .iter()
            .map(|&(x, y)| Place { x: chart.x.fraction(x), y: chart.y.fraction(y) })
            .collect();
        if curve.width > 0.0 {
            for part in clip(&thin(&places, frame.width)) {
                let is_scribble = is_scribble(&part, frame.height / frame.width);
                let width = if is_scribble { curve.width.min(SCRIBBLE_WIDTH) } else { curve.width };
                self.line(plot, curve, &part, width)?;
            }
        }
        match curve.marker {
            Marker::None => Ok(()),
            Marker::Ground => self.ground(plot, curve, &thin(&places, frame.width)),
            Marker::Band => self.bands(plot, curve, &places),
            _ => self.markers(plot, curve, &marked_places(&places, curve.marker_gap, frame)),
        }
    }

    /// A sample of a curve across `frame`, for a legend.
    pub fn swatch(&self, curve: &Curve, frame: Frame) -> DrawResult<S> {
        let mut plot = self.bare_plot(frame)?;
        let [left, middle, right] = [0.0, 0.5, 1.0].map(|x| Place { x, y: 0.5 });
        if curve.width > 0.0 {
            self.line(&mut plot, curve, &[left, right], curve.width)?;
        }
        self.markers(&mut plot, curve, &[middle])
    }

    fn line(&self, plot: &mut Plot<S>, curve: &Curve, places: &[Place], width: f64) -> DrawResult<S> {
        let points = places.iter().map(|place| (place.x, place.y));
        let style = self.stroke(curve.ink, curve.opacity, width);
        if curve.is_dashed {
            plot.draw_series([DashedPath { points: points.collect(), style }])?;
        } else {
            plot.draw_series(LineSeries::new(points, style))?;
        }
        Ok(())
    }

    fn ground(&self, plot: &mut Plot<S>, curve: &Curve, outline: &[Place]) -> DrawResult<S> {
        // Ground that is above the plot fills it.
        let within_height = |place: &Place| Place { y: place.y.clamp(0.0, 1.0), ..*place };
        let outline: Vec<Place> = outline.iter().map(within_height).collect();
        let fill = self.palette.colour(curve.ink, curve.opacity).filled();
        let polygon = |top: Vec<Place>| {
            let base = [(top[top.len() - 1].x, 0.0), (top[0].x, 0.0)];
            Polygon::new(Vec::from_iter(top.iter().map(|place| (place.x, place.y)).chain(base)), fill)
        };
        plot.draw_series(clip(&outline).into_iter().map(polygon))?;
        Ok(())
    }

    fn bands(&self, plot: &mut Plot<S>, curve: &Curve, edges: &[Place]) -> DrawResult<S> {
        let fill = self.palette.colour(curve.ink, curve.opacity).filled();
        let in_view = edges.chunks_exact(2).filter(|pair| pair[1].x > 0.0 && pair[0].x < 1.0);
        plot.draw_series(
            in_view.map(|pair| Rectangle::new([(pair[0].x.max(0.0), 1.0), (pair[1].x.min(1.0), 0.0)], fill)),
        )?;
        Ok(())
    }

    fn markers(&self, plot: &mut Plot<S>, curve: &Curve, places: &[Place]) -> DrawResult<S> {
        let fill = self.palette.colour(curve.ink, curve.opacity).filled();
        let centres = || places.iter().map(|place| (place.x, place.y));
        let discs = |radius: f64, fill: ShapeStyle| {
            let radius = self.subpixels(radius);
            centres().map(move |centre| Circle::new(centre, radius, fill))
        };
        let squares = |half_side: f64| {
            let half = self.subpixels(half_side);
            centres().map(move |centre| {
                EmptyElement::at(centre) + Rectangle::new([(-half, -half), (half, half)], fill)
            })
        };
        match curve.marker {
            Marker::None => return Ok(()),
            Marker::Dot => plot.draw_series(discs(2.7, fill))?,
            Marker::Square => plot.draw_series(squares(1.9))?,
            Marker::Band | Marker::Ground => plot.draw_series(squares(8.0))?,
            Marker::Ring => {
                let paper = self.palette.colour(Ink::Paper, 1.0).filled();
                plot.draw_series(discs(5.0, fill).chain(discs(3.0, paper)))?
            }
            Marker::Outline(corners) => {
                let corners: Vec<_> =
                    corners.iter().map(|&(x, y)| (self.subpixels(x), self.subpixels(y))).collect();
                let style = self.stroke(curve.ink, curve.opacity, 1.3);
                plot.draw_series(
                    centres()
                        .map(|centre| EmptyElement::at(centre) + PathElement::new(corners.clone(), style)),
                )?
            }
        };
        Ok(())
    }

    /// One tooth for each node, drawn as a single line that runs up and down each of them.
    /// `middle` is a fraction of the plot's height.
    pub fn comb(
        &self,
        plot: &mut Plot<S>,
        axis: &Axis,
        comb: &Comb,
        frame: Frame,
        middle: f64,
    ) -> DrawResult<S> {
        let base = middle - 0.5 * TOOTH_HEIGHT / frame.height;
        let tip = middle + 0.5 * TOOTH_HEIGHT / frame.height;
        let half_pixel = axis.value(0.5 / frame.width) - axis.value(0.0);
        let mut path = vec![(0.0, base)];
        let mut next = f64::NEG_INFINITY;
        for &node in &comb.nodes {
            if node < next {
                continue;
            }
            let x = axis.fraction(node);
            if (Place { x, y: middle }).is_inside() {
                path.extend([(x, base), (x, tip), (x, base)]);
                next = node + half_pixel;
            }
        }
        path.push((1.0, base));
        // Thinner on a narrow plot, where even teeth would otherwise run together.
        let teeth = (path.len() / 3).max(1);
        let width = (0.35 * frame.width / teeth as f64).clamp(0.4, 0.9);
        plot.draw_series(LineSeries::new(path, self.stroke(comb.ink, 1.0, width)))?;
        Ok(())
    }
}

/// The places in view that have room for a marker.
fn marked_places(places: &[Place], least_gap: f64, frame: Frame) -> Vec<Place> {
    let count = places.iter().filter(|place| place.is_inside()).count();
    let gap = least_gap.max(count as f64 / 60.0).min(60.0);
    let has_room = |place: &Place, last: &Place| {
        let across = (place.x - last.x).abs() * frame.width;
        let up = (place.y - last.y).abs() * frame.height;
        across >= gap || (count <= 1000 && up >= gap)
    };
    // From the end, so that a curve that grows in playback has a marker at its tip.
    // Of thousands of points few get a marker, so most need no look.
    let candidates = places.iter().rev().step_by(count / 2000 + 1);
    let mut marked: Vec<Place> = Vec::new();
    for place in candidates.filter(|place| place.is_inside()) {
        if marked.last().is_none_or(|last| has_room(place, last)) {
            marked.push(*place);
        }
    }
    marked
}
