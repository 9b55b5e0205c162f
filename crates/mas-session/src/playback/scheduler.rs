//! Shares the main thread out between computing, drawing and the reader.
//!
//! The shell gives the scheduler a turn whenever it [wants](Scheduler::wants) one, and does what it answers.

use std::collections::VecDeque;

use serde::Serialize;
use tsify::Tsify;

use super::clock::{Clock, work_for};
use super::playhead::{END, Mode, PlaybackState, Playhead};
use crate::session::Session;

const SLICE_MS: f64 = 5.0;
/// Drawing that would take a frame past this gets a task of its own, ahead of the next frame's layout.
const FRAME_MS: f64 = 10.0;
/// New runs have this long to reach the wanted time before the page shows how far they have come.
const HOLD_MS: f64 = 200.0;
/// Runs that have had this much computing are long ones, and a pause stops them.
const LONG_RUN_MS: f64 = 2000.0;
/// While the picture waits for the runs, they get this many times as long as a frame has cost.
const COMPUTE_PER_FRAME: f64 = 6.0;
/// If making new runs takes longer than this, the controls and the charts follow in tasks of their own.
const SLOW_RESTART_MS: f64 = 15.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Turn {
    /// Straight after a control was used.
    Input,
    /// An animation frame.
    Frame,
    /// A task of its own, after any input and painting.
    Task,
}

/// What the shell is to do with its turn.
#[derive(Debug, PartialEq, Serialize, Tsify)]
#[serde(tag = "kind", content = "value", rename_all = "camelCase")]
pub enum Next {
    /// Call [`Scheduler::work`] with these milliseconds.
    Compute(f64),
    /// Draw, and then call [`Scheduler::drawn`].
    Draw(News),
    /// Bring the controls up to date, and tell the host.
    Announce(Change),
    Rest,
}

/// What a drawing brings, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum News {
    /// Time to finish the last picture.
    Unchanged,
    /// A short wait for new runs, with the old picture kept.
    Held,
    Moved,
}

/// What made the link change. The page keeps its history by this.
#[derive(Debug, PartialEq, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Change {
    pub kind: ChangeKind,
    /// The first key that was set.
    pub key: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum ChangeKind {
    /// The host opened a link.
    Host,
    /// One step of the page's history.
    Step,
    /// One of a slider's run of changes, which together make one step.
    Slide,
    /// Only the view changed, which is no step at all.
    View,
}

pub struct Scheduler {
    pub session: Session,
    /// Shows the outcome of new runs in place of playing them.
    pub reduces_motion: bool,
    pub(super) playhead: Playhead,
    is_awake: bool,
    /// The frame that is asked for.
    frame: Option<News>,
    /// A drawing that did not fit into its frame.
    late_drawing: Option<News>,
    /// Changes yet to be announced, each with the turn that it waits for.
    changes: VecDeque<(Turn, Change)>,
    may_have_work: bool,
    hold_until: Option<f64>,
    /// The computing that these runs have had.
    computed_ms: f64,
    /// While the next frame waits for the runs to have their due: what they have had of it.
    paid_ms: Option<f64>,
    /// What drawing has lately cost.
    drawing_ms: f64,
}

impl Scheduler {
    /// It starts asleep. Open a link before anything else.
    pub fn new(session: Session) -> Self {
        Self {
            session,
            reduces_motion: false,
            playhead: Playhead::default(),
            is_awake: false,
            frame: None,
            late_drawing: None,
            changes: VecDeque::new(),
            may_have_work: false,
            hold_until: None,
            computed_ms: 0.0,
            paid_ms: None,
            drawing_ms: 0.0,
        }
    }

    pub fn wants(&self, turn: Turn) -> bool {
        let is_busy = match turn {
            Turn::Input => false,
            Turn::Frame => self.frame.is_some(),
            Turn::Task => self.may_have_work || self.late_drawing.is_some(),
        };
        (self.is_awake && is_busy) || self.changes.iter().any(|change| change.0 == turn)
    }

    /// What to do with a turn that began at the time `start`.
    pub fn next(&mut self, turn: Turn, start: f64, clock: Clock) -> Next {
        let due = self.changes.iter().position(|change| change.0 == turn);
        if let Some((_, change)) = due.and_then(|place| self.changes.remove(place)) {
            return Next::Announce(change);
        }
        if !self.wants(turn) {
            return Next::Rest;
        }
        if turn == Turn::Task {
            return match self.late_drawing.take() {
                Some(_) if self.hold_until.is_some() => Next::Draw(News::Held),
                Some(news) => Next::Draw(news),
                None => Next::Compute(SLICE_MS),
            };
        }
        let news = match self.frame.take() {
            Some(News::Moved) => self.move_picture(start, clock),
            _ => News::Unchanged,
        };
        if clock() - start + self.drawing_ms < FRAME_MS {
            return Next::Draw(news);
        }
        raise(&mut self.late_drawing, news);
        Next::Rest
    }

