//! Each preset, against the claims that its lesson makes in www/views/lessons.html.

mod common;

use common::{l1, largest_difference, run, settings};
use mas_core::Mesh::{Adaptive, Uniform};
use mas_core::WaveKind::{Fan, Shock};
use mas_core::settings::Preset;
use mas_core::{Mesh, Settings, Simulation, Status};

fn peak(link: &str, mesh: Mesh) -> f64 {
    run(link, mesh).state().max_tv()
}

fn status(link: &str, mesh: Mesh) -> Status {
    run(link, mesh).state().status().unwrap()
}

fn assert_tamed(link: &str) {
    assert!(peak(link, Uniform) > 2.0 && peak(link, Adaptive) < 1.05, "{link}");
}

#[test]
fn every_preset_has_a_lesson_and_a_test() {
    // The page lists the example systems itself, and typed_links.rs tests them.
    for preset in Preset::ALL[1..].iter().filter(|preset| !preset.is_example_system()) {
        assert!(
            include_str!("../../../www/views/lessons.html").contains(&format!("<article id=\"{preset}\""))
        );
        assert!(
            include_str!("lessons.rs").contains(&format!("fn {}()", preset.name().replace('-', "_"))),
            "{preset}"
        );
    }
}

#[test]
fn find_the_slip() {
    let (_, rest) = include_str!("../../../www/views/lessons.html").split_once("data-sample=\"").unwrap();
    let sample: Vec<f64> = rest.split('"').next().unwrap().split(' ').map(|u| u.parse().unwrap()).collect();
    let gives_sample = |more: &str, steps: u64| {
        let run = run(&format!("preset=find-the-slip{more}"), Uniform);
        assert_eq!(run.state().steps(), steps);
        sample.iter().zip(run.state().u()).all(|(given, u)| (given - u).abs() < 1e-6)
    };
    assert!(!gives_sample("", 40) && gives_sample("&tend=0.5125", 41));
}

#[test]
fn why_unstable() {
    let highest = |more: &str| {
        let run = run(&format!("preset=why-unstable{more}"), Uniform);
        run.state().u().iter().copied().fold(0.0, f64::max)
    };
    // The bump starts with height 1.
    assert!(highest("") > highest("&cfl=0.1") && highest("&cfl=0.1") > highest("&stepper=rk3"));
    assert!(highest("") > 1.1 && highest("&stepper=rk3") <= 1.0);
    let peak_under_rk3 =
        |cfl: f64| peak(&format!("preset=why-unstable&stepper=rk3&tend=20&cfl={cfl}"), Uniform);
    assert!(peak_under_rk3(1.72) < 5.0 && peak_under_rk3(1.8) > 100.0);
}

#[test]
fn trail_or_lead() {
    // Behind the jump u is 1 and ahead of it 0, so wiggles that trail overshoot, and those that lead undershoot.
    let wiggles = |more: &str| {
        let run = run(&format!("preset=trail-or-lead{more}"), Uniform);
        let u = run.state().u().iter().copied();
        (u.clone().fold(1.0, f64::max) - 1.0, -u.fold(0.0, f64::min))
    };
    for trailing in ["", "&scheme=beam-warming&cfl=1.6"] {
        let (behind, ahead) = wiggles(trailing);
        assert!(behind > 0.05 && ahead < 1e-9, "{trailing}");
    }
    let (behind, ahead) = wiggles("&scheme=beam-warming");
    assert!(behind < 1e-9 && ahead > 0.05);
}

#[test]
fn tame_it() {
    for flux in ["f(ur)", "2f(ur)-f(ul)"] {
        let link = format!("preset=tame-it&mesh=both&numflux={flux}");
        assert_eq!((status(&link, Uniform), status(&link, Adaptive)), (Status::BlewUp, Status::Finished));
        assert_tamed(&link);
    }
    // With twice the flux the jump goes twice as far, and so is off by 0.1 at t = 0.1.
    let doubled = Settings::from_link("preset=tame-it&mesh=both&numflux=2f(ul)&tend=0.1").unwrap().settings;
    let mut run = Simulation::new(&doubled, Adaptive);
    run.run();
    assert!(run.state().max_tv() < 1.05 && (run.l1_error().unwrap() - 0.1).abs() < 0.01);
}

