//! The numbers that are to be checked.

/// One time level of a student's result.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Snapshot {
    /// Its time, if that was given.
    pub t: Option<f64>,
    /// The place of each row, if that was given.
    pub x: Option<Column>,
    /// Each column by name: one of the problem's variables, `momentum` or `energy`. Others are ignored.
    pub fields: Vec<(String, Column)>,
}

/// Numbers as they were written.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Column {
    /// One for each row, with any ghost cells.
    pub values: Vec<f64>,
    /// Half a unit of each number's last digit.
    pub tolerances: Vec<f64>,
}

impl Column {
    /// A number that has no tolerance counts as exact.
    pub(crate) fn tolerance(&self, row: usize) -> f64 {
        self.tolerances.get(row).copied().filter(|tolerance| tolerance.is_finite()).unwrap_or(0.0)
    }
}
