//! A typed system in links: how it is read and written, each mistake, and the presets that are written as one.

mod common;

use common::{TEXTBOOK_SYSTEMS, run, settings};
use mas_core::Mesh::{Adaptive, Uniform};
use mas_core::{Equation, Problem, Settings, Status};

const WAVE: &str = "vars=u,v&flux.u=v&flux.v=u&u0.u=sin(x)";
const MUSCL: &str = "scheme=muscl&update=conservative&cfl=0.8";

#[test]
fn textbook_systems_open_in_any_order_survive_a_link_and_run() {
    let bases = ["", "eq=system", "preset=nozzle", "preset=sod", "flux=u^3"].map(settings);
    for link in TEXTBOOK_SYSTEMS {
        let opened = settings(link);
        assert_eq!(opened.equation(), Equation::System);
        assert_eq!(settings(&Vec::from_iter(link.rsplit('&')).join("&")), opened, "{link}");
        for base in &bases {
            for (written, base) in [(&opened, base), (base, &opened)] {
                let over_base = written.link_over(base);
                assert_eq!(&settings(&over_base), written, "{over_base}");
                assert_eq!(&base.overlaid(&over_base).unwrap().settings, written, "{over_base}");
            }
        }
        for mesh in [Uniform, Adaptive] {
            let status = run(&format!("{link}&{MUSCL}&n=50"), mesh).state().status();
            assert_eq!(status, Some(Status::Finished), "{link}");
        }
    }
}

#[test]
fn names_mean_the_variables_and_nothing_else() {
    let speeds = |link: &str, state: &[f64]| Problem::new(&settings(link)).characteristic_speeds(state);
    for (found, expected) in [
        (speeds(TEXTBOOK_SYSTEMS[0], &[]), vec![-1.0, 3.0]),
        (speeds(TEXTBOOK_SYSTEMS[2], &[]), vec![-0.5_f64.sqrt(), 0.5_f64.sqrt()]),
        // At v = 1 and p = 1/1.4 the speed of sound is 1.
        (speeds(TEXTBOOK_SYSTEMS[5], &[1.0, 1.0, 0.5 + 1.0 / 0.56]), vec![0.0, 1.0, 2.0]),
        (speeds(TEXTBOOK_SYSTEMS[7], &[9.81, 9.81]), vec![-8.81, 10.81]),
        (speeds("vars=u,rho&flux.u=4rho&flux.rho=u", &[]), vec![-2.0, 2.0]),
        (speeds("vars=order,e&flux.order=2e&flux.e=8 order", &[]), vec![-4.0, 4.0]),
    ] {
        assert!(common::largest_difference(&found, &expected) < 1e-9, "{found:?}, not {expected:?}");
    }
    assert_eq!(Problem::new(&settings(TEXTBOOK_SYSTEMS[5])).variables(), ["rho", "m", "E"]);
}

#[test]
fn missing_data_is_zero_and_never_the_examples() {
    let initial = |link: &str| Problem::new(&settings(link)).initial_fields(0.25);
    assert_eq!(initial("eq=system"), [3.0, 0.0]);
    assert_eq!(initial("eq=system&u0.m=1"), [3.0, 1.0]);
    assert_eq!(initial("eq=system&vars=h,m&flux.h=m&flux.m=h&u0.m=1"), [0.0, 1.0]);
}

#[test]
fn a_presets_formula_can_be_taken_away() {
    let edited = settings("preset=nozzle").with("right.rho", "none").unwrap();
    assert_eq!(edited.link(), "v=1&preset=nozzle&right.rho=none");
    assert_eq!(settings(&edited.link()), edited);
    let periodic = settings("preset=nozzle&bc=periodic");
    assert!(periodic.system_left_values().is_empty());
    assert!(settings("preset=nozzle").with("preset", "isothermal").unwrap().system_sources().is_empty());
}

#[test]
fn a_system_that_cannot_run_is_named_once_and_gives_way_to_the_example() {
    for (link, words) in [
        ("vars=h,m&flux.h=m&u0.h=1", "the flux of m is missing"),
        ("vars=a,b,c&flux.b=k*a&let.k=2", "the flux of a and c is missing"),
        ("vars=sin,m&flux.sin=m&flux.m=sin", "cannot be named sin, since a function"),
        ("vars=x,m&flux.x=m&flux.m=x", "cannot be named x"),
        ("vars=m,T", "cannot be named T"),
        ("vars=h,H&flux.h=h", "the name H is given twice"),
        ("vars=h&flux.h=h", "two or three variables. For one"),
        ("vars=a,b,c,d", "these are 4"),
        ("vars=u,v&vars=h,m&flux.h=2m", "the flux of m is missing"),
        ("vars=2h,m", "a name starts with a letter"),
        ("vars=u,v&flux.u=v&flux.v=u^2/2&u0.u=x<0.75?1:-1", "not hyperbolic at x = 0.75"),
        ("vars=h,m&flux.h=m&flux.m=m^2/h", "not finite at x = 0. The data there is h = 0 and m = 0"),
        ("vars=u,v&flux.u=v&flux.v=u&u0.v=1/x", "for v, the data is not finite at x = 0"),
        ("vars=u,v&flux.u=v&flux.v=u&left.u=1&bc=periodic", "for u, the ends are periodic"),
    ] {
        let opened = Settings::from_link(link).unwrap();
        let [warning] = &opened.warnings[..] else { panic!("{link}: {:?}", opened.warnings) };
        assert!(warning.message.contains(words) && warning.changes_problem, "{warning}");
        assert_eq!(opened.settings.system_formulas(), settings("eq=system").system_formulas(), "{link}");
    }
}

