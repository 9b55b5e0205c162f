//! Reads the names that a typed system gives its variables.

use mas_formula::is_built_in;

use super::family::{NAME_RULE, Name};
use super::warning::excerpt;

/// Two or three different names. Each keeps its capitals, and a Greek letter is spelled out.
pub(super) fn variable_names<'a>(items: impl Iterator<Item = &'a str>) -> Result<Vec<String>, String> {
    let mut names: Vec<String> = Vec::new();
    // A book writes them as a vector.
    for typed in items.map(|item| item.trim_matches(['(', ')'])).filter(|item| !item.is_empty()) {
        let name = Name::read(typed).ok_or_else(|| format!("as for “{}”, {NAME_RULE}", excerpt(typed)))?;
        let name = name.as_str();
        if matches!(name, "x" | "t") {
            return Err(format!(
                "a variable cannot be named {typed}, since x and t are the place and the time"
            ));
        }
        if is_built_in(name) {
            return Err(format!("a variable cannot be named {typed}, since a function or a constant is"));
        }
        if names.iter().any(|earlier| earlier.eq_ignore_ascii_case(name)) {
            return Err(format!("the name {typed} is given twice, and a capital makes no difference"));
        }
        names.push(if typed.eq_ignore_ascii_case(name) { typed } else { name }.into());
    }
    match names.len() {
        2 | 3 => Ok(names),
        1 => Err("a system has two or three variables. For one, choose “Your own flux”".into()),
        count => Err(format!("a system has two or three variables, and these are {count}")),
    }
}
