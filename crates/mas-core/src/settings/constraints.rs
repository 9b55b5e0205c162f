//! What must hold between keys.

use mas_formula::number::write_number;

use super::hint::with_root_hint;
use super::link::texts;
use super::scope::DECLARING_KEYS;
use super::slot::{ALL_RUNS, MAIN_RUN, Slot};
use super::system::SYSTEM_KEYS;
use super::{Id, Settings, Value};
use crate::equations::{Equation, TypedFlux, Variable, check_flux};
use crate::error::{Error, Function};
use crate::numerics::scan::shortened;
use crate::problem::{DataRange, Domain, Ends, LARGEST_AMOUNT, LARGEST_DATA, Statement, check_variable};
use crate::scheme::Assembly;
use crate::simulation::STEP_LIMIT;

/// A source can take a solution far beyond its data, but a value above this is a pole.
const LARGEST_EXACT: f64 = 1e13;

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
            check: |settings| scalar_only(settings, Id::$key),
        }
    };
}

/// A system's initial data must be allowed all over the domain.
macro_rules! variable {
    ($key:ident, $variable:ident) => {
        Constraint {
            suspects: &[Id::$key],
            bystanders: DOMAIN,
            check: |s| variable(s, Id::$key, &Variable::$variable),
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
    Constraint { suspects: &DECLARING_KEYS, bystanders: &[], check: names },
    Constraint { suspects: &[Id::scheme, Id::preset], bystanders: LAW, check: scheme },
    Constraint { suspects: &[Id::face_flux, Id::scheme], bystanders: LAW, check: face_flux },
    Constraint { suspects: &[Id::ends], bystanders: LAW, check: walls },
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
    Constraint { suspects: &[Id::stencil], bystanders: LAW, check: stencil },
    Constraint { suspects: &[Id::limiter_formula], bystanders: &[], check: limiter },
    Constraint { suspects: DOMAIN, bystanders: &[], check: domain },
    variable!(depth_formula, DEPTH),
    variable!(density_formula, DENSITY),
    variable!(velocity_formula, VELOCITY),
    Constraint { suspects: &[Id::pl], bystanders: LAW, check: |s| pressure_level(s, s.pl()) },
    Constraint { suspects: &[Id::pr], bystanders: LAW, check: |s| pressure_level(s, s.pr()) },
    Constraint {
        suspects: &[Id::pressure_formula],
        bystanders: &[Id::xmax, Id::xmin, Id::equation],
        check: pressure,
    },
    Constraint {
        suspects: &[Id::bulk_modulus],
        bystanders: DOMAIN,
        check: |s| positive(s, Id::bulk_modulus, Function::BulkModulus),
    },
    Constraint {
        suspects: &[Id::medium_density],
        bystanders: DOMAIN,
        check: |s| positive(s, Id::medium_density, Function::Density),
    },
    Constraint {
        suspects: &SYSTEM_KEYS,
        bystanders: &[Id::xmax, Id::xmin, Id::ends, Id::end_time],
        check: |s| s.check_typed_system().map_err(|fault| fault.cause),
    },
    Constraint { suspects: &[Id::bed_formula], bystanders: DOMAIN, check: bed },
    Constraint { suspects: &[Id::x0], bystanders: DOMAIN, check: position },
    Constraint { suspects: &[Id::initial_formula], bystanders: DOMAIN, check: data },
    Constraint { suspects: &[Id::left_formula], bystanders: END, check: |s| end_value(s, Id::left_formula) },
    Constraint {
        suspects: &[Id::right_formula],
        bystanders: END,
        check: |s| end_value(s, Id::right_formula),
    },
    Constraint { suspects: &[Id::speed_formula], bystanders: DOMAIN, check: speed },
    Constraint { suspects: &[Id::flux_formula], bystanders: DATA, check: flux },
    Constraint {
        suspects: &[Id::exact_formula],
        bystanders: &[Id::xmax, Id::xmin, Id::end_time],
        check: exact,
    },
    Constraint { suspects: &[Id::fixed_step], bystanders: &[Id::end_time], check: fixed_step },
];

fn names(settings: &Settings) -> Result<(), String> {
    match settings.unreadable_formulas().next() {
        Some((slot, cause)) => Err(format!("the formula {slot} could not be read with it: {cause}")),
        None => Ok(()),
    }
}

fn scheme(settings: &Settings) -> Result<(), String> {
    Assembly::plain(settings.scheme()).check_suits(&*settings.equations()).map_err(|error| error.to_string())
}

fn face_flux(settings: &Settings) -> Result<(), String> {
    let assembly = Assembly { face_flux: settings.face_flux(), ..Assembly::plain(settings.scheme()) };
    assembly.check_suits(&*settings.equations()).map_err(|error| error.to_string())
}

fn stencil(settings: &Settings) -> Result<(), String> {
    let assembly = Assembly { is_stencil: settings.has_stencil(), ..Assembly::plain(settings.scheme()) };
    assembly.check_suits(&*settings.equations()).map_err(|error| error.to_string())
}

fn limiter(settings: &Settings) -> Result<(), String> {
    let Some(phi) = settings.formula(Id::limiter_formula) else { return Ok(()) };
    // Data that is flat, straight or symmetric gives the first three exactly.
    match [0.0, 1.0, -1.0, 0.3, 3.0, -0.3, -3.0].into_iter().find(|&r| !phi.at(r).is_finite()) {
        Some(r) => Err(format!("the limiter is not finite at r = {}", write_number(r))),
        None => Ok(()),
    }
}

fn walls(settings: &Settings) -> Result<(), String> {
    match settings.ends() {
        Ends::Wall if settings.is_typed_system() => Err(Error::NoVelocity.to_string()),
        Ends::Wall if !settings.equation().is_system() => Err(Error::ScalarWall.to_string()),
        _ => Ok(()),
    }
}

fn scalar_only(settings: &Settings, id: Id) -> Result<(), String> {
    if settings.equation().is_system() && !settings.is_default(id) {
        Err("it is for scalar laws only".into())
    } else {
        Ok(())
    }
}

fn variable(settings: &Settings, key: Id, variable: &Variable) -> Result<(), String> {
    let Some(formula) = settings.formula(key) else { return Ok(()) };
    check_variable(variable, settings.domain(), &|x| formula.at(x))
        .map_err(|error| with_root_hint(error.to_string(), formula, (settings.xmin(), settings.xmax())))
}

fn pressure_level(settings: &Settings, level: f64) -> Result<(), String> {
    if level < 0.0 && settings.equation() != Equation::Acoustics {
        return Err("it is too small, since only the pressure of sound may be negative".into());
    }
    Ok(())
}

fn pressure(settings: &Settings) -> Result<(), String> {
    let is_sound = settings.equation() == Equation::Acoustics;
    variable(
        settings,
        Id::pressure_formula,
        if is_sound { &Variable::SOUND_PRESSURE } else { &Variable::PRESSURE },
    )
}

fn positive(settings: &Settings, key: Id, function: Function) -> Result<(), String> {
    let Some(formula) = settings.formula(key) else { return Ok(()) };
    let over = (settings.xmin(), settings.xmax());
    function
        .check_positive(over, LARGEST_AMOUNT, &|x| formula.at(x))
        .map_err(|error| with_root_hint(error.to_string(), formula, over))
}

fn domain(settings: &Settings) -> Result<(), String> {
    let domain = settings.domain();
    if domain.end <= domain.start {
        let start = write_number(domain.start);
        let end = write_number(domain.end);
        return Err(format!("xmax must be above xmin, and they would be {end} and {start}"));
    }
    domain.check().map_err(|error| error.to_string())
}

fn position(settings: &Settings) -> Result<(), String> {
    if is_inside(settings.x0(), settings.domain()) {
        return Ok(());
    }
    let start = write_number(settings.xmin());
    let end = write_number(settings.xmax());
    Err(format!("it is not inside the domain, above {start} and below {end}"))
}

pub(super) fn is_inside(x: f64, domain: Domain) -> bool {
    domain.start < x && x < domain.end
}

fn bounded(settings: &Settings, key: Id, function: Function, over: (f64, f64)) -> Result<(), String> {
    let Some(formula) = settings.formula(key) else { return Ok(()) };
    function
        .check(over, LARGEST_DATA, &|at| formula.at(at))
        .map_err(|error| with_root_hint(error.to_string(), formula, over))
}

fn data(settings: &Settings) -> Result<(), String> {
    bounded(settings, Id::initial_formula, Function::InitialData, (settings.xmin(), settings.xmax()))
}

fn bed(settings: &Settings) -> Result<(), String> {
    bounded(settings, Id::bed_formula, Function::Bed, (settings.xmin(), settings.xmax()))
}

fn end_value(settings: &Settings, key: Id) -> Result<(), String> {
    if settings.ends() != Ends::Open && settings.formula(key).is_some() {
        return Err(Error::EndValueOnRing.to_string());
    }
    bounded(settings, key, Function::EndValue, (0.0, settings.end_time()))
}

fn speed(settings: &Settings) -> Result<(), String> {
    bounded(settings, Id::speed_formula, Function::Speed, (settings.xmin(), settings.xmax()))
}

fn flux(settings: &Settings) -> Result<(), String> {
    let Some(flux) = settings.formula(Id::flux_formula) else { return Ok(()) };
    if let Some(law) = settings.varying_law() {
        return law.check(settings.domain(), &settings.profiles()[0]).map_err(|error| error.to_string());
    }
    let without_source = Statement { source: None, ..settings.statement() };
    let range = DataRange::new(&without_source, &settings.profiles(), settings.end_time()).given;
    let [low, high] = [range.low, range.high].map(|u| write_number(shortened(u)));
    check_flux(&TypedFlux::new(flux.clone()), range).map_err(|error| {
        let cause = format!("{error}, and the data runs from {low} to {high}");
        with_root_hint(cause, flux, (range.low, range.high))
    })
}

fn exact(settings: &Settings) -> Result<(), String> {
    let Some(formula) = settings.formula(Id::exact_formula) else { return Ok(()) };
    let t = settings.end_time();
    Function::ExactSolution
        .check((settings.xmin(), settings.xmax()), LARGEST_EXACT, &|x| formula.value(&[x, t]))
        .map_err(|error| format!("{error} and t = {}", write_number(t)))
}

fn fixed_step(settings: &Settings) -> Result<(), String> {
    let smallest_step = settings.end_time() / STEP_LIMIT as f64;
    if settings.fixed_step().is_some_and(|dt| dt < smallest_step) {
        let end = write_number(settings.end_time());
        let least = write_number(smallest_step);
        return Err(format!(
            "the run could not reach t = {end} in its 5 million steps, which needs dt ≥ {least}"
        ));
    }
    Ok(())
}
