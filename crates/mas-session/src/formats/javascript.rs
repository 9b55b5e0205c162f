//! The two containers of JavaScript that serde has no type for.

use std::ops::Deref;

use serde::{Serialize, Serializer};
use tsify::Tsify;

/// Numbers that reach JavaScript in one copy, as its class of this name. tsify writes the name as it stands.
#[derive(Debug)]
pub struct Float64Array(Vec<f64>);

impl Serialize for Float64Array {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[cfg(target_family = "wasm")]
        return serde_wasm_bindgen::preserve::serialize(&js_sys::Float64Array::from(&self.0[..]), serializer);
        #[cfg(not(target_family = "wasm"))]
        self.0.serialize(serializer)
    }
}

impl Deref for Float64Array {
    type Target = [f64];

    fn deref(&self) -> &[f64] {
        &self.0
    }
}

impl From<Vec<f64>> for Float64Array {
    fn from(values: Vec<f64>) -> Self {
        Self(values)
    }
}

impl FromIterator<f64> for Float64Array {
    fn from_iter<I: IntoIterator<Item = f64>>(values: I) -> Self {
        Self(values.into_iter().collect())
    }
}

/// An object whose property names come from a table, and keep its order.
#[derive(Debug, Tsify)]
#[tsify(type = "Record<string, T>", type_params = "T")]
pub struct ByName<T>(Vec<(&'static str, T)>);

impl<T> ByName<T> {
    pub fn get(&self, name: &str) -> Option<&T> {
        self.0.iter().find(|(own_name, _)| *own_name == name).map(|(_, value)| value)
    }
}

impl<T: Serialize> Serialize for ByName<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl<T> FromIterator<(&'static str, T)> for ByName<T> {
    fn from_iter<I: IntoIterator<Item = (&'static str, T)>>(entries: I) -> Self {
        Self(entries.into_iter().collect())
    }
}
