//! Schemes and limiters on a uniform ring, against plain loops written from their formulas.

mod common;

use std::f64::consts::TAU;

use common::{l1, largest_difference, run, settings};
use mas_core::Mesh::{Adaptive, Uniform};
use mas_core::{Simulation, SlopeLimiter};

const N: usize = 50;
/// Δt/Δx.
const R: f64 = 0.3;

/// The values around one, by their offset.
type Near<'a> = &'a dyn Fn(isize) -> f64;
type FaceFlux<'a> = &'a dyn Fn(f64, f64) -> f64;

fn f(u: f64) -> f64 {
    0.5 * u * u
}

fn godunov(a: f64, b: f64) -> f64 {
    f(a.max(0.0)).max(f(b.min(0.0)))
}

fn each(u: &[f64], rule: impl Fn(Near) -> f64) -> Vec<f64> {
    (0..N).map(|i| rule(&|by| u[(i + N).wrapping_add_signed(by) % N])).collect()
}

/// One Euler step, from the flux to the right of a value.
fn conservative(u: &[f64], flux: impl Fn(Near) -> f64) -> Vec<f64> {
    each(u, |u| u(0) - R * (flux(u) - flux(&|by| u(by - 1))))
}

fn assert_loop(keys: &str, mean: f64, step: impl Fn(&[f64]) -> Vec<f64>) {
    let link = format!(
        "u0={mean}+sin(2pi x)/2+0.3(0.3<x<0.62)&bc=periodic&n={N}&dt={}&tend={}&{keys}",
        R / 50.0,
        R / 5.0
    );
    let mut u = Simulation::new(&settings(&link), Uniform).state().u()[..N].to_vec();
    for _ in 0..10 {
        u = step(&u);
    }
    assert!(largest_difference(&run(&link, Uniform).state().u()[..N], &u) < 1e-10, "{link}");
}

fn assert_both(keys: &str, mean: f64, step: impl Fn(&[f64]) -> Vec<f64>) {
    assert_loop(keys, mean, &step);
    assert_loop(&format!("{keys}&update=conservative"), mean, &step);
}

#[test]
fn first_order_schemes() {
    assert_both("scheme=backward", 0.1, |u| each(u, |u| u(0) - R * (f(u(0)) - f(u(-1)))));
    assert_both("scheme=forward", 0.1, |u| each(u, |u| u(0) - R * (f(u(1)) - f(u(0)))));
    assert_both("scheme=advective", 0.1, |u| {
        each(u, |u| u(0) - R * u(0) * if u(0) > 0.0 { u(0) - u(-1) } else { u(1) - u(0) })
    });
    let central = |u: Near, alpha: f64| 0.5 * (f(u(0)) + f(u(1)) - alpha * (u(1) - u(0)));
    assert_both("scheme=roe", 0.1, |u| conservative(u, |u| central(u, 0.5 * (u(0) + u(1)).abs())));
    assert_both("scheme=rusanov", 0.1, |u| conservative(u, |u| central(u, u(0).abs().max(u(1).abs()))));
    assert_both("scheme=lax-friedrichs", 0.1, |u| conservative(u, |u| central(u, 1.0 / R)));
}

#[test]
fn beam_warming() {
    for (mean, back) in [(1.0, -1), (-1.5, 1)] {
        let r = -R * back as f64;
        assert_both("scheme=beam-warming", mean, |u| {
            each(u, |u| {
                let predicted = |i: isize| u(i) - r * (f(u(i)) - f(u(i + back)));
                let bend = f(u(0)) - 2.0 * f(u(back)) + f(u(2 * back));
                0.5 * (u(0) + predicted(0) - r * (f(predicted(0)) - f(predicted(back))) - r * bend)
            })
        });
    }
}

#[test]
fn limiters() {
    type Phi = fn(f64) -> f64;
    let all: [(SlopeLimiter, Phi); 5] = [
        (SlopeLimiter::Minmod, |r| r.clamp(0.0, 1.0)),
        (SlopeLimiter::Superbee, |r| (2.0 * r).min(1.0).max(r.min(2.0)).max(0.0)),
        (SlopeLimiter::VanLeer, |r| (r + r.abs()) / (1.0 + r.abs())),
        (SlopeLimiter::Mc, |r| (2.0 * r).min(0.5 + 0.5 * r).clamp(0.0, 2.0)),
        (SlopeLimiter::Unlimited, |r| 0.5 + 0.5 * r),
    ];
    for (limiter, phi) in all {
        assert!(
            [-1.0, 0.0, 0.3, 0.7, 1.0, 1.5, 4.0].iter().all(|&r| (limiter.phi(r) - phi(r)).abs() < 1e-14)
        );
        let face = |u: Near, i: isize, side: f64| {
            let ahead = u(i + 1) - u(i) + 1e-100;
            let half = 0.5 * phi((u(i) - u(i - 1)) / ahead) * ahead;
            u(i) + side * half - 0.5 * R * (f(u(i) + half) - f(u(i) - half))
        };
        let keys = format!("scheme=muscl&limiter={limiter}");
        assert_both(&keys, 0.1, |u| conservative(u, |u| godunov(face(u, 0, 1.0), face(u, 1, -1.0))));
    }
}

