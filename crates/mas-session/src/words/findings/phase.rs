//! What the phase plane shows: a Riemann problem's waves and middle state, and how near each run comes to that.

use mas_core::settings::Change;
use mas_core::{Ends, Equation, Plateau, RiemannCurves, Status, Wave, WaveKind};

use super::blocks::{Finding, offer, say};
use super::table::{Cell, figure, table};
use crate::formats::text::{listed, number, symbols};
use crate::runs::phase::{Path, PhaseState};
use crate::runs::run::Run;
use crate::session::{EXACT_CURVE, Session};

/// Beyond these, the digits of an exact solution may be rounding.
const RELIABLE_DIGITS: f64 = 11.0;

pub(super) fn findings(session: &Session) -> Vec<Finding> {
    if !session.settings.equation().is_system() {
        let text = "The phase plane is for systems, which have a variable for each of its axes.";
        return vec![offer(text, "Switch to shallow water", &Change::new().equation(Equation::ShallowWater))];
    }
    let Some(curves) = session.problem().riemann_curves() else {
        return vec![say(&format!(
            "No Hugoniot loci or integral curves are drawn, {}.",
            why_no_curves(session)
        ))];
    };
    if session.hides(EXACT_CURVE) {
        return vec![say("The exact solution is hidden, and with it the middle state.")];
    }
    if session.problem().waves().is_empty() {
        return vec![say("No wave arises, since the left and the right state are the same, to rounding.")];
    }
    let mut findings = vec![say(&format!("{} {}", waves(session), middle_state(session, &curves)))];
    if !curves.middle.is_empty() {
        findings.push(plateaus(session, &curves));
    }
    findings
}

fn why_no_curves(session: &Session) -> &'static str {
    let settings = &session.settings;
    if settings.has_bed() {
        "since they belong to water on level ground, with no bed given"
    } else if session.problem().varies_in_x() {
        "since they belong to a law that is the same at every x"
    } else if settings.is_typed_system() {
        "since a typed system comes with no formulas for them"
    } else if settings.ends() == Ends::Periodic {
        "since they belong to a Riemann problem, which has one jump and no periodic ends"
    } else if settings.ends() == Ends::Wall && session.problem().is_single_jump() {
        "since they belong to a single jump, and a flow at a wall makes waves of its own"
    } else {
        "since they belong to a Riemann problem, whose data is one jump between two constant states"
    }
}

fn waves(session: &Session) -> String {
    let name = |wave: &Wave| match wave.kind {
        WaveKind::Fan => "fan",
        WaveKind::Shock => "shock",
        WaveKind::Contact if has_contact(session) => "contact",
        _ => "jump",
    };
    let names: Vec<&str> = session.problem().waves().iter().map(name).collect();
    match names[..] {
        [only] => format!("The only wave is a {only}."),
        [first, second] if first == second => format!("The waves are two {first}s."),
        _ => {
            let each: Vec<String> = names.iter().map(|name| format!("a {name}")).collect();
            format!("From left to right, the waves are {}.", listed(&each))
        }
    }
}

fn middle_state(session: &Session, curves: &RiemannCurves) -> String {
    let is_water = session.settings.equation() == Equation::ShallowWater;
    let nothing = if is_water { "a dry bed" } else { "a vacuum" };
    let symbols = symbols(&session.settings);
    let value = |state: PhaseState, variable: usize| {
        format!("{} = {}", symbols[variable], middle_value(curves, state, variable))
    };
    let crossing = |state: PhaseState, [first, second]: [usize; 2]| {
        format!("The curves cross at the middle state, {} and {}.", value(state, first), value(state, second))
    };
    match curves.middle[..] {
        [middle] => crossing(middle.state, [0, 1]),
        [left, right] if has_contact(session) => format!(
            "{} There {} to the left of the contact, and {} to its right.",
            crossing(left.state, [1, 2]),
            value(left.state, 0),
            middle_value(curves, right.state, 0)
        ),
        [left, _] => format!("{} There {}.", crossing(left.state, [1, 2]), value(left.state, 0)),
        _ if session.problem().waves().len() == 1 => {
            format!("It runs out into {nothing}, which has no curves, so there is no middle state.")
        }
        _ => format!(
            "The two sides part so fast that their curves do not cross, and {nothing} opens between them."
        ),
    }
}

