//! Why runs went wrong, with a button for each remedy that has been seen to work.

mod notice;
mod settings;
mod troubles;

pub use self::notice::Notice;
use super::draft::put_away;
use crate::formats::text::{count, error_name, number};
use crate::runs::reference::ReferenceStatus;
use crate::runs::remedy::Trouble;
use crate::session::Session;

/// Each trouble, and what else the reader should know of these settings.
pub(crate) fn notices(session: &Session) -> Vec<Notice> {
    let mut notices = settings::notices(session);
    notices.extend(put_away(session).map(|text| Notice { text, action: None }));
    for search in session.remedies() {
        let action = search.found().cloned();
        if action.is_none() && !search.trouble.is_explained() {
            continue;
        }
        let mut text = troubles::explanation(session, &session.runs[search.run], search.trouble);
        if let Some(cured) = search.shown_by {
            text += &format!(" The {} run shows the cure.", session.runs[cured].plan.name);
        }
        // Of two runs with one trouble, the later is usually the harder to put right.
        match notices.iter_mut().find(|notice| notice.text == text) {
            Some(twin) => twin.action = action.or(twin.action.take()),
            None => notices.push(Notice { text, action }),
        }
    }
    // A source that ends the runs has ended the reference too.
    let is_source = |trouble: Trouble| matches!(trouble, Trouble::Source(_));
    let is_told = session.true_solution().blow_up_time.is_some()
        && session.remedies().iter().any(|search| is_source(search.trouble));
    if !is_told && let Some(text) = reference(session) {
        notices.push(Notice { text, action: None });
    }
    notices
}

/// What stands in for the exact solution. `None` where that is known.
pub(crate) fn reference(session: &Session) -> Option<String> {
    let rest = match (session.reference(), session.reference_status()?) {
        (Some(reference), status) => format!(
            "Errors are measured against a reference: MUSCL on {} uniform cells, whose own {} is estimated at {}.{}",
            count(reference.cells() as u64),
            error_name(session.settings.norm()),
            number(reference.own_error(0, session.settings.norm()), 1),
            if status == ReferenceStatus::Working { " A finer one is being computed." } else { "" }
        ),
        (_, ReferenceStatus::Working) => {
            "A reference is computed on a fine mesh once the runs have ended.".into()
        }
        (_, ReferenceStatus::BlewUp { t }) => {
            format!("There is no reference either: it broke down at t = {}.", number(t, 2))
        }
        _ => "There is no reference either: it would take too many steps.".into(),
    };
    Some(format!("No exact solution is known here. {rest}"))
}
