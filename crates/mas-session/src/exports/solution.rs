//! The result of `solve`. `www/api.d.ts` documents each field, and `tsc` holds the two together.

use mas_core::settings::Kind;
use mas_core::{Settings, Simulation};
use serde::Serialize;
use tsify::Tsify;

use super::diagnostics::{SeriesColumns, Theory};
use super::key_table::by_key;
use super::stability::SchemeStability;
use super::warning::Warning;
use crate::formats::javascript::{ByName, Float64Array};
use crate::runs::accuracy::true_curve;
use crate::runs::history::History;
use crate::runs::outcome::Outcome;
use crate::runs::plan::Plan;
use crate::runs::reference::Reference;

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Solution {
    pub settings: ByName<Option<KeyValue>>,
    pub link: String,
    pub warnings: Vec<Warning>,
    pub uniform: Option<SolvedRun>,
    pub adaptive: Option<SolvedRun>,
    pub variants: Vec<Variant>,
    pub reference: Option<SolvedReference>,
}

#[derive(Serialize, Tsify)]
#[serde(untagged)]
pub enum KeyValue {
    Number(f64),
    Text(String),
}

/// Each key's value, or `None` where it is not set.
pub(super) fn key_values(settings: &Settings) -> ByName<Option<KeyValue>> {
    let is_unset = |default: &str, text: &str| text == default && matches!(default, "none" | "");
    by_key(|key| {
        let text = settings.text(key.name).filter(|text| !is_unset(key.default, text))?;
        match key.kind {
            Kind::Number(_) => text.parse().ok().map(KeyValue::Number),
            _ => Some(KeyValue::Text(text)),
        }
    })
}

/// A further run, from keys such as `scheme.2`.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Variant {
    pub link: String,
    pub uniform: Option<SolvedRun>,
    pub adaptive: Option<SolvedRun>,
}

#[derive(Serialize, Tsify)]
pub struct SolvedReference {
    pub x: Float64Array,
    pub u: Float64Array,
    pub error: f64,
}

impl SolvedReference {
    pub(super) fn new(reference: &Reference) -> Self {
        let state = reference.run.head.state();
        Self { x: state.x().into(), u: state.u().to_vec().into(), error: reference.error }
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct SolvedRun {
    /// The name of a `mas_core::Status`.
    #[tsify(type = r#""finished" | "blew-up" | "mesh-collapsed" | "step-limit""#)]
    pub status: &'static str,
    pub t: f64,
    pub steps: u64,
    pub nodes: Float64Array,
    pub exact: Option<Float64Array>,
    pub x: Float64Array,
    pub u: Float64Array,
    pub line: Line,
    pub fields: Option<ByName<Float64Array>>,
    pub bed: Option<Float64Array>,
    pub tv: f64,
    pub max_tv: f64,
    pub max_a: f64,
    pub l1: Option<f64>,
    pub reference_l1: Option<f64>,
    pub errors: Option<Errors>,
    pub field_errors: Option<ByName<Errors>>,
    pub mass_error: f64,
    pub front: Option<f64>,
    pub exact_front: Option<f64>,
    pub theory: Option<Theory>,
    pub series: Option<SeriesColumns>,
    pub stability: Option<SchemeStability>,
}

#[derive(Clone, Copy, Serialize, Tsify)]
pub struct Errors {
    pub l1: f64,
    pub l2: f64,
    pub max: f64,
}

impl Errors {
    /// For each variable, from the first, as far as the exact solution or the reference gives them.
    fn of_each_variable(run: &Simulation, reference: Option<&Reference>) -> Vec<Self> {
        let reference = reference.map(|reference| reference.solution().state);
        let of_variable = |variable: usize| {
            let values = run.problem().grid_function(run.state(), variable)?;
            let truth = true_curve(run.problem(), run.state().t(), variable, reference)?;
            let mas_core::Errors { l1, l2, max, .. } = values.errors(&truth);
            Some(Self { l1, l2, max })
        };
        (0..).map_while(of_variable).collect()
    }
}

/// The curve that is drawn, from end to end.
#[derive(Serialize, Tsify)]
pub struct Line {
    pub x: Float64Array,
    pub u: Float64Array,
}

impl SolvedRun {
    /// The run must have ended.
    pub(super) fn new(
        plan: &Plan,
        run: &Simulation,
        history: Option<&History>,
        reference: Option<&Reference>,
    ) -> Self {
        let problem = run.problem();
        let state = run.state();
        let outcome = Outcome::of(run, plan, None);
        let x = state.x();
        let exact = problem.exact(state.t()).map(|exact| x.iter().map(|&x| exact.at(x)).collect());
        let (line_x, line_u): (Vec<f64>, Vec<f64>) = problem.line(state).into_iter().unzip();
        let fields = plan.is_system().then(|| {
            let values = state.fields().into_iter().map(Float64Array::from);
            problem.variables().into_iter().zip(values).collect()
        });
        let errors = Errors::of_each_variable(run, reference);
        let field_errors = (plan.is_system() && !errors.is_empty())
            .then(|| problem.variables().into_iter().zip(errors.iter().copied()).collect());
        Self {
            status: state.status().expect("the run has ended").name(),
            t: state.t(),
            steps: state.steps(),
            nodes: state.nodes().to_vec().into(),
            exact,
            x: x.into(),
            u: state.u().to_vec().into(),
            line: Line { x: line_x.into(), u: line_u.into() },
            fields,
            bed: problem.bed_under(state).map(Float64Array::from),
            tv: state.tv(),
            max_tv: state.max_tv(),
            max_a: state.max_a(),
            l1: outcome.l1,
            reference_l1: reference.and_then(|reference| reference.solution().error_of(run)),
            errors: errors.first().copied(),
            field_errors,
            mass_error: outcome.mass_error,
            front: outcome.front,
            exact_front: outcome.exact_front,
            theory: history.map(Theory::of),
            series: history.map(SeriesColumns::of),
            stability: None,
        }
    }
}
