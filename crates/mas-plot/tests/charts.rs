//! Every chart, drawn as SVG, for runs that go well and runs that do not. An SVG's coordinates are whole numbers, so
//! a NaN or an infinity would not show in it. A debug assertion panics on one as it is rounded.

use mas_core::Settings;
use mas_plot::{CHARTS, Figure, chart};
use mas_session::text::rounded;
use mas_session::{Scheduler, Session, page};

fn at_end(link: &str) -> Session {
    let mut session = Session::new(Settings::default());
    session.open(&format!("tab=step&{link}")).unwrap();
    while session.work(100_000, true) {}
    session.seek(f64::INFINITY);
    while session.work(100_000, true) {}
    session
}

fn svg(name: &str, session: &Session, link: &str) -> Option<String> {
    Some(Figure::new(chart(name, session)?, session, link).svg())
}

#[test]
fn every_chart_is_finite_and_stays_inside_its_picture() {
    for link in [
        "n=50",
        "n=50&stage=monitor&zoom=top",
        "n=50&stage=rule&step=3",
        "n=50&stage=again&lambda=0.99&constant=10&ksteps=200",
        "n=50&stage=evolve&mesh=uniform&constant=1e-300&decay=0&ksteps=1",
        "scheme=ftcs",
        "tab=waves&n=20&init=box&bc=periodic&tend=3&zoom=0.2:0.7&tzoom=1:9",
        "tab=waves&n=20&ul=0&ur=0",
        "tab=waves&n=20&ul=1e-300&tend=1e-300",
        "tab=waves&n=20&cfl=2&ul=1000&ur=-500&bc=periodic&tend=0.01",
        "tab=waves&n=20&zoom=-1e12:1e12:0:1e-300&tzoom=5:6",
        "n=20&eq=euler&zoom=2:3",
        "pw=0.9",
        "pw=0.9&mesh=adaptive",
        "ul=0&ur=0",
        "n=20&cfl=2&ul=1000&ur=-1000",
        "n=20&ul=1e-300&tend=1e-300",
        "n=20&zoom=-1e12:1e12:0:1e-300&tzoom=5:6&kzoom=0:1e-9",
    ] {
        let session = at_end(link);
        for (name, svg) in CHARTS.iter().filter_map(|(name, _)| Some((name, svg(name, &session, "")?))) {
            let picture = roxmltree::Document::parse(&svg).unwrap();
            let numbers = |text: &str| -> Vec<f64> {
                text.split([' ', ',']).filter(|part| !part.is_empty()).map(|n| n.parse().unwrap()).collect()
            };
            let frame = numbers(picture.root_element().attribute("viewBox").unwrap());
            for line in picture.descendants().filter_map(|node| node.attribute("points")) {
                let fits = |p: &[f64]| (0.0..=frame[2]).contains(&p[0]) && (0.0..=frame[3]).contains(&p[1]);
                assert!(numbers(line).chunks(2).all(fits), "{name} for {link}");
            }
            assert!(!svg.contains("NaN"), "{name} for {link}");
        }
    }
}

#[test]
fn an_export_has_its_title_legend_and_link_as_text() {
    let link = "https://example.org/</desc><script>alert(1)</script>#v=1&n=50";
    let svg = svg("solution", &at_end("n=50"), link).unwrap();
    let picture = roxmltree::Document::parse(&svg).unwrap();
    let texts: Vec<&str> = picture.descendants().filter_map(|node| node.text()).map(str::trim).collect();
    for expected in ["Solution at t = 0.3", "Richtmyer, 50 cells, CFL 0.25, both meshes", "Exact", link] {
        assert!(texts.contains(&expected), "{expected}");
    }
    assert!(texts.iter().any(|text| text.starts_with("uₜ + (u²/2)ₓ = 0;")));
    assert!(!picture.descendants().any(|node| node.has_tag_name("script")));
}

