//! With no `dt`, viscosity, a source and the ends' values bound the step, so that the error in space leads.

mod common;

use std::f64::consts::PI;

use common::{between, run, settings};
use fastrand::Rng;
use mas_core::Mesh::{Adaptive, Uniform};
use mas_core::{Simulation, State, Status};

const MUSCL: &str = "scheme=muscl&update=conservative&cfl=0.9";

fn extremes(state: &State) -> (f64, f64) {
    state.u().iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), &u| (low.min(u), high.max(u)))
}

#[test]
fn fishers_front_is_where_it_belongs() {
    // What is left at 200 cells is the error in space.
    for (keys, mesh, tolerance) in [
        ("", Uniform, 1.0),
        ("n=800", Uniform, 0.2),
        ("n=800", Adaptive, 0.7),
        ("preset=fitted", Adaptive, 1.0),
    ] {
        let run = run(&format!("{keys}&eq=transport&a=0&xmax=100&x0=10&nu=1&rhs=u(1-u)&tend=30"), mesh);
        let front = run.state().x()[run.state().u().iter().position(|&u| u < 0.5).unwrap()];
        assert!((front - 62.7).abs() < tolerance, "{keys}, {mesh:?}: {front}");
    }
}

#[test]
fn an_end_that_swings_sends_in_its_wave() {
    // Stokes's layer, −exp(−kx)·sin(kx) at whole periods, has its trough at kx = π/4.
    let trough = -(-PI / 4.0).exp() * (PI / 4.0).sin();
    for method in ["", MUSCL, "preset=fitted"] {
        for mesh in [Uniform, Adaptive] {
            let run =
                run(&format!("{method}&eq=transport&a=0&nu=1&u0=0&tend=1&left=sin(20pi*t)&right=0"), mesh);
            assert!((extremes(run.state()).0 - trough).abs() < 3e-3, "{method}: {:?}", extremes(run.state()));
        }
    }
}

#[test]
fn a_mode_decays_at_its_own_rate() {
    for mesh in [Uniform, Adaptive] {
        let run = run("preset=fitted&eq=transport&a=0&nu=1&u0=sin(pi*x)&tend=1&left=0&right=0", mesh);
        let peak = extremes(run.state()).1;
        assert!((peak / (-PI * PI).exp() - 1.0).abs() < 0.01, "{mesh:?}: {peak}");
    }
}

#[test]
fn no_step_passes_over_a_pulse() {
    let mean = |link: &str| run(&format!("{MUSCL}&{link}"), Uniform).state().u().iter().sum::<f64>() / 200.0;
    assert!((mean("eq=transport&a=0&u0=0&rhs=100*(0.512<t<0.522)&tend=1") - 1.0).abs() < 1e-3);
    assert!((mean("eq=transport&a=0&u0=0&rhs=sin(40pi*t)^2&tend=1") - 0.5).abs() < 1e-5);
    assert!((mean("eq=transport&a=0.01&u0=0&left=(0.51<t<0.53)&tend=1") / 2e-4 - 1.0).abs() < 0.2);
}

#[test]
fn mild_terms_cost_no_steps() {
    let steps =
        |terms: &str| run(&format!("{MUSCL}&eq=transport&init=sine&tend=1&{terms}"), Uniform).state().steps();
    for terms in
        ["bc=periodic&nu=0.001", "bc=periodic&rhs=-u", "left=sin(6t)", "left=t<0.3", "rhs=0.2*(0.4<x<0.5)"]
    {
        assert_eq!(steps(terms), steps(""), "{terms}");
    }
}

#[test]
fn a_replay_takes_the_same_steps() {
    let link = "preset=fitted&nu=0.05&rhs=u(1-u)+(0.3<x<0.31)*(t<0.1)&left=cos(30t)&n=50";
    for mesh in [Uniform, Adaptive] {
        let mut first = Simulation::new(&settings(link), mesh);
        while first.step_before(0.08) {}
        first.preview(0.08);
        let mut replay = Simulation::new(&settings(link), mesh);
        replay.restore(first.state());
        first.run();
        replay.run();
        assert_eq!(first.state(), replay.state());
        assert_eq!(first.state(), run(link, mesh).state());
    }
}

