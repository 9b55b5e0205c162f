//! Which way a table runs, where its x is, and where one block of points ends and the next begins.

use std::ops::Range;

use crate::series::Series;
use crate::table::Table;

/// Fewer numbers than this are not taken for a mesh.
const MIN_POINTS: usize = 5;
/// Ghost cells and end points make a count of values differ from the count of cells by at most this.
const SPARE_POINTS: usize = 7;
/// x is looked for in the first few rows or columns, after any index or time.
const X_CANDIDATES: usize = 3;

/// What the exercise leads one to expect.
#[derive(Clone, Debug)]
pub struct Expected {
    /// The names of the law's variables.
    pub variables: Vec<String>,
    pub domain: (f64, f64),
    pub cells: usize,
}

impl Expected {
    fn fits(&self, points: usize) -> bool {
        points >= MIN_POINTS && points.abs_diff(self.cells) <= SPARE_POINTS
    }
}

/// A table as tracks: its rows or its columns, whichever run along x.
pub(crate) struct Layout<'a> {
    pub table: &'a Table,
    pub expected: &'a Expected,
    pub runs_across: bool,
    pub x: Option<usize>,
}

impl<'a> Layout<'a> {
    pub fn new(table: &'a Table, expected: &'a Expected) -> Self {
        let [down, across] = [false, true].map(|runs_across| {
            let layout = Self { table, expected, runs_across, x: None };
            Self { x: layout.find_x(), ..layout }
        });
        let evidence = |layout: &Self| {
            let is_named = layout.x.is_some_and(|x| layout.name(x) == "x");
            let points = layout.track(0).len;
            (is_named, layout.x.is_some(), expected.fits(points), points)
        };
        if evidence(&across) > evidence(&down) { across } else { down }
    }

    pub fn tracks(&self) -> usize {
        if self.runs_across { self.table.height() } else { self.table.width }
    }

    pub fn track(&self, index: usize) -> Series {
        if self.runs_across { Series::row(self.table, index) } else { Series::column(self.table, index) }
    }

    /// As it was written. Empty if the track has none.
    pub fn title(&self, index: usize) -> &str {
        self.table.names.get(index).filter(|_| !self.runs_across).map_or("", String::as_str)
    }

    /// In lower case, and without a unit or arguments.
    pub fn name(&self, index: usize) -> String {
        let bare = self.title(index).split(['(', '[']).next().unwrap_or_default();
        bare.trim().to_lowercase()
    }

    /// Whether the track only counts the points, from 0 or from 1.
    pub fn is_index(&self, index: usize) -> bool {
        let track = self.track(index);
        let first = track.at(self.table, 0).value;
        let counts =
            || track.numbers(self.table).zip(0..).all(|(number, i)| number.value == first + f64::from(i));
        (first == 0.0 || first == 1.0) && track.len >= MIN_POINTS && counts()
    }

    /// The ways to cut the tracks into blocks of points. With no x, empty lines may part times, or mean nothing.
    pub fn cuts(&self) -> Vec<Vec<Range<usize>>> {
        if let Some(x) = self.x {
            return vec![self.rises(self.track(x)).collect()];
        }
        let points = self.track(0).len;
        let whole = Vec::from_iter(std::iter::once(0..points));
        let starts = || self.table.breaks.iter().map(|each| each.row).filter(|&row| row > 0);
        let Some(length) = starts().next().filter(|_| !self.runs_across) else { return vec![whole] };
        if length < MIN_POINTS || !starts().chain([points]).eq((length..points + length).step_by(length)) {
            return vec![whole];
        }
        let blocks = (0..points).step_by(length).map(|start| start..start + length).collect();
        match (self.expected.fits(length), self.expected.fits(points)) {
            (true, false) => vec![blocks],
            (false, true) => vec![whole],
            _ => vec![blocks, whole],
        }
    }

    fn find_x(&self) -> Option<usize> {
        if self.tracks() < 2 {
            return None;
        }
        let is_named = |&index: &usize| matches!(self.name(index).as_str(), "x" | "xc" | "x_i" | "position");
        let is_mesh = |&index: &usize| {
            let track = self.track(index);
            let is_index = self.is_index(index);
            self.rises(track).all(|block| self.is_mesh(track.part(&block), is_index))
        };
        let is_finite = |index: &usize| self.track(*index).numbers(self.table).all(|x| x.value.is_finite());
        let has_long_rises = |index: &usize| self.rises(self.track(*index)).all(|block| block.len() > 1);
        let named = (0..self.table.names.len().min(self.tracks()))
            .filter(is_named)
            .filter(is_finite)
            .find(has_long_rises);
        named.or_else(|| (0..self.tracks().min(X_CANDIDATES)).find(is_mesh))
    }

    /// The stretches over which the numbers do not fall.
    fn rises(&self, track: Series) -> impl Iterator<Item = Range<usize>> {
        let value = move |index: usize| track.at(self.table, index).value;
        let mut start = 0;
        let ends = (1..=track.len).filter(move |&end| end == track.len || value(end) < value(end - 1));
        ends.map(move |end| std::mem::replace(&mut start, end)..end)
    }

    /// Evenly spaced to the digits given, or else rising all the way across the domain.
    fn is_mesh(&self, block: Series, is_index: bool) -> bool {
        if block.len < MIN_POINTS {
            return false;
        }
        let x = block.values(self.table);
        let first = x[0];
        let last = x[block.len - 1];
        let gap = (last - first) / (block.len - 1) as f64;
        let (start, end) = self.expected.domain;
        let reach = (4.0 * gap).min(0.5 * (end - start));
        let spans_domain = (first - start).abs() <= reach && (last - end).abs() <= reach;
        let is_near =
            |(i, place): (usize, &f64), gaps: f64| (place - first - gap * i as f64).abs() <= gaps * gap;
        let is_even = |gaps: f64| gap > 0.0 && x.iter().enumerate().all(|point| is_near(point, gaps));
        if spans_domain { is_even(2.0) || x.is_sorted_by(|a, b| a < b) } else { is_even(0.1) && !is_index }
    }
}
