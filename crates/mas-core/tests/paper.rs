//! Whole runs of the paper's method. Adaptive runs amplify rounding, so they are held to bands.

mod common;

use common::{PAPER_PAIRS, run, settings};
use mas_core::{Mesh, Simulation, Status};

#[test]
fn uniform_runs_match_a_separate_implementation() {
    for (link, steps, tv, l1) in [
        (PAPER_PAIRS[0], 240, 2.2262, 0.0196),
        (PAPER_PAIRS[1], 240, 2.2262, 0.0196),
        (PAPER_PAIRS[2], 240, 3720.6, 11.4),
        (PAPER_PAIRS[3], 357, 5.0125, 0.0117),
        (PAPER_PAIRS[4], 291, 2.6198, 0.0066),
    ] {
        let run = run(link, Mesh::Uniform);
        assert_eq!((run.state().steps(), run.state().t()), (steps, 0.3), "{link}");
        assert!((run.state().tv() / tv - 1.0).abs() < 5e-5, "{link}");
        assert!((run.l1_error().unwrap() / l1 - 1.0).abs() < 0.01, "{link}");
        assert!(run.mass_error().abs() < 1e-12, "{link}");
    }
}

#[test]
fn the_adaptive_mesh_tames_all_six_pairs() {
    for link in PAPER_PAIRS {
        assert!(run(link, Mesh::Uniform).state().max_tv() > 2.0, "{link}");
        let adaptive = run(link, Mesh::Adaptive);
        let state = adaptive.state();
        assert_eq!(state.status(), Some(Status::Finished), "{link}");
        assert!(state.max_tv() <= 1.05 && state.tv() <= 1.03 && state.max_a() < 1.0, "{link}");
        assert!(
            adaptive.l1_error().unwrap() <= if link.contains("transport") { 0.013 } else { 0.005 },
            "{link}"
        );
    }
}

#[test]
fn all_six_pairs_stay_tame_on_other_problems() {
    for pair in PAPER_PAIRS {
        for change in ["tend=1", "ul=0&ur=1", "ul=0&ur=-1", "ul=0.5&ur=-1.5", "rule=nudge"] {
            let link = format!("{pair}&{change}");
            let run = run(&link, Mesh::Adaptive);
            assert_eq!(run.state().status(), Some(Status::Finished), "{link}");
            assert!(run.state().max_tv() <= 1.06 * run.initial_tv(), "{link}: {}", run.state().max_tv());
        }
    }
}

#[test]
fn a_shock_leaves_through_either_end() {
    for pair in PAPER_PAIRS {
        for (jump, behind) in [("x0=0.9", 1.0), ("x0=0.1&ul=0&ur=-1", -1.0)] {
            let behind = if pair.contains("transport") && behind < 0.0 { 0.0 } else { behind };
            let run = run(&format!("{pair}&{jump}&tend=1.2"), Mesh::Adaptive);
            assert!(run.state().u().iter().all(|u| (u - behind).abs() < 0.01), "{pair}&{jump}");
        }
    }
}

#[test]
fn the_printed_exponent_collapses_the_mesh() {
    for pair in PAPER_PAIRS {
        let run = run(&format!("{pair}&pw=0.9"), Mesh::Adaptive);
        assert_eq!(run.state().status(), Some(Status::MeshCollapsed), "{pair}");
        assert!(run.state().steps() <= 20 && run.state().nodes().is_sorted_by(|a, b| a < b), "{pair}");
    }
}

#[test]
fn uniform_ftcs_blows_up_on_burgers_and_keeps_a_finite_state() {
    let run = run(PAPER_PAIRS[5], Mesh::Uniform);
    assert_eq!(run.state().status(), Some(Status::BlewUp));
    assert!((run.state().t() - 0.27).abs() < 0.005);
    assert!(run.state().u().iter().all(|u| u.is_finite()));
}

#[test]
fn data_without_a_jump_runs() {
    let constant = run("ul=0.7&ur=0.7", Mesh::Adaptive);
    assert_eq!((constant.state().status(), constant.l1_error()), (Some(Status::Finished), Some(0.0)));
    assert_eq!(run("ul=0&ur=0", Mesh::Adaptive).state().steps(), 1);
}

#[test]
fn the_step_limit_is_foreseen_only_where_it_is_plain() {
    let stalled = run("pw=0.5", Mesh::Adaptive);
    assert_eq!(stalled.state().status(), Some(Status::StepLimit));
    assert!((1000..1_000_000).contains(&stalled.state().steps()));
    let twenty_million_steps = run("eq=transport&n=20000&cfl=0.01&tend=10", Mesh::Uniform);
    assert_eq!(twenty_million_steps.state().status(), Some(Status::StepLimit));
    assert_eq!(twenty_million_steps.state().steps(), 1000);
    // At their early pace both would need far more than the limit. But one front leaves, and one fan opens.
    for link in ["eq=transport&x0=0.97&cfl=0.01&tend=10", "ul=0&ur=1&x0=0.97&cfl=0.02&tend=10"] {
        assert_eq!(run(link, Mesh::Adaptive).state().status(), Some(Status::Finished), "{link}");
    }
}

#[test]
fn a_cap_on_the_steps_is_exact() {
    for cap in [0, 1, 1500] {
        let mut run = Simulation::new(&settings(""), Mesh::Adaptive).with_max_steps(cap);
        assert_eq!((run.run(), run.state().steps()), (Status::StepLimit, cap));
    }
}

#[test]
fn looking_between_steps_and_restoring_change_no_bit() {
    let link = "n=60&tend=0.1";
    let mut watched = Simulation::new(&settings(link), Mesh::Adaptive);
    for frame in 1..50 {
        let t = 0.002 * f64::from(frame);
        while watched.step_before(t) {}
        assert_eq!(watched.preview(t).t(), t);
        let saved = watched.state().clone();
        watched = Simulation::new(&settings(link), Mesh::Adaptive);
        assert!(watched.restore(&saved));
    }
    watched.run();
    assert_eq!(watched.state(), run(link, Mesh::Adaptive).state());
}

#[test]
fn a_uniform_run_keeps_mass_as_waves_cross_its_ends() {
    for problem in ["eq=transport&x0=0.9", "u0=sin(9x)-0.2&tend=0.1"] {
        for scheme in
            common::schemes_for(problem).filter(|scheme| !matches!(scheme.name(), "advective" | "forward"))
        {
            let error = run(&format!("{problem}&scheme={scheme}&n=50"), Mesh::Uniform).mass_error();
            assert!(error.abs() < 1e-13, "{scheme}, {problem}: {error}");
        }
    }
}
