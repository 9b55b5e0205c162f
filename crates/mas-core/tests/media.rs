//! Laws that vary in x: Transport's speed, a flux in u and x, and layers for sound.

mod common;

use std::f64::consts::PI;

use common::{between, largest_difference, run, settings};
use fastrand::Rng;
use mas_core::{Error, Mesh, Method, Problem, Scheme, Settings, Simulation, Status};

const BOTH_MESHES: [Mesh; 2] = [Mesh::Uniform, Mesh::Adaptive];
const UPDATES: [&str; 2] = ["interpolate", "conservative"];

fn finished(link: &str, mesh: Mesh) -> Simulation {
    let run = run(link, mesh);
    assert_eq!(run.state().status(), Some(Status::Finished), "{link} on {mesh:?}");
    run
}

/// The order that the L1 errors at 200 and 400 cells show.
fn order(link: &str, error: impl Fn(&Simulation) -> f64) -> f64 {
    let [coarse, fine] = [200, 400].map(|n| error(&finished(&format!("{link}&n={n}"), Mesh::Uniform)));
    (coarse / fine).log2()
}

fn l1_error(run: &Simulation) -> f64 {
    run.errors().unwrap().l1
}

/// The value nearest to `x`.
fn value_at(run: &Simulation, x: f64) -> f64 {
    run.state().u()[run.state().x().partition_point(|&place| place < x)]
}

fn assert_exact_is(link: &str, t: f64, tolerance: f64, closed_form: impl Fn(f64) -> f64) {
    let problem = Problem::new(&settings(link));
    let exact = problem.exact(t).unwrap();
    let (start, end) = problem.domain();
    for i in 0..=997 {
        let x = start + (end - start) * f64::from(i) / 997.0;
        assert!((exact.at(x) - closed_form(x)).abs() < tolerance, "{link} at {x}: {}", exact.at(x));
    }
}

#[test]
fn characteristics_of_a_varying_speed_agree_with_closed_forms() {
    assert_exact_is("eq=transport&ax=x&xmin=-2&xmax=3&u0=sin(x)", 0.7, 1e-10, |x| {
        (x * (-0.7_f64).exp()).sin()
    });

    let logistic_foot = |x: f64| x / (x + (1.0 - x) * 2.0_f64.exp());
    assert_exact_is("eq=transport&ax=x(1-x)&u0=x", 2.0, 1e-6, logistic_foot);

    // One turn takes ∫dx/(2 + sin x) = 2π/√3.
    let turns = "eq=transport&ax=2+sin(x)&xmax=2pi&bc=periodic&u0=cos(x)";
    assert_exact_is(turns, 3.0 * 2.0 * PI / 3.0_f64.sqrt(), 1e-9, f64::cos);

    // What came in at the time τ has reached x = eᵗ⁻ᵗᵃᵘ − 1.
    let inflow = "eq=transport&ax=1+x&xmax=2&u0=0&left=t&tend=0.8";
    assert_exact_is(inflow, 0.8, 1e-10, |x| (0.8 - x.ln_1p()).max(0.0));

    let leftwards = "eq=transport&ax=x<0.5?-2:-1&u0=x";
    let foot = |x: f64| if x + 0.4 < 0.5 { x + 0.4 } else { (0.2 + x.max(0.25 + 0.5 * x)).min(1.0) };
    assert_exact_is(leftwards, 0.2, 1e-10, foot);
}

#[test]
fn a_varying_speed_carries_jumps_and_makes_one_where_paths_meet() {
    let shocks = |link: &str| Problem::new(&settings(link)).exact(0.4).unwrap().shocks();
    let [(x, left, right)] = shocks("eq=transport&ax=x<0.5?1:0.25&x0=0.3")[..] else { panic!() };
    assert!((x - 0.55).abs() < 1e-12 && (left, right) == (1.0, 0.0));

    let [(x, left, right)] = shocks("eq=transport&ax=x<0.5?1:-1&u0=x")[..] else { panic!() };
    assert!(largest_difference(&[x, left, right], &[0.5, 0.1, 0.9]) < 1e-9);
}

