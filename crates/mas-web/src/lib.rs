//! The boundary between Rust and JavaScript. It converts values and decides nothing.

mod lab;

use js_sys::{Array, Float64Array, Object, Reflect};
use mas_session::Data;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

#[wasm_bindgen(js_name = keyTable)]
pub fn key_table() -> JsValue {
    to_js(&mas_session::key_table())
}

#[wasm_bindgen]
pub struct Solver(mas_session::Solver);

#[wasm_bindgen]
impl Solver {
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str, max_steps: f64, diagnostics: bool) -> Result<Self, JsError> {
        Ok(Self(mas_session::Solver::new(link, max_steps as u64, diagnostics)?))
    }

    pub fn work(&mut self, budget: usize) -> bool {
        self.0.work(budget)
    }

    pub fn result(&self) -> JsValue {
        to_js(&self.0.result())
    }
}

fn to_js(data: &Data) -> JsValue {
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
                let _ = Reflect::set(&object, &(*name).into(), &to_js(value));
            }
            object.into()
        }
    }
}
