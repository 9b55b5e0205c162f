//! What a check says, for an upwind loop that is written out here.

use std::f64::consts::TAU;

use mas_check::{Cause, Check, Column, Report, Snapshot, Status};
use mas_core::{Mesh, Settings, Simulation};

const SINE: &str = "eq=transport&scheme=godunov&init=sine&bc=periodic&n=40&cfl=0.5&tend=1";

fn settings(link: &str) -> Settings {
    Settings::from_link(link).unwrap().settings
}

/// The values at the nodes after so many steps, with the periodic end once.
fn upwind(cells: usize, cfl: f64, steps: usize) -> Vec<f64> {
    let mut u: Vec<f64> = (0..cells).map(|i| (TAU * i as f64 / cells as f64).sin()).collect();
    for _ in 0..steps {
        u = (0..cells).map(|i| u[i] - cfl * (u[i] - u[(i + cells - 1) % cells])).collect();
    }
    u
}

fn column(values: Vec<f64>) -> Column {
    Column { tolerances: vec![5e-9; values.len()], values }
}

fn snapshot(u: Vec<f64>) -> Snapshot {
    Snapshot { t: None, x: None, fields: vec![("u".into(), column(u))] }
}

fn check_in_slices(link: &str, snapshots: Vec<Snapshot>, budget: usize) -> Report {
    let mut check = Check::new(&settings(link), snapshots);
    while check.work(budget) {
        assert!((0.0..1.0).contains(&check.progress()) && check.report().is_none());
    }
    check.report().unwrap().clone()
}

fn check(link: &str, u: Vec<f64>) -> Report {
    check_in_slices(link, vec![snapshot(u)], usize::MAX)
}

#[track_caller]
fn assert_says(report: &Report, words: &str) {
    assert!(report.message.contains(words), "{}", report.message);
}

fn link_run(link: &str, mesh: Mesh) -> Simulation {
    let mut run = Simulation::new(&settings(link), mesh);
    run.run();
    run
}

#[test]
fn ghost_cells_are_left_out() {
    let u = upwind(40, 0.5, 80);
    let report = check(SINE, [&[7.0, 7.0], &u[..], &[7.0, 7.0]].concat());
    assert_eq!(report.status, Status::Agrees);
    assert_eq!(report.fields[0].1, u);
    assert!(report.understood.contains("2 ghost cells at each end"), "{}", report.understood);
    assert!(report.distance < 1e-13);
    assert!((report.widths.iter().sum::<f64>() - 1.0).abs() < 1e-13);
}

#[test]
fn the_change_makes_the_link_give_the_numbers() {
    let cases = [
        (upwind(40, 0.5, 81), Cause::Steps, "after 81 steps, not 80"),
        (upwind(40, 0.5, 1), Cause::Steps, "after 1 step, not 80"),
        (upwind(40, 0.5 * 1.0123, 80), Cause::StepSize, "multiplied by 1.0123"),
        (upwind(40, 0.8, 50), Cause::StepSize, "CFL number 0.8, not 0.5"),
        (upwind(80, 0.5, 160), Cause::Grid, "on 80 cells, not 40"),
    ];
    for (u, cause, words) in cases {
        let report = check(SINE, u.clone());
        assert_eq!(report.causes, [cause]);
        assert_says(&report, words);
        let change = report.explanation.unwrap().change.unwrap();
        let mut shown = settings(SINE);
        shown.apply(&change).unwrap();
        let run = link_run(&shown.link(), Mesh::Uniform);
        assert!(run.state().u().iter().zip(&u).all(|(a, b)| (a - b).abs() < 1e-7), "{change}");
    }
}

#[test]
fn a_jump_that_stays_put_is_laid_to_the_entropy_fix() {
    let u = (0..40).map(|i| if i < 20 { -1.0 } else { 1.0 }).collect();
    let report = check("eq=burgers&scheme=godunov&ul=-1&ur=1&n=40", u);
    assert_eq!(report.causes, [Cause::Scheme]);
    assert_says(&report, "This is Roe in place of Godunov. There is no entropy fix.");
}

#[test]
fn our_own_runs_agree() {
    let link = "n=40&nu=0.01&rhs=-u";
    for mesh in [Mesh::Uniform, Mesh::Adaptive] {
        let run = link_run(link, mesh);
        let given = Snapshot { x: Some(column(run.state().x())), ..snapshot(run.state().u().into()) };
        assert_eq!(check_in_slices(link, vec![given], usize::MAX).status, Status::Agrees);
    }
}

#[test]
fn advice_says_where_the_difference_lies() {
    let link = "eq=burgers&scheme=godunov&n=80&cfl=0.5&update=conservative";
    let right = link_run(link, Mesh::Uniform);
    let spoiled = |edit: fn(&mut Vec<f64>)| {
        let mut u = right.state().u().to_vec();
        edit(&mut u);
        check_in_slices(
            link,
            vec![Snapshot { x: Some(column(right.state().x())), ..snapshot(u) }],
            usize::MAX,
        )
    };
    let at_end = spoiled(|u| u[79] = 0.5);
    assert_eq!(at_end.status, Status::Differs);
    assert_says(&at_end, "at the right end");
    assert_says(&at_end, "Mass is not kept");

    let at_shock = spoiled(|u| u.swap(51, 52));
    assert_says(&at_shock, "at the shock");
    assert_says(&at_shock, "Mass is kept");
    assert_says(&at_shock, "its speed is right");

    let too_fast = spoiled(|u| *u = [&[0.999; 8], &u[..72]].concat());
    assert_says(&too_fast, "about 0.1 too far right");
    assert_says(&spoiled(|u| u.iter_mut().for_each(|value| *value += 0.01)), "everywhere");
}

#[test]
fn several_times_show_where_the_runs_part() {
    let mut snapshots = Vec::from([0, 10, 20, 80].map(|steps| snapshot(upwind(40, 0.5, steps))));
    for snapshot in &mut snapshots[2..] {
        snapshot.fields[0].1.values[10] += 1e-3;
    }
    let report = check_in_slices(SINE, snapshots.clone(), 500);
    assert_says(&report, "agree up to step 10, and first differ at step 20 (t = 0.25), at x = 0.25");
    assert_eq!(report, check_in_slices(SINE, snapshots.clone(), usize::MAX));

    snapshots[2].fields[0].1.values[4] = f64::NAN;
    snapshots[3].fields[0].1.values.fill(f64::INFINITY);
    snapshots[3].x = Some(column((0..40).map(|i| f64::from(i) / 40.0).collect()));
    let report = check_in_slices(SINE, snapshots, usize::MAX);
    assert_eq!((report.status, report.distance), (Status::Differs, f64::INFINITY));
    assert_says(&report, "At time 3 of your 4, NaN or infinity starts at x = 0.1.");
}

#[test]
fn numbers_that_fit_nothing_get_a_message() {
    assert_says(&check_in_slices(SINE, Vec::new(), 1), "no numbers");
    assert_says(&check("eq=euler", vec![1.0; 40]), "rho, v, p");
    assert_says(&check(SINE, vec![1.0; 30_000]), "this has 30000 values");
    for link in
        [SINE, "n=10&left=t&nu=0.01", "n=10&eq=transport&a=0", "n=10&eq=transport&scheme=crank-nicolson"]
    {
        for rows in [0, 1, 6, 7] {
            let report = check(link, (0..rows).map(|i| 1e300 * f64::from(i % 3 - 1)).collect());
            assert_eq!(report.status, Status::Differs);
            assert_eq!(report.x.len(), report.widths.len());
        }
    }
}
