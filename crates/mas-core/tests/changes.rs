//! Typed setters and changes do what the same keys do as text.

use mas_core::settings::{Change, Id, Preset, Zoom};
use mas_core::{Ends, Equation, Scheme, Settings};

fn open(link: &str) -> Settings {
    Settings::from_link(link).unwrap().settings
}

#[test]
fn a_typed_value_is_taken_or_refused_as_its_text_is() {
    let window = |left, right| Some(Zoom::Window((left, right), None));
    let cases = [
        (Change::new().cells(400), "n", "400"),
        (Change::new().cells(5), "n", "5"),
        (Change::new().cfl(f64::NAN), "cfl", "NaN"),
        (Change::new().margin(1.0), "margin", "1"),
        (Change::new().step(Some(1.5)), "step", "1.5"),
        (Change::new().ur(-0.0), "ur", "0"),
        (Change::new().fixed_step(None), "dt", "none"),
        (Change::new().fixed_step(Some(1e-12)), "dt", "1e-12"),
        (Change::new().xmax(4.0), "xmax", "4"),
        (Change::new().xmax(-1.0), "xmax", "-1"),
        (Change::new().equation(Equation::Euler), "eq", "euler"),
        (Change::new().equation(Equation::Custom), "eq", "custom"),
        (Change::new().ends(Ends::Wall), "bc", "wall"),
        (Change::new().preset(Preset::Sod), "preset", "sod"),
        (Change::new().flux_formula(Some("u^4".into())), "flux", "u^4"),
        (Change::new().flux_formula(Some("u^".into())), "flux", "u^"),
        (Change::new().flux_formula(None), "flux", "none"),
        (Change::new().zoom(window(0.2, 0.4)), "zoom", "0.2:0.4"),
        (Change::new().zoom(window(0.4, 0.2)), "zoom", "0.4:0.2"),
        (Change::new().scheme(Scheme::Advective).for_run(2), "scheme.2", "advective"),
        (Change::new().scheme(Scheme::Roe).for_run(7), "scheme.7", "roe"),
        (Change::new().xmax(2.0).for_run(2), "xmax.2", "2"),
    ];
    for start in ["", "eq=euler&bc=wall", "flux=u^3&dt=0.001&left=t&ur=0.5"] {
        for (change, key, text) in &cases {
            let mut typed = open(start);
            let mut from_text = open(start);
            assert_eq!(typed.apply(change), from_text.set(key, text), "{start}: {change}");
            assert_eq!(typed.link(), from_text.link(), "{start}: {change}");
        }
    }
}

#[test]
fn a_setter_moves_the_keys_that_follow_and_keeps_the_constraints() {
    let mut settings = Settings::default();
    settings.set_xmax(4.0).unwrap();
    assert_eq!(settings.x0(), 2.0);
    assert_eq!(settings.set_x0(5.0).unwrap_err().key, "x0");
    assert_eq!(settings.link(), "v=1&xmax=4");
}

#[test]
fn a_change_is_applied_whole_or_not_at_all() {
    let mut settings = Settings::default();
    let warning = settings.apply(&Change::new().cells(50).cfl(99.0)).unwrap_err();
    assert_eq!(warning.key, "cfl");
    assert_eq!(settings, Settings::default());
}

#[test]
fn a_change_is_written_as_keys_that_do_the_same() {
    let mut settings = open("scheme.2=roe&n.2=50&n.3=60");
    let change = Change::removal(&settings, 2)
        .then(Change::new().copy(Id::cfl, &open("cfl=0.5")).for_run(3))
        .initial_formula(Some("x+1".into()));
    assert_eq!(change.to_string(), "scheme.2=same&n.2=same&cfl.3=0.5&u0=x%2B1");
    assert!(change.sets(Id::cfl) && !change.sets(Id::fixed_step));

    let overlaid = settings.overlaid(&change.to_string()).unwrap().settings;
    settings.apply(&change).unwrap();
    assert_eq!(settings, overlaid);
    assert_eq!(settings.link(), "v=1&u0=x%2B1&n.3=60&cfl.3=0.5");
}

#[test]
fn the_main_runs_cannot_be_removed() {
    let mut settings = open("n.2=50");
    assert_eq!(Change::removal(&settings, 1), Change::new());
    assert!(settings.apply(&Change::removal(&settings, 2).for_run(1)).is_err());
}
