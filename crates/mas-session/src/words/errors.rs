//! What the page says of the runs' errors, in the norm that the reader has chosen.

use crate::formats::text::{capitalized, error_name, listed, number, symbols};
use crate::runs::run::Run;
use crate::session::Session;

/// The user's exact solution is compared with the data at so many places.
const PLACES: usize = 101;

/// The verdict's sentence: each run's error, and which run is closest.
pub(super) fn sentence(session: &Session) -> Option<String> {
    let name = error_name(session.settings.norm());
    let mut known = of_finished_runs(session);
    let best = (0..known.len()).min_by(|&a, &b| known[a].1.total_cmp(&known[b].1))?;
    let are_many = known.len() > 2;
    let rank = if are_many { "closest" } else { "closer" };
    let figure = |error: f64| figure(session, error);
    let named = |&(run, error): &(&str, f64)| format!("{} ({run})", figure(error));
    let all: Vec<String> = known.iter().map(named).collect();
    let (best, least) = known.remove(best);

    if let Some(own) = reference_error(session) {
        // Each error may be out by the reference's own.
        let bar = least.max(own) + 2.0 * own;
        let is_clear = !known.is_empty() && known.iter().all(|other| other.1 > bar);
        let conclusion = if is_clear { format!(", so the {best} run is {rank}") } else { String::new() };
        return Some(format!("{} {name} is {}{conclusion}.", opening(session), listed(&all)));
    }
    let error = if least == 0.0 { "rounding alone".into() } else { figure(least) };
    let others: Vec<String> =
        known.iter().map(|run| if are_many { named(run) } else { figure(run.1) }).collect();
    Some(if known.is_empty() {
        format!("The {best} run’s {name} is {error}.")
    } else if known.iter().all(|run| figure(run.1) == figure(least)) {
        format!("The runs are equally close: the {name} of each is {error}.")
    } else {
        format!("The {best} run is {rank}: its {name} is {error}, against {}.", listed(&others))
    })
}

/// The same for a comparison: the least and the greatest error.
pub(super) fn range(session: &Session) -> Option<String> {
    let known = of_finished_runs(session);
    let (best, least) = known.iter().min_by(|(_, a), (_, b)| a.total_cmp(b))?;
    // Of runs that tie, the first is named.
    let (worst, greatest) = known.iter().rev().max_by(|(_, a), (_, b)| a.total_cmp(b))?;
    let subject = format!("{} {}", opening(session), error_name(session.settings.norm()));
    let low = figure(session, *least);
    let high = figure(session, *greatest);
    Some(if low == high {
        format!("{subject} is {low} for each run that finishes.")
    } else {
        format!("{subject} goes from {low} for {best} to {high} for {worst}.")
    })
}

/// Each run's name and its error, which is 0 where it is rounding alone or below the reference's own.
fn of_finished_runs<'a>(session: &'a Session) -> Vec<(&'a str, f64)> {
    let error = |run: &'a Run| {
        let error = run.accuracy().first()?.resolved(session.settings.norm());
        Some((&*run.plan.name, error.unwrap_or(0.0)))
    };
    session.runs.iter().filter_map(error).collect()
}

fn figure(session: &Session, error: f64) -> String {
    if error == 0.0 && session.reference().is_some() {
        "too small to measure".into()
    } else {
        number(error, 2)
    }
}

fn opening(session: &Session) -> String {
    match reference_error(session) {
        Some(own) => format!("Against a reference good to about {}, the", number(own, 1)),
        None => "The".into(),
    }
}

fn reference_error(session: &Session) -> Option<f64> {
    Some(session.reference()?.own_error(0, session.settings.norm()))
}

/// What a table or an axis calls one variable's error, such as “L2 error of v against the reference”.
pub fn heading(session: &Session, variable: usize) -> String {
    let mut heading = capitalized(error_name(session.settings.norm()));
    if let symbols @ [_, _, ..] = &symbols(&session.settings)[..] {
        heading += &format!(" of {}", symbols[variable]);
    }
    if session.reference().is_some() {
        heading += " against the reference";
    }
    heading
}

/// Says that the user's own exact solution is in use, and whether it starts from the data.
pub(super) fn given_solution(session: &Session) -> Option<String> {
    let formula = session.settings.exact_formula()?;
    let problem = session.problem();
    let at_start = problem.exact(0.0)?;
    let (start, end) = problem.domain();
    let (low, high) = problem.range_with_waves();
    let differs = |&x: &f64| (at_start.at(x) - problem.initial(x)).abs() > 1e-6 * high.max(-low);
    // The two may take different values on a jump, so these places are no round numbers.
    let mut places = (0..PLACES).map(|i| start + (end - start) * (i as f64 + 0.4142) / PLACES as f64);
    let doubt = places.find(differs).map_or(String::new(), |x| {
        let [given, data] = [at_start.at(x), problem.initial(x)].map(|u| number(u, 7));
        format!(
            " It does not start from the initial data: at x = {} it is {given}, not {data}.",
            number(x, 3)
        )
    });
    Some(format!("Errors are measured against your exact solution, {formula}.{doubt}"))
}
