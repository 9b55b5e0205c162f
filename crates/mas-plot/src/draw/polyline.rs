//! Makes a curve fit to draw: cut at the plot's edges, and thinned to what pixels can show.

/// A point as fractions of the plot, from its bottom left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Place {
    pub x: f64,
    pub y: f64,
}

impl Place {
    pub fn is_inside(self) -> bool {
        is_fraction(self.x) && is_fraction(self.y)
    }
}

/// Whether a value is from 0 to 1, to within rounding.
fn is_fraction(value: f64) -> bool {
    (-1e-9..=1.0 + 1e-9).contains(&value)
}

/// The parts of a line that lie in the unit square.
pub(super) fn clip(line: &[Place]) -> Vec<Vec<Place>> {
    let mut parts: Vec<Vec<Place>> = Vec::new();
    for pair in line.windows(2) {
        let Some([from, to]) = clip_segment(pair[0], pair[1]) else { continue };
        match parts.last_mut() {
            Some(part) if part.last() == Some(&from) => part.push(to),
            _ => parts.push(vec![from, to]),
        }
    }
    parts
}

/// Whether a line of many points goes up and down far more than it goes across.
/// `aspect` is the plot's height divided by its width.
pub(super) fn is_scribble(line: &[Place], aspect: f64) -> bool {
    let across = || line.windows(2).map(|pair| (pair[1].x - pair[0].x).abs()).sum::<f64>();
    let up = || line.windows(2).map(|pair| (pair[1].y - pair[0].y).abs()).sum::<f64>();
    line.len() > 200 && up() * aspect > 8.0 * across()
}

/// Liang and Barsky's method.
fn clip_segment(from: Place, to: Place) -> Option<[Place; 2]> {
    if from.is_inside() && to.is_inside() {
        return Some([from, to]);
    }
    let mut enter: f64 = 0.0;
    let mut leave: f64 = 1.0;
    for (start, change) in [(from.x, to.x - from.x), (from.y, to.y - from.y)] {
        if !change.is_finite() || (change == 0.0 && !is_fraction(start)) {
            return None;
        } else if change != 0.0 {
            let at_zero = -start / change;
            let at_one = (1.0 - start) / change;
            enter = enter.max(at_zero.min(at_one));
            leave = leave.min(at_zero.max(at_one));
        }
    }
    let along = |s: f64| {
        let between = |from: f64, to: f64| if s == 1.0 { to } else { from + s * (to - from) };
        Place { x: between(from.x, to.x).clamp(0.0, 1.0), y: between(from.y, to.y).clamp(0.0, 1.0) }
    };
    (enter <= leave).then(|| [along(enter), along(leave)])
}

/// Keeps the first, lowest, highest and last of the points in each of so many columns, so that no spike
/// is lost. Level stretches keep their ends.
pub(super) fn thin(line: &[Place], columns: f64) -> Vec<Place> {
    let column = |place: &Place| (place.x * columns).floor();
    let mut kept: Vec<Place> = Vec::new();
    for group in line.chunk_by(|a, b| column(a) == column(b)) {
        let mut lowest = 0;
        let mut highest = 0;
        for (i, place) in group.iter().enumerate() {
            if place.y < group[lowest].y {
                lowest = i;
            }
            if place.y > group[highest].y {
                highest = i;
            }
        }
        for place in [0, lowest.min(highest), lowest.max(highest), group.len() - 1].map(|i| group[i]) {
            match &mut kept[..] {
                [.., last] if *last == place => {}
                [.., before, last] if is_level_stretch(*before, *last, place) => *last = place,
                _ => kept.push(place),
            }
        }
    }
    kept
}

fn is_level_stretch(left: Place, middle: Place, right: Place) -> bool {
    left.y == right.y && middle.y == right.y && left.x <= middle.x && middle.x <= right.x
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(x: f64, y: f64) -> Place {
        Place { x, y }
    }

    #[test]
    fn a_line_that_leaves_the_plot_keeps_its_slope() {
        let parts =
            clip(&[at(0.0, 0.5), at(0.5, 1.5), at(1.0, 0.5), at(f64::NAN, 0.0), at(0.1, f64::INFINITY)]);
        assert_eq!(parts, [[at(0.0, 0.5), at(0.25, 1.0)], [at(0.75, 1.0), at(1.0, 0.5)]]);
    }

    #[test]
    fn thinning_keeps_a_spike_one_point_wide() {
        let height = |i: i32| if i == 7777 { 0.9 } else { 0.1 + 0.01 * f64::from(i % 3) };
        let kept = thin(&(0..20_000).map(|i| at(f64::from(i) / 2e4, height(i))).collect::<Vec<_>>(), 100.0);
        assert!(kept.len() <= 400 && kept.contains(&at(7777.0 / 2e4, 0.9)));
    }
}
