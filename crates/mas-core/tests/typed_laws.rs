//! Systems that are known only by their flux, against the built-in laws and against solutions worked out by hand.

mod common;

use std::f64::consts::TAU;

use common::{between, largest_difference, run, settings, totals};
use fastrand::Rng;
use mas_core::Mesh::{Adaptive, Uniform};
use mas_core::{Ends, Error, Method, Motion, Problem, Scheme, Simulation, Status, Update};

const WATER: &str = "vars=h,m&flux.h=m&flux.m=m^2/h+h^2/2";
const GAS: &str = "vars=rho,m,E&let.p=0.4(E-m^2/(2rho))&flux.rho=m&flux.m=m^2/rho+p&flux.E=(E+p)*m/rho";
const SOUND: &str = "vars=p,v&flux.p=4v&flux.v=p";
const MUSCL: &str = "scheme=muscl&update=conservative&cfl=0.9";
const SCHEMES: [&str; 9] =
    ["richtmyer", "maccormack", "ftcs", "lax-friedrichs", "rusanov", "hll", "muscl", "weno5", "leapfrog"];

fn finished(link: &str) -> Simulation {
    let run = run(link, Uniform);
    assert_eq!(run.state().status(), Some(Status::Finished), "{link}: {:?}", run.state().failure());
    run
}

/// The mean distance of a conserved variable from a function of x, on a uniform mesh.
fn distance(run: &Simulation, component: usize, truth: impl Fn(f64) -> f64) -> f64 {
    let values = run.state().conserved().nth(component).unwrap();
    run.state().x().into_iter().zip(values).map(|(x, u)| (u - truth(x)).abs()).sum::<f64>()
        / values.len() as f64
}

/// The order at which an error falls from 100 cells to 400, and the last of the two.
fn convergence(link: &str, error: impl Fn(&Simulation) -> f64) -> (f64, f64) {
    let [coarse, fine] = [100, 400].map(|cells| error(&finished(&format!("{link}&n={cells}"))));
    (0.5 * (coarse / fine).log2(), fine)
}

fn largest_gap(one: &Simulation, other: &Simulation) -> f64 {
    let components = one.state().conserved().zip(other.state().conserved());
    components.map(|(one, other)| largest_difference(one, other)).fold(0.0, f64::max)
}

#[test]
fn water_and_gas_typed_in_give_the_built_in_numbers() {
    let wave = "(1+sin(2pi x)/5)";
    for (typed, built_in) in [
        (format!("{WATER}&u0.h={wave}&u0.m={wave}/2"), format!("eq=shallow-water&g=1&h0={wave}&v0=0.5")),
        (format!("{WATER}&u0.h=x<0.5?2:1"), "eq=shallow-water&g=1&hl=2&hr=1".into()),
        (
            format!("{GAS}&u0.rho={wave}&u0.m={wave}&u0.E=3{wave}"),
            format!("eq=euler&rho0={wave}&v0=1&p0={wave}"),
        ),
        (format!("{GAS}&u0.rho=x<0.5?1:0.5&u0.E=x<0.5?2.5:1"), "eq=euler&rhor=0.5&pr=0.4".into()),
    ] {
        let method = "bc=periodic&scheme=richtmyer&n=301&dt=0.001&tend=0.4";
        let [typed, built_in] = [typed, built_in].map(|law| finished(&format!("{law}&{method}")));
        assert!(largest_gap(&typed, &built_in) < 1e-10, "{:?}", typed.problem());
    }
}

#[test]
fn water_and_gas_typed_in_converge_to_their_riemann_solutions() {
    // By the later times, a shock has left through an open end.
    for (typed, built_in, times) in [
        (format!("{WATER}&u0.h=x<0.5?3:1"), "eq=shallow-water&g=1&hl=3&hr=1", [0.2, 0.5]),
        (format!("{GAS}&u0.rho=x<0.5?1:0.125&u0.E=x<0.5?2.5:0.25"), "eq=euler", [0.2, 0.4]),
    ] {
        let built_in = Problem::new(&settings(built_in));
        let [(order, error), (_, after_leaving)] = times.map(|t| {
            let exact = built_in.exact(t).unwrap();
            convergence(&format!("{typed}&{MUSCL}&tend={t}"), |run| distance(run, 0, |x| exact.at(x)))
        });
        assert!(order > 0.75 && error < 3e-3 && after_leaving < 5e-3, "{typed}");
    }
}

