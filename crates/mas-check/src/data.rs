//! The values that a loop starts from.

use mas_core::{BareScheme, Lattice};

use crate::ends::{Edge, End, Ghost};
use crate::exercise::Exercise;
use crate::reading::Reading;

/// The two sides of a point are this fraction of the domain away from it.
const ASIDE: f64 = 1e-9;
/// A difference across a point of this fraction of the data's size is a jump.
const JUMP: f64 = 1e-5;

/// Which value a point on a jump gets, or that cells get averages.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sampling {
    AsWritten,
    Averages,
    LeftOfJump,
    RightOfJump,
    TopOfJump,
    FootOfJump,
    MiddleOfJump,
}

/// Which end of the domain gives a periodic end node its data.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Seam {
    First,
    Last,
    EachItsOwn,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Data {
    pub sampling: Sampling,
    pub seam: Seam,
    /// The data lies so many cells too far right.
    pub shift: f64,
}

/// A grid with its initial values.
#[derive(Debug, PartialEq)]
pub(crate) struct Start {
    pub reading: Reading,
    pub lattice: Lattice,
    pub data: Data,
    /// Padded, with ghosts that copy the ends.
    pub values: Vec<f64>,
    /// The fastest wave in them.
    pub speed: f64,
}

impl Start {
    pub fn new(exercise: &Exercise, reading: Reading, data: Data) -> Self {
        let lattice = reading.lattice(exercise);
        let (start, end) = exercise.problem.domain();
        let place = |index: usize| {
            let is_on_seam =
                exercise.is_periodic() && !reading.is_centred && index.is_multiple_of(reading.cells);
            match data.seam {
                Seam::First if is_on_seam => start,
                Seam::Last if is_on_seam => end,
                _ => reading.mesh(exercise).x(index as isize),
            }
        };
        let state = |index: usize| data.state(exercise, place(index), lattice.spacing);
        let states: Vec<Vec<f64>> = reading.unknowns(exercise).map(state).collect();
        let point = |i: usize| i.saturating_sub(BareScheme::GHOSTS).min(lattice.count - 1);
        let padded: Vec<&Vec<f64>> =
            (0..lattice.count + 2 * BareScheme::GHOSTS).map(|i| &states[point(i)]).collect();
        let component = |k: usize| padded.iter().map(move |state| state[k]);
        let values: Vec<f64> = (0..exercise.components()).flat_map(component).collect();
        let speed = exercise.variant(&Default::default()).map_or(0.0, |link| {
            let mut scheme = BareScheme::new(&link.run, lattice, false, false);
            scheme.load(&values);
            scheme.max_speed(0)
        });
        Self { reading, lattice, data, values, speed }
    }

    /// The padded bed, if there is one. It is sampled as the data is, and wraps or is mirrored where the values do.
    pub fn bed(&self, exercise: &Exercise, ends: &[End; 2]) -> Option<Vec<f64>> {
        let problem = &exercise.problem;
        let reach = 0.5 * self.lattice.spacing;
        let height = |padded_index: usize| {
            let point = padded_index.saturating_sub(BareScheme::GHOSTS).min(self.lattice.count - 1);
            let x = self.lattice.x(point as isize);
            if self.data.sampling == Sampling::Averages {
                problem.mean_bed(x - reach, x + reach)
            } else {
                problem.bed(x)
            }
        };
        let mut bed: Vec<f64> =
            (0..self.lattice.count + 2 * BareScheme::GHOSTS).map(height).collect::<Option<_>>()?;
        for (side, end) in ends.iter().enumerate() {
            if matches!(end.ghost, Ghost::Line | Ghost::Wrap(_) | Ghost::Mirror(_)) {
                end.fill_ghosts(&mut Edge { values: &mut bed, side, component: 0, problem }, 0.0, 0.0);
            }
        }
        Some(bed)
    }

    /// Whether both have the same values, but for rounding.
    pub fn is_like(&self, other: &Self) -> bool {
        let size = self.values.iter().fold(0.0, |size, value| value.abs().max(size));
        self.reading == other.reading
            && self.values.iter().zip(&other.values).all(|(a, b)| (a - b).abs() <= 1e-14 * size)
    }
}

impl Data {
    fn state(&self, exercise: &Exercise, x: f64, spacing: f64) -> Vec<f64> {
        let problem = &exercise.problem;
        let (start, end) = problem.domain();
        let mut x = x - self.shift * spacing;
        if exercise.is_periodic() && self.shift != 0.0 {
            x = start + (x - start).rem_euclid(end - start);
        }
        let at = |x: f64| problem.initial_conserved(x.clamp(start, end));
        match self.sampling {
            Sampling::AsWritten => return at(x),
            Sampling::Averages if start < x && x < end => {
                return problem.initial_means(x - 0.5 * spacing, x + 0.5 * spacing);
            }
            _ => {}
        }
        let left = at(x - ASIDE * (end - start));
        let right = at(x + ASIDE * (end - start));
        let (low, high) = problem.range_with_waves();
        let jumps = |(a, b): (&f64, &f64)| (a - b).abs() > JUMP * (a.abs() + b.abs() + high - low);
        if !left.iter().zip(&right).any(jumps) {
            return at(x);
        }
        let takes_left = match self.sampling {
            Sampling::LeftOfJump => true,
            Sampling::RightOfJump => false,
            Sampling::TopOfJump => left[0] > right[0],
            Sampling::FootOfJump => left[0] < right[0],
            _ => return left.iter().zip(&right).map(|(a, b)| 0.5 * (a + b)).collect(),
        };
        if takes_left { left } else { right }
    }
}
