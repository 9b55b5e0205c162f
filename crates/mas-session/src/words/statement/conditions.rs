//! The domain, and the initial and boundary conditions.

use mas_core::{Ends, Initial, Settings};

use super::parts::{equals, figure, formula, typed_formula, value, words, write};
use crate::formats::math::MathTree;

pub(super) fn domain(settings: &Settings) -> MathTree {
    MathTree::row([
        figure(settings.xmin()),
        MathTree::printed("≤ x ≤"),
        figure(settings.xmax()),
        MathTree::printed(", t ≤"),
        figure(settings.end_time()),
    ])
}

/// A variable named v has its formula under the key `v0`, and its two levels under `vl` and `vr`.
pub(super) fn initial_data(settings: &Settings) -> Vec<MathTree> {
    if settings.is_typed_system() {
        return typed_data(settings);
    }
    let variables = settings.variables();
    let typed = |name: &str| settings.text(&format!("{name}0")).filter(|text| text != "none");
    let level = |name: &str, side: char| value(settings, &format!("{name}{side}"));
    if variables.len() > 1 && variables.iter().all(|variable| typed(variable.name).is_none()) {
        let state =
            |side| MathTree::tuple(variables.iter().map(|variable| figure(level(variable.name, side))));
        let symbols = MathTree::tuple(variables.iter().map(|variable| MathTree::printed(variable.symbol)));
        let jump = [words(" if "), MathTree::printed("x ≤"), figure(settings.x0()), words(", else ")];
        let states = MathTree::row([state('l'), MathTree::row(jump), state('r')]);
        return vec![equals(at_start(symbols), states)];
    }
    let clauses = variables.iter().map(|variable| {
        let name = variable.name;
        let text = typed(name).unwrap_or_else(|| shape(settings, level(name, 'l'), level(name, 'r')));
        equals(at_start(MathTree::printed(variable.symbol)), formula(&text, &["x"]))
    });
    clauses.collect()
}

fn typed_data(settings: &Settings) -> Vec<MathTree> {
    let clauses = settings.variables().into_iter().map(|variable| {
        let data = typed_formula(settings, "u0", variable.name).unwrap_or(figure(0.0));
        equals(at_start(MathTree::leaf("mi", variable.symbol)), data)
    });
    clauses.collect()
}

fn at_start(symbol: MathTree) -> MathTree {
    MathTree::row([symbol, MathTree::tuple([MathTree::printed("x"), figure(0.0)])])
}

/// The built-in shape between two levels, as a formula.
fn shape(settings: &Settings, left: f64, right: f64) -> String {
    let x_less = |place: f64| match place {
        0.0 => "x".into(),
        ..0.0 => format!("(x+{})", write(-place)),
        _ => format!("(x-{})", write(place)),
    };
    let length = settings.xmax() - settings.xmin();
    let stretched = |text: String| if length == 1.0 { text } else { format!("({text}/{})", write(length)) };
    let levels = format!("?{}:{}", write(left), write(right));
    match settings.initial() {
        Initial::Sine => format!("sin(2pi*{})", stretched(x_less(settings.xmin()))),
        _ if left == right => write(left),
        Initial::Box => format!("abs({})<={}{levels}", x_less(settings.x0()), write(0.15 * length)),
        Initial::Gaussian => {
            let floor = if right == 0.0 { String::new() } else { write(right) };
            let sign = if left < right {
                "-"
            } else if right == 0.0 {
                ""
            } else {
                "+"
            };
            let height = (left - right).abs();
            let factor = if height == 1.0 { String::new() } else { write(height) + "*" };
            format!("{floor}{sign}{factor}exp(-100*{}^2)", stretched(x_less(settings.x0())))
        }
        _ => format!("x<={}{levels}", write(settings.x0())),
    }
}

/// What is given at the end whose key is `end`.
fn end_values(settings: &Settings, end: &str, place: f64) -> Vec<MathTree> {
    let clauses = settings.variables().into_iter().filter_map(|variable| {
        let value = if settings.is_typed_system() {
            typed_formula(settings, end, variable.name)?
        } else {
            formula(&settings.text(end).filter(|text| text != "none")?, &["t"])
        };
        let at_end = MathTree::tuple([figure(place), MathTree::printed("t")]);
        Some(equals(MathTree::row([MathTree::leaf("mi", variable.symbol), at_end]), value))
    });
    clauses.collect()
}

pub(super) fn ends(settings: &Settings) -> Vec<MathTree> {
    let left = end_values(settings, "left", settings.xmin());
    let right = end_values(settings, "right", settings.xmax());
    let or_open = |given: Vec<MathTree>, open: &str| if given.is_empty() { vec![words(open)] } else { given };
    match settings.ends() {
        Ends::Open if !left.is_empty() || !right.is_empty() => {
            [or_open(left, "left end open"), or_open(right, "right end open")].concat()
        }
        Ends::Wall => vec![words("walls at both ends")],
        ends => vec![words(&format!("{} ends", ends.label().to_lowercase()))],
    }
}
