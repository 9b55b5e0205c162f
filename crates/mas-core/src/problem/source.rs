//! The source term s(u, x, t).

use mas_formula::Formula;

use crate::numerics::blocks::evaluate;

pub(crate) trait Source: Send + Sync {
    /// s over whole arrays of u, x and t.
    fn apply(&self, variables: [&[f64]; 3], out: &mut [f64]);
}

impl Source for Formula {
    fn apply(&self, variables: [&[f64]; 3], out: &mut [f64]) {
        evaluate(self, &variables, out);
    }
}

impl<Closure: Fn(f64, f64, f64) -> f64 + Send + Sync> Source for Closure {
    fn apply(&self, [u, x, t]: [&[f64]; 3], out: &mut [f64]) {
        for (i, rate) in out.iter_mut().enumerate() {
            *rate = self(u[i], x[i], t[i]);
        }
    }
}
