//! A formula: its text, its variables and its syntax tree.

use crate::ambiguity::Ambiguity;
use crate::definition::Definition;
use crate::error::ParseError;
use crate::origin::{Origin, cast_to_integer};
use crate::parser;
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

        let origin = Origin::of(typed);
        let parsed = parser::parse(definition, variables, origin)?;
        let mut ambiguities = parsed.ambiguities;
        if origin.has_division_sign {
            ambiguities.push(Ambiguity::IntegerDivision);
        }
        let is_whole = |body: &String| {
            let operand = parser::parse(Definition { body, ..definition }, variables, origin);
            operand.is_ok_and(|operand| operand.root.is_whole())
        };
        if !cast_to_integer(typed).iter().all(is_whole) {
            ambiguities.push(Ambiguity::DroppedCast);
        }

        if let Some(renamed) = parsed.renamed_text {
            // The text that is kept has no left-hand side, so it must use the variable's own name.
            let formula = Self::parse(&renamed, variables)?;
            ambiguities.extend(formula.ambiguities);
            return Ok(Self { ambiguities, ..formula });
        }

        let mut folded = parsed.root.clone();
        folded.fold_constants();
        Ok(Self {
            text: definition.body.into(),
            variables: variables.iter().map(|&name| name.into()).collect(),
            ambiguities,
            root: parsed.root,
            folded,
        })
    }

    /// The parts of what was typed that have a second fair reading. [`Self::text`] may have fewer, since it
    /// does not show what language it came from.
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

    /// Whether a formula in one variable takes a fractional power of a negative number at `x`.
    pub fn has_root_of_negative(&self, x: f64) -> bool {
        self.root.has_root_of_negative(x)
    }

    /// The value of a formula in one variable.
    pub fn at(&self, x: f64) -> f64 {
        self.folded.value(&[x])
    }

    /// The value of a formula, given one value for each of its variables.
    pub fn value(&self, variables: &[f64]) -> f64 {
        self.folded.value(variables)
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
