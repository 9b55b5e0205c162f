//! Viscosity and sources, against closed forms.

mod common;

use std::f64::consts::{PI, TAU};

use common::run;
use mas_core::Mesh::{self, Adaptive, Uniform};
use mas_core::Status;

const UPDATES: [&str; 2] = ["update=interpolate", "update=conservative"];

/// The L1 error of the values, at their own places.
fn error(link: &str, n: usize, mesh: Mesh, exact: &dyn Fn(f64, f64) -> f64) -> f64 {
    let run = run(&format!("{link}&n={n}"), mesh);
    let (state, x) = (run.state(), run.state().x());
    assert_eq!(state.status(), Some(Status::Finished), "{link}");
    if mesh == Uniform || link.contains("conservative") {
        assert!(
            run.mass_error().abs() < 1e-11 || link.contains("maccormack"),
            "{link}: {}",
            run.mass_error()
        );
    }
    (1..x.len()).map(|i| (x[i] - x[i - 1]) * (state.u()[i] - exact(x[i], state.t())).abs()).sum()
}

/// Second order on the uniform mesh, and convergence on the adaptive one.
fn assert_converges(problem: &str, exact: &dyn Fn(f64, f64) -> f64) {
    for update in UPDATES {
        for scheme in ["richtmyer", "maccormack", "muscl"] {
            let link = format!("{problem}&{update}&scheme={scheme}&cfl=0.5");
            let [coarse, fine] = [200, 800].map(|n| error(&link, n, Uniform, exact));
            assert!((coarse / fine).log2() / 2.0 > 1.85, "{link}: {coarse} to {fine}");
        }
        let link = format!("{problem}&{update}");
        let [coarse, fine] = [100, 400].map(|n| error(&link, n, Adaptive, exact));
        assert!(fine < 0.6 * coarse, "{link}, adaptive: {coarse} to {fine}");
    }
}

#[test]
fn a_viscous_front_keeps_its_shape() {
    let front = |x: f64, t: f64| 0.5 - 0.5 * (5.0 * (x - 0.5 * t)).tanh();
    let exercise = "nu=0.05&xmin=-1&xmax=2&u0=(1-tanh(5x))/2&tend=1";
    assert!(error(exercise, 200, Uniform, &front) < 3e-4);
    assert_converges(&exercise.replace("-1&xmax=2", "-2&xmax=2.5"), &front);
    assert_converges(&format!("{exercise}&left=(1-tanh(-5-2.5t))/2&right=(1-tanh(10-2.5t))/2"), &front);
}

#[test]
fn viscous_burgers_meets_cole_and_hopf() {
    // u = −2ν·φₓ/φ, for the solution φ = 1.5 + exp(−νk²t)·cos(kx) of the heat equation.
    let wave = |k: f64| {
        move |x: f64, t: f64| {
            let decay = (-0.05 * k * k * t).exp();
            0.1 * k * decay * (k * x).sin() / (1.5 + decay * (k * x).cos())
        }
    };
    assert_converges("nu=0.05&u0=0.2pi sin(2pi x)/(1.5+cos(2pi x))&bc=periodic", &wave(TAU));
    assert_converges("nu=0.05&u0=0.1pi sin(pi x)/(1.5+cos(pi x))&left=0&right=0&tend=1", &wave(PI));
}

#[test]
fn viscosity_alone_is_the_heat_equation() {
    assert_converges("eq=transport&a=0&nu=1&u0=x^2+sin(pi x)&left=2t&right=1+2t&tend=0.1", &|x, t| {
        x * x + 2.0 * t + (-PI * PI * t).exp() * (PI * x).sin()
    });
}

#[test]
fn a_source_meets_its_closed_forms() {
    assert_converges("eq=transport&init=sine&bc=periodic&rhs=-2u", &|x, t| {
        (-2.0 * t).exp() * (TAU * (x - t)).sin()
    });
    assert_converges("eq=transport&u0=0&left=0&xmax=2&rhs=t^2*cos(x)+2t sin(x)&tend=1", &|x, t| {
        t * t * x.sin()
    });
    let made = "u0=2+sin(x)&xmax=2pi&bc=periodic&rhs=(u-1)cos(x-t)+0.1(u-2)&nu=0.1&tend=1";
    assert_converges(made, &|x, t| 2.0 + (x - t).sin());
}

#[test]
fn viscosity_has_no_limit_of_stability_and_makes_no_wiggle() {
    for nu in [0.001, 0.05, 1.0, 100.0] {
        for update in UPDATES {
            let link = format!("eq=transport&scheme=godunov&cfl=0.9&n=2000&nu={nu}&{update}");
            // The waves take 667 steps, and an explicit method would take 2νt/h², which is up to 240 million.
            let steps = run(&link, Uniform).state().steps();
            assert!(steps < if nu < 0.01 { 700 } else { 30_000 }, "{nu}: {steps}");
            for mesh in [Uniform, Adaptive] {
                let run = run(&format!("scheme=godunov&nu={nu}&{update}"), mesh);
                assert!(run.state().max_tv() < 1.01, "{nu}, {update}, {mesh:?}: {}", run.state().max_tv());
                assert!(run.state().steps() < 20_000, "{nu}, {update}, {mesh:?}: {}", run.state().steps());
            }
        }
    }
}

