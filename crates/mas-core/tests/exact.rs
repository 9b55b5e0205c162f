//! Exact solutions and the error integral, against closed forms.

mod common;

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