#[test]
fn ringing() {
    let [coarse, fine] = ["", "&n=800"].map(|more| run(&format!("preset=ringing{more}"), Uniform));
    let highest = |run: &Simulation| run.state().u().iter().copied().fold(0.0, f64::max);
    assert!(coarse.state().tv() > 1.5 && fine.state().tv() > coarse.state().tv());
    assert!(highest(&fine) >= highest(&coarse));
}

#[test]
fn burgers_richtmyer() {
    let link = "preset=burgers-richtmyer";
    assert_tamed(link);
    let adaptive = run(link, Adaptive);
    assert!(adaptive.state().steps() > 30 * run(link, Uniform).state().steps());
    assert!(adaptive.state().nodes().iter().filter(|&x| (x - 0.65).abs() < 0.05).count() > 60);
}

#[test]
fn coarse() {
    let mut run = Simulation::new(&settings("preset=coarse"), Adaptive);
    let steps = [(); 4].map(|()| run.traced_step().unwrap());
    let extremes = steps.each_ref().map(|step| step.remesh.as_ref().unwrap().extremes.len());
    assert_eq!(extremes, [0, 1, 2, 3]);
    assert!(steps[3].updated.tv() < steps[3].before.tv() && steps[3].after.tv() > steps[3].updated.tv());
}

#[test]
fn transport_richtmyer() {
    assert_tamed("preset=transport-richtmyer");
    assert!(l1("preset=transport-richtmyer", Adaptive) > 3.0 * l1("preset=burgers-richtmyer", Adaptive));
}

#[test]
fn transport_maccormack() {
    assert_tamed("preset=transport-maccormack");
    let [ours, other] =
        ["preset=transport-maccormack", "preset=transport-richtmyer"].map(|link| run(link, Uniform));
    assert!(largest_difference(ours.state().u(), other.state().u()) < 1e-12);
}

#[test]
fn burgers_ftcs() {
    assert_tamed("preset=burgers-ftcs");
    assert_eq!(status("preset=burgers-ftcs", Uniform), Status::BlewUp);
    assert_eq!(status("preset=burgers-ftcs&cfl=0.1", Uniform), Status::Finished);
    assert_eq!(status("preset=burgers-ftcs&cfl=0.1&tend=2", Uniform), Status::BlewUp);
}

#[test]
fn no_rule() {
    let (off, on) = ("preset=no-rule", "preset=no-rule&rule=squeeze");
    assert!(peak(off, Adaptive) > 1.2 && peak(on, Adaptive) - 1.0 < 0.5 * (peak(off, Adaptive) - 1.0));
    assert!(l1(on, Adaptive) > 5.0 * l1(off, Adaptive));
    assert!(run(on, Adaptive).mass_error() < -0.01);
}

#[test]
fn as_printed() {
    let collapsed = run("preset=as-printed", Adaptive);
    assert_eq!(collapsed.state().status(), Some(Status::MeshCollapsed));
    assert!(collapsed.state().steps() <= 20 && collapsed.state().t() < 1e-3);
    assert_tamed("preset=as-printed&pw=0.15");
}

#[test]
fn diffusion() {
    let [upwind, second, muscl] =
        ["godunov", "richtmyer", "muscl"].map(|name| format!("preset=diffusion&scheme={name}"));
    assert!(
        peak(&upwind, Uniform) < 2.0 + 1e-12
            && peak(&muscl, Uniform) < 2.0 + 1e-12
            && peak(&second, Uniform) > 3.0
    );
    assert!(l1(&muscl, Uniform) < l1(&second, Uniform) && l1(&second, Uniform) < l1(&upwind, Uniform));
}

#[test]
fn too_fast() {
    assert!(peak("preset=too-fast", Uniform) > 100.0);
    assert!(run("preset=too-fast&cfl=1", Uniform).state().u().iter().all(|u| u.min(1.0 - u).abs() < 1e-9));
}

#[test]
fn drift() {
    let [drifting, cured] =
        ["", "&update=conservative"].map(|more| run(&format!("preset=drift{more}"), Adaptive));
    assert!(
        drifting.l1_error().unwrap() > 0.02 && drifting.mass_error() < -0.02 && drifting.state().tv() < 1.05
    );
    assert!(cured.l1_error().unwrap() < 1e-3);
    assert!(
        cured.state().max_tv() > drifting.state().max_tv()
            && cured.state().steps() > drifting.state().steps()
    );
}

