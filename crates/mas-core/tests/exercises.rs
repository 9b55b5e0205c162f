//! Exercises as courses state them, and what is said of bad input.

mod common;

use std::f64::consts::{PI, SQRT_2};

use common::{l1, largest_difference, run, settings};
use mas_core::Mesh::{Adaptive, Uniform};
use mas_core::{Problem, Settings, Simulation, Status};

const SHARP: &str = "scheme=muscl&update=conservative&cfl=0.8&n=1600";

/// The exact solution has its one shock at `x`, and a fine run agrees.
fn assert_shock(link: &str, x: f64) {
    let run = run(&format!("{link}&{SHARP}"), Uniform);
    let (state, shocks) = (run.state(), run.problem().exact(run.state().t()).unwrap().shocks());
    assert!(matches!(shocks[..], [(at, ..)] if (at - x).abs() < 1e-7), "{link}: {shocks:?}");
    let rise = |i: &usize| (state.u()[*i] - state.u()[i - 1]).abs();
    let steepest = (1..1600).max_by(|a, b| rise(a).total_cmp(&rise(b))).unwrap();
    assert!((state.nodes()[steepest] - x).abs() < 0.01, "{link}");
}

#[test]
fn backward_differences_are_the_three_line_loop() {
    let run = run(
        "eq=transport&scheme=backward&mesh=uniform&xmax=2&n=40&dt=0.025&tend=0.625&u0=1+(0.5<=x<=1)",
        Uniform,
    );
    let mut u: Vec<f64> = (0..=40).map(|i| if (10..=20).contains(&i) { 2.0 } else { 1.0 }).collect();
    for _ in 0..25 {
        for i in (1..=40).rev() {
            u[i] -= 0.5 * (u[i] - u[i - 1]);
        }
    }
    assert_eq!((run.state().steps(), run.method().cfl_number()), (25, 0.5));
    assert!(largest_difference(&run.state().u()[..40], &u[..40]) < 1e-13);
}

#[test]
fn schemes_that_are_there_to_fail_do() {
    for link in ["scheme=advective&ul=1&ur=0", "scheme=roe&ul=-1&ur=1"] {
        let link = format!("{link}&update=conservative");
        assert_eq!(run(&link, Uniform).state().u(), Simulation::new(&settings(&link), Uniform).state().u());
    }
    assert!((run("scheme=advective&update=conservative", Uniform).mass_error() + 0.15).abs() < 1e-12);
    for (scheme, a, limit) in
        [("backward", 1, 1.0), ("backward", -1, 0.0), ("forward", 1, 0.0), ("forward", -1, 1.0)]
    {
        let link = format!("eq=transport&scheme={scheme}&a={a}");
        let run = run(&link, Uniform);
        assert_eq!(settings(&link).scheme().stability_limit_on(run.problem()), limit);
        assert_eq!(run.state().status() == Some(Status::BlewUp), limit == 0.0, "{link}");
    }
}

#[test]
fn each_stability_limit_is_sharp() {
    for scheme in mas_core::Scheme::ALL.iter().filter(|scheme| scheme.stability_limit().is_normal()) {
        let a = if scheme.name() == "forward" { -1 } else { 1 };
        let peak = |share: f64| {
            let dt = share * scheme.stability_limit() / 100.0;
            let link = format!(
                "eq=transport&a={a}&init=box&ul=1e-9&bc=periodic&n=100&tend=40&scheme={scheme}&dt={dt}"
            );
            run(&link, Uniform).state().max_tv() / 2e-9
        };
        // Leapfrog damps nothing, so a jump spreads into wiggles that stay.
        let stable_peak = if scheme.name() == "leapfrog" { 20.0 } else { 5.0 };
        assert!(peak(0.98) < stable_peak && peak(1.03) > 100.0, "{scheme}: {}, {}", peak(0.98), peak(1.03));
    }
}

#[test]
fn shocks_are_where_the_sheet_says() {
    assert_shock("flux=u(1-u/10)&xmax=4&u0=x<3?5:10&tend=2", 2.0);
    assert_shock("u0=x<0?1:x<1?2:0&xmin=-1&xmax=5&tend=2.5", 10.0_f64.sqrt());
    assert_shock("u0=sin(x)+2&xmax=2pi&bc=periodic&tend=2", 4.0 - PI);
    let caught = Problem::new(&settings("u0=x<0?1:x<1?2:0&xmin=-1&xmax=5")).exact(2.0).unwrap().shocks();
    assert!((caught[0].0 - 2.0 * SQRT_2).abs() < 1e-7);
    let breaking = Problem::new(&settings("u0=sin(x)+2&xmax=2pi&bc=periodic"));
    assert_eq!([0.999, 1.001].map(|t| breaking.exact(t).unwrap().shocks().len()), [0, 1]);
}

#[test]
fn stretching_x_and_t_changes_only_the_labels() {
    for keys in ["", "preset=sharp&init=box", "init=sine&bc=periodic&scheme=ftcs"] {
        let unit = run(&format!("{keys}&n=60&x0=0.3"), Adaptive);
        let wide = run(&format!("{keys}&n=60&xmin=-1&xmax=6&x0=1.1&tend=2.1"), Adaptive);
        let moved: Vec<f64> = unit.state().nodes().iter().map(|x| 7.0 * x - 1.0).collect();
        assert_eq!(wide.state().steps(), unit.state().steps());
        assert!(largest_difference(wide.state().nodes(), &moved) < 1e-12);
        assert!(largest_difference(wide.state().u(), unit.state().u()) < 1e-8);
        assert!((wide.l1_error().unwrap() / unit.l1_error().unwrap() - 7.0).abs() < 1e-5);
        assert!((wide.mass_error() - 7.0 * unit.mass_error()).abs() < 1e-10);
    }
}

