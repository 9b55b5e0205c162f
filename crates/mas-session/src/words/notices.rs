//! Why runs went wrong, with a button for each remedy that has been seen to work.

use mas_core::settings::Change;
use mas_core::{Estimator, Mesh, Motion, STEP_LIMIT, Scheme, Settings, Status, Update};
use serde::Serialize;
use tsify::Tsify;

use crate::formats::action::Action;
use crate::formats::text::{count, error_name, listed, number, steps};
use crate::runs::diagnosis::FaultKind;
use crate::runs::reference::ReferenceStatus;
use crate::runs::remedy::Trouble;
use crate::runs::run::Run;
use crate::runs::series::Column;
use crate::runs::stability::Instability;
use crate::session::Session;

#[derive(Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Notice {
    pub text: String,
    pub action: Option<Action>,
}

/// Each trouble, and what else the reader should know of these settings.
pub(crate) fn notices(session: &Session) -> Vec<Notice> {
    let mut notices: Vec<Notice> =
        session.runs.iter().filter_map(|run| lesser_motion(run, session.compares())).collect();
    for remedy in session.remedies() {
        let text = explanation(session, &session.runs[remedy.run], remedy.trouble);
        // Of two runs with one trouble, the later is usually the harder to put right.
        match notices.iter_mut().find(|notice| notice.text == text) {
            Some(notice) => notice.action = remedy.found.clone().or(notice.action.take()),
            None => notices.push(Notice { text, action: remedy.found.clone() }),
        }
    }
    // A blow-up that is put down to the source has told of the reference already.
    let is_told = session.remedies().iter().any(|remedy| remedy.trouble == Trouble::Source);
    notices.extend(reference(session).filter(|_| !is_told).map(|text| Notice { text, action: None }));
    notices
}

/// Why a run's nodes do less than `motion` asks.
fn lesser_motion(run: &Run, is_named: bool) -> Option<Notice> {
    let plan = &run.plan;
    let settings = &plan.settings;
    let prefix = if is_named { format!("{}: ", plan.name) } else { String::new() };
    if run.rides() && settings.motion() == Motion::Fit && settings.viscosity() > 0.0 {
        let text = format!("{prefix}With viscosity there is no jump to fit, so the mesh only rides.");
        return Some(Notice { text, action: None });
    }
    let why = settings.idle_motion().filter(|_| plan.mesh == Mesh::Adaptive)?;
    let conservative = Change::new().update(Update::Conservative);
    let (label, change) = if settings.scheme().takes_moving_faces() {
        ("Use the conservative update", conservative)
    } else {
        ("Use the conservative update with MUSCL", conservative.scheme(Scheme::Muscl))
    };
    let action = Action::new(label, &change.for_run(plan.number));
    Some(Notice { text: format!("{prefix}{why}"), action: Some(action) })
}

/// What stands in for the exact solution. `None` where that is known.
pub(crate) fn reference(session: &Session) -> Option<String> {
    let rest = match (session.reference(), session.reference_status()?) {
        (Some(reference), _) => format!(
            "Errors are measured against a reference: MUSCL on {} uniform cells, whose own {} is estimated at {}.",
            count(reference.cells() as u64),
            error_name(session.settings.norm()),
            number(reference.own_error(0, session.settings.norm()), 1)
        ),
        (_, ReferenceStatus::Working) => {
            "A reference is computed on a fine mesh once the runs have ended.".into()
        }
        (_, ReferenceStatus::BlewUp { t }) => {
            format!("There is no reference either: it blew up at t = {}.", number(t, 2))
        }
        _ => "There is no reference either: it would take too many steps.".into(),
    };
    Some(format!("No exact solution is known here. {rest}"))
}

/// Empty unless a value that was to pose the problem has been refused.
pub(crate) fn caveat(session: &Session) -> String {
    let quoted = |key: &String| format!("“{}”", key.chars().take(20).collect::<String>());
    let keys: Vec<String> = session.refused.iter().take(5).map(quoted).collect();
    if keys.is_empty() {
        return String::new();
    }
    format!("This is a different problem from the one asked for: {} could not be used.", listed(&keys))
}

