//! The errors that the page shows, the orders of its study, and the reasons that it gives for them.

mod reading;

use mas_core::{Norm, Scheme};
use mas_session::{Finding, Fit, Solver, page};
use reading::{ended, said, settled, verdict};

const SINE: &str = "eq=transport&init=sine&bc=periodic&mesh=uniform";
const STUDY: &str = "tab=convergence&study=on&ladder=100;200;400";

#[test]
fn each_stable_scheme_shows_the_order_on_its_card() {
    // Lax-Friedrichs smears too much at a small CFL number, and at a large one WENO5's error in time leads.
    let cards = [
        ("richtmyer maccormack muscl beam-warming", "cfl=0.25", 2.0),
        ("godunov lax-friedrichs backward advective roe rusanov", "cfl=0.8", 1.0),
        ("forward", "cfl=0.8&a=-1", 1.0),
        ("weno5", "cfl=0.02", 5.0),
    ];
    for (schemes, keys, order) in cards {
        for scheme in schemes.split(' ') {
            for update in ["interpolate", "conservative"] {
                let link = format!("{SINE}&{STUDY}&scheme={scheme}&update={update}&{keys}");
                let session = settled(&link).session;
                let fit = Fit::new(&session.ladder(&session.runs[0].plan), 0, Norm::L1).unwrap();
                assert!((fit.order - order).abs() <= 0.2, "{link}: {}", fit.order);
                assert_eq!(f64::from(Scheme::order(session.settings.scheme())), order);
            }
        }
    }
}

#[test]
fn an_order_that_is_not_the_schemes_has_its_reason() {
    let mut misses = Vec::new();
    for (keys, reason) in [
        ("scheme=weno5&ladder=200;400;800", "the error in time leads: on 400 cells"),
        ("scheme=weno5&norm=area", "cannot fall faster than order 2"),
        ("scheme=godunov&cfl=1", "it is exact: its L1 error is rounding alone on every mesh."),
        ("scheme=godunov&cfl=1&ladder=25;50;100", "on every mesh but that of 25 cells"),
        ("scheme=godunov&cfl=1&tend=0.333", "only the shortened last step errs"),
        ("scheme=muscl&norm=max", "the limiter flattens the extremes"),
        ("scheme=weno5&cfl=1.6&tend=0.8&ladder=100;150;200", "it is not stable"),
        ("bc=open", "an open end makes a kink at x = 0.3,"),
        ("bc=open&a=-1&xmax=4&xmin=2", "an open end makes a kink at x = 3.7,"),
        ("bc=open&rhs=-u", "an open end meets the data at x = 0.3,"),
        ("u0=abs(x-0.5)", "the solution has kinks"),
        ("bc=open&u0=exp(x)&left=exp(-t)&scheme=weno5", "at the ends the scheme has no true values"),
        ("eq=burgers&init=jump&bc=open", "the solution has a jump at x = 0.65,"),
        ("eq=burgers&init=jump&bc=open&rhs=-u&scheme=muscl", "the solution has a jump at x = 0.63,"),
        ("eq=burgers&init=jump&bc=open&ul=0&ur=1&scheme=muscl", "the initial data has a jump"),
        ("eq=burgers&init=jump&bc=open&mesh=adaptive", "Single runs of this method scatter"),
        ("bc=open&mesh=both", "the moving mesh adds an error of its own"),
        ("exact=sin(2pi(x%2Bt))", "do not approach the solution"),
    ] {
        let mut page = ended(&format!("{SINE}&{STUDY}"));
        for (key, value) in keys.split('&').filter_map(|pair| pair.split_once('=')) {
            page.session.set(key, &value.replace("%2B", "+")).unwrap();
        }
        while page.session.work(100_000, true) {}
        if !said(&page).contains(reason) {
            let statements =
                page::findings(&page.session).into_iter().filter(|it| matches!(it, Finding::Statement(_)));
            misses.push(format!("{keys}: {:?}", statements.collect::<Vec<_>>()));
        }
    }
    assert!(misses.is_empty(), "{misses:#?}");
    assert!(!said(&settled(&format!("{SINE}&{STUDY}"))).contains("But"));
}

