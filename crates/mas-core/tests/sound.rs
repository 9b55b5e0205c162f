//! Acoustics, against d'Alembert's solution written out by hand, and against PyClaw.

mod common;

use std::f64::consts::TAU;

use common::{between, l1, largest_difference, run, schemes_for, settings};
use mas_core::Mesh::{Adaptive, Uniform};
use mas_core::{Ends, Error, Method, Problem, Scheme, Settings, Simulation, Status, WaveKind};

/// The speed of sound is 3/2, and the impedance 6.
const MEDIUM: &str = "eq=acoustics&bulk=9&density=4";

fn posed(keys: &str) -> Problem {
    Problem::new(&settings(&format!("{MEDIUM}&{keys}")))
}

fn assert_exact(problem: &Problem, t: f64, expected: impl Fn(f64) -> [f64; 2]) {
    let (start, end) = problem.domain();
    let fields = [0, 1].map(|k| problem.exact_field(t, k).unwrap());
    for x in (0..97).map(|i| start + (end - start) * (f64::from(i) + 0.37) / 97.0) {
        let found = fields.each_ref().map(|field| field.at(x));
        assert!(largest_difference(&found, &expected(x)) < 1e-10, "x = {x}, t = {t}: {found:?}");
    }
}

#[test]
fn a_jump_splits_into_two_that_run_at_the_speed_of_sound() {
    let problem = posed("pl=-1&pr=5&vl=2&vr=1");
    let waves = Vec::from_iter(problem.waves().iter().map(|wave| (wave.kind, wave.speeds)));
    // Here Δp = −Z·Δv, which is one wave alone.
    assert_eq!(waves, [(WaveKind::Contact, (-1.5, -1.5))]);
    let problem = posed("pl=-1&pr=5");
    assert_eq!(Vec::from_iter(problem.waves().iter().map(|wave| wave.speeds.0)), [-1.5, 1.5]);
    assert_exact(&problem, 0.2, |x| match x {
        ..0.2 => [-1.0, 0.0],
        ..0.8 => [2.0, -0.5],
        _ => [5.0, 0.0],
    });
}

#[test]
fn any_data_has_its_exact_solution_with_any_ends() {
    // What has not yet come from inside is the state that the end holds.
    let ramp = |x: f64| x.clamp(-1.0, 3.0);
    assert_exact(&posed("xmin=-1&xmax=3&p0=x&v0=0"), 1.0, |x| {
        [(ramp(x - 1.5) + ramp(x + 1.5)) / 2.0, (ramp(x - 1.5) - ramp(x + 1.5)) / 12.0]
    });
    for t in [0.0, 0.3, 7.7] {
        assert_exact(&posed("bc=periodic&p0=6sin(2pi*x)&v0=sin(2pi*x)"), t, |x| {
            [6.0, 1.0].map(|height| height * (TAU * (x - 1.5 * t)).sin())
        });
        // A standing wave, with a node of the velocity on each wall.
        assert_exact(&posed("bc=wall&p0=0&v0=sin(pi*x)"), t, |x| {
            let [across, phase] = [x, 1.5 * t].map(|part| 0.5 * TAU * part);
            [-6.0 * across.cos() * phase.sin(), across.sin() * phase.cos()]
        });
    }
}

#[test]
fn the_exact_solution_lists_its_jumps() {
    let assert_jumps = |keys: &str, t: f64, expected: &[[f64; 3]]| {
        let found = Vec::from_iter(posed(keys).exact(t).unwrap().shocks().into_iter().map(<[f64; 3]>::from));
        assert!(
            largest_difference(found.as_flattened(), expected.as_flattened()) < 1e-9,
            "{keys}: {found:?}"
        );
    };
    // A flow between walls stops at both, with the pressure ∓Z·v.
    assert_jumps("bc=wall&p0=0&v0=1", 0.2, &[[0.3, -6.0, 0.0], [0.7, 0.0, 6.0]]);
    assert_jumps("bc=wall&pl=2&pr=0", 0.4, &[[0.1, 0.0, 1.0], [0.9, 1.0, 2.0]]);
    assert_jumps("bc=periodic&p0=x&v0=0", 0.2, &[[0.3, 0.8, 0.3], [0.7, 0.7, 0.2]]);
    assert_jumps("p0=0.4<x<0.6", 0.0, &[[0.4, 0.0, 1.0], [0.6, 1.0, 0.0]]);
    assert!((posed("p0=0.4<x<0.6").exact(0.2).unwrap().total_variation() - 2.0).abs() < 1e-12);
}

