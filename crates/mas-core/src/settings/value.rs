//! A key's value, and its typed forms.

use std::sync::Arc;

use mas_formula::Formula;

use super::Zoom;
use crate::choice::Listed;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Unset,
    /// In a further run: whatever the main runs have.
    Same,
    Choice(usize),
    Number(f64),
    Zoom(Zoom),
    Formula(Arc<Formula>),
}

impl Value {
    pub fn choice(&self) -> usize {
        if let Self::Choice(index) = self { *index } else { 0 }
    }
}

/// The typed form of a value, for the getters.
pub(crate) trait FromValue {
    fn from_value(value: &Value) -> Self;
}

impl<Named: Listed> FromValue for Named {
    fn from_value(value: &Value) -> Self {
        Self::at(value.choice())
    }
}

impl FromValue for Option<f64> {
    fn from_value(value: &Value) -> Self {
        if let Value::Number(number) = value { Some(*number) } else { None }
    }
}

impl FromValue for Option<String> {
    fn from_value(value: &Value) -> Self {
        if let Value::Formula(formula) = value { Some(formula.text.clone()) } else { None }
    }
}

impl FromValue for f64 {
    fn from_value(value: &Value) -> Self {
        Option::from_value(value).unwrap_or(0.0)
    }
}

impl FromValue for usize {
    fn from_value(value: &Value) -> Self {
        f64::from_value(value) as usize
    }
}
