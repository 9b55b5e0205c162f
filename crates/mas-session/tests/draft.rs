//! What is typed is never lost or changed unasked, and what runs is what the fields say.

use std::collections::BTreeMap;

use fastrand::Rng;
use mas_core::Settings;
use mas_core::settings::{KEYS, Key, Kind};
use mas_session::{ChangeKind, Next, Scheduler, Session, Turn, page};

/// A page, used through its fields alone.
struct Page(Scheduler);

impl Page {
    fn open(link: &str) -> Self {
        let mut page = Self(Scheduler::new(Session::new(Settings::default())));
        page.go_back_to(link);
        page
    }

    fn go_back_to(&mut self, link: &str) {
        self.0.open(link, true, &|| 0.0).unwrap();
    }

    fn reset(&mut self) {
        self.0.open("n=10", false, &|| 0.0).unwrap();
    }

    /// Types each `key=text` in turn. They are separated by spaces.
    fn enter(&mut self, steps: &str) -> &mut Self {
        for step in steps.split(' ') {
            let (key, text) = step.split_once('=').unwrap();
            let _ = self.0.set(&[(key, text)], false, &|| 0.0);
        }
        self
    }

    /// A field's text and its error.
    fn field(&self, key: &str) -> (String, String) {
        match page::fields(&self.0.session).into_iter().find(|field| field.key == key) {
            Some(field) => (field.text, field.error),
            None => (self.0.session.settings.text(key).unwrap(), String::new()),
        }
    }

    fn errors(&self) -> Vec<String> {
        let fields = page::fields(&self.0.session).into_iter();
        fields.filter(|field| !field.error.is_empty()).map(|field| field.key).collect()
    }

    fn link(&self) -> String {
        self.0.session.link(&self.0.session.settings)
    }

    fn caveat(&self) -> String {
        page::progress(&self.0).caveat
    }

    /// The runs are those of this link, and nothing is refused.
    #[track_caller]
    fn assert_runs(&self, link: &str) {
        let expected = Settings::from_link(link).unwrap();
        assert_eq!(expected.warnings, []);
        assert_eq!(self.0.session.settings, expected.settings);
        assert_eq!((self.errors(), self.caveat()), (vec![], String::new()));
    }
}

#[test]
fn a_refused_value_is_taken_as_soon_as_it_fits() {
    for (refused, mending, link) in [
        ("xmin=-1 xmax=2 u0=sqrt(x)", "xmin=1", "xmin=1&xmax=2&u0=sqrt(x)"),
        ("ur=-1 flux=sqrt(u)", "ur=0.5", "ur=0.5&flux=sqrt(u)"),
        ("x0=0", "xmin=-2 xmax=2", "xmin=-2&xmax=2&x0=0"),
        ("xmin=2", "xmax=3", "xmin=2&xmax=3"),
        ("tend=2 left=1/(1-t)", "tend=0.5", "tend=0.5&left=1/(1-t)"),
        ("flux=u^1.5 init=sine", "flux=u^3", "flux=u^3&init=sine"),
        // None of these three fits without the other two.
        ("u0=sqrt(x) xmin=-2 xmax=-1", "u0=sqrt(-x)", "xmin=-2&xmax=-1&u0=sqrt(-x)"),
    ] {
        let mut page = Page::open("");
        page.enter(refused);
        let (key, text) = refused.rsplit(' ').next().unwrap().split_once('=').unwrap();
        let (shown, error) = page.field(key);
        assert!(shown == text && !error.is_empty(), "{refused}");
        assert!(page.caveat().contains("different problem"), "{refused}");
        page.enter(mending).assert_runs(link);
    }
}

#[test]
fn a_position_outlasts_a_mistyped_domain() {
    let mut page = Page::open("");
    page.enter("xmax=10 x0=2 xmax=1.2");
    assert_eq!((page.field("x0").0, page.errors()), ("2".into(), vec!["x0".into()]));
    page.enter("xmax=12").assert_runs("xmax=12&x0=2");
    // One that was typed stays, even at the middle. One that nobody gave follows the middle.
    Page::open("").enter("x0=0.5 xmax=4").assert_runs("xmax=4&x0=0.5");
    Page::open("").enter("xmax=4").assert_runs("xmax=4&x0=2");
    Page::open("x0=0.7").enter("xmax=0.5 xmax=5").assert_runs("xmax=5&x0=0.7");
}

