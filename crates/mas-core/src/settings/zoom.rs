//! A part of a chart, as a link writes it.

use std::fmt;

use mas_formula::number::{without_negative_zero, write_number};

use super::range::read_constant;

/// Keeps the arithmetic on a window's edges far from overflow.
const FARTHEST_EDGE: f64 = 1e18;

/// The part of a chart that is shown.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Zoom {
    /// The top of the shock, wherever it has moved to.
    Top,
    /// A horizontal range, and a vertical one unless the chart is to choose it.
    Window((f64, f64), Option<(f64, f64)>),
}

impl Zoom {
    pub(super) fn read(text: &str) -> Result<Self, String> {
        if text.eq_ignore_ascii_case("top") {
            return Ok(Self::Top);
        }
        let edges: Result<Vec<f64>, String> = text.split(':').map(|edge| read_constant(edge, None)).collect();
        Self::window(&edges?)
    }

    /// The zoom as it is to be stored, or why it cannot be used.
    pub(super) fn check(self) -> Result<Self, String> {
        match self {
            Self::Top => Ok(self),
            Self::Window(..) => Self::window(&self.edges()),
        }
    }

    /// The window with these edges: left and right, and then perhaps bottom and top.
    fn window(edges: &[f64]) -> Result<Self, String> {
        if edges.iter().any(|edge| edge.abs() > FARTHEST_EDGE) {
            return Err("an edge is too far out".into());
        }
        let edges: Vec<f64> = edges.iter().copied().map(without_negative_zero).collect();
        match edges[..] {
            [left, right] if left < right => Ok(Self::Window((left, right), None)),
            [left, right, bottom, top] if left < right && bottom < top => {
                Ok(Self::Window((left, right), Some((bottom, top))))
            }
            _ => Err("it needs one or two pairs of edges, each with the smaller first".into()),
        }
    }

    /// The edges in the order that [`Self::window`] takes them.
    fn edges(self) -> Vec<f64> {
        match self {
            Self::Top => Vec::new(),
            Self::Window((left, right), None) => vec![left, right],
            Self::Window((left, right), Some((bottom, top))) => vec![left, right, bottom, top],
        }
    }
}

impl fmt::Display for Zoom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::Top {
            return f.write_str("top");
        }
        let edges: Vec<String> = self.edges().into_iter().map(write_number).collect();
        f.write_str(&edges.join(":"))
    }
}
