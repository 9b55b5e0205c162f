//! The places where a scheme may lose its order, and how much of a run's error lies near them.

use mas_core::{Ends, Exact, Norm, Problem, Settings, SlopeLimiter, State};

use super::roughness;
use crate::runs::accuracy::{ByNorm, true_curve};

/// A feature's error lies within this fraction of the domain from it, or within so many cells if that is more.
const REACH: f64 = 0.05;
const REACH_IN_CELLS: f64 = 6.0;
/// A kink this near the path from a corner of the domain, as a fraction of the domain, started there.
const SAME_PLACE: f64 = 1e-3;
const EXTREMUM_SAMPLES: usize = 512;
/// A reference has a jump where one cell takes this fraction of the change over so many around it.
const JUMP_FRACTION: f64 = 0.15;
const JUMP_CELLS: usize = 32;

/// The roughest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum FeatureKind {
    Jump,
    /// Where what came in through an end meets the initial data, at an angle.
    KinkFromEnd,
    Kink,
    CurvatureJump,
    /// The same place as a kink from an end, if only a reference is known, which smears any angle.
    FrontOfInflow,
    End,
    /// Only a scheme with a limiter loses its order there.
    Extremum,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Feature {
    pub kind: FeatureKind,
    pub x: f64,
}

/// The features of one kind, with a run's error near them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hotspot {
    /// The first of them.
    pub feature: Feature,
    pub count: usize,
    /// The fraction of the error that lies near them. For L2 it is that of the square, and for the maximum 0 or 1.
    pub fraction: ByNorm,
    /// The fraction of the domain that lies near them.
    pub coverage: f64,
}

impl Hotspot {
    /// Whether most of the error lies there, and far more than would if it were spread evenly.
    pub fn holds_error(&self, norm: Norm) -> bool {
        self.fraction.get(norm) > (2.0 * self.coverage).max(0.5)
    }
}

/// The true solution's first variable at the end time, with its features.
pub(crate) struct Features {
    truth: Exact,
    /// Sorted by kind.
    all: Vec<Feature>,
    periodic: bool,
    pub data_has_jump: bool,
}

impl Features {
    /// `None` if neither an exact solution nor a reference is known.
    pub fn new(problem: &Problem, settings: &Settings, reference: Option<&State>) -> Option<Self> {
        let t = settings.end_time();
        let truth = true_curve(problem, t, 0, reference)?;
        let periodic = settings.ends() == Ends::Periodic;
        let (start, end) = problem.domain();
        let has_sharp_inflow =
            settings.ends() == Ends::Open && settings.viscosity() == 0.0 && !problem.varies_in_x();
        let inflows = if has_sharp_inflow { fronts_of_inflow(problem, t) } else { Vec::new() };

        let mut all = Vec::new();
        let mut add = |kind: FeatureKind, x: f64| all.push(Feature { kind, x });
        if let Some(reference) = reference.filter(|_| problem.exact(t).is_none()) {
            jumps_of(reference).into_iter().for_each(|x| add(FeatureKind::Jump, x));
            inflows.into_iter().for_each(|x| add(FeatureKind::FrontOfInflow, x));
        } else {
            for spot in roughness::find(&|x| truth.at(x), (start, end), periodic) {
                let is_from_end = inflows.iter().any(|x| (x - spot.x).abs() < SAME_PLACE * (end - start));
                let kind = match spot.derivative {
                    0 => FeatureKind::Jump,
                    1 if is_from_end => FeatureKind::KinkFromEnd,
                    1 => FeatureKind::Kink,
                    _ => FeatureKind::CurvatureJump,
                };
                add(kind, spot.x);
            }
        }
        if !periodic {
            add(FeatureKind::End, start);
            add(FeatureKind::End, end);
        }
        extrema_of(&truth, (start, end)).into_iter().for_each(|x| add(FeatureKind::Extremum, x));
        all.sort_by_key(|feature| feature.kind);

        let rough_data = roughness::find(&|x| problem.initial(x), (start, end), periodic);
        Some(Self { truth, all, periodic, data_has_jump: rough_data.iter().any(|spot| spot.derivative == 0) })
    }

