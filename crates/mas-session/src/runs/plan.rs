//! What a run is to be.

use mas_core::{Equation, Mesh, Settings, Simulation, Update};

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
    /// The runs of these settings alone, named for their meshes.
    pub(crate) fn on_each_mesh(settings: &Settings, number: usize) -> Vec<Self> {
        let plan = |&mesh: &Mesh| Self {
            settings: settings.clone(),
            mesh,
            number,
            name: mesh.name().into(),
            label: Self::mesh_label(mesh).into(),
        };
        settings.meshes_in_effect().list().iter().map(plan).collect()
    }

    pub fn mesh_label(mesh: Mesh) -> &'static str {
        if mesh == Mesh::Uniform { "Uniform" } else { "Adaptive" }
    }

    pub(crate) fn start(&self) -> Simulation {
        Simulation::new(&self.settings, self.mesh)
    }

    /// As `start`, but shares what has been worked out about the problem of `other`, which must be the same.
    pub(crate) fn start_beside(&self, other: &Simulation) -> Simulation {
        let Self { settings, mesh, .. } = self;
        Simulation::of_custom(
            other.problem(),
            settings.method(*mesh),
            &settings.custom_scheme(),
            settings.end_time(),
        )
        .unwrap_or_else(|_| self.start())
    }

    pub(crate) fn has_source(&self) -> bool {
        self.settings.source_formula().is_some() || !self.settings.system_sources().is_empty()
    }

    pub(crate) fn has_end_values(&self) -> bool {
        let settings = &self.settings;
        let of_system = [settings.system_left_values(), settings.system_right_values()];
        settings.left_formula().or(settings.right_formula()).is_some()
            || of_system.iter().any(|end| !end.is_empty())
    }

    pub(crate) fn is_system(&self) -> bool {
        self.settings.equation().is_system()
    }

    /// Whether it is water or a gas, whose first variable is an amount of it.
    pub(crate) fn is_fluid(&self) -> bool {
        matches!(self.settings.equation(), Equation::ShallowWater | Equation::Euler)
    }

    /// Whether the true solution stays within the range of its data.
    pub fn has_maximum_principle(&self) -> bool {
        !self.has_source() && !self.is_system() && !self.settings.has_varying_flux()
    }

    /// Whether both the update and the scheme keep mass.
    pub(crate) fn conserves_mass(&self) -> bool {
        self.settings.update() != Update::Interpolate && self.settings.is_scheme_conservative()
    }

    /// Whether the true solution may gain extremes, and so variation.
    pub(crate) fn tv_may_grow(&self) -> bool {
        !self.has_maximum_principle() || self.has_end_values()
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
