//! The states that a solution passes through, from the left end of the domain to the right.

use mas_core::{Problem, State};

const PIECES_OF_DATA: u32 = 128;

/// The primitive variables, followed by an entry that means nothing if there are only two.
pub type PhaseState = [f64; 3];

/// A graph of one variable over the whole domain, as (x, value), with two points or more at a jump.
type Line = Vec<(f64, f64)>;

#[derive(Default)]
pub struct Path {
    /// The x of each state. The two sides of a jump have the same.
    pub places: Vec<f64>,
    pub states: Vec<PhaseState>,
}

impl Path {
    pub fn of_state(problem: &Problem, state: &State) -> Self {
        let variables = 0..problem.variables().len();
        Self::through(&Vec::from_iter(variables.map(|variable| problem.field_line(state, variable))))
    }

    /// The initial data, at evenly spaced places.
    pub fn of_data(problem: &Problem) -> Self {
        let (start, end) = problem.domain();
        let mut path = Self::default();
        for piece in 0..=PIECES_OF_DATA {
            let x = start + (end - start) * f64::from(piece) / f64::from(PIECES_OF_DATA);
            let fields = problem.initial_fields(x);
            path.push(x, std::array::from_fn(|variable| fields.get(variable).copied().unwrap_or(0.0)));
        }
        path
    }

    /// `None` unless the exact solution of every variable is known at the time `t`.
    pub fn exact(problem: &Problem, t: f64) -> Option<Self> {
        let variables = 0..problem.variables().len();
        let lines = variables.map(|variable| Some(problem.exact_field(t, variable)?.curve()));
        Some(Self::through(&lines.collect::<Option<Vec<Line>>>()?))
    }

    /// It has a state wherever any of the lines has a corner.
    fn through(lines: &[Line]) -> Self {
        let mut path = Self::default();
        let mut readers: Vec<Reader> = lines.iter().map(|line| Reader { line, next: 0 }).collect();
        while let Some(x) = readers.iter().filter_map(Reader::next_corner).min_by(f64::total_cmp) {
            let mut left = PhaseState::default();
            let mut right = PhaseState::default();
            for (variable, reader) in readers.iter_mut().enumerate() {
                (left[variable], right[variable]) = reader.advance_to(x);
            }
            path.push(x, left);
            if right != left {
                path.push(x, right);
            }
        }
        path
    }

    fn push(&mut self, x: f64, state: PhaseState) {
        self.places.push(x);
        self.states.push(state);
    }

    /// The mean of each variable from one x to a greater one, both in the domain.
    pub(crate) fn mean(&self, from: f64, to: f64) -> PhaseState {
        let mut mean = PhaseState::default();
        for (places, states) in self.places.windows(2).zip(self.states.windows(2)) {
            let start = places[0].max(from);
            let end = places[1].min(to);
            if start < end {
                let weight = (end - start) / (to - from);
                let along = (0.5 * (start + end) - places[0]) / (places[1] - places[0]);
                for (variable, sum) in mean.iter_mut().enumerate() {
                    let rise = states[1][variable] - states[0][variable];
                    *sum += weight * (states[0][variable] + along * rise);
                }
            }
        }
        mean
    }
}

/// Goes along a line from left to right.
struct Reader<'a> {
    line: &'a Line,
    /// The first point that has not been passed.
    next: usize,
}

impl Reader<'_> {
    fn next_corner(&self) -> Option<f64> {
        self.line.get(self.next).map(|&(x, _)| x)
    }

    /// The values to the left and to the right of `x`, which is not beyond the next corner.
    fn advance_to(&mut self, x: f64) -> (f64, f64) {
        let ahead = &self.line[self.next..];
        let here = ahead.iter().take_while(|(place, _)| place.total_cmp(&x).is_le()).count();
        if here > 0 {
            self.next += here;
            return (ahead[0].1, ahead[here - 1].1);
        }
        let value = match (self.line[..self.next].last(), ahead.first()) {
            (Some(&(left_x, left)), Some(&(right_x, right))) => {
                left + (right - left) * (x - left_x) / (right_x - left_x)
            }
            (Some(&(_, value)), None) | (None, Some(&(_, value))) => value,
            (None, None) => f64::NAN,
        };
        (value, value)
    }
}

#[cfg(test)]
mod tests {
    use super::Path;

    #[test]
    fn a_path_has_the_corners_of_every_line_and_both_sides_of_a_jump() {
        let ramp = vec![(0.0, 0.0), (4.0, 8.0)];
        let step = vec![(0.0, 1.0), (1.0, 1.0), (1.0, 2.0), (1.0, 5.0), (4.0, 5.0)];
        let path = Path::through(&[ramp, step]);
        assert_eq!(path.places, [0.0, 1.0, 1.0, 4.0]);
        assert_eq!(path.states, [[0.0, 1.0, 0.0], [2.0, 1.0, 0.0], [2.0, 5.0, 0.0], [8.0, 5.0, 0.0]]);
        assert_eq!(path.mean(0.5, 2.5), [3.0, 4.0, 0.0]);
    }
}
