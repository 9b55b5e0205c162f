//! The check of each constraint. It fails with the cause, worded to follow the key that is blamed.

use mas_formula::number::write_number;

use crate::equations::{Equation, TypedFlux, Variable, check_flux};
use crate::error::{Error, Function};
use crate::numerics::scan::shortened;
use crate::problem::{DataRange, Domain, Ends, LARGEST_AMOUNT, LARGEST_DATA, Statement, check_variable};
use crate::scheme::Assembly;
use crate::settings::hint::with_root_hint;
use crate::settings::{Id, Settings};
use crate::simulation::STEP_LIMIT;

/// A source can take a solution far beyond its data, but a value above this is a pole.
const LARGEST_EXACT: f64 = 1e13;

pub(super) fn names(settings: &Settings) -> Result<(), String> {
    match settings.unreadable_formulas().next() {
        Some((slot, cause)) => Err(format!("the formula {slot} could not be read with it: {cause}")),
        None => Ok(()),
    }
}

pub(super) fn scheme(settings: &Settings) -> Result<(), String> {
    suits_law(settings, Assembly::plain(settings.scheme()))
}

pub(super) fn face_flux(settings: &Settings) -> Result<(), String> {
    suits_law(settings, Assembly { face_flux: settings.face_flux(), ..Assembly::plain(settings.scheme()) })
}

pub(super) fn stencil(settings: &Settings) -> Result<(), String> {
    suits_law(settings, Assembly { is_stencil: settings.has_stencil(), ..Assembly::plain(settings.scheme()) })
}

fn suits_law(settings: &Settings, assembly: Assembly) -> Result<(), String> {
    assembly.check_suits(&*settings.equations()).map_err(|error| error.to_string())
}

pub(super) fn limiter(settings: &Settings) -> Result<(), String> {
    let Some(phi) = settings.formula(Id::limiter_formula) else { return Ok(()) };
    // Data that is flat, straight or symmetric gives the first three exactly.
    match [0.0, 1.0, -1.0, 0.3, 3.0, -0.3, -3.0].into_iter().find(|&r| !phi.at(r).is_finite()) {
        Some(r) => Err(format!("the limiter is not finite at r = {}", write_number(r))),
        None => Ok(()),
    }
}

pub(super) fn walls(settings: &Settings) -> Result<(), String> {
    match settings.ends() {
        Ends::Wall if settings.is_typed_system() => Err(Error::NoVelocity.to_string()),
        Ends::Wall if !settings.equation().is_system() => Err(Error::ScalarWall.to_string()),
        _ => Ok(()),
    }
}

pub(super) fn scalar_only(settings: &Settings, id: Id) -> Result<(), String> {
    if settings.equation().is_system() && !settings.is_default(id) {
        Err("it is for scalar laws only".into())
    } else {
        Ok(())
    }
}

pub(super) fn variable(settings: &Settings, key: Id, variable: &Variable) -> Result<(), String> {
    let Some(formula) = settings.formula(key) else { return Ok(()) };
    check_variable(variable, settings.domain(), &|x| formula.at(x))
        .map_err(|error| with_root_hint(error.to_string(), formula, (settings.xmin(), settings.xmax())))
}

pub(super) fn pressure_level(settings: &Settings, level: f64) -> Result<(), String> {
    if level < 0.0 && settings.equation() != Equation::Acoustics {
        return Err("it is too small, since only the pressure of sound may be negative".into());
    }
    Ok(())
}

pub(super) fn pressure(settings: &Settings) -> Result<(), String> {
    let is_sound = settings.equation() == Equation::Acoustics;
    variable(
        settings,
        Id::pressure_formula,
        if is_sound { &Variable::SOUND_PRESSURE } else { &Variable::PRESSURE },
    )
}

pub(super) fn positive(settings: &Settings, key: Id, function: Function) -> Result<(), String> {
    // Every link has the default, so searching that for a pole would slow them all.
    let Some(formula) = settings.formula(key).filter(|_| !settings.is_default(key)) else { return Ok(()) };
    let over = (settings.xmin(), settings.xmax());
    function
        .check_positive(over, LARGEST_AMOUNT, &|x| formula.at(x))
        .map_err(|error| with_root_hint(error.to_string(), formula, over))
}

pub(super) fn domain(settings: &Settings) -> Result<(), String> {
    let domain = settings.domain();
    if domain.end <= domain.start {
        let start = write_number(domain.start);
        let end = write_number(domain.end);
        return Err(format!("xmax must be above xmin, and they would be {end} and {start}"));
    }
    domain.check().map_err(|error| error.to_string())
}

pub(super) fn position(settings: &Settings) -> Result<(), String> {
    if is_inside(settings.x0(), settings.domain()) {
        return Ok(());
    }
    let start = write_number(settings.xmin());
    let end = write_number(settings.xmax());
    Err(format!("it is not inside the domain, above {start} and below {end}"))
}

pub(in crate::settings) fn is_inside(x: f64, domain: Domain) -> bool {
    domain.start < x && x < domain.end
}

fn bounded(settings: &Settings, key: Id, function: Function, over: (f64, f64)) -> Result<(), String> {
    let Some(formula) = settings.formula(key) else { return Ok(()) };
    function
        .check(over, LARGEST_DATA, &|at| formula.at(at))
        .map_err(|error| with_root_hint(error.to_string(), formula, over))
}

pub(super) fn data(settings: &Settings) -> Result<(), String> {
    bounded(settings, Id::initial_formula, Function::InitialData, (settings.xmin(), settings.xmax()))
}

pub(super) fn bed(settings: &Settings) -> Result<(), String> {
    bounded(settings, Id::bed_formula, Function::Bed, (settings.xmin(), settings.xmax()))
}

pub(super) fn end_value(settings: &Settings, key: Id) -> Result<(), String> {
    if settings.ends() != Ends::Open && settings.formula(key).is_some() {
        return Err(Error::EndValueOnRing.to_string());
    }
    bounded(settings, key, Function::EndValue, (0.0, settings.end_time()))
}

pub(super) fn speed(settings: &Settings) -> Result<(), String> {
    bounded(settings, Id::speed_formula, Function::Speed, (settings.xmin(), settings.xmax()))
}

pub(super) fn flux(settings: &Settings) -> Result<(), String> {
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

pub(super) fn exact(settings: &Settings) -> Result<(), String> {
    let Some(formula) = settings.formula(Id::exact_formula) else { return Ok(()) };
    let t = settings.end_time();
    Function::ExactSolution
        .check((settings.xmin(), settings.xmax()), LARGEST_EXACT, &|x| formula.value(&[x, t]))
        .map_err(|error| format!("{error} and t = {}", write_number(t)))
}

pub(super) fn fixed_step(settings: &Settings) -> Result<(), String> {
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
