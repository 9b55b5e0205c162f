//! Keys that hold an author's own words, such as `lesson.text`.

use super::value::{FromValue, Input, Value};

/// Keeps all but the space around the text. Line breaks become `\n`, as a browser's fields give them.
pub(super) fn read(text: &str) -> Result<Value, String> {
    let text = text.trim().replace("\r\n", "\n").replace('\r', "\n");
    match text.chars().find(|&c| c.is_control() && !matches!(c, '\n' | '\t')) {
        Some(control) => Err(format!("it holds the control character U+{:04X}", u32::from(control))),
        None => Ok(Value::Text(text.into())),
    }
}

/// A text that is not set is empty, since “None” may well be a lesson's answer. A formula that is always set
/// has this type too.
impl FromValue for String {
    fn from_value(value: &Value) -> Self {
        match value {
            Value::Text(text) => text.to_string(),
            _ => Option::<Self>::from_value(value).unwrap_or_default(),
        }
    }
}

impl From<String> for Input {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}
