//! The one place that says which runs a link asks for.

use mas_core::Settings;

use super::label::labels;
use super::plan::Plan;

impl Plan {
    /// The runs that these settings ask for. The first on each mesh is that mesh's main run.
    pub fn list(settings: &Settings) -> Vec<Self> {
        let mut plans = Self::on_each_mesh(settings, 1);
        for (number, own) in settings.variants() {
            plans.append(&mut Self::on_each_mesh(&own, number));
        }
        if plans.iter().any(|plan| plan.number > 1) {
            let labels = labels(&plans);
            for (plan, label) in plans.iter_mut().zip(labels) {
                plan.name = format!("“{label}”");
                plan.label = label;
            }
        }
        plans
    }
}
