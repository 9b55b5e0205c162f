//! What the page says of water over a bed.

mod reading;

use mas_session::{columns, files};
use reading::{ended, offer, said, settled, verdict};

const LAKE: &str = "eq=shallow-water&bed=0.5(0.4<x<0.6)+0.1sin(9x)&h0=1-0.5(0.4<x<0.6)-0.1sin(9x)&n=40";
const BEACH: &str = "eq=shallow-water&bed=x&h0=max(0,0.513-x)&n=40";
const BALANCED: &str = "scheme=muscl&update=conservative&cfl=0.9";

#[track_caller]
fn assert_has(text: &str, words: &str) {
    assert!(text.contains(words), "{text}");
}

#[test]
fn a_lake_at_rest_is_called_so_and_has_no_error() {
    let page = settled(&format!("{LAKE}&{BALANCED}&tab=waves"));
    assert_has(&verdict(&page), "On the uniform mesh MUSCL leaves the lake at rest");
    assert_has(&verdict(&page), "on the adaptive mesh it does too");
    assert_has(&verdict(&page), "rounding alone");
    assert!(!said(&page).contains("Notice") && !said(&page).contains("No exact"), "{}", said(&page));
}

#[test]
fn a_stirred_lake_is_explained_and_the_offer_calms_it() {
    for (link, cause) in [
        (LAKE.to_owned(), "Richtmyer is not well balanced"),
        (format!("{LAKE}&scheme=godunov"), "With values at nodes, Godunov is not well balanced"),
        (format!("{BEACH}&scheme=rusanov"), "Rusanov is not well balanced"),
        (format!("{BEACH}&{BALANCED}"), "A cell on the shore"),
    ] {
        assert_has(&verdict(&ended(&link)), "stirs the lake");
        let calmed = verdict(&ended(&format!("{link}&{}", offer(&link, cause))));
        assert!(calmed.contains("leaves the lake at rest") && !calmed.contains("stirs"), "{link}: {calmed}");
    }
}

/// The words follow from the numbers, and not from the method's name.
#[test]
fn rest_is_measured() {
    assert_has(&verdict(&ended("eq=shallow-water&bed=0.5&h0=1&n=40")), "Richtmyer leaves the lake at rest");
    let too_fast = "eq=shallow-water&bed=0.2sin(9x)&h0=1-0.2sin(9x)&bc=wall&scheme=muscl&update=conservative\
                    &mesh=uniform&n=50&cfl=1.5&tend=2";
    assert!(!verdict(&ended(too_fast)).contains("at rest"));
    assert_eq!(offer(too_fast, "unstable"), "cfl=0.9");
    let comparison = verdict(&ended("preset=lake-at-rest&scheme.2=muscl&scheme.3=godunov"));
    assert_has(&comparison, "“Richtmyer” stirs the lake and 2 leave the lake at rest");
}

#[test]
fn the_shape_of_the_bed_is_no_wiggle() {
    let ripple = "eq=shallow-water&bed=0.4+0.4sin(30x)&h0=0.6-0.4sin(30x)+0.01(0.1<x<0.3)&mesh=uniform&n=400";
    let page = settled(&format!("{ripple}&{BALANCED}"));
    assert!(page.session.runs[0].head.state().tv() < 0.05);
    assert_has(&verdict(&page), "ends without wiggles (surface TV");
    assert_has(&said(&settled(ripple)), "Richtmyer is not well balanced");
}

#[test]
fn nodes_are_said_not_to_ride() {
    assert_eq!(offer(&format!("{LAKE}&preset=fitted"), "over a bed, nodes neither ride"), "motion=none");
}

#[test]
fn files_keep_the_depth_and_end_with_the_bed() {
    let page = settled("preset=lake-at-rest&scheme=godunov");
    let plain = columns::solution(&page.session, "uniform").unwrap();
    assert_eq!(plain.lines().nth(1), Some("# x h v exact_h exact_v bed"));
    let csv = files::solution(&page.session);
    assert!(csv.lines().next().unwrap().ends_with("mesh,t,x,u,exact,h,v,exact_h,exact_v,bed"), "{csv}");
    let on_reef: Vec<f64> =
        csv.lines().nth(25).unwrap().split(',').skip(1).map(|it| it.parse().unwrap()).collect();
    assert!((on_reef[2] - 0.4).abs() < 1e-12 && (on_reef[8] - 0.6).abs() < 1e-12, "{on_reef:?}");
}

#[test]
fn water_that_pours_over_a_step_has_no_expansion_shock() {
    let flood = "eq=shallow-water&bed=0.4(x>0.6)+0.2exp(-100(x-0.35)^2)&h0=(x<0.2)&bc=wall&tend=0.5&mesh=uniform&n=100";
    let said = verdict(&settled(&format!("{flood}&{BALANCED}")));
    assert!(said.contains("reference") && !said.contains("expansion"), "{said}");
}
