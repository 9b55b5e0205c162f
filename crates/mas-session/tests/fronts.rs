//! What the page knows and says of nodes that ride, and of shocks that are held on them.

mod reading;

use mas_session::Solver;
use reading::{ended, offer, said, settled, verdict};

const ONE_STEP: &str = "preset=fitted&eq=transport&init=gaussian&bc=periodic&tend=1&mesh=adaptive";

#[test]
fn solve_gives_a_shock_as_one_jump_where_rankine_and_hugoniot_put_it() {
    let mut solver = Solver::new("preset=fitted&ul=2&ur=-1&x0=0.3&tend=0.5", u64::MAX, false, false).unwrap();
    while solver.work(100_000) {}
    let run = solver.result().adaptive.unwrap();
    let x = &run.line.x;
    let u = &run.line.u;
    assert_eq!([x[0], x[x.len() - 1]], [0.0, 1.0]);
    let jump = u.iter().position(|u| (u - 2.0).abs() > 1e-9).unwrap();
    assert!(x[jump - 1] == x[jump] && (x[jump] - 0.55).abs() < 1e-10 && (u[jump] + 1.0).abs() < 1e-9);
    assert_eq!(run.front, Some(x[jump]));
}

#[test]
fn an_error_of_rounding_is_called_that_and_has_no_order() {
    for problem in ["", "eq=transport", "ul=900&ur=-300&tend=0.0005", "xmax=50&tend=20", "ul=0.3&ur=-0.8"] {
        let link = format!("preset=fitted&{problem}");
        let verdict = verdict(&ended(&link));
        assert!(verdict.contains("its L1 error is rounding alone"), "{link}: {verdict}");
    }
    let said = said(&settled("preset=fitted&mesh=adaptive&tab=convergence&study=on"));
    assert!(said.contains("Adaptive: no order"), "{said}");
}

#[test]
fn one_long_step_is_followed_in_parts() {
    let mut session = ended(ONE_STEP).session;
    assert_eq!(session.runs[0].head.state().steps(), 1);
    let snapshots = &session.runs[0].paths.as_ref().unwrap().snapshots;
    assert!(snapshots.len() > 100);
    for pair in snapshots[1..].windows(2) {
        for (from, to) in pair[0].nodes.iter().zip(&pair[1].nodes) {
            let slip = to - from - (pair[1].t - pair[0].t);
            assert!((slip - slip.round()).abs() < 1e-6, "{slip}");
        }
    }
    for press in 1..=50 {
        let time = session.time_after_step();
        session.seek(time);
        while session.work(100_000, true) {}
        let shown = &session.runs[0].shown;
        assert!((shown.t() - 0.02 * f64::from(press)).abs() < 1e-12 && (shown.tv() - 2.0).abs() < 0.01);
    }
}

#[test]
fn idle_motion_is_explained_once_and_cured() {
    for (link, words) in [
        ("motion=fit&n=30", "no flux for a face"),
        ("motion=ride&scheme=godunov&n=30", "needs update=conservative"),
        ("preset=fitted&scheme.3=roe&n=30", "Roe"),
    ] {
        assert_eq!(said(&ended(link)).matches("has no effect").count(), 1, "{link}");
        let page = ended(&format!("{link}&{}", offer(link, words)));
        assert!(page.session.runs.last().unwrap().rides() && !said(&page).contains("no effect"), "{link}");
    }
    assert!(said(&ended("preset=fitted&nu=0.01&n=30")).contains("only rides"));
    assert!(!said(&ended("preset=fitted&nu=0.01&n=30&motion=ride")).contains("only rides"));
}

#[test]
fn the_papers_theory_is_not_applied_to_riding_nodes() {
    assert!(said(&ended("preset=fitted&tab=theory")).contains("the nodes move within a step"));
    assert!(said(&ended("preset=fitted&tab=requirements")).contains("Evolution does not apply"));
}
