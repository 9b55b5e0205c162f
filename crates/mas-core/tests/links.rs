//! Links as they are written, as they arrive, and as they were released.

mod common;

use std::iter::repeat_n;
use std::thread;

use common::{Waves, random_settings_with, settings};
use fastrand::Rng;
use mas_core::settings::KEYS;
use mas_core::{Problem, Settings, Warning};
use serde_json::Value;

const CLEAN: &str = "v=1&eq=transport&scheme=maccormack&n=400&cfl=0.5&ul=-1";

fn warnings(link: &str) -> Vec<Warning> {
    Settings::from_link(link).unwrap().warnings
}

fn percent_encoded(text: &str) -> String {
    let byte = |b: u8| if b.is_ascii_alphanumeric() { char::from(b).into() } else { format!("%{b:02X}") };
    text.bytes().map(byte).collect()
}

#[test]
fn a_mangled_link_opens_like_the_clean_one() {
    let manglings: &[fn(&str) -> String] = &[
        |keys| keys.into(),
        |keys| keys.replace('&', "&amp;"),
        |keys| keys.replace('&', "&amp;amp;amp;"),
        |keys| keys.replace('&', "&AMP;"),
        |keys| keys.replace('&', "&#38;"),
        |keys| keys.replace('&', "&#x26;"),
        |keys| keys.replace('&', "&amp%3B"),
        |keys| keys.replace('&', "%26"),
        |keys| keys.replace('&', "%26amp%3B"),
        |keys| keys.replace('&', "\\u0026"),
        |keys| keys.replace('&', ";"),
        |keys| keys.replace('=', "%3D"),
        percent_encoded,
        |keys| percent_encoded(&percent_encoded(keys)),
        |keys| percent_encoded(&keys.replace('&', "&amp;")).to_lowercase(),
        str::to_uppercase,
        |keys| keys.replace('&', " & ").replace('=', " = "),
        |keys| keys.replace('&', "%20&%20").replace('=', "\u{a0}=\t"),
        |keys| keys.replace("sche", "sche\r\n").replace("40", "4%0A0").replace("cfl", "c\u{200b}fl"),
        |keys| format!("&&{}&", keys.replace('&', "&&=&")),
        |keys| keys.replace("0.5", "0,5").replace('-', "−"),
        |keys| keys.replace("0.5", ".5").replace('-', "%E2%80%93").replace("400", "4e2"),
        |keys| keys.replace("0.5", "1/2").replace("400", "400.0"),
        |keys| keys.replace("transport", "Advection").replace("maccormack", "Mac Cormack"),
        |keys| keys.replace("maccormack", "Mac+Cormack"),
        |keys| format!("{keys}&utm_source=mail&fbclid=IwAR0-x"),
        |keys| format!("{keys}?utm_campaign=week3&gclid=1"),
    ];
    let places = [
        "KEYS",
        "#KEYS",
        "?KEYS",
        "https://example.org/lab/#KEYS",
        "https://example.org/lab/index.html?KEYS",
        "https://example.org/mod/view.php?id=7&n=13#KEYS",
        "https://example.org/lab/?KEYS#section-2",
        " <https://example.org/lab/#KEYS> ",
        "(https://example.org/lab/#KEYS).",
        "“https://example.org/lab/#KEYS”,",
        "[https://example.org/lab/#KEYS]?",
        "https://example.org/lab/#KEYS%29%2E",
    ];
    for mangle in manglings {
        for place in places {
            let link = place.replace("KEYS", &mangle(CLEAN));
            assert_eq!(settings(&link).link(), CLEAN, "{link}");
        }
    }
    assert_eq!(settings(&percent_encoded(&format!("https://example.org/#{CLEAN}"))).link(), CLEAN);
}

#[test]
fn names_are_read_as_people_spell_them() {
    for (typed, clean) in [
        ("scheme=Lax-Wendroff", "scheme=richtmyer"),
        ("scheme=lax–wendroff", "scheme=richtmyer"),
        ("scheme=McCormack", "scheme=maccormack"),
        ("scheme=F.T.C.S.", "scheme=ftcs"),
        ("eq=Burger's", "eq=burgers"),
        ("eq=Burgers%E2%80%99", "eq=burgers"),
        ("eq=linear advection", "eq=transport"),
        ("preset=As Printed", "preset=as-printed"),
        ("autoplay=false", "autoplay=off"),
    ] {
        assert_eq!(settings(typed), settings(clean), "{typed}");
    }
}