    /// Computes one slice.
    pub fn work(&mut self, milliseconds: f64, clock: Clock) {
        let may_extend = self.playhead.needs_runs(&self.session) || self.computed_ms <= LONG_RUN_MS;
        let mut has_news = self.paid_ms.is_some();
        self.may_have_work = work_for(milliseconds, clock, |budget| {
            let has_worked = self.session.work(budget, may_extend);
            has_news |= has_worked;
            has_worked
        });
        if self.may_have_work {
            self.computed_ms += milliseconds;
        }
        let owed = if self.may_have_work { COMPUTE_PER_FRAME * (1.0 + self.drawing_ms) } else { 0.0 };
        self.paid_ms = self.paid_ms.map(|paid| paid + milliseconds).filter(|&paid| paid < owed);
        if has_news && self.paid_ms.is_none() {
            self.frame = Some(News::Moved);
        }
    }

    /// Notes how long a drawing took, and whether it got through all the charts.
    pub fn drawn(&mut self, milliseconds: f64, is_complete: bool) {
        self.drawing_ms = milliseconds.max(0.9 * self.drawing_ms);
        if !is_complete {
            raise(&mut self.frame, News::Unchanged);
        }
    }

    /// While asleep it takes no frames and does no work.
    pub fn set_awake(&mut self, is_awake: bool) {
        self.is_awake = is_awake;
        self.playhead.last_frame = None;
        self.refresh();
    }

    /// Asks for a frame, and looks for new work.
    pub fn refresh(&mut self) {
        self.frame = Some(News::Moved);
        self.may_have_work = true;
        self.paid_ms = None;
    }

    /// Gets as near to the wanted time as `milliseconds` allow, awake or not. Playback skips to its end.
    pub fn catch_up(&mut self, milliseconds: f64, clock: Clock) {
        let Self { session, playhead, .. } = self;
        if playhead.mode == Mode::Playing {
            *playhead = Playhead::new(END, Mode::Arriving);
        }
        work_for(milliseconds, clock, |budget| session.work(budget, true));
        playhead.advance(session, clock());
        playhead.replay(session, clock);
        work_for(milliseconds, clock, |budget| session.is_seeking() && session.work(budget, false));
    }

    pub fn state(&self) -> PlaybackState {
        self.playhead.state(&self.session)
    }

    pub(crate) fn is_playing(&self) -> bool {
        self.playhead.mode == Mode::Playing
    }

    pub(crate) fn slider_time(&self) -> f64 {
        self.playhead.slider_time(&self.session)
    }

    /// Whether the runs have taken long enough for their progress to be worth showing.
    pub(crate) fn is_slow(&self) -> bool {
        self.computed_ms > HOLD_MS
    }

    /// Heads for a time in the present runs.
    pub(super) fn aim(&mut self, wanted: f64, mode: Mode, clock: Clock) {
        self.playhead = Playhead::new(wanted, mode);
        if mode != Mode::FindingStep {
            self.playhead.replay(&mut self.session, clock);
        }
        self.refresh();
    }

    /// Heads for a time in runs that have just been made afresh.
    pub(super) fn begin(&mut self, wanted: f64, mode: Mode, now: f64) {
        self.playhead = Playhead::new(wanted, mode);
        self.computed_ms = 0.0;
        // While a drag keeps restarting the runs, the hold still runs out, so the picture keeps moving.
        self.hold_until = (mode != Mode::Playing).then(|| self.hold_until.unwrap_or(now + HOLD_MS));
        self.refresh();
    }

    /// Has a change announced. `restart_ms` is what it took to make new runs for it.
    pub(super) fn announce(&mut self, change: Change, restart_ms: f64, opens_tab: bool) {
        let is_heavy = restart_ms > SLOW_RESTART_MS;
        if is_heavy {
            self.drawing_ms = self.drawing_ms.max(FRAME_MS);
        }
        // A frame must not come between a new tab and its panel.
        self.changes.push_back((if is_heavy && !opens_tab { Turn::Task } else { Turn::Input }, change));
    }

    /// Moves the picture on for one frame, and settles what must happen before the next.
    fn move_picture(&mut self, start: f64, clock: Clock) -> News {
        let Self { session, playhead, .. } = self;
        playhead.advance(session, start);
        let has_ended = session.has_ended();
        self.hold_until = self.hold_until.filter(|&until| !has_ended && clock() < until);
        let is_held = self.hold_until.is_some();
        if !is_held && !session.is_seeking() {
            playhead.replay(session, clock);
        }

        let has_arrived = playhead.has_arrived(session);
        let is_settled = has_arrived && !is_held && (has_ended || self.computed_ms > LONG_RUN_MS);
        match playhead.mode {
            Mode::Arriving if is_settled => playhead.mode = Mode::Paused,
            Mode::Playing if session.shows_end() => *playhead = Playhead::new(END, Mode::Paused),
            _ => {}
        }
        if playhead.mode != Mode::Paused || !has_arrived {
            self.may_have_work = true;
            if has_ended || is_held || playhead.wanted < session.frontier() {
                self.frame = Some(News::Moved);
            } else {
                self.paid_ms = Some(0.0);
            }
        }
        if is_held { News::Held } else { News::Moved }
    }
}

/// Two drawings that wait become one, which brings the more.
fn raise(waiting: &mut Option<News>, news: News) {
    if *waiting < Some(news) {
        *waiting = Some(news);
    }
}
