//! All that the reader has typed, beyond the settings that the runs use.
//!
//! A value that is refused, or that another change pushes out, waits here. Each change judges all that waits
//! again, so a value is taken as soon as it fits, and what a choice has put away comes back with that choice.

mod entry;
mod shelf;
mod speed;
mod system;

use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;

use mas_core::settings::{Id, Key, Ruling};
use mas_core::{Equation, Settings, Warning};

pub(crate) use self::entry::Entry;
use self::entry::{Origin, goes_with_problem, is_choice};
use self::shelf::{Shelf, ShelvedProblem, share_problem};
pub(crate) use self::speed::field_of;

/// Setting one of these poses a new problem, so what a link failed to pose no longer matters.
const POSING_KEYS: [Id; 5] = [Id::preset, Id::equation, Id::flux_formula, Id::initial, Id::initial_formula];

#[derive(Default)]
pub(crate) struct Draft {
    /// Oldest first. A key has two entries when both its value and the text that was to replace it are put away.
    waiting: Vec<Entry>,
    /// The text that each value in use was typed as.
    typed: BTreeMap<String, String>,
    shelf: Shelf,
    /// The keys of the problem that the link gave and that could not be used, as the link spells them.
    refused_in_link: Vec<String>,
}

impl Draft {
    /// Starts on the settings of a link. Refused text goes, and what a choice has put away stays.
    pub fn open(&mut self, settings: &Settings, warnings: &[Warning]) {
        let was_in_use = |entry: &Entry| entry.origin == Origin::Displaced;
        self.waiting.retain(|entry| was_in_use(entry) && !settings.key_matters(&entry.key));
        for entry in &mut self.waiting {
            entry.refusal = None;
            entry.is_held_back = false;
        }
        self.shelf.retain_entries(was_in_use);
        self.typed.clear();
        let refusals = warnings.iter().filter(|warning| warning.changes_problem);
        self.refused_in_link = refusals.map(|warning| warning.key.clone()).collect();
    }

    /// Keeps a link's text that was refused, so that it is taken as soon as it fits.
    pub fn keep_waiting(&mut self, settings: &Settings, key: &str, text: &str) {
        let entry = Entry::new(key, text, Origin::Implying);
        if let Some(Ruling::Refused(warning)) = settings.judge(&[entry.proposal()]).1.pop() {
            self.waiting.push(Entry { refusal: Some(warning), is_new: false, ..entry });
        }
    }

    /// Enters each key's text. Returns the settings to use in place of `current`, and why the first of these
    /// texts that does not fit is refused.
    pub fn revise(&mut self, current: &Settings, pairs: &[(&str, &str)]) -> (Settings, Option<Warning>) {
        if let Some(&(key, text)) = pairs.iter().find(|(key, _)| Key::named(key).is_none()) {
            return (current.clone(), current.clone().set(key, text).err());
        }
        let pairs = &Vec::from_iter(pairs.iter().flat_map(|&(key, text)| speed::split(current, key, text)));
        let text_for = |id: Id| pairs.iter().rfind(|(key, _)| *key == id.key().name).map(|&(_, text)| text);
        // A preset sets other keys on purpose, and so displaces nothing.
        let sets_preset = text_for(Id::preset).is_some();
        let mut settings = current.clone();
        if sets_preset {
            self.waiting.clear();
            self.typed.clear();
        } else if let Some(equation) = text_for(Id::equation).and_then(equation_named)
            && !share_problem(equation, current.equation())
        {
            settings = self.change_law(current, equation);
        }
        if pairs.iter().any(|(key, _)| is_choice(key) && goes_with_problem(key)) {
            self.withdraw_implied_choices();
        }
        for &(key, text) in pairs {
            self.enter(&settings, key, text);
        }

        let settings = self.settle(settings, !sets_preset);
        let refusal = pairs.iter().find_map(|(key, _)| self.entry(key)?.refusal.clone());
        self.waiting.retain(|entry| entry.origin == Origin::Displaced || !entry.lacks_run(&settings));
        (settings, refusal)
    }

