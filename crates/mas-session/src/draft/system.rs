//! A typed system in the making. It is used only as a whole, so its parts wait here until all of them fit.

use std::borrow::Cow;

use mas_core::Settings;
use mas_core::settings::{Id, Key, Proposal, Ruling};

use super::Draft;
use super::entry::{Entry, Origin};

impl Draft {
    /// The settings with which a field's text is read: those in use, with the variables that were last typed.
    pub fn reading_settings<'a>(&self, settings: &'a Settings) -> Cow<'a, Settings> {
        let names = self.entry(Id::variable_names.key().name).filter(|entry| entry.is_wanted());
        let declared = names.and_then(|entry| settings.with_variables_declared(&entry.text));
        declared.map_or(Cow::Borrowed(settings), Cow::Owned)
    }

    /// The entries whose fields show them with no error, though they are not in use.
    pub fn held_back(&self) -> impl Iterator<Item = &Entry> {
        self.latest().filter(|entry| entry.is_held_back)
    }

    /// What must be judged together with a new text for this key.
    pub fn companions(&self, key: &str) -> Vec<Proposal<'_>> {
        let is_of_system = Key::named(key).is_some_and(Key::is_of_typed_system);
        let others =
            self.latest().filter(|entry| entry.key != key && entry.definition().is_of_typed_system());
        others.filter(|_| is_of_system).map(Entry::proposal).collect()
    }

    /// Keeps a link's system that was refused, for the reader to mend. From here on its fields say what is wrong.
    pub fn keep_system(&mut self, settings: &Settings, pairs: &[(String, String)]) {
        let entry =
            |(key, text): &(String, String)| Entry { is_new: false, ..Entry::new(key, text, Origin::Typed) };
        let entries: Vec<Entry> = pairs.iter().map(entry).collect();
        let (_, rulings) = settings.judge(&Vec::from_iter(entries.iter().map(Entry::proposal)));
        if rulings.iter().any(|ruling| matches!(ruling, Ruling::Refused(_))) {
            self.refused_in_link.retain(|key| !Key::named(key).is_some_and(Key::is_of_typed_system));
        }
        for (entry, ruling) in entries.into_iter().zip(rulings) {
            match ruling {
                Ruling::Taken => {}
                Ruling::PassedOver => self.waiting.push(entry),
                Ruling::HeldBack => self.waiting.push(Entry { is_held_back: true, ..entry }),
                Ruling::Refused(warning) => self.waiting.push(Entry { refusal: Some(warning), ..entry }),
            }
        }
    }

    /// Has each formula in use judged again, so that one which other variables leave unreadable says so at its field.
    pub(super) fn reopen_system(&mut self, settings: &Settings) {
        for (key, text) in settings.system_formulas() {
            if self.entry(&key).is_none() {
                let text = self.typed.get(&key).unwrap_or(&text);
                self.waiting.insert(0, Entry::new(&key, text, Origin::Displaced));
            }
        }
    }
}

impl Entry {
    /// Whether its key had an effect when it was last judged, or it has yet to be judged.
    fn is_wanted(&self) -> bool {
        self.is_new || self.is_held_back || self.refusal.is_some()
    }
}
