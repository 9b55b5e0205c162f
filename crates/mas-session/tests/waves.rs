//! The lines of the x–t plane, against closed forms.

use std::f64::consts::TAU;

use mas_core::Settings;
use mas_session::Session;

type Point = (f64, f64);

fn worked_out(link: &str, budget: usize) -> Session {
    let mut session = Session::new(Settings::default());
    session
        .open(&format!("tab=waves&mesh=uniform&scheme=godunov&update=conservative&cfl=0.9&{link}"))
        .unwrap();
    while !session.has_ended() || session.wave_diagram().is_none_or(|waves| waves.field.is_none()) {
        assert!(session.work(budget, true));
    }
    session
}

/// Each stroke of the pen.
fn strokes(points: &[Point]) -> Vec<&[Point]> {
    let strokes: Vec<_> = points.split(|point| point.0.is_nan()).filter(|it| !it.is_empty()).collect();
    assert!(!strokes.is_empty());
    strokes
}

fn assert_on(points: &[Point], tolerance: f64, x_at: impl Fn(f64) -> f64) {
    for &(x, t) in strokes(points).concat().iter() {
        assert!((x - x_at(t)).abs() < tolerance, "x = {x} at t = {t}, and not {}", x_at(t));
    }
}

#[test]
fn the_characteristics_of_a_sine_first_meet_at_one_over_two_pi() {
    let session = worked_out("init=sine&bc=periodic&tend=0.4", 100_000);
    let waves = session.wave_diagram().unwrap();
    let family = &waves.families[0];
    let ends = strokes(&family.characteristics).into_iter().map(|line| line[line.len() - 1]);
    let mut on_shock: Vec<f64> = ends.filter(|end| (end.0 - 0.5).abs() < 1e-6).map(|end| end.1).collect();
    on_shock.sort_by(f64::total_cmp);
    // One from each side.
    assert!(on_shock[..2].iter().all(|t| (t - 1.0 / TAU).abs() < 1e-3), "{on_shock:?}");
    assert_eq!(family.first_meeting.unwrap().1, on_shock[0]);
    assert!((strokes(&family.shocks)[0][0].1 - 1.0 / TAU).abs() < 0.003);
    assert_on(&family.shocks, 1e-6, |_| 0.5);
    for line in strokes(&family.characteristics).into_iter().filter(|line| line[0].1 == 0.0) {
        assert_on(line, 1e-4, |t| line[0].0 + t * (TAU * line[0].0).sin());
        assert!(line.iter().all(|point| (point.0 - 0.5) * (line[0].0 - 0.5) > -1e-6));
    }
    // The shock is no gap, to be filled again in each row.
    assert!(strokes(&family.characteristics).len() < 80);
    assert!(waves.is_exact() && family.fans.is_empty());
}

#[test]
fn a_shock_goes_round_a_periodic_domain_in_the_users_units() {
    let session = worked_out("init=formula&u0=1%2Bsin(pi*x)&xmin=2&xmax=4&bc=periodic&tend=2", 100_000);
    let waves = session.wave_diagram().unwrap();
    let shocks = strokes(&waves.families[0].shocks);
    assert_eq!(shocks.len(), 2);
    assert_on(shocks[0], 1e-4, |t| 3.0 + t);
    assert_on(shocks[1], 1e-4, |t| 1.0 + t);
    assert!((waves.families[0].first_meeting.unwrap().1 - 2.0 / TAU).abs() < 0.005);
}

#[test]
fn a_fan_spreads_from_its_jump() {
    for (link, tolerance) in [("ul=-0.5&ur=1&x0=0.4", 1e-3), ("ul=-0.5&ur=1&x0=0.4&rhs=0", 0.01)] {
        let session = worked_out(link, 100_000);
        let waves = session.wave_diagram().unwrap();
        let family = &waves.families[0];
        let feet: Vec<_> = family.fans.iter().filter(|point| point.1 == 0.0).collect();
        assert!(
            feet.len() >= 4 && feet.iter().all(|foot| (foot.0 - 0.4).abs() < tolerance),
            "{link}: {feet:?}"
        );
        assert!(family.shocks.is_empty() && family.first_meeting.is_none());
        assert!((waves.field.as_ref().unwrap().at(0.55, 0.3).unwrap() - 0.5).abs() < 2.0 * tolerance);
    }
}

