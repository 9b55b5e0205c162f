//! The table of slips. Each edits one piece of a right recipe, and says what to look for in the code.

use std::rc::Rc;

use mas_core::settings::Change;
use mas_core::{Ends, Equation, FaceFlux, Scheme, SlopeLimiter, TimeStepper};

use crate::clock::Speed;
use crate::data::{Data, Start};
use crate::ends::{End, Ghost, Node};
use crate::exercise::Exercise;
use crate::recipe::{Recipe, Sweep, Terms};
use crate::report::Cause::{self, Grid, InPlace, StepSize, Steps};
use crate::words::number;

type Edit = Box<dyn Fn(&mut Recipe, &Exercise)>;

pub(crate) struct Slip {
    pub causes: &'static [Cause],
    /// It follows the name of the scheme, in "This is Godunov …". `{ratio}` stands for the recipe's.
    pub what: String,
    pub advice: &'static str,
    pub edit: Edit,
    /// Whether a link can make it.
    pub is_in_links: bool,
    /// Whether the recipe's ratio is fitted to the numbers.
    pub is_fitted: bool,
}

fn slip(causes: &'static [Cause], what: impl Into<String>, advice: &'static str, edit: Edit) -> Slip {
    Slip { causes, what: what.into(), advice, edit, is_in_links: false, is_fitted: false }
}

impl Slip {
    fn in_links(self) -> Self {
        Self { is_in_links: true, ..self }
    }
}

const SCHEME: &[Cause] = &[Cause::Scheme];
const ENDS: &[Cause] = &[Cause::Ends];
const BOTH: &[usize] = &[0, 1];
const SIDES: [(&[usize], &str); 3] = [(BOTH, "both ends"), (&[0], "the left end"), (&[1], "the right end")];
const USUAL_CFL_NUMBERS: [f64; 12] = [0.5, 0.9, 0.8, 1.0, 0.25, 0.4, 0.1, 0.2, 0.3, 0.6, 0.75, 0.95];

const COUNT_POINTS: &str = "n cells have n + 1 nodes, and Δx = L/n. Compare your Δx with x[1] − x[0].";
const CHECK_RATIO: &str =
    "Print Δt and Δx, and see that the update uses the same Δt as the clock, and x[1] − x[0].";
const SEAM_TWICE: &str = "The two ends are one point. Leave one out, as linspace(…, endpoint=False) does, or make the \
    neighbours of that point u[1] and u[n−1].";
const NEIGHBOURS: &str = "With n different points, the neighbour to the left of u[0] is u[n−1], and that to the right of \
    u[n−1] is u[0].";
const SET_ENDS: &str =
    "Set the ends, or fill the ghost cells, in every step. See that the loop reaches the last point.";
const KEEP_OLD: &str =
    "Write the new values to a second array. In Python, old = u makes no copy: use u.copy().";
const COMPARE_FORMULA: &str = "Compare your flux with the scheme's formula, term by term.";
const WRONG_SIDE: &str =
    "Take the difference on the side that the wave comes from: the left where f′(u) > 0.";
const FLUX_AT_VALUES: &str = "Your flux at a face is f of the value on one side, at that value's own x. That is right \
    upwinding too, but only while every wave comes from that side.";
const SPEED_OUTSIDE: &str = "Where the speed varies, these are different equations. Multiply the difference of u by the point's own speed.";

/// Every slip that can be made in this exercise, the simplest first. `last_time` is that of the student's result.
pub(crate) fn table(exercise: &Exercise, last_time: Option<f64>) -> Vec<Slip> {
    let mut slips = Vec::new();
    if let Some(t) = last_time.filter(|&t| t > 0.0 && t.is_finite()) {
        slips.push(
            slip(&[Steps], "run to the time that your file gives", "Check the end time.", end_time(t))
                .in_links(),
        );
    }
    slips.extend(match exercise.settings.ends() {
        Ends::Periodic => periodic_ends(),
        Ends::Wall => walls(),
        _ => open_ends(),
    });
    slips.extend(spacings());
    slips.extend(schemes(exercise));
    slips.extend(formulas(exercise));
    slips.extend(sweeps(exercise));
    slips.extend(data());
    slips.extend(step_sizes(exercise));
    slips
}

