//! Notices of settings that do less than they seem to, or that leave something open.

use mas_core::Motion;
use mas_core::settings::{Change, Conflict, Id, KEYS, Meshes};

use super::notice::Notice;
use crate::formats::action::Action;
use crate::formats::text::rounded;
use crate::runs::ends::{self, EndCondition};
use crate::runs::further::with_meshes;
use crate::runs::run::Run;
use crate::session::Session;

pub(super) fn notices(session: &Session) -> Vec<Notice> {
    let of_run = |run| lesser_motion(run, session.compares()).or_else(|| unused_mesh_keys(session, run));
    let mut notices: Vec<Notice> = session.runs.iter().filter_map(of_run).collect();
    notices.extend(session.one_run_of_each_method().flat_map(|run| conflicts(run, session.compares())));
    notices.extend(session.runs.iter().find_map(free_end));
    notices
}

fn prefix(run: &Run, is_named: bool) -> String {
    if is_named { format!("{}: ", run.plan.name) } else { String::new() }
}

/// Why a run's nodes only ride, although `motion` asks for fronts.
fn lesser_motion(run: &Run, is_named: bool) -> Option<Notice> {
    let settings = &run.plan.settings;
    let reason = if settings.viscosity() > 0.0 {
        "With viscosity there is no jump to fit"
    } else if run.head.problem().has_linear_waves() {
        "A linear system has no shock to fit"
    } else {
        return None;
    };
    let text = format!("{}{reason}, so the mesh only rides.", prefix(run, is_named));
    (run.rides() && settings.motion() == Motion::Fit).then_some(Notice { text, action: None })
}

/// Each choice that another keeps from having an effect, with a button for the nearest method in which it has one.
fn conflicts(run: &Run, is_named: bool) -> Vec<Notice> {
    let notice = |Conflict { key, reason, offer: (label, change) }| Notice {
        text: format!(
            "{}The choice of “{}” has no effect: {reason}.",
            prefix(run, is_named),
            key.key().label
        ),
        action: Some(Action::new(label, &change.for_run(run.plan.number))),
    };
    run.plan.settings.conflicts().into_iter().map(notice).collect()
}

/// For a further run that has settings of its own for the moving mesh, but follows the main runs onto the uniform one.
fn unused_mesh_keys(session: &Session, run: &Run) -> Option<Notice> {
    let main = &session.settings;
    let own = &run.plan.settings;
    let number = run.plan.number;
    let has_chosen_mesh = Change::removal(main, number).sets(Id::meshes);
    if number == 1 || own.meshes() != Meshes::Uniform || has_chosen_mesh {
        return None;
    }
    let adaptive = with_meshes(own, Meshes::Adaptive);
    let mut unused =
        KEYS.iter().filter(|key| key.is_of_method() && key.matters(&adaptive) && !key.matters(own));
    if !unused.any(|key| own.text(key.name) != main.text(key.name)) {
        return None;
    }
    let lack =
        if own.motion() == Motion::Fit { "it fits no fronts" } else { "its mesh settings have no effect" };
    let change = Change::new().meshes(Meshes::Adaptive).for_run(number);
    Some(Notice {
        text: format!("The {} run is on the uniform mesh, as the main run is, so {lack}.", run.plan.name),
        action: Some(Action::new("Put it on the moving mesh", &change)),
    })
}

/// For a viscous problem whose answer depends on what an end with no value does.
fn free_end(run: &Run) -> Option<Notice> {
    let [left, right] = ends::conditions(run)?;
    if ![left, right].contains(&EndCondition::Free { has_moved: true }) {
        return None;
    }
    let describe = |condition: EndCondition| match condition {
        EndCondition::Given => "has its given value",
        EndCondition::Held => "is pinned, since waves come in there",
        EndCondition::Free { .. } => "is free, with a slope of 0",
    };
    let both = if describe(left) == describe(right) {
        format!("each end {}", describe(left))
    } else {
        format!("the left end {}; the right end {}", describe(left), describe(right))
    };

    let settings = &run.plan.settings;
    let problem = run.head.problem();
    let (low, high) = problem.range();
    let initial_value = |x: f64| {
        let value = problem.initial(x);
        Some(if value.abs() < 1e-12 * (high - low) { 0.0 } else { rounded(value, 12) }.to_string())
    };
    let mut change = Change::new();
    if left != EndCondition::Given {
        change = change.left_formula(initial_value(settings.xmin()));
    }
    if right != EndCondition::Given {
        change = change.right_formula(initial_value(settings.xmax()));
    }
    let has_given_end = [left, right].contains(&EndCondition::Given);
    let label =
        if has_given_end { "Pin it at its initial value" } else { "Pin both at their initial values" };
    Some(Notice {
        text: format!("With viscosity, both ends need a condition. At the end time {both}."),
        action: Some(Action::new(label, &change)),
    })
}
