#![allow(dead_code, reason = "each test file uses its own share of these")]

pub mod waves;

use fastrand::Rng;
use mas_core::settings::{Id, Items, KEYS, Key, Kind, List, Numbers};
use mas_core::{Mesh, Settings, Simulation};

pub const PAPER_PAIRS: [&str; 6] = [
    "eq=transport&scheme=richtmyer",
    "eq=transport&scheme=maccormack",
    "eq=transport&scheme=ftcs",
    "eq=burgers&scheme=richtmyer",
    "eq=burgers&scheme=maccormack",
    "eq=burgers&scheme=ftcs",
];

/// Systems as books write them.
pub const TEXTBOOK_SYSTEMS: [&str; 12] = [
    // A linear system, the wave equation, and Maxwell's equations in one dimension.
    "vars=u,v&flux.u=u+4v&flux.v=u+v&u0.u=x<0.5?1:0&tend=0.1",
    "vars=p,u&flux.p=c^2 u&flux.u=p&let.c=2&u0.p=exp(-200(x-0.5)^2)&tend=0.1",
    "vars=(E, B)&flux.E=B/(εμ)&flux.B=E&let.ε=2&let.μ=1&u0.E=sin(2πx)&bc=periodic",
    // Aw and Rascle's traffic, and Langmuir's chromatography.
    "vars=ρ,y&let.v=y/ρ-ρ^2&flux.ρ=ρv&flux.y=yv&u0.ρ=x<0.5?0.3:0.6&u0.y=x<0.5?0.267:0.336",
    "vars=u1,u2&flux.u1=u1/(1+u1+u2)&flux.u2=2u2/(1+u1+u2)&u0.u1=x<0.3?1:0.2&u0.u2=x<0.3?1:0.2",
    // Euler's equations, blood in an artery, and shallow water alone and with a tracer.
    "vars=rho,m,E&let.u=m/rho&let.p=(gamma-1)(E-rho u^2/2)&let.gamma=1.4&flux.rho=m&flux.m=rho u^2+p\
     &flux.E=u(E+p)&u0.rho=x<0.5?1:0.125&u0.E=x<0.5?2.5:0.25",
    "vars=A Q&flux.A=Q&flux.Q=Q²/A+βA^(3/2)/3&let.β=2&rhs.Q=-0.5Q/A&u0.A=1+0.3exp(-100(x-0.5)^2)",
    "vars=h,hu&flux.h=hu&flux.hu=hu^2/h+g h^2/2&let.g=9.81&u0.h=x<0.5?2:1&tend=0.05",
    "vars=h;q;s&flux.h=q&flux.q=q^2/h+h^2/2&flux.s=qs/h&u0.h=x<0.5?3:1&u0.s=x<0.5?3:0",
    // Nonlinear elasticity, Keyfitz and Kranzer's system, and the telegraph equations driven from one end.
    "vars=ε,v&flux.ε=-v&flux.v=-σ&let.σ=ε+0.3ε^2&u0.v=x<0.5?0.5:0",
    "vars=u,v&let.r=u^2+v^2&flux.u=r u&flux.v=r v&u0.u=x<0.4?1:0.5&u0.v=0.3&tend=0.1",
    "vars=V,I&flux.V=I/C&flux.I=V/L&rhs.I=-R I/L&let.C=1&let.L=1&let.R=0.5&left.V=sin(10t)&tend=0.5",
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

/// The integral of each conserved variable.
pub fn totals(state: &mas_core::State) -> Vec<f64> {
    let total = |u: &[f64]| {
        let next = if u.len() == state.nodes().len() { &u[1..] } else { u };
        state.nodes().windows(2).zip(u).zip(next).map(|((x, a), b)| 0.5 * (a + b) * (x[1] - x[0])).sum()
    };
    state.conserved().map(total).collect()
}

pub fn between(random: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * random.f64()
}

pub fn largest_difference(a: &[f64], b: &[f64]) -> f64 {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).max_by(f64::total_cmp).unwrap()
}

/// The two formulas that repeat, of those that are drawn: a sine and a sawtooth.
#[derive(Clone, Copy)]
pub struct Waves([&'static str; 2]);

impl Waves {
    /// On a vast domain every sample of these is a peak or a jump, and checking them all is slow.
    pub const ENDLESS: Self = Self(["1e3sin(40x)", "mod(50x,1)"]);
    /// The same on [0, 1], and level beyond.
    pub const FEW: Self = Self(["1e3sin(40min(|x|,1))", "mod(50min(|x|,1),1)"]);
}

/// Draws about half of the keys from the whole of their ranges, corners included.
pub fn random_settings(random: &mut Rng) -> Settings {
    random_settings_with(random, Waves::ENDLESS)
}

pub fn random_settings_with(random: &mut Rng, waves: Waves) -> Settings {
    let mut settings = Settings::default();
    for key in KEYS {
        if key.id == Id::variable_names && settings.is_typed_system() && random.bool() {
            settings = settings.overlaid(random.choice(TEXTBOOK_SYSTEMS).unwrap()).unwrap().settings;
        }
        if key.is_family() && key.is_of_typed_system() {
            for name in settings.variable_names().iter().filter(|_| random.u8(..4) == 0).collect::<Vec<_>>() {
                let _ = settings.set(&key.name.replace("NAME", name), random_value(random, key, waves));
            }
        } else if random.bool() {
            // A limit that is not itself allowed is refused, which leaves the key as it was.
            let _ = settings.set(key.name, random_value(random, key, waves));
        }
        if random.u8(..60) == 0 {
            let _ =
                settings.set(&format!("{}.{}", key.name, random.u8(2..=6)), random_value(random, key, waves));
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

fn random_value(random: &mut Rng, key: &Key, waves: Waves) -> String {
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
            let Waves([sine, sawtooth]) = waves;
            let all = [
                "x",
                "-x^2",
                sine,
                "|x-0.5| + 1/2x",
                "0.2<x<=0.4",
                "x>0.5 ? 1 : -1e-9",
                "e^(-100(x-0.5)^2)",
                "sqrt(x+1)",
                "min(x,0.3)",
                "0",
                sawtooth,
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