#[test]
fn an_export_dashes_the_exact_solution_alone_and_keeps_its_size() {
    let svg = svg("solution", &at_end("n=50"), "a bell \u{7} is not XML").unwrap();
    let picture = roxmltree::Document::parse(&svg).unwrap();
    let root = picture.root_element();
    assert_eq!(root.attribute("width"), Some("720"));
    // Its swatch in the legend, and its curve.
    let dashed = picture.descendants().filter(|node| node.has_attribute("stroke-dasharray"));
    assert_eq!(dashed.map(|node| node.attribute("stroke").unwrap()).collect::<Vec<_>>(), ["#3C434D"; 2]);

    let view_width: f64 = root.attribute("viewBox").unwrap().split(' ').nth(2).unwrap().parse().unwrap();
    let heading = picture.descendants().find(|node| node.has_tag_name("text")).unwrap();
    let font_size: f64 = heading.attribute("font-size").unwrap().parse().unwrap();
    assert!((font_size * 720.0 / view_width - 17.0).abs() < 1e-9);
}

#[test]
fn the_tv_axis_has_round_ticks_that_cover_the_curves() {
    for link in ["", "preset=sharp", "preset=drift", "preset=steepening", "scheme=ftcs", "ul=700&n=30"] {
        let session = at_end(link);
        let svg = svg("variation", &session, "").unwrap();
        let picture = roxmltree::Document::parse(&svg).unwrap();
        let labels = picture.descendants().filter(|node| node.attribute("text-anchor") == Some("end"));
        let mut ticks: Vec<f64> =
            labels.filter_map(|node| node.text()?.trim().replace(',', "").parse().ok()).collect();
        ticks.sort_by(f64::total_cmp);
        assert!(ticks.len() >= 3 && ticks.iter().all(|&tick| rounded(tick, 3) == tick), "{link}: {ticks:?}");
        let (low, high) = (ticks[0], ticks[ticks.len() - 1]);
        // With this much range, noise of 0.3% is a flat line.
        assert!(high - low > 0.19 * session.runs[0].head.initial_tv(), "{link}: {ticks:?}");
        for state in session.runs.iter().map(|run| run.head.state()) {
            assert!(low <= 1.002 * state.tv() && state.max_tv() <= 1.002 * high, "{link}: {ticks:?}");
        }
    }
}

#[test]
fn the_reference_is_the_exact_tv() {
    // A sine keeps its TV until its crest reaches the shock, at t = 1/4, and tends to 2/t.
    let session = at_end("init=sine&bc=periodic&tend=2&n=20");
    assert!(session.exact_tv.iter().all(|&(t, tv)| (t < 0.25) == (tv > 3.9999)));
    let (t, tv) = session.exact_tv[session.exact_tv.len() - 1];
    assert!(t == 2.0 && (tv - 0.926).abs() < 0.005);
    assert!(svg("variation", &session, "").unwrap().contains("Exact"));
}

#[test]
fn a_stretched_problem_gives_the_same_words_and_pictures() {
    let words = |session| {
        let said = format!("{:?}", page::progress(&Scheduler::new(session)));
        said.chars().filter(|&c| c.is_ascii_alphabetic()).collect::<String>()
    };
    for link in [
        "cfl=0.5",
        "zoom=top&stage=evolve",
        "eq=buckley&stage=update",
        "init=sine&bc=periodic&rhs=0&stage=rule",
    ] {
        let unit = at_end(&format!("{link}&n=40&tend=0.25"));
        let stretched = at_end(&format!("{link}&n=40&tend=16384&xmin=-65536&xmax=0"));
        for name in ["solution", "variation", "initial", "step", "step-detail", "closeness"] {
            // The first line of a readout is the place, and the last ones are the cells.
            let heights = |session, across| {
                let mut lines = chart(name, session).unwrap().readout(across, 0.5).split_off(1);
                lines.retain(|line| !line.contains("cell"));
                lines
            };
            for across in [0.013, 0.31, 0.62, 0.77, 0.99] {
                assert_eq!(heights(&unit, across), heights(&stretched, across), "{name} for {link}");
            }
        }
        assert_eq!(
            chart("paths", &stretched).unwrap().readout(0.25, 0.5),
            ["position x = −49,152", "time t = 8,192"]
        );
        let solution = chart("solution", &stretched).unwrap();
        if !link.contains("zoom") {
            assert!(
                solution.zoomed(&stretched, (0.5, 1.0), (0.0, 1.0)).unwrap().starts_with("zoom=-32770:0:")
            );
        }
        assert_eq!(words(unit), words(stretched), "{link}");
    }
}

