//! The verdict and the notices, held to the runs' own figures.

#[path = "../../mas-core/tests/common/mod.rs"]
mod common;
mod reading;

use mas_core::{Ends, Status};
use mas_session::text::number;
use mas_session::{Front, Run, Scheduler, Session, page};
use reading::{ended, offer, verdict};

/// In uniform cells, and round the seam on a ring.
fn front_miss(run: &Run) -> Option<f64> {
    let outcome = run.outcome()?;
    let direct = (outcome.front? - outcome.exact_front?).abs();
    let is_ring = run.plan.settings.ends() == Ends::Periodic;
    Some(outcome.cells as f64 * if is_ring { direct.min(1.0 - direct) } else { direct })
}

/// Whether the run is off by half the front's height midway to where it has that front. If not, it only crosses the
/// front's middle value there, as it can on a slope.
fn lags_behind_front(run: &Run) -> bool {
    let state = run.head.state();
    let exact = run.head.problem().exact(state.t()).unwrap();
    let front = Front::exact(&exact).unwrap();
    let found = run.outcome().unwrap().front.unwrap();
    let is_round_the_seam = run.plan.settings.ends() == Ends::Periodic && (found - front.x).abs() > 0.5;
    let midway = (0.5 * (found + front.x) + if is_round_the_seam { 0.5 } else { 0.0 }) % 1.0;
    let line = run.head.problem().line(state);
    let (x, u) =
        line.into_iter().min_by(|a, b| (a.0 - midway).abs().total_cmp(&(b.0 - midway).abs())).unwrap();
    (u - exact.at(x)).abs() > 0.5 * (front.left - front.right).abs()
}

/// As `contains`, but one `{low..high}` in the phrase stands for any number in that band.
///
/// The paper's adaptive method is chaotic: a change of 10⁻¹⁰ in the CFL number can double its error.
fn has_phrase(text: &str, phrase: &str) -> bool {
    let Some((before, rest)) = phrase.split_once('{') else { return text.contains(phrase) };
    let (band, after) = rest.split_once('}').unwrap();
    let (low, high) = band.split_once("..").unwrap();
    let band = low.parse::<f64>().unwrap()..=high.parse().unwrap();
    text.split(before).skip(1).any(|tail| {
        let rest = tail.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        // A full stop may follow the number.
        let figure = tail[..tail.len() - rest.len()].trim_end_matches('.');
        figure.parse().is_ok_and(|figure| band.contains(&figure)) && tail[figure.len()..].starts_with(after)
    })
}

#[test]
fn a_band_takes_only_the_numbers_within_it() {
    let phrase = "x = {0.6..0.7}, not";
    assert!(has_phrase("x = 1, not 2; x = 0.65, not 1.", phrase));
    for text in ["x = 0.59, not", "x = 0.71, not", "x = 0.65 and", "x = , not"] {
        assert!(!has_phrase(text, phrase), "{text}");
    }
}

#[test]
fn the_verdict_names_the_fault() {
    let mut misses = Vec::new();
    for (link, phrases) in [
        (
            "",
            &[
                "Richtmyer rings",
                "it stays clean",
                "adaptive run is closer: its L1 error is {0.0008..0.003},",
            ][..],
        ),
        (
            "flux=u^3&ul=4&ur=-2&x0=0.125&tend=0.05&norm=area",
            &["at x = {0.8..0.815}, not 0.725", "uniform run is closer", "0.078, against {0.47..0.55}"],
        ),
        ("cfl=0.5", &["adaptive shock is at x = {0.62..0.632}, not 0.65", "0.0053, against {0.02..0.03}"]),
        ("preset=smooth", &["adaptive peak is {0.61..0.66}, and should be 1", "uniform run is closer"]),
        ("preset=smooth&ul=-1", &["adaptive trough is −0.", "and should be −1."]),
        ("preset=rarefaction", &["jump at x = 0.5 should have opened into a fan"]),
        ("preset=rarefaction&eq=traffic&ul=1&ur=0&x0=0.3", &["jump at x = 0.3 should have opened"]),
        ("preset=drift", &["adaptive shock is at x = ", "not 0.65"]),
        ("init=sine&bc=periodic&tend=2", &["uniform mesh Richtmyer rings", "not 0.92"]),
        ("eq=buckley", &["shocks are at x = 0.864 and {0.875..0.897}, not 0.91", "wrong shocks"]),
        ("preset=diffusion", &["uniform run’s L1 error is"]),
    ] {
        let said = verdict(&ended(link));
        let praises = !link.is_empty() && said.contains("adaptive mesh it stays clean");
        if praises || said.lines().count() != 2 || !phrases.iter().all(|phrase| has_phrase(&said, phrase)) {
            misses.push(format!("{link}: {said}"));
        }
    }
    assert!(misses.is_empty(), "{misses:#?}");
}

