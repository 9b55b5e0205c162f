//! The paper's recursion and bounds, against its worked steps and its printed formulas.

mod common;

use common::between;
use fastrand::Rng;
use mas_core::theory::{Coupling, Extremes};

fn after(coupling: Coupling, increases: &[f64]) -> Extremes {
    let mut extremes = Extremes::new(coupling, increases.len());
    increases.iter().for_each(|&increase| extremes.advance(increase));
    extremes
}

fn assert_close(ours: &[f64], expected: &[f64]) {
    assert_eq!(ours.len(), expected.len());
    assert!(ours.iter().zip(expected).all(|(a, b)| (a - b).abs() <= 1e-12 * b), "{ours:?}, {expected:?}");
}

/// A coupling inside the region, M, and increases of at most C·M.
fn random_case(random: &mut Rng) -> (Coupling, f64, Vec<f64>) {
    let (c, size) = (between(random, 0.01, 4.0), between(random, 0.1, 10.0));
    let increases = (0..random.usize(1..40)).map(|_| c * size * (1.5 * random.f64()).min(1.0)).collect();
    (Coupling::new(between(random, 0.01, 0.999) / (1.0 + 3.0 * c), c), size, increases)
}

/// The paper's sum over l, term by term, from `first` on.
fn printed_closed_form(
    Coupling { lambda, constant, .. }: Coupling,
    a: &[f64],
    m: usize,
    first: usize,
) -> f64 {
    let binomial = |l: usize| (1..m).map(|i| (l + 1 - i) as f64 / i as f64).product::<f64>();
    let term = |l: usize| {
        binomial(l) * (lambda + 2.0 * lambda * constant).powi((l + 1 - m) as i32) * a[a.len() - 1 - l]
    };
    lambda.powi(m as i32) * constant.powi(m as i32 - 1) * (first..a.len()).map(term).sum::<f64>()
}

#[test]
fn the_recursion_gives_the_worked_steps() {
    let (l, c, a @ [a1, a2, a3]) = (0.3, 0.7, [0.5, 0.2, 0.4]);
    let (coupling, g) = (Coupling::new(l, c), 1.0 + 2.0 * c);
    assert_close(after(coupling, &a[..1]).recursion(), &[l * a1]);
    assert_close(after(coupling, &a[..2]).recursion(), &[l * l * g * a1 + l * a2, l * l * c * a1]);
    let first = l * l * l * g * g * a1 + l * l * g * a2 + l * a3;
    let second = l * l * l * c * (2.0 + 3.0 * c) * a1 + l * l * c * a2;
    assert_close(after(coupling, &a).recursion(), &[first, second, l * l * l * c * c * a1]);

    // Slip 1: what the paper prints for E₂³ is the closed form, which is larger.
    let printed = l * l * l * 2.0 * c * g * a1 + l * l * c * a2;
    assert_close(&after(coupling, &a).closed_form()[1..2], &[printed]);
    assert!(printed > 1.05 * second);
}

#[test]
fn the_bounds_are_ordered() {
    let mut random = Rng::with_seed(7);
    for _ in 0..3000 {
        let (coupling, size, increases) = random_case(&mut random);
        let extremes = after(coupling, &increases);
        let printed: Vec<f64> =
            (1..=increases.len()).map(|m| printed_closed_form(coupling, &increases, m, m - 1)).collect();
        assert_close(extremes.closed_form(), &printed);
        assert_close(&[extremes.total_contribution()], &[printed.iter().sum()]);
        for (i, (recursion, closed)) in extremes.recursion().iter().zip(printed).enumerate() {
            assert!(*recursion <= closed * (1.0 + 1e-12));
            assert!(closed <= coupling.uniform_bound(i + 1, size).unwrap() * (1.0 + 1e-12));
        }
        assert!(extremes.recursion().is_sorted_by(|a, b| a >= b));
        let (first, second) = (coupling.first_bound(size).unwrap(), coupling.second_bound(size).unwrap());
        assert!(2.0 * extremes.total_contribution() <= second * (1.0 + 1e-12) && second < first);
        assert_eq!(second < 0.5 * first, coupling.lambda * (1.0 + 4.0 * coupling.constant) < 1.0);
    }
}

#[test]
fn the_contribution_dies_out_if_the_increases_have_a_finite_sum() {
    let mut random = Rng::with_seed(8);
    for _ in 0..100 {
        let (coupling, size, _) = random_case(&mut random);
        let [mut summable, mut constant] = [(); 2].map(|()| Extremes::new(coupling, 1));
        for k in 1..50_000 {
            summable.advance(coupling.constant * size / f64::from(k).powi(2));
            constant.advance(coupling.constant * size);
        }
        let bound = coupling.second_bound(size).unwrap();
        assert!(summable.total_contribution() < 1e-9 * bound);
        assert!((2.0 * constant.total_contribution() / bound - 1.0).abs() < 1e-9, "B₂ is sharp");
    }
}

#[test]
fn slip_2_the_closed_form_is_exact_only_for_the_first_extreme_and_the_newest() {
    let extremes = after(Coupling::new(0.3, 0.5), &[0.5; 6]);
    let is_equal = |m: usize| extremes.closed_form()[m] < extremes.recursion()[m] * (1.0 + 1e-12);
    assert_eq!([0, 1, 2, 3, 4, 5].map(is_equal), [true, false, false, false, false, true]);
}

#[test]
fn slip_3_the_sum_over_j_is_no_bound_on_the_first_extreme() {
    let (coupling, a) = (Coupling::new(0.3, 0.5), [0.5, 0.1, 0.4]);
    let over_j = printed_closed_form(coupling, &a, 1, 1);
    assert_close(&after(coupling, &a).recursion()[..1], &[over_j + 0.3 * a[2]]);
}

#[test]
fn slip_4_the_first_bound_sums_from_m_equal_to_0() {
    let (coupling, size) = (Coupling::new(0.3, 0.5), 1.7);
    let from =
        |start: usize| 2.0 * (start..200).map(|m| coupling.uniform_bound(m, size).unwrap()).sum::<f64>();
    let (first, second) = (coupling.first_bound(size).unwrap(), coupling.second_bound(size).unwrap());
    assert_close(&[first, second, first], &[from(0), from(1), second + 2.0 * size]);
}

#[test]
fn slip_5_result_1_fails_under_its_printed_condition() {
    let coupling = Coupling::new(0.45, 0.5);
    assert!(coupling.uniform_bound(1, 1.0).is_some(), "λ + 2λC < 1");
    assert_eq!((coupling.first_bound(1.0), coupling.second_bound(1.0)), (None, None));
    let extremes = after(coupling, &[0.5; 500]);
    assert!(extremes.total_contribution() > 1e10);
    // The recursion itself does settle there, at λa(1 − λ − λC)/(1 − λ − 2λC)².
    assert_close(&[extremes.recursion().iter().sum()], &[0.225 * 0.325 / 0.01]);
}

#[test]
fn slip_6_the_increase_changes_the_extreme_that_defines_it() {
    let coupling = Coupling::new(0.3, 0.5);
    let ours = Extremes::new(coupling, 1).increase(1.0);
    assert_eq!(ours, 0.5, "a₁ = C·â₁, as in the paper's first worked step");
    let by_the_definition = 0.5 * (1.0 - 2.0 * after(coupling, &[ours]).recursion()[0]);
    assert_close(&[by_the_definition], &[0.35]);
}
