//! Shallow water over a bed, against answers that are known without the solver: rest, mass and Bernoulli's law.

mod common;

use common::{between, run, schemes_for, settings};
use fastrand::Rng;
use mas_core::Mesh::{self, Adaptive, Uniform};
use mas_core::{Ends, Error, Method, Motion, Problem, Scheme, Settings, Simulation, Status};

/// A bed between 0 and 1 on a seeded domain, with seeded gravity and ends.
struct Basin {
    keys: String,
    bed: String,
    /// x as a fraction of the domain.
    s: String,
    length: f64,
}

impl Basin {
    fn new(random: &mut Rng) -> Self {
        let mut draw = |low: f64, high: f64| (100.0 * between(random, low, high)).round() / 100.0;
        let start = draw(-5.0, 5.0);
        let length = draw(0.5, 30.0);
        let gravity = draw(0.2, 10.0);
        let [a, b, waves] = [draw(0.15, 0.45), draw(0.55, 0.85), draw(3.0, 25.0)];
        let s = format!("((x-({start}))/{length})");
        let beds = [
            format!("exp(-4*{waves}*({s}-{a})^2)"),
            format!("0.5+0.5sin({waves}*{s}+{b})"),
            format!("({a}<{s}<{b})"),
            format!("{s}<{a}?{s}:{s}<{b}?1-{s}^2:0.1"),
            format!("max(0,1-30({s}-{b})^2)"),
            s.clone(),
        ];
        let ends = random.choice(["open", "periodic", "wall"]).unwrap();
        let bed = random.choice(beds).unwrap();
        let end_time = 1.5 * length / gravity.sqrt();
        let keys = format!(
            "eq=shallow-water&g={gravity}&xmin={start}&xmax={}&bc={ends}&tend={end_time}&bed={bed}&n={}",
            start + length,
            random.u8(20..90)
        );
        Self { keys, bed, s, length }
    }
}

fn balanced_method(random: &mut Rng) -> String {
    let schemes = [
        "godunov&cfl=0.9",
        "godunov&stepper=rk3&cfl=0.9",
        "muscl&cfl=0.9",
        "muscl&cfl=0.9&limiter=superbee",
        "muscl&cfl=0.5&limiter=none",
        "muscl&cfl=0.5&phi=max(0,min(1,r))",
        "muscl&cfl=0.5&riemann=rusanov&stepper=rk3",
    ];
    let meshes =
        ["remap=minmod", "remap=mc&estimator=blend&smooth=4&preadapt=5", "estimator=arclength&smooth=8"];
    format!(
        "update=conservative&scheme={}&{}",
        random.choice(schemes).unwrap(),
        random.choice(meshes).unwrap()
    )
}

fn finished(link: &str, mesh: Mesh) -> Simulation {
    let run = run(link, mesh);
    assert_eq!(run.state().status(), Some(Status::Finished), "{link} {mesh:?}");
    run
}

/// The largest distance of a wet surface from `level`, or the largest discharge.
fn unrest(run: &Simulation, level: f64) -> f64 {
    let bed = run.problem().bed_under(run.state()).unwrap();
    let surfaces = run.state().u().iter().zip(bed).map(|(h, b)| h - (level - b).max(0.0));
    let discharges = run.state().conserved().nth(1).unwrap().iter().copied();
    surfaces.chain(discharges).map(f64::abs).fold(0.0, f64::max)
}

fn mass(run: &Simulation) -> f64 {
    run.state().nodes().windows(2).zip(run.state().u()).map(|(x, h)| (x[1] - x[0]) * h).sum()
}

#[test]
fn a_lake_stays_at_rest_on_both_meshes() {
    let mut worst: f64 = 0.0;
    for mut random in (0..60).map(Rng::with_seed) {
        let Basin { keys, bed, .. } = Basin::new(&mut random);
        let level = random.choice([1.01, 1.3, 2.0]).unwrap();
        let link = format!("{keys}&h0={level}-({bed})&{}", balanced_method(&mut random));
        for mesh in [Uniform, Adaptive] {
            let run = finished(&link, mesh);
            worst = worst.max(unrest(&run, level));
            assert!(unrest(&run, level) < 1e-12, "{link} {mesh:?}: {:e}", unrest(&run, level));
            assert!(run.problem().disturbance(run.state()).unwrap().is_at_rest, "{link}");
            assert_eq!(run.state().max_tv(), 0.0, "{link}");
        }
    }
    println!("a lake is out by {worst:.1e} at most");
}

