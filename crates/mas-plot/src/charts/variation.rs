//! Total variation over time.

use libm::{exp10, log10};
use mas_session::{Column, Run, Series, Session, text};

use super::parts::{has_room_for_notes, over_time};
use crate::axis::{Axis, Scale};
use crate::chart::{Chart, Curve, Point};

/// The axis covers at least this fraction of the initial TV, so that noise looks flat.
const MIN_SPAN: f64 = 0.2;
/// Beyond this many times the initial TV, the scale turns logarithmic.
const MAX_LINEAR: f64 = 20.0;

pub(super) fn variation(session: &Session) -> Option<Chart> {
    let initial = session.runs[0].head.initial_tv();
    let mut curves = vec![match (&session.exact, session.reference()) {
        (_, Some(reference)) => Curve::exact("Reference", envelope(&reference.run.history.series)),
        (Some(_), _) => Curve::exact("Exact", session.exact_tv.clone()),
        _ => Curve::reference("Initial", vec![(0.0, initial), (session.horizon(), initial)]),
    }];
    for run in &session.runs {
        let mut past = envelope(&run.history.series);
        let mut future = past.split_off(past.partition_point(|&(t, _)| t <= session.time));
        let now = (run.shown.t(), run.shown.tv());
        past.push(now);
        future.insert(0, now);
        curves.push(Curve::of_run(&run.plan, future).faint());
        curves.push(Curve::of_run(&run.plan, past).noted(note(run, session, initial)));
    }
    let y = Axis::linear("TV", (0.0, 1.0));
    let title = match text::drawn_symbols(session.problem())[..] {
        [first, _, ..] => format!("Total variation (TV) of {first}: all rises and falls, added up"),
        _ => "Total variation (TV): all rises and falls, added up".to_owned(),
    };
    let mut chart = over_time(session, &title, y, curves);
    // A source or an inflow may rightly take TV far above where it starts.
    let true_peak = chart.curves[0].points.iter().fold(0.0, |peak: f64, &(_, tv)| peak.max(tv));
    let size = if true_peak > 1.1 * initial + 1e-9 {
        true_peak
    } else if initial > 0.0 {
        initial
    } else {
        1.0
    };
    chart.hide_curves(session);
    let (low, high) = match chart.y_range_in_view() {
        (low, high) if low <= high => (low, high),
        _ => (initial, initial),
    };
    let y = if high > MAX_LINEAR * size {
        let unit = exp10(log10(size).floor());
        let top = exp10(log10(high).ceil());
        Axis::new("TV (log)", Scale::Stretched { unit }, (0.0, top))
    } else {
        // A slightly negative margin keeps rounding errors from adding a tick to the axis.
        let margin = (0.5 * (MIN_SPAN * size - (high - low))).max(-1e-3 * (high - low));
        Axis::covering(&chart.y.label, ((low - margin).max(0.0), high + margin))
    };
    Some(Chart { y: y.padded(), ..chart })
}

/// The verdict on a comparison has no room for each run's peak, so the legend gives it.
fn note(run: &Run, session: &Session, initial: f64) -> String {
    let now = text::variation(run.shown.tv(), initial);
    let peak = text::variation(run.shown.max_tv(), initial);
    if !has_room_for_notes(session) {
        String::new()
    } else if session.compares() && peak != now {
        format!("TV {now}, peak {peak}")
    } else {
        format!("TV {now}")
    }
}

/// TV with the least and greatest value of each thinned stretch, so that no spike is lost.
fn envelope(series: &Series) -> Vec<Point> {
    let extremes = series.column(Column::MinTv).zip(series.column(Column::MaxTv));
    let mut points = Vec::new();
    for ((t, last), (least, greatest)) in series.points(Column::Time, Column::Tv).into_iter().zip(extremes) {
        for extreme in [least, greatest] {
            if extreme != last {
                points.push((t, extreme));
            }
        }
        points.push((t, last));
    }
    points
}
