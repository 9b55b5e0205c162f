//! Single steps from states that no link gives.

use std::sync::Arc;

use fastrand::Rng;
use serde_json::Value;

use mas_formula::Formula;

use crate::equations::{Equation, Equations, ScalarLaw};
use crate::grid::Limiter;
use crate::numerics::interval::Interval;
use crate::numerics::scan::spaced;
use crate::problem::{Ends, Initial, Problem, Profile, Statement};
use crate::remesh::{Estimator, Rule, Update};
use crate::scheme::{Assembly, Scheme};
use crate::simulation::state::Progress;
use crate::simulation::{Mesh, Method, Simulation, State, Status, StepTrace};
use crate::solution::{Nodes, Solution};

fn solution(nodes: &[f64], u: &[f64]) -> Solution {
    Solution { values: u.into(), ..Solution::zero(Nodes::new(nodes.into()), u.len(), 1) }
}

fn range(values: &[f64]) -> (f64, f64) {
    Interval::of(values).ends()
}

/// The custom flux is u³/3.
fn law_of(equation: Equation) -> Arc<dyn Equations> {
    let flux = equation.scalar_flux().unwrap_or_else(|| {
        Arc::new(crate::equations::TypedFlux::new(Formula::parse("u^3/3", &["u"]).unwrap().into()))
    });
    Arc::new(ScalarLaw::new(flux))
}

/// A jump between two levels.
fn jump(equation: Equation, levels: [f64; 2], ends: Ends) -> Problem {
    let profile = Profile::new(Initial::Jump.curve(levels, 0.5, ends), 1000.0);
    Problem::pose(Statement { ends, ..Statement::of(law_of(equation)) }, vec![profile.into()], 0.0)
}

fn unit_jump(equation: Equation) -> Problem {
    jump(equation, [1.0, 0.0], Ends::Open)
}

fn starting_from(problem: &Problem, method: Method, nodes: &[f64], u: &[f64]) -> Simulation {
    let mut simulation = Simulation::of(problem, method.cells(nodes.len() - 1), 0.3).unwrap();
    assert!(simulation.restore(&State::new(problem, solution(nodes, u), Progress::default())));
    simulation
}

fn named<Choice: Copy + ToString>(all: &[Choice], name: &Value) -> Choice {
    *all.iter().find(|choice| *name == choice.to_string()).unwrap()
}

fn numbers(value: &Value) -> Vec<f64> {
    let list = value.as_array().cloned().unwrap_or_else(|| vec![value.clone()]);
    list.iter().map(|number| number.as_f64().unwrap()).collect()
}

#[test]
fn steps_agree_with_a_separate_implementation() {
    let vectors: Value = serde_json::from_str(include_str!("../../../tests/data/steps.json")).unwrap();
    let cases = vectors["cases"].as_array().unwrap();
    assert_eq!(cases.len(), 18);
    for case in cases {
        let setup = &case["settings"];
        let mut method = Method::paper(named(Scheme::ALL, &setup["scheme"]));
        for (key, value) in setup.as_object().unwrap() {
            method = match &**key {
                "eq" | "scheme" => method,
                "rule" => method.rule(named(Rule::ALL, value)),
                "cfl" => method.cfl(numbers(value)[0]),
                "pw" => method.pw(numbers(value)[0]),
                "floor" => method.floor(numbers(value)[0]),
                "margin" => method.margin(numbers(value)[0]),
                "nudge" => method.nudge(numbers(value)[0]),
                _ => panic!("{key}"),
            };
        }
        let problem = unit_jump(named(Equation::ALL, &setup["eq"]));
        let mut run = starting_from(&problem, method, &numbers(&vectors["x"]), &numbers(&vectors["u"]));
        let StepTrace { remesh, updated, report, .. } = run.traced_step().unwrap();
        let results: [(&str, &[f64]); 7] = [
            ("c", &[run.method.constant()]),
            ("estimator", &remesh.unwrap().estimator),
            ("new_x", run.state.nodes()),
            ("new_u", updated.u()),
            ("max_a", &[report.max_a]),
            ("dt", &[report.dt]),
            ("evolved_interior", &run.state.u()[1..run.state.u().len() - 1]),
        ];
        for (name, ours) in results {
            let theirs = numbers(&case[name]);
            let size = theirs.iter().fold(0.0, |size: f64, value| size.max(value.abs()));
            assert_eq!(ours.len(), theirs.len());
            for (ours, theirs) in ours.iter().zip(theirs) {
                assert!((ours - theirs).abs() <= 1e-12 * size, "{setup} {name}: {ours} against {theirs}");
            }
        }
    }
}

