//! A session as the page's controls, clock and messages read it.

use mas_core::Settings;

use crate::key_table::by_key;
use crate::{Data, Session, findings, record, verdict};

impl Session {
    /// The settings, for the controls and the address bar.
    pub fn settings_data(&self) -> Data {
        record! {
            link: self.link(&self.settings),
            values: by_key(&|key| self.settings.text(key.name).into()),
            matters: by_key(&|key| key.matters(&self.settings).into()),
            warnings: Data::list(&self.warnings),
            beyond: verdict::beyond_paper(&self.settings),
            isPinned: self.pin.is_some(),
            isAsPreset: Settings::default().with("preset", self.settings.preset()).is_ok_and(|preset| preset.same_runs(&self.settings)),
        }
    }

    /// What the open view says.
    pub fn findings_data(&self) -> Data {
        findings::of_open_view(self).into()
    }

    /// Where the runs and the picture stand.
    pub fn progress_data(&self) -> Data {
        record! {
            time: self.time,
            frontier: self.frontier(),
            horizon: self.horizon(),
            hasEnded: self.has_ended(),
            isSeeking: self.is_seeking(),
            step: self.inspection().map(|inspection| inspection.trace.after.steps()),
            stepTime: self.step_time(),
            verdict: verdict::sentence(self),
            notices: Data::list(verdict::notices(self)),
        }
    }
}
