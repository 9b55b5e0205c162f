//! Seeded draws from the whole of every range. Set `DRAWS` to multiply their number.

#[path = "../../mas-core/tests/common/mod.rs"]
mod common;

use common::{ordinary_problem, random_settings};
use fastrand::Rng;
use mas_core::{Mesh, Scheme, Settings};
use mas_fuzz::{check_formula, check_link, check_numbers, check_run};
use mas_plot::{CHARTS, Figure, chart};
use mas_session::{Scheduler, Session, page};

/// A seeded generator for each draw.
fn draws(usual_count: u64) -> impl Iterator<Item = Rng> {
    let factor: u64 = std::env::var("DRAWS").map_or(1, |factor| factor.parse().unwrap());
    (0..usual_count * factor).map(Rng::with_seed)
}

#[test]
fn every_run_ends_with_a_status_and_finite_numbers() {
    for mut random in draws(600) {
        let settings = random_settings(&mut random);
        for mesh in [Mesh::Uniform, Mesh::Adaptive] {
            check_run(&settings, mesh, 100_000 / settings.cells() as u64);
        }
    }
}

fn all_that_is_said(session: Session, random: &mut Rng) -> String {
    let scheduler = Scheduler::new(session);
    let session = &scheduler.session;
    let mut said = format!("{:?}{:?}", page::progress(&scheduler), page::findings(session));
    for chart in CHARTS.iter().filter_map(|(name, _)| chart(name, session)) {
        said += &chart.readout(random.f64(), random.f64()).concat();
        said += &Figure::new(chart, session, "").svg();
    }
    said
}

#[test]
fn every_view_can_be_drawn_and_described_at_any_moment() {
    for mut random in draws(100) {
        let link = random_settings(&mut random).link();
        let mut session = Session::new(Settings::default());
        session.open(&link).unwrap();
        for _ in 0..random.u32(0..12) {
            session.work(10_000, true);
        }
        session.seek(session.frontier() * random.f64());
        while session.is_seeking() && random.u32(0..50) > 0 {
            session.work(10_000, false);
        }
        assert!(!all_that_is_said(session, &mut random).contains("NaN"), "{link}");
    }
}

#[test]
fn every_exercise_settles_and_is_described() {
    let extras =
        ["nu=0.02", "rhs=-u", "rhs=u^2", "rhs=sin(9x-t)", "left=sin(9t)/2", "right=t<0.1", "dt=0.02", "a=-2"];
    let mut references = 0;
    for mut random in draws(24) {
        let first = random.choice(extras).unwrap();
        let second = random.choice(extras).unwrap();
        let scheme = random.choice(Scheme::ALL).unwrap().name();
        let tab = random.choice(["theory", "requirements", "mesh", "schemes", "step"]).unwrap();
        let problem = ordinary_problem(&mut random);
        let link = format!("{problem}&{first}&{second}&scheme={scheme}&tab={tab}&n=30&tend=0.2");
        let mut session = Session::new(Settings::default());
        session.open(&link).unwrap();
        while session.work(100_000, true) {}
        session.seek(session.frontier() * random.f64());
        while session.work(100_000, true) {}
        if let Some(reference) = session.reference() {
            references += 1;
            assert!(reference.error.is_finite() && reference.at(session.time).is_some(), "{link}");
        }
        assert!(!all_that_is_said(session, &mut random).contains("NaN"), "{link}");
    }
    assert!(references > 8);
}

#[test]
fn every_view_of_a_riding_mesh_is_described() {
    for mut random in draws(60) {
        let problem = ordinary_problem(&mut random);
        let motion = random.choice(["fit", "fit", "ride", "fit&nu=0.02", "fit&rhs=-u"]).unwrap();
        let tab = random.choice(["step", "step", "step", "mesh", "theory", "requirements", "waves"]).unwrap();
        let stage = random.choice(["estimator", "monitor", "update", "evolve", "again"]).unwrap();
        let link = format!("preset=fitted&{problem}&motion={motion}&tab={tab}&stage={stage}&n=30&tend=0.2");
        let mut session = Session::new(Settings::default());
        session.open(&link).unwrap();
        while !session.has_ended() {
            session.work(100_000, true);
        }
        session.seek(session.frontier() * random.f64());
        for _ in 0..50 {
            session.work(100_000, true);
        }
        assert!(!all_that_is_said(session, &mut random).contains("NaN"), "{link}");
    }
}

#[test]
fn every_view_over_a_bed_is_described() {
    for mut random in draws(40) {
        let bed =
            random.choice(["x", "(0.4<x<0.6)", "0.5sin(20x)", "-1e9", "1e9*x", "mod(50x,1)", "0"]).unwrap();
        let depth = random.choice(["1", "0", "x<0.3", "max(0,0.5-(b))", "max(0,2-(b))", "1e-9"]).unwrap();
        let scheme = random.choice(["muscl", "muscl", "godunov", "richtmyer", "weno5", "leapfrog"]).unwrap();
        let update = random.choice(["conservative", "conservative", "interpolate"]).unwrap();
        let ends = random.choice(["open", "wall", "periodic"]).unwrap();
        let tab = random.choice(["step", "waves", "phase", "mesh", "theory", "compare"]).unwrap();
        let water = format!("eq=shallow-water&bed={bed}&h0={}&bc={ends}", depth.replace('b', bed));
        let link = format!("{water}&scheme={scheme}&update={update}&tab={tab}&n=20&tend=0.1&times=0.02");
        let mut session = Session::new(Settings::default());
        session.open(&link).unwrap();
        for mesh in [Mesh::Uniform, Mesh::Adaptive] {
            check_run(&session.settings, mesh, 2000);
        }
        for _ in 0..40 {
            session.work(20_000, true);
            session.seek(session.frontier());
        }
        assert!(!all_that_is_said(session, &mut random).contains("NaN"), "{link}");
    }
}

/// A random line of `seeds`, with a few short stretches replaced by pieces of other lines.
fn spliced(random: &mut Rng, seeds: &str) -> String {
    let lines: Vec<Vec<char>> = seeds.lines().map(|line| line.chars().collect()).collect();
    let mut text = random.choice(&lines).unwrap().clone();
    for _ in 0..random.u32(1..4) {
        let donor = random.choice(&lines).unwrap();
        let start = random.usize(..=text.len());
        let piece = donor.iter().skip(random.usize(..donor.len())).take(random.usize(..6));
        let end = text.len().min(start + random.usize(..6));
        text.splice(start..end, piece.copied());
    }
    text.into_iter().collect()
}

#[test]
fn no_text_breaks_a_parser() {
    let links = include_str!("../link.txt");
    let formulas = include_str!("../formula.txt");
    let numbers = include_str!("../numbers.txt");
    links.lines().for_each(check_link);
    formulas.lines().for_each(check_formula);
    numbers.lines().for_each(check_numbers);
    for mut random in draws(1500) {
        check_link(&spliced(&mut random, links));
        check_formula(&spliced(&mut random, formulas));
        check_numbers(&spliced(&mut random, numbers));
    }
}