/// Cells whose sizes differ up to a thousandfold.
fn random_mesh(random: &mut Rng) -> Vec<f64> {
    let mut nodes = vec![0.0];
    for _ in 0..random.usize(10..60) {
        nodes.push(nodes[nodes.len() - 1] + libm::exp10(-3.0 * random.f64()));
    }
    nodes.iter().map(|x| x / nodes[nodes.len() - 1]).collect()
}

/// Noise with flat stretches.
fn random_values(random: &mut Rng, count: usize) -> Vec<f64> {
    let mut value = 0.3;
    let mut next = || {
        value = if random.u8(..4) == 0 { value } else { 2.0 * random.f64() - 1.0 };
        value
    };
    (0..count).map(|_| next()).collect()
}

fn random_method(random: &mut Rng) -> (Equation, Method) {
    let equation = *random.choice(&Equation::ALL[..=Equation::Custom as usize]).unwrap();
    let law = law_of(equation);
    let can_run = |scheme: &&Scheme| {
        scheme.takes_adaptive_mesh() && Assembly::plain(**scheme).check_suits(&*law).is_ok()
    };
    let scheme = *random.choice(Scheme::ALL.iter().filter(can_run).collect::<Vec<_>>()).unwrap();
    let rule = *random.choice(Rule::ALL).unwrap();
    (equation, Method::paper(scheme).rule(rule).cfl(0.01 + 0.99 * random.f64()).pw(0.3 * random.f64()))
}

#[test]
fn a_remesh_keeps_the_nodes_in_order_and_never_raises_tv() {
    let mut random = Rng::with_seed(2);
    for _ in 0..3000 {
        let (setup @ (equation, method), nodes) = (random_method(&mut random), random_mesh(&mut random));
        let u = random_values(&mut random, nodes.len());
        let mut run = starting_from(&unit_jump(equation), method, &nodes, &u);
        assert!(run.step_before(1.0), "{setup:?}");
        let new = run.state.nodes();
        assert!(new.windows(2).all(|pair| pair[0] < pair[1]), "{setup:?}");
        assert_eq!((new[0], new[new.len() - 1]), (0.0, 1.0));
        assert!(
            solution(new, run.stages.grid.first()).total_variation(false)
                <= solution(&nodes, &u).total_variation(false) + 1e-13,
            "{setup:?}"
        );
        if run.method.adaptation.rule == Rule::Squeeze {
            assert!(run.state.max_a() < 1.0, "{setup:?}");
        }
    }
}

#[test]
fn constants_stay_exact() {
    let mut random = Rng::with_seed(3);
    for _ in 0..1000 {
        let (nodes, value) = (random_mesh(&mut random), 4.0 * random.f64() - 2.0);
        let setup @ (equation, method) = random_method(&mut random);
        let mesh = random.choice([Mesh::Uniform, Mesh::Adaptive]).unwrap();
        let mut run = starting_from(
            &jump(equation, [value; 2], Ends::Open),
            method.mesh(mesh),
            &nodes,
            &vec![value; nodes.len()],
        );
        assert!(run.step_before(1.0));
        assert_eq!(run.state.u(), vec![value; nodes.len()], "{setup:?}");
    }
}

#[test]
fn every_proved_constant_meets_the_evolution_requirement() {
    let mut random = Rng::with_seed(4);
    for _ in 0..12_000 {
        let (setup @ (equation, method), mut nodes) = (random_method(&mut random), random_mesh(&mut random));
        if !method.is_constant_proved() {
            continue;
        } else if random.bool() {
            nodes = spaced(0.0, 1.0, nodes.len() - 1).collect(); // Every cell is then at the CFL limit.
        }
        let u = random_values(&mut random, nodes.len());
        let mut run = starting_from(&unit_jump(equation), method.mesh(Mesh::Uniform), &nodes, &u);
        assert!(run.step_before(1.0));
        let mut needed: f64 = 0.0;
        for (old, new) in u.windows(3).zip(&run.state.u()[1..]) {
            let (change, jump) = ((new - old[1]).abs(), (old[1] - old[0]).abs().max((old[2] - old[1]).abs()));
            assert!(change <= run.method.constant() * jump + 1e-14, "{setup:?}");
            needed = needed.max(change / jump);
        }
        assert!((run.report().unwrap().needed_constant - needed).abs() < 1e-9, "{setup:?}");
    }
}

