//! The sentences of the Stability view, against what the runs do.

use mas_core::Settings;
use mas_session::{Session, page};

fn finished(link: &str) -> Session {
    let mut session = Session::new(Settings::default());
    session.open(link).unwrap();
    while session.work(1_000_000, true) {}
    session
}

fn said(session: &Session) -> String {
    format!("{:?}", page::findings(session))
}

#[test]
fn wiggles_are_on_the_side_that_the_view_names() {
    for (keys, trails) in [
        ("scheme=richtmyer&cfl=0.4", true),
        ("scheme=beam-warming&cfl=0.4", false),
        ("scheme=beam-warming&cfl=1.6", true),
        ("scheme=leapfrog&cfl=0.7", true),
        ("scheme=crank-nicolson&cfl=1.5", true),
    ] {
        for (a, x0) in [(1.0, 0.3), (-1.0, 0.7)] {
            let session = finished(&format!("preset=trail-or-lead&{keys}&a={a}&x0={x0}"));
            assert!(said(&session).contains(if trails { "trail behind" } else { "run ahead" }), "{keys}");
            let state = session.runs[0].head.state();
            let overshoot = |is_behind: bool| {
                let side = state
                    .x()
                    .into_iter()
                    .zip(state.u())
                    .filter(|(x, _)| (a * (x - x0 - 0.3 * a) < 0.0) == is_behind);
                side.map(|(_, u)| (u - 1.0).max(-u)).fold(0.0, f64::max)
            };
            assert!(overshoot(trails) > overshoot(!trails) + 0.05, "{keys}, a = {a}");
        }
    }
}

#[test]
fn what_is_called_unstable_grows_and_nothing_else_does() {
    for (keys, grows) in [
        ("", true),
        ("cfl=0.1", true),
        ("stepper=rk3", false),
        ("scheme=godunov", false),
        ("scheme=forward&tend=0.3", true),
    ] {
        let session = finished(&format!("preset=why-unstable&{keys}"));
        let run = &session.runs[0].head;
        assert_eq!(said(&session).contains("Unstable at this CFL"), grows, "{keys}");
        let energy = |u: &[f64]| u[1..].iter().map(|u| u * u).sum::<f64>();
        let initial: Vec<f64> = run.state().x().iter().map(|&x| run.problem().initial(x)).collect();
        assert_eq!(energy(run.state().u()) > energy(&initial), grows, "{keys}");
    }
}

#[test]
fn the_view_says_what_it_leaves_out() {
    for (link, words) in [
        ("scheme=muscl", "limiter is left out"),
        ("scheme=weno5", "ideal"),
        ("scheme=leapfrog", "second root"),
        ("scheme=godunov", "linearised at the data's fastest value, u = 1"),
        ("eq=transport&scheme=godunov&cfl=1", "is exact"),
        ("eq=euler", "for scalar laws"),
        ("eq=transport&a=0", "No wave"),
    ] {
        let text = said(&finished(&format!("{link}&n=20&tab=stability")));
        assert!(text.contains(words), "{link}: {text}");
    }
}
