//! What a MAS Lab page knows: its runs, their history, and what to say of them.
//!
//! Nothing here reads a clock or draws. Work is handed out in budgets of cell updates, and no result
//! depends on how it is cut up.

mod checkpoints;
pub mod csv;
mod data;
mod key_table;
mod log;
mod run;
mod series;
mod session;
mod solver;
pub mod text;
mod verdict;

pub use data::Data;
pub use key_table::key_table;
pub use run::Run;
pub use series::{Column, Series};
pub use session::Session;
pub use solver::Solver;
