//! Recognises a formula's variables.
//!
//! The first variable may go by another name: the parameter of a definition such as `f(w) = w^2`, or what
//! books call u. A formula must keep to one name for it.

use super::cursor::Cursor;

/// What books call the conserved quantity.
const OTHER_NAMES_OF_U: [&str; 3] = ["q", "rho", "s"];

#[derive(Clone)]
pub(super) struct Variables<'a> {
    names: &'a [&'a str],
    /// The names that the first variable may have, in order of preference. Its first use leaves only one.
    names_of_first: Vec<&'a str>,
    /// Where the first variable has been read, in bytes.
    positions_of_first: Vec<usize>,
}

/// A variable as the text spells it.
#[derive(Clone, Copy)]
struct Spelling<'a> {
    index: usize,
    name: &'a str,
}

impl<'a> Variables<'a> {
    pub fn new(names: &'a [&'a str], parameter: Option<&'a str>) -> Self {
        let mut names_of_first = Vec::new();
        // With several variables, there is no telling which of them a single parameter means.
        if names.len() == 1 {
            names_of_first.extend(parameter);
        }
        names_of_first.extend(names.first());
        if names.first() == Some(&"u") {
            names_of_first.extend(OTHER_NAMES_OF_U);
        }
        Self { names, names_of_first, positions_of_first: Vec::new() }
    }

    /// Consumes a variable if one is next, and returns its index.
    pub fn read(&mut self, cursor: &mut Cursor) -> Option<usize> {
        let Spelling { index, name } = self.longest_at(*cursor)?;
        if index == 0 {
            self.names_of_first = vec![name];
            self.positions_of_first.push(cursor.position());
        }
        cursor.advance(name.len());
        Some(index)
    }

    pub fn is_next(&self, cursor: Cursor) -> bool {
        self.longest_at(cursor).is_some()
    }

    /// Whether there are none, so that the formula is a constant.
    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    /// The longest name wins, built-in ones included: t is not read from `tan`, nor u from a variable `ul`.
    /// A variable shadows a built-in name of the same length.
    fn longest_at(&self, cursor: Cursor) -> Option<Spelling<'a>> {
        let token_length = cursor.peek_token().map_or(0, |lexeme| lexeme.length);
        let is_next = |name: &str| cursor.rest().starts_with(name) && name.len() >= token_length;

        let first = self.names_of_first.iter().find(|name| is_next(name));
        let mut longest = first.map(|name| Spelling { index: 0, name });
        for (index, &name) in self.names.iter().enumerate().skip(1) {
            if is_next(name) && longest.is_none_or(|found| name.len() >= found.name.len()) {
                longest = Some(Spelling { index, name });
            }
        }
        longest
    }

    /// The text that was read, with the first variable under its own name. `None` if it had no other.
    pub fn with_own_name(&self, text: &str) -> Option<String> {
        let own_name = *self.names.first()?;
        let used_name = self.names_of_first[0];
        if self.positions_of_first.is_empty() || used_name == own_name {
            return None;
        }
        let mut text = String::from(text);
        // From the end, so that the earlier positions stay valid.
        for &position in self.positions_of_first.iter().rev() {
            text.replace_range(position..position + used_name.len(), own_name);
        }
        Some(text)
    }

    /// A clause for an error message.
    pub fn describe(&self) -> String {
        match self.names {
            [only] => format!("the variable is {only}"),
            names => format!("the variables are {}", list_in_words(names)),
        }
    }
}

/// “x”, or “u, x and t”.
pub fn list_in_words(names: &[&str]) -> String {
    match names {
        [] => String::new(),
        [only] => (*only).into(),
        [others @ .., last] => format!("{} and {last}", others.join(", ")),
    }
}
