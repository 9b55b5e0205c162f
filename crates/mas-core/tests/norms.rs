//! The discrete norms, against NumPy and against sums that can be done by hand.

mod common;

use common::settings;
use mas_core::{GridFunction, Mesh, Problem, Settings, Simulation};
use serde_json::Value;

fn finished(link: &str) -> Simulation {
    let mut run = Simulation::new(&settings(link), Mesh::Uniform);
    run.run();
    run
}

#[test]
fn the_norms_are_those_of_numpy() {
    let cases: Value = serde_json::from_str(include_str!("data/norms.json")).unwrap();
    assert_eq!(cases.as_object().unwrap().len(), 7);
    for (link, wanted) in cases.as_object().unwrap() {
        let errors = finished(&format!("scheme=godunov&{link}")).errors().unwrap();
        for (norm, found) in [("l1", errors.l1), ("l2", errors.l2), ("max", errors.max)] {
            let wanted = wanted[norm].as_f64().unwrap();
            assert!((found - wanted).abs() < 1e-13, "{norm} of {link}: {found}, not {wanted}");
        }
    }
}

#[test]
fn upwind_at_cfl_1_is_exact_even_with_jumps_on_nodes() {
    for keys in ["", "a=-1", "init=box&bc=periodic&tend=0.35", "init=sine&bc=periodic", "xmin=100&xmax=103"] {
        for update in ["interpolate", "conservative"] {
            let link = format!("eq=transport&scheme=godunov&cfl=1&n=100&update={update}&{keys}");
            let error = finished(&link).errors().unwrap().max;
            assert!(error < 1e-11, "{link}: {error}");
        }
    }
}

#[test]
fn a_node_on_a_systems_jump_has_no_error_at_the_start() {
    let run = Simulation::new(&settings("eq=euler"), Mesh::Uniform);
    assert!((0..3).all(|variable| run.field_errors(variable).unwrap().max < 1e-14));
}

#[test]
fn plain_numbers_are_measured_on_an_uneven_mesh() {
    let problem =
        Problem::scalar(|u| u, |_| 1.0).starting_from(|x| x * x).unwrap().with_exact(|x, t| x * x + t);
    let exact = problem.exact(1.0).unwrap();
    let nodes = [0.0, 0.5, 0.75, 1.0];
    let at_nodes = GridFunction::at_nodes(&nodes, &[2.0, 1.25, -0.4375, 2.0], false).errors(&exact);
    assert_eq!((at_nodes.l1, at_nodes.l2, at_nodes.max), (0.75, 1.25_f64.sqrt(), 2.0));
    // The integral of x² over the whole domain.
    assert!((GridFunction::in_cells(&nodes, &[1.0; 3]).errors(&exact).l1 - 1.0 / 3.0).abs() < 1e-15);
}

#[test]
fn a_fine_run_gives_each_variable_nearly_its_exact_errors() {
    for update in ["interpolate", "conservative"] {
        let run = finished(&format!("eq=euler&scheme=godunov&n=50&update={update}"));
        let fine = finished("eq=euler&scheme=muscl&update=conservative&cfl=0.8&n=2000");
        for variable in 0..3 {
            let ratio = run.errors_against(fine.state(), variable).unwrap().l1
                / run.field_errors(variable).unwrap().l1;
            assert!((ratio - 1.0).abs() < 0.02, "{update}, {variable}: {ratio}");
        }
        assert!(fine.errors_against(fine.state(), 2).unwrap().max < 1e-12);
        assert_eq!((run.field_errors(3), run.errors_against(fine.state(), 3)), (None, None));
    }
}

#[test]
fn a_given_solution_counts_only_where_it_is_finite() {
    let fan = Problem::new(&settings("ul=0&ur=1&exact=min(max((x-0.5)/t,0),1)"));
    assert_eq!((fan.exact(0.0).unwrap().at(0.75), fan.exact(0.5).unwrap().at(0.75)), (1.0, 0.5));

    let problem = fan.with_exact(|x, t| (x - t).sqrt());
    assert!(problem.exact(0.1).is_none());
    let refusal = Settings::default().set("exact", "1/(x-t)").unwrap_err().message;
    assert!(refusal.contains("the exact solution is not finite at x = 0.3 and t = 0.3"), "{refusal}");
}

#[test]
fn a_ladder_is_read_as_people_write_lists() {
    for text in ["32;64;128", "32%3B64%3B128", "32,64,128", "[128, 32, 64]", "32+64+128", "2^5 2^6 2^7 32"] {
        assert_eq!(settings(&format!("ladder={text}&n=50")).ladder(), [32, 64, 128], "{text}");
    }
    for (text, cause) in
        [("64", "too few"), ("8;16", "“8”, it is too small"), ("20;a", "“a”, it is not a number")]
    {
        let message = Settings::default().set("ladder", text).unwrap_err().message;
        assert!(message.contains(cause), "{message}");
    }
}
