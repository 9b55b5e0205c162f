//! The right-hand side, ν·uₓₓ + s. Each term takes its own part of a step, beside the scheme's.

mod source;
mod viscosity;

pub(crate) use source::SourceIntegrator;
pub(crate) use viscosity::Viscosity;
