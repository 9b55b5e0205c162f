//! The reference that stands in for an exact solution, against closed forms and exact solutions.

#[path = "../../mas-core/tests/common/mod.rs"]
mod common;
mod reading;

use mas_core::Norm;
use mas_core::Problem;
use mas_session::{Fit, Solver, files};
use reading::{ended, said, settled, verdict};

const FRONT: &str = "nu=0.05&xmin=-2&xmax=3&u0=(1-tanh(5x))/2&tend=1&n=40";

/// The reference's estimate of its error, over its true error.
fn caution(link: &str, truth: &dyn Fn(f64) -> f64) -> f64 {
    let session = settled(&format!("{link}&mesh=uniform&scheme=godunov&n=20")).session;
    let reference = session.reference().expect(link);
    let state = reference.run.head.state();
    let (x, u) = (state.x(), state.u());
    let mut error = 0.0;
    for i in 1..x.len() {
        for share in (0..8).map(|part| (f64::from(part) + 0.5) / 8.0) {
            let (at, value) = (x[i - 1] + share * (x[i] - x[i - 1]), u[i - 1] + share * (u[i] - u[i - 1]));
            error += (value - truth(at)).abs() * (x[i] - x[i - 1]) / 8.0;
        }
    }
    println!("{link}: {} cells, {:e} for {error:e}", reference.cells(), reference.error);
    (reference.error + 1e-12) / (error + 1e-12)
}

#[test]
fn the_estimate_holds_against_closed_forms() {
    let decay = libm::exp(-0.5);
    let cases: [(&str, &dyn Fn(f64) -> f64); 4] = [
        ("nu=0.05&xmin=-3&xmax=4&u0=(1-tanh(5x))/2&tend=1", &|x| 0.5 * (1.0 - libm::tanh(5.0 * (x - 0.5)))),
        ("eq=transport&xmax=2pi&u0=sin(x)&bc=periodic&rhs=-u&tend=0.5", &|x| decay * libm::sin(x - 0.5)),
        ("eq=transport&xmax=2pi&u0=sin(x)&bc=periodic&nu=0.5&tend=1", &|x| decay * libm::sin(x - 1.0)),
        ("rhs=-u&tend=0.5", &|x| if x < 0.5 + 0.5 * (1.0 - decay) { decay } else { 0.0 }),
    ];
    for (link, truth) in cases {
        assert!((0.7..5.0).contains(&caution(link, truth)), "{link}");
    }
}

#[test]
fn the_estimate_holds_where_a_source_of_zero_hides_the_exact_solution() {
    let mut random = fastrand::Rng::with_seed(3);
    let links = std::iter::repeat_with(|| {
        format!("{}&tend=0.2", common::ordinary_problem(&mut random).split("&tend").next().unwrap())
    });
    let known = links.filter_map(|link| Some((Problem::new(&common::settings(&link)).exact(0.2)?, link)));
    for (exact, link) in known.take(12) {
        assert!((0.7..5.0).contains(&caution(&format!("{link}&rhs=0"), &|x| exact.at(x))), "{link}");
    }
}

#[test]
fn it_comes_after_the_picture_and_is_named_wherever_it_is_used() {
    let mut page = ended(FRONT);
    page.session.seek(0.5);
    while page.session.is_seeking() {
        page.session.work(1000, false);
    }
    assert!(page.session.reference().is_none() && !verdict(&page).contains("L1"));
    while page.session.work(100_000, true) {}
    assert_eq!(page.session.reference().unwrap().at(0.5).unwrap().t(), 0.5);
    assert!(verdict(&page).contains("Against a reference good to about"));
    let csv = files::solution(&page.session);
    assert!(csv.starts_with("mesh,t,x,u,exact,reference\r\n"));
    for row in csv.lines().skip(1).map(|line| line.split(',').collect::<Vec<_>>()) {
        let [x, reference] = [row[2], row[5]].map(|cell| cell.parse::<f64>().unwrap());
        assert!(row[4].is_empty() && (reference - 0.5 * (1.0 - libm::tanh(5.0 * (x - 0.25)))).abs() < 1e-4);
    }
    assert!(said(&settled(&format!("{FRONT}&tab=cost"))).contains("L1 error against the reference"));
}

