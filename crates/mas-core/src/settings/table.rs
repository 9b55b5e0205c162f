//! Every key, with its range, default and label. Parsing, writing, the controls and the docs follow
//! from this table. Links rely on it: a released key never changes its name, default or meaning.

use super::key::{Key, Kind, Numbers};
use super::{FromValue, Meshes, Preset, Settings, Stage, Switch, Tab, Theme, Ui, Zoom};
use crate::{Equation, Rule, STEP_LIMIT, Scheme};

/// Declares the table, and for each line a typed getter on [`Settings`].
macro_rules! keys {
    ($($getter:ident: $type:ty = $key:expr, $help:literal;)*) => {
        #[expect(non_camel_case_types, reason = "each is named after its getter")]
        pub(crate) enum Id { $($getter),* }

        /// Every key, in the order that links write them.
        pub static KEYS: &[Key] = &[$($key.help($help)),*];

        impl Settings {
            $(#[doc = $help]
            pub fn $getter(&self) -> $type {
                FromValue::from_value(&self.values[Id::$getter as usize])
            })*
        }
    };
}

const MAIN: &str = "Main";
const PROBLEM: &str = "Problem";
const MESH: &str = "Moving mesh";
const RULE: &str = "λ-rule";
const DISPLAY: &str = "Display";

const STATE: Numbers = Numbers::closed(-1000.0, 1000.0).slider(-2.0, 2.0);
const FRACTION: Numbers = Numbers::open(0.0, 1.0).slider(0.01, 0.99);

fn adapts(settings: &Settings) -> bool {
    settings.meshes() != Meshes::Uniform
}

keys! {
    preset: Preset = Key::choice("preset", "Preset", Preset::CHOICES, "none"),
        "A named set of keys. Keys given beside it win.";
    equation: Equation = Key::choice("eq", "Equation", Equation::CHOICES, "burgers").group(MAIN),
        "The conservation law, named for its flux f.";
    scheme: Scheme = Key::choice("scheme", "Scheme", Scheme::CHOICES, "richtmyer").group(MAIN),
        "The scheme that takes the solution forward in time.";
    meshes: Meshes = Key::choice("mesh", "Meshes", Meshes::CHOICES, "both").group(DISPLAY),
        "Which runs are made.";
    cells: usize = Key::number("n", "Cells", Numbers::closed(10.0, 20_000.0).whole().log_slider(10.0, 800.0), "200").group(MAIN),
        "The number of cells. The mesh has one node more.";
    cfl: f64 = Key::number("cfl", "CFL", Numbers::closed(0.01, 2.0).slider(0.05, 1.2), "0.25").group(MAIN),
        "The share of the smallest cell that the fastest wave crosses in one step.";
    end_time: f64 = Key::number("tend", "End time", Numbers::above(0.0, 10.0).slider(0.05, 2.0), "0.3").group(PROBLEM),
        "The time at which the runs stop.";
    ul: f64 = Key::number("ul", "Left value", STATE, "1").group(PROBLEM),
        "The value up to the jump.";
    ur: f64 = Key::number("ur", "Right value", STATE, "0").group(PROBLEM),
        "The value after the jump.";
    x0: f64 = Key::number("x0", "Position", FRACTION, "0.5").group(PROBLEM),
        "Where the jump starts.";
    pw: f64 = Key::number("pw", "Exponent pw", Numbers::closed(0.0, 1.0), "0.15").group(MESH).when(adapts),
        "The estimator is raised to this power. Larger values crowd the nodes more.";
    floor: f64 = Key::number("floor", "Floor", Numbers::closed(1e-30, 1.0).log_slider(1e-30, 1.0), "1e-15").group(MESH).when(adapts),
        "The least value of the estimator, before the power. It keeps nodes in flat regions.";
    rule: Rule = Key::choice("rule", "Enforcement", Rule::CHOICES, "squeeze").group(RULE).when(adapts),
        "How new nodes are kept away from the extremes of the old solution.";
    margin: f64 = Key::number("margin", "Margin", FRACTION, "0.98").group(RULE).when(adapts),
        "The value of λ + 3λC, which the theory needs below 1. It sets λ.";
    nudge: f64 = Key::number("nudge", "Nudge ε", FRACTION, "0.2").group(RULE).when(|s| adapts(s) && s.rule() == Rule::Nudge),
        "Each nudge moves a node by this share of its distance from the extreme.";
    ui: Ui = Key::choice("ui", "Interface", Ui::CHOICES, "full").view(),
        "How much of the page is shown around the charts.";
    theme: Theme = Key::choice("theme", "Theme", Theme::CHOICES, "auto").group(DISPLAY).view(),
        "Light or dark. Automatic follows the system.";
    speed: f64 = Key::number("speed", "Speed", Numbers::closed(0.01, 100.0), "1").view(),
        "The pace of playback. At 1 the whole run takes 2.5 seconds.";
    autoplay: Switch = Key::choice("autoplay", "Autoplay", Switch::CHOICES, "on").view(),
        "Whether playback starts by itself. If not, the page waits at t = 0.";
    tab: Tab = Key::choice("tab", "Tab", Tab::CHOICES, "none").view(),
        "The panel that is open.";
    time: Option<f64> = Key::number("time", "Time", Numbers::closed(0.0, 10.0), "none").view(),
        "Opens paused at this time.";
    zoom: Option<Zoom> = Key::new("zoom", "Zoom", Kind::Zoom, "none").view(),
        "The part shown of the charts over x. The value top follows the top of the shock.";
    time_zoom: Option<Zoom> = Key::new("tzoom", "Time zoom", Kind::Zoom, "none").view(),
        "The times shown in the charts over t.";
    step_zoom: Option<Zoom> = Key::new("kzoom", "Step zoom", Kind::Zoom, "none").view(),
        "The steps shown in the charts over the step number k.";
    step: Option<f64> = Key::number("step", "Step number", Numbers::closed(1.0, STEP_LIMIT as f64).whole().log_slider(1.0, 1e5), "none").view(),
        "With tab=step, pauses in this step of the adaptive run. Otherwise the time chooses the step.";
    stage: Stage = Key::choice("stage", "Stage", Stage::CHOICES, "estimator").view(),
        "The stage shown of that step.";
    repeat: usize = Key::number("repeat", "Remeshes", Numbers::closed(1.0, 1000.0).whole().log_slider(1.0, 1000.0), "10").view().when(|s| s.stage() == Stage::Again),
        "How often the solution is remeshed without moving in time.";
    explored_lambda: f64 = Key::number("lambda", "λ", FRACTION, "0.3").view(),
        "The explorer's λ: a remesh keeps this share of each extreme. The runs take theirs from margin.";
    explored_constant: f64 = Key::number("constant", "C", Numbers::above(0.0, 10.0).slider(0.05, 3.0), "0.5").view(),
        "The explorer's C: how strongly a step feeds the extremes.";
    decay: f64 = Key::number("decay", "Decay of aₖ", Numbers::closed(0.0, 1.0), "1").view(),
        "In the explorer, each increase is this share of the one before. At 1 they are constant.";
    explored_steps: usize = Key::number("ksteps", "Steps k", Numbers::closed(1.0, 200.0).whole(), "40").view(),
        "The number of steps that the explorer takes.";
    lesson: Switch = Key::choice("lesson", "Lesson", Switch::CHOICES, "on").view(),
        "Whether a preset's lesson is shown above the charts, with ui=full.";
}
