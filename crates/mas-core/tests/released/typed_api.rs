//! Names every documented item that release abd3bf7 added, with its type. Add to this file; never change a line.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};

use mas_core::settings::{Choice, Key, Kind, Numbers, Preset, Tab, Ui, Zoom};
use mas_core::theory::{Coupling, Extremes};
use mas_core::{
    Ends, Equation, Error, Estimator, Exact, Function, Limiter, Mesh, Method, Motion, Opened, Problem,
    Refused, RemeshTrace, Rule, ScalarDraft, Scheme, Settings, Simulation, SlopeLimiter, State, Status,
    StepReport, StepTrace, SystemDraft, Update, Warning, Wave, WaveKind,
};

use crate::open;

fn burgers() -> ScalarDraft {
    Problem::scalar(|u| 0.5 * u * u, |u| u)
}

fn jump(x: f64) -> f64 {
    if x <= 0.5 { 1.0 } else { 0.0 }
}

fn sod() -> Problem {
    let tube = |x| if x <= 0.5 { [1.0, 0.0, 1.0] } else { [0.125, 0.0, 0.1] };
    Problem::euler(1.4).starting_from(tube).unwrap()
}

#[test]
fn types_keep_their_traits() {
    implement!(Problem => Clone + Debug);
    implement!(ScalarDraft, SystemDraft<2>, SystemDraft<3> => Clone);
    implement!(Method, Wave => Copy + Debug + PartialEq);
    implement!(Function, WaveKind => Copy + Debug + Eq);
    implement!(Error => Clone + PartialEq + std::error::Error);
    implement!(SlopeLimiter => From<Limiter>);
    implement!(Settings, Opened, Refused, Warning, Key, Kind, Choice, Numbers, Zoom => UnwindSafe + RefUnwindSafe);
    implement!(Method, Error, Wave, Coupling, Extremes => UnwindSafe + RefUnwindSafe);
    implement!(State, StepReport, StepTrace, RemeshTrace => UnwindSafe + RefUnwindSafe);
}

#[test]
fn enums_keep_their_order_and_names() {
    choices! {
        Ends: Open "open", Periodic "periodic", Wall "wall";
        Equation: Transport "transport", Burgers "burgers", Traffic "traffic", BuckleyLeverett "buckley",
            Custom "custom", ShallowWater "shallow-water", Euler "euler";
        Estimator: Curvature "curvature", Arclength "arclength", Gradient "gradient", Blend "blend";
        Motion: None "none", Ride "ride", Fit "fit";
        Scheme: Richtmyer "richtmyer", MacCormack "maccormack", Ftcs "ftcs", Godunov "godunov",
            LaxFriedrichs "lax-friedrichs", Muscl "muscl", Backward "backward", Forward "forward",
            Advective "advective", Roe "roe", Rusanov "rusanov", BeamWarming "beam-warming", Weno5 "weno5";
        SlopeLimiter: Auto "auto", Minmod "minmod", Superbee "superbee", VanLeer "van-leer", Mc "mc",
            Unlimited "none";
        Preset: None "none", Ringing "ringing", BurgersRichtmyer "burgers-richtmyer",
            TransportRichtmyer "transport-richtmyer", TransportMacCormack "transport-maccormack",
            BurgersFtcs "burgers-ftcs", Coarse "coarse", AsPrinted "as-printed", NoRule "no-rule",
            Diffusion "diffusion", TooFast "too-fast", Drift "drift", Rarefaction "rarefaction",
            Steepening "steepening", TrafficLight "traffic-light", Smooth "smooth", Sharp "sharp",
            Limiters "limiters", WrongSpeed "wrong-speed", EntropyFix "entropy-fix", Viscosity "viscosity",
            Breaking "breaking", DamBreak "dam-break", Sod "sod", ShuOsher "shu-osher",
            BlastWaves "blast-waves", Fitted "fitted";
        Tab: None "none", Settings "settings", Lessons "lessons", Schemes "schemes", Step "step", Mesh "mesh",
            Requirements "requirements", Theory "theory", Explorer "explorer", Cost "cost",
            Convergence "convergence", Compare "compare", Help "help", Waves "waves";
        Ui: Full "full", Compact "compact", Plot "plot", Present "present";
    }
    assert_eq!([WaveKind::Shock, WaveKind::Fan, WaveKind::Contact].map(|kind| kind as u8), [0, 1, 2]);
    let scalar = [Function::Flux, Function::Derivative, Function::InitialData, Function::EndValue];
    assert_eq!(scalar.map(|function| function as u8), [0, 1, 2, 3]);
    let system = [Function::Depth, Function::Density, Function::Velocity, Function::Pressure];
    assert_eq!(system.map(|function| function as u8), [4, 5, 6, 7]);
}

