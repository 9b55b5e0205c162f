//! A key's value as it is stored, and its conversions to and from the types of the getters and setters.

use std::collections::BTreeMap;
use std::sync::Arc;

use mas_formula::{Formula, NamedValue};

use super::Zoom;
use super::family::Name;
use crate::choice::ChoiceEnum;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    Unset,
    /// In a further run: whatever the main runs have.
    Same,
    /// An index into the key's choices.
    Choice(usize),
    Number(f64),
    Zoom(Zoom),
    Formula(Arc<Formula>),
    Named(Arc<NamedValue>),
    /// The members of a family that have a value. There is at least one.
    Family(Arc<BTreeMap<Name, Value>>),
    Numbers(Arc<[f64]>),
    Names(Arc<[String]>),
    Text(Arc<str>),
}

/// What is given for a key, before it has been read or checked.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Input {
    Text(String),
    Value(Value),
    /// The text of each member of a family, by its name.
    Members(BTreeMap<String, String>),
}

/// Converts a stored value to the type of its key's getter.
pub(super) trait FromValue {
    fn from_value(value: &Value) -> Self;
}

impl<T: ChoiceEnum> FromValue for T {
    /// A further run's `Same` gives the first choice.
    fn from_value(value: &Value) -> Self {
        match value {
            Value::Choice(index) => Self::from_index(*index),
            _ => Self::from_index(0),
        }
    }
}

impl<T: ChoiceEnum> From<T> for Input {
    fn from(choice: T) -> Self {
        Self::Value(Value::Choice(choice.index()))
    }
}

impl FromValue for Option<f64> {
    fn from_value(value: &Value) -> Self {
        if let Value::Number(number) = value { Some(*number) } else { None }
    }
}

impl From<Option<f64>> for Input {
    fn from(number: Option<f64>) -> Self {
        Self::Value(number.map_or(Value::Unset, Value::Number))
    }
}

impl FromValue for f64 {
    fn from_value(value: &Value) -> Self {
        Option::from_value(value).unwrap_or(0.0)
    }
}

impl From<f64> for Input {
    fn from(number: f64) -> Self {
        Self::Value(Value::Number(number))
    }
}

impl FromValue for usize {
    fn from_value(value: &Value) -> Self {
        f64::from_value(value) as usize
    }
}

impl From<usize> for Input {
    fn from(count: usize) -> Self {
        Self::from(count as f64)
    }
}

impl FromValue for Option<Zoom> {
    fn from_value(value: &Value) -> Self {
        if let Value::Zoom(zoom) = value { Some(*zoom) } else { None }
    }
}

impl From<Option<Zoom>> for Input {
    fn from(zoom: Option<Zoom>) -> Self {
        Self::Value(zoom.map_or(Value::Unset, Value::Zoom))
    }
}

/// A formula's getter and setter deal in its text.
impl FromValue for Option<String> {
    fn from_value(value: &Value) -> Self {
        match value {
            Value::Formula(formula) => Some(formula.text.clone()),
            Value::Named(value) => Some(value.text.clone()),
            _ => None,
        }
    }
}

impl From<Option<String>> for Input {
    fn from(formula: Option<String>) -> Self {
        formula.map_or(Self::Value(Value::Unset), Self::Text)
    }
}
