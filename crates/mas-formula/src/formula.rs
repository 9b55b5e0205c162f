//! A formula: its text, its variables and its syntax tree.

use crate::definition::Definition;
use crate::error::ParseError;
use crate::parser::{self, Ambiguity};
use crate::spelling::normalize;
use crate::tree::Node;
use crate::typeset::{Math, typeset};

/// The most characters that a formula may have once it is normalised.
const MAX_LENGTH: usize = 1000;
/// The most characters that are normalised at all: as many as fit in a link.
const MAX_TYPED_LENGTH: usize = 8192;

#[derive(Clone, Debug)]
pub struct Formula {
    /// What was typed, in the normalised form that survives a link.
    pub text: String,
    variables: Vec<String>,
    ambiguities: Vec<Ambiguity>,
    /// The tree as it was written, which is the one that is typeset.
    root: Node,
    /// The tree with its constants folded, which is the one that is evaluated.
    folded: Node,
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text && self.root == other.root
    }
}

impl Formula {
    /// Reads a formula in the given variables, whose names must be in lower case. With no variables, the
    /// formula is a constant.
    pub fn parse(typed: &str, variables: &[&str]) -> Result<Self, ParseError> {
        check_length(typed, MAX_TYPED_LENGTH)?;
        let normalized = normalize(typed);
        let definition = Definition::of(&normalized, variables);
        check_length(definition.body, MAX_LENGTH)?;

        let has_dotted_powers = typed.contains(".^");
        let parsed = parser::parse(definition, variables, has_dotted_powers)?;
        if let Some(renamed) = parsed.renamed_text {
            // The text that is kept has no left-hand side, so it must use the variable's own name.
            let formula = Self::parse(&renamed, variables)?;
            return Ok(Self { ambiguities: parsed.ambiguities, ..formula });
        }

        let mut folded = parsed.root.clone();
        folded.fold_constants();
        Ok(Self {
            text: definition.body.into(),
            variables: variables.iter().map(|&name| name.into()).collect(),
            ambiguities: parsed.ambiguities,
            root: parsed.root,
            folded,
        })
    }

    /// The parts of what was typed that have a second fair reading.
    pub fn ambiguities(&self) -> &[Ambiguity] {
        &self.ambiguities
    }

    pub fn typeset(&self) -> Math {
        typeset(&self.root, &self.variables)
    }

    /// The condition of a piece that lies wholly outside `domain`, if there is one.
    pub fn condition_outside(&self, domain: (f64, f64)) -> Option<Math> {
        let condition = self.root.condition_outside(domain)?;
        Some(typeset(condition, &self.variables))
    }

    /// The value of a formula in one variable.
    pub fn at(&self, x: f64) -> f64 {
        self.folded.value(&[x])
    }

    /// The derivative of a formula in one variable. It comes from the chain rule, so it is exact to rounding.
    pub fn slope(&self, x: f64) -> f64 {
        self.root.dual(x).slope
    }

    /// The tree with its constants folded, for evaluating over arrays.
    pub fn folded(&self) -> &Node {
        &self.folded
    }
}

fn check_length(text: &str, limit: usize) -> Result<(), ParseError> {
    let length = text.chars().count();
    if length > limit {
        // Either way, `MAX_LENGTH` is the limit that the user has to meet.
        return Err(ParseError::PastLimit(format!("it has {length} characters, and the limit is 1,000")));
    }
    Ok(())
}