#[test]
fn a_source_may_be_stiff_or_start_from_nothing() {
    let decayed = run("eq=transport&scheme=godunov&rhs=-20000(u-0.5)", Uniform);
    assert!(decayed.state().u().iter().all(|u| (u - 0.5).abs() < 0.01));
    for mesh in [Uniform, Adaptive] {
        let grown = run("u0=0&rhs=sin(2pi x)&bc=periodic&scheme=godunov&tend=5", mesh);
        assert!(grown.state().status() == Some(Status::Finished) && grown.state().max_tv() < 3.5);
    }
}

#[test]
fn a_source_that_blows_up_ends_the_run() {
    for link in
        ["u0=1&rhs=u^2", "eq=transport&rhs=u^2&bc=periodic&scheme=godunov&ul=1&ur=1", "u0=1&rhs=1/(1-t)^2"]
    {
        for mesh in [Uniform, Adaptive] {
            let run = run(&format!("{link}&tend=2&n=50"), mesh);
            assert_eq!(run.state().status(), Some(Status::BlewUp), "{link}");
            assert!(
                (run.state().t() - 1.0).abs() < 0.02 && run.state().u().iter().all(|u| u.is_finite()),
                "{link}"
            );
        }
    }
}

#[test]
fn an_average_gets_the_average_of_the_source() {
    // Each with its integral over the domain and up to t = 1.
    let sources = [
        ("2*(0.5<x<0.51)", 0.02),
        ("(0.123<x<0.125)*(0.5<t<0.6)", 2e-4),
        ("exp(-((x-0.4567)/0.002)^2)", 0.002 * PI.sqrt()),
        ("sin(45x)", (1.0 - 45.0_f64.cos()) / 45.0),
        ("(abs(x-0.2-0.5t)<0.004)", 0.008),
    ];
    for (source, mass) in sources {
        for (keys, mesh) in
            [("a=0&n=10", Uniform), ("a=0.3&n=50&bc=periodic", Uniform), ("n=50&bc=periodic", Adaptive)]
        {
            let run = run(&format!("preset=fitted&eq=transport&u0=0&tend=1&rhs={source}&{keys}"), mesh);
            let cells = run.state().nodes().windows(2).zip(run.state().u());
            let found: f64 = cells.map(|(cell, u)| (cell[1] - cell[0]) * u).sum();
            let tolerance = if source.contains("abs") { 0.03 } else { 2e-3 };
            assert!((found / mass - 1.0).abs() < tolerance, "{source}, {keys}: {found}");
        }
    }
}

#[test]
fn a_narrow_ramp_adds_its_cars() {
    // Downstream, u(1 − u) = 0.16 + 0.02.
    for n in [50, 150, 200] {
        let run = run(&format!("preset=fitted&eq=traffic&u0=0.2&rhs=2*(0.5<x<0.51)&tend=2&n={n}"), Uniform);
        assert!(
            (run.state().u()[n - 1] - (0.5 - 0.07_f64.sqrt())).abs() < 2e-4,
            "{n}: {}",
            run.state().u()[n - 1]
        );
    }
}

#[test]
fn a_solution_comes_to_rest_at_the_edge_of_the_sources_domain() {
    for mesh in [Uniform, Adaptive] {
        for (keys, rest) in
            [("u0=1&rhs=-sqrt(u)", 0.0), ("u0=0&rhs=sqrt(1-u)", 1.0), ("u0=3&rhs=-(u-2)^0.5", 2.0)]
        {
            // |u − rest| = (1 − t/2)², up to t = 2.
            for (tend, distance, tolerance) in [(1.9, 0.0025, 1e-5), (2.01, 0.0, 0.0), (3.0, 0.0, 0.0)] {
                let run = run(&format!("preset=fitted&{keys}&tend={tend}&n=50"), mesh);
                assert_eq!(run.state().status(), Some(Status::Finished), "{keys}");
                let is_right = |u: &f64| ((u - rest).abs() - distance).abs() <= tolerance + 1e-14;
                assert!(run.state().u().iter().all(is_right), "{keys}, {tend}: {:?}", run.state().u());
            }
        }
    }
}

#[test]
fn a_run_that_a_source_ends_says_why() {
    let cases = [
        ("scheme=godunov&rhs=-u/x", Some("the source is not finite at x = 0")),
        ("rhs=log(x)", Some("the source is not finite at x = 0")),
        ("rhs=1/(x-0.5)", Some("the source is not finite at x = 0.5")),
        ("rhs=1/u", Some("the source is not finite at u = 0")),
        ("u0=1&rhs=1/(0.2-t)", Some("the source is not finite at t = 0.2")),
        ("u0=1&rhs=-1-sqrt(u)&tend=2", Some("the source is not finite at u = -")),
        ("flux=u^1.5&u0=1&rhs=-1&tend=2", Some("the flux is not finite at u = -")),
        ("eq=transport&scheme=godunov&bc=periodic&rhs=u&tend=25", Some("the solution has grown past")),
        ("eq=transport&scheme=ftcs&cfl=1&bc=periodic&rhs=0.1u&tend=25", None),
        ("u0=1&rhs=u^2&tend=2", None),
        ("u0=1&rhs=exp(u)&tend=2", None),
    ];
    for (link, cause) in cases {
        let run = run(&format!("{link}&n=50"), Uniform);
        assert_eq!(run.state().status(), Some(Status::BlewUp), "{link}");
        let said = run.state().failure().map(|failure| failure.to_string());
        assert_eq!(said.is_some(), cause.is_some(), "{link}: {said:?}");
        assert!(said.iter().zip(cause).all(|(said, cause)| said.starts_with(cause)), "{link}: {said:?}");
    }
}
