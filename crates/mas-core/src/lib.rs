//! A moving mesh that tames the oscillations of classical schemes for uₜ + f(u)ₓ = 0 on [0, 1].
//!
//! This is the Main Adaptive Scheme of N. Sfakianakis, *Adaptive Mesh Reconstruction: Total
//! Variation Bound*. Every step rebuilds the mesh, interpolates the solution, and evolves it.
//!
//! ```
//! use mas_core::{Mesh, Settings, Simulation, Status};
//!
//! let settings = Settings::default().with("eq", "transport")?.with("n", 100)?;
//!
//! let mut uniform = Simulation::new(&settings, Mesh::Uniform);
//! let mut adaptive = Simulation::new(&settings, Mesh::Adaptive);
//! assert_eq!(uniform.run(), Status::Finished);
//! assert_eq!(adaptive.run(), Status::Finished);
//!
//! // The exact solution is a single jump, of total variation 1.
//! assert!(uniform.state().max_tv() > 1.5);
//! assert!(adaptive.state().max_tv() < 1.01);
//! # Ok::<(), mas_core::Warning>(())
//! ```
//!
//! [`Settings`] are valid by construction, so a simulation cannot fail to start, and a run that goes
//! wrong ends with a [`Status`]. The arithmetic is portable: the same settings give the same bits on
//! every platform.
//!
//! Items that these docs hide serve MAS Lab's own page, and may change.

#![warn(missing_docs)]

mod arrays;
mod choice;
mod ends;
mod exact;
mod flux;
mod formula;
mod grid;
mod lanes;
mod link;
mod measure;
mod problem;
mod profile;
mod remesh;
mod scan;
mod scheme;
pub mod settings;
mod simulation;
mod slopes;
mod state;
mod step_limit;
pub mod theory;

pub use ends::Ends;
pub use exact::Exact;
pub use flux::Equation;
pub use link::{Opened, Refused};
pub use problem::Problem;
pub use profile::Initial;
pub use remesh::{Estimator, RemeshTrace, Rule, Update};
pub use scheme::Scheme;
pub use settings::{Settings, Warning};
pub use simulation::{Mesh, Simulation, StepReport, StepTrace};
pub use slopes::Limiter;
pub use state::{State, Status};
pub use step_limit::STEP_LIMIT;
