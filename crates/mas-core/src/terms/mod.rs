//! The right-hand side, ν·uₓₓ + s. Each term takes its own part of a step, beside the scheme's.

mod quadrature;
mod slope;
mod source;
mod survey;
mod viscosity;

pub(crate) use quadrature::NoValue;
pub(crate) use slope::pull_downhill;
pub(crate) use source::SourceIntegrator;
pub(crate) use survey::Survey;
pub(crate) use viscosity::Viscosity;
