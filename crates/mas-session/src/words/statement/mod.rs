//! What is shown, as an exercise sheet would state it: the equation, domain, data, ends and method.

mod conditions;
mod law;
mod method;
mod parts;

use mas_core::{Problem, Settings};
use serde::Serialize;
use tsify::Tsify;

use self::conditions::{domain, ends, initial_data};
use self::law::law;
use self::method::{beyond_paper, method};
use crate::formats::math::MathTree;

#[derive(Serialize, Tsify)]
pub struct ProblemStatement {
    /// The parts of the problem. A line may break between two of them.
    clauses: Vec<MathTree>,
    pub method: String,
    /// The settings that go beyond the paper, in words.
    beyond: String,
}

impl ProblemStatement {
    /// `problem` is the one that `settings` pose.
    pub fn new(settings: &Settings, problem: &Problem) -> Self {
        let mut clauses = law(settings, problem);
        clauses.push(domain(settings));
        clauses.extend(initial_data(settings));
        clauses.extend(ends(settings));
        Self { clauses, method: method(settings), beyond: beyond_paper(settings) }
    }

    /// The problem in plain text, for a file.
    pub fn problem(&self) -> String {
        self.clauses.iter().map(MathTree::to_string).collect::<Vec<_>>().join(";  ")
    }
}
