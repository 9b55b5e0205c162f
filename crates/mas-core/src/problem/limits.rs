//! How large the functions of a problem may be.

/// The largest size of a scalar law's data, and of a velocity, a speed or a bed.
pub(crate) const LARGEST_DATA: f64 = 1e9;

/// The largest depth, density, pressure or bulk modulus.
pub(crate) const LARGEST_AMOUNT: f64 = 1e12;
