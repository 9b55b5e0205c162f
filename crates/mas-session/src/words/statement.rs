//! What is shown, as an exercise sheet would state it: the equation, domain, data, ends and method.

use mas_core::settings::{Id, Key, Kind, Meshes};
use mas_core::{
    Ends, Equation, FaceFlux, Initial, Motion, Problem, Settings, SlopeLimiter, TimeStepper, Update, rounded,
};
use mas_formula::Formula;
use mas_formula::number::write_number;
use serde::Serialize;
use tsify::Tsify;

use crate::formats::math::MathTree;
use crate::formats::text::{count, number, shortened};

/// The keys of the constants that a flux may name, with their symbols.
const CONSTANTS: [(Id, &str); 2] = [(Id::gravity, "g"), (Id::gamma, "γ")];

#[derive(Serialize, Tsify)]
pub struct ProblemStatement {
    /// The parts of the problem. A line may break between two of them.
    clauses: Vec<MathTree>,
    pub method: String,
    /// The settings that go beyond the paper, in words.
    beyond: String,
}

impl ProblemStatement {
    /// `problem` is the one that `settings` pose.
    pub fn new(settings: &Settings, problem: &Problem) -> Self {
        let mut clauses = match settings.equation() {
            Equation::Acoustics => acoustics(settings),
            Equation::System => typed_laws(settings),
            _ => vec![equation(settings, problem)],
        };
        clauses.extend(constants(settings));
        clauses.extend(settings.speed_formula().map(|text| equals(speed_symbol(), formula(&text, &["x"]))));
        clauses.extend(bed(settings));
        clauses.push(domain(settings));
        clauses.extend(initial_data(settings));
        clauses.extend(ends(settings));
        Self { clauses, method: method(settings), beyond: beyond_paper(settings) }
    }

    /// The problem in plain text, for a file.
    pub fn problem(&self) -> String {
        self.clauses.iter().map(MathTree::to_string).collect::<Vec<_>>().join(";  ")
    }
}

fn words(text: &str) -> MathTree {
    MathTree::leaf("mtext", &text.replace(' ', "\u{a0}"))
}

fn sign(text: &str) -> MathTree {
    MathTree::leaf("mo", text)
}

/// Shortened, so that an end at 2π does not fill the line.
fn write(value: f64) -> String {
    write_number(rounded(value, 7))
}

fn figure(value: f64) -> MathTree {
    MathTree::leaf("mn", &write(value).replace('-', "−"))
}

fn equals(left: MathTree, right: MathTree) -> MathTree {
    MathTree::row([left, sign("="), right])
}

