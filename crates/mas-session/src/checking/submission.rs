//! One file: it is read, and then its readings are checked one after the other.

use std::collections::BTreeMap;

use mas_check::{Check, Column, Snapshot, Status};
use mas_core::Settings;
use mas_numbers::{Expected, Level, Reader, Reading, Series, Table, readings};

use super::measures::Outcome;
use super::meshes;
use crate::formats::text::count;

/// Reading one byte takes about as long as so many cell updates.
const UPDATES_PER_BYTE: usize = 4;
/// Far beyond the finest mesh that a link can have.
const MAX_POINTS: usize = 100_000;

pub struct Submission {
    /// Empty for a pasted text.
    pub name: String,
    stage: Stage,
}

enum Stage {
    Reading(Reader),
    Refused(String),
    Read(Table, Option<Box<Trials>>),
}

/// The checks of a table's readings under one set of settings.
struct Trials {
    readings: Vec<Reading>,
    /// The reading that the student has asked for.
    chosen: Option<usize>,
    /// By reading.
    outcomes: BTreeMap<usize, Outcome>,
    running: Option<(Settings, Check)>,
}

impl Submission {
    pub(crate) fn new(name: &str, text: Result<String, String>) -> Self {
        let reader = text.and_then(|text| {
            mas_numbers::check_size(text.len()).map_err(|error| error.to_string())?;
            Ok(Reader::new(text.into()))
        });
        Self { name: name.into(), stage: reader.map_or_else(Stage::Refused, Stage::Reading) }
    }

    pub(crate) fn work(&mut self, settings: &Settings, is_one_of_several: bool, budget: usize) -> bool {
        match &mut self.stage {
            Stage::Refused(_) => return false,
            Stage::Reading(reader) => match reader.work(budget / UPDATES_PER_BYTE) {
                Ok(None) => {}
                Ok(Some(table)) => self.stage = Stage::Read(table, None),
                Err(error) => self.stage = Stage::Refused(error.to_string()),
            },
            Stage::Read(table, Some(trials)) => {
                return trials.work(table, settings, is_one_of_several, budget);
            }
            Stage::Read(table, trials) => match Trials::new(table, settings) {
                Ok(new) => *trials = Some(new.into()),
                Err(refusal) => self.stage = Stage::Refused(refusal),
            },
        }
        true
    }

    pub(super) fn restart(&mut self) {
        if let Stage::Read(_, trials) = &mut self.stage {
            *trials = None;
        }
    }

    pub(super) fn choose(&mut self, reading: usize) {
        if let Stage::Read(_, Some(trials)) = &mut self.stage {
            trials.chosen = Some(reading).filter(|&reading| reading < trials.readings.len());
            trials.running = None;
        }
    }

    /// Reading counts for the first half. `None` once there is nothing left to do.
    pub(super) fn progress(&self) -> Option<f64> {
        match &self.stage {
            Stage::Refused(_) => None,
            Stage::Reading(reader) => Some(0.5 * reader.progress()),
            Stage::Read(_, None) => Some(0.5),
            Stage::Read(_, Some(trials)) => trials.next().map(|_| 0.5 + 0.5 * trials.progress()),
        }
    }

    /// Why the file cannot be checked.
    pub fn refusal(&self) -> Option<&str> {
        if let Stage::Refused(message) = &self.stage { Some(message) } else { None }
    }

    pub(crate) fn readings(&self) -> &[Reading] {
        self.trials().map_or(&[], |trials| &trials.readings)
    }

    /// The place among the readings of the one that the verdict is for.
    pub(crate) fn taken(&self) -> Option<usize> {
        self.trials()?.taken()
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.trials()?.outcomes.get(&self.taken()?)
    }

    fn trials(&self) -> Option<&Trials> {
        if let Stage::Read(_, trials) = &self.stage { trials.as_deref() } else { None }
    }
}

impl Trials {
    fn new(table: &Table, settings: &Settings) -> Result<Self, String> {
        let problem = mas_core::Problem::new(settings);
        let variables = problem.variables().into_iter().map(String::from).collect();
        let readings =
            readings(table, &Expected { variables, domain: problem.domain(), cells: settings.cells() });
        if let Some(reading) = readings.iter().find(|reading| reading.points > MAX_POINTS) {
            let points = count(reading.points as u64);
            return Err(format!(
                "These are {points} values of one time, and at most {} can be checked. If they are several times, put an empty line between them.",
                count(MAX_POINTS as u64)
            ));
        }
        Ok(Self { readings, chosen: None, outcomes: BTreeMap::new(), running: None })
    }

    /// The reading that is to be checked next.
    fn next(&self) -> Option<usize> {
        let is_unchecked = |reading: &usize| !self.outcomes.contains_key(reading);
        if self.chosen.is_some() {
            return self.chosen.filter(is_unchecked);
        }
        let is_settled = self.outcomes.values().any(|outcome| doubt(outcome) == (false, 0));
        (0..self.readings.len()).find(is_unchecked).filter(|_| !is_settled)
    }

    fn taken(&self) -> Option<usize> {
        let best =
            self.outcomes.iter().min_by_key(|(_, outcome)| doubt(outcome)).map(|(&reading, _)| reading);
        self.chosen.or(best.filter(|_| self.next().is_none()))
    }

    fn progress(&self) -> f64 {
        let running = self.running.as_ref().map_or(0.0, |(_, check)| check.progress());
        if self.chosen.is_some() {
            running
        } else {
            (self.outcomes.len() as f64 + running) / self.readings.len() as f64
        }
    }

    fn work(&mut self, table: &Table, settings: &Settings, is_one_of_several: bool, budget: usize) -> bool {
        let Some(next) = self.next() else { return false };
        let Reading { levels, points, .. } = &self.readings[next];
        let result = &levels[levels.len() - 1];
        let (own_settings, check) = self.running.get_or_insert_with(|| {
            let snapshots: Vec<Snapshot> = levels.iter().map(|level| snapshot(table, level)).collect();
            let own_settings = match snapshots.last() {
                Some(result) if is_one_of_several => meshes::settings_for(settings, result, *points),
                _ => settings.clone(),
            };
            let check = Check::new(&own_settings, snapshots);
            (own_settings, check)
        });
        check.work(budget);
        if let Some(report) = check.report() {
            let tolerance = result.fields[0].1.tolerances(table).into_iter().fold(0.0, f64::max);
            self.outcomes.insert(next, Outcome::new(own_settings, report.clone(), tolerance));
            self.running = None;
        }
        true
    }
}

/// The reading with the least is taken. A column of the exact solution or of the data is no solver's result, however
/// well it may match a run.
fn doubt(outcome: &Outcome) -> (bool, u8) {
    let rank = match outcome.report.status {
        Status::Agrees => 0,
        Status::Explained => 1,
        _ => 2,
    };
    (outcome.is_given, rank)
}

fn snapshot(table: &Table, level: &Level) -> Snapshot {
    let column =
        |series: Series| Column { values: series.values(table), tolerances: series.tolerances(table) };
    let fields = level.fields.iter().map(|(name, series)| (name.clone(), column(*series))).collect();
    Snapshot { t: level.t, x: level.x.map(column), fields }
}
