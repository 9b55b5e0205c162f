//! The search for a recipe that gives the numbers.
//!
//! Conventions and slips have too many combinations to run them all. But a wrong end spoils the values near it, and a
//! wrong step the others, so each piece that is put right brings a run nearer. The search therefore descends: it tries
//! every other convention for one piece, and moves to the best.
//!
//! It first descends from each grid and data with no slip. Then it takes these in turn, the nearest first, tries every
//! slip, and descends from the most promising.

use std::collections::VecDeque;
use std::rc::Rc;

use crate::clock::Landing;
use crate::conventions::{neighbours, plain_recipes};
use crate::exercise::Exercise;
use crate::fit::{Fit, LEAST_SLIP};
use crate::reading::Reading;
use crate::recipe::Recipe;
use crate::slips::{self, Slip};
use crate::target::{Precision, Target, Values, distance};
use crate::trial::{Hit, Outcome, Trial};

/// The search for a slip ends after this much work, in updates of one value by a simple scheme.
const BUDGET: u64 = 60_000_000;
/// However long a run is, the slips get the work of so many plain runs.
const LEAST_RUNS: u64 = 130;
/// After each round of all the slips, it descends from so many.
const DESCENTS_PER_ROUND: usize = 3;

/// A right recipe, and a slip to be made in it.
#[derive(Clone)]
pub(crate) struct Guess {
    pub convention: Recipe,
    /// Its index in the table.
    pub slip: Option<usize>,
    /// The state of a fitted slip, whose factor so far is the convention's ratio.
    fit: Fit,
}

struct Tried {
    guess: Guess,
    recipe: Recipe,
    score: f64,
    /// Whether its neighbours have been tried.
    is_explored: bool,
}

pub(crate) struct Found {
    pub guess: Guess,
    pub recipe: Recipe,
    pub hit: Hit,
    /// The steps that the same recipe takes to the end time.
    pub due_steps: Option<usize>,
}

/// The right run that is nearest to the numbers on one grid.
pub(crate) struct Nearest {
    pub recipe: Recipe,
    pub values: Values,
    pub distance: f64,
}

pub(crate) struct Search {
    exercise: Rc<Exercise>,
    pub slips: Vec<Slip>,
    link_steps: usize,
    queue: VecDeque<Guess>,
    running: Option<(Guess, Trial)>,
    tried: Vec<Tried>,
    /// The readings whose plain recipes are still to be tried, in reverse.
    readings: Vec<Reading>,
    /// The grids and data that have not had their round of slips, as plain recipes.
    waiting: Vec<Recipe>,
    /// The guesses whose grid, data and slip are being descended from.
    descents: Vec<Guess>,
    descents_left: usize,
    /// The slips that have been tried on every grid and data.
    spread: Vec<Option<usize>>,
    /// The work that the conventions took, once they are done and the slips have begun.
    spent_on_conventions: Option<u64>,
    spent: u64,
    /// The work of the first run.
    plain_cost: Option<u64>,
    pub found: Option<Found>,
    pub nearest: Vec<Nearest>,
}

impl Search {
    /// `link_steps` are the steps of our own run.
    pub fn new(exercise: &Rc<Exercise>, target: &Target, readings: &[Reading], link_steps: usize) -> Self {
        Self {
            exercise: exercise.clone(),
            slips: slips::table(exercise, target.t),
            link_steps,
            queue: VecDeque::new(),
            running: None,
            tried: Vec::new(),
            readings: readings.iter().rev().copied().collect(),
            waiting: Vec::new(),
            descents: Vec::new(),
            descents_left: 0,
            spread: Vec::new(),
            spent_on_conventions: None,
            spent: 0,
            plain_cost: None,
            found: None,
            nearest: Vec::new(),
        }
    }

    pub fn progress(&self) -> f64 {
        (self.spent as f64 / self.budget() as f64).min(1.0)
    }

    fn budget(&self) -> u64 {
        let for_slips = LEAST_RUNS * self.plain_cost.unwrap_or(self.spent);
        BUDGET.max(self.spent_on_conventions.unwrap_or(self.spent) + for_slips)
    }

