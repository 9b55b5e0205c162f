//! What a MAS Lab page knows: its runs, their history, and what to say of them.
//!
//! Nothing here reads a clock or draws. Work is handed out in budgets of cell updates, and no result
//! depends on how it is cut up.

mod audit;
mod batch;
mod checkpoints;
pub mod csv;
mod data;
mod exploration;
mod findings;
mod front;
mod inspector;
mod key_table;
mod log;
mod outcome;
mod overview;
mod paths;
mod pin;
mod run;
mod series;
mod session;
mod solver;
pub mod text;
mod verdict;

pub use audit::Audit;
pub use batch::Batch;
pub use data::Data;
pub use exploration::Exploration;
pub use front::Front;
pub use inspector::Inspection;
pub use key_table::key_table;
pub use outcome::{LEAST_ORDER, Outcome, fitted_order};
pub use pin::{Pin, PinnedRun};
pub use run::Run;
pub use series::{Column, Series};
pub use session::Session;
pub use solver::Solver;
