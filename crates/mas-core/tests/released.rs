//! Names every documented item of release 0.1.0, with its type. Add to this file; never change a line.

#![expect(clippy::type_complexity, reason = "signatures are spelled out")]

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;

use mas_core::settings::{
    self, Choice, KEYS, Key, Kind, Meshes, Numbers, Preset, Stage, Switch, Tab, Theme, Ui, Zoom,
};
use mas_core::theory::{Coupling, Extremes};
use mas_core::{
    Ends, Equation, Estimator, Exact, Initial, Limiter, Mesh, Opened, Problem, Refused, RemeshTrace, Rule,
    STEP_LIMIT, Scheme, Settings, Simulation, State, Status, StepReport, StepTrace, Update, Warning,
};

/// Compiles only if each type has these traits, and can go to another thread.
macro_rules! implement {
    ($($type:ty),+ => $($traits:tt)*) => {{
        fn check<T: Send + Sync + Unpin + 'static + $($traits)*>() {}
        $(check::<$type>();)+
    }};
}

/// Compiles only if each field is public, and has this type.
macro_rules! fields {
    ($owner:ty { $($field:ident: $type:ty),+ }) => {
        $(let _: fn(&$owner) -> &$type = |owner| &owner.$field;)+
    };
}

/// The released variants lead `ALL`, and keep their numbers and their names in links.
macro_rules! choices {
    ($($type:ident: $($variant:ident $name:literal),+;)+) => {$({
        implement!($type => Copy + Debug + Display + Eq + Hash);
        const ALL: &[$type] = $type::ALL;
        let (name, label): (fn($type) -> &'static str, fn($type) -> &'static str) = ($type::name, $type::label);
        for (place, (variant, text)) in [$(($type::$variant, $name)),+].into_iter().enumerate() {
            assert_eq!((ALL[place], variant as usize, name(variant)), (variant, place, text));
            assert_eq!(variant.to_string(), text);
            assert!(!label(variant).is_empty());
        }
    })+};
}

/// Each getter has this type, and this value by default.
macro_rules! getters {
    ($($getter:ident: $type:ty = $default:expr;)+) => {$(
        let getter: fn(&Settings) -> $type = Settings::$getter;
        assert_eq!(getter(&Settings::default()), $default, stringify!($getter));
    )+};
}

fn open(link: &str) -> Settings {
    Settings::from_link(link).unwrap().settings
}

#[test]
fn types_keep_their_traits() {
    implement!(Simulation, Exact => Sized);
    implement!(Problem => Clone);
    implement!(Key, Kind, Choice, Numbers => Debug);
    implement!(Opened, RemeshTrace, StepTrace, Extremes => Clone + Debug);
    implement!(State => Clone + Debug + PartialEq);
    implement!(Settings => Clone + Debug + PartialEq + Default);
    implement!(StepReport, Coupling => Copy + Debug + PartialEq);
    implement!(Zoom => Copy + Debug + PartialEq + Display);
    implement!(Mesh, Status => Copy + Debug + Eq);
    implement!(Warning, Refused => Clone + Eq + Error);
}

