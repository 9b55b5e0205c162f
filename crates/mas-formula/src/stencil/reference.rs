//! One mention of an array, such as `u(i-1)`, `u(n, 1:-1)` or `u_(j+1)^n`. In normalised text all brackets are round.

use crate::brackets::{leading_bracket, split_outside_brackets};
use crate::scheme_spelling::leading_word;

/// A whole number of places from a symbol, as in `i-1`. A plain number has an empty symbol.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Place<'a> {
    pub symbol: &'a str,
    pub offset: i32,
}

/// One index of an array: a place, or a slice that starts there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Index<'a> {
    pub start: Place<'a>,
    /// The end of a slice.
    pub end: Option<Place<'a>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Reference<'a> {
    /// All of it, for messages.
    pub text: &'a str,
    pub array: &'a str,
    /// One index, or two of which one counts the time steps.
    pub indices: Vec<Index<'a>>,
    /// The time step, where a superscript gives it.
    pub level: Option<Place<'a>>,
    /// How far the calls of `roll` around it move it.
    pub shift: i32,
}

impl<'a> Place<'a> {
    /// What a slice has for an end that is left out: Python counts its ends back from 0 too.
    const ZERO: Self = Self { symbol: "", offset: 0 };

    /// Reads `i`, `i-1`, `1+i` or `2`, and the same wrapped around as in `(i+1) % n`.
    fn read(text: &'a str) -> Option<Self> {
        let text = without_brackets(without_wrapping(text.trim()));
        if let Some(offset) = whole_number(text) {
            return Some(Self { symbol: "", offset });
        }
        let (symbol, offset) = match leading_word(text) {
            "" => text.split_once('+').map(|(offset, symbol)| (symbol.trim(), offset))?,
            symbol => (symbol, text[symbol.len()..].trim()),
        };
        let is_sum = offset.starts_with(['+', '-']) || !text.starts_with(symbol);
        let offset = if offset.is_empty() { 0 } else { whole_number(offset).filter(|_| is_sum)? };
        (!symbol.is_empty() && leading_word(symbol) == symbol).then_some(Self { symbol, offset })
    }

    /// Reads a superscript. A number is a power, and no time step.
    fn read_level(text: &'a str) -> Option<Self> {
        match Self::read(text)? {
            Self { symbol: "", .. } => None,
            Self { symbol: "old", offset: 0 } => Some(Self { symbol: "n", offset: 0 }),
            Self { symbol: "new", offset: 0 } => Some(Self { symbol: "n", offset: 1 }),
            level => Some(level),
        }
    }
}

/// Small enough that sums of them cannot overflow.
pub(crate) fn whole_number(text: &str) -> Option<i32> {
    let (sign, digits) =
        text.trim().split_at_checked(1).filter(|(sign, _)| "+-".contains(sign)).unwrap_or(("", text));
    format!("{sign}{}", digits.trim()).parse::<i16>().ok().map(i32::from)
}

fn without_brackets(mut text: &str) -> &str {
    while let Some(bracket) = leading_bracket(text).filter(|bracket| bracket.after.is_empty()) {
        text = bracket.inside.trim();
    }
    text
}

/// The `i+1` of `(i+1) % n` or `mod(i+1, n)`. The problem's own ends decide what lies beyond the array.
fn without_wrapping(text: &str) -> &str {
    let is_length = |text: &str| !text.is_empty() && leading_word(text) == text;
    if let [place, length] = split_outside_brackets(text, '%')[..]
        && is_length(length)
    {
        return place;
    }
    if matches!(leading_word(text), "mod" | "mod1" | "modulo")
        && let Some(call) = leading_bracket(&text[leading_word(text).len()..])
        && let [place, length] = split_outside_brackets(call.inside, ',')[..]
        && is_length(length)
        && call.after.is_empty()
    {
        return place;
    }
    text
}

impl<'a> Index<'a> {
    /// The slice `:`, which an array without an index stands for too.
    pub const ALL: Self = Self { start: Place::ZERO, end: Some(Place::ZERO) };

