//! Why a run cannot go on.

use crate::equations::Defect;
use crate::error::{Error, Function};
use crate::grid::Grid;
use crate::numerics::scan::spaced;
use crate::problem::{Argument, Problem};
use crate::solution::Solution;
use crate::terms::NoValue;

/// A cell this small has about three digits left in which to tell its ends apart.
const COLLAPSED_CELL: f64 = 1e-13;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Failure {
    NotFinite,
    MeshCollapsed,
    /// The step would take this variable below 0 at this x.
    Negative {
        function: Function,
        at: f64,
    },
    /// The step would leave a typed system with no wave speeds at this x.
    Speeds {
        defect: Defect,
        at: f64,
    },
    /// The source has no value where this argument is `at`.
    Source {
        argument: Argument,
        at: f64,
    },
    /// A source has taken the solution to this u, where the flux has no value.
    Flux {
        at: f64,
    },
    /// The solution has passed its limit, by wiggles or on the way to a pole.
    Unbounded,
    /// It has passed this limit by steady growth.
    Outgrown {
        limit: f64,
    },
}

impl Failure {
    /// Blames x if the source has a value elsewhere, or else t if it had one before, or else u. A system has no one u,
    /// so the place stands for it.
    pub fn of_source(problem: &Problem, NoValue { u, x, t }: NoValue) -> Self {
        let Some(source) = &problem.statement.source else { return Self::NotFinite };
        let (start, end) = problem.domain();
        let here = Self::Source { argument: Argument::X, at: x };
        // As eᵘ does when the solution blows up.
        let has_overflowed = source.at(u, x, t).0.iter().any(|rate| rate.is_infinite())
            && u.0.iter().any(|value| value.abs() > problem.data_range.size());
        if spaced(start, end, 7).any(|x| source.at(u, x, t).is_finite()) {
            here
        } else if [0.5 * t, t + 1e-6].into_iter().any(|t| source.at(u, x, t).is_finite()) {
            Self::Source { argument: Argument::T, at: t }
        } else if has_overflowed {
            Self::NotFinite
        } else if problem.equations.is_system() {
            here
        } else {
            Self::Source { argument: Argument::U, at: u[0] }
        }
    }

    /// The cause, where more is known than the run's status says.
    pub fn cause(self) -> Option<Error> {
        match self {
            Self::Negative { function, at } => Some(Error::Negative { function, at }),
            Self::Speeds { defect, at } => Some(defect.at(at)),
            Self::Source { argument, at } => {
                Some(Error::SourceNotFinite { variable: ['u', 'x', 't'][argument as usize], at })
            }
            Self::Flux { at } => Some(Error::NotFinite { function: Function::Flux, at }),
            Self::Outgrown { limit } => Some(Error::Outgrown { limit }),
            Self::NotFinite | Self::MeshCollapsed | Self::Unbounded => None,
        }
    }
}

pub(super) fn check_cells(grid: &Grid) -> Result<(), Failure> {
    if grid.min_cell > COLLAPSED_CELL { Ok(()) } else { Err(Failure::MeshCollapsed) }
}

/// The x of a solution's value, in the user's units.
pub(super) fn place(problem: &Problem, solution: &Solution, i: usize) -> f64 {
    let x = solution.position(i);
    problem.statement.domain.place(if x > 1.0 { x - 1.0 } else { x })
}
