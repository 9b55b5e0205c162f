//! The equations, with their constants and coefficients.

use mas_core::settings::Id;
use mas_core::{Equation, Problem, Settings};

use super::parts::{equals, figure, formula, sign, typed_formula, value};
use crate::formats::math::MathTree;

/// The keys of the constants that a flux may name, with their symbols.
const CONSTANTS: [(Id, &str); 2] = [(Id::gravity, "g"), (Id::gamma, "γ")];

pub(super) fn law(settings: &Settings, problem: &Problem) -> Vec<MathTree> {
    let mut clauses = match settings.equation() {
        Equation::Acoustics => acoustics(settings),
        Equation::System => typed_laws(settings),
        _ => vec![equation(settings, problem)],
    };
    clauses.extend(constants(settings));
    clauses.extend(settings.speed_formula().map(|text| equals(speed_symbol(), formula(&text, &["x"]))));
    clauses.extend(bed(settings));
    clauses
}

fn equation(settings: &Settings, problem: &Problem) -> MathTree {
    let state = MathTree::tuple(problem.conserved_symbols().into_iter().map(MathTree::printed));
    let text = problem.flux_formula();
    // A formula is kept in ASCII. A built-in system's flux is written for print, and has letters such as E.
    let variables = [problem.variables(), vec!["x"]].concat();
    let component = |part| if text.is_ascii() { formula(part, &variables) } else { MathTree::printed(part) };
    let flux = MathTree::tuple(components(text).into_iter().map(component));

    let viscosity = (settings.viscosity() > 0.0)
        .then(|| MathTree::row([figure(settings.viscosity()), state.clone().derivative("xx")]));
    let source = settings.source_formula().map(|text| formula(&text, &["u", "x", "t"]));
    let right = match (viscosity, source) {
        (Some(viscosity), Some(source)) => MathTree::row([viscosity, sign("+"), source.into_term()]),
        _ if settings.has_bed() => {
            let slope = MathTree::printed("b").derivative("x");
            MathTree::tuple([
                figure(0.0),
                MathTree::row([sign("−"), MathTree::row([MathTree::printed("gh"), slope])]),
            ])
        }
        (viscosity, source) => viscosity.or(source).unwrap_or(figure(0.0)),
    };
    let in_space = match settings.speed_formula() {
        Some(_) => MathTree::row([speed_symbol(), state.clone().derivative("x")]),
        None => flux.derivative("x"),
    };
    equals(MathTree::row([state.derivative("t"), sign("+"), in_space]), right)
}

fn speed_symbol() -> MathTree {
    MathTree::printed("a(x)")
}

fn typed_laws(settings: &Settings) -> Vec<MathTree> {
    let laws = settings.variables().into_iter().map(|variable| {
        let formula = |family| typed_formula(settings, family, variable.name).unwrap_or(figure(0.0));
        let rate = MathTree::leaf("mi", variable.symbol).derivative("t");
        equals(MathTree::row([rate, sign("+"), formula("flux").derivative("x")]), formula("rhs"))
    });
    laws.collect()
}

/// With the coefficients outside the derivatives, which holds in a medium that varies too.
fn acoustics(settings: &Settings) -> Vec<MathTree> {
    let slope = |symbol: &str, by: &str| MathTree::printed(symbol).derivative(by);
    let [bulk, density] = ["K", "ρ"].map(MathTree::printed);
    vec![
        equals(MathTree::row([slope("p", "t"), sign("+"), bulk.clone(), slope("v", "x")]), figure(0.0)),
        equals(MathTree::row([density.clone(), slope("v", "t"), sign("+"), slope("p", "x")]), figure(0.0)),
        equals(bulk, formula(&settings.bulk_modulus(), &["x"])),
        equals(density, formula(&settings.medium_density(), &["x"])),
    ]
}

/// The entries of `(a, b, c)`, or any other text whole.
fn components(text: &str) -> Vec<&str> {
    let Some(list) = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) else {
        return vec![text];
    };
    let mut depth = 0;
    let mut is_one_bracket = true;
    let is_separator = |character: char| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        is_one_bracket &= depth >= 0;
        character == ',' && depth == 0
    };
    let entries = list.split(is_separator).collect();
    if is_one_bracket { entries } else { vec![text] }
}

fn constants(settings: &Settings) -> impl Iterator<Item = MathTree> {
    let in_use = CONSTANTS.into_iter().filter(|(id, _)| id.key().matters(settings));
    in_use.map(|(id, symbol)| equals(MathTree::printed(symbol), figure(value(settings, id.key().name))))
}

fn bed(settings: &Settings) -> Option<MathTree> {
    let text = settings.bed_formula().filter(|_| settings.has_bed())?;
    Some(equals(MathTree::printed("b(x)"), formula(&text, &["x"])))
}
