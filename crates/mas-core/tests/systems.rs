//! Shallow water and the Euler equations, against published solutions and invariants.

mod common;

use common::{l1, largest_difference, run, settings, totals};
use mas_core::Mesh::{Adaptive, Uniform};
use mas_core::{
    Ends, Error, Function, Method, Problem, Scheme, Settings, Simulation, Status, Update, WaveKind,
};

/// The five tests of chapter 4 of Toro's *Riemann Solvers and Numerical Methods for Fluid Dynamics*, each with
/// its star state: p, v, and ρ on both sides of the contact.
const TORO: [(&str, [f64; 4]); 5] = [
    ("tend=0.25", [0.30313, 0.92745, 0.42632, 0.26557]),
    ("vl=-2&pl=0.4&rhor=1&vr=2&pr=0.4&tend=0.15", [0.00189, 0.0, 0.02185, 0.02185]),
    ("pl=1000&rhor=1&pr=0.01&tend=0.012", [460.894, 19.5975, 0.57506, 5.99924]),
    ("pl=0.01&rhor=1&pr=100&tend=0.035", [46.0950, -6.19633, 5.99242, 0.57511]),
    (
        "rhol=5.99924&vl=19.5975&pl=460.894&rhor=5.99242&vr=-6.19633&pr=46.095&tend=0.035",
        [1691.64, 8.68975, 14.2823, 31.0426],
    ),
];
const BLAST: &str = "eq=euler&rhor=1&p0=x<0.1?1000:x<0.9?0.01:100&bc=wall&tend=0.038";

fn fields(problem: &Problem, x: f64, t: f64) -> Vec<f64> {
    (0..problem.variables().len()).map(|k| problem.exact_field(t, k).unwrap().at(x)).collect()
}

fn schemes() -> impl Iterator<Item = &'static Scheme> {
    Scheme::ALL.iter().filter(|scheme| scheme.takes_systems())
}

#[test]
fn the_exact_solver_gives_toros_star_states() {
    for (link, [p, v, left, right]) in TORO {
        let problem = Problem::new(&settings(&format!("eq=euler&{link}")));
        for (side, rho) in [(-0.05, left), (0.05, right)] {
            let found = fields(&problem, 0.5 + 0.01 * (v + side), 0.01);
            let is_near =
                |k: usize, expected: f64| (found[k] - expected).abs() < 1e-5 * expected.abs().max(1.0);
            assert!(is_near(0, rho) && is_near(1, v) && is_near(2, p), "{link}: {found:?}");
        }
    }
    let kinds: Vec<WaveKind> =
        Problem::new(&settings("eq=euler")).waves().iter().map(|wave| wave.kind).collect();
    assert_eq!(kinds, [WaveKind::Fan, WaveKind::Contact, WaveKind::Shock]);
}

#[test]
fn the_exact_solver_gives_ritters_and_stokers_dam_breaks() {
    let (ritter, celerity) = (Problem::new(&settings("eq=shallow-water&g=9.81&hl=2&hr=0")), 19.62_f64.sqrt());
    for x in (0..100).map(|i| 0.005 + 0.01 * f64::from(i)) {
        let speed = ((x - 0.5) / 0.05).clamp(-celerity, 2.0 * celerity);
        let depth = (2.0 * celerity - speed).powi(2) / (9.0 * 9.81);
        let velocity = if depth > 0.0 { 2.0 * (celerity + speed) / 3.0 } else { 0.0 };
        assert!(largest_difference(&fields(&ritter, x, 0.05), &[depth, velocity]) < 1e-12, "{x}");
    }
    // Stoker's middle state lies on the fan from the left, and meets the jump conditions with the right.
    let stoker = Problem::new(&settings("eq=shallow-water"));
    let ([h, v], shock) = (fields(&stoker, 0.5, 0.1)[..].try_into().unwrap(), stoker.waves()[1].speeds.0);
    assert!((h - 1.84858_f64).abs() < 1e-5 && (v + 2.0 * h.sqrt() - 2.0 * 3.0_f64.sqrt()).abs() < 1e-12);
    assert!(
        largest_difference(&[shock * (h - 1.0), shock * h * v], &[h * v, h * v * v + 0.5 * (h * h - 1.0)])
            < 1e-12
    );
}

