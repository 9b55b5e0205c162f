//! The eigenvalues of real 2×2 and 3×3 matrices, in closed form and for two matrices at once, and the
//! projection that belongs to each.

use super::components::Vector;
use super::lanes::{Lanes, Mask};

/// By rows. What lies beyond the matrix's size is not read.
pub(crate) type Matrix<T = f64> = [Vector<T>; 3];

#[derive(Clone, Copy)]
pub(crate) struct Eigenvalues {
    /// From the least. Where they are complex, real numbers of about their size stand in.
    pub values: Vector<Lanes>,
    /// False, too, where they are no numbers.
    pub are_real: Mask,
}

impl Eigenvalues {
    /// Of a matrix with `size` rows, which is 2 or 3. Errors in its entries can split a repeated eigenvalue into a
    /// complex pair, so a discriminant counts as 0 if it is below 0 by no more than `tolerance` times its terms.
    #[inline(always)]
    pub fn of(size: usize, matrix: Matrix<Lanes>, tolerance: f64) -> Self {
        if size == 2 { Self::of_two(matrix, tolerance) } else { Self::of_three(matrix, tolerance) }
    }

    #[inline(always)]
    fn of_two([Vector([a, b, _]), Vector([c, d, _]), _]: Matrix<Lanes>, tolerance: f64) -> Self {
        let mean = 0.5 * (a + d);
        let half_gap = 0.5 * (a - d);
        let discriminant = half_gap * half_gap + b * c;
        let terms = mean * mean + half_gap * half_gap + (b * c).abs();
        let radius = discriminant.abs().sqrt();
        Self {
            values: Vector([mean - radius, mean + radius, 0.0.into()]),
            are_real: (discriminant + tolerance * terms).is_at_least(0.0),
        }
    }

    /// Viète's solution. Less their mean, the eigenvalues are the roots of λ³ − 3pλ − 2q. Those are real if q² ≤ p³,
    /// and are then 2√p·cos θ for the three angles with cos 3θ = q/√p³.
    #[inline(always)]
    fn of_three(
        [Vector([a, b, c]), Vector([d, e, f]), Vector([g, h, i])]: Matrix<Lanes>,
        tolerance: f64,
    ) -> Self {
        let mean = (a + e + i) * (1.0 / 3.0);
        let [a, e, i] = [a - mean, e - mean, i - mean];
        let squares = (a * a + e * e + i * i) * (1.0 / 6.0);
        let p = squares + (b * d + c * g + f * h) * (1.0 / 3.0);
        let q = 0.5 * (a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g));
        let terms = mean * mean + squares + (b * d).abs() + (c * g).abs() + (f * h).abs();

        // The root farthest from 0 is simple, and so well conditioned. The other two follow from it.
        let root_p = p.abs().sqrt();
        let cosine = cosine_of_third((q.abs() / (p.abs() * root_p + f64::MIN_POSITIVE)).min(1.0));
        let centre = root_p * cosine;
        let radius = (3.0 * (p.abs() - centre * centre)).abs().sqrt();
        let [far, near, opposite] = [2.0 * centre, radius - centre, 0.0 - radius - centre];
        let is_far_root_greatest = q.is_at_least(0.0);
        let roots = Vector::pick(
            is_far_root_greatest,
            Vector([opposite, near, far]),
            Vector([far, near, opposite]) * -1.0,
        );

        let loose_p = p + tolerance * terms;
        let loose_cube = loose_p * loose_p * loose_p + tolerance * tolerance * terms * terms * terms;
        Self {
            values: Vector([mean; 3]) + roots,
            are_real: loose_p.is_at_least(0.0) & (q * q).is_at_most(loose_cube),
        }
    }
}

/// The part of `u` that belongs to one eigenvalue λ of a matrix A, given the `others`, which must differ from it. By
/// Sylvester's formula, the projection is the product of (A − λⱼ)/(λ − λⱼ) over those. It needs no eigenvectors, and so
/// holds where two of the others are equal.
pub(crate) fn project(
    u: Vector,
    eigenvalue: f64,
    others: impl Iterator<Item = f64>,
    times_matrix: impl Fn(Vector) -> Vector,
) -> Vector {
    others.fold(u, |u, other| (times_matrix(u) - u * other) / (eigenvalue - other))
}

