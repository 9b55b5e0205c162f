//! The wave curves of seeded Riemann problems, against the conditions that define them.

mod common;

use common::{between, settings};
use fastrand::Rng;
use libm::{exp10, pow};
use mas_core::{Branch, CurveKind, Problem, RiemannCurves};

type State = [f64; 3];

#[derive(Clone, Copy, Debug)]
enum Law {
    Water { g: f64 },
    Gas { gamma: f64 },
}

impl Law {
    /// Each conserved variable, with its flux.
    fn balances(self, state: State) -> Vec<(f64, f64)> {
        match (self, state) {
            (Self::Water { g }, [h, v, _]) => vec![(h, h * v), (h * v, h * v * v + 0.5 * g * h * h)],
            (Self::Gas { gamma }, [rho, v, p]) => {
                let energy = p / (gamma - 1.0) + 0.5 * rho * v * v;
                vec![(rho, rho * v), (rho * v, rho * v * v + p), (energy, (energy + p) * v)]
            }
        }
    }

    fn sound(self, [density, _, p]: State) -> f64 {
        match self {
            Self::Water { g } => (g * density).sqrt(),
            Self::Gas { gamma } => (gamma * p / density).sqrt(),
        }
    }

    fn gamma(self) -> f64 {
        match self {
            Self::Water { .. } => 2.0,
            Self::Gas { gamma } => gamma,
        }
    }
}

/// The states have any scale, and jumps of up to a thousandfold. One in ten or so parts into a vacuum.
fn seeded_problems() -> impl Iterator<Item = (Law, Problem, RiemannCurves)> {
    let mut random = Rng::with_seed(5);
    (0..200).map(move |_| {
        let law = if random.bool() {
            Law::Water { g: between(&mut random, 0.5, 20.0) }
        } else {
            Law::Gas { gamma: between(&mut random, 1.1, 3.0) }
        };
        let scales = [(); 2].map(|()| exp10(between(&mut random, -5.0, 5.0)));
        let [left, right] = [(); 2].map(|()| {
            let [density, p] = scales.map(|scale| scale * exp10(between(&mut random, -1.5, 1.5)));
            [density, law.sound([density, 0.0, p]) * between(&mut random, -4.0, 4.0), p]
        });
        let data = move |x: f64| if x < 0.5 { left } else { right };
        let problem = match law {
            Law::Water { g } => Problem::shallow_water(g).starting_from(move |x| [data(x)[0], data(x)[1]]),
            Law::Gas { gamma } => Problem::euler(gamma).starting_from(data),
        };
        let problem = problem.unwrap();
        let curves = problem.riemann_curves().unwrap();
        (law, problem, curves)
    })
}

fn branches_of(curves: &RiemannCurves, kind: CurveKind) -> Vec<Branch> {
    let highest = curves.left[curves.parameter()].max(curves.right[curves.parameter()]);
    let mut branches = curves.branches((-highest, 3.0 * highest));
    branches.retain(|branch| branch.kind == kind);
    assert_eq!(branches.len(), 4);
    assert!(branches.iter().all(|branch| branch.states.len() > 50));
    branches
}

/// The state that a branch starts from, and the sign of c in its family's speed v ± c.
fn start_of(curves: &RiemannCurves, branch: &Branch) -> (State, f64) {
    if branch.is_from_left { (curves.left, -1.0) } else { (curves.right, 1.0) }
}

#[test]
fn a_locus_meets_rankine_hugoniot_and_is_admissible_where_it_meets_laxs_condition() {
    for (law, _, curves) in seeded_problems() {
        for branch in branches_of(&curves, CurveKind::HugoniotLocus) {
            let (ahead, sign) = start_of(&curves, &branch);
            for &behind in &branch.states[1..] {
                let pairs: Vec<_> = law.balances(ahead).into_iter().zip(law.balances(behind)).collect();
                let ((mass, mass_flux), (other_mass, other_flux)) = pairs[0];
                let speed = (other_flux - mass_flux) / (other_mass - mass);
                for ((u, f), (other_u, other_f)) in pairs {
                    let size = f.abs() + other_f.abs() + (speed * u).abs() + (speed * other_u).abs();
                    assert!((other_f - f - speed * (other_u - u)).abs() < 1e-10 * size, "{law:?} {behind:?}");
                }
                let lead = |state: State| sign * (state[1] + sign * law.sound(state) - speed);
                let converges = lead(behind) > 0.0 && lead(ahead) < 0.0;
                let diverges = lead(behind) < 0.0 && lead(ahead) > 0.0;
                assert!(if branch.is_admissible { converges } else { diverges }, "{law:?} {behind:?}");
            }
        }
    }
}

