//! Reads a formula by recursive descent, with precedence climbing for its operators.
//!
//! There is no separate lexer, because what a character means depends on where it stands: a comma may be a
//! decimal comma, a bar may be “or”, and `xsinx` is three tokens. Each module adds one part of the grammar
//! to [`Parser`].

mod ambiguities;
mod calls;
mod cursor;
mod named;
mod names;
mod numbers;
mod operands;
mod operators;
mod scheme;
mod variables;

use std::collections::BTreeMap;

use cursor::Cursor;
use named::Expansion;
use variables::Variables;
pub use variables::list_in_words;

use crate::ambiguity::Ambiguity;
use crate::definition::Definition;
use crate::error::ParseError;
use crate::origin::Origin;
use crate::scope::{NamedValue, Notation, STENCIL_REACH};
use crate::stencil::{Line, Reference, locate};
use crate::tree::Node;

/// The deepest nesting that is read. It bounds the parser's use of the stack.
const MAX_DEPTH: usize = 64;

type ParseResult = Result<Node, ParseError>;

pub(crate) struct Parsed {
    pub root: Node,
    pub ambiguities: Vec<Ambiguity>,
    /// If the text calls the first variable by another name, the same text with the variable's own name.
    pub renamed_text: Option<String>,
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    variables: Variables<'a>,
    ambiguities: Vec<Ambiguity>,
    depth: usize,
    enclosure: Enclosure,
    /// Whether the bar at each position means “or”, for the bars that have been decided.
    bar_means_or: BTreeMap<usize, bool>,
    origin: Origin,
    notation: Notation<'a>,
    expansion: Expansion<'a>,
    /// For a stencil: its line, and each mention of an array so far.
    line: Option<&'a Line<'a>>,
    references: Vec<Reference<'a>>,
}

/// The innermost pair of delimiters around the cursor.
#[derive(Clone, Copy, PartialEq)]
enum Enclosure {
    /// Plain brackets, or none. A comma before a digit is a decimal comma.
    Brackets,
    /// The brackets of a call with several arguments. A comma separates them.
    Arguments,
    /// The bars of an absolute value. A bar after an operand closes them.
    Bars,
}

/// What a text is read with.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub notation: Notation<'a>,
    pub named_values: &'a [NamedValue],
    pub origin: Origin,
}

pub(crate) fn parse(definition: Definition, context: Context) -> Result<Parsed, ParseError> {
    let mut parser = Parser::new(definition, context);
    let root = parser.conditional()?;
    parser.expect_end()?;
    let renamed_text = parser.variables.with_own_name(definition.body);
    Ok(Parsed { root, ambiguities: parser.ambiguities, renamed_text })
}

/// Reads a normalised update line.
pub(crate) fn parse_stencil(text: &str, context: Context) -> Result<Parsed, ParseError> {
    let line = Line::of(text)?;
    let mut parser = Parser::new(Definition { body: line.body, parameter: None }, context);
    parser.line = Some(&line);
    let mut root = parser.conditional()?;
    parser.expect_end()?;
    if let (Some(operation), Some(target)) = (line.update, &line.target) {
        root = Node::binary(operation, parser.mention(target.clone()), root);
    }

    let located = locate(line.target.as_ref(), &parser.references).map_err(ParseError::Syntax)?;
    let variable_count = context.notation.variables().len();
    root.renumber(&|index| match index.checked_sub(variable_count) {
        Some(reference) => (STENCIL_REACH as i32 + located.offsets[reference]) as usize,
        None => index,
    });
    parser.ambiguities.extend(located.ambiguity);
    Ok(Parsed { root, ambiguities: parser.ambiguities, renamed_text: None })
}

impl<'a> Parser<'a> {
    fn new(definition: Definition<'a>, Context { notation, named_values, origin }: Context<'a>) -> Self {
        Self {
            cursor: Cursor::new(definition.body),
            variables: Variables::new(notation, definition.parameter, named_values),
            ambiguities: Vec::new(),
            depth: 0,
            enclosure: Enclosure::Brackets,
            bar_means_or: BTreeMap::new(),
            origin,
            notation,
            expansion: Expansion::default(),
            line: None,
            references: Vec::new(),
        }
    }

    fn expect_end(&self) -> Result<(), ParseError> {
        match self.cursor.peek() {
            None => Ok(()),
            Some(')') => Err(self.cursor.error("this bracket was never opened")),
            Some(_) => Err(self.cursor.error("an operator is missing")),
        }
    }

    /// Reads one level further in. All recursion that the text can repeat at will must go through here.
    fn nested(&mut self, read: impl FnOnce(&mut Self) -> ParseResult) -> ParseResult {
        if self.depth == MAX_DEPTH {
            let message = format!("it is nested more deeply than the limit of {MAX_DEPTH} levels");
            return Err(ParseError::PastLimit(message));
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    /// Reads a whole formula inside delimiters, which the caller consumes.
    fn enclosed(&mut self, enclosure: Enclosure) -> ParseResult {
        let outer = std::mem::replace(&mut self.enclosure, enclosure);
        let result = self.nested(Self::conditional);
        self.enclosure = outer;
        result
    }

    /// Reads a whole formula, and then the delimiter that closes it.
    fn enclosed_until(&mut self, closing: char, enclosure: Enclosure) -> ParseResult {
        let node = self.enclosed(enclosure)?;
        self.cursor.expect(closing)?;
        Ok(node)
    }

    /// Reads ahead to see what would follow, and then goes back as if it had not.
    fn look_ahead<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let cursor = self.cursor;
        let variables = self.variables.clone();
        let ambiguity_count = self.ambiguities.len();
        let reference_count = self.references.len();
        let outcome = read(self);
        self.references.truncate(reference_count);
        self.cursor = cursor;
        self.variables = variables;
        self.ambiguities.truncate(ambiguity_count);
        outcome
    }
}