#[test]
fn the_second_order_schemes_converge_at_second_order() {
    for ends in ["open", "periodic", "wall"] {
        for method in ["scheme=richtmyer", "scheme=maccormack", "scheme=muscl&update=conservative"] {
            let link = format!("{MEDIUM}&p0=exp(-200(x-0.4)^2)&v0=exp(-200(x-0.6)^2)/9&tend=0.3&cfl=0.8");
            let [coarse, fine] = [400, 800].map(|n| l1(&format!("{link}&bc={ends}&{method}&n={n}"), Uniform));
            let order = (coarse / fine).log2();
            assert!((1.85..2.2).contains(&order), "{ends}, {method}: {order}");
        }
    }
}

#[test]
fn every_scheme_converges_on_both_meshes() {
    let problem = format!("{MEDIUM}&pl=-1&pr=2&vl=0.1&bc=wall&tend=0.45&cfl=0.5");
    let schemes = schemes_for(&problem).filter(|&&scheme| scheme != Scheme::Ftcs);
    let riding = ["scheme=godunov&update=conservative&motion=ride".into(), "preset=fitted".into()];
    for method in schemes.map(|scheme| format!("scheme={scheme}")).chain(riding) {
        for mesh in [Uniform, Adaptive] {
            let link = format!("{problem}&{method}&estimator=arclength&cap=4&smooth=4");
            let [coarse, fine] = [40, 240].map(|n| l1(&format!("{link}&n={n}"), mesh));
            assert!(fine < 0.65 * coarse, "{link}, {mesh:?}: {coarse} to {fine}");
        }
    }
}

#[test]
fn a_pressure_that_starts_flat_takes_its_scale_from_the_velocity() {
    // A pulse of 1 in the velocity parts into waves as high as those of a pulse of Z in the pressure.
    for method in ["estimator=arclength&smooth=4", "preset=fitted"] {
        let error = |data: &str| l1(&format!("{MEDIUM}&{method}&n=100&{data}*exp(-200(x-0.5)^2)"), Adaptive);
        let expected = error("p0=6");
        for size in [1e-6, 1.0, 1e6] {
            let found = error(&format!("p0=0&v0={size}")) / size;
            assert!((found / expected - 1.0).abs() < 0.2, "{method}, {size}: {found}, not {expected}");
        }
    }
    let unstable = run(&format!("{MEDIUM}&p0=0&v0=x<0.5&cfl=1.5&tend=2&bc=wall"), Uniform);
    assert_eq!(unstable.state().status(), Some(Status::BlewUp));
}

#[test]
fn only_sound_has_a_negative_pressure_and_its_medium_is_positive() {
    for (link, words) in [
        ("eq=euler&pl=-1", "only the pressure of sound may be negative"),
        ("pr=-1", "it is too small"),
        ("eq=euler&p0=x-0.5", "the pressure is negative at x = 0"),
        ("eq=acoustics&bulk=0", "the bulk modulus must be above 0"),
        ("eq=acoustics&density=abs(x-0.3)", "the density must be above 0, and is below 1e-12 at x = 0.3"),
        ("eq=acoustics&bulk=1/(x-0.25)^2", "the bulk modulus is not finite at x = 0.25"),
    ] {
        let [warning] = &Settings::from_link(link).unwrap().warnings[..] else { panic!("{link}") };
        assert!(warning.message.contains(words), "{warning}");
    }
    let gas = settings("eq=acoustics&pl=-1&p0=-x").with("eq", "euler").unwrap();
    assert_eq!(gas, settings("eq=euler"));
    let refused = Problem::acoustics(1.0, -1.0).starting_from(|_| [0.0, 0.0]);
    assert!(matches!(refused, Err(Error::OutOfRange { name: "density", .. })));
}

#[test]
fn the_typed_api_poses_the_same_problem_as_a_link() {
    let typed = Problem::acoustics(9.0, 4.0).ends(Ends::Wall).starting_from(|x| [-x, x * x]).unwrap();
    let mut from_closure = Simulation::of(&typed, Method::fitted(), 0.2).unwrap();
    from_closure.run();
    let from_link = run(&format!("{MEDIUM}&preset=fitted&bc=wall&p0=-x&v0=x*x"), Adaptive);
    assert_eq!(from_closure.l1_error(), from_link.l1_error());
}

#[test]
fn godunov_agrees_with_pyclaw_in_a_uniform_medium_and_in_layers() {
    let data: serde_json::Value = serde_json::from_str(include_str!("data/pyclaw-sound.json")).unwrap();
    let cases = data["cases"].as_object().unwrap();
    assert_eq!(cases.len(), 6);
    for (link, fields) in cases {
        let theirs: Vec<Vec<f64>> = serde_json::from_value(fields.clone()).unwrap();
        let ours = run(link, Uniform);
        assert_eq!(ours.state().steps(), data["steps"]);
        let difference = largest_difference(&ours.state().fields().concat(), &theirs.concat());
        println!("{link}: {difference:e}");
        assert!(difference < 1e-10, "{link}: {difference}");
    }
}

