//! Each preset, against the claims that its lesson makes in www/views/lessons.html.

mod common;

use common::{l1, largest_difference, run, settings};
use mas_core::Mesh::{Adaptive, Uniform};
use mas_core::settings::Preset;
use mas_core::{Mesh, Simulation, Status};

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
    for preset in &Preset::ALL[1..] {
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
