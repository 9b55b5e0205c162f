//! The paper's requirements and bounds, checked at every step of a run.

use mas_core::theory::{Coupling, Extremes};
use mas_core::{Simulation, State, StepReport};
use serde::Serialize;
use tsify::Tsify;

/// The extremes whose bounds are followed.
const EXTREMES: usize = 3;
/// A rise in TV of less than this fraction of the data's size is rounding.
const ROUNDING: f64 = 1e-11;

/// The steps on which a condition failed.
#[derive(Clone, Copy, Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct Breaches {
    pub first_step: Option<u64>,
    pub count: u64,
}

impl Breaches {
    fn note(&mut self, is_broken: bool, step: u64) {
        if is_broken {
            self.first_step.get_or_insert(step);
            self.count += 1;
        }
    }
}

pub struct Audit {
    /// The λ of the settings, and the scheme's proved C.
    pub coupling: Coupling,
    /// The least λ and C with which every step so far meets the first two requirements.
    pub measured: Coupling,
    pub initial_tv: f64,
    /// A smaller rise in TV counts as none.
    pub noise: f64,
    pub(crate) extremes: Extremes,
    /// The latest aₖ.
    pub(crate) increase: f64,
    /// The step needed more than the proved C.
    pub evolution: Breaches,
    /// Some Aⱼ ≥ 1.
    pub rule: Breaches,
    /// The step's own λ had λ + 3λC ≥ 1, with the proved C or a larger one that it needed.
    pub coupled: Breaches,
    /// aₖ > C·M.
    pub increases: Breaches,
    /// TV had risen by more than 2·I_tot.
    pub contribution: Breaches,
}

impl Audit {
    pub(crate) fn new(run: &Simulation) -> Self {
        let first = run.state();
        let coupling = Coupling::new(run.method().lambda(), run.method().constant());
        let none = Breaches::default();
        Self {
            coupling,
            measured: Coupling::new(0.0, 0.0),
            initial_tv: first.tv(),
            noise: ROUNDING * first.u().iter().fold(first.tv(), |size, u| size.max(u.abs())),
            extremes: Extremes::new(coupling, EXTREMES),
            increase: f64::NAN,
            evolution: none,
            rule: none,
            coupled: none,
            increases: none,
            contribution: none,
        }
    }

    pub(crate) fn record(&mut self, state: &State, report: &StepReport) {
        let step = state.steps();
        let constant = self.coupling.constant;
        self.increase = self.extremes.increase(report.largest_jump);
        self.extremes.advance(self.increase);
        let lambda = report.max_a / (1.0 + 3.0 * constant);
        self.measured = Coupling::new(
            self.measured.lambda.max(lambda),
            self.measured.constant.max(report.needed_constant),
        );

        // The last step can be slightly longer than the CFL number allows, to leave no sliver.
        self.evolution.note(report.needed_constant > constant * (1.0 + 1e-6), step);
        self.rule.note(report.max_a >= 1.0, step);
        self.coupled.note(Coupling::new(lambda, report.needed_constant.max(constant)).factor() >= 1.0, step);
        self.increases.note(self.increase > constant * (self.initial_tv + self.noise), step);
        let allowed = 2.0 * self.extremes.total_contribution() + self.noise;
        self.contribution.note(state.tv() - self.initial_tv > allowed, step);
    }

    /// The λ that the run has kept to, with the proved C, or a larger one if the run needed that.
    pub fn run_coupling(&self) -> Coupling {
        Coupling::new(self.measured.lambda, self.measured.constant.max(self.coupling.constant))
    }
}
