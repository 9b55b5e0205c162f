//! Adds to a plotters back end what it lacks: places between pixels, sharp hairlines and unbroken dashed lines.

use plotters::drawing::DrawingAreaErrorKind;
use plotters::element::{Drawable, PointCollection};
use plotters::style::ShapeStyle;
use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
    FontTransform,
};

use super::layout::{Size, text_width};

/// plotters' coordinates are whole numbers, which would make curves jagged. So it draws in units of which this many
/// make a device pixel, and the canvas's transform or the SVG's view box shrinks the result.
pub const SUBPIXELS: f64 = 20.0;

/// The length of a dash, and of the gap after it, in CSS pixels.
const DASHES: [f64; 2] = [5.0, 4.0];

type BackendError<S> = <<S as Surface>::Backend as DrawingBackend>::ErrorType;
type BackendResult<S, T = ()> = Result<T, DrawingErrorKind<BackendError<S>>>;

/// The result of drawing on a surface of type `S`.
pub type DrawResult<S, T = ()> = Result<T, DrawingAreaErrorKind<BackendError<S>>>;

/// A plotters back end whose unit is a subpixel, and whose lines can be dashed.
pub trait Surface {
    type Backend: DrawingBackend;

    /// The font size to ask of the back end for text of size 1.
    const FONT_SCALE: f64 = 1.0;

    fn backend(&mut self) -> &mut Self::Backend;

    /// Called before each path, with the lengths of its dashes and gaps, or `None` if it is solid.
    fn start_path(&mut self, dashes: Option<[i32; 2]>);
}

/// Converts from CSS pixels.
#[derive(Clone, Copy)]
pub(super) struct Resolution {
    /// Device pixels to a CSS pixel.
    pub ratio: f64,
}

impl Resolution {
    pub fn subpixels(self, length: f64) -> i32 {
        whole(length * self.ratio * SUBPIXELS)
    }

    /// The width of axes and grid lines, in CSS pixels. It is a whole number of device pixels.
    pub fn hairline(self) -> f64 {
        self.ratio.floor().max(1.0) / self.ratio
    }

    /// The nearest place for the middle of a hairline that covers whole device pixels.
    pub fn sharp(self, place: f64) -> f64 {
        let half = 0.5 * self.hairline();
        ((place - half) * self.ratio).round() / self.ratio + half
    }
}

/// Rounds a coordinate for plotters. All go through here, because the cast would silently turn a NaN into 0.
pub(super) fn whole(subpixels: f64) -> i32 {
    debug_assert!(subpixels.is_finite(), "a coordinate of {subpixels} reached the drawing");
    subpixels.round() as i32
}

/// The back end that charts are built on. It hands each mark to that of its surface.
pub(super) struct SubpixelBackend<S> {
    pub surface: S,
    pub size: Size,
    pub resolution: Resolution,
}

impl<S: Surface> SubpixelBackend<S> {
    fn stroke(
        &mut self,
        path: impl IntoIterator<Item = BackendCoord>,
        style: &impl BackendStyle,
        dashes: Option<[i32; 2]>,
    ) -> BackendResult<S> {
        if style.color().alpha == 0.0 {
            return Ok(());
        }
        self.surface.start_path(dashes);
        self.surface.backend().draw_path(path, style)
    }

    /// Fills the device pixels nearest to a level or upright line, which would otherwise blur over two rows.
    fn hairline(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &impl BackendStyle,
    ) -> BackendResult<S> {
        let width = style.stroke_width() as i32;
        let edge = |middle: i32| whole((f64::from(middle - width / 2) / SUBPIXELS).round() * SUBPIXELS);
        let top_left = (edge(from.0.min(to.0)), edge(from.1.min(to.1)));
        let bottom_right = (edge(from.0.max(to.0)) + width, edge(from.1.max(to.1)) + width);
        self.surface.backend().draw_rect(top_left, bottom_right, style, true)
    }
}

