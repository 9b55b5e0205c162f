//! The kinds of value that a key can take, and how each is described, read, checked and written.

use mas_formula::number::write_number;
use mas_formula::{Formula, Notation, list_in_words};

use super::list::{SEPARATOR, write_numbers};
use super::value::{Input, Value};
use super::{Key, List, Numbers, Zoom};
use crate::choice::Choice;

/// The text of an optional key that is not set.
pub(super) const UNSET: &str = "none";

/// The text of a further run's key that has the main runs' value.
pub(super) const SAME: &str = "same";

/// The values that a key takes.
#[derive(Debug)]
#[non_exhaustive]
pub enum Kind {
    /// One of these names.
    Choice(&'static [Choice]),
    /// A number in a range.
    Number(Numbers),
    /// A part of a chart: see [`Zoom`].
    Zoom,
    /// A formula in this variable, and perhaps in others: a source may also use x and t.
    Formula(char),
    /// A number, or a formula in the variables of whichever formula uses its name.
    NamedValue,
    /// Several numbers or names.
    List(List),
    /// An author's own words. A link's are decoded once, and never mended.
    Text,
}

impl Key {
    /// The allowed values, in words.
    pub fn allowed(&self) -> String {
        let values = match &self.kind {
            Kind::Choice(choices) => {
                let names: Vec<&str> = choices.iter().map(|choice| choice.name).collect();
                names.join(", ")
            }
            Kind::Number(numbers) => numbers.describe(),
            Kind::List(list) => list.describe(),
            Kind::Text => "text, with formulas between dollar signs".into(),
            Kind::Zoom => "from:to, left:right:bottom:top, top".into(),
            Kind::Formula(_) if self.notation == Notation::Stencil => {
                "a line that gives the new value".into()
            }
            Kind::Formula(_) if matches!(self.notation, Notation::System(_)) => {
                format!(
                    "a formula in {}",
                    list_in_words(&[&["the variables"], self.notation.variables()].concat())
                )
            }
            Kind::Formula(_) => format!("a formula in {}", list_in_words(self.notation.variables())),
            Kind::NamedValue => "a number or a formula".into(),
        };
        // An optional choice lists “none” among its names.
        let is_choice = matches!(self.kind, Kind::Choice(_));
        if self.is_optional() && !is_choice { format!("{values}, or {UNSET}") } else { values }
    }

    pub(super) fn is_optional(&self) -> bool {
        self.default == UNSET
    }

    pub(super) fn default_value(&self) -> Value {
        self.read(self.default).expect("each default is a value of its key")
    }

    /// The value that `text` names without any named value, or why it names none.
    pub(super) fn read(&self, text: &str) -> Result<Value, String> {
        let text = text.trim();
        if self.is_optional() && (text.is_empty() || text.eq_ignore_ascii_case(UNSET)) {
            return match self.kind {
                // The first value of an optional choice is “none”.
                Kind::Choice(_) => Ok(Value::Choice(0)),
                _ => Ok(Value::Unset),
            };
        }
        if text.is_empty() && !matches!(self.kind, Kind::Text) {
            return Err("it has no value".into());
        }
        match &self.kind {
            Kind::Choice(choices) => match choices.iter().position(|choice| choice.is_spelled(text)) {
                Some(index) => Ok(Value::Choice(index)),
                None => Err("there is no such choice".into()),
            },
            Kind::Number(numbers) => numbers.read(text).map(Value::Number),
            Kind::List(list) => list.read(text),
            Kind::Text => super::text::read(text),
            Kind::Zoom => Zoom::read(text).map(Value::Zoom),
            Kind::NamedValue => Err("it needs a name".into()),
            Kind::Formula(_) => match Formula::read(text, self.notation, &[]) {
                Ok(formula) => Ok(Value::Formula(formula.into())),
                Err(error) => Err(error.to_string()),
            },
        }
    }

    /// Holds a value from typed code to the limits that [`Self::read`] holds text to. Its type has already
    /// made sure that it is of this key's kind.
    pub(super) fn check(&self, value: &Value) -> Result<Value, String> {
        match (value, &self.kind) {
            (Value::Number(number), Kind::Number(numbers)) => numbers.check(*number).map(Value::Number),
            (Value::Zoom(zoom), _) => zoom.check().map(Value::Zoom),
            _ => Ok(value.clone()),
        }
    }

    /// The value as a link writes it, before percent-encoding.
    pub(super) fn write(&self, value: &Value) -> String {
        match (value, &self.kind) {
            (Value::Choice(index), Kind::Choice(choices)) => choices[*index].name.into(),
            (Value::Number(number), _) => write_number(*number),
            (Value::Zoom(zoom), _) => zoom.to_string(),
            (Value::Formula(formula), _) => formula.text.clone(),
            (Value::Named(value), _) => value.text.clone(),
            (Value::Family(members), _) => {
                Vec::from_iter(members.keys().map(|name| name.as_str())).join(SEPARATOR)
            }
            (Value::Numbers(numbers), _) => write_numbers(numbers),
            (Value::Names(names), _) => names.join(SEPARATOR),
            (Value::Text(text), _) => text.to_string(),
            (Value::Same, _) => SAME.into(),
            (Value::Unset | Value::Choice(_), _) => UNSET.into(),
        }
    }

    pub(super) fn write_input(&self, input: &Input) -> String {
        match input {
            Input::Text(text) => text.clone(),
            Input::Value(value) => self.write(value),
            Input::Members(members) => Vec::from_iter(members.keys().cloned()).join(SEPARATOR),
        }
    }
}
