//! The settings table, as the controls need it.

use mas_core::settings::{self, Id, KEYS, Kind, Numbers, Preset};
use mas_core::{Ends, Scheme};
use serde::Serialize;
use tsify::Tsify;

use crate::formats::javascript::ByName;

/// What a control needs to know of its key. With neither choices nor a slider, it takes text.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct Key {
    name: &'static str,
    label: &'static str,
    help: &'static str,
    group: &'static str,
    default: &'static str,
    /// Whether it changes no number of a run.
    is_view: bool,
    choices: Option<Vec<Choice>>,
    slider: Option<Slider>,
    is_formula: bool,
    /// Whether its field may be left empty, for none.
    is_optional: bool,
    /// Whether the Settings panel has its field within the equation.
    is_in_equation: bool,
    /// Whether it is one of the two ways to type a scheme.
    is_typed_scheme: bool,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
struct Choice {
    name: &'static str,
    label: &'static str,
    /// The heading that it is listed under; empty for none.
    group: &'static str,
    /// The kind of law that it is kept for, unless it is for both.
    only: Option<LawKind>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
enum LawKind {
    Scalar,
    System,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
struct Slider {
    from: f64,
    to: f64,
    logarithmic: bool,
    whole: bool,
    /// Whether the first stop of a log scale stands for 0.
    starts_at_zero: bool,
    /// If set, `from` and `to` are for the domain [0, 1], and stretch with it.
    unit: Option<SliderUnit>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
enum SliderUnit {
    Place,
    Length,
}

pub fn key_table() -> Vec<Key> {
    KEYS.iter().map(describe).collect()
}

/// An object with an entry for every key that is no family.
pub(super) fn by_key<T>(entry: impl Fn(&settings::Key) -> T) -> ByName<T> {
    KEYS.iter().filter(|key| !key.is_family()).map(|key| (key.name, entry(key))).collect()
}

fn describe(key: &settings::Key) -> Key {
    let choices = choices(key);
    // Without u0 or flux, the choice that shows its field would be undone too.
    let is_optional = key.default == "none"
        && !matches!(key.id, Id::initial_formula | Id::flux_formula | Id::limiter_formula)
        && choices.is_none();
    Key {
        name: key.name,
        label: key.label,
        help: key.help,
        group: key.group,
        default: key.default,
        is_view: key.is_view,
        choices,
        slider: slider(key),
        is_formula: matches!(key.kind, Kind::Formula(_)),
        is_optional,
        is_in_equation: key.id == Id::flux_formula,
        is_typed_scheme: key.is_typed_scheme(),
    }
}

fn choices(key: &settings::Key) -> Option<Vec<Choice>> {
    let Kind::Choice(all) = key.kind else { return None };
    let choices = all.iter().enumerate().map(|(index, choice)| Choice {
        name: choice.name,
        label: listed_as(key, choice),
        group: heading(key, index),
        only: only_for(key, index),
    });
    Some(choices.collect())
}

/// A choice's label in a list or on a button, where a student looks for the name that their course uses.
fn listed_as(key: &settings::Key, choice: &settings::Choice) -> &'static str {
    match (key.id, choice.name) {
        (Id::scheme, "richtmyer") => "Richtmyer (Lax-Wendroff)",
        (Id::scheme, "godunov") => "Godunov (upwind)",
        (Id::meshes, "uniform") => "Uniform",
        (Id::meshes, "adaptive") => "Adaptive",
        (Id::update, "interpolate") => "At points: finite differences",
        (Id::update, "conservative") => "Cell averages: finite volumes",
        _ => choice.label,
    }
}

fn slider(key: &settings::Key) -> Option<Slider> {
    let Kind::Number(Numbers { slider: (from, to), logarithmic, whole, limits, inclusive, .. }) = key.kind
    else {
        return None;
    };
    let unit = match key.id {
        Id::x0 => Some(SliderUnit::Place),
        Id::end_time | Id::fixed_step | Id::viscosity => Some(SliderUnit::Length),
        _ => None,
    };
    let starts_at_zero = logarithmic && limits.0 == 0.0 && inclusive.0;
    Some(Slider { from, to, logarithmic, whole, starts_at_zero, unit })
}

fn only_for(key: &settings::Key, choice: usize) -> Option<LawKind> {
    match key.id {
        Id::scheme if !Scheme::ALL[choice].takes_systems() => Some(LawKind::Scalar),
        Id::ends if Ends::ALL[choice] == Ends::Wall => Some(LawKind::System),
        _ => None,
    }
}

/// What a key's choice is listed under. The paper's come first, under nothing.
fn heading(key: &settings::Key, choice: usize) -> &'static str {
    if key.id == Id::preset && Preset::ALL[choice].is_example_system() {
        return "Example systems";
    }
    if key.papers_values.is_none_or(|papers| choice < papers) {
        return "";
    }
    if key.id != Id::scheme {
        return "Beyond the paper";
    }
    let scheme = Scheme::ALL[choice];
    if scheme == Scheme::Custom {
        "Typed"
    } else if scheme.is_cautionary() {
        "There to fail"
    } else if scheme.order() > 1 {
        "Higher order"
    } else {
        "First order"
    }
}
