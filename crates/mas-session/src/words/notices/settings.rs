//! Notices of settings that do less than they seem to, or that leave something open.

use mas_core::settings::{Change, Id, KEYS, Meshes};
use mas_core::{Mesh, Motion, Scheme, Update};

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
    notices.extend(session.runs.iter().find_map(free_end));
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
    let action = if settings.scheme().takes_moving_faces() {
        Action::new("Use the conservative update", &conservative.for_run(plan.number))
    } else {
        let change = conservative.scheme(Scheme::Muscl);
        Action::new("Use the conservative update with MUSCL", &change.for_run(plan.number))
    };
    Some(Notice { text: format!("{prefix}{why}"), action: Some(action) })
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
