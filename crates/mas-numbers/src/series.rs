//! A part of a row or a column.

use std::ops::Range;

use crate::number::Number;
use crate::table::Table;

/// Says where the numbers are in a table, and holds none of them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Series {
    start: usize,
    stride: usize,
    pub(crate) len: usize,
}

impl Series {
    pub(crate) fn column(table: &Table, column: usize) -> Self {
        Self { start: column, stride: table.width, len: table.height() }
    }

    pub(crate) fn row(table: &Table, row: usize) -> Self {
        Self { start: row * table.width, stride: 1, len: table.width }
    }

    pub(crate) fn part(self, range: &Range<usize>) -> Self {
        Self { start: self.start + range.start * self.stride, len: range.len(), ..self }
    }

    pub(crate) fn at(self, table: &Table, index: usize) -> Number {
        table.numbers[self.start + index * self.stride]
    }

    pub(crate) fn numbers(self, table: &Table) -> impl Iterator<Item = Number> {
        (0..self.len).map(move |index| self.at(table, index))
    }

    pub fn values(self, table: &Table) -> Vec<f64> {
        self.numbers(table).map(|number| number.value).collect()
    }

    /// The most significant digits that any of its numbers has.
    pub fn digits(self, table: &Table) -> u16 {
        self.numbers(table).map(|number| number.digits).max().unwrap_or(0)
    }

    /// Half a unit of each number's last digit.
    ///
    /// Many formats drop trailing zeros, so a `1` among numbers of six digits stands for 1.00000. The format kept
    /// either a count of decimals or a count of significant digits, and the coarser of the two is taken.
    pub fn tolerances(self, table: &Table) -> Vec<f64> {
        let finite = self.numbers(table).filter(|number| number.value.is_finite());
        let finest_place = finite.map(|number| number.last_place).min().unwrap_or(0);
        let most_digits = self.digits(table);
        let tolerance = |number: Number| {
            let padded_place = number.last_place - i32::from(most_digits - number.digits);
            let place = if number.digits == 0 { finest_place } else { padded_place.max(finest_place) };
            0.5 * libm::exp10(place.into())
        };
        self.numbers(table).map(tolerance).collect()
    }
}
