//! Whether a run keeps to its scheme's limit on the time step.

use mas_core::Simulation;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Instability {
    /// The CFL number is above the scheme's limit.
    TooFast { limit: f64 },
    /// A one-sided scheme meets waves from its other side.
    Downwind,
}

impl Instability {
    pub fn of(run: &Simulation) -> Option<Self> {
        Self::given_limit(run, run.stability_limit())
    }

    pub fn given_limit(run: &Simulation, scheme_limit: f64) -> Option<Self> {
        if run.method().is_downwind_on(run.problem()) {
            return Some(Self::Downwind);
        }
        // FTCS has no limit, but the moving mesh can tame it as long as no wave crosses a whole cell.
        let limit = if scheme_limit > 0.0 { scheme_limit } else { 1.0 };
        // A fixed step that is meant to give the limit itself may miss it by rounding.
        let is_too_fast = run.method().cfl_number() > limit * (1.0 + 1e-9);
        is_too_fast.then_some(Self::TooFast { limit })
    }
}
