//! One element's scheduler, session and charts.

use mas_core::Settings;
use mas_plot::{Caption, Chart, Figure, Palette, Size};
use mas_session::check::{self, CheckState};
use mas_session::checking::Checking;
use mas_session::columns::{self, RunName};
use mas_session::page::{self, PageSettings, Progress, Reading};
use mas_session::{Finding, Next, Scheduler, Session, Table, Turn, files};
use tsify::Ts;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use crate::canvas::Canvas;
use crate::clock::now;
use crate::typed::to_js;

/// Wasm memory never shrinks. A heap that is only just large enough creeps up whenever no gap fits a block, so it
/// starts with room for small runs. The system commits no page until it is used.
const FIRST_HEAP_BYTES: usize = 3 << 20;

#[wasm_bindgen]
pub struct Lab(Scheduler);

#[wasm_bindgen]
impl Lab {
    /// `built_in` is a link, whose keys stand in for those that later links leave out.
    #[wasm_bindgen(constructor)]
    pub fn new(built_in: &str) -> Result<Self, JsError> {
        drop(std::hint::black_box(Vec::<u8>::with_capacity(FIRST_HEAP_BYTES)));
        Ok(Self(Scheduler::new(Session::new(Settings::from_link(built_in)?.settings))))
    }

    #[wasm_bindgen(js_name = reduceMotion)]
    pub fn reduce_motion(&mut self, reduces: bool) {
        self.0.reduces_motion = reduces;
    }

    pub fn open(&mut self, link: &str, is_by_host: bool) -> Result<(), JsError> {
        Ok(self.0.open(link, is_by_host, &now)?)
    }

    pub fn set(&mut self, key: &str, value: &str, is_sliding: bool) -> Result<(), JsError> {
        Ok(self.0.set(&[(key, value)], is_sliding, &now)?)
    }

    /// As `set`, for a field. It shows a refusal itself, from the next `settings`.
    pub fn enter(&mut self, key: &str, text: &str, is_sliding: bool) {
        let _ = self.0.set(&[(key, text)], is_sliding, &now);
    }

    /// Sets each pair of `a=1&b=2`, with no decoding.
    pub fn apply(&mut self, keys: &str) -> Result<(), JsError> {
        Ok(self.0.apply(keys, &now)?)
    }

    #[wasm_bindgen(js_name = applyAndKeep)]
    pub fn apply_and_keep(&mut self, keys: &str) -> Result<(), JsError> {
        Ok(self.0.apply_and_keep(keys, &now)?)
    }

    /// Shows a text in the previews alone, or returns why it would be refused.
    pub fn preview(&mut self, key: &str, text: &str) -> Option<String> {
        self.0.session.preview(key, text).err().map(|refusal| refusal.message)
    }

    pub fn reading(&self, key: &str, text: &str) -> Option<Ts<Reading>> {
        page::reading(&self.0.session, key, text).as_ref().map(to_js)
    }

    pub fn question(&self, key: &str, text: &str) -> Option<Ts<page::Question>> {
        page::question(&self.0.session, key, text).as_ref().map(to_js)
    }

    /// Draws one of a system's variables alone, or with none given, all.
    #[wasm_bindgen(js_name = showVariable)]
    pub fn show_variable(&mut self, variable: Option<usize>) {
        self.0.session.variable = variable;
    }

    pub fn play(&mut self) -> Result<(), JsError> {
        Ok(self.0.play(&now)?)
    }

    pub fn restart(&mut self) -> Result<(), JsError> {
        Ok(self.0.play_from(0.0, &now)?)
    }

    pub fn pause(&mut self) -> Result<(), JsError> {
        Ok(self.0.pause(&now)?)
    }

    pub fn seek(&mut self, time: f64) -> Result<(), JsError> {
        Ok(self.0.seek(time, &now)?)
    }

    pub fn step(&mut self, by: f64) -> Result<(), JsError> {
        Ok(self.0.step(by, &now)?)
    }

