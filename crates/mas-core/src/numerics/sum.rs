//! A running sum of many small terms.

/// Kahan's compensated sum.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct CompensatedSum {
    pub total: f64,
    /// What rounding dropped from the total, to be added with the next term.
    dropped: f64,
}

impl CompensatedSum {
    pub fn plus(self, term: f64) -> Self {
        let wanted = term + self.dropped;
        let total = self.total + wanted;
        Self { total, dropped: wanted - (total - self.total) }
    }
}
