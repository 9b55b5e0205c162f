//! Shallow water over a bed: its surface at t = 0, its first averages, and whether it is a lake at rest.

use super::Problem;
use super::bed::Bed;
use crate::numerics::arrays::{max, min};
use crate::numerics::components::Vector;
use crate::numerics::interval::Interval;
use crate::numerics::profile::{LONGEST_PIECE, Profile, gauss_mean};
use crate::numerics::scan::spaced;

/// Two heights that differ by this fraction of the depth's and the bed's size differ by rounding.
const ROUNDING: f64 = 1e-12;

/// Makes a surface exactly level wherever only rounding ripples it. The paper's estimator would draw nodes to such
/// ripples, and TV would add them up.
pub(crate) fn level_out(surface: &mut [f64], rounding: f64) {
    let mut level = f64::NAN;
    for height in surface {
        if (*height - level).abs() <= rounding {
            *height = level;
        }
        level = *height;
    }
}

impl Problem {
    /// The height of the bed at x. `None` unless this is shallow water over a bed.
    pub fn bed(&self, x: f64) -> Option<f64> {
        Some(self.statement.bed.as_ref()?.at(self.statement.domain.fraction(x)))
    }

    /// Whether this is shallow water over a bed.
    pub fn has_bed(&self) -> bool {
        self.statement.bed.is_some()
    }

    /// The bed as a fine polyline. Empty if there is none.
    #[doc(hidden)]
    pub fn bed_line(&self) -> Vec<(f64, f64)> {
        let outline = self.statement.bed.iter().flat_map(Bed::outline);
        outline.map(|(x, b)| (self.statement.domain.place(x), b)).collect()
    }

    /// As [`Self::range_with_waves`], but over a bed that of the surface at t = 0.
    #[doc(hidden)]
    pub fn surface_range(&self) -> (f64, f64) {
        match &self.statement.bed {
            Some(bed) => {
                let surface: Vec<f64> = self.initial_columns(bed).map(|column| column.surface()).collect();
                Interval::of(&surface).ends()
            }
            None => self.range_with_waves(),
        }
    }

    /// The largest difference between two heights of the surface that counts as rounding.
    pub(crate) fn surface_rounding(&self, bed: &Bed) -> f64 {
        ROUNDING * (self.data_range.size() + bed.profile().range.magnitude())
    }

    /// Whether the data is water at rest over a bed, level from shore to shore. It is then its own exact solution.
    pub(crate) fn is_still_lake(&self) -> bool {
        self.statement.bed.as_ref().is_some_and(|bed| *self.still_lake.get_or_init(|| self.starts_still(bed)))
    }

    fn starts_still(&self, bed: &Bed) -> bool {
        if self.profiles[1].range.magnitude() > 0.0 {
            return false;
        }
        let rounding = self.surface_rounding(bed);
        let spills = |from: Column, to: Column| from.depth > 0.0 && from.surface() > to.surface() + rounding;
        let mut columns: Vec<Column> = self.initial_columns(bed).collect();
        if self.periodic {
            columns.push(columns[0]);
        }
        columns.windows(2).all(|pair| !spills(pair[0], pair[1]) && !spills(pair[1], pair[0]))
    }

    /// The data from left to right, on both sides of each jump of the depth or the bed.
    fn initial_columns(&self, bed: &Bed) -> impl Iterator<Item = Column> {
        let depth = &self.profiles[0];
        let mut points = [&depth.points[..], &bed.profile().points[..]].concat();
        points.sort_by(f64::total_cmp);
        points.dedup();
        points.into_iter().map(move |x| Column { depth: depth.at(x), bed: bed.at(x) })
    }

    /// The first averages of a cell over a bed. The depth is the mean surface less the mean bed, so that a level
    /// surface starts level to rounding.
    pub(super) fn initial_average_over(&self, bed: &Bed, from: f64, to: f64) -> Vector {
        let [depth, discharge] = [0, 1].map(|k| &self.profiles[k]);
        let column = |x: f64| Column { depth: depth.at(x), bed: bed.at(x) };
        // The sums are of differences from one value, so that a level surface stays exact.
        let base = column(0.5 * (from + to)).surface();
        let mean = |term: &dyn Fn(Column) -> f64| {
            let over = |(start, end)| (end - start) * gauss_mean(start, end, &|x| term(column(x)));
            smooth_pieces(from, to, [depth, bed.profile()]).map(over).sum::<f64>() / (to - from)
        };

        let wet = |column: Column| f64::from(column.depth > 0.0);
        let wet_fraction = mean(&wet);
        if wet_fraction == 0.0 {
            return Vector::default();
        }
        let level = mean(&|column| wet(column) * (column.surface() - base)) / wet_fraction;
        // Land that stands above the water counts as if it were at its level. Lower land is a dry bed yet to be flooded.
        let land_below_level = mean(&|column| (1.0 - wet(column)) * min(column.bed - base - level, 0.0));
        let h = max(0.0, (base + (level + land_below_level)) - bed.mean(from, to));

        // A shore's cell has less water than the data, which must not make it faster.
        let part_kept = min(1.0, h / depth.wrapped_mean(from, to));
        Vector([h, part_kept * discharge.wrapped_mean(from, to), 0.0])
    }
}

/// Cuts a cell into short pieces in which neither function jumps. An open end asks at every step, so this must not
/// allocate.
fn smooth_pieces(from: f64, to: f64, profiles: [&Profile; 2]) -> impl Iterator<Item = (f64, f64)> {
    let mut even_edges = spaced(from, to, ((to - from) / LONGEST_PIECE).ceil() as usize).peekable();
    let mut start = from;
    std::iter::from_fn(move || {
        while even_edges.next_if(|&edge| edge <= start).is_some() {}
        let jumps = profiles.iter().filter_map(|profile| profile.next_jump(start));
        let end = jumps.fold(*even_edges.peek()?, min);
        Some((std::mem::replace(&mut start, end), end))
    })
}

/// The water at one place.
#[derive(Clone, Copy)]
struct Column {
    depth: f64,
    bed: f64,
}

impl Column {
    fn surface(self) -> f64 {
        self.depth + self.bed
    }
}