#[rustfmt::skip]
fn periodic_ends() -> Vec<Slip> {
    let twice = "with the periodic end in the grid twice, as two different points";
    let mut slips = vec![
        slip(&[Grid, Cause::Ends], twice, SEAM_TWICE, ghosts(BOTH, Ghost::Wrap(0))),
        slip(&[Grid, Cause::Ends], format!("{twice}, and Δx = L over the number of points"), SEAM_TWICE, both(ghosts(BOTH, Ghost::Wrap(0)), spacing(1.0))),
        slip(ENDS, "with the last point copied to the first", NEIGHBOURS, both(ghosts(BOTH, Ghost::Wrap(1)), nodes(&[0], Node::Wrap(0)))),
        slip(ENDS, "with the first point copied to the last", NEIGHBOURS, both(ghosts(BOTH, Ghost::Wrap(1)), nodes(&[1], Node::Wrap(0)))),
        slip(ENDS, "with the two end points used as ghost cells", NEIGHBOURS, nodes(BOTH, Node::Wrap(1))),
        slip(ENDS, "with ghost cells that are filled only once", SET_ENDS, stale(BOTH)),
        slip(ENDS, "with ghost cells that stay 0", SET_ENDS, ghosts(BOTH, Ghost::Zero)),
        slip(ENDS, "with open ends in place of periodic ones", NEIGHBOURS, ghosts(BOTH, Ghost::Copy)),
        slip(ENDS, "with ends that copy their neighbours, and are not joined", NEIGHBOURS, nodes(BOTH, Node::Copy)),
    ];
    for (sides, name) in SIDES {
        for skipped in [1, 2, 0] {
            slips.push(slip(ENDS, format!("with the wrong periodic neighbour at {name}"), NEIGHBOURS, ghosts(sides, Ghost::Wrap(skipped))));
        }
        slips.push(slip(ENDS, format!("with {name} never updated"), SET_ENDS, nodes(sides, Node::Held)));
    }
    slips
}

#[rustfmt::skip]
fn open_ends() -> Vec<Slip> {
    let mut slips = Vec::new();
    for (sides, name) in SIDES {
        slips.extend([
            slip(ENDS, format!("with {name} never updated"), SET_ENDS, ends(sides, End::new(Ghost::Copy, Node::Held))),
            slip(ENDS, format!("with ghost cells at {name} that are filled only once"), SET_ENDS, both(ends(sides, End::new(Ghost::Copy, Node::Stepped)), stale(sides))),
            slip(ENDS, format!("with 0 beyond {name}"), SET_ENDS, ends(sides, End::new(Ghost::Zero, Node::Stepped))),
            slip(ENDS, format!("with nothing coming in at {name}"), "Where waves come in, the end takes the value that is given.", ends(sides, End::new(Ghost::Copy, Node::Stepped))),
            slip(ENDS, format!("with the value at {name} set one step early"), "Set the end to its new value after the update.", ends(sides, End::new(Ghost::Copy, Node::GivenBefore(1.0)))),
            slip(ENDS, format!("with the far end as the neighbour of {name}"), "These ends are open. In Python, u[-1] and np.roll wrap around.", ends(sides, End::new(Ghost::Wrap(0), Node::Stepped))),
        ]);
    }
    slips
}

#[rustfmt::skip]
fn walls() -> Vec<Slip> {
    let mirror = "A wall's ghost cells mirror the cells inside, with the sign of the velocity reversed.";
    let mut slips = Vec::new();
    for (sides, name) in SIDES {
        slips.extend([
            slip(ENDS, format!("with no reflection at {name}"), mirror, ends(sides, End::new(Ghost::Copy, Node::Stepped))),
            slip(ENDS, format!("with {name} never updated"), SET_ENDS, nodes(sides, Node::Held)),
            slip(ENDS, format!("with ghost cells at {name} that are filled only once"), SET_ENDS, stale(sides)),
            slip(ENDS, format!("with the mirror at {name} half a cell too far in"), mirror, ghosts(sides, Ghost::Mirror(1))),
            slip(ENDS, format!("with the mirror at {name} half a cell too far out"), mirror, ends(sides, End::new(Ghost::Mirror(0), Node::Stepped))),
        ]);
    }
    slips
}

#[rustfmt::skip]
fn spacings() -> Vec<Slip> {
    let off = "with Δt/Δx multiplied by {ratio}";
    vec![
        slip(&[StepSize], format!("{off}, which is n/(n − 1)"), CHECK_RATIO, ratio(|n| n / (n - 1.0))).in_links(),
        slip(&[StepSize], format!("{off}, which is (n − 1)/n"), CHECK_RATIO, ratio(|n| (n - 1.0) / n)).in_links(),
        slip(&[StepSize], format!("{off}, which is (n + 1)/n"), CHECK_RATIO, ratio(|n| (n + 1.0) / n)).in_links(),
        slip(&[StepSize], format!("{off}, which is n/(n + 1)"), CHECK_RATIO, ratio(|n| n / (n + 1.0))).in_links(),
        slip(&[Grid], "with a Δx that is L over one cell too many", COUNT_POINTS, spacing(1.0)).in_links(),
        slip(&[Grid], "with a Δx that is L over one cell too few", COUNT_POINTS, spacing(-1.0)).in_links(),
    ]
}