#[test]
fn choices_describe_themselves() {
    let _: fn(Equation) -> bool = Equation::is_system;
    let _: fn(SlopeLimiter, f64) -> f64 = SlopeLimiter::phi;
    let _: fn(Scheme, &Problem) -> f64 = Scheme::stability_limit_on;
    let _: [fn(Scheme) -> bool; 2] = [Scheme::takes_moving_faces, Scheme::takes_systems];

    assert!(Equation::Euler.is_system() && !Equation::Burgers.is_system());
    assert_eq!([SlopeLimiter::Minmod.phi(3.0), SlopeLimiter::Superbee.phi(3.0)], [1.0, 2.0]);
    assert_eq!(SlopeLimiter::from(Limiter::Mc), SlopeLimiter::Mc);
    assert_eq!(Scheme::Godunov.stability_limit_on(&sod()), 1.0);
    assert!(Scheme::Muscl.takes_moving_faces() && Scheme::Muscl.takes_systems());
}

#[test]
fn getters_keep_their_types_and_defaults() {
    getters! {
        cfl_number: f64 = 0.25;
        fixed_step: Option<f64> = None;
        slope_limiter: SlopeLimiter = SlopeLimiter::Auto;
        xmin: f64 = 0.0;
        xmax: f64 = 1.0;
        transport_speed: f64 = 1.0;
        gravity: f64 = 1.0;
        gamma: f64 = 1.4;
        hl: f64 = 3.0;
        hr: f64 = 1.0;
        depth_formula: Option<String> = None;
        rhol: f64 = 1.0;
        rhor: f64 = 0.125;
        density_formula: Option<String> = None;
        vl: f64 = 0.0;
        vr: f64 = 0.0;
        velocity_formula: Option<String> = None;
        pl: f64 = 1.0;
        pr: f64 = 0.1;
        pressure_formula: Option<String> = None;
        left_formula: Option<String> = None;
        right_formula: Option<String> = None;
        viscosity: f64 = 0.0;
        source_formula: Option<String> = None;
        motion: Motion = Motion::None;
        variants: Vec<(usize, Settings)> = [];
        free_variant: Option<usize> = Some(2);
    }
}

#[test]
fn settings_give_methods_and_further_runs() {
    let _: fn(&Settings, Mesh) -> Method = Settings::method;
    let _: fn(&mut Settings, usize) = Settings::remove_variant;

    assert_eq!(Settings::default().method(Mesh::Adaptive), Method::paper(Scheme::Richtmyer));
    assert_eq!(open("preset=fitted").method(Mesh::Adaptive), Method::fitted());
    let mut compared = open("scheme.2=godunov");
    assert_eq!(compared.variants(), [(2, open("scheme=godunov"))]);
    assert_eq!(compared.free_variant(), Some(3));
    compared.remove_variant(2);
    assert_eq!(compared.link(), "v=1");
}

/// Each setter has this type, and does what this key of a link does.
macro_rules! setters {
    ($($setter:ident: $type:ty = $value:expr => $link:literal;)+) => {$(
        let setter: fn(Method, $type) -> Method = Method::$setter;
        let method = setter(Method::paper(Scheme::Richtmyer), $value);
        assert_eq!(method, open($link).method(Mesh::Adaptive), $link);
    )+};
}

#[test]
fn a_method_is_built_step_by_step() {
    let _: fn(Scheme) -> Method = Method::paper;
    let _: fn() -> Method = Method::fitted;
    let _: fn(Method, Mesh) -> Method = Method::mesh;
    let _: fn(Method, f64) -> Method = Method::fixed_step;
    let _: fn(&Method, &Problem) -> Motion = Method::motion_in_effect;
    let _: [fn(&Method) -> f64; 3] = [Method::constant, Method::cfl_number, Method::lambda];
    let _: fn(&Method) -> bool = Method::is_constant_proved;
    setters! {
        motion: Motion = Motion::Ride => "motion=ride";
        cells: usize = 50 => "n=50";
        cfl: f64 = 0.5 => "cfl=0.5";
        limiter: SlopeLimiter = SlopeLimiter::VanLeer => "limiter=van-leer";
        update: Update = Update::Conservative => "update=conservative";
        remap: Limiter = Limiter::Mc => "remap=mc";
        estimator: Estimator = Estimator::Blend => "estimator=blend";
        pw: f64 = 0.1 => "pw=0.1";
        floor: f64 = 1e-9 => "floor=1e-9";
        weight: f64 = 2.0 => "weight=2";
        cap: f64 = 30.0 => "cap=30";
        smoothings: usize = 3 => "smooth=3";
        remesh_interval: usize = 4 => "remesh=4";
        preadaptions: usize = 5 => "preadapt=5";
        rule: Rule = Rule::Nudge => "rule=nudge";
        margin: f64 = 0.5 => "margin=0.5";
        nudge: f64 = 0.4 => "nudge=0.4";
    }

    let paper = Method::paper(Scheme::Richtmyer);
    assert_eq!(paper.mesh(Mesh::Uniform), Settings::default().method(Mesh::Uniform));
    assert_eq!((paper.cfl_number(), paper.constant(), paper.is_constant_proved()), (0.25, 0.8125, true));
    assert_eq!(paper.lambda(), 0.98 / (1.0 + 3.0 * 0.8125));
    assert_eq!(Method::fitted().motion_in_effect(&sod()), Motion::Fit);
    assert_eq!(Method::fitted().mesh(Mesh::Uniform).motion_in_effect(&sod()), Motion::None);
}

