//! The changes of settings that might put a trouble right.

use mas_core::settings::{Change, Id, KEYS, Meshes, Preset};
use mas_core::{Mesh, Scheme, Settings, Status, Update};

use super::trouble::Trouble;
use crate::formats::text::{number, rounded};
use crate::runs::diagnosis::{FaultKind, SourceFailure};
use crate::runs::run::Run;
use crate::runs::stability::Instability;

/// A change of settings, with what its button says.
pub(super) struct Remedy {
    pub label: String,
    pub change: Change,
}

impl Remedy {
    fn new(label: impl Into<String>, change: Change) -> Self {
        Self { label: label.into(), change }
    }
}

/// The remedies to try, from the smallest change to the largest.
pub(super) fn for_trouble(trouble: Trouble, run: &Run) -> Vec<Remedy> {
    let settings = &run.plan.settings;
    let mut remedies = match trouble {
        // Wiggles may have reached a value that the true solution does not.
        Trouble::Source(SourceFailure::NotFinite { variable: 'u', .. }) => vec![upwind(settings)],
        // Cell averages have no value on an end, which is where a source is most often singular.
        Trouble::Source(SourceFailure::NotFinite { variable: 'x', .. }) => vec![conservative_update()],
        // No method mends what the true solution does.
        Trouble::Source(_) => return Vec::new(),
        Trouble::Stopped(Status::BlewUp) | Trouble::Unstable => for_instability(run),
        Trouble::Stopped(_) => for_tiny_steps(run),
        Trouble::Fault(FaultKind::Drift | FaultKind::Mass) if settings.is_scheme_conservative() => {
            vec![conservative_update(), conservative_upwind(settings)]
        }
        Trouble::Fault(
            FaultKind::Drift | FaultKind::Mass | FaultKind::FalseShock | FaultKind::UnopenedJump,
        ) => {
            vec![upwind(settings), conservative_upwind(settings)]
        }
        Trouble::Fault(_) | Trouble::Wiggles | Trouble::Stirred(_) => Vec::new(),
    };
    if run.head.problem().has_bed() {
        // A step that is too long is mended first. No other small change makes a method well balanced.
        let place = if run.instability().is_some() { remedies.len() } else { 0 };
        remedies.splice(place..place, well_balanced(run));
    }
    remedies.extend(whole_methods(run));
    remedies
}

/// Godunov's, or for a law that has no exact Riemann solver, HLL.
fn upwind_scheme(settings: &Settings) -> Scheme {
    if settings.clone().set_scheme(Scheme::Godunov).is_ok() { Scheme::Godunov } else { Scheme::Hll }
}

fn upwind(settings: &Settings) -> Remedy {
    let scheme = upwind_scheme(settings);
    Remedy::new(format!("Switch to {}", scheme.label()), Change::new().scheme(scheme))
}

fn conservative_update() -> Remedy {
    Remedy::new("Use the conservative update", Change::new().update(Update::Conservative))
}

fn conservative_upwind(settings: &Settings) -> Remedy {
    let scheme = upwind_scheme(settings);
    let change = Change::new().update(Update::Conservative).scheme(scheme);
    Remedy::new(format!("Use the conservative update with {}", scheme.label()), change)
}

/// For water over a bed. Beside dry land only the uniform mesh keeps a lake at rest.
fn well_balanced(run: &Run) -> Vec<Remedy> {
    let uniform_alone = Change::new().meshes(Meshes::Uniform);
    if run.head.method().is_well_balanced() {
        return vec![Remedy::new("Use the uniform mesh alone", uniform_alone)];
    }
    let averages = Change::new().update(Update::Conservative);
    let muscl = averages.clone().scheme(Scheme::Muscl);
    let suffices = run.head.method().update(Update::Conservative).is_well_balanced();
    let mut remedies = Vec::from_iter(suffices.then(|| Remedy::new("Use cell averages", averages)));
    remedies.push(Remedy::new("Use well-balanced MUSCL", muscl.clone()));
    remedies.push(Remedy::new("Use well-balanced MUSCL on the uniform mesh", muscl.meshes(Meshes::Uniform)));
    remedies
}

