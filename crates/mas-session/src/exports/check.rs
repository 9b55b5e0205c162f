//! What the Check view shows of each file, and the result of `check`.

use mas_check::Status;
use mas_core::{Refused, Settings};
use serde::Serialize;
use tsify::Tsify;

use crate::checking::{Checking, Outcome, Submission};
use crate::formats::action::Action;
use crate::formats::javascript::Float64Array;
use crate::session::Session;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum CheckStatus {
    Agrees,
    Explained,
    Differs,
}

#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct CheckState {
    pub files: Vec<CheckedFile>,
    /// Only while there is work left.
    pub progress: Option<f64>,
    pub is_stopped: bool,
    /// The link that the numbers were given for, if the runs have changed since.
    pub former_link: Option<String>,
}

#[derive(Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct CheckedFile {
    pub name: String,
    /// Why it cannot be checked.
    pub refusal: Option<String>,
    pub status: Option<CheckStatus>,
    pub message: String,
    /// Shows the run that explains the numbers.
    pub action: Option<Action>,
    pub understood: String,
    /// The label of each way to read it.
    pub readings: Vec<String>,
    /// The one that is taken.
    pub reading: Option<usize>,
}

#[derive(Debug, Serialize, Tsify)]
pub struct CheckResult {
    pub status: CheckStatus,
    pub causes: Vec<String>,
    pub message: String,
    pub understood: String,
    pub distance: f64,
    pub x: Float64Array,
    pub u: Float64Array,
}

pub fn state(session: &Session) -> CheckState {
    let checking = &session.checking;
    let former = checking.exercise.as_ref().filter(|exercise| !exercise.same_runs(&session.settings));
    CheckState {
        files: checking.files().iter().map(checked_file).collect(),
        progress: checking.progress(),
        is_stopped: checking.is_stopped,
        former_link: former.map(|exercise| session.link(exercise)),
    }
}

fn checked_file(file: &Submission) -> CheckedFile {
    let outcome = file.outcome();
    let change = outcome.and_then(Outcome::change);
    CheckedFile {
        name: file.name.clone(),
        refusal: file.refusal().map(String::from),
        status: outcome.map(status),
        message: outcome.map_or(String::new(), |outcome| outcome.report.message.clone()),
        action: change.map(|change| Action::new("Show that run", change)),
        understood: understood(file).unwrap_or_default(),
        readings: file.readings().iter().map(|reading| reading.label.clone()).collect(),
        reading: file.taken(),
    }
}

fn status(outcome: &Outcome) -> CheckStatus {
    match outcome.report.status {
        Status::Agrees => CheckStatus::Agrees,
        Status::Explained => CheckStatus::Explained,
        _ => CheckStatus::Differs,
    }
}

fn understood(file: &Submission) -> Option<String> {
    Some(format!("{} {}", file.readings()[file.taken()?].description, file.outcome()?.report.understood))
}

/// The work behind `check`.
pub struct Checker {
    settings: Settings,
    checking: Checking,
}

impl Checker {
    pub fn new(link: &str, text: String) -> Result<Self, Refused> {
        let settings = Settings::from_link(link)?.settings;
        let mut checking = Checking::default();
        checking.add(&settings, "", Ok(text));
        Ok(Self { settings, checking })
    }

    /// Does about `budget` cell updates. Returns false if all was done.
    pub fn work(&mut self, budget: usize) -> bool {
        self.checking.work(&self.settings, budget)
    }

    /// Call it once [`Self::work`] has returned false. The error says why the text cannot be checked.
    pub fn result(&self) -> Result<CheckResult, String> {
        let file = &self.checking.files()[0];
        let Some((outcome, taken)) = file.outcome().zip(file.taken()) else {
            return Err(file.refusal().unwrap_or("The check has not ended.").into());
        };
        let report = &outcome.report;
        let mut message = report.message.clone();
        if file.readings().len() > 1 {
            let label = &file.readings()[taken].label;
            message += &format!(" The text can be read in several ways. This takes it that {label}.");
        }
        Ok(CheckResult {
            status: status(outcome),
            causes: report.causes.iter().map(|cause| cause.name().into()).collect(),
            message,
            understood: understood(file).unwrap_or_default(),
            distance: report.distance,
            x: report.x.clone().into(),
            u: outcome.fields.first().map_or(Vec::new(), |field| field.theirs.grid.values.clone()).into(),
        })
    }
}