#[test]
fn two_fans_can_leave_a_vacuum() {
    let problem = Problem::new(&settings("eq=euler&vl=-4&vr=4&rhor=1&pl=0.4&pr=0.4"));
    let edge = 4.0 - 5.0 * 0.56_f64.sqrt();
    assert!((problem.waves()[1].speeds.0 - edge).abs() < 1e-12);
    assert_eq!(fields(&problem, 0.5 + 0.09 * edge, 0.1), [0.0; 3]);
}

#[test]
fn the_exact_solution_ends_where_a_wave_comes_back() {
    let known = |link: &str, t: f64| Problem::new(&settings(&format!("eq=euler&{link}"))).exact(t).is_some();
    assert!(known("bc=wall", 0.28) && !known("bc=wall", 0.29) && known("", 5.0));
    assert!(!known("bc=wall&vl=1", 0.01) && !known("bc=periodic", 0.01) && !known("v0=x", 0.01));
    // An open end sends nothing back, so the run keeps converging after the shock has left.
    for update in ["interpolate", "conservative"] {
        let [coarse, fine] = [200, 1600]
            .map(|n| l1(&format!("eq=euler&scheme=muscl&cfl=0.8&tend=0.7&n={n}&update={update}"), Uniform));
        assert!(fine < 0.25 * coarse, "{update}: {coarse}, {fine}");
    }
}

#[test]
fn every_scheme_converges_on_both_meshes_with_both_updates() {
    for scheme in schemes().filter(|&&scheme| scheme != Scheme::Ftcs) {
        for problem in ["eq=euler&rhor=0.7&pr=0.6", "eq=shallow-water&hr=2.2"] {
            for (mesh, update) in [Uniform, Adaptive]
                .into_iter()
                .flat_map(|mesh| [(mesh, "interpolate"), (mesh, "conservative")])
            {
                let link = format!(
                    "{problem}&scheme={scheme}&update={update}&estimator=arclength&cap=4&smooth=4&cfl=0.5"
                );
                let [coarse, fine] = [50, 400].map(|n| l1(&format!("{link}&n={n}"), mesh));
                assert!(fine < 0.55 * coarse, "{link}, {mesh:?}: {coarse} to {fine}");
            }
        }
    }
}

#[test]
fn muscl_is_of_second_order_on_a_smooth_wave() {
    let error = |n: usize| {
        let link =
            format!("eq=euler&rho0=1+sin(2pi x)/5&v0=1&p0=1&bc=periodic&tend=1&scheme=muscl&cfl=0.9&n={n}");
        let (start, end) = (Simulation::new(&settings(&link), Uniform), run(&link, Uniform));
        start.problem().distance(start.state(), end.state())
    };
    assert!((error(100) / error(400)).log2() / 2.0 > 1.9);
    let water = "eq=shallow-water&h0=1+sin(2pi x)/10&bc=periodic&scheme=muscl&update=conservative&cfl=0.9";
    let [a, b, c] = [100, 200, 400].map(|n| run(&format!("{water}&n={n}"), Uniform));
    assert!(
        (a.problem().distance(a.state(), b.state()) / a.problem().distance(b.state(), c.state())).log2()
            > 1.9
    );
}

