//! How formulas and other values were understood, and where that may not be what was meant.

use mas_formula::number::write_number;
use mas_formula::{Formula, Math};

use super::slot::Slot;
use super::value::Value;
use super::warning::excerpt;
use super::{Id, Meshes, Settings, Warning};
use crate::motion::Motion;
use crate::remesh::Update;

impl Settings {
    /// `text` typeset as the formula of `key`, with any warnings about it. `None` if it is no such formula.
    #[doc(hidden)]
    pub fn reading(&self, key: &str, text: &str) -> Option<(Math, Vec<Warning>)> {
        let slot = Slot::named(key)?;
        let Ok(Value::Formula(formula)) = slot.key().read(text) else { return None };
        Some((formula.typeset(), self.formula_warnings(slot.id, &formula)))
    }

    /// Warnings about values that are kept, but may not do what was meant.
    #[doc(hidden)]
    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings = Vec::new();
        for slot in Slot::all() {
            if let Value::Formula(formula) = &self.values[slot] {
                warnings.extend(self.formula_warnings(slot.id, formula));
            }
        }
        if let Some(message) = self.idle_motion() {
            warnings.push(Warning::new(Id::motion.key().name, message));
        }
        warnings
    }

    /// Why the adaptive run's nodes stand still within a step, although `motion` asks them to move.
    #[doc(hidden)]
    pub fn idle_motion(&self) -> Option<String> {
        if self.motion() == Motion::None || self.meshes() == Meshes::Uniform {
            return None;
        }
        let reason = if !self.scheme().takes_moving_faces() {
            format!("{} has no flux for a face that moves. Godunov and MUSCL do", self.scheme().label())
        } else if self.update() == Update::Interpolate {
            "it moves the faces between cell averages, and so needs update=conservative".into()
        } else {
            return None;
        };
        Some(format!("motion = {} has no effect: {reason}.", self.motion()))
    }

    fn formula_warnings(&self, id: Id, formula: &Formula) -> Vec<Warning> {
        let mut remarks = Vec::new();
        remarks.extend(ambiguity_remark(formula));
        if id == Id::initial_formula {
            remarks.extend(self.outside_piece_remark(formula));
        }
        let key = id.key().name;
        let text = excerpt(&formula.text);
        remarks.iter().map(|remark| Warning::new(key, format!("{key} = “{text}” {remark}."))).collect()
    }

    fn outside_piece_remark(&self, formula: &Formula) -> Option<String> {
        let condition = formula.condition_outside((self.xmin(), self.xmax()))?;
        let condition = excerpt(&condition.to_string());
        let start = write_number(self.xmin());
        let end = write_number(self.xmax());
        Some(format!(
            "has a piece outside the domain: {condition} does not change between {start} and {end}. \
             Set the domain's ends, xmin and xmax, to take it in"
        ))
    }
}

/// One remark serves for all of a formula's ambiguities, since it shows the whole reading.
fn ambiguity_remark(formula: &Formula) -> Option<String> {
    if formula.ambiguities().is_empty() {
        return None;
    }
    let reading = excerpt(&formula.typeset().to_string());
    Some(format!(
        "is read as {reading}. If you meant something else, say it with brackets, as in e^(-2x) or x/(2π)"
    ))
}
