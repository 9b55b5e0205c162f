//! The runs behind `solve`: straight to the end, with no history.

use mas_core::{Mesh, Opened, Refused, Settings, Simulation, Status};

use crate::key_table::typed_values;
use crate::log::Log;
use crate::{Data, Outcome, record};

pub struct Solver {
    opened: Opened,
    runs: Vec<(Mesh, Simulation, Option<Log>)>,
}

impl Solver {
    /// Diagnostics measure every step, which makes a run slower.
    pub fn new(link: &str, max_steps: u64, diagnostics: bool) -> Result<Self, Refused> {
        let opened = Settings::from_link(link)?;
        let start = |&mesh: &Mesh| {
            let run = Simulation::new(&opened.settings, mesh).with_max_steps(max_steps);
            let log = diagnostics.then(|| Log::new(&opened.settings, &run));
            (mesh, run, log)
        };
        Ok(Self { runs: opened.settings.meshes().list().iter().map(start).collect(), opened })
    }

    /// Does about `budget` cell updates. Returns false if every run had ended.
    pub fn work(&mut self, budget: usize) -> bool {
        let Some((_, run, log)) = self.runs.iter_mut().find(|(_, run, _)| run.state().status().is_none())
        else {
            return false;
        };
        for _ in 0..(budget / self.opened.settings.cells()).max(1) {
            match log {
                Some(log) => log.step(run),
                None => run.step_before(f64::INFINITY),
            };
        }
        true
    }

    pub fn result(&self) -> Data {
        let on =
            |mesh| self.runs.iter().find(|run| run.0 == mesh).map(|(_, run, log)| outcome(run, log.as_ref()));
        record! {
            settings: typed_values(&self.opened.settings),
            link: self.opened.settings.link(),
            warnings: Data::list(&self.opened.warnings),
            uniform: on(Mesh::Uniform),
            adaptive: on(Mesh::Adaptive),
        }
    }
}

fn outcome(run: &Simulation, log: Option<&Log>) -> Data {
    let (state, x) = (run.state(), run.state().x());
    let exact = run.problem().exact(state.t());
    let Outcome { l1, mass_error, front, exact_front, .. } = Outcome::of(run);
    record! {
        status: state.status().map(Status::name),
        t: state.t(),
        steps: state.steps(),
        nodes: state.nodes().to_vec(),
        exact: exact.map(|exact| x.iter().map(|&x| exact.at(x)).collect::<Vec<f64>>()),
        x: x,
        u: state.u().to_vec(),
        tv: state.tv(),
        maxTv: state.max_tv(),
        maxA: state.max_a(),
        l1: l1,
        massError: mass_error,
        front: front,
        exactFront: exact_front,
        theory: log.map(|log| log.audit.data(log.is_diminishing())),
        series: log.map(|log| log.series.data()),
    }
}