#[test]
fn a_varying_speed_converges_at_the_order_of_each_scheme() {
    let problems = [
        "ax=1+sin(2pi*x)/2&bc=periodic&u0=sin(2pi*x)&tend=0.6",
        "ax=sin(2pi*x)&bc=periodic&u0=cos(2pi*x+1)&tend=0.15",
        "ax=1+x&xmax=2&u0=sin(2log(1+x))^3*exp(-9x^4)&left=-sin(2t)^3&tend=0.5",
    ];
    let schemes = [
        ("richtmyer", 2.0),
        ("maccormack", 2.0),
        ("muscl&limiter=none", 2.0),
        ("muscl", 2.0),
        ("weno5", 2.0),
        ("godunov", 1.0),
        ("rusanov", 1.0),
        ("hll", 1.0),
        ("advective", 1.0),
    ];
    for problem in problems {
        for (scheme, expected) in schemes {
            for update in UPDATES {
                let link =
                    format!("eq=transport&{problem}&scheme={scheme}&update={update}&mesh=uniform&cfl=0.5");
                let order = order(&link, l1_error);
                assert!(order > expected - 0.2, "{link}: {order}");
            }
        }
    }
}

#[test]
fn upwinding_a_varying_speed_is_the_textbook_loop_however_it_is_asked_for() {
    let mut u: Vec<f64> = (0..50).map(|i| (2.0 * PI * f64::from(i) / 50.0).sin()).collect();
    for _ in 0..20 {
        let speed = |i: usize| 1.5 + (2.0 * PI * i as f64 / 50.0).cos();
        u = (0..50).map(|i| u[i] - speed(i) * 0.25 * (u[i] - u[(i + 49) % 50])).collect();
    }
    let problem = "eq=transport&ax=1.5+cos(2pi*x)&bc=periodic&init=sine&n=50&dt=0.005&tend=0.1";
    let methods = [
        "scheme=godunov",
        "scheme=backward",
        "scheme=advective",
        "numflux=a*ul",
        "stencil=u(j)-a*dt/dx*(u(j)-u(j-1))",
    ];
    for method in methods {
        let run = finished(&format!("{problem}&{method}"), Mesh::Uniform);
        assert!(largest_difference(&run.state().u()[..50], &u) < 1e-13, "{method}");
    }
}

#[test]
fn a_constant_stays_under_any_speed_and_monotone_schemes_keep_the_range() {
    for speed in ["x<0.5?1:-1", "x<0.5?-1:3", "sin(6pi*x)", "x<0.3?0:2"] {
        for (mesh, update) in BOTH_MESHES.into_iter().flat_map(|mesh| UPDATES.map(|update| (mesh, update))) {
            let problem = format!("eq=transport&ax={speed}&update={update}&n=60&tend=0.1");
            for scheme in ["richtmyer", "maccormack", "muscl", "weno5", "lax-friedrichs"] {
                let run = finished(&format!("{problem}&u0=3&scheme={scheme}"), mesh);
                assert!(run.state().u().iter().all(|u| (u - 3.0).abs() < 1e-12), "{problem} {scheme}");
            }
            for scheme in ["godunov", "rusanov", "lax-friedrichs"] {
                let run = finished(&format!("{problem}&init=box&scheme={scheme}&cfl=0.9"), mesh);
                assert!(
                    run.state().u().iter().all(|u| (-1e-12..1.0 + 1e-12).contains(u)),
                    "{problem} {scheme}"
                );
            }
        }
    }
}

