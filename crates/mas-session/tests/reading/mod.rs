//! Opens a page, and reads what it says.

#![allow(dead_code, reason = "each test file uses its own share of these")]

use mas_core::Settings;
use mas_session::{Scheduler, Session, page};

/// The page once its runs have ended, before any cure has been tried.
pub fn ended(link: &str) -> Scheduler {
    let mut session = Session::new(Settings::default());
    session.open(link).unwrap();
    while !session.has_ended() {
        session.work(100_000, true);
    }
    Scheduler::new(session)
}

pub fn verdict(page: &Scheduler) -> String {
    page::progress(page).verdict
}

/// The keys of the button on the notice that has these words.
pub fn offer(link: &str, words: &str) -> String {
    let notices = page::progress(&settled(link)).notices;
    let notice = notices.iter().find(|notice| notice.text.contains(words));
    let action = notice.and_then(|notice| notice.action.as_ref());
    action.unwrap_or_else(|| panic!("{link}: {notices:?}")).keys.clone()
}

/// The page at its end time, with all its work done.
pub fn settled(link: &str) -> Scheduler {
    let mut page = ended(link);
    page.session.seek(f64::INFINITY);
    while page.session.work(100_000, true) {}
    page
}

/// The verdict, the notices and the open view's findings.
pub fn said(page: &Scheduler) -> String {
    format!("{} {:?} {:?}", verdict(page), page::progress(page).notices, page::findings(&page.session))
}
