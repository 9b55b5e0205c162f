//! The conservative update, the further schemes and fluxes, and periodic ends.

mod common;

use common::{between, l1, largest_difference, run, settings};
use fastrand::Rng;
use mas_core::Mesh::{Adaptive, Uniform};
use mas_core::{Equation, Estimator, Scheme, Settings, Simulation, Status};
use serde_json::Value;

fn order(link: &str, coarse: usize, fine: usize) -> f64 {
    let [first, second] = [coarse, fine].map(|n| l1(&format!("{link}&n={n}"), Uniform));
    (first / second).ln() / (fine as f64 / coarse as f64).ln()
}

#[test]
fn the_conservative_update_keeps_mass() {
    let (mut finished, mut all) = (0, 0);
    for equation in Equation::ALL.iter().filter(|equation| !equation.is_system()) {
        for scheme in common::schemes_for(&format!("eq={equation}")).filter(|scheme| scheme.is_conservative())
        {
            for problem in ["x0=0.8", "init=box&x0=0.8&bc=periodic", "u0=0.5+0.4sin(9x)"] {
                for mesh in [Uniform, Adaptive] {
                    let link = format!("update=conservative&n=50&scheme={scheme}&eq={equation}&{problem}");
                    let run = run(&link, mesh);
                    let is_one_sided = matches!(scheme, Scheme::Backward | Scheme::Forward);
                    if is_one_sided && scheme.stability_limit_on(run.problem()) == 0.0 {
                        continue;
                    }
                    all += 1;
                    if run.state().status() == Some(Status::Finished) {
                        assert!(run.mass_error().abs() < 1e-11, "{link}: {}", run.mass_error());
                        finished += 1;
                    }
                }
            }
        }
    }
    assert!(finished > all * 9 / 10, "{finished} of {all}");
}

#[test]
fn the_flux_through_the_ends_is_the_true_one() {
    let state = run("preset=sharp&ul=0.8&ur=-0.2", Adaptive).state().clone();
    let mass: f64 = state.nodes().windows(2).zip(state.u()).map(|(ends, u)| u * (ends[1] - ends[0])).sum();
    assert!((mass - (0.3 + 0.3 * (0.32 - 0.02))).abs() < 1e-12);
}

#[test]
fn sharp_is_sharp() {
    let mut cases: Vec<(String, f64)> = [
        ("eq=transport", 2e-4),
        ("eq=burgers", 5e-5),
        ("ul=1.5", 1e-4),
        ("ul=0&ur=-1.5", 1e-4),
        ("ul=0.75&ur=-0.75", 1e-4),
        ("ul=-0.6&ur=0.9", 5e-4),
        ("ul=-1&ur=1", 5e-4),
        ("eq=traffic", 5e-4),
        ("eq=traffic&ul=0.9&ur=0.2", 5e-4),
        ("eq=transport&init=sine&bc=periodic&tend=1", 1e-3),
    ]
    .map(|(link, limit)| (link.into(), limit))
    .into();
    let mut random = Rng::with_seed(10);
    for _ in 0..20 {
        let (speed, half, x0) = (
            between(&mut random, -1.2, 1.2),
            between(&mut random, 0.01, 0.75),
            between(&mut random, 0.4, 0.6),
        );
        cases.push((format!("ul={}&ur={}&x0={x0}", speed + half, speed - half), 1e-4));
    }
    for (link, limit) in cases {
        let error = l1(&format!("preset=sharp&{link}"), Adaptive);
        assert!(error <= limit, "{link}: {error}");
    }
}

#[test]
fn each_scheme_has_its_order_on_smooth_data() {
    for (scheme, expected) in
        [("godunov", 1.0), ("lax-friedrichs", 1.0), ("muscl", 2.0), ("richtmyer", 2.0), ("maccormack", 2.0)]
    {
        for update in ["interpolate", "conservative"] {
            for problem in ["eq=transport", "eq=burgers&tend=0.08"] {
                let link = format!("{problem}&init=sine&bc=periodic&cfl=0.8&scheme={scheme}&update={update}");
                assert!(
                    (order(&link, 400, 800) - expected).abs() < 0.12,
                    "{link}: {}",
                    order(&link, 400, 800)
                );
            }
        }
    }
}

#[test]
fn godunov_and_muscl_agree_with_pyclaw() {
    let data: Value = serde_json::from_str(include_str!("data/pyclaw.json")).unwrap();
    let cases = data["cases"].as_object().unwrap();
    assert_eq!(cases.len(), 6);
    for (link, values) in cases {
        let theirs: Vec<f64> = values.as_array().unwrap().iter().map(|u| u.as_f64().unwrap()).collect();
        let ours = run(link, Uniform);
        assert_eq!(ours.state().steps(), data["steps"]);
        assert!(largest_difference(ours.state().u(), &theirs) < 1e-10, "{link}");
    }
}

#[test]
fn godunov_and_muscl_converge_to_the_entropy_solution() {
    for scheme in ["godunov", "muscl"] {
        for problem in [
            "eq=buckley&x0=0.2",
            "eq=buckley&ul=0&ur=1&x0=0.2",
            "init=sine&bc=periodic&tend=0.4",
            "flux=u^3&ur=-1&x0=0.2&tend=0.2",
        ] {
            let link = format!("{problem}&scheme={scheme}&update=conservative&cfl=0.8");
            assert!(order(&link, 200, 3200) > 0.7 && l1(&format!("{link}&n=3200"), Uniform) < 2e-3, "{link}");
        }
    }
}