#[test]
fn an_integral_curve_keeps_the_riemann_invariants_and_is_admissible_where_its_fan_spreads() {
    for (law, _, curves) in seeded_problems() {
        for branch in branches_of(&curves, CurveKind::IntegralCurve) {
            let (ahead, sign) = start_of(&curves, &branch);
            let escape = |state: State| 2.0 * law.sound(state) / (law.gamma() - 1.0);
            let invariant = |state: State| state[1] - sign * escape(state);
            let entropy = |[rho, _, p]: State| p / pow(rho, law.gamma());
            let outward_speed = |state: State| sign * state[1] + law.sound(state);
            for &behind in branch.states[1..].iter().filter(|state| state[0] > 0.0) {
                let drift = invariant(behind) - invariant(ahead);
                assert!(drift.abs() < 1e-12 * (escape(ahead) + escape(behind)), "{law:?} {behind:?}");
                if let Law::Gas { .. } = law {
                    assert!((entropy(behind) / entropy(ahead) - 1.0).abs() < 1e-12);
                }
                assert_eq!(outward_speed(behind) < outward_speed(ahead), branch.is_admissible);
            }
        }
    }
}

#[test]
fn the_admissible_curves_cross_at_the_exact_middle_state_unless_a_vacuum_opens() {
    let mut vacuums = 0;
    for (law, problem, curves) in seeded_problems() {
        let escape = |state: State| 2.0 * law.sound(state) / (law.gamma() - 1.0);
        let closing_speed = escape(curves.left) + escape(curves.right) + curves.left[1] - curves.right[1];
        assert_eq!(curves.middle.is_empty(), closing_speed <= 0.0, "{law:?}");
        let (Some(first), Some(last)) = (curves.middle.first(), curves.middle.last()) else {
            vacuums += 1;
            continue;
        };
        let speed_scale = escape(curves.left) + escape(curves.right);
        let height = first.state[curves.parameter()];
        let mut reaching = curves.branches((height, height));
        reaching.retain(|branch| branch.is_admissible);
        assert_eq!(reaching.len(), 2);
        for (branch, plateau) in reaching.iter().zip([first, last]) {
            let end = branch.states[branch.states.len() - 1];
            let speed = 0.5 * (plateau.speeds.0 + plateau.speeds.1);
            let t = 0.1 / speed.abs();
            for variable in 0..problem.variables().len() {
                let exact = problem.exact_field(t, variable).unwrap().at(0.5 + speed * t);
                let tolerance = 1e-9 * if variable == 1 { speed_scale } else { exact };
                assert!((end[variable] - exact).abs() < tolerance, "{law:?}: {end:?} and {exact}");
                assert!((plateau.state[variable] - exact).abs() < tolerance, "{law:?}: {plateau:?}");
            }
        }
    }
    assert!((5..60).contains(&vacuums), "{vacuums}");
}

#[test]
fn the_curves_of_sound_are_its_eigenvectors_and_cross_at_the_middle_state() {
    let mut random = Rng::with_seed(8);
    for _ in 0..50 {
        let [bulk, density] = [(); 2].map(|()| exp10(between(&mut random, -2.0, 2.0)));
        let [pl, vl, pr, vr] = [(); 4].map(|()| between(&mut random, -3.0, 3.0));
        let data = move |x: f64| if x < 0.5 { [pl, vl] } else { [pr, vr] };
        let curves = Problem::acoustics(bulk, density).starting_from(data).unwrap().riemann_curves().unwrap();
        let is_near = |a: f64, b: f64| (a - b).abs() < 1e-9;

        let branches = curves.branches((-4.0, 4.0));
        assert_eq!(branches.len(), 4);
        for branch in branches {
            let ([p_ahead, v_ahead, _], sign) = start_of(&curves, &branch);
            let speed = sign * (bulk / density).sqrt();
            assert!(branch.is_admissible && branch.states[branch.states.len() - 1][0].abs() == 4.0);
            for [p, v, _] in branch.states {
                assert!(is_near(bulk * (v - v_ahead), speed * (p - p_ahead)));
            }
        }
        let impedance = (bulk * density).sqrt();
        let [p, v, _] = curves.middle[0].state;
        assert!(is_near(p, 0.5 * (pl + pr - impedance * (vr - vl))));
        assert!(is_near(v, 0.5 * (vl + vr - (pr - pl) / impedance)));
    }
}

#[test]
fn a_dry_bed_has_no_curves_and_other_data_has_none_at_all() {
    let curves_of = |link: &str| Problem::new(&settings(link)).riemann_curves();
    for link in ["eq=shallow-water&hr=0", "eq=euler&rhor=0&pr=0"] {
        let curves = curves_of(link).unwrap();
        let branches = curves.branches((0.0, 5.0));
        assert!(curves.middle.is_empty() && branches.len() == 4, "{link}");
        assert!(branches.iter().all(|branch| branch.is_from_left), "{link}");
    }
    for link in ["", "eq=shallow-water&h0=2+sin(x)", "eq=euler&bc=periodic", "eq=euler&bc=wall&vl=1"] {
        assert!(curves_of(link).is_none(), "{link}");
    }
}
