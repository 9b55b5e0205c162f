//! The ends of the domain, which the paper leaves unsaid.

use crate::choice::choices;
use crate::problem::Problem;

choices! {
    /// What happens at x = 0 and x = 1: waves may leave and the initial value may enter, or the two are joined.
    pub enum Ends {
        Open("open", "Open", "outflow transmissive"),
        Periodic("periodic", "Periodic", "wrap cyclic"),
    }
}

/// The values at x = 0 and x = 1, given the values next to them.
///
/// An end holds its initial value while the jump between that value and its neighbour moves strictly
/// into the domain. Otherwise it copies the neighbour, which lets a shock out.
pub(crate) fn open_ends(problem: &Problem, neighbours: [f64; 2]) -> [f64; 2] {
    let initial = &problem.profile.values;
    let end = |held: f64, neighbour: f64, inwards: f64| {
        if inwards * problem.flux.jump_speed(held, neighbour) > 0.0 { held } else { neighbour }
    };
    [end(initial[0], neighbours[0], 1.0), end(initial[initial.len() - 1], neighbours[1], -1.0)]
}
