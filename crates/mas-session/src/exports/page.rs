//! A session as the page's controls, clock and messages read it.

use mas_core::Settings;
use mas_core::settings::{Change, KEYS};
use serde::Serialize;
use tsify::Tsify;

pub use super::fields::{FieldState, fields};
use super::key_table::by_key;
use super::named_values::{NamedValue, named_values};
pub use super::named_values::{Question, question};
use super::warning::Warning;
use crate::formats::javascript::ByName;
use crate::formats::math::MathTree;
use crate::formats::text;
use crate::playback::playhead::PlaybackState;
use crate::playback::scheduler::Scheduler;
use crate::session::Session;
use crate::words::draft;
use crate::words::findings::{self, Finding};
use crate::words::notices::{self, Notice};
use crate::words::statement::ProblemStatement;
use crate::words::verdict;

/// The settings, for the controls and the address bar.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct PageSettings {
    link: String,
    values: ByName<String>,
    /// Whether each key has an effect, given the others.
    matters: ByName<bool>,
    /// The fields that show more than their values.
    fields: Vec<FieldState>,
    further: Vec<FurtherRun>,
    named_values: Vec<NamedValue>,
    /// The symbols of the variables.
    variables: Vec<&'static str>,
    /// The variables that have fields: those last typed for a system of the reader's own. Empty for any other law.
    own_variables: Vec<OwnVariable>,
    /// The choices, such as `scheme=godunov`, that the law cannot take.
    unsuitable: Vec<String>,
    /// The number that another further run would get, if there is room.
    free_run: Option<usize>,
    warnings: Vec<Warning>,
    statement: ProblemStatement,
    /// That of `cfl`, or the one that a fixed step gives at t = 0.
    cfl_number: f64,
    /// Whether the runs are those of the preset, unchanged.
    is_as_preset: bool,
}

#[derive(Serialize, Tsify)]
struct OwnVariable {
    /// As it ends a key such as `flux.rho`.
    name: String,
    symbol: &'static str,
    /// Those of its keys that have an effect.
    keys: Vec<String>,
}

fn own_variables(session: &Session) -> Vec<OwnVariable> {
    if !session.settings.is_typed_system() {
        return Vec::new();
    }
    let settings = session.draft.reading_settings(&session.settings);
    let families =
        || KEYS.iter().filter(|key| key.is_family() && key.is_of_typed_system() && key.matters(&settings));
    let variables = settings.variables().into_iter().map(|variable| {
        let name = variable.name.to_lowercase();
        let keys = families().map(|family| family.name.replace("NAME", &name)).collect();
        OwnVariable { name, symbol: variable.symbol, keys }
    });
    variables.collect()
}

#[derive(Serialize, Tsify)]
struct FurtherRun {
    /// The number of its keys.
    run: usize,
    values: ByName<String>,
    matters: ByName<bool>,
    /// The keys that take it away.
    removal: String,
}

pub fn settings(session: &Session) -> PageSettings {
    let settings = &session.settings;
    let values = |settings: &Settings| by_key(|key| settings.text(key.name).unwrap_or_default());
    let matters = |settings: &Settings| by_key(|key| key.matters(settings));
    let further = settings.variants().into_iter().map(|(run, own)| FurtherRun {
        run,
        values: values(&own),
        matters: matters(&own),
        removal: Change::removal(settings, run).to_string(),
    });
    let mut preset = Settings::default();
    let is_as_preset = preset.set_preset(settings.preset()).is_ok() && preset.same_runs(settings);
    PageSettings {
        link: session.link(settings),
        values: values(settings),
        matters: matters(settings),
        fields: fields(session),
        further: further.collect(),
        named_values: named_values(settings),
        variables: text::drawn_symbols(session.problem()),
        own_variables: own_variables(session),
        unsuitable: settings.unsuitable_choices(),
        free_run: session.draft.free_run(settings),
        warnings: session.warnings.iter().map(Warning::from).collect(),
        statement: ProblemStatement::new(settings, session.problem()),
        cfl_number: settings.cfl_number(),
        is_as_preset,
    }
}

/// How a formula was understood.
#[derive(Debug, Serialize, Tsify)]
pub struct Reading {
    math: MathTree,
    doubts: Vec<Warning>,
}

/// How `text` is understood as the formula of `key`, if it is one.
pub fn reading(session: &Session, key: &str, text: &str) -> Option<Reading> {
    let (math, doubts) = session.draft.reading_settings(&session.settings).reading(key, text)?;
    Some(Reading { math: MathTree::new(&math), doubts: doubts.iter().map(Warning::from).collect() })
}

/// What the open view says.
pub fn findings(session: &Session) -> Vec<Finding> {
    findings::of_open_view(session)
}

/// Where the runs and the picture stand.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct Progress {
    /// The time shown.
    pub time: f64,
    /// The last time that can be shown now.
    pub frontier: f64,
    /// The last time that there will be to show.
    pub horizon: f64,
    pub has_ended: bool,
    pub state: PlaybackState,
    pub is_playing: bool,
    /// Whether the runs have taken long enough for their progress to be worth showing.
    pub is_slow: bool,
    /// While the reference is being computed, the fraction of that work which is done.
    pub reference_progress: Option<f64>,
    pub slider_time: f64,
    /// The step that the inspector shows.
    pub step: Option<u64>,
    /// One line, or two with a line break between them.
    pub verdict: String,
    /// Says that the problem shown is not the one asked for; empty if it is.
    pub caveat: String,
    pub notices: Vec<Notice>,
}

pub fn progress(scheduler: &Scheduler) -> Progress {
    let session = &scheduler.session;
    let is_withheld = session.hides_verdict() && session.has_ended();
    Progress {
        time: session.time,
        frontier: session.frontier(),
        horizon: session.horizon(),
        has_ended: session.has_ended(),
        state: scheduler.state(),
        is_playing: scheduler.is_playing(),
        is_slow: scheduler.is_slow(),
        reference_progress: session.reference_progress(),
        slider_time: scheduler.slider_time(),
        step: session.inspected_step(),
        verdict: if is_withheld { String::new() } else { verdict::lines(session) },
        caveat: draft::caveat(session),
        notices: if is_withheld { Vec::new() } else { notices::notices(session) },
    }
}