#[test]
fn a_lake_stays_at_rest_beside_dry_land() {
    let mut worst: f64 = 0.0;
    for mut random in (200..300).map(Rng::with_seed) {
        let Basin { keys, bed, .. } = Basin::new(&mut random);
        let level = between(&mut random, 0.2, 0.7);
        let link = format!("{keys}&h0=max(0,{level}-({bed}))&{}", balanced_method(&mut random));
        let run = finished(&link, Uniform);
        worst = worst.max(unrest(&run, level));
        assert!(unrest(&run, level) < 1e-12, "{link}: {:e}", unrest(&run, level));
        assert!(run.problem().disturbance(run.state()).unwrap().is_at_rest, "{link}");
    }
    println!("a lake with shores is out by {worst:.1e} at most");
}

/// A wave draws the nodes, so the mesh moves over water that the wave has yet to reach.
#[test]
fn a_moving_mesh_leaves_the_water_ahead_of_a_wave_at_rest() {
    let bed = "x<0.7?0.3+0.2sin(30x):0.8";
    for scheme in ["godunov", "muscl"] {
        let link = format!(
            "eq=shallow-water&bed={bed}&h0=1-({bed})+0.1(x<0.05)&scheme={scheme}&update=conservative&cfl=0.9&n=400\
             &estimator=arclength&weight=1&smooth=8&tend=0.05"
        );
        let run = finished(&link, Adaptive);
        let state = run.state();
        let first_ahead = state.x().partition_point(|&x| x < 0.6);
        assert!(first_ahead > 250, "the mesh has hardly moved: {first_ahead}");
        let bed = run.problem().bed_under(state).unwrap();
        assert!((first_ahead..400).all(|i| (state.u()[i] + bed[i] - 1.0).abs() < 1e-12), "{scheme}");
    }
}

#[test]
fn floods_keep_their_mass_and_no_depth_is_negative() {
    let mut worst: f64 = 0.0;
    for mut random in (500..560).map(Rng::with_seed) {
        let Basin { keys, bed, s, length } = Basin::new(&mut random);
        let depths = [
            format!("({s}<0.3)*(1.2-({bed}))"),
            format!("max(0,0.6-({bed})+0.3sin(7{s}))"),
            format!("1.1-({bed})+0.5({s}>0.6)"),
            format!("0.3(0.4<{s}<0.6)"),
        ];
        let link = format!("{keys}&h0={}&{}", random.choice(depths).unwrap(), balanced_method(&mut random));
        for mesh in [Uniform, Adaptive] {
            let mut run = Simulation::new(&settings(&link), mesh).with_max_steps(3000);
            let before = mass(&run);
            while run.step().is_none() {}
            let status = run.state().status().unwrap();
            let has_ended_well =
                status == Status::Finished || (mesh == Adaptive && status == Status::StepLimit);
            assert!(has_ended_well, "{link} {mesh:?}: {status:?} {:?}", run.state().failure());
            let lost = if link.contains("bc=open") { run.mass_error() } else { mass(&run) - before };
            worst = worst.max(lost.abs() / length);
            assert!(lost.abs() < 1e-12 * length, "{link} {mesh:?}: {lost:e}");
        }
    }
    println!("the mean depth is out by {worst:.1e} at most");
}

#[test]
fn a_dam_on_a_dry_slope_starts_with_its_own_mass() {
    let link = "eq=shallow-water&bed=0.1x&hl=1&hr=0&x0=0.3333&update=conservative&n=20";
    assert!((mass(&Simulation::new(&settings(link), Uniform)) - 0.3333).abs() < 1e-12);
}

/// The root of a function that changes its sign between the two bounds.
fn root([mut from, mut to]: [f64; 2], function: impl Fn(f64) -> f64) -> f64 {
    let is_negative = function(from) < 0.0;
    for _ in 0..70 {
        let middle = 0.5 * (from + to);
        *(if (function(middle) < 0.0) == is_negative { &mut from } else { &mut to }) = middle;
    }
    from
}

