//! Problems as they are published, in their own units, and others at the edges of what a law allows.

mod common;

use common::{between, l1, largest_difference, run};
use fastrand::Rng;
use mas_core::Mesh::{Adaptive, Uniform};
use mas_core::{Simulation, Status};

const MUSCL: &str = "scheme=muscl&update=conservative&cfl=0.9";
const FITTED: &str = "preset=fitted";

/// The name and the link of each row in the docs' table of standard tests.
fn standard_tests() -> impl Iterator<Item = (&'static str, &'static str)> {
    let (_, table) = include_str!("../../../docs/systems.md").split_once("## Standard tests").unwrap();
    table.lines().filter_map(|row| {
        let (name, rest) = row.strip_prefix("| ")?.split_once(" | `")?;
        Some((name, rest.split_once('`')?.0))
    })
}

fn finished(link: &str, mesh: mas_core::Mesh) -> Simulation {
    let run = run(link, mesh);
    assert_eq!(run.state().status(), Some(Status::Finished), "{link}");
    run
}

#[test]
fn the_standard_riemann_problems_are_solved() {
    assert_eq!(standard_tests().count(), 10);
    for (name, link) in standard_tests().filter(|&(name, _)| name != "Sedov") {
        for (method, mesh) in [(MUSCL, Uniform), (FITTED, Adaptive)] {
            let run = finished(&format!("{method}&{link}"), mesh);
            let exact = run.problem().exact(run.state().t()).unwrap();
            let (start, end) = run.problem().domain();
            let rho: Vec<f64> =
                (0..=4000).map(|i| exact.at(start + (end - start) * f64::from(i) / 4e3)).collect();
            let exact_tv: f64 = rho.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
            let error = run.l1_error().unwrap() / (exact_tv * (end - start));
            let excess = run.state().tv() / exact_tv;
            println!("{name}, {mesh:?}: error {error:.1e}, TV {excess:.3}, {} steps", run.state().steps());
            let (largest_error, largest_excess) = if mesh == Uniform { (1e-2, 1.2) } else { (3e-4, 1.02) };
            assert!(error < largest_error && excess < largest_excess, "{name}, {mesh:?}");
        }
    }
}

#[test]
fn sedovs_blast_has_its_radius() {
    let (_, link) = standard_tests().find(|&(name, _)| name == "Sedov").unwrap();
    for (method, mesh) in [(MUSCL, Uniform), (FITTED, Adaptive)] {
        let run = finished(&format!("{method}&{link}"), mesh);
        let (x, rho) = (run.state().x(), run.state().u());
        let peak = (0..x.len()).max_by(|&a, &b| rho[a].total_cmp(&rho[b])).unwrap();
        // The planar similarity solution for γ = 1.4 has r = (E·t²/1.0774)^⅓, and a density of 6 there.
        let radius = (3.2e6 * 1e-6 / 1.0774_f64).cbrt();
        assert!((x[peak].abs() / radius - 1.0).abs() < 0.02 && (4.0..6.1).contains(&rho[peak]), "{mesh:?}");
    }
}

#[test]
fn a_very_strong_shock_leaves_no_sawtooth() {
    // Two streams collide. On the first, which is Noh's problem, PyClaw's TV is 7.05 where the exact one is 6.
    for (gamma, p) in [("5/3", 1e-6), ("5/3", 0.1), ("1.4", 1e-6), ("1.4", 0.0)] {
        let link = format!("{MUSCL}&eq=euler&gamma={gamma}&vl=1&pl={p}&rhor=1&vr=-1&pr={p}&tend=0.6");
        let run = finished(&link, Uniform);
        let exact_tv = 2.0 * (run.problem().exact(0.6).unwrap().at(0.51) - 1.0);
        assert!(run.state().tv() < 7.05 / 6.0 * exact_tv, "{link}: {}", run.state().tv());
    }
}

#[test]
fn a_very_strong_shock_keeps_the_mass_as_it_passes_an_end() {
    for keys in ["bc=periodic&v0=1.5+2(x<0.5)", "bc=periodic&v0=-1.5-2(x>0.5)", "bc=wall&v0=1"] {
        for update in ["conservative", "interpolate"] {
            let problem = format!("eq=euler&rhor=1&pl=0.001&pr=0.001&tend=0.5&{keys}");
            let run = finished(&format!("scheme=muscl&cfl=0.8&update={update}&{problem}"), Uniform);
            assert!(run.mass_error().abs() < 1e-12, "{keys}, {update}: {}", run.mass_error());
        }
    }
}

