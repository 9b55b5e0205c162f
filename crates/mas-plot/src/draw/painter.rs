//! Builds a chart's plots, with their axes, grids and labels. Lengths are in CSS pixels.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::backend::{DrawResult, Resolution, SUBPIXELS, SubpixelBackend, Surface};
use super::layout::{
    COMB_HEIGHT, Frame, Layout, PANEL_GAP, Panel, Size, TICK_TEXT, X_LABEL_ROOM, text_width,
};
use super::unit_axis::UnitAxis;
use crate::axis::Tick;
use crate::chart::Chart;
use crate::palette::{Ink, Palette};

const FONTS: &str = "system-ui, Helvetica, Arial, sans-serif";
const NAME_TEXT: f64 = 13.0;
const COMB_TEXT: f64 = 11.0;
/// plotters sets a tick's label twice this far from the axis.
pub(super) const TICK_LENGTH: f64 = 3.0;
/// From the chart's left edge to the y axis's name.
const NAME_INSET: f64 = 2.5;

/// A plotters chart, whose coordinates are fractions of its width and height.
pub(super) type Plot<'a, S> = ChartContext<'a, SubpixelBackend<S>, Cartesian2d<UnitAxis, UnitAxis>>;

/// The room for labels on each side of a plot.
#[derive(Clone, Copy, Default)]
pub(super) struct LabelRoom {
    pub left: f64,
    pub right: f64,
    pub bottom: f64,
}

pub(super) struct Painter<'a, S: Surface> {
    pub root: DrawingArea<SubpixelBackend<S>, Shift>,
    pub palette: &'a Palette,
    pub resolution: Resolution,
}

impl Chart {
    /// Draws the chart without its title and legend, which a page sets in HTML. Returns the plot's frame.
    /// `ratio` is the number of device pixels to a CSS pixel.
    pub fn draw<S: Surface>(
        &self,
        surface: S,
        size: Size,
        ratio: f64,
        palette: &Palette,
    ) -> DrawResult<S, Frame> {
        let outer = Frame { left: 0.0, top: 0.0, width: size.width, height: size.height };
        Painter::new(surface, size, ratio, palette).chart(self, outer)
    }
}

impl<'a, S: Surface> Painter<'a, S> {
    pub fn new(surface: S, size: Size, ratio: f64, palette: &'a Palette) -> Self {
        let resolution = Resolution { ratio };
        let root = SubpixelBackend { surface, size, resolution }.into_drawing_area();
        Self { root, palette, resolution }
    }

    /// Returns the plot's frame.
    pub fn chart(&self, chart: &Chart, outer: Frame) -> DrawResult<S, Frame> {
        let layout = Layout::new(chart, outer);
        for panel in &layout.panels {
            self.panel(panel, &layout)?;
        }
        self.combs_and_x_labels(chart, &layout)?;
        Ok(self.sharp(layout.plot))
    }

    fn panel(&self, panel: &Panel, layout: &Layout) -> DrawResult<S> {
        let Panel { chart, frame, .. } = *panel;
        let room =
            LabelRoom { left: frame.left - layout.outer.left - NAME_INSET, bottom: PANEL_GAP, right: 0.0 };
        let mut plot = self.plot(frame, room, layout.x_ticks.clone(), panel.y_ticks.clone())?;

        let name = &*chart.y.label;
        let name_size = NAME_TEXT.min(layout.outer.height / text_width(name, 1.0));
        // plotters turns a name on its side, where a lone symbol is hard to read.
        let is_symbol = name.chars().count() <= 2;
        if is_symbol {
            let x = layout.outer.left + NAME_INSET + 0.5 * NAME_TEXT;
            self.text(name, x, frame.top + 0.5 * frame.height, name_size, HPos::Center)?;
        }
        plot.configure_mesh()
            .bold_line_style(self.stroke(Ink::Grid, 1.0, self.resolution.hairline()))
            .axis_style(self.stroke(Ink::Plain, 1.0, self.resolution.hairline()))
            .set_all_tick_mark_size(self.subpixels(TICK_LENGTH))
            .label_style(self.font(TICK_TEXT))
            .x_label_formatter(&|_| String::new())
            .axis_desc_style(self.font(name_size))
            .y_desc(if is_symbol { "" } else { name })
            .draw()?;

        if let Some(field) = &chart.map {
            self.map(&mut plot, chart, field, frame)?;
        } else if let Some(x) = chart.playhead.map(|x| chart.x.fraction(x)).filter(|&x| x > 0.0 && x < 1.0) {
            plot.draw_series(LineSeries::new([(x, 0.0), (x, 1.0)], self.stroke(Ink::Plain, 0.4, 1.0)))?;
        }
        chart.curves.iter().try_for_each(|curve| self.curve(&mut plot, chart, curve, frame))?;
        self.tags(chart, frame)
    }

