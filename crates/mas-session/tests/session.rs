//! History, replay and the verdict, against runs made straight through.

use mas_core::{Mesh, Settings, Simulation};
use mas_session::{Column, Finding, Scheduler, Session, page};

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
    let progress = page::progress(&Scheduler::new(computed(link, 100_000)));
    format!("{} {:?}", progress.verdict, progress.notices)
}

#[test]
fn no_bit_depends_on_how_the_work_is_sliced() {
    for budget in [1, 7_777, 10_000_000] {
        let session = computed("n=80", budget);
        for run in &session.runs {
            let mut straight = Simulation::new(&session.settings, run.plan.mesh);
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
            let mut straight = Simulation::new(&session.settings, run.plan.mesh);
            while straight.step_before(t) {}
            assert_eq!((run.shown.t(), run.shown.u()), (t, straight.preview(t).u()));
        }
    }
}

#[test]
fn a_thinned_history_keeps_the_peak_of_tv() {
    let session = computed("", 100_000);
    let run = session.main_run(Mesh::Adaptive).unwrap();
    assert!(run.head.state().steps() > 10_000 && run.history.series.column(Column::Step).count() <= 2048);
    assert_eq!(run.history.series.peak(Column::MaxTv), run.head.state().max_tv());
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
        ("pw=0.9", &["the mesh collapses", "Lower pw to 0.15"]),
        ("pw=0.5", &["too many steps", "5,000,000 steps"]),
        ("eq=transport&cfl=1.5", &["blew up", "Lower the CFL number", "above 1"]),
        ("ul=2&ur=2", &["TV at most 0"]),
    ] {
        let said = said(link);
        assert!(phrases.iter().all(|phrase| said.contains(phrase)), "{link}: {said}");
    }
}

#[test]
fn the_inspector_shows_the_very_step_that_the_run_took() {
    let mut session = computed("n=300&tend=1&mesh=adaptive&tab=step", 100_000);
    let last = session.runs[0].head.state().steps();
    assert!(last > 50_000, "the history must have been thinned");
    let mut random = fastrand::Rng::with_seed(9);
    let mut steps: Vec<u64> = (0..20).map(|_| random.u64(2..last)).chain([1, last]).collect();
    steps.sort_unstable();
    let mut straight = Simulation::new(&session.settings, Mesh::Adaptive);
    for step in steps {
        while straight.state().steps() < step {
            straight.step();
        }
        session.set("step", &step.to_string()).unwrap();
        while session.work(random.usize(1..9000), true) {}
        let by_number = session.inspection().unwrap().trace.clone();
        assert_eq!(&by_number.after, straight.state());

        session.set("step", "none").unwrap();
        show(&mut session, by_number.before.t() + 0.5 * by_number.report.dt);
        assert_eq!(&session.inspection().unwrap().trace.after, straight.state());
    }
}

#[test]
fn remeshing_alone_takes_no_time_and_lowers_tv() {
    let session = computed("preset=coarse&tab=step&step=4&stage=again&repeat=20", 1);
    let inspection = session.inspection().unwrap();
    let tv = &inspection.remeshed_tv;
    assert_eq!(
        (tv.len(), tv[1], inspection.remeshed.t()),
        (21, inspection.trace.updated.tv(), inspection.trace.before.t())
    );
    assert!(tv.is_sorted_by(|a, b| a + 1e-15 >= *b) && tv[20] - 1.0 < 0.01 * (tv[0] - 1.0));
}

#[test]
fn a_broken_requirement_leads_to_its_first_offending_step() {
    let session = computed("n=60&rule=nudge&tab=requirements", 100_000);
    let mut straight = Simulation::new(&session.settings, Mesh::Adaptive);
    let all = std::iter::from_fn(|| straight.traced_step());
    let offending: Vec<u64> =
        all.filter(|step| step.report.max_a >= 1.0).map(|step| step.after.steps()).collect();
    let breaches = session.runs[1].history.audit.rule;
    assert_eq!((breaches.first_step, breaches.count), (Some(offending[0]), offending.len() as u64));
    assert!(
        format!("{:?}", page::findings(&session)).contains(&format!("stage=rule&step={}\"", offending[0]))
    );
}

#[test]
fn the_theory_says_where_it_holds_and_where_it_does_not() {
    for (link, verdicts, phrase) in [
        ("eq=transport", [true, true, true, true], "M = TV(u₀) = 1."),
        ("", [true, true, true, false], "TVI-diminishing"),
        ("scheme=ftcs&eq=transport&pw=0&rule=off", [false, false, false, false], "do not apply"),
    ] {
        let findings = page::findings(&computed(&format!("{link}&tab=theory"), 100_000));
        let verdict = |finding: &Finding| match finding {
            Finding::Statement(statement) => statement.holds,
            _ => None,
        };
        let found: Vec<bool> = findings.iter().filter_map(verdict).collect();
        let findings = format!("{findings:?}");
        assert!(found == verdicts && findings.contains(phrase), "{link}: {findings}");
    }
}

#[test]
fn the_table_of_pairs_holds_each_pairs_own_run() {
    let session = computed("n=40&cfl=0.4&tab=cost", 5000);
    let jobs = &session.study().unwrap().jobs;
    assert_eq!(jobs.len(), 12);
    let link = "eq=transport&scheme=ftcs&n=40&cfl=0.4";
    let mut straight = Simulation::new(&Settings::from_link(link).unwrap().settings, Mesh::Adaptive);
    straight.run();
    let outcome = jobs[5].result.as_ref().unwrap().outcome;
    assert_eq!((outcome.steps, outcome.l1), (straight.state().steps(), straight.l1_error()));
    assert!(
        (outcome.exact_front.unwrap() - 0.8).abs() < 1e-12 && (outcome.front.unwrap() - 0.8).abs() < 0.02
    );
}

#[test]
fn the_words_fit_runs_beyond_the_paper() {
    let said = |link: &str| format!("{}{:?}", said(link), page::findings(&computed(link, 100_000)));
    for (link, words) in [
        ("update=conservative&n=50", "wiggles for a while"),
        ("preset=diffusion&scheme=richtmyer&norm=area", "area error is 0.078"),
        ("preset=rarefaction&tend=0.01&tab=convergence&study=on", "does not fall from 1,600 to 6,400 cells"),
        ("preset=as-printed&tend=0.01&tab=convergence&study=on", "Adaptive: no order"),
    ] {
        let said = said(link);
        assert!(said.contains(words), "{said}");
    }
    assert!(!said("u0=(x<0.5)&n=30&tab=theory").contains("not a single jump"));
    assert!(said("init=box&n=30&tab=theory").contains("not a single jump"));
}
