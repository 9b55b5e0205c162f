//! Cuts an update line into the value that it sets and the formula that sets it.

use super::reference::Reference;
use crate::error::ParseError;
use crate::operations::Binary;
use crate::scheme_spelling::{leading_word, normalize_scheme};

/// The functions that move a whole array, each with the offset that a count of 1 gives.
pub(crate) const SHIFTS: [(&str, i32); 3] = [("roll", -1), ("circshift", -1), ("cshift", 1)];

/// Julia's macros, MATLAB's sign that a line goes on, and LaTeX's sign for a new row.
const IGNORED: [&str; 6] = ["@.", "@inbounds", "@views", "@simd", "...", r"\\"];

pub(crate) struct Line<'a> {
    /// The left-hand side, if there is one.
    pub target: Option<Reference<'a>>,
    /// What `+=` or `-=` does to the target.
    pub update: Option<Binary>,
    pub body: &'a str,
    /// Whether indices are written as subscripts, so that no name has an underscore.
    pub has_subscripts: bool,
}

/// Normalises a line, without its comment and the signs that only continue or align it.
pub(crate) fn normalize_line(typed: &str) -> String {
    let mut text = String::from(without_comment(typed));
    for ignored in IGNORED {
        text = text.replace(ignored, " ");
    }
    // With nothing to join, an ampersand is Fortran's or LaTeX's.
    if !text.contains(['<', '>']) && !text.contains("==") && !text.contains("cases") {
        text = text.replace('&', " ");
    }
    normalize_scheme(&text)
}

/// `%` and `//` are operators too, so they start a comment only after a semicolon.
fn without_comment(text: &str) -> &str {
    for (position, sign) in text.match_indices(['#', ';', '!']) {
        let before = &text[..position];
        let after = &text[position + 1..];
        let starts_comment = match sign {
            "#" => true,
            ";" => after.trim_start().starts_with(['%', '/', '!']),
            _ => before.ends_with(' ') && before.trim_end().ends_with(')') && !after.starts_with('='),
        };
        if starts_comment {
            return before;
        }
    }
    text
}

impl<'a> Line<'a> {
    /// `text` must be normalised.
    pub fn of(text: &'a str) -> Result<Self, ParseError> {
        let refuse = |cause: &str| Err(ParseError::Syntax(cause.into()));
        if matches!(leading_word(text), "for" | "do" | "while") {
            return refuse("it starts with a loop. Give only the line inside it, which sets the new value");
        }
        let Some((left, body)) = split_at_assignment(text) else {
            return Ok(Self { target: None, update: None, body: text, has_subscripts: text.contains("_(") });
        };
        if split_at_assignment(body).is_some() {
            return refuse(
                "it has several statements. Give the one that sets the new value, and make the others named values",
            );
        }
        let (left, update) = match left.split_at_checked(left.len().saturating_sub(1)) {
            Some((left, "+")) => (left, Some(Binary::Add)),
            Some((left, "-")) => (left, Some(Binary::Subtract)),
            Some((left, ":")) => (left, None),
            _ => (left, None),
        };
        let left = left.trim();
        let body = body.trim_start();

        let is_all = |reference: &Reference| reference.text == left;
        let indexed = Reference::indexed(left).filter(is_all);
        // By itself, `u_n` is a name.
        let may_have_subscripts = indexed.is_none() && (left.contains(['^', '(']) || body.contains("_("));
        let mut subscripted = None;
        if may_have_subscripts {
            subscripted = Reference::subscripted(left, |_| false).map_err(ParseError::Syntax)?.filter(is_all);
        }
        let has_subscripts = subscripted.is_some() || body.contains("_(");
        let whole = (!left.is_empty() && leading_word(left) == left).then(|| Reference::whole(left));
        match indexed.or(subscripted).or(whole) {
            None => refuse("its left-hand side is not the new value alone, such as u[i] or u_j^{n+1}"),
            target => Ok(Self { target, update, body, has_subscripts }),
        }
    }

    /// Whether this name stands for a whole array: it is u, or the line sets it, or shifts it.
    pub fn is_whole_array(&self, name: &str) -> bool {
        let is_shifted = |(function, _): &(&str, i32)| {
            self.body.split(function).skip(1).any(|call| {
                let argument = call.trim_start_matches(['(', ' ']);
                leading_word(argument.strip_prefix("f(").unwrap_or(argument)) == name
            })
        };
        let is_target = self.target.as_ref().is_some_and(|target| target.array == name);
        name == "u" || is_target || SHIFTS.iter().any(is_shifted)
    }

    /// Whether the line's own index appears in this reference, which shows that it is no call or product.
    pub fn shares_index(&self, reference: &Reference) -> bool {
        let is_own = |symbol: &str| match &self.target {
            Some(target) => target.indices.iter().any(|index| index.start.symbol == symbol),
            None => matches!(symbol, "i" | "j"),
        };
        let mut indices = reference.indices.iter();
        indices.any(|index| {
            index.end.is_some() || (!index.start.symbol.is_empty() && is_own(index.start.symbol))
        })
    }
}

/// The texts on either side of the first `=` that is neither part of a comparison nor a keyword's.
fn split_at_assignment(text: &str) -> Option<(&str, &str)> {
    let mut sides = text.match_indices('=').map(|(position, _)| (&text[..position], &text[position + 1..]));
    sides.find(|(left, right)| {
        let is_in_brackets = left.matches('(').count() > left.matches(')').count();
        !left.ends_with(['<', '>', '=', '!']) && !right.starts_with('=') && !is_in_brackets
    })
}