const BUMP: &str = "0.2exp(-100(x-0.5)^2)";

/// The mean error of the depth against steady flow over that bump, with g = 1: h + b + q²/(2h²) = `head`.
/// The flow is supercritical from `crest` on.
fn bernoulli_error(run: &Simulation, discharge: f64, head: f64, crest: f64) -> f64 {
    let critical = libm::cbrt(discharge * discharge);
    let error = |(x, h): (f64, &f64)| {
        let bed = 0.2 * libm::exp(-100.0 * (x - 0.5) * (x - 0.5));
        let far = if x < crest { 10.0 } else { 1e-3 };
        let depth = root([far, critical], |h| h + bed + 0.5 * (discharge / h).powi(2) - head);
        (h - depth).abs()
    };
    let depths = run.state().u();
    run.state().x().into_iter().zip(depths).map(error).sum::<f64>() / depths.len() as f64
}

/// The errors on 50, 100 and 200 cells of flow that starts level, with one discharge.
fn steady_errors(
    keys: &str,
    mesh: Mesh,
    [level, discharge]: [f64; 2],
    error: impl Fn(&Simulation) -> f64,
) -> [f64; 3] {
    let data = format!("eq=shallow-water&bed={BUMP}&h0={level}-{BUMP}&v0={discharge}/({level}-{BUMP})");
    let errors =
        [50, 100, 200].map(|cells| error(&finished(&format!("{data}&cfl=0.8&{keys}&n={cells}"), mesh)));
    println!("{keys} {mesh:?}: {:.2e}, {:.2e}, {:.2e}", errors[0], errors[1], errors[2]);
    errors
}

fn order([coarse, _, fine]: [f64; 3]) -> f64 {
    0.5 * libm::log2(coarse / fine)
}

#[test]
fn subcritical_flow_over_a_bump_converges_to_bernoullis() {
    let error = |run: &Simulation| bernoulli_error(run, 0.3, 1.0 + 0.5 * 0.09, f64::INFINITY);
    for (method, mesh, least_order) in [
        ("scheme=godunov&update=conservative", Uniform, 0.9),
        ("scheme=muscl&update=conservative", Uniform, 1.9),
        ("scheme=muscl&update=conservative&stepper=rk3", Uniform, 1.9),
        ("scheme=muscl&update=conservative&remap=mc&estimator=arclength&weight=1&smooth=8", Adaptive, 1.8),
        ("scheme=richtmyer", Uniform, 1.9),
        ("scheme=maccormack", Uniform, 1.9),
        ("scheme=weno5", Uniform, 1.9),
        ("scheme=godunov", Uniform, 0.8),
    ] {
        let errors = steady_errors(&format!("{method}&tend=6"), mesh, [1.0, 0.3], error);
        assert!(order(errors) > least_order, "{method}: {errors:?}");
    }
}

#[test]
fn transcritical_flow_over_a_bump_converges_to_bernoullis() {
    // The crest chokes the flow, and a bore runs upstream. Behind that the head is the least that passes the crest.
    let [level, inflow] = [0.3, 0.2];
    let discharge = |h: f64| h * (inflow / level - (h - level) * (0.5 * (h + level) / (h * level)).sqrt());
    let head = |h: f64| h + 0.5 * (discharge(h) / h).powi(2);
    let upstream = root([0.4, 0.6], |h| head(h) - 0.2 - 1.5 * libm::cbrt(discharge(h).powi(2)));
    let error = |run: &Simulation| bernoulli_error(run, discharge(upstream), head(upstream), 0.5);
    for (scheme, least_order) in [("godunov", 0.85), ("muscl", 1.8)] {
        let keys = format!("scheme={scheme}&update=conservative&tend=12");
        let errors = steady_errors(&keys, Uniform, [level, inflow], error);
        assert!(order(errors) > least_order, "{scheme}: {errors:?}");
    }
}