#[test]
fn the_adaptive_run_takes_the_cfl_number_of_a_fixed_step() {
    let (fixed, plain) = ("ul=2&n=64&xmax=2&dt=1/256", "ul=2&n=64&xmax=2&cfl=0.25");
    assert_eq!((settings(fixed).cfl_number(), settings(fixed).lambda()), (0.25, settings(plain).lambda()));
    assert_eq!(run(fixed, Adaptive).state().u(), run(plain, Adaptive).state().u());
    assert_eq!(run(fixed, Uniform).state().steps(), 77);
}

#[test]
fn the_exact_solution_follows_the_inflow() {
    let close = |link: &str, t: f64, expected: &dyn Fn(f64) -> f64| {
        let exact = Problem::new(&settings(link)).exact(t).unwrap();
        for x in (0..100).map(|i| 0.0037 + 0.01 * f64::from(i)) {
            assert!((exact.at(x) - expected(x)).abs() < 1e-9, "{link} at {x}: {}", exact.at(x));
        }
    };
    close("eq=transport&u0=0&left=sin(4pi t)", 0.5, &|x| (4.0 * PI * (0.5 - x).max(0.0)).sin());
    close("eq=transport&a=-2&xmin=-3&u0=0&right=t^2&left=5", 1.0, &|x| (0.5 + 0.5 * x).powi(2));
    // A shock comes in; and a value whose waves would leave opens half a fan.
    close("u0=0&left=1", 0.8, &|x| f64::from(x < 0.4));
    close("u0=1&left=-1", 0.5, &|x| (2.0 * x).min(1.0));
}

#[test]
fn godunov_converges_to_the_exact_solution_with_any_inflow() {
    let mut random = fastrand::Rng::with_seed(31);
    for _ in 0..60 {
        let problem = common::ordinary_problem(&mut random).replace("periodic", "open");
        let [left, right] = [(); 2].map(|()| {
            let level = random.i8(-9..9);
            let forms = [
                format!("{level}/9"),
                format!("sin({level}t+1)"),
                format!("t<0.2?{level}/9:0.6"),
                "none".into(),
            ];
            random.choice(forms).unwrap()
        });
        for update in ["conservative", "interpolate"] {
            let link = format!("{problem}&left={left}&right={right}&scheme=godunov&update={update}&cfl=0.9");
            let [coarse, fine] = [200, 1600].map(|n| run(&format!("{link}&n={n}"), Uniform).l1_error());
            let converges = |(coarse, fine): (f64, f64)| fine < 0.6 * coarse || fine < 1e-10;
            assert!(coarse.zip(fine).is_none_or(converges), "{link}: {coarse:?} to {fine:?}");
        }
    }
}

#[test]
fn inflow_keeps_each_schemes_order() {
    for (scheme, least) in [
        ("godunov", 0.9),
        ("richtmyer", 1.9),
        ("maccormack", 1.9),
        ("muscl", 1.8),
        ("beam-warming", 1.9),
        ("weno5", 1.9),
    ] {
        for update in ["interpolate", "conservative"] {
            let link = format!(
                "eq=transport&u0=sin(-5x)&left=sin(5t)&tend=0.6&cfl=0.6&scheme={scheme}&update={update}"
            );
            let [coarse, fine] = [200, 800].map(|n| l1(&format!("{link}&n={n}"), Uniform));
            assert!((coarse / fine).log2() / 2.0 > least, "{link}: {coarse} to {fine}");
            let [coarse, fine] =
                [50, 200].map(|n| l1(&format!("{link}&n={n}&estimator=arclength"), Adaptive));
            assert!(fine < 0.5 * coarse, "{link}, adaptive: {coarse} to {fine}");
        }
    }
}

#[test]
fn a_broken_constraint_costs_one_value_in_any_order() {
    for (keys, blamed, words, kept) in [
        ("xmin=2&xmax=-1&n=50", "xmax", "xmax must be above xmin", None),
        ("xmin=5&xmax=3", "xmin", "xmax must be above xmin", Some("v=1&xmax=3")),
        ("xmax=-1&n=50", "xmax", "xmax must be above xmin", Some("v=1&n=50")),
        ("xmin=2&xmax=3&x0=0.5", "x0", "above 2 and below 3", Some("v=1&xmin=2&xmax=3")),
        ("bc=periodic&left=1", "left", "periodic", Some("v=1&bc=periodic")),
        ("right=1/(1-t)&tend=2", "right", "not finite at t = 1", Some("v=1&tend=2")),
        ("dt=1e-9&tend=2", "dt", "5 million steps", Some("v=1&tend=2")),
        ("u0=1/(x-2)&xmax=3", "u0", "not finite at x = 2", Some("v=1&xmax=3")),
        ("flux=log(u)&ur=1&left=t", "flux", "not finite at u = 0", Some("v=1&ur=1&left=t")),
    ] {
        let reversed = keys.split('&').rev().collect::<Vec<_>>().join("&");
        let [opened, other] = [keys, &reversed].map(|link| Settings::from_link(link).unwrap());
        assert_eq!((&opened.settings, &opened.warnings), (&other.settings, &other.warnings));
        assert!(
            opened.warnings.iter().any(|one| one.key == blamed && one.message.contains(words)),
            "{:?}",
            opened.warnings
        );
        assert!(
            kept.is_none_or(|kept| opened.settings.link() == kept && opened.warnings.len() == 1),
            "{keys}"
        );
    }
    assert_eq!(settings("u0=1/x&xmax=3&xmin=2").link(), "v=1&xmin=2&xmax=3&u0=1/x");
}
