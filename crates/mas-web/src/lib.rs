//! The boundary between Rust and JavaScript. It converts values and decides nothing.

mod canvas;
mod checker;
mod clock;
mod lab;
mod typed;

use mas_session::{Key, Solution};
use tsify::Ts;
use typed::to_js;
use wasm_bindgen::prelude::*;

/// Runs as each instance starts. A panic then writes its message to the console before it traps.
#[wasm_bindgen(start)]
fn report_panics() {
    console_error_panic_hook::set_once();
}

#[wasm_bindgen(js_name = keyTable)]
pub fn key_table() -> Vec<Ts<Key>> {
    mas_session::key_table().iter().map(to_js).collect()
}

#[wasm_bindgen]
pub struct Solver(mas_session::Solver);

#[wasm_bindgen]
impl Solver {
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str, max_steps: f64, diagnostics: bool, reference: bool) -> Result<Self, JsError> {
        Ok(Self(mas_session::Solver::new(link, max_steps as u64, diagnostics, reference)?))
    }

    #[wasm_bindgen(js_name = analyseStability)]
    pub fn analyse_stability(&mut self) {
        self.0.analyses_stability = true;
    }

    /// Returns whether there may be more to do.
    pub fn work(&mut self, milliseconds: f64) -> bool {
        mas_session::work_for(milliseconds, &clock::now, |budget| self.0.work(budget))
    }

    pub fn result(&self) -> Ts<Solution> {
        to_js(&self.0.result())
    }
}
