//! Results of solvers that were written in NumPy, right and wrong. `tests/solvers/generate.py`, at the top of the
//! project, makes them. Set `CASES` to a file of its output to try more than the recorded sample.

use mas_check::{Check, Column, Report, Snapshot, Status};
use mas_core::Settings;
use serde_json::Value;

/// Numbers, to so many decimals or significant digits.
fn column(numbers: &Value, case: &Value) -> Column {
    let values: Vec<f64> = numbers.as_str().unwrap().split(' ').map(|it| it.parse().unwrap()).collect();
    let last_place = |value: f64| match case["decimals"].as_f64() {
        Some(decimals) => -decimals,
        None => value.abs().log10().floor() + 1.0 - case["digits"].as_f64().unwrap(),
    };
    Column { tolerances: values.iter().map(|&value| 0.5 * 10_f64.powf(last_place(value))).collect(), values }
}

fn snapshot(case: &Value) -> Snapshot {
    let fields = case["fields"].as_object().unwrap().iter();
    Snapshot {
        t: None,
        x: case.get("x").map(|x| column(x, case)),
        fields: fields.map(|(name, numbers)| (name.clone(), column(numbers, case))).collect(),
    }
}

fn check(case: &Value) -> Report {
    let opened = Settings::from_link(case["link"].as_str().unwrap()).unwrap();
    assert_eq!(opened.warnings, []);
    let mut check = Check::new(&opened.settings, vec![snapshot(case)]);
    while check.work(100_000) {}
    check.report().unwrap().clone()
}

/// Whether the explaining run gives each number to its last digit, or to what rounding leaves of it.
fn reproduces(report: &Report, case: &Value) -> bool {
    let rounding = if case["single"] == true { 1e-4 } else { 1e-9 };
    let explanation = report.explanation.as_ref().unwrap();
    snapshot(case).fields.iter().zip(&report.fields).zip(&explanation.fields).all(
        |(((_, given), theirs), ours)| {
            let size = theirs.1.iter().fold(0.0, |size, value| value.abs().max(size));
            let tolerance = given.tolerances.iter().copied().fold(0.0, f64::max);
            theirs.1.iter().zip(&ours.1).all(|(a, b)| (a - b).abs() <= tolerance + rounding * size)
        },
    )
}

#[derive(Debug, Default)]
struct Tally {
    right: usize,
    agree: usize,
    slips: usize,
    slips_that_agree: usize,
    named: usize,
    named_otherwise: usize,
    hidden_slips: usize,
    noisy: usize,
    noisy_that_differ: usize,
}

#[test]
fn right_solvers_agree_and_slips_are_named() {
    let path = std::env::var("CASES").unwrap_or("tests/data/solvers.jsonl".into());
    let mut tally = Tally::default();
    for (line, text) in std::fs::read_to_string(path).unwrap().lines().enumerate() {
        let case: Value = serde_json::from_str(text).unwrap();
        let report = check(&case);
        assert!(report.status != Status::Explained || reproduces(&report, &case), "line {}", line + 1);
        let (total, good, is_good) = match case["kind"].as_str().unwrap() {
            "right" => (&mut tally.right, &mut tally.agree, report.status == Status::Agrees),
            "noisy" => (&mut tally.noisy, &mut tally.noisy_that_differ, report.status == Status::Differs),
            "hidden" => {
                tally.hidden_slips += 1;
                continue;
            }
            _ => {
                let causes = case["causes"].as_array().unwrap();
                let is_named = report.causes.iter().any(|cause| causes.contains(&cause.name().into()));
                tally.slips_that_agree += usize::from(report.status == Status::Agrees);
                tally.named_otherwise += usize::from(report.status == Status::Explained && !is_named);
                (&mut tally.slips, &mut tally.named, is_named)
            }
        };
        *total += 1;
        *good += usize::from(is_good);
        if !is_good {
            println!(
                "line {}: {} {}\n  {}\n  {}",
                line + 1,
                case["kind"],
                case["link"],
                case["code"],
                report.message
            );
        }
    }
    println!("{tally:?}");
    assert!(tally.right > 0 && tally.slips > 0 && tally.noisy > 0);
    assert_eq!(tally.agree, tally.right);
    assert_eq!(tally.slips_that_agree, 0);
    assert!(10 * tally.named >= 9 * tally.slips);
    assert_eq!(tally.noisy_that_differ, tally.noisy);
}