fn explanation(session: &Session, run: &Run, trouble: Trouble) -> String {
    let state = run.head.state();
    let settings = &run.plan.settings;
    let when = format!("at t = {}, after {}", number(state.t(), 3), steps(state.steps()));
    let name = &run.plan.name;
    let scheme = settings.scheme().label();
    match trouble {
        Trouble::Stopped(Status::BlewUp) => {
            format!("The {name} run blew up {when}: {}", blow_up(session, run))
        }
        Trouble::Source => format!(
            "The source makes the solution blow up near t = {}: a reference run with MUSCL blows up there too. Choose an earlier end time.",
            number(session.true_solution().blow_up_time.unwrap_or(state.t()), 2)
        ),
        Trouble::Stopped(Status::MeshCollapsed) => {
            format!(
                "The {name} mesh collapsed {when}: a cell shrank to 10⁻¹³ of the domain or less.{}",
                crowding(run)
            )
        }
        Trouble::Stopped(_) => format!("The {name} run stopped {when}: {}", step_limit(run, settings)),
        Trouble::Unstable => instability(run).unwrap_or_default(),
        Trouble::Fault(FaultKind::Drift | FaultKind::Mass) => format!(
            "The {name} run does not keep its mass, the area under the graph. That area decides where a front stands."
        ),
        Trouble::Fault(FaultKind::FalseShock) => format!(
            "This flux is not convex, so {scheme} can settle on a wrong shock, and more cells do not mend that."
        ),
        Trouble::Fault(_) => format!("{scheme} keeps a jump between values that should move apart."),
    }
}

/// `None` if the run keeps to its scheme's limit.
fn instability(run: &Run) -> Option<String> {
    let settings = &run.plan.settings;
    let cfl = number(run.head.method().cfl_number(), 6);
    let scheme = settings.scheme().label();
    let unless = if settings.viscosity() > 0.0 { ", unless viscosity damps it enough" } else { "" };
    Some(match run.instability()? {
        Instability::Downwind => format!(
            "{scheme} looks to one side only, and here waves come from the other. It is then unstable at every CFL number{unless}."
        ),
        Instability::TooFast { limit } => format!(
            "CFL {cfl} is above {}: {} {scheme} is then unstable{unless}.",
            number(limit, 3),
            if limit == 1.0 {
                "the fastest wave may cross more than a cell in one step."
            } else {
                "that is this scheme's limit."
            }
        ),
    })
}

fn blow_up(session: &Session, run: &Run) -> String {
    let state = run.head.state();
    let settings = &run.plan.settings;
    if let Some(failure) = state.failure() {
        let why = instability(run).unwrap_or_else(|| "No wave speed is defined there.".into());
        return format!("in its next step {failure}. {why} Its last good state stays on the chart.");
    }
    let has_grown = state.tv() > 1000.0 * run.head.initial_tv();
    let largest = state.u().iter().fold(0.0, |largest: f64, u| largest.max(u.abs()));
    let what = if run.plan.has_source() {
        format!("|u| reached {}.", number(largest, 3))
    } else if has_grown {
        format!("total variation reached {}.", number(state.tv(), 3))
    } else {
        "its next step gave a value that is not finite.".into()
    };
    let is_open = run.plan.has_source()
        && session.reference().is_none()
        && session.true_solution().blow_up_time.is_none();
    let why = instability(run).unwrap_or_else(|| {
        if is_open {
            "The source may be the cause.".into()
        } else if run.plan.has_source() && settings.fixed_step().is_some() {
            "The reference lasts longer. The source may have made the waves too fast for the fixed step."
                .into()
        } else if !has_grown && settings.flux_formula().is_some() {
            "The solution overshot to where the flux has no finite value.".into()
        } else if settings.scheme().stability_limit() > 0.0 || settings.viscosity() > 0.0 {
            "Oscillations grew faster than they could be damped.".into()
        } else {
            format!("{} amplifies wiggles at every CFL number.", settings.scheme().label())
        }
    });
    format!("{what} {why} Its last finite state stays on the chart.")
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

fn step_limit(run: &Run, settings: &Settings) -> String {
    let dt = run.history.series.column(Column::Dt).last().unwrap_or(f64::NAN);
    format!(
        "with Δt near {}, it cannot reach t = {} within the limit of {} steps.{}",
        number(dt, 2),
        number(settings.end_time(), 6),
        count(STEP_LIMIT),
        crowding(run)
    )
}
