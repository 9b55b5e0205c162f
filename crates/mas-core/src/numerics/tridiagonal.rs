//! Solves the symmetric tridiagonal systems that diffusion and smoothing give:
//!
//! dᵢ·yᵢ + kᵢ·(yᵢ − yᵢ₋₁) + kᵢ₊₁·(yᵢ − yᵢ₊₁) = bᵢ, with d ≥ 0 and k ≥ 0.
//!
//! So −k is the off-diagonal, and d is the sum of a row. The method is Thomas's elimination, run from both ends at
//! once, one in each lane, because each row has to wait for the division of the row before. A periodic system is
//! solved with its two ends apart, and then joined by the Sherman-Morrison formula.

use super::lanes::Lanes;

/// Added along the way, so that a decaying tail never reaches the slow subnormal numbers.
const TINY: f64 = 1e-90;
/// Adding and subtracting this rounds what [`TINY`] has left to 0.
const FLUSH: f64 = 1e-60;

/// Two solutions are found together. Lane 0 is for the left half of the rows, and lane 1 for the right.
#[derive(Clone, Copy)]
struct Solutions {
    /// For the right-hand side b.
    main: Lanes,
    /// For a right-hand side of 1 in the first row and −1 in the last, which joining the ends needs.
    seam: Lanes,
}

/// A row after elimination: y = `constant` + `factor`·(y of the next row towards the middle).
#[derive(Clone, Copy)]
struct Row {
    factor: Lanes,
    constant: Solutions,
}

/// What the rows eliminated so far add to the next row.
struct Carry {
    row_sum: Lanes,
    right_side: Solutions,
}

pub(crate) struct Tridiagonal {
    rows: Vec<Row>,
}

impl Tridiagonal {
    /// Room for this many unknowns.
    pub fn new(count: usize) -> Self {
        let zero = Lanes::from(0.0);
        Self { rows: vec![Row { factor: zero, constant: Solutions { main: zero, seam: zero } }; count / 2] }
    }

    /// Replaces b, in `values`, by y. Needs three or more `row_sums` d, not all 0, and one `off_diagonal` k more. The
    /// first and the last k tie the end rows to 0; or, if the system is periodic, they are equal and join the ends.
    pub fn solve(&mut self, row_sums: &[f64], off_diagonal: &[f64], periodic: bool, values: &mut [f64]) {
        let count = values.len();
        let half = (count - 1) / 2;
        let row_sums = &row_sums[..count];
        let k = &off_diagonal[..=count];
        let rows = &mut self.rows[..half];

        let carry = eliminate(row_sums, k, periodic, values, rows);
        let middle = solve_middle(row_sums, k, values, &carry);

        // Back substitution leaves each row's y in its constant.
        let mut y = middle;
        for row in rows.iter_mut().rev() {
            y.main = row.constant.main + row.factor * y.main;
            y.seam = row.constant.seam + row.factor * y.seam;
            row.constant = y;
        }

        let [first, last] = y.main.values();
        let [first_seam, last_seam] = y.seam.values();
        let joining = if periodic { k[0] } else { 0.0 };
        let flow_across_seam = joining * (last - first) / (1.0 + joining * (first_seam - last_seam));
        let joined = |y: Solutions| ((y.main + flow_across_seam * y.seam + FLUSH) - FLUSH).values();
        [values[half], values[count - 1 - half]] = joined(middle);
        for (i, row) in rows.iter().enumerate() {
            [values[i], values[count - 1 - i]] = joined(row.constant);
        }
    }
}

/// Eliminates from both ends towards the middle. Working with row sums, nothing cancels however large k is.
fn eliminate(row_sums: &[f64], k: &[f64], periodic: bool, b: &[f64], rows: &mut [Row]) -> Carry {
    let count = b.len();
    let mut row_sum = if periodic { 0.0.into() } else { Lanes::new([k[0], k[count]]) };
    let mut main = Lanes::from(0.0);
    let mut seam = Lanes::new([1.0, -1.0]);
    for (left, row) in rows.iter_mut().enumerate() {
        let right = count - 1 - left;
        let inner_k = Lanes::new([k[left + 1], k[right]]);
        let own_sum = Lanes::new([row_sums[left], row_sums[right]]);
        let inverse_pivot = 1.0 / (row_sum + (own_sum + inner_k));
        main = main + (Lanes::new([b[left], b[right]]) + TINY);
        let factor = inner_k * inverse_pivot;
        *row = Row { factor, constant: Solutions { main: main * inverse_pivot, seam: seam * inverse_pivot } };
        row_sum = (row_sum + own_sum) * inner_k * inverse_pivot;
        main = factor * main;
        seam = factor * seam + TINY;
    }
    Carry { row_sum, right_side: Solutions { main, seam } }
}

/// Solves the one row or the two rows that elimination leaves in the middle.
fn solve_middle(row_sums: &[f64], k: &[f64], b: &[f64], carry: &Carry) -> Solutions {
    let left = (b.len() - 1) / 2;
    let right = b.len() - 1 - left;
    let [from_left, from_right] = carry.row_sum.values();
    let solve = |carried: Lanes, own: [f64; 2]| {
        let [b_left, b_right] = (carried + Lanes::new(own)).values();
        if left == right {
            return Lanes::from((b_left + b_right - own[0]) / (row_sums[left] + from_left + from_right));
        }
        let d_left = row_sums[left] + from_left;
        let d_right = row_sums[right] + from_right;
        let determinant = d_left * d_right + k[right] * (d_left + d_right);
        (Lanes::new([d_right * b_left, d_left * b_right]) + k[right] * (b_left + b_right)) / determinant
    };
    Solutions {
        main: solve(carry.right_side.main, [b[left], b[right]]),
        seam: solve(carry.right_side.seam, [0.0; 2]),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_solution_meets_every_equation() {
        let mut random = fastrand::Rng::with_seed(13);
        for (count, periodic) in (3..40).flat_map(|count| [(count, false), (count, true)]) {
            let mut draw = |count: usize| (0..count).map(|_| random.f64()).collect::<Vec<f64>>();
            let d = draw(count);
            let mut k = draw(count + 1);
            let b = draw(count);
            if periodic {
                k[count] = k[0];
            }
            let mut y = b.clone();
            super::Tridiagonal::new(count).solve(&d, &k, periodic, &mut y);
            let ghosts = if periodic { [y[count - 1], y[0]] } else { [0.0; 2] };
            for (i, y) in [&ghosts[..1], &y, &ghosts[1..]].concat().windows(3).enumerate() {
                let left_side = d[i] * y[1] + k[i] * (y[1] - y[0]) + k[i + 1] * (y[1] - y[2]);
                assert!((left_side - b[i]).abs() < 1e-12, "{count}, {periodic}, {i}");
            }
        }
    }
}