#[test]
fn a_first_one_comes_soon_and_improves() {
    let mut page = ended("preset=fitted&flux=u^1.5&u0=0&rhs=1&left=0&tend=2&n=20");
    let mut errors: Vec<f64> = Vec::new();
    let mut progress = 0.0;
    let mut work = 0;
    while errors.len() < 2 {
        assert!(page.session.work(10_000, true));
        let now = page.session.reference_progress().unwrap();
        assert!(now > progress - 0.01 && now < 1.0, "{progress} to {now}");
        progress = now;
        match page.session.reference() {
            None => work += 10_000,
            Some(reference) if errors.last() != Some(&reference.error) => errors.push(reference.error),
            Some(_) => {}
        }
    }
    assert!(work < 2_000_000 && errors[1] < 0.6 * errors[0], "{work}, {errors:?}");
    assert!(said(&page).contains("A finer one is being computed"));

    let page = settled(FRONT);
    assert!(page.session.reference_progress().is_none() && !said(&page).contains("finer"));
}

#[test]
fn it_follows_an_end_that_swings() {
    let page = settled("eq=transport&a=0&nu=1&u0=0&tend=0.4&left=sin(20pi*t)&right=0&n=20&mesh=uniform");
    let values = page.session.reference().unwrap().run.head.state().u();
    let trough = values.iter().copied().fold(0.0, f64::min);
    assert!((trough + 0.322).abs() < 1e-3, "{trough}");
}

#[test]
fn the_study_fits_only_errors_above_the_references_own() {
    let page = settled(&format!(
        "{FRONT}&mesh=uniform&scheme=muscl&update=conservative&cfl=0.8&tab=convergence&study=on"
    ));
    let (ladder, own) = (
        page.session.ladder(&page.session.runs[0].plan),
        page.session.reference().unwrap().own_error(0, Norm::L1),
    );
    let errors: Vec<Option<f64>> = ladder.iter().map(|rung| rung.shown(0, Norm::L1)).collect();
    assert!(errors.iter().flatten().all(|&error| error > own) && errors.last() == Some(&None));
    assert!(
        (Fit::new(&ladder, 0, Norm::L1).unwrap().order - 2.0).abs() < 0.2
            && said(&page).contains("against the reference")
    );
}

#[test]
fn an_error_under_its_own_is_not_reported() {
    let said =
        verdict(&settled("rhs=-u&tend=0.02&n=12800&mesh=uniform&scheme=muscl&update=conservative&cfl=0.8"));
    assert!(said.contains("too small to measure"), "{said}");
    let said = verdict(&settled("u0=0.3&nu=0.1&bc=periodic&n=30&tend=0.05"));
    assert!(said.matches("too small to measure").count() == 2 && !said.contains("closer"), "{said}");
}

#[test]
fn a_reference_that_costs_too_much_is_given_up() {
    let page = settled("eq=transport&nu=0.01&bc=periodic&init=sine&tend=20000&n=10&cfl=0.9&mesh=uniform");
    assert!(page.session.reference().is_none() && said(&page).contains("no reference"));
}

#[test]
fn solve_offers_it_and_leaves_l1_alone() {
    for is_asked in [false, true] {
        let mut solver = Solver::new(FRONT, u64::MAX, false, is_asked).unwrap();
        while solver.work(100_000) {}
        let result = solver.result();
        let run = result.uniform.unwrap();
        assert!(run.l1.is_none() && run.exact.is_none());
        assert_eq!(result.reference.is_some(), is_asked);
        assert_eq!(run.reference_l1.is_some(), is_asked);
    }
}
