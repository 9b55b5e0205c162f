//! What each view says of the runs, as blocks that the page lays out. The fixed prose is the page's.

mod assumptions;
mod blocks;
mod check;
mod compare;
mod convergence;
mod cost;
mod explorer;
mod orders;
mod phase;
mod requirements;
mod stability;
mod step;
mod table;
mod theory;
mod waves;

use mas_core::Mesh;
use mas_core::settings::{Change, Meshes, Tab};

pub use self::blocks::Finding;
use self::blocks::{offer, say};
use crate::runs::run::Run;
use crate::session::Session;

pub(crate) fn of_open_view(session: &Session) -> Vec<Finding> {
    let of_adaptive_run = |findings: &dyn Fn(&Run) -> Vec<Finding>| match session.main_run(Mesh::Adaptive) {
        Some(run) if run.is_going() => vec![say("The verdicts come when the adaptive run has ended.")],
        Some(run) => findings(run),
        None => vec![offer(
            "This view is about the adaptive run, which is turned off.",
            "Turn it on",
            &Change::new().meshes(Meshes::Both),
        )],
    };
    match session.settings.tab() {
        Tab::Step => step::findings(session),
        Tab::Mesh => of_adaptive_run(&|run| cost::smallest_cell(session, run)),
        Tab::Requirements => of_adaptive_run(&requirements::findings),
        Tab::Theory => of_adaptive_run(&theory::findings),
        Tab::Explorer => explorer::findings(&session.settings),
        Tab::Cost => cost::findings(session),
        Tab::Convergence => convergence::findings(session),
        Tab::Check => check::findings(session),
        Tab::Compare => compare::findings(session),
        Tab::Schemes => cost::schemes(&session.runs[0]),
        Tab::Stability => stability::findings(session),
        Tab::Phase => phase::findings(session),
        Tab::Waves => waves::findings(session),
        _ => Vec::new(),
    }
}
