//! The part of a phase plane that is shown.

use mas_core::{RiemannCurves, Status};
use mas_session::phase::{Coordinate, Path, PhaseState};
use mas_session::{Run, Session};

use crate::axis::Axis;
use crate::chart::{Interval, widened};

/// The room for wave curves and names around a Riemann problem's states, as a fraction of their range.
const ROOM_FOR_CURVES: f64 = 0.2;
/// An axis follows a run beyond the true states by this fraction of their range, so that a blow-up flattens nothing.
const FARTHEST_STRAY: f64 = 0.75;
/// A coordinate that varies by less than this fraction of its usual size is constant.
const ROUNDING: f64 = 1e-11;

pub(super) struct Extent<'a> {
    session: &'a Session,
    /// States of the true solution, from the start to the end, so that the axes hold still in playback.
    true_states: Vec<PhaseState>,
    /// Those of the runs, at the time shown and at the end.
    run_states: Vec<PhaseState>,
    /// The room around the true states, as a fraction of their range.
    room: f64,
}

impl<'a> Extent<'a> {
    /// `truth` and the `paths` of the runs are those at the time shown.
    pub fn new(
        session: &'a Session,
        riemann: Option<&RiemannCurves>,
        truth: Option<&Path>,
        paths: &[Path],
    ) -> Self {
        let problem = session.problem();
        let final_states = |run: &Run| {
            let state = Some(run.head.state()).filter(|state| state.status() == Some(Status::Finished));
            state.map_or(Vec::new(), |state| Path::of_state(problem, state).states)
        };
        let mut run_states = Vec::new();
        for (run, path) in session.runs.iter().zip(paths) {
            if !session.hides(&run.plan.curve_name()) {
                run_states.extend(&path.states);
                run_states.extend(final_states(run));
            }
        }

        let mut true_states = Path::of_data(problem).states;
        match truth {
            Some(path) => true_states.extend(&path.states),
            None => true_states.extend(&run_states),
        }
        match session.reference() {
            Some(reference) => true_states.extend(final_states(&reference.run)),
            None => true_states
                .extend(Path::exact(problem, session.settings.end_time()).unwrap_or_default().states),
        }
        true_states.extend(riemann.iter().flat_map(|riemann| &riemann.middle).map(|plateau| plateau.state));
        Self { session, true_states, run_states, room: if riemann.is_some() { ROOM_FOR_CURVES } else { 0.0 } }
    }

    pub fn axis(&self, coordinate: Coordinate) -> Axis {
        let (low, high) = self.true_range(coordinate);
        let length = high - low;
        let (least, greatest) = range(coordinate, &self.run_states);
        let mut from = least.max(low - FARTHEST_STRAY * length).min(low - self.room * length);
        let to = greatest.min(high + FARTHEST_STRAY * length).max(high + self.room * length);
        if self.is_nonnegative(coordinate) {
            from = from.max(0.0);
        }
        Axis::linear(coordinate.symbol(&self.session.settings), (from, to)).padded()
    }

    /// A constant gets a range to suit its usual size, in which rounding does not show.
    fn true_range(&self, coordinate: Coordinate) -> Interval {
        let (low, high) = range(coordinate, &self.true_states);
        let size = low.abs().max(high.abs()).max(self.size_from_speeds(coordinate));
        if high - low > ROUNDING * size {
            return (low, high);
        }
        let half = if size > 0.0 { 0.25 * size } else { 0.5 };
        (low - half, high + half)
    }

    /// A fluid's velocity is measured against the speed of its waves, even while it is at rest. Otherwise 0.
    fn size_from_speeds(&self, coordinate: Coordinate) -> f64 {
        let is_fluid = self.is_nonnegative(Coordinate::Variable(0));
        if !is_fluid || self.is_nonnegative(coordinate) {
            return 0.0;
        }
        let Some(&[density, v, p]) = self.true_states.iter().max_by(|a, b| a[0].total_cmp(&b[0])) else {
            return 0.0;
        };
        let speeds = self.session.problem().characteristic_speeds(&[density, v, p]);
        let fastest = speeds.into_iter().map(f64::abs).fold(0.0, f64::max);
        coordinate.of([density, fastest, p])
    }

    fn is_nonnegative(&self, coordinate: Coordinate) -> bool {
        matches!(coordinate, Coordinate::Variable(place) if self.session.problem().is_nonnegative(place))
    }
}

fn range(coordinate: Coordinate, states: &[PhaseState]) -> Interval {
    states.iter().map(|&state| coordinate.of(state)).fold((f64::INFINITY, f64::NEG_INFINITY), widened)
}
