//! Colours. Those of the runs stay apart for a colour-blind reader, and every chart also tells them apart by marker.

use plotters::style::RGBAColor;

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
    Run2,
    Run3,
    Run4,
    Run5,
    Run6,
    Ground,
}

/// One 0xRRGGBB value for each [`Ink`], in its order.
pub struct Palette([u32; 13]);

impl Palette {
    pub const LIGHT: Self = Self([
        0x3328b5, 0x00a861, 0x3c434d, 0xc8500a, 0xa2479b, 0xe6e8eb, 0xffffff, 0xc08813, 0xe41996, 0x5c1419,
        0x8985f2, 0x6f5400, 0xc9b18c,
    ]);
    pub const DARK: Self = Self([
        0x726efe, 0x56ffac, 0xc5cbd3, 0xffa05c, 0xe29be0, 0x2c323a, 0x14171c, 0xe98a07, 0xe71c57, 0xf2ff26,
        0xb15fb7, 0x17af92, 0x6b5b43,
    ]);

    pub(crate) fn colour(&self, ink: Ink, opacity: f64) -> RGBAColor {
        let [_, red, green, blue] = self.0[ink as usize].to_be_bytes();
        RGBAColor(red, green, blue, opacity)
    }

    pub(crate) fn css(&self, ink: Ink) -> String {
        format!("#{:06x}", self.0[ink as usize])
    }
}

#[cfg(test)]
mod tests {
    use super::Ink::{Adaptive, Paper, Run2, Run3, Run4, Run5, Run6, Uniform};
    use super::{Ink, Palette};

    type Matrix = [[f64; 3]; 3];

    /// Usual sight, then protanopia, deuteranopia and tritanopia (Machado, Oliveira and Fernandes, 2009).
    const SIGHTS: [Matrix; 4] = [
        [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
        [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
        [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
        [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
    ];
    /// From linear sRGB to XYZ, as fractions of white.
    const XYZ: Matrix = [[0.434, 0.376, 0.190], [0.213, 0.715, 0.072], [0.018, 0.109, 0.873]];

    fn seen(palette: &Palette, ink: Ink, sight: Matrix) -> [f64; 3] {
        let times = |matrix: Matrix, [a, b, c]: [f64; 3]| {
            matrix.map(|row| (row[0] * a + row[1] * b + row[2] * c).clamp(0.0, 1.0))
        };
        let linear = |v: f64| if v <= 0.04045 { v / 12.92 } else { libm::pow((v + 0.055) / 1.055, 2.4) };
        let colour = palette.colour(ink, 1.0);
        times(XYZ, times(sight, [colour.0, colour.1, colour.2].map(|v| linear(f64::from(v) / 255.0))))
    }

    /// CIE 1976 ΔE*, of which about 2.3 can just be seen.
    fn difference(a: [f64; 3], b: [f64; 3]) -> f64 {
        let bend = |t: f64| if t > 0.008_856 { libm::cbrt(t) } else { 7.787 * t + 16.0 / 116.0 };
        let [x, y, z] = [0, 1, 2].map(|i| bend(a[i]) - bend(b[i]));
        libm::hypot(116.0 * y, libm::hypot(500.0 * (x - y), 200.0 * (y - z)))
    }

    #[test]
    fn the_runs_stand_out_and_apart_with_any_colour_blindness() {
        let inks = [Uniform, Adaptive, Run2, Run3, Run4, Run5, Run6];
        for palette in [&Palette::LIGHT, &Palette::DARK] {
            for (i, &ink) in inks.iter().enumerate() {
                let [own, paper] = [ink, Paper].map(|ink| seen(palette, ink, SIGHTS[0])[1] + 0.05);
                assert!((own / paper).max(paper / own) >= 3.0, "{} is faint", palette.css(ink));
                for (&other, sight) in inks[..i].iter().flat_map(|other| SIGHTS.map(|sight| (other, sight))) {
                    let apart = difference(seen(palette, ink, sight), seen(palette, other, sight));
                    let least = if ink == Adaptive { 40.0 } else { 25.0 };
                    assert!(apart > least, "{} and {}: {apart}", palette.css(ink), palette.css(other));
                }
            }
        }
    }
}
