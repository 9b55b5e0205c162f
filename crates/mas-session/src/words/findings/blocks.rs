//! The sentences, tables and progress bars that findings are made of.

use mas_core::settings::{Change, Stage, Tab};
use serde::Serialize;
use tsify::Tsify;

use crate::formats::action::Action;
use crate::formats::math::MathTree;
use crate::formats::table::Table;
use crate::formats::text::{count, steps};
use crate::runs::audit::Breaches;
use crate::runs::run::Run;

#[derive(Debug, Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Finding {
    Statement(Statement),
    Table {
        table: Table,
        /// It has the figures at full precision.
        csv: String,
        /// Empty unless the table is meant for a report.
        latex: String,
    },
    /// A displayed formula.
    Equation {
        math: MathTree,
    },
    Progress {
        fraction: f64,
    },
}

#[derive(Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Statement {
    /// Only a verdict has this.
    pub holds: Option<bool>,
    pub text: String,
    pub action: Option<Action>,
}

pub(super) fn say(text: &str) -> Finding {
    Finding::Statement(Statement { holds: None, text: text.into(), action: None })
}

pub(super) fn offer(text: &str, label: &str, change: &Change) -> Finding {
    Finding::Statement(Statement { holds: None, text: text.into(), action: Some(Action::new(label, change)) })
}

pub(super) fn verdict(holds: bool, text: &str) -> Finding {
    Finding::Statement(Statement { holds: Some(holds), text: text.into(), action: None })
}

/// A verdict on every step of a run. A broken one leads to this stage of its first offending step.
pub(super) fn stepwise(run: &Run, breaches: Breaches, text: &str, stage: Stage) -> Finding {
    let Some(first) = breaches.first_step else {
        return verdict(true, text);
    };
    let text =
        format!("{text} It fails on {} of {}.", count(breaches.count), steps(run.head.state().steps()));
    let label = format!("Look at step {}", count(first));
    let change = Change::new().tab(Tab::Step).stage(stage).step(Some(first as f64));
    Finding::Statement(Statement { holds: Some(false), text, action: Some(Action::new(label, &change)) })
}

pub(super) fn progress(fraction: f64) -> Finding {
    Finding::Progress { fraction }
}
