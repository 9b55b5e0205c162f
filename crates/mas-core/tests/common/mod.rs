#![allow(dead_code, reason = "each test file uses its own share of these")]

pub mod waves;

use fastrand::Rng;
use mas_core::settings::{Items, KEYS, Key, Kind, List, Numbers};
use mas_core::{Mesh, Settings, Simulation};

pub const PAPER_PAIRS: [&str; 6] = [
    "eq=transport&scheme=richtmyer",
    "eq=transport&scheme=maccormack",
    "eq=transport&scheme=ftcs",
    "eq=burgers&scheme=richtmyer",
    "eq=burgers&scheme=maccormack",
    "eq=burgers&scheme=ftcs",
];

/// The settings of a link that must open without a warning.
pub fn settings(link: &str) -> Settings {
    let opened = Settings::from_link(link).unwrap();
    assert_eq!(opened.warnings, [], "{link}");
    opened.settings
}

pub fn run(link: &str, mesh: Mesh) -> Simulation {
    let mut simulation = Simulation::new(&settings(link), mesh);
    simulation.run();
    simulation
}

pub fn l1(link: &str, mesh: Mesh) -> f64 {
    run(link, mesh).l1_error().unwrap()
}

pub fn between(random: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * random.f64()
}

pub fn largest_difference(a: &[f64], b: &[f64]) -> f64 {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).max_by(f64::total_cmp).unwrap()
}

/// Draws about half of the keys from the whole of their ranges, corners included.
pub fn random_settings(random: &mut Rng) -> Settings {
    let mut settings = Settings::default();
    for key in KEYS {
        if random.bool() {
            // A limit that is not itself allowed is refused, which leaves the key as it was.
            let _ = settings.set(key.name, random_value(random, key));
        }
        if random.u8(..60) == 0 {
            let _ = settings.set(&format!("{}.{}", key.name, random.u8(2..=6)), random_value(random, key));
        }
    }
    settings
}

fn random_number(random: &mut Rng, numbers: &Numbers) -> String {
    let (low, high) = numbers.limits;
    let tiny = high * libm::exp10(-between(random, 0.0, 20.0));
    let anywhere = between(random, low, high);
    let usual = between(random, numbers.slider.0, numbers.slider.1);
    let all = [low, low.next_up(), high.next_down(), high, 0.0, tiny, anywhere, anywhere, usual, usual];
    let value = random.choice(all).unwrap();
    format!("{:e}", if numbers.whole { value.round() } else { value })
}

fn random_value(random: &mut Rng, key: &Key) -> String {
    match &key.kind {
        Kind::Choice(choices) => random.choice(choices.iter()).unwrap().name.into(),
        Kind::Number(numbers) => random_number(random, numbers),
        Kind::List(List { items: Items::Numbers(numbers), .. }) => {
            [(); 3].map(|()| random_number(random, numbers)).join(";")
        }
        Kind::NamedValue => random.choice(["2", "-0.5", "pi/3"]).unwrap().into(),
        _ if key.name == "numflux" => {
            let all = [
                "f(ul)",
                "f(ur)",
                "f((ul+ur)/2 - dt/dx*(f(ur)-f(ul))/2)",
                "ul^2",
                "(f(ur)-f(ul))/(ur-ul)",
                "0",
            ];
            random.choice(all).unwrap().into()
        }
        _ if key.name == "stencil" => {
            let all = [
                "u[i] -= dt/dx*df(u[i])*(u[i]-u[i-1])",
                "u - a*dt/dx*(roll(u,-3)-u)",
                "u(j) = 1/v(j)",
                "-u[i]",
            ];
            random.choice(all).unwrap().into()
        }
        Kind::Formula(variable) => {
            let all = [
                "x",
                "-x^2",
                "1e3sin(40x)",
                "|x-0.5| + 1/2x",
                "0.2<x<=0.4",
                "x>0.5 ? 1 : -1e-9",
                "e^(-100(x-0.5)^2)",
                "sqrt(x+1)",
                "min(x,0.3)",
                "0",
                "mod(50x,1)",
                "x^9",
            ];
            random.choice(all).unwrap().replace('x', &variable.to_string())
        }
        _ => {
            let (from, to) = (between(random, -1.0, 0.5), between(random, 0.5, 1e6));
            random.choice(["top".into(), format!("{from}:{to}"), format!("0:1e-9:{from}:{to}")]).unwrap()
        }
    }
}

/// A problem of the sort that a student brings: any flux, kind of data and end.
pub fn ordinary_problem(random: &mut Rng) -> String {
    let laws = [
        "eq=transport",
        "eq=burgers",
        "eq=burgers",
        "eq=traffic",
        "eq=buckley",
        "flux=u^3/3",
        "flux=-exp(u)",
    ];
    let law = random.choice(laws).unwrap();
    let (low, high) = if law == "eq=buckley" { (0.0, 1.0) } else { (-1.0, 1.5) };
    let [a, b, c] = [(); 3].map(|()| (100.0 * between(random, low, high)).round() / 100.0);
    let (x0, waves, phase) = (f64::from(random.u8(20..80)) / 100.0, random.u8(2..14), random.u8(..63));
    let data = match random.u8(..6) {
        0 => format!("ul={a}&ur={b}&x0={x0}"),
        1 => format!("init=box&ul={a}&ur={b}&x0={x0}"),
        2 => format!("init=gaussian&ul={a}&ur={b}&x0={x0}"),
        3 => format!("u0=x<{x0}/2?{a}:x<{x0}?{b}:{c}"),
        _ => format!("u0=({a}+{b})/2+({a}-{b})/2*sin({waves}x+{phase}/10)"),
    };
    let (ends, tend) =
        (random.choice(["open", "periodic"]).unwrap(), random.choice([0.1, 0.3, 0.5, 1.0, 2.0]).unwrap());
    format!("{law}&{data}&bc={ends}&tend={tend}")
}

/// The schemes that the law of this link can take.
pub fn schemes_for(link: &str) -> impl Iterator<Item = &'static mas_core::Scheme> + use<> {
    let settings = settings(link);
    mas_core::Scheme::ALL.iter().filter(move |scheme| settings.clone().with("scheme", scheme).is_ok())
}
