//! Loops that are written out here for sound, a typed system and a varying speed.

use mas_check::{Check, Column, Report, Snapshot, Status};
use mas_core::Settings;

const CELLS: usize = 40;
const STEPS: usize = 16;
const DT: f64 = 0.01;
const DX: f64 = 1.0 / CELLS as f64;

fn centre(cell: usize) -> f64 {
    (cell as f64 + 0.5) * DX
}

fn pulse(x: f64) -> f64 {
    (-50.0 * (x - 0.4).powi(2)).exp()
}

/// Takes all the steps on cells with one ghost at each end. `update` gets a cell's index and its stencil.
fn stepped<const N: usize>(
    data: impl Fn(f64) -> [f64; N],
    ghosts: impl Fn(&[[f64; N]], f64) -> [[f64; N]; 2],
    update: impl Fn(usize, &[[f64; N]]) -> [f64; N],
) -> Vec<[f64; N]> {
    let mut cells: Vec<[f64; N]> = (0..CELLS).map(centre).map(data).collect();
    for step in 0..STEPS {
        let [left, right] = ghosts(&cells, step as f64 * DT);
        let padded = [&[left], &cells[..], &[right]].concat();
        cells = padded.windows(3).enumerate().map(|(cell, stencil)| update(cell, stencil)).collect();
    }
    cells
}

fn check<const N: usize>(link: &str, names: [&str; N], cells: &[[f64; N]]) -> Report {
    let opened =
        Settings::from_link(&format!("{link}&n={CELLS}&dt={DT}&tend={}", STEPS as f64 * DT)).unwrap();
    assert_eq!(opened.warnings, []);
    let column = |values: Vec<f64>| Column { tolerances: vec![5e-9; CELLS], values };
    let field = |k: usize| (names[k].into(), column(cells.iter().map(|state| state[k]).collect()));
    let x = Some(column((0..CELLS).map(centre).collect()));
    let mut check =
        Check::new(&opened.settings, vec![Snapshot { t: None, x, fields: (0..N).map(field).collect() }]);
    while check.work(usize::MAX) {}
    check.report().unwrap().clone()
}

/// Godunov's scheme in LeVeque's form with waves, between walls that multiply the velocity by `wall`.
fn sound(bulk: f64, density: fn(f64) -> f64, wall: f64) -> Vec<[f64; 2]> {
    let impedance = |cell: usize| (bulk * density(centre(cell))).sqrt();
    let ghosts = |cells: &[[f64; 2]], _| [cells[0], cells[CELLS - 1]].map(|[p, v]| [p, wall * v]);
    stepped(
        |x| [pulse(x), 0.0],
        ghosts,
        |cell, stencil| {
            let [[p_left, v_left], [p, v], [p_right, v_right]] = stencil.try_into().unwrap();
            let [z_left, z, z_right] = [cell.saturating_sub(1), cell, cell + 1].map(impedance);
            let from_left = (p - p_left + z_left * (v - v_left)) / (z_left + z);
            let from_right = (p - p_right + z_right * (v_right - v)) / (z + z_right);
            let courant = bulk / z * DT / DX;
            [p - courant * z * (from_left + from_right), v - courant * (from_left - from_right)]
        },
    )
}

#[test]
fn a_loop_for_sound_is_recognised_in_any_medium() {
    for (medium, density) in
        [("2", (|_| 2.0) as fn(f64) -> f64), ("x<0.5?2:5", |x| if x < 0.5 { 2.0 } else { 5.0 })]
    {
        let link =
            format!("eq=acoustics&bulk=8&density={medium}&p0=exp(-50(x-0.4)^2)&bc=wall&scheme=godunov");
        let report = |bulk, wall| check(&link, ["p", "v"], &sound(bulk, density, wall));
        assert_eq!(report(8.0, -1.0).status, Status::Agrees, "{medium}");
        let open = report(8.0, 1.0).message;
        assert!(open.contains("with no reflection at"), "{open}");
        let slow = report(5.0, -1.0);
        assert!(
            slow.status != Status::Agrees && !slow.message.contains("speed is right"),
            "{}",
            slow.message
        );
    }
}

