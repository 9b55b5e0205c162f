//! A value that the reader has given, and that the runs do not use.

use mas_core::settings::{Key, Kind, Proposal};
use mas_core::{Settings, Warning};

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    /// Its name in a link, such as `n` or `n.2`.
    pub key: String,
    pub text: String,
    pub(super) origin: Origin,
    /// Whether it has yet to be judged. It is then judged even if its key has no effect, so that the settings hold it
    /// for later.
    pub(super) is_new: bool,
    /// Why it does not fit. `None` while its key has no effect.
    pub refusal: Option<Warning>,
    /// Whether it waits only for the rest of its typed system to fit.
    pub(super) is_held_back: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Origin {
    /// It was typed or chosen.
    Typed,
    /// It was typed while its key had no effect. So it implies the choice that gives it one, as a flux does.
    Implying,
    /// It was in use, until a change of another key pushed it out.
    Displaced,
}

impl Entry {
    pub(super) fn new(key: &str, text: &str, origin: Origin) -> Self {
        Self {
            key: key.into(),
            text: text.into(),
            origin,
            is_new: origin != Origin::Displaced,
            refusal: None,
            is_held_back: false,
        }
    }

    pub(super) fn proposal(&self) -> Proposal<'_> {
        let only_if_it_matters = !self.is_new && self.origin != Origin::Implying;
        Proposal { key: &self.key, text: &self.text, only_if_it_matters }
    }

    /// Its key's entry in the settings table.
    pub fn definition(&self) -> &'static Key {
        Key::named(&self.key).expect("the draft keeps only keys of the table")
    }

    /// The number of the further run that it is for.
    pub(super) fn further_run(&self) -> Option<usize> {
        self.key.split_once('.')?.1.parse().ok()
    }

    pub(super) fn goes_with_problem(&self) -> bool {
        goes_with_problem(&self.key)
    }

    /// Whether it is for a further run that `settings` do not have.
    pub(super) fn lacks_run(&self, settings: &Settings) -> bool {
        self.further_run().is_some_and(|run| settings.variants().iter().all(|(number, _)| *number != run))
    }

    /// Whether no field can show it: a list shows the choice in use, and a run that is gone has no fields.
    pub(super) fn is_put_away(&self, settings: &Settings) -> bool {
        self.origin == Origin::Displaced && (is_choice(&self.key) || self.lacks_run(settings))
    }
}

pub(super) fn is_choice(key: &str) -> bool {
    Key::named(key).is_some_and(|key| matches!(key.kind, Kind::Choice(_)))
}

/// Whether a key is put away with its problem. A further run's keys never are.
pub(super) fn goes_with_problem(key: &str) -> bool {
    Key::named(key).is_some_and(|definition| {
        (definition.name == key || definition.is_family()) && definition.goes_with_problem()
    })
}