#[test]
fn buckley_and_leveretts_shock_leads_a_fan() {
    for (more, tolerance) in [("", 1e-4), ("&rhs=0", 5e-3)] {
        let session =
            worked_out(&format!("flux=u^2/(u^2%2B(1-u)^2)&eq=custom&ul=1&ur=0&x0=0.2{more}"), 100_000);
        let waves = session.wave_diagram().unwrap();
        assert_on(&waves.families[0].shocks, tolerance, |t| 0.2 + 0.5 * (1.0 + 2f64.sqrt()) * t);
        assert!(strokes(&waves.families[0].fans).len() >= 4, "{more}");
    }
}

#[test]
fn characteristics_come_in_through_an_end() {
    let session = worked_out("eq=transport&init=formula&u0=0&left=sin(5t)&tend=1", 100_000);
    let waves = session.wave_diagram().unwrap();
    let entries = waves.families[0].characteristics.iter().filter(|point| point.0 == 0.0 && point.1 > 0.0);
    assert!(entries.count() >= 20 && waves.summary().contains("parallel"));
    assert!((waves.field.as_ref().unwrap().at(0.25, 0.75).unwrap() - 2.5f64.sin()).abs() < 1e-3);
}

#[test]
fn a_source_bends_the_characteristics_and_the_shock() {
    let session = worked_out("ul=1&ur=0&x0=0.3&rhs=-2u&tend=1", 100_000);
    let waves = session.wave_diagram().unwrap();
    let (family, travel) = (&waves.families[0], |t: f64| 0.5 * (1.0 - (-2.0 * t).exp()));
    let first = strokes(&family.characteristics)[0];
    assert_on(first, 2e-3, |t| first[0].0 + travel(t));
    assert_on(&family.shocks, 5e-3, |t| 0.3 + 0.5 * travel(t));
    assert!(strokes(&family.shocks).len() == 1 && family.shocks.last().unwrap().1 == 1.0);
    assert!(!waves.is_exact() && waves.summary().contains("a run"));
}

#[test]
fn viscosity_leaves_no_shock() {
    let session = worked_out("nu=0.01", 100_000);
    let waves = session.wave_diagram().unwrap();
    assert!(waves.families[0].shocks.is_empty() && waves.families[0].first_meeting.is_none());
}

#[test]
fn the_field_depends_on_neither_steps_nor_slices_and_goes_with_its_view() {
    let link = "eq=transport&rhs=1&init=formula&u0=0&bc=periodic&tend=0.05";
    // A step of the fine run is as long as four rows.
    let mut sessions = [1, 1_000_000].map(|budget| worked_out(link, budget));
    let [one, other] = [0, 1].map(|i| sessions[i].wave_diagram().unwrap().field.clone().unwrap());
    assert!(one.rows == other.rows);
    assert!((0..=200).map(|i| f64::from(i) / 4000.0).all(|t| (one.at(0.5, t).unwrap() - t).abs() < 1e-9));
    sessions[0].set("tab", "none").unwrap();
    assert!(sessions[0].wave_diagram().is_none());
}

#[test]
fn a_system_with_a_typed_solution_takes_its_waves_from_a_run() {
    for ends in ["open", "periodic"] {
        let session = worked_out(&format!("eq=shallow-water&tend=0.1&exact=2&bc={ends}"), 100_000);
        let waves = session.wave_diagram().unwrap();
        assert!(!waves.is_exact());
        let depth = |x: f64| waves.field.as_ref().unwrap().at(x, 0.0).unwrap();
        assert_eq!((depth(0.25), depth(0.75)), (3.0, 1.0));
    }
}