#[test]
fn what_a_choice_puts_away_comes_back_with_it() {
    let typed = "flux=u^4 xmax=5 tend=2 u0=sin(x) left=t nu=0.1 dt=0.001 scheme=backward";
    for detour in [
        "eq=buckley eq=custom",
        "eq=shallow-water eq=euler eq=shallow-water eq=custom",
        "eq=euler eq=traffic eq=custom",
        "init=sine init=formula",
        "bc=periodic bc=open",
    ] {
        Page::open("").enter(typed).enter(detour).assert_runs(&typed.replace(' ', "&"));
    }
    let gas = "eq=euler&xmax=3&p0=2-x/3&bc=wall";
    Page::open(gas).enter("eq=burgers xmax=7 eq=euler").assert_runs(gas);
}

#[test]
fn a_refused_text_is_put_away_with_its_error() {
    let mut page = Page::open("flux=u^4");
    page.enter("flux=u^^2 n=30");
    assert!(page.caveat().contains("f(u) = “u^^2”"), "{}", page.caveat());
    page.enter("eq=traffic").assert_runs("eq=traffic&n=30");
    page.enter("eq=custom");
    assert_eq!((page.field("flux").0, page.errors()), ("u^^2".into(), vec!["flux".into()]));
    assert_eq!(page.link(), "v=1&n=30&flux=u%5E4");
}

#[test]
fn runs_that_a_system_cannot_take_are_named_and_come_back() {
    let link = "scheme.2=backward&scheme.3=beam-warming";
    let mut page = Page::open(link);
    page.enter("eq=euler");
    let notice = page::progress(&page.0).notices.remove(0).text;
    assert!(notice.starts_with("Backward (FTBS) and Beam-Warming cannot be used"), "{notice}");
    page.enter("eq=burgers").assert_runs(link);
    assert!(page::progress(&page.0).notices.is_empty());
}

#[test]
fn back_and_reset_clear_refused_text_and_only_reset_forgets_what_is_put_away() {
    let mut page = Page::open("flux=u^4");
    page.enter("eq=burgers n=abc tend=-1").go_back_to("cfl=0.5");
    page.assert_runs("cfl=0.5");
    page.enter("eq=custom").assert_runs("cfl=0.5&flux=u^4");
    page.enter("eq=burgers n=abc tend=-1").reset();
    page.enter("eq=custom").assert_runs("n=10&eq=custom");
}

#[test]
fn a_zoom_does_not_outlast_what_it_looks_at() {
    for (step, link) in [
        ("xmax=0.5", "xmax=0.5&tzoom=0.2:0.3"),
        ("xmax=2", "xmax=2&zoom=0.6:0.7&tzoom=0.2:0.3"),
        ("tend=0.1", "tend=0.1&zoom=0.6:0.7:0.9:1.1"),
        ("n=50", "n=50&zoom=0.6:0.7:0.9:1.1&tzoom=0.2:0.3"),
    ] {
        Page::open("zoom=0.6:0.7:0.9:1.1&tzoom=0.2:0.3").enter(step).assert_runs(link);
    }
}

#[test]
fn a_zoom_is_a_step_of_the_history_and_a_refusal_is_none() {
    for (step, kind) in [("zoom=0.6:0.7", ChangeKind::Slide), ("n=abc", ChangeKind::View)] {
        let mut page = Page::open("n=10");
        page.0.next(Turn::Input, 0.0, &|| 0.0);
        let next = page.enter(step).0.next(Turn::Input, 0.0, &|| 0.0);
        assert!(matches!(&next, Next::Announce(change) if change.kind == kind), "{next:?}");
    }
}

const EXAMPLE: &str = "n=10&eq=system";

#[test]
fn a_typed_system_is_taken_whole_in_any_order() {
    let parts = ["flux.v=-u", "flux.u=1/v", "u0.v=1+x"];
    for order in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        let mut page = Page::open("n=10");
        page.enter("eq=system").assert_runs(EXAMPLE);
        page.enter("vars=v,u");
        assert_eq!(page.field("vars").1, "The flux of v and u is missing.");
        for part in order.map(|place| parts[place]) {
            assert_eq!(page.0.session.settings.variable_names(), ["h", "m"]);
            assert!(page.errors().len() == 1 && !page.caveat().is_empty(), "before {part}");
            let (key, text) = part.split_once('=').unwrap();
            assert_eq!(page.enter(part).field(key).0, text);
        }
        page.assert_runs(&format!("n=10&vars=v,u&{}", parts.join("&")));
    }
}