/// Compiles only if no more is asked of a closure than was released.
fn pose_with<F, S, D>(curve: F, source: S, data: D) -> [Result<Problem, Error>; 2]
where
    F: Fn(f64) -> f64 + Send + Sync + 'static + Copy,
    S: Fn(f64, f64, f64) -> f64 + Send + Sync + 'static,
    D: Fn(f64) -> [f64; 2] + Send + Sync + 'static,
{
    fn opaque(curve: impl Fn(f64) -> f64 + Send + Sync) -> impl Fn(f64) -> f64 + Send + Sync {
        curve
    }
    let law: ScalarDraft = Problem::scalar(opaque(curve), opaque(curve));
    let with_terms: ScalarDraft = law.left(opaque(curve)).right(opaque(curve)).source(source);
    [with_terms.starting_from(opaque(curve)), Problem::shallow_water(1.0).starting_from(data)]
}

#[test]
fn a_problem_is_posed_with_closures() {
    let _: fn(ScalarDraft, Range<f64>) -> ScalarDraft = ScalarDraft::on;
    let _: fn(ScalarDraft, Ends) -> ScalarDraft = ScalarDraft::ends;
    let _: fn(ScalarDraft, f64) -> ScalarDraft = ScalarDraft::viscosity;
    let _: fn(&Problem, f64) -> f64 = Problem::speed;
    let _: fn(&Problem) -> (f64, f64) = Problem::domain;
    let _: fn(&Exact) -> f64 = Exact::total_variation;

    assert!(pose_with(f64::exp, |u, _, _| -u, |_| [1.0, 0.0]).iter().all(Result::is_ok));
    let problem = burgers().on(-1.0..3.0).starting_from(jump).unwrap();
    assert_eq!((problem.domain(), problem.speed(0.5)), ((-1.0, 3.0), 0.5));
    assert!((problem.exact(0.2).unwrap().total_variation() - 1.0).abs() < 1e-9);
}

#[test]
fn a_system_has_its_variables_and_waves() {
    fn drafts<const N: usize>() {
        let _: fn(SystemDraft<N>, Range<f64>) -> SystemDraft<N> = SystemDraft::on;
        let _: fn(SystemDraft<N>, Ends) -> SystemDraft<N> = SystemDraft::ends;
        let _: fn(SystemDraft<N>, fn(f64) -> [f64; N]) -> Result<Problem, Error> = SystemDraft::starting_from;
    }
    drafts::<3>();
    let _: fn(f64) -> SystemDraft<2> = Problem::shallow_water;
    let _: fn(f64) -> SystemDraft<3> = Problem::euler;
    let _: fn(&Problem) -> Vec<&'static str> = Problem::variables;
    let _: fn(&Problem, f64) -> Vec<f64> = Problem::initial_fields;
    let _: fn(&Problem, &[f64]) -> Vec<f64> = Problem::characteristic_speeds;
    let _: fn(&Problem) -> Vec<Wave> = Problem::waves;
    let _: fn(&Problem, f64, usize) -> Option<Exact> = Problem::exact_field;
    fields!(Wave { kind: WaveKind, origin: f64, speeds: (f64, f64) });

    let water = Problem::new(&open("eq=shallow-water"));
    assert_eq!(water.variables(), ["h", "v"]);
    assert_eq!(water.characteristic_speeds(&[4.0, 0.0]), [-2.0, 2.0]);
    let gas = sod();
    assert_eq!(gas.variables(), ["rho", "v", "p"]);
    assert_eq!(gas.initial_fields(0.25), [1.0, 0.0, 1.0]);
    let kinds: Vec<WaveKind> = gas.waves().iter().map(|wave| wave.kind).collect();
    assert_eq!(kinds, [WaveKind::Fan, WaveKind::Contact, WaveKind::Shock]);
    // The pressure between the waves of Sod's tube.
    assert!((gas.exact_field(0.2, 2).unwrap().at(0.7) - 0.30313).abs() < 1e-5);
}

