//! Leaks, to the byte. In a browser a small one could hide in the heap's spare room.

use allocation_counter::measure;
use mas_core::Settings;
use mas_plot::{CHARTS, Figure, chart};
use mas_session::{Scheduler, Session, Turn, page};

const LINKS: [&str; 8] = [
    "tab=theory",
    "scheme=ftcs&tab=step&time=9",
    "flux=u^3&tab=settings",
    "init=sine&cfl=x",
    "tab=mesh",
    "tab=waves&preset=fitted&init=box&bc=periodic",
    "scheme.2=godunov&tab=convergence",
    "eq=euler",
];

/// Opens each link, and draws all its charts at the end time and at an earlier one.
fn tour(lab: &mut Scheduler) {
    let clock = &|| 0.0;
    for link in LINKS {
        lab.open(&format!("n=20&tend=0.1&{link}"), true, clock).unwrap();
        for time in [0.1, 0.05] {
            lab.seek(time, clock).unwrap();
            lab.catch_up(1.0, clock);
            assert_eq!(lab.session.time, time, "{link}");
            while lab.wants(Turn::Input) {
                lab.next(Turn::Input, 0.0, clock);
            }
            page::findings(&lab.session);
            for chart in CHARTS.iter().filter_map(|(name, _)| chart(name, &lab.session)) {
                Figure::new(chart, &lab.session, link).svg();
            }
        }
    }
}

#[test]
fn changes_of_settings_leave_nothing_behind() {
    let mut lab = Scheduler::new(Session::new(Settings::default()));
    assert!(measure(|| tour(&mut lab)).bytes_current > 0);
    for _ in 0..3 {
        assert_eq!(measure(|| tour(&mut lab)).bytes_current, 0);
    }
}
