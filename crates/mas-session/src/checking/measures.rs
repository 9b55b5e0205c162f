//! A verdict, with the student's numbers and ours as the norms and the charts take them.

use std::rc::Rc;

use mas_check::Report;
use mas_core::settings::Change;
use mas_core::{Ends, Errors, Exact, GridFunction, Problem, Settings, Update};

use crate::formats::text::symbols;

/// The rounding in a student's own formula for the exact solution or the data.
const FORMULA_ROUNDING: f64 = 1e-12;
/// So many points may sit on jumps, and have either side's value.
const POINTS_ON_JUMPS: usize = 2;

pub struct Outcome {
    pub(crate) report: Report,
    pub t: f64,
    /// Empty if nothing could be compared.
    pub fields: Vec<Measured>,
    /// Whether the numbers are just the exact solution, or the data.
    pub(super) is_given: bool,
}

/// One variable, at the student's x.
pub struct Measured {
    pub symbol: String,
    /// Its place among the law's variables. A conserved one, such as the momentum, may have none.
    pub(crate) variable: Option<usize>,
    pub exact: Option<Rc<Exact>>,
    pub theirs: Values,
    pub ours: Values,
    /// The values of the run that explains theirs.
    pub explanation: Option<Vec<f64>>,
}

pub struct Values {
    pub grid: GridFunction,
    pub(crate) total_variation: f64,
    pub(crate) mass: f64,
    /// The page asks for them in every frame.
    exact_errors: Option<Errors>,
}

impl Outcome {
    /// `tolerance` is the largest of the first variable's.
    pub(super) fn new(settings: &Settings, report: Report, tolerance: f64) -> Self {
        let problem = Problem::new(settings);
        let t = settings.end_time();
        let measure = |index: usize| {
            let (name, theirs) = &report.fields[index];
            let variable = problem.variables().iter().position(|known| known == name);
            let exact = variable.and_then(|variable| problem.exact_field(t, variable));
            let values = |values: &[f64]| Values::new(values, &report, settings, exact.as_ref());
            Measured {
                symbol: variable.map_or(name.clone(), |variable| symbols(settings)[variable].to_string()),
                variable,
                theirs: values(theirs),
                ours: values(&report.ours[index].1),
                explanation: report.explanation.as_ref().map(|run| run.fields[index].1.clone()),
                exact: exact.map(Rc::new),
            }
        };
        let fields: Vec<Measured> = (0..report.fields.len()).map(measure).collect();
        let is_given = fields.first().is_some_and(|field| field.is_given(&problem, tolerance));
        Self { report, t, fields, is_given }
    }

    pub(crate) fn cells(&self) -> usize {
        self.report.cells
    }

    /// What makes the link show the run that explains the numbers.
    pub(crate) fn change(&self) -> Option<&Change> {
        self.report.explanation.as_ref()?.change.as_ref()
    }
}

impl Measured {
    fn is_given(&self, problem: &Problem, tolerance: f64) -> bool {
        let GridFunction { positions, values, .. } = &self.theirs.grid;
        let follows = |curve: &dyn Fn(f64) -> f64| {
            let is_near =
                |&(&x, &value): &(&f64, &f64)| (value - curve(x)).abs() <= tolerance + FORMULA_ROUNDING;
            positions.iter().zip(values).filter(is_near).count() + POINTS_ON_JUMPS >= values.len()
        };
        self.exact.as_ref().is_some_and(|exact| follows(&|x| exact.at(x)))
            || self.variable.is_some_and(|variable| follows(&|x| problem.initial_fields(x)[variable]))
    }
}

impl Values {
    fn new(values: &[f64], report: &Report, settings: &Settings, exact: Option<&Exact>) -> Self {
        let grid = GridFunction {
            positions: report.x.clone(),
            widths: report.widths.clone(),
            values: values.into(),
            holds_averages: report.is_centred && settings.update() == Update::Conservative,
        };
        let across_seam = values.first().filter(|_| settings.ends() == Ends::Periodic);
        let next_values = values.iter().skip(1).chain(across_seam);
        let mut measured = Self {
            total_variation: values.iter().zip(next_values).map(|(left, right)| (right - left).abs()).sum(),
            mass: values.iter().zip(&grid.widths).map(|(value, width)| value * width).sum(),
            exact_errors: None,
            grid,
        };
        measured.exact_errors = exact.and_then(|exact| measured.errors(exact));
        measured
    }

    /// Against the exact solution, or where there is none, what stands in for it. `None` if a value is not finite.
    pub(crate) fn errors(&self, truth: &Exact) -> Option<Errors> {
        let is_finite = || self.grid.values.iter().all(|value| value.is_finite());
        self.exact_errors.or_else(|| is_finite().then(|| self.grid.errors(truth)))
    }
}