#[test]
fn every_scheme_conserves_every_component_on_both_meshes() {
    for mut random in (0..54).map(Rng::with_seed) {
        let mut bump = |mean: f64| {
            let [size, place] = [between(&mut random, 0.02, 0.1), between(&mut random, 0.2, 0.8)];
            format!("{mean}+{size:.3}(sin(2pi x)+(x<{place:.3}))")
        };
        let laws = [
            format!("{WATER}&u0.h={}&u0.m={}", bump(1.0), bump(0.3)),
            format!("{GAS}&u0.rho={}&u0.m={}&u0.E={}", bump(1.0), bump(0.3), bump(3.0)),
            format!("vars=v,u&flux.v=-u&flux.u=(2+sin(2pi x))/v&u0.v={}&u0.u={}", bump(1.0), bump(0.0)),
        ];
        let scheme = SCHEMES[random.usize(..SCHEMES.len())];
        for (law, mesh) in laws.iter().flat_map(|law| [(law, Uniform), (law, Adaptive)]) {
            let link = format!("{law}&scheme={scheme}&bc=periodic&update=conservative&n=40&tend=0.05");
            let mut run = Simulation::new(&settings(&link), mesh);
            let before = totals(run.state());
            assert_eq!(run.run(), Status::Finished, "{link}");
            assert!(largest_difference(&before, &totals(run.state())) < 1e-13, "{link}");
        }
    }
}

/// The Mach number of air where a nozzle has this many times the area of its sonic throat.
fn mach_number(area: f64, is_supersonic: bool) -> f64 {
    let area_at = |mach: f64| ((5.0 + mach * mach) / 6.0).powi(3) / mach;
    let mut near = 1.0;
    let mut far = if is_supersonic { 10.0 } else { 0.01 };
    for _ in 0..50 {
        let middle = 0.5 * (near + far);
        *(if area_at(middle) < area { &mut near } else { &mut far }) = middle;
    }
    near
}

#[test]
fn a_choked_nozzle_settles_on_the_area_mach_relation() {
    let area = |x: f64| 1.0 + 2.2 * (x - 1.5).powi(2);
    let nozzle = format!("xmax=3&tend=25&let.A=1+2.2(x-1.5)^2&let.dA=4.4(x-1.5)&{MUSCL}");
    // The whole gas, with the area in its sources and two values given. And isentropic gas, with the area in its
    // variables and its flux, and one value given.
    let gas = format!(
        "{GAS}&rhs.rho=-dA/A*m&rhs.m=-dA/A*m^2/rho&rhs.E=-dA/A*(E+p)*m/rho\
         &u0.rho=1-0.3x&u0.m=0.6/A&u0.E=1.8-0.5x&left.rho=1&left.E=1.8"
    );
    let isentropic = "vars=r,q&let.p=(r/A)^1.4/1.4&flux.r=q&flux.q=q^2/r+A*p&rhs.q=dA*p&u0.r=A*(1-0.3x)&u0.q=0.6&left.r=5.95";
    for law in [&gas, isentropic] {
        let errors = [50, 100].map(|cells| {
            let run = finished(&format!("{nozzle}&{law}&n={cells}"));
            let fields = run.state().fields();
            let error = |(i, x): (usize, f64)| {
                let speeds =
                    run.problem().characteristic_speeds_at(x, &Vec::from_iter(fields.iter().map(|it| it[i])));
                let [slow, fast] = [speeds[0], speeds[speeds.len() - 1]];
                ((fast + slow) / (fast - slow) / mach_number(area(x), x > 1.5) - 1.0).abs()
            };
            run.state().x().into_iter().enumerate().map(error).sum::<f64>() / f64::from(cells)
        });
        assert!(errors[1] < 3e-3 && errors[1] < 0.4 * errors[0], "{law}: {errors:?}");
    }
}

#[test]
fn a_value_at_an_end_sends_in_its_wave_and_the_other_end_lets_it_out() {
    // A piston, in data that is 0. The impedance is 2, and so is the speed.
    let piston = |t: f64| if t > 0.0 { (TAU * t).sin().powi(3) } else { 0.0 };
    let at_right = format!("{SOUND}&u0.p=0&right.v=-sin(2pi t)^3&tend=0.8&{MUSCL}");
    let (order, error) =
        convergence(&at_right, |run| distance(run, 0, |x| 2.0 * piston(0.8 - 0.5 * (1.0 - x))));
    assert!(order > 1.7 && error < 5e-4, "{order}, {error}");
    for scheme in ["richtmyer", "maccormack", "muscl", "weno5"] {
        let run = finished(&format!("{SOUND}&u0.p=0&left.v=sin(2pi t)^3&tend=0.8&scheme={scheme}"));
        let error = distance(&run, 0, |x| 2.0 * piston(0.8 - 0.5 * x));
        assert!(error < 0.02, "{scheme}: {error}");
        assert!((run.state().fields()[1][0] - piston(0.8)).abs() < 1e-12);
    }
}

