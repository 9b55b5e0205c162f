//! Sweby's diagram of MUSCL's limiters.

use mas_core::SlopeLimiter::{Auto, Custom, Mc, Minmod, Superbee, Unlimited, VanLeer};
use mas_session::Session;

use crate::axis::Axis;
use crate::chart::{BREAK, Chart, Curve, Marker, Over};
use crate::palette::Ink;

const WIDEST: f64 = 4.0;
/// A multiple of 24 puts a point on every corner of every limiter.
const POINTS: u32 = 96;

pub(super) fn sweby(session: &Session) -> Option<Chart> {
    let ratios = || (0..=POINTS).map(|i| WIDEST * f64::from(i) / f64::from(POINTS));
    let hatching = ratios().flat_map(|ratio| [(ratio, 0.0), (ratio, 2.0 * ratio.min(1.0)), BREAK]).collect();
    let mut curves = vec![Curve::thin("", Ink::Plain, hatching).faint()];
    for (limiter, ink, marker) in [
        (Unlimited, Ink::Plain, Marker::None),
        (Minmod, Ink::Uniform, Marker::Square),
        (VanLeer, Ink::Second, Marker::Dot),
        (Mc, Ink::Adaptive, Marker::Ring),
        (Superbee, Ink::Accent, Marker::None),
    ] {
        let note = match (session.settings.slope_limiter(), limiter) {
            (Auto, Minmod) => "chosen if f has an inflection",
            (Auto, Mc) => "chosen otherwise",
            (chosen, _) if chosen == limiter => "chosen",
            _ => "",
        };
        let points = ratios().map(|ratio| (ratio, limiter.phi(ratio))).collect();
        let curve = Curve::new(limiter.label(), ink, points).marked(marker).noted(note.into());
        let width = if note.is_empty() { 1.2 } else { 2.8 };
        curves.push(Curve { width, is_dashed: limiter == Unlimited, ..curve });
    }
    if session.settings.slope_limiter() == Custom {
        let typed = session.settings.custom_scheme();
        let points = ratios().map(|ratio| (ratio, typed.phi(ratio))).collect();
        curves.push(Curve {
            width: 2.8,
            ..Curve::new(Custom.label(), Ink::Run3, points).noted("chosen".into())
        });
    }
    let x = Axis::linear("ratio θ", (0.0, WIDEST));
    let y = Axis::linear("φ", (0.0, 2.5));
    Some(Chart::new("Sweby's diagram: TVD where hatched", Over::Free, x, y, curves))
}
