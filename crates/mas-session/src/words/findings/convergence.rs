//! The ladder of meshes, and the order that it shows.

use mas_core::Status;
use mas_core::settings::{Change, Switch};

use super::blocks::{Finding, offer, progress, say};
use super::cost::error_heading;
use super::table::{figure, table};
use crate::formats::text::{count, number};
use crate::runs::outcome::{FITTED_RUNS, LEAST_ORDER, fitted_order};
use crate::runs::reference::ReferenceStatus;
use crate::session::Session;
use crate::words::notices;

pub(super) fn findings(session: &Session) -> Vec<Finding> {
    let reference = notices::reference(session).map(|text| say(&text));
    let can_measure =
        matches!(session.reference_status(), None | Some(ReferenceStatus::Working | ReferenceStatus::Ready));
    let Some(study) = session.study().filter(|_| can_measure) else { return Vec::from_iter(reference) };
    let floor = if reference.is_some() { "the reference's own" } else { "rounding" };
    let mut blocks = match (session.settings.study(), study.progress()) {
        (_, 1.0) => vec![say("The study is complete.")],
        (Switch::On, fraction) => vec![
            offer("The study is running.", "Cancel", &Change::new().study(Switch::Off)),
            progress(fraction),
        ],
        _ => vec![offer(
            if session.settings.fixed_step().is_some() {
                "It runs these settings again, with the cells doubled and Δt halved each time."
            } else {
                "It runs these settings again, with the cells doubled each time."
            },
            "Run the study",
            &Change::new().study(Switch::On),
        )],
    };
    blocks.extend(reference);
    for run in &session.runs {
        let mut ladder = session.ladder(&run.plan);
        ladder.retain(|run| run.l1 > Some(run.rounding));
        let label = &run.plan.label;
        let fitted = &ladder[ladder.len().saturating_sub(FITTED_RUNS)..];
        let text = match (fitted_order(&ladder), fitted) {
            (Some(order), [first, .., last]) => {
                let span =
                    format!("from {} to {} cells", count(first.cells as u64), count(last.cells as u64));
                if order < LEAST_ORDER {
                    format!("{label}: the error does not fall {span}.")
                } else {
                    format!("{label}: order {}, fitted {span}.", number(order, 3))
                }
            }
            _ if study.progress() < 1.0 => continue,
            _ => {
                format!("{label}: no order, since fewer than two runs finished with an error above {floor}.")
            }
        };
        blocks.push(say(&text));
    }
    let mut rows = Vec::new();
    for (plan, run) in study.jobs.iter().filter_map(|job| Some((&job.plan, job.outcome?))) {
        let error = run.l1.filter(|_| run.status == Some(Status::Finished));
        let figures = [figure(run.cells as f64, 7), figure(run.steps as f64, 7), figure(error, 3)];
        rows.push(
            [plan.label.as_str().into()].into_iter().chain(figures).chain([run.ending().into()]).collect(),
        );
    }
    blocks.extend((!rows.is_empty()).then(|| {
        table(
            "The runs",
            &[
                if session.compares() { "Run" } else { "Mesh" },
                "Cells",
                "Steps",
                error_heading(session),
                "Ending",
            ],
            &rows,
        )
    }));
    blocks
}
