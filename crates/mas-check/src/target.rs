//! The numbers to be matched, and what counts as a match.

use std::ops::Range;

use mas_core::{BareScheme, Problem, State};

use crate::exercise::Exercise;
use crate::numbers::{Column, Snapshot};
use crate::reading::Reading;
use crate::report::Fields;

/// So many values that could be singles, and need not, prove that they are.
const PROOF: usize = 16;
/// An extrapolated end can amplify rounding by this. Only proven singles get the benefit, lest noise pass for it.
const AMPLIFICATION: f64 = 32.0;

/// The values of each column, in the target's order.
pub(crate) type Values = Vec<Vec<f64>>;

/// How closely a run gives the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precision {
    /// To the digits given, or else to what rounding leaves of a double.
    Double,
    /// To what rounding leaves of a single, which is what all the numbers could be.
    Single,
}

impl Precision {
    /// The error that one step may add, relative to the values.
    fn rounding(self) -> f64 {
        match self {
            Self::Double => 2e-13,
            Self::Single => 0.5 * f64::from(f32::EPSILON),
        }
    }
}

#[derive(Clone, Copy)]
enum Quantity {
    Conserved(usize),
    Primitive(usize),
}

impl Quantity {
    fn named(name: &str, problem: &Problem) -> Option<Self> {
        let variables = problem.variables();
        match (variables.iter().position(|&variable| variable == name), name) {
            (Some(0), _) => Some(Self::Conserved(0)),
            (Some(index), _) => Some(Self::Primitive(index)),
            (None, "momentum") if variables.len() > 1 => Some(Self::Conserved(1)),
            (None, "energy") if variables.len() > 2 => Some(Self::Conserved(2)),
            _ => None,
        }
    }

    fn of(self, problem: &Problem, frame: &Frame, point: usize) -> f64 {
        let conserved =
            |component: usize| frame.values.get(component * frame.stride + frame.first + point).copied();
        match self {
            Self::Conserved(component) => conserved(component).unwrap_or(f64::NAN),
            Self::Primitive(index) => problem.field(index, &[0, 1, 2].map(|k| conserved(k).unwrap_or(0.0))),
        }
    }
}

/// A run's conserved variables, one after the other.
pub(crate) struct Frame<'a> {
    values: &'a [f64],
    stride: usize,
    /// The index of the first point that the file has.
    first: usize,
}

impl<'a> Frame<'a> {
    /// The values of a loop on this reading's grid.
    pub fn padded(values: &'a [f64], reading: &Reading, exercise: &Exercise) -> Self {
        let unknowns = reading.unknowns(exercise);
        let first = BareScheme::GHOSTS + reading.points().start - unknowns.start;
        Self { values, stride: unknowns.len() + 2 * BareScheme::GHOSTS, first }
    }
}

struct Given {
    name: String,
    quantity: Quantity,
    column: Column,
}

/// One snapshot, with the columns that the problem knows.
pub(crate) struct Target {
    pub t: Option<f64>,
    columns: Vec<Given>,
    could_be_single: bool,
    /// Whether the numbers have digits enough to prove that they are singles.
    is_single: bool,
    /// The row at which the first column is steepest, where a wrong run is the most likely to show.
    telltale: usize,
    /// The largest size in the first column.
    size: f64,
}

impl Target {
    /// `None` if it has no such column. Those that are not as long as the first are left out.
    pub fn new(snapshot: Snapshot, problem: &Problem) -> Option<Self> {
        let known = |(name, column): (String, Column)| {
            Some(Given { quantity: Quantity::named(&name, problem)?, name, column })
        };
        let mut columns: Vec<Given> = snapshot.fields.into_iter().filter_map(known).collect();
        let first = &columns.first()?.column.values;
        let rows = first.len();
        let rise = |&row: &usize| (first[row] - first[row - 1]).abs();
        let telltale = (1..rows).max_by(|a, b| rise(a).total_cmp(&rise(b))).unwrap_or(0);
        let size = largest(first);
        columns.retain(|given| given.column.values.len() == rows);
        let fits_single = |column: &Column| {
            let fits = |(row, &value): (usize, &f64)| {
                (f64::from(value as f32) - value).abs() <= 1.001 * column.tolerance(row)
            };
            column.values.iter().enumerate().all(fits)
        };
        let could_be_single = columns.iter().all(|given| fits_single(&given.column));
        let is_single = could_be_single
            && columns.iter().map(|given| telling_values(&given.column)).sum::<usize>() >= PROOF;
        Some(Self { t: snapshot.t, columns, could_be_single, is_single, telltale, size })
    }

    pub fn rows(&self) -> usize {
        self.columns[0].column.values.len()
    }

    /// The student's values in these rows.
    pub fn values(&self, rows: Range<usize>) -> Values {
        self.columns.iter().map(|given| given.column.values[rows.clone()].into()).collect()
    }

    pub fn named(&self, values: Values) -> Fields {
        self.columns.iter().map(|given| given.name.clone()).zip(values).collect()
    }

