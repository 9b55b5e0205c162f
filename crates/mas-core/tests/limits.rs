//! The weaknesses that the docs admit to. If one of these fails, the docs have to change with it.

mod common;

use common::l1;
use mas_core::Mesh::{self, Adaptive, Uniform};

/// The least, the median and the greatest error over the cells within 5% of `cells`.
fn scatter(link: &str, cells: usize, mesh: Mesh) -> [f64; 3] {
    let nearby = cells - cells / 20..=cells + cells / 20;
    let mut errors: Vec<f64> = nearby.map(|n| l1(&format!("{link}&n={n}"), mesh)).collect();
    errors.sort_by(f64::total_cmp);
    [errors[0], errors[errors.len() / 2], errors[errors.len() - 1]]
}

/// Adaptive runs amplify rounding, so the docs' figures are one draw. Another lies within this factor of them.
#[track_caller]
fn assert_within<const N: usize>(factor: f64, measured: [f64; N], documented: [f64; N]) {
    let is_near =
        |(measured, documented): (&f64, f64)| (1.0 / factor..factor).contains(&(measured / documented));
    assert!(measured.iter().zip(documented).all(is_near), "{measured:?}, against {documented:?}");
}

#[test]
fn a_change_of_1e_13_in_the_cfl_number_moves_the_adaptive_error() {
    let links = [0, 1, 2, 3, 4].map(|last_digit| format!("cfl=0.250000000000{last_digit}"));
    let spread = |errors: [f64; 5]| {
        let least = errors.into_iter().fold(f64::INFINITY, f64::min);
        errors.into_iter().fold(0.0, f64::max) / least
    };
    let adaptive = links.each_ref().map(|link| l1(link, Adaptive));
    assert_within(2.0, adaptive, [0.0018; 5]);
    assert!(spread(adaptive) > 1.1, "{adaptive:?}");
    let uniform = links.each_ref().map(|link| l1(link, Uniform));
    assert!(spread(uniform) < 1.0 + 1e-9, "{uniform:?}");
}

#[test]
fn the_default_error_scatters_severalfold_over_nearby_meshes() {
    let errors @ [least, _, greatest] = scatter("eq=burgers", 200, Adaptive);
    assert_within(1.5, errors, [0.00099, 0.0024, 0.0047]);
    assert!(greatest > 3.0 * least, "{errors:?}");
}

#[test]
fn the_mirrored_jump_has_over_twice_the_error() {
    assert_within(1.3, scatter("ul=0&ur=-1", 200, Adaptive), [0.0030, 0.0058, 0.0072]);
}

/// Transport is linear, so its error over the jump's height should not depend on that height.
fn relative_error(method: &str, height: f64, mesh: Mesh) -> f64 {
    l1(&format!("{method}&eq=transport&ul={height}"), mesh) / height
}

#[test]
fn the_papers_estimator_depends_on_the_units_of_u() {
    let relative =
        |height: f64| scatter(&format!("eq=transport&ul={height}"), 200, Adaptive).map(|l1| l1 / height);
    assert_within(1.15, relative(1.0), [0.010, 0.011, 0.011]);
    assert_within(1.15, relative(1000.0), [0.065, 0.070, 0.076]);
}

#[test]
fn the_uniform_mesh_and_arclength_do_not() {
    for (method, mesh, tolerance) in [("preset=none", Uniform, 1e-9), ("preset=sharp", Adaptive, 0.05)] {
        let ratio = relative_error(method, 1000.0, mesh) / relative_error(method, 1.0, mesh);
        assert!((ratio - 1.0).abs() < tolerance, "{method}: {ratio}");
    }
}

#[test]
fn sharp_can_lose_to_the_uniform_mesh_with_two_waves() {
    let link = "preset=sharp&init=box";
    let adaptive = scatter(link, 100, Adaptive);
    let uniform = scatter(link, 100, Uniform);
    assert_within(1.7, adaptive, [0.0032, 0.0042, 0.0084]);
    assert_within(1.01, uniform, [0.0055, 0.0073, 0.0083]);
    assert!((95..=105).map(|n| format!("{link}&n={n}")).any(|link| l1(&link, Adaptive) > l1(&link, Uniform)));
    // The cause is the cap, which lets the shock take the nodes that the fan needs.
    assert_within(1.3, [l1(&format!("{link}&n=100&cap=50"), Adaptive)], [0.0011]);
}
