//! The causes that the page names, and what its buttons lead to.

mod reading;

use mas_core::{Settings, Status};
use mas_session::{Run, Scheduler, page};
use reading::{offer, said, settled, verdict};

const UNIFORM: &str = "mesh=uniform&update=conservative&cfl=0.9";

fn finish(page: &mut Scheduler) {
    while page.session.work(100_000, true) {}
}

fn buttons(page: &Scheduler) -> Vec<String> {
    page::progress(page).notices.into_iter().filter_map(|notice| Some(notice.action?.keys)).collect()
}

/// The page after its first button has been pressed.
fn pressed(link: &str) -> Scheduler {
    let mut page = settled(link);
    let keys = buttons(&page).into_iter().next().unwrap_or_else(|| panic!("{link}: {}", said(&page)));
    page.apply(&keys, &|| 0.0).unwrap();
    finish(&mut page);
    page
}

/// Checks that the page for each link has the wanted words, and lacks the unwanted ones.
fn assert_words(cases: &[(&str, &str, &str)]) {
    let mut misses = Vec::new();
    for (link, wanted, unwanted) in cases {
        let said = said(&settled(link));
        if !said.contains(wanted) || said.contains(unwanted) {
            misses.push(format!("{link}: {said}"));
        }
    }
    assert!(misses.is_empty(), "{misses:#?}");
}

/// The number that follows these words.
fn figure_after(text: &str, words: &str) -> Option<f64> {
    let rest = text.split_once(words)?.1.replace('−', "-");
    let figure: String = rest.chars().take_while(|c| c.is_ascii_digit() || ".-".contains(*c)).collect();
    figure.trim_end_matches('.').parse().ok()
}

#[test]
fn an_expansion_shock_is_named_for_a_system_and_from_a_reference() {
    for problem in [
        "eq=euler&vl=0.75&x0=0.3",
        "eq=euler&rhol=0.125&pl=0.1&rhor=1&pr=1&vr=-0.75&x0=0.3&tend=0.1",
        "eq=shallow-water&hl=10&hr=0.3&x0=0.3&tend=0.1",
        "ul=-1&ur=1&x0=0.3&rhs=-u/5&tend=0.2",
    ] {
        let link = format!("{problem}&{UNIFORM}&scheme=roe");
        let verdict = verdict(&settled(&link));
        assert!(verdict.contains("jump at x = 0.3 should have opened into a fan"), "{link}: {verdict}");
        assert!(!verdict.contains("ends without wiggles"), "{link}: {verdict}");
        assert_eq!(offer(&link, "expansion shock"), "scheme=godunov", "{link}");
    }
}

#[test]
fn a_reference_shows_a_front_out_of_place() {
    // LeVeque and Yee's stiff source. The front moves at speed 1, from 0.3 to 0.6.
    let link = "eq=transport&x0=0.3&rhs=-1000u(u-1)(u-0.5)&scheme=godunov&mesh=uniform&n=100";
    let text = verdict(&settled(link));
    assert!((figure_after(&text, "front is at x = ").unwrap() - 0.6).abs() > 0.03, "{text}");
    assert!((figure_after(text.split_once("front is").unwrap().1, ", not ").unwrap() - 0.6).abs() < 0.003);
    assert!(!verdict(&pressed(link)).contains("front"));
}

#[test]
fn a_source_is_blamed_only_for_what_it_does() {
    let level = "eq=transport&scheme=godunov&bc=periodic&n=50&mesh=uniform";
    assert_words(&[
        ("scheme=godunov&rhs=-u/x&n=20&tend=0.05", "The source is not finite at x = 0.", "Oscillations"),
        ("preset=fitted&u0=1&rhs=-sqrt(u)&tend=3&n=20", "ends without wiggles", "blow"),
        ("flux=sqrt(2-u)&u0=0&rhs=1&bc=periodic&tend=9&n=30", "The flux has no finite value", "source makes"),
        ("rhs=log(x)&n=20&tend=0.05", "The source is not finite at x = 0.", "Oscillations"),
        ("rhs=1/(x-1)&n=20&tend=0.05", "The source is not finite at x = 1.", "blows up"),
        ("rhs=sqrt(0.1-t)&n=50", "The source is not finite at t = 0.1", "blows up"),
        (&format!("{level}&u0=1&rhs=log(u)-1&tend=3"), "not finite", "solution blow"),
        (&format!("{level}&rhs=u&tend=60"), "has passed our limit", "blow"),
        (&format!("{level}&rhs=4u&tend=25"), "has passed our limit", "blow"),
        (&format!("{level}&u0=1&rhs=u^3&tend=2"), "makes the solution blow up near t = 0.5", "still finite"),
        (&format!("{level}&u0=1&rhs=exp(u)&tend=2"), "makes the solution blow up near t = 0.3", "not finite"),
    ]);
}