/// Text that is no formula in these variables is taken to be written for print.
fn formula(text: &str, variables: &[&str]) -> MathTree {
    match Formula::parse(text, variables) {
        Ok(formula) => MathTree::new(&formula.typeset()).inline(),
        Err(_) => MathTree::printed(text),
    }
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

/// A typed system's formula of this family, such as `flux`, for one variable.
fn typed_formula(settings: &Settings, family: &str, name: &str) -> Option<MathTree> {
    let key = format!("{family}.{name}");
    let (math, _) = settings.reading(&key, &settings.text(&key)?)?;
    Some(MathTree::new(&math).inline())
}

fn typed_laws(settings: &Settings) -> Vec<MathTree> {
    let laws = settings.variables().into_iter().map(|variable| {
        let formula = |family| typed_formula(settings, family, variable.name).unwrap_or(figure(0.0));
        let rate = MathTree::leaf("mi", variable.symbol).derivative("t");
        equals(MathTree::row([rate, sign("+"), formula("flux").derivative("x")]), formula("rhs"))
    });
    laws.collect()
}

fn typed_data(settings: &Settings) -> Vec<MathTree> {
    let clauses = settings.variables().into_iter().map(|variable| {
        let data = typed_formula(settings, "u0", variable.name).unwrap_or(figure(0.0));
        equals(at_start(MathTree::leaf("mi", variable.symbol)), data)
    });
    clauses.collect()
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

fn value(settings: &Settings, key: &str) -> f64 {
    settings.text(key).and_then(|text| text.parse().ok()).unwrap_or(f64::NAN)
}

fn domain(settings: &Settings) -> MathTree {
    MathTree::row([
        figure(settings.xmin()),
        MathTree::printed("≤ x ≤"),
        figure(settings.xmax()),
        MathTree::printed(", t ≤"),
        figure(settings.end_time()),
    ])
}

/// A variable named v has its formula under the key `v0`, and its two levels under `vl` and `vr`.
fn initial_data(settings: &Settings) -> Vec<MathTree> {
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

fn ends(settings: &Settings) -> Vec<MathTree> {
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

/// “Richtmyer, 200 cells, CFL 0.25, uniform mesh”, with whatever else makes the method another.
fn method(settings: &Settings) -> String {
    let has_limiter = settings.scheme().takes_limiter() && settings.slope_limiter() != SlopeLimiter::Auto;
    let has_own_flux = settings.scheme().takes_face_flux() && settings.face_flux() != FaceFlux::Auto;
    let has_own_stepper =
        settings.scheme().takes_time_stepper() && settings.time_stepper() != TimeStepper::Auto;
    let meshes = match settings.meshes_in_effect() {
        Meshes::Uniform => "uniform mesh",
        Meshes::Adaptive => "adaptive mesh",
        _ => "both meshes",
    };
    let rides = settings.meshes_in_effect() != Meshes::Uniform
        && settings.motion() != Motion::None
        && settings.conflicts().iter().all(|conflict| conflict.key != Id::motion);
    let named_values = settings.named_values().into_iter().filter(|(name, _)| settings.uses_name(name));
    let named_values =
        Vec::from_iter(named_values.map(|(name, text)| format!("{name} = {}", shortened(&text))));
    let parts = [
        Some(settings.scheme().label().into()),
        settings.stencil().map(|line| shortened(&line)),
        has_own_flux.then(|| format!("{} flux", settings.face_flux().label())),
        settings.uses_typed_flux().then(|| format!("F = {}", shortened(&settings.typed_flux()))),
        has_own_stepper.then(|| settings.time_stepper().label().into()),
        has_limiter.then(|| format!("limiter: {}", settings.slope_limiter().label())),
        settings.limiter_formula().filter(|_| has_limiter).map(|phi| format!("φ(r) = {}", shortened(&phi))),
        Some(format!("{} cells", count(settings.cells() as u64))),
        settings.fixed_step().map(|dt| format!("Δt = {}", number(dt, 6))),
        Some(format!("CFL {}", number(settings.cfl_number(), 6))),
        Some(meshes.into()),
        (settings.update() != Update::Interpolate).then(|| "cell averages".into()),
        rides.then(|| "riding nodes".into()),
        (!named_values.is_empty()).then(|| named_values.join(", ")),
        (!settings.variants().is_empty()).then(|| "further runs as labelled".into()),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

/// The settings that the paper does not have; empty if there are none.
fn beyond_paper(settings: &Settings) -> String {
    let describe = |key: &Key| match key.kind {
        // With no remesh, all that is left of the conservative update is what it stores.
        _ if key.id == Id::update && settings.meshes_in_effect() == Meshes::Uniform => "Cell averages".into(),
        Kind::Choice(choices) => {
            let value = settings.text(key.name).unwrap_or_default();
            let chosen = choices.iter().find(|choice| choice.name == value);
            format!("{}: {}", key.label, chosen.map_or("", |choice| choice.label))
        }
        _ => key.label.into(),
    };
    let mut parts: Vec<String> = settings.beyond_paper().map(describe).collect();
    if parts.is_empty() && settings.variants().iter().any(|(_, own)| own.beyond_paper().next().is_some()) {
        parts.push("the method of a further run".into());
    }
    parts.join(" · ")
}
