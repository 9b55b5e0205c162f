//! Plain data as JavaScript values.

use std::cell::RefCell;

use js_sys::{Array, Float64Array, Object, Reflect};
use mas_session::Data;
use wasm_bindgen::JsValue;

thread_local! {
    /// The names of fields, each converted once: every frame would otherwise decode them all again.
    static NAMES: RefCell<Vec<(&'static str, JsValue)>> = const { RefCell::new(Vec::new()) };
}

pub(crate) fn to_js(data: &Data) -> JsValue {
    match data {
        Data::Null => JsValue::NULL,
        Data::Bool(value) => (*value).into(),
        Data::Number(value) => (*value).into(),
        Data::Text(text) => text.into(),
        Data::Numbers(values) => Float64Array::from(&values[..]).into(),
        Data::List(items) => items.iter().map(to_js).collect::<Array>().into(),
        Data::Record(fields) => {
            let object = Object::new();
            for (name, value) in fields {
                set(&object, name, &to_js(value));
            }
            object.into()
        }
    }
}

fn set(object: &Object, name: &'static str, value: &JsValue) {
    NAMES.with_borrow_mut(|names| {
        let place = names.iter().position(|known| std::ptr::eq(known.0, name)).unwrap_or(names.len());
        if place == names.len() {
            names.push((name, name.into()));
        }
        let _ = Reflect::set(object, &names[place].1, value);
    });
}
