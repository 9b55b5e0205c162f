//! Riding nodes and fitted fronts, against closed forms and on problems that they were not tuned on.

mod common;

use common::waves::{Inflow, convex_problem, inflow_problem};
use common::{largest_difference, ordinary_problem, settings};
use fastrand::Rng;
use mas_core::Mesh::{Adaptive, Uniform};
use mas_core::{Method, Motion, Problem, Simulation, Status};

fn fitted(problem: &str) -> Simulation {
    common::run(&format!("preset=fitted&{problem}"), Adaptive)
}

/// The run holds just these fronts, each as (x, left, right), and its error is below `error`.
fn assert_fronts(problem: &str, expected: &[(f64, f64, f64)], error: f64) {
    let run = fitted(problem);
    let fronts = run.state().fronts();
    assert_eq!(fronts.len(), expected.len(), "{problem}: {fronts:?}");
    for (found, expected) in fronts.iter().zip(expected) {
        let heights = largest_difference(&[found.1, found.2], &[expected.1, expected.2]);
        assert!((found.0 - expected.0).abs() < error && heights < 200.0 * error, "{problem}: {fronts:?}");
    }
    assert!(run.l1_error().is_none_or(|l1| l1 < error), "{problem}: {:?}", run.l1_error());
}

#[test]
fn jumps_between_constants_are_exact_to_rounding() {
    assert_fronts("", &[(0.65, 1.0, 0.0)], 1e-13);
    assert_fronts("scheme=godunov&x0=0.1234", &[(0.2734, 1.0, 0.0)], 1e-13);
    assert_fronts("ul=1&ur=-1&tend=1", &[(0.5, 1.0, -1.0)], 1e-13);
    assert_fronts("tend=1.2", &[], 1e-13);
    assert_fronts("u0=0&left=1", &[(0.15, 1.0, 0.0)], 1e-13);
    assert_fronts("xmin=-3&xmax=5&tend=4", &[(3.0, 1.0, 0.0)], 1e-12);
    let two = "u0=x<0.2?2:x<0.4?1:0";
    assert_fronts(&format!("{two}&tend=0.1"), &[(0.35, 2.0, 1.0), (0.45, 1.0, 0.0)], 1e-13);
    assert_fronts(&format!("{two}&tend=0.5"), &[(0.8, 2.0, 0.0)], 1e-13);
    assert_fronts("eq=transport&init=box&bc=periodic&tend=7.5", &[(0.15, 1.0, 0.0), (0.85, 0.0, 1.0)], 1e-12);
}

#[test]
fn a_shock_forms_and_crosses_the_seam() {
    // Seen from the mean flow, the characteristic from x = ⅓ reaches the shock at ½ at this time.
    let height = 0.75_f64.sqrt();
    let t = (0.5 - 1.0 / 3.0) / height;
    assert_fronts(
        &format!("u0=0.5+sin(2pi x)&bc=periodic&tend={t}"),
        &[(0.5 + 0.5 * t, 0.5 + height, 0.5 - height)],
        5e-5,
    );
    assert_fronts(
        &format!("u0=3+sin(2pi x)&bc=periodic&tend={t}"),
        &[(3.0 * t - 0.5, 3.0 + height, 3.0 - height)],
        5e-5,
    );
    assert_fronts("u0=x-0.5&bc=periodic&tend=1", &[(0.0, 0.25, -0.25)], 3e-6);
}

#[test]
fn a_fan_catches_a_shock() {
    let length = 0.54_f64.sqrt();
    assert_fronts("u0=0.1<x<0.4&tend=0.9", &[(0.1 + length, length / 0.9, 0.0)], 3e-6);
}

#[test]
fn a_non_convex_flux_gets_its_shock_and_its_fan() {
    assert_fronts("flux=u^3/3&ul=1&ur=-1", &[(0.575, 1.0, -0.5)], 2e-5);
    assert_fronts("eq=buckley", &[(0.5 + 0.15 * (1.0 + 3.0_f64.sqrt()), 3.0_f64.powf(-0.5), 0.0)], 2e-5);
}

