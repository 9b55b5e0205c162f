//! Keys that take several values, such as `32;64;128`.

use std::ops::RangeInclusive;

use mas_formula::number::write_number;

use super::Numbers;
use super::value::{FromValue, Input, Value};
use super::variable_names::variable_names;
use super::warning::excerpt;

/// What a link writes between the items.
pub(super) const SEPARATOR: &str = ";";

/// The lists that a key allows. An item that is given twice counts once.
#[derive(Debug)]
#[non_exhaustive]
pub struct List {
    /// What each item may be.
    pub items: Items,
    /// How many there may be.
    pub length: RangeInclusive<usize>,
}

/// The items of a [`List`].
#[derive(Debug)]
#[non_exhaustive]
pub enum Items {
    /// Numbers in a range. They are kept in increasing order.
    Numbers(Numbers),
    /// Names. They are kept in the order given.
    #[non_exhaustive]
    Names {
        /// The names that are allowed, in words.
        allowed: &'static str,
        /// A name as a link writes it, from the name as it was typed. `None` if it is not allowed.
        spelling: fn(&str) -> Option<String>,
    },
    /// New names, for the variables of a system. They keep their order and their capitals, and none may repeat.
    Variables,
}

impl List {
    pub(super) fn describe(&self) -> String {
        let item = match &self.items {
            Items::Numbers(numbers) => numbers.describe(),
            Items::Names { allowed, .. } => (*allowed).into(),
            Items::Variables => "a name of your own".into(),
        };
        format!("a list of {} to {}, each {item}", self.length.start(), self.length.end())
    }

    pub(super) fn read(&self, text: &str) -> Result<Value, String> {
        let has_decimals = matches!(&self.items, Items::Numbers(numbers) if !numbers.whole);
        let items = split(text, has_decimals).into_iter();
        let blame = |item: &str, cause: &str| format!("as for “{}”, {cause}", excerpt(item));
        match &self.items {
            Items::Numbers(range) => {
                let read = |item| range.read(item).map_err(|cause| blame(item, &cause));
                let mut numbers = items.map(read).collect::<Result<Vec<f64>, String>>()?;
                numbers.sort_by(f64::total_cmp);
                numbers.dedup();
                self.check_length(numbers.len())?;
                Ok(Value::Numbers(numbers.into()))
            }
            Items::Names { spelling, .. } => {
                let mut names = Vec::new();
                for item in items {
                    let name = spelling(item).ok_or_else(|| blame(item, "there is no such name"))?;
                    if !names.contains(&name) {
                        names.push(name);
                    }
                }
                self.check_length(names.len())?;
                Ok(Value::Names(names.into()))
            }
            Items::Variables => variable_names(items).map(|names| Value::Names(names.into())),
        }
    }

    fn check_length(&self, length: usize) -> Result<(), String> {
        if length < *self.length.start() {
            Err("it has too few different items".into())
        } else if length > *self.length.end() {
            Err("it has too many items".into())
        } else {
            Ok(())
        }
    }
}

pub(super) fn write_numbers(numbers: &[f64]) -> String {
    let items: Vec<String> = numbers.iter().copied().map(write_number).collect();
    items.join(SEPARATOR)
}

// A list's getter and setter deal in a `Vec`, which is empty if the key is not set. The setter's goes through
// text, and so is checked as a link's is.

impl FromValue for Vec<f64> {
    fn from_value(value: &Value) -> Self {
        if let Value::Numbers(numbers) = value { numbers.to_vec() } else { Self::new() }
    }
}

impl From<Vec<f64>> for Input {
    fn from(numbers: Vec<f64>) -> Self {
        Self::Text(write_numbers(&numbers))
    }
}

impl FromValue for Vec<usize> {
    fn from_value(value: &Value) -> Self {
        Vec::<f64>::from_value(value).into_iter().map(|count| count as usize).collect()
    }
}

impl From<Vec<usize>> for Input {
    fn from(counts: Vec<usize>) -> Self {
        Self::from(counts.into_iter().map(|count| count as f64).collect::<Vec<f64>>())
    }
}

impl FromValue for Vec<String> {
    fn from_value(value: &Value) -> Self {
        if let Value::Names(names) = value { names.to_vec() } else { Self::new() }
    }
}

impl From<Vec<String>> for Input {
    fn from(names: Vec<String>) -> Self {
        Self::Text(names.join(SEPARATOR))
    }
}

/// Splits at semicolons and spaces, and at each comma that cannot be a decimal comma.
fn split(text: &str, has_decimals: bool) -> Vec<&str> {
    // Python, MATLAB and Julia put a list in brackets.
    let text = text.trim_start_matches(['[', '{']).trim_end_matches([']', '}']);
    let mut previous = ' ';
    let separates = |c: char| {
        // Forms write a space as +, but an exponent may have that sign too.
        let is_form_space = c == '+' && !(has_decimals && matches!(previous, 'e' | 'E'));
        previous = c;
        c == ';' || c.is_whitespace() || is_form_space
    };
    let mut items = Vec::new();
    for word in text.split(separates).map(|word| word.trim_matches(',')) {
        if has_decimals && word.matches(',').count() == 1 && !word.contains('.') {
            items.push(word);
        } else {
            items.extend(word.split(',').filter(|item| !item.is_empty()));
        }
    }
    items
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comma_separates_unless_it_may_be_a_decimal_comma() {
        let times = List { items: Items::Numbers(Numbers::closed(0.0, 100.0)), length: 1..=3 };
        for (text, numbers) in [
            ("0,2; 0,1", &[0.1, 0.2][..]),
            ("0.1,0.2", &[0.1, 0.2]),
            ("1, 2", &[1.0, 2.0]),
            ("1,2", &[1.2]),
            ("[1,2,3]", &[1.0, 2.0, 3.0]),
            ("1e+1+1/2", &[0.5, 10.0]),
        ] {
            assert_eq!(times.read(text), Ok(Value::Numbers(numbers.into())), "{text}");
        }
        assert_eq!(times.read("1;200"), Err("as for “200”, it is too large".into()));
        assert_eq!(times.read("1 2 3 4"), Err("it has too many items".into()));
    }

    #[test]
    fn names_keep_their_order() {
        let spelling = |name: &str| name.is_ascii().then(|| name.to_lowercase());
        let list = List { items: Items::Names { allowed: "a word", spelling }, length: 1..=3 };
        assert_eq!(list.read("Time,n.2 time"), Ok(Value::Names(["time".into(), "n.2".into()].into())));
        assert_eq!(list.read("n;λ"), Err("as for “λ”, there is no such name".into()));
    }
}