#[test]
fn a_shock_on_the_seam_is_found_and_is_in_place() {
    for link in ["preset=sharp", "scheme=godunov", "scheme=godunov&update=conservative&n=51"] {
        let page = ended(&format!("{link}&u0=-sin(2pi x)&bc=periodic"));
        for run in &page.session.runs {
            assert_eq!(run.outcome().unwrap().exact_front, Some(0.0));
            assert!(front_miss(run).unwrap() < 1.0, "{link}");
        }
        assert!(!verdict(&page).contains("shock"), "{link}");
    }
}

#[test]
fn a_shock_that_has_left_leaves_a_small_error() {
    let link = "eq=traffic&u0=cos(2pi x)&tend=2&scheme=godunov&update=conservative&mesh=uniform&cfl=0.9";
    assert!(ended(link).session.runs[0].outcome().unwrap().l1.unwrap() < 0.01);
}

#[test]
fn the_click_on_a_run_that_stopped_lets_every_run_finish() {
    for (link, words, keys) in [
        ("ul=1&ur=-1&tend=1", "blew up", "scheme=godunov"),
        ("scheme=ftcs", "every CFL number", "scheme=godunov"),
        ("scheme=ftcs&eq=transport&bc=periodic&tend=2&n=80", "every CFL number", "scheme=godunov"),
        ("eq=transport&cfl=1.5", "above 1", "cfl=0.9"),
        ("preset=too-fast", "above 1", "cfl=0.9"),
        ("scheme=ftcs&cfl=1.5&mesh=uniform", "above 1", "scheme=godunov&cfl=0.5"),
        ("pw=0.9", "collapsed", "pw=0.15"),
        ("pw=0.8&eq=transport&n=100", "crowds", "pw=0.15"),
        ("pw=0.5", "5,000,000 steps", "pw=0.15"),
        ("eq=transport&n=20000&cfl=0.01&tend=10&mesh=uniform", "5,000,000 steps", "n=200&cfl=0.5"),
    ] {
        assert_eq!(offer(link, words), keys, "{link}");
        let mut page = ended(link);
        for (key, value) in keys.split('&').filter_map(|pair| pair.split_once('=')) {
            page.session.set(key, value).unwrap();
        }
        while page.session.work(100_000, true) {}
        for run in &page.session.runs {
            assert_eq!(run.head.state().status(), Some(Status::Finished), "{link}");
            assert!(run.head.state().max_tv() < 10.0 * run.head.initial_tv(), "{link}");
        }
    }
}

#[test]
fn the_click_on_a_wrong_answer_puts_it_right() {
    for (link, words, key) in [
        ("cfl=0.5", "keep its mass", "update=conservative"),
        ("preset=drift", "keep its mass", "update=conservative"),
        ("cfl=0.7&ul=0&ur=-2&x0=0.7&scheme=maccormack", "keep its mass", "update=conservative"),
        ("flux=u^3&ul=4&ur=-2&x0=0.125&tend=0.05", "keep its mass", "update=conservative"),
        ("eq=buckley", "wrong shock", "scheme=godunov"),
        ("eq=buckley&mesh=uniform&n=400&x0=0.2", "wrong shock", "scheme=godunov"),
        ("preset=rarefaction", "move apart", "scheme=godunov"),
        ("preset=rarefaction&eq=traffic&ul=1&ur=0", "move apart", "scheme=godunov"),
    ] {
        let keys = offer(link, words);
        assert!(keys.contains(key), "{link}: {keys}");
        let (before, after) = (ended(link).session, ended(&format!("{link}&{keys}")).session);
        let worst = |session: &Session| {
            session.runs.iter().map(|run| run.outcome().unwrap().l1.unwrap()).fold(0.0, f64::max)
        };
        assert!(worst(&after) < 0.7 * worst(&before), "{link}: {keys}");
        assert!(after.runs.iter().filter_map(front_miss).all(|miss| miss <= 3.0), "{link}: {keys}");
    }
}

