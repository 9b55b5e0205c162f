//! Arithmetic that knows nothing of conservation laws: lanes, array loops, powers, roots and scans.

pub(crate) mod arrays;
pub(crate) mod components;
pub(crate) mod eigenvalues;
pub(crate) mod interval;
pub(crate) mod lanes;
pub(crate) mod power;
pub(crate) mod profile;
pub(crate) mod quadrature;
pub(crate) mod scan;
pub(crate) mod spacing;
pub(crate) mod sum;
pub(crate) mod tridiagonal;