    /// Does a little, and returns how much work that was. `None` at the end.
    pub fn advance(&mut self, target: &Target) -> Option<usize> {
        if let Some((_, trial)) = &mut self.running {
            let cost = trial.cost();
            self.spent += cost as u64;
            if !trial.advance(&self.exercise, target) {
                let (guess, trial) = self.running.take()?;
                self.plain_cost.get_or_insert(self.spent);
                self.record(guess, trial.recipe, trial.outcome, target);
            }
            return Some(cost);
        }
        if self.is_over() {
            return None;
        }
        match self.queue.pop_front() {
            Some(guess) => self.start(guess),
            None => self.plan()?,
        }
        // Setting up costs about as much as some steps do.
        Some(16 * target.rows())
    }

    fn is_over(&self) -> bool {
        let exact = self.found.as_ref().filter(|found| found.hit.precision == Precision::Double);
        if self.spent_on_conventions.is_some() {
            // Numbers that have not moved may be the work of a scheme that holds a jump still.
            exact.is_some_and(|found| found.hit.stop.steps > 0) || self.spent > self.budget()
        } else {
            exact.is_some_and(|found| self.faults(found) == 0)
        }
    }

    /// In how many ways a run departs from the link.
    fn faults(&self, found: &Found) -> usize {
        let has_other_mesh = found.recipe.start.reading.cells != self.exercise.settings.cells();
        usize::from(found.guess.slip.is_some())
            + usize::from(!found.hit.stop.is_end)
            + usize::from(has_other_mesh)
    }

    fn is_fitted(&self, guess: &Guess) -> bool {
        guess.slip.is_some_and(|slip| self.slips[slip].is_fitted)
    }

    fn start(&mut self, guess: Guess) {
        let mut recipe = guess.convention.clone();
        if let Some(slip) = guess.slip {
            (self.slips[slip].edit)(&mut recipe, &self.exercise);
        }
        // A fit needs the values of each of its runs, which are not kept.
        let is_known = !self.is_fitted(&guess)
            && self.tried.iter().any(|tried| tried.recipe.is_same_run(&recipe, &self.exercise));
        if !is_known {
            self.running = Trial::new(&self.exercise, recipe, self.link_steps).map(|trial| (guess, trial));
        }
    }

    fn record(&mut self, guess: Guess, recipe: Recipe, outcome: Outcome, target: &Target) {
        let Outcome { score, hit, end } = outcome;
        let ratio = recipe.update.ratio;
        let is_fitted = self.is_fitted(&guess);
        // Steps that are too short and too few, or too long and too many, are more simply a wrong Δt/Δx.
        let is_off_by_one = matches!(recipe.clock.landing, Landing::OneMore | Landing::OneFewer);
        let hit = hit.filter(|hit| hit.stop.is_end || !is_off_by_one);
        if let Some(hit) = hit.filter(|_| !is_fitted || (ratio - 1.0).abs() > LEAST_SLIP) {
            let due_steps = end.as_ref().map(|(stop, _)| stop.steps);
            let found = Found { guess: guess.clone(), recipe: recipe.clone(), hit, due_steps };
            let rank = |found: &Found| (found.hit.precision, found.hit.stop.steps == 0, self.faults(found));
            if self.found.as_ref().is_none_or(|best| rank(&found) < rank(best)) {
                self.found = Some(found);
            }
        }
        if let Some((stop, values)) = end {
            let rows = recipe.start.reading.rows();
            let theirs = target.values(rows.clone());
            if is_fitted {
                let mut next = guess.clone();
                let allowances = target.allowances(rows, stop.steps, Precision::Double);
                if let Some(ratio) = next.fit.next(ratio, values, &theirs, &allowances) {
                    next.convention.update.ratio = ratio;
                    self.queue.push_front(next);
                }
            } else if guess.slip.is_none() {
                self.keep_if_nearest(Nearest {
                    recipe: recipe.clone(),
                    distance: distance(&values, &theirs),
                    values,
                });
            }
        }
        self.tried.push(Tried { guess, recipe, score, is_explored: false });
    }

    fn keep_if_nearest(&mut self, run: Nearest) {
        match self.nearest.iter_mut().find(|other| other.recipe.start.reading == run.recipe.start.reading) {
            Some(other) if run.distance < other.distance => *other = run,
            Some(_) => {}
            None => self.nearest.push(run),
        }
    }

