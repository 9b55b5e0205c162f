//! What a run is to be. This is the one place that says which runs a link asks for.

use mas_core::settings::{Id, KEYS, Meshes};
use mas_core::{Mesh, Settings, Simulation, Update};

use super::further::with_meshes;

/// A label names at most this many settings.
const MOST_NAMED: usize = 3;

#[derive(Clone)]
pub struct Plan {
    /// Its own scheme, cells and so on. The runs of one page share the problem and the end time.
    pub settings: Settings,
    pub mesh: Mesh,
    /// 1 for the main settings, or else the number that its keys have in a link.
    pub number: usize,
    /// In sentences: “uniform”. No two runs of a page have the same.
    pub name: String,
    /// In legends and tables: “Uniform”, or in a comparison “Godunov, 400 cells”.
    pub label: String,
}

impl Plan {
    /// The runs that these settings ask for. The first on each mesh is that mesh's main run.
    pub fn list(settings: &Settings) -> Vec<Self> {
        let mut plans = Self::on_each_mesh(settings, 1);
        for (number, own) in settings.variants() {
            plans.append(&mut Self::on_each_mesh(&own, number));
        }
        if plans[plans.len() - 1].number > 1 {
            for i in 0..plans.len() {
                let mut label = plans[i].differences(&plans);
                if label.is_empty() || plans[..i].iter().any(|other| other.label == label) {
                    let start = if label.is_empty() { "Run " } else { ", run " };
                    label = format!("{label}{start}{}", plans[i].number);
                }
                plans[i].name = format!("“{label}”");
                plans[i].label = label;
            }
        }
        plans
    }

    /// The runs of these settings alone, named for their meshes.
    pub(crate) fn on_each_mesh(settings: &Settings, number: usize) -> Vec<Self> {
        let plan = |&mesh: &Mesh| Self {
            settings: settings.clone(),
            mesh,
            number,
            name: mesh.name().into(),
            label: Self::mesh_label(mesh).into(),
        };
        settings.meshes().list().iter().map(plan).collect()
    }

    pub fn mesh_label(mesh: Mesh) -> &'static str {
        if mesh == Mesh::Uniform { "Uniform" } else { "Adaptive" }
    }

    /// Its own value of each setting that has an effect on it, and that is not the same for all. Of a further
    /// run's settings, only the scheme is named where it follows the main runs.
    fn differences(&self, all: &[Self]) -> String {
        let own_mesh = if self.mesh == Mesh::Uniform { Meshes::Uniform } else { Meshes::Adaptive };
        let alone = with_meshes(&self.settings, own_mesh);
        let mut parts: Vec<String> = Vec::new();
        for key in KEYS {
            let own = self.settings.text(key.name);
            let others = if self.number == 1 || key.id == Id::scheme { all } else { &all[..1] };
            let differs = others.iter().any(|other| other.settings.text(key.name) != own);
            if !differs || key.id == Id::meshes || !key.matters(&alone) {
                continue;
            }
            if parts.len() == MOST_NAMED {
                parts.push("…".into());
                break;
            }
            let value = own.unwrap_or_default();
            match key.id {
                Id::scheme => parts.push(self.settings.scheme().label().into()),
                Id::cells => parts.push(format!("{value} cells")),
                Id::cfl => parts.push(format!("CFL {value}")),
                Id::fixed_step if self.settings.fixed_step().is_none() && self.number == 1 => {}
                _ => parts.push(format!("{} {value}", key.name)),
            }
        }
        if all.iter().any(|other| other.mesh != self.mesh) {
            parts.push(if parts.is_empty() { Self::mesh_label(self.mesh) } else { self.mesh.name() }.into());
        }
        parts.join(", ")
    }

    pub(crate) fn start(&self) -> Simulation {
        Simulation::new(&self.settings, self.mesh)
    }

    /// As `start`, but shares what has been worked out about the problem of `other`, which must be the same.
    pub(crate) fn start_beside(&self, other: &Simulation) -> Simulation {
        let Self { settings, mesh, .. } = self;
        Simulation::of(other.problem(), settings.method(*mesh), settings.end_time())
            .unwrap_or_else(|_| self.start())
    }

    pub(crate) fn has_source(&self) -> bool {
        self.settings.source_formula().is_some()
    }

    pub(crate) fn has_end_values(&self) -> bool {
        self.settings.left_formula().or(self.settings.right_formula()).is_some()
    }

    pub(crate) fn is_system(&self) -> bool {
        self.settings.equation().is_system()
    }

    /// Whether the true solution stays within the range of its data.
    pub(crate) fn has_maximum_principle(&self) -> bool {
        !self.has_source() && !self.is_system()
    }

    /// Whether both the update and the scheme keep mass.
    pub(crate) fn conserves_mass(&self) -> bool {
        self.settings.update() != Update::Interpolate && self.settings.scheme().is_conservative()
    }

    /// Whether the true solution may gain extremes, and so variation.
    pub(crate) fn tv_may_grow(&self) -> bool {
        self.has_source() || self.has_end_values() || self.is_system()
    }

    /// The cell updates of one step. One of a system counts as several.
    pub(crate) fn step_work(&self) -> usize {
        self.settings.cells() * if self.is_system() { 4 } else { 1 }
    }

    /// The steps that take about `budget` cell updates.
    pub(crate) fn steps_for(&self, budget: usize) -> usize {
        (budget / self.step_work()).max(1)
    }
}