#[test]
fn an_unusable_value_costs_that_value_alone() {
    for (pair, words) in [
        ("N=1,000", "ambiguous, as the separator could mean 1 or 1000"),
        ("n=10.000", "ambiguous"),
        ("ur=1,000", "ambiguous"),
        ("n=5", "“5” cannot be used: it is too small. Allowed: a whole number from 10 to 20000. Using 200."),
        ("n=20.5", "not a whole number"),
        ("Cfl=NaN", "not a number"),
        ("cfl=inf", "not a number"),
        ("cfl=1e999", "too large"),
        ("cfl=", "no value"),
        ("tend=0", "above 0"),
        ("x0=1", "below 1"),
        (
            "scheme=<b>spectral</b>",
            "“<b>spectral</b>” cannot be used: there is no such choice. Allowed: richtmyer",
        ),
        ("zoom=1:0", "smaller first"),
        ("Sheme=ftcs", "The nearest key is scheme."),
        ("cells=50", "The nearest key is n."),
        ("v=2", "newer link format"),
    ] {
        let opened = Settings::from_link(&format!("eq=transport&{pair}&pw=0.1")).unwrap();
        assert_eq!(opened.settings.link(), "v=1&eq=transport&pw=0.1", "{pair}");
        let [warning] = &opened.warnings[..] else { panic!("{pair}: {:?}", opened.warnings) };
        assert_eq!(Some(&*warning.key), pair.split('=').next());
        assert!(warning.message.contains(words), "{warning}");
    }
}

#[test]
fn a_key_given_twice_takes_its_last_value_and_says_so() {
    assert_eq!(Settings::from_link("n=50&n=60").unwrap().settings.cells(), 60);
    assert!(warnings("n=50&n=60")[0].message.contains("given again"));
    assert_eq!(warnings("n=50&n=50"), []);
}

#[test]
fn a_hosts_own_query_gets_no_warning() {
    assert_eq!(settings("https://example.org/view.php?id=7&lang=de&n=50").link(), "v=1&n=50");
    assert_eq!(settings("https://example.org/view.php?id=7"), Settings::default());
}

#[test]
fn keys_beside_a_preset_win_and_only_they_are_written() {
    assert_eq!(settings("cfl=0.25&pw=0.06&preset=no-rule").link(), "v=1&preset=no-rule&cfl=0.25");
    assert_eq!(Settings::from_link("preset=no-rule&cfl=19").unwrap().settings.cfl(), 0.5);
}

#[test]
fn a_link_past_the_limit_is_refused() {
    assert!(Settings::from_link(&"&".repeat(8192)).is_ok());
    assert!(Settings::from_link(&"&".repeat(8193)).unwrap_err().to_string().contains("8 KB"));
}

#[test]
fn writing_then_reading_gives_any_settings_back() {
    thread::scope(|scope| {
        for seed in [6, 7] {
            scope.spawn(move || write_then_read(Rng::with_seed(seed)));
        }
    });
}

fn write_then_read(mut random: Rng) {
    let mut base = random_settings_with(&mut random, Waves::FEW);
    for waves in repeat_n(Waves::FEW, 1500).chain(repeat_n(Waves::ENDLESS, 50)) {
        let written = random_settings_with(&mut random, waves);
        let warnings = written.warnings();
        let gives_it_back = |link: &str| {
            let opened = Settings::from_link(link).unwrap();
            assert_eq!((&opened.settings, &opened.warnings), (&written, &warnings), "{link}");
        };
        gives_it_back(&written.link());
        gives_it_back(&format!("(https://example.org/#{}).", written.link()));
        let over_base = written.link_over(&base);
        assert_eq!(base.overlaid(&over_base).unwrap().settings, written, "{over_base} over {base:?}");
        gives_it_back(&over_base);
        base = written;
    }
}

/// Add cases to the file; never change one.
#[test]
fn frozen_links_of_format_1_keep_their_settings() {
    let frozen: Value = serde_json::from_str(include_str!("data/links-v1.json")).unwrap();
    let defaults = frozen["defaults"].as_object().unwrap();
    assert!(KEYS.iter().all(|key| defaults.contains_key(key.name)), "a new key needs its default frozen");
    for (link, changes) in frozen["links"].as_object().unwrap() {
        let opened = settings(link);
        assert!(changes.as_object().unwrap().keys().all(|key| defaults.contains_key(key)));
        for (key, default) in defaults {
            let expected = changes.get(key).unwrap_or(default).as_str();
            assert_eq!(opened.text(key).as_deref(), expected, "{key} of {link}");
        }
    }
    for preset in mas_core::settings::Preset::ALL {
        assert!(frozen["links"].get(format!("v=1&preset={preset}")).is_some(), "{preset} is not frozen");
    }
}

#[test]
fn frozen_formulas_keep_their_meaning() {
    let frozen: Value = serde_json::from_str(include_str!("data/links-v1.json")).unwrap();
    for (link, value) in frozen["u0 at x = 0.5"].as_object().unwrap() {
        let found = Problem::new(&settings(link)).initial(0.5);
        assert!((found - value.as_f64().unwrap()).abs() < 1e-15, "{link}: {found}");
    }
}