#[test]
fn richtmyer_and_maccormack_are_lax_wendroff_for_transport() {
    let nodes: Vec<f64> = spaced(0.0, 1.0, 40).collect();
    let u = random_values(&mut Rng::with_seed(5), nodes.len());
    for scheme in [Scheme::Richtmyer, Scheme::MacCormack] {
        let method = Method::paper(scheme).mesh(Mesh::Uniform).cfl(0.7);
        let mut run = starting_from(&unit_jump(Equation::Transport), method, &nodes, &u);
        run.step();
        for (old, new) in u.windows(3).zip(&run.state.u()[1..]) {
            let expected = old[1] - 0.35 * (old[2] - old[0]) + 0.245 * (old[2] - 2.0 * old[1] + old[0]);
            assert!((new - expected).abs() < 1e-13, "{scheme}");
        }
    }
}

#[test]
fn richtmyer_and_maccormack_converge_at_second_order() {
    let bump = |x: f64| libm::exp(-200.0 * (x - 0.35) * (x - 0.35));
    for scheme in [Scheme::Richtmyer, Scheme::MacCormack] {
        let error = |cells: usize| {
            let nodes: Vec<f64> = spaced(0.0, 1.0, cells).collect();
            let u: Vec<f64> = nodes.iter().map(|&x| bump(x)).collect();
            let problem = jump(Equation::Transport, [0.0; 2], Ends::Open);
            let mut run = starting_from(&problem, Method::paper(scheme).mesh(Mesh::Uniform), &nodes, &u);
            run.initial_tv = 2.0;
            assert_eq!(run.run(), Status::Finished);
            nodes.iter().zip(run.state.u()).map(|(x, u)| (u - bump(x - 0.3)).abs()).sum::<f64>()
                / cells as f64
        };
        let order = (error(400) / error(800)).log2();
        assert!((order - 2.0).abs() < 0.05, "{scheme}: {order}");
    }
}

#[test]
fn the_remap_keeps_mass_and_makes_no_new_extreme() {
    let mut random = Rng::with_seed(11);
    for _ in 0..3000 {
        let nodes = random_mesh(&mut random);
        let u = random_values(&mut random, nodes.len() - 1);
        let (limiter, ends) =
            (random.choice(Limiter::ALL).unwrap(), random.choice(&[Ends::Open, Ends::Periodic]).unwrap());
        let estimator = random.choice(Estimator::ALL).unwrap();
        let method = Method::paper(Scheme::Richtmyer).update(Update::Conservative);
        let setup @ (_, method) = (ends, method.remap(*limiter).estimator(*estimator));
        let mut run = starting_from(&jump(Equation::Burgers, [1.0, 0.0], *ends), method, &nodes, &u);
        assert!(run.remesh());
        let (new, periodic) = (&run.state, run.problem.periodic);
        let mass =
            |nodes: &[f64], u: &[f64]| nodes.windows(2).zip(u).map(|(x, u)| u * (x[1] - x[0])).sum::<f64>();
        assert!((mass(new.nodes(), new.u()) - mass(&nodes, &u)).abs() < 1e-15, "{setup:?}");
        let (old_range, new_range) = (range(&u), range(new.u()));
        assert!(new_range.0 >= old_range.0 - 1e-15 && new_range.1 <= old_range.1 + 1e-15, "{setup:?}");
        for (x, value) in new.nodes().windows(2).zip(new.u()) {
            // The old cells that it covers, and one more on each side.
            let first = nodes.partition_point(|&node| node <= x[0]) + u.len() - 2;
            let last = nodes.partition_point(|&node| node < x[1]) + u.len();
            let (low, high) = range(&(first..=last).map(|cell| u[cell % u.len()]).collect::<Vec<_>>());
            assert!((low - 1e-15..=high + 1e-15).contains(value), "{setup:?}");
        }
        if *limiter == Limiter::Minmod {
            assert!(
                new.solution.total_variation(periodic)
                    <= solution(&nodes, &u).total_variation(periodic) + 1e-13,
                "{setup:?}"
            );
        }
    }
}
