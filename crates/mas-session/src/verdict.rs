//! What happened, in words. Every claim comes from the runs' own figures.

use mas_core::settings::{Key, Kind};
use mas_core::{Estimator, Mesh, STEP_LIMIT, Settings, Status};

use crate::text::{count, number, steps, variation};
use crate::{Column, Run, Session};

/// A run whose TV rises by more than this share rings.
const RINGING: f64 = 0.2;
/// A run whose TV rises by no more than this share is clean.
const CLEAN: f64 = 0.05;

/// One sentence on the whole of both runs.
pub(crate) fn sentence(session: &Session) -> String {
    if !session.has_ended() {
        let most = session.runs.iter().map(|run| run.head.state().steps()).max().unwrap_or(0);
        let (reached, end) = (number(session.frontier(), 3), number(session.horizon(), 3));
        return format!("Computed as far as t = {reached} of {end}, in {}.", steps(most));
    }
    let clause = |(i, run): (usize, &Run)| {
        let subject = if i == 0 {
            format!("On the {} mesh {}", run.mesh.name(), session.settings.scheme().label())
        } else {
            format!("on the {} mesh it", run.mesh.name())
        };
        format!("{subject} {}", behaviour(run, if i == 0 { "total variation" } else { "TV" }))
    };
    session.runs.iter().enumerate().map(clause).collect::<Vec<_>>().join("; ") + &errors(session) + "."
}

/// Where no run rings, the errors are what tells the runs apart, and a clean run can still be wrong.
fn errors(session: &Session) -> String {
    let error = |run: &Run| {
        // A run by itself has room in the sentence for its error.
        let is_calm =
            session.runs.len() == 1 || run.head.state().tv() <= (1.0 + RINGING) * run.head.initial_tv();
        let outcome = run.outcome().filter(|outcome| is_calm && outcome.status == Some(Status::Finished))?;
        Some(number(outcome.l1?, 2))
    };
    match session.runs.iter().map(error).collect::<Option<Vec<String>>>().as_deref() {
        Some([only]) => format!("; the L1 error is {only}"),
        Some([first, second]) => format!("; the L1 errors are {first} and {second}"),
        _ => String::new(),
    }
}

/// The settings that the paper does not have; empty if there are none.
pub(crate) fn beyond_paper(settings: &Settings) -> String {
    let describe = |key: &Key| match key.kind {
        Kind::Choice(choices) => {
            let value = settings.text(key.name).unwrap_or_default();
            let chosen = choices.iter().find(|choice| choice.name == value);
            format!("{}: {}", key.label, chosen.map_or("", |choice| choice.label))
        }
        _ => key.label.into(),
    };
    settings.beyond_paper().map(describe).collect::<Vec<_>>().join(" · ")
}

fn behaviour(run: &Run, tv: &str) -> String {
    let (state, initial) = (run.head.state(), run.head.initial_tv());
    let (t, start, peak) =
        (number(state.t(), 2), variation(initial, initial), variation(state.max_tv(), initial));
    let rise = state.max_tv() - initial;
    match state.status() {
        Some(Status::BlewUp) => format!("blows up at t = {t}"),
        Some(Status::MeshCollapsed) => format!("stops at t = {t}, when the mesh collapses"),
        Some(Status::StepLimit) => format!("stops at t = {t}, because it needs too many steps"),
        _ if peak == start => format!("stays clean, and {tv} never rises above {start}"),
        _ if rise <= CLEAN * initial => format!("stays clean, and {tv} peaks at {peak}"),
        _ if state.tv() - initial <= CLEAN * initial => {
            format!(
                "wiggles for a while, and {tv} peaks at {peak} but ends at {}",
                variation(state.tv(), initial)
            )
        }
        _ if rise <= RINGING * initial => format!("ripples, and {tv} rises from {start} to {peak}"),
        _ => format!("rings, and {tv} climbs from {start} to {peak}"),
    }
}