fn schemes(exercise: &Exercise) -> Vec<Slip> {
    let settings = &exercise.settings;
    let mut slips = Vec::new();
    let mut add =
        |what: String, advice, change| slips.push(slip(SCHEME, what, advice, changed(change)).in_links());
    if settings.scheme().takes_limiter() {
        for &limiter in
            SlopeLimiter::ALL.iter().filter(|&&it| it != settings.slope_limiter() && it != SlopeLimiter::Auto)
        {
            let advice = "Compare your limiter with the one that is asked for.";
            add(
                format!("with another limiter: {}", limiter.label()),
                advice,
                Change::new().slope_limiter(limiter),
            );
        }
    }
    if settings.scheme().takes_face_flux() {
        for &flux in FaceFlux::ALL.iter().filter(|&&it| it != settings.face_flux()) {
            add(
                format!("with another flux at the faces: {}", flux.label()),
                COMPARE_FORMULA,
                Change::new().face_flux(flux),
            );
        }
    }
    let has_flux_in_x = exercise.problem.varies_in_x() && exercise.problem.is_in_flux_form();
    // Where several schemes give the same numbers, the likeliest is named.
    let likeliest = [Scheme::Godunov, Scheme::Roe, Scheme::Advective];
    let others = Scheme::ALL.iter().filter(|it| !likeliest.contains(it));
    for &scheme in likeliest.iter().chain(others).filter(|&&it| it != settings.scheme()) {
        let advice = match scheme {
            Scheme::Backward | Scheme::Forward if has_flux_in_x => FLUX_AT_VALUES,
            Scheme::Backward | Scheme::Forward => WRONG_SIDE,
            Scheme::Advective => {
                "Take the difference of f(u), not f′(u) times that of u. Only that gives a shock its speed."
            }
            Scheme::Roe => {
                "There is no entropy fix. Where f′ changes sign across a fan, the flux is that of the sonic point."
            }
            _ => COMPARE_FORMULA,
        };
        add(format!("in place of {}", settings.scheme().label()), advice, Change::new().scheme(scheme));
    }
    if settings.scheme().takes_time_stepper() {
        for &stepper in TimeStepper::ALL.iter().filter(|&&it| it != settings.time_stepper()) {
            let advice = "Compare the stages of your time step with those that are asked for.";
            add(
                format!("with another time stepper: {}", stepper.label()),
                advice,
                Change::new().time_stepper(stepper),
            );
        }
    }
    slips
}

#[rustfmt::skip]
fn formulas(exercise: &Exercise) -> Vec<Slip> {
    let factor = "Look for a factor of 2 or ½, in the flux or in the update.";
    let mut slips = vec![
        slip(SCHEME, "with the flux difference doubled", factor, ratio(|_| 2.0)),
        slip(SCHEME, "with the flux difference halved", factor, ratio(|_| 0.5)),
        slip(SCHEME, "with the flux difference added, not subtracted", "The update is u − Δt/Δx·(F_right − F_left).", ratio(|_| -1.0)),
    ];
    if exercise.components() == 1 {
        let identity = Change::new().equation(Equation::Transport).transport_speed(1.0);
        // Upwinding on −f looks to the other side, and a step backwards restores the sign.
        let reversed = Change::new().flux_formula(Some(format!("-({})", exercise.problem.flux_formula())));
        slips.extend([
            slip(SCHEME, "with differences of u in place of f(u)", "Apply the flux f before you take the difference.", changed(identity)),
            slip(SCHEME, "looking downwind", WRONG_SIDE, both(changed(reversed), ratio(|_| -1.0))),
        ]);
    }
    if let Some(speed) = exercise.settings.speed_formula().filter(|_| !exercise.problem.is_in_flux_form()) {
        let conservative = Change::new().flux_formula(Some(format!("({speed})*u")));
        // Upwinding on a·u usually takes a at the upwind value, and not at the face.
        for scheme in [exercise.settings.scheme(), Scheme::Backward, Scheme::Forward] {
            let change = conservative.clone().scheme(scheme);
            slips.push(slip(SCHEME, "for (a·u)ₓ in place of a·uₓ", SPEED_OUTSIDE, changed(change)).in_links());
        }
    }
    if exercise.has_terms() {
        slips.push(slip(SCHEME, "without the right-hand side", "Add the viscosity and the source in each step.", Box::new(|it, _| it.update.terms = Terms::LeftOut)));
    }
    slips
}