#[test]
fn a_reference_is_labelled_and_a_source_stays_on_the_chart() {
    let session = at_end("eq=transport&rhs=10u&n=20&scheme=godunov");
    for name in ["solution", "variation"] {
        let svg = svg(name, &session, "").unwrap();
        assert!(svg.contains("Reference") && !svg.contains("Exact") && !svg.contains("off the chart"));
    }
    let whole = chart("solution", &session).unwrap().zoomed(&session, (0.0, 0.5), (0.0, 1.0)).unwrap();
    assert!(whole.rsplit(':').next().unwrap().parse::<f64>().unwrap() > libm::exp(3.0));
}

#[test]
fn the_theory_has_short_legends_and_no_raw_symbols() {
    for stage in ["estimator", "monitor", "rule", "update", "evolve", "again"] {
        let session = at_end(&format!("n=30&step=4&stage={stage}"));
        for (name, chart) in CHARTS.iter().filter_map(|(name, make)| Some((name, make(&session)?))) {
            let csv = chart.csv();
            let mut legend: Vec<&str> =
                csv.lines().skip(1).filter_map(|row| row.rsplitn(3, ',').last()).collect();
            legend.dedup();
            assert!(legend.len() <= 5 && !csv.contains('_'), "{name}: {legend:?}");
        }
    }
}

#[test]
fn a_close_up_shows_what_its_stage_leaves() {
    for keys in ["stage=again", "stage=again&repeat=100", "stage=update", "stage=evolve"] {
        for step in 2..12 {
            let session = at_end(&format!("preset=coarse&step={step}&{keys}"));
            let svg = svg("step-detail", &session, "").unwrap();
            let picture = roxmltree::Document::parse(&svg).unwrap();
            // Only “After” has round markers, and one of them is the legend's.
            let dots = picture.descendants().filter(|node| node.has_tag_name("circle")).count();
            assert!(dots > 1, "step {step} with {keys}");
        }
    }
}

fn points(name: &str, label: &str, session: &Session) -> Vec<(f64, f64)> {
    let csv = chart(name, session).unwrap().csv();
    let rows = csv.lines().filter_map(|row| row.strip_prefix(label)?.strip_prefix(',')?.split_once(','));
    rows.map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap())).collect()
}

#[test]
fn a_fitted_shock_is_drawn_upright_and_its_node_has_its_speed() {
    let session = at_end("preset=fitted&tend=0.4&stage=evolve");
    let line = points("solution", "Adaptive", &session);
    let jump = line.windows(2).find(|pair| pair[0].1 - pair[1].1 > 0.999).unwrap();
    assert!(jump[0].0 == jump[1].0 && (jump[0].0 - 0.7).abs() < 1e-10);
    let session = at_end("preset=fitted&step=9&stage=update");
    let front = points("step", "Fitted front", &session)[0].0;
    let speeds = points("speeds", "Nodes", &at_end("preset=fitted&step=9&stage=evolve"));
    assert!(speeds.iter().any(|&(x, speed)| x == front && (speed - 0.5).abs() < 1e-9));
}

#[test]
fn a_riding_ring_is_drawn_within_the_domain() {
    let ring = "preset=fitted&bc=periodic&xmin=1&xmax=3";
    for speed in [1.0, -1.0] {
        let session = at_end(&format!("{ring}&eq=transport&init=gaussian&tend=2&a={speed}"));
        let mut crossings = 0;
        for pair in points("paths", "Nodes", &session).windows(2).filter(|pair| pair[0].1 > 0.0) {
            let (across, up) = (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1);
            crossings += usize::from(up == 0.0 && across == -2.0 * speed);
            assert!(up <= 0.0 || (across - speed * up).abs() < 1e-6, "{pair:?}");
        }
        assert!(crossings > 40);
    }
    for (stage, label) in [("estimator", "Estimator"), ("monitor", "Monitor")] {
        let session = at_end(&format!("{ring}&u0=1+sin(pi x)&tend=0.8&remesh=1&stage={stage}"));
        let curve = points("step", label, &session);
        assert!(curve.windows(2).all(|pair| pair[0].0 <= pair[1].0 + 1e-12));
        assert!((1.0..1.1).contains(&curve[0].0) && (2.9..=3.0).contains(&curve[curve.len() - 1].0));
    }
}