    /// The rows among these that have a number which is not finite.
    pub fn broken_rows(&self, rows: Range<usize>) -> Vec<usize> {
        rows.filter(|&row| self.columns.iter().any(|given| !given.column.values[row].is_finite())).collect()
    }

    /// What a run has in place of the student's values.
    pub fn sample(&self, problem: &Problem, frame: &Frame, points: usize) -> Values {
        let sample =
            |given: &Given| (0..points).map(|point| given.quantity.of(problem, frame, point)).collect();
        self.columns.iter().map(sample).collect()
    }

    /// The same for all the points of one of our own runs.
    pub fn sample_state(&self, problem: &Problem, state: &State) -> Values {
        let values: Vec<f64> = state.conserved().flatten().copied().collect();
        let count = state.u().len();
        self.sample(problem, &Frame { values: &values, stride: count, first: 0 }, count)
    }

    /// A test of one value that every match passes, and few other frames do.
    pub fn may_match(&self, problem: &Problem, frame: &Frame, rows: &Range<usize>) -> bool {
        let row = self.telltale.clamp(rows.start, rows.end - 1);
        let Given { quantity, column, .. } = &self.columns[0];
        let miss = quantity.of(problem, frame, row - rows.start) - column.values[row];
        miss.abs() <= column.tolerance(row) + 1e-4 * self.size
    }

    /// How far each value of a run of so many steps may be from the student's. Rounding makes an error in the values,
    /// and one in the distance that the waves go.
    pub fn allowances(&self, rows: Range<usize>, steps: usize, precision: Precision) -> Values {
        let steps = steps as f64 + 16.0;
        let growth = if self.is_single && precision == Precision::Single { AMPLIFICATION } else { 1.0 };
        let allowances = |Given { column, .. }: &Given| {
            let values = &column.values[rows.clone()];
            let size = largest(values);
            let allowance = |point: usize| {
                let rise = |other: usize| (values[other.min(values.len() - 1)] - values[point]).abs();
                let steepness = rise(point.saturating_sub(1)).max(rise(point + 1));
                column.tolerance(rows.start + point)
                    + precision.rounding() * (2.0 * growth * steps.sqrt() * size + 2.0 * steps * steepness)
            };
            (0..values.len()).map(allowance).collect()
        };
        self.columns.iter().map(allowances).collect()
    }

    /// The points at which a run misses a number.
    pub fn misses(
        &self,
        ours: &Values,
        rows: Range<usize>,
        steps: usize,
        precision: Precision,
    ) -> Vec<usize> {
        let allowances = self.allowances(rows.clone(), steps, precision);
        let is_hit = |point: usize| {
            let mut columns = self.columns.iter().zip(ours).zip(&allowances);
            columns.all(|((given, ours), allowed)| {
                let theirs = given.column.values[rows.start + point];
                // Beside values that are about to overflow, the allowance already has.
                allowed[point].is_finite() && (ours[point] - theirs).abs() <= allowed[point]
            })
        };
        (0..rows.len()).filter(|&point| !is_hit(point)).collect()
    }

    /// `None` unless the run gives every number.
    pub fn precision_of(&self, ours: &Values, rows: Range<usize>, steps: usize) -> Option<Precision> {
        let possible =
            [Precision::Double, Precision::Single].into_iter().take(1 + usize::from(self.could_be_single));
        possible.into_iter().find(|&precision| self.misses(ours, rows.clone(), steps, precision).is_empty())
    }

    /// A mean difference to rank runs by. Values far beyond `size` count by their logarithm, so that a run which
    /// blows up like the student's is nearer than one which does not.
    pub fn score(&self, ours: &Values, rows: Range<usize>, size: f64) -> f64 {
        let squashed = |value: f64| {
            let scaled = value / size;
            if scaled.abs() <= 1.0 { scaled } else { (1.0 + libm::log(scaled.abs())).copysign(scaled) }
        };
        let pairs = self
            .columns
            .iter()
            .zip(ours)
            .flat_map(|(given, ours)| given.column.values[rows.clone()].iter().zip(ours));
        let sum: f64 = pairs.map(|(&theirs, &ours)| (squashed(theirs) - squashed(ours)).abs()).sum();
        if sum.is_nan() { f64::INFINITY } else { sum / rows.len() as f64 }
    }
}

/// How many values have more digits than a single, and differ from the one before.
fn telling_values(column: &Column) -> usize {
    let values = &column.values;
    let is_fine = |row: usize| column.tolerance(row) < 0.125 * f64::from(f32::EPSILON) * values[row].abs();
    (1..values.len()).filter(|&row| is_fine(row) && values[row] != values[row - 1]).count()
}

/// The largest size among the finite values.
pub(crate) fn largest(values: &[f64]) -> f64 {
    values.iter().filter(|value| value.is_finite()).fold(0.0, |size, value| value.abs().max(size))
}

/// The largest difference, which is infinite if a value is not finite.
pub(crate) fn distance(first: &Values, second: &Values) -> f64 {
    let differences = first.iter().flatten().zip(second.iter().flatten()).map(|(a, b)| (a - b).abs());
    differences.fold(0.0, |largest, it| if it.is_nan() { f64::INFINITY } else { it.max(largest) })
}
