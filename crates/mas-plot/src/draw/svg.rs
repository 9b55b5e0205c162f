//! plotters' SVG back end, and what it cannot write: dashes, a size apart from the view box, a title and a description.

use plotters::backend::SVGBackend;

use super::backend::{Resolution, Surface};
use super::layout::Size;

/// A file has no device pixels. Its hairlines are placed for a screen with this many to a CSS pixel.
pub(super) const RATIO: f64 = 2.0;

/// What has been drawn so far.
#[derive(Default)]
pub(super) struct Svg {
    markup: String,
    /// For each `<polyline>` in the markup.
    dashes: Vec<Option<[i32; 2]>>,
}

pub(super) struct SvgSurface<'a> {
    backend: SVGBackend<'a>,
    dashes: &'a mut Vec<Option<[i32; 2]>>,
}

impl<'a> Surface for SvgSurface<'a> {
    type Backend = SVGBackend<'a>;

    /// The back end divides each font size by this.
    const FONT_SCALE: f64 = 1.24;

    fn backend(&mut self) -> &mut Self::Backend {
        &mut self.backend
    }

    fn start_path(&mut self, dashes: Option<[i32; 2]>) {
        self.dashes.push(dashes);
    }
}

impl Svg {
    pub fn surface(&mut self, size: Size) -> SvgSurface<'_> {
        SvgSurface {
            backend: SVGBackend::with_string(&mut self.markup, view_box(size)),
            dashes: &mut self.dashes,
        }
    }

    /// The whole file, with our opening tag in place of the back end's.
    pub fn finish(self, size: Size, title: &str, description: &str) -> String {
        let Size { width, height } = size;
        let (view_width, view_height) = view_box(size);
        let mut file = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {view_width} {view_height}\" stroke-linejoin=\"round\" role=\"img\">\n\
             <title>{}</title>\n<desc>{}</desc>",
            escaped(title),
            escaped(description)
        );
        // The back end escapes text, so each angle bracket belongs to a tag.
        let (_, content) = self.markup.split_once('>').expect("the back end opens with <svg>");
        let mut pieces = content.split_inclusive("<polyline");
        for (dashes, piece) in self.dashes.into_iter().zip(&mut pieces) {
            file += piece;
            if let Some([dash, gap]) = dashes {
                file += &format!(" stroke-dasharray=\"{dash} {gap}\"");
            }
        }
        file.extend(pieces);
        file.retain(is_allowed_in_xml);
        file
    }
}

fn view_box(size: Size) -> (u32, u32) {
    let subpixels = |length| Resolution { ratio: RATIO }.subpixels(length) as u32;
    (subpixels(size.width), subpixels(size.height))
}

/// For use between tags.
fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn is_allowed_in_xml(character: char) -> bool {
    character == '\n' || !(character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}'))
}