/// cos(arccos(c)/3) for c in [0, 1], to 10⁻¹². It is the root of 4y³ − 3y = c, by two of Newton's steps from the
/// parabola that is right at c = 0, ½ and 1. That is several times quicker than the two functions.
#[inline(always)]
fn cosine_of_third(c: Lanes) -> Lanes {
    let newton = |y: Lanes| (8.0 * y * y * y + c) / (12.0 * y * y - 3.0);
    newton(newton(1.0 - (1.0 - c) * (0.107_254_920_6 + 0.026_719_675_6 * (1.0 - c))))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn eigenvalues<const N: usize>(rows: [[f64; N]; N]) -> Option<Vector> {
        let row = |i: usize| rows.get(i).map_or(Vector::default(), |row| Vector::from_slice(row));
        let found = Eigenvalues::of(N, std::array::from_fn(|i| row(i).in_lanes()), 1e-9);
        found.are_real.all().then(|| found.values.lane(0))
    }

    /// R·T·R⁻¹, for the triangular T that has this diagonal and `above` just over it.
    fn similar_to(diagonal: [f64; 3], above: f64) -> [[f64; 3]; 3] {
        const R: [[f64; 3]; 3] = [[1.0, 2.0, 3.0], [0.0, 1.0, 4.0], [5.0, 6.0, 0.0]];
        const INVERSE: [[f64; 3]; 3] = [[-24.0, 18.0, 5.0], [20.0, -15.0, -4.0], [-5.0, 4.0, 1.0]];
        let product = |a: [[f64; 3]; 3], b: [[f64; 3]; 3]| {
            a.map(|row| [0, 1, 2].map(|j| (0..3).map(|k| row[k] * b[k][j]).sum::<f64>()))
        };
        let [first, second, third] = diagonal;
        product(product(R, [[first, above, 0.0], [0.0, second, above], [0.0, 0.0, third]]), INVERSE)
    }

    #[test]
    fn simple_and_repeated_eigenvalues_are_found_in_order() {
        // A root of multiplicity m keeps 1/m of its digits.
        let cases = [
            ([-1.3, 0.1, 2.7], 0.0, 1e-9),
            ([-2.7, 0.9, 1.1], 0.3, 1e-9),
            ([-0.7, 0.3, 1.3], 0.0, 1e-9),
            ([0.3, 0.3, 1.7], 0.0, 1e-5),
            ([-1.7, 0.3, 0.3], 0.1, 1e-5),
            ([0.7, 0.7, 0.7], 0.0, 1e-5),
            ([0.7, 0.7, 0.7], 0.1, 1e-4),
            ([0.0, 0.0, 0.0], 0.0, 0.0),
        ];
        for (diagonal, above, tolerance) in cases {
            let found = eigenvalues(similar_to(diagonal, above)).expect("they are real");
            assert!((0..3).all(|k| (found[k] - diagonal[k]).abs() <= tolerance), "{diagonal:?}: {found:?}");
        }
        assert_eq!(eigenvalues([[1.0, 4.0], [1.0, 1.0]]), Some(Vector([-1.0, 3.0, 0.0])));
        let pressureless = eigenvalues([[0.0, 1.0], [-0.1 * 0.1, 0.2]]).expect("they are real");
        assert!((pressureless[0] - 0.1).abs() < 1e-8 && (pressureless[1] - 0.1).abs() < 1e-8);
    }

    #[test]
    fn complex_eigenvalues_and_no_numbers_are_told() {
        assert_eq!(eigenvalues([[1.0, 1.0], [-1e-6, 1.0]]), None);
        assert_eq!(eigenvalues([[f64::NAN, 1.0], [1.0, 1.0]]), None);
        assert_eq!(eigenvalues([[0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [1.0, 0.0, 0.0]]), None);
        assert_eq!(eigenvalues([[0.0, 1.0, 0.0], [-1e-6, 0.0, 0.0], [0.0, 0.0, 5.0]]), None);
        assert_eq!(eigenvalues([[0.0, 1.0, 0.0], [-1.0, 0.0, 0.0], [0.0, 0.0, 0.0]]), None);
    }

    #[test]
    fn the_cosine_of_a_third_is_that_of_the_library() {
        for c in (0..=100).map(|i| f64::from(i) / 100.0) {
            assert!(
                (cosine_of_third(c.into()).first() - libm::cos(libm::acos(c) / 3.0)).abs() < 1e-12,
                "{c}"
            );
        }
    }
}