    pub fn has_jump(&self) -> bool {
        self.all.iter().any(|feature| feature.kind == FeatureKind::Jump)
    }

    /// For each kind of feature that can affect a run of these settings, the error that its last state has near them.
    pub fn hotspots(&self, problem: &Problem, settings: &Settings, state: &State) -> Vec<Hotspot> {
        let Some(values) = problem.grid_function(state, 0) else { return Vec::new() };
        let deviations = values.deviations(&self.truth);
        let whole = values.norms_of(&deviations);
        let (start, end) = problem.domain();
        let length = end - start;
        let reach = length * REACH.max(REACH_IN_CELLS / settings.cells() as f64);

        let hotspot = |features: &[Feature]| {
            let is_near = |x: f64| {
                let mut distances = features.iter().map(|feature| (feature.x - x).abs());
                distances.any(|distance| distance < reach || (self.periodic && length - distance < reach))
            };
            let mask: Vec<f64> = values.positions.iter().map(|&x| f64::from(is_near(x))).collect();
            let masked: Vec<f64> = mask.iter().zip(&deviations).map(|(kept, e)| kept * e).collect();
            let near = values.norms_of(&masked);
            let fraction = ByNorm::from_fn(|norm| match norm {
                Norm::L2 => (near.l2 / whole.l2).powi(2),
                Norm::Max => f64::from(near.max == whole.max),
                _ => near.l1 / whole.l1,
            });
            let coverage = values.norms_of(&mask).l1 / length;
            Hotspot { feature: features[0], count: features.len(), fraction, coverage }
        };
        let is_limited =
            settings.scheme().takes_limiter() && settings.slope_limiter() != SlopeLimiter::Unlimited;
        let kinds = self.all.chunk_by(|a, b| a.kind == b.kind);
        kinds
            .filter(|features| is_limited || features[0].kind != FeatureKind::Extremum)
            .map(hotspot)
            .collect()
    }
}

/// For a scalar law, where the characteristics from the domain's ends at t = 0 are, if they are inside it.
fn fronts_of_inflow(problem: &Problem, t: f64) -> Vec<f64> {
    let (start, end) = problem.domain();
    let places = [start, end].map(|x| x + t * problem.speed(problem.initial(x)));
    places.into_iter().filter(|&x| start < x && x < end).collect()
}

/// Where a reference changes within a few of its cells.
fn jumps_of(reference: &State) -> Vec<f64> {
    let u = reference.u();
    let height = u.iter().copied().fold(f64::MIN, f64::max) - u.iter().copied().fold(f64::MAX, f64::min);
    let mut jumps = Vec::new();
    for (first, around) in u.windows(JUMP_CELLS).enumerate() {
        let changes = || around.windows(2).map(|pair| (pair[1] - pair[0]).abs());
        let own = (around[JUMP_CELLS / 2] - around[JUMP_CELLS / 2 - 1]).abs();
        let is_steepest = own > 0.01 * height && changes().all(|change| change <= own);
        if is_steepest && own > JUMP_FRACTION * changes().sum::<f64>() {
            jumps.push(reference.nodes()[first + JUMP_CELLS / 2]);
        }
    }
    jumps
}

fn extrema_of(truth: &Exact, (start, end): (f64, f64)) -> Vec<f64> {
    let place = |i: usize| start + (end - start) * i as f64 / EXTREMUM_SAMPLES as f64;
    let u: Vec<f64> = (0..=EXTREMUM_SAMPLES).map(|i| truth.at(place(i))).collect();
    let turns = |&i: &usize| (u[i] - u[i - 1]) * (u[i + 1] - u[i]) < 0.0;
    (1..EXTREMUM_SAMPLES).filter(turns).map(place).collect()
}
