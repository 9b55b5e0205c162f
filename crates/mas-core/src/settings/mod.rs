//! The settings of a run and of its view, and the table that defines them.

mod constraints;
mod following;
mod key;
mod link;
mod posing;
mod preset;
mod range;
mod reading;
mod slips;
mod slot;
mod table;
mod value;
mod variants;
mod view;
mod warning;
mod zoom;

use std::fmt::{self, Display};
use std::ops::{Index, IndexMut};
use std::sync::{Arc, OnceLock};

use following::LEADERS;
use key::Role;
use mas_formula::Formula;

pub use key::{Key, Kind};
pub use link::{Opened, Refused};
pub use preset::Preset;
pub use range::Numbers;
use slot::Slot;
use table::Id;
pub use table::KEYS;
use value::{FromValue, Value};
pub use view::{Meshes, Stage, Switch, Tab, Theme, Ui};
pub use warning::Warning;
use warning::excerpt;
pub use zoom::Zoom;

pub use crate::choice::Choice;
#[doc(hidden)]
pub use mas_formula::Math;

/// A formula, and the choice that stands for it. One is set exactly when the other is.
struct Twins {
    choice: Id,
    formula: Id,
    /// The choice's value, and the formula that goes with it until another is given.
    start: (&'static str, &'static str),
}

const TWINS: [Twins; 2] = [
    Twins { choice: Id::equation, formula: Id::flux_formula, start: ("custom", "u^3/3") },
    Twins { choice: Id::initial, formula: Id::initial_formula, start: ("formula", "exp(-100(x-0.5)^2)") },
];

/// A usable value for every key of [`KEYS`].
#[derive(Clone, PartialEq)]
pub struct Settings {
    values: Values,
}

/// One for each slot.
#[derive(Clone, PartialEq)]
struct Values(Vec<Value>);

impl Default for Settings {
    fn default() -> Self {
        static DEFAULTS: OnceLock<Values> = OnceLock::new();
        let default = |slot: Slot| match slot.run {
            1 => slot.key().read(slot.key().default).unwrap_or(Value::Unset),
            _ => Value::Same,
        };
        Self { values: DEFAULTS.get_or_init(|| Values(Slot::all().map(default).collect())).clone() }
    }
}

impl<Place: Into<Slot>> Index<Place> for Values {
    type Output = Value;

    fn index(&self, place: Place) -> &Value {
        &self.0[place.into().index()]
    }
}

impl<Place: Into<Slot>> IndexMut<Place> for Values {
    fn index_mut(&mut self, place: Place) -> &mut Value {
        &mut self.0[place.into().index()]
    }
}

impl Settings {
    /// Sets a key, from text as a person would type it or from anything that prints as such. A key of the
    /// method, such as `scheme.2`, sets a [further run](Self::variants); and `same` unsets that again.
    ///
    /// # Errors
    /// If the key is unknown or the value cannot be used. The settings then stay as they were.
    pub fn set(&mut self, key: &str, value: impl Display) -> Result<(), Warning> {
        let given = &value.to_string();
        let slot = Slot::named(key).ok_or_else(|| Warning::unknown_key(key))?;
        let mut changed = self.clone();
        let outcome = changed.assign(slot, given).and_then(|()| {
            let mut touched = constraints::all().filter(|(constraint, run)| constraint.involves(slot, *run));
            touched.try_for_each(|(constraint, run)| constraint.check(&changed, run))
        });
        outcome.map_err(|cause| Warning::unusable(key, slot, given, &cause, self))?;
        *self = changed;
        Ok(())
    }

    /// [`Self::set`], for chaining.
    ///
    /// # Errors
    /// If the key is unknown or the value cannot be used.
    pub fn with(mut self, key: &str, value: impl Display) -> Result<Self, Warning> {
        self.set(key, value).map(|()| self)
    }

    /// A key's value as a link writes it, before percent-encoding; `None` if there is no such key.
    pub fn text(&self, key: &str) -> Option<String> {
        Slot::named(key).map(|slot| slot.key().write(&self.values[slot]))
    }

    /// Whether both give the same runs, whatever they show of them.
    #[doc(hidden)]
    pub fn same_runs(&self, other: &Self) -> bool {
        Slot::all().all(|slot| {
            slot == Id::preset || slot.key().role == Role::View || self.values[slot] == other.values[slot]
        })
    }

    /// The keys whose values take the runs beyond the paper.
    #[doc(hidden)]
    pub fn beyond_paper(&self) -> impl Iterator<Item = &'static Key> {
        let is_beyond = |(key, value): &(&Key, &Value)| match (key.papers_values, value) {
            (Some(papers), Value::Choice(choice)) => *choice >= papers,
            (papers, _) => papers.is_some() && key.write(value) != key.default,
        };
        KEYS.iter().zip(&self.values.0).filter(is_beyond).map(|(key, _)| key).filter(|key| key.matters(self))
    }

    fn formula(&self, key: Id) -> Option<&Arc<Formula>> {
        if let Value::Formula(formula) = &self.values[key] { Some(formula) } else { None }
    }

    /// Sets a key and what follows from it, but does not check the constraints.
    fn assign(&mut self, slot: Slot, text: &str) -> Result<(), String> {
        self.put(slot, read(slot, text)?)
    }

    /// [`Self::assign`] for a value that has been read already.
    fn put(&mut self, slot: Slot, value: Value) -> Result<(), String> {
        let before = self.leaders();
        self.values[slot] = value;
        self.follow(slot, before);
        for Twins { choice, formula, start } in
            TWINS.iter().filter(|twins| slot == twins.choice || slot == twins.formula)
        {
            let (choice, formula) = (Slot::from(*choice), Slot::from(*formula));
            let is_chosen = self.values[choice] == read(choice, start.0)?;
            // A system keeps its place, and the constraints then refuse the formula.
            if is_chosen == (self.values[formula] != Value::Unset)
                || (slot == formula && self.equation().is_system())
            {
                continue;
            } else if slot == choice {
                self.values[formula] = read(formula, if is_chosen { start.1 } else { "" })?;
            } else {
                self.values[choice] = read(choice, if is_chosen { choice.key().default } else { start.0 })?;
            }
        }
        if slot == Id::preset {
            for (key, value) in self.preset().keys() {
                self.assign(Slot::named(key).ok_or("the preset is faulty")?, value)?;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Settings({})", self.link())
    }
}

/// The value that `text` names, or why it names none.
fn read(slot: Slot, text: &str) -> Result<Value, String> {
    if slot.run > 1 && text.trim().eq_ignore_ascii_case(key::SAME) {
        Ok(Value::Same)
    } else {
        slot.key().read(text)
    }
}

/// The slots in the order that they take effect: the preset under all else, then the keys that others follow,
/// and a formula over its choice.
fn in_order_of_effect() -> Vec<Slot> {
    let leaders = [Id::preset].into_iter().chain(LEADERS).map(Slot::from);
    let formulas = TWINS.iter().map(|twins| Slot::from(twins.formula));
    let others = Slot::all()
        .filter(|&slot| slot.exists() && !leaders.clone().chain(formulas.clone()).any(|other| other == slot));
    leaders.clone().chain(others).chain(formulas.clone()).collect()
}
