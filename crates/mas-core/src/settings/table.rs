//! Every key, with its range, default and label. Parsing, writing, the controls and the docs follow
//! from this table. Links rely on it: a released key never changes its name, default or meaning.

use std::collections::BTreeMap;

use mas_formula::Notation;

use super::declare::keys;
use super::key::Role::{self, Problem, View};
use super::names::{CONTROLLED_KEYS, HIDDEN_PARTS};
use super::{Items, Key, Meshes, Numbers, Preset, Settings, Stage, Switch, Tab, Theme, Ui, Zoom};
use crate::equations::Equation;
use crate::exact::Norm;
use crate::grid::{Limiter, SlopeLimiter};
use crate::motion::Motion;
use crate::problem::{Ends, Initial};
use crate::remesh::{Estimator, Rule, Update};
use crate::scheme::{FaceFlux, Scheme, TimeStepper};
use crate::simulation::STEP_LIMIT;

// The groups of controls. www/views/sheet.ts gives each its place in Settings.
const MAIN: &str = "Main";
const DOMAIN: &str = "Domain and ends";
const DATA: &str = "Data at t = 0";
const TERMS: &str = "Terms of the equation";
const STEP: &str = "Scheme";
const MESH: &str = "Moving mesh";
const RULE: &str = "λ-rule";
const ERRORS: &str = "Errors";
const DISPLAY: &str = "Display";

// Ranges that several keys have.
const SCALAR_VALUE: Numbers = Numbers::closed(-1e9, 1e9).slider(-2.0, 2.0);
const COORDINATE: Numbers = Numbers::closed(-1e9, 1e9);
const VELOCITY: Numbers = Numbers::closed(-1e9, 1e9).slider(-3.0, 3.0);
const NON_NEGATIVE: Numbers = Numbers::closed(0.0, 1e12).slider(0.0, 4.0);
/// A constraint keeps that of a gas from being negative.
const PRESSURE: Numbers = Numbers::closed(-1e12, 1e12).slider(0.0, 4.0);
const CELLS: Numbers = Numbers::closed(10.0, 20_000.0).whole();
const FRACTION: Numbers = Numbers::open(0.0, 1.0).slider(0.01, 0.99);

const fn count(min: f64, max: f64, slider_max: f64) -> Numbers {
    Numbers::closed(min, max).whole().slider(min, slider_max)
}

// The conditions under which keys matter.

fn adapts(settings: &Settings) -> bool {
    settings.meshes_in_effect() != Meshes::Uniform
}

/// Whether the initial data is a shape between two levels.
fn has_levels(settings: &Settings) -> bool {
    !settings.is_typed_system()
        && matches!(settings.initial(), Initial::Jump | Initial::Box | Initial::Gaussian)
}

fn is_open(settings: &Settings) -> bool {
    settings.ends() == Ends::Open
}

fn has_velocity(settings: &Settings) -> bool {
    settings.equation().is_system() && !settings.is_typed_system()
}

fn is_water(settings: &Settings) -> bool {
    settings.equation() == Equation::ShallowWater
}

fn is_gas(settings: &Settings) -> bool {
    settings.equation() == Equation::Euler
}

fn is_sound(settings: &Settings) -> bool {
    settings.equation() == Equation::Acoustics
}

fn has_pressure(settings: &Settings) -> bool {
    is_gas(settings) || is_sound(settings)
}

/// Whether the estimator is raised to the power `pw`.
fn has_power(settings: &Settings) -> bool {
    adapts(settings) && matches!(settings.estimator(), Estimator::Curvature | Estimator::Gradient)
}

/// Whether the λ-rule applies.
fn has_rule(settings: &Settings) -> bool {
    adapts(settings) && settings.update() == Update::Interpolate
}

