//! A quantity over the x–t plane, as its graphs at even times.

pub(super) type Point = (f64, f64);

/// The times are this many intervals apart from first to last, however long a run's steps are.
pub(super) const INTERVALS: usize = 200;

#[derive(Default)]
pub struct Field {
    pub symbol: &'static str,
    /// From t = 0 on. They stop short if the run does.
    pub rows: Vec<Vec<Point>>,
    /// The time between two rows.
    pub interval: f64,
    /// The least and the greatest value.
    pub range: (f64, f64),
}

impl Field {
    pub(super) fn new(symbol: &'static str, interval: f64) -> Self {
        Self { symbol, rows: Vec::new(), interval, range: (f64::INFINITY, f64::NEG_INFINITY) }
    }

    pub(super) fn push(&mut self, row: Vec<Point>) {
        for &(_, value) in &row {
            self.range = (self.range.0.min(value), self.range.1.max(value));
        }
        self.rows.push(row);
    }

    /// The value in the row nearest to the time `t`, if there is one.
    pub fn at(&self, x: f64, t: f64) -> Option<f64> {
        let row = self.rows.get((t / self.interval + 0.5) as usize)?;
        (t >= 0.0).then(|| height(row, x))
    }
}

/// The height of a graph at `x`. Beyond its ends it is level.
pub(super) fn height(graph: &[Point], x: f64) -> f64 {
    let right = graph.partition_point(|point| point.0 < x);
    let before = graph[right.saturating_sub(1)];
    let after = graph[right.min(graph.len() - 1)];
    if after.0 > before.0 {
        before.1 + (after.1 - before.1) * (x - before.0) / (after.0 - before.0)
    } else {
        after.1
    }
}
