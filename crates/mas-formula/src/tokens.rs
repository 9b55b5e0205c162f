//! The built-in words and signs of a formula.

use std::f64::consts::{E, PI};

use crate::operations::{Binary, Unary};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Token {
    Constant(f64),
    /// A character such as ½, with its numerator and denominator.
    Fraction(f64, f64),
    Call(Call),
    Infix(Binary, Precedence),
    /// Python's `not`, which negates a whole comparison.
    NotWord,
    /// C's `!` and its like, which negate one operand.
    NotSign,
    Else,
}

/// A function, by the way in which its arguments are read.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Call {
    Unary(Unary),
    /// A function of π times its argument, such as `sinpi`.
    TimesPi(Unary),
    Binary(Binary),
    /// Heaviside's step function. Languages differ on its value at 0.
    Step {
        at_zero: f64,
    },
    /// A change of type, which does nothing here.
    Cast,
    /// `if(condition, a, b)`
    If,
    /// `clamp(value, low, high)`
    Clamp,
    /// `logb(base, value)`
    LogToBase,
    /// `\frac{numerator}{denominator}`
    LatexFraction,
    /// `\sqrt[degree]{radicand}`
    LatexRoot,
    /// `\log_{base} value`
    LatexLog,
}

/// How tightly an operation binds, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Precedence {
    Conditional,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Power,
    /// A number, a variable or a call, which never needs brackets.
    Atom,
}

impl Precedence {
    pub fn next_higher(self) -> Self {
        match self {
            Self::Conditional => Self::Or,
            Self::Or => Self::And,
            Self::And => Self::Comparison,
            Self::Comparison => Self::Sum,
            Self::Sum => Self::Product,
            Self::Product => Self::Power,
            Self::Power | Self::Atom => Self::Atom,
        }
    }
}

/// A token as it stands in a text.
#[derive(Clone, Copy)]
pub(crate) struct Lexeme {
    pub token: Token,
    /// In bytes.
    pub length: usize,
}

const fn unary(function: Unary) -> Token {
    Token::Call(Call::Unary(function))
}

const fn binary(function: Binary) -> Token {
    Token::Call(Call::Binary(function))
}

