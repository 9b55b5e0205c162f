//! A law that the solver has never heard of, written in this file alone: isothermal gas, with p = c²ρ.

use std::sync::Arc;

use crate::equations::{System, Variable, Vectorised};
use crate::numerics::components::Vector;
use crate::numerics::lanes::Lanes;
use crate::{Ends, Error, Mesh, Method, Problem, Scheme, Simulation, Status, SystemDraft, Update};

const SOUND: f64 = 1.5;

#[derive(Clone)]
struct Isothermal;

impl System for Isothermal {
    type Primitive = Vector<Lanes>;

    const VARIABLES: &[Variable] = &[Variable::DENSITY, Variable::VELOCITY];
    const FLUX_TEXT: &str = "(ρv, ρv² + c²ρ)";

    fn primitive(&self, Vector([rho, momentum, unused]): Vector<Lanes>) -> Vector<Lanes> {
        Vector([rho, momentum / rho, unused])
    }

    fn conserved(&self, Vector([rho, v, unused]): Vector<Lanes>) -> Vector<Lanes> {
        Vector([rho, rho * v, unused])
    }

    fn flux(&self, _: Vector<Lanes>, Vector([rho, v, unused]): Vector<Lanes>) -> Vector<Lanes> {
        Vector([rho * v, rho * (v * v + SOUND * SOUND), unused])
    }

    fn characteristic_speeds(&self, Vector([_, v, unused]): Vector<Lanes>) -> Vector<Lanes> {
        Vector([v - SOUND, v + SOUND, unused])
    }
}

fn isothermal() -> SystemDraft<2> {
    SystemDraft::of(Arc::new(Vectorised(Isothermal)), Ok(()))
}

/// A stream of density 1 that is stopped leaves two shocks. By the jump conditions the density between them is M²,
/// where M − 1/M is the stream's Mach number, and they move out at c/M.
fn density_after_stopping(speed: f64, distance: f64, t: f64) -> f64 {
    let mach = speed / SOUND;
    let m = 0.5 * (mach + (mach * mach + 4.0).sqrt());
    if distance < t * SOUND / m { m * m } else { 1.0 }
}

fn l1_error(problem: &Problem, method: Method, exact: impl Fn(f64) -> f64) -> f64 {
    let mut run = Simulation::of(problem, method, 0.2).unwrap();
    assert_eq!(run.run(), Status::Finished, "{method:?}");
    let line = problem.line(run.state());
    let error_at = |x: f64| {
        let right = line.partition_point(|point| point.0 < x);
        let [(x0, u0), (x1, u1)] = [line[right - 1], line[right]];
        (u0 + (u1 - u0) * (x - x0) / (x1 - x0) - exact(x)).abs()
    };
    (0..20_000).map(|i| error_at((f64::from(i) + 0.5) / 20_000.0)).sum::<f64>() / 20_000.0
}

#[test]
fn colliding_streams_converge_on_both_meshes() {
    let problem = isothermal().starting_from(|x| [1.0, if x <= 0.5 { 0.4 } else { -0.4 }]).unwrap();
    let exact = |x: f64| density_after_stopping(0.4, (x - 0.5).abs(), 0.2);
    for scheme in
        [Scheme::Richtmyer, Scheme::MacCormack, Scheme::LaxFriedrichs, Scheme::Rusanov, Scheme::Muscl]
    {
        for mesh in [Mesh::Uniform, Mesh::Adaptive] {
            let method = Method::paper(scheme).mesh(mesh).pw(0.08).cfl(0.5);
            let [coarse, fine] = [50, 400].map(|cells| l1_error(&problem, method.cells(cells), exact));
            assert!(fine < 0.5 * coarse && fine < 0.03, "{scheme}, {mesh:?}: {coarse} to {fine}");
        }
    }
}

#[test]
fn a_wall_stops_it_and_fitting_sharpens_the_shock() {
    let problem = isothermal().ends(Ends::Wall).starting_from(|_| [1.0, -0.8]).unwrap();
    let errors = [Mesh::Uniform, Mesh::Adaptive].map(|mesh| {
        let mut run = Simulation::of(&problem, Method::fitted().mesh(mesh), 0.2).unwrap();
        assert_eq!(run.run(), Status::Finished);
        assert!(run.mass_error().abs() < 1e-13);
        // The fan from the right wall has not reached the left half.
        let state = run.state();
        let cells = state.nodes().windows(2).zip(state.u()).filter(|(x, _)| x[1] < 0.5);
        cells
            .map(|(x, rho)| {
                (x[1] - x[0]) * (rho - density_after_stopping(0.8, 0.5 * (x[0] + x[1]), 0.2)).abs()
            })
            .sum::<f64>()
    });
    let [uniform, fitted] = errors;
    assert!(uniform < 0.005 && fitted < uniform, "{errors:?}");
}

#[test]
fn a_scheme_that_needs_more_of_it_says_so() {
    let problem = isothermal().starting_from(|_| [1.0, 0.0]).unwrap();
    for scheme in [Scheme::Godunov, Scheme::Roe] {
        let method = Method::paper(scheme).update(Update::Conservative);
        assert_eq!(Simulation::of(&problem, method, 0.2).err(), Some(Error::NoRiemannSolver));
    }
}