    pub fn settings(&self) -> Ts<PageSettings> {
        to_js(&page::settings(&self.0.session))
    }

    /// The present link, with one key changed.
    #[wasm_bindgen(js_name = linkWith)]
    pub fn link_with(&self, key: &str, value: &str) -> Result<String, JsError> {
        Ok(self.0.session.link(&self.0.session.settings.clone().with(key, value)?))
    }

    pub fn progress(&self) -> Ts<Progress> {
        to_js(&page::progress(&self.0))
    }

    pub fn findings(&self) -> Vec<Ts<Finding>> {
        page::findings(&self.0.session).iter().map(to_js).collect()
    }

    #[wasm_bindgen(js_name = checkState)]
    pub fn check_state(&self) -> Ts<CheckState> {
        to_js(&check::state(&self.0.session))
    }

    #[wasm_bindgen(js_name = clearNumbers)]
    pub fn clear_numbers(&mut self) {
        *self.checking() = Checking::default();
    }

    #[wasm_bindgen(js_name = addText)]
    pub fn add_text(&mut self, text: String) {
        self.add_numbers("", Ok(text));
    }

    /// Throws if a file of so many bytes is too large to be loaded.
    #[wasm_bindgen(js_name = checkFileSize)]
    pub fn check_file_size(&self, bytes: f64) -> Result<(), JsError> {
        Ok(mas_numbers::check_size(bytes as usize)?)
    }

    #[wasm_bindgen(js_name = addFile)]
    pub fn add_file(&mut self, name: &str, bytes: &[u8]) {
        self.add_numbers(name, mas_numbers::decode(bytes).map_err(|error| error.to_string()));
    }

    /// Lists a file that could not be loaded, with the reason.
    #[wasm_bindgen(js_name = refuseFile)]
    pub fn refuse_file(&mut self, name: &str, reason: String) {
        self.add_numbers(name, Err(reason));
    }

    #[wasm_bindgen(js_name = chooseReading)]
    pub fn choose_reading(&mut self, file: usize, reading: usize) {
        self.checking().choose_reading(file, reading);
    }

    /// Stops the check, or lets it go on.
    #[wasm_bindgen(js_name = toggleCheck)]
    pub fn toggle_check(&mut self) {
        let checking = self.checking();
        checking.is_stopped = !checking.is_stopped;
    }

    #[wasm_bindgen(js_name = wantsFrame)]
    pub fn wants_frame(&self) -> bool {
        self.0.wants(Turn::Frame)
    }

    #[wasm_bindgen(js_name = wantsTask)]
    pub fn wants_task(&self) -> bool {
        self.0.wants(Turn::Task)
    }

    #[wasm_bindgen(js_name = afterInput)]
    pub fn after_input(&mut self) -> Ts<Next> {
        self.next(Turn::Input, now())
    }

    #[wasm_bindgen(js_name = inFrame)]
    pub fn in_frame(&mut self, start: f64) -> Ts<Next> {
        self.next(Turn::Frame, start)
    }

    #[wasm_bindgen(js_name = inTask)]
    pub fn in_task(&mut self) -> Ts<Next> {
        self.next(Turn::Task, now())
    }

    pub fn work(&mut self, milliseconds: f64) {
        self.0.work(milliseconds, &now);
    }

    pub fn drawn(&mut self, milliseconds: f64, is_complete: bool) {
        self.0.drawn(milliseconds, is_complete);
    }

    #[wasm_bindgen(js_name = setAwake)]
    pub fn set_awake(&mut self, is_awake: bool) {
        self.0.set_awake(is_awake);
    }

    pub fn refresh(&mut self) {
        self.0.refresh();
    }

    #[wasm_bindgen(js_name = catchUp)]
    pub fn catch_up(&mut self, milliseconds: f64) {
        self.0.catch_up(milliseconds, &now);
    }

