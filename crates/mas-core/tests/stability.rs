//! The computed von Neumann analysis, against closed forms.

mod common;

use common::settings;
use mas_core::{Mesh, Problem, Settings, Stability};

fn analysis(keys: &str) -> Stability {
    let settings = settings(&format!("eq=transport&n=100&{keys}"));
    Stability::of(&Problem::new(&settings), settings.method(Mesh::Uniform)).unwrap()
}

fn is_near(found: f64, expected: f64) -> bool {
    found == expected || (found - expected).abs() <= 1e-9 * expected.abs() + 1e-15
}

/// The coefficients of uₓₓ and uₓₓₓ, over a·Δx and a·Δx², for a > 0.
type Modified = fn(f64) -> [f64; 2];

const UPWIND: Modified = |s| [(1.0 - s) / 2.0, -(1.0 - s) * (1.0 - 2.0 * s) / 6.0];
const LAX_WENDROFF: Modified = |s| [0.0, -(1.0 - s * s) / 6.0];

/// Warming and Hyett's table, and LeVeque's chapter 8.
const LINEAR_SCHEMES: [(&str, f64, u32, Modified); 18] = [
    ("godunov", 1.0, 1, UPWIND),
    ("backward", 1.0, 1, UPWIND),
    ("advective", 1.0, 1, UPWIND),
    ("roe", 1.0, 1, UPWIND),
    ("rusanov", 1.0, 1, UPWIND),
    ("hll", 1.0, 1, UPWIND),
    ("hllc", 1.0, 1, UPWIND),
    ("engquist-osher", 1.0, 1, UPWIND),
    ("forward", 0.0, 1, |s| [-(1.0 + s) / 2.0, -(1.0 + s) * (1.0 + 2.0 * s) / 6.0]),
    ("ftcs", 0.0, 1, |s| [-s / 2.0, -(1.0 + 2.0 * s * s) / 6.0]),
    ("lax-friedrichs", 1.0, 1, |s| [(1.0 - s * s) / (2.0 * s), (1.0 - s * s) / 3.0]),
    ("richtmyer", 1.0, 2, LAX_WENDROFF),
    ("maccormack", 1.0, 2, LAX_WENDROFF),
    ("leapfrog", 1.0, 2, LAX_WENDROFF),
    ("beam-warming", 2.0, 2, |s| [0.0, (1.0 - s) * (2.0 - s) / 6.0]),
    ("muscl", 1.0, 2, |s| [0.0, (1.0 - s) * (1.0 - 2.0 * s) / 12.0]),
    ("crank-nicolson", f64::INFINITY, 2, |s| [0.0, -(2.0 + s * s) / 12.0]),
    ("weno5", 1.435, 3, |_| [0.0; 2]),
];

#[test]
fn limits_orders_and_modified_equations_match_closed_forms() {
    assert!(
        LINEAR_SCHEMES.len()
            >= mas_core::Scheme::ALL.iter().filter(|scheme| scheme.name() != "custom").count()
    );
    for (name, limit, order, modified) in LINEAR_SCHEMES {
        for (cfl, a, update) in
            [(0.05, 1.0, "interpolate"), (0.8, 3.0, "conservative"), (1.7, 0.2, "interpolate")]
        {
            let found = analysis(&format!("scheme={name}&cfl={cfl}&a={a}&xmax=2&update={update}"));
            let [diffusion, dispersion] = modified(cfl);
            assert_eq!((found.limit, found.order), (limit, order), "{name}");
            assert!(is_near(found.diffusion, diffusion * a * 0.02), "{name}, {cfl}: {}", found.diffusion);
            assert!(
                is_near(found.dispersion, dispersion * a * 0.02 * 0.02),
                "{name}, {cfl}: {}",
                found.dispersion
            );
            assert_eq!(found.modified_equation[..2], [0.0; 2], "{name}");
        }
    }
}

#[test]
fn a_wave_from_the_right_is_the_mirror_image() {
    for name in ["godunov", "beam-warming", "muscl", "leapfrog", "weno5"] {
        let [right, left] = [1, -1].map(|a| analysis(&format!("scheme={name}&a={a}&cfl=0.6")));
        assert_eq!((right.limit, right.order), (left.limit, left.order));
        assert!(
            is_near(left.diffusion, right.diffusion) && is_near(left.dispersion, -right.dispersion),
            "{name}"
        );
        assert!(is_near(left.phase_speed[40], right.phase_speed[40]), "{name}");
    }
    assert_eq!([analysis("scheme=forward&a=-1").limit, analysis("scheme=backward&a=-1").limit], [1.0, 0.0]);
}