/// For when no small change works. Those that keep the meshes come first.
fn whole_methods(run: &Run) -> Vec<Remedy> {
    let settings = &run.plan.settings;
    let fitted = fitted_method(settings);
    let uniform = |scheme: Scheme| {
        stepping_by_cfl(settings).scheme(scheme).meshes(Meshes::Uniform).update(Update::Conservative)
    };
    let fitted_alone = Remedy::new("Use fitted fronts alone", fitted.clone().meshes(Meshes::Adaptive));
    let muscl = Remedy::new("Use MUSCL on the uniform mesh", uniform(Scheme::Muscl).cfl(0.9));
    let fitted = Remedy::new("Use fitted fronts", fitted);
    let mut remedies = match settings.meshes() {
        _ if !run.head.problem().has_fronts_to_fit() => vec![muscl],
        Meshes::Uniform => vec![muscl, fitted_alone],
        Meshes::Adaptive => vec![fitted, muscl],
        _ => vec![fitted, fitted_alone, muscl],
    };
    let scheme = upwind_scheme(settings);
    let label = format!("Use {} on 200 uniform cells", scheme.label());
    remedies.push(Remedy::new(label, uniform(scheme).cells(200).cfl(0.9)));
    remedies
}

/// The method of `preset=fitted`, key by key. The preset itself would also bring its lesson, and would leave
/// alone what the reader has tuned for another method.
fn fitted_method(settings: &Settings) -> Change {
    let mut fitted = Settings::default();
    fitted.set_preset(Preset::Fitted).expect("the default problem takes every preset");
    let mut change = Change::new();
    for key in KEYS.iter().filter(|key| key.is_of_method() && key.matters(&fitted)) {
        let is_kept = matches!(key.id, Id::cells | Id::meshes);
        if !is_kept && settings.text(key.name) != fitted.text(key.name) {
            change = change.copy(key.id, &fitted);
        }
    }
    change
}

fn for_instability(run: &Run) -> Vec<Remedy> {
    let settings = &run.plan.settings;
    let mut remedies = match run.instability() {
        Some(Instability::TooFast { .. }) => shorter_steps(run),
        Some(Instability::Downwind) => vec![
            Remedy::new("Switch to backward differences", Change::new().scheme(Scheme::Backward)),
            Remedy::new("Switch to forward differences", Change::new().scheme(Scheme::Forward)),
            upwind(settings),
        ],
        // A system that fails within the limit needs another method, and each trial of one is slow.
        None if run.plan.is_system() => return vec![upwind(settings)],
        None => vec![upwind(settings)],
    };
    let scheme = upwind_scheme(settings);
    let change = stepping_by_cfl(settings).scheme(scheme).cfl(0.5);
    remedies.push(Remedy::new(format!("Switch to {} at CFL 0.5", scheme.label()), change));
    remedies
}

/// For a mesh that collapsed, or a run that needs too many steps.
fn for_tiny_steps(run: &Run) -> Vec<Remedy> {
    let settings = &run.plan.settings;
    let default_pw = Settings::default().pw();
    let first = if run.plan.mesh == Mesh::Adaptive && settings.pw() > default_pw {
        Remedy::new(format!("Lower pw to {default_pw}"), Change::new().pw(default_pw))
    } else {
        Remedy::new("Use 200 cells at CFL 0.5", stepping_by_cfl(settings).cells(200).cfl(0.5))
    };
    vec![first, Remedy::new("Use the uniform mesh alone", Change::new().meshes(Meshes::Uniform))]
}

/// To just within the usual limit, and then to the default, which the paper's method may need to keep its mass.
fn shorter_steps(run: &Run) -> Vec<Remedy> {
    let lowered = |cfl: f64| {
        let Some(dt) = run.plan.settings.fixed_step() else {
            return Remedy::new(format!("Lower the CFL number to {cfl}"), Change::new().cfl(cfl));
        };
        // The margin keeps it below `cfl` even when it is rounded up.
        let dt = rounded(0.85 / 0.9 * cfl * dt / run.head.method().cfl_number(), 2);
        Remedy::new(format!("Lower Δt to {}", number(dt, 2)), Change::new().fixed_step(Some(dt)))
    };
    vec![lowered(0.9), lowered(Settings::default().cfl())]
}

/// The start of a change that sets the CFL number, which a fixed step would override.
fn stepping_by_cfl(settings: &Settings) -> Change {
    if settings.fixed_step().is_some() { Change::new().fixed_step(None) } else { Change::new() }
}
