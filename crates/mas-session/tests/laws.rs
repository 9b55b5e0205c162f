//! What the page draws and says for sound, and for laws that vary in x.

mod reading;

use mas_session::Scheduler;
use reading::{offer, said, settled, verdict};

const WAVES: &str = "tab=waves&scheme=muscl&mesh=uniform&cfl=0.9&update=conservative&n=100";

fn drawn(points: &[(f64, f64)]) -> impl Iterator<Item = (f64, f64)> {
    points.iter().copied().filter(|(x, _)| !x.is_nan())
}

/// Every point of a family's jumps lies on one of the paths, and each path is drawn.
fn assert_jumps(page: &Scheduler, family: usize, tolerance: f64, paths: &[&dyn Fn(f64) -> f64]) {
    let jumps = &page.session.wave_diagram().unwrap().families[family].shocks;
    let is_on = |path: &dyn Fn(f64) -> f64, (x, t): (f64, f64)| (x - path(t)).abs() < tolerance;
    for point in drawn(jumps) {
        assert!(paths.iter().any(|path| is_on(path, point)), "family {family} has a jump at {point:?}");
    }
    assert!(paths.iter().all(|path| drawn(jumps).filter(|&point| is_on(path, point)).count() > 20));
}

#[test]
fn a_jump_of_sound_is_drawn_with_its_family_and_is_no_shock() {
    let page = settled(&format!("{WAVES}&eq=acoustics&bulk=4&p0=0&vl=1&x0=0.3&tend=0.25&bc=wall"));
    // The jump's own wave, and that of the flow leaving the left wall, or the echo of the first.
    assert_jumps(&page, 0, 1e-9, &[&|t| 0.3 - 2.0 * t]);
    assert_jumps(&page, 1, 1e-9, &[&|t| 0.3 + 2.0 * t, &|t| 2.0 * t, &|t| 2.0 * t - 0.3]);
    let waves = page.session.wave_diagram().unwrap();
    assert!(waves.families.iter().all(|family| family.is_linear() && family.fans.is_empty()));
    let riemann = said(&settled(&format!("{WAVES}&eq=acoustics&bulk=4")));
    assert!(riemann.contains("a wave at speed −2 and a wave at speed 2"), "{riemann}");
}

#[test]
fn sound_bends_and_echoes_at_an_interface() {
    let page = settled(&format!("{WAVES}&eq=acoustics&density=x<0.5?1:4&x0=0.3&tend=0.5"));
    assert_jumps(&page, 0, 1e-9, &[&|t| 0.3 - t, &|t| 0.7 - t]);
    assert_jumps(&page, 1, 1e-9, &[&|t| (0.3 + t).min(0.4 + 0.5 * t)]);
    let lines = &page.session.wave_diagram().unwrap().families[1].characteristics;
    for pair in lines.windows(2) {
        let [(x, t), (next_x, next_t)] = [pair[0], pair[1]];
        if (x - 0.5).abs() > 0.02 && (next_t - t).abs() > 1e-4 {
            let speed = if x < 0.5 { 1.0 } else { 0.5 };
            assert!(((next_x - x) / (next_t - t) - speed).abs() < 1e-6, "at x = {x}");
        }
    }
}

#[test]
fn a_varying_speed_bends_the_characteristics_and_makes_no_shock() {
    let page = settled(&format!("{WAVES}&eq=transport&ax=0.5-x&x0=0.2&tend=1"));
    assert_jumps(&page, 0, 1e-6, &[&|t| 0.5 - 0.3 * (-t).exp()]);
    assert!(said(&page).contains("bend with the speed, and never meet"));
}

#[test]
fn a_queue_has_its_shock_and_a_mere_narrowing_has_none() {
    // The queue's density lets through the capacity of the narrow part, which is 1/8.
    let queue = 0.5 + 0.125_f64.sqrt();
    let page = settled(&format!("{WAVES}&flux=u(1-u)(x<0.5?1:0.5)&u0=0.3&tend=1"));
    assert_jumps(&page, 0, 0.01, &[&|t| 0.5 + (1.0 - 0.3 - queue) * t]);
    assert!(verdict(&page).contains("ends without wiggles"), "{}", verdict(&page));
    let free = settled(&format!("{WAVES}&flux=u(1-u)(x<0.5?1:0.8)&u0=0.2&tend=0.5"));
    assert_jumps(&free, 0, 0.0, &[]);
}