/// Why runs went wrong and what to change, and what else the reader should know of these settings.
pub(crate) fn notices(session: &Session) -> Vec<String> {
    let settings = &session.settings;
    let mut notices: Vec<String> = session.runs.iter().filter_map(|run| failure(run, settings)).collect();
    if settings.cfl() > 1.0 {
        let cfl = number(settings.cfl(), 6);
        notices.push(format!(
            "CFL {cfl} is above 1: the fastest wave may cross more than a cell in one step, \
             and none of these schemes is stable when it does."
        ));
    }
    if session.exact.is_none() {
        notices.push(
            "No exact solution is known here: the flux is not convex, and the data is more than one jump."
                .into(),
        );
    }
    notices
}

fn failure(run: &Run, settings: &Settings) -> Option<String> {
    let state = run.head.state();
    let when = format!("at t = {}, after {}", number(state.t(), 3), steps(state.steps()));
    let name = run.mesh.name();
    match state.status()? {
        Status::BlewUp => Some(format!("The {name} run blew up {when}: {}", blow_up(run, settings))),
        Status::MeshCollapsed => Some(format!(
            "The adaptive mesh collapsed {when}: a cell shrank to 10⁻¹³ or less. {}",
            crowding(settings)
        )),
        Status::StepLimit => Some(format!("The {name} run stopped {when}: {}", step_limit(run, settings))),
        _ => None,
    }
}

fn blow_up(run: &Run, settings: &Settings) -> String {
    let (state, scheme) = (run.head.state(), settings.scheme());
    let has_grown = state.tv() > 1000.0 * run.head.initial_tv();
    let what = if has_grown {
        format!("total variation reached {}.", number(state.tv(), 3))
    } else {
        "its next step gave a value that is not finite.".into()
    };
    let why = if !has_grown && settings.flux_formula().is_some() {
        "The solution overshot to where the flux has no finite value. Godunov's scheme at a CFL number below 1 does not overshoot.".into()
    } else if settings.cfl() > scheme.stability_limit() && scheme.stability_limit() > 0.0 {
        "The time step is too long for the scheme. Lower the CFL number to 1 or less.".into()
    } else if scheme.stability_limit() > 0.0 {
        "Oscillations grew faster than the scheme could damp them. Try a lower CFL number or another scheme."
            .into()
    } else {
        let cure = if run.mesh == Mesh::Uniform {
            "Only a moving mesh or another scheme cures that"
        } else {
            "This mesh did not damp them enough: try another scheme"
        };
        format!(
            "{} amplifies wiggles at every CFL number. {cure}; a lower CFL number delays it.",
            scheme.label()
        )
    };
    format!("{what} {why} Its last finite state stays on the chart.")
}

fn has_high_power(settings: &Settings) -> bool {
    settings.estimator() != Estimator::Arclength && settings.pw() > Settings::default().pw()
}

fn crowding(settings: &Settings) -> String {
    let usual = Settings::default();
    if !has_high_power(settings) {
        return "Nodes crowded into one place. Try fewer cells, or under Settings a lower cap or more smoothing.".into();
    }
    format!(
        "With pw = {}, flat regions weigh only {}, so nearly every node crowds into the front. \
         Lower pw to about {}, under Settings.",
        number(settings.pw(), 6),
        number(libm::pow(settings.floor(), settings.pw()), 2),
        usual.pw()
    )
}

fn step_limit(run: &Run, settings: &Settings) -> String {
    let dt = run.log.series.column(Column::Dt).last().unwrap_or(f64::NAN);
    let cure = if run.mesh == Mesh::Adaptive && has_high_power(settings) {
        crowding(settings)
    } else {
        "Use fewer cells, a higher CFL number or an earlier end time.".into()
    };
    format!(
        "with Δt near {}, it cannot reach t = {} within the limit of {} steps. {cure}",
        number(dt, 2),
        number(settings.end_time(), 6),
        count(STEP_LIMIT)
    )
}