#[test]
fn given_values_act_only_as_far_as_characteristics_come_in() {
    let fast_stream = format!("{WATER}&u0.h=1&u0.m=3&tend=1&n=50&{MUSCL}");
    let at_outflow = finished(&format!("{fast_stream}&right.h=1.2"));
    assert!(distance(&at_outflow, 0, |_| 1.0) < 1e-14);
    let at_inflow = finished(&format!("{fast_stream}&left.h=1.2&left.m=4"));
    assert!(distance(&at_inflow, 0, |_| 1.2) + distance(&at_inflow, 1, |_| 4.0) < 1e-9);
    // Of p = 1 and v = 0 outside, only the half that travels right comes in.
    let too_many = finished(&format!("{SOUND}&u0.p=0&left.p=1&left.v=0&tend=1&n=50&{MUSCL}"));
    assert!(distance(&too_many, 0, |_| 0.5) + distance(&too_many, 1, |_| 0.25) < 1e-9);
}

#[test]
fn a_strong_value_at_an_end_makes_a_bore_or_chokes_the_outflow() {
    let still = format!("{WATER}&u0.h=1&tend=0.3&{MUSCL}");
    let at_left = |run: &Simulation| Vec::from_iter(run.state().conserved().map(|values| values[0]));
    // Behind a bore of depth 2, the jump conditions give the discharge √3.
    let bore = at_left(&finished(&format!("{still}&left.h=2")));
    assert!(largest_difference(&bore, &[2.0, 3.0_f64.sqrt()]) < 2e-3, "{bore:?}");
    // No depth outside draws more than a dam that breaks onto a dry bed.
    for value in ["left.h=0.1", "left.m=-1"] {
        let choked = at_left(&finished(&format!("{still}&{value}")));
        assert!(largest_difference(&choked, &[4.0 / 9.0, -8.0 / 27.0]) < 0.01, "{value}: {choked:?}");
    }
}

#[test]
fn muscl_gets_through_a_near_vacuum_in_gas() {
    // Test 2 in chapter 4 of Toro's book, whose lines would make the pressure negative.
    let run = finished(&format!("{GAS}&u0.rho=1&u0.m=x<0.5?-2:2&u0.E=3&tend=0.15&{MUSCL}"));
    let exact = Problem::new(&settings("eq=euler&vl=-2&pl=0.4&rhor=1&vr=2&pr=0.4")).exact(0.15).unwrap();
    assert!(distance(&run, 0, |x| exact.at(x)) < 0.01);
}

#[test]
fn sources_in_all_variables_and_in_x_and_t_converge_at_second_order() {
    // These sources make p = sin(2πx)·cos t and v = t a solution.
    let link = format!(
        "{SOUND}&u0.p=sin(2pi x)&rhs.p=-sin(2pi x)*sin(v)&rhs.v=1+2pi*cos(2pi x)*cos(t)+p-sin(2pi x)*cos(t)\
         &bc=periodic&tend=0.7"
    );
    for method in ["scheme=richtmyer", MUSCL] {
        let (order, error) = convergence(&format!("{link}&{method}"), |run| {
            distance(run, 0, |x| (TAU * x).sin() * 0.7_f64.cos()) + distance(run, 1, |_| 0.7)
        });
        assert!(order > 1.8 && error < 3e-4, "{method}: {order}, {error}");
    }
}

#[test]
fn a_stiff_source_relaxes_to_its_scalar_law() {
    // Jin and Xin's relaxation of Burgers' equation.
    let law = "vars=u,v&flux.u=v&flux.v=2u&rhs.v=(u^2/2-v)/1e-4&u0.u=x<0.3?1:0&u0.v=x<0.3?0.5:0";
    let run = finished(&format!("{law}&tend=0.6&n=100&{MUSCL}"));
    assert!(distance(&run, 0, |x| f64::from(x < 0.6)) < 0.02);
}