#[test]
fn rarefaction() {
    assert!(run("preset=rarefaction", Uniform).state().u().iter().all(|u| u.abs() == 1.0));
    assert!(l1("preset=rarefaction&scheme=godunov", Uniform) < 0.02);
}

#[test]
fn steepening() {
    let at = |t: f64| run(&format!("preset=steepening&tend={t}"), Adaptive);
    let shocks = |t: f64| at(t).problem().exact(t).unwrap().shocks().len();
    assert_eq!((shocks(0.158), shocks(0.16)), (0, 1));
    assert!(at(0.24).state().tv() > 3.98 && at(0.3).state().tv() < 3.9);
    assert!(at(0.3).state().nodes().iter().filter(|&x| (x - 0.5).abs() < 0.01).count() > 20);
}

#[test]
fn traffic_light() {
    let green = run("preset=traffic-light", Uniform);
    assert!(green.l1_error().unwrap() < 0.01 && (green.state().u()[70] - 0.75).abs() < 0.02);
    let queue = run("preset=traffic-light&ul=0.4&ur=1", Uniform);
    assert_eq!(queue.state().u().iter().position(|&u| u > 0.7), Some(76), "x = 0.5 − 0.4·0.3");
}

#[test]
fn smooth() {
    let [uniform, adaptive] = [Uniform, Adaptive].map(|mesh| run("preset=smooth", mesh));
    assert!(adaptive.state().tv() < 1.8 && (uniform.state().tv() - 2.0).abs() < 0.01);
    assert!(adaptive.l1_error().unwrap() > 10.0 * uniform.l1_error().unwrap());
    assert!(adaptive.state().steps() > uniform.state().steps());
}

#[test]
fn sharp() {
    let [coarse, fine] = [3200, 6400].map(|n| l1(&format!("preset=sharp&n={n}"), Uniform));
    assert!(fine > l1("preset=sharp", Adaptive) && (coarse / fine - 2.0).abs() < 0.2);
    assert!(peak("preset=sharp", Adaptive) < 1.01);
}

#[test]
fn fitted() {
    assert!(l1("preset=fitted", Adaptive) < 1e-13);
    let sine = "preset=fitted&u0=sin(2pi x)-0.5&bc=periodic&tend=0.4";
    for (mesh, cells, wanted) in [(Adaptive, 200, 2.0), (Uniform, 1600, 1.0)] {
        let [coarse, fine] = [cells, 4 * cells].map(|n| l1(&format!("{sine}&n={n}"), mesh));
        let order = (coarse / fine).log2() / 2.0;
        assert!((order - wanted).abs() < 0.25, "{order}");
    }
}

#[test]
fn limiters() {
    let runs = ["minmod", "mc", "superbee", "none"]
        .map(|name| run(&format!("preset=limiters&limiter={name}"), Uniform));
    let [minmod, mc, superbee, unlimited] = &runs;
    assert!(
        runs[..3].iter().all(|run| run.state().max_tv() < 4.0 + 1e-12) && unlimited.state().max_tv() > 4.3
    );
    let start = |run: &Simulation, node: usize| run.problem().initial(node as f64 / 100.0);
    let box_error =
        |run: &Simulation| (0..50).map(|i| (run.state().u()[i] - start(run, i)).abs()).sum::<f64>();
    assert!(box_error(superbee) < box_error(mc) && box_error(mc) < box_error(minmod));

    // Within 0.02 of its top, exp(−150x²) falls by 6%.
    let fall = |run: &Simulation| 1.0 - run.state().u()[68].min(run.state().u()[72]) / run.state().u()[70];
    assert!(fall(superbee) < 0.01 && fall(superbee) < fall(mc));
}

#[test]
fn wrong_speed() {
    for n in [10, 100, 800] {
        let stuck = run(&format!("preset=wrong-speed&n={n}"), Uniform);
        assert_eq!(stuck.state().u(), [vec![1.0; n / 2], vec![0.0; n / 2]].concat());
        assert!((stuck.l1_error().unwrap() - 0.15).abs() < 0.3 / n as f64);
    }
    let moving = run("preset=wrong-speed&scheme=godunov", Uniform);
    assert_eq!(moving.state().u().iter().position(|&u| u < 0.5), Some(65), "x = 0.5 + 0.3/2");
}

