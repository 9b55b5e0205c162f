//! The pieces that the clauses are made of.

use mas_core::{Settings, rounded};
use mas_formula::Formula;
use mas_formula::number::write_number;

use crate::formats::math::MathTree;

pub(super) fn words(text: &str) -> MathTree {
    MathTree::leaf("mtext", &text.replace(' ', "\u{a0}"))
}

pub(super) fn sign(text: &str) -> MathTree {
    MathTree::leaf("mo", text)
}

/// Shortened, so that an end at 2π does not fill the line.
pub(super) fn write(value: f64) -> String {
    write_number(rounded(value, 7))
}

pub(super) fn figure(value: f64) -> MathTree {
    MathTree::leaf("mn", &write(value).replace('-', "−"))
}

pub(super) fn equals(left: MathTree, right: MathTree) -> MathTree {
    MathTree::row([left, sign("="), right])
}

/// Text that is no formula in these variables is taken to be written for print.
pub(super) fn formula(text: &str, variables: &[&str]) -> MathTree {
    match Formula::parse(text, variables) {
        Ok(formula) => MathTree::new(&formula.typeset()).inline(),
        Err(_) => MathTree::printed(text),
    }
}

/// A typed system's formula of this family, such as `flux`, for one variable.
pub(super) fn typed_formula(settings: &Settings, family: &str, name: &str) -> Option<MathTree> {
    let key = format!("{family}.{name}");
    let (math, _) = settings.reading(&key, &settings.text(&key)?)?;
    Some(MathTree::new(&math).inline())
}

pub(super) fn value(settings: &Settings, key: &str) -> f64 {
    settings.text(key).and_then(|text| text.parse().ok()).unwrap_or(f64::NAN)
}
