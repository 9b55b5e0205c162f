//! Recognises a formula's variables and named values.
//!
//! The first variable may go by another name: the parameter of a definition such as `f(w) = w^2`, or what
//! books call u. A formula must keep to one name for it.

use super::cursor::Cursor;
use crate::scheme_spelling::leading_word;
use crate::scope::{NamedValue, Notation};
use crate::spelling::greek_letter;

/// What books call the conserved quantity.
const OTHER_NAMES_OF_U: [&str; 3] = ["q", "rho", "s"];

#[derive(Clone)]
pub(super) struct Variables<'a> {
    names: &'a [&'a str],
    /// The names that the first variable may have, in order of preference. Its first use leaves only one.
    names_of_first: Vec<&'a str>,
    /// Where the first variable has been read, in bytes.
    positions_of_first: Vec<usize>,
    named_values: &'a [NamedValue],
}

/// A variable as the text spells it.
#[derive(Clone, Copy)]
struct Spelling<'a> {
    index: usize,
    name: &'a str,
}

impl<'a> Variables<'a> {
    pub fn new(notation: Notation<'a>, parameter: Option<&'a str>, named_values: &'a [NamedValue]) -> Self {
        let names = notation.variables();
        let mut names_of_first = Vec::new();
        // With several variables, there is no telling which of them a single parameter means.
        if names.len() == 1 {
            names_of_first.extend(parameter);
        }
        names_of_first.extend(names.first());
        if names.first() == Some(&"u") && !matches!(notation, Notation::System(_)) {
            let is_free = |name: &&str| named_values.iter().all(|value| value.name != *name);
            names_of_first.extend(OTHER_NAMES_OF_U.into_iter().filter(is_free));
        }
        Self { names, names_of_first, positions_of_first: Vec::new(), named_values }
    }

    /// The same for the text of a named value, where each variable has only its own name.
    pub fn for_named_value(&self) -> Self {
        Self { names_of_first: Vec::from_iter(self.names.first().copied()), ..self.clone() }
    }

    pub fn index_of(&self, word: &str) -> Option<usize> {
        self.names.iter().position(|&name| name == word)
    }

    pub fn value_named(&self, word: &str) -> Option<&'a NamedValue> {
        self.named_values.iter().find(|value| value.name == word)
    }

    /// The named value that is next. It shadows a built-in name of the same length, but not a variable.
    pub fn named_value_at(&self, cursor: Cursor) -> Option<&'a NamedValue> {
        let matching = self.named_values.iter().filter(|value| cursor.rest().starts_with(&value.name));
        let longest = matching.max_by_key(|value| value.name.len())?;
        let token_length = cursor.peek_token().map_or(0, |lexeme| lexeme.length);
        let variable_length = self.longest_at(cursor).map_or(0, |spelling| spelling.name.len());
        (longest.name.len() >= token_length && longest.name.len() > variable_length).then_some(longest)
    }

    /// The name to ask about, for a text that cannot be read at this letter. `None` if it is a function's.
    pub fn unknown_name_at<'text>(&self, cursor: Cursor<'text>) -> Option<&'text str>
    where
        'a: 'text,
    {
        let mut word = cursor.word_around();
        // In `s*u`, s was taken for u.
        if self.names.first() == Some(&word) {
            return Some(self.names_of_first[0]);
        }
        let is_call = cursor.after(leading_word(cursor.rest()).len()).is_at('(') && word.len() > 1;
        // The x of `kx` is a factor.
        if let Some((first, rest)) = word.split_at_checked(1)
            && self.index_of(rest).is_some()
            && greek_letter(word).is_none()
        {
            word = first;
        }
        (!is_call && !word.is_empty()).then_some(word)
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
        self.longest_at(cursor).is_some() || self.named_value_at(cursor).is_some()
    }

    /// Whether there are none, so that the formula is a constant.
    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    /// The longest name wins, built-in ones included: t is not read from `tan`, nor u from a variable `ul`.
    /// A variable shadows a built-in name of the same length.
    fn longest_at(&self, cursor: Cursor) -> Option<Spelling<'a>> {
        let token_length = cursor.peek_token().map_or(0, |lexeme| lexeme.length);
        let is_next = |name: &str| cursor.rest().starts_with(name) && name.len() >= token_length.max(1);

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
