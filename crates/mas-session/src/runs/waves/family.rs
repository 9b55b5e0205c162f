//! One family of characteristics, traced through the speeds that it has at even times.

use super::field::{Field, Point, height};

/// Lifts the pen between two lines.
const BREAK: Point = (f64::NAN, f64::NAN);
pub(super) const FLOW: &str = "Speed v";
const MOST_LINES: usize = 150;
/// The domain is cut into so many strips, to find the gaps between lines.
const STRIPS: usize = 480;
/// Steps of a curved line from one row to the next.
const SUBSTEPS: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Plane {
    pub start: f64,
    pub length: f64,
    pub is_periodic: bool,
    /// The time between two rows.
    pub interval: f64,
    /// The width that a run cannot see into. It is 0 for a scalar law's exact solution, whose characteristics are straight.
    pub blur: f64,
    /// So many lines of a family start at t = 0, unless the waves cross the domain many times.
    pub lines: f64,
}

impl Plane {
    pub fn wrapped(&self, x: f64) -> f64 {
        if self.is_periodic { x - self.length * ((x - self.start) / self.length).floor() } else { x }
    }

    /// The place `x`, on the lap of a ring that is nearest to `other`.
    fn beside(&self, x: f64, other: f64) -> f64 {
        if self.is_periodic { x + self.length * ((other - x) / self.length + 0.5).floor() } else { x }
    }

