//! The task that a link sets.

use std::cell::RefCell;
use std::rc::Rc;

use mas_core::settings::Change;
use mas_core::{Ends, Mesh, Motion, Problem, Settings, Simulation};

pub(crate) struct Exercise {
    pub settings: Settings,
    pub problem: Problem,
    /// The earlier times that the student gave, in order.
    pub output_times: Vec<f64>,
    variants: RefCell<Vec<(Change, Option<Rc<Variant>>)>>,
}

/// The link with another scheme or law.
pub(crate) struct Variant {
    pub settings: Settings,
    /// It stays at t = 0, and only lends its scheme.
    pub run: Simulation,
}

impl Exercise {
    pub fn new(settings: &Settings, mut output_times: Vec<f64>) -> Self {
        output_times.sort_by(f64::total_cmp);
        Self {
            settings: settings.clone(),
            problem: Problem::new(settings),
            output_times,
            variants: RefCell::default(),
        }
    }

    /// `None` if the change cannot be made, as when a scheme does not suit the law.
    pub fn variant(&self, change: &Change) -> Option<Rc<Variant>> {
        let mut variants = self.variants.borrow_mut();
        if let Some((_, known)) = variants.iter().find(|(other, _)| other == change) {
            return known.clone();
        }
        let mut settings = self.settings.clone();
        // Riding nodes would rule out most schemes, and play no part on a uniform mesh.
        let is_made = settings.apply(&Change::new().motion(Motion::None).then(change.clone())).is_ok();
        let variant =
            is_made.then(|| Rc::new(Variant { run: Simulation::new(&settings, Mesh::Uniform), settings }));
        variants.push((change.clone(), variant.clone()));
        variant
    }

    pub fn length(&self) -> f64 {
        let (start, end) = self.problem.domain();
        end - start
    }

    pub fn components(&self) -> usize {
        self.problem.variables().len()
    }

    pub fn is_periodic(&self) -> bool {
        self.settings.ends() == Ends::Periodic
    }

    /// Whether there is viscosity or a source.
    pub fn has_terms(&self) -> bool {
        self.settings.viscosity() > 0.0 || self.has_source()
    }

    pub fn has_source(&self) -> bool {
        self.problem.has_source()
    }
}