#[test]
fn an_end_with_no_value_is_described_and_can_be_pinned() {
    let heat = "eq=transport&a=0&u0=sin(pi*x)&nu=0.1&n=50&mesh=uniform";
    let link = "preset=fitted&u0=sin(pi*x)&nu=0.1&tend=1&n=50";
    assert_words(&[
        (link, "left end is pinned, since waves come in there; the right end is free", "each end"),
        (
            &format!("{link}&u0=-sin(pi*x)"),
            "left end is free, with a slope of 0; the right end is pinned",
            "each",
        ),
        (&format!("{heat}&left=0"), "left end has its given value; the right end is free", "pinned"),
        ("preset=viscosity&n=100", "L1 error", "both ends"),
    ]);
    assert_eq!(offer(link, "both ends"), "left=0&right=0");
    let page = pressed(link);
    assert!(!said(&page).contains("both ends"));
    assert!(page.session.runs.iter().all(|run| *run.head.state().u().last().unwrap() < 0.1));
}

#[test]
fn a_further_run_that_cannot_use_its_mesh_settings_says_so() {
    for link in ["preset=dam-break&preset.2=fitted", "mesh=uniform&n=40&pw.2=0.1"] {
        assert_eq!(offer(link, "is on the uniform mesh"), "mesh.2=adaptive");
        assert!(!said(&pressed(link)).contains("is on the uniform mesh"));
    }
    assert_words(&[(
        "preset=dam-break&preset.2=fitted&mesh.2=uniform",
        "Both runs",
        "is on the uniform mesh",
    )]);
}

#[test]
fn a_typed_scheme_has_a_name_that_fits_a_sentence() {
    assert_words(&[
        ("preset=tame-it", "On the uniform mesh your scheme blows up", "Your own"),
        ("preset=tame-it", "Your scheme amplifies wiggles", "Your own"),
    ]);
}

#[test]
fn a_cure_that_a_lesson_has_added_is_not_offered_again() {
    for (preset, keys, evidence) in [
        ("too-fast", "cfl=1", "rings"),
        ("wrong-speed", "scheme=godunov", "at x = 0.5, not 0.65"),
        ("rarefaction", "scheme=godunov", "should have opened"),
        ("entropy-fix", "scheme=rusanov", "should have opened"),
        ("as-printed", "pw=0.15", "stops early"),
        ("drift", "update=conservative", "not 0.65"),
    ] {
        let mut page = settled(&format!("preset={preset}"));
        assert!(!buttons(&page).is_empty(), "{preset}");
        page.apply_and_keep(keys, &|| 0.0).unwrap();
        finish(&mut page);
        assert!(buttons(&page).is_empty() && said(&page).contains("shows the cure"), "{}", said(&page));
        assert!(verdict(&page).contains(evidence), "{}", verdict(&page));
    }
}

#[test]
fn the_words_claim_no_more_than_holds() {
    assert_words(&[
        ("scheme=godunov&init=sine&bc=periodic&tend=1&n=50", "it does too", "it ends without wiggles"),
        ("n=20&tab=explorer&lambda=0.6&decay=0.8", "wiggles do not die out", "tends to 0"),
        (
            "n=20&tab=explorer&lambda=0.45&decay=0.8",
            "each wiggle dies out, but their sum does not",
            "tends to 0",
        ),
    ]);
}

