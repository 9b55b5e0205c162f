//! A run's error in each norm, and the size below which an error means nothing.

use mas_core::{Errors, Exact, GridFunction, Norm, Problem, Simulation, State, Status};

use super::outcome::ReferenceSolution;

/// The rounding in the data and in the exact solution, as a fraction of the values' size.
const LEAST_ROUNDING: f64 = 1e-13;
/// What each step may add to that.
const ROUNDING_PER_STEP: f64 = 0.25 * f64::EPSILON;

/// One figure for each norm.
#[derive(Clone, Copy, Debug)]
pub struct ByNorm {
    l1: f64,
    l2: f64,
    max: f64,
    area: f64,
}

impl ByNorm {
    pub fn new(Errors { l1, l2, max, .. }: Errors, area: f64) -> Self {
        Self { l1, l2, max, area }
    }

    pub(crate) fn from_fn(figure: impl Fn(Norm) -> f64) -> Self {
        Self { l1: figure(Norm::L1), l2: figure(Norm::L2), max: figure(Norm::Max), area: figure(Norm::Area) }
    }

    /// How far each variable's line is from that of a finer run. It is the line that serves runs with values at
    /// nodes, and it can be much further off than the averages that it is drawn through.
    pub(crate) fn between_lines(problem: &Problem, coarser: &State, finer: &State) -> Vec<Self> {
        let of_variable = |variable: usize| {
            let points = GridFunction { holds_averages: false, ..problem.grid_function(finer, variable)? };
            let errors = points.errors(&problem.as_exact(coarser, variable)?);
            Some(Self::new(errors, problem.field_distance(coarser, finer, variable)))
        };
        (0..).map_while(of_variable).collect()
    }

    pub fn get(self, norm: Norm) -> f64 {
        match norm {
            Norm::L2 => self.l2,
            Norm::Max => self.max,
            Norm::Area => self.area,
            _ => self.l1,
        }
    }
}

/// The errors of one variable of a finished run.
#[derive(Clone, Copy, Debug)]
pub struct Accuracy {
    pub errors: ByNorm,
    /// A smaller error is rounding alone, or cannot be told from the reference's own.
    pub floor: ByNorm,
    pub is_against_reference: bool,
}

impl Accuracy {
    /// One for each variable, from the first, as far as the exact solution or the reference gives them. Empty for a
    /// run that did not finish.
    pub(crate) fn of_each_variable(run: &Simulation, reference: Option<ReferenceSolution>) -> Vec<Self> {
        if run.state().status() != Some(Status::Finished) {
            return Vec::new();
        }
        (0..run.problem().variables().len())
            .map_while(|variable| Self::of(run, variable, reference))
            .collect()
    }

    fn of(run: &Simulation, variable: usize, reference: Option<ReferenceSolution>) -> Option<Self> {
        let problem = run.problem();
        let state = run.state();
        let Some(exact) = problem.exact_field(state.t(), variable) else {
            let reference = reference?;
            let area = problem.field_distance(state, reference.state, variable);
            let errors = ByNorm::new(run.errors_against(reference.state, variable)?, area);
            return Some(Self { errors, floor: reference.own_errors[variable], is_against_reference: true });
        };
        let errors = problem.grid_function(state, variable)?.errors(&exact);
        Some(Self {
            errors: ByNorm::new(errors, problem.area_error(state, variable, &exact)),
            floor: rounding(run, variable),
            is_against_reference: false,
        })
    }

    /// The error, if it is above the floor.
    pub fn resolved(&self, norm: Norm) -> Option<f64> {
        Some(self.errors.get(norm)).filter(|&error| error > self.floor.get(norm))
    }

    /// The error for a table or a chart. One of rounding is still the true figure, but one below the reference's is not.
    pub fn shown(&self, norm: Norm) -> Option<f64> {
        if self.is_against_reference { self.resolved(norm) } else { Some(self.errors.get(norm)) }
    }
}

/// What a state's errors are measured against: the exact solution, or else a reference at the same time.
pub fn true_curve(problem: &Problem, t: f64, variable: usize, reference: Option<&State>) -> Option<Exact> {
    let stand_in = || problem.as_exact(reference.filter(|reference| reference.t() == t)?, variable);
    problem.exact_field(t, variable).or_else(stand_in)
}

/// The largest error that rounding alone is taken to cause in one variable.
pub(crate) fn rounding(run: &Simulation, variable: usize) -> ByNorm {
    let state = run.state();
    let (start, end) = run.problem().domain();
    let length = end - start;
    let (low, high) = run.problem().range_with_waves();
    let data_size = match run.problem().has_bed() {
        // The depth is rounded as a part of the surface, and that sets still water moving at the speed of its waves.
        true if variable == 0 => run.problem().bed_line().iter().fold(high, |size, (_, b)| size.max(b.abs())),
        true => run.problem().data_speed(),
        false if variable == 0 => high.max(-low),
        false => 0.0,
    };
    let size = state.fields()[variable].iter().fold(data_size, |size, value| value.abs().max(size));
    let fraction = LEAST_ROUNDING + ROUNDING_PER_STEP * state.steps() as f64;
    let spread_evenly = fraction * size;
    // The same area in one cell, as when rounding moves a jump.
    let in_one_cell = spread_evenly * (state.nodes().len() - 1) as f64;
    let has_front = !state.fronts().is_empty();
    let max = if has_front { in_one_cell } else { spread_evenly };
    let l1 = spread_evenly * length;
    ByNorm { l1, l2: (l1 * max).sqrt(), max, area: l1 }
}
