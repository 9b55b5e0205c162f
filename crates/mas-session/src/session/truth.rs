//! What a student's numbers are measured against.

use std::rc::Rc;

use mas_core::Exact;

use super::Session;
use crate::checking::Measured;

impl Session {
    /// The exact solution at the end time, or else the reference once there is one.
    pub fn truth_for(&self, field: &Measured) -> Option<Rc<Exact>> {
        let stand_in = || self.problem().as_exact(self.reference()?.run.head.state(), field.variable?);
        field.exact.clone().or_else(|| stand_in().map(Rc::new))
    }
}
