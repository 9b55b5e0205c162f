//! The keys of a typed system: `vars`, and a formula of each kind for each variable, such as `flux.h`.
//!
//! They make sense only together, so a link or a form has them taken as a whole, or not at all.

use std::sync::Arc;

use mas_formula::number::{rounded, write_number};
use mas_formula::{Formula, NamedValue, list_in_words};

use super::family::Name;
use super::slot::Slot;
use super::value::Value;
use super::{Id, Kind, Settings};
use crate::equations::{Equation, TypedSystem, Variable, variables_named};
use crate::error::{Error, Function};
use crate::numerics::profile::Curve;
use crate::problem::{Ends, LARGEST_DATA, check_hyperbolic};

pub(super) const SYSTEM_KEYS: [Id; 6] = [
    Id::variable_names,
    Id::system_fluxes,
    Id::system_data,
    Id::system_sources,
    Id::system_left_values,
    Id::system_right_values,
];
pub(super) const END_VALUE_KEYS: [Id; 2] = [Id::system_left_values, Id::system_right_values];

/// What `eq=system` poses until it is given variables: a dam break in shallow water.
const EXAMPLE: [(&str, &str); 4] =
    [("vars", "h;m"), ("flux.h", "m"), ("flux.m", "m^2/h+h^2/2"), ("u0.h", "x<0.5?3:1")];

/// Why a typed system cannot be run.
pub(super) struct SystemFault {
    /// The formula that is wrong or missing, unless the fault lies between several.
    pub slot: Option<Slot>,
    pub cause: String,
}

impl Settings {
    /// Whether the law is a system with variables of the user's own.
    #[doc(hidden)]
    pub fn is_typed_system(&self) -> bool {
        self.values[Id::variable_names] != Value::Unset
    }

    /// The law's variables.
    #[doc(hidden)]
    pub fn variables(&self) -> Vec<Variable> {
        if self.is_typed_system() {
            variables_named(&Vec::from_iter(self.variable_names().iter().map(String::as_str)))
        } else {
            self.equation().variables().into()
        }
    }

    /// These settings with other variables, if `text` names some. They serve only to read a formula that is typed for
    /// those, and may break constraints.
    #[doc(hidden)]
    pub fn with_variables_declared(&self, text: &str) -> Option<Self> {
        let slot = Id::variable_names.into();
        let mut declared = self.clone();
        declared.assign(slot, self.read(slot, text).ok()?);
        Some(declared)
    }

    /// The key and the text of each formula of a typed system.
    #[doc(hidden)]
    pub fn system_formulas(&self) -> Vec<(String, String)> {
        let own = self.formulas().filter(|(slot, _)| slot.key().is_of_typed_system());
        own.map(|(slot, formula)| (slot.to_string(), formula.text.clone())).collect()
    }

    /// The choices, such as `scheme=godunov`, that a typed system or a law that varies in x cannot take. Empty for
    /// any other law.
    #[doc(hidden)]
    pub fn unsuitable_choices(&self) -> Vec<String> {
        let mut unsuitable = Vec::new();
        let is_restricted = self.is_typed_system() || self.varying_law().is_some();
        for key in [Id::scheme, Id::ends].map(Id::key).into_iter().filter(|_| is_restricted) {
            let Kind::Choice(choices) = key.kind else { continue };
            let refused = choices.iter().filter(|choice| !key.offers(choice.name, self));
            unsuitable.extend(refused.map(|choice| format!("{}={}", key.name, choice.name)));
        }
        unsuitable
    }

    /// The slot of each variable in this family, in the order of the variables.
    pub(super) fn variable_slots(&self, family: Id) -> impl Iterator<Item = Slot> + use<> {
        self.variable_names().into_iter().map(move |name| Slot { member: Name::read(&name), ..family.into() })
    }

    /// Fails if the slot is for a variable that the law does not have.
    pub(super) fn check_is_variable(&self, slot: Slot) -> Result<(), String> {
        let Some(name) = slot.member.filter(|_| slot.key().is_of_typed_system()) else { return Ok(()) };
        if !self.is_typed_system() {
            return Err("it is for your own system only, which must name its variables".into());
        }
        if self.variable_slots(slot.id).any(|own| own == slot) {
            return Ok(());
        }
        Err(format!("there is no variable {}, but only {}", name.as_str(), in_words(&self.variable_names())))
    }

    /// `vars` is set exactly when the equation is `system`, and only its variables have formulas.
    pub(super) fn follow_typed_system(&mut self, changed: Slot) {
        let is_chosen = self.equation() == Equation::System;
        if changed == Id::variable_names && self.is_typed_system() && !is_chosen {
            self.assign(Id::equation.into(), Value::Choice(Equation::System as usize));
        } else if !is_chosen && self.is_typed_system() {
            self.clear_typed_system();
            self.retain_members(Id::named_values, |_, slot| {
                slot.member.is_some_and(|name| NamedValue::new(name.as_str(), "1").is_ok())
            });
        } else if is_chosen && !self.is_typed_system() {
            self.clear_typed_system();
            self.pose_example();
        }
        if changed == Id::equation && is_chosen && self.ends() == Ends::Wall {
            self.values[Id::ends] = Id::ends.key().default_value();
        }
        if changed == Id::variable_names {
            for family in SYSTEM_KEYS {
                self.retain_members(family, |settings, slot| settings.check_is_variable(slot).is_ok());
            }
        }
    }

