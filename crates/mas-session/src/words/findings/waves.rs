//! What the x–t plane shows.

use mas_core::WaveKind;

use super::blocks::{Finding, say};
use crate::formats::text::{listed, number};
use crate::runs::waves::{CELLS, Family, WaveDiagram};
use crate::session::Session;

/// With more crossings of the domain than this, a wave moves too far from one row of the map to the next.
const MOST_CROSSINGS: f64 = 20.0;

pub(super) fn findings(session: &Session) -> Vec<Finding> {
    vec![say(&session.wave_diagram().map_or(String::new(), WaveDiagram::summary))]
}

impl WaveDiagram {
    /// The picture in words.
    pub fn summary(&self) -> String {
        let Some(field) = &self.field else { return "Working out the waves…".into() };
        let (low, high) = field.range;
        let [low, high] = [low, high].map(|u| number(if u.abs() < 1e-6 * (high - low) { 0.0 } else { u }, 3));
        let mut text = if low == high {
            format!("{} stays at about {low}.", field.symbol)
        } else {
            format!("{} lies between {low} and {high}.", field.symbol)
        };
        let is_linear = self.families.iter().all(Family::is_linear);
        let mut named = Vec::new();
        for wave in &self.riemann {
            let [left, right] = [wave.speeds.0, wave.speeds.1].map(|speed| number(speed, 3));
            named.push(match wave.kind {
                WaveKind::Fan => format!("a fan with speeds from {left} to {right}"),
                WaveKind::Contact if is_linear => format!("a wave at speed {left}"),
                WaveKind::Contact => format!("a contact at speed {left}"),
                _ => format!("a shock at speed {left}"),
            });
        }
        if !named.is_empty() {
            text += &format!(" From left to right, the jump parts into {}.", listed(&named));
        }
        if let [family] = &self.families[..] {
            match family.first_meeting {
                _ if family.is_parallel() => text += " The characteristics are parallel, and never meet.",
                _ if is_linear => text += " The characteristics bend with the speed, and never meet.",
                Some((x, t)) => {
                    let [x, t] = [x, t].map(|value| number(value, 2));
                    text += &format!(" Of the lines drawn, the first ends in a shock near x = {x}, t = {t}.");
                }
                None => text += " None of the lines drawn ends in a shock.",
            }
            if !family.fans.is_empty() {
                let or_flux = if self.has_medium { " or the flux" } else { "" };
                text += &format!(" A fan spreads from a jump in the data{or_flux}.");
            }
        } else if is_linear {
            text += " The characteristics of one family never meet, so no shock forms.";
        }
        if self.families.iter().any(|family| family.crossings() > MOST_CROSSINGS) {
            text += " The waves are too fast for this picture: choose an earlier end time.";
        }
        if !self.is_exact() {
            text +=
                &format!(" No exact solution is known, so this is a run of MUSCL on {CELLS} equal cells.");
        }
        text
    }
}