#[test]
fn a_flux_in_x_converges_at_second_order() {
    // Under uₜ + (x·u)ₓ = 0 the data is stretched by eᵗ, and falls by as much.
    let stretched = "flux=x*u&xmin=-4&xmax=4&u0=exp(-4x^2)&exact=exp(-t-4x^2*exp(-2t))&tend=0.5";
    // A steady flow of Burgers' equation through a medium: k·u² is constant.
    let steady = "flux=(2+sin(2pi*x))*u^2/2&bc=periodic&u0=(2+sin(2pi*x))^-0.5&exact=(2+sin(2pi*x))^-0.5";
    for problem in [stretched, steady] {
        for scheme in ["richtmyer", "maccormack", "muscl", "weno5"] {
            for update in UPDATES {
                let link = format!("{problem}&scheme={scheme}&update={update}&cfl=0.5");
                let order = order(&link, l1_error);
                // A difference of f between nodes keeps the steady flow to rounding.
                let is_exact = l1_error(&finished(&link, Mesh::Uniform)) < 1e-13;
                assert!(order > 1.8 || is_exact, "{link}: {order}");
            }
        }
    }
}

#[test]
fn a_narrowing_road_gives_the_queue_that_its_capacity_implies() {
    let mut random = Rng::with_seed(23);
    for case in 0..12 {
        // f = u(1 − u/w) carries at most w/4. The wide part has w = 1, and brings more than the narrow one takes.
        let narrow = between(&mut random, 0.3, 0.8);
        let place = between(&mut random, 0.6, 0.8);
        let free = 0.5 * (1.0 - (1.0 - narrow).sqrt());
        let queue = 1.0 - free;
        let arriving = between(&mut random, free + 0.1, 0.5);
        let tail_speed = 1.0 - arriving - queue;
        let end_time = 0.3 / -tail_speed;

        let road = format!("flux=u(1-u/(x<{place}?1:{narrow}))&u0=x<{place}?{arriving}:0&tend={end_time}");
        let scheme = ["godunov", "muscl", "rusanov", "hll"][case % 4];
        for (mesh, update) in [(Mesh::Uniform, "interpolate"), (Mesh::Adaptive, "conservative")] {
            let link = format!("{road}&scheme={scheme}&update={update}&estimator=blend&cap=5&cfl=0.8");
            let run = finished(&link, mesh);
            assert!((value_at(&run, place - 0.15) - queue).abs() < 0.01, "{link}");
            assert!((value_at(&run, place - 0.27) - queue).abs() < 0.02, "{link}");
            assert!((value_at(&run, place - 0.33) - arriving).abs() < 0.02, "{link}");
        }
    }
}

#[test]
fn a_medium_makes_waves_where_the_data_has_none() {
    // Every characteristic of this data stands still. The slower half takes f = 1/8, which the queue must match.
    let run = finished("flux=(x<0.5?1:0.5)*u(1-u)&u0=0.5&scheme=godunov&cfl=0.9&tend=0.8", Mesh::Uniform);
    assert!((value_at(&run, 0.4) - (0.5 + 0.125_f64.sqrt())).abs() < 1e-6);

    // To first order in t, u = −t·fₓ.
    let run = finished("flux=u^2/2+sin(2pi*x)&u0=0&bc=periodic&tend=0.02", Mesh::Uniform);
    assert!((value_at(&run, 0.0) + 0.04 * PI).abs() < 2e-3);
}

#[test]
fn a_flux_in_x_keeps_its_mass() {
    let schemes =
        ["richtmyer", "maccormack", "godunov", "lax-friedrichs", "muscl", "weno5", "hll", "roe", "custom"];
    for flux in ["(1+x)*u(1-u)", "u^3/3*(x<0.37?1:0.6)"] {
        for scheme in schemes {
            for mesh in BOTH_MESHES {
                let data = "u0=0.3+sin(2pi*x)/5&bc=periodic&update=conservative&n=80&tend=0.1";
                let run = finished(&format!("flux={flux}&{data}&scheme={scheme}"), mesh);
                let widths = run.state().nodes().windows(2).map(|edges| edges[1] - edges[0]);
                let mass: f64 = widths.zip(run.state().u()).map(|(h, u)| h * u).sum();
                assert!((mass - 0.3).abs() < 1e-12, "{flux} {scheme} {mesh:?}: {mass}");
            }
        }
    }
}