fn weno([a, b, c, d, e]: [f64; 5]) -> f64 {
    let candidates = [2.0 * a - 7.0 * b + 11.0 * c, -b + 5.0 * c + 2.0 * d, 2.0 * c + 5.0 * d - e];
    let bends = [a - 2.0 * b + c, b - 2.0 * c + d, c - 2.0 * d + e];
    let tilts = [a - 4.0 * b + 3.0 * c, b - d, 3.0 * c - 4.0 * d + e];
    let weight = |k: usize| {
        [0.1, 0.6, 0.3][k] / (1e-6 + 13.0 / 12.0 * bends[k].powi(2) + tilts[k].powi(2) / 4.0).powi(2)
    };
    (0..3).map(|k| weight(k) * candidates[k] / 6.0).sum::<f64>() / (0..3).map(weight).sum::<f64>()
}

#[test]
fn weno5() {
    const LEFT: [isize; 5] = [-2, -1, 0, 1, 2];
    const RIGHT: [isize; 5] = [3, 2, 1, 0, -1];
    assert_loop("scheme=weno5&update=conservative", 0.1, |u| {
        runge_kutta("rk3", u, |u| conservative(u, |u| godunov(weno(LEFT.map(u)), weno(RIGHT.map(u)))))
    });
    assert_loop("scheme=weno5", 0.1, |u| {
        runge_kutta("rk3", u, |u| {
            let alpha = u.iter().fold(0.0, |most: f64, u| most.max(u.abs()));
            let part = |u: f64, sign: f64| 0.5 * (f(u) + sign * alpha * u);
            conservative(u, |u| weno(LEFT.map(|i| part(u(i), 1.0))) + weno(RIGHT.map(|i| part(u(i), -1.0))))
        })
    });
}

#[test]
fn weno5_is_of_fifth_order() {
    let error = |keys: &str, n: usize| {
        let run = run(
            &format!("scheme=weno5&u0=0.5+sin(2pi x)/4&bc=periodic&cfl=0.05&tend=0.2&n={n}&{keys}"),
            Uniform,
        );
        let (state, exact) = (run.state(), run.problem().exact(0.2).unwrap());
        // The average of a sine over a cell is its middle value times this.
        let shrink = if keys.contains("conservative") {
            (TAU / 2.0 / n as f64).sin() * n as f64 / (TAU / 2.0)
        } else {
            1.0
        };
        let errors =
            state.x().into_iter().zip(state.u()).map(|(x, u)| (u - 0.5 - shrink * (exact.at(x) - 0.5)).abs());
        errors.sum::<f64>() / n as f64
    };
    for keys in ["eq=transport", "eq=transport&update=conservative", "eq=burgers"] {
        let order = (error(keys, 80) / error(keys, 160)).log2();
        assert!(order > 4.5, "{keys}: {order}");
    }
}

#[test]
fn the_new_schemes_converge_on_an_uneven_mesh() {
    let limited = SlopeLimiter::ALL.iter().map(|limiter| format!("muscl&limiter={limiter}"));
    for scheme in ["backward", "advective", "roe", "rusanov", "beam-warming", "weno5"]
        .map(String::from)
        .into_iter()
        .chain(limited)
    {
        for update in ["interpolate", "conservative"] {
            let link = format!(
                "u0=1+sin(2pi x)/4&bc=periodic&estimator=arclength&rule=off&smooth=4&scheme={scheme}&update={update}"
            );
            let [coarse, fine] = [100, 400].map(|n| l1(&format!("{link}&n={n}"), Adaptive));
            assert!(fine < 0.4 * coarse && fine < 3e-3, "{link}: {coarse} to {fine}");
        }
    }
}

fn hll(a: f64, b: f64) -> f64 {
    let (slow, fast) = (a.min(b).min(0.0), a.max(b).max(0.0));
    (fast * f(a) - slow * f(b) + slow * fast * (b - a)) / (fast - slow)
}

fn engquist_osher(a: f64, b: f64) -> f64 {
    f(a.max(0.0)) + f(b.min(0.0))
}

#[test]
fn hll_and_engquist_osher() {
    assert_both("scheme=hll", 0.1, |u| conservative(u, |u| hll(u(0), u(1))));
    assert_both("scheme=hllc", 0.1, |u| conservative(u, |u| hll(u(0), u(1))));
    assert_both("scheme=engquist-osher", 0.1, |u| conservative(u, |u| engquist_osher(u(0), u(1))));
}

