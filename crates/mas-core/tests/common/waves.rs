//! Seeded problems of the kinds that `preset=fitted` is measured on.

use fastrand::Rng;

use super::between;

/// A problem with a convex, concave or linear flux. `kind` counts through the kinds of data.
pub fn convex_problem(random: &mut Rng, kind: usize) -> String {
    let mut draw = |low: f64, high: f64| (1000.0 * between(random, low, high)).round() / 1000.0;
    let (tend, x0, phase) = (draw(0.25, 1.0), draw(0.2, 0.5), draw(0.0, 6.0));
    let (a, b, c, width) = (draw(-0.5, 0.8), draw(0.4, 1.0), draw(-0.4, 0.4), draw(0.1, 0.4));
    let (sine, in_box) = (format!("sin(2pi x+{phase})"), format!("({x0}<x<{x0}+{width})"));
    let problem = match kind % 12 {
        0 => format!("u0={a}+{b}{sine}&bc=periodic"),
        1 => format!("u0={a}+{b}{sine}+{c}cos(4pi x)&bc=periodic"),
        2 => format!("u0={c}+{b}{in_box}&bc=periodic"),
        3 => format!("u0={c}{sine}-{b}{in_box}&bc=periodic"),
        4 => format!("u0={c}/2+{b}{in_box}/2"),
        5 => format!("eq=traffic&u0=0.5+{b}{sine}/2&bc=periodic"),
        6 => format!("eq=traffic&u0=0.1+{width}+{b}{in_box}/2"),
        7 => format!("u0={b}exp(-60(x-{x0})^2)/2"),
        8 => format!("eq=transport&u0={c}{sine}+{b}{in_box}&bc=periodic"),
        9 => format!("eq=transport&u0=max(0,1-abs(x-0.5)/{width})&bc=periodic"),
        10 => format!("eq=transport&a={width}&init=gaussian&x0={x0}"),
        _ => format!("u0={a}+{width}{sine}/3&bc=periodic"),
    };
    format!("{problem}&tend={tend}")
}

/// Riemann data for shallow water or a gas, by turns, whose waves stay inside the domain.
pub fn riemann_problem(random: &mut Rng, kind: usize) -> String {
    let mut draw = |low: f64, high: f64| (100.0 * between(random, low, high)).round() / 100.0;
    let [left, right, pl, pr] = [(); 4].map(|()| draw(0.2, 3.0));
    let flow = format!("vl={}&vr={}&tend=0.1", draw(-0.7, 0.7), draw(-0.7, 0.7));
    match kind % 2 {
        0 => format!("eq=shallow-water&hl={left}&hr={right}&{flow}"),
        _ => format!("eq=euler&rhol={left}&rhor={right}&pl={pl}&pr={pr}&{flow}"),
    }
}

/// A number between two others, with three decimals.
fn draw(random: &mut Rng, low: f64, high: f64) -> f64 {
    (1000.0 * between(random, low, high)).round() / 1000.0
}

/// Smooth data, jumps or both, for Burgers, traffic or transport by turns. The ends are left to the caller.
pub fn scalar_data(random: &mut Rng, kind: usize) -> String {
    let law = ["eq=burgers", "eq=traffic", "eq=burgers", "eq=transport&a=0.5", "flux=exp(u)/2"][kind % 5];
    let base = draw(random, 0.0, 0.4);
    let height = draw(random, 0.2, 0.6);
    let place = draw(random, 0.2, 0.5);
    let shape = match kind % 4 {
        0 => format!("({place}<x<{place}+{})", draw(random, 0.1, 0.3)),
        1 => format!("exp(-{}(x-{place})^2)", draw(random, 30.0, 150.0)),
        2 => format!("sin(pi(x-{place}))^2"),
        _ => format!("({place}<x<0.7)*x"),
    };
    format!("{law}&u0={base}+{height}*{shape}&tend={}", draw(random, 0.25, 1.0))
}

/// What an end can send into constant data.
#[derive(Clone, Copy)]
pub enum Inflow {
    /// A constant value whose waves are slower than the data's.
    Fan,
    /// A value that jumps, and later jumps back.
    Pulse,
    /// A sine or a Gaussian in time.
    Smooth,
}

