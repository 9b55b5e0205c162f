//! Stages 1 and 2 of the Main Adaptive Scheme: mesh reconstruction and solution update. Section 4 of the paper.

mod adaptation;
mod between_fronts;
mod estimator;
mod lambda_rule;
mod monitor;
mod over_bed;
mod placement;
mod reconstruction;
mod remap;
mod trace;
mod update;

pub(crate) use adaptation::Adaptation;
pub use estimator::Estimator;
pub use lambda_rule::Rule;
pub(crate) use placement::Closeness;
pub(crate) use reconstruction::MeshReconstruction;
pub use trace::RemeshTrace;
pub(crate) use update::SolutionUpdate;
pub use update::Update;