#[test]
fn layers_keep_the_strain_and_the_momentum() {
    for scheme in Scheme::ALL.iter().filter(|scheme| scheme.takes_systems() && scheme.takes_adaptive_mesh()) {
        for (mesh, ends) in
            BOTH_MESHES.into_iter().flat_map(|mesh| ["periodic", "wall"].map(|ends| (mesh, ends)))
        {
            let layers = "eq=acoustics&bulk=x<0.613?1:4&density=x<0.613?2:0.5&p0=1+sin(2pi*x)&v0=x(1-x)";
            let link =
                format!("{layers}&bc={ends}&update=conservative&n=50&tend=0.05&scheme={}", scheme.name());
            let mut run = Simulation::new(&settings(&link), mesh);
            let totals = |run: &Simulation| {
                let total = |values: &[f64], [left, right]: [f64; 2]| -> f64 {
                    // The part of a cell in the first layer. On the uniform mesh its centre decides for all of it.
                    let overlap = |edges: &[f64]| match mesh {
                        Mesh::Uniform => f64::from(edges[0] + edges[1] < 2.0 * 0.613) * (edges[1] - edges[0]),
                        _ => (edges[1].min(0.613) - edges[0]).max(0.0),
                    };
                    let weight =
                        |edges: &[f64]| right * (edges[1] - edges[0]) + (left - right) * overlap(edges);
                    run.state().nodes().windows(2).zip(values).map(|(edges, u)| weight(edges) * u).sum()
                };
                let fields = run.state().fields();
                [total(&fields[0], [1.0, 0.25]), total(&fields[1], [2.0, 0.5])]
            };
            let before = totals(&run);
            assert_eq!(run.run(), Status::Finished, "{link}");
            // A wall pushes back.
            let kept = if ends == "wall" { 1 } else { 2 };
            assert!(largest_difference(&totals(&run)[..kept], &before[..kept]) < 1e-12, "{link} {mesh:?}");
            assert!(run.mass_error().abs() < 1e-12, "{link} {mesh:?}");
        }
    }
}

#[test]
fn sound_crosses_from_air_to_water_wherever_the_interface_lies() {
    for (place, update) in
        [0.5, 0.5013, 0.5025].into_iter().flat_map(|place| UPDATES.map(|update| (place, update)))
    {
        let layers = format!("eq=acoustics&bulk=x<{place}?1.4e5:2.2e9&density=x<{place}?1.2:1000");
        let link = format!("{layers}&p0=exp(-400(x-0.25)^2)&tend=0.001&scheme=muscl&cfl=0.9&update={update}");
        let run = finished(&link, Mesh::Uniform);
        assert!(l1_error(&run) < 0.02 && run.mass_error().abs() < 1e-18, "{link}: {}", l1_error(&run));
    }
}

#[test]
fn sound_in_a_graded_medium_converges_at_second_order() {
    // With an impedance of 1 everywhere nothing is reflected, and a wave keeps its shape in ∫dx/c = log(1 + x).
    let pulse = |t: &str| format!("exp(-200(log(1+x)-0.4-{t})^2)");
    let data = format!("p0={0}&v0={0}&exact={1}", pulse("0"), pulse("t"));
    for scheme in ["richtmyer", "maccormack", "muscl&limiter=none", "weno5"] {
        for update in UPDATES {
            let medium = "eq=acoustics&bulk=1+x&density=1/(1+x)&xmax=2&tend=0.25&cfl=0.8";
            let order = order(&format!("{medium}&{data}&scheme={scheme}&update={update}"), l1_error);
            assert!(order > 1.85, "{scheme} {update}: {order}");
        }
    }
}