#[test]
fn real_units_change_only_the_labels() {
    // Each problem, the same in other units, and the ratio of their first variables.
    let pairs = [
        (
            "eq=euler&rhol=23.2&pl=2e6&rhor=1.16&pr=1e5&tend=0.0005",
            "eq=euler&rhol=23.2&pl=2&rhor=1.16&pr=0.1&tend=0.5",
            1.0,
        ),
        ("eq=euler&pl=1e12&pr=1e11&tend=2e-7", "eq=euler", 1.0),
        ("eq=euler&p0=x<0.5?1e12:1e11&tend=2e-7", "eq=euler", 1.0),
        ("eq=shallow-water&hl=3000&hr=1000&g=10&xmax=1e7&tend=2e4", "eq=shallow-water", 1e3),
        ("eq=transport&ul=101325", "eq=transport", 101_325.0),
        ("ul=1e9&tend=3e-10", "", 1e9),
        ("flux=u^3&u0=1e9(x<0.5)&tend=1e-19", "flux=u^3&tend=0.1", 1e9),
        ("eq=transport&u0=0&rhs=1e9&left=0", "eq=transport&u0=0&rhs=1&left=0", 1e9),
    ];
    for (real, scaled, unit) in pairs {
        let [real_run, scaled_run] = [real, scaled].map(|link| finished(&format!("{MUSCL}&{link}"), Uniform));
        let values: Vec<f64> = real_run.state().u().iter().map(|u| u / unit).collect();
        assert!(largest_difference(&values, scaled_run.state().u()) < 1e-9, "{real}");
        finished(&format!("{FITTED}&{real}"), Adaptive);
    }
    assert_eq!(run("cfl=10", Uniform).state().status(), Some(Status::BlewUp));
}

#[test]
fn a_flux_may_end_at_the_edge_of_the_data() {
    let mut random = Rng::with_seed(5);
    let fluxes = ["u^(5/3)", "u(1-u^1.5)", "u^1.5", "(1-u)^2.5", "u^2.5/(u^2.5+(1-u)^1.5)"];
    for flux in fluxes.repeat(4) {
        let shape = random.choice(["box", "jump"]).unwrap();
        let (x0, tend) = (between(&mut random, 0.3, 0.6), between(&mut random, 0.1, 0.5));
        let problem = format!("flux={flux}&init={shape}&x0={x0:.2}&tend={tend:.2}&n=100");
        for (method, mesh) in [(FITTED, Adaptive), (FITTED, Uniform), ("", Uniform), ("", Adaptive)] {
            finished(&format!("{method}&{problem}"), mesh);
        }
    }
    assert!(l1("preset=fitted&flux=u^(5/3)&init=box", Adaptive) < 1e-4);
    assert!(l1("preset=fitted&flux=u(1-u^1.5)&init=box&n=100", Uniform) < 1e-2);

    // The wiggles below 0 stay, and are those of a flux that is written out there.
    let [continued, written] = ["u^1.5", "max(u,0)^1.5"]
        .map(|flux| run(&format!("flux={flux}&init=box&eq=custom&scheme=ftcs&tend=0.05"), Uniform));
    assert!(continued.state().u().iter().any(|&u| u < -0.01));
    assert_eq!(continued.state().u(), written.state().u());
}

#[test]
fn at_the_speed_zero_nothing_moves() {
    for mesh in [Uniform, Adaptive] {
        let run = run("eq=transport&a=0&u0=x&n=10", mesh);
        assert!(largest_difference(run.state().u(), &run.state().x()) < 1e-15, "{mesh:?}");
    }
}

#[test]
fn a_shortened_step_of_lax_friedrichs_is_the_textbooks() {
    let link = "n=60&u0=1+(0.2<=x<=0.4)&scheme=lax-friedrichs";
    let mut run = Simulation::new(&common::settings(link), Uniform);
    while run.step_before(0.2) {}
    let (before, after) = (run.state().clone(), run.preview(0.2));
    let ratio = (0.2 - before.t()) * 60.0;
    let textbook = |u: &[f64]| 0.5 * (u[0] + u[2]) - 0.25 * ratio * (u[2] * u[2] - u[0] * u[0]);
    let expected: Vec<f64> = before.u().windows(3).map(textbook).collect();
    assert!(largest_difference(&after.u()[1..60], &expected) < 1e-13);
    assert!((after.tv() - 1.97).abs() < 0.03, "{}", after.tv());
}
