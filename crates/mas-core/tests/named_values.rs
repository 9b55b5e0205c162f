//! `let.NAME`: values with names, in any formula.

mod common;

use std::collections::BTreeMap;

use common::settings;
use mas_core::{Problem, Settings};

fn initial(settings: &Settings, x: f64) -> f64 {
    Problem::new(settings).initial(x)
}

#[test]
fn a_name_stands_for_its_value_in_brackets() {
    for (link, expected) in [
        ("u0=kx&let.k=3", 1.5),
        ("LET.K=1%2B2&u0=2K^2", 18.0),
        ("let.k=-2&u0=k^2", 4.0),
        ("let.a=2b&let.b=x%2B1&u0=a", 3.0),
        ("let.e=2&u0=e^3%2Bexp(0)", 9.0),
        ("let.h=2&u0=h(x%2B1)", 3.0),
        ("let.%CE%BD=0,25&u0=nu%2B%CE%BD", 0.5),
        ("let.order=3&u0=2order", 6.0),
        ("let.k=1&let.k2=5&u0=k2%2Bk", 6.0),
    ] {
        let opened = settings(link);
        assert_eq!(initial(&opened, 0.5), expected, "{link}");
        assert_eq!(settings(&opened.link()), opened, "{link}");
    }
    assert_eq!(Problem::new(&settings("let.s=3&flux=s*u")).flux(2.0), 6.0);
}

#[test]
fn formulas_follow_a_change_of_the_value() {
    let mut changed = settings("u0=1/k&let.k=2");
    changed.set("let.k", 4).unwrap();
    assert_eq!(initial(&changed, 0.5), 0.25);
    assert_eq!(changed.link(), "v=1&u0=1/k&let.k=4");
    assert_eq!(initial(&changed.overlaid("let.k=5").unwrap().settings, 0.5), 0.2);
    for unusable in ["0", "none", "t", "k", "1+"] {
        assert!(changed.set("let.k", unusable).is_err(), "{unusable}");
    }
    changed.set_named_values(BTreeMap::from([("k".into(), "2j".into()), ("j".into(), "4".into())])).unwrap();
    assert_eq!(initial(&changed, 0.5), 0.125);
}

#[test]
fn a_link_over_other_names_gives_its_own() {
    let base = settings("u0=kx&let.k=2");
    for link in ["", "u0=kx&let.k=j&let.j=3", "u0=j&let.j=1", "preset=sod"] {
        let opened = base.overlaid(&settings(link).link_over(&base)).unwrap();
        assert_eq!((opened.settings, opened.warnings), (settings(link), Vec::new()), "{link}");
    }
}

#[test]
fn bad_names_and_values_are_told_their_cause() {
    let doubling: String =
        ('a'..'s').map(|name| format!("&let.{name}1={0}1{0}1", char::from(name as u8 + 1))).collect();
    let many: String = (0..25).map(|number| format!("&let.k{number}=1")).collect();
    for (link, cause) in [
        ("let.x=1", "x already has a meaning"),
        ("let.sin=1", "sin already has a meaning"),
        ("let.2k=1", "a name starts with a letter"),
        ("let.k.2=1", "holds for all runs"),
        ("let.k=1", "no formula uses k"),
        ("let.k=j&let.j=k&u0=k", "k is defined by itself"),
        ("let.k=2t&u0=k", "in k, the variable is x"),
        (&format!("u0=a1&let.s1=1{doubling}"), "more than 2,000 characters"),
        (&many, "at most 24 names"),
    ] {
        let warnings = Settings::from_link(link).unwrap().warnings;
        assert!(warnings.iter().any(|warning| warning.message.contains(cause)), "{link}: {warnings:?}");
    }
}

#[test]
fn an_unknown_name_is_reported_for_the_page_to_ask() {
    for (key, text, expected) in [
        ("u0", "sin(kx)", Some("k")),
        ("u0", "amp*x", Some("amp")),
        ("flux", "s*u", Some("s")),
        ("rhs", "-nu*u", Some("nu")),
        ("u0", "gauss(x)", None),
        ("u0", "x+t", None),
    ] {
        assert_eq!(Settings::default().unknown_name(key, text).as_deref(), expected, "{text}");
    }
}
