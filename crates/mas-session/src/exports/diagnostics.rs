//! What the `diagnostics` option of `solve` adds to a run. `www/api.d.ts` documents each field.

use serde::Serialize;
use tsify::Tsify;

use crate::formats::javascript::Float64Array;
use crate::runs::audit::Breaches;
use crate::runs::history::History;
use crate::runs::series::Column;

/// The paper's requirements and bounds, against one run.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct Theory {
    lambda: f64,
    c: f64,
    needed_lambda: f64,
    needed_c: f64,
    initial_tv: f64,
    b1: Option<f64>,
    b2: Option<f64>,
    evolution_broken: Breaches,
    rule_broken: Breaches,
    coupling_broken: Breaches,
    contribution_exceeded: Breaches,
    tvi_diminishing: Option<bool>,
}

impl Theory {
    pub(super) fn of(history: &History) -> Self {
        let audit = &history.audit;
        Self {
            lambda: audit.coupling.lambda,
            c: audit.coupling.constant,
            needed_lambda: audit.measured.lambda,
            needed_c: audit.measured.constant,
            initial_tv: audit.initial_tv,
            b1: audit.coupling.first_bound(audit.initial_tv),
            b2: audit.coupling.second_bound(audit.initial_tv),
            evolution_broken: audit.evolution,
            rule_broken: audit.rule,
            coupling_broken: audit.coupled,
            contribution_exceeded: audit.contribution,
            tvi_diminishing: history.is_diminishing(),
        }
    }
}

/// A run's figures over time, column by column.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct SeriesColumns {
    step: Float64Array,
    t: Float64Array,
    tv: Float64Array,
    min_tv: Float64Array,
    max_tv: Float64Array,
    dt: Float64Array,
    min_cell: Float64Array,
    max_a: Float64Array,
    mean_a: Float64Array,
    needed_c: Float64Array,
    a: Float64Array,
    e1: Float64Array,
    e2: Float64Array,
    e3: Float64Array,
    closed_e2: Float64Array,
    closed_e3: Float64Array,
    i_tot: Float64Array,
}

impl SeriesColumns {
    pub(super) fn of(history: &History) -> Self {
        let values = |column| history.series.column(column).collect();
        Self {
            step: values(Column::Step),
            t: values(Column::Time),
            tv: values(Column::Tv),
            min_tv: values(Column::MinTv),
            max_tv: values(Column::MaxTv),
            dt: values(Column::Dt),
            min_cell: values(Column::MinCell),
            max_a: values(Column::MaxA),
            mean_a: values(Column::MeanA),
            needed_c: values(Column::NeededC),
            a: values(Column::Increase),
            e1: values(Column::FirstExtreme),
            e2: values(Column::SecondExtreme),
            e3: values(Column::ThirdExtreme),
            closed_e2: values(Column::SecondClosed),
            closed_e3: values(Column::ThirdClosed),
            i_tot: values(Column::Contribution),
        }
    }
}
