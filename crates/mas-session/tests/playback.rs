//! The scheduler, on a made-up device with a made-up clock.

use std::cell::Cell;

use mas_core::{Mesh, Settings, Simulation};
use mas_session::PlaybackState::{self, Finished, Paused, Running};
use mas_session::{Change, ChangeKind, Clock, News, Next, Scheduler, Session, Turn};

const FRAME_MS: f64 = 16.0;
/// Takes thousands of budgets, and so many seconds of the made-up clock.
const LONG: &str = "n=2000&mesh=adaptive";

struct Page {
    lab: Scheduler,
    now: Cell<f64>,
    /// Each look at the clock moves it on by this, so it is also the cost of one budget of work.
    look_ms: f64,
    drawing_ms: f64,
    next_frame: f64,
    /// Every answer but rest, with its turn and when that began.
    done: Vec<(f64, Turn, Next)>,
}

impl Page {
    fn open(link: &str, look_ms: f64) -> Self {
        let lab = Scheduler::new(Session::new(Settings::default()));
        let mut page =
            Self { lab, now: Cell::new(0.0), look_ms, drawing_ms: 1.0, next_frame: 0.0, done: Vec::new() };
        page.act(|lab, clock| lab.open(link, true, clock).unwrap());
        page.lab.set_awake(true);
        page
    }

    fn with_clock<T>(&mut self, call: impl FnOnce(&mut Scheduler, Clock) -> T) -> T {
        call(&mut self.lab, &|| self.now.replace(self.now.get() + self.look_ms))
    }

    fn act(&mut self, control: impl FnOnce(&mut Scheduler, Clock)) {
        self.done.clear();
        self.with_clock(control);
        self.take(Turn::Input);
    }

    fn set(&mut self, key: &str, value: &str, is_sliding: bool) {
        self.act(|lab, clock| lab.set(&[(key, value)], is_sliding, clock).unwrap());
    }

    fn take(&mut self, turn: Turn) {
        let start = self.now.get();
        let next = self.with_clock(|lab, clock| lab.next(turn, start, clock));
        match next {
            Next::Compute(milliseconds) => self.with_clock(|lab, clock| lab.work(milliseconds, clock)),
            Next::Draw(_) => {
                self.now.set(self.now.get() + self.drawing_ms);
                self.lab.drawn(self.drawing_ms, true);
            }
            Next::Announce(_) => {}
            Next::Rest => return,
        }
        self.done.push((start, turn, next));
    }

    /// A browser's loop: frames at their rate, and tasks between them.
    fn wait(&mut self, milliseconds: f64) {
        let end = self.now.get() + milliseconds;
        while self.now.get() < end {
            if self.now.get() >= self.next_frame {
                self.take(Turn::Frame);
                self.next_frame = ((self.now.get() / FRAME_MS).floor() + 1.0) * FRAME_MS;
            } else if self.lab.wants(Turn::Task) {
                self.take(Turn::Task);
            } else {
                self.now.set(self.next_frame);
            }
        }
    }

    fn shows(&self) -> (PlaybackState, f64) {
        (self.lab.state(), self.lab.session.time)
    }

    fn rests(&self) -> bool {
        !self.lab.wants(Turn::Frame) && !self.lab.wants(Turn::Task)
    }

    fn times_of(&self, wanted: Next) -> Vec<f64> {
        self.done.iter().filter(|done| done.2 == wanted).map(|done| done.0).collect()
    }
}

#[test]
fn a_run_plays_in_two_and_a_half_seconds_over_its_speed_and_then_rests() {
    for speed in [0.5, 1.0, 4.0] {
        let mut page = Page::open(&format!("n=30&speed={speed}"), 0.01);
        page.wait(1250.0 / speed);
        let (state, time) = page.shows();
        assert!(state == Running && (time - 0.15).abs() < 0.005 * speed, "{time} at {speed}");
        page.wait(1250.0 / speed + 100.0);
        assert_eq!((page.shows(), page.rests()), ((Finished, 0.3), true));
        page.act(|lab, clock| lab.play(clock).unwrap());
        assert_eq!(page.shows(), (Running, 0.0));
    }
}

#[test]
fn a_pause_rounds_the_time_down_into_the_link_and_play_goes_on_from_it() {
    let mut page = Page::open("n=30&speed=0.37", 0.01);
    for _ in 0..10 {
        page.wait(300.0);
        let before = page.shows().1;
        page.act(|lab, clock| lab.pause(clock).unwrap());
        page.wait(500.0);
        let time = page.lab.session.settings.time().unwrap();
        assert!(time <= before && time > 0.998 * before && format!("{time:e}").len() <= 8, "{time}");
        assert_eq!((page.shows(), page.rests()), ((Paused, time), true));
        page.act(|lab, clock| lab.play(clock).unwrap());
        assert_eq!((page.shows(), page.lab.session.settings.time()), ((Running, time), None));
    }
}

