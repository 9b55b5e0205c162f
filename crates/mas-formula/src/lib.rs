//! Formulas and numbers as people type them. This crate serves mas-core, and promises no API of its own.
//!
//! A formula goes through three stages:
//!
//! 1. `spelling` and `latex` normalise the text, whatever language or program it was copied from, and
//!    `definition` strips a left-hand side such as `f(u) =`. The result is what a link keeps, and `origin`
//!    remembers what it does not show.
//! 2. `parser` reads that text into a syntax `tree`, and notes each [`Ambiguity`] on the way.
//! 3. `evaluate` gives the tree's value and derivative, and `typeset` shows how it was read. A [`Program`] does the
//!    same sums over whole arrays.
//!
//! `scope` says what a formula may refer to. A typed scheme has `scheme_spelling` for its first stage, and
//! `stencil` for its arrays and their indices.

mod ambiguity;
mod brackets;
mod definition;
mod error;
mod evaluate;
mod formula;
mod latex;
mod length;
pub mod number;
mod operations;
mod origin;
mod parser;
mod pieces;
mod program;
mod scheme_spelling;
mod scope;
mod spelling;
mod stencil;
#[cfg(test)]
mod tests;
mod tokens;
mod tree;
mod typeset;

pub use ambiguity::Ambiguity;
pub use error::ParseError;
pub use formula::Formula;
pub use operations::LawFunction;
pub use parser::list_in_words;
pub use program::{Arguments, Input, Law, Output, Program};
pub use scope::{NamedValue, Notation, STENCIL_REACH, is_built_in, normalize_name};
pub use spelling::greek_letter;
pub use typeset::Math;