#[test]
fn leapfrog() {
    for update in ["interpolate", "conservative"] {
        let earlier = std::cell::RefCell::new(None::<Vec<f64>>);
        assert_loop(&format!("scheme=leapfrog&update={update}"), 0.1, |u| {
            let centred = each(u, |u| R * (f(u(1)) - f(u(-1))));
            match earlier.replace(Some(u.into())) {
                None => (0..N).map(|i| u[i] - 0.5 * centred[i]).collect(),
                Some(before) => (0..N).map(|i| before[i] - centred[i]).collect(),
            }
        });
    }
}

#[test]
fn crank_nicolson() {
    for a in [1.0, -4.0] {
        // Jacobi's iteration, which converges while the CFL number is under 2.
        assert_both(&format!("eq=transport&a={a}&scheme=crank-nicolson"), 0.1, |old| {
            let centred = |u: &[f64]| each(u, |u| 0.25 * a * R * (u(1) - u(-1)));
            let improve = |new: Vec<f64>| {
                let (explicit, implicit) = (centred(old), centred(&new));
                (0..N).map(|i| old[i] - explicit[i] - implicit[i]).collect()
            };
            (0..100).fold(old.to_vec(), |new, _| improve(new))
        });
    }
}

#[test]
fn leapfrog_and_crank_nicolson_are_of_second_order_with_a_short_last_step_or_an_inflow() {
    for keys in [
        "scheme=leapfrog&init=sine&bc=periodic&cfl=0.83",
        "scheme=crank-nicolson&init=sine&bc=periodic&cfl=1.9",
        "scheme=crank-nicolson&u0=0&left=sin(4t)^4&cfl=1.5&tend=0.7",
        "scheme=crank-nicolson&a=-1&u0=0&right=sin(4t)^4&cfl=1.5&tend=0.7",
    ] {
        for update in ["interpolate", "conservative"] {
            let [coarse, fine] =
                [200, 800].map(|n| l1(&format!("eq=transport&{keys}&update={update}&n={n}"), Uniform));
            assert!((coarse / fine).log2() / 2.0 > 1.9, "{keys}, {update}: {coarse}, {fine}");
        }
    }
}

/// One step of a Runge-Kutta method, given the step of Euler's.
fn runge_kutta(name: &str, u: &[f64], euler: impl Fn(&[f64]) -> Vec<f64>) -> Vec<f64> {
    let mix =
        |a: f64, u: &[f64], b: f64, v: &[f64]| -> Vec<f64> { (0..N).map(|i| a * u[i] + b * v[i]).collect() };
    let slope = |u: &[f64]| mix(1.0, &euler(u), -1.0, u);
    match name {
        "euler" => euler(u),
        "rk2" => mix(0.5, u, 0.5, &euler(&euler(u))),
        "rk3" => mix(1.0 / 3.0, u, 2.0 / 3.0, &euler(&mix(0.75, u, 0.25, &euler(&euler(u))))),
        _ => {
            let k1 = slope(u);
            let k2 = slope(&mix(1.0, u, 0.5, &k1));
            let k3 = slope(&mix(1.0, u, 0.5, &k2));
            let k4 = slope(&mix(1.0, u, 1.0, &k3));
            (0..N).map(|i| u[i] + (k1[i] + 2.0 * k2[i] + 2.0 * k3[i] + k4[i]) / 6.0).collect()
        }
    }
}

#[test]
fn any_flux_with_any_time_stepper() {
    let rusanov = |a: f64, b: f64| 0.5 * (f(a) + f(b) - a.abs().max(b.abs()) * (b - a));
    let fluxes: [(&str, FaceFlux); 4] =
        [("godunov", &godunov), ("hll", &hll), ("engquist-osher", &engquist_osher), ("rusanov", &rusanov)];
    let half_rise = |u: Near, i: isize| {
        let (behind, ahead) = (u(i) - u(i - 1), u(i + 1) - u(i));
        if behind * ahead > 0.0 { 0.5 * behind.signum() * behind.abs().min(ahead.abs()) } else { 0.0 }
    };
    for stepper in ["euler", "rk2", "rk3", "rk4"] {
        for (name, flux) in fluxes {
            assert_both(&format!("scheme={name}&stepper={stepper}"), 0.1, |u| {
                runge_kutta(stepper, u, |u| conservative(u, |u| flux(u(0), u(1))))
            });
            assert_both(&format!("scheme=muscl&limiter=minmod&riemann={name}&stepper={stepper}"), 0.1, |u| {
                runge_kutta(stepper, u, |u| {
                    conservative(u, |u| flux(u(0) + half_rise(u, 0), u(1) - half_rise(u, 1)))
                })
            });
        }
        assert_both(&format!("scheme=advective&stepper={stepper}"), 1.0, |u| {
            runge_kutta(stepper, u, |u| each(u, |u| u(0) - R * u(0) * (u(0) - u(-1))))
        });
    }
}
