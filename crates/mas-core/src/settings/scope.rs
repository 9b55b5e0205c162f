//! Reads a value with the names that the settings declare, and keeps each formula in step with them.

use mas_formula::{Formula, NamedValue, Notation, ParseError};

use super::family::{MAX_MEMBERS, NAME_RULE, Name};
use super::slot::Slot;
use super::value::{Input, Value};
use super::{Id, Key, Kind, Settings};

/// The keys that declare names for the formulas of the others.
pub(super) const DECLARING_KEYS: [Id; 2] = [Id::named_values, Id::variable_names];

impl Settings {
    /// Reads `text` as the formula of this key.
    pub(super) fn read_formula(&self, key: &Key, text: &str) -> Result<Formula, ParseError> {
        let named_values = self.values[Id::named_values].members().filter_map(|(_, value)| match value {
            Value::Named(value) => Some(NamedValue::clone(value)),
            _ => None,
        });
        let named_values = Vec::from_iter(named_values);
        let Notation::System(others) = key.notation else {
            return Formula::read(text, key.notation, &named_values);
        };
        let names = self.variable_names();
        let variables: Vec<&str> = names.iter().map(String::as_str).chain(others.iter().copied()).collect();
        Formula::read(text, Notation::System(&variables), &named_values)
    }

    fn named_value(&self, name: &str, text: &str) -> Result<NamedValue, ParseError> {
        if self.is_typed_system() { NamedValue::for_system(name, text) } else { NamedValue::new(name, text) }
    }

    /// The value that `text` names beside these settings, or why it names none.
    pub(super) fn read(&self, slot: Slot, text: &str) -> Result<Value, String> {
        let text = text.trim();
        if let Some(value) = slot.read_blank(text) {
            return value;
        }
        self.check_is_variable(slot)?;
        let key = slot.key();
        let is_new_member = slot.member.is_some() && self.values[slot] == Value::Unset;
        if is_new_member && self.values[slot.id].members().count() >= MAX_MEMBERS {
            return Err(format!("there can be at most {MAX_MEMBERS} names"));
        }
        let value = match (&key.kind, slot.member) {
            (Kind::Formula(_), _) => {
                self.read_formula(key, text).map(|formula| Value::Formula(formula.into()))
            }
            (Kind::NamedValue, Some(name)) => {
                self.named_value(name.as_str(), text).map(|value| Value::Named(value.into()))
            }
            _ if slot == Id::transport_speed && self.is_speed_in_x(text) => {
                return Err("it is not a number. A speed that varies in x goes under ax".into());
            }
            _ => return key.read(text),
        };
        value.map_err(|error| error.to_string())
    }

    fn is_speed_in_x(&self, text: &str) -> bool {
        self.read_formula(Id::speed_formula.key(), text).is_ok_and(|formula| formula.uses_variable(0))
    }

    pub(super) fn read_input(&self, slot: Slot, input: &Input) -> Result<Value, String> {
        match input {
            Input::Text(text) => self.read(slot, text),
            Input::Value(value) => slot.check(value),
            Input::Members(members) => {
                let mut trial = self.clone();
                trial.values.set(slot, Value::Unset);
                for (name, text) in members {
                    let member = Slot { member: Some(Name::read(name).ok_or(NAME_RULE)?), ..slot };
                    trial.values.set(member, trial.read(member, text)?);
                }
                Ok(trial.values[slot].clone())
            }
        }
    }

    /// These settings with the named values that some texts declare, so that the others can be [read](Self::read)
    /// whatever their order. The result may break constraints.
    pub(super) fn with_declarations<'a>(&self, texts: impl IntoIterator<Item = (Slot, &'a str)>) -> Self {
        let mut declared = self.clone();
        for (slot, text) in texts.into_iter().filter(|(slot, _)| slot.id == Id::named_values) {
            if let Ok(value) = declared.read(slot, text) {
                declared.values.set(slot, value);
            }
        }
        declared
    }

    /// Every formula, with its slot.
    pub(super) fn formulas(&self) -> impl Iterator<Item = (Slot, &Formula)> {
        self.slots().filter_map(|slot| match &self.values[slot] {
            Value::Formula(formula) => Some((slot, &**formula)),
            _ => None,
        })
    }

    /// Gives each formula the present meaning of its names. One that cannot be read stays as it is, and breaks a
    /// constraint.
    pub(super) fn reread_formulas(&mut self) {
        let mut changed = Vec::new();
        for (slot, formula) in self.formulas() {
            // An unchanged formula is kept, since only it knows how it was typed.
            if let Some(reread) =
                self.read_formula(slot.key(), &formula.text).ok().filter(|reread| reread != formula)
            {
                changed.push((slot, reread));
            }
        }
        for (slot, formula) in changed {
            self.values.set(slot, Value::Formula(formula.into()));
        }
    }

    /// The formulas that cannot be read with the present names, each with the cause.
    pub(super) fn unreadable_formulas(&self) -> impl Iterator<Item = (Slot, ParseError)> {
        self.formulas()
            .filter_map(|(slot, formula)| Some((slot, self.read_formula(slot.key(), &formula.text).err()?)))
    }

    /// Whether any formula uses this named value.
    #[doc(hidden)]
    pub fn uses_name(&self, name: &str) -> bool {
        self.formulas().any(|(_, formula)| formula.uses_name(name))
    }

    /// The name that keeps `text` from being read as the value of `key`, if a named value could have it.
    #[doc(hidden)]
    pub fn unknown_name(&self, key: &str, text: &str) -> Option<String> {
        let slot = Slot::named(key).filter(|slot| slot.read_blank(text.trim()).is_none())?;
        let error = match slot.key().kind {
            Kind::Formula(_) => self.read_formula(slot.key(), text).err()?,
            // Its text is read within the formulas that use it.
            Kind::NamedValue => self.with_declarations([(slot, text)]).unreadable_formulas().next()?.1,
            _ => return None,
        };
        let ParseError::UnknownName { name, .. } = error else { return None };
        let is_variable = self.variable_names().iter().any(|variable| variable.eq_ignore_ascii_case(&name));
        (!is_variable && Name::read(&name).is_some() && self.named_value(&name, "1").is_ok()).then_some(name)
    }
}
