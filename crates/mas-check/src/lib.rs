//! Checks a student's numbers against the run of a link.
//!
//! A student's code is a textbook loop on a uniform mesh. A `Recipe` describes such a loop: its grid, data, ends, time
//! step and update. A right code may follow any of the `conventions`, and each of the `slips` edits one piece. The
//! `search` runs recipes, simplest first, until one gives the numbers to their last digit.

#![warn(missing_docs)]

mod advice;
mod check;
mod clock;
mod conventions;
mod data;
mod ends;
mod exercise;
mod fit;
mod numbers;
mod parting;
mod reading;
mod recipe;
mod report;
mod search;
mod slips;
mod target;
mod textbook;
mod trial;
mod verdict;
mod words;

pub use check::Check;
pub use numbers::{Column, Snapshot};
pub use report::{Cause, Explanation, Fields, Report, Status};
