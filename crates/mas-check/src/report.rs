//! What a check finds.

use mas_core::settings::Change;

/// Values by the name of their variable.
pub type Fields = Vec<(String, Vec<f64>)>;

/// How the numbers stand to the link's run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// They are that run's, to the digits given, under some fair convention.
    Agrees,
    /// Another run gives them.
    Explained,
    /// No run that was tried gives them.
    Differs,
}

impl Status {
    /// `agrees`, `explained` or `differs`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Agrees => "agrees",
            Self::Explained => "explained",
            Self::Differs => "differs",
        }
    }
}

/// What the run that gives the numbers changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Cause {
    /// The number of steps.
    Steps,
    /// Δt, or Δt/Δx.
    StepSize,
    /// The formula of the update.
    Scheme,
    /// The number of points, or their spacing.
    Grid,
    /// The initial data.
    Data,
    /// The boundary conditions.
    Ends,
    /// New values are used within the step.
    InPlace,
}

impl Cause {
    /// How programs write it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Steps => "steps",
            Self::StepSize => "step-size",
            Self::Scheme => "scheme",
            Self::Grid => "grid",
            Self::Data => "data",
            Self::Ends => "ends",
            Self::InPlace => "in-place",
        }
    }
}

/// The run that gives the numbers, though it is not the link's.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Explanation {
    /// Its values, at the report's x.
    pub fields: Fields,
    /// What makes the link show that run, under our own conventions. `None` for a slip that no link can make.
    pub change: Option<Change>,
}

/// The result of a check.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// Whether the numbers agree.
    pub status: Status,
    /// Empty unless they are explained.
    pub causes: Vec<Cause>,
    /// The verdict, and what to look for in the code.
    pub message: String,
    /// The largest difference from `ours`. It is infinite if a number is not finite, or nothing could be compared.
    pub distance: f64,
    /// What was understood of the grid and the ghost cells.
    pub understood: String,
    /// The number of cells of that grid.
    pub cells: usize,
    /// Whether the values sit at the cells' centres, and not at nodes.
    pub is_centred: bool,
    /// The place of each value, without ghost cells.
    pub x: Vec<f64>,
    /// The length of the domain that each value stands for.
    pub widths: Vec<f64>,
    /// The student's values at `x`, in the order given.
    pub fields: Fields,
    /// The link's run on the uniform mesh at `x`, under the convention that fits best.
    pub ours: Fields,
    /// `Some` if the numbers are explained.
    pub explanation: Option<Explanation>,
}

impl Report {
    /// For numbers that cannot be compared with anything.
    pub(crate) fn unusable(message: String) -> Self {
        Self {
            status: Status::Differs,
            causes: Vec::new(),
            message,
            distance: f64::INFINITY,
            understood: String::new(),
            cells: 0,
            is_centred: false,
            x: Vec::new(),
            widths: Vec::new(),
            fields: Vec::new(),
            ours: Vec::new(),
            explanation: None,
        }
    }
}