    pub(super) fn clear_typed_system(&mut self) {
        for id in SYSTEM_KEYS {
            self.values[id] = Value::Unset;
        }
    }

    fn pose_example(&mut self) {
        for (key, text) in EXAMPLE {
            let slot = Slot::named(key).expect("the example names only keys of the table");
            let value = self.read(slot, text).expect("the example holds only usable values");
            self.values.set(slot, value);
        }
    }

    fn retain_members(&mut self, family: Id, keeps: impl Fn(&Self, Slot) -> bool) {
        let members =
            self.values[family].members().map(|(name, _)| Slot { member: Some(*name), ..family.into() });
        for slot in Vec::from_iter(members.filter(|&slot| !keeps(self, slot))) {
            self.values.set(slot, Value::Unset);
        }
    }

    /// Each variable's formula in this family. It is read anew, since a change of names can leave one unreadable
    /// until a constraint refuses that change.
    pub(super) fn family_formulas(&self, family: Id) -> Vec<Option<Arc<Formula>>> {
        let read = |slot: Slot| self.read_formula(family.key(), &self.formula(slot)?.text).ok();
        self.variable_slots(family).map(|slot| read(slot).map(Arc::new)).collect()
    }

    fn formulas_or_zero(&self, family: Id) -> Vec<Arc<Formula>> {
        let zero = || self.read_formula(family.key(), "0").expect("0 is a formula").into();
        self.family_formulas(family).into_iter().map(|formula| formula.unwrap_or_else(zero)).collect()
    }

    pub(super) fn typed_system(&self) -> TypedSystem {
        let names = self.variable_names();
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        TypedSystem::new(&names, &self.formulas_or_zero(Id::system_fluxes))
    }

    /// Each variable at t = 0, over [0, 1].
    pub(super) fn typed_data(&self) -> Vec<Curve> {
        let curve = |formula: Arc<Formula>| self.domain().over_unit(move |x| formula.at(x));
        self.formulas_or_zero(Id::system_data).into_iter().map(curve).collect()
    }

    pub(super) fn check_typed_system(&self) -> Result<(), SystemFault> {
        if !self.is_typed_system() {
            return Ok(());
        }
        // A formula that has come back in place of a refused one may not suit the other names of a link.
        if let Some((slot, cause)) =
            self.unreadable_formulas().find(|(slot, _)| slot.key().is_of_typed_system())
        {
            return Err(SystemFault { slot: Some(slot), cause: format!("{slot} cannot be read: {cause}") });
        }
        self.check_each_has_flux()?;
        self.check_bounded(Id::system_data, Function::InitialData, (self.xmin(), self.xmax()))?;
        for family in END_VALUE_KEYS {
            self.check_bounded(family, Function::EndValue, (0.0, self.end_time()))?;
        }
        check_hyperbolic(&self.statement(), &self.typed_data())
            .map_err(|error| SystemFault { slot: None, cause: self.with_state(&error) })
    }

    fn check_each_has_flux(&self) -> Result<(), SystemFault> {
        let variables = self.variable_slots(Id::system_fluxes).zip(self.variable_names());
        let (slots, names): (Vec<Slot>, Vec<String>) =
            variables.filter(|(slot, _)| self.formula(*slot).is_none()).unzip();
        let Some(&slot) = slots.first() else { return Ok(()) };
        Err(SystemFault { slot: Some(slot), cause: format!("the flux of {} is missing", in_words(&names)) })
    }

    fn check_bounded(&self, family: Id, function: Function, over: (f64, f64)) -> Result<(), SystemFault> {
        for (slot, name) in self.variable_slots(family).zip(self.variable_names()) {
            let Some(formula) = self.formula(slot) else { continue };
            let checked = match function {
                Function::EndValue if self.ends() != Ends::Open => Err(Error::EndValueOnRing),
                _ => function.check(over, LARGEST_DATA, &|at| formula.at(at)),
            };
            checked
                .map_err(|error| SystemFault { slot: Some(slot), cause: format!("for {name}, {error}") })?;
        }
        Ok(())
    }

    /// An error about a place, followed by the data there.
    fn with_state(&self, error: &Error) -> String {
        let (Error::NotHyperbolic { at } | Error::NoWaveSpeed { at }) = *error else {
            return error.to_string();
        };
        let data = self.variable_names().into_iter().zip(self.formulas_or_zero(Id::system_data));
        let value = |formula: Arc<Formula>| write_number(rounded(formula.at(at), 3));
        let state: Vec<String> = data.map(|(name, formula)| format!("{name} = {}", value(formula))).collect();
        format!("{error}. The data there is {}", in_words(&state))
    }
}

fn in_words(items: &[String]) -> String {
    list_in_words(&Vec::from_iter(items.iter().map(String::as_str)))
}
