//! A chart by itself, for a slide or a paper: with its title, its legend and the link that remakes it.

use mas_session::{ProblemStatement, Session};
use plotters::style::text_anchor::HPos;

use super::backend::{DrawResult, Surface};
use super::layout::{Frame, Size, text_width};
use super::painter::Painter;
use super::svg::{self, Svg};
use crate::chart::{Chart, Curve};
use crate::palette::{Ink, Palette};

const WIDTH: f64 = 720.0;
const MARGIN: f64 = 16.0;
const INNER_WIDTH: f64 = WIDTH - 2.0 * MARGIN;
const PLOT_HEIGHT: f64 = 380.0;
const STATEMENT_TEXT: f64 = 12.0;
const STATEMENT_LINE_HEIGHT: f64 = 18.0;
const LEGEND_TEXT: f64 = 13.0;
const LEGEND_LINE_HEIGHT: f64 = 20.0;
const SWATCH_WIDTH: f64 = 24.0;
const FOOTER_TEXT: f64 = 9.0;
const FOOTER_LINE_HEIGHT: f64 = 12.0;

pub struct Figure {
    chart: Chart,
    /// The problem and the method, in lines that fit.
    statement: Vec<String>,
    link: String,
}

struct LegendEntry<'a> {
    curve: &'a Curve,
    text: String,
    left: f64,
    middle: f64,
}

impl Figure {
    pub fn new(chart: Chart, session: &Session, link: &str) -> Self {
        let statement = ProblemStatement::new(&session.settings, session.problem());
        let lines = [statement.problem(), statement.method].into_iter().flat_map(|text| wrapped(&text));
        Self { chart, statement: lines.collect(), link: link.into() }
    }

    pub fn size(&self) -> Size {
        let footer_height = FOOTER_LINE_HEIGHT * self.footer().len() as f64;
        Size { width: WIDTH, height: self.chart_frame().bottom() + footer_height + MARGIN }
    }

    /// Exports are always light: they end up on paper.
    pub fn draw<S: Surface>(&self, surface: S, ratio: f64) -> DrawResult<S> {
        let painter = Painter::new(surface, self.size(), ratio, &Palette::LIGHT);
        painter.root.fill(&painter.palette.colour(Ink::Paper, 1.0))?;

        let heading = |text: &str, y: f64, size: f64| {
            let size_that_fits = INNER_WIDTH / text_width(text, 1.0);
            painter.text(text, MARGIN, y, size.min(size_that_fits), HPos::Left)
        };
        heading(&self.chart.title, 24.0, 17.0)?;
        for (row, line) in self.statement.iter().enumerate() {
            heading(line, statement_middle(row), STATEMENT_TEXT)?;
        }
        for LegendEntry { curve, text, left, middle } in self.legend() {
            let top = middle - 0.5 * LEGEND_LINE_HEIGHT;
            painter.swatch(curve, Frame { left, top, width: SWATCH_WIDTH, height: LEGEND_LINE_HEIGHT })?;
            painter.text(&text, left + SWATCH_WIDTH + 6.0, middle, LEGEND_TEXT, HPos::Left)?;
        }

        let frame = self.chart_frame();
        let plot = painter.chart(&self.chart, frame)?;
        painter.time_on_map(&self.chart, plot)?;
        for (row, line) in self.footer().iter().enumerate() {
            let y = frame.bottom() + FOOTER_LINE_HEIGHT * (row as f64 + 0.7);
            painter.text(line, MARGIN, y, FOOTER_TEXT, HPos::Left)?;
        }
        painter.root.present()
    }

    pub fn svg(&self) -> String {
        let size = self.size();
        let mut svg = Svg::default();
        self.draw(svg.surface(size), svg::RATIO).expect("writing to a string cannot fail");
        svg.finish(size, &self.chart.title, &self.link)
    }

    /// The entries, in rows.
    fn legend(&self) -> Vec<LegendEntry<'_>> {
        let mut left = MARGIN;
        let mut middle = statement_middle(self.statement.len()) + 6.0;
        let mut entries = Vec::new();
        for curve in self.chart.legend().filter(|curve| !curve.is_hidden) {
            let text = if curve.note.is_empty() {
                curve.label.clone()
            } else {
                format!("{} ({})", curve.label, curve.note)
            };
            let width = 2.0 * SWATCH_WIDTH + text_width(&text, LEGEND_TEXT);
            if left > MARGIN && left + width > WIDTH {
                left = MARGIN;
                middle += LEGEND_LINE_HEIGHT;
            }
            entries.push(LegendEntry { curve, text, left, middle });
            left += width;
        }
        entries
    }

    fn chart_frame(&self) -> Frame {
        let top =
            self.legend().last().map_or(statement_middle(self.statement.len()), |entry| entry.middle + 12.0);
        let height = PLOT_HEIGHT * (1.0 + 0.25 * self.chart.below.len() as f64);
        Frame { left: MARGIN, top, width: INNER_WIDTH, height }
    }

    fn footer(&self) -> Vec<String> {
        let characters: Vec<char> = self.link.chars().filter(|c| !c.is_control()).collect();
        let per_line = (INNER_WIDTH / text_width(" ", FOOTER_TEXT)) as usize;
        let credit = "MAS Lab, after N. Sfakianakis, Adaptive Mesh Reconstruction: Total Variation Bound";
        [credit.into()].into_iter().chain(characters.chunks(per_line).map(String::from_iter)).collect()
    }
}

fn statement_middle(row: usize) -> f64 {
    46.0 + STATEMENT_LINE_HEIGHT * row as f64
}

/// Breaks a text into lines at its spaces.
fn wrapped(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_inclusive(' ') {
        match lines.last_mut() {
            Some(line) if text_width(&format!("{line}{word}"), STATEMENT_TEXT) <= INNER_WIDTH => {
                *line += word
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}
