//! Changes of the settings, by a link or a key, and what follows from them.

use mas_core::settings::{Change, Id, Proposal, Ruling, Tab};
use mas_core::{Problem, Refused, Settings, Warning};

use super::{Session, zoom};
use crate::draft::Draft;

/// What came of an edit. Some keys may have been taken although another was refused.
pub(crate) struct Edited {
    pub restarts: bool,
    /// Why the first value that does not fit is refused. The draft keeps it.
    pub refusal: Option<Warning>,
}

impl Session {
    /// Replaces all settings with a link's. Returns whether the runs restart.
    pub fn open(&mut self, link: &str) -> Result<bool, Refused> {
        let opened = self.built_in.overlaid(link)?;
        self.warnings = opened.warnings;
        // A notice gives this message, with a button, so the warning would only repeat it.
        for conflict in opened.settings.conflicts() {
            let message = opened.settings.conflict_message(&conflict);
            self.warnings.retain(|warning| warning.message != message);
        }
        self.draft.open(&opened.settings, &self.warnings);
        for (key, text) in &opened.unanswered {
            self.draft.keep_waiting(&opened.settings, key, text);
        }
        self.draft.keep_system(&opened.settings, &opened.refused_system);
        Ok(self.adopt(opened.settings))
    }

    /// Forgets all that was typed and is not in use.
    pub(crate) fn discard_draft(&mut self) {
        self.draft = Draft::default();
    }

    /// Changes one key, from text as the reader typed it. Returns whether the runs restart.
    pub fn set(&mut self, key: &str, value: &str) -> Result<bool, Warning> {
        let Edited { restarts, refusal } = self.edit(&[(key, value)]);
        refusal.map_or(Ok(restarts), Err)
    }

    /// Enters each key's text into the draft, as one change, and adopts the settings that come of it.
    pub(crate) fn edit(&mut self, pairs: &[(&str, &str)]) -> Edited {
        let (mut settings, refusal) = self.draft.revise(&self.settings, pairs);
        let was_set = |id: Id| refusal.is_none() && pairs.iter().any(|(key, _)| *key == id.key().name);
        let following =
            zoom::following_problem(&self.settings, &settings).then(self.pause_after(&settings, was_set));
        settings.apply(&following).expect("no constraint involves the zoom or the pause");

        let restarts = self.adopt(settings);
        if restarts {
            self.warnings.clear();
        }
        Edited { restarts, refusal }
    }

    /// Makes a change that comes from our own code.
    pub(crate) fn apply(&mut self, change: &Change) -> Edited {
        let pairs = change.pairs();
        let pairs: Vec<(&str, &str)> =
            pairs.iter().map(|(key, text)| (key.as_str(), text.as_str())).collect();
        self.edit(&pairs)
    }

    /// Takes the time and the step out of the link.
    pub(crate) fn forget_pause(&mut self) {
        self.settings.apply(&Change::new().time(None).step(None)).expect("both keys may be unset");
    }

    /// A step and a time both say where the page is paused, so only one of them is kept.
    fn pause_after(&self, settings: &Settings, was_set: impl Fn(Id) -> bool) -> Change {
        if was_set(Id::time) {
            Change::new().step(None)
        } else if was_set(Id::step) {
            Change::new().time(None)
        } else if was_set(Id::tab) && settings.tab() != Tab::Step && settings.step().is_some() {
            Change::new().step(None).time(Some(self.time))
        } else {
            Change::new()
        }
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
        self.preview = None;
        self.forget_other_times();
        if restarts {
            self.start_runs();
        } else if changes_tab || changes_ladder {
            self.open_view();
        }
        restarts
    }

    /// Tries a value in the previews alone. The runs stay as they are.
    pub fn preview(&mut self, key: &str, text: &str) -> Result<(), Warning> {
        let mut proposals = self.draft.companions(key);
        proposals.push(Proposal { key, text, only_if_it_matters: false });
        let (settings, mut rulings) = self.settings.judge(&proposals);
        if let Some(Ruling::Refused(warning)) = rulings.pop() {
            return Err(warning);
        }
        self.preview = Some(Problem::new(&settings));
        Ok(())
    }

    /// The problem that the previews show.
    pub fn previewed(&self) -> &Problem {
        self.preview.as_ref().unwrap_or(self.problem())
    }

    /// A link that opens these settings both here and on any other copy of the page.
    pub fn link(&self, settings: &Settings) -> String {
        settings.link_over(&self.built_in)
    }
}