    /// The entries whose fields show them with an error.
    pub fn refused<'a>(&'a self, settings: &'a Settings) -> impl Iterator<Item = (&'a Entry, &'a Warning)> {
        let shown = self.latest().filter(|entry| !entry.is_put_away(settings));
        shown.filter_map(|entry| Some((entry, entry.refusal.as_ref()?)))
    }

    /// The entries that would have an effect if they fitted, and that no field shows.
    pub fn put_away<'a>(&'a self, settings: &'a Settings) -> impl Iterator<Item = &'a Entry> {
        self.latest().filter(|entry| entry.refusal.is_some() && entry.is_put_away(settings))
    }

    /// Each key whose value in use was typed, with that text.
    pub fn typed(&self) -> impl Iterator<Item = (&str, &str)> {
        self.typed.iter().map(|(key, text)| (key.as_str(), text.as_str()))
    }

    pub fn refused_in_link(&self) -> &[String] {
        &self.refused_in_link
    }

    /// The number for another further run. One whose run is put away is given last.
    pub fn free_run(&self, settings: &Settings) -> Option<usize> {
        let is_kept = |run: &usize| self.waiting.iter().any(|entry| entry.further_run() == Some(*run));
        settings.free_variants().find(|run| !is_kept(run)).or(settings.free_variant())
    }

    fn entry(&self, key: &str) -> Option<&Entry> {
        self.waiting.iter().rfind(|entry| entry.key == key)
    }

    /// The last entry of each key.
    fn latest(&self) -> impl Iterator<Item = &Entry> {
        let is_last = |entry: &&Entry| self.entry(&entry.key).is_some_and(|last| std::ptr::eq(last, *entry));
        self.waiting.iter().filter(is_last)
    }

    fn enter(&mut self, settings: &Settings, key: &str, text: &str) {
        if key == Id::variable_names.key().name {
            self.reopen_system(settings);
        }
        self.waiting
            .retain(|entry| field_of(&entry.key) != field_of(key) || entry.is_new && entry.key != key);
        self.refused_in_link.retain(|refused| !refused.eq_ignore_ascii_case(key));
        if POSING_KEYS.iter().any(|id| id.key().name == key) {
            self.refused_in_link.clear();
        }
        let origin =
            if self.reading_settings(settings).key_matters(key) { Origin::Typed } else { Origin::Implying };
        self.waiting.push(Entry::new(key, text, origin));
    }

    /// A choice that the reader makes wins over one that an earlier text implies.
    fn withdraw_implied_choices(&mut self) {
        for entry in self.waiting.iter_mut().filter(|entry| entry.origin == Origin::Implying) {
            entry.origin = Origin::Typed;
        }
    }

    /// Shelves the problem of `current`, and poses the one for this equation.
    fn change_law(&mut self, current: &Settings, equation: Equation) -> Settings {
        let (waiting, other_waiting) =
            take(&mut self.waiting).into_iter().partition(Entry::goes_with_problem);
        let (typed, other_typed) =
            take(&mut self.typed).into_iter().partition(|(key, _)| goes_with_problem(key));
        let next =
            self.shelf.exchange(ShelvedProblem { settings: current.clone(), waiting, typed }, equation);
        self.waiting = other_waiting;
        self.waiting.extend(next.waiting);
        self.typed = other_typed;
        self.typed.extend(next.typed);

        let posed = current.with_problem_of(&next.settings);
        for key in current.keys_changed_in(&posed).iter().filter(|key| !goes_with_problem(key)) {
            self.displace(current, key);
        }
        posed
    }

    /// Judges all that waits, again and again until nothing more is taken.
    fn settle(&mut self, mut settings: Settings, keeps_displaced: bool) -> Settings {
        // A key is displaced once at most, so that two values cannot push each other out for ever.
        let mut displaced_keys = BTreeSet::new();
        loop {
            let proposals: Vec<_> = self.waiting.iter().map(Entry::proposal).collect();
            let (next, rulings) = settings.judge(&proposals);
            let taken_keys = self.record(rulings);
            if taken_keys.is_empty() {
                return settings;
            }
            for key in settings.keys_changed_in(&next) {
                // A choice follows only from a text that implies it, and so was asked for.
                let was_asked = taken_keys.contains(&key) || is_choice(&key);
                if keeps_displaced && !was_asked && displaced_keys.insert(key.clone()) {
                    self.displace(&settings, &key);
                }
            }
            settings = next;
        }
    }

    /// Notes the ruling on each waiting entry, and returns the keys of those that were taken.
    fn record(&mut self, rulings: Vec<Ruling>) -> BTreeSet<String> {
        let mut taken_keys = BTreeSet::new();
        for (entry, ruling) in take(&mut self.waiting).into_iter().zip(rulings) {
            let is_held_back = ruling == Ruling::HeldBack;
            let refusal = match ruling {
                Ruling::Refused(warning) => Some(warning),
                Ruling::PassedOver | Ruling::HeldBack => None,
                Ruling::Taken => {
                    self.waiting.retain(|earlier| earlier.key != entry.key);
                    taken_keys.insert(entry.key.clone());
                    self.typed.insert(entry.key, entry.text);
                    continue;
                }
            };
            self.waiting.push(Entry { refusal, is_held_back, is_new: false, ..entry });
        }
        taken_keys
    }

    /// Keeps the value that a key has in `before`, unless nobody gave it that value.
    fn displace(&mut self, before: &Settings, key: &str) {
        let was_typed = self.typed.remove(key).is_some();
        if let Some(text) = before.text(key).filter(|_| was_typed || !before.is_automatic(key)) {
            self.waiting.insert(0, Entry::new(key, &text, Origin::Displaced));
        }
    }
}

fn equation_named(text: &str) -> Option<Equation> {
    Some(Settings::default().with(Id::equation.key().name, text).ok()?.equation())
}
