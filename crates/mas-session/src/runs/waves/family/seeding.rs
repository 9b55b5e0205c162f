//! Chooses where characteristics start, so that they cover the plane evenly.

use super::Family;

const MOST_LINES: usize = 150;
/// The domain is cut into so many strips, to find the gaps between lines.
pub(super) const STRIPS: usize = 480;

impl Family {
    pub(super) fn cover(&mut self, x: f64, row: usize) {
        let strip = ((x - self.plane.start) / self.plane.length * STRIPS as f64) as usize;
        self.covered[STRIPS * row + strip.min(STRIPS - 1)] = true;
    }

    /// Traces one more characteristic. Returns false if there are enough.
    ///
    /// The first ones start evenly at t = 0. The others are traced both ways from wherever a gap opens, which
    /// finds the fans and all that comes in through an end.
    pub(crate) fn trace_next(&mut self) -> bool {
        let lines =
            ((2.0 * self.plane.lines / self.crossings()) as usize).clamp(2, self.plane.lines as usize);
        let seed = if self.traced < lines {
            Some((0, (self.traced as f64 + 0.5) / lines as f64))
        } else {
            self.next_gap(lines)
        };
        let Some((row, fraction)) = seed else { return false };
        self.traced += 1;
        let x = self.plane.start + fraction * self.plane.length;
        let mut points = Vec::new();
        self.follow(x, row, false, &mut points);
        let is_fan = matches!(points[..], [.., (x, t), (foot, 0.0)] if self.opens_at(foot, (x - foot) / t));
        self.follow(x, row, true, &mut points);
        if is_fan && !self.is_flow && !self.is_of_linear_law {
            self.fans.extend(points);
        } else {
            self.characteristics.extend(points);
        }
        true
    }

    /// The row of the earliest gap, and its place as a fraction of the domain.
    fn next_gap(&mut self, lines: usize) -> Option<(usize, f64)> {
        while self.filled < self.speeds.rows.len() && self.traced < MOST_LINES {
            if let Some(strip) = self.gap((STRIPS / lines) as isize) {
                return Some((self.filled, (strip as f64 + 0.5) / STRIPS as f64));
            }
            self.filled += 1;
        }
        None
    }

    /// A strip of the first unfilled row that wants a line, if lines are to be `spacing` strips apart.
    fn gap(&self, spacing: isize) -> Option<usize> {
        let covered = &self.covered[STRIPS * self.filled..][..STRIPS];
        let all = STRIPS as isize;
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
}
