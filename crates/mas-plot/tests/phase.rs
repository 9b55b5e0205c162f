//! The phase plane's charts, read through their CSV, their readouts and their SVG.

use mas_core::Settings;
use mas_plot::{Figure, chart};
use mas_session::Session;

fn opened(link: &str, time: f64) -> Session {
    let mut session = Session::new(Settings::default());
    session.open(&format!("tab=phase&n=40&{link}")).unwrap();
    while session.work(100_000, true) {}
    session.seek(time);
    while session.work(100_000, true) {}
    session
}

fn at_end(link: &str) -> Session {
    opened(link, f64::INFINITY)
}

fn points(name: &str, label: &str, session: &Session) -> Vec<(f64, f64)> {
    let csv = chart(name, session).unwrap().csv();
    let rows = csv.lines().filter_map(|row| row.strip_prefix(label)?.strip_prefix(',')?.split_once(','));
    rows.map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap())).collect()
}

/// The first two lines of the readout at two opposite corners.
fn corners(session: &Session) -> [Vec<String>; 2] {
    [0.0, 1.0].map(|corner| chart("phase", session).unwrap().readout(corner, corner)[..2].to_vec())
}

#[test]
fn a_run_is_the_path_through_its_states_at_the_time_shown() {
    let link = "eq=shallow-water&scheme=godunov&mesh=uniform";
    let session = opened(link, 0.1);
    let state = &session.runs[0].shown;
    let [depths, discharges] = state.conserved().collect::<Vec<_>>()[..] else { panic!() };
    let path = points("second-phase", "Uniform", &session);
    assert!(state.t() == 0.1 && path.len() == depths.len());
    for (i, (h, discharge)) in path.into_iter().enumerate() {
        assert!(h == depths[i] && (discharge - discharges[i]).abs() < 1e-14);
    }

    let start = opened(link, 0.0);
    let mut exact = points("phase", "Exact", &start);
    exact.dedup();
    assert_eq!(exact, [(3.0, 0.0), (1.0, 0.0)]);
    assert_eq!(corners(&start), corners(&at_end(link)), "the axes hold still");
}

#[test]
fn a_pulse_of_sound_that_runs_one_way_stays_on_its_eigenvector() {
    let session = at_end("eq=acoustics&bulk=4&p0=2sin(2pi x)&v0=sin(2pi x)&bc=periodic&scheme=godunov");
    for label in ["Exact", "Uniform"] {
        let path = points("phase", label, &session);
        assert!(path.len() > 40 && path.iter().all(|(p, v)| (p - 2.0 * v).abs() < 1e-4), "{label}");
    }
    assert!(chart("second-phase", &session).is_none() && chart("phase", &at_end("eq=burgers")).is_none());
}

#[test]
fn states_are_named_and_those_that_coincide_share_a_name() {
    for (link, name, labels) in [
        ("eq=euler", "phase", &["Left", "Middle", "Right"][..]),
        ("eq=euler", "second-phase", &["Left", "Middle left", "Middle right", "Right"]),
        ("eq=euler&pr=1", "phase", &["Left = middle = right"]),
        ("eq=euler&hide=exact", "phase", &["Left", "Right"]),
        ("eq=shallow-water&hr=0", "phase", &["Left", "Right (dry)"]),
        ("eq=shallow-water&bc=periodic", "phase", &[]),
    ] {
        let session = at_end(&format!("scheme=godunov&mesh=uniform&{link}"));
        let svg = Figure::new(chart(name, &session).unwrap(), &session, "").svg();
        let picture = roxmltree::Document::parse(&svg).unwrap();
        let texts = picture.descendants().filter(|node| node.is_text()).filter_map(|node| node.text());
        let is_name = |text: &&str| ["Left", "Middle", "Right"].iter().any(|name| text.starts_with(name));
        assert_eq!(texts.map(str::trim).filter(is_name).collect::<Vec<_>>(), labels, "{link}");
    }
}

#[test]
fn the_axes_hold_the_states_whatever_their_scale_and_whatever_the_runs_do() {
    for link in [
        "eq=shallow-water&hl=3e-9&hr=1e-9&tend=6000",
        "eq=shallow-water&hl=3e9&hr=1e9&tend=5e-6",
        "eq=shallow-water&hl=1.0000001",
        "eq=shallow-water&scheme=ftcs&cfl=1.5",
        "eq=euler&pl=1000&rhor=1&pr=0.01&tend=0.012",
        "eq=acoustics&pl=1e-12&pr=0&scheme=ftcs&cfl=2&tend=5",
    ] {
        let session = at_end(link);
        let chart = chart("phase", &session).unwrap();
        let svg = Figure::new(chart, &session, "").svg();
        let picture = roxmltree::Document::parse(&svg).unwrap();
        // A state's marker is two discs in the colours of the text and the paper.
        let rings = picture
            .descendants()
            .filter(|node| node.has_tag_name("circle") && node.attribute("fill") == Some("#3C434D"));
        let centres: Vec<[f64; 2]> = rings
            .map(|ring| ["cx", "cy"].map(|name| ring.attribute(name).unwrap().parse().unwrap()))
            .collect();
        let view = picture.root_element().attribute("viewBox").unwrap();
        let width: f64 = view.split(' ').nth(2).unwrap().parse().unwrap();
        assert_eq!(centres.len(), 3, "{link}");
        for axis in [0, 1] {
            let places = || centres.iter().map(|centre| centre[axis]);
            let spread = places().fold(0.0, f64::max) - places().fold(f64::INFINITY, f64::min);
            assert!(spread > 0.15 * width, "{link}: {centres:?}");
        }
    }
}

#[test]
fn a_typed_system_has_a_plane_for_each_pair_of_its_variables() {
    let session =
        at_end("vars=h,q,s&flux.h=q&flux.q=q^2/h+h^2/2&flux.s=q*(s/h)&u0.h=x<0.5?3:1&u0.s=x<0.5?6:2");
    for (name, head) in [("phase", "curve,h,q"), ("second-phase", "curve,h,s"), ("third-phase", "curve,q,s")]
    {
        assert!(chart(name, &session).unwrap().csv().lines().next().unwrap().ends_with(head), "{name}");
    }
    // The tracer starts at twice the depth, and moves with the water.
    for label in ["Reference", "Uniform", "Adaptive"] {
        let path = points("second-phase", label, &session);
        let farthest = path.iter().map(|(h, s)| (s - 2.0 * h).abs()).fold(0.0, f64::max);
        assert!(path.len() > 40 && farthest < 1e-9, "{label}: {} points, {farthest}", path.len());
    }
}
