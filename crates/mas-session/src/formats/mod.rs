//! How values are written: for a reader, for a spreadsheet and for JavaScript.

pub mod action;
pub mod csv;
pub mod javascript;
pub mod math;
pub mod table;
pub mod text;
