//! How values are written: for a reader, for a spreadsheet, for LaTeX and for JavaScript.

pub mod action;
pub mod csv;
pub mod javascript;
pub mod latex;
pub mod math;
pub mod table;
pub mod text;
