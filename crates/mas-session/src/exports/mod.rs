//! What leaves the crate: the page's data, files, and the result of `solve`.
//!
//! The shell's TypeScript types are generated from the types that derive `Tsify`.

pub mod check;
pub mod columns;
mod diagnostics;
mod fields;
pub mod files;
mod headings;
pub mod key_table;
mod named_values;
pub mod page;
pub mod solution;
pub mod solve;
mod stability;
mod true_values;
mod warning;
