//! How formulas and other values were understood, and where that may not be what was meant.

use std::collections::BTreeSet;

use mas_formula::number::write_number;
use mas_formula::{Ambiguity, Formula, Math};

use super::range::ambiguities_of_constant;
use super::slot::{MAIN_RUN, Slot};
use super::value::Value;
use super::warning::{excerpt, without_key_names};
use super::{Id, Settings, Warning};

impl Settings {
    /// `text` typeset as the formula or number of `key`, with any warnings about it, worded to stand beside its
    /// field. `None` if it is neither.
    #[doc(hidden)]
    pub fn reading(&self, key: &str, text: &str) -> Option<(Math, Vec<Warning>)> {
        let slot = Slot::named(key)?;
        match self.read(slot, text).ok()? {
            Value::Formula(formula) => {
                // A field shows the normalised text of the formula in use, which knows how it was typed.
                let in_use =
                    self.formula(Slot { run: MAIN_RUN, ..slot }).filter(|in_use| in_use.text == text);
                let remarks = self.formula_remarks(slot, in_use.unwrap_or(&formula));
                Some((formula.typeset(), beside_field(key, &formula.text, &remarks)))
            }
            Value::Number(number) => {
                Some((Math::number(number), beside_field(key, text, &number_remarks(text, number))))
            }
            _ => None,
        }
    }

    /// Warnings about values that are kept, but may not do what was meant.
    #[doc(hidden)]
    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings = Vec::new();
        for (slot, formula) in self.formulas() {
            let remarks = self.formula_remarks(slot, formula);
            warnings.extend(warnings_about(&slot.to_string(), &formula.text, &remarks));
        }
        for (name, text) in self.named_values() {
            if !self.uses_name(&name) {
                let remark = format!("has no effect, since no formula uses {name}");
                warnings.extend(warnings_about(&format!("let.{name}"), &text, &[remark]));
            }
        }
        // A value that the link did not ask for gets no warning, as when the default runs on both meshes.
        for conflict in self.conflicts().iter().filter(|conflict| !self.is_default(conflict.key)) {
            warnings.push(Warning::new(conflict.key.key().name, self.conflict_message(conflict)));
        }
        if let Some(&late) = self.earlier_times().iter().find(|&&time| time > self.end_time()) {
            let message =
                format!("The time {} lies after the end time, so it is not drawn.", write_number(late));
            warnings.push(Warning::new(Id::earlier_times.key().name, message));
        }
        warnings
    }

    fn formula_remarks(&self, slot: Slot, formula: &Formula) -> Vec<String> {
        let mut remarks = ambiguity_remarks(formula.ambiguities(), &formula.typeset().to_string());
        if matches!(slot.id, Id::initial_formula | Id::system_data) {
            remarks.extend(self.outside_piece_remark(formula));
        }
        if slot.key().is_typed_scheme() {
            let own = slot.is_further().then(|| self.of_run(slot.run));
            remarks.extend(own.as_ref().unwrap_or(self).inconsistency(slot.id, formula));
        }
        remarks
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

/// Warnings about the text that a number was read from. They cannot be had later, as only the number is kept.
pub(super) fn number_warnings(key: &str, text: &str, number: f64) -> Vec<Warning> {
    warnings_about(key, text, &number_remarks(text, number))
}

fn number_remarks(text: &str, number: f64) -> Vec<String> {
    ambiguity_remarks(&ambiguities_of_constant(text), &write_number(number))
}

fn beside_field(key: &str, text: &str, remarks: &[String]) -> Vec<Warning> {
    let text = excerpt(text);
    remarks
        .iter()
        .map(|remark| Warning::new(key, format!("“{text}” {}.", without_key_names(remark))))
        .collect()
}

fn warnings_about(key: &str, text: &str, remarks: &[String]) -> Vec<Warning> {
    let text = excerpt(text);
    remarks.iter().map(|remark| Warning::new(key, format!("{key} = “{text}” {remark}."))).collect()
}

/// One remark serves for all the ambiguities that have the same cure, since it shows the whole reading.
fn ambiguity_remarks(ambiguities: &[Ambiguity], reading: &str) -> Vec<String> {
    let reading = excerpt(reading);
    let cures: BTreeSet<&str> = ambiguities.iter().map(|ambiguity| ambiguity.advice()).collect();
    cures.iter().map(|advice| format!("is read as {reading}. {advice}")).collect()
}