#[test]
fn a_seek_shows_its_time_at_once_and_new_runs_keep_it_unless_it_is_the_end() {
    let mut page = Page::open("n=30&autoplay=off", 0.01);
    page.wait(500.0);
    assert_eq!(page.shows(), (Paused, 0.0));
    for (asked, shown) in [(-1.0, (Paused, 0.0)), (9.0, (Finished, 0.3)), (0.2, (Paused, 0.2))] {
        page.act(|lab, clock| lab.seek(asked, clock).unwrap());
        assert_eq!(page.shows(), shown);
    }
    page.set("n", "40", false);
    page.wait(500.0);
    assert_eq!(page.shows(), (Paused, 0.2));
    page.act(|lab, clock| lab.seek(0.3, clock).unwrap());
    page.set("tend", "0.5", false);
    assert_eq!((page.shows(), page.lab.session.settings.time()), ((Running, 0.0), None));
}

#[test]
fn a_slider_or_reduced_motion_shows_the_outcome_without_playing() {
    for is_sliding in [true, false] {
        let mut page = Page::open("n=30", 0.01);
        page.lab.reduces_motion = !is_sliding;
        page.set("n", "40", is_sliding);
        page.wait(50.0);
        assert_eq!(page.shows(), (Finished, 0.3));
    }
}

#[test]
fn slow_runs_hold_the_old_picture_for_a_fifth_of_a_second_even_in_a_drag() {
    let mut page = Page::open(LONG, 1.0);
    let (mut held, mut moved) = (Vec::new(), Vec::new());
    for cells in 1990..1996 {
        page.set("n", &cells.to_string(), true);
        page.wait(50.0);
        held.extend(page.times_of(Next::Draw(News::Held)));
        moved.extend(page.times_of(Next::Draw(News::Moved)));
    }
    assert!(held[0] < 20.0 && (200.0..240.0).contains(&moved[0]), "{held:?} {moved:?}");
}

#[test]
fn a_pause_stops_a_long_run_and_a_later_time_takes_it_up() {
    let mut page = Page::open(LONG, 1.0);
    page.wait(100.0);
    page.act(|lab, clock| lab.pause(clock).unwrap());
    page.wait(6000.0);
    let slices = page.times_of(Next::Compute(5.0)).len();
    assert!((380..420).contains(&slices), "{slices}");
    assert!(page.rests() && page.shows().0 == Paused && !page.lab.session.has_ended());
    let later = 1.1 * page.lab.session.frontier();
    page.act(|lab, clock| lab.seek(later, clock).unwrap());
    assert_eq!(page.shows().0, Running);
    page.wait(6000.0);
    assert_eq!((page.shows(), page.rests()), ((Paused, later), true));
}

#[test]
fn asleep_it_does_nothing_and_no_gap_makes_playback_leap() {
    let mut page = Page::open("n=30", 0.01);
    page.wait(500.0);
    let time = page.shows().1;
    page.act(|lab, _| lab.set_awake(false));
    page.wait(5000.0);
    assert!(page.rests() && page.done.is_empty());
    page.lab.set_awake(true);
    page.take(Turn::Frame);
    assert_eq!(page.shows(), (Running, time));
    page.now.set(page.now.get() + 5000.0);
    page.take(Turn::Frame);
    assert!((page.shows().1 - time - 0.3 * 100.0 / 2500.0).abs() < 1e-12);
}

#[test]
fn a_numbered_step_is_shown_at_its_own_time() {
    let mut page = Page::open("n=30&tab=step&step=40", 0.5);
    let mut straight = Simulation::new(&page.lab.session.settings, Mesh::Adaptive);
    let starts: Vec<f64> =
        std::iter::from_fn(|| straight.traced_step()).map(|step| step.before.t()).collect();
    for (by, step) in [(0.0, 40), (1.0, 41), (-10.0, 31), (-100.0, 1)] {
        if by != 0.0 {
            page.act(|lab, clock| lab.step(by, clock).unwrap());
        }
        page.wait(500.0);
        assert_eq!((page.shows(), page.rests()), ((Paused, starts[step - 1]), true));
    }
}

#[test]
fn a_slow_device_draws_outside_its_frames_and_computes_six_times_as_long() {
    let mut page = Page::open(LONG, 1.0);
    page.drawing_ms = 20.0;
    page.wait(200.0);
    page.done.clear();
    page.wait(1500.0);
    assert!(page.done.iter().all(|done| done.1 == Turn::Task));
    let between: Vec<usize> =
        page.done.split(|done| matches!(done.2, Next::Draw(_))).map(<[_]>::len).collect();
    assert!(between.len() > 5 && between[1..between.len() - 1].iter().all(|n| (24..32).contains(n)));
}

#[test]
fn a_heavy_restart_is_announced_in_a_task_of_its_own() {
    for (look_ms, key, value, turn, kind) in [
        (0.01, "n", "40", Turn::Input, ChangeKind::Step),
        (20.0, "n", "40", Turn::Task, ChangeKind::Step),
        (20.0, "theme", "dark", Turn::Input, ChangeKind::View),
    ] {
        let mut page = Page::open("n=30", look_ms);
        page.lab.set_awake(false);
        page.set(key, value, false);
        page.take(Turn::Task);
        let change = Next::Announce(Change { kind, key: Some(key.into()) });
        assert_eq!(page.done.iter().map(|done| (done.1, &done.2)).collect::<Vec<_>>(), [(turn, &change)]);
    }
}
