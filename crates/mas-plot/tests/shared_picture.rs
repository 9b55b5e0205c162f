//! The link is the picture: hidden curves, earlier times, and the numbers behind them.

use mas_core::Settings;
use mas_plot::{Figure, chart};
use mas_session::{Scheduler, Session, columns, page};

fn shown(link: &str, time: f64) -> Session {
    let mut session = Session::new(Settings::default());
    session.open(link).unwrap();
    finish(&mut session);
    session.seek(time);
    finish(&mut session);
    session
}

fn finish(session: &mut Session) {
    while session.work(20_000, true) {}
}

/// Every figure gets the same heading, so that only the charts differ.
fn svg(name: &str, session: &Session) -> String {
    let mut heading = Session::new(Settings::default());
    heading.open("n=10").unwrap();
    Figure::new(chart(name, session).unwrap(), &heading, "").svg()
}

/// The numbers of the rows with this label.
fn rows(name: &str, session: &Session, label: &str) -> Vec<String> {
    let csv = chart(name, session).unwrap().csv().replace('"', "");
    let rows = csv.lines().filter_map(|line| line.strip_prefix(label)?.strip_prefix(','));
    rows.filter(|row| !row.starts_with(' ')).map(String::from).collect()
}

#[test]
fn a_hidden_run_leaves_the_axes_as_if_it_had_not_been_made() {
    let texts = |name: &str, link: &str| {
        let svg = svg(name, &shown(link, 1.0));
        let lines = svg.split('>').filter_map(|part| Some(part.strip_suffix("</text")?.trim().to_owned()));
        lines.collect::<Vec<String>>()
    };
    for problem in ["n=60&scheme=ftcs&tend=0.1", "n=60&eq=shallow-water"] {
        for name in ["solution", "variation"] {
            let alone = texts(name, &format!("{problem}&mesh=adaptive"));
            assert!(alone.len() > 10);
            assert_eq!(texts(name, &format!("{problem}&hide=uniform")), alone, "{problem} {name}");
        }
    }
}

#[test]
fn every_chart_can_be_drawn_with_all_its_curves_hidden() {
    for problem in ["", "eq=euler&scheme=godunov"] {
        let session = shown(&format!("n=20&{problem}&hide=uniform;adaptive;exact&times=0"), 1.0);
        for (name, _) in mas_plot::CHARTS.iter().filter(|(name, _)| chart(name, &session).is_some()) {
            assert!(!svg(name, &session).contains("NaN"), "{name}");
        }
        assert_eq!(chart("solution", &session).unwrap().csv().lines().count(), 1);
    }
}

#[test]
fn hiding_follows_the_run_and_ends_with_it() {
    let mut session = shown("n=20&mesh=uniform&scheme.2=godunov&hide=uniform.2;exact", 1.0);
    session.set("scheme.2", "muscl").unwrap();
    assert!(rows("solution", &session, "MUSCL").is_empty());
    session.set("scheme.2", "same").unwrap();
    session.set("scheme.2", "muscl").unwrap();
    assert_eq!(rows("solution", &session, "MUSCL").len(), 21);
    assert_eq!(session.settings.hidden(), ["exact"]);
}

#[test]
fn a_hidden_verdict_takes_the_notices_with_it() {
    let said = |link: &str| {
        let progress = page::progress(&Scheduler::new(shown(link, 1.0)));
        (progress.verdict.is_empty(), progress.notices.is_empty())
    };
    assert_eq!(said("n=40&mesh=uniform&cfl=1.5"), (false, false));
    assert_eq!(said("n=40&mesh=uniform&cfl=1.5&hide=verdict"), (true, true));
}

#[test]
fn an_earlier_time_is_drawn_as_the_page_shows_it_when_paused_there() {
    for (problem, truth) in [
        ("n=40", "Exact"),
        ("n=40&eq=euler&scheme=godunov", "Exact"),
        ("n=20&rhs=-u*x&tend=0.02", "Reference"),
    ] {
        let mut together = shown(problem, 1.0);
        together.set("times", "0 0.013").unwrap();
        finish(&mut together);
        for time in [0.0, 0.013] {
            let paused = shown(problem, time);
            for curve in ["Uniform", "Adaptive", truth] {
                let earlier = rows("solution", &together, &format!("{curve}, t = {time}"));
                assert!(earlier.len() > 2, "{problem} {curve} {time}");
                assert_eq!(earlier, rows("solution", &paused, curve));
            }
        }
        together.seek(0.01);
        finish(&mut together);
        assert_eq!(together.earlier_times(), [0.0]);
    }
}

#[test]
fn a_run_has_no_curve_at_a_time_that_it_did_not_reach() {
    let session = shown("n=40&mesh=uniform&scheme=godunov&scheme.2=ftcs&tend=3&times=2.9", 3.0);
    let has_curve: Vec<bool> = session.runs.iter().map(|run| run.recalled(2.9).is_some()).collect();
    assert_eq!(has_curve, [true, false]);
}

#[test]
fn the_numbers_of_a_system_have_every_variable() {
    let session = shown("eq=euler&scheme=godunov&n=50", 1.0);
    assert_eq!(rows("initial", &session, "At t = 0").last().unwrap(), "1,0.125,0,0.1");
    let table = chart("solution", &session).unwrap().table();
    assert_eq!(table.head[2..], ["ρ", "v", "p"]);
    assert_eq!(table.rows[0], ["Exact", "0", "1", "0", "1"]);

    let file = columns::solution(&session, "uniform").unwrap();
    assert_eq!(file.lines().nth(1), Some("# x rho v p exact_rho exact_v exact_p"));
    let row: Vec<f64> =
        file.lines().nth(2 + 30).unwrap().split(' ').map(|cell| cell.parse().unwrap()).collect();
    // Left of the contact in Sod's tube, from Toro's table 4.3.
    for (found, known) in row[4..].iter().zip([0.42632, 0.92745, 0.30313]) {
        assert!((found - known).abs() < 1e-5, "{row:?}");
    }
}
