//! Colours. Blue and green differ in lightness too, and every chart also parts them by marker.

use plotters::style::RGBColor;

/// What a colour stands for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ink {
    Uniform,
    Adaptive,
    /// Exact solutions, limits and labels.
    Plain,
    Accent,
    Second,
    Grid,
    Paper,
}

pub struct Palette([u32; 7]);

impl Palette {
    pub const LIGHT: Self = Self([0x1d5fd0, 0x009468, 0x3c434d, 0xc8500a, 0xa2479b, 0xe6e8eb, 0xffffff]);
    pub const DARK: Self = Self([0x5b9dff, 0x56e0a6, 0xc5cbd3, 0xffa05c, 0xe29be0, 0x2c323a, 0x14171c]);

    pub(crate) fn colour(&self, ink: Ink) -> RGBColor {
        let [_, red, green, blue] = self.0[ink as usize].to_be_bytes();
        RGBColor(red, green, blue)
    }

    pub(crate) fn css(&self, ink: Ink) -> String {
        format!("#{:06x}", self.0[ink as usize])
    }
}
