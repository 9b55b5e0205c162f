//! 300 seeded problems of sound, typed systems, media and beds. `SEED` picks others, and `--nocapture` prints what
//! the page says of each.

mod reading;

use fastrand::Rng;
use mas_core::{Mesh, Settings, Simulation, Status, Update};
use mas_session::text::number;
use mas_session::{Run, Scheduler};
use reading::{said, settled, verdict};

const PROBLEMS: usize = 300;
const KINDS: usize = 8;

struct Case {
    link: String,
    /// How many of the conserved variables nothing adds to or takes from.
    kept: usize,
    /// For layers: the place of the interface, and what each variable is weighed with on its two sides.
    capacities: Option<(f64, [[f64; 2]; 2])>,
}

fn between(random: &mut Rng, low: f64, high: f64) -> f64 {
    (100.0 * (low + (high - low) * random.f64())).round() / 100.0
}

/// A jump, a box, a bump or a sine, from `low` to `high`.
fn shape(random: &mut Rng, low: f64, high: f64) -> String {
    let [a, b] = [(); 2].map(|()| between(random, low, high));
    let place = between(random, 0.3, 0.7);
    match random.u8(..4) {
        0 => format!("(x<{place}?{a}:{b})"),
        1 => format!("(abs(x-{place})<0.15?{a}:{b})"),
        2 => format!("({a}+({b}-({a}))*exp(-80(x-{place})^2))"),
        _ => format!("({a}+({b}-({a}))*sin(pi*(x-{place}))^2)"),
    }
}

fn case(random: &mut Rng, kind: usize) -> Case {
    let takes_walls = matches!(kind, 0 | 1 | 7);
    let ends = ["open", "periodic", "wall"][random.usize(..2 + usize::from(takes_walls))];
    let mut capacities = None;
    let (problem, variables) = match kind {
        0 | 1 => {
            let [bulk, density] = [(); 2].map(|()| [(); 2].map(|()| between(random, 0.3, 4.0)));
            let place = between(random, 0.3, 0.7);
            let layers = |[left, right]: [f64; 2]| match kind {
                0 => left.to_string(),
                _ => format!("x<{place}?{left}:{right}"),
            };
            capacities = (kind == 1).then(|| (place, [bulk.map(f64::recip), density]));
            let data = format!("p0={}&v0={}", shape(random, -1.0, 1.0), shape(random, -0.5, 0.5));
            (format!("eq=acoustics&bulk={}&density={}&{data}", layers(bulk), layers(density)), 2)
        }
        2 => (format!("eq=transport&ax={}&u0={}", shape(random, -1.0, 2.0), shape(random, -1.0, 1.0)), 0),
        3 => (format!("flux=u(1-u/{})&u0={}", shape(random, 0.6, 1.5), shape(random, 0.0, 0.6)), 1),
        4 => (format!("flux={}*u^2/2&u0={}", shape(random, 0.5, 2.0), shape(random, -1.0, 1.0)), 1),
        5 => {
            let fluxes = ["flux.r=m&flux.m=m^2/r+r", "flux.r=-m&flux.m=r^-1.4", "flux.r=r/2+m&flux.m=2r-m"];
            let data = format!("u0.r={}&u0.m={}", shape(random, 0.7, 2.0), shape(random, -0.3, 0.3));
            (format!("vars=r,m&{}&{data}", random.choice(fluxes).unwrap()), 2)
        }
        6 => {
            let euler = "vars=r,m,E&let.p=0.4(E-m^2/(2r))&flux.r=m&flux.m=m^2/r+p&flux.E=(E+p)*m/r";
            let [r, m, energy] =
                [(0.5, 2.0), (-0.3, 0.3), (1.0, 3.0)].map(|(low, high)| shape(random, low, high));
            (format!("{euler}&u0.r={r}&u0.m={m}&u0.E={energy}"), 3)
        }
        _ => {
            let bed = shape(random, 0.0, 0.6);
            (format!("eq=shallow-water&bed={bed}&h0={}-{bed}", shape(random, 0.8, 1.5)), 1)
        }
    };
    let kept = match ends {
        "periodic" => variables,
        "wall" => 1,
        _ => 0,
    };
    let first_order = if matches!(kind, 5 | 6) { "hll" } else { "godunov" };
    let schemes =
        ["richtmyer", "richtmyer", "maccormack", "lax-friedrichs", "rusanov", first_order, "muscl", "weno5"];
    let scheme = random.choice(schemes).unwrap();
    let update = random.choice(["interpolate", "conservative"]).unwrap();
    let cfl = random.choice([0.25, 0.5, 0.8]).unwrap();
    let end_time = between(random, 0.05, 0.3);
    let link = format!("{problem}&bc={ends}&tend={end_time}&scheme={scheme}&update={update}&cfl={cfl}&n=60");
    Case { link: link.replace('+', "%2B"), kept, capacities }
}

/// The integral of each conserved variable.
fn totals(case: &Case, run: &Simulation, mesh: Mesh) -> Vec<f64> {
    let nodes = run.state().nodes();
    let total = |(k, values): (usize, &[f64])| {
        // Only a remap takes a cell's mean capacity. Otherwise it is that at the value's place.
        let weight = |from: f64, to: f64, value: usize| match case.capacities {
            Some((place, capacities)) if mesh == Mesh::Uniform => {
                let x = if run.state().x()[value] == 1.0 && case.link.contains("periodic") {
                    0.0
                } else {
                    run.state().x()[value]
                };
                capacities[k][usize::from(x >= place)] * (to - from)
            }
            Some((place, capacities)) => {
                let on_left = (to.min(place) - from).max(0.0);
                capacities[k][0] * on_left + capacities[k][1] * (to - from - on_left)
            }
            None => to - from,
        };
        let in_cell = |(i, edges): (usize, &[f64])| {
            let middle = 0.5 * (edges[0] + edges[1]);
            let next = i + values.len() + 1 - nodes.len();
            values[i] * weight(edges[0], middle, i) + values[next] * weight(middle, edges[1], next)
        };
        nodes.windows(2).enumerate().map(in_cell).sum()
    };
    run.state().conserved().enumerate().map(total).collect()
}

