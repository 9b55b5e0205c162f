//! What the von Neumann analysis and the modified equation say of each method.

use mas_core::{Scheme, SlopeLimiter, Stability};

use super::blocks::{Finding, say};
use super::table::{Cell, figure, table};
use crate::formats::math::MathTree;
use crate::formats::text::number;
use crate::runs::run::Run;
use crate::session::Session;

/// The modified equation is shown with this many terms.
const SHOWN_TERMS: usize = 2;

pub(super) fn findings(session: &Session) -> Vec<Finding> {
    let runs = session.one_run_of_each_method();
    let analysed: Vec<(&Run, &Stability)> = runs.filter_map(|run| Some((run, run.stability()?))).collect();
    let Some(&(_, first)) = analysed.first() else {
        return vec![say(if session.settings.equation().is_system() {
            "This analysis is for scalar laws. Choose Transport to see what the scheme does to each of a system's waves."
        } else if session.settings.uses_typed_flux() || session.settings.stencil().is_some() {
            "This scheme cannot be analysed here. That needs a law that is the same everywhere, a wave that moves, and a scheme that keeps a constant near itself."
        } else {
            "No wave of this data moves, so there is no CFL number to analyse."
        })];
    };

    let rows: Vec<Vec<Cell>> =
        analysed.iter().map(|&(run, stability)| row(name(session, run), stability)).collect();
    let head = ["Scheme", "CFL", "Largest stable CFL", "Order", "Largest gain"];
    let mut findings = vec![table("For small waves on a uniform mesh", &head, &rows)];
    for (run, stability) in analysed {
        let sentences =
            [Some(verdict(stability)), Some(effect(stability)), second_root(stability), left_out(run)];
        let sentences: Vec<String> = sentences.into_iter().flatten().collect();
        findings.push(Finding::Equation { math: modified_equation(stability) });
        findings.push(say(&format!("{}: {}", name(session, run), sentences.join(" "))));
    }
    findings.push(say(&linearisation(session, first)));
    findings
}

fn name<'a>(session: &Session, run: &'a Run) -> &'a str {
    if session.compares() { &run.plan.label } else { run.plan.settings.scheme().label() }
}

fn largest_gain(stability: &Stability) -> f64 {
    let second_gains = stability.second_root.iter().flat_map(|root| &root.gain);
    stability.gain.iter().chain(second_gains).copied().fold(0.0, f64::max)
}

fn row(name: &str, stability: &Stability) -> Vec<Cell> {
    let limit = match stability.limit {
        0.0 => "None".into(),
        f64::INFINITY => "Any".into(),
        limit => figure(limit, 4),
    };
    let Stability { order, order_in_space, .. } = *stability;
    let order = if order_in_space > order {
        format!("{order} in time, {order_in_space} in space")
    } else {
        order.to_string()
    };
    vec![name.into(), figure(stability.cfl, 4), limit, Cell::Text(order), figure(largest_gain(stability), 5)]
}

fn verdict(stability: &Stability) -> String {
    let gain = largest_gain(stability);
    if gain > 1.0 + 1e-6 {
        let steps = libm::log(10.0) / libm::log(gain);
        let pace = if steps > 1.5 {
            format!("tenfold in {} steps", number(steps.round(), 2))
        } else {
            format!("{} times in a step", number(gain, 2))
        };
        format!("Unstable at this CFL number: the fastest growing wave gains {pace}.")
    } else if stability.cfl > stability.limit * (1.0 + 1e-3) {
        "No wave shown here grows noticeably, but this CFL number is beyond the stable ones.".into()
    } else {
        "Stable at this CFL number: no wave grows.".into()
    }
}

/// Each term of the right-hand side that is not 0: the order of its derivative, and its coefficient.
fn terms(stability: &Stability) -> impl Iterator<Item = (usize, f64)> {
    stability.modified_equation.iter().copied().enumerate().filter(|&(_, coefficient)| coefficient != 0.0)
}