#[test]
fn renaming_the_variables_or_choosing_another_law_loses_no_formula() {
    let mut page = Page::open(EXAMPLE);
    page.enter("rhs.m=-M vars=rho,m");
    assert_eq!(page.errors(), ["flux.m"]);
    assert_eq!(page::question(&page.0.session, "flux.m", "m^2/h").unwrap().name, "h");
    page.enter("flux.rho=m vars=rho,exp");
    assert_eq!(page.errors(), ["vars"]);
    page.enter("eq=euler").assert_runs("n=10&eq=euler");
    page.enter("eq=system vars=rho,m flux.m=m^2/rho+rho u0.rho=2");
    let isothermal = "n=10&vars=rho,m&flux.rho=m&flux.m=m^2/rho+rho&u0.rho=2&rhs.m=-m";
    page.assert_runs(isothermal);
    assert_eq!(page.field("rhs.m").0, "-M");
    page.enter("eq=burgers eq=system").assert_runs(isothermal);
    page.enter("vars=h,m flux.m=m^2/h+h^2/2").assert_runs(&format!("{EXAMPLE}&rhs.m=-m"));
}

#[test]
fn a_links_system_that_is_refused_waits_in_its_fields() {
    let mut page = Page::open("n=10&vars=h,m&flux.h=2m&u0.m=x");
    assert_eq!(page.field("flux.h"), ("2m".into(), String::new()));
    assert_eq!(page.field("flux.m"), (String::new(), "The flux of m is missing.".into()));
    page.enter("flux.m=-h");
    assert!(page.field("flux.m").1.contains("not hyperbolic at x = 0"));
    page.enter("flux.m=h").assert_runs("n=10&vars=h,m&flux.h=2m&flux.m=h&u0.m=x");

    let mut page = Page::open("n=10&vars=u,sin&flux.u=k*v&flux.v=u");
    assert_eq!(page.errors(), ["vars"]);
    page.enter("vars=u,v let.k=4").assert_runs("n=10&vars=u,v&flux.u=k*v&flux.v=u&let.k=4");
}

#[test]
fn a_systems_end_values_and_scheme_come_back() {
    let mut page = Page::open("n=10&scheme=godunov");
    page.enter("eq=system left.h=3 bc=periodic").assert_runs(&format!("{EXAMPLE}&bc=periodic"));
    page.enter("bc=open").assert_runs(&format!("{EXAMPLE}&left.h=3"));
    page.enter("eq=burgers").assert_runs("n=10&scheme=godunov");
}

#[test]
fn words_beside_a_field_name_no_key() {
    // The others are words, or symbols that the labels show.
    let names =
        ["xmin", "xmax", "tend", "x0", "u0", "ul", "ur", "dt", "nu", "rhs", "eq", "bc", "init", "cfl", "hl"];
    // In a typed scheme, ul, ur and dt are no keys, but what is to be typed.
    let help = |key: &Key| match key.name {
        "numflux" => key.help.replace("ul and ur", "").replace(" dt,", ""),
        "stencil" => key.help.replace("dt/dx", ""),
        _ => key.help.into(),
    };
    let mut texts: Vec<String> = KEYS.iter().map(help).collect();
    for step in ["xmax=-1", "xmin=3", "x0=7", "dt=1e-9", "tend=0", "u0=log(x)", "nu=-1", "cfl=x", "ul=1/2pi"]
    {
        let key = step.split('=').next().unwrap();
        let fields = page::fields(&Page::open("").enter(step).0.session);
        let field = fields.into_iter().find(|field| field.key == key).unwrap();
        texts.push(field.error + &field.doubts);
    }
    let (_, doubts) = Settings::default().reading("u0", "x<3?5:10").unwrap();
    texts.push(doubts[0].message.clone());
    for text in texts {
        let mut words = text.split(|letter: char| !letter.is_alphanumeric());
        assert!(!text.is_empty() && words.all(|word| !names.contains(&word)), "{text}");
    }
}

/// What the walk types into each kind of field. Many of these do not fit, or fit only with others.
fn random_text(key: &Key, rng: &mut Rng) -> &'static str {
    let texts: &[&str] = match (&key.kind, key.name) {
        (Kind::Choice(choices), _) => return choices[rng.usize(..choices.len())].name,
        (_, "n") => &["10", "12", "16", "5", "1o", ""],
        (_, "flux") => &["u^3", "sqrt(u)", "log(u)", "u*(1-u)", "u^^2", ""],
        (_, "left" | "right") => &["1", "sin(t)", "1/(1-t)", "-1", "x", ""],
        (_, "rhs") => &["-u", "x*t", "u+", ""],
        (Kind::Formula(_), _) => &["sqrt(x)", "sqrt(-x)", "x", "2+sin(x)", "1/x", "sin(", ""],
        _ => &["0", "0.5", "1", "2", "-1", "-2", "10", "1.2", "12", "1e-3", "1e99", "1..2", "1/4", ""],
    };
    texts[rng.usize(..texts.len())]
}

/// The walk's own record of what it has typed, kept without any help from the draft.
#[derive(Default)]
struct Record(BTreeMap<(&'static str, &'static str), String>);