#[test]
fn an_interface_reflects_and_transmits_what_its_impedances_say() {
    let mut random = fastrand::Rng::with_seed(23);
    for _ in 0..12 {
        let [speed, impedance] = [2.0, 10.0].map(|most: f64| most.powf(between(&mut random, -1.0, 1.0)));
        let at = between(&mut random, 0.45, 0.55);
        let medium = format!("bulk=x<{at}?1:{}&density=x<{at}?1:{}", impedance * speed, impedance / speed);
        let pulse = format!("exp(-1600(x-{at}+0.12)^2)");
        let link = format!("eq=acoustics&{medium}&p0={pulse}&v0={pulse}&tend=0.24&n=1600&cfl=0.9");
        let expected = [impedance - 1.0, 2.0 * impedance].map(|height| height / (impedance + 1.0));

        let finished = run(&format!("{link}&scheme=muscl&update=conservative"), Uniform);
        let problem = finished.problem();
        let exact = problem.exact(0.24).unwrap();
        let computed = problem.line(finished.state());
        for (peak, height) in [at - 0.12, at + 0.12 * speed].into_iter().zip(expected) {
            assert!((exact.at(peak) - height).abs() < 1e-9, "{link}");
            let (_, found) = computed[computed.partition_point(|&(x, _)| x < peak)];
            println!("{height:.4}: {:.5}", found / height - 1.0);
            assert!((found / height - 1.0).abs() < 0.01, "{link}: {found}, not {height}");
        }
    }
}

#[test]
fn runs_converge_to_the_exact_solution_in_two_layers_and_no_other_medium_has_one() {
    let link = "eq=acoustics&bulk=x<=0.4?2:1&density=x<0.4?1:5&p0=x<0.2?1:sin(5x)&v0=x<0.4?x:x>0.6&tend=0.6";
    let [coarse, fine] =
        [200, 3200].map(|n| run(&format!("{link}&scheme=muscl&cfl=0.9&update=conservative&n={n}"), Uniform));
    assert!(fine.l1_error().unwrap() < (0.2 * coarse.l1_error().unwrap()).min(0.005));
    for variable in [0, 1] {
        // A jump that is not listed would show as a step between two places of the polyline.
        let exact = fine.problem().exact_field(0.6, variable).unwrap();
        let curve = exact.curve();
        assert!(curve.windows(2).all(|pair| pair[0].0 == pair[1].0 || (pair[1].1 - pair[0].1).abs() < 0.01));
        let misses =
            fine.problem().field_line(fine.state(), variable).into_iter().map(|(x, u)| u - exact.at(x));
        assert!(misses.map(f64::abs).sum::<f64>() / 3200.0 < 0.005);
    }
    for other in ["bc=wall", "bc=periodic", "density=1+x", "density=x<0.7?1:5"] {
        let problem = Problem::new(&Settings::from_link(&format!("{link}&{other}")).unwrap().settings);
        assert!(problem.exact(0.1).is_none(), "{other}");
    }
}

#[test]
fn each_family_of_a_typed_linear_system_travels_at_its_own_speed() {
    let mut random = fastrand::Rng::with_seed(5);
    let shapes = ["sin(2pi*x)", "(0.2<x<0.6)", "x"];
    let carried = |x: f64| [(TAU * x).sin(), f64::from(0.2 < x && x < 0.6), x];
    for _ in 0..8 {
        // A companion matrix, whose eigenvectors are (1, λ, λ²).
        let speeds @ [a, b, c] = [-2.0, -0.5, 1.0].map(|least| between(&mut random, least, least + 1.0));
        let last_row = format!("({})*r-({})*s+({})*w", a * b * c, a * b + b * c + a * c, a + b + c);
        let data = |power: i32| {
            [0, 1, 2].map(|family| format!("({})*{}", speeds[family].powi(power), shapes[family])).join("+")
        };
        let law = format!("vars=r,s,w&flux.r=s&flux.s=w&flux.w={last_row}&bc=periodic");
        let problem =
            Problem::new(&settings(&format!("{law}&u0.r={}&u0.s={}&u0.w={}", data(0), data(1), data(2))));
        let t = between(&mut random, 0.0, 3.0);
        for power in 0..3 {
            let exact = problem.exact_field(t, power as usize).unwrap();
            assert_eq!(exact.shocks().len(), 3, "{law}");
            let x = random.f64();
            let part = |family: usize| {
                speeds[family].powi(power) * carried((x - speeds[family] * t).rem_euclid(1.0))[family]
            };
            assert!((exact.at(x) - (0..3).map(part).sum::<f64>()).abs() < 1e-9, "{law}");
        }
    }
}
