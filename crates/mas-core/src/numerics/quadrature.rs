//! Adaptive quadrature, for functions whose kinks are not known beforehand.

/// A kink is resolved to rounding by about 25 halvings, and a jump by 50. The limit bounds the work on a function
/// that is rough everywhere.
const MOST_HALVINGS: usize = 60;

struct Piece {
    from: f64,
    to: f64,
    integral: f64,
    error: f64,
}

impl Piece {
    /// The four-point Gauss-Lobatto rule and its seven-point Kronrod extension. Both take in the ends of the
    /// piece, so a kink cannot hide beside one.
    fn new(from: f64, to: f64, function: &dyn Fn(f64) -> f64) -> Self {
        let middle = 0.5 * (from + to);
        let radius = 0.5 * (to - from);
        let pair = |node: f64| function(middle - node * radius) + function(middle + node * radius);
        let ends = function(from) + function(to);
        let outer = pair((2.0_f64 / 3.0).sqrt());
        let inner = pair(0.2_f64.sqrt());
        let lobatto = (ends + 5.0 * inner) / 6.0;
        let kronrod = (77.0 * ends + 432.0 * outer + 625.0 * inner + 672.0 * function(middle)) / 1470.0;
        Self { from, to, integral: radius * kronrod, error: radius * (kronrod - lobatto).abs() }
    }
}

/// The integral of `function`. The piece with the largest estimated error is halved until that is within `tolerance`.
pub(crate) fn integrate(from: f64, to: f64, tolerance: f64, function: &dyn Fn(f64) -> f64) -> f64 {
    let mut pieces = vec![Piece::new(from, to, function)];
    for _ in 0..MOST_HALVINGS {
        let too_rough = pieces.iter_mut().filter(|piece| piece.error > tolerance);
        let Some(worst) = too_rough.max_by(|a, b| a.error.total_cmp(&b.error)) else { break };
        let middle = 0.5 * (worst.from + worst.to);
        let right_half = Piece::new(middle, worst.to, function);
        *worst = Piece::new(worst.from, middle, function);
        pieces.push(right_half);
    }
    pieces.iter().map(|piece| piece.integral).sum()
}
