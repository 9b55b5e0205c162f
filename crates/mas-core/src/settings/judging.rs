//! Judges several typed values together, for a form that keeps what it cannot use yet.

use std::collections::{BTreeMap, BTreeSet};

use super::constraints::{self, RunConstraint};
use super::following::{FORMULA_CHOICES, slots_in_order_of_effect};
use super::slot::Slot;
use super::value::Value;
use super::{Id, Kind, Settings, Warning};

/// A text that is offered as the value of a key, such as `n` or `n.2`.
#[derive(Clone, Copy, Debug)]
pub struct Proposal<'a> {
    /// The key's name in a link.
    pub key: &'a str,
    /// The value, as it was typed.
    pub text: &'a str,
    /// Whether it is passed over while its key has no effect.
    pub only_if_it_matters: bool,
}

/// What became of a [`Proposal`].
#[derive(Clone, Debug, PartialEq)]
pub enum Ruling {
    /// The settings hold it, unless a later proposal for its key was taken too.
    Taken,
    /// The message is worded to stand beside the key's field, and names no key.
    Refused(Warning),
    /// Its key has no effect.
    PassedOver,
    /// It is part of a typed system, of which another part is refused.
    HeldBack,
}

/// A proposal for a key that exists.
struct Candidate<'a> {
    /// Its place among the proposals.
    index: usize,
    slot: Slot,
    text: &'a str,
    /// The constraint that it has been blamed for.
    blame: Option<String>,
    /// Its value in the latest trial, or why it has none.
    value: Result<Value, String>,
    only_if_it_matters: bool,
    is_passed_over: bool,
    /// Whether it is left out of all further trials, with the rest of its typed system.
    is_held_back: bool,
}

impl Candidate<'_> {
    fn is_assigned(&self) -> bool {
        self.value.is_ok() && !self.is_passed_over && !self.is_held_back
    }

    fn is_of_typed_system(&self) -> bool {
        self.slot.key().is_of_typed_system()
    }
}

impl Settings {
    /// These settings with all of the proposals that fit together, and a ruling on each. Of two that do not fit
    /// together, the later is refused, unless the constraint between them blames the other. A typed system's
    /// proposals are taken together or not at all, so that a refusal speaks of that system and of no mixture.
    #[doc(hidden)]
    pub fn judge(&self, proposals: &[Proposal]) -> (Self, Vec<Ruling>) {
        let mut rulings = vec![Ruling::Taken; proposals.len()];
        let mut candidates = Vec::new();
        for (index, &Proposal { key, text, only_if_it_matters }) in proposals.iter().enumerate() {
            let Some(slot) = Slot::named(key) else {
                rulings[index] = Ruling::Refused(Warning::unknown_key(key));
                continue;
            };
            let value = Ok(Value::Unset);
            candidates.push(Candidate {
                index,
                slot,
                text,
                blame: None,
                value,
                only_if_it_matters,
                is_passed_over: false,
                is_held_back: false,
            });
        }
        if candidates.len() > 1 {
            let order = slots_in_order_of_effect();
            candidates
                .sort_by_key(|candidate| order.iter().position(|&slot| slot == candidate.slot.holder()));
        }

        let settings = loop {
            let trial = self.with_candidates(&mut candidates);
            if trial.has_unreadable_system(&candidates) {
                hold_back_system(&mut candidates);
                continue;
            }
            let Some((constraint, cause)) = trial.first_broken_since(self) else { break trial };
            let culprit = culprit(&mut candidates, constraint, trial.faulty_system_slot(constraint));
            culprit.value = Err(cause.clone());
            culprit.blame = Some(cause);
            if culprit.is_of_typed_system() {
                hold_back_system(&mut candidates);
            }
        };
        for Candidate { index, slot, value, is_passed_over, is_held_back, .. } in candidates {
            if is_passed_over {
                rulings[index] = Ruling::PassedOver;
            } else if let Err(cause) = value {
                rulings[index] = Ruling::Refused(Warning::beside_field(slot, &cause, &settings));
            } else if is_held_back {
                rulings[index] = Ruling::HeldBack;
            }
        }
        (settings, rulings)
    }

    /// Whether a key such as `pw` or `pw.2` has any effect, given the others.
    #[doc(hidden)]
    pub fn key_matters(&self, key: &str) -> bool {
        Slot::named(key).is_some_and(|slot| self.slot_matters(slot))
    }

    /// The names of the keys whose values differ in `other`.
    #[doc(hidden)]
    pub fn keys_changed_in(&self, other: &Self) -> Vec<String> {
        self.slots_changed_in(other).map(|slot| slot.to_string()).collect()
    }

    /// Whether a key has the value that it gets when nobody gives it one.
    #[doc(hidden)]
    pub fn is_automatic(&self, key: &str) -> bool {
        match Slot::named(key) {
            Some(slot) if slot == Id::x0 => self.x0() == self.domain().place(0.5),
            Some(slot) => self.values[slot] == slot.default_value(),
            None => true,
        }
    }