/// The points of the curve with this label, from the chart's CSV.
fn points_of(name: &str, label: &str, session: &Session) -> Vec<(f64, f64)> {
    let csv = chart(name, session).unwrap().csv();
    let rows = csv.lines().filter_map(|line| line.strip_prefix(label)?.strip_prefix(',')?.split_once(','));
    rows.map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap())).collect()
}

#[test]
fn the_schemes_stage_shows_its_change_alone() {
    // Upwinding at CFL ¼ moves a quarter of the jump into the next node, and changes nothing else.
    let session = at_end("eq=transport&scheme=godunov&mesh=uniform&n=20&stage=evolve&step=1");
    let mut points = points_of("step-change", "After − before", &session);
    points.retain(|&(_, change)| change != 0.0);
    let [(x, change)] = points[..] else { panic!("{points:?}") };
    assert!((x - 0.55).abs() < 1e-12 && (change - 0.25).abs() < 1e-12, "{points:?}");
}

#[test]
fn the_top_of_the_shock_takes_in_the_wiggles_of_a_run_that_stopped() {
    let session = at_end("preset=burgers-ftcs&zoom=top");
    let chart = chart("solution", &session).unwrap();
    let heights = (0..100).filter_map(|i| {
        let lines = chart.readout(f64::from(i) / 100.0, 0.5);
        lines.iter().find_map(|line| line.strip_prefix("Uniform: u = ")?.parse::<f64>().ok())
    });
    assert!(heights.filter(|u| (1.02..2.0).contains(u)).count() >= 3);
}

#[test]
fn a_bed_is_drawn_under_the_surface_and_the_depth_is_read_out() {
    let session = at_end("preset=lake-at-rest&scheme=muscl");
    let solution = chart("solution", &session).unwrap();
    let lines = solution.readout(0.5, 0.5);
    assert_eq!(lines[1], "Bed: 0.6");
    assert_eq!(lines[2], "Exact: h + b = 1, v = 0, h = 0.4");
    assert!(lines[3].starts_with("Uniform: h + b = 1, v = ") && lines[3].ends_with(", h = 0.4"), "{lines:?}");
    assert!(solution.csv().contains("curve,position x,h + b,v,h\r\n"));

    let is_filled = |session: &Session| svg("solution", session, "").unwrap().contains("<polygon");
    assert!(is_filled(&session) && is_filled(&at_end("preset=lake-at-rest&zoom=0.45:0.55")));
    assert!(!is_filled(&at_end("preset=lake-at-rest&hide=curve.bed")));
}

#[test]
fn the_axes_keep_a_part_of_their_scale_once_sound_has_left() {
    // The pulse makes waves of ±1 in the velocity and, as Z is 100, of ±100 in the pressure.
    let link =
        "eq=acoustics&bulk=100&density=100&p0=0&v0=2exp(-200(x-0.5)^2)&tend=1&scheme=godunov&mesh=uniform";
    let picture = svg("solution", &at_end(link), "").unwrap();
    let labels: Vec<&str> = picture.split(['<', '>']).map(str::trim).collect();
    assert!(labels.contains(&"−10") && labels.contains(&"−0.1"), "{picture}");
}

#[test]
fn the_coupling_chart_keeps_the_proved_constant_apart_from_an_endless_one() {
    let picture = svg("coupling", &at_end("eq=acoustics&p0=0&vl=1&n=20"), "").unwrap();
    // The λ-rule keeps λ + 3λC just under its margin of 0.98.
    assert!(picture.contains("With the proved C (0.9"), "{picture}");
    assert!(!picture.contains("With the needed C"));
}

#[test]
fn each_jump_of_a_medium_is_marked() {
    for (link, places) in [
        ("eq=acoustics&bulk=x<0.25?1:4&density=x<0.25?1:(x<0.75?2:3)", &[0.25, 0.75][..]),
        ("flux=u(1-u/(x<1.5?1:2))&u0=0&xmax=2", &[1.5]),
        ("ax=x<0.5?1:2", &[0.5]),
        ("ax=1+x", &[]),
    ] {
        let session = at_end(&format!("{link}&n=20&mesh=uniform&tend=0.01&exact=0"));
        assert_eq!(session.problem().interfaces(), places, "{link}");
        assert_eq!(
            svg("solution", &session, "").unwrap().contains("Interface"),
            !places.is_empty(),
            "{link}"
        );
    }
}
