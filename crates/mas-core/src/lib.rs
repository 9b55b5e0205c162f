//! A moving mesh that tames the oscillations of classical schemes for uₜ + f(u)ₓ = 0.
//!
//! This is the Main Adaptive Scheme of N. Sfakianakis, *Adaptive Mesh Reconstruction: Total
//! Variation Bound*. Every step rebuilds the mesh, interpolates the solution, and evolves it.
//!
//! Pose a [`Problem`] with your own closures, pick a [`Method`], and run it:
//!
//! ```
//! use mas_core::{Method, Problem, Scheme, Simulation, Status};
//!
//! let problem = Problem::scalar(|u| u * u * u, |u| 3.0 * u * u)
//!     .on(0.0..2.0)
//!     .starting_from(|x| if x <= 0.3 { 1.0 } else { 0.0 })?;
//! let mut run = Simulation::of(&problem, Method::paper(Scheme::Richtmyer).cells(400), 0.2)?;
//! assert_eq!(run.run(), Status::Finished);
//!
//! // The exact solution is a single jump, of total variation 1.
//! assert!(run.state().tv() < 1.05);
//! # Ok::<(), mas_core::Error>(())
//! ```
//!
//! [`Problem::acoustics`], [`Problem::shallow_water`] and [`Problem::euler`] pose systems, which the same methods solve,
//! and [`Problem::system`] takes a flux of your own. [`Problem::transport`], [`Problem::scalar_in_x`],
//! [`Problem::layered_acoustics`] and [`SystemDraft::bed`] pose laws that vary in x.
//!
//! Or take the [`Settings`] of the page, from its keys or from a link:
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
//! assert!(uniform.state().max_tv() > 1.5);
//! assert!(adaptive.state().max_tv() < 1.01);
//! # Ok::<(), mas_core::Warning>(())
//! ```
//!
//! A bad argument gives an [`Error`], and [`Settings`] are valid by construction. A run that goes wrong
//! ends with a [`Status`]. The arithmetic is portable: the same settings give the same bits on every platform.
//!
//! Items that these docs hide serve MAS Lab's own page, and may change.

#![warn(missing_docs)]

mod choice;
mod equations;
mod error;
mod exact;
mod grid;
mod medium;
mod motion;
mod numerics;
mod problem;
mod remesh;
mod scheme;
pub mod settings;
mod side;
mod simulation;
mod solution;
mod stability;
mod terms;
pub mod theory;

#[doc(hidden)]
pub use equations::{CurveKind, Plateau, Variable};
pub use equations::{Equation, Wave, WaveKind};
pub use error::{Error, Function};
#[doc(hidden)]
pub use exact::GridFunction;
pub use exact::{Errors, Exact, Norm};
pub use grid::{Limiter, SlopeLimiter};
#[doc(hidden)]
pub use mas_formula::number::rounded;
pub use motion::Motion;
#[doc(hidden)]
pub use problem::{Branch, RiemannCurves};
pub use problem::{CustomSystemDraft, Ends, Initial, Problem, ScalarDraft, SystemDraft};
pub use remesh::{Estimator, RemeshTrace, Rule, Update};
pub use scheme::{CustomScheme, Face, FaceFlux, Neighbours, Scheme, TimeStepper};
pub use settings::{Opened, Refused, Settings, Warning};
#[doc(hidden)]
pub use simulation::{BareScheme, Lattice};
pub use simulation::{
    Disturbance, Mesh, Method, STEP_LIMIT, Simulation, State, Status, StepReport, StepTrace,
};
pub use stability::{Root, Stability};