#[test]
fn a_source_slows_a_fitted_shock() {
    let decayed = (-0.3_f64).exp();
    assert_fronts("rhs=-u", &[(0.5 + 0.5 * (1.0 - decayed), decayed, 0.0)], 1e-5);
}

#[test]
fn with_viscosity_the_mesh_only_rides() {
    let link = "nu=0.005&u0=(1-tanh(50(x-0.3)))/2&tend=0.8";
    assert_eq!(Method::fitted().motion_in_effect(&Problem::new(&settings(link))), Motion::Ride);
    let [coarse, fine, uniform] = [(Adaptive, 200), (Adaptive, 800), (Uniform, 200)].map(|(mesh, n)| {
        let run = common::run(&format!("preset=fitted&{link}&n={n}"), mesh);
        let exact: Vec<f64> = run.state().x().iter().map(|x| 0.5 - 0.5 * (50.0 * (x - 0.7)).tanh()).collect();
        largest_difference(run.state().u(), &exact)
    });
    assert!(coarse < uniform && fine < coarse / 8.0, "{coarse}, {fine}, {uniform}");
}

#[test]
fn it_converges_at_second_order_through_a_shock() {
    for problem in ["u0=0.5+sin(2pi x)&bc=periodic&tend=0.4", "u0=0.1<x<0.4&tend=0.9"] {
        let order = |mesh| {
            let [coarse, fine] =
                [50, 800].map(|n| common::l1(&format!("preset=fitted&{problem}&n={n}"), mesh));
            (coarse / fine).log2() / 4.0
        };
        assert!(order(Adaptive) >= 1.8 && order(Uniform) < 1.2, "{problem}: {}", order(Adaptive));
    }
}

/// The method was tuned on the seed 100. `--nocapture` prints the figures of the docs.
#[test]
fn on_fresh_problems_it_beats_the_uniform_mesh() {
    let mut random = Rng::with_seed(2026);
    let (mut with_shock, mut worst, mut most_steps) = (Vec::new(), f64::INFINITY, 0);
    for kind in 0..120 {
        let problem = convex_problem(&mut random, kind);
        let run = fitted(&problem);
        let error = run.l1_error().unwrap();
        let gain = common::l1(&format!("preset=fitted&{problem}"), Uniform) / error;
        assert!(gain >= 1.0 && run.state().steps() <= 600, "{problem}: {gain}, {}", run.state().steps());
        if error > 1e-11 && !run.problem().exact(run.state().t()).unwrap().shocks().is_empty() {
            with_shock.push(gain);
        }
        (worst, most_steps) = (worst.min(gain), most_steps.max(run.state().steps()));
    }
    let mean = (with_shock.iter().map(|gain| gain.ln()).sum::<f64>() / with_shock.len() as f64).exp();
    let least = with_shock.iter().copied().fold(f64::INFINITY, f64::min);
    println!(
        "{} with a jump: mean {mean}, least {least}. All: worst {worst}, {most_steps} steps",
        with_shock.len()
    );
    assert!(mean >= 100.0 && with_shock.len() > 60);
}

/// Oleinik's chord condition, to 1% of the speeds' spread.
fn is_admissible(problem: &Problem, left: f64, right: f64) -> bool {
    let chord = |u: f64| (problem.flux(u) - problem.flux(left)) / (u - left);
    let spread = (problem.speed(left) - chord(right)).abs() + (problem.speed(right) - chord(right)).abs();
    (1..20).all(|i| chord(left + (right - left) * f64::from(i) / 20.0) >= chord(right) - 0.01 * spread - 1e-9)
}

