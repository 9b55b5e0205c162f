//! The solution over the x–t plane, with its characteristics and shocks, worked out a little at a time.

mod family;
mod field;
mod plane;
mod snapshot;

use std::mem::take;
use std::rc::Rc;

pub use family::Family;
pub use field::Field;
use mas_core::{Equation, Simulation, Wave};

use self::family::FLOW;
use self::field::INTERVALS;
use self::plane::Plane;
use self::snapshot::Snapshot;
use super::reference;
use super::run::Run;
use crate::formats::text::drawn_symbols;

/// Of the run that stands in for an exact solution. Its shocks are then about two pixels wide.
pub(crate) const CELLS: usize = 800;

pub struct WaveDiagram {
    /// The last time.
    pub end_time: f64,
    /// `None` until all is worked out.
    pub field: Option<Rc<Field>>,
    /// A scalar law has one.
    pub families: Vec<Family>,
    /// Those of a system's Riemann problem.
    pub(crate) riemann: Vec<Wave>,
    pub(crate) has_medium: bool,
    /// Where no exact solution is known: a fine run to take the snapshots from. The page's own may be too smeared,
    /// or too ragged, to show a shock.
    stand_in: Option<Simulation>,
    growing: Field,
    has_all_rows: bool,
}

impl WaveDiagram {
    pub(crate) fn new(run: &Run, end: f64) -> Self {
        let problem = run.head.problem();
        let settings = &run.plan.settings;
        // A typed solution gives one variable, and a system's speeds need them all.
        let is_partly_typed = run.plan.is_system() && settings.exact_formula().is_some();
        let is_exact = !is_partly_typed && problem.exact(end).is_some();
        let (start, stop) = problem.domain();
        let has_straight_lines = is_exact && !run.plan.is_system() && !problem.varies_in_x();
        let plane = Plane {
            start,
            length: stop - start,
            is_periodic: settings.ends() == mas_core::Ends::Periodic,
            interval: end / INTERVALS as f64,
            blur: if has_straight_lines { 0.0 } else { 2.0 * (stop - start) / CELLS as f64 },
            lines: if run.plan.is_system() { 12.0 } else { 24.0 },
        };
        let names = family_names(settings.equation(), problem.variables().len());
        let families =
            names.iter().map(|name| Family::new(name, plane, problem.has_linear_waves())).collect();
        Self {
            end_time: end,
            field: None,
            families,
            riemann: problem.waves(),
            has_medium: problem.varies_in_x(),
            stand_in: (!is_exact).then(|| reference::plan(settings, CELLS).start()),
            growing: Field::new(drawn_symbols(problem)[0], plane.interval),
            has_all_rows: false,
        }
    }

    pub fn is_exact(&self) -> bool {
        self.stand_in.is_none()
    }

    /// Takes one snapshot, traces one characteristic, or computes about `budget` cell updates. Returns false if
    /// it is done, or has reached the runs' `frontier`: what stops a long run stops this too.
    pub(crate) fn work(&mut self, run: &Run, frontier: f64, budget: usize) -> bool {
        if self.field.is_some() {
            return false;
        }
        if !self.has_all_rows {
            let t = self.end_time * (self.growing.rows.len() as f64 / INTERVALS as f64);
            if t <= frontier {
                self.add_row(run, t, budget);
            }
            return t <= frontier;
        }
        if !self.families.iter_mut().any(Family::trace_next) {
            self.field = Some(Rc::new(take(&mut self.growing)));
        }
        true
    }

    fn add_row(&mut self, run: &Run, t: f64, budget: usize) {
        let problem = run.head.problem();
        let plane = self.families[0].plane;
        let snapshot = match &mut self.stand_in {
            None => Snapshot::exact(problem, t),
            Some(stand_in) => {
                if (0..=budget / CELLS / self.families.len()).all(|_| stand_in.step_before(t)) {
                    return;
                }
                let may_jump = run.plan.settings.viscosity() == 0.0 && !problem.has_linear_waves();
                let with_shocks = (0..self.families.len()).filter(|&i| may_jump && !self.families[i].is_flow);
                let state = stand_in.preview(t);
                (state.t() >= t - 0.5 * plane.interval)
                    .then(|| Snapshot::of_run(problem, &state, plane, with_shocks))
            }
        };
        self.has_all_rows = snapshot.is_none() || self.growing.rows.len() == INTERVALS;
        if let Some(snapshot) = snapshot {
            self.growing.push(snapshot.values);
            for (family, slice) in self.families.iter_mut().zip(snapshot.slices) {
                family.push(slice);
            }
        }
    }
}

/// From the slowest family.
fn family_names(equation: Equation, count: usize) -> &'static [&'static str] {
    match (equation, count) {
        (_, 1) => &["Characteristics"],
        (Equation::ShallowWater, _) => &["Speed v − c", "Speed v + c"],
        (Equation::Euler, _) => &["Speed v − c", FLOW, "Speed v + c"],
        (Equation::Acoustics, _) => &["Leftward sound", "Rightward sound"],
        _ => &["Family 1", "Family 2", "Family 3"][..count],
    }
}
