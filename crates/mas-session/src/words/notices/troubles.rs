//! Why a run went wrong. A cause is named only where the run's own figures bear it out.

use mas_core::{Error, Estimator, Mesh, STEP_LIMIT, Settings, Status};

use crate::formats::text::{capitalized, count, number, offset_digits, scheme_name, steps, symbols};
use crate::runs::diagnosis::{FaultKind, SourceFailure};
use crate::runs::reference::ReferenceStatus;
use crate::runs::remedy::Trouble;
use crate::runs::run::Run;
use crate::runs::series::Column;
use crate::runs::stability::Instability;
use crate::session::Session;
use crate::words::lake;

/// TV has run away once it is this many times the larger of its initial value and the true solution's.
const RUNAWAY: f64 = 100.0;

pub(super) fn explanation(session: &Session, run: &Run, trouble: Trouble) -> String {
    let state = run.head.state();
    let when = format!("at t = {}, after {}", number(state.t(), 3), steps(state.steps()));
    let name = &run.plan.name;
    match trouble {
        Trouble::Source(failure) => source(run, failure),
        Trouble::Stopped(Status::BlewUp) => {
            format!("The {name} run blew up {when}: {}", blow_up(session, run))
        }
        Trouble::Stopped(Status::MeshCollapsed) => format!(
            "The {name} mesh collapsed {when}: a cell shrank to 10⁻¹³ of the domain or less.{}",
            crowding(run)
        ),
        Trouble::Stopped(_) => format!("The {name} run stopped {when}: {}", step_limit(run)),
        Trouble::Unstable => instability(run).unwrap_or_default(),
        Trouble::Fault(kind) => fault(run, kind),
        Trouble::Stirred(disturbance) => lake::stirring(run, disturbance),
        Trouble::Wiggles => format!(
            "The {name} run has wiggles that the true solution does not have.{}",
            lake::imbalance(run).unwrap_or_default()
        ),
    }
}

fn fault(run: &Run, kind: FaultKind) -> String {
    let name = &run.plan.name;
    let scheme = scheme_name(run.plan.settings.scheme());
    let problem = run.head.problem();
    match kind {
        FaultKind::Drift | FaultKind::Mass if !problem.is_in_flux_form() => {
            format!("The {name} run gains or loses area under its graph that the law does not account for.")
        }
        FaultKind::Drift | FaultKind::Mass => format!(
            "The {name} run does not keep its mass, the area under the graph. That area decides where a front stands."
        ),
        FaultKind::FalseShock => format!(
            "This flux is not convex, so {scheme} can settle on a wrong shock, and more cells do not mend that."
        ),
        FaultKind::UnopenedJump => capitalized(&format!(
            "{scheme} keeps an expansion shock: a jump between values that should move apart."
        )),
        _ => format!(
            "The {name} run does not have its fronts where they belong.{}",
            lake::imbalance(run).unwrap_or_default()
        ),
    }
}

fn source(run: &Run, failure: SourceFailure) -> String {
    match failure {
        SourceFailure::NotFinite { variable, at } => {
            let digits = if variable == 'x' { 3 + offset_digits(&run.plan.settings) } else { 3 };
            let reached = if variable == 'u' { ", which the run has reached" } else { "" };
            format!("The source is not finite at {variable} = {}{reached}.", number(at, digits))
        }
        SourceFailure::NoFlux { at } => {
            format!("The source takes the solution to u = {}, where the flux is not finite.", number(at, 3))
        }
        SourceFailure::BlowUp { t } => format!(
            "The source makes the solution blow up near t = {}: a reference run with MUSCL blows up there too. Choose an earlier end time.",
            number(t, 2)
        ),
        SourceFailure::Growth { limit } => format!(
            "The source makes the solution grow steadily, and it has passed our limit of {}. It is still finite. Choose an earlier end time.",
            number(limit, 2)
        ),
    }
}

/// `None` if the run keeps to its scheme's limit.
fn instability(run: &Run) -> Option<String> {
    let settings = &run.plan.settings;
    let scheme = capitalized(scheme_name(settings.scheme()));
    let unless = if settings.viscosity() > 0.0 { ", unless viscosity damps it enough" } else { "" };
    let Instability::TooFast { limit } = run.instability()? else {
        return Some(format!(
            "{scheme} looks to one side only, and here waves come from the other. It is then unstable at every CFL number{unless}."
        ));
    };
    let meaning = if limit == 1.0 {
        "the fastest wave may cross more than a cell in one step"
    } else {
        "that is this scheme's limit"
    };
    let cfl = number(run.head.method().cfl_number(), 6);
    Some(format!("CFL {cfl} is above {}: {meaning}. {scheme} is then unstable{unless}.", number(limit, 3)))
}

