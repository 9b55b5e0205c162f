//! A table as the page shows it.

use serde::Serialize;
use tsify::Tsify;

#[derive(Debug, Serialize, Tsify)]
pub struct Table {
    pub caption: String,
    pub head: Vec<String>,
    /// The first cell of each is its heading.
    pub rows: Vec<Vec<String>>,
}
