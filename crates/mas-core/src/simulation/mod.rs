//! Runs. `step.rs` has the paper's step, and `run.rs` drives it.

mod bare;
mod bed_force;
mod blow_up;
mod boundary;
mod clock;
mod errors;
mod evolution;
mod failure;
mod hyperbolicity;
mod line;
mod method;
mod pacing;
mod positivity;
mod report;
mod run;
mod splitting;
mod state;
mod step;
mod step_limit;
mod surface;
#[cfg(test)]
mod tests;
mod timetable;
mod trace;
mod view;

pub use bare::{BareScheme, Lattice};
pub use method::{Mesh, Method};
pub use report::StepReport;
pub use run::Simulation;
pub use state::{State, Status};
pub use step_limit::STEP_LIMIT;
pub use surface::Disturbance;
pub use trace::StepTrace;
