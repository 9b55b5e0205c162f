//! Checks of loops for shallow water over a bed that are written out here.

use std::f64::consts::TAU;

use mas_check::{Check, Column, Snapshot, Status};
use mas_core::Settings;

const CELLS: usize = 40;
const RATIO: f64 = 0.4;
const EXERCISE: &str = "eq=shallow-water&bed=0.2sin(2pi*x)&h0=1+0.1cos(2pi*x)&bc=periodic&n=40&dt=0.01&tend=0.2\
                        &mesh=uniform&update=conservative";

/// The depth and the discharge.
type State = [f64; 2];

fn rusanov(left: State, right: State) -> State {
    let flux = |[h, q]: State| [q, q * q / h + 0.5 * h * h];
    let speed = |[h, q]: State| (q / h).abs() + h.sqrt();
    let fastest = speed(left).max(speed(right));
    [0, 1].map(|k| 0.5 * (flux(left)[k] + flux(right)[k] - fastest * (right[k] - left[k])))
}

/// The status of twenty steps, each of which gets a cell with its two neighbours, and their beds.
fn status(method: &str, step: impl Fn([State; 3], [f64; 3]) -> State) -> Status {
    let angle = |i: usize| TAU * (i as f64 + 0.5) / CELLS as f64;
    let mut states: Vec<State> = (0..CELLS).map(|i| [1.0 + 0.1 * angle(i).cos(), 0.0]).collect();
    for _ in 0..20 {
        let around = (0..CELLS).map(|i| [i + CELLS - 1, i, i + 1].map(|j| j % CELLS));
        states =
            around.map(|cells| step(cells.map(|i| states[i]), cells.map(|i| 0.2 * angle(i).sin()))).collect();
    }
    let depths =
        Column { values: states.iter().map(|state| state[0]).collect(), tolerances: vec![5e-9; CELLS] };
    let settings = Settings::from_link(&format!("{EXERCISE}&{method}")).unwrap().settings;
    let mut check =
        Check::new(&settings, vec![Snapshot { t: None, x: None, fields: vec![("h".into(), depths)] }]);
    while check.work(usize::MAX) {}
    check.report().unwrap().status
}

/// With this factor on the source.
fn plain_step(factor: f64) -> impl Fn([State; 3], [f64; 3]) -> State {
    move |[left, own, right], bed| {
        let source = [0.0, -factor * own[0] * 0.5 * (bed[2] - bed[0])];
        [0, 1].map(|k| own[k] - RATIO * (rusanov(own, right)[k] - rusanov(left, own)[k] - source[k]))
    }
}

#[test]
fn a_plain_source_is_recognised_and_a_missing_one_is_not() {
    assert_eq!(status("scheme=rusanov", plain_step(1.0)), Status::Agrees);
    assert_ne!(status("scheme=rusanov", plain_step(0.0)), Status::Agrees);
}

#[test]
fn the_hydrostatic_reconstruction_is_recognised() {
    let step = |[left, own, right]: [State; 3], bed: [f64; 3]| {
        let cut = |[h, q]: State, from: f64, to: f64| {
            let depth = h - (to - from).max(0.0);
            [depth, q * depth / h]
        };
        let [own_left, own_right] = [bed[0], bed[2]].map(|beside| cut(own, bed[1], beside));
        let incoming = rusanov(cut(left, bed[0], bed[1]), own_left);
        let outgoing = rusanov(own_right, cut(right, bed[2], bed[1]));
        let source = [0.0, 0.5 * (own_right[0].powi(2) - own_left[0].powi(2))];
        [0, 1].map(|k| own[k] - RATIO * (outgoing[k] - incoming[k] - source[k]))
    };
    assert_eq!(status("scheme=muscl&phi=0&riemann=rusanov", step), Status::Agrees);
}