#[test]
fn a_refused_problem_is_owned_up_to_until_another_is_posed() {
    let caveat = |page: &Scheduler| page::progress(page).caveat;
    let mut page = ended("n=20&flux=u^^2");
    page.session.set("n", "30").unwrap();
    assert!(caveat(&page).contains("different problem") && caveat(&page).contains("“flux”"));
    page.session.set("eq", "transport").unwrap();
    page.session.set("cfl", "many").unwrap_err();
    assert_eq!(caveat(&page), "");
    page.session.set("tend", "1e10").unwrap_err();
    assert!(caveat(&page).contains("End time “1e10”"));
    page.session.set("tend", "1").unwrap();
    assert_eq!(caveat(&page), "");
}

/// The sum of the steps that turn against both of their neighbours.
fn zigzag(u: &[f64]) -> f64 {
    let steps: Vec<f64> = u.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let turns = steps.windows(3).filter(|step| step[0] * step[1] < 0.0 && step[1] * step[2] < 0.0);
    turns.map(|step| step[0].abs().min(step[1].abs()).min(step[2].abs())).sum()
}

#[test]
fn each_sentence_holds_on_200_ordinary_problems() {
    let mut random = fastrand::Rng::with_seed(10);
    let [mut compared, mut ringing, mut misplaced] = [0; 3];
    for _ in 0..200 {
        let schemes =
            ["richtmyer", "richtmyer", "maccormack", "ftcs", "godunov", "muscl&update=conservative"];
        let (scheme, cfl) = (random.choice(schemes).unwrap(), random.choice([0.25, 0.5, 0.9]).unwrap());
        let link = format!("{}&scheme={scheme}&cfl={cfl}&n=80", common::ordinary_problem(&mut random));
        let page = ended(&link);
        let (said, runs) = (verdict(&page), &page.session.runs);
        let context = format!("{link}\n{said}");
        println!("{context}");
        let (first, second) = said.split_once('\n').unwrap_or((&said, ""));
        let mut errors = Vec::new();
        for (run, clause) in runs.iter().zip(first.split("; ")) {
            let (state, name) = (run.head.state(), &run.plan.name);
            if state.status() != Some(Status::Finished) {
                assert!(clause.contains("blows up") || clause.contains("stops"), "{context}");
                continue;
            }
            let exact = run.head.problem().exact(state.t());
            let true_tv = exact.map_or(run.head.initial_tv(), |exact| exact.total_variation());
            let notable = 0.1 * true_tv + 0.01 * run.head.initial_tv() + 1e-9;
            if state.tv() - true_tv > notable || zigzag(state.u()) > notable {
                ringing += 1;
                assert!(
                    ["rings", "ripples", "too much"].iter().any(|word| clause.contains(word)),
                    "{context}"
                );
            }
            if run.plan.settings.scheme().name() == "godunov" {
                assert!(!clause.contains("rings"), "{context}");
            }
            if let Some(error) = run.head.errors().map(|errors| errors.l1) {
                assert!(error < 1e-13 || second.contains(&number(error, 2)), "{context}");
                errors.push((error, name));
            }
            if front_miss(run).is_some_and(|miss| miss > 3.0) && lags_behind_front(run) {
                misplaced += 1;
                let names_it = |sentence: &str| sentence.contains(name) && sentence.contains(" at x = ");
                assert!(second.split(". ").any(names_it) && !clause.contains("clean"), "{context}");
            }
        }
        if let [a, b] = errors[..] {
            compared += 1;
            let closer = format!("The {} run is closer", if a.0 < b.0 { a.1 } else { b.1 });
            let is_tie = (a.0 - b.0).abs() <= 0.1 * a.0 + 1e-13 && second.contains("equally close");
            assert!(second.contains(&closer) || is_tie, "{context}");
        }
    }
    println!("{compared} compared, {ringing} ringing, {misplaced} misplaced");
    assert!(compared > 80 && ringing > 50 && misplaced > 15, "the sweep must meet each kind of case");
}
