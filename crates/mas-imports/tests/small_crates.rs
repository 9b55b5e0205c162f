//! The check fails where it should, and only there.

use mas_imports::{Sources, find_cycle};

fn sources(files: &[(&str, &str)]) -> Sources {
    files.iter().map(|&(file, text)| (file.into(), text.into())).collect()
}

/// The cycle, in a crate where `top` imports `middle`, `middle` imports `low`, and `low` has this code.
fn cycle_with(low: &str, inner: &str) -> String {
    let root = "#[macro_use] mod top; mod middle; mod low; mod leaf;
        pub use top::{Top, Other as Renamed}; pub use self::leaf::Leaf; use std::fmt;
        struct Whole(Top);";
    let crate_ = sources(&[
        ("lib.rs", root),
        ("top.rs", "use crate::middle::Middle; macro_rules! shout { () => {} }"),
        ("middle.rs", "use crate::low::Low;"),
        ("low/mod.rs", &format!("mod inner; {low}")),
        ("low/inner.rs", inner),
        ("low/tests.rs", "use crate::Top;"),
        ("leaf.rs", ""),
    ]);
    let imports = find_cycle(&crate_, "lib.rs").unwrap().unwrap_or_default();
    imports.iter().map(|import| import.from.as_str()).collect::<Vec<_>>().join(" ")
}

#[test]
fn every_way_to_import_closes_a_cycle() {
    for code in [
        "use crate::top::Top;",
        "use crate::Top;",
        "use crate::Renamed;",
        "use super::top;",
        "use crate::{Leaf, top::{self as up}};",
        "pub use crate::top::*;",
        "fn f() { crate::top::run(); }",
        "fn f(_: Vec<crate::Top>) {}",
        "impl crate::Top {}",
        "fn f() { println!(\"{}\", [crate::top::size::<u8>()]); }",
        "macro_rules! m { ($name:ident) => { $crate::top::$name } }",
        "macro_rules! m { () => { impl $crate::Top {} } }",
        "macro_rules! m { () => { use $crate::{Leaf, Top}; } }",
        "fn f() { shout!(); }",
        "mod deep { use super::super::Top; }",
        "#[cfg(not(test))] use crate::Top;",
        "#[cfg(any(test, unix))] use crate::Top;",
        "mod tests;",
    ] {
        assert_eq!(cycle_with(code, ""), "low top middle", "{code}");
    }
    assert_eq!(cycle_with("", "use super::super::top::Top;"), "low top middle");
    assert_eq!(cycle_with("use crate::*;", ""), "low middle");
    assert_eq!(cycle_with("use crate::Whole;", ""), "crate top middle low");
}

#[test]
fn tests_comments_and_lookalikes_close_none() {
    for code in [
        "use crate::{Leaf, fmt};",
        "/// See [`crate::Top`].\nstruct Low; // crate::Top",
        "const TEXT: &str = \"crate::Top\";",
        "#[cfg(test)] mod tests;",
        "#[cfg(all(test, unix))] mod tests { use crate::Top; }",
        "impl Low { #[cfg(test)] fn f(_: crate::Top) {} }",
        "fn f() { #[cfg(test)] crate::top::run(); }",
        "use other::top::Top; pub(crate) fn f() { m!(other::top::Top); }",
    ] {
        assert_eq!(cycle_with(code, ""), "", "{code}");
    }
    assert_eq!(cycle_with("", "use super::top::Top; use super::*;"), "");
    assert_eq!(cycle_with("", "#![cfg(test)] use crate::Top;"), "");
    let files = [
        ("lib.rs", "mod a; mod b; pub use a::*; struct Whole(b::B);"),
        ("a.rs", ""),
        ("b.rs", "use crate::A;"),
    ];
    assert!(find_cycle(&sources(&files), "lib.rs").unwrap().is_none());
}

#[test]
fn a_cycle_through_a_glob_is_reported_with_its_places() {
    let files =
        [("lib.rs", "mod a; mod b; pub use a::*;"), ("a.rs", "use crate::b::B;"), ("b.rs", "use crate::A;")];
    let report: Vec<_> =
        find_cycle(&sources(&files), "lib.rs").unwrap().unwrap().iter().map(ToString::to_string).collect();
    assert_eq!(report, ["a → b: a.rs names crate::b::B", "b → a: b.rs names crate::A"]);
}

#[test]
fn a_module_that_cannot_be_read_is_an_error() {
    let error = |files| find_cycle(&sources(files), "lib.rs").unwrap_err().to_string();
    assert_eq!(error(&[("lib.rs", "mod a;")]), "there is no a.rs or a/mod.rs");
    assert_eq!(error(&[("lib.rs", "mod a;"), ("a.rs", "fn")]), "a.rs does not parse");
}
