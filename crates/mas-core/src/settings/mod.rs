//! The settings of a run and of its view, and the table that defines them.
//!
//! A value is first checked against its own key. Then the keys that follow that key change with it, and last
//! the constraints between keys are checked.

mod change;
mod conflicts;
mod constraints;
mod custom;
mod declare;
mod family;
mod following;
mod hint;
mod judging;
mod key;
mod kind;
mod law;
mod link;
mod list;
mod names;
mod posing;
mod preset;
mod range;
mod reading;
mod scope;
mod slot;
mod suggest;
mod system;
mod table;
mod text;
mod value;
mod variable_names;
mod variants;
mod view;
mod warning;
mod zoom;

use std::fmt::{self, Display};
use std::sync::{Arc, OnceLock};

use mas_formula::Formula;
#[doc(hidden)]
pub use mas_formula::Math;

#[doc(hidden)]
pub use change::Change;
#[doc(hidden)]
pub use conflicts::Conflict;
#[doc(hidden)]
pub use judging::{Proposal, Ruling};
pub use key::Key;
use key::Role;
pub use kind::Kind;
pub use link::{Opened, Refused};
pub use list::{Items, List};
pub use preset::Preset;
pub use range::Numbers;
use slot::{Slot, Values};
#[doc(hidden)]
pub use table::Id;
pub use table::KEYS;
use value::{Input, Value};
pub use view::{Meshes, Stage, Switch, Tab, Theme, Ui};
pub use warning::Warning;
pub use zoom::Zoom;

pub use crate::choice::Choice;

/// A usable value for every key of [`KEYS`].
#[derive(Clone, PartialEq)]
pub struct Settings {
    values: Values,
}

impl Default for Settings {
    fn default() -> Self {
        static DEFAULTS: OnceLock<Values> = OnceLock::new();
        Self { values: DEFAULTS.get_or_init(Values::defaults).clone() }
    }
}

impl Settings {
    /// Sets a key, from text as a person would type it or from anything that prints as such. A key of the
    /// method, such as `scheme.2`, sets a [further run](Self::variants); and `same` unsets that again.
    ///
    /// # Errors
    /// If the key is unknown or the value cannot be used. The settings then stay as they were.
    pub fn set(&mut self, key: &str, value: impl Display) -> Result<(), Warning> {
        let slot = Slot::named(key).ok_or_else(|| Warning::unknown_key(key))?;
        let text = value.to_string();
        let changed = self.checked_change(slot, &Input::Text(text.clone()));
        *self = changed.map_err(|cause| Warning::unusable(key, slot, &text, &cause, self))?;
        Ok(())
    }

    /// [`Self::set`], for chaining.
    ///
    /// # Errors
    /// If the key is unknown or the value cannot be used.
    pub fn with(mut self, key: &str, value: impl Display) -> Result<Self, Warning> {
        self.set(key, value)?;
        Ok(self)
    }

    /// A key's value as a link writes it, before percent-encoding; `None` if there is no such key.
    pub fn text(&self, key: &str) -> Option<String> {
        Slot::named(key).map(|slot| self.text_of(slot))
    }

    /// Whether both give the same runs, whatever they show of them.
    #[doc(hidden)]
    pub fn same_runs(&self, other: &Self) -> bool {
        // The main runs' preset has already had its effect on the other keys.
        let affects_runs = |slot: &Slot| *slot != Id::preset && slot.key().role != Role::View;
        Slot::all().filter(affects_runs).all(|slot| self.values[slot] == other.values[slot])
    }

    /// The keys whose values take the runs beyond the paper.
    #[doc(hidden)]
    pub fn beyond_paper(&self) -> impl Iterator<Item = &'static Key> {
        KEYS.iter().filter(|key| !self.is_in_paper(key) && key.matters(self))
    }

    fn is_in_paper(&self, key: &Key) -> bool {
        let Some(choices_in_paper) = key.papers_values else { return true };
        match self.values[key.id] {
            Value::Choice(index) => index < choices_in_paper,
            _ => self.is_default(key.id),
        }
    }

    /// Every slot that has a value of its own, in order: a family's members stand in place of the family.
    fn slots(&self) -> impl Iterator<Item = Slot> {
        Slot::all().flat_map(|slot| {
            let members =
                self.values[slot].members().map(move |(name, _)| Slot { member: Some(*name), ..slot });
            members.chain((!slot.key().is_family()).then_some(slot))
        })
    }

    fn is_default(&self, id: Id) -> bool {
        self.text_of(id.into()) == id.key().default
    }

    fn text_of(&self, slot: Slot) -> String {
        slot.key().write(&self.values[slot])
    }

    fn formula(&self, slot: impl Into<Slot>) -> Option<&Arc<Formula>> {
        match &self.values[slot] {
            Value::Formula(formula) => Some(formula),
            _ => None,
        }
    }

    /// These settings with one slot changed, or the reason why they could not be used.
    fn checked_change(&self, slot: Slot, input: &Input) -> Result<Self, String> {
        let value = self.read_input(slot, input)?;
        let mut changed = self.clone();
        changed.assign(slot, value);
        constraints::check_after_change(&changed, slot)?;
        Ok(changed)
    }
}

impl fmt::Debug for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Settings({})", self.link())
    }
}
