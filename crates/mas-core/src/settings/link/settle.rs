//! From a link's pairs to settings that keep every constraint, whatever the order of the pairs.

use std::collections::BTreeMap;

use super::doubts;
use super::pairs::Pair;
use crate::equations::Equation;
use crate::settings::constraints::{self, RunConstraint};
use crate::settings::following::with_members_in_order_of_effect;
use crate::settings::slot::Slot;
use crate::settings::value::Value;
use crate::settings::{Id, Settings, Warning};

/// Lays a link's pairs over `base`. While a constraint is broken, it gives up one value at a time, and adds a
/// warning for each.
pub(super) fn settle(
    base: &Settings,
    pairs: BTreeMap<Slot, Vec<Pair>>,
    warnings: &mut Vec<Warning>,
) -> Settings {
    let mut overlay = Overlay::new(base, pairs);
    let mut settings = overlay.settings();
    // The link's names win over a formula of `base` that cannot be read with them.
    for (slot, cause) in settings.clone().unreadable_formulas() {
        overlay.entry(slot).reset = Some(Reset { text: settings.text_of(slot), cause: cause.to_string() });
        settings = overlay.settings();
    }
    for constraint in constraints::all() {
        while let Err(cause) = constraint.check(&settings) {
            if let Some(slot) = overlay.culprit(constraint) {
                overlay.refuse(slot, cause);
            } else if let Some(slot) = constraint.suspects().find(|&slot| !overlay.is_reset(slot)) {
                overlay.entry(slot).reset = Some(Reset { text: settings.text_of(slot), cause });
            } else {
                break;
            }
            settings = overlay.settings();
        }
    }
    for (&slot, entry) in &overlay.entries {
        warnings.extend(entry.warnings(slot, &settings));
    }
    settings
}

/// What a link says, on top of the settings that it starts from.
#[derive(Clone)]
struct Overlay<'a> {
    base: &'a Settings,
    entries: BTreeMap<Slot, Entry>,
}

impl<'a> Overlay<'a> {
    fn new(base: &'a Settings, mut pairs: BTreeMap<Slot, Vec<Pair>>) -> Self {
        let mut overlay = Self { base, entries: BTreeMap::new() };
        // A preset replaces the names of `base` by its own, and the other two decide the variables.
        for slot in [Id::preset, Id::variable_names, Id::equation].map(Slot::from) {
            if let Some(pairs) = pairs.get(&slot) {
                overlay.entries.insert(slot, Entry::new(slot, pairs.clone(), base));
            }
        }
        // Without its variables, there is no telling whether a formula is right.
        pairs.retain(|&slot, _| !overlay.is_given_up(slot));
        let texts =
            pairs.iter().flat_map(|(&slot, pairs)| pairs.iter().map(move |pair| (slot, &*pair.value)));
        let declared = overlay.settings().with_declarations(texts);
        overlay.entries =
            pairs.into_iter().map(|(slot, pairs)| (slot, Entry::new(slot, pairs, &declared))).collect();
        overlay
    }

    /// The settings that it gives so far, which may break constraints.
    fn settings(&self) -> Settings {
        let names_preset = self.winner(Id::preset.into()).is_some();
        let mut settings = if names_preset { Settings::default() } else { self.base.clone() };
        for slot in with_members_in_order_of_effect(self.entries.keys().copied()) {
            if let Some(value) = self.winner(slot) {
                settings.assign(slot, value.clone());
            } else if slot == Id::variable_names && self.has_given_up_system() {
                settings.clear_typed_system();
                settings.assign(Id::equation.into(), Value::Choice(Equation::System as usize));
            } else if self.is_reset(slot) && !self.is_given_up(slot) {
                settings.assign(slot, slot.default_value());
            }
        }
        settings
    }

