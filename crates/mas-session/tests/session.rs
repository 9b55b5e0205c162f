//! History, replay and the verdict, against runs made straight through.

use mas_core::{Mesh, Settings, Simulation};
use mas_session::{Column, Data, Session};

fn computed(link: &str, budget: usize) -> Session {
    let mut session = Session::new(Settings::default());
    session.open(link).unwrap();
    while session.work(budget, true) {}
    session
}

fn show(session: &mut Session, t: f64) {
    session.seek(t);
    while session.work(50_000, true) {}
}

fn said(link: &str) -> String {
    let Data::Record(fields) = computed(link, 100_000).progress_data() else { panic!() };
    format!(
        "{:?}",
        fields.iter().filter(|field| matches!(field.0, "verdict" | "notices")).collect::<Vec<_>>()
    )
}

#[test]
fn no_bit_depends_on_how_the_work_is_sliced() {
    for budget in [1, 7_777, 10_000_000] {
        let session = computed("n=80", budget);
        for run in &session.runs {
            let mut straight = Simulation::new(&session.settings, run.mesh);
            straight.run();
            assert_eq!(run.head.state(), straight.state());
        }
    }
}

#[test]
fn both_runs_show_the_same_time_going_back_and_forth() {
    let mut session = computed("", 100_000);
    for t in [0.29, 0.01, 0.1234, 0.0, 0.3] {
        show(&mut session, t);
        for run in &session.runs {
            let mut straight = Simulation::new(&session.settings, run.mesh);
            while straight.step_before(t) {}
            assert_eq!((run.shown.t(), run.shown.u()), (t, straight.preview(t).u()));
        }
    }
}

#[test]
fn a_thinned_history_keeps_the_peak_of_tv() {
    let session = computed("", 100_000);
    let run = session.run(Mesh::Adaptive).unwrap();
    assert!(run.head.state().steps() > 10_000 && run.log.series.column(Column::Step).count() <= 2048);
    assert_eq!(run.log.series.peak(Column::MaxTv), run.head.state().max_tv());
}

#[test]
fn the_other_run_goes_on_after_a_blow_up() {
    let mut session = computed("scheme=ftcs", 100_000);
    show(&mut session, 0.3);
    assert!(session.runs[0].shown.t() < 0.28 && session.runs[1].shown.t() == 0.3);
}

#[test]
fn the_words_follow_the_runs() {
    for (link, phrases) in [
        ("", &["uniform mesh Richtmyer rings", "adaptive mesh it stays clean"][..]),
        ("pw=0&rule=off", &["adaptive mesh it rings"]),
        ("scheme=ftcs", &["blows up at t = 0.27", "every CFL number"]),
        ("pw=0.9", &["the mesh collapses", "Lower pw to about 0.15"]),
        ("pw=0.5", &["too many steps", "5,000,000 steps"]),
        ("eq=transport&cfl=1.5", &["blew up", "Lower the CFL number", "above 1"]),
        ("ul=2&ur=2", &["never rises above 0"]),
    ] {
        let said = said(link);
        assert!(phrases.iter().all(|phrase| said.contains(phrase)), "{link}: {said}");
    }
}
