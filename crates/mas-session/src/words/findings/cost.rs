//! What the runs cost, and what they give for it.

use mas_core::{Initial, Mesh, Method, Norm, Scheme, Status, Update};

use super::assumptions::caveat;
use super::blocks::{Finding, progress, say};
use super::table::{Cell, figure, table};
use crate::formats::text::{capitalized, error_name, number, offset_digits, symbols};
use crate::runs::outcome::Outcome;
use crate::runs::run::Run;
use crate::runs::series::Column;
use crate::runs::study::Study;
use crate::session::Session;
use crate::words::{errors, notices};

pub(super) fn findings(session: &Session) -> Vec<Finding> {
    let outcomes: Option<Vec<&Outcome>> = session.runs.iter().map(Run::outcome).collect();
    let (Some(outcomes), Some(pairs)) = (outcomes, session.study()) else {
        return vec![say("The figures come when the runs have ended.")];
    };
    let mut blocks = vec![side_by_side(session, &outcomes)];
    if let Some(text) = session.reference().and(notices::reference(session)) {
        blocks.push(say(&format!(
            "{text} A smaller error shows as a dash, and so does any pair below that has no exact solution."
        )));
    }
    blocks.extend(errors::given_solution(session).map(|text| say(&text)));
    let settings = &session.settings;
    if matches!(settings.norm(), Norm::L1 | Norm::Area)
        && !settings.equation().is_system()
        && settings.initial() == Initial::Jump
        && settings.update() == Update::Interpolate
    {
        blocks.push(say(&format!(
            "The sampled jump starts up to half a cell from its true place. That alone can add {} to the {}.",
            number(0.5 * (settings.ul() - settings.ur()).abs() * uniform_cell(&session.runs[0]), 3),
            error_name(settings.norm())
        )));
    }
    blocks.extend((pairs.progress() < 1.0).then(|| progress(pairs.progress())));
    blocks.push(six_pairs(pairs, settings.norm()));
    blocks
}

fn uniform_cell(run: &Run) -> f64 {
    let (start, end) = run.head.problem().domain();
    (end - start) / run.plan.settings.cells() as f64
}

fn side_by_side(session: &Session, outcomes: &[&Outcome]) -> Finding {
    let row = |name: &str, cell: &dyn Fn(&Outcome) -> Cell| {
        [name.into()].into_iter().chain(outcomes.iter().map(|outcome| cell(outcome))).collect()
    };
    let digits = 5 + offset_digits(&session.settings);
    let errors_of = |variable: usize| {
        let error = |run: &Run| run.accuracy().get(variable)?.shown(session.settings.norm());
        let figures = session.runs.iter().map(|run| figure(error(run), 3));
        [Cell::Text(errors::heading(session, variable))].into_iter().chain(figures).collect()
    };
    let mut rows: Vec<Vec<Cell>> = vec![
        row("Ending", &|run| run.ending().into()),
        row("Time reached", &|run| figure(run.t, 4)),
        row("Steps", &|run| figure(run.steps as f64, 7)),
        row("Largest TV", &|run| figure(run.max_tv, 5)),
    ];
    rows.extend((0..symbols(&session.settings).len()).map(errors_of));
    rows.extend([
        row("Mass error", &|run| figure(run.mass_error, 2)),
        row("Front position", &|run| figure(run.front, digits)),
        row("Exact front", &|run| figure(run.exact_front, digits)),
    ]);
    let head: Vec<&str> =
        ["Figure"].into_iter().chain(session.runs.iter().map(|run| &*run.plan.label)).collect();
    table("These runs, at their end", &head, &rows)
}

fn six_pairs(study: &Study, norm: Norm) -> Finding {
    let mut rows = Vec::new();
    for job in &study.jobs {
        let Some(rung) = &job.result else { break };
        let run = &rung.outcome;
        let name =
            format!("{}, {}", job.plan.settings.equation().label(), job.plan.settings.scheme().label());
        let is_finished = run.status == Some(Status::Finished);
        rows.push(vec![
            Cell::Text(name),
            job.plan.label.as_str().into(),
            figure(run.steps as f64, 7),
            figure(run.max_tv, 5),
            figure(rung.shown(0, norm), 3),
            figure(Some(run.mass_error).filter(|_| is_finished), 2),
            run.ending().into(),
        ]);
    }
    let head =
        ["Pair", "Mesh", "Steps", "Largest TV", &capitalized(error_name(norm)), "Mass error", "Ending"];
    let which = if study.jobs.iter().any(|job| job.plan.is_system()) { "three schemes" } else { "six pairs" };
    table(&format!("The paper's {which}, with all other settings as they are"), &head, &rows)
}

pub(super) fn smallest_cell(session: &Session, run: &Run) -> Vec<Finding> {
    let even = uniform_cell(run);
    let least = run.history.series.column(Column::MinCell).fold(even, f64::min);
    let steps = |run: &Run| run.head.state().steps() as f64;
    let uniform =
        session.main_run(Mesh::Uniform).filter(|other| other.head.state().t() == run.head.state().t());
    let price = uniform.map(|other| {
        format!(" The run took {} times the uniform run's steps.", number(steps(run) / steps(other), 2))
    });
    let text =
        format!("At its smallest, a cell was {} times narrower than a uniform one.", number(even / least, 2));
    vec![say(&(text + &price.unwrap_or_default()))]
}

pub(super) fn schemes(run: &Run) -> Vec<Finding> {
    let settings = &run.plan.settings;
    let cfl = run.head.method().cfl_number();
    let row = |&scheme: &Scheme| {
        let method = match scheme {
            Scheme::Custom => *run.head.method(),
            _ => Method::paper(scheme).cfl(cfl).limiter(settings.slope_limiter()).margin(settings.margin()),
        };
        let unproved = if method.is_constant_measured() { "measured" } else { "not proved" };
        let proof = if method.is_constant_proved() { "proved" } else { unproved };
        vec![scheme.label().into(), figure(method.constant(), 4), figure(method.lambda(), 4), proof.into()]
    };
    let rows: Vec<Vec<Cell>> = Scheme::ALL
        .iter()
        .filter(|scheme| scheme.takes_systems() || !run.plan.is_system())
        .filter(|&&scheme| scheme != Scheme::Custom || run.head.method().is_constant_measured())
        .map(row)
        .collect();
    let constants = table(&format!("At CFL {}", number(cfl, 6)), &["Scheme", "C", "λ", "C is"], &rows);
    [constants].into_iter().chain(caveat(run)).collect()
}