#[test]
fn a_thousand_random_problems_finish_safely() {
    let mut random = Rng::with_seed(2027);
    for _ in 0..1000 {
        let mut problem = ordinary_problem(&mut random);
        let extras =
            ["", "", "", "&n=50", "&n=13", "&scheme=godunov", "&xmin=-1&xmax=2", "&nu=0.002", "&rhs=-u/2"];
        problem += random.choice(extras).unwrap();
        if problem.contains("open") && random.u8(..4) == 0 {
            problem += "&left=0.5+sin(9t)/2";
        }
        let mut run = Simulation::new(&settings(&format!("preset=fitted&{problem}")), Adaptive);
        let (low, high) = run.problem().range();
        let allowed = (low - 0.01 * (high - low) - 1e-14)..=(high + 0.01 * (high - low) + 1e-14);
        while run.step().is_none() {
            assert!(
                problem.contains("rhs") || run.state().u().iter().all(|u| allowed.contains(u)),
                "{problem}"
            );
        }
        let state = run.state();
        assert!(state.status() == Some(Status::Finished) && run.mass_error().abs() < 1e-12, "{problem}");
        assert!(
            state.fronts().iter().all(|front| is_admissible(run.problem(), front.1, front.2)),
            "{problem}"
        );
        assert!(state.nodes().is_sorted_by(|a, b| a < b), "{problem}");
    }
}

#[test]
fn a_jump_that_should_open_is_never_held() {
    for problem in ["ul=-1&ur=1", "ul=0&ur=0.02", "eq=traffic", "flux=u^3&ul=1&ur=-1", "eq=buckley"] {
        let run = Simulation::new(&settings(&format!("preset=fitted&{problem}")), Adaptive);
        assert_eq!(run.state().fronts(), [], "{problem}");
    }
}

#[test]
fn a_ring_is_cut_at_the_domains_edge() {
    let mut run =
        Simulation::new(&settings("preset=fitted&u0=2+sin(x)&xmax=2pi&bc=periodic&tend=5&n=40"), Adaptive);
    while run.step().is_none() {
        let (nodes, u, line) = (run.state().nodes(), run.state().u(), run.problem().line(run.state()));
        assert_eq!((nodes.len(), nodes[0], nodes[40]), (41, 0.0, std::f64::consts::TAU));
        let mass: f64 = nodes.windows(2).zip(u).map(|(ends, u)| u * (ends[1] - ends[0])).sum();
        assert!((mass - 2.0 * nodes[40]).abs() < 1e-12 && nodes.is_sorted_by(|a, b| a < b));
        assert!(line.is_sorted_by(|a, b| a.0 <= b.0) && line.len() == 42 + 2 * run.state().fronts().len());
    }
}

#[test]
fn looking_and_restoring_change_no_bit() {
    let link = settings("preset=fitted&init=box&bc=periodic&tend=1.5&n=60");
    let mut watched = Simulation::new(&link, Adaptive);
    for frame in 1..50 {
        let t = 0.03 * f64::from(frame);
        while watched.step_before(t) {}
        assert_eq!(watched.preview(t).t(), t);
        let saved = watched.state().clone();
        watched = Simulation::new(&link, Adaptive);
        assert!(watched.restore(&saved));
    }
    watched.run();
    assert_eq!(watched.state(), fitted("init=box&bc=periodic&tend=1.5&n=60").state());
    assert_eq!(Method::fitted(), settings("preset=fitted").method(Adaptive));
}

#[test]
fn a_motion_that_cannot_be_had_says_why() {
    for (link, words) in [
        ("preset=fitted&scheme=richtmyer", "Richtmyer has no flux"),
        ("motion=ride&scheme=muscl", "update=conservative"),
    ] {
        let opened = mas_core::Settings::from_link(link).unwrap();
        assert!(
            matches!(&opened.warnings[..], [one] if one.key == "motion" && one.message.contains(words)),
            "{link}"
        );
        assert_eq!(
            opened.settings.method(Adaptive).motion_in_effect(&Problem::new(&opened.settings)),
            Motion::None
        );
    }
}

/// Uniform MUSCL's error over the fitted run's.
fn gain(problem: &str) -> f64 {
    let link = format!("preset=fitted&{problem}");
    common::l1(&link, Uniform) / common::l1(&link, Adaptive)
}

#[test]
fn a_fan_from_an_end_gets_a_fine_mesh() {
    // Burgers' fan is x/t between its two values.
    for (problem, end, low, high) in [("u0=1.2&left=0.7", 0.0, 0.7, 1.2), ("u0=-1&right=0.5", 1.0, -1.0, 0.0)]
    {
        let run = fitted(problem);
        let exact: Vec<f64> = run.state().x().iter().map(|x| ((x - end) / 0.3).clamp(low, high)).collect();
        assert!(largest_difference(run.state().u(), &exact) < 1e-3, "{problem}");
        assert!(gain(problem) > 200.0, "{problem}: {}", gain(problem));
    }
}

