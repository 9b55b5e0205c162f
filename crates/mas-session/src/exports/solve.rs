//! The runs behind `solve`: straight to the end, with no checkpoints.

use mas_core::{Mesh, Opened, Refused, Settings, Simulation};

use super::solution::{Solution, SolvedReference, SolvedRun, Variant, key_values};
use super::stability::SchemeStability;
use super::warning::Warning;
use crate::runs::history::History;
use crate::runs::plan::Plan;
use crate::runs::reference::Refinement;

pub struct Solver {
    opened: Opened,
    runs: Vec<StraightRun>,
    refinement: Option<Refinement>,
    /// Whether the result is to have each scalar run's von Neumann analysis.
    pub analyses_stability: bool,
}

struct StraightRun {
    plan: Plan,
    simulation: Simulation,
    /// Kept only for diagnostics.
    history: Option<History>,
}

impl Solver {
    /// Diagnostics measure every step, which makes a run slower. A reference is made only if it is asked for
    /// and no exact solution is known.
    pub fn new(link: &str, max_steps: u64, diagnostics: bool, reference: bool) -> Result<Self, Refused> {
        let opened = Settings::from_link(link)?;
        let start = |plan: Plan| {
            let simulation = plan.start().with_max_steps(max_steps);
            let history = diagnostics.then(|| History::new(&plan.settings, &simulation));
            StraightRun { plan, simulation, history }
        };
        let runs: Vec<_> = Plan::list(&opened.settings).into_iter().map(start).collect();
        let problem = runs[0].simulation.problem();
        let refinement = if reference { Refinement::if_needed(&opened.settings, problem) } else { None };
        Ok(Self { runs, refinement, opened, analyses_stability: false })
    }

    /// Does about `budget` cell updates. Returns false if every run had ended.
    pub fn work(&mut self, budget: usize) -> bool {
        let Some(run) = self.runs.iter_mut().find(|run| run.simulation.state().status().is_none()) else {
            return self.refinement.as_mut().is_some_and(|refinement| refinement.work(budget));
        };
        for _ in 0..run.plan.steps_for(budget) {
            match &mut run.history {
                Some(history) => history.step(&mut run.simulation),
                None => run.simulation.step_before(f64::INFINITY),
            };
        }
        true
    }

    /// Call it once [`Self::work`] has returned false.
    pub fn result(&self) -> Solution {
        let settings = &self.opened.settings;
        let reference = self.refinement.as_ref().and_then(Refinement::reference);
        let solved = |number: usize, mesh: Mesh| {
            let run = self.runs.iter().find(|run| run.plan.number == number && run.plan.mesh == mesh)?;
            let stability = if self.analyses_stability { SchemeStability::of(&run.simulation) } else { None };
            Some(SolvedRun {
                stability,
                ..SolvedRun::new(&run.plan, &run.simulation, run.history.as_ref(), reference)
            })
        };
        let variants = settings.variants().into_iter().map(|(number, own)| Variant {
            link: own.link(),
            uniform: solved(number, Mesh::Uniform),
            adaptive: solved(number, Mesh::Adaptive),
        });
        Solution {
            settings: key_values(settings),
            link: settings.link(),
            warnings: self.opened.warnings.iter().map(Warning::from).collect(),
            uniform: solved(1, Mesh::Uniform),
            adaptive: solved(1, Mesh::Adaptive),
            variants: variants.collect(),
            reference: reference.map(SolvedReference::new),
        }
    }
}
