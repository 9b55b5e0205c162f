//! Measurements of the step just taken. They cost a pass or two, so they are made only on request.

use super::run::Simulation;
use super::step::StepOutcome;
use crate::numerics::arrays::reduce;
use crate::numerics::interval::Interval;
use crate::numerics::lanes::Lanes;

/// The evolution requirement is allowed this fraction of max|û| for rounding.
const ROUNDING: f64 = 1e-14;

/// What one step did.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct StepReport {
    /// Δt.
    pub dt: f64,
    /// The smallest cell of the step's mesh.
    pub min_cell: f64,
    /// The largest Aⱼ; 0 if no node was beside an extreme.
    pub max_a: f64,
    /// The mean Aⱼ over the nodes beside an extreme; 0 if there were none.
    pub mean_a: f64,
    /// The least C with which this step meets the evolution requirement.
    pub needed_constant: f64,
    /// max|ûᵢ₊₁ − ûᵢ|.
    pub largest_jump: f64,
    /// The least and the greatest û.
    pub range: (f64, f64),
}

impl Simulation {
    /// Measures the step that led to the present state. `None` unless a step was the last thing done.
    pub fn report(&self) -> Option<StepReport> {
        let StepOutcome { closeness, evolved } = self.last_step?;
        let grid = &self.stages.grid;
        let before = grid.first();
        let range = Interval::of(before);
        let length = self.problem.length();
        Some(StepReport {
            dt: evolved.span.dt * length,
            min_cell: grid.min_cell * length,
            max_a: closeness.max,
            mean_a: closeness.sum / f64::from(closeness.count.max(1)),
            needed_constant: needed_constant(
                before,
                self.state.solution.first(),
                ROUNDING * range.magnitude(),
            ),
            largest_jump: reduce([before, &before[1..]], 0.0, Lanes::max, |[left, right]| {
                (right - left).abs()
            }),
            range: range.ends(),
        })
    }
}

/// The least C for which the paper's evolution requirement holds (section 2), allowing for `rounding`:
/// |uᵢⁿ⁺¹ − ûᵢ| ≤ C·max(|ûᵢ₊₁ − ûᵢ|, |ûᵢ − ûᵢ₋₁|). The two end values follow their own rule, and do not count.
fn needed_constant(before: &[f64], after: &[f64], rounding: f64) -> f64 {
    let inputs = [before, &before[1..], &before[2..], &after[1..after.len() - 1]];
    reduce(inputs, 0.0, Lanes::max, |[left, own, right, new]| {
        let change = ((new - own).abs() - rounding).max(0.0);
        let larger_jump = (own - left).abs().max((right - own).abs());
        change / larger_jump.max(f64::MIN_POSITIVE)
    })
}