#[test]
fn a_ring_keeps_everything_and_walls_keep_mass_and_energy() {
    let methods = schemes().flat_map(|scheme| {
        [(Uniform, "interpolate"), (Uniform, "conservative"), (Adaptive, "conservative")].map(
            |(mesh, update)| {
                (mesh, format!("scheme={scheme}&update={update}&estimator=arclength&cap=3&smooth=4&cfl=0.2"))
            },
        )
    });
    for (mesh, method) in methods.chain([(Adaptive, "preset=fitted".into())]) {
        for problem in ["eq=euler&rhor=0.8&pr=0.7", "eq=shallow-water&hr=2.4"] {
            for ends in ["periodic", "wall"] {
                let tend = if method.contains("ftcs") { 0.1 } else { 0.9 };
                let link = format!("{method}&{problem}&bc={ends}&v0=sin(pi x)^2/5&x0=0.8&n=60&tend={tend}");
                let (start, end) = (Simulation::new(&settings(&link), mesh), run(&link, mesh));
                assert_eq!(end.state().status(), Some(Status::Finished), "{link}");
                for (k, (before, after)) in
                    totals(start.state()).into_iter().zip(totals(end.state())).enumerate()
                {
                    assert!(
                        (before - after).abs() < 1e-12 || (k == 1 && ends == "wall"),
                        "{link}, {mesh:?}, {k}: {}",
                        before - after
                    );
                }
            }
        }
    }
}

#[test]
fn a_wall_is_a_mirror() {
    let method = "eq=euler&scheme=muscl&update=conservative&dt=0.002&tend=0.6";
    let walled = run(&format!("{method}&bc=wall&n=100"), Uniform);
    let ring =
        run(&format!("{method}&bc=periodic&n=200&xmin=-1&rho0=|x|<0.5?1:0.125&p0=|x|<0.5?1:0.1"), Uniform);
    assert!(largest_difference(walled.state().u(), &ring.state().u()[100..]) < 1e-10);
}

#[test]
fn the_papers_mesh_tames_richtmyer_on_sods_tube() {
    let [uniform, adaptive] = [Uniform, Adaptive].map(|mesh| run("eq=euler", mesh).state().tv());
    assert!(uniform > 1.5 && (adaptive / 0.875 - 1.0).abs() < 0.05, "{uniform}, {adaptive}");
}

#[test]
fn fitting_gains_tenfold() {
    for law in ["euler", "shallow-water"] {
        let [uniform, fitted] = [Uniform, Adaptive].map(|mesh| l1(&format!("preset=fitted&eq={law}"), mesh));
        assert!(uniform > 10.0 * fitted, "{law}: {uniform}, {fitted}");
    }
}

#[test]
fn godunov_and_muscl_finish_the_hard_tests() {
    let others = [
        BLAST,
        "eq=shallow-water&hr=0&tend=0.1",
        "eq=euler&rhor=0&pr=0&tend=0.05",
        "eq=shallow-water&hl=1&vl=-3&vr=3&tend=0.1",
    ];
    for problem in TORO.map(|test| format!("eq=euler&{}", test.0)).into_iter().chain(others.map(String::from))
    {
        for method in ["", "cfl=0.9", "update=conservative&cfl=0.9", "preset=fitted"] {
            for (scheme, mesh) in
                ["godunov", "muscl"].into_iter().flat_map(|scheme| [(scheme, Uniform), (scheme, Adaptive)])
            {
                let link = format!("{problem}&{method}&scheme={scheme}&n=100");
                let mut run = Simulation::new(&settings(&link), mesh).with_max_steps(200_000);
                assert_eq!(
                    run.run(),
                    Status::Finished,
                    "{link}, {mesh:?}: {:?} at {}",
                    run.state().failure(),
                    run.state().t()
                );
                // A step lifts a dry cell's rounding to 0. Lifting more than that would show as new mass.
                if mesh == Uniform || settings(&link).update() == Update::Conservative {
                    assert!(run.mass_error().abs() < 1e-12, "{link}, {mesh:?}: {}", run.mass_error());
                }
            }
        }
    }
}

