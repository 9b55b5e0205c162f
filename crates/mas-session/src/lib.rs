//! What a MAS Lab page knows: its runs, their history, and what to say of them.
//!
//! Nothing here draws, and the caller brings the clock. Work is handed out in budgets of cell updates,
//! and no result depends on how it is cut up.

pub mod checking;
mod draft;
mod exploration;
mod exports;
mod formats;
mod playback;
mod runs;
mod session;
mod words;

pub use exploration::Exploration;
pub use exports::key_table::{Key, key_table};
pub use exports::solution::Solution;
pub use exports::solve::Solver;
pub use exports::{check, columns, files, page};
pub use formats::javascript::Float64Array;
pub use formats::table::Table;
pub use formats::{csv, text};
pub use playback::clock::{Clock, work_for};
pub use playback::playhead::PlaybackState;
pub use playback::scheduler::{Change, ChangeKind, News, Next, Scheduler, Turn};
pub use runs::accuracy::{ByNorm, true_curve};
pub use runs::audit::Audit;
pub use runs::convergence::{Fit, Rung};
pub use runs::front::Front;
pub use runs::inspector::Inspection;
pub use runs::outcome::Outcome;
pub use runs::phase;
pub use runs::plan::Plan;
pub use runs::reference::Reference;
pub use runs::run::Run;
pub use runs::series::{Column, Series};
pub use runs::study::Study;
pub use runs::waves::{Family, Field, WaveDiagram};
pub use session::{EXACT_CURVE, Session};
pub use words::errors::heading as error_heading;
pub use words::findings::Finding;
pub use words::statement::ProblemStatement;
