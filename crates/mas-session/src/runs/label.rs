//! The labels that tell the runs of a comparison apart, in plain words.

use mas_core::settings::{Id, KEYS, Key, Kind, Meshes, Preset};
use mas_core::{Mesh, Motion, Rule, Settings, SlopeLimiter, Update};

use super::further::with_meshes;
use super::plan::Plan;
use crate::formats::text::shortened;

/// A label names at most this many settings.
const MOST_NAMED: usize = 3;

/// A different label for each plan.
pub(super) fn labels(plans: &[Plan]) -> Vec<String> {
    let differences: Vec<Vec<String>> = plans.iter().map(|plan| differences(plan, plans)).collect();
    let has_both_meshes = plans.iter().any(|plan| plan.mesh != plans[0].mesh);
    let mut labels: Vec<String> = Vec::new();
    for (index, plan) in plans.iter().enumerate() {
        let mut parts = differences[index].clone();
        if parts.len() > MOST_NAMED {
            parts.truncate(MOST_NAMED);
            parts.push("…".into());
        }
        match (parts.is_empty(), has_both_meshes) {
            (true, true) => parts.push(Plan::mesh_label(plan.mesh).into()),
            (true, false) => parts.push(plan.settings.scheme().label().into()),
            (false, true) => parts.push(plan.mesh.name().into()),
            (false, false) => {}
        }
        let base = capitalised(&parts.join(", "));
        let is_twin =
            |other: usize| plans[other].mesh == plan.mesh && differences[other] == differences[index];
        let word = if (0..index).any(is_twin) { "copy" } else { "variant" };
        let mut label = base.clone();
        for repeats in 1.. {
            if !labels.contains(&label) {
                break;
            }
            label =
                if repeats == 1 { format!("{base} ({word})") } else { format!("{base} ({word} {repeats})") };
        }
        labels.push(label);
    }
    labels
}

/// The plan's own value of each setting that has an effect on it, and that is not the same for all. Of a further
/// run's settings, only the scheme is named where it follows the main runs.
fn differences(plan: &Plan, all: &[Plan]) -> Vec<String> {
    let settings = &plan.settings;
    let own_mesh = if plan.mesh == Mesh::Uniform { Meshes::Uniform } else { Meshes::Adaptive };
    let alone = with_meshes(settings, own_mesh);
    // The fitted method is a set of many keys, and goes by its name where other runs do without it.
    let goes_by_name = plan.mesh == Mesh::Adaptive
        && is_fitted(settings)
        && !all.iter().all(|other| is_fitted(&other.settings));

    let mut parts = Vec::from_iter(goes_by_name.then(|| "fitted fronts".to_string()));
    for key in KEYS.iter().filter(|key| key.is_of_method() && key.id != Id::meshes && key.matters(&alone)) {
        let own = settings.text(key.name);
        let others = if plan.number == 1 || key.id == Id::scheme { all } else { &all[..1] };
        // Beside a run that goes by the method's name, there is no need to deny each of that method's keys.
        let is_denial = |other: &Plan| {
            let is_named = other.mesh == Mesh::Adaptive && is_fitted(&other.settings) && !is_fitted(settings);
            is_named && key.id != Id::scheme && is_set_by_fitted(key)
        };
        let differs = others.iter().any(|other| other.settings.text(key.name) != own && !is_denial(other));
        let is_implied = goes_by_name && is_set_by_fitted(key);
        // Such a run's CFL number is named, and says as much.
        let has_no_fixed_step = key.id == Id::fixed_step && settings.fixed_step().is_none();
        // A typed formula needs naming only beside another.
        let is_only_typed = matches!(key.kind, Kind::Formula(_))
            && !all.iter().any(|other| key.matters(&other.settings) && other.settings.text(key.name) != own);
        let goes_unsaid = is_only_typed || is_implied || (has_no_fixed_step && plan.number == 1);
        if differs && !goes_unsaid {
            parts.push(phrase(key, settings));
        }
    }
    parts
}

fn is_fitted(settings: &Settings) -> bool {
    Preset::Fitted.keys().all(|(name, value)| settings.text(name).as_deref() == Some(value))
}

fn is_set_by_fitted(key: &Key) -> bool {
    Preset::Fitted.keys().any(|(name, _)| name == key.name)
}

/// One setting with its value, as it would be said within a sentence.
fn phrase(key: &Key, settings: &Settings) -> String {
    let value = shown_value(key, settings);
    match key.id {
        Id::scheme => value,
        Id::numerical_flux => format!("F = {}", shortened(&settings.typed_flux())),
        Id::stencil if settings.stencil().is_none() => "by its flux".into(),
        Id::stencil => shortened(&value),
        Id::limiter_formula => format!("φ = {}", shortened(&value)),
        Id::slope_limiter if settings.slope_limiter() == SlopeLimiter::Custom => "your own limiter".into(),
        Id::cells => format!("{value} cells"),
        Id::cfl => format!("CFL {value}"),
        Id::fixed_step if settings.fixed_step().is_none() => "no fixed step".into(),
        Id::fixed_step => format!("Δt = {value}"),
        Id::slope_limiter if settings.slope_limiter() == SlopeLimiter::Unlimited => "no limiter".into(),
        Id::slope_limiter => format!("{value} limiter"),
        Id::update if settings.update() == Update::Interpolate => "interpolating update".into(),
        Id::update => "conservative update".into(),
        Id::motion => match settings.motion() {
            Motion::None => "nodes at rest".into(),
            Motion::Ride => "riding nodes".into(),
            _ => "fitted shocks".into(),
        },
        Id::rule => match settings.rule() {
            Rule::Off => "no λ-rule".into(),
            Rule::Nudge => "λ-rule by nudging".into(),
            _ => "λ-rule on".into(),
        },
        _ if matches!(key.kind, Kind::Choice(_)) => format!("{}: {value}", key.label),
        _ => format!("{} = {value}", key.label),
    }
}

/// A key's value as its control shows it.
fn shown_value(key: &Key, settings: &Settings) -> String {
    let text = settings.text(key.name).unwrap_or_default();
    let Kind::Choice(choices) = key.kind else { return text };
    choices.iter().find(|choice| choice.name == text).map_or(text, |choice| choice.label.into())
}

/// A Greek letter is a symbol, and keeps its case.
fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}
