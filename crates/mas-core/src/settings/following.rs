//! Keys that change with others, so that one change leaves settings that can be used.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use super::constraints::is_inside;
use super::scope::DECLARING_KEYS;
use super::slot::Slot;
use super::system::END_VALUE_KEYS;
use super::value::{FromValue, Value};
use super::{Id, Settings};
use crate::equations::Equation;
use crate::grid::SlopeLimiter;
use crate::problem::{Domain, Ends, Initial};
use crate::scheme::{Assembly, FIRST_LIMITER, FaceFlux, Scheme};

/// The keys that others follow. In a link they take effect first, so that it can set their followers too.
/// The typed flux is one of them, so that it implies its scheme only where the link names none.
const LEADERS: [Id; 9] = [
    Id::preset,
    Id::named_values,
    Id::variable_names,
    Id::equation,
    Id::xmin,
    Id::xmax,
    Id::ends,
    Id::face_flux,
    Id::numerical_flux,
];

const SCALAR_END_TIME: f64 = 0.3;
/// The waves of a system's classic problem have left the domain by 0.3.
const SYSTEM_END_TIME: f64 = 0.2;

/// A choice of which one value stands for a formula in another key, as `eq=custom` does for `flux`. The formula
/// is set exactly when that value is chosen.
pub(super) struct FormulaChoice {
    pub choice: Id,
    pub formula: Id,
    /// The value of the choice that stands for the formula.
    custom: Value,
    /// The formula that comes with that value until another is given.
    first_formula: &'static str,
}

pub(super) static FORMULA_CHOICES: [FormulaChoice; 3] = [
    FormulaChoice {
        choice: Id::equation,
        formula: Id::flux_formula,
        custom: Value::Choice(Equation::Custom as usize),
        first_formula: "u^3/3",
    },
    FormulaChoice {
        choice: Id::initial,
        formula: Id::initial_formula,
        custom: Value::Choice(Initial::Formula as usize),
        first_formula: "exp(-100(x-0.5)^2)",
    },
    FormulaChoice {
        choice: Id::slope_limiter,
        formula: Id::limiter_formula,
        custom: Value::Choice(SlopeLimiter::Custom as usize),
        first_formula: FIRST_LIMITER,
    },
];

/// The slots in the order that a link's values take effect: first the leaders, and last the formulas that
/// win over their choices.
pub(super) fn slots_in_order_of_effect() -> &'static [Slot] {
    static ORDER: LazyLock<Vec<Slot>> = LazyLock::new(|| {
        let leaders = LEADERS.map(Slot::from);
        let formulas: Vec<Slot> = FORMULA_CHOICES.iter().map(|pair| pair.formula.into()).collect();
        let mut slots = Vec::from(leaders);
        slots.extend(Slot::all().filter(|slot| !leaders.contains(slot) && !formulas.contains(slot)));
        slots.extend(formulas);
        slots
    });
    &ORDER
}

/// The same, with each family preceded by those of `slots` that are its members.
pub(super) fn with_members_in_order_of_effect(slots: impl IntoIterator<Item = Slot>) -> Vec<Slot> {
    let members: BTreeSet<Slot> = slots.into_iter().filter(|slot| slot.member.is_some()).collect();
    let mut ordered = Vec::new();
    for &slot in slots_in_order_of_effect() {
        ordered.extend(members.iter().filter(|member| member.holder() == slot));
        ordered.push(slot);
    }
    ordered
}