#[test]
fn only_a_linear_system_with_all_its_eigenvectors_has_an_exact_solution() {
    let exact = |law: &str| Problem::new(&settings(&format!("vars=a,b,c&{law}&u0.a=x<0.5?1:0"))).exact(0.1);
    let split =
        exact("flux.a=(2b+1)/2&flux.b=a&flux.c=c-a/3").map(|exact| [0.3, 0.5, 0.7].map(|x| exact.at(x)));
    assert_eq!(split, None, "the speed 1 is double, and has one eigenvector");
    let split = exact("flux.a=(2b+1)/2&flux.b=a&flux.c=c").unwrap();
    assert!(largest_difference(&[0.3, 0.5, 0.7].map(|x| split.at(x)), &[1.0, 0.5, 0.0]) < 1e-6);
    for flux in ["b+a*b/9", "b+(a>0.5)", "b*(1+x)", "b+abs(a)"] {
        assert!(exact(&format!("flux.a={flux}&flux.b=a&flux.c=0")).is_none(), "{flux}");
    }
}

#[test]
fn a_run_that_ceases_to_be_hyperbolic_keeps_its_last_good_state() {
    // The speeds are ±√v, and the source takes v to 0 at x = 0.25 when t = 0.5.
    let link = "vars=v,u&flux.v=-u/1e6&flux.u=-v^2/2&u0.v=1&rhs.v=-1-sin(2pi x)&bc=periodic&tend=1&dt=0.001";
    for mesh in [Uniform, Adaptive] {
        let run = run(&format!("{link}&n=100"), mesh);
        let state = run.state();
        let Some(Error::NotHyperbolic { at, .. }) = state.failure() else { panic!("{:?}", state.failure()) };
        assert_eq!(state.status(), Some(Status::BlewUp));
        assert!((at - 0.25).abs() < 0.03 && (0.49..=0.501).contains(&state.t()), "{at}, {}", state.t());
        assert!(state.u().iter().all(|&v| v > -1e-9));
    }
}

#[test]
fn closures_give_the_numbers_of_formulas() {
    let typed = "vars=h,m&flux.h=m&flux.m=m^2/h+(1+x/4)*h^2/2&rhs.m=-m*t&left.m=t/4&u0.h=1+x/8&xmin=1&xmax=3";
    let typed = finished(&format!("{typed}&tend=1&n=100&{MUSCL}"));
    let problem =
        Problem::system_in_x(["h", "m"], |[h, m], x| [m, m * m / h + (1.0 + x / 4.0) * h * h / 2.0])
            .on(1.0..3.0)
            .source(|[_, m], _, t| [0.0, -m * t])
            .left(1, |t| t / 4.0)
            .starting_from(|x| [1.0 + x / 8.0, 0.0])
            .unwrap();
    let method = Method::paper(Scheme::Muscl).mesh(Uniform).update(Update::Conservative).cfl(0.9).cells(100);
    let mut by_closures = Simulation::of(&problem, method, 1.0).unwrap();
    assert_eq!(by_closures.run(), Status::Finished);
    assert!(largest_gap(&typed, &by_closures) < 1e-6, "{}", largest_gap(&typed, &by_closures));
    assert_eq!(problem.variables(), ["h", "m"]);
}

#[test]
fn what_cannot_be_run_is_refused_with_its_cause() {
    let water = || Problem::system(["h", "m"], |[h, m]| [m, m * m / h + 0.5 * h * h]);
    let at_rest = |_| [1.0, 0.0];
    let dips = water().on(0.0..2.0).starting_from(|x| [if x > 1.5 { -1.0 } else { 1.0 }, 0.0]);
    assert!(matches!(dips, Err(Error::NotHyperbolic { at, .. }) if (at - 1.5).abs() < 0.01));
    let dries = water().starting_from(|x| [(x - 0.3).abs(), 1.0]);
    assert!(matches!(dries, Err(Error::NoWaveSpeed { at, .. }) if (at - 0.3).abs() < 1e-6), "{dries:?}");
    assert_eq!(water().ends(Ends::Wall).starting_from(at_rest).err(), Some(Error::NoVelocity));
    let on_ring = water().ends(Ends::Periodic).left(0, |_| 1.0).starting_from(at_rest);
    assert_eq!(on_ring.err(), Some(Error::EndValueOnRing));
    assert!(matches!(water().right(2, |_| 1.0).starting_from(at_rest), Err(Error::OutOfRange { .. })));

    let problem = water().starting_from(at_rest).unwrap();
    for scheme in [Scheme::Godunov, Scheme::Roe] {
        assert_eq!(Simulation::of(&problem, Method::paper(scheme), 1.0).err(), Some(Error::NoRiemannSolver));
    }
    assert_eq!(Method::fitted().motion_in_effect(&problem), Motion::None);
}