#[test]
fn a_formula_survives_a_link() {
    for (link, formula) in [
        ("u0=1+x", "1+x"),
        ("u0=1%2Bx", "1+x"),
        ("(see https://example.org/#u0=sin(2*pi*x)).", "sin(2*pi*x)"),
        ("<https://example.org/#u0=x>0.5>", "x>0.5"),
        ("u0=x&lt;0.5?1:0&amp;v=1", "x<0.5?1:0"),
        ("u0=x<=0.5", "x<=0.5"),
        ("%23u0%3Dx%253C%253D0.5%26v%3D1", "x<=0.5"),
        ("u0=SIN(2%CF%80X)", "sin(2pix)"),
    ] {
        assert_eq!(settings(link).initial_formula().as_deref(), Some(formula), "{link}");
    }
    for (formula, limit) in [("x+".repeat(500) + "x", "1,000"), ("(".repeat(65) + "x", "64 levels")] {
        assert!(Settings::from_link(&format!("u0={formula}")).unwrap_err().to_string().contains(limit));
    }
}

#[test]
fn a_hint_names_a_key_only_where_the_slip_is_likely() {
    for (typed, meant) in
        [("cgl", "cfl"), ("tned", "tend"), ("t_end", "tend"), ("nx", "n"), ("estimater", "estimator")]
    {
        assert!(warnings(&format!("{typed}=1"))[0].message.ends_with(&format!("key is {meant}.")), "{typed}");
    }
    for typed in ["dx", "length", "width", "k", "id", "order", "page", "π"] {
        assert!(warnings(&format!("{typed}=2"))[0].message.ends_with("so it is ignored."), "{typed}");
    }
}

#[test]
fn a_source_is_a_trackers_key_unless_it_reads_as_a_term() {
    for term in ["0.008", "-u", "u(1-u)"] {
        assert!(warnings(&format!("source={term}"))[0].changes_problem, "{term}");
    }
    for tracker in ["email", "newsletter", "moodle", ""] {
        assert_eq!(warnings(&format!("n=50&source={tracker}")), []);
    }
}

#[test]
fn a_warning_says_whether_the_problem_is_another() {
    for link in ["u0=sin(", "flux=log(u)", "tend=-1", "eq=heat", "bc=sticky", "tmax=2", "preset=nothing"] {
        assert!(warnings(link)[0].changes_problem, "{link}");
    }
    for link in ["n=5", "scheme=none", "theme=pink", "ul=2&ul=3", "colour=red"] {
        assert!(!warnings(link)[0].changes_problem, "{link}");
    }
}

#[test]
fn numbered_keys_make_further_runs() {
    let link =
        "v=1&eq=transport&mesh=uniform&dt=0.001&scheme.2=godunov&scheme.3=muscl&limiter.3=superbee&cfl.6=0.5";
    let mut all = settings(&link.split('&').rev().collect::<Vec<_>>().join("&").to_uppercase());
    assert_eq!(all.link(), link);
    let own: Vec<(usize, String)> = all.variants().iter().map(|(run, own)| (*run, own.link())).collect();
    assert_eq!(
        own,
        [
            (2, "v=1&eq=transport&scheme=godunov&mesh=uniform&dt=0.001".into()),
            (3, "v=1&eq=transport&scheme=muscl&mesh=uniform&dt=0.001&limiter=superbee".into()),
            (6, "v=1&eq=transport&mesh=uniform&cfl=0.5".into()),
        ]
    );
    let base = all.clone();
    all.remove_variant(3);
    assert_eq!((all.variants().len(), all.free_variant()), (2, Some(3)));
    assert_eq!(base.overlaid(&all.link_over(&base)).unwrap().settings, all);
    let [(2, sharp)] = &settings("eq=traffic&preset.2=steepening&cfl.2=0.5").variants()[..] else { panic!() };
    assert_eq!((sharp.equation().name(), sharp.smoothings(), sharp.cfl()), ("traffic", 32, 0.5));
}

#[test]
fn a_further_run_can_change_only_the_method() {
    for (pair, words) in [
        ("eq.2=traffic", "share the problem"),
        ("n.7=50", "2 to 6"),
        ("n.2=5", "too small"),
        ("dt.2=1e-12", "5 million"),
    ] {
        let opened = Settings::from_link(&format!("{pair}&n.3=50")).unwrap();
        assert!(
            matches!(&opened.warnings[..], [one] if one.message.contains(words) && !one.changes_problem),
            "{pair}"
        );
        assert_eq!(opened.settings.link(), "v=1&n.3=50");
    }
}

#[test]
fn frozen_further_runs_keep_their_settings() {
    let frozen: Value = serde_json::from_str(include_str!("data/links-v1.json")).unwrap();
    for (link, runs) in frozen["further runs"].as_object().unwrap() {
        let found =
            settings(link).variants().into_iter().map(|(run, own)| (run.to_string(), own.link().into()));
        assert_eq!(&Value::Object(found.collect()), runs);
    }
}
