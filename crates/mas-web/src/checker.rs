//! The work behind `check`.

use mas_session::check::CheckResult;
use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::clock::now;
use crate::typed::to_js;

#[wasm_bindgen]
pub struct Checker(mas_session::check::Checker);

#[wasm_bindgen]
impl Checker {
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str, text: &js_sys::JsString) -> Result<Self, JsError> {
        // Wasm memory never shrinks, so a text that is too long is not copied into it.
        mas_numbers::check_size(text.length() as usize)?;
        Ok(Self(mas_session::check::Checker::new(link, text.into())?))
    }

    /// Returns whether there may be more to do.
    pub fn work(&mut self, milliseconds: f64) -> bool {
        mas_session::work_for(milliseconds, &now, |budget| self.0.work(budget))
    }

    pub fn result(&self) -> Result<Ts<CheckResult>, JsError> {
        Ok(to_js(&self.0.result().map_err(|refusal| JsError::new(&refusal))?))
    }
}