#[test]
fn a_simulation_runs_a_posed_problem() {
    let _: fn(&Problem, Method, f64) -> Result<Simulation, Error> = Simulation::of;
    let _: fn(&Simulation) -> &Method = Simulation::method;
    let _: fn(&State) -> Vec<Vec<f64>> = State::fields;
    let _: fn(&State) -> Option<Error> = State::failure;
    let _: fn(&State) -> Vec<(f64, f64, f64)> = State::fronts;
    let _: fn(&Problem, &State) -> Vec<(f64, f64)> = Problem::line;
    let _: fn(&Problem, &State, usize) -> Vec<(f64, f64)> = Problem::field_line;
    let _: fn(&Problem, &State, &State) -> f64 = Problem::distance;
    fields!(RemeshTrace { nodes: Vec<f64> });
    fields!(StepTrace { node_speeds: Vec<(f64, f64)> });

    let problem = burgers().starting_from(jump).unwrap();
    let method = Method::fitted().cells(40);
    let mut run = Simulation::of(&problem, method, 0.2).unwrap();
    assert_eq!((run.run(), run.state().failure(), *run.method()), (Status::Finished, None, method));
    // The shock leaves x = ½ at speed ½.
    assert!(matches!(run.state().fronts()[..], [(x, ..)] if (x - 0.6).abs() < 1e-6));
    assert_eq!(problem.line(run.state()), problem.field_line(run.state(), 0));
    assert_eq!(problem.distance(run.state(), run.state()), 0.0);

    let gas = Simulation::of(&sod(), Method::paper(Scheme::Godunov), 0.2).unwrap();
    let conserved: Vec<&[f64]> = gas.state().conserved().collect();
    assert_eq!((conserved.len(), conserved[0]), (3, gas.state().u()));
    assert!((conserved[2][0] - 2.5).abs() < 1e-12 && (gas.state().fields()[2][0] - 1.0).abs() < 1e-12);
}

#[test]
fn a_bad_argument_keeps_its_error() {
    let _ = |error: Error| match error {
        Error::NotFinite { function, at, .. } | Error::Negative { function, at, .. } => {
            let _: (Function, f64) = (function, at);
        }
        Error::TooLarge { function, at, limit, .. } => {
            let _: (Function, f64, f64) = (function, at, limit);
        }
        Error::FluxJumps { at, .. } | Error::WrongDerivative { at, .. } => {
            let _: f64 = at;
        }
        Error::OutOfRange { name, value, allowed, .. } => {
            let _: (&'static str, f64, &'static str) = (name, value, allowed);
        }
        _ => {}
    };
    let _: [Error; 3] = [Error::ScalarWall, Error::ScalarScheme, Error::EndValueOnRing];

    let undefined = burgers().starting_from(|_| f64::NAN);
    assert!(matches!(undefined, Err(Error::NotFinite { function: Function::InitialData, .. })));
    assert!(matches!(burgers().starting_from(|_| 1e10), Err(Error::TooLarge { limit: 1e9, .. })));
    assert!(matches!(Problem::scalar(jump, |_| 0.0).starting_from(|x| x), Err(Error::FluxJumps { .. })));
    let wrong_slope = Problem::scalar(|u| u * u, |u| u).starting_from(jump);
    assert!(matches!(wrong_slope, Err(Error::WrongDerivative { .. })));
    let below_the_bed = Problem::shallow_water(1.0).starting_from(|_| [-1.0, 0.0]);
    assert!(matches!(below_the_bed, Err(Error::Negative { function: Function::Depth, .. })));
    assert_eq!(burgers().ends(Ends::Wall).starting_from(jump).err(), Some(Error::ScalarWall));
    let periodic = burgers().ends(Ends::Periodic);
    assert_eq!(periodic.left(|_| 1.0).starting_from(jump).err(), Some(Error::EndValueOnRing));
    assert_eq!(
        Simulation::of(&sod(), Method::paper(Scheme::Advective), 0.2).err(),
        Some(Error::ScalarScheme)
    );
    let too_few = Simulation::of(&sod(), Method::fitted().cells(3), 0.2);
    assert!(matches!(too_few, Err(Error::OutOfRange { name: "cells", value: 3.0, .. })));
}
