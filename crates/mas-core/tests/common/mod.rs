#![allow(dead_code, reason = "each test file uses its own share of these")]

use mas_core::{Mesh, Settings, Simulation};

pub const PAPER_PAIRS: [&str; 6] = [
    "eq=transport&scheme=richtmyer",
    "eq=transport&scheme=maccormack",
    "eq=transport&scheme=ftcs",
    "eq=burgers&scheme=richtmyer",
    "eq=burgers&scheme=maccormack",
    "eq=burgers&scheme=ftcs",
];

/// The settings of a link that must open without a warning.
pub fn settings(link: &str) -> Settings {
    let opened = Settings::from_link(link).unwrap();
    assert_eq!(opened.warnings, [], "{link}");
    opened.settings
}

pub fn run(link: &str, mesh: Mesh) -> Simulation {
    let mut simulation = Simulation::new(&settings(link), mesh);
    simulation.run();
    simulation
}

pub fn l1(link: &str, mesh: Mesh) -> f64 {
    run(link, mesh).l1_error().unwrap()
}

pub fn between(random: &mut fastrand::Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * random.f64()
}

pub fn largest_difference(a: &[f64], b: &[f64]) -> f64 {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).max_by(f64::total_cmp).unwrap()
}