/// Thacker's solution: in a parabolic bowl, a plane surface rocks to and fro with its shores.
#[test]
fn water_rocks_in_a_bowl() {
    let bowl = "eq=shallow-water&xmin=-2&xmax=2&bed=x^2/2&h0=max(0,(1-(x-0.5)^2)/2)&tend=pi\
                &exact=max(0,(1-(x-0.5cos(t))^2)/2)&scheme=muscl&update=conservative&cfl=0.8";
    for (mesh, keys) in [(Uniform, ""), (Adaptive, "&remap=mc&estimator=arclength&smooth=8")] {
        let errors =
            [50, 100, 200].map(|n| finished(&format!("{bowl}{keys}&n={n}"), mesh).errors().unwrap().l1);
        println!("the bowl, {mesh:?}: {errors:?}");
        assert!(order(errors) > 1.0 && errors[2] < 0.01, "{mesh:?}: {errors:?}");
    }
}

#[test]
fn other_methods_stir_a_lake_less_on_finer_meshes() {
    let lake = format!("eq=shallow-water&bed={BUMP}&h0=1-{BUMP}&tend=0.1");
    for &scheme in schemes_for(&lake).filter(|&&scheme| scheme != Scheme::Custom) {
        for update in ["interpolate", "conservative"] {
            let link = format!("{lake}&scheme={}&update={update}", scheme.name());
            if settings(&link).method(Uniform).is_well_balanced() {
                continue;
            }
            let [coarse, fine] = [100, 400].map(|n| finished(&format!("{link}&n={n}"), Uniform));
            assert!(!fine.problem().disturbance(fine.state()).unwrap().is_at_rest, "{link}");
            assert!(unrest(&fine, 1.0) < 0.6 * unrest(&coarse, 1.0), "{link}");
        }
    }
}

#[test]
fn only_still_level_water_is_its_own_exact_solution() {
    let is_known =
        |keys: &str| Problem::new(&settings(&format!("eq=shallow-water&{keys}"))).exact(0.1).is_some();
    assert!(is_known("bed=x&h0=2-x") && is_known("bed=x&h0=max(0,0.5-x)"));
    assert!(is_known("bed=(0.4<x<0.6)&h0=x<=0.4?0.8:x<0.6?0:0.3"), "two pools");
    for keys in
        ["bed=x", "bed=x&hl=1", "bed=x&h0=2-x&vl=0.1", "bed=x&h0=(x<0.3)*(0.5-x)", "bed=x&h0=2-0.999999x"]
    {
        assert!(!is_known(keys), "{keys}");
    }
}

#[test]
fn a_flat_bed_changes_nothing() {
    for scheme in ["godunov", "muscl", "richtmyer"] {
        let link = format!("eq=shallow-water&scheme={scheme}&update=conservative&n=50");
        let [bare, bedded] = ["", "&bed=-2"].map(|bed| finished(&format!("{link}{bed}"), Uniform));
        assert!(common::largest_difference(bare.state().u(), bedded.state().u()) < 1e-12, "{scheme}");
    }
}

#[test]
fn closures_pose_the_same_problem() {
    let link = "eq=shallow-water&g=2&xmax=4&bc=wall&bed=x/8&h0=1+(x<1)&scheme=muscl&update=conservative&n=40";
    let draft = Problem::shallow_water(2.0).on(0.0..4.0).ends(Ends::Wall).bed(|x| x / 8.0);
    let problem = draft.starting_from(|x| [1.0 + f64::from(x < 1.0), 0.0]).unwrap();
    let mut typed = Simulation::of(&problem, settings(link).method(Adaptive), 0.2).unwrap();
    typed.run();
    assert_eq!(typed.state(), finished(link, Adaptive).state());
    assert_eq!(Method::fitted().motion_in_effect(&problem), Motion::None);

    let under_sound = Problem::acoustics(1.0, 1.0).bed(|x| x).starting_from(|_| [1.0, 0.0]);
    assert_eq!(under_sound.unwrap_err(), Error::BedWithoutWater);
    let refusal = Settings::from_link("eq=shallow-water&bed=1/(x-0.5)").unwrap().warnings;
    assert!(format!("{refusal:?}").contains("the bed is not finite at x = 0.5"), "{refusal:?}");
}