    /// The link's value to refuse for a broken constraint: the first suspect whose refusal mends it, or else
    /// the first. `None` if the link gives no suspect a value.
    fn culprit(&self, constraint: RunConstraint) -> Option<Slot> {
        let named = |suspect: Slot| self.entries.keys().copied().filter(move |slot| slot.holder() == suspect);
        let suspects: Vec<Slot> =
            constraint.suspects().flat_map(named).filter(|&slot| self.winner(slot).is_some()).collect();
        for &slot in &suspects {
            let mut trial = self.clone();
            trial.refuse(slot, String::new());
            // A key that is given several times may have to lose all of its values.
            while constraint.check(&trial.settings()).is_err() && trial.winner(slot).is_some() {
                trial.refuse(slot, String::new());
            }
            if constraint.check(&trial.settings()).is_ok() {
                return Some(slot);
            }
        }
        suspects.first().copied()
    }

    fn refuse(&mut self, slot: Slot, cause: String) {
        let entry = self.entry(slot);
        entry.refuse_winner(cause);
        // The formulas were read for those variables, so no earlier `vars` can take their place.
        if slot == Id::variable_names {
            entry.candidates.retain(|candidate| candidate.value.is_err());
        }
    }

    fn entry(&mut self, slot: Slot) -> &mut Entry {
        self.entries.entry(slot).or_default()
    }

    fn winner(&self, slot: Slot) -> Option<&Value> {
        self.entries.get(&slot)?.winner().filter(|_| !self.is_given_up(slot))
    }

    fn is_given_up(&self, slot: Slot) -> bool {
        slot.member.is_some() && slot.key().is_of_typed_system() && self.has_given_up_system()
    }

    /// Whether `vars` was refused or reset. The formulas go with it, and the example takes the system's place.
    fn has_given_up_system(&self) -> bool {
        self.entries.get(&Id::variable_names.into()).is_some_and(|entry| entry.winner().is_none())
    }

    fn is_reset(&self, slot: Slot) -> bool {
        self.entries.get(&slot).is_some_and(|entry| entry.reset.is_some())
    }
}

/// What the link says of one slot.
#[derive(Clone, Default)]
struct Entry {
    /// In the order of the link.
    candidates: Vec<Candidate>,
    reset: Option<Reset>,
}

#[derive(Clone)]
struct Candidate {
    pair: Pair,
    /// Its value, or why it cannot be used.
    value: Result<Value, String>,
}

/// A value that the link did not give, but made unusable. Its slot goes back to the default.
#[derive(Clone)]
struct Reset {
    text: String,
    cause: String,
}

impl Entry {
    fn new(slot: Slot, pairs: Vec<Pair>, declared: &Settings) -> Self {
        let candidate = |pair: Pair| Candidate { value: declared.read(slot, &pair.value), pair };
        Self { candidates: pairs.into_iter().map(candidate).collect(), reset: None }
    }

    /// The last usable value wins, so that a key can be changed by adding it to the end of a link.
    fn winner(&self) -> Option<&Value> {
        self.candidates.iter().rev().find_map(|candidate| candidate.value.as_ref().ok())
    }

    fn refuse_winner(&mut self, cause: String) {
        if let Some(winner) = self.candidates.iter_mut().rfind(|candidate| candidate.value.is_ok()) {
            winner.value = Err(cause);
        }
    }

    fn warnings(&self, slot: Slot, settings: &Settings) -> Vec<Warning> {
        // If the link's last word on the key is used, the problem is the one that was meant.
        let is_last_used = self.candidates.last().is_some_and(|last| last.value.is_ok());
        let unusable = |typed: &str, given: &str, cause: &str| match self.winner() {
            None if slot == Id::variable_names => Warning::unusable_system(typed, given, cause),
            _ => Warning::unusable(typed, slot, given, cause, settings),
        };
        let mut warnings = Vec::new();
        for Candidate { pair, value } in &self.candidates {
            let cause = match value {
                Ok(value) if Some(value) == self.winner() => {
                    warnings.extend(doubts::about(pair, value));
                    continue;
                }
                Ok(_) => "the key is given again later",
                Err(cause) => cause,
            };
            let mut warning = unusable(&pair.typed, &pair.value, cause);
            if is_last_used {
                warning.changes_problem = false;
            }
            warnings.push(warning);
        }
        if let Some(Reset { text, cause }) = &self.reset {
            warnings.push(unusable(&slot.to_string(), text, cause));
        }
        warnings
    }
}