/// Whether a gas has a jump in its density alone.
fn has_contact(session: &Session) -> bool {
    let is_gas = session.settings.equation() == Equation::Euler;
    is_gas && session.problem().waves().iter().any(|wave| wave.kind == WaveKind::Contact)
}

/// A middle state's variable to four digits, and to more if the waves are weak beside the value itself.
fn middle_value(curves: &RiemannCurves, state: PhaseState, variable: usize) -> String {
    let value = state[variable];
    let change = (value - curves.left[variable]).abs().max((value - curves.right[variable]).abs());
    let shared_digits = libm::log10(value.abs() / change);
    let is_velocity = variable == 1;
    if is_velocity && shared_digits < -RELIABLE_DIGITS {
        return "0".into();
    }
    number(value, if shared_digits < RELIABLE_DIGITS { 4 + shared_digits.max(0.0) as usize } else { 4 })
}

/// One column of the table: a variable, where the exact solution has it constant.
struct Column {
    name: String,
    variable: usize,
    exact: f64,
    /// The speeds of the edges of that stretch.
    speeds: (f64, f64),
}

fn columns(session: &Session, middle: &[Plateau]) -> Vec<Column> {
    let symbols = symbols(&session.settings);
    let column = |variable: usize, side: &str, plateau: &Plateau| Column {
        name: format!("{}{side}", symbols[variable]),
        variable,
        exact: plateau.state[variable],
        speeds: plateau.speeds,
    };
    let left = &middle[0];
    let right = &middle[middle.len() - 1];
    let whole = |variable| Column { speeds: (left.speeds.0, right.speeds.1), ..column(variable, "", left) };
    if has_contact(session) {
        vec![whole(1), whole(2), column(0, ", left", left), column(0, ", right", right)]
    } else {
        (0..symbols.len()).map(whole).collect()
    }
}

/// The middle half of what lies in the domain of a stretch, at the end time. It keeps clear of smeared waves.
fn middle_half(session: &Session, origin: f64, (slowest, fastest): (f64, f64)) -> Option<(f64, f64)> {
    let (start, end) = session.problem().domain();
    let [from, to] =
        [slowest, fastest].map(|speed| (origin + speed * session.settings.end_time()).clamp(start, end));
    let quarter = 0.25 * (to - from);
    Some((from + quarter, to - quarter)).filter(|(from, to)| from < to)
}

fn meets_wall(session: &Session) -> bool {
    let (start, end) = session.problem().domain();
    let leaves = |wave: &Wave| {
        let place = |speed: f64| wave.origin + speed * session.settings.end_time();
        place(wave.speeds.0) < start || place(wave.speeds.1) > end
    };
    session.settings.ends() == Ends::Wall && session.problem().waves().iter().any(leaves)
}

fn plateaus(session: &Session, curves: &RiemannCurves) -> Finding {
    let end_time = session.settings.end_time();
    let columns = columns(session, &curves.middle);
    let stretches: Vec<_> =
        columns.iter().map(|column| middle_half(session, curves.origin, column.speeds)).collect();
    if meets_wall(session) {
        return say(
            "A wave meets a wall before the end time, and its echo leads to states off these curves.",
        );
    }
    if stretches.iter().all(Option::is_none) {
        return say(
            "At the end time no stretch of the domain has the middle state, so the runs are not measured.",
        );
    }
    if !session.has_ended() {
        return say("The runs are measured against it once they have ended.");
    }
    let row = |run: &Run| {
        let state = run.head.state();
        let has_finished = state.status() == Some(Status::Finished);
        let path = Path::of_state(session.problem(), state);
        let errors = columns.iter().zip(&stretches).map(|(column, stretch)| {
            let mean =
                stretch.filter(|_| has_finished).map(|(from, to)| path.mean(from, to)[column.variable]);
            figure(mean.map(|mean| mean - column.exact), 2)
        });
        let name = format!("{}{}", run.plan.label, if has_finished { "" } else { " (stopped)" });
        [Cell::Text(name)].into_iter().chain(errors).collect()
    };
    let caption = format!("Plateau less middle state, at t = {}", number(end_time, 3));
    let head: Vec<&str> = ["Run"].into_iter().chain(columns.iter().map(|column| &*column.name)).collect();
    table(&caption, &head, &Vec::from_iter(session.runs.iter().map(row)))
}
