//! MAS Lab's charts. Each is described once, as a [`Chart`], and drawn by plotters on a canvas
//! and as SVG, so the screen and the exports agree.

mod axis;
mod chart;
mod charts;
mod draw;
mod palette;
mod pointing;
mod reading;

pub use chart::Chart;
pub use charts::{CHARTS, chart};
pub use draw::{DrawResult, Figure, Frame, SUBPIXELS, Size, Surface};
pub use palette::Palette;
pub use reading::Caption;
