//! Draws charts with plotters, on a canvas or as SVG.

mod backend;
mod figure;
mod layout;
mod map;
mod painter;
mod polyline;
mod series;
mod svg;
mod tags;
mod unit_axis;

pub use backend::{DrawResult, SUBPIXELS, Surface};
pub use figure::Figure;
pub use layout::{Frame, Size};