#[test]
fn a_source_viscosity_and_end_values_act_in_a_medium_too() {
    // u = sin(x − t) is made to solve each of these.
    let common =
        "xmax=2&u0=sin(x)&exact=sin(x-t)&left=-sin(t)&right=sin(2-t)&nu=0.05&scheme=muscl&limiter=none";
    let laws = ["eq=transport&ax=1+x&rhs=x*cos(x-t)+sin(x-t)/20", "flux=(1+x)*u&rhs=x*cos(x-t)+1.05sin(x-t)"];
    for law in laws {
        for update in UPDATES {
            let error = l1_error(&finished(&format!("{law}&{common}&update={update}"), Mesh::Uniform));
            assert!(error < 1e-4, "{law} {update}: {error}");
        }
    }
}

#[test]
fn a_flux_in_x_has_its_values_at_the_left_end() {
    let problem = Problem::new(&settings("flux=x*u^2&xmin=2&xmax=3"));
    assert_eq!((problem.flux(3.0), problem.speed(3.0)), (18.0, 12.0));
    assert_eq!(problem.characteristic_speeds_at(2.5, &[3.0]), [15.0]);
    assert!(problem.varies_in_x());
}

#[test]
fn a_definition_in_x_alone_is_still_a_flux_in_u() {
    assert_eq!(settings("flux=f(x)=x^2/2"), settings("flux=u^2/2"));
    assert!(Problem::new(&settings("flux=f(u,x)=x*u")).varies_in_x());
    assert!(Problem::new(&settings("flux=rho(1-rho/w)&let.w=1+x")).varies_in_x());
}

#[test]
fn what_a_medium_cannot_take_is_refused_with_the_cause() {
    let cases = [
        ("eq=transport&ax=1/(x-0.25)", "the speed is not finite at x = 0.25"),
        ("flux=u*log(x-0.5)", "is not finite at x = "),
        ("eq=transport&a=2x", "goes under ax"),
        ("flux=x^2/2", "needs u as well"),
        ("flux=x*floor(2u)", "the flux jumps at u = "),
        ("flux=x*u&scheme=beam-warming", "does not vary in x"),
        ("eq=transport&ax=x&scheme=crank-nicolson", "does not vary in x"),
        ("flux=x*u&stencil=u(j)-dt/dx*(f(u(j))-f(u(j-1)))", "does not vary in x"),
    ];
    for (link, cause) in cases {
        let warnings = Settings::from_link(link).unwrap().warnings;
        assert!(warnings.iter().any(|warning| warning.message.contains(cause)), "{link}: {warnings:?}");
    }

    let problem = Problem::transport(|x| x).starting_from(|x| x).unwrap();
    let refusal = Simulation::of(&problem, Method::paper(Scheme::EngquistOsher), 1.0).err();
    assert_eq!(refusal, Some(Error::UniformLawScheme));
    let with_slope = |factor: f64| {
        Problem::scalar_in_x(|u, x| (1.0 + x) * u * u, move |u, x| factor * (1.0 + x) * u)
            .starting_from(|x| x)
    };
    assert!(with_slope(2.0).is_ok());
    assert!(matches!(with_slope(1.0), Err(Error::WrongDerivative { .. })));
    assert!(Problem::layered_acoustics(|x| x - 0.5, |_| 1.0).starting_from(|_| [0.0; 2]).is_err());
}

#[test]
fn a_typed_system_at_rest_in_a_medium_takes_steps_that_suit_the_waves_to_come() {
    let method = "scheme=muscl&update=conservative&n=100&tend=0.5&bc=periodic";
    for level in [0.0, 0.001] {
        let scalar = finished(&format!("flux=u^2/2+sin(2pi*x)&u0={level}&{method}"), Mesh::Uniform);
        let link = format!("vars=a;b&flux.a=a^2/2+sin(2pi*x)&flux.b=b^2/2&u0.a={level}&{method}");
        let system = finished(&link, Mesh::Uniform);
        let distance = scalar.problem().distance(scalar.state(), system.state());
        assert!(distance < 0.02, "{level}: {distance}");
    }
}