#[test]
fn enums_keep_their_order_and_names() {
    choices! {
        Ends: Open "open", Periodic "periodic";
        Equation: Transport "transport", Burgers "burgers", Traffic "traffic", BuckleyLeverett "buckley",
            Custom "custom";
        Estimator: Curvature "curvature", Arclength "arclength", Gradient "gradient";
        Initial: Jump "jump", Box "box", Gaussian "gaussian", Sine "sine", Formula "formula";
        Limiter: Minmod "minmod", Mc "mc";
        Rule: Squeeze "squeeze", Nudge "nudge", Off "off";
        Scheme: Richtmyer "richtmyer", MacCormack "maccormack", Ftcs "ftcs", Godunov "godunov",
            LaxFriedrichs "lax-friedrichs", Muscl "muscl";
        Update: Interpolate "interpolate", Conservative "conservative";
        Meshes: Both "both", Adaptive "adaptive", Uniform "uniform";
        Preset: None "none", Ringing "ringing", BurgersRichtmyer "burgers-richtmyer",
            TransportRichtmyer "transport-richtmyer", TransportMacCormack "transport-maccormack",
            BurgersFtcs "burgers-ftcs", Coarse "coarse", AsPrinted "as-printed", NoRule "no-rule",
            Diffusion "diffusion", TooFast "too-fast", Drift "drift", Rarefaction "rarefaction",
            Steepening "steepening", TrafficLight "traffic-light", Smooth "smooth", Sharp "sharp";
        Stage: Estimator "estimator", Monitor "monitor", Rule "rule", Update "update", Evolve "evolve",
            Again "again";
        Switch: Off "off", On "on";
        Tab: None "none", Settings "settings", Lessons "lessons", Schemes "schemes", Step "step", Mesh "mesh",
            Requirements "requirements", Theory "theory", Explorer "explorer", Cost "cost",
            Convergence "convergence";
        Theme: Auto "auto", Light "light", Dark "dark";
        Ui: Full "full", Compact "compact", Plot "plot";
    }
    let name: fn(Mesh) -> &'static str = Mesh::name;
    let meshes = [Mesh::Uniform, Mesh::Adaptive];
    assert_eq!(meshes.map(|mesh| (mesh as u8, name(mesh))), [(0, "uniform"), (1, "adaptive")]);
    let list: fn(Meshes) -> &'static [Mesh] = Meshes::list;
    assert_eq!(list(Meshes::Both), meshes);

    let name: fn(Status) -> &'static str = Status::name;
    let statuses = [Status::Finished, Status::BlewUp, Status::MeshCollapsed, Status::StepLimit];
    assert_eq!(statuses.map(name), ["finished", "blew-up", "mesh-collapsed", "step-limit"]);
    assert_eq!(statuses.map(|status| status as u8), [0, 1, 2, 3]);

    let (constant, limit): (fn(Scheme, f64) -> f64, fn(Scheme) -> f64) =
        (Scheme::constant, Scheme::stability_limit);
    assert_eq!((constant(Scheme::Richtmyer, 0.25), limit(Scheme::Richtmyer)), (0.8125, 1.0));
    let keys: Vec<(&'static str, &'static str)> = Preset::AsPrinted.keys().collect();
    assert_eq!(keys, [("pw", "0.9")]);
}

#[test]
fn getters_keep_their_types_and_defaults() {
    getters! {
        preset: Preset = Preset::None;
        equation: Equation = Equation::Burgers;
        scheme: Scheme = Scheme::Richtmyer;
        meshes: Meshes = Meshes::Both;
        cells: usize = 200;
        cfl: f64 = 0.25;
        end_time: f64 = 0.3;
        initial: Initial = Initial::Jump;
        initial_formula: Option<String> = None;
        ul: f64 = 1.0;
        ur: f64 = 0.0;
        x0: f64 = 0.5;
        ends: Ends = Ends::Open;
        flux_formula: Option<String> = None;
        update: Update = Update::Interpolate;
        limiter: Limiter = Limiter::Minmod;
        estimator: Estimator = Estimator::Curvature;
        pw: f64 = 0.15;
        floor: f64 = 1e-15;
        weight: f64 = 0.1;
        cap: Option<f64> = None;
        smoothings: usize = 0;
        remesh_interval: usize = 1;
        preadaptions: usize = 0;
        rule: Rule = Rule::Squeeze;
        margin: f64 = 0.98;
        nudge: f64 = 0.2;
        ui: Ui = Ui::Full;
        theme: Theme = Theme::Auto;
        speed: f64 = 1.0;
        autoplay: Switch = Switch::On;
        tab: Tab = Tab::None;
        time: Option<f64> = None;
        zoom: Option<Zoom> = None;
        time_zoom: Option<Zoom> = None;
        step_zoom: Option<Zoom> = None;
        step: Option<f64> = None;
        stage: Stage = Stage::Estimator;
        repeat: usize = 10;
        explored_lambda: f64 = 0.3;
        explored_constant: f64 = 0.5;
        decay: f64 = 1.0;
        explored_steps: usize = 40;
        study: Switch = Switch::Off;
        lesson: Switch = Switch::On;
        constant: f64 = 0.8125;
        lambda: f64 = 0.98 / (1.0 + 3.0 * 0.8125);
    }
}

