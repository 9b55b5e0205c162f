//! How many times less error `preset=fitted` has than uniform MUSCL with as many cells, on seeded problems of each
//! class: `cargo run --release -p mas-core --example gains`. It fails if a goal is missed.
//!
//! `-- SEED` draws other problems, and `-- SEED CLASS` lists those of each class whose name contains `CLASS`.

#[path = "../tests/common/mod.rs"]
mod common;

use std::error::Error;

use common::waves::{self, Inflow};
use fastrand::Rng;
use mas_core::Mesh::{self, Adaptive, Uniform};
use mas_core::{Simulation, Status};

/// The method was tuned on the seed 100.
const SEED: u64 = 2028;
const PROBLEMS: usize = 40;
/// A problem with less error than this is solved to rounding, and would swamp a mean.
const ROUNDING: f64 = 1e-10;
/// Fitting may lose on one problem in so many.
const PROBLEMS_PER_LOSS: usize = 20;

/// The mesh and the cells of the run that stands in where no exact solution is known.
type Reference = (Mesh, usize);

/// No uniform mesh that is quick enough comes as close to a shock as the run that it would judge.
const FOR_SHOCKS: Reference = (Adaptive, 800);
const FINE_UNIFORM: Reference = (Uniform, 3200);

struct Class {
    name: &'static str,
    problem: fn(&mut Rng, usize) -> String,
    reference: Option<Reference>,
    /// The least geometric mean of the gain.
    goal: f64,
}

const fn class(name: &'static str, goal: f64, problem: fn(&mut Rng, usize) -> String) -> Class {
    Class { name, problem, reference: None, goal }
}

impl Class {
    const fn against(self, reference: Reference) -> Self {
        Self { reference: Some(reference), ..self }
    }
}

const CLASSES: [Class; 11] = [
    class("Periodic", 100.0, |random, kind| waves::scalar_data(random, kind) + "&bc=periodic"),
    class("Open ends", 1.0, waves::scalar_data),
    class("Inflow", 50.0, |random, kind| {
        waves::inflow_problem(random, kind / 3, [Inflow::Fan, Inflow::Pulse, Inflow::Smooth][kind % 3])
    }),
    class("Inflow: fans", 20.0, |random, kind| waves::inflow_problem(random, kind, Inflow::Fan)),
    class("Inflow: pulses", 20.0, |random, kind| waves::inflow_problem(random, kind, Inflow::Pulse)),
    class("Inflow: smooth waves", 20.0, |random, kind| waves::inflow_problem(random, kind, Inflow::Smooth)),
    class("Source", 1.0, waves::source_problem).against(FOR_SHOCKS),
    class("Source: on-ramps", 1.0, |random, _| waves::ramp_problem(random)).against(FINE_UNIFORM),
    class("Viscous", 1.0, waves::viscous_problem).against(FINE_UNIFORM),
    class("Systems: Riemann problems", 1.0, waves::riemann_problem),
    class("Systems: other data", 1.0, waves::system_problem).against(FINE_UNIFORM),
];

/// A fitted run against the uniform one.
struct Comparison {
    error: f64,
    gain: f64,
    step_ratio: f64,
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let seed = arguments.next().map_or(Ok(SEED), |seed| seed.parse())?;
    let chosen = arguments.next();
    let is_chosen = |class: &&Class| chosen.as_ref().is_none_or(|part| class.name.contains(part));

    println!("| Class | Solved to rounding | Gain: geometric mean | Least | Worse | Steps over uniform's |");
    println!("|---|--:|--:|--:|--:|--:|");
    let mut missed = Vec::new();
    for class in CLASSES.iter().filter(is_chosen) {
        let mut random = Rng::with_seed(seed);
        let mut comparisons = Vec::new();
        for kind in 0..PROBLEMS {
            let problem = (class.problem)(&mut random, kind);
            let comparison @ Comparison { error, gain, step_ratio } = compare(&problem, class.reference);
            if chosen.is_some() {
                println!("gain {gain:9.2}, error {error:.1e}, steps ×{step_ratio:5.2}: {problem}");
            }
            comparisons.push(comparison);
        }
        if !report(class, &comparisons) {
            missed.push(class.name);
        }
    }
    if missed.is_empty() { Ok(()) } else { Err(format!("Goals missed: {}", missed.join("; ")).into()) }
}

fn finished(problem: &str, mesh: Mesh, cells: usize) -> Simulation {
    let run = common::run(&format!("preset=fitted&{problem}&n={cells}"), mesh);
    assert_eq!(run.state().status(), Some(Status::Finished), "{problem}");
    run
}

fn compare(problem: &str, reference: Option<Reference>) -> Comparison {
    let reference = reference.map(|(mesh, cells)| finished(problem, mesh, cells));
    let [(error, steps), (uniform_error, uniform_steps)] = [Adaptive, Uniform].map(|mesh| {
        let run = finished(problem, mesh, 200);
        let error = match &reference {
            Some(reference) => run.problem().distance(run.state(), reference.state()),
            None => run.l1_error().expect("a class with no reference has exact solutions"),
        };
        (error, run.state().steps() as f64)
    });
    Comparison { error, gain: uniform_error / error, step_ratio: steps / uniform_steps }
}

/// Prints a class's row, and returns whether it meets its goals.
fn report(class: &Class, all: &[Comparison]) -> bool {
    let gains: Vec<f64> = all.iter().filter(|one| one.error > ROUNDING).map(|one| one.gain).collect();
    let step_ratios: Vec<f64> = all.iter().map(|one| one.step_ratio).collect();
    let mean = geometric_mean(&gains);
    let least = gains.iter().copied().fold(f64::INFINITY, f64::min);
    let losses = gains.iter().filter(|&&gain| gain < 1.0).count();
    println!(
        "| {} | {} | {mean:.1} | {least:.2} | {losses} of {} | {:.1} |",
        class.name,
        all.len() - gains.len(),
        all.len(),
        geometric_mean(&step_ratios),
    );
    mean >= class.goal && losses * PROBLEMS_PER_LOSS <= all.len()
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}
