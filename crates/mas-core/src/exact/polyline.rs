//! A line through given points, as a reference run supplies it in place of an exact solution.

use super::curve::{Break, ExactCurve};

pub(crate) struct Polyline {
    /// From x = 0 to x = 1, with two points at each jump.
    points: Vec<(f64, f64)>,
    /// Empty unless the line is drawn through cell averages.
    cells: Vec<Cell>,
}

struct Cell {
    from: f64,
    to: f64,
    /// Its average less the line's mean over it.
    excess: f64,
}

impl Polyline {
    pub fn new(points: Vec<(f64, f64)>) -> Self {
        Self { points, cells: Vec::new() }
    }

    /// A line through averages cuts their corners. This makes its integral over each cell that of the average.
    pub fn keeping_averages(self, nodes: &[f64], averages: &[f64]) -> Self {
        let cell = |(ends, average): (&[f64], &f64)| {
            let (from, to) = (ends[0], ends[1]);
            Cell { from, to, excess: average - self.area_under(from, to) / (to - from) }
        };
        Self { cells: nodes.windows(2).zip(averages).map(cell).collect(), ..self }
    }

    fn area_under(&self, from: f64, to: f64) -> f64 {
        let overlap = |segment: &[(f64, f64)]| {
            let start = segment[0].0.max(from);
            let end = segment[1].0.min(to);
            (end - start) * along(segment, 0.5 * (start + end))
        };
        self.segments_from(from).take_while(|segment| segment[0].0 < to).map(overlap).sum()
    }

    /// The segments from the one that holds `x` on.
    fn segments_from(&self, x: f64) -> impl Iterator<Item = &[(f64, f64)]> {
        let end = self.points.partition_point(|point| point.0 < x).clamp(1, self.points.len() - 1);
        self.points[end - 1..].windows(2).filter(|segment| segment[0].0 < segment[1].0)
    }
}

fn along(segment: &[(f64, f64)], x: f64) -> f64 {
    let (from, left) = segment[0];
    let (to, right) = segment[1];
    left + (right - left) * (x - from) / (to - from)
}

impl ExactCurve for Polyline {
    fn at(&self, x: f64) -> f64 {
        let x = x.clamp(0.0, 1.0);
        self.segments_from(x).next().map_or(f64::NAN, |segment| along(segment, x))
    }

    fn polyline(&self) -> Vec<(f64, f64)> {
        self.points.clone()
    }

    fn breaks(&self) -> Vec<Break> {
        let jumps = self.points.windows(2).filter(|segment| segment[0].0 == segment[1].0);
        jumps.map(|segment| Break { x: segment[0].0, left: segment[0].1, right: segment[1].1 }).collect()
    }

    fn integral(&self, from: f64, to: f64, _tolerance: f64) -> f64 {
        let later = &self.cells[self.cells.partition_point(|cell| cell.to <= from)..];
        let excess = |cell: &Cell| (cell.to.min(to) - cell.from.max(from)) * cell.excess;
        self.area_under(from, to) + later.iter().take_while(|cell| cell.from < to).map(excess).sum::<f64>()
    }
}
