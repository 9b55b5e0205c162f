//! Reads a named value, by reading its text where its name stands.

use std::mem::{replace, take};

use super::cursor::Cursor;
use super::{Enclosure, ParseResult, Parser};
use crate::error::ParseError;
use crate::scope::NamedValue;
use crate::tree::Node;

/// The most bytes that the names in one formula may stand for. Names within names could double it at each level.
const MAX_EXPANSION: usize = 2000;

/// The named values that one formula has led to.
#[derive(Default)]
pub(super) struct Expansion<'a> {
    /// Those that are being read, from the outermost on.
    open: Vec<&'a str>,
    bytes: usize,
}

impl<'a> Parser<'a> {
    /// The cursor must be at the value's name.
    pub(super) fn named_value(&mut self, value: &'a NamedValue) -> ParseResult {
        let NamedValue { name, text } = value;
        if self.expansion.open.contains(&name.as_str()) {
            return Err(ParseError::Syntax(format!("{name} is defined by itself")));
        }
        self.expansion.bytes += text.len();
        if self.expansion.bytes > MAX_EXPANSION {
            return Err(ParseError::Syntax("the names stand for more than 2,000 characters in all".into()));
        }
        self.cursor.advance(name.len());

        self.expansion.open.push(name);
        let cursor = replace(&mut self.cursor, Cursor::new(text));
        let inner_variables = self.variables.for_named_value();
        let variables = replace(&mut self.variables, inner_variables);
        let bars = take(&mut self.bar_means_or);
        let meaning = self.enclosed(Enclosure::Brackets).and_then(|node| self.expect_end().map(|()| node));
        self.bar_means_or = bars;
        self.variables = variables;
        self.cursor = cursor;
        self.expansion.open.pop();

        match meaning {
            Ok(meaning) => Ok(Node::Named(name.clone(), meaning.into())),
            Err(error) => Err(error.within(name)),
        }
    }
}