fn sweeps(exercise: &Exercise) -> Vec<Slip> {
    let mut orders = vec![(false, false, false), (true, false, false)];
    if exercise.is_periodic() {
        orders.extend([(false, false, true), (false, true, true), (true, false, true)]);
    }
    let line = |(is_leftwards, is_first_last, has_live_ghosts)| {
        let sweep = Some(Sweep { is_leftwards, is_first_last, has_live_ghosts });
        slip(
            &[InPlace],
            "with new values used within the step",
            KEEP_OLD,
            Box::new(move |it, _| it.update.sweep = sweep),
        )
    };
    orders.into_iter().map(line).collect()
}

fn data() -> Vec<Slip> {
    let advice =
        "Print your values at t = 0. Look at the x that they are taken at, and at the index of a jump.";
    let shifts = [
        (1.0, "a cell", "right"),
        (-1.0, "a cell", "left"),
        (0.5, "half a cell", "right"),
        (-0.5, "half a cell", "left"),
    ];
    let line = |(cells, distance, side)| {
        slip(&[Cause::Data], format!("from data that lies {distance} too far {side}"), advice, shifted(cells))
    };
    shifts.into_iter().map(line).collect()
}

fn step_sizes(exercise: &Exercise) -> Vec<Slip> {
    let mut slips = Vec::new();
    if exercise.settings.fixed_step().is_none() {
        let advice = "Δt is the CFL number times Δx, over the largest wave speed.";
        let asked = exercise.settings.cfl();
        for cfl in USUAL_CFL_NUMBERS {
            let what = format!("at the CFL number {cfl}, not {}", number(asked, 6));
            slips.push(slip(&[StepSize], what, advice, step_factor(cfl / asked)).in_links());
        }
        let without_speed: Edit = Box::new(|it, _| {
            it.clock.speed = Speed::AtFirstStep;
            it.clock.factor = it.start.speed;
        });
        slips.push(
            slip(&[StepSize], "with a Δt that leaves out the wave speed", advice, without_speed).in_links(),
        );
    } else {
        for (factor, size) in [(0.5, "half"), (2.0, "twice")] {
            slips.push(
                slip(&[StepSize], format!("with {size} the Δt"), CHECK_RATIO, step_factor(factor)).in_links(),
            );
        }
    }
    let fitted = slip(&[StepSize], "with Δt/Δx multiplied by {ratio}", CHECK_RATIO, Box::new(|_, _| {}));
    slips.push(Slip { is_fitted: true, ..fitted.in_links() });
    slips
}

fn both(first: Edit, second: Edit) -> Edit {
    Box::new(move |recipe, exercise| {
        first(recipe, exercise);
        second(recipe, exercise);
    })
}

fn at_ends(sides: &'static [usize], edit: impl Fn(&mut End) + 'static) -> Edit {
    Box::new(move |recipe, _| sides.iter().for_each(|&side| edit(&mut recipe.ends[side])))
}

fn ends(sides: &'static [usize], replacement: End) -> Edit {
    at_ends(sides, move |end| *end = replacement)
}

fn ghosts(sides: &'static [usize], ghost: Ghost) -> Edit {
    ends(sides, End::new(ghost, Node::Stepped))
}

fn nodes(sides: &'static [usize], node: Node) -> Edit {
    at_ends(sides, move |end| end.node = node)
}

fn stale(sides: &'static [usize]) -> Edit {
    at_ends(sides, |end| end.is_stale = true)
}

fn changed(change: Change) -> Edit {
    Box::new(move |recipe, _| recipe.update.change = change.clone())
}

/// Multiplies Δt/Δx in the update by a function of the number of cells.
fn ratio(of_cells: fn(f64) -> f64) -> Edit {
    Box::new(move |recipe, _| recipe.update.ratio = of_cells(recipe.start.reading.cells as f64))
}

/// Uses Δx = L/(cells + `extra`) everywhere but in the data.
fn spacing(extra: f64) -> Edit {
    Box::new(move |recipe, exercise| {
        let cells = recipe.start.reading.cells as f64;
        let factor = cells / (cells + extra);
        recipe.update.ratio = 1.0 / factor;
        recipe.update.viscous_spacing = factor;
        if exercise.settings.fixed_step().is_none() {
            recipe.clock.factor = factor;
        }
    })
}

fn step_factor(factor: f64) -> Edit {
    Box::new(move |recipe, _| recipe.clock.factor = factor)
}

fn end_time(t: f64) -> Edit {
    Box::new(move |recipe, _| recipe.clock.end_time = t)
}

fn shifted(shift: f64) -> Edit {
    Box::new(move |recipe, exercise| {
        recipe.start =
            Rc::new(Start::new(exercise, recipe.start.reading, Data { shift, ..recipe.start.data }));
    })
}
