//! What went wrong with a run, and the changes of settings that might put it right.

use mas_core::settings::{Change, Meshes};
use mas_core::{Mesh, Scheme, Settings, Status, Update};

use crate::formats::text::{number, rounded};
use crate::runs::diagnosis::FaultKind;
use crate::runs::run::Run;
use crate::runs::stability::Instability;

/// A run that lasts this fraction of the time until the true solution blows up has not failed by itself.
const NEARLY: f64 = 0.8;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Trouble {
    Stopped(Status),
    /// The run blew up, and the source makes the true solution do so too.
    Source,
    /// The run finished, but beyond its scheme's stability limit.
    Unstable,
    Fault(FaultKind),
}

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

impl Trouble {
    /// `blow_up_time` is when the true solution blows up, if it does.
    pub fn of(run: &Run, blow_up_time: Option<f64>) -> Option<Self> {
        let state = run.head.state();
        if state.status() == Some(Status::BlewUp) && blow_up_time.is_some_and(|t| state.t() > NEARLY * t) {
            return Some(Self::Source);
        }
        let Some(diagnosis) = run.diagnosis() else { return state.status().map(Self::Stopped) };
        if run.instability().is_some() {
            return Some(Self::Unstable);
        }
        let mut troubles = diagnosis.faults().map(|fault| Self::Fault(fault.kind));
        troubles.find(|trouble| !trouble.remedies(run).is_empty())
    }

    /// The remedies to try, from the smallest change to the largest.
    pub(super) fn remedies(self, run: &Run) -> Vec<Remedy> {
        let settings = &run.plan.settings;
        let godunov = Remedy::new("Switch to Godunov", Change::new().scheme(Scheme::Godunov));
        let conservative_godunov = Remedy::new(
            "Use the conservative update with Godunov",
            Change::new().update(Update::Conservative).scheme(Scheme::Godunov),
        );
        let mut remedies = match self {
            Self::Stopped(Status::BlewUp) | Self::Unstable => for_instability(run, godunov),
            Self::Stopped(_) => for_tiny_steps(run),
            Self::Fault(FaultKind::Drift | FaultKind::Mass) if settings.scheme().is_conservative() => {
                let change = Change::new().update(Update::Conservative);
                vec![Remedy::new("Use the conservative update", change), conservative_godunov]
            }
            Self::Fault(
                FaultKind::Drift | FaultKind::Mass | FaultKind::FalseShock | FaultKind::UnopenedJump,
            ) => {
                vec![godunov, conservative_godunov]
            }
            _ => return Vec::new(),
        };
        let most_robust = stepping_by_cfl(settings)
            .scheme(Scheme::Godunov)
            .meshes(Meshes::Uniform)
            .update(Update::Conservative)
            .cells(200)
            .cfl(0.9);
        remedies.push(Remedy::new("Use Godunov on 200 uniform cells", most_robust));
        remedies
    }
}

fn for_instability(run: &Run, godunov: Remedy) -> Vec<Remedy> {
    let mut remedies = match run.instability() {
        Some(Instability::TooFast { .. }) => vec![shorter_step(run)],
        Some(Instability::Downwind) => vec![
            Remedy::new("Switch to backward differences", Change::new().scheme(Scheme::Backward)),
            Remedy::new("Switch to forward differences", Change::new().scheme(Scheme::Forward)),
            godunov,
        ],
        None => vec![godunov],
    };
    let slow_godunov = stepping_by_cfl(&run.plan.settings).scheme(Scheme::Godunov).cfl(0.5);
    remedies.push(Remedy::new("Switch to Godunov at CFL 0.5", slow_godunov));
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

fn shorter_step(run: &Run) -> Remedy {
    let Some(dt) = run.plan.settings.fixed_step() else {
        return Remedy::new("Lower the CFL number to 0.9", Change::new().cfl(0.9));
    };
    // Even when it is rounded up, this gives a CFL number below 0.9.
    let dt = rounded(0.85 * dt / run.head.method().cfl_number(), 2);
    Remedy::new(format!("Lower Δt to {}", number(dt, 2)), Change::new().fixed_step(Some(dt)))
}

/// The start of a change that sets the CFL number, which a fixed step would override.
fn stepping_by_cfl(settings: &Settings) -> Change {
    if settings.fixed_step().is_some() { Change::new().fixed_step(None) } else { Change::new() }
}