    /// Adds a piece of line, cut at the ends. On a ring, what leaves by one end comes in by the other.
    fn draw(&self, points: &mut Vec<Point>, mut from: Point, mut to: Point) {
        // A piece that laps the ring many times would only blot the picture.
        for _ in 0..3 {
            let edge = to.0.max(self.start).min(self.start + self.length);
            let cut = (edge, from.1 + (to.1 - from.1) * (edge - from.0) / (to.0 - from.0));
            if points.last() != Some(&from) {
                points.push(BREAK);
                points.push(from);
            }
            points.push(if edge == to.0 { to } else { cut });
            if edge == to.0 || !self.is_periodic {
                return;
            }
            let lap = self.length.copysign(to.0 - edge);
            (from, to.0) = ((edge - lap, cut.1), to.0 - lap);
        }
    }
}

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
    pub(super) fn new(name: &'static str, plane: Plane) -> Self {
        Self {
            name,
            is_flow: name == FLOW,
            characteristics: Vec::new(),
            fans: Vec::new(),
            shocks: Vec::new(),
            first_meeting: None,
            plane,
            speeds: Field::new("", plane.interval),
            shocks_by_row: Vec::new(),
            covered: Vec::new(),
            traced: 0,
            filled: 0,
        }
    }

    /// Whether all its characteristics are parallel, so that its jumps are carried along and are no shocks.
    pub fn is_linear(&self) -> bool {
        self.speeds.range.1 - self.speeds.range.0 <= 1e-9 * self.fastest()
    }

    /// How many times its fastest wave could cross the domain.
    pub(crate) fn crossings(&self) -> f64 {
        self.fastest() * self.time(self.speeds.rows.len()) / self.plane.length
    }

    fn fastest(&self) -> f64 {
        self.speeds.range.1.max(-self.speeds.range.0)
    }

    /// Speeds closer than this count as the same.
    fn tolerance(&self) -> f64 {
        0.03 * (self.speeds.range.1 - self.speeds.range.0) + 1e-9 * self.fastest()
    }

    fn time(&self, row: usize) -> f64 {
        row as f64 * self.plane.interval
    }

    fn speed(&self, x: f64, row: usize) -> f64 {
        height(&self.speeds.rows[row], self.plane.wrapped(x))
    }

    /// Takes the next row, and joins each of its shocks to where that came from.
    pub(super) fn push(&mut self, slice: Slice) {
        let (plane, row) = (self.plane, self.speeds.rows.len());
        self.speeds.push(slice.speeds);
        let (earlier, now) = (self.time(row.saturating_sub(1)), self.time(row));
        let reach = 3.0 * plane.blur + 1e-6 * plane.length + 0.5 * self.fastest() * plane.interval;
        for before in self.shocks_by_row.last().map_or(&[][..], |shocks| shocks) {
            let expected = before.x + before.speed * plane.interval;
            let mut nearest = f64::INFINITY;
            for shock in &slice.shocks {
                let x = plane.beside(shock.x, expected);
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

    fn cover(&mut self, x: f64, row: usize) {
        let strip = ((x - self.plane.start) / self.plane.length * STRIPS as f64) as usize;
        self.covered[STRIPS * row + strip.min(STRIPS - 1)] = true;
    }

    /// Traces one more characteristic. Returns false if there are enough.
    ///
    /// The first ones start evenly at t = 0. The others are traced both ways from wherever a gap opens, which
    /// finds the fans and all that comes in through an end.
    pub(super) fn trace_next(&mut self) -> bool {
        let lines =
            ((2.0 * self.plane.lines / self.crossings()) as usize).clamp(2, self.plane.lines as usize);
        let (mut row, mut fraction) = (0, (self.traced as f64 + 0.5) / lines as f64);
        if self.traced >= lines {
            loop {
                if self.filled == self.speeds.rows.len() || self.traced == MOST_LINES {
                    return false;
                }
                if let Some(strip) = self.gap((STRIPS / lines) as isize) {
                    (row, fraction) = (self.filled, (strip as f64 + 0.5) / STRIPS as f64);
                    break;
                }
                self.filled += 1;
            }
        }
        self.traced += 1;
        let (x, mut points) = (self.plane.start + fraction * self.plane.length, Vec::new());
        self.follow(x, row, false, &mut points);
        let is_fan =
            matches!(points[..], [.., next, (foot, 0.0)] if self.opens_at(foot, (next.0 - foot) / next.1));
        self.follow(x, row, true, &mut points);
        if is_fan && !self.is_flow { &mut self.fans } else { &mut self.characteristics }
            .extend_from_slice(&points);
        true
    }

    /// A strip of the first unfilled row that wants a line, if lines are to be `spacing` strips apart.
    fn gap(&self, spacing: isize) -> Option<usize> {
        let (covered, all) = (&self.covered[STRIPS * self.filled..][..STRIPS], STRIPS as isize);
        let mut before = None;
        for strip in 0..if self.plane.is_periodic { 2 * all } else { all } {
            if covered[(strip % all) as usize] {
                match before {
                    None if !self.plane.is_periodic && strip > spacing => {
                        return Some((strip - spacing) as usize);
                    }
                    Some(before) if 4 * (strip - before) > 9 * spacing => {
                        return Some(((strip + before) / 2 % all) as usize);
                    }
                    _ => before = Some(strip),
                }
            }
        }
        let next = before.map_or(all / 2, |before| before + spacing);
        (next < all).then_some(next as usize)
    }

    /// Whether a line that sets out from `foot` at this speed does so from a jump in the data.
    fn opens_at(&self, foot: f64, speed: f64) -> bool {
        let at = |blurs: f64| self.speed(foot + blurs * self.plane.blur, 0);
        let is_new = |blurs: f64| (at(blurs) - speed).abs() > self.tolerance();
        (is_new(-2.0) && is_new(0.0) && is_new(2.0))
            || at(2.0) - at(-2.0) > self.tolerance().max(0.7 * (at(6.0) - at(-6.0)))
    }

    /// Integrates dx/dt = speed up to a shock, an open end, or the first or last row.
    fn follow(&mut self, mut x: f64, mut row: usize, is_forward: bool, points: &mut Vec<Point>) {
        let (plane, speed) = (self.plane, self.speed(x, row));
        let dt = if is_forward { plane.interval } else { -plane.interval };
        loop {
            if !(plane.start..=plane.start + plane.length).contains(&x) {
                return;
            }
            self.cover(x, row);
            let next = if is_forward { row + 1 } else { row.wrapping_sub(1) };
            if next >= self.speeds.rows.len() {
                return;
            }
            let from = (x, self.time(row));
            x = if plane.blur == 0.0 { x + speed * dt } else { self.carried(x, [row, next], dt) };
            let to = (x, self.time(next));
            if is_forward && let Some(meeting) = self.meeting(from, to, next) {
                plane.draw(points, from, meeting);
                if self.first_meeting.is_none_or(|first| meeting.1 < first.1) {
                    self.first_meeting = Some((plane.wrapped(meeting.0), meeting.1));
                }
                return;
            }
            // With a flux that is not convex, a line may have been born on a shock.
            let is_inside = plane.is_periodic || (plane.start..plane.start + plane.length).contains(&x);
            if plane.blur == 0.0
                && next > 0
                && is_inside
                && (self.speed(x, next) - speed).abs() > self.tolerance()
            {
                return;
            }
            plane.draw(points, from, to);
            (x, row) = (plane.wrapped(x), next);
        }
    }

    /// By the midpoint rule, with speeds that change linearly between the two rows.
    fn carried(&self, mut x: f64, [row, next]: [usize; 2], dt: f64) -> f64 {
        let step = dt / SUBSTEPS as f64;
        for i in 0..SUBSTEPS {
            let fraction = (i as f64 + 0.5) / SUBSTEPS as f64;
            let speed = |x: f64| (1.0 - fraction) * self.speed(x, row) + fraction * self.speed(x, next);
            x += step * speed(x + 0.5 * step * speed(x));
        }
        x
    }

    /// Where a piece of line that leads up to this row runs into one of its shocks.
    fn meeting(&self, from: Point, to: Point, row: usize) -> Option<Point> {
        let (dt, speed) = (self.plane.interval, (to.0 - from.0) / self.plane.interval);
        for shock in self.shocks_by_row[row].iter().filter(|_| !self.is_linear() && !self.is_flow) {
            let beyond = to.0 - self.plane.beside(shock.x, to.0);
            if beyond.abs() < self.plane.blur {
                return Some((to.0 - beyond, to.1));
            }
            // The shock's path bends, so its tangent may put the meeting a little too early.
            let ago = beyond / (speed - shock.speed);
            if (0.0..1.5 * dt).contains(&ago) {
                return Some((to.0 - speed * ago.min(dt), to.1 - ago.min(dt)));
            }
        }
        None
    }
}