impl Record {
    /// The scalar laws share a problem, each system has its own, and all share the method.
    fn owner(key: &Key, settings: &Settings) -> &'static str {
        match settings.equation() {
            _ if !key.goes_with_problem() => "method",
            equation if equation.is_system() => equation.name(),
            _ => "scalar",
        }
    }

    fn enter(&mut self, page: &mut Page, key: &'static Key, text: &str) {
        page.enter(&format!("{}={text}", key.name));
        if !matches!(key.kind, Kind::Choice(_)) {
            self.0.insert((Self::owner(key, &page.0.session.settings), key.name), text.into());
        }
    }

    /// Each field that is shown has what was last typed into it: as it was if it is refused, or else as a value.
    fn check(&self, page: &Page, trail: &[String]) {
        let settings = &page.0.session.settings;
        for key in KEYS.iter().filter(|key| key.matters(settings)) {
            let Some(typed) = self.0.get(&(Self::owner(key, settings), key.name)) else { continue };
            let (shown, error) = page.field(key.name);
            let tidied = settings.clone().with(key.name, typed).ok().and_then(|taken| taken.text(key.name));
            let is_kept = (shown == *typed && !error.is_empty()) || Some(&shown) == tidied.as_ref();
            // A formula that was pushed out may no longer fit, and is then shown in its tidied form.
            let is_same_formula = || {
                let math = |text| settings.reading(key.name, text).map(|(math, _)| math.to_string());
                !error.is_empty() && math(typed).is_some() && math(typed) == math(&shown)
            };
            assert!(is_kept || is_same_formula(), "{}: “{shown}”, not “{typed}”, after {trail:?}", key.name);
        }
    }
}

fn check_runs_and_link(page: &Page, trail: &[String]) {
    let session = &page.0.session;
    let running = &session.runs[0].plan.settings;
    let fields = page::fields(session);
    for key in KEYS.iter().filter(|key| !key.is_view && key.name != "mesh" && key.matters(running)) {
        let (text, error) = page.field(key.name);
        let text = if key.name == "vars" { text.replace(", ", ";") } else { text };
        assert!(!error.is_empty() || running.text(key.name) == Some(text), "{} after {trail:?}", key.name);
    }
    let poses_another = fields
        .iter()
        .any(|field| !field.error.is_empty() && Key::named(&field.key).is_some_and(Key::is_of_problem));
    assert_eq!(!page.caveat().is_empty(), poses_another, "after {trail:?}");
    let reopened = Settings::from_link(&page.link()).unwrap();
    assert_eq!(reopened.settings, session.settings, "after {trail:?}");
}

#[test]
fn a_seeded_walk_loses_nothing_and_runs_what_the_fields_say() {
    let seed = std::env::var("SEED").map_or(20, |seed| seed.parse().unwrap());
    let mut rng = Rng::with_seed(seed);
    let mut page = Page::open("n=10");
    let mut record = Record::default();
    let mut history = vec![page.link()];
    let mut trail = Vec::new();
    let mut refusals = 0;
    for _ in 0..2000 {
        let settings = page.0.session.settings.clone();
        // The problem's keys bear on each other, so they are tried the most.
        let is_problems_turn = rng.u8(..4) > 0;
        let has_field =
            |key: &Key| key.matters(&settings) || (key.name == "flux" && !settings.equation().is_system());
        let fields: Vec<&Key> = KEYS
            .iter()
            .filter(|key| {
                !key.group.is_empty() && has_field(key) && key.goes_with_problem() == is_problems_turn
            })
            .collect();
        let key = fields[rng.usize(..fields.len())];
        let text = random_text(key, &mut rng);
        match rng.u8(..100) {
            0 => {
                page.reset();
                record = Record::default();
                trail.clear();
            }
            1..=3 if history.len() > 1 => {
                history.pop();
                page.go_back_to(history.last().unwrap());
                assert_eq!(page.errors(), [""; 0], "after {trail:?}");
                record = Record::default();
                trail.push(format!("back to {}", page.link()));
            }
            action => {
                record.enter(&mut page, key, text);
                trail.push(format!("{}={text}", key.name));
                if action.is_multiple_of(2) && matches!(key.kind, Kind::Choice(_)) {
                    let undoing = settings.text(key.name).unwrap();
                    record.enter(&mut page, key, &undoing);
                    trail.push(format!("{}={undoing}", key.name));
                }
            }
        }
        if history.last() != Some(&page.link()) {
            history.push(page.link());
        }
        refusals += usize::from(!page.errors().is_empty());
        record.check(&page, &trail);
        check_runs_and_link(&page, &trail);
    }
    assert!((200..1950).contains(&refusals), "{refusals} of the states had a refused value");
}
