//! Further runs: their numbers, their labels, their verdict, and the keys that keep and cure them.

use mas_core::{Mesh, Settings, Simulation};
use mas_session::{Scheduler, Session, files, page};

fn computed(link: &str) -> Scheduler {
    let mut scheduler = Scheduler::new(Session::new(Settings::default()));
    scheduler.open(link, true, &|| 0.0).unwrap();
    while scheduler.session.work(100_000, true) {}
    scheduler
}

fn labels(scheduler: &Scheduler) -> Vec<&str> {
    scheduler.session.runs.iter().map(|run| &*run.plan.label).collect()
}

#[test]
fn each_run_is_that_of_its_own_link_at_the_time_shown() {
    let common = "mesh=uniform&n=40&tend=0.02";
    let keys = "scheme.2=godunov&n.2=70&cfl.4=0.5&mesh.4=adaptive&tab=convergence&study=on";
    let mut session = computed(&format!("{common}&{keys}")).session;
    session.seek(0.013);
    while session.work(100_000, true) {}
    let own = [("", Mesh::Uniform), ("scheme=godunov&n=70", Mesh::Uniform), ("cfl=0.5", Mesh::Adaptive)];
    assert_eq!(session.runs.len(), own.len());
    for (run, (keys, mesh)) in session.runs.iter().zip(own) {
        let settings = Settings::from_link(common).unwrap().settings.overlaid(keys).unwrap().settings;
        let mut straight = Simulation::new(&settings, mesh);
        while straight.step_before(0.013) {}
        assert_eq!(run.shown.u(), straight.preview(0.013).u());
        let mut coarsest = Simulation::new(&settings.with("n", 25).unwrap(), mesh);
        coarsest.run();
        assert_eq!(session.ladder(&run.plan)[0].outcome.l1, coarsest.l1_error());
    }
    let csv = files::solution(&session);
    assert!(csv.starts_with("mesh,t,x,u,exact,run,label\r\n"));
    let is_second = |line: &&str| line.starts_with("uniform,") && line.contains(",2,\"Godunov, 70 cells");
    assert_eq!(csv.lines().filter(is_second).count(), 71);
}

#[test]
fn labels_say_what_differs_and_are_never_the_same() {
    for (link, wanted) in [
        ("", &["Uniform", "Adaptive"][..]),
        ("mesh=uniform&scheme.2=muscl&limiter.2=superbee", &["Richtmyer", "MUSCL, Superbee limiter"]),
        ("mesh=uniform&n.3=30", &["20 cells", "30 cells"]),
        ("mesh=uniform&mesh.2=adaptive", &["Uniform", "Adaptive"]),
        ("mesh=uniform&scheme.2=richtmyer", &["Richtmyer", "Richtmyer (copy)"]),
        (
            "mesh=uniform&dt.2=0.001&update.3=conservative",
            &["Interpolating update", "Δt = 0.001", "Conservative update"],
        ),
        ("mesh=adaptive&preset.2=fitted", &["Richtmyer", "Fitted fronts"]),
        (
            "pw.2=0.1",
            &["Uniform", "Exponent pw = 0.15, adaptive", "Uniform (copy)", "Exponent pw = 0.1, adaptive"],
        ),
    ] {
        assert_eq!(labels(&computed(&format!("n=20&tend=0.01&{link}"))), wanted);
    }
}

#[test]
fn the_verdict_on_many_runs_is_two_short_lines() {
    let page = computed("eq=transport&mesh=uniform&scheme.2=godunov&scheme.3=muscl");
    let verdict = page::progress(&page).verdict;
    assert!(verdict.starts_with("Of 3 runs, “Richtmyer” rings and 2 end without wiggles.\n"), "{verdict}");
    assert!(verdict.contains(" for “MUSCL” to "), "{verdict}");
    let page = computed("n=40&scheme.2=godunov&scheme.3=muscl&scheme.4=ftcs&cfl.5=1.5&scheme.6=advective");
    let verdict = page::progress(&page).verdict;
    assert!(verdict.starts_with("Of 12 runs, ") && verdict.lines().count() == 2, "{verdict}");
    assert!(verdict.lines().all(|line| line.chars().count() < 180), "{verdict}");
}

#[test]
fn a_cure_sets_the_key_of_the_run_that_needs_it() {
    let page = computed("eq=transport&mesh=uniform&scheme=godunov&cfl.3=1.5&n.3=50");
    let notices = page::progress(&page).notices;
    let mut actions = notices.iter().filter_map(|notice| notice.action.as_ref());
    assert!(actions.any(|action| action.keys == "cfl.3=0.9"), "{notices:?}");
}

#[test]
fn a_change_of_method_keeps_each_curve_once() {
    let press = |page: &mut Scheduler, keys: &str| {
        page.apply_and_keep(keys, &|| 0.0).unwrap();
        labels(page).join("; ")
    };
    let page = &mut computed("mesh=uniform&n=20");
    assert_eq!(press(page, "ul=2&scheme=ftcs"), "Uniform");
    assert_eq!(press(page, "zoom=top&scheme=ftcs"), "Uniform");
    assert_eq!(press(page, "scheme=godunov"), "Godunov; FTCS");
    assert_eq!(press(page, "n=30"), "Godunov, 30 cells; FTCS, 20 cells; Godunov, 20 cells");
    assert_eq!(press(page, "n=20"), "Godunov, 20 cells; FTCS; Godunov, 30 cells");
    let page = &mut computed("n=20&rule=off");
    assert_eq!(press(page, "rule=squeeze"), "Uniform; λ-rule on, adaptive; No λ-rule, adaptive");
    assert_eq!(press(page, "rule=off"), "Uniform; No λ-rule, adaptive; λ-rule on, adaptive");
}
