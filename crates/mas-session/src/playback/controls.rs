//! What a reader or a host can do, and which time the page shows after it.

use mas_core::settings::{self, Id, Switch, Tab};
use mas_core::{Refused, Warning};

use super::clock::Clock;
use super::playhead::{END, Mode, PlaybackState};
use super::scheduler::{Change, ChangeKind, Scheduler};
use crate::formats::text::rounded;
use crate::runs::further::keeping_curves;
use crate::session::{Edited, Session};

/// Digits of the paused time: few enough for a short link, and finer than a frame.
const TIME_DIGITS: usize = 4;

/// A zoom is a step of the page's history. The many changes of one turn of the wheel make one step, as a slider's do.
const ZOOM_KEYS: [Id; 3] = [Id::zoom, Id::time_zoom, Id::step_zoom];

type Done = Result<(), Warning>;

impl Scheduler {
    /// Replaces every setting, and starts as the link says. Back and Forward come from the host, and keep what a
    /// choice has put away. The reader opens a link to start afresh, with a lesson or by a reset.
    pub fn open(&mut self, link: &str, is_by_host: bool, clock: Clock) -> Result<(), Refused> {
        if !is_by_host {
            self.session.discard_draft();
        }
        self.session.open(link)?;
        self.session.picks_step = self.leaves_step_open();
        let settings = &self.session.settings;
        match settings.time().or((settings.autoplay() == Switch::Off).then_some(0.0)) {
            Some(time) if !self.names_step() => self.begin(time, Mode::Arriving, clock()),
            _ => self.follow_new_runs(None, false, clock()),
        }
        let kind = if is_by_host { ChangeKind::Host } else { ChangeKind::Step };
        self.announce(Change { kind, key: None }, 0.0, false);
        Ok(())
    }

    /// Sets some keys, as one change. A value that is refused stays in the draft.
    pub fn set(&mut self, pairs: &[(&str, &str)], is_sliding: bool, clock: Clock) -> Done {
        self.edit(&key_names(pairs), is_sliding, clock, |session| session.edit(pairs))
    }

    /// Sets one key of the view, by a `change` that sets just that.
    fn set_typed(&mut self, id: Id, change: &settings::Change, clock: Clock) -> Done {
        self.edit(&[id.key().name], false, clock, |session| session.apply(change))
    }

    /// Calls `edit`, which sets these `keys`. Then chooses the time to show.
    fn edit(
        &mut self,
        keys: &[&str],
        is_sliding: bool,
        clock: Clock,
        edit: impl FnOnce(&mut Session) -> Edited,
    ) -> Done {
        let start = clock();
        let old_horizon = self.session.horizon();
        let Edited { restarts, refusal } = edit(&mut self.session);
        let restart_ms = if restarts { clock() - start } else { 0.0 };
        let sets = |id: Id| refusal.is_none() && keys.contains(&id.key().name);
        let time = self.session.settings.time();
        let had_picked = self.session.picks_step;
        self.session.picks_step = (had_picked || sets(Id::tab)) && !sets(Id::time) && self.leaves_step_open();
        if restarts {
            self.follow_new_runs(time.filter(|&time| time < old_horizon), is_sliding, clock());
        } else if (sets(Id::step) || sets(Id::tab)) && self.names_step() {
            self.aim(self.session.time, Mode::FindingStep, clock);
        } else if sets(Id::time)
            && let Some(time) = time
        {
            self.aim(time, Mode::Paused, clock);
        } else if had_picked && sets(Id::tab) {
            // The reader did not choose that moment, and the link does not hold it.
            self.aim(END, Mode::Arriving, clock);
        } else {
            self.refresh();
        }
        let gesture = if is_sliding { ChangeKind::Slide } else { ChangeKind::Step };
        let kind = if restarts || sets(Id::tab) {
            gesture
        } else if ZOOM_KEYS.into_iter().any(sets) {
            ChangeKind::Slide
        } else {
            ChangeKind::View
        };
        self.announce(Change { kind, key: keys.first().map(|&key| key.into()) }, restart_ms, sets(Id::tab));
        refusal.map_or(Ok(()), Err)
    }

