//! A formula: its text, its variables and its syntax tree.

use std::ops::Range;

use crate::ambiguity::Ambiguity;
use crate::definition::{Definition, with_face_names};
use crate::error::ParseError;
use crate::latex::without_named_characters;
use crate::length::{MAX_LENGTH, MAX_TYPED_LENGTH, check_length};
use crate::origin::{Origin, cast_to_integer};
use crate::parser::{self, Context, Parsed};
use crate::scheme_spelling::normalize_scheme;
use crate::scope::{NamedValue, Notation};
use crate::spelling::normalize;
use crate::stencil::normalize_line;
use crate::tree::Node;
use crate::typeset::{Math, as_update, symbols, typeset};

#[derive(Clone, Debug)]
pub struct Formula {
    /// What was typed, in the normalised form that survives a link.
    pub text: String,
    /// How each variable is shown.
    variables: Vec<Math>,
    is_stencil: bool,
    ambiguities: Vec<Ambiguity>,
    /// The tree as it was written, which is the one that is typeset.
    root: Node,
    /// The tree with its constants folded, which is the one that is evaluated.
    folded: Node,
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text && self.root == other.root && self.variables == other.variables
    }
}

impl Formula {
    /// Reads a function of the given variables, which uses no named value.
    pub fn parse(typed: &str, variables: &[&str]) -> Result<Self, ParseError> {
        Self::read(typed, Notation::Function(variables), &[])
    }

    /// Reads a formula of any notation, which may use these named values.
    pub fn read(typed: &str, notation: Notation, named_values: &[NamedValue]) -> Result<Self, ParseError> {
        Self::read_as_typed(typed, notation, named_values).or_else(|error| {
            let Some(other) = without_named_characters(typed) else { return Err(error) };
            Self::read_as_typed(&other, notation, named_values).or(Err(error))
        })
    }

    fn read_as_typed(
        typed: &str,
        notation: Notation,
        named_values: &[NamedValue],
    ) -> Result<Self, ParseError> {
        check_length(typed, MAX_TYPED_LENGTH)?;
        let context = Context { notation, named_values, origin: Origin::of(typed) };
        match notation {
            Notation::Function(_) => Self::read_function(typed, context),
            Notation::Flux => Self::read_flux(typed, named_values),
            Notation::System(names) => {
                let lower_case: Vec<String> = names.iter().map(|name| name.to_lowercase()).collect();
                let lower_case: Vec<&str> = lower_case.iter().map(String::as_str).collect();
                let context = Context { notation: Notation::System(&lower_case), ..context };
                Ok(Self { variables: symbols(notation), ..Self::read_function(typed, context)? })
            }
            Notation::NumericalFlux => {
                let body = with_face_names(&normalize_scheme(typed), notation.variables());
                check_length(&body, MAX_LENGTH)?;
                let parsed = parser::parse(Definition { body: &body, parameter: None }, context)?;
                Ok(Self::new(&body, parsed, context))
            }
            Notation::Stencil => {
                let line = normalize_line(typed);
                check_length(&line, MAX_LENGTH)?;
                Ok(Self::new(&line, parser::parse_stencil(&line, context)?, context))
            }
        }
    }

    /// A function of u alone comes first, since that may call its variable anything: `f(x) = x^2/2`.
    fn read_flux(typed: &str, named_values: &[NamedValue]) -> Result<Self, ParseError> {
        let read_in = |variables| Self::read(typed, Notation::Function(variables), named_values);
        read_in(&["u"]).or_else(|in_u_alone| match read_in(Notation::Flux.variables()) {
            Ok(formula) if formula.uses_variable(0) => Ok(formula),
            Ok(_) => Err(ParseError::Syntax("a flux in x needs u as well. Write u for the unknown".into())),
            Err(in_u_and_x @ ParseError::UnknownName { .. }) if !typed.contains(['=', ':', '@']) => {
                Err(in_u_and_x)
            }
            Err(in_u_and_x) if matches!(&in_u_alone, ParseError::UnknownName { name, .. } if name == "x") => {
                Err(in_u_and_x)
            }
            Err(_) => Err(in_u_alone),
        })
    }

    fn read_function(typed: &str, context: Context) -> Result<Self, ParseError> {
        let normalized = normalize(typed);
        let definition = Definition::of(&normalized, context.notation.variables());
        check_length(definition.body, MAX_LENGTH)?;

        let mut parsed = parser::parse(definition, context)?;
        let is_whole = |body: &String| {
            let operand = parser::parse(Definition { body, ..definition }, context);
            operand.is_ok_and(|operand| operand.root.is_whole())
        };
        if !cast_to_integer(typed).iter().all(is_whole) {
            parsed.ambiguities.push(Ambiguity::DroppedCast);
        }

        let renamed_text = parsed.renamed_text.take();
        let formula = Self::new(definition.body, parsed, context);
        let Some(renamed_text) = renamed_text else { return Ok(formula) };
        // The text that is kept has no left-hand side, so it must use the variable's own name.
        let renamed = Self::read(&renamed_text, context.notation, context.named_values)?;
        Ok(Self { ambiguities: [formula.ambiguities, renamed.ambiguities].concat(), ..renamed })
    }

    fn new(text: &str, Parsed { root, mut ambiguities, .. }: Parsed, context: Context) -> Self {
        if context.origin.has_division_sign {
            ambiguities.push(Ambiguity::IntegerDivision);
        }
        let mut folded = root.clone();
        folded.fold_constants();
        let is_stencil = context.notation == Notation::Stencil;
        Self {
            text: text.into(),
            variables: symbols(context.notation),
            is_stencil,
            ambiguities,
            root,
            folded,
        }
    }

    pub fn uses_variable(&self, index: usize) -> bool {
        self.root.contains(&|node| *node == Node::Variable(index))
    }

    /// Whether it is written as a sum of multiples of these variables, and of a term that is free of them.
    pub fn is_affine_in(&self, variables: Range<usize>) -> bool {
        self.folded.is_affine_in(&variables)
    }

    /// Whether it uses this named value, by itself or through another.
    pub fn uses_name(&self, name: &str) -> bool {
        self.root.contains(&|node| matches!(node, Node::Named(used, _) if used == name))
    }

    /// The parts of what was typed that have a second fair reading. [`Self::text`] may have fewer, since it
    /// does not show what language it came from.
    pub fn ambiguities(&self) -> &[Ambiguity] {
        &self.ambiguities
    }

    pub fn typeset(&self) -> Math {
        let math = typeset(&self.root, &self.variables);
        if self.is_stencil { as_update(math) } else { math }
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
    pub(crate) fn folded(&self) -> &Node {
        &self.folded
    }
}
