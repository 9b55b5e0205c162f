//! One family of characteristics: its speeds and its shocks at even times.

mod seeding;
mod tracing;

use self::seeding::STRIPS;
use super::field::{Field, Point, height};
use super::plane::Plane;

pub(super) const FLOW: &str = "Speed v";

#[derive(Clone, Copy)]
pub(super) struct Shock {
    pub x: f64,
    pub speed: f64,
}

/// A family at one time.
pub(super) struct Slice {
    pub speeds: Vec<Point>,
    pub shocks: Vec<Shock>,
}

/// Its lines are lists of (x, t), with a point that is not a number before each stroke.
pub struct Family {
    pub name: &'static str,
    /// It moves with a gas, and its jumps are contacts.
    pub is_flow: bool,
    pub characteristics: Vec<Point>,
    /// The characteristics that spread from a jump in the data.
    pub fans: Vec<Point>,
    pub shocks: Vec<Point>,
    /// The earliest point at which a line ends in a shock.
    pub first_meeting: Option<Point>,
    /// Whether its speed is known to depend on x alone, and not on the solution.
    is_of_linear_law: bool,
    pub(super) plane: Plane,
    speeds: Field,
    shocks_by_row: Vec<Vec<Shock>>,
    /// For each row and strip, whether a line or a shock passes.
    covered: Vec<bool>,
    traced: usize,
    /// The rows before this have no wide gaps.
    filled: usize,
}

impl Family {
    pub(super) fn new(name: &'static str, plane: Plane, is_of_linear_law: bool) -> Self {
        Self {
            name,
            is_flow: name == FLOW,
            characteristics: Vec::new(),
            fans: Vec::new(),
            shocks: Vec::new(),
            first_meeting: None,
            is_of_linear_law,
            plane,
            speeds: Field::new("", plane.interval),
            shocks_by_row: Vec::new(),
            covered: Vec::new(),
            traced: 0,
            filled: 0,
        }
    }

    /// Whether its characteristics never meet or part, so that its jumps are carried along and are no shocks.
    pub fn is_linear(&self) -> bool {
        self.is_of_linear_law || self.is_parallel()
    }

    pub(crate) fn is_parallel(&self) -> bool {
        self.spread() <= 1e-9 * self.fastest()
    }

    /// How many times its fastest wave could cross the domain.
    pub(crate) fn crossings(&self) -> f64 {
        self.fastest() * self.time(self.speeds.rows.len()) / self.plane.length
    }

    fn fastest(&self) -> f64 {
        let (least, greatest) = self.speeds.range;
        greatest.max(-least)
    }

    fn spread(&self) -> f64 {
        let (least, greatest) = self.speeds.range;
        greatest - least
    }

    /// Speeds closer than this count as the same.
    fn tolerance(&self) -> f64 {
        0.03 * self.spread() + 1e-9 * self.fastest()
    }

    fn time(&self, row: usize) -> f64 {
        row as f64 * self.plane.interval
    }

    fn speed(&self, x: f64, row: usize) -> f64 {
        height(&self.speeds.rows[row], self.plane.wrapped(x))
    }

    /// Takes the next row, and joins each of its shocks to where that came from.
    pub(super) fn push(&mut self, slice: Slice) {
        let plane = self.plane;
        let row = self.speeds.rows.len();
        self.speeds.push(slice.speeds);
        let earlier = self.time(row.saturating_sub(1));
        let now = self.time(row);
        let reach = 3.0 * plane.blur + 1e-6 * plane.length + 0.5 * self.fastest() * plane.interval;
        for before in self.shocks_by_row.last().map_or(&[][..], |shocks| shocks) {
            let expected = before.x + before.speed * plane.interval;
            let mut nearest = f64::INFINITY;
            for shock in &slice.shocks {
                let x = plane.nearest_image(shock.x, expected);
                nearest = if (x - expected).abs() < (nearest - expected).abs() { x } else { nearest };
            }
            // In the first interval, a jump in the data may part into a shock and a fan.
            if (nearest - expected).abs() <= if row == 1 { 4.0 * reach } else { reach } {
                plane.draw(&mut self.shocks, (before.x, earlier), (nearest, now));
            }
        }
        self.covered.resize(STRIPS * (row + 1), false);
        for shock in &slice.shocks {
            self.cover(shock.x, row);
        }
        self.shocks_by_row.push(slice.shocks);
    }
}
