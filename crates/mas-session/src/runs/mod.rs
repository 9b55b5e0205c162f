//! Runs, and all that is kept and measured of them.

pub mod accuracy;
pub mod audit;
pub mod checkpoints;
pub mod convergence;
pub mod diagnosis;
pub mod ends;
pub mod exact_tv;
pub mod front;
pub mod further;
pub mod history;
pub mod inspector;
pub mod label;
mod list;
pub mod outcome;
pub mod paths;
pub mod phase;
pub mod piecewise_linear;
pub mod plan;
pub mod reference;
pub mod remedy;
pub mod run;
pub mod series;
pub mod stability;
pub mod study;
pub mod waves;
