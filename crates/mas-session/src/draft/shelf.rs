//! The problems that were left by choosing another kind of law, kept for the reader's return.
//!
//! The scalar laws share one problem, and each system has its own. A law that is chosen for the first time poses
//! its classic problem.

use std::collections::{BTreeMap, HashMap};

use mas_core::{Equation, Settings};

use super::entry::Entry;

/// A problem, with the part of the draft that goes with it.
pub(super) struct ShelvedProblem {
    pub settings: Settings,
    pub waiting: Vec<Entry>,
    pub typed: BTreeMap<String, String>,
}

#[derive(Default)]
pub(super) struct Shelf(HashMap<Option<Equation>, ShelvedProblem>);

impl Shelf {
    /// Keeps a problem, and gives the one that was last left with a law like `next`.
    pub fn exchange(&mut self, left: ShelvedProblem, next: Equation) -> ShelvedProblem {
        self.0.insert(system(left.settings.equation()), left);
        self.0.remove(&system(next)).unwrap_or_else(|| {
            let mut settings = Settings::default();
            settings.set_equation(next).expect("the defaults suit every equation");
            ShelvedProblem { settings, waiting: Vec::new(), typed: BTreeMap::new() }
        })
    }

    pub fn retain_entries(&mut self, keeps: impl Fn(&Entry) -> bool) {
        for problem in self.0.values_mut() {
            problem.waiting.retain(&keeps);
        }
    }
}

pub(super) fn share_problem(first: Equation, second: Equation) -> bool {
    system(first) == system(second)
}

fn system(equation: Equation) -> Option<Equation> {
    equation.is_system().then_some(equation)
}