    /// Draws a chart at a size in CSS pixels, and returns its caption, unless there is no such chart now.
    pub fn draw(
        &self,
        name: &str,
        canvas: HtmlCanvasElement,
        width: f64,
        height: f64,
        ratio: f64,
        is_dark: bool,
    ) -> Result<Option<Ts<Caption>>, JsError> {
        let palette = if is_dark { &Palette::DARK } else { &Palette::LIGHT };
        let size = Size { width, height };
        let Some((chart, canvas)) = self.chart(name).zip(Canvas::new(canvas, size, ratio)) else {
            return Ok(None);
        };
        let plot = chart.draw(canvas, size, ratio, palette)?;
        Ok(Some(to_js(&chart.caption(palette, plot))))
    }

    #[wasm_bindgen(js_name = hasChart)]
    pub fn has_chart(&self, name: &str) -> bool {
        self.chart(name).is_some()
    }

    /// The keys that zoom a chart to these fractions of its present view.
    pub fn zoomed(&self, name: &str, left: f64, right: f64, bottom: f64, top: f64) -> Option<String> {
        self.chart(name)?.zoomed(&self.0.session, (left, right), (bottom, top))
    }

    #[wasm_bindgen(js_name = timeAt)]
    pub fn time_at(&self, name: &str, across: f64, up: f64) -> Option<f64> {
        self.chart(name)?.time_at(&self.0.session, across, up)
    }

    pub fn readout(&self, name: &str, across: f64, up: f64) -> Option<String> {
        Some(self.chart(name)?.readout(across, up).join("\n"))
    }

    pub fn table(&self, name: &str) -> Option<Ts<Table>> {
        Some(to_js(&self.chart(name)?.table()))
    }

    /// The CSV of `solution`, of `series`, or of another chart's curves.
    pub fn csv(&self, name: &str) -> Option<String> {
        match name {
            "solution" => Some(files::solution(&self.0.session)),
            "series" | "variation" => Some(files::series(&self.0.session)),
            _ => self.chart(name).map(|chart| chart.csv()),
        }
    }

    #[wasm_bindgen(js_name = runNames)]
    pub fn run_names(&self) -> Vec<Ts<RunName>> {
        columns::run_names(&self.0.session).iter().map(to_js).collect()
    }

    /// One run's `solution` or `series`, in plain columns.
    pub fn columns(&self, name: &str, run: &str) -> Option<String> {
        match name {
            "solution" => columns::solution(&self.0.session, run),
            "series" => columns::series(&self.0.session, run),
            _ => None,
        }
    }

    pub fn svg(&self, name: &str, link: &str) -> Option<String> {
        Some(self.figure(name, link)?.svg())
    }

    #[wasm_bindgen(js_name = drawFigure)]
    pub fn draw_figure(
        &self,
        name: &str,
        link: &str,
        canvas: HtmlCanvasElement,
        ratio: f64,
    ) -> Result<(), JsError> {
        if let Some(figure) = self.figure(name, link)
            && let Some(canvas) = Canvas::new(canvas, figure.size(), ratio)
        {
            figure.draw(canvas, ratio)?;
        }
        Ok(())
    }

    /// For a change, which the next frame shows.
    fn checking(&mut self) -> &mut Checking {
        self.0.refresh();
        &mut self.0.session.checking
    }

    fn add_numbers(&mut self, name: &str, text: Result<String, String>) {
        let settings = self.0.session.settings.clone();
        self.checking().add(&settings, name, text);
    }

    fn next(&mut self, turn: Turn, start: f64) -> Ts<Next> {
        to_js(&self.0.next(turn, start, &now))
    }

    fn chart(&self, name: &str) -> Option<Chart> {
        mas_plot::chart(name, &self.0.session)
    }

    fn figure(&self, name: &str, link: &str) -> Option<Figure> {
        Some(Figure::new(self.chart(name)?, &self.0.session, link))
    }
}