/// Only interpolation onto a new mesh may lose mass. Returns whether there was anything to check.
fn check_conservation(case: &Case, run: &Run) -> bool {
    let should_conserve =
        run.plan.mesh == Mesh::Uniform || run.plan.settings.update() == Update::Conservative;
    if !should_conserve || case.kept == 0 {
        return false;
    }
    let before = totals(case, &Simulation::new(&run.plan.settings, run.plan.mesh), run.plan.mesh);
    let after = totals(case, &run.head, run.plan.mesh);
    for k in 0..case.kept {
        let drift = (after[k] - before[k]).abs();
        assert!(drift < 1e-11 * (1.0 + run.head.state().max_tv()), "{}: variable {k}, {drift}", case.link);
    }
    true
}

/// A run that is twenty times as fine, and is not the page's own reference.
fn truth(settings: &Settings) -> Simulation {
    let method = [
        ("scheme", "muscl"),
        ("limiter", "minmod"),
        ("update", "conservative"),
        ("cfl", "0.7"),
        ("n", "1200"),
    ];
    let fine =
        method.iter().fold(settings.clone(), |settings, (key, value)| settings.with(key, value).unwrap());
    let mut run = Simulation::new(&fine, Mesh::Uniform);
    assert_eq!(run.run(), Status::Finished, "{}", fine.link());
    run
}

#[derive(Debug, Default)]
struct Tally {
    conserving: usize,
    stopped: usize,
    wiggling: usize,
    clean: usize,
    misplacing: usize,
    compared: usize,
}

fn check_verdict(link: &str, page: &Scheduler, tally: &mut Tally) {
    let text = verdict(page);
    let context = format!("{link}\n{text}");
    let (first_line, second_line) = text.split_once('\n').unwrap_or((&text, ""));
    let truth = truth(&page.session.settings);
    let true_tv = truth.state().tv();
    let is_linear = link.starts_with("eq=acoustics") || link.starts_with("eq=transport");
    let mut meaning = "";
    let mut distances = Vec::new();
    for (run, clause) in page.session.runs.iter().zip(first_line.split("; ")) {
        meaning = if clause.contains("does too") { meaning } else { clause };
        let says = |words: &[&str]| words.iter().any(|word| meaning.contains(word));
        let state = run.head.state();
        assert_eq!(says(&["blows up", "stops"]), state.status() != Some(Status::Finished), "{context}");
        if state.status() != Some(Status::Finished) {
            tally.stopped += 1;
            continue;
        }
        let scale = true_tv + 0.1 * run.head.initial_tv();
        if says(&["rings", "ripples", "too much"]) {
            tally.wiggling += 1;
            let is_hidden = clause.contains("wiggles make up");
            assert!(state.tv() > true_tv || is_hidden, "{context}\nagainst {true_tv}");
            assert!(clause.contains(&number(state.tv(), 3)), "{context}");
        } else if says(&["clean", "without wiggles", "no wiggles"]) {
            tally.clean += 1;
            assert!(state.tv() < true_tv + 0.2 * scale + 1e-9, "{context}\nagainst {true_tv}");
        }
        if says(&["misplaces"]) {
            tally.misplacing += 1;
            // On a uniform mesh, a scheme of second order moves a linear law's jumps at their speed.
            assert!(
                !(is_linear && run.plan.mesh == Mesh::Uniform && run.plan.settings.scheme().order() > 1),
                "{context}"
            );
        }
        distances.push((run.head.errors_against(truth.state(), 0).unwrap().l1, &run.plan.name));
    }
    if let [a, b] = distances[..]
        && second_line.contains("is closer")
        && a.0.max(b.0) > 1.5 * a.0.min(b.0)
    {
        tally.compared += 1;
        let closer = if a.0 < b.0 { a.1 } else { b.1 };
        assert!(second_line.contains(&format!("{closer} run is closer")), "{context}\n{distances:?}");
    }
}

#[test]
fn runs_end_and_conserve_and_the_verdict_is_true_of_them() {
    let mut random = Rng::with_seed(std::env::var("SEED").map_or(23, |seed| seed.parse().unwrap()));
    let mut tally = Tally::default();
    for index in 0..PROBLEMS {
        let case = case(&mut random, index % KINDS);
        let link = &case.link;
        assert_eq!(Settings::from_link(link).unwrap().warnings, [], "{link}");
        let page = settled(link);
        let words = said(&page);
        println!("{link}\n{words}\n");
        assert!(!words.contains("NaN") && !words.contains("inf "), "{link}\n{words}");
        tally.conserving += page.session.runs.iter().filter(|run| check_conservation(&case, run)).count();
        check_verdict(link, &page, &mut tally);
    }
    println!("{tally:?}");
    let Tally { conserving, wiggling, clean, compared, .. } = tally;
    assert!(
        [conserving, wiggling, clean, compared].iter().all(|&count| count > 20),
        "each kind of case must occur"
    );
}