impl Settings {
    /// Sets a slot and all that follows from it. It does not check the constraints.
    pub(super) fn assign(&mut self, slot: Slot, value: Value) {
        let old_domain = self.domain();
        let was_system = self.equation().is_system();
        let was_sound = self.equation() == Equation::Acoustics;
        self.values.set(slot, value);

        if was_sound && self.equation() != Equation::Acoustics {
            // No other law takes a pressure of either sign.
            for id in [Id::pl, Id::pr, Id::pressure_formula] {
                self.values[id] = id.key().default_value();
            }
        }
        if self.domain() != old_domain {
            self.follow_domain(old_domain);
        }
        if slot == Id::ends && self.ends() != Ends::Open {
            // Only open ends take values.
            self.values[Id::left_formula] = Value::Unset;
            self.values[Id::right_formula] = Value::Unset;
            for family in END_VALUE_KEYS {
                self.values[family] = Value::Unset;
            }
        }
        match (was_system, self.equation().is_system()) {
            (false, true) => self.follow_change_to_system(),
            (true, false) => self.follow_change_to_scalar(),
            _ => {}
        }
        if !slot.is_further() {
            self.follow_typed_scheme(slot.id);
        }
        for pair in &FORMULA_CHOICES {
            if slot == pair.choice {
                self.follow_choice(pair);
            } else if slot == pair.formula {
                self.follow_formula(pair);
            }
        }
        self.follow_speed(slot);
        if slot == Id::equation || slot == Id::variable_names {
            self.follow_typed_system(slot);
        }
        if slot == Id::equation {
            self.drop_unsuitable_schemes();
        }
        if slot == Id::preset {
            for (slot, value) in self.preset().values() {
                if slot == Id::variable_names {
                    self.clear_typed_system();
                }
                self.assign(slot, value);
            }
        }
        if slot == Id::preset || DECLARING_KEYS.contains(&slot.id) {
            self.reread_formulas();
        }
    }

    /// A speed in x brings Transport. A constant speed takes it away, and so does any other law.
    fn follow_speed(&mut self, changed: Slot) {
        if changed == Id::speed_formula {
            // A system stays chosen, and the constraints then refuse the formula.
            if self.formula(Id::speed_formula).is_some() && !self.equation().is_system() {
                self.values[Id::equation] = Value::Choice(Equation::Transport as usize);
                self.values[Id::flux_formula] = Value::Unset;
            }
        } else if changed == Id::transport_speed || self.equation() != Equation::Transport {
            self.values[Id::speed_formula] = Value::Unset;
        }
    }

    /// x0 stays in the middle if it was there, and goes there if it is left outside.
    fn follow_domain(&mut self, old_domain: Domain) {
        let domain = self.domain();
        if self.x0() == old_domain.place(0.5) || !is_inside(self.x0(), domain) {
            self.values[Id::x0] = Value::Number(domain.place(0.5));
        }
    }

    /// What a system cannot take goes back to its default.
    fn follow_change_to_system(&mut self) {
        for slot in Slot::all() {
            if slot.key().is_scalar_only {
                self.values[slot] = slot.default_value();
            }
        }
        if self.end_time() == SCALAR_END_TIME {
            self.values[Id::end_time] = Value::Number(SYSTEM_END_TIME);
        }
    }

    /// A scheme or a flux that the law cannot take goes back to its default.
    fn drop_unsuitable_schemes(&mut self) {
        let equations = self.equations();
        for slot in Slot::all() {
            let scheme = match slot.id {
                Id::scheme => Some(Scheme::from_value(&self.values[slot])),
                Id::face_flux => FaceFlux::from_value(&self.values[slot]).definition(),
                _ => None,
            };
            if scheme.is_some_and(|scheme| Assembly::plain(scheme).check_suits(&*equations).is_err()) {
                self.values[slot] = slot.default_value();
            }
        }
    }

    /// What a scalar law cannot take goes back to its default.
    fn follow_change_to_scalar(&mut self) {
        if self.ends() == Ends::Wall {
            self.values[Id::ends] = Id::ends.key().default_value();
        }
        if self.end_time() == SYSTEM_END_TIME {
            self.values[Id::end_time] = Value::Number(SCALAR_END_TIME);
        }
    }

    /// The custom choice brings a first formula, and any other takes the formula away.
    fn follow_choice(&mut self, pair: &FormulaChoice) {
        if self.values[pair.choice] != pair.custom {
            self.values[pair.formula] = Value::Unset;
        } else if self.formula(pair.formula).is_none() {
            let first = pair.formula.key().read(pair.first_formula);
            self.values[pair.formula] = first.expect("each first formula parses");
        }
    }

    /// A formula brings the custom choice, and taking the formula away brings back the default.
    fn follow_formula(&mut self, pair: &FormulaChoice) {
        // A system stays chosen, and the constraints then refuse the formula.
        if self.equation().is_system() && pair.formula.key().is_scalar_only {
            return;
        }
        if self.formula(pair.formula).is_some() {
            self.values[pair.choice] = pair.custom.clone();
        } else if self.values[pair.choice] == pair.custom {
            self.values[pair.choice] = pair.choice.key().default_value();
        }
    }
}
