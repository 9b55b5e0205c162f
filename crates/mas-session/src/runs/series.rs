//! A run's figures over time, thinned as they grow so that memory stays fixed and no peak is lost.

use mas_core::{State, StepReport};

use super::audit::Audit;

const MOST_ROWS: usize = 2048;
/// However few steps it takes, a stretch of this fraction of the run gets a row.
const LONGEST_ROW: f64 = 1.0 / 400.0;

/// How a row that covers several steps sums them up.
enum Merge {
    Last,
    Least,
    Greatest,
    Mean,
}

macro_rules! columns {
    ($($column:ident $name:literal $merge:ident,)*) => {
        #[derive(Clone, Copy)]
        pub enum Column { $($column),* }

        const COLUMNS: &[(&str, Merge)] = &[$(($name, Merge::$merge)),*];
    };
}

columns! {
    Step "step" Last,
    Time "t" Last,
    Tv "tv" Last,
    MinTv "minTv" Least,
    MaxTv "maxTv" Greatest,
    Dt "dt" Mean,
    MinCell "minCell" Least,
    MaxA "maxA" Greatest,
    MeanA "meanA" Mean,
    NeededC "neededC" Greatest,
    Increase "a" Greatest,
    FirstExtreme "e1" Greatest,
    SecondExtreme "e2" Greatest,
    ThirdExtreme "e3" Greatest,
    SecondClosed "closedE2" Greatest,
    ThirdClosed "closedE3" Greatest,
    Contribution "iTot" Greatest,
}

type Row = [f64; COLUMNS.len()];

/// Each row covers the steps since the row before it. The first is t = 0, with NaN for what only a step has.
#[derive(Clone)]
pub struct Series {
    rows: Vec<Row>,
    /// The steps that a row covers.
    stride: f64,
    longest_row: f64,
}

impl Series {
    pub(crate) fn new(first: &State, end_time: f64) -> Self {
        Self { rows: vec![Self::state_row(first)], stride: 1.0, longest_row: LONGEST_ROW * end_time }
    }

    fn state_row(state: &State) -> Row {
        let mut row = [f64::NAN; COLUMNS.len()];
        row[..Column::Dt as usize].copy_from_slice(&[
            state.steps() as f64,
            state.t(),
            state.tv(),
            state.tv(),
            state.tv(),
        ]);
        row
    }

    pub(crate) fn record(&mut self, state: &State, step: &StepReport, audit: &Audit) {
        let recursion = audit.extremes.recursion();
        let closed_form = audit.extremes.closed_form();
        let mut row = Self::state_row(state);
        row[Column::Dt as usize..].copy_from_slice(&[
            step.dt,
            step.min_cell,
            step.max_a,
            step.mean_a,
            step.needed_constant,
            audit.increase,
            recursion[0],
            recursion[1],
            recursion[2],
            closed_form[1],
            closed_form[2],
            audit.extremes.total_contribution(),
        ]);
        self.push(row);
        while self.rows.len() > MOST_ROWS {
            self.stride *= 2.0;
            for row in self.rows.split_off(1) {
                self.push(row);
            }
        }
    }

    fn push(&mut self, row: Row) {
        let step = Column::Step as usize;
        let time = Column::Time as usize;
        let [.., before, last] = &mut self.rows[..] else {
            return self.rows.push(row);
        };
        if row[step] - before[step] > self.stride || row[time] - before[time] > self.longest_row {
            return self.rows.push(row);
        }
        let fraction = (row[step] - last[step]) / (row[step] - before[step]);
        for ((kept, new), (_, merge)) in last.iter_mut().zip(row).zip(COLUMNS) {
            *kept = match merge {
                Merge::Last => new,
                Merge::Least => kept.min(new),
                Merge::Greatest => kept.max(new),
                Merge::Mean => *kept + fraction * (new - *kept),
            };
        }
    }

    pub fn column(&self, column: Column) -> impl Iterator<Item = f64> {
        self.rows.iter().map(move |row| row[column as usize])
    }

    pub fn points(&self, across: Column, up: Column) -> Vec<(f64, f64)> {
        self.column(across).zip(self.column(up)).collect()
    }

    /// The greatest value of a column over the whole run; 0 before the first step.
    pub fn peak(&self, column: Column) -> f64 {
        self.column(column).fold(0.0, f64::max)
    }

    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        COLUMNS.iter().map(|column| column.0)
    }

    pub(crate) fn rows(&self) -> &[Row] {
        &self.rows
    }
}
