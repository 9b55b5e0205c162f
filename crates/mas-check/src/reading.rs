//! Which grid the rows of a file lie on.

use std::ops::Range;

use mas_core::Lattice;

use crate::exercise::Exercise;
use crate::numbers::Column;
use crate::words::counted;

/// The meshes that a check can run on.
pub(crate) const CELLS: Range<usize> = 6..20_001;
/// Rows beyond each end: −1 is a missing end node.
const SURPLUS: [isize; 5] = [0, -1, 1, 2, 3];
/// A place may be off by this fraction of a cell, as when x was summed up in single precision.
const SLACK: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Reading {
    pub cells: usize,
    pub is_centred: bool,
    /// The rows beyond the left and the right end. See [`SURPLUS`].
    surplus: [isize; 2],
    /// Whether the left and the right end node are missing, or are there only as ghosts.
    missing: [bool; 2],
}

impl Reading {
    /// Every way to read so many rows, the plainest first.
    fn all(rows: usize, exercise: &Exercise) -> Vec<Self> {
        let mut readings = Vec::new();
        for left in SURPLUS {
            for right in SURPLUS {
                for is_centred in [true, false] {
                    let cells = rows as isize - left - right - isize::from(!is_centred);
                    if CELLS.contains(&(cells as usize)) && !(is_centred && left.min(right) < 0) {
                        // Where the periodic end is there once, the first ghost on the right lies on the last node.
                        let is_once = exercise.is_periodic() && !is_centred && left == right + 1;
                        let missing = [left < 0, right < 0 || is_once];
                        readings.push(Self {
                            cells: cells as usize,
                            is_centred,
                            surplus: [left, right],
                            missing,
                        });
                    }
                }
            }
        }
        readings.sort_by_key(|reading| reading.surplus[0].abs() + reading.surplus[1].abs());
        readings
    }

    /// The readings that put each row at its x.
    pub fn at(x: &Column, exercise: &Exercise) -> Vec<Self> {
        let fits = |reading: &Self| {
            let mesh = reading.mesh(exercise);
            x.values.iter().enumerate().all(|(row, &x_given)| {
                let miss = x_given - mesh.x(row as isize - reading.surplus[0]);
                miss.abs() <= x.tolerance(row) + SLACK * mesh.spacing
            })
        };
        let misfit = |reading: &Self| {
            let mesh = reading.mesh(exercise);
            let places = (-reading.surplus[0]..).map(|index| mesh.x(index));
            x.values.iter().zip(places).map(|(given, place)| (given - place).abs()).sum::<f64>()
        };
        let mut readings: Vec<Self> = Self::all(x.values.len(), exercise).into_iter().filter(fits).collect();
        // Few digits let several grids through, of which only the closest are likely.
        let least = readings.iter().map(misfit).fold(f64::INFINITY, f64::min);
        readings.retain(|reading| misfit(reading) <= 1.5 * least);
        readings
    }

    /// The likely readings of rows that have no x: those with the link's cells, or else with a round number of
    /// them; and then those that take every row for a point.
    pub fn without_x(rows: usize, exercise: &Exercise) -> Vec<Self> {
        let mut readings = Self::all(rows, exercise);
        readings.retain(|reading| reading.is_usual(exercise));
        let roundness = |&cells: &usize| {
            let is_link = cells == exercise.settings.cells();
            (is_link, cells.is_power_of_two() || cells.is_multiple_of(25) || cells.is_multiple_of(10))
        };
        let likeliest = readings.iter().rev().map(|reading| reading.cells).max_by_key(roundness);
        readings.retain(|reading| Some(reading.cells) == likeliest || reading.is_plain());
        readings.sort_by_key(|reading| Some(reading.cells) != likeliest);
        readings
    }

    /// Whether each row is a point, and each point a row.
    pub fn is_plain(&self) -> bool {
        self.surplus == [0, 0]
    }

    /// Whether both ends have as many ghosts, apart from a missing end node or a periodic point that is repeated.
    fn is_usual(&self, exercise: &Exercise) -> bool {
        let [left, right] = self.surplus;
        let lacks_end_node = left + right == -1;
        let has_seam = exercise.is_periodic() && left - right == if self.is_centred { -1 } else { 1 };
        left == right || lacks_end_node || has_seam
    }

    /// All the nodes, or all the centres.
    pub fn mesh(&self, exercise: &Exercise) -> Lattice {
        let spacing = exercise.length() / self.cells as f64;
        let first = exercise.problem.domain().0 + if self.is_centred { 0.5 * spacing } else { 0.0 };
        Lattice { first, spacing, count: self.cells + usize::from(!self.is_centred) }
    }

    /// The indices in the mesh of the points that the file has.
    pub fn points(&self) -> Range<usize> {
        let [left, right] = self.missing.map(usize::from);
        left..self.cells + usize::from(!self.is_centred) - right
    }

    /// The rows that are no ghosts.
    pub fn rows(&self) -> Range<usize> {
        let first = self.surplus[0].max(0) as usize;
        first..first + self.points().len()
    }

    /// The indices in the mesh of the points that the student's array has. A periodic end may be there only once.
    pub fn unknowns(&self, exercise: &Exercise) -> Range<usize> {
        let is_once = exercise.is_periodic() && self.points().len() == self.cells;
        if is_once { self.points() } else { 0..self.mesh(exercise).count }
    }

    /// Where those points are.
    pub fn lattice(&self, exercise: &Exercise) -> Lattice {
        let mesh = self.mesh(exercise);
        let unknowns = self.unknowns(exercise);
        Lattice { first: mesh.x(unknowns.start as isize), count: unknowns.len(), ..mesh }
    }

    pub fn x(&self, exercise: &Exercise) -> Vec<f64> {
        let mesh = self.mesh(exercise);
        self.points().map(|index| mesh.x(index as isize).min(exercise.problem.domain().1)).collect()
    }

    pub fn describe(&self, exercise: &Exercise) -> String {
        let places = if self.is_centred { "centres" } else { "nodes" };
        let mut text = format!("{} values at the {places} of {} cells", self.points().len(), self.cells);
        text += match self.missing {
            _ if self.is_centred => ".",
            [true, true] => ", without the end nodes.",
            [false, false] if exercise.is_periodic() => ", with the periodic end twice.",
            [false, false] => ".",
            _ if exercise.is_periodic() => ", with the periodic end once.",
            [true, false] => ", without the left end node.",
            [false, true] => ", without the right end node.",
        };
        let ghosts = |count: isize| counted(count as usize, "ghost cell");
        match [0, 1].map(|side| self.surplus[side] + isize::from(self.missing[side])) {
            [0, 0] => text,
            [left, right] if left == right => format!("{text} Left out: {} at each end.", ghosts(left)),
            [left, right] => {
                format!("{text} Left out: {} on the left, and {right} on the right.", ghosts(left))
            }
        }
    }
}
