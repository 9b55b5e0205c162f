//! Rust values as JavaScript values, under their generated TypeScript types.

use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use tsify::{Ts, Tsify};

/// A field that is `None` becomes `null`, so a type with such a field needs `#[tsify(missing_as_null)]`.
pub(crate) fn to_js<T: Serialize + Tsify>(value: &T) -> Ts<T> {
    let serializer = Serializer::new().serialize_missing_as_null(true).serialize_maps_as_objects(true);
    Ts::new_unchecked(value.serialize(&serializer).expect("the value has a form in JavaScript"))
}