fn blow_up(session: &Session, run: &Run) -> String {
    let state = run.head.state();
    if let Some(failure @ Error::Negative { .. }) = state.failure() {
        let imbalance = lake::imbalance(run).unwrap_or_default();
        let why = instability(run).unwrap_or_else(|| format!("No wave speed is defined there.{imbalance}"));
        return format!("in its next step {failure}. {why} Its last good state stays on the chart.");
    }
    if let Some(failure @ (Error::NotHyperbolic { .. } | Error::NoWaveSpeed { .. })) = state.failure() {
        let why = instability(run)
            .or_else(|| fate_of_reference(session))
            .map_or(String::new(), |why| format!(" {why}"));
        return format!("in its next step {failure}. Its last good state stays on the chart.{why}");
    }
    let has_run_away = state.tv() > RUNAWAY * run.head.initial_tv().max(session.true_solution().peak_tv);
    let what = if has_run_away {
        format!("total variation reached {}.", number(state.tv(), 3))
    } else if run.plan.has_source() {
        let sizes =
            state.fields().into_iter().map(|field| field.iter().fold(0.0, |size, u| u.abs().max(size)));
        let named = sizes.zip(symbols(&run.plan.settings));
        let (size, symbol) = named.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        format!("|{symbol}| reached {}.", number(size, 3))
    } else {
        "its next step gave a value that is not finite.".into()
    };
    let cause = instability(run)
        .or_else(|| outgrown_step(session, run))
        .or_else(|| if has_run_away { growing_wiggles(run) } else { undefined_flux(run) });
    let cause = cause.map_or(String::new(), |cause| format!(" {cause}"));
    format!("{what}{cause} Its last finite state stays on the chart.")
}

/// Whether the reference gets through tells a law's own trouble from a method's. `None` until that is known.
fn fate_of_reference(session: &Session) -> Option<String> {
    match session.reference_status()? {
        ReferenceStatus::BlewUp { t } => {
            Some(format!("A reference run with MUSCL breaks down too, at t = {}.", number(t, 2)))
        }
        ReferenceStatus::Ready => Some("A reference run with MUSCL on a fine mesh gets through.".into()),
        _ => None,
    }
}

/// If the reference's waves end up too fast for the run's fixed step.
fn outgrown_step(session: &Session, run: &Run) -> Option<String> {
    let settings = &run.plan.settings;
    let dt = settings.fixed_step().filter(|_| run.plan.mesh == Mesh::Uniform)?;
    let truth = session.reference()?.run.head.state();
    let fields = truth.fields();
    let speeds = truth.x().into_iter().enumerate().flat_map(|(i, x)| {
        let state: Vec<f64> = fields.iter().map(|field| field[i]).collect();
        run.head.problem().characteristic_speeds_at(x, &state)
    });
    let fastest = speeds.map(f64::abs).fold(0.0, f64::max);
    let cfl = fastest * dt * settings.cells() as f64 / (settings.xmax() - settings.xmin());
    let is_too_fast = cfl > run.stability_limit().max(1.0);
    is_too_fast
        .then(|| format!("The waves speed up until the fixed step gives a CFL number of {}.", number(cfl, 2)))
}

/// If the variation is in wiggles, which go both up and down.
fn growing_wiggles(run: &Run) -> Option<String> {
    let settings = &run.plan.settings;
    let state = run.head.state();
    let u = state.u();
    let turns = u.windows(3).filter(|u| (u[1] - u[0]) * (u[2] - u[1]) < 0.0);
    let in_zigzags: f64 = turns.map(|u| (u[1] - u[0]).abs().min((u[2] - u[1]).abs())).sum();
    if run.stability_limit() == 0.0 && settings.viscosity() == 0.0 {
        Some(format!(
            "{} amplifies wiggles at every CFL number.",
            capitalized(scheme_name(settings.scheme()))
        ))
    } else {
        (in_zigzags > 0.1 * state.tv()).then(|| "Oscillations grew faster than they could be damped.".into())
    }
}

/// If the flux has no finite value at the run's extremes, or just beyond them.
fn undefined_flux(run: &Run) -> Option<String> {
    if let Some(Error::NotFinite { at, .. }) = run.head.state().failure() {
        return Some(format!("It went to u = {}, where the flux is not finite.", number(at, 3)));
    }
    let u = run.head.state().u();
    let low = u.iter().copied().fold(f64::INFINITY, f64::min);
    let high = u.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let margin = 0.25 * (high - low);
    let is_undefined = |u: f64| !run.head.problem().flux(u).is_finite();
    let is_cause =
        !run.plan.is_system() && [low - margin, low, high, high + margin].into_iter().any(is_undefined);
    is_cause.then(|| "The flux has no finite value just outside the solution's range.".into())
}

/// Empty unless a high power is to blame.
fn crowding(run: &Run) -> String {
    let settings = &run.plan.settings;
    let has_power = run.plan.mesh == Mesh::Adaptive && settings.estimator() != Estimator::Arclength;
    if !has_power || settings.pw() <= Settings::default().pw() {
        return String::new();
    }
    format!(
        " With pw = {}, flat regions weigh only {}, so nearly every node crowds into the front.",
        number(settings.pw(), 6),
        number(libm::pow(settings.floor(), settings.pw()), 2),
    )
}

fn step_limit(run: &Run) -> String {
    let dt = run.history.series.column(Column::Dt).last().unwrap_or(f64::NAN);
    format!(
        "with Δt near {}, it cannot reach t = {} within the limit of {} steps.{}",
        number(dt, 2),
        number(run.plan.settings.end_time(), 6),
        count(STEP_LIMIT),
        crowding(run)
    )
}
