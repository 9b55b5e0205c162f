//! The settings of a run and of its view, and the table that defines them.

mod key;
mod number;
mod preset;
mod table;
mod view;
mod warning;
mod zoom;

use std::fmt::{self, Display};
use std::sync::Arc;

pub(crate) use key::{FromValue, Value};
pub use key::{Key, Kind, Numbers};
pub(crate) use number::{plain_character, read_number};
pub use preset::Preset;
pub(crate) use table::Id;
pub use table::KEYS;
pub use view::{Meshes, Stage, Switch, Tab, Theme, Ui};
pub use warning::Warning;
pub(crate) use warning::excerpt;
pub use zoom::Zoom;

pub use crate::choice::Choice;
use crate::flux::Law;

/// A usable value for every key of [`KEYS`].
#[derive(Clone, PartialEq)]
pub struct Settings {
    pub(crate) values: Vec<Value>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { values: KEYS.iter().map(|key| key.read(key.default).unwrap_or(Value::Unset)).collect() }
    }
}

impl Settings {
    /// Sets a key, from text as a person would type it or from anything that prints as such.
    ///
    /// # Errors
    /// If the key is unknown or the value cannot be used. The settings then stay as they were.
    pub fn set(&mut self, key: &str, value: impl Display) -> Result<(), Warning> {
        let index = index_of(key).ok_or_else(|| Warning::unknown_key(key))?;
        let given = value.to_string();
        self.assign(index, &given).map_err(|cause| Warning::unusable(key, index, &given, &cause, self))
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
        index_of(key).map(|index| KEYS[index].write(&self.values[index]))
    }

    /// Whether both give the same runs, whatever they show of them.
    pub fn same_runs(&self, other: &Self) -> bool {
        let mut keys = KEYS.iter().zip(&self.values).zip(&other.values).skip(Id::preset as usize + 1);
        keys.all(|((key, mine), theirs)| key.is_view || mine == theirs)
    }

    /// The scheme's constant C at this CFL number.
    pub fn constant(&self) -> f64 {
        self.scheme().constant(self.cfl())
    }

    /// λ = margin/(1 + 3C), so that λ + 3λC < 1.
    pub fn lambda(&self) -> f64 {
        self.margin() / (1.0 + 3.0 * self.constant())
    }

    pub(crate) fn law(&self) -> Arc<dyn Law> {
        self.equation().definition().expect("every equation has a law")
    }

    pub(crate) fn assign(&mut self, index: usize, text: &str) -> Result<(), String> {
        self.values[index] = KEYS[index].read(text)?;
        if index == Id::preset as usize {
            for (key, value) in self.preset().keys() {
                self.assign(index_of(key).ok_or("the preset is faulty")?, value)?;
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

/// A key's place in the table, whatever its case.
pub(crate) fn index_of(name: &str) -> Option<usize> {
    KEYS.iter().position(|key| key.name.eq_ignore_ascii_case(name.trim()))
}