impl<S: Surface> DrawingBackend for SubpixelBackend<S> {
    type ErrorType = BackendError<S>;

    fn get_size(&self) -> (u32, u32) {
        let subpixels = |length| self.resolution.subpixels(length) as u32;
        (subpixels(self.size.width), subpixels(self.size.height))
    }

    fn ensure_prepared(&mut self) -> BackendResult<S> {
        self.surface.backend().ensure_prepared()
    }

    fn present(&mut self) -> BackendResult<S> {
        self.surface.backend().present()
    }

    fn draw_pixel(&mut self, point: BackendCoord, colour: BackendColor) -> BackendResult<S> {
        self.surface.backend().draw_pixel(point, colour)
    }

    fn draw_line<T: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &T,
    ) -> BackendResult<S> {
        self.draw_path([from, to], style)
    }

    fn draw_path<T: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &T,
    ) -> BackendResult<S> {
        let path: Vec<BackendCoord> = path.into_iter().collect();
        let is_hairline =
            style.stroke_width() as i32 == self.resolution.subpixels(self.resolution.hairline());
        match path[..] {
            [from, to] if is_hairline && (from.0 == to.0 || from.1 == to.1) => self.hairline(from, to, style),
            _ => self.stroke(path, style, None),
        }
    }

    fn draw_rect<T: BackendStyle>(
        &mut self,
        top_left: BackendCoord,
        bottom_right: BackendCoord,
        style: &T,
        is_filled: bool,
    ) -> BackendResult<S> {
        self.surface.backend().draw_rect(top_left, bottom_right, style, is_filled)
    }

    fn draw_circle<T: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &T,
        is_filled: bool,
    ) -> BackendResult<S> {
        self.surface.backend().draw_circle(centre, radius, style, is_filled)
    }

    fn fill_polygon<T: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &T,
    ) -> BackendResult<S> {
        self.surface.backend().fill_polygon(corners, style)
    }

    /// Centred text moves left if the picture's edge would cut it, as it would a long label on an axis's last tick.
    fn draw_text<T: BackendTextStyle>(
        &mut self,
        text: &str,
        style: &T,
        (mut x, y): BackendCoord,
    ) -> BackendResult<S> {
        if text.is_empty() {
            return Ok(());
        }
        if matches!((style.anchor().h_pos, style.transform()), (HPos::Center, FontTransform::None)) {
            let (width, _) = self.estimate_text_size(text, style)?;
            x = x.min(self.resolution.subpixels(self.size.width) - width as i32 / 2);
        }
        self.surface.backend().draw_text(text, style, (x, y))
    }

    /// In WebAssembly plotters would measure the text in the DOM, which forces a layout, and panics in Node.
    fn estimate_text_size<T: BackendTextStyle>(&self, text: &str, style: &T) -> BackendResult<S, (u32, u32)> {
        let size = style.size() / S::FONT_SCALE;
        Ok((text_width(text, size) as u32, size as u32))
    }
}

/// A line that its surface dashes. plotters' own makes a path of each dash, and a noisy curve has thousands.
pub(super) struct DashedPath {
    pub points: Vec<(f64, f64)>,
    pub style: ShapeStyle,
}

impl<'a> PointCollection<'a, (f64, f64)> for &'a DashedPath {
    type Point = &'a (f64, f64);
    type IntoIter = &'a [(f64, f64)];

    fn point_iter(self) -> Self::IntoIter {
        &self.points
    }
}

impl<S: Surface> Drawable<SubpixelBackend<S>> for DashedPath {
    fn draw<I: Iterator<Item = BackendCoord>>(
        &self,
        path: I,
        backend: &mut SubpixelBackend<S>,
        _area_size: (u32, u32),
    ) -> BackendResult<S> {
        let dashes = DASHES.map(|length| backend.resolution.subpixels(length));
        backend.stroke(path, &self.style, Some(dashes))
    }
}