#[test]
fn a_loop_for_a_typed_system_is_recognised_with_its_source_and_its_end() {
    let link = "eq=system&vars=p,w&flux.p=w&flux.w=p&u0.p=exp(-50(x-0.4)^2)&u0.w=0&rhs.w=x-2w\
                &left.w=sin(9t)&scheme=rusanov";
    let report = |strength: f64| {
        let ghosts = |cells: &[[f64; 2]], t: f64| [[cells[0][0], (9.0 * t).sin()], cells[CELLS - 1]];
        let cells = stepped(
            |x| [pulse(x), 0.0],
            ghosts,
            |cell, u| {
                let rusanov = |k: usize| {
                    let smoothing = u[0][k] - 2.0 * u[1][k] + u[2][k];
                    u[1][k] + 0.5 * DT / DX * (u[0][1 - k] - u[2][1 - k] + smoothing)
                };
                [rusanov(0), rusanov(1) + DT * strength * (centre(cell) - 2.0 * u[1][1])]
            },
        );
        check(link, ["p", "w"], &cells)
    };
    assert_eq!(report(1.0).status, Status::Agrees);
    let without = report(0.0).message;
    assert!(without.contains("without the right-hand side"), "{without}");
}

#[test]
fn upwinding_with_a_varying_speed_is_recognised() {
    let link = "eq=transport&ax=1.5+sin(2pi*x)/2&u0=exp(-50(x-0.4)^2)&bc=periodic&scheme=godunov";
    let report = |ripple: f64| {
        let cells = stepped(
            |x| [pulse(x)],
            |cells, _| [cells[CELLS - 1], cells[0]],
            |cell, u| {
                let speed = 1.5 + ripple * (std::f64::consts::TAU * centre(cell)).sin();
                [u[1][0] - speed * DT / DX * (u[1][0] - u[0][0])]
            },
        );
        check(link, ["u"], &cells)
    };
    assert_eq!(report(0.5).status, Status::Agrees);
    let wrong = report(0.3);
    assert!(wrong.status != Status::Agrees && !wrong.message.contains("Mass"), "{}", wrong.message);
}

#[test]
fn a_medium_wraps_round_with_periodic_ends() {
    let link = "flux=(0.5+x)*u&u0=1+x&bc=periodic&scheme=lax-friedrichs";
    let speed = |cell: usize| 0.5 + centre(cell % CELLS);
    let cells = stepped(
        |x| [1.0 + x],
        |cells, _| [cells[CELLS - 1], cells[0]],
        |cell, u| {
            let difference = speed(cell + 1) * u[2][0] - speed(cell + CELLS - 1) * u[0][0];
            [0.5 * (u[0][0] + u[2][0]) - 0.5 * DT / DX * difference]
        },
    );
    let report = check(link, ["u"], &cells);
    assert_eq!(report.status, Status::Agrees, "{}", report.message);
}

#[test]
fn upwinding_on_a_times_u_is_told_from_a_varying_speed() {
    let speed = |cell: usize| 1.0 + centre(cell);
    let cells = stepped(
        |x| [pulse(x)],
        |cells, _| [cells[0], cells[CELLS - 1]],
        |cell, u| [u[1][0] - DT / DX * (speed(cell) * u[1][0] - speed(cell.saturating_sub(1)) * u[0][0])],
    );
    let message = |law| check(&format!("{law}&u0=exp(-50(x-0.4)^2)&scheme=godunov"), ["u"], &cells).message;
    let advected = message("ax=1+x");
    assert!(advected.contains("for (a·u)ₓ in place of a·uₓ"), "{advected}");
    let conserved = message("flux=(1+x)*u");
    assert!(conserved.contains("right upwinding too"), "{conserved}");
}

#[test]
fn the_textbook_lax_friedrichs_in_layers_is_told_how_ours_differs() {
    let density = |cell: usize| if centre(cell) < 0.5 { 1.0 } else { 4.0 };
    let cells = stepped(
        |x| [pulse(x), 0.0],
        |cells, _| [cells[0], cells[CELLS - 1]],
        |cell, u| {
            let mean = |k: usize| 0.5 * (u[0][k] + u[2][k]);
            let change = |k: usize| 0.5 * DT / DX * (u[2][k] - u[0][k]);
            [mean(0) - change(1), mean(1) - change(0) / density(cell)]
        },
    );
    let link = "eq=acoustics&density=x<0.5?1:4&p0=exp(-50(x-0.4)^2)&scheme=lax-friedrichs";
    let message = check(link, ["p", "v"], &cells).message;
    assert!(message.contains("right codes differ too. Ours weights its diffusion"), "{message}");
}