#[test]
fn entropy_fix() {
    let middle = |more: &str, n: usize| {
        let run = run(&format!("preset=entropy-fix&n={n}{more}"), Uniform);
        (run.state().u()[n / 2 - 1], run.state().u()[n / 2])
    };
    for n in [100, 800] {
        let ((left, right), fixed) = (middle("", n), middle("&scheme=rusanov", n));
        assert!(left == -0.5 && (right - 0.5).abs() < 0.01);
        assert!(fixed.1 - fixed.0 < 8.0 / n as f64, "{fixed:?}");
    }
    let [roe, godunov] =
        ["roe", "godunov"].map(|name| run(&format!("preset=entropy-fix&ul=0.2&scheme={name}"), Uniform));
    assert_eq!(roe.state().u(), godunov.state().u());
}

#[test]
fn viscosity() {
    let distance = |keys: &str, limit: fn(f64) -> f64| {
        let run = run(&format!("preset=viscosity&{keys}"), Uniform);
        let gaps = run.state().u().iter().zip(0..).map(|(u, i)| u - limit((f64::from(i) + 0.5) / 400.0));
        gaps.map(f64::abs).sum::<f64>() / 400.0
    };
    let mut last = f64::INFINITY;
    for nu in [0.01, 0.005, 0.001] {
        // The front (1 − tanh((x − 0.6)/4ν))/2 is 4ν·ln 2 from the shock.
        let to_shock = distance(&format!("nu={nu}"), |x| f64::from(x < 0.6));
        assert!((to_shock / (4.0 * nu * std::f64::consts::LN_2) - 1.0).abs() < 0.1, "{nu}: {to_shock}");
        let to_fan = distance(&format!("nu={nu}&ul=0&ur=1"), |x| ((x - 0.3) / 0.6).clamp(0.0, 1.0));
        assert!(to_fan < 0.7 * last);
        last = to_fan;
    }
    assert!(last < 0.01);
}

#[test]
fn breaking() {
    let first_meeting = 1.0 / std::f64::consts::TAU;
    for (keys, t) in [("", first_meeting), ("&init=formula&u0=2sin(2pi*x)", 0.5 * first_meeting)] {
        let run = run(&format!("preset=breaking{keys}"), Uniform);
        let shocks = |t: f64| run.problem().exact(t).unwrap().shocks().len();
        assert_eq!([shocks(0.99 * t), shocks(1.01 * t), shocks(0.4)], [0, 1, 1], "{keys}");
    }
}

/// The largest size of the pressure in each half of the domain, with its sign.
fn pulses(link: &str) -> [f64; 2] {
    let finished = run(link, Uniform);
    let (left, right) = finished.state().u().split_at(finished.state().u().len() / 2);
    [left, right].map(|half| half.iter().copied().max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap())
}

#[test]
fn sound_splits() {
    for (velocity, heights) in [("0*", [0.5, 0.5]), ("", [0.0, 1.0]), ("-", [1.0, 0.0])] {
        let found = pulses(&format!("preset=sound-splits&v0={velocity}exp(-200(x-0.5)^2)"));
        assert!(largest_difference(&found, &heights) < 0.01, "{velocity}: {found:?}");
    }
    let problem = run("preset=sound-splits", Uniform).problem().clone();
    assert_eq!(problem.characteristic_speeds(&[]), [-1.0, 1.0]);
}

#[test]
fn echo() {
    assert!(largest_difference(&pulses("preset=echo"), &[1.0 / 3.0, 4.0 / 3.0]) < 0.01);
    assert!(largest_difference(&pulses("preset=echo&bulk=x<0.5?1:0.25"), &[0.0, 1.0]) < 0.02);
    // With K = 1, each wave's energy is ∫p² dx.
    let finished = run("preset=echo", Uniform);
    let energies =
        finished.state().u().chunks(400).map(|half| half.iter().map(|p| p * p / 800.0).sum::<f64>());
    let at_first = (std::f64::consts::PI / 400.0).sqrt();
    let shares = Vec::from_iter(energies.map(|energy| energy / at_first));
    assert!(largest_difference(&shares, &[1.0 / 9.0, 8.0 / 9.0]) < 0.01, "{shares:?}");
}

