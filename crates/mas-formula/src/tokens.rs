//! The words and signs of a formula.

use std::f64::consts::{E, PI};

use super::operations::{Binary, Unary};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Token {
    Constant(f64),
    Fraction(u8, u8),
    Call(Call),
    /// An operator, with how tightly it binds.
    Infix(Binary, u8),
    /// Negates what binds at least this tightly.
    Not(u8),
    Else,
}

/// What takes values after its name.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Call {
    Function(Unary),
    /// A function of π times its value.
    OfPi(Unary),
    /// A function of two values.
    Pair(Binary),
    /// A step, with its value at 0 in halves.
    Step(u8),
    /// A change of type, which does nothing here.
    Cast,
    If,
    Clip,
    /// A logarithm whose first value is the base.
    LogToBase,
    /// As in LaTeX, these take two groups, one after the other.
    Frac,
    Root,
    LogSubscript,
}

pub(super) const OR: u8 = 1;
pub(super) const AND: u8 = 2;
pub(super) const COMPARISON: u8 = 3;
pub(super) const SUM: u8 = 4;
pub(super) const PRODUCT: u8 = 5;
pub(super) const POWER: u8 = 6;

const fn function(operation: Unary) -> Token {
    Token::Call(Call::Function(operation))
}

const fn pair(operation: Binary) -> Token {
    Token::Call(Call::Pair(operation))
}

/// Each token's names, separated by spaces. The first is the one that is shown.
const TOKENS: &[(&str, Token)] = &[
    ("+", Token::Infix(Binary::Add, SUM)),
    ("-", Token::Infix(Binary::Subtract, SUM)),
    ("*", Token::Infix(Binary::Multiply, PRODUCT)),
    ("/", Token::Infix(Binary::Divide, PRODUCT)),
    ("%", Token::Infix(Binary::Mod, PRODUCT)),
    ("^ **", Token::Infix(Binary::Power, POWER)),
    ("<=", Token::Infix(Binary::AtMost, COMPARISON)),
    ("<", Token::Infix(Binary::Less, COMPARISON)),
    (">=", Token::Infix(Binary::AtLeast, COMPARISON)),
    (">", Token::Infix(Binary::Greater, COMPARISON)),
    ("==", Token::Infix(Binary::Equal, COMPARISON)),
    ("!=", Token::Infix(Binary::Unequal, COMPARISON)),
    ("and", Token::Infix(Binary::And, AND)),
    ("or", Token::Infix(Binary::Or, OR)),
    ("not", Token::Not(COMPARISON)),
    ("! ~ ¬ logical_not", Token::Not(POWER)),
    ("else", Token::Else),
    ("if ifelse where", Token::Call(Call::If)),
    ("min minimum fmin", pair(Binary::Min)),
    ("max maximum fmax", pair(Binary::Max)),
    ("mod", pair(Binary::Mod)),
    ("pow power", pair(Binary::Power)),
    ("logical_and", pair(Binary::And)),
    ("logical_or", pair(Binary::Or)),
    ("heaviside heavisidetheta h", Token::Call(Call::Step(1))),
    ("unitstep", Token::Call(Call::Step(2))),
    ("boole float double", Token::Call(Call::Cast)),
    ("clip clamp", Token::Call(Call::Clip)),
    ("frac", Token::Call(Call::Frac)),
    ("root", Token::Call(Call::Root)),
    ("logb", Token::Call(Call::LogToBase)),
    ("log_", Token::Call(Call::LogSubscript)),
    ("sinpi", Token::Call(Call::OfPi(Unary::Sin))),
    ("cospi", Token::Call(Call::OfPi(Unary::Cos))),
    ("square abs2", function(Unary::Square)),
    ("sqrt", function(Unary::Sqrt)),
    ("cbrt cuberoot", function(Unary::Cbrt)),
    ("abs fabs absolute", function(Unary::Abs)),
    ("sign sgn", function(Unary::Sign)),
    ("floor", function(Unary::Floor)),
    ("ceil ceiling", function(Unary::Ceil)),
    ("round", function(Unary::Round)),
    ("exp", function(Unary::Exp)),
    ("ln log", function(Unary::Log)),
    ("log2", function(Unary::Log2)),
    ("log10", function(Unary::Log10)),
    ("sin", function(Unary::Sin)),
    ("cos", function(Unary::Cos)),
    ("tan", function(Unary::Tan)),
    ("sec", function(Unary::Sec)),
    ("csc", function(Unary::Csc)),
    ("cot", function(Unary::Cot)),
    ("arcsin asin", function(Unary::Asin)),
    ("arccos acos", function(Unary::Acos)),
    ("arctan atan", function(Unary::Atan)),
    ("sinh", function(Unary::Sinh)),
    ("cosh", function(Unary::Cosh)),
    ("tanh", function(Unary::Tanh)),
    ("sech", function(Unary::Sech)),
    ("coth", function(Unary::Coth)),
    ("arsinh arcsinh asinh", function(Unary::Asinh)),
    ("arcosh arccosh acosh", function(Unary::Acosh)),
    ("artanh arctanh atanh", function(Unary::Atanh)),
    ("erf", function(Unary::Erf)),
    ("erfc", function(Unary::Erfc)),
    ("pi", Token::Constant(PI)),
    ("e", Token::Constant(E)),
    ("½", Token::Fraction(1, 2)),
    ("⅓", Token::Fraction(1, 3)),
    ("⅔", Token::Fraction(2, 3)),
    ("¼", Token::Fraction(1, 4)),
    ("¾", Token::Fraction(3, 4)),
    ("⅕", Token::Fraction(1, 5)),
    ("⅙", Token::Fraction(1, 6)),
    ("⅛", Token::Fraction(1, 8)),
];

/// The longest token that `text` starts with, and its length.
pub(super) fn token(text: &str) -> Option<(Token, usize)> {
    let first = *text.as_bytes().first()?;
    let entries = TOKENS.iter().filter(|entry| entry.0.as_bytes().contains(&first));
    let names = entries.flat_map(|(names, token)| names.split(' ').map(move |name| (*token, name)));
    names
        .filter(|found| text.starts_with(found.1))
        .map(|found| (found.0, found.1.len()))
        .max_by_key(|found| found.1)
}

/// The name that a function is shown by.
pub(super) fn name(call: Call) -> &'static str {
    let entry = TOKENS.iter().find(|entry| entry.1 == Token::Call(call));
    entry.and_then(|entry| entry.0.split(' ').next()).unwrap_or("")
}
