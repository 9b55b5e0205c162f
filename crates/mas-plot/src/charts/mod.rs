//! Every chart of the page, made from a session.

mod bed;
mod check;
mod convergence;
mod earlier;
mod error;
mod explorer;
mod limiters;
mod mesh;
mod parts;
mod phase;
mod problem;
mod requirements;
mod solution;
mod stability;
mod step;
mod theory;
mod variation;
mod waves;
mod window;

use mas_session::Session;

use crate::chart::Chart;

/// Makes a chart, or `None` if this session has nothing for it.
type Maker = fn(&Session) -> Option<Chart>;

/// The charts by name.
pub const CHARTS: &[(&str, Maker)] = &[
    ("solution", solution::solution),
    ("variation", variation::variation),
    ("step", step::overview),
    ("step-detail", step::close_up),
    ("step-change", step::change),
    ("speeds", step::speeds),
    ("remeshes", step::remeshes),
    ("paths", mesh::paths),
    ("smallest", mesh::smallest),
    ("closeness", requirements::closeness),
    ("needed", requirements::needed_constant),
    ("coupling", requirements::coupling),
    ("bounds", theory::bounds),
    ("increases", theory::increases),
    ("extremes", |session| theory::extreme(session, 1)),
    ("second-extreme", |session| theory::extreme(session, 2)),
    ("third-extreme", |session| theory::extreme(session, 3)),
    ("wake", explorer::wake),
    ("growth", explorer::growth),
    ("region", explorer::region),
    ("error", error::over_x),
    ("error-cells", convergence::against_cells),
    ("error-work", convergence::against_work),
    ("check", check::numbers),
    ("check-difference", check::difference),
    ("limiters", limiters::sweby),
    ("gain", stability::gain),
    ("phase-speed", stability::phase_speed),
    ("initial", problem::initial),
    ("flux", problem::flux),
    ("waves", waves::waves),
    ("phase", |session| phase::plane(session, 0)),
    ("second-phase", |session| phase::plane(session, 1)),
    ("third-phase", |session| phase::plane(session, 2)),
];

pub fn chart(name: &str, session: &Session) -> Option<Chart> {
    let (_, make) = CHARTS.iter().find(|&&(known, _)| known == name)?;
    let mut chart = make(session)?;
    chart.hide_curves(session);
    Some(chart)
}
