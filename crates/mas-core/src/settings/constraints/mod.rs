//! What must hold between keys: which keys each constraint reads, and which it blames.

mod checks;

pub(super) use checks::is_inside;

use super::link::texts;
use super::scope::DECLARING_KEYS;
use super::slot::{ALL_RUNS, MAIN_RUN, Slot};
use super::system::SYSTEM_KEYS;
use super::{Id, Settings, Value};
use crate::equations::Variable;
use crate::error::Function;

struct Constraint {
    /// The keys that may be at fault, the likeliest first.
    suspects: &'static [Id],
    /// The other keys that it reads.
    bystanders: &'static [Id],
    check: fn(&Settings) -> Result<(), String>,
}

/// A constraint as it applies to one run.
#[derive(Clone, Copy)]
pub(super) struct RunConstraint {
    constraint: &'static Constraint,
    run: usize,
}

impl RunConstraint {
    /// The slots that may be at fault, the likeliest first.
    pub fn suspects(self) -> impl Iterator<Item = Slot> {
        self.constraint.suspects.iter().map(move |&id| Slot::new(self.run, id))
    }

    pub fn check(self, settings: &Settings) -> Result<(), String> {
        if self.run == MAIN_RUN {
            return (self.constraint.check)(settings);
        }
        // A further run with no suspect of its own is covered by the check of the main runs.
        if self.suspects().all(|slot| settings.values[slot] == Value::Same) {
            return Ok(());
        }
        (self.constraint.check)(&settings.of_run(self.run))
    }

    /// Whether a change of this slot can break it.
    pub fn depends_on(self, slot: Slot) -> bool {
        let Constraint { suspects, bystanders, .. } = self.constraint;
        let reaches_run = slot.run == MAIN_RUN || slot.run == self.run;
        // A preset may set any key, and a name may stand in any formula.
        let reaches_all = slot.id == Id::preset || DECLARING_KEYS.contains(&slot.id);
        let reads_key = reaches_all || suspects.contains(&slot.id) || bystanders.contains(&slot.id);
        reaches_run && reads_key
    }
}

/// Each constraint on each run that can break it, in the order that they must be checked.
pub(super) fn all() -> impl Iterator<Item = RunConstraint> {
    let on_run = |run| CONSTRAINTS.iter().map(move |constraint| RunConstraint { constraint, run });
    ALL_RUNS.flat_map(on_run).filter(|constraint| constraint.suspects().all(Slot::exists))
}

/// Checks the constraints that a change of this slot can have broken.
pub(super) fn check_after_change(settings: &Settings, changed: Slot) -> Result<(), String> {
    for constraint in all().filter(|constraint| constraint.depends_on(changed)) {
        constraint.check(settings)?;
    }
    Ok(())
}

/// A key that a system cannot take must stay at its default.
macro_rules! scalar_only {
    ($key:ident) => {
        Constraint {
            suspects: &[Id::$key],
            bystanders: &[],
            check: |settings| checks::scalar_only(settings, Id::$key),
        }
    };
}

/// A system's initial data must be allowed all over the domain.
macro_rules! variable {
    ($key:ident, $variable:ident) => {
        Constraint {
            suspects: &[Id::$key],
            bystanders: DOMAIN,
            check: |s| checks::variable(s, Id::$key, &Variable::$variable),
        }
    };
}

const LAW: &[Id] = &[Id::equation, Id::flux_formula, Id::speed_formula];
const DOMAIN: &[Id] = &[Id::xmax, Id::xmin];
const END: &[Id] = &[Id::ends, Id::end_time];
const DATA: &[Id] = {
    use Id::*;
    &[xmin, xmax, initial, initial_formula, ul, ur, x0, ends, left_formula, right_formula, end_time]
};

/// Each may rely on those before it.
static CONSTRAINTS: &[Constraint] = &[
    Constraint { suspects: texts::TEXT_KEYS, bystanders: &[], check: texts::check_room },
    Constraint { suspects: &DECLARING_KEYS, bystanders: &[], check: checks::names },
    Constraint { suspects: &[Id::scheme, Id::preset], bystanders: LAW, check: checks::scheme },
    Constraint { suspects: &[Id::face_flux, Id::scheme], bystanders: LAW, check: checks::face_flux },
    Constraint { suspects: &[Id::ends], bystanders: LAW, check: checks::walls },
    scalar_only!(initial_formula),
    scalar_only!(initial),
    scalar_only!(ul),
    scalar_only!(ur),
    scalar_only!(transport_speed),
    scalar_only!(speed_formula),
    scalar_only!(left_formula),
    scalar_only!(right_formula),
    scalar_only!(viscosity),
    scalar_only!(source_formula),
    scalar_only!(flux_formula),
    scalar_only!(numerical_flux),
    scalar_only!(stencil),
    Constraint { suspects: &[Id::stencil], bystanders: LAW, check: checks::stencil },
    Constraint { suspects: &[Id::limiter_formula], bystanders: &[], check: checks::limiter },
    Constraint { suspects: DOMAIN, bystanders: &[], check: checks::domain },
    variable!(depth_formula, DEPTH),
    variable!(density_formula, DENSITY),
    variable!(velocity_formula, VELOCITY),
    Constraint { suspects: &[Id::pl], bystanders: LAW, check: |s| checks::pressure_level(s, s.pl()) },
    Constraint { suspects: &[Id::pr], bystanders: LAW, check: |s| checks::pressure_level(s, s.pr()) },
    Constraint {
        suspects: &[Id::pressure_formula],
        bystanders: &[Id::xmax, Id::xmin, Id::equation],
        check: checks::pressure,
    },
    Constraint {
        suspects: &[Id::bulk_modulus],
        bystanders: DOMAIN,
        check: |s| checks::positive(s, Id::bulk_modulus, Function::BulkModulus),
    },
    Constraint {
        suspects: &[Id::medium_density],
        bystanders: DOMAIN,
        check: |s| checks::positive(s, Id::medium_density, Function::Density),
    },
    Constraint {
        suspects: &SYSTEM_KEYS,
        bystanders: &[Id::xmax, Id::xmin, Id::ends, Id::end_time],
        check: |s| s.check_typed_system().map_err(|fault| fault.cause),
    },
    Constraint { suspects: &[Id::bed_formula], bystanders: DOMAIN, check: checks::bed },
    Constraint { suspects: &[Id::x0], bystanders: DOMAIN, check: checks::position },
    Constraint { suspects: &[Id::initial_formula], bystanders: DOMAIN, check: checks::data },
    Constraint {
        suspects: &[Id::left_formula],
        bystanders: END,
        check: |s| checks::end_value(s, Id::left_formula),
    },
    Constraint {
        suspects: &[Id::right_formula],
        bystanders: END,
        check: |s| checks::end_value(s, Id::right_formula),
    },
    Constraint { suspects: &[Id::speed_formula], bystanders: DOMAIN, check: checks::speed },
    Constraint { suspects: &[Id::flux_formula], bystanders: DATA, check: checks::flux },
    Constraint {
        suspects: &[Id::exact_formula],
        bystanders: &[Id::xmax, Id::xmin, Id::end_time],
        check: checks::exact,
    },
    Constraint { suspects: &[Id::fixed_step], bystanders: &[Id::end_time], check: checks::fixed_step },
];
