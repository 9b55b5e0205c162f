//! HLL, HLLC and WENO5 on systems, against plain loops written from Toro's formulas and against exact solutions.

mod common;

use std::array::from_fn;

use common::{largest_difference, run, settings};
use mas_core::Mesh::Uniform;
use mas_core::{Simulation, Status};

const N: usize = 40;
const GAMMA: f64 = 1.4;
/// Δt/Δx.
const R: f64 = 0.2;

type State = [f64; 3];

fn velocity_and_pressure([rho, momentum, energy]: State) -> (f64, f64) {
    (momentum / rho, (GAMMA - 1.0) * (energy - 0.5 * momentum * momentum / rho))
}

fn flux(u: State) -> State {
    let (v, p) = velocity_and_pressure(u);
    [u[1], u[1] * v + p, (u[2] + p) * v]
}

/// Einfeldt's, from Roe's means of the velocity and the enthalpy.
fn speeds(left: State, right: State) -> (f64, f64) {
    let ((vl, pl), (vr, pr)) = (velocity_and_pressure(left), velocity_and_pressure(right));
    let mean =
        |a: f64, b: f64| (left[0].sqrt() * a + right[0].sqrt() * b) / (left[0].sqrt() + right[0].sqrt());
    let v = mean(vl, vr);
    let sound =
        ((GAMMA - 1.0) * (mean((left[2] + pl) / left[0], (right[2] + pr) / right[0]) - 0.5 * v * v)).sqrt();
    (
        (vl - (GAMMA * pl / left[0]).sqrt()).min(v - sound),
        (vr + (GAMMA * pr / right[0]).sqrt()).max(v + sound),
    )
}

fn hll(left: State, right: State) -> State {
    let (slow, fast) = speeds(left, right);
    let (slow, fast) = (slow.min(0.0), fast.max(0.0));
    from_fn(|k| {
        (fast * flux(left)[k] - slow * flux(right)[k] + slow * fast * (right[k] - left[k])) / (fast - slow)
    })
}

fn hllc(left: State, right: State) -> State {
    let ((vl, pl), (vr, pr), (sl, sr)) =
        (velocity_and_pressure(left), velocity_and_pressure(right), speeds(left, right));
    let contact =
        (pr - pl + left[1] * (sl - vl) - right[1] * (sr - vr)) / (left[0] * (sl - vl) - right[0] * (sr - vr));
    let (u, v, p, s) = if contact >= 0.0 { (left, vl, pl, sl) } else { (right, vr, pr, sr) };
    if sl >= 0.0 || sr <= 0.0 {
        return flux(u);
    }
    let star = [1.0, contact, u[2] / u[0] + (contact - v) * (contact + p / (u[0] * (s - v)))];
    from_fn(|k| flux(u)[k] + s * (u[0] * (s - v) / (s - contact) * star[k] - u[k]))
}

#[test]
fn hll_and_hllc_follow_their_formulas() {
    for (name, face_flux) in [("hll", hll as fn(State, State) -> State), ("hllc", hllc)] {
        let link = format!(
            "eq=euler&scheme={name}&update=conservative&bc=periodic&v0=1.6sin(2pi x)&n={N}&dt=0.005&tend=0.05"
        );
        let states = |run: &Simulation| -> Vec<State> {
            let components: Vec<&[f64]> = run.state().conserved().collect();
            (0..N).map(|i| from_fn(|k| components[k][i])).collect()
        };
        let mut u = states(&Simulation::new(&settings(&link), Uniform));
        for _ in 0..10 {
            let after = |i: usize| face_flux(u[i % N], u[(i + 1) % N]);
            u = (0..N).map(|i| from_fn(|k| u[i][k] - R * (after(i)[k] - after(i + N - 1)[k]))).collect();
        }
        assert!(largest_difference(&states(&run(&link, Uniform)).concat(), &u.concat()) < 1e-10, "{name}");
    }
}

#[test]
fn hllc_keeps_a_standing_contact_and_hll_smears_it() {
    let [hll, hllc] = ["hll", "hllc"].map(|name| {
        let link = format!("eq=euler&pr=1&scheme={name}&update=conservative&n=50");
        largest_difference(
            Simulation::new(&settings(&link), Uniform).state().u(),
            run(&link, Uniform).state().u(),
        )
    });
    assert!(hll > 0.3 && hllc < 1e-14, "{hll}, {hllc}");
}

#[test]
fn both_run_into_a_vacuum() {
    for problem in ["eq=euler&rhor=0&pr=0&tend=0.05", "eq=shallow-water&hr=0&tend=0.1"] {
        for name in ["hll", "hllc"] {
            let run = run(&format!("{problem}&scheme={name}&update=conservative&cfl=0.9"), Uniform);
            assert_eq!(run.state().status(), Some(Status::Finished), "{problem}, {name}");
            assert!(run.l1_error().unwrap() < 0.03 && run.mass_error().abs() < 1e-13, "{problem}, {name}");
        }
    }
}

#[test]
fn weno5_is_of_fifth_order_on_a_smooth_wave_of_gas() {
    for update in ["interpolate", "conservative"] {
        // After one period the exact solution is the data again.
        let [coarse, fine] = [40, 80].map(|n| {
            let link = format!("eq=euler&scheme=weno5&rho0=1+sin(2pi x)/5&v0=1&p0=1&bc=periodic&tend=1&cfl=0.1&update={update}&n={n}");
            largest_difference(Simulation::new(&settings(&link), Uniform).state().u(), run(&link, Uniform).state().u())
        });
        assert!((coarse / fine).log2() > 4.5, "{update}: {coarse}, {fine}");
    }
}
