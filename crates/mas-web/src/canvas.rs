//! plotters-canvas, made sharp at any pixel ratio and quick at dashes and markers.

use std::f64::consts::TAU;

use js_sys::Array;
use mas_plot::{DASHES, Lettering, Pen, SUBPIXELS};
use plotters::style::RGBAColor;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

type Point = (f64, f64);

/// The back end formats a colour for every dash and marker, which would take most of a frame.
pub(crate) struct CanvasPen {
    backend: CanvasBackend,
    context: CanvasRenderingContext2d,
}

impl CanvasPen {
    /// Clears the canvas, and gives it one pixel for each device pixel.
    pub fn new(canvas: HtmlCanvasElement, (width, height): Point, ratio: f64) -> Option<Self> {
        let pixels = ((width * ratio).round() as u32, (height * ratio).round() as u32);
        if (canvas.width(), canvas.height()) != pixels {
            canvas.set_width(pixels.0);
            canvas.set_height(pixels.1);
        }
        let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
        context.set_transform(ratio / SUBPIXELS, 0.0, 0.0, ratio / SUBPIXELS, 0.0, 0.0).ok()?;
        context.clear_rect(0.0, 0.0, (width + 1.0) * SUBPIXELS, (height + 1.0) * SUBPIXELS);
        context.set_line_join("bevel");
        Some(Self { backend: CanvasBackend::with_canvas_object(canvas)?, context })
    }

    fn set_dashes(&self, lengths: &[f64]) {
        let lengths: Array = lengths.iter().map(|length| JsValue::from(length * SUBPIXELS)).collect();
        let _ = self.context.set_line_dash(&lengths);
    }
}

impl Pen for CanvasPen {
    fn line(&mut self, points: &[Point], colour: RGBAColor, width: f64, is_dashed: bool) {
        if is_dashed {
            self.set_dashes(&DASHES);
        }
        self.backend.line(points, colour, width, false);
        if is_dashed {
            self.set_dashes(&[]);
        }
    }

    fn rectangle(&mut self, corner: Point, opposite: Point, colour: RGBAColor) {
        self.backend.rectangle(corner, opposite, colour);
    }

    fn text(&mut self, text: &str, place: Point, lettering: &Lettering) {
        self.backend.text(text, place, lettering);
    }

    fn spots(&mut self, centres: &[Point], radius: f64, is_round: bool, colour: RGBAColor) {
        // The first sets the colour for the rest.
        let Some((&first, rest)) = centres.split_first() else { return };
        self.backend.spots(&[first], radius, is_round, colour);
        let (context, radius) = (&self.context, radius * SUBPIXELS);
        for (x, y) in rest.iter().map(|(x, y)| (x * SUBPIXELS, y * SUBPIXELS)) {
            if is_round {
                context.begin_path();
                let _ = context.arc(x, y, radius, 0.0, TAU);
                context.fill();
            } else {
                context.fill_rect(x - radius, y - radius, 2.0 * radius, 2.0 * radius);
            }
        }
    }
}