/// Each token's names, separated by spaces. The first is the one that is shown.
const TOKENS: &[(&str, Token)] = &[
    ("+", Token::Infix(Binary::Add, Precedence::Sum)),
    ("-", Token::Infix(Binary::Subtract, Precedence::Sum)),
    ("*", Token::Infix(Binary::Multiply, Precedence::Product)),
    ("/", Token::Infix(Binary::Divide, Precedence::Product)),
    ("%", Token::Infix(Binary::Mod, Precedence::Product)),
    ("^ **", Token::Infix(Binary::Power, Precedence::Power)),
    ("<=", Token::Infix(Binary::AtMost, Precedence::Comparison)),
    ("<", Token::Infix(Binary::Less, Precedence::Comparison)),
    (">=", Token::Infix(Binary::AtLeast, Precedence::Comparison)),
    (">", Token::Infix(Binary::Greater, Precedence::Comparison)),
    ("==", Token::Infix(Binary::Equal, Precedence::Comparison)),
    ("!=", Token::Infix(Binary::Unequal, Precedence::Comparison)),
    ("and", Token::Infix(Binary::And, Precedence::And)),
    ("or", Token::Infix(Binary::Or, Precedence::Or)),
    ("not", Token::NotWord),
    ("! ~ ¬ logical_not", Token::NotSign),
    ("else", Token::Else),
    ("if ifelse where", Token::Call(Call::If)),
    ("min minimum fmin", binary(Binary::Min)),
    ("max maximum fmax", binary(Binary::Max)),
    ("minmod", binary(Binary::Minmod)),
    ("mod", binary(Binary::Mod)),
    ("pow power", binary(Binary::Power)),
    ("logical_and", binary(Binary::And)),
    ("logical_or", binary(Binary::Or)),
    ("heaviside heavisidetheta h", Token::Call(Call::Step { at_zero: 0.5 })),
    ("unitstep", Token::Call(Call::Step { at_zero: 1.0 })),
    ("boole float double", Token::Call(Call::Cast)),
    ("clip clamp", Token::Call(Call::Clamp)),
    ("frac", Token::Call(Call::LatexFraction)),
    ("root", Token::Call(Call::LatexRoot)),
    ("logb", Token::Call(Call::LogToBase)),
    ("log_", Token::Call(Call::LatexLog)),
    ("sinpi", Token::Call(Call::TimesPi(Unary::Sin))),
    ("cospi", Token::Call(Call::TimesPi(Unary::Cos))),
    ("square abs2", unary(Unary::Square)),
    ("sqrt", unary(Unary::Sqrt)),
    ("cbrt cuberoot", unary(Unary::Cbrt)),
    ("abs fabs absolute", unary(Unary::Abs)),
    ("sign sgn", unary(Unary::Sign)),
    ("floor", unary(Unary::Floor)),
    ("ceil ceiling", unary(Unary::Ceil)),
    ("round", unary(Unary::Round)),
    ("exp", unary(Unary::Exp)),
    ("ln log", unary(Unary::Log)),
    ("log2", unary(Unary::Log2)),
    ("log10", unary(Unary::Log10)),
    ("sin", unary(Unary::Sin)),
    ("cos", unary(Unary::Cos)),
    ("tan", unary(Unary::Tan)),
    ("sec", unary(Unary::Sec)),
    ("csc", unary(Unary::Csc)),
    ("cot", unary(Unary::Cot)),
    ("arcsin asin", unary(Unary::Asin)),
    ("arccos acos", unary(Unary::Acos)),
    ("arctan atan", unary(Unary::Atan)),
    ("sinh", unary(Unary::Sinh)),
    ("cosh", unary(Unary::Cosh)),
    ("tanh", unary(Unary::Tanh)),
    ("sech", unary(Unary::Sech)),
    ("coth", unary(Unary::Coth)),
    ("arsinh arcsinh asinh", unary(Unary::Asinh)),
    ("arcosh arccosh acosh", unary(Unary::Acosh)),
    ("artanh arctanh atanh", unary(Unary::Atanh)),
    ("erf", unary(Unary::Erf)),
    ("erfc", unary(Unary::Erfc)),
    ("pi", Token::Constant(PI)),
    ("e", Token::Constant(E)),
    ("½", Token::Fraction(1.0, 2.0)),
    ("⅓", Token::Fraction(1.0, 3.0)),
    ("⅔", Token::Fraction(2.0, 3.0)),
    ("¼", Token::Fraction(1.0, 4.0)),
    ("¾", Token::Fraction(3.0, 4.0)),
    ("⅕", Token::Fraction(1.0, 5.0)),
    ("⅙", Token::Fraction(1.0, 6.0)),
    ("⅛", Token::Fraction(1.0, 8.0)),
];

/// The longest token that `text` starts with.
pub(crate) fn first_token(text: &str) -> Option<Lexeme> {
    let first_byte = text.as_bytes().first()?;
    let mut longest: Option<Lexeme> = None;
    for &(names, token) in TOKENS {
        // The parser asks several times at each position, and this rules out most rows cheaply.
        if !names.as_bytes().contains(first_byte) {
            continue;
        }
        for name in names.split(' ') {
            if text.starts_with(name) && longest.is_none_or(|found| name.len() > found.length) {
                longest = Some(Lexeme { token, length: name.len() });
            }
        }
    }
    longest
}

/// The name that a function is shown by.
pub(crate) fn display_name(call: Call) -> &'static str {
    let Some((names, _)) = TOKENS.iter().find(|(_, token)| *token == Token::Call(call)) else { return "" };
    names.split(' ').next().unwrap_or(names)
}
