//! What the page says of fixed steps, other schemes, viscosity, sources and inflow.

mod reading;

use mas_core::Status;
use reading::{ended, offer, said, settled, verdict};

#[test]
fn the_words_fit_the_problem() {
    let wave = "eq=transport&init=gaussian&mesh=uniform&n=50";
    let mut misses = Vec::new();
    for (link, wanted, unwanted) in [
        ("eq=transport&scheme=backward&mesh=uniform&xmax=2&n=40&dt=0.025", "L1 error", "unstable"),
        ("eq=transport&scheme=backward&mesh=uniform&xmax=0.3&n=30&dt=0.01", "L1 error", "unstable"),
        (&format!("{wave}&scheme=beam-warming&cfl=1.8"), "L1 error", "unstable"),
        (&format!("{wave}&scheme=weno5&cfl=1.3"), "L1 error", "unstable"),
        ("scheme=advective&mesh=uniform&update=conservative", "at x = 0.5, not 0.65", "clean"),
        ("scheme=roe&update=conservative&ul=-1&ur=1&mesh=uniform", "should have opened", "clean"),
        (
            "scheme=roe&update=conservative&ul=-1&ur=1&mesh=uniform&xmin=1000&xmax=1001",
            "x = 1000.5 ",
            "clean",
        ),
        ("eq=transport&u0=0&left=sin(4pi t)&tend=0.5&scheme=muscl&n=100", "ends without wiggles", " rings"),
        ("u0=0&rhs=sin(2pi x)&bc=periodic&scheme=godunov&n=100&mesh=uniform", "ends without wiggles", "mass"),
        ("rhs=3u&n=100&mesh=uniform", "Richtmyer rings", "unstable"),
        ("eq=transport&u0=1&rhs=u^2&tend=2&n=40", "the solution blows up at t = 1;", "Richtmyer"),
        (
            "u0=2+sin(2pi x)&bc=periodic&rhs=u^2&tend=2&n=40&scheme=godunov",
            "the solution blows up",
            "Godunov",
        ),
        (
            "scheme=ftcs&cfl=0.9&eq=transport&bc=periodic&rhs=-u/9&tend=2&mesh=uniform",
            "FTCS amplifies",
            "source",
        ),
        ("n=30&nu=0.01&rhs=-u&tab=theory", "has viscosity and a source", "not proved"),
        ("n=30&left=1&tab=requirements", "values given at the ends", "no constant"),
        ("n=30&scheme=weno5&tab=theory", "C is not proved", "the problem has"),
        ("n=30&scheme=muscl&limiter=none&tab=requirements", "no constant is proved", "the problem has"),
        ("n=50&dt=0.01&tab=schemes", "At CFL 0.5", "the problem has"),
    ] {
        let said = said(&settled(link));
        if !said.contains(wanted) || said.contains(unwanted) {
            misses.push(format!("{link}: {said}"));
        }
    }
    assert!(misses.is_empty(), "{misses:#?}");
}

#[test]
fn growth_is_not_called_ringing_while_the_reference_is_awaited() {
    assert!(verdict(&ended("rhs=3u&scheme=godunov&n=40")).contains("ends with a total variation of 2.4"));
}

#[test]
fn the_click_on_a_run_past_its_limit_brings_it_within() {
    for (link, words, keys) in [
        ("eq=transport&scheme=godunov&dt=0.03", "CFL 1.5 is above 1", "dt=0.017"),
        ("eq=transport&a=-30&xmax=100&tend=1&dt=0.1", "CFL 1.5 is above 1", "dt=0.057"),
        ("eq=transport&scheme=beam-warming&dt=0.05&mesh=uniform", "CFL 2.5 is above 2", "dt=0.017"),
        ("eq=transport&scheme=weno5&cfl=1.9&mesh=uniform", "above 1.43", "cfl=0.9"),
        ("eq=transport&scheme=forward", "one side", "scheme=backward"),
        ("eq=transport&a=-1&scheme=backward&tend=0.02", "one side", "scheme=forward"),
        ("scheme=backward&init=sine&bc=periodic", "one side", "scheme=godunov"),
        ("eq=transport&scheme=forward&dt=0.03", "one side", "dt=none&scheme=godunov&cfl=0.5"),
        ("eq=transport&u0=0&left=sin(40t)&cfl=1.5&tend=1&mesh=uniform", "above 1", "cfl=0.9"),
        (
            "u0=0&rhs=9&left=0&scheme=godunov&dt=0.02&tend=1&mesh=uniform",
            "fixed step",
            "dt=none&scheme=godunov&cfl=0.5",
        ),
    ] {
        let link = format!("{link}&n=50");
        assert_eq!(offer(&link, words), keys, "{link}");
        let mut page = ended(&link);
        for (key, value) in keys.split('&').filter_map(|pair| pair.split_once('=')) {
            page.session.set(key, value).unwrap();
        }
        while page.session.work(100_000, true) {}
        assert!(
            page.session.runs.iter().all(|run| run.head.state().status() == Some(Status::Finished)),
            "{link}"
        );
        assert!(!said(&page).contains("unstable"), "{link}");
    }
    assert_eq!(offer("scheme=advective&mesh=uniform&update=conservative", "its mass"), "scheme=godunov");
}

#[test]
fn the_study_keeps_the_cfl_number_of_a_fixed_step() {
    let session = ended("eq=transport&xmax=2&n=40&dt=0.025&tab=convergence").session;
    let jobs = &session.study().unwrap().jobs;
    assert!(jobs.len() > 9 && jobs.iter().all(|job| (job.plan.settings.cfl_number() - 0.5).abs() < 1e-12));
}
