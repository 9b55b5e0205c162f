//! Finds an expansion shock: a jump that should have opened into a rarefaction fan.

use super::evidence::Evidence;
use crate::runs::piecewise_linear::PiecewiseLinear;

/// A scalar law's jump counts from this fraction of the solution's height.
const NOTABLE: f64 = 0.1;
/// A system shares its height among several waves, so a smaller jump counts.
const NOTABLE_IN_SYSTEM: f64 = 0.025;

/// The place of the tallest step within one cell between states that move apart, where the true solution has a
/// gentle slope.
pub(super) fn find(evidence: &Evidence) -> Option<f64> {
    let computed = &evidence.computed;
    let truth = evidence.truth.as_ref()?;
    let is_system = evidence.plan.is_system();
    // Godunov's scheme has a step at a sonic point that is tall enough to count here, but it shrinks with the cells.
    if is_system && evidence.plan.settings.scheme().is_monotone() {
        return None;
    }
    let fields = if is_system { fields(evidence) } else { Vec::new() };
    let near = 0.5 * evidence.cell_width;
    let far = 4.0 * evidence.cell_width;

    let mut tallest = if is_system { NOTABLE_IN_SYSTEM } else { NOTABLE } * evidence.height;
    let mut place = None;
    for segment in computed.segments() {
        let x = segment.middle();
        let left = computed.at(x - near);
        let right = computed.at(x + near);
        let jump = right - left;
        if jump.abs() <= tallest || bed_rise(evidence, x - far, x + far).abs() > jump.abs() {
            continue;
        }
        // The change of a line within some distance of x, in units of the jump. That of a spike is near 0.
        let change = |line: &PiecewiseLinear, reach: f64| (line.at(x + reach) - line.at(x - reach)) / jump;
        let is_expansion_shock = if is_system {
            // A system's fan is steep, and soon falls by as much as the jump does. So it is compared over one cell.
            let is_step = (0.4..3.0).contains(&change(computed, 3.0 * near));
            let should_be_gentle = (1e-3..0.4).contains(&change(truth, near));
            is_step && should_be_gentle && states_move_apart(evidence, &fields, x - near, x + near)
        } else {
            let is_step = (0.4..3.0).contains(&change(computed, far));
            let should_be_gentle = (1e-3..0.6 * change(computed, far)).contains(&change(truth, far));
            is_step && should_be_gentle && values_move_apart(evidence, x, left, right)
        };
        if is_expansion_shock {
            tallest = jump.abs();
            place = Some(computed.inside(x));
        }
    }
    place
}

/// Flow turns critical at the edge of a step in the bed, and its surface then rightly drops within a cell or two.
fn bed_rise(evidence: &Evidence, from: f64, to: f64) -> f64 {
    let bed = |x: f64| evidence.run.problem().bed(evidence.computed.inside(x)).unwrap_or(0.0);
    bed(to) - bed(from)
}

/// Whether the waves on the left of a jump go left, and those on its right go right.
fn values_move_apart(evidence: &Evidence, x: f64, left: f64, right: f64) -> bool {
    let problem = evidence.run.problem();
    // Ringing reaches values that the true solution never has.
    let left = left.max(evidence.low).min(evidence.high);
    let right = right.max(evidence.low).min(evidence.high);
    let increment = 0.01 * (right - left).abs();
    let flux = |u: f64| problem.first_flux_at(x, &[u]);
    let goes_right = |u: f64| flux(u + increment) > flux(u);
    !goes_right(left) && goes_right(right)
}

/// The same for a system's slowest or fastest family. A family between them carries contacts, and has no fans.
fn states_move_apart(evidence: &Evidence, fields: &[PiecewiseLinear], x_left: f64, x_right: f64) -> bool {
    let speeds_at = |x: f64| {
        let state: Vec<f64> = fields.iter().map(|field| field.at(x)).collect();
        evidence.run.problem().characteristic_speeds_at(x, &state)
    };
    let left = speeds_at(x_left);
    let right = speeds_at(x_right);
    [0, fields.len() - 1].into_iter().any(|family| left[family] < 0.0 && right[family] > 0.0)
}

fn fields(evidence: &Evidence) -> Vec<PiecewiseLinear> {
    let Evidence { run, plan, .. } = evidence;
    let lines = (0..run.problem().variables().len()).map(|k| run.problem().field_line(run.state(), k));
    lines.map(|line| PiecewiseLinear::through(line, &plan.settings)).collect()
}