#[test]
fn a_pressure_that_is_flat_at_the_start_or_the_end_is_judged_by_its_waves() {
    for data in
        ["v0=sin(pi*x)&bc=wall&tend=1", "v0=exp(-200(x-0.5)^2)&tend=1", "v0=1e-7sin(2pi*x)&bc=periodic"]
    {
        let text = verdict(&settled(&format!("eq=acoustics&p0=0&{data}&mesh=uniform")));
        assert!(text.contains("Richtmyer ends without wiggles (pressure TV"), "{data}: {text}");
    }
    let text = verdict(&settled("eq=acoustics&p0=0&vl=1e-7&mesh=uniform"));
    assert!(text.contains("Richtmyer rings"), "{text}");
}

#[test]
fn fitting_is_not_offered_for_sound_and_is_said_not_to_apply() {
    let keys =
        offer("eq=acoustics&mesh=adaptive&update=conservative&estimator=arclength&cap=2", "has wiggles");
    assert!(keys.contains("scheme=muscl") && !keys.contains("motion"), "{keys}");
    assert!(said(&settled("eq=acoustics&preset=fitted&n=40")).contains("no shock to fit"));
}

const TYPED_DAM: &str = "vars=h,m&flux.h=m&flux.m=m^2/h+h^2/2&u0.h=x<0.5?3:1&u0.m=0";
const TYPED_SOUND: &str = "vars=p,w&flux.p=w&flux.w=p";

#[test]
fn a_typed_system_has_its_shocks_or_its_jumps() {
    // Stoker's middle depth gives the speed of the shock.
    let speed = (1.84858_f64 * 2.84858 / 2.0).sqrt();
    let dam = settled(&format!("{WAVES}&{TYPED_DAM}"));
    assert_jumps(&dam, 0, 0.0, &[]);
    assert_jumps(&dam, 1, 0.01, &[&|t| 0.5 + speed * t]);
    let linear = settled(&format!("{WAVES}&{TYPED_SOUND}&u0.p=0&u0.w=x<0.5"));
    assert_jumps(&linear, 0, 1e-9, &[&|t| 0.5 - t]);
    assert_jumps(&linear, 1, 1e-9, &[&|t| 0.5 + t]);
}

#[test]
fn a_references_own_wiggles_do_not_excuse_ringing() {
    let text = verdict(&settled(&format!("{TYPED_DAM}&mesh=uniform")));
    assert!(text.contains("Richtmyer rings (h TV"), "{text}");
}

#[test]
fn a_typed_system_is_told_of_its_pole_and_offered_a_scheme_that_it_takes() {
    for source in ["u0.p=1&u0.w=0&rhs.p=p^2", "u0.p=0&u0.w=1&rhs.w=w^2"] {
        let text = said(&settled(&format!("{TYPED_SOUND}&{source}&tend=2&n=50")));
        assert!(text.contains("The source makes the solution blow up near t = 1:"), "{text}");
    }
    assert_eq!(offer(&format!("{TYPED_DAM}&scheme=ftcs&cfl=0.9&n=100"), "blew up"), "scheme=hll");
}

#[test]
fn a_flat_pressure_that_moves_needs_an_infinite_constant() {
    let text = said(&settled("eq=acoustics&p0=0&vl=1&n=20&tab=requirements"));
    assert!(text.contains("needed C = ∞"), "{text}");
}

#[test]
fn a_level_lake_is_given_no_range() {
    let waves = said(&settled(&format!("{WAVES}&eq=shallow-water&bed=x/2&h0=1-x/2")));
    assert!(waves.contains("h + b stays at about 1."), "{waves}");
}
