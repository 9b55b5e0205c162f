//! Changes of the settings, by a link or a key, and what follows from them.

use mas_core::settings::{Change, Id, Tab};
use mas_core::{Problem, Refused, Settings, Warning};

use super::{Session, classic};
use crate::runs::further::key_named;

/// Setting one of these poses a new problem, so what was refused of the old one no longer matters.
const POSING_KEYS: [Id; 5] = [Id::preset, Id::equation, Id::flux_formula, Id::initial, Id::initial_formula];

impl Session {
    /// Replaces all settings with a link's. Returns whether the runs restart.
    pub fn open(&mut self, link: &str) -> Result<bool, Refused> {
        let opened = self.built_in.overlaid(link)?;
        self.warnings = opened.warnings;
        // A notice gives this message, with a button, so the warning would only repeat it.
        if let Some(message) = opened.settings.idle_motion() {
            self.warnings.retain(|warning| warning.message != message);
        }
        let refusals = self.warnings.iter().filter(|warning| warning.changes_problem);
        self.refused = refusals.map(|warning| warning.key.clone()).collect();
        Ok(self.adopt(opened.settings))
    }

    /// Changes one key, from text as the reader typed it. Returns whether the runs restart.
    pub fn set(&mut self, key: &str, value: &str) -> Result<bool, Warning> {
        let mut settings = self.settings.clone();
        if let Err(warning) = settings.set(key, value) {
            if warning.changes_problem && !self.refused.contains(&warning.key) {
                self.refused.push(warning.key.clone());
            }
            return Err(warning);
        }

        let id = key_named(key).map(|key| key.id);
        if id.is_some_and(|id| POSING_KEYS.contains(&id)) {
            self.refused.clear();
        } else {
            self.refused.retain(|refused| !refused.eq_ignore_ascii_case(key));
        }
        self.adopt_edited(settings, |asked| id == Some(asked))
    }

    /// Makes a change that comes from our own code. Returns whether the runs restart.
    pub(crate) fn apply(&mut self, change: &Change) -> Result<bool, Warning> {
        let mut settings = self.settings.clone();
        settings.apply(change)?;
        self.adopt_edited(settings, |id| change.sets(id))
    }

    /// Takes the time and the step out of the link.
    pub(crate) fn forget_pause(&mut self) {
        self.settings.apply(&Change::new().time(None).step(None)).expect("both keys may be unset");
    }

    /// Updates the keys that depend on those just set, and adopts the result. Returns whether the runs restart.
    fn adopt_edited(
        &mut self,
        mut settings: Settings,
        was_set: impl Fn(Id) -> bool,
    ) -> Result<bool, Warning> {
        if was_set(Id::equation) {
            classic::pose(&mut settings, self.settings.equation());
        }
        // A step and a time both say where the page is paused, so only one of them is kept.
        if was_set(Id::time) {
            settings.set_step(None)?;
        } else if was_set(Id::step) {
            settings.set_time(None)?;
        } else if was_set(Id::tab) && settings.tab() != Tab::Step && settings.step().is_some() {
            settings.apply(&Change::new().step(None).time(Some(self.time)))?;
        }

        let restarts = self.adopt(settings);
        if restarts {
            self.warnings.clear();
        }
        Ok(restarts)
    }

    /// Returns whether the runs restart.
    fn adopt(&mut self, settings: Settings) -> bool {
        let restarts = self.runs.is_empty() || !settings.same_runs(&self.settings);
        let changes_tab = settings.tab() != self.settings.tab();
        let changes_ladder = settings.ladder() != self.settings.ladder();
        if changes_ladder {
            self.studies.ladder = None;
        }
        self.settings = settings;
        self.draft = None;
        self.forget_other_times();
        if restarts {
            self.start_runs();
        } else if changes_tab || changes_ladder {
            self.open_view();
        }
        restarts
    }

    /// Tries a value in the previews alone. The runs stay as they are.
    pub fn preview(&mut self, key: &str, value: &str) -> Result<(), Warning> {
        let settings = self.settings.clone().with(key, value)?;
        self.draft = Some(Problem::new(&settings));
        Ok(())
    }

    /// The problem that the previews show.
    pub fn previewed(&self) -> &Problem {
        self.draft.as_ref().unwrap_or(self.problem())
    }

    /// A link that opens these settings both here and on any other copy of the page.
    pub fn link(&self, settings: &Settings) -> String {
        settings.link_over(&self.built_in)
    }
}
