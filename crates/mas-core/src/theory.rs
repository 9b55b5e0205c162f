//! The paper's bounds on the extremes behind a shock, and on the variation that they add.
//!
//! Eₘᵏ bounds the m-th extreme after k steps. Each step feeds the first extreme an increase aₖ, which
//! the bounds assume is at most C·M, where M = TV(u₀).
//!
//! ```
//! use mas_core::theory::{Coupling, Extremes};
//!
//! let coupling = Coupling::new(0.3, 0.5);
//! let mut extremes = Extremes::new(coupling, 20);
//! for _ in 0..100 {
//!     extremes.advance(0.5); // aₖ = C·M, with M = 1
//! }
//! assert!(2.0 * extremes.recursion().iter().sum::<f64>() < coupling.second_bound(1.0).unwrap());
//! ```

/// The λ of the λ-rule, with the C of the evolution requirement.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Coupling {
    /// A remesh shrinks each extreme to at most this fraction of itself.
    pub lambda: f64,
    /// A step changes a value by at most this many times the larger jump beside it.
    pub constant: f64,
}

impl Coupling {
    /// The bounds mean something for 0 < λ < 1 and C > 0.
    pub fn new(lambda: f64, constant: f64) -> Self {
        Self { lambda, constant }
    }

    /// λ + 3λC, the factor by which one step scales what earlier steps have added. The coupling
    /// requirement is that it is below 1.
    pub fn factor(self) -> f64 {
        self.lambda * (1.0 + 3.0 * self.constant)
    }

    /// M·(λC/(1 − λ − 2λC))ᵐ, which bounds the m-th extreme at every step. `None` unless λ + 2λC < 1.
    pub fn uniform_bound(self, m: usize, initial_tv: f64) -> Option<f64> {
        let room = 1.0 - self.own_growth();
        (room > 0.0).then(|| (0..m).fold(initial_tv, |bound, _| bound * (self.spill() / room)))
    }

    /// B₁ = 2M(1 − λ − 2λC)/(1 − λ − 3λC), as printed. `None` unless λ + 3λC < 1.
    ///
    /// Its proof sums a geometric series from m = 0 where m = 1 is meant, so it is exactly B₂ + 2M.
    pub fn first_bound(self, initial_tv: f64) -> Option<f64> {
        self.summed(2.0 * initial_tv * (1.0 - self.own_growth()))
    }

    /// B₂ = 2λCM/(1 − λ − 3λC). `None` unless λ + 3λC < 1; the paper's “Result 1” assumes only λ + 2λC < 1.
    pub fn second_bound(self, initial_tv: f64) -> Option<f64> {
        self.summed(2.0 * initial_tv * self.spill())
    }

    fn summed(self, term: f64) -> Option<f64> {
        (self.factor() < 1.0).then(|| term / (1.0 - self.factor()))
    }

    /// λ + 2λC: what a step makes of the first extreme.
    fn own_growth(self) -> f64 {
        self.lambda * (1.0 + 2.0 * self.constant)
    }

    /// λC: the fraction of an extreme that a step hands to the next.
    fn spill(self) -> f64 {
        self.lambda * self.constant
    }
}

/// The bounds on the first few extremes, advanced one step at a time.
#[derive(Clone, Debug)]
pub struct Extremes {
    coupling: Coupling,
    recursion: Vec<f64>,
    closed_form: Vec<f64>,
    total_contribution: f64,
}

impl Extremes {
    /// Follows `count` extremes, and at least one, from step 0, where there are none.
    pub fn new(coupling: Coupling, count: usize) -> Self {
        let zeros = vec![0.0; count.max(1)];
        Self { coupling, recursion: zeros.clone(), closed_form: zeros, total_contribution: 0.0 }
    }

    /// aₖ = C·(max|ûᵢ₊₁ − ûᵢ| − 2E₁ᵏ⁻¹)₊ for the next step.
    ///
    /// This is our reading. The paper defines aₖ by E₁ᵏ, which depends on aₖ, and at a “top of the
    /// shock” where a run often has no extreme.
    pub fn increase(&self, largest_jump: f64) -> f64 {
        self.coupling.constant * (largest_jump - 2.0 * self.recursion[0]).max(0.0)
    }

    /// Takes the step whose increase is aₖ.
    pub fn advance(&mut self, increase: f64) {
        let coupling @ Coupling { lambda, .. } = self.coupling;
        let spill = coupling.spill();
        let own_growth = coupling.own_growth();
        // By Pascal's rule, the closed form is the recursion with 1 + 2C in the place of 1 + C.
        for (bounds, growth) in [(&mut self.recursion, lambda + spill), (&mut self.closed_form, own_growth)] {
            for m in (1..bounds.len()).rev() {
                bounds[m] = growth * bounds[m] + spill * bounds[m - 1];
            }
            bounds[0] = own_growth * bounds[0] + lambda * increase;
        }
        self.total_contribution = coupling.factor() * self.total_contribution + lambda * increase;
    }

    /// Eₘᵏ from m = 1: E₁ᵏ = λ((1 + 2C)E₁ᵏ⁻¹ + aₖ), and Eₘᵏ = λ(Eₘᵏ⁻¹ + C(Eₘᵏ⁻¹ + Eₘ₋₁ᵏ⁻¹)).
    pub fn recursion(&self) -> &[f64] {
        &self.recursion
    }

    /// λᵐCᵐ⁻¹ Σₗ binom(l, m − 1)·(λ + 2λC)ˡ⁻ᵐ⁺¹·aₖ₋ₗ, from m = 1. It bounds the recursion from above,
    /// and equals it for the first extreme and the newest.
    pub fn closed_form(&self) -> &[f64] {
        &self.closed_form
    }

    /// I_tot = λ Σⱼ (λ + 3λC)ᵏ⁻ʲ·aⱼ, the sum of the closed forms of all k extremes.
    pub fn total_contribution(&self) -> f64 {
        self.total_contribution
    }
}