#[test]
fn dam_break() {
    let [wet, dry] = ["", "&hr=0&tend=0.1"].map(|keys| run(&format!("preset=dam-break{keys}"), Uniform));
    let ([fan, shock], [alone]) = (&wet.problem().waves()[..], &dry.problem().waves()[..]) else { panic!() };
    assert_eq!([fan.kind, shock.kind, alone.kind], [Fan, Shock, Fan]);
    assert!(fan.speeds.0 < 0.0 && 0.0 < shock.speeds.0 && shock.speeds.0 < alone.speeds.1);
    assert!([wet, dry].iter().all(|run| run.state().status() == Some(Status::Finished)));
}

#[test]
fn phase_plane() {
    let solved = |velocities: &str| {
        let run = run(&format!("preset=phase-plane{velocities}"), Uniform);
        assert_eq!(run.state().status(), Some(Status::Finished));
        let kinds: Vec<_> = run.problem().waves().iter().map(|wave| wave.kind).collect();
        let has_middle_state = !run.problem().riemann_curves().unwrap().middle.is_empty();
        (kinds, has_middle_state)
    };
    assert_eq!(solved(""), (vec![Fan, Shock], true));
    assert_eq!(solved("&vl=1.5&vr=-1.5"), (vec![Shock, Shock], true));
    assert_eq!(solved("&vl=-1.5&vr=1.5"), (vec![Fan, Fan], true));
    assert_eq!(solved("&vl=-2.99&vr=2.99"), (vec![Fan, Fan], true));
    assert_eq!(solved("&vl=-3.01&vr=3.01"), (vec![Fan, Fan], false));
    assert_eq!(solved("&vl=-3.5&vr=3.5"), (vec![Fan, Fan], false));

    let dry = run("preset=phase-plane&vl=-3.5&vr=3.5", Uniform).problem().clone();
    let [left, right] = dry.waves()[..] else { panic!() };
    assert_eq!([left.speeds.1, right.speeds.0], [-3.5 + 4.0, 3.5 - 2.0]);
    assert_eq!(dry.exact(0.2).unwrap().at(0.2), 0.0);
}

#[test]
fn lake_at_rest() {
    let disturbance = |keys: &str| {
        let run = run(&format!("preset=lake-at-rest&{keys}"), Uniform);
        assert_eq!(run.state().status(), Some(Status::Finished), "{keys}");
        run.problem().disturbance(run.state()).unwrap()
    };
    let spikes = [50, 200, 800].map(|cells| disturbance(&format!("n={cells}")).surface);
    assert!(spikes.iter().all(|spike| (0.12..0.14).contains(spike)), "{spikes:?}");
    let [coarse, fine] =
        [50, 200].map(|n| run(&format!("preset=lake-at-rest&n={n}"), Uniform).errors().unwrap().l1);
    assert!(fine < 0.3 * coarse);
    let island = "h0=max(0,0.4-0.6(0.4<x<0.6))";
    assert!(run(&format!("preset=lake-at-rest&scheme=muscl&{island}"), Uniform).state().u().contains(&0.0));
    for keys in ["n=10", "n=50", "n=333", island] {
        let still = disturbance(&format!("scheme=muscl&{keys}"));
        assert!(still.is_at_rest && still.surface < 1e-14 && still.speed < 1e-13, "{keys}: {still:?}");
    }
}

#[test]
fn sod() {
    let [uniform, adaptive] = [Uniform, Adaptive].map(|mesh| run("preset=sod", mesh));
    assert!(uniform.state().tv() > 1.5 && (adaptive.state().tv() / 0.875 - 1.0).abs() < 0.05);
    let jumps = |variable| uniform.problem().exact_field(0.2, variable).unwrap().shocks().len();
    assert_eq!([0, 1, 2].map(jumps), [2, 1, 1]);
}

#[test]
fn shu_osher() {
    let [own, minmod, fine] =
        ["", "&limiter=minmod", "&n=1600"].map(|keys| run(&format!("preset=shu-osher{keys}"), Uniform));
    let error = |run: &Simulation| run.problem().distance(run.state(), fine.state());
    assert!(minmod.state().tv() < own.state().tv() && error(&minmod) > 1.2 * error(&own));
    assert!(fine.state().tv() > 2.0 * fine.initial_tv());
}

#[test]
fn blast_waves() {
    assert_eq!(status("preset=blast-waves", Uniform), Status::Finished);
    let failure = run("preset=blast-waves&scheme=richtmyer", Uniform).state().failure().unwrap();
    assert!(failure.to_string().contains("density is negative at x = 0.1"), "{failure}");
}
