//! What the page does and says for shallow water and a gas.

mod reading;

use mas_core::Settings;
use mas_session::{Session, Solver, files};
use reading::{offer, said, settled, verdict};

const GODUNOV: &str = "scheme=godunov&mesh=uniform&cfl=0.9&update=conservative";

#[test]
fn choosing_a_system_poses_its_classic_problem_and_keeps_the_method() {
    for (from, to) in [
        ("xmin=-3&xmax=-2&bc=periodic&tend=2&init=sine&zoom=top", "euler"),
        ("xmin=2&xmax=5&x0=3&nu=0.1&scheme=beam-warming", "shallow-water"),
        ("eq=euler&bc=wall&vl=2&v0=x&p0=1&tend=0.01", "shallow-water"),
        ("eq=euler&xmin=-5&bc=wall&rho0=2&tend=0.01", "burgers"),
    ] {
        let mut session = Session::new(Settings::default());
        session.open(&format!("{from}&n=50")).unwrap();
        session.set("eq", to).unwrap();
        assert_eq!(session.settings, Settings::from_link(&format!("eq={to}&n=50")).unwrap().settings);
    }
}

#[test]
fn the_verdict_measures_against_the_true_variation() {
    let sod = verdict(&settled("preset=sod"));
    assert!(sod.contains("Richtmyer rings (density TV 1.96, not 0.875)"), "{sod}");
    // Flat data whose exact TV rises from 0, with an exact solution and without.
    for problem in ["eq=shallow-water&hl=1&vl=1&vr=-1", "eq=shallow-water&hl=1&v0=sin(2pi*x)/4&bc=wall"] {
        let text = verdict(&settled(&format!("{problem}&{GODUNOV}")));
        assert!(text.contains("ends without wiggles (depth TV"), "{text}");
    }
}

#[test]
fn a_negative_density_is_named_and_cured() {
    let link = "preset=blast-waves&scheme=richtmyer&n=100&tend=0.002";
    let cured = settled(&format!("{link}&{}", offer(link, "density is negative at x = 0.1")));
    let text = verdict(&cured);
    assert!(text.contains("ends without wiggles") && !text.contains("blows up"), "{text}");
}

#[test]
fn a_reference_takes_over_once_a_wave_has_met_a_wall() {
    let link = format!("eq=shallow-water&bc=wall&{GODUNOV}&n=50");
    assert!(settled(&link).session.reference().is_none());
    let page = settled(&format!("{link}&tend=0.4"));
    assert!(page.session.exact.is_none() && page.session.runs[0].outcome().unwrap().l1 > Some(1e-3));
    assert!(verdict(&page).contains("Against a reference"));
}

#[test]
fn solve_and_the_csv_have_every_variable() {
    let link = format!("eq=euler&{GODUNOV}");
    let mut solver = Solver::new(&link, u64::MAX, false, false).unwrap();
    while solver.work(100_000) {}
    let fields = solver.result().uniform.unwrap().fields.unwrap();
    let csv = files::solution(&settled(&link).session);
    assert!(csv.starts_with("mesh,t,x,u,exact,rho,v,p,exact_rho,exact_v,exact_p\r\n"));
    // Toro's star state, between the contact and the shock.
    for (column, name, star) in [(5, "rho", 0.26557), (6, "v", 0.92745), (7, "p", 0.30313)] {
        let values = fields.get(name).unwrap();
        assert!((values[155] - star).abs() < 2e-3, "{name}: {}", values[155]);
        assert_eq!(csv.lines().nth(156).unwrap().split(',').nth(column).unwrap().parse(), Ok(values[155]));
    }
}

#[test]
fn each_family_has_its_own_waves() {
    let page = settled(&format!("eq=euler&{GODUNOV}&tab=waves"));
    let named = "a fan with speeds from −1.18 to −0.0703, a contact at speed 0.927 and a shock at speed 1.75";
    assert!(said(&page).contains(named), "{}", said(&page));
    for (problem, ends) in [
        ("eq=euler", [None, Some(0.6855), Some(0.8504)]),
        // As a formula that is not quite level, it has no exact solution.
        ("eq=euler&v0=x/1e6", [None, None, Some(0.8504)]),
        // Streams at ±1 and sound speed √1.4 stop behind shocks of speed ±(√1.76 − 0.4).
        ("eq=euler&rhor=1&pr=1&vl=1&vr=-1", [Some(0.3147), None, Some(0.6853)]),
    ] {
        let page = settled(&format!("{problem}&{GODUNOV}&tab=waves"));
        let waves = page.session.wave_diagram().unwrap();
        for (family, end) in waves.families.iter().zip(ends) {
            let found = family.shocks.last().filter(|point| point.1 > 0.1).map(|point| point.0);
            assert_eq!(found.is_some(), end.is_some(), "{problem}: {}", family.name);
            assert!(found.zip(end).is_none_or(|(a, b)| (a - b).abs() < 0.004), "{problem}: {found:?}");
            assert!(family.characteristics.len() > 100);
        }
    }
}

#[test]
fn every_view_has_figures_for_a_system() {
    for (tab, words) in [
        ("cost", "three schemes"),
        ("theory", "more than one equation"),
        ("convergence&study=on&n=50&tend=0.05", "Uniform: order"),
        ("compare&scheme.2=roe", "Roe"),
        ("step", "TV"),
    ] {
        let text = said(&settled(&format!("eq=shallow-water&tab={tab}")));
        assert!(text.contains(words) && !text.contains("NaN"), "{text}");
    }
}

#[test]
fn a_run_that_ceases_to_be_hyperbolic_says_where_and_whether_the_reference_does() {
    let by_wiggles = "vars=h,m&flux.h=m&flux.m=m^2/h+h^2/2&u0.h=1&u0.m=x<0.5?-1.2:1.2&tend=0.02";
    let by_its_law = "vars=v,u&flux.v=-u&flux.u=v-v^3/3&u0.v=1.3&u0.u=x<0.5?0.6:-0.6";
    for (link, of_reference) in [(by_wiggles, "gets through"), (by_its_law, "breaks down too")] {
        let words = said(&settled(&format!("{link}&mesh=uniform")));
        assert!(words.contains("not hyperbolic at x = 0.495") && words.contains(of_reference), "{words}");
    }
}