    /// The combs lie between the x axis and its labels. So they are a plot of their own, which carries those labels.
    fn combs_and_x_labels(&self, chart: &Chart, layout: &Layout) -> DrawResult<S> {
        let frame = layout.combs;
        let middle = |row: usize| 1.0 - COMB_HEIGHT * (row as f64 + 0.7) / frame.height;
        let rows = chart.combs.iter().enumerate();
        let names = rows.clone().map(|(row, comb)| Tick { fraction: middle(row), label: comb.label.clone() });
        let room = LabelRoom { left: frame.left - layout.outer.left, bottom: X_LABEL_ROOM, right: 0.0 };
        let mut plot = self.plot(frame, room, layout.x_ticks.clone(), names.collect())?;
        plot.configure_mesh()
            .disable_mesh()
            .axis_style(TRANSPARENT)
            .set_tick_mark_size(LabelAreaPosition::Left, self.subpixels(TICK_LENGTH))
            .set_tick_mark_size(LabelAreaPosition::Bottom, self.subpixels(TICK_LENGTH + 1.0))
            .x_label_style(self.font(TICK_TEXT))
            .y_label_style(self.font(COMB_TEXT))
            .axis_desc_style(self.font(NAME_TEXT))
            .x_desc(&chart.x.label)
            .draw()?;
        for (row, comb) in rows {
            self.comb(&mut plot, &chart.x, comb, frame, middle(row))?;
        }
        Ok(())
    }

    /// A plot that fills `frame`, with the room for its labels around that.
    pub fn plot(
        &self,
        frame: Frame,
        room: LabelRoom,
        x_ticks: Vec<Tick>,
        y_ticks: Vec<Tick>,
    ) -> DrawResult<S, Plot<'a, S>> {
        let frame = self.sharp(frame);
        let [left, right, bottom] = [room.left, room.right, room.bottom].map(|room| self.subpixels(room));
        let corner = (self.subpixels(frame.left) - left, self.subpixels(frame.top));
        let size = (left + self.subpixels(frame.width) + right, self.subpixels(frame.height) + bottom);
        ChartBuilder::on(&self.root.clone().shrink(corner, size))
            .y_label_area_size(left)
            .right_y_label_area_size(right)
            .x_label_area_size(bottom)
            .build_cartesian_2d(UnitAxis { ticks: x_ticks }, UnitAxis { ticks: y_ticks })
    }

    /// A plot with no ticks and no labels.
    pub fn bare_plot(&self, frame: Frame) -> DrawResult<S, Plot<'a, S>> {
        self.plot(frame, LabelRoom::default(), Vec::new(), Vec::new())
    }

    /// Moves each edge to the middle of a sharp hairline, so that an axis lies exactly on it.
    fn sharp(&self, frame: Frame) -> Frame {
        let [left, top, right, bottom] =
            [frame.left, frame.top, frame.right(), frame.bottom()].map(|edge| self.resolution.sharp(edge));
        Frame { left, top, width: right - left, height: bottom - top }
    }

    /// A line of text, whose middle is at the height `y`.
    pub fn text(&self, text: &str, x: f64, y: f64, size: f64, anchor: HPos) -> DrawResult<S> {
        let style = self.font(size).pos(Pos::new(anchor, VPos::Center));
        self.root.draw_text(text, &style, (self.subpixels(x), self.subpixels(y)))
    }

    pub fn font(&self, size: f64) -> TextStyle<'static> {
        let size = size * self.resolution.ratio * SUBPIXELS * S::FONT_SCALE;
        FontDesc::new(FontFamily::Name(FONTS), size, FontStyle::Normal)
            .color(&self.palette.colour(Ink::Plain, 1.0))
    }

    pub fn stroke(&self, ink: Ink, opacity: f64, width: f64) -> ShapeStyle {
        self.palette.colour(ink, opacity).stroke_width(self.subpixels(width) as u32)
    }

    pub fn subpixels(&self, length: f64) -> i32 {
        self.resolution.subpixels(length)
    }
}