/// A problem whose waves are slow or absent, so that something else sets the step.
fn slow_problem(random: &mut Rng) -> String {
    let mut number = |low: f64, high: f64| format!("{:.3}", between(random, low.ln(), high.ln()).exp());
    let [nu, rate, omega] = [number(0.003, 2.0), number(0.3, 10.0), number(2.0, 60.0)];
    let [tend, speed, place] = [number(0.1, 2.0), number(0.002, 0.03), number(0.2, 0.7)];
    let mut pick = |options: &[&str]| random.choice(options).unwrap().to_string();
    let law = pick(&["eq=transport&a=0", "eq=transport&a=0", "eq=transport&a=A", "flux=A*u^2"]);
    let data = pick(&[
        "u0=sin(pi*x)",
        "u0=x<P",
        "u0=exp(-80(x-P)^2)",
        "u0=0.5+0.4sin(4pi*x)",
        "u0=x(1-x)",
        "u0=0.1",
    ]);
    let ends = pick(&["left=0&right=0", "left=1&right=0", "bc=periodic", "bc=open"]);
    let source = pick(&[
        "-R*u",
        "R*u(1-u)",
        "sin(W*t)*sin(2pi*x)",
        "R*exp(-50(x-P)^2)-u",
        "cos(W*t)*u",
        "-R*u^3",
        "R*(t<P/4)*x",
    ]);
    let end_value = pick(&["sin(W*t)", "1-exp(-W*t)", "(t>P/8)", "min(R*t,1)", "exp(-(W*(t-P/4))^2)"]);
    let terms = pick(&["nu=N&ENDS", "rhs=SOURCE", "nu=N&rhs=SOURCE&ENDS", "nu=N&left=VALUE&right=0"]);
    let mut link = format!("{law}&{data}&{terms}&tend={tend}");
    let parts = [
        ("ENDS", ends),
        ("SOURCE", source),
        ("VALUE", end_value),
        ("N", nu),
        ("R", rate),
        ("W", omega),
        ("A", speed),
        ("P", place),
    ];
    for (name, value) in parts {
        link = link.replace(name, &value);
    }
    link
}

/// How much a tenth of the step changes the answer, over what is allowed: the change from doubling the cells, or 10⁻⁵
/// of the answer's height.
fn share_of_allowed_change(problem: &str, cells: usize) -> f64 {
    let finished = |keys: String| {
        let run = run(&format!("{MUSCL}&{problem}&{keys}"), Uniform);
        assert_eq!(run.state().status(), Some(Status::Finished), "{problem}");
        run.state().clone()
    };
    let plain = finished(format!("n={cells}"));
    let shorter = finished(format!("n={cells}&dt={:e}", 0.1 * plain.t() / plain.steps() as f64));
    let finer = finished(format!("n={}", 2 * cells));
    let merged: Vec<f64> = finer.u().chunks(2).map(|pair| 0.5 * (pair[0] + pair[1])).collect();
    let distance =
        |other: &[f64]| plain.u().iter().zip(other).map(|(a, b)| (a - b).abs()).sum::<f64>() / cells as f64;
    let (low, high) = extremes(&plain);
    let height = (high.max(0.0) - low.min(0.0)).max(1e-9);
    distance(shorter.u()) / distance(&merged).max(1e-5 * height)
}

#[test]
fn the_error_in_time_stays_below_that_in_space() {
    let mut random = Rng::with_seed(19);
    for _ in 0..100 {
        let problem = slow_problem(&mut random);
        let share = share_of_allowed_change(&problem, 100);
        assert!(share < 1.0, "{problem}: {share}");
    }
}