    fn read(text: &'a str) -> Option<Self> {
        let limit = |text: &'a str| if text.is_empty() { Some(Place::ZERO) } else { Place::read(text) };
        match split_outside_brackets(text, ':')[..] {
            [place] => Some(Self { start: Place::read(place)?, end: None }),
            [start, end] => Some(Self { start: limit(start)?, end: Some(limit(end)?) }),
            _ => None,
        }
    }

    fn read_list(text: &'a str) -> Option<Vec<Self>> {
        split_outside_brackets(text, ',').into_iter().map(Self::read).collect()
    }
}

impl<'a> Reference<'a> {
    /// An array by its name alone.
    pub fn whole(array: &'a str) -> Self {
        Self { text: array, array, indices: vec![Index::ALL], level: None, shift: 0 }
    }

    /// Reads the `u(i)`, `u(n, i)` or `u(n)(i)` that `text` starts with.
    pub fn indexed(text: &'a str) -> Option<Self> {
        let array = Some(leading_word(text)).filter(|name| !name.is_empty())?;
        let first = leading_bracket(text[array.len()..].trim_start())?;
        let mut indices = Index::read_list(first.inside)?;
        let mut after = first.after;
        if let Some(second) = leading_bracket(after)
            && let Some(index) = Index::read(second.inside)
            && indices.len() == 1
        {
            indices.push(index);
            after = second.after;
        }
        // In `nu(nu-1)` the bracket is a factor.
        let is_index = indices.len() <= 2 && indices.iter().all(|index| index.start.symbol != array);
        is_index.then(|| Self { text: &text[..text.len() - after.len()], indices, ..Self::whole(array) })
    }

    /// Reads the `u_j`, `u_(j-1)^n` or `u^n_j` that `text` starts with. A superscript for which `is_value`
    /// holds is a power.
    pub fn subscripted(text: &'a str, is_value: impl Fn(&str) -> bool) -> Result<Option<Self>, String> {
        let array = &text[..text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len())];
        let read_level = |text: &'a str| {
            let (script, after) = script(text, '^')?;
            Some((Place::read_level(script).filter(|level| !is_value(level.symbol))?, after))
        };
        let early_level = read_level(&text[array.len()..]);
        let rest = early_level.map_or(&text[array.len()..], |(_, after)| after);
        let Some((subscript, rest)) = script(rest, '_').filter(|_| !array.is_empty()) else {
            return Ok(None);
        };
        let late_level = read_level(rest).filter(|_| early_level.is_none());
        let after = late_level.map_or(rest, |(_, after)| after);
        let text = &text[..text.len() - after.len()];

        let Some(indices) = Index::read_list(subscript).filter(|indices| indices.len() <= 2) else {
            return Err(if subscript.contains(['/', '.', '½']) || subscript.contains("frac") {
                format!("{text} lies at a face. Write it out in old values, or type it as the numerical flux")
            } else {
                format!("the index of {text} is not a letter plus or minus a whole number")
            });
        };
        if !text.ends_with(')') && starts_with_lone_offset(after) {
            return Err(format!(
                "{text}{} needs brackets around its index, as in u_(j+1)^(n+1)",
                &after[..2]
            ));
        }
        let level = early_level.or(late_level).map(|(level, _)| level);
        Ok(Some(Self { text, array, indices, level, shift: 0 }))
    }
}

/// What follows the sign of a subscript or a superscript: a bracket's inside or one letter. Then the rest.
fn script(text: &str, sign: char) -> Option<(&str, &str)> {
    let text = text.trim_start().strip_prefix(sign)?.trim_start();
    match leading_bracket(text) {
        Some(bracket) => Some((bracket.inside, bracket.after)),
        None => text.split_at_checked(1).filter(|(letter, _)| letter.starts_with(char::is_alphabetic)),
    }
}

/// True of the `+1` of `u_j+1`, which was surely meant as part of the index, but not of the `-2` of `u_j-2u_k`.
fn starts_with_lone_offset(text: &str) -> bool {
    let [b'+' | b'-', b'1'..=b'9', ..] = text.as_bytes() else { return false };
    !text[2..].trim_start().starts_with(|c: char| c.is_alphanumeric() || "(*/.".contains(c))
}