/// Waves that come in through the left or the right end. `kind` counts through the fluxes.
pub fn inflow_problem(random: &mut Rng, kind: usize, inflow: Inflow) -> String {
    // Each law has a range of values whose waves come in at its end, from slow to fast.
    let laws = [
        ("eq=burgers", "left", 0.1, 1.3),
        ("eq=traffic", "left", 0.45, 0.0),
        ("eq=burgers", "right", -0.1, -1.3),
        ("flux=u^3/3", "left", 0.3, 1.2),
        ("eq=traffic", "right", 0.55, 1.0),
        ("eq=transport", "left", 0.0, 1.0),
    ];
    // Transport, which comes last, has no fans.
    let law_count = laws.len() - usize::from(matches!(inflow, Inflow::Fan));
    let (law, end, slowest, fastest) = laws[kind % law_count];
    let slow = draw(random, slowest, 0.6 * slowest + 0.4 * fastest);
    let fast = draw(random, 0.4 * slowest + 0.6 * fastest, fastest);
    let (base, peak) = if random.bool() { (slow, fast) } else { (fast, slow) };
    let start = draw(random, 0.05, 0.25);
    let (data, value) = match inflow {
        Inflow::Fan => (fast, slow.to_string()),
        Inflow::Pulse => (base, format!("{start}<t<{start}+{}?{peak}:{base}", draw(random, 0.1, 0.3))),
        Inflow::Smooth if random.bool() => {
            (base, format!("{base}+({peak}-({base}))exp(-{}(t-0.2-{start})^2)", draw(random, 60.0, 200.0)))
        }
        Inflow::Smooth => {
            let mean = format!("({slow}+({fast}))/2");
            let wave = format!("({peak}-({base}))/2*sin({}t)", draw(random, 4.0, 16.0));
            return format!("{law}&u0={mean}&{end}={mean}+{wave}&tend={}", draw(random, 0.5, 1.2));
        }
    };
    format!("{law}&u0={data}&{end}={value}&tend={}", draw(random, 0.5, 1.2))
}

/// Decay, growth, forcing in space or time, or a ramp that feeds a short stretch.
pub fn source_problem(random: &mut Rng, kind: usize) -> String {
    let rate = draw(random, 0.2, 1.0);
    let place = draw(random, 0.2, 0.6);
    let source = match kind % 7 {
        0 | 1 => format!("-{rate}u"),
        2 => format!("{rate}u(1-u)"),
        3 => format!("{rate}sin(2pi x)/3"),
        4 => format!("{rate}cos(5t)/3"),
        5 => format!("{rate}exp(-200(x-{place})^2)/2"),
        _ => return ramp_problem(random),
    };
    let ends = if random.bool() { "open" } else { "periodic" };
    format!("{}&rhs={source}&bc={ends}", scalar_data(random, kind))
}

/// Light traffic that an on-ramp feeds.
pub fn ramp_problem(random: &mut Rng) -> String {
    let density = draw(random, 0.1, 0.3);
    let start = draw(random, 0.2, 0.6);
    let ramp = format!("{}*({start}<x<{start}+{})", draw(random, 0.05, 0.25), draw(random, 0.03, 0.15));
    format!("eq=traffic&u0={density}&rhs={ramp}&tend={}", draw(random, 0.3, 2.0))
}

/// Viscosity from 10⁻⁴ to 10⁻².
pub fn viscous_problem(random: &mut Rng, kind: usize) -> String {
    let ends = if random.bool() { "open" } else { "periodic" };
    format!("{}&nu=10^({})&bc={ends}", scalar_data(random, kind), draw(random, -4.0, -2.0))
}

/// A hump, a box or a sine in shallow water or a gas, with any ends.
pub fn system_problem(random: &mut Rng, kind: usize) -> String {
    let place = draw(random, 0.3, 0.6);
    let shape = match kind % 3 {
        0 => format!("exp(-100(x-{place})^2)"),
        1 => format!("(abs(x-{place})<0.1)"),
        _ => format!("sin(2pi(x-{place}))/2"),
    };
    let data = format!("1+{}*{shape}", draw(random, 0.2, 1.0));
    let ends = ["open", "periodic", "wall"][random.usize(..3)];
    let rest = format!("bc={ends}&tend={}", draw(random, 0.1, 0.3));
    match kind % 2 {
        0 => format!("eq=shallow-water&h0={data}&v0=0&{rest}"),
        _ => format!("eq=euler&rho0={data}&v0=0&p0={data}&{rest}"),
    }
}
