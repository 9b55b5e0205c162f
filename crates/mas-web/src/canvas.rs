//! plotters-canvas, made sharp at any pixel ratio.

use js_sys::Array;
use mas_plot::{SUBPIXELS, Size, Surface};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

pub(crate) struct Canvas {
    backend: CanvasBackend,
    /// The back end's own context, for the settings that it does not offer.
    context: CanvasRenderingContext2d,
    dashes: Option<[i32; 2]>,
}

impl Canvas {
    /// Clears the canvas, and gives it one pixel for each device pixel.
    pub fn new(canvas: HtmlCanvasElement, size: Size, ratio: f64) -> Option<Self> {
        let width = (size.width * ratio).round() as u32;
        let height = (size.height * ratio).round() as u32;
        if canvas.width() != width || canvas.height() != height {
            canvas.set_width(width);
            canvas.set_height(height);
        }
        let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
        context.reset_transform().ok()?;
        context.clear_rect(0.0, 0.0, width.into(), height.into());
        context.scale(1.0 / SUBPIXELS, 1.0 / SUBPIXELS).ok()?;
        context.set_line_join("bevel");
        context.set_line_dash(&Array::new()).ok()?;
        Some(Self { backend: CanvasBackend::with_canvas_object(canvas)?, context, dashes: None })
    }
}

impl Surface for Canvas {
    type Backend = CanvasBackend;

    fn backend(&mut self) -> &mut CanvasBackend {
        &mut self.backend
    }

    fn start_path(&mut self, dashes: Option<[i32; 2]>) {
        if dashes != self.dashes {
            let lengths: Array = dashes.into_iter().flatten().map(JsValue::from).collect();
            self.context.set_line_dash(&lengths).expect("a canvas takes any list of numbers");
            self.dashes = dashes;
        }
    }
}
