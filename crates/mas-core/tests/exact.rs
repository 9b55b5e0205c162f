//! Exact solutions and the error integral, against closed forms.

mod common;

use std::f64::consts::TAU;

use common::settings;
use mas_core::{Mesh, Problem, Simulation};

fn assert_exact(link: &str, t: f64, tolerance: f64, expected: impl Fn(f64) -> f64) {
    let exact = Problem::new(&settings(link)).exact(t).unwrap();
    for i in 0..997 {
        let x = (f64::from(i) + 0.37) / 997.0;
        assert!(
            (exact.at(x) - expected(x)).abs() <= tolerance,
            "{link} at {x}: {} against {}",
            exact.at(x),
            expected(x)
        );
    }
}

#[test]
fn jumps_move_at_the_rankine_hugoniot_speed() {
    assert_exact("eq=transport&ul=-2&ur=3&x0=0.2", 0.3, 0.0, |x| if x <= 0.5 { -2.0 } else { 3.0 });
    assert_exact("ul=0.5&ur=-1.5", 0.4, 0.0, |x| if x <= 0.3 { 0.5 } else { -1.5 });
    assert_exact("", 2.0, 0.0, |_| 1.0);
    assert_exact("", 0.0, 0.0, |x| if x <= 0.5 { 1.0 } else { 0.0 });
    let shocks = Problem::new(&settings("")).exact(0.3).unwrap().shocks();
    assert!(matches!(shocks[..], [(x, 1.0, 0.0)] if (x - 0.65).abs() < 1e-13), "{shocks:?}");
}

#[test]
fn a_rising_burgers_jump_opens_into_a_fan() {
    assert_exact("ul=-0.6&ur=0.9", 0.3, 1e-14, |x| ((x - 0.5) / 0.3).clamp(-0.6, 0.9));
}

#[test]
fn the_error_of_a_sampled_jump_is_a_triangle() {
    let at_start = |link| Simulation::new(&settings(link), Mesh::Uniform).l1_error().unwrap();
    assert!((at_start("n=200") - 0.0025).abs() < 1e-14);
    assert!((at_start("n=10&x0=0.55&ul=3") - 0.075).abs() < 1e-14);
}

#[test]
fn any_profile_is_transported() {
    let profile = |x: f64| (7.0 * x).sin() + f64::from(x > 0.6);
    assert_exact("eq=transport&u0=sin(7x)+(x>0.6)", 0.25, 1e-12, |x| profile((x - 0.25).max(0.0)));
    assert_exact("eq=transport&u0=sin(7x)+(x>0.6)&bc=periodic", 2.25, 1e-12, |x| profile((x + 0.75) % 1.0));
    assert_exact("flux=-2u&u0=x^2", 0.1, 1e-12, |x| (x + 0.2).min(1.0).powi(2));
}

#[test]
fn traffic_has_its_fan_and_its_shock() {
    assert_exact("eq=traffic", 0.3, 1e-14, |x| (0.5 - (x - 0.5) / 0.6).clamp(0.0, 1.0));
    assert_exact("eq=traffic&ul=0.4&ur=1", 0.5, 0.0, |x| if x <= 0.3 { 0.4 } else { 1.0 });
}

#[test]
fn a_non_convex_flux_gives_a_shock_joined_to_a_fan() {
    // The tangent from u = −1 touches u³ at u = ½, with the slope ¾.
    let fan = |speed: f64| if speed < 0.75 { -1.0 } else { (speed / 3.0).sqrt().min(1.0) };
    assert_exact("flux=u^3&ul=-1&ur=1&x0=0.2", 0.2, 1e-9, |x| fan((x - 0.2) / 0.2));
    // Welge's tangent: the front's height is √(a/(1 + a)) with a = ½, and its speed (1 + √3)/2.
    let shocks = Problem::new(&settings("eq=buckley&x0=0.2")).exact(0.3).unwrap().shocks();
    let [(x, left, 0.0)] = shocks[..] else { panic!("{shocks:?}") };
    assert!(
        (x - 0.2 - 0.15 * (1.0 + 3.0_f64.sqrt())).abs() < 1e-7 && (left - 3.0_f64.powf(-0.5)).abs() < 1e-6
    );
}

#[test]
fn a_sine_follows_its_characteristics_into_a_shock() {
    for t in [0.1, 0.16, 0.5, 5.0] {
        // Left of the shock at ½, the first foot from the left whose line reaches x.
        let left_half = |x: f64| {
            let (mut low, mut high) = (0.0, 0.5);
            for _ in 0..60 {
                let foot: f64 = 0.5 * (low + high);
                *(if foot + t * (TAU * foot).sin() < x { &mut low } else { &mut high }) = foot;
            }
            (TAU * low).sin()
        };
        assert_exact("init=sine&bc=periodic", t, 1e-8, |x| {
            if x < 0.5 { left_half(x) } else { -left_half(1.0 - x) }
        });
    }
}

