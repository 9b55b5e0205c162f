//! The method in words, and what of the settings goes beyond the paper.

use mas_core::settings::{Id, Key, Kind, Meshes};
use mas_core::{FaceFlux, Motion, Settings, SlopeLimiter, TimeStepper, Update};

use crate::formats::text::{count, number, shortened};

/// “Richtmyer, 200 cells, CFL 0.25, uniform mesh”, with whatever else makes the method another.
pub(super) fn method(settings: &Settings) -> String {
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
pub(super) fn beyond_paper(settings: &Settings) -> String {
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