#[test]
fn settings_are_set_read_and_linked() {
    let _: fn(&str) -> Result<Opened, Refused> = Settings::from_link;
    let _: fn(&Settings, &str) -> Result<Opened, Refused> = Settings::overlaid;
    let _: fn(&Settings) -> String = Settings::link;
    let _: fn(&Settings, &Settings) -> String = Settings::link_over;
    let _: fn(&Settings, &str) -> Option<String> = Settings::text;
    let _: fn(&mut Settings, &str, Scheme) -> Result<(), Warning> = Settings::set;
    let _: fn(Settings, &str, f64) -> Result<Settings, Warning> = Settings::with;
    fields!(Opened { settings: Settings, warnings: Vec<Warning> });
    fields!(Warning { key: String, message: String });

    let mut chosen: settings::Settings = Settings::default().with("n", 50).unwrap();
    chosen.set("scheme", Scheme::Ftcs).unwrap();
    let warning: settings::Warning = chosen.set("n", "many").unwrap_err();
    assert_eq!((warning.key.as_str(), warning.to_string()), ("n", warning.message.clone()));
    assert_eq!(chosen.link(), "v=1&scheme=ftcs&n=50");
    assert_eq!((chosen.text("n"), chosen.text("oops")), (Some("50".into()), None));

    let Opened { settings: overlaid, warnings, .. } = chosen.overlaid("cfl=0.5&oops=1").unwrap();
    assert_eq!((overlaid.cells(), overlaid.cfl(), warnings.len()), (50, 0.5, 1));
    assert_eq!(chosen.overlaid(&overlaid.link_over(&chosen)).unwrap().settings, overlaid);
    assert!(Settings::from_link(&"n=50&".repeat(2000)).unwrap_err().to_string().contains("link"));

    assert_eq!(open("zoom=top").zoom(), Some(Zoom::Top));
    let window = Zoom::Window((0.25, 0.5), Some((0.0, 1.0)));
    assert_eq!(Settings::default().with("zoom", window).unwrap().zoom(), Some(window));
}