#[test]
fn the_time_step_sees_the_fastest_wave_between_the_states() {
    // f′ = 6u(1 − u) is 0 at both states, and 1.5 halfway.
    let mut run = Simulation::new(&settings("flux=3u^2-2u^3&scheme=godunov&n=100&cfl=0.75"), Uniform);
    assert!((run.traced_step().unwrap().report.dt - 0.005).abs() < 1e-12);
}

#[test]
fn a_typed_flux_runs_like_the_built_in_one() {
    for (flux, equation) in [("u^2/2", "burgers"), ("u(1-u)", "traffic"), ("u²/(u²+0.5(1−u)²)", "buckley")]
    {
        for scheme in ["richtmyer", "maccormack", "godunov", "lax-friedrichs", "muscl"] {
            let [typed, built_in] = [format!("eq=custom&flux={flux}"), format!("eq={equation}")]
                .map(|link| run(&format!("{link}&scheme={scheme}"), Uniform));
            assert!(largest_difference(typed.state().u(), built_in.state().u()) < 1e-10, "{flux}, {scheme}");
        }
    }
}

#[test]
fn a_periodic_run_has_no_seam() {
    for scheme in Scheme::ALL {
        // Downwind differences would blow the rounding up.
        let top = if *scheme == Scheme::Forward { -1 } else { 1 };
        let law = if *scheme == Scheme::CrankNicolson { "transport" } else { "burgers" };
        for update in ["interpolate", "conservative"] {
            let [middle, across] = [0.4, 0.9].map(|x0| {
                run(
                    &format!(
                        "eq={law}&init=gaussian&bc=periodic&n=100&tend=0.1&scheme={scheme}&update={update}&x0={x0}&ul={top}"
                    ),
                    Uniform,
                )
            });
            let mut turned = across.state().u()[..100].to_vec();
            turned.rotate_left(50);
            assert!(largest_difference(&middle.state().u()[..100], &turned) < 1e-11, "{scheme}, {update}");
            assert!((middle.state().tv() - across.state().tv()).abs() < 1e-11);
        }
    }
}

#[test]
fn the_estimator_and_the_extremes_see_round_the_wrap() {
    for estimator in Estimator::ALL {
        for update in ["interpolate", "conservative"] {
            let [middle, across] = ["-cos(2pi x)", "cos(2pi x)"].map(|u0| {
                let link = format!("u0={u0}&bc=periodic&n=42&smooth=3&estimator={estimator}&update={update}");
                Simulation::new(&settings(&link), Adaptive).traced_step().unwrap().remesh.unwrap()
            });
            let mut turned = across.estimator[..42].to_vec();
            turned.rotate_left(21);
            assert!(largest_difference(&middle.estimator[..42], &turned) < 1e-9, "{estimator}, {update}");
            assert_eq!(across.extremes, if update == "interpolate" { vec![0, 21, 42] } else { vec![] });
        }
    }
}

#[test]
fn a_front_stays_tame_as_it_crosses_the_seam() {
    for scheme in ["richtmyer", "maccormack", "ftcs"] {
        for equation in ["transport", "burgers"] {
            let run = run(
                &format!("eq={equation}&scheme={scheme}&init=box&x0=0.75&bc=periodic&tend=0.6"),
                Adaptive,
            );
            let u = run.state().u();
            assert!(run.state().max_tv() < 2.1 && u[0] == u[200], "{equation}, {scheme}");
        }
    }
}

#[test]
fn the_mesh_moves_only_as_often_as_asked() {
    let mut run = Simulation::new(&settings("remesh=3"), Adaptive);
    let moved =
        [(); 7].map(|()| run.traced_step().map(|step| step.before.nodes() != step.after.nodes()).unwrap());
    assert_eq!(moved, [true, false, false, true, false, false, true]);
}

#[test]
fn a_formula_that_fails_on_the_domain_is_refused_with_the_place() {
    for (link, words, kept) in [
        ("u0=1/(x-0.3)", "not finite at x = 0.3", "v=1"),
        ("u0=1/(x-0.123456)^2", "at x = 0.123456", "v=1"),
        ("u0=log(abs(x-0.7))", "not finite at x = 0.7", "v=1"),
        ("u0=sqrt(0.5-x)&init=sine", "not finite at x = 0.5", "v=1&init=sine"),
        ("u0=2e9x", "beyond ±1e9 at x = 1", "v=1"),
        (
            "FLUX=log(u)&eq=traffic",
            "FLUX = “log(u)” cannot be used: the flux is not finite at u = 0",
            "v=1&eq=traffic",
        ),
        ("flux=sqrt(u)", "derivative is not finite at u = 0", "v=1"),
        ("flux=1/(u-0.25)&eq=custom", "not finite at u = 0.25", "v=1&flux=u%5E3/3"),
        ("flux=u>0.4", "jumps at u = 0.4", "v=1"),
    ] {
        let opened = Settings::from_link(link).unwrap();
        assert!(
            matches!(&opened.warnings[..], [one] if one.message.contains(words)),
            "{:?}",
            opened.warnings
        );
        assert_eq!(opened.settings.link(), kept);
    }
    let mut good = settings("flux=log(u)&ur=0.5");
    assert!(good.set("ur", 0).unwrap_err().message.contains("not finite at u = 0"));
    assert_eq!(good.ur(), 0.5);
}

#[test]
fn the_end_cells_stay_small_on_curved_data() {
    let run = run("u0=sin(2pi x)&scheme=muscl&update=conservative&tend=0.1", Adaptive);
    assert!(run.state().nodes().windows(2).all(|ends| ends[1] - ends[0] < 0.05));
}
