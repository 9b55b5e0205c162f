//! A position in a formula's text.

use crate::error::ParseError;
use crate::scheme_spelling::leading_word;
use crate::tokens::{Lexeme, first_token};

/// An error shows this many characters on either side of its position.
const CONTEXT: usize = 12;

/// It skips spaces as it advances, so it never stands before one. Copy it to remember a position.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    /// In bytes.
    position: usize,
}

impl<'a> Cursor<'a> {
    /// `text` must not start with a space.
    pub fn new(text: &'a str) -> Self {
        Self { text, position: 0 }
    }

    pub fn position(self) -> usize {
        self.position
    }

    /// What has been read.
    pub fn before(self) -> &'a str {
        &self.text[..self.position]
    }

    /// What is still to be read.
    pub fn rest(self) -> &'a str {
        &self.text[self.position..]
    }

    /// What has been read since `start`, without the spaces after it.
    pub fn since(self, start: Self) -> &'a str {
        self.text[start.position..self.position].trim_end()
    }

    /// The whole name that the cursor stands in or before.
    pub fn word_around(self) -> &'a str {
        leading_word(&self.text[self.before().trim_end_matches(char::is_alphabetic).len()..])
    }

    pub fn peek(self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn peek_token(self) -> Option<Lexeme> {
        first_token(self.rest())
    }

    pub fn is_at(self, sign: char) -> bool {
        self.rest().starts_with(sign)
    }

    pub fn is_at_number(self) -> bool {
        self.rest().starts_with(|c: char| c.is_ascii_digit() || c == '.')
    }

    /// Whether a letter is next that starts no function, constant or operator, as that of a variable does.
    pub fn is_at_plain_letter(self) -> bool {
        self.peek_token().is_none() && self.rest().starts_with(char::is_alphabetic)
    }

    /// The cursor after so many more bytes, and any spaces that follow them.
    pub fn after(self, bytes: usize) -> Self {
        let rest = self.rest()[bytes..].trim_start();
        Self { position: self.text.len() - rest.len(), ..self }
    }

    pub fn advance(&mut self, bytes: usize) {
        *self = self.after(bytes);
    }

    /// Consumes `sign` if it is next, and says whether it was.
    pub fn eat(&mut self, sign: char) -> bool {
        let is_next = self.is_at(sign);
        if is_next {
            self.advance(sign.len_utf8());
        }
        is_next
    }

    pub fn expect(&mut self, sign: char) -> Result<(), ParseError> {
        if self.eat(sign) { Ok(()) } else { Err(self.error(&format!("“{sign}” is missing"))) }
    }

    /// An error at this position, with the text around it.
    pub fn error(self, cause: &str) -> ParseError {
        let characters_read = self.before().chars().count();
        let before: String = self.before().chars().skip(characters_read.saturating_sub(CONTEXT)).collect();
        let after: String = self.rest().chars().take(CONTEXT).collect();
        ParseError::Syntax(format!("{cause} at character {} (“{before}▸{after}”)", characters_read + 1))
    }
}