#[test]
fn a_name_that_breaks_a_presets_flux_leaves_the_whole_example() {
    for link in ["preset=nozzle&let.p=w", "preset=nozzle&let.p=w&flux.m=none"] {
        let opened = Settings::from_link(link).unwrap();
        assert!(
            opened
                .warnings
                .iter()
                .any(|warning| warning.message.contains("in p, the variables are rho, m and x"))
        );
        assert_eq!(opened.settings.system_formulas(), settings("eq=system").system_formulas());
    }
}

#[test]
fn a_part_that_does_not_belong_costs_that_part_alone() {
    for (pair, words) in [
        ("flux.w=u", "there is no variable w, but only u and v"),
        ("rhs.v=q", "the variables are u, v, x and t"),
        ("scheme=godunov", "needs a Riemann solver"),
        ("scheme.2=roe", "needs a Riemann solver"),
        ("bc=wall", "a wall reflects a velocity"),
        ("flux=u^2", "for scalar laws only"),
        ("flux.2=u", "all runs share the problem"),
    ] {
        let opened = Settings::from_link(&format!("{pair}&{WAVE}")).unwrap();
        let [warning] = &opened.warnings[..] else { panic!("{pair}: {:?}", opened.warnings) };
        assert!(warning.message.contains(words), "{warning}");
        assert_eq!(opened.settings, settings(WAVE), "{pair}");
    }
    let twice = Settings::from_link("preset=nozzle&scheme=godunov&scheme=roe").unwrap();
    assert_eq!(twice.settings, settings("preset=nozzle"));
    let stray = Settings::from_link("flux.h=m").unwrap();
    assert!(stray.warnings[0].message.contains("for your own system only"));
}

/// The root of a rising function.
fn root(mut low: f64, mut high: f64, function: impl Fn(f64) -> f64) -> f64 {
    for _ in 0..60 {
        let middle = 0.5 * (low + high);
        if function(middle) < 0.0 { low = middle } else { high = middle }
    }
    low
}

/// Each variable in the middle of the domain at the end, which is also reached on the paper's two meshes.
fn middle_state(preset: &str) -> Vec<f64> {
    for mesh in [Uniform, Adaptive] {
        assert_eq!(run(&format!("preset={preset}"), mesh).state().status(), Some(Status::Finished));
    }
    let fields = run(&format!("preset={preset}&{MUSCL}"), Uniform).state().fields();
    fields.iter().map(|field| field[110]).collect()
}

#[test]
fn isothermal() {
    // The velocity behind the shock equals that at the tail of the fan.
    let density = root(1.0, 3.0, |rho| (rho - 1.0) / rho.sqrt() - (3.0 / rho).ln());
    let expected = [density, density * (3.0 / density).ln()];
    assert!(common::largest_difference(&middle_state("isothermal"), &expected) < 5e-3);
}

#[test]
fn p_system() {
    let behind_fan = |v: f64| 1.4_f64.sqrt() / 0.2 * (1.0 - v.powf(-0.2));
    let behind_shock = |v: f64| ((v.powf(-1.4) - 3.0_f64.powf(-1.4)) * (3.0 - v)).sqrt();
    let volume = root(1.0, 3.0, |v| behind_fan(v) - behind_shock(v));
    assert!(common::largest_difference(&middle_state("p-system"), &[volume, behind_fan(volume)]) < 1e-2);
}

#[test]
fn nozzle() {
    let run = run("preset=nozzle", Uniform);
    let fields = run.state().fields();
    let mach = |i: usize| fields[1][i] / fields[0][i].powf(1.2);
    // The flow is steady and choked: as much passes each section, and it is sonic in the throat.
    let x = run.state().x();
    let flow = |i: usize| fields[1][i] * (1.0 + 2.2 * (x[i] - 1.5).powi(2));
    for i in [5, 25, 95] {
        assert!((flow(i) / flow(50) - 1.0).abs() < 0.02, "{} at cell {i}, and {}", flow(i), flow(50));
    }
    assert!(mach(47) < 1.0 && mach(52) > 1.0 && mach(95) < 1.0);
    assert!((fields[0][0] - 1.0).abs() < 0.01 && (fields[0][99] - 0.75).abs() < 0.01);
}
