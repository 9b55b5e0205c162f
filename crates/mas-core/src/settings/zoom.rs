//! A part of a chart, as a link writes it.

use std::fmt;

use mas_formula::number::write_number;

use super::range::read_quantity;
use super::{FromValue, Value};

/// Keeps the arithmetic on a window's edges far from overflow.
const FARTHEST_EDGE: f64 = 1e12;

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
        let edges = text.split(':').map(|edge| read_quantity(edge, None)).collect::<Result<Vec<f64>, _>>()?;
        match edges[..] {
            _ if edges.iter().any(|edge| edge.abs() > FARTHEST_EDGE) => Err("an edge is too far out".into()),
            [left, right] if left < right => Ok(Self::Window((left, right), None)),
            [left, right, bottom, top] if left < right && bottom < top => {
                Ok(Self::Window((left, right), Some((bottom, top))))
            }
            _ => Err("it needs one or two pairs of edges, each with the smaller first".into()),
        }
    }
}

impl fmt::Display for Zoom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pair = |(from, to)| format!("{}:{}", write_number(from), write_number(to));
        match *self {
            Self::Top => f.write_str("top"),
            Self::Window(across, None) => f.write_str(&pair(across)),
            Self::Window(across, Some(up)) => write!(f, "{}:{}", pair(across), pair(up)),
        }
    }
}

impl FromValue for Option<Zoom> {
    fn from_value(value: &Value) -> Self {
        if let Value::Zoom(zoom) = value { Some(*zoom) } else { None }
    }
}
