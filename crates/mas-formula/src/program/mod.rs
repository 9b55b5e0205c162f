//! Formulas compiled for whole arrays. A program's results have the bits of [`Formula::value`].
//!
//! `graph` turns the syntax trees into one list of operations without repeats, `derivative` extends it by the
//! chain rule, `schedule` gives each result a place, and `run` carries the operations out, a block at a time.

mod derivative;
mod graph;
mod run;
mod schedule;

use std::sync::{Mutex, PoisonError};

use graph::Graph;
use run::Workspace;
use schedule::Schedule;

use crate::formula::Formula;
use crate::operations::LawFunction;

/// Where a program finds one variable of its formulas.
#[derive(Clone, Copy, Debug)]
pub enum Input {
    /// Result i takes entry i + `shift` of this array. What neighbouring results have in common, such as
    /// f(uⱼ), is computed once.
    Array { index: usize, shift: usize },
    /// All results take this number. What depends only on such numbers is computed once in a run.
    Number(usize),
}

impl Input {
    /// The array of this index, unshifted.
    pub const fn array(index: usize) -> Self {
        Self::Array { index, shift: 0 }
    }
}

/// One array that a program fills.
#[derive(Clone, Copy)]
pub enum Output<'a> {
    Value(&'a Formula),
    /// The partial derivative by the variable of this index.
    Derivative(&'a Formula, usize),
}

/// Applies the law's f or df to the first array, and fills the second.
pub type Law<'a> = &'a dyn Fn(LawFunction, &[f64], &mut [f64]);

/// What the [`Input`]s of a program refer to.
#[derive(Clone, Copy, Default)]
pub struct Arguments<'a> {
    pub arrays: &'a [&'a [f64]],
    pub numbers: &'a [f64],
    /// Without it, f and df give NaN.
    pub law: Option<Law<'a>>,
}

pub struct Program {
    schedule: Schedule,
    /// Kept here so that a run allocates nothing, and its caller needs no room of its own.
    workspace: Mutex<Workspace>,
}

impl Program {
    /// `inputs` has an entry for each variable, and all the formulas must have the same variables.
    pub fn new(inputs: &[Input], outputs: &[Output]) -> Self {
        let mut graph = Graph::new(inputs);
        let mut results = Vec::new();
        for output in outputs {
            results.push(match *output {
                Output::Value(formula) => graph.value_of(formula.folded()),
                Output::Derivative(formula, variable) => graph.dual_of(formula.folded(), variable).slope,
            });
        }
        let schedule = Schedule::new(graph, &results);
        Self { workspace: Mutex::new(Workspace::new(&schedule)), schedule }
    }

    /// Fills one array for each output. They must all have the same length, and each array of the arguments
    /// must have as many entries more as its largest shift.
    pub fn run(&self, arguments: Arguments, outputs: &mut [&mut [f64]]) {
        let mut workspace = self.workspace.lock().unwrap_or_else(PoisonError::into_inner);
        workspace.run(&self.schedule, arguments, outputs);
    }

    /// [`Self::run`], for a program of plain arrays with one output.
    pub fn fill(&self, arrays: &[&[f64]], output: &mut [f64]) {
        self.run(Arguments { arrays, ..Arguments::default() }, &mut [output]);
    }
}