    /// Sets each pair of `a=1&b=2`, with no decoding.
    pub fn apply(&mut self, keys: &str, clock: Clock) -> Done {
        self.set(&split_pairs(keys), false, clock)
    }

    /// The same, but a change of the method keeps the curves from before as a further run.
    pub fn apply_and_keep(&mut self, keys: &str, clock: Clock) -> Done {
        let pairs = split_pairs(keys);
        let keeping = keeping_curves(&self.session.settings, &pairs);
        self.edit(&key_names(&pairs), false, clock, |session| {
            let edited = session.edit(&pairs);
            if edited.refusal.is_some() {
                return edited;
            }
            let kept = session.apply(&keeping);
            Edited { restarts: edited.restarts || kept.restarts, ..kept }
        })
    }

    /// Plays on from the time shown, or from the start if that is the end.
    pub fn play(&mut self, clock: Clock) -> Done {
        self.play_from(if self.session.shows_end() { 0.0 } else { self.session.time }, clock)
    }

    pub fn play_from(&mut self, time: f64, clock: Clock) -> Done {
        self.aim(time, Mode::Playing, clock);
        self.set_typed(Id::time, &settings::Change::new().time(None), clock)
    }

    pub fn pause(&mut self, clock: Clock) -> Done {
        if self.state() != PlaybackState::Running {
            return Ok(());
        }
        // Rounded down, so that a long run has nothing more to compute.
        let time = self.session.time;
        let lower = time * (1.0 - 10.0_f64.powi(1 - TIME_DIGITS as i32));
        self.seek(rounded(if rounded(time, TIME_DIGITS) <= time { time } else { lower }, TIME_DIGITS), clock)
    }

    /// Pauses at `time`, or as near as the runs go.
    pub fn seek(&mut self, time: f64, clock: Clock) -> Done {
        let time = if time > 0.0 { time.min(self.session.horizon()) } else { 0.0 };
        self.set_typed(Id::time, &settings::Change::new().time(Some(time)), clock)
    }

    /// With the view of one step open, moves by so many of its steps. Otherwise by one that can be seen.
    pub fn step(&mut self, by: f64, clock: Clock) -> Done {
        let Some(shown) = self.session.inspected_step() else {
            let time = self.session.time_after_step();
            return self.seek(time, clock);
        };
        // While the run goes on, the step asked for may lie ahead of the one shown.
        let from = match self.session.settings.step() {
            Some(asked) if !self.session.has_ended() => asked,
            _ => shown as f64,
        };
        let step = (from + by).max(1.0);
        self.set_typed(Id::step, &settings::Change::new().step(Some(step)), clock)
    }

    fn names_step(&self) -> bool {
        self.session.settings.tab() == Tab::Step && self.session.named_step().is_some()
    }

    fn leaves_step_open(&self) -> bool {
        let settings = &self.session.settings;
        settings.tab() == Tab::Step && settings.step().is_none() && settings.time().is_none()
    }

    /// A paused page keeps its time. A slider shows the outcome, and any other change plays it.
    fn follow_new_runs(&mut self, paused_at: Option<f64>, is_sliding: bool, now: f64) {
        if self.names_step() {
            return self.begin(self.session.time, Mode::FindingStep, now);
        }
        if let Some(time) = paused_at {
            return self.begin(time, Mode::Arriving, now);
        }
        self.session.forget_pause();
        if is_sliding || self.reduces_motion {
            self.begin(END, Mode::Arriving, now);
        } else {
            self.begin(0.0, Mode::Playing, now);
        }
    }
}

fn split_pairs(keys: &str) -> Vec<(&str, &str)> {
    keys.split('&').filter_map(|pair| pair.split_once('=')).collect()
}

fn key_names<'a>(pairs: &[(&'a str, &str)]) -> Vec<&'a str> {
    pairs.iter().map(|&(key, _)| key).collect()
}