#[test]
fn a_jump_of_an_ends_value_comes_in_as_a_front() {
    assert_fronts("u0=0&left=t>0.1234&tend=1", &[(0.4383, 1.0, 0.0)], 1e-9);
    assert_fronts("u0=0&right=-(t>1)&xmin=2&xmax=6&tend=5", &[(4.0, 0.0, -1.0)], 1e-9);
    let pulse = "eq=transport&u0=0&left=0.1<t<0.3&tend=0.8";
    assert!(gain(pulse) > 1000.0, "{}", gain(pulse));
}

#[test]
fn waves_from_an_end_beat_the_uniform_mesh() {
    let mut random = Rng::with_seed(2029);
    for inflow in [Inflow::Fan, Inflow::Pulse, Inflow::Smooth] {
        let gains: Vec<f64> = (0..20).map(|kind| gain(&inflow_problem(&mut random, kind, inflow))).collect();
        let mean = (gains.iter().map(|gain| gain.ln()).sum::<f64>() / 20.0).exp();
        assert!(mean >= 20.0 && gains.iter().filter(|&&gain| gain < 1.0).count() <= 1, "{gains:?}");
    }
}

#[test]
fn water_floods_a_core_from_an_end() {
    let shock = 0.25 * (1.0 + 3.0_f64.sqrt());
    let problem = "eq=buckley&u0=0&left=1&tend=0.5";
    assert_fronts(problem, &[(shock, 3.0_f64.powf(-0.5), 0.0)], 2e-5);
    assert!(gain(problem) > 100.0, "{}", gain(problem));
}

#[test]
fn an_on_ramp_raises_the_density_without_ripples() {
    // Downstream the flux u(1 − u) is 0.16, plus the 0.02 that the ramp adds.
    let downstream = 0.5 - 0.07_f64.sqrt();
    let run = fitted("eq=traffic&u0=0.2&rhs=0.2*(0.4<x<0.5)&tend=2");
    let state = run.state();
    assert!((state.tv() - (downstream - 0.2)).abs() < 2e-5, "{}", state.tv());
    assert!(state.u().is_sorted_by(|a, b| *a <= b + 1e-5) && (state.u()[199] - downstream).abs() < 1e-6);
}

#[test]
fn the_young_wave_of_a_source_is_not_taken_for_a_front() {
    for tend in [0.05, 0.25] {
        let run = fitted(&format!("eq=transport&u0=0&rhs=0.5<x<0.6&tend={tend}"));
        // A value is the time that its characteristic has spent under the source.
        let exact = |x: &f64| (x.min(0.6) - (x - tend).max(0.5)).max(0.0);
        let exact: Vec<f64> = run.state().x().iter().map(exact).collect();
        assert_eq!(run.state().fronts(), []);
        assert!(largest_difference(run.state().u(), &exact) < 5e-4, "{tend}");
    }
}

#[test]
fn a_viscous_step_comes_in_through_an_end_without_ringing() {
    // Ogata and Banks's solution, half a unit of time after the jump.
    let spread = 2.0 * (0.002_f64 * 0.5).sqrt();
    let exact = |x: &f64| {
        0.5 * (libm::erfc((x - 0.5) / spread) + libm::exp(x / 0.002) * libm::erfc((x + 0.5) / spread))
    };
    let [error, uniform_error] = [Adaptive, Uniform].map(|mesh| {
        let run = common::run("preset=fitted&eq=transport&u0=0&left=t>0.1&nu=0.002&tend=0.6", mesh);
        assert!(run.state().max_tv() < 1.005, "{}", run.state().max_tv());
        largest_difference(run.state().u(), &Vec::from_iter(run.state().x().iter().map(exact)))
    });
    assert!(error < uniform_error / 3.0, "{error}, {uniform_error}");
}
