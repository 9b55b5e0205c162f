//! How formulas and other values were understood, and where that may not be what was meant.

use mas_formula::number::write_number;
use mas_formula::{Formula, Math};

use super::{Id, Meshes, Settings, Slot, Value, Warning, excerpt};
use crate::motion::Motion;
use crate::remesh::Update;

impl Settings {
    /// `text` typeset as the formula of `key`, with any doubts about it. `None` if it is no such formula.
    #[doc(hidden)]
    pub fn reading(&self, key: &str, text: &str) -> Option<(Math, Vec<Warning>)> {
        let slot = Slot::named(key)?;
        let Ok(Value::Formula(formula)) = slot.key().read(text) else { return None };
        Some((formula.typeset(), self.doubts_about(slot, &formula)))
    }

    /// Warnings about values that are kept, but may not do what was meant.
    #[doc(hidden)]
    pub fn doubts(&self) -> Vec<Warning> {
        let mut doubts = Vec::new();
        for slot in Slot::all() {
            if let Value::Formula(formula) = &self.values[slot] {
                doubts.extend(self.doubts_about(slot, formula));
            }
        }
        doubts.extend(self.idle_motion().map(|why| Warning::new("motion", why)));
        doubts
    }

    /// Why the adaptive run's nodes stand still within a step, although `motion` asks them to move.
    #[doc(hidden)]
    pub fn idle_motion(&self) -> Option<String> {
        let why = if self.motion() == Motion::None || self.meshes() == Meshes::Uniform {
            return None;
        } else if !self.scheme().takes_moving_faces() {
            format!("{} has no flux for a face that moves. Godunov and MUSCL do", self.scheme().label())
        } else if self.update() == Update::Interpolate {
            "it moves the faces between cell averages, and so needs update=conservative".into()
        } else {
            return None;
        };
        Some(format!("motion = {} has no effect: {why}.", self.motion()))
    }

    fn doubts_about(&self, slot: Slot, formula: &Formula) -> Vec<Warning> {
        let (key, mut doubts) = (slot.key().name, Vec::new());
        let mut doubt = |what: String| {
            doubts.push(Warning::new(key, format!("{key} = “{}” {what}.", excerpt(&formula.text))))
        };
        if formula.is_doubtful {
            let reading = excerpt(&formula.typeset().to_string());
            doubt(format!(
                "is read as {reading}. If you meant something else, say it with brackets, as in e^(-2x) or x/(2π)"
            ));
        }
        let domain = (self.xmin(), self.xmax());
        if slot == Id::initial_formula
            && let Some(condition) = formula.idle_condition(domain)
        {
            let (condition, [start, end]) =
                (excerpt(&condition.to_string()), [domain.0, domain.1].map(write_number));
            doubt(format!(
                "has a piece outside the domain: {condition} does not change between {start} and {end}. Set the domain's ends, xmin and xmax, to take it in"
            ));
        }
        doubts
    }
}