#[test]
fn the_table_describes_its_keys() {
    let _: fn(&Key, &Settings) -> bool = Key::matters;
    let _: fn(&Key) -> String = Key::allowed;
    fields!(Key { name: &'static str, label: &'static str, help: &'static str, default: &'static str });
    fields!(Key { kind: Kind, is_view: bool });
    fields!(Choice { name: &'static str, label: &'static str });
    fields!(Numbers { limits: (f64, f64), inclusive: (bool, bool), whole: bool });
    let _: fn(&'static [Choice]) -> Kind = Kind::Choice;
    let _: fn(Numbers) -> Kind = Kind::Number;

    let keys: &'static [Key] = KEYS;
    let key = |name: &str| keys.iter().find(|key| key.name == name).unwrap();
    assert!(matches!(key("eq").kind, Kind::Choice([Choice { name: "transport", .. }, ..])));
    assert!(matches!(key("n").kind, Kind::Number(Numbers { whole: true, inclusive: (true, true), .. })));
    assert!(matches!((&key("zoom").kind, &key("flux").kind), (Kind::Zoom, Kind::Formula('u'))));
    assert_eq!((key("n").default, key("n").is_view, key("theme").is_view), ("200", false, true));
    assert!(key("pw").matters(&open("")) && !key("pw").matters(&open("mesh=uniform")));
    assert!(key("scheme").allowed().contains("ftcs"));
}

#[test]
fn a_problem_has_its_exact_solution() {
    let _: fn(&Settings) -> Problem = Problem::new;
    let _: fn(&Problem) -> &str = Problem::flux_formula;
    let _: [fn(&Problem, f64) -> f64; 2] = [Problem::flux, Problem::initial];
    let _: fn(&Problem) -> bool = Problem::is_single_jump;
    let _: fn(&Problem) -> (f64, f64) = Problem::range;
    let _: fn(&Problem, f64) -> Option<Exact> = Problem::exact;
    let _: fn(&Exact, f64) -> f64 = Exact::at;
    let _: fn(&Exact) -> Vec<(f64, f64)> = Exact::curve;
    let _: fn(&Exact) -> Vec<(f64, f64, f64)> = Exact::shocks;

    let problem = Problem::new(&Settings::default());
    assert_eq!((problem.flux(3.0), problem.initial(0.25), problem.range()), (4.5, 1.0, (0.0, 1.0)));
    assert!(problem.is_single_jump());
    assert_eq!(Problem::new(&open("flux=u^3")).flux_formula(), "u^3");
    // The shock leaves x = ½ at speed ½.
    let exact = problem.exact(0.2).unwrap();
    assert_eq!((exact.at(0.59), exact.at(0.61), exact.curve()[0]), (1.0, 0.0, (0.0, 1.0)));
    assert!(matches!(exact.shocks()[..], [(x, 1.0, 0.0)] if (x - 0.6).abs() < 1e-9));
}

#[test]
fn a_simulation_steps_and_goes_back() {
    let _: fn(&Settings, Mesh) -> Simulation = Simulation::new;
    let _: fn(Simulation, u64) -> Simulation = Simulation::with_max_steps;
    let _: fn(&Simulation) -> &State = Simulation::state;
    let _: fn(&Simulation) -> &Problem = Simulation::problem;
    let _: fn(&mut Simulation, &State) -> bool = Simulation::restore;
    let _: fn(&mut Simulation) -> Status = Simulation::run;
    let _: fn(&mut Simulation) -> Option<Status> = Simulation::step;
    let _: fn(&mut Simulation, f64) -> bool = Simulation::step_before;
    let _: fn(&mut Simulation, f64) -> State = Simulation::preview;
    let _: [fn(&Simulation) -> f64; 2] = [Simulation::initial_tv, Simulation::mass_error];
    let _: fn(&Simulation) -> Option<f64> = Simulation::l1_error;
    let _: [fn(&State) -> &[f64]; 2] = [State::nodes, State::u];
    let _: fn(&State) -> Vec<f64> = State::x;
    let _: [fn(&State) -> f64; 4] = [State::t, State::tv, State::max_tv, State::max_a];
    let _: fn(&State) -> u64 = State::steps;
    let _: fn(&State) -> Option<Status> = State::status;
    const LIMIT: u64 = STEP_LIMIT;
    assert_eq!(LIMIT, 5_000_000);

    let mut run = Simulation::new(&open("n=20"), Mesh::Adaptive);
    while run.step_before(0.1) {}
    let earlier = run.state().clone();
    assert_eq!((run.preview(0.1).t(), run.state()), (0.1, &earlier));
    assert_eq!(run.run(), Status::Finished);
    let end = run.state().clone();
    assert_eq!((end.t(), end.steps(), end.nodes().len(), run.initial_tv()), (0.3, 62, 21, 1.0));
    assert!((run.l1_error().unwrap() - 0.022_929_791).abs() < 1e-9);
    assert!(run.restore(&earlier));
    while run.step().is_none() {}
    assert_eq!(run.state(), &end);
    assert_eq!(
        Simulation::new(&Default::default(), Mesh::Uniform).with_max_steps(3).run(),
        Status::StepLimit
    );
}

#[test]
fn a_step_is_reported_and_traced() {
    let _: fn(&Simulation) -> Option<StepReport> = Simulation::report;
    let _: fn(&mut Simulation) -> Option<StepTrace> = Simulation::traced_step;
    let _: fn(&mut Simulation) -> bool = Simulation::remesh;
    fields!(StepReport { dt: f64, min_cell: f64, max_a: f64, mean_a: f64, needed_constant: f64 });
    fields!(StepReport { largest_jump: f64, range: (f64, f64) });
    fields!(StepTrace { before: State, remesh: Option<RemeshTrace>, updated: State, after: State });
    fields!(StepTrace { report: StepReport });
    fields!(RemeshTrace { estimator: Vec<f64>, monitor: Vec<f64>, levelled: Vec<f64> });
    fields!(RemeshTrace { extremes: Vec<usize>, forbidden: Vec<(f64, f64)> });

    let mut run = Simulation::new(&open("n=20"), Mesh::Adaptive);
    let trace = run.traced_step().unwrap();
    assert_eq!((&trace.after, Some(trace.report)), (run.state(), run.report()));
    assert_eq!((trace.before.t(), trace.after.t()), (0.0, trace.report.dt));
    assert!(trace.remesh.is_some() && run.remesh());
    assert!(!Simulation::new(&open("n=20"), Mesh::Uniform).remesh());
}

#[test]
fn the_theory_gives_its_bounds() {
    let _: fn(f64, f64) -> Coupling = Coupling::new;
    let _: fn(Coupling) -> f64 = Coupling::factor;
    let _: fn(Coupling, usize, f64) -> Option<f64> = Coupling::uniform_bound;
    let _: [fn(Coupling, f64) -> Option<f64>; 2] = [Coupling::first_bound, Coupling::second_bound];
    let _: fn(Coupling, usize) -> Extremes = Extremes::new;
    let _: fn(&Extremes, f64) -> f64 = Extremes::increase;
    let _: fn(&mut Extremes, f64) = Extremes::advance;
    let _: [fn(&Extremes) -> &[f64]; 2] = [Extremes::recursion, Extremes::closed_form];
    let _: fn(&Extremes) -> f64 = Extremes::total_contribution;
    fields!(Coupling { lambda: f64, constant: f64 });

    let coupling = Coupling::new(0.25, 0.5);
    assert_eq!((coupling.factor(), Coupling::new(0.5, 1.0).first_bound(1.0)), (0.625, None));
    let mut extremes = Extremes::new(coupling, 2);
    extremes.advance(1.0);
    assert_eq!([extremes.recursion(), extremes.closed_form()], [[0.25, 0.0]; 2]);
}

mod released {
    mod typed_api;
}