#[test]
fn a_negative_value_is_named_with_its_place() {
    for (link, words) in [
        ("eq=shallow-water&h0=1-2x", "the depth is negative at x = 1"),
        ("eq=euler&p0=(x-0.25)^2-0.01", "the pressure is negative at x = 0.25"),
        ("eq=euler&rhor=-1", "rhor = “-1” cannot be used: it is too small"),
        ("eq=euler&scheme=beam-warming", "for scalar laws only"),
        ("eq=euler&scheme.2=advective", "for scalar laws only"),
        ("eq=euler&nu=0.1", "for scalar laws only"),
        ("eq=euler&u0=x", "for scalar laws only"),
        ("eq=euler&flux=u^3", "for scalar laws only"),
        ("eq=traffic&bc=wall", "only a system has one"),
    ] {
        let opened = Settings::from_link(link).unwrap();
        assert!(
            matches!(&opened.warnings[..], [one] if one.message.contains(words)),
            "{link}: {:?}",
            opened.warnings
        );
        assert_eq!(opened.settings, settings(link.split('&').next().unwrap()));
    }
    let failed = run(&format!("eq=euler&{}", TORO[2].0), Uniform);
    assert_eq!(failed.state().status(), Some(Status::BlewUp));
    assert!(matches!(failed.state().failure(), Some(Error::Negative { at, .. }) if (at - 0.5).abs() < 0.05));
    assert!(failed.state().fields().concat().iter().all(|value| value.is_finite()));
}

#[test]
fn the_typed_api_poses_both_laws() {
    let sod = Problem::euler(1.4)
        .ends(Ends::Wall)
        .starting_from(|x| if x <= 0.5 { [1.0, 0.0, 1.0] } else { [0.125, 0.0, 0.1] });
    let mut typed = Simulation::of(sod.as_ref().unwrap(), Method::fitted(), 0.2).unwrap();
    typed.run();
    assert_eq!(typed.state(), run("preset=fitted&eq=euler&bc=wall", Adaptive).state());
    assert_eq!(
        Simulation::of(&sod.unwrap(), Method::paper(Scheme::BeamWarming), 0.2).err(),
        Some(Error::ScalarScheme)
    );
    let sunk = Problem::shallow_water(1.0).on(-1.0..1.0).starting_from(|x| [x, 0.0]);
    assert!(matches!(sunk, Err(Error::Negative { function: Function::Depth, at: -1.0, .. })));
}

#[test]
fn uniform_muscl_is_as_accurate_as_pyclaw() {
    let theirs: serde_json::Value = serde_json::from_str(include_str!("data/pyclaw-systems.json")).unwrap();
    for link in ["eq=euler", "eq=shallow-water"] {
        let ours = run(&format!("{link}&scheme=muscl&update=conservative&cfl=0.9"), Uniform);
        let exact = ours.problem().exact(0.2).unwrap();
        // The line through the values, against the exact solution at 50 places in each cell.
        let error = |u: &[f64]| {
            let miss = |i: usize| {
                let (cell, share) = (i / 50, (i % 50) as f64 / 50.0 + 0.01);
                (u[cell] + share * (u[cell + 1] - u[cell]) - exact.at((cell as f64 + 0.5 + share) / 200.0))
                    .abs()
            };
            (0..199 * 50).map(miss).sum::<f64>() / 10_000.0
        };
        let values: Vec<f64> = theirs[link].as_array().unwrap().iter().map(|u| u.as_f64().unwrap()).collect();
        let ratio = error(ours.state().u()) / error(&values);
        println!("{link}: {ratio}");
        assert!((ratio - 1.0).abs() <= 0.2, "{link}: {ratio}");
    }
}

#[test]
fn random_systems_finish_with_nothing_negative() {
    let mut random = fastrand::Rng::with_seed(2028);
    for kind in 0..120 {
        let problem = common::waves::riemann_problem(&mut random, kind).replace("&tend=0.1", "");
        let ends = random.choice(["open", "wall", "periodic"]).unwrap();
        let method = random
            .choice(["preset=fitted", "preset=fitted&scheme=godunov", "preset=sharp&cap=20", "scheme=muscl"])
            .unwrap();
        let link = format!("{problem}&bc={ends}&{method}&n=40&tend=0.6");
        let run = run(&link, Adaptive);
        assert_eq!(run.state().status(), Some(Status::Finished), "{link}");
        assert!(run.state().u().iter().all(|&u| u > 0.0), "{link}");
        assert!(*method == *"scheme=muscl" || run.mass_error().abs() < 1e-12, "{link}");
    }
}