#[test]
fn a_run_that_did_not_finish_has_no_error_in_the_cost_view() {
    let page = reading::ended("preset=as-printed&tab=cost");
    assert_eq!(page.session.runs[1].head.state().status(), Some(Status::MeshCollapsed));
    let findings = format!("{:?}", page::findings(&page.session));
    let row = findings.split_once(r#"["L1 error", "#).unwrap().1.split_once(']').unwrap().0;
    assert!(row.starts_with(r#""0.01"#) && row.ends_with(r#""–""#), "{row}");
}

#[test]
fn a_warning_never_allows_the_value_that_it_refuses() {
    let message = |link: &str| Settings::from_link(link).unwrap().warnings[0].message.clone();
    for (link, refused) in [("eq=euler&scheme=beam-warming", "beam-warming"), ("bc=wall", "wall")] {
        let message = message(link);
        assert!(!message.split_once("Allowed: ").unwrap().1.contains(refused), "{message}");
    }
    for link in ["eq=euler&nu=0.1", "eq=euler&init=sine", "x0=5"] {
        assert!(!message(link).contains("Allowed"), "{}", message(link));
    }
    let further = message("n=50&n.2=5");
    assert!(
        further.starts_with("Cells of further run 2: “5”") && further.ends_with("Using 50."),
        "{further}"
    );
}

/// Where the density last crosses the value `middle`.
fn last_crossing(run: &Run, middle: f64) -> f64 {
    let line = run.head.problem().line(run.head.state());
    let crosses = |pair: &&[(f64, f64)]| (pair[0].1 > middle) != (pair[1].1 > middle);
    line.windows(2).rfind(crosses).map_or(f64::NAN, |pair| 0.5 * (pair[0].0 + pair[1].0))
}

/// Presses the page's buttons until none is left. A run must then have the rightmost shock within three cells of
/// `shock`, where the density passes `middle`, and the verdict must find nothing wrong with that run.
fn assert_buttons_lead_to_a_sound_run(problem: &str, shock: f64, middle: f64) {
    let link = format!("eq=euler&{problem}");
    assert!(Settings::from_link(&link).unwrap().warnings.is_empty(), "{link}");
    let mut page = settled(&link);
    for _ in 0..2 {
        if let Some(keys) = buttons(&page).first() {
            page.apply(keys, &|| 0.0).unwrap();
            finish(&mut page);
        }
    }
    let text = verdict(&page);
    assert!(buttons(&page).is_empty(), "{link}: {}", said(&page));
    let settings = &page.session.settings;
    let cell = (settings.xmax() - settings.xmin()) / settings.cells() as f64;
    let clauses: Vec<&str> = text.lines().next().unwrap().split("; ").collect();
    let is_sound = |(index, run): (usize, &Run)| {
        let clause = if clauses[index].contains("does too") { clauses[0] } else { clauses[index] };
        clause.contains("ends without wiggles") && (last_crossing(run, middle) - shock).abs() < 3.0 * cell
    };
    assert!(page.session.runs.iter().enumerate().any(is_sound), "{link}: {text}");
}

/// The places and the densities are from the exact solutions in chapter 4 of Toro's book.
#[test]
fn the_buttons_lead_to_a_sound_run_of_toros_tests() {
    for (problem, shock, middle) in [
        ("vl=0.75&x0=0.3", 0.7306, 0.232),
        // This one has no shock. In the right fan the density is ½ where (x − ½)/t = 2 − 5c + 6c·0.5^0.2.
        ("rhor=1&vl=-2&vr=2&pl=0.4&pr=0.4&tend=0.15", 0.8251, 0.5),
        ("rhor=1&pl=1000&pr=0.01&tend=0.012", 0.7822, 3.5),
        (
            "rhol=5.99924&vl=19.5975&pl=460.894&rhor=5.99242&vr=-6.19633&pr=46.095&x0=0.4&tend=0.035",
            0.8288,
            18.5,
        ),
        ("rhor=1&vl=-19.59745&vr=-19.59745&pl=1000&pr=0.01&x0=0.8&tend=0.012", 0.8470, 3.5),
    ] {
        assert_buttons_lead_to_a_sound_run(problem, shock, middle);
    }
}

#[test]
fn the_buttons_lead_to_a_sound_run_of_lax_and_leblanc() {
    let lax = "rhol=0.445&vl=0.698&pl=3.528&rhor=0.5&pr=0.571&tend=0.14";
    assert_buttons_lead_to_a_sound_run(lax, 0.8471, 0.9);
    assert_buttons_lead_to_a_sound_run(&format!("{lax}&cfl=0.9"), 0.8471, 0.9);
    assert_buttons_lead_to_a_sound_run(
        "gamma=5/3&xmax=9&x0=3&rhor=0.001&pl=2/30&pr=2e-10/3&tend=6",
        7.975,
        0.0025,
    );
}

#[test]
fn the_buttons_lead_to_a_sound_run_of_the_slow_shock() {
    assert_buttons_lead_to_a_sound_run("rhol=3.86&vl=-0.81&pl=10.33&rhor=1&vr=-3.44&pr=1&tend=1", 0.61, 2.43);
}

#[test]
fn the_buttons_lead_to_a_sound_run_of_noh() {
    // The shocks leave at speed ⅓, with a density of 4 between them.
    assert_buttons_lead_to_a_sound_run("gamma=5/3&rhor=1&vl=1&vr=-1&pl=1e-6&pr=1e-6&tend=0.6", 0.7, 2.5);
}

#[test]
fn the_buttons_lead_to_a_sound_run_of_sedov() {
    // Zhang and Shu's data: an energy of 3.2×10⁶ at the middle. Kamm's planar shock for γ = 1.4 is at 0.5 when
    // E·t² = 2 × 0.0673185, and its place goes as the cube root of that.
    let shock = 0.5 * libm::cbrt(3.2 / (2.0 * 0.067_318_5));
    let blast = "xmin=-2&xmax=2&rhor=1&p0=abs(x)<0.02?0.4*3.2e6/0.04:4e-13&tend=0.001";
    assert_buttons_lead_to_a_sound_run(blast, shock, 2.5);
}

#[test]
fn an_expansion_shock_is_named_in_a_gas_just_where_there_is_one() {
    let mut random = fastrand::Rng::with_seed(6);
    let mut named = 0;
    for _ in 0..120 {
        let [rhor, pr] = [(); 2].map(|()| 0.05 + 0.3 * random.f64());
        let vl = 1.1 * random.f64();
        let scheme =
            random.choice(["roe", "roe", "godunov", "rusanov", "muscl", "muscl&limiter=superbee"]).unwrap();
        let link = format!("eq=euler&rhor={rhor}&pr={pr}&vl={vl}&x0=0.3&scheme={scheme}&{UNIFORM}");
        let page = reading::ended(&link);
        let text = verdict(&page);
        let Some(x) = figure_after(&text, "jump at x = ") else {
            // Across the cells beside x = 0.3, these fans fall by 0.02 at most.
            let beside = &page.session.runs[0].head.state().u()[58..62];
            assert!(scheme != "roe" || beside.windows(2).all(|u| u[0] - u[1] < 0.05), "{link}: {text}");
            continue;
        };
        named += 1;
        // Of these schemes only Roe's lacks an entropy fix, and a sonic point stays where the jump started.
        assert!(scheme == "roe" && (x - 0.3).abs() < 0.011, "{link}: {text}");
        let problem = page.session.problem();
        let slowest_at = |x: f64| {
            let state: Vec<f64> = (0..3).map(|k| problem.exact_field(0.2, k).unwrap().at(x)).collect();
            problem.characteristic_speeds(&state)[0]
        };
        assert!(slowest_at(0.299) < 0.0 && slowest_at(0.301) > 0.0, "{link}: {text}");
    }
    assert!(named >= 10, "the sweep must meet expansion shocks, and met {named}");
}

#[test]
fn each_front_that_is_named_from_a_reference_is_out_in_the_exact_solution_too() {
    let mut random = fastrand::Rng::with_seed(19);
    let mut named = 0;
    for _ in 0..10 {
        let left = 0.5 + random.f64();
        let right = 0.4 * random.f64() - 0.2;
        let scheme = random.choice(["richtmyer", "maccormack", "advective"]).unwrap();
        let cfl = random.choice([0.25, 0.5, 0.7]).unwrap();
        // A source of 0 hides the exact solution, whose shock moves at the mean of its two values.
        let link = format!(
            "ul={left}&ur={right}&rhs=0&x0=0.2&tend=0.6&scheme={scheme}&cfl={cfl}&n=200&mesh=adaptive"
        );
        let shock = 0.2 + 0.3 * (left + right);
        let page = settled(&link);
        let run = &page.session.runs[0];
        let text = verdict(&page);
        let miss = (last_crossing(run, 0.5 * (left + right)) - shock).abs();
        if let Some((_, sentence)) = text.split_once("front is at") {
            named += 1;
            assert!(miss > 0.0125, "{link}: {text}");
            assert!((figure_after(sentence, ", not ").unwrap() - shock).abs() < 0.002, "{link}: {text}");
        } else if run.head.state().status() == Some(Status::Finished) {
            assert!(miss < 0.0175, "{link}: {text}");
        }
    }
    assert!(named >= 3, "the sweep must meet fronts that are out of place");
}
