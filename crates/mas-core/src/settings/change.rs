//! A change of one or more keys, held as a value: what a button does, or a remedy that is to be tried.

use std::fmt;

use super::family::Name;
use super::link::write_pair;
use super::slot::Slot;
use super::value::{FromValue, Input, Value};
use super::{Id, Settings, Warning};

/// Keys with their new values, in the order that they are set. Each getter of [`Settings`] has a builder of
/// the same name here. The values are checked when the change is [applied](Settings::apply).
///
/// ```
/// use mas_core::settings::Change;
/// use mas_core::{Scheme, Settings};
///
/// let change = Change::new().scheme(Scheme::Godunov).cfl(0.5);
/// let mut settings = Settings::default();
/// settings.apply(&change)?;
/// assert_eq!(settings.cfl(), 0.5);
/// assert_eq!(change.for_run(2).to_string(), "scheme.2=godunov&cfl.2=0.5");
/// # Ok::<(), mas_core::Warning>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct Change {
    assignments: Vec<Assignment>,
}

#[derive(Clone, Debug, PartialEq)]
struct Assignment {
    slot: Slot,
    input: Input,
}

impl Change {
    /// A change of nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// The change that takes a further run out of `settings`.
    pub fn removal(settings: &Settings, run: usize) -> Self {
        settings.own_slots(run).fold(Self::new(), |change, slot| change.with(slot, Input::Value(Value::Same)))
    }

    /// Also sets a key to the value that it has in `source`.
    pub fn copy(self, id: Id, source: &Settings) -> Self {
        self.with(id.into(), Input::Value(source.values[id].clone()))
    }

    /// This change, followed by another.
    pub fn then(mut self, next: Self) -> Self {
        self.assignments.extend(next.assignments);
        self
    }

    /// The same values for the run of this number. The main runs are number 1.
    pub fn for_run(mut self, run: usize) -> Self {
        for assignment in &mut self.assignments {
            assignment.slot.run = run;
        }
        self
    }

    /// Whether it sets this key, for any run.
    pub fn sets(&self, id: Id) -> bool {
        self.assignments.iter().any(|assignment| assignment.slot.id == id)
    }

    /// The name of each key that it sets, with the value as text.
    pub fn pairs(&self) -> Vec<(String, String)> {
        let pair =
            |Assignment { slot, input }: &Assignment| (slot.to_string(), slot.key().write_input(input));
        self.assignments.iter().map(pair).collect()
    }

    pub(super) fn with(mut self, slot: Slot, input: Input) -> Self {
        self.assignments.push(Assignment { slot, input });
        self
    }
}

/// Writes it as a link's keys, such as `scheme=godunov&cfl=0.5`.
impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pairs = Vec::new();
        for Assignment { slot, input } in &self.assignments {
            let members = match input {
                Input::Members(members) => members.clone(),
                Input::Value(family) if slot.key().is_family() => FromValue::from_value(family),
                _ => {
                    pairs.push(write_pair(*slot, &slot.key().write_input(input)));
                    continue;
                }
            };
            for (name, text) in members {
                pairs.push(write_pair(Slot { member: Name::read(&name), ..*slot }, &text));
            }
        }
        f.write_str(&pairs.join("&"))
    }
}

impl Settings {
    /// Sets each key of the change in turn, as [`Self::set`] does.
    ///
    /// # Errors
    /// If any value cannot be used. The settings then stay as they were.
    #[doc(hidden)]
    pub fn apply(&mut self, change: &Change) -> Result<(), Warning> {
        let mut changed = self.clone();
        for Assignment { slot, input } in &change.assignments {
            if !slot.exists() {
                return Err(Warning::unknown_key(&slot.to_string()));
            }
            match changed.checked_change(*slot, input) {
                Ok(next) => changed = next,
                Err(cause) => {
                    let given = slot.key().write_input(input);
                    return Err(Warning::unusable(&slot.to_string(), *slot, &given, &cause, self));
                }
            }
        }
        *self = changed;
        Ok(())
    }
}
