//! Follows one characteristic through the speeds of its family.

use super::Family;
use crate::runs::waves::field::Point;

/// Steps of a curved line from one row to the next.
const SUBSTEPS: usize = 8;

impl Family {
    /// Integrates dx/dt = speed up to a shock, an open end, or the first or last row.
    pub(super) fn follow(&mut self, mut x: f64, mut row: usize, is_forward: bool, points: &mut Vec<Point>) {
        let plane = self.plane;
        let speed = self.speed(x, row);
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
                let (x, t) = meeting;
                if self.first_meeting.is_none_or(|(_, earliest)| t < earliest) {
                    self.first_meeting = Some((plane.wrapped(x), t));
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
            x = plane.wrapped(x);
            row = next;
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
    fn meeting(&self, (x_from, _): Point, (x, t): Point, row: usize) -> Option<Point> {
        if self.is_linear() || self.is_flow {
            return None;
        }
        let dt = self.plane.interval;
        let speed = (x - x_from) / dt;
        for shock in &self.shocks_by_row[row] {
            let beyond = x - self.plane.nearest_image(shock.x, x);
            if beyond.abs() < self.plane.blur {
                return Some((x - beyond, t));
            }
            // The shock's path bends, so its tangent may put the meeting a little too early.
            let ago = beyond / (speed - shock.speed);
            if (0.0..1.5 * dt).contains(&ago) {
                return Some((x - speed * ago.min(dt), t - ago.min(dt)));
            }
        }
        None
    }
}