    /// Decides what to try next. `None` if nothing is left.
    fn plan(&mut self) -> Option<()> {
        if let Some(reading) = self.readings.pop() {
            let plain = plain_recipes(&self.exercise, reading);
            let guesses = plain.iter().map(|recipe| Guess::new(recipe, None));
            self.queue.extend(guesses.clone());
            self.descents.extend(guesses);
            self.waiting.extend(plain);
        } else if !self.descents.is_empty() {
            self.descend();
        } else if self.spent_on_conventions.is_none() {
            self.spent_on_conventions = Some(self.spent);
        } else if self.descents_left == 0 && !self.waiting.is_empty() {
            self.begin_round();
        } else {
            match self.most_promising() {
                // The slip may be the right one, on the wrong grid or data.
                Some(Guess { slip, .. }) if !self.spread.contains(&slip) => {
                    self.spread.push(slip);
                    self.queue.extend(self.waiting.iter().map(|plain| Guess::new(plain, slip)));
                }
                Some(guess) => {
                    self.descents_left = self.descents_left.saturating_sub(1);
                    self.descents.push(guess);
                }
                None if self.waiting.is_empty() => return None,
                None => self.descents_left = 0,
            }
        }
        Some(())
    }

    /// The index of the best run so far that has this guess's grid, data and slip.
    fn best_like(&self, guess: &Guess) -> Option<usize> {
        let like = (0..self.tried.len()).filter(|&index| self.tried[index].guess.is_like(guess));
        // A convention that changes nothing but the rounding is no better.
        like.reduce(|best, index| {
            if self.tried[index].score < 0.9999 * self.tried[best].score - 1e-14 { index } else { best }
        })
    }

    fn score_of(&self, guess: &Guess) -> f64 {
        self.best_like(guess).map_or(f64::INFINITY, |index| self.tried[index].score)
    }

    /// Takes the descent that has come nearest one step further, or ends it.
    fn descend(&mut self) {
        let scores: Vec<f64> = self.descents.iter().map(|guess| self.score_of(guess)).collect();
        let Some(nearest) = index_of_least(&scores) else { return };
        match self.best_like(&self.descents[nearest]).map(|index| &mut self.tried[index]) {
            Some(best) if !best.is_explored => {
                best.is_explored = true;
                let recipes = neighbours(&self.exercise, &best.guess.convention);
                self.queue.extend(recipes.iter().map(|recipe| Guess::new(recipe, best.guess.slip)));
            }
            _ => drop(self.descents.remove(nearest)),
        }
    }

    /// Tries every slip on the nearest grid and data that is waiting.
    fn begin_round(&mut self) {
        let scores: Vec<f64> =
            self.waiting.iter().map(|plain| self.score_of(&Guess::new(plain, None))).collect();
        let Some(nearest) = index_of_least(&scores) else { return };
        // The conventions that came nearest with no slip only made up for it, so the plain ones are the better bet.
        let plain = self.waiting.remove(nearest);
        self.queue.extend((0..self.slips.len()).map(|slip| Guess::new(&plain, Some(slip))));
        self.descents_left = DESCENTS_PER_ROUND;
    }

    /// The slip that has come nearest, among those that have not been descended from.
    fn most_promising(&self) -> Option<Guess> {
        let explored: Vec<&Guess> =
            self.tried.iter().filter(|tried| tried.is_explored).map(|tried| &tried.guess).collect();
        let is_open = |tried: &&Tried| {
            tried.score.is_finite() && !explored.iter().any(|guess| guess.is_like(&tried.guess))
        };
        self.tried
            .iter()
            .filter(is_open)
            .min_by(|a, b| a.score.total_cmp(&b.score))
            .map(|tried| tried.guess.clone())
    }
}

impl Guess {
    fn new(convention: &Recipe, slip: Option<usize>) -> Self {
        Self { convention: convention.clone(), slip, fit: Fit::default() }
    }

    /// Whether both have the same grid, data and slip.
    fn is_like(&self, other: &Self) -> bool {
        self.slip == other.slip && Rc::ptr_eq(&self.convention.start, &other.convention.start)
    }
}

fn index_of_least(scores: &[f64]) -> Option<usize> {
    (0..scores.len()).min_by(|&a, &b| scores[a].total_cmp(&scores[b]))
}
