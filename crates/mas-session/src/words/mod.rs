//! What the page says. Every claim comes from the runs' own figures.

mod comparison;
pub mod draft;
pub mod errors;
mod faults;
pub mod findings;
mod lake;
pub mod notices;
pub mod statement;
pub mod verdict;