    /// These settings with all that [goes with the problem](super::Key::goes_with_problem) taken from `other`.
    /// What that problem cannot take of the method goes back to its default.
    #[doc(hidden)]
    pub fn with_problem_of(&self, other: &Self) -> Self {
        let mut posed = self.clone();
        for slot in Slot::all().filter(|slot| !slot.is_further() && slot.key().goes_with_problem()) {
            posed.values[slot] = other.values[slot].clone();
        }
        posed.reread_formulas();
        for (slot, _) in posed.clone().unreadable_formulas() {
            posed.assign(slot, slot.default_value());
        }
        for constraint in constraints::all() {
            for suspect in constraint.suspects() {
                if constraint.check(&posed).is_ok() {
                    break;
                }
                posed.values[suspect] = suspect.default_value();
            }
        }
        posed
    }

    fn slot_matters(&self, slot: Slot) -> bool {
        if self.check_is_variable(slot).is_err() {
            return false;
        }
        if slot.is_further() { slot.key().matters(&self.of_run(slot.run)) } else { slot.key().matters(self) }
    }

    fn slots_changed_in(&self, other: &Self) -> impl Iterator<Item = Slot> {
        let slots: BTreeSet<Slot> = self.slots().chain(other.slots()).collect();
        slots.into_iter().filter(|&slot| self.values[slot] != other.values[slot])
    }

    /// Assigns each candidate in turn, and notes which are passed over. The result may break constraints.
    fn with_candidates(&self, candidates: &mut [Candidate]) -> Self {
        let mut trial = self.clone();
        for candidate in candidates.iter_mut().filter(|candidate| !candidate.is_held_back) {
            // A formula is read with the names that this trial has taken.
            candidate.value = candidate
                .blame
                .clone()
                .map_or_else(|| read_field(&trial, candidate.slot, candidate.text), Err);
            candidate.is_passed_over = candidate.only_if_it_matters && !trial.slot_matters(candidate.slot);
            if let (Ok(value), false) = (&candidate.value, candidate.is_passed_over) {
                trial.assign(candidate.slot, value.clone());
            }
        }
        trial
    }

    /// Whether the last text for the variables, or for a formula of one of them, has no value in this trial.
    fn has_unreadable_system(&self, candidates: &[Candidate]) -> bool {
        let of_system = candidates.iter().filter(|candidate| candidate.is_of_typed_system());
        let last_of_each: BTreeMap<Slot, &Candidate> =
            of_system.map(|candidate| (candidate.slot, candidate)).collect();
        last_of_each.values().any(|last| {
            let counts =
                !last.is_held_back && !last.is_passed_over && self.check_is_variable(last.slot).is_ok();
            counts && last.value.is_err()
        })
    }

    /// The one formula of a typed system that breaks this constraint, if there is such a formula.
    fn faulty_system_slot(&self, constraint: RunConstraint) -> Option<Slot> {
        constraint.suspects().find(|&slot| slot == Id::system_fluxes)?;
        self.check_typed_system().err()?.slot
    }

    /// The first constraint that the changes since `before` have broken, and how.
    fn first_broken_since(&self, before: &Self) -> Option<(RunConstraint, String)> {
        let changed: Vec<Slot> = before.slots_changed_in(self).collect();
        constraints::all()
            .filter(|constraint| changed.iter().any(|&slot| constraint.depends_on(slot)))
            .find_map(|constraint| Some((constraint, constraint.check(self).err()?)))
    }
}

fn hold_back_system(candidates: &mut [Candidate]) {
    let lacks_names = candidates
        .iter()
        .rfind(|candidate| candidate.slot == Id::variable_names)
        .is_some_and(|names| names.value.is_err() && names.blame.is_none());
    for candidate in candidates.iter_mut().filter(|candidate| candidate.is_of_typed_system()) {
        candidate.is_held_back = true;
        // Without its variables, there is no telling whether a formula is right.
        if lacks_names && candidate.slot != Id::variable_names {
            candidate.value = Ok(Value::Unset);
        }
    }
}

/// The value that the text of a field names, or why it names none.
fn read_field(settings: &Settings, slot: Slot, text: &str) -> Result<Value, String> {
    // In a link an empty formula means none, which here would undo the choice that shows its field.
    if text.trim().is_empty() && FORMULA_CHOICES.iter().any(|pair| slot == pair.formula) {
        return Err("type a formula".into());
    }
    if text.trim().is_empty() && slot == Id::variable_names {
        return Err("name two or three variables".into());
    }
    settings.read(slot, text).map_err(|cause| match &slot.key().kind {
        Kind::Number(numbers) => format!("{cause}. Type {}", numbers.describe()),
        _ => cause,
    })
}

/// The candidate to refuse for a broken constraint: the last of its suspects, or else the last that it reads. A typed
/// system's `faulty` formula comes before them all, and if nobody has typed that, the variables that call for it do.
fn culprit<'a, 'text>(
    candidates: &'a mut [Candidate<'text>],
    constraint: RunConstraint,
    faulty: Option<Slot>,
) -> &'a mut Candidate<'text> {
    let blame = |candidate: &&mut Candidate| {
        let is_suspect = constraint.suspects().any(|slot| slot == candidate.slot.holder());
        let is_faulty = faulty == Some(candidate.slot);
        let calls_for_faulty = faulty.is_some() && candidate.slot == Id::variable_names;
        (is_faulty, calls_for_faulty, is_suspect, constraint.depends_on(candidate.slot), candidate.index)
    };
    let assigned = candidates.iter_mut().filter(|candidate| candidate.is_assigned());
    assigned.max_by_key(blame).expect("only a change breaks a constraint")
}
