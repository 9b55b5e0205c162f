//! The amplification factor of a linear scheme: as a function of the wave number, and as a series for long waves.

use std::array::from_fn;
use std::f64::consts::TAU;
use std::sync::LazyLock;

use num_complex::Complex64;

/// The cells of the periodic mesh on which a scheme is studied. It holds exactly the waves 0..=CELLS/2.
pub(super) const CELLS: usize = 256;
/// A series has the powers 0 to 8.
const TERMS: usize = 9;
/// A sum that is below this fraction of its terms' sizes is rounding, and counts as 0.
const ROUNDING: f64 = 1e-12;

/// The wave number times Δx of the wave that fits so many times into the mesh.
pub(super) fn theta(wave: usize) -> f64 {
    TAU * wave as f64 / CELLS as f64
}

/// e^(iθ) for each wave.
static ROTATIONS: LazyLock<[Complex64; CELLS]> =
    LazyLock::new(|| from_fn(|wave| Complex64::cis(theta(wave))));

/// The coefficients of the powers of iθ.
type Series = [f64; TERMS];

/// A linear map of values: uᵢ ← Σ weight·u(i + offset).
struct Stencil(Vec<Tap>);

struct Tap {
    offset: isize,
    weight: f64,
}

impl Stencil {
    /// From the response to a unit impulse in the middle of the mesh.
    fn of(response: &[f64]) -> Self {
        let tap = |(i, &weight): (usize, &f64)| Tap { offset: (CELLS / 2) as isize - i as isize, weight };
        Self(response.iter().enumerate().map(tap).filter(|tap| tap.weight != 0.0).collect())
    }

    /// Σ weight·e^(iθ·offset).
    fn at(&self, wave: usize) -> Complex64 {
        let rotation =
            |tap: &Tap| ROTATIONS[(tap.offset * wave as isize).rem_euclid(CELLS as isize) as usize];
        self.0.iter().map(|tap| tap.weight * rotation(tap)).sum()
    }

    /// The Taylor series of [`Self::at`], with `size` applied to each term of each coefficient.
    fn series(&self, size: fn(f64) -> f64) -> Series {
        let mut series = [0.0; TERMS];
        for tap in &self.0 {
            let mut term = tap.weight;
            for (power, coefficient) in series.iter_mut().enumerate() {
                *coefficient += size(term);
                term *= tap.offset as f64 / (power + 1) as f64;
            }
        }
        series
    }
}

pub(super) struct Roots {
    /// The root that is 1 for the longest waves.
    pub physical: Complex64,
    /// 0 for a scheme of two time levels.
    pub second: Complex64,
}

/// The scheme uⁿ⁺¹ = A·uⁿ + B·uⁿ⁻¹, whose amplification factors g solve g² = A·g + B.
pub(super) struct Symbol {
    /// a·Δt/Δx, with its sign.
    pub courant: f64,
    /// How far the weights may be off, where that is more than rounding.
    pub noise: f64,
    present: Stencil,
    earlier: Stencil,
}

impl Symbol {
    /// From the responses to an impulse at the present time level, and at the one before.
    pub fn new(courant: f64, to_present: &[f64], to_earlier: &[f64], noise: f64) -> Self {
        Self { courant, noise, present: Stencil::of(to_present), earlier: Stencil::of(to_earlier) }
    }

    pub fn has_two_roots(&self) -> bool {
        !self.earlier.0.is_empty()
    }

    /// Whether the response has died out before it meets itself across the periodic ends. If not, its series is wrong.
    pub fn is_compact(&self) -> bool {
        self.present.0.iter().all(|tap| tap.offset.unsigned_abs() < CELLS / 2 - 2 || tap.weight.abs() < 1e-30)
    }

    pub fn roots(&self, wave: usize) -> Roots {
        let a = self.present.at(wave);
        if !self.has_two_roots() {
            return Roots { physical: a, second: 0.0.into() };
        }
        let root = (a * a + 4.0 * self.earlier.at(wave)).sqrt();
        // Past the stability limit the two roots have met and parted again. The one that grows is then the first.
        let have_met = root.re < 1e-7 * root.im.abs();
        let root = if have_met && (a - root).norm() > (a + root).norm() { -root } else { root };
        Roots { physical: 0.5 * (a + root), second: 0.5 * (a - root) }
    }

    /// The series of ln g, less that of the exact −courant·iθ. Since iθ stands for Δx·∂ₓ, term m times Δxᵐ/Δt is the
    /// coefficient of the m-th derivative in the modified equation.
    pub fn errors(&self) -> Series {
        let mut errors = logarithm(&self.physical_series());
        errors[1] += self.courant;
        let present_sizes = self.present.series(f64::abs);
        let earlier_sizes = self.earlier.series(f64::abs);
        let mut scale: f64 = 0.0;
        from_fn(|power| {
            // Each term of the logarithm takes in the rounding of those before it.
            scale = scale.max(present_sizes[power] + earlier_sizes[power]) * self.courant.abs().max(1.0);
            if errors[power].abs() <= (ROUNDING + self.noise) * scale { 0.0 } else { errors[power] }
        })
    }

    /// Solves g² = A·g + B one power after the other.
    fn physical_series(&self) -> Series {
        let a = self.present.series(|term| term);
        if !self.has_two_roots() {
            return a;
        }
        let b = self.earlier.series(|term| term);
        let mut g = [0.0; TERMS];
        g[0] = 0.5 * (a[0] + (a[0] * a[0] + 4.0 * b[0]).sqrt());
        for m in 1..TERMS {
            let from_a: f64 = (1..=m).map(|k| a[k] * g[m - k]).sum();
            let from_square: f64 = (1..m).map(|k| g[k] * g[m - k]).sum();
            g[m] = (from_a + b[m] - from_square) / (2.0 * g[0] - a[0]);
        }
        g
    }
}

/// The series of ln g, from g·(ln g)′ = g′. Needs g(0) > 0.
fn logarithm(g: &Series) -> Series {
    let mut log = [0.0; TERMS];
    log[0] = libm::log(g[0]);
    for m in 1..TERMS {
        let known: f64 = (1..m).map(|k| k as f64 * log[k] * g[m - k]).sum();
        log[m] = (g[m] - known / m as f64) / g[0];
    }
    log
}
