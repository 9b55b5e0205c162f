//! What a formula may refer to: its variables, and the values that have been given names.

use crate::error::ParseError;
use crate::length::{MAX_LENGTH, MAX_TYPED_LENGTH, check_length};
use crate::scheme_spelling::{is_in_word, leading_word, normalize_scheme};
use crate::spelling::normalize;
use crate::tokens::first_token;

/// How many old values a stencil may use on each side.
pub const STENCIL_REACH: usize = 3;

/// No value may have these names, since formulas need them for their variables and for the law.
const RESERVED_NAMES: [&str; 9] = ["x", "t", "u", "ul", "ur", "dt", "dx", "f", "df"];

/// The kind of thing that a formula describes, which decides its variables and how it may be written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notation<'a> {
    /// A function of these variables, whose names must be in lower case. With none, it is a constant.
    Function(&'a [&'a str]),
    /// A function of u, which may use x as well.
    Flux,
    /// A function of a system's variables, and of x or t. Their names may have capitals, which are shown but need not
    /// be typed. None of them has another name, as u has.
    System(&'a [&'a str]),
    /// A flux at a face. Its variables are ul, ur, dt, dx and a, and it may call f and df.
    NumericalFlux,
    /// A scheme's new value. Its variables are the old values from left to right, and then dt, dx and a.
    /// It may call f and df.
    Stencil,
}

impl<'a> Notation<'a> {
    /// The variables' names. A stencil's old values have none, since they are written with an index.
    pub const fn variables(self) -> &'a [&'a str] {
        match self {
            Self::Function(variables) | Self::System(variables) => variables,
            Self::Flux => &["u", "x"],
            Self::NumericalFlux => &["ul", "ur", "dt", "dx", "a"],
            Self::Stencil => &["", "", "", "", "", "", "", "dt", "dx", "a"],
        }
    }

    pub(crate) fn is_scheme(self) -> bool {
        matches!(self, Self::NumericalFlux | Self::Stencil)
    }
}

/// A name as formulas spell it: in lower case, and with a Greek letter written out. `None` unless it is a
/// letter followed by letters, digits or underscores.
pub fn normalize_name(typed: &str) -> Option<String> {
    let typed = typed.trim();
    let name = typed.chars().all(is_in_word).then(|| normalize(typed))?;
    (name.is_ascii() && !name.is_empty() && leading_word(&name) == name).then_some(name)
}

/// Whether a normalised name is that of a function, a constant or an operator. Euler's number and the step function h
/// do not count, since both letters are common names.
pub fn is_built_in(name: &str) -> bool {
    name.len() > 1 && first_token(name).is_some_and(|word| word.length == name.len())
}

/// A name for a number or a formula. Its text is read anew in each formula that uses it, with the variables
/// of that formula.
#[derive(Clone, Debug, PartialEq)]
pub struct NamedValue {
    pub name: String,
    /// In the normalised form that survives a link.
    pub text: String,
}

impl NamedValue {
    pub fn new(name: &str, typed: &str) -> Result<Self, ParseError> {
        Self::avoiding(&RESERVED_NAMES, name, typed)
    }

    /// The same beside a system that names its own variables, where u or f may well be a velocity or a friction.
    pub fn for_system(name: &str, typed: &str) -> Result<Self, ParseError> {
        Self::avoiding(&["x", "t"], name, typed)
    }

    fn avoiding(reserved: &[&str], name: &str, typed: &str) -> Result<Self, ParseError> {
        if is_built_in(name) || reserved.contains(&name) {
            return Err(ParseError::Syntax(format!("{name} already has a meaning in formulas")));
        }
        check_length(typed, MAX_TYPED_LENGTH)?;
        let text = normalize_scheme(typed);
        check_length(&text, MAX_LENGTH)?;
        if text.is_empty() {
            return Err(ParseError::Syntax("it has no value".into()));
        }
        Ok(Self { name: name.into(), text })
    }
}