#[test]
fn the_table_has_each_variables_errors_and_the_order_between_each_pair() {
    let keys = "eq=euler&scheme=godunov&mesh=uniform";
    let page = settled(&format!("{keys}&tab=convergence&study=on&ladder=90,40"));
    let tables: Vec<(String, String)> = page::findings(&page.session)
        .into_iter()
        .filter_map(|finding| match finding {
            Finding::Table { csv, latex, .. } if !latex.is_empty() => Some((csv, latex)),
            _ => None,
        })
        .collect();
    assert_eq!(tables.len(), 3);
    let pressure = |cells: usize| {
        let session = ended(&format!("{keys}&n={cells}")).session;
        session.runs[0].head.field_errors(2).unwrap()
    };
    let (coarse, fine) = (pressure(40), pressure(90));
    let (csv, latex) = &tables[2];
    let last_row: Vec<f64> =
        csv.lines().last().unwrap().split(',').map(|cell| cell.parse().unwrap()).collect();
    assert_eq!([last_row[0], last_row[1], last_row[3], last_row[5]], [90.0, fine.l1, fine.l2, fine.max]);
    let order = libm::log(coarse.l2 / fine.l2) / libm::log(2.25);
    assert!((last_row[4] - order).abs() < 1e-12);
    assert!(latex.contains("orders of p.") && latex.contains(&format!("& ${order:.2}$ &")), "{latex}");
}

#[test]
fn the_chosen_norm_is_shown_and_named_in_every_view() {
    let link = "scheme=godunov&mesh=uniform&n=40&ladder=20;40&study=on";
    let session = ended(link).session;
    let errors = session.runs[0].head.errors().unwrap();
    let area = session.runs[0].head.l1_error().unwrap();
    for (norm, name, error) in [
        ("l1", "l1 error", errors.l1),
        ("l2", "l2 error", errors.l2),
        ("max", "maximum error", errors.max),
        ("area", "area error", area),
    ] {
        let sentence = verdict(&ended(&format!("{link}&norm={norm}"))).to_lowercase();
        assert!(sentence.contains(&format!("{name} is {}", mas_core::rounded(error, 2))), "{sentence}");
        for tab in ["cost", "compare", "convergence"] {
            let findings = page::findings(&settled(&format!("{link}&norm={norm}&tab={tab}")).session);
            let has_error = |finding: &Finding| match finding {
                Finding::Table { csv, .. } => {
                    csv.to_lowercase().contains(name)
                        && csv.split([',', '\r']).any(|cell| cell.parse() == Ok(error))
                }
                _ => false,
            };
            assert!(findings.iter().any(has_error), "{norm} in {tab}: {findings:?}");
        }
    }
}

#[test]
fn a_finished_study_lasts_until_its_runs_or_its_ladder_change() {
    let mut session = settled(&format!("{SINE}&{STUDY}")).session;
    for (key, value) in [("tab", "settings"), ("norm", "max"), ("tab", "convergence")] {
        session.set(key, value).unwrap();
    }
    assert_eq!(session.study().unwrap().progress(), 1.0);
    for (key, value) in [("ladder", "10 30"), ("cfl", "0.5")] {
        session.set(key, value).unwrap();
        assert_eq!(session.study().unwrap().progress(), 0.0);
        while session.work(100_000, true) {}
    }
    let cells: Vec<usize> =
        session.ladder(&session.runs[0].plan).iter().map(|rung| rung.outcome.cells).collect();
    assert_eq!(cells, [10, 30]);
}

#[test]
fn a_given_solution_replaces_the_reference_and_is_checked_against_the_data() {
    let heat = "eq=transport&a=0&nu=0.1&u0=sin(pi*x)&left=0&right=0&mesh=uniform&n=40&tab=cost";
    let given = format!("{heat}&exact=exp(-0.1pi^2t)sin(pi*x)");
    let page = settled(&given);
    assert!(page.session.reference().is_none() && said(&page).contains("against your exact solution"));
    assert!(!said(&page).contains("does not start"));
    assert!(
        said(&settled(&format!("{heat}&exact=sin(2pi*x)"))).contains("does not start from the initial data")
    );

    let error = |link: &str, reference: bool| {
        let mut solver = Solver::new(link, u64::MAX, false, reference).unwrap();
        while solver.work(100_000) {}
        solver.result().uniform.unwrap().errors.map(|errors| errors.l2)
    };
    assert_eq!(error(heat, false), None);
    assert!((error(heat, true).unwrap() / error(&given, false).unwrap() - 1.0).abs() < 0.05);
}
