//! Which time to show, and how the picture gets there.

use serde::Serialize;
use tsify::Tsify;

use super::clock::{Clock, work_for};
use crate::session::Session;

/// How long a whole run plays at speed 1.
const PLAYBACK_MS: f64 = 2500.0;
/// After a longer gap between frames, playback carries on rather than leaps.
const LONGEST_FRAME_MS: f64 = 100.0;
/// Replay that fits into this is done at once; longer replay goes on in slices.
const REPLAY_AT_ONCE_MS: f64 = 3.0;

/// The end of the runs, wherever that turns out to be.
pub(super) const END: f64 = f64::INFINITY;

/// What a host is told of playback.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum PlaybackState {
    Running,
    Paused,
    Finished,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Mode {
    #[default]
    Paused,
    Playing,
    /// New runs are on their way to the time that they were opened at.
    Arriving,
    /// The time to show is that of a numbered step, which has yet to be found.
    FindingStep,
}

#[derive(Default)]
pub(super) struct Playhead {
    /// The time asked for. The picture lags behind it while the runs do.
    pub wanted: f64,
    pub mode: Mode,
    /// When the last frame of this stretch of playback began.
    pub last_frame: Option<f64>,
    /// Whether the last replay fell short, because the runs had not got that far.
    awaits_runs: bool,
}

impl Playhead {
    pub fn new(wanted: f64, mode: Mode) -> Self {
        Self { wanted, mode, ..Self::default() }
    }

    /// Moves the wanted time on, for a frame that began at `now`.
    pub fn advance(&mut self, session: &Session, now: f64) {
        if self.mode == Mode::Playing {
            let elapsed = (now - self.last_frame.replace(now).unwrap_or(now)).min(LONGEST_FRAME_MS);
            let stride = session.horizon() * session.settings.speed() * elapsed / PLAYBACK_MS;
            self.wanted = (self.wanted + stride).min(session.frontier());
        } else if self.mode == Mode::FindingStep
            && !session.is_seeking()
            && let Some(time) = session.step_time().or(session.has_ended().then_some(0.0))
        {
            *self = Self::new(time, Mode::Arriving);
        }
    }

    /// Sends the picture towards the wanted time.
    pub fn replay(&mut self, session: &mut Session, clock: Clock) {
        session.seek(self.wanted);
        work_for(REPLAY_AT_ONCE_MS, clock, |budget| session.is_seeking() && session.work(budget, false));
        self.awaits_runs = !session.has_ended() && self.wanted > session.frontier();
    }

    pub fn has_arrived(&self, session: &Session) -> bool {
        session.time == self.wanted.min(session.horizon())
            && !session.is_seeking()
            && self.mode != Mode::FindingStep
    }

    /// Whether the picture can go no further unless the runs do.
    pub fn needs_runs(&self, session: &Session) -> bool {
        matches!(self.mode, Mode::Playing | Mode::FindingStep) || self.wanted > session.frontier()
    }

    pub fn state(&self, session: &Session) -> PlaybackState {
        if self.mode != Mode::Paused || self.awaits_runs {
            PlaybackState::Running
        } else if self.wanted < session.horizon() || (self.wanted == 0.0 && !session.has_ended()) {
            PlaybackState::Paused
        } else if session.shows_end() {
            PlaybackState::Finished
        } else {
            PlaybackState::Running
        }
    }

    /// Where the time slider stands: at a time that the reader chose, or else with the picture.
    pub fn slider_time(&self, session: &Session) -> f64 {
        let follows = self.mode == Mode::Playing
            || (self.wanted == END && self.state(session) == PlaybackState::Running);
        if follows { session.time } else { self.wanted.min(session.horizon()) }
    }
}
