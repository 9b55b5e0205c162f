//! Reads the names in a typed scheme. They are whole words, as in code: `dtdx` is not dt times dx.

use super::{Enclosure, ParseResult, Parser};
use crate::brackets::{leading_bracket, split_outside_brackets};
use crate::error::ParseError;
use crate::operations::LawFunction;
use crate::scheme_spelling::leading_word;
use crate::scope::Notation;
use crate::stencil::{Line, Reference, SHIFTS, whole_number};
use crate::tokens::{Call, Token};
use crate::tree::Node;

impl<'a> Parser<'a> {
    /// The cursor must be at a letter.
    pub(super) fn scheme_operand(&mut self) -> ParseResult {
        let mut word = leading_word(self.cursor.rest());
        if let Some(line) = self.line {
            if let Some(factor) = self.factor_before_array(line) {
                word = factor;
            } else if let Some(value) = self.old_value(line, word)? {
                return Ok(value);
            }
        }
        if let Some(value) = self.variables.value_named(word) {
            return self.named_value(value);
        }
        if let Some(index) = self.variables.index_of(word) {
            self.cursor.advance(word.len());
            return Ok(Node::Variable(index));
        }
        if let Some(function) = LawFunction::named(word) {
            self.cursor.advance(word.len());
            self.cursor.expect('(')?;
            let argument = self.enclosed_until(')', Enclosure::Brackets)?;
            return Ok(Node::Law(function, argument.into()));
        }
        if self.is_at_built_in(word) { self.token_operand() } else { Err(self.unknown_in_scheme(word)) }
    }

    fn is_at_built_in(&self, word: &str) -> bool {
        let Some(lexeme) = self.cursor.peek_token() else { return false };
        match word {
            // In a scheme these are far more often a cell's width and a small number.
            "h" => false,
            "e" => self.cursor.after(1).is_at('^'),
            _ => lexeme.length == word.len() || lexeme.token == Token::Call(Call::LatexFraction),
        }
    }

    fn is_value(&self, word: &str) -> bool {
        self.variables.value_named(word).is_some() || self.variables.index_of(word).is_some()
    }

    fn unknown_in_scheme(&self, word: &str) -> ParseError {
        let values =
            if self.notation == Notation::Stencil { "old values such as u[i-1], " } else { "ul, ur, " };
        let message = format!(
            "the name “{word}” has no value. A scheme knows {values}f(·), df(·), a, dt, dx and named values"
        );
        ParseError::UnknownName { name: word.into(), message }
    }

    /// The `a` of LaTeX's `au_j`.
    fn factor_before_array(&self, line: &Line) -> Option<&'a str> {
        let (letters, _) = self.cursor.rest().split_once(['_', '^']).filter(|_| line.has_subscripts)?;
        let factor = letters.strip_suffix(line.target.as_ref()?.array)?;
        (factor.len() == 1 && leading_word(factor) == factor && !self.is_value(letters)).then_some(factor)
    }

    /// Reads a value of the array, or a shift of the whole of it, if one is next.
    fn old_value(&mut self, line: &Line<'a>, word: &'a str) -> Result<Option<Node>, ParseError> {
        if let Some(&(_, direction)) = SHIFTS.iter().find(|(function, _)| *function == word) {
            self.cursor.advance(word.len());
            return self.shifted(direction).map(Some);
        }
        let Some(mut reference) = self.peek_reference(line, word)? else { return Ok(None) };
        let Reference { text, array, .. } = reference;
        let function = LawFunction::named(array);
        if function.is_some() && !line.has_subscripts {
            return Err(ParseError::Syntax(format!(
                "{text} is an array that the line does not define. Write f(u[i]) for the law's flux, or type a flux \
                 at a face as the numerical flux"
            )));
        }
        if self.is_value(array) {
            return Err(ParseError::Syntax(format!("{array} is a single value here, so it takes no index")));
        }
        // Notes write f_j for f(u_j).
        if function.is_some() {
            reference.array = line.target.as_ref().map_or("u", |target| target.array);
        }
        self.cursor.advance(text.len());
        let value = self.mention(reference);
        Ok(Some(match function {
            Some(function) => Node::Law(function, value.into()),
            None => value,
        }))
    }

    fn peek_reference(&self, line: &Line, word: &'a str) -> Result<Option<Reference<'a>>, ParseError> {
        let rest = self.cursor.rest();
        if line.has_subscripts {
            if word.contains('_') && self.is_value(word) {
                return Ok(None);
            }
            return Reference::subscripted(rest, |name| self.is_value(name)).map_err(ParseError::Syntax);
        }
        let is_built_in = self.is_at_built_in(word);
        let is_known = is_built_in || self.is_value(word) || LawFunction::named(word).is_some();
        if let Some(reference) = Reference::indexed(rest)
            && (!is_known || (line.shares_index(&reference) && !is_built_in))
        {
            return Ok(Some(reference));
        }
        if is_known || !line.is_whole_array(word) && self.references.iter().all(|seen| seen.array != word) {
            return Ok(None);
        }
        let after = self.cursor.after(word.len());
        if after.is_at('(') {
            return Err(after.error("an index must be a letter plus or minus a whole number, or a slice,"));
        }
        Ok(Some(Reference::whole(word)))
    }

    /// Until the centre is known, each reference is a variable of its own, after those of the notation.
    pub(super) fn mention(&mut self, reference: Reference<'a>) -> Node {
        self.references.push(reference);
        Node::Variable(self.notation.variables().len() + self.references.len() - 1)
    }

    /// Reads the bracket of `roll(u, 1)`. Any formula of the array may stand for u.
    fn shifted(&mut self, direction: i32) -> ParseResult {
        let first_reference = self.references.len();
        let call = leading_bracket(self.cursor.rest());
        self.cursor.expect('(')?;
        let array = self.enclosed_until(',', Enclosure::Arguments)?;
        let count = call.as_ref().and_then(|call| match split_outside_brackets(call.inside, ',')[..] {
            [_, count] => whole_number(count.trim_start_matches("shift").trim_start_matches([' ', '='])),
            _ => None,
        });
        let (Some(call), Some(count)) = (call, count) else {
            return Err(self.cursor.error("a shift must be one whole number, as in roll(u, 1),"));
        };
        self.cursor.advance(self.cursor.rest().len().saturating_sub(call.after.len()));
        for reference in &mut self.references[first_reference..] {
            reference.shift += direction * count;
        }
        Ok(array)
    }
}