/// What the leading term does to the picture. A wave e^(ikx) turns the m-th derivative into (ik)ᵐ, so even terms
/// change its height, and odd ones its speed.
fn effect(stability: &Stability) -> String {
    let Some((derivative, coefficient)) = terms(stability).next() else {
        return "No term is left, so at this CFL number the scheme is exact.".into();
    };
    let real_or_imaginary_part = if derivative % 4 < 2 { coefficient } else { -coefficient };
    let grows = real_or_imaginary_part > 0.0;
    let lags = real_or_imaginary_part * stability.speed > 0.0;
    match derivative {
        0 => "The scheme solves another equation: even a constant changes.".into(),
        1 => format!(
            "The scheme solves another equation: its waves move at {}, not {}.",
            number(stability.speed - coefficient, 3),
            number(stability.speed, 3)
        ),
        2 if grows => "The leading term is diffusion run backwards, so wiggles grow.".into(),
        2 => "The leading term is diffusion, so jumps are smeared and peaks sink.".into(),
        _ if derivative % 2 == 0 && grows => "The leading term feeds short waves, so wiggles grow.".into(),
        _ if derivative % 2 == 0 => {
            "The leading term damps short waves, and leaves long ones almost alone.".into()
        }
        _ if lags => {
            "The leading term is dispersion: it holds shorter waves back, so wiggles trail behind a jump."
                .into()
        }
        _ => "The leading term is dispersion: it speeds shorter waves up, so wiggles run ahead of a jump."
            .into(),
    }
}

fn second_root(stability: &Stability) -> Option<String> {
    let text = "These terms are the physical root's. The second root changes sign at every step, and runs the wrong way.";
    stability.second_root.as_ref().map(|_| text.into())
}

fn left_out(run: &Run) -> Option<String> {
    let settings = &run.plan.settings;
    let text = if settings.scheme() == Scheme::Custom {
        "It is linearised about a constant, so a limiter in it acts as it does at a lone peak."
    } else if !settings.scheme().takes_face_flux() {
        return None;
    } else if !settings.scheme().takes_limiter() {
        "Its weights are taken as the ideal ones. At a jump they change, and damp far more than this says."
    } else if settings.slope_limiter() != SlopeLimiter::Unlimited {
        "Its limiter is left out, which gives the centred slope. At jumps and peaks the limiter adds diffusion."
    } else {
        return None;
    };
    Some(text.into())
}

fn linearisation(session: &Session, stability: &Stability) -> String {
    let problem = session.problem();
    let settings = &session.settings;
    let (low, high) = problem.range();
    let is_linear = [low, high].iter().all(|&u| problem.speed(u) == stability.speed);
    let speed = number(stability.speed, 4);
    let law = if problem.varies_in_x() {
        format!("The law varies in x, and is frozen where the data's waves are fastest, at a = {speed}.")
    } else if is_linear {
        format!("The analysis is for a linear law, with a = {speed}.")
    } else {
        let value = number(stability.value, 4);
        format!(
            "The law is linearised at the data's fastest value, u = {value}, where a = f′(u) = {speed}. A shock can upset a scheme that this calls stable."
        )
    };
    let has_terms = settings.viscosity() > 0.0 || settings.source_formula().is_some();
    format!(
        "{law} It leaves out the ends{} and the moving mesh.",
        if has_terms { ", the right-hand side" } else { "" }
    )
}

/// uₜ + a·uₓ = the leading terms.
fn modified_equation(stability: &Stability) -> MathTree {
    let u = || MathTree::printed("u");
    let sign = |coefficient: f64| MathTree::leaf("mo", if coefficient < 0.0 { "−" } else { "+" });
    let term = |coefficient: f64, derivative: usize| {
        let size = (coefficient.abs() != 1.0)
            .then(|| MathTree::leaf("mn", &format!("{}\u{2009}", number(coefficient.abs(), 3))));
        let factor = if derivative == 0 { u() } else { u().derivative(&"x".repeat(derivative)) };
        MathTree::row(size.into_iter().chain([factor]))
    };
    let mut parts =
        vec![u().derivative("t"), sign(stability.speed), term(stability.speed, 1), MathTree::leaf("mo", "=")];
    let mut shown = terms(stability).take(SHOWN_TERMS);
    match shown.next() {
        None => parts.push(MathTree::leaf("mn", "0")),
        Some((derivative, coefficient)) => {
            let leading_sign = (coefficient < 0.0).then(|| sign(coefficient));
            parts.push(MathTree::row(leading_sign.into_iter().chain([term(coefficient, derivative)])));
            parts
                .extend(shown.flat_map(|(derivative, coefficient)| {
                    [sign(coefficient), term(coefficient, derivative)]
                }));
            parts.push(MathTree::printed("+ ⋯"));
        }
    }
    MathTree::row(parts)
}