// Each entry has the help that users read, the names of its getter and setter, their type, and the key.
keys! {
    /// A named set of keys. Keys given beside it win.
    preset, set_preset: Preset =
        Key::choice("preset", "Preset", Preset::CHOICES)
            .role(Role::Preset);

    /// The conservation law: a scalar one, named for its flux f, or a system.
    equation, set_equation: Equation =
        Key::choice("eq", "Equation", Equation::CHOICES)
            .by_default("burgers")
            .role(Problem)
            .other_names(&["law", "pde"])
            .group(MAIN)
            .choices_in_paper(2);

    /// The scheme that takes the solution forward in time.
    scheme, set_scheme: Scheme =
        Key::choice("scheme", "Scheme", Scheme::CHOICES)
            .by_default("richtmyer")
            .other_names(&["method", "solver"])
            .group(MAIN)
            .choices_in_paper(3);

    /// Whether the problem is solved on the uniform mesh, on the adaptive one, which moves, or on both.
    meshes, set_meshes: Meshes =
        Key::choice("mesh", "Meshes", Meshes::CHOICES)
            .by_default("both")
            .group(STEP);

    /// The number of cells. The mesh has one node more.
    cells, set_cells: usize =
        Key::number("n", "Cells", CELLS.log_slider(10.0, 800.0))
            .by_default("200")
            .other_names(&["nx", "mx", "ncells", "points"])
            .group(MAIN);

    /// The fraction of the smallest cell that the fastest wave crosses in one step.
    cfl, set_cfl: f64 =
        Key::number("cfl", "CFL", Numbers::closed(0.01, 10.0).slider(0.05, 1.2))
            .by_default("0.25")
            .other_names(&["courant"])
            .group(MAIN)
            .matters_if(|settings| settings.fixed_step().is_none());

    /// A fixed time step on the uniform mesh, in place of the CFL number. The adaptive run takes the CFL number
    /// that this gives at t = 0.
    fixed_step, set_fixed_step: Option<f64> =
        Key::number("dt", "Fixed step", Numbers::left_open(0.0, 1e9).log_slider(1e-4, 0.1))
            .in_links("It wins over cfl.")
            .other_names(&["deltat", "timestep"])
            .group(STEP);

    /// How MUSCL limits its slopes. Automatic is MC, or minmod where the flux has an inflection.
    slope_limiter, set_slope_limiter: SlopeLimiter =
        Key::choice("limiter", "Limiter", SlopeLimiter::CHOICES)
            .by_default("auto")
            .group(STEP)
            .matters_if(|settings| settings.scheme().takes_limiter());

    /// Your own limiter, in r, the upwind difference over the local one.
    limiter_formula, set_limiter_formula: Option<String> =
        Key::formula("phi", "φ(r) =", &["r"])
            .in_links("It implies limiter=custom.")
            .group(STEP)
            .matters_if(|settings| settings.scheme().takes_limiter() && settings.slope_limiter() == SlopeLimiter::Custom);

    /// The first-order scheme whose flux MUSCL or WENO5 takes at the faces between cells.
    face_flux, set_face_flux: FaceFlux =
        Key::choice("riemann", "Flux at faces", FaceFlux::CHOICES)
            .by_default("auto")
            .other_names(&["riemannsolver"])
            .group(STEP)
            .matters_if(|settings| settings.scheme().takes_face_flux());

    /// The method of lines: the scheme's differences in space, taken on in time by this Runge-Kutta method.
    time_stepper, set_time_stepper: TimeStepper =
        Key::choice("stepper", "Time stepper", TimeStepper::CHOICES)
            .by_default("auto")
            .other_names(&["integrator", "rk"])
            .group(STEP)
            .matters_if(|settings| settings.scheme().takes_time_stepper());

    /// Where the domain starts.
    xmin, set_xmin: f64 =
        Key::number("xmin", "Domain from", COORDINATE.slider(-10.0, 10.0))
            .by_default("0")
            .role(Problem)
            .other_names(&["xl", "xleft", "xlower"])
            .group(DOMAIN);

    /// Where the domain ends.
    xmax, set_xmax: f64 =
        Key::number("xmax", "Domain to", COORDINATE.slider(-10.0, 10.0))
            .by_default("1")
            .role(Problem)
            .other_names(&["xr", "xright", "xupper"])
            .group(DOMAIN);

    /// The speed of Transport, of either sign. On the page it may be a formula in x too.
    transport_speed, set_transport_speed: f64 =
        Key::number("a", "Speed a", SCALAR_VALUE)
            .by_default("1")
            .role(Problem)
            .scalar_only()
            .other_names(&["c", "velocity"])
            .group(TERMS)
            .matters_if(|settings| settings.equation() == Equation::Transport);

    /// A speed that varies in x, and may jump or change its sign. The equation is then uₜ + a(x)·uₓ = 0.
    speed_formula, set_speed_formula: Option<String> =
        Key::formula("ax", "Speed a(x)", &["x"])
            .in_links("It implies eq=transport, and wins over a.")
            .role(Problem)
            .scalar_only()
            .matters_if(|settings| settings.equation() == Equation::Transport)
            .only_default_in_paper();

    /// The time at which the runs stop. For a system the default is 0.2.
    end_time, set_end_time: f64 =
        Key::number("tend", "End time", Numbers::left_open(0.0, 1e9).slider(0.05, 2.0))
            .by_default("0.3")
            .role(Problem)
            .other_names(&["tmax", "tfinal", "tf", "tstop", "finaltime"])
            .group(DOMAIN);

    /// The shape of u₀, stretched to the domain. On [0, 1] the box is 0.3 wide, the Gaussian is
    /// exp(−100(x − x₀)²) around its position x₀, and the sine is sin(2πx).
    initial, set_initial: Initial =
        Key::choice("init", "Initial data", Initial::CHOICES)
            .by_default("jump")
            .role(Problem)
            .scalar_only()
            .group(DATA)
            .choices_in_paper(1);

    /// Initial data within ±10⁹, such as sin(2πx) or (0.2<x<0.4).
    initial_formula, set_initial_formula: Option<String> =
        Key::formula("u0", "u₀(x) =", &["x"])
            .in_links("It implies init=formula.")
            .role(Problem)
            .scalar_only()
            .other_names(&["ic", "initial", "uinit"])
            .group(DATA)
            .matters_if(|settings| settings.initial() == Initial::Formula);

    /// The value up to the jump, or at the middle of the box or the Gaussian.
    ul, set_ul: f64 =
        Key::number("ul", "Left value", SCALAR_VALUE)
            .by_default("1")
            .role(Problem)
            .scalar_only()
            .other_names(&["uleft", "ql"])
            .group(DATA)
            .matters_if(has_levels);

    /// The value after the jump, or around the box or the Gaussian.
    ur, set_ur: f64 =
        Key::number("ur", "Right value", SCALAR_VALUE)
            .by_default("0")
            .role(Problem)
            .scalar_only()
            .other_names(&["uright", "qr"])
            .group(DATA)
            .matters_if(has_levels);

    /// The acceleration of gravity, for shallow water.
    gravity, set_gravity: f64 =
        Key::number("g", "Gravity g", Numbers::closed(1e-3, 1000.0).slider(0.1, 10.0))
            .by_default("1")
            .role(Problem)
            .group(TERMS)
            .matters_if(is_water);

    /// The gas's ratio of specific heats.
    gamma, set_gamma: f64 =
        Key::number("gamma", "Ratio γ", Numbers::closed(1.01, 10.0).slider(1.05, 3.0))
            .by_default("1.4")
            .role(Problem)
            .group(TERMS)
            .matters_if(is_gas);

    /// The bulk modulus K of the medium that sound runs through: a positive number, or a formula in x.
    bulk_modulus, set_bulk_modulus: String =
        Key::formula("bulk", "Bulk modulus K", &["x"])
            .by_default("1")
            .role(Problem)
            .group(TERMS)
            .matters_if(is_sound);

    /// The density ρ of the medium that sound runs through: a positive number, or a formula in x.
    medium_density, set_medium_density: String =
        Key::formula("density", "Density ρ", &["x"])
            .by_default("1")
            .role(Problem)
            .group(TERMS)
            .matters_if(is_sound);

    /// The depth up to the jump.
    hl, set_hl: f64 =
        Key::number("hl", "Left depth", NON_NEGATIVE)
            .by_default("3")
            .role(Problem)
            .group(DATA)
            .matters_if(|settings| is_water(settings) && settings.depth_formula().is_none());

    /// The depth after the jump.
    hr, set_hr: f64 =
        Key::number("hr", "Right depth", NON_NEGATIVE)
            .by_default("1")
            .role(Problem)
            .group(DATA)
            .matters_if(|settings| is_water(settings) && settings.depth_formula().is_none());

    /// The depth at t = 0, in place of a jump.
    depth_formula, set_depth_formula: Option<String> =
        Key::formula("h0", "Or h₀(x) =", &["x"])
            .in_links("It wins over hl and hr.")
            .role(Problem)
            .group(DATA)
            .matters_if(is_water);

    /// The bottom under shallow water, which may jump. Depths are measured from it, so a lake whose surface is at 1
    /// has the depth 1 less the bed.
    bed_formula, set_bed_formula: Option<String> =
        Key::formula("bed", "Bed b(x) =", &["x"])
            .role(Problem)
            .other_names(&["bottom", "bathymetry", "topography"])
            .group(TERMS)
            .matters_if(is_water);

    /// The density up to the jump.
    rhol, set_rhol: f64 =
        Key::number("rhol", "Left density", NON_NEGATIVE)
            .by_default("1")
            .role(Problem)
            .group(DATA)
            .matters_if(|settings| is_gas(settings) && settings.density_formula().is_none());

    /// The density after the jump.
    rhor, set_rhor: f64 =
        Key::number("rhor", "Right density", NON_NEGATIVE)
            .by_default("0.125")
            .role(Problem)
            .group(DATA)
            .matters_if(|settings| is_gas(settings) && settings.density_formula().is_none());

    /// The density at t = 0, in place of a jump.
    density_formula, set_density_formula: Option<String> =
        Key::formula("rho0", "Or ρ₀(x) =", &["x"])
            .in_links("It wins over rhol and rhor.")
            .role(Problem)
            .group(DATA)
            .matters_if(is_gas);

    /// The velocity up to the jump.
    vl, set_vl: f64 =
        Key::number("vl", "Left velocity", VELOCITY)
            .by_default("0")
            .role(Problem)
            .group(DATA)
            .matters_if(|settings| has_velocity(settings) && settings.velocity_formula().is_none());

    /// The velocity after the jump.
    vr, set_vr: f64 =
        Key::number("vr", "Right velocity", VELOCITY)
            .by_default("0")
            .role(Problem)
            .group(DATA)
            .matters_if(|settings| has_velocity(settings) && settings.velocity_formula().is_none());

    /// The velocity at t = 0, in place of a jump.
    velocity_formula, set_velocity_formula: Option<String> =
        Key::formula("v0", "Or v₀(x) =", &["x"])
            .in_links("It wins over vl and vr.")
            .role(Problem)
            .group(DATA)
            .matters_if(has_velocity);

    /// The pressure up to the jump. Only that of sound may be negative.
    pl, set_pl: f64 =
        Key::number("pl", "Left pressure", PRESSURE)
            .by_default("1")
            .role(Problem)
            .group(DATA)
            .matters_if(|settings| has_pressure(settings) && settings.pressure_formula().is_none());

    /// The pressure after the jump. Only that of sound may be negative.
    pr, set_pr: f64 =
        Key::number("pr", "Right pressure", PRESSURE)
            .by_default("0.1")
            .role(Problem)
            .group(DATA)
            .matters_if(|settings| has_pressure(settings) && settings.pressure_formula().is_none());

    /// The pressure at t = 0, in place of a jump.
    pressure_formula, set_pressure_formula: Option<String> =
        Key::formula("p0", "Or p₀(x) =", &["x"])
            .in_links("It wins over pl and pr.")
            .role(Problem)
            .group(DATA)
            .matters_if(has_pressure);

    /// Where the jump starts, or the middle of the box or the Gaussian. It lies inside the domain, by
    /// default at its middle.
    x0, set_x0: f64 =
        Key::number("x0", "Position", COORDINATE.slider(0.01, 0.99))
            .by_default("0.5")
            .role(Problem)
            .group(DATA)
            .matters_if(has_levels);

    /// Open ends let waves leave. Periodic ends join the right end to the left. Walls reflect the waves of
    /// a system.
    ends, set_ends: Ends =
        Key::choice("bc", "Ends", Ends::CHOICES)
            .by_default("open")
            .role(Problem)
            .other_names(&["boundary", "boundaries"])
            .group(DOMAIN)
            .choices_in_paper(1);

    /// The value outside the left end, such as sin(4πt). It acts as far as the waves let it, and fully with
    /// viscosity.
    left_formula, set_left_formula: Option<String> =
        Key::formula("left", "Value at the left end", &["t"])
            .role(Problem)
            .scalar_only()
            .other_names(&["inflow"])
            .group(DOMAIN)
            .matters_if(is_open)
            .only_default_in_paper();

    /// The value outside the right end. It acts as the one at the left end does.
    right_formula, set_right_formula: Option<String> =
        Key::formula("right", "Value at the right end", &["t"])
            .role(Problem)
            .scalar_only()
            .group(DOMAIN)
            .matters_if(is_open)
            .only_default_in_paper();

    /// The viscosity ν, which adds ν·uₓₓ to the right-hand side.
    viscosity, set_viscosity: f64 =
        Key::number("nu", "Viscosity ν", Numbers::closed(0.0, 1e9).log_slider(1e-4, 1.0))
            .by_default("0")
            .role(Problem)
            .scalar_only()
            .other_names(&["mu", "eps", "epsilon", "diffusion"])
            .group(TERMS)
            .only_default_in_paper();

    /// Adds a source to the right-hand side, such as -u or sin(x-t).
    source_formula, set_source_formula: Option<String> =
        Key::formula("rhs", "Source", &["u", "x", "t"])
            .role(Problem)
            .scalar_only()
            .other_names(&["forcing", "reaction"])
            .group(TERMS)
            .only_default_in_paper();

    /// A flux that is continuous in u, such as u^3/3. It may use x too, and jump with that.
    flux_formula, set_flux_formula: Option<String> =
        Key::in_notation("flux", "f(u) =", Notation::Flux)
            .in_links("It implies eq=custom.")
            .role(Problem)
            .scalar_only()
            .other_names(&["f", "fu"])
            .group(MAIN)
            .matters_if(|settings| settings.equation() == Equation::Custom);

    /// The conserved variables of your own system, such as h, m.
    variable_names, set_variable_names: Vec<String> =
        Key::list("vars", "Variables", Items::Variables, 2..=3)
            .in_links("It implies eq=system.")
            .role(Problem)
            .other_names(&["unknowns", "components"])
            .matters_if(Settings::is_typed_system);

    /// The flux of this variable.
    system_fluxes, set_system_fluxes: BTreeMap<String, String> =
        Key::of_each_variable("flux.NAME", "Flux", Notation::System(&["x"]))
            .in_links("Each of vars needs one, such as flux.h=m.");

    /// This variable at t = 0, within ±10⁹. With none it is 0.
    system_data, set_system_data: BTreeMap<String, String> =
        Key::of_each_variable("u0.NAME", "Data", Notation::Function(&["x"]));

    /// The source on the right-hand side of this variable's law.
    system_sources, set_system_sources: BTreeMap<String, String> =
        Key::of_each_variable("rhs.NAME", "Source", Notation::System(&["x", "t"]));

    /// This variable's value at the left end. It acts as far as the waves that come in let it.
    system_left_values, set_system_left_values: BTreeMap<String, String> =
        Key::of_each_variable("left.NAME", "Left end value", Notation::Function(&["t"]))
            .matters_if(|settings| settings.is_typed_system() && is_open(settings));

    /// The same at the right end.
    system_right_values, set_system_right_values: BTreeMap<String, String> =
        Key::of_each_variable("right.NAME", "Right end value", Notation::Function(&["t"]))
            .matters_if(|settings| settings.is_typed_system() && is_open(settings));

    /// Your own flux at a face, from the values ul and ur beside it. It may use f(·), df(·), a, dt, and dx, the
    /// distance between the two.
    numerical_flux, set_numerical_flux: Option<String> =
        Key::in_notation("numflux", "Your flux F(ul, ur) =", Notation::NumericalFlux)
            .in_links("With no scheme it implies scheme=custom. With none it is that of Lax-Friedrichs.")
            .scalar_only()
            .other_names(&["numericalflux"])
            .group(MAIN)
            .matters_if(Settings::uses_typed_flux);

    /// Your own line for the new value, as in code or notes, such as u(j) = v(j) - dt/dx*(f(v(j)) - f(v(j-1))).
    /// It runs on the uniform mesh.
    stencil, set_stencil: Option<String> =
        Key::in_notation("stencil", "Your update line, in place of a flux", Notation::Stencil)
            .in_links("It implies scheme=custom, and wins over numflux.")
            .scalar_only()
            .group(MAIN)
            .matters_if(|settings| settings.scheme() == Scheme::Custom);

    /// A name for a number or a formula. Any formula may use it, and it may use what that formula knows.
    named_values, set_named_values: BTreeMap<String, String> =
        Key::named_value("let.NAME", "Named values")
            .in_links("For example, let.k=3 or let.c=a*dt/dx.")
            .role(Problem);

    /// The paper interpolates values at nodes. The conservative update keeps cell averages, and so keeps
    /// mass.
    update, set_update: Update =
        Key::choice("update", "Update", Update::CHOICES)
            .by_default("interpolate")
            .group(STEP)
            .choices_in_paper(1);

    /// How steep the lines are that the conservative update integrates. Steeper is sharper, and damps less.
    limiter, set_limiter: Limiter =
        Key::choice("remap", "Remap limiter", Limiter::CHOICES)
            .by_default("minmod")
            .group(MESH)
            .matters_if(|settings| adapts(settings) && !has_rule(settings));

    /// Whether nodes ride with the waves, and hold each shock on one of them. It needs cell averages,
    /// and Godunov or MUSCL.
    motion, set_motion: Motion =
        Key::choice("motion", "Nodes within a step", Motion::CHOICES)
            .in_links("That is, update=conservative.")
            .group(MESH)
            .matters_if(adapts)
            .choices_in_paper(1);

    /// What draws the nodes: the curvature, √(1 + weight·s²), √(weight·s²), or the blend √(1 + weight·s²) +
    /// 2∛abs(s′), where s is the slope over the data's height.
    estimator, set_estimator: Estimator =
        Key::choice("estimator", "Estimator", Estimator::CHOICES)
            .by_default("curvature")
            .group(MESH)
            .matters_if(adapts)
            .choices_in_paper(1);

    /// Curvature or gradient is raised to this power. Larger values crowd the nodes more.
    pw, set_pw: f64 =
        Key::number("pw", "Exponent pw", Numbers::closed(0.0, 1.0))
            .by_default("0.15")
            .group(MESH)
            .matters_if(has_power);

    /// The least value of curvature or gradient, before the power. It keeps nodes in flat regions.
    floor, set_floor: f64 =
        Key::number("floor", "Floor", Numbers::closed(1e-30, 1.0).log_slider(1e-30, 1.0))
            .by_default("1e-15")
            .group(MESH)
            .matters_if(has_power);

    /// How much the slope counts in arclength, gradient or blend.
    weight, set_weight: f64 =
        Key::number("weight", "Weight", Numbers::closed(1e-6, 1e6).log_slider(1e-3, 100.0))
            .by_default("0.1")
            .group(MESH)
            .matters_if(|settings| adapts(settings) && settings.estimator() != Estimator::Curvature);

    /// The largest value of the estimator, which keeps cells from getting too small. With none, arclength
    /// is capped at the number of cells, and the blend at a value that suits the equation.
    cap, set_cap: Option<f64> =
        Key::number("cap", "Cap", Numbers::closed(0.001, 1e9).log_slider(1.0, 1e4))
            .group(MESH)
            .matters_if(adapts)
            .only_default_in_paper();

    /// How often the estimator is averaged with its neighbours, by ¼, ½, ¼.
    smoothings, set_smoothings: usize =
        Key::number("smooth", "Smoothing", count(0.0, 100.0, 40.0))
            .by_default("0")
            .group(MESH)
            .matters_if(adapts)
            .only_default_in_paper();

    /// A new mesh is built once in this many steps.
    remesh_interval, set_remesh_interval: usize =
        Key::number("remesh", "Steps per remesh", count(1.0, 1000.0, 20.0))
            .by_default("1")
            .group(MESH)
            .matters_if(adapts)
            .only_default_in_paper();

    /// How often the first mesh is adapted to u₀, which is sampled afresh each time. Riding nodes stop once
    /// it has settled.
    preadaptions, set_preadaptions: usize =
        Key::number("preadapt", "Meshes before t = 0", count(0.0, 30.0, 30.0))
            .by_default("0")
            .group(MESH)
            .matters_if(adapts)
            .only_default_in_paper();

    /// How new nodes are kept away from the extremes of the old solution.
    rule, set_rule: Rule =
        Key::choice("rule", "Enforcement", Rule::CHOICES)
            .by_default("squeeze")
            .group(RULE)
            .matters_if(has_rule);

    /// The value of λ + 3λC, which the theory needs below 1. It sets λ.
    margin, set_margin: f64 =
        Key::number("margin", "Margin", FRACTION)
            .by_default("0.98")
            .group(RULE)
            .matters_if(has_rule);

    /// Each nudge moves a node by this fraction of its distance from the extreme.
    nudge, set_nudge: f64 =
        Key::number("nudge", "Nudge ε", FRACTION)
            .by_default("0.2")
            .group(RULE)
            .matters_if(|settings| has_rule(settings) && settings.rule() == Rule::Nudge);

    /// Your own exact solution, such as exp(-t)sin(x-t). Errors are measured against it, in place of the
    /// built-in one or the reference. For a system it is that of the first variable.
    exact_formula, set_exact_formula: Option<String> =
        Key::formula("exact", "Exact solution", &["x", "t"])
            .role(Problem)
            .other_names(&["uexact", "solution", "analytic"])
            .group(ERRORS);

    /// The error that the page shows: Σh·abs(e), √Σh·e² or the largest abs(e), over the nodes or the cell
    /// averages; or the area between the drawn line and the exact solution.
    norm, set_norm: Norm =
        Key::choice("norm", "Norm", Norm::CHOICES)
            .by_default("l1")
            .group(ERRORS)
            .role(View);

    /// How much of the page is shown around the charts.
    ui, set_ui: Ui =
        Key::choice("ui", "Interface", Ui::CHOICES)
            .by_default("full")
            .role(View);

    /// Light or dark. Automatic follows the system.
    theme, set_theme: Theme =
        Key::choice("theme", "Theme", Theme::CHOICES)
            .by_default("auto")
            .group(DISPLAY)
            .role(View);

    /// The pace of playback. At 1 the whole run takes 2.5 seconds.
    speed, set_speed: f64 =
        Key::number("speed", "Speed", Numbers::closed(0.01, 100.0))
            .by_default("1")
            .role(View);

    /// Whether playback starts by itself. If not, the page waits at t = 0.
    autoplay, set_autoplay: Switch =
        Key::choice("autoplay", "Autoplay", Switch::CHOICES)
            .by_default("on")
            .role(View);

    /// The panel that is open.
    tab, set_tab: Tab =
        Key::choice("tab", "Tab", Tab::CHOICES)
            .role(View);

    /// Opens paused at this time.
    time, set_time: Option<f64> =
        Key::number("time", "Time", Numbers::closed(0.0, 1e9))
            .role(View);

    /// The part shown of the charts over x. It can follow the top of the shock.
    zoom, set_zoom: Option<Zoom> =
        Key::zoom("zoom", "Zoom")
            .in_links("That is the value top.")
            .role(View);

    /// The times shown in the charts over t.
    time_zoom, set_time_zoom: Option<Zoom> =
        Key::zoom("tzoom", "Time zoom")
            .role(View);

    /// The steps shown in the charts over the step number k.
    step_zoom, set_step_zoom: Option<Zoom> =
        Key::zoom("kzoom", "Step zoom")
            .role(View);

    /// Pauses in this step of the adaptive run. Otherwise the time chooses the step.
    step, set_step: Option<f64> =
        Key::number(
            "step",
            "Step number",
            Numbers::closed(1.0, STEP_LIMIT as f64).whole().log_slider(1.0, 1e5),
        )
            .in_links("It needs tab=step.")
            .role(View);

    /// The stage shown of that step.
    stage, set_stage: Stage =
        Key::choice("stage", "Stage", Stage::CHOICES)
            .by_default("estimator")
            .role(View);

    /// How often the solution is remeshed without moving in time.
    repeat, set_repeat: usize =
        Key::number("repeat", "Remeshes", Numbers::closed(1.0, 1000.0).whole().log_slider(1.0, 1000.0))
            .by_default("10")
            .role(View)
            .matters_if(|settings| settings.stage() == Stage::Again);

    /// The explorer's λ: a remesh keeps this fraction of each extreme. The runs take theirs from the margin.
    explored_lambda, set_explored_lambda: f64 =
        Key::number("lambda", "λ", FRACTION)
            .by_default("0.3")
            .role(View);

    /// The explorer's C: how strongly a step feeds the extremes.
    explored_constant, set_explored_constant: f64 =
        Key::number("constant", "C", Numbers::left_open(0.0, 10.0).slider(0.05, 3.0))
            .by_default("0.5")
            .role(View);

    /// In the explorer, each increase is this fraction of the one before. At 1 they are constant.
    decay, set_decay: f64 =
        Key::number("decay", "Decay of aₖ", Numbers::closed(0.0, 1.0))
            .by_default("1")
            .role(View);

    /// The number of steps that the explorer takes.
    explored_steps, set_explored_steps: usize =
        Key::number("ksteps", "Steps k", Numbers::closed(1.0, 200.0).whole())
            .by_default("40")
            .role(View);

    /// Whether the ladder of meshes is being run.
    study, set_study: Switch =
        Key::choice("study", "Study", Switch::CHOICES)
            .in_links("It needs tab=convergence.")
            .by_default("off")
            .role(View);

    /// The cells of the convergence study, such as 32;64;128. With none they double from 25.
    ladder, set_ladder: Vec<usize> =
        Key::list("ladder", "Cells of the study", Items::Numbers(CELLS), 2..=12)
            .role(View);

    /// Whether a preset's lesson is shown.
    lesson, set_lesson: Switch =
        Key::choice("lesson", "Lesson", Switch::CHOICES)
            .in_links("It needs ui=full.")
            .by_default("on")
            .role(View);

    /// Up to eight earlier times, such as 0;0.1;0.2. Each is drawn faintly once the time shown has passed it.
    earlier_times, set_earlier_times: Vec<f64> =
        Key::list("times", "Earlier times", Items::Numbers(Numbers::closed(0.0, 1e6)), 1..=8)
            .group(DISPLAY)
            .role(View);

    /// What is hidden until the reader asks for it. A click on a legend's entry sets it too.
    hidden, set_hidden: Vec<String> =
        Key::list("hide", "Hidden", HIDDEN_PARTS, 1..=64)
            .role(View);

    /// The keys that an embed offers, in place of the usual four.
    controls, set_controls: Vec<String> =
        Key::list("controls", "Controls", CONTROLLED_KEYS, 1..=12)
            .role(View);

    /// The title of your own lesson, which takes the place of a preset's.
    lesson_title, set_lesson_title: String =
        Key::text("lesson.title", "Title")
            .role(View);

    /// Its text. An empty line starts a new paragraph.
    lesson_text, set_lesson_text: String =
        Key::text("lesson.text", "Text")
            .role(View);

    /// Its question.
    lesson_question, set_lesson_question: String =
        Key::text("lesson.ask", "Question")
            .role(View);

    /// The answer, which is folded away under the question.
    lesson_answer, set_lesson_answer: String =
        Key::text("lesson.answer", "Answer")
            .role(View);
}