#[test]
fn gains_and_phase_speeds_match_closed_forms() {
    let s = 0.8;
    let [ftcs, lax_wendroff, leapfrog] =
        ["ftcs", "richtmyer", "leapfrog"].map(|name| analysis(&format!("scheme={name}&cfl={s}")));
    let second = leapfrog.second_root.unwrap();
    assert_eq!(ftcs.second_root, None);
    assert!((lax_wendroff.phase_speed[0] - 1.0).abs() < 1e-6);
    for (i, &theta) in ftcs.theta.iter().enumerate().skip(1) {
        let (sin, cos) = theta.sin_cos();
        assert!(is_near(ftcs.gain[i], (s * sin).hypot(1.0)));
        let real = 1.0 - s * s * (1.0 - cos);
        assert!(is_near(lax_wendroff.gain[i], real.hypot(s * sin)));
        assert!(is_near(lax_wendroff.phase_speed[i], (s * sin).atan2(real) / (s * theta)), "{theta}");
        let speed = (s * sin).asin() / (s * theta);
        assert!(is_near(leapfrog.gain[i], 1.0) && is_near(second.gain[i], 1.0));
        assert!(
            (leapfrog.phase_speed[i] - speed).abs() < 1e-12 && (second.phase_speed[i] + speed).abs() < 1e-12
        );
    }
}

#[test]
fn the_method_of_lines_has_its_published_limits() {
    // Centred differences are stable where the stepper is on the imaginary axis: up to √3 and √8.
    for (keys, limit, order, order_in_space) in [
        ("scheme=ftcs&stepper=rk2", 0.0, 2, 2),
        ("scheme=ftcs&stepper=rk3", 1.732, 2, 2),
        ("scheme=ftcs&stepper=rk4", 2.828, 2, 2),
        ("scheme=godunov&stepper=rk2", 1.0, 1, 1),
        ("scheme=godunov&stepper=rk3", 1.256, 1, 1),
        ("scheme=godunov&stepper=rk4", 1.393, 1, 1),
        ("scheme=muscl&stepper=euler", 0.0, 1, 2),
        ("scheme=weno5&stepper=euler", 0.0, 1, 5),
        ("scheme=weno5&stepper=rk2", 0.0, 2, 5),
        ("scheme=weno5&stepper=rk4", 1.732, 4, 5),
    ] {
        let found = analysis(keys);
        assert_eq!(
            (found.limit, found.order, found.order_in_space),
            (limit, order, order_in_space),
            "{keys}"
        );
    }
}

#[test]
fn a_nonlinear_law_is_taken_at_its_fastest_value() {
    let burgers = settings("scheme=godunov&ul=0.5&ur=-2&cfl=0.5&n=100");
    let found = Stability::of(&Problem::new(&burgers), burgers.method(Mesh::Uniform)).unwrap();
    assert_eq!((found.value, found.speed), (-2.0, -2.0));
    assert!(is_near(found.diffusion, 2.0 * 0.01 * 0.25));
    for link in ["eq=euler", "eq=transport&a=0"] {
        assert_eq!(Stability::of(&Problem::new(&settings(link)), settings(link).method(Mesh::Uniform)), None);
    }
}

#[test]
fn parts_that_cannot_be_had_together_are_explained() {
    for (link, words) in [
        ("scheme=crank-nicolson", "for Transport only"),
        ("eq=euler&scheme=muscl&riemann=engquist-osher", "for scalar laws only"),
        ("scheme=leapfrog&mesh=adaptive", "uniform mesh only"),
        ("scheme=richtmyer&stepper=rk3", "its own step in time"),
        ("scheme=godunov&riemann=hll", "a flux of its own"),
        ("preset=fitted&stepper=rk2", "a face that moves"),
    ] {
        let opened = Settings::from_link(link).unwrap();
        assert!(
            matches!(&opened.warnings[..], [one] if one.message.contains(words)),
            "{link}: {:?}",
            opened.warnings
        );
        for conflict in opened.settings.conflicts() {
            let mut offered = opened.settings.clone();
            offered.apply(&conflict.offer.1).unwrap();
            assert!(offered.conflicts().is_empty(), "{link}");
        }
    }
}
