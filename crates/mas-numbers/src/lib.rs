//! Reads the numbers that a student's solver wrote, however they were saved.
//!
//! A [`Reader`] turns text into a [`Table`], in time and memory that grow in step with the text. [`readings`] then
//! lists what the table can mean: which numbers are x, and which belong to which variable and time.

mod cells;
mod error;
mod heading;
mod layout;
mod number;
mod reader;
mod readings;
mod rows;
mod series;
mod table;
mod text;

pub use error::Error;
pub use layout::Expected;
pub use reader::{Reader, read};
pub use readings::{Level, Reading, readings};
pub use series::Series;
pub use table::Table;
pub use text::{MAX_BYTES, check_size, decode};