#[test]
fn a_fan_catches_up_with_a_shock() {
    // From t = 0.6 on the box is a triangle, whose area stays 0.3.
    let shock = 0.05 + (0.6_f64 * 1.2).sqrt();
    assert_exact("init=box&x0=0.2", 1.2, 1e-12, |x| if x < shock { (x - 0.05).max(0.0) / 1.2 } else { 0.0 });
}

#[test]
fn where_none_is_known_there_is_none() {
    assert!(Problem::new(&settings("eq=buckley&init=box")).exact(0.1).is_none());
    assert_eq!(Simulation::new(&settings("eq=buckley&bc=periodic"), Mesh::Uniform).l1_error(), None);
}

#[test]
fn a_shock_waits_at_an_open_end_until_its_speed_turns() {
    // The shock from 1 to −2 leaves at t = 0.2. Behind it comes the fan u = (x − 0.6)/t, which is −1 at the
    // end at t = 0.6. From there the shock follows x′ = (1 + u)/2, so x = 0.6 + t − 2√(0.6t).
    let shocks = Problem::new(&settings("u0=x<0.1?1:x<0.6?-2:0")).exact(1.5).unwrap().shocks();
    assert!(
        matches!(shocks[..], [(x, 1.0, _)] if (x - (2.1 - 2.0 * 0.9_f64.sqrt())).abs() < 1e-12),
        "{shocks:?}"
    );
}

#[test]
fn a_shock_on_the_seam_is_found_once() {
    for data in ["-sin(2pi x)", "-sin(2pi x)^3", "x-0.5", "sin(2pi x+pi)"] {
        let exact = Problem::new(&settings(&format!("u0={data}&bc=periodic"))).exact(0.3).unwrap();
        let [(0.0, left, right)] = exact.shocks()[..] else { panic!("{data}: {:?}", exact.shocks()) };
        assert!(left > 0.3 && (left + right).abs() < 1e-6, "{data}");
    }
}

#[test]
fn the_total_variation_is_that_of_the_closed_form() {
    for (link, t, expected) in [
        ("", 0.3, 1.0),
        ("", 2.0, 0.0),
        ("init=sine&bc=periodic", 0.1, 4.0),
        ("eq=transport&bc=periodic", 0.5, 2.0),
        ("u0=x-0.5&bc=periodic", 1.0, 1.0),
        ("u0=0.5-x&bc=periodic", 3.0, 2.0 / 3.0),
    ] {
        let tv = Problem::new(&settings(link)).exact(t).unwrap().total_variation();
        assert!((tv - expected).abs() < 1e-6, "{link}: {tv}");
    }
}

#[test]
fn godunov_converges_to_whatever_exact_solution_is_shown() {
    let mut random = fastrand::Rng::with_seed(21);
    let returning = "eq=traffic&u0=cos(2pi x)&tend=2".to_owned();
    let mut shown = 0;
    for problem in (0..400).map(|_| common::ordinary_problem(&mut random)).chain([returning]) {
        let link = format!("{problem}&scheme=godunov&update=conservative&cfl=0.9");
        let [coarse, fine] =
            [200, 800].map(|n| common::run(&format!("{link}&n={n}"), Mesh::Uniform).l1_error());
        if let Some((coarse, fine)) = coarse.zip(fine) {
            assert!(fine < 0.8 * coarse || fine < 1e-10, "{link}: {coarse} to {fine}");
            shown += 1;
        }
    }
    assert!(shown > 250, "{shown}");
}

#[test]
fn a_constant_at_an_end_is_a_riemann_problem_for_any_flux() {
    let mut random = fastrand::Rng::with_seed(19);
    for kind in 0..48 {
        let (law, low, high) =
            [("eq=buckley", 0.0, 1.0), ("flux=u^3-u", -1.5, 1.5), ("flux=sin(4u)", -2.0, 2.0)][kind % 3];
        let [left, right] = [(); 2].map(|()| common::between(&mut random, low, high));
        let (data, origin) = match kind % 4 {
            0 => (format!("u0={right}&left={left}"), 0.0),
            1 => (format!("u0={left}&right={right}"), 1.0),
            2 => (format!("u0={right}&left={left}&right={right}"), 0.0),
            _ => (format!("u0={left}&left={left}&right={right}"), 1.0),
        };
        let t = common::between(&mut random, 0.1, 1.5);
        let problem = Problem::new(&settings(&format!("{law}&{data}&tend={t}")));
        let exact = problem.exact(t).unwrap();
        for x in (0..20).map(|i| 0.025 + 0.05 * f64::from(i)) {
            // Osher's formula, by brute force.
            let cost = |u: f64| (right - left) * (problem.flux(u) - u * (x - origin) / t);
            let values = (0..=4000).map(|i| left + (right - left) * f64::from(i) / 4000.0);
            let (_, best) = values.map(|u| (cost(u), u)).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
            assert!((exact.at(x) - best).abs() < 2e-3, "{law}&{data}&tend={t}, at {x}: {best}");
        }
    }
    for link in ["u0=0&left=1-t", "u0=0.5&left=1&right=0", "u0=x&left=1"] {
        assert!(Problem::new(&settings(&format!("eq=buckley&{link}"))).exact(0.1).is_none(), "{link}");
    }
}
