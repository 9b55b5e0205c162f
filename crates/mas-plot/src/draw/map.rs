//! A field as a map of colours, with the bar that explains them.

use mas_session::Field;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::backend::{DrawResult, Surface};
use super::layout::{BAR_ROOM, Frame, TICK_TEXT};
use super::painter::{LabelRoom, Painter, Plot, TICK_LENGTH};
use crate::axis::Axis;
use crate::chart::Chart;
use crate::palette::Ink;

/// An odd number, so that the middle of the range, often a state of rest, is not on an edge between two.
const LEVELS: usize = 21;
/// Patches overlap by this many pixels, or the paper would show between them.
const OVERLAP: f64 = 1.0;
const BAR_GAP: f64 = 12.0;
const BAR_WIDTH: f64 = 12.0;

impl<S: Surface> Painter<'_, S> {
    /// Each row is drawn as stretches of one colour, which keeps an SVG sharp and of a modest size.
    pub fn map(&self, plot: &mut Plot<S>, chart: &Chart, field: &Field, frame: Frame) -> DrawResult<S> {
        let scale = Axis::linear(field.symbol, field.range);
        let shades = self.shades();
        let columns = frame.width as usize;
        let across = |column: f64| column / columns as f64;
        let mut patches = Vec::new();
        for row in 0..field.rows.len() {
            let t = row as f64 * field.interval;
            let [base, top] = [-0.5, 0.5].map(|by| chart.y.fraction(t + by * field.interval).clamp(0.0, 1.0));
            if base == top {
                continue;
            }
            let level = |column: usize| {
                let u = field.at(chart.x.value(across(column as f64 + 0.5)), t).unwrap_or(0.0);
                ((scale.fraction(u) * LEVELS as f64) as usize).min(LEVELS - 1)
            };
            let levels: Vec<usize> = (0..columns).map(level).collect();
            let mut left = 0.0;
            for stretch in levels.chunk_by(|a, b| a == b) {
                let right = left + stretch.len() as f64;
                // plotters cuts off what overlaps the plot's edge.
                let corners = [(across(left), top + OVERLAP / frame.height), (across(right + OVERLAP), base)];
                patches.push(Rectangle::new(corners, shades[stretch[0]]));
                left = right;
            }
        }
        plot.draw_series(patches)?;
        self.colour_bar(&scale, Frame { left: frame.right() + BAR_GAP, width: BAR_WIDTH, ..frame })
    }

    fn colour_bar(&self, scale: &Axis, frame: Frame) -> DrawResult<S> {
        // plotters aligns labels on the left only if they are equally long.
        let mut ticks = scale.ticks((frame.height / 48.0) as usize + 1);
        let longest = ticks.iter().map(|tick| tick.label.chars().count()).max().unwrap_or(0);
        for tick in &mut ticks {
            tick.label = format!("{:longest$}", tick.label);
        }
        let room = LabelRoom { right: BAR_ROOM - BAR_GAP - BAR_WIDTH, ..LabelRoom::default() };
        let mut bar = self.plot(frame, room, Vec::new(), ticks)?;
        // Each shade reaches the top, under the later ones, so that no paper shows between them.
        bar.draw_series(
            self.shades().into_iter().enumerate().map(|(level, shade)| {
                Rectangle::new([(0.0, 1.0), (1.0, level as f64 / LEVELS as f64)], shade)
            }),
        )?;
        bar.configure_mesh()
            .disable_mesh()
            .axis_style(self.stroke(Ink::Plain, 1.0, self.resolution.hairline()))
            .set_all_tick_mark_size(self.subpixels(TICK_LENGTH))
            .label_style(self.font(TICK_TEXT))
            .draw()?;
        self.text(&scale.label, frame.right() + 2.0, frame.bottom() + 16.0, TICK_TEXT, HPos::Center)
    }

    /// For a figure. A page lays its own line over the map, which then need not be drawn again as time goes by.
    pub fn time_on_map(&self, chart: &Chart, frame: Frame) -> DrawResult<S> {
        let up = chart.playhead.map_or(0.0, |t| chart.y.fraction(t));
        if chart.map.is_some() && up > 0.0 && up < 1.0 {
            let line = LineSeries::new([(0.0, up), (1.0, up)], self.stroke(Ink::Plain, 1.0, 1.6));
            self.bare_plot(frame)?.draw_series(line)?;
        }
        Ok(())
    }

    /// Viridis, whose lightness rises evenly, so that it reads in grey too. Dark lines get its light six tenths to
    /// lie on, and light lines the dark ones.
    fn shades(&self) -> [ShapeStyle; LEVELS] {
        let RGBAColor(_, paper_green, ..) = self.palette.colour(Ink::Paper, 1.0);
        let first = if paper_green > 128 { 0.4 } else { 0.0 };
        std::array::from_fn(|level| {
            ViridisRGB::get_color(first + 0.6 * (level as f64 + 0.5) / LEVELS as f64).filled()
        })
    }
}
