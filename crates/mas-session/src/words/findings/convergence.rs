//! The ladder of meshes, and the orders that it shows.

use mas_core::settings::{Change, Switch};
use mas_core::{Norm, Settings};

use super::blocks::{Finding, offer, progress, say};
use super::orders;
use super::table::{Cell, figure, report_table, table};
use crate::formats::text::{capitalized, error_name, number, symbols};
use crate::runs::convergence::Rung;
use crate::runs::reference::ReferenceStatus;
use crate::runs::run::Run;
use crate::runs::study::Study;
use crate::session::Session;
use crate::words::{errors, notices};

pub(super) fn findings(session: &Session) -> Vec<Finding> {
    let reference = notices::reference(session).map(|text| say(&text));
    let can_measure =
        matches!(session.reference_status(), None | Some(ReferenceStatus::Working | ReferenceStatus::Ready));
    let Some(study) = session.study().filter(|_| can_measure) else { return Vec::from_iter(reference) };
    let norm = session.settings.norm();
    let mut blocks = status(study, &session.settings);
    blocks.extend(reference);
    blocks.extend(errors::given_solution(session).map(|text| say(&text)));
    blocks.extend(session.runs.iter().filter_map(|run| Some(say(&orders::statement(study, run, norm)?))));
    for run in &session.runs {
        let ladder = study.rungs(&run.plan);
        let variables = ladder.iter().map(|rung| rung.accuracy.len()).max().unwrap_or(0);
        blocks.extend((0..variables).map(|variable| orders_table(session, run, &ladder, variable)));
    }
    blocks.extend(runs_table(session, study));
    blocks
}

fn status(study: &Study, settings: &Settings) -> Vec<Finding> {
    match (settings.study(), study.progress()) {
        (_, 1.0) => vec![say("The study is complete.")],
        (Switch::On, fraction) => vec![
            offer("The study is running.", "Cancel", &Change::new().study(Switch::Off)),
            progress(fraction),
        ],
        _ => {
            let how = match (settings.ladder().is_empty(), settings.fixed_step()) {
                (true, None) => "with the cells doubled each time",
                (true, Some(_)) => "with the cells doubled and Δt halved each time",
                (false, None) => "on each of these meshes",
                (false, Some(_)) => "on each of these meshes, with Δt in proportion to the cells’ width",
            };
            let text = format!("It runs these settings again, {how}.");
            vec![offer(&text, "Run the study", &Change::new().study(Switch::On))]
        }
    }
}

/// One variable of one run: the cells, and in each norm the error and the order from the row above.
fn orders_table(session: &Session, run: &Run, ladder: &[&Rung], variable: usize) -> Finding {
    let plan = &run.plan;
    let settings = &session.settings;
    let is_listed = |norm: &Norm| *norm != Norm::Area || settings.norm() == Norm::Area;
    let norms: Vec<Norm> = Norm::ALL.iter().copied().filter(is_listed).collect();
    let mut head = vec![String::from("Cells")];
    for &norm in &norms {
        let name = capitalized(error_name(norm));
        head.extend([name.clone(), name.replace("error", "order")]);
    }
    let mut rows = Vec::new();
    for (i, rung) in ladder.iter().enumerate() {
        let mut row = vec![figure(rung.outcome.cells as f64, 7)];
        for &norm in &norms {
            let order = ladder[..i].last().and_then(|coarser| rung.order_from(coarser, variable, norm));
            row.extend([figure(rung.shown(variable, norm), 3), Cell::Order(order)]);
        }
        rows.push(row);
    }
    let symbol = symbols(settings)[variable];
    let against = if session.reference().is_some() { " against the reference" } else { "" };
    let caption = format!("{}: errors and orders of {symbol}{against}", plan.label);
    let cfl = run.head.method().cfl_number();
    let details = format!(
        "{}, {}, CFL {}, t = {}",
        settings.equation().label(),
        plan.settings.scheme().label(),
        number(cfl, 6),
        settings.end_time()
    );
    report_table(&caption, &details, &head.iter().map(String::as_str).collect::<Vec<_>>(), &rows)
}

fn runs_table(session: &Session, study: &Study) -> Option<Finding> {
    let mut rows = Vec::new();
    for job in &study.jobs {
        let Some(rung) = &job.result else { continue };
        rows.push(vec![
            job.plan.label.as_str().into(),
            figure(rung.outcome.cells as f64, 7),
            figure(rung.outcome.steps as f64, 7),
            figure(rung.shown(0, session.settings.norm()), 3),
            rung.outcome.ending().into(),
        ]);
    }
    let kind = if session.compares() { "Run" } else { "Mesh" };
    let head = [kind, "Cells", "Steps", &errors::heading(session, 0), "Ending"];
    (!rows.is_empty()).then(|| table("The runs", &head, &rows))
}
