//! Tests that need what the crate keeps private.

mod isothermal;
mod steps;
