//! The variables of a system that has named its own.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use mas_formula::greek_letter;

use crate::equations::variable::Variable;

/// Variables of either sign, known only by their names.
pub(crate) fn variables_named(names: &[&str]) -> Vec<Variable> {
    let variable = |name: &'static str| {
        let symbol = greek_letter(name).map_or(name, |letter| interned(&letter.to_string()));
        Variable { name, symbol, noun: symbol, ..Variable::U }
    };
    names.iter().map(|name| variable(interned(name))).collect()
}

/// The public API gives names as `&'static str`. So each distinct name is kept, once, until the program ends.
fn interned(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    names.get(name).copied().unwrap_or_else(|| {
        let kept = &*String::from(name).leak();
        names.insert(kept);
        kept
    })
}
