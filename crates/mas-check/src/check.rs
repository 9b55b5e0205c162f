//! A check from start to end: our own runs, the search, and the report.

use std::rc::Rc;

use mas_core::settings::Change;
use mas_core::{Mesh, Settings, Simulation, State, Update};

use crate::advice::{Comparison, not_finite};
use crate::exercise::Exercise;
use crate::numbers::{Column, Snapshot};
use crate::parting::Parting;
use crate::reading::{CELLS, Reading};
use crate::report::{Explanation, Report, Status};
use crate::search::{Nearest, Search};
use crate::target::{Precision, Target, Values, distance};
use crate::verdict::{Verdict, agreement};
use crate::words::{counted, number};

/// A check of a student's numbers, which is done in slices.
pub struct Check {
    work: Option<Work>,
    report: Option<Report>,
}

impl Check {
    /// The last snapshot is the result, and any others are earlier times.
    pub fn new(settings: &Settings, snapshots: Vec<Snapshot>) -> Self {
        match Work::new(settings, snapshots) {
            Ok(work) => Self { work: Some(work), report: None },
            Err(message) => Self { work: None, report: Some(Report::unusable(message)) },
        }
    }

    /// Does about `budget` updates of a cell. Returns false once the report is ready.
    pub fn work(&mut self, budget: usize) -> bool {
        let mut done = 0_usize;
        while let Some(work) = self.work.as_mut().filter(|_| done <= budget) {
            match work.advance() {
                Some(cost) => done = done.saturating_add(cost),
                None => self.report = self.work.take().map(|work| work.report()),
            }
        }
        self.work.is_some()
    }

    /// From 0 to 1. A match ends the check early.
    pub fn progress(&self) -> f64 {
        self.work.as_ref().map_or(1.0, |work| 0.99 * work.search.as_ref().map_or(0.0, Search::progress))
    }

    /// `None` until the work is done.
    pub fn report(&self) -> Option<&Report> {
        self.report.as_ref()
    }
}

/// What the x of the rows turned out to be.
enum Places {
    Missing,
    OnMesh,
    /// Evenly spaced, as an index is, but not on a mesh of the domain.
    OffMesh,
    Uneven(Vec<f64>),
}

/// One of our own runs, where it gives the numbers.
struct OwnHit {
    reading: Reading,
    precision: Precision,
    values: Values,
    mesh: Mesh,
}

struct Work {
    exercise: Rc<Exercise>,
    /// The last is the result.
    targets: Vec<Target>,
    places: Places,
    readings: Vec<Reading>,
    /// The first is the link's on the uniform mesh.
    own_runs: Vec<(Mesh, Simulation)>,
    own_hit: Option<OwnHit>,
    search: Option<Search>,
    is_searched: bool,
    parting: Option<Parting>,
}

impl Work {
    fn new(settings: &Settings, mut snapshots: Vec<Snapshot>) -> Result<Self, String> {
        let mut last = snapshots.pop().ok_or("There are no numbers to check.")?;
        let x = last.x.take();
        let exercise = Exercise::new(settings, snapshots.iter().filter_map(|snapshot| snapshot.t).collect());
        let problem = &exercise.problem;
        let result = Target::new(last, problem).ok_or_else(|| {
            format!("No column holds a variable of this problem: {}.", problem.variables().join(", "))
        })?;
        let rows = result.rows();
        let mut targets: Vec<Target> =
            snapshots.into_iter().filter_map(|it| Target::new(it, problem)).collect();
        targets.retain(|target| target.rows() == rows);
        targets.push(result);

        let (places, readings) = read(x.filter(|x| x.values.len() == rows), rows, &exercise);
        if readings.is_empty() {
            let sizes = format!("{} to {}", CELLS.start, CELLS.end - 1);
            return Err(format!(
                "A check needs a mesh of {sizes} cells, and this has {}.",
                counted(rows, "value")
            ));
        }
        let mut own_runs = vec![(Mesh::Uniform, Simulation::new(settings, Mesh::Uniform))];
        let mut other = settings.clone();
        let update = if settings.update() == Update::Conservative {
            Update::Interpolate
        } else {
            Update::Conservative
        };
        if matches!(places, Places::Uneven(_)) {
            own_runs.push((Mesh::Adaptive, Simulation::new(settings, Mesh::Adaptive)));
        } else if other.apply(&Change::new().update(update)).is_ok() {
            own_runs.push((Mesh::Uniform, Simulation::new(&other, Mesh::Uniform)));
        }
        Ok(Self {
            exercise: Rc::new(exercise),
            targets,
            places,
            readings,
            own_runs,
            own_hit: None,
            search: None,
            is_searched: false,
            parting: None,
        })
    }

    fn result(&self) -> &Target {
        &self.targets[self.targets.len() - 1]
    }

    fn link_state(&self) -> &State {
        self.own_runs[0].1.state()
    }

    /// Does a little, and returns how much work that was. `None` at the end.
    fn advance(&mut self) -> Option<usize> {
        if let Some((_, run)) = self.own_runs.iter_mut().find(|(_, run)| run.state().status().is_none()) {
            run.step();
            return Some(4 * run.state().u().len());
        }
        if self.is_searched {
            return self.parting.as_mut()?.advance(&self.exercise, &self.targets);
        }
        let link_steps = self.link_state().steps() as usize;
        let Some(search) = &mut self.search else {
            self.own_hit = self.find_own_hit();
            let is_settled = self.own_hit.as_ref().is_some_and(|hit| hit.precision == Precision::Double);
            let is_broken = |reading: &Reading| !self.result().broken_rows(reading.rows()).is_empty();
            if is_settled || matches!(self.places, Places::Uneven(_)) || self.readings.iter().all(is_broken) {
                return None;
            }
            self.search = Some(Search::new(&self.exercise, self.result(), &self.readings, link_steps));
            return Some(1);
        };
        if let Some(cost) = search.advance(&self.targets[self.targets.len() - 1]) {
            return Some(cost);
        }
        self.is_searched = true;
        if search.found.is_none() && self.targets.len() > 1 {
            self.parting = Parting::new(&self.exercise, &self.nearest()?.recipe, link_steps);
        }
        Some(1)
    }

    /// Each of our finished runs that lies on a reading's grid, with its values at that reading's points.
    fn own_values(&self) -> impl Iterator<Item = (Mesh, &State, Reading, Values)> {
        let finished =
            self.own_runs.iter().filter(|(_, run)| run.state().status() == Some(mas_core::Status::Finished));
        finished.flat_map(move |(mesh, run)| {
            let state = run.state();
            let cells = state.nodes().len() - 1;
            let is_centred = state.u().len() == cells;
            let readings =
                self.readings.iter().filter(move |it| (it.cells, it.is_centred) == (cells, is_centred));
            readings.map(move |&reading| {
                let all = self.result().sample_state(&self.exercise.problem, state);
                (*mesh, state, reading, all.iter().map(|values| values[reading.points()].into()).collect())
            })
        })
    }

    fn find_own_hit(&self) -> Option<OwnHit> {
        let hits = self.own_values().filter_map(|(mesh, state, reading, values)| {
            let precision = self.result().precision_of(&values, reading.rows(), state.steps() as usize)?;
            Some(OwnHit { reading, precision, values, mesh })
        });
        hits.min_by_key(|hit| hit.precision)
    }

    /// The right run that is nearest to the numbers, on the likeliest number of cells.
    fn nearest(&self) -> Option<&Nearest> {
        let runs = self.search.iter().flat_map(|search| &search.nearest);
        let likely = runs.filter(|run| run.recipe.start.reading.cells == self.readings[0].cells);
        likely.min_by(|a, b| a.distance.total_cmp(&b.distance))
    }

    fn report(&self) -> Report {
        let search = self.search.as_ref();
        let found = search.and_then(|search| search.found.as_ref());
        let own_hit = self
            .own_hit
            .as_ref()
            .filter(|hit| found.is_none_or(|found| hit.precision <= found.hit.precision));
        if let Some(hit) = own_hit {
            let mut report =
                self.plain_report(hit.reading, (hit.mesh == Mesh::Uniform).then_some(&hit.values));
            report.status = Status::Agrees;
            report.message = agreement(hit.precision).into();
            if hit.mesh == Mesh::Adaptive {
                report.message += " They are those of the adaptive mesh.";
            }
            return report;
        }
        let (Some(search), Some(found)) = (search, found) else {
            let reading = self.nearest().map_or(self.readings[0], |nearest| nearest.recipe.start.reading);
            let mut report = self.plain_report(reading, None);
            report.message = self.advice(reading, &report).join(" ");
            return report;
        };
        let verdict = Verdict {
            exercise: &self.exercise,
            found,
            slip: found.guess.slip.map(|slip| &search.slips[slip]),
        };
        let causes = verdict.causes();
        let mut report =
            self.plain_report(found.recipe.start.reading, causes.is_empty().then_some(&found.hit.values));
        report.status = if causes.is_empty() { Status::Agrees } else { Status::Explained };
        report.message = verdict.message();
        report.explanation = (!causes.is_empty()).then(|| Explanation {
            fields: self.result().named(found.hit.values.clone()),
            change: verdict.change(),
        });
        Report { causes, ..report }
    }

    /// The numbers as this reading takes them, beside the run that `agrees` or else the nearest right one.
    fn plain_report(&self, reading: Reading, agrees: Option<&Values>) -> Report {
        let exercise = &*self.exercise;
        let result = self.result();
        let theirs = result.values(reading.rows());
        let (x, understood) = match &self.places {
            Places::Uneven(x) => {
                (x[reading.rows()].into(), format!("{} values on an uneven mesh.", reading.rows().len()))
            }
            Places::OnMesh => (reading.x(exercise), reading.describe(exercise)),
            Places::Missing => (
                reading.x(exercise),
                format!("{} There is no x, so the grid is inferred.", reading.describe(exercise)),
            ),
            Places::OffMesh => {
                let remark = "Your x is not on a mesh of this domain, and was ignored.";
                (reading.x(exercise), format!("{} {remark}", reading.describe(exercise)))
            }
        };
        let ours = agrees.cloned().unwrap_or_else(|| self.nearest_values(reading, &x, &theirs));
        Report {
            distance: distance(&theirs, &ours),
            understood,
            cells: reading.cells,
            is_centred: reading.is_centred,
            widths: widths(&x, exercise),
            x,
            fields: result.named(theirs),
            ours: result.named(ours),
            ..Report::unusable(String::new())
        }
    }

    /// The link's run at `x`, under the convention that fits best. On another mesh it is interpolated.
    fn nearest_values(&self, reading: Reading, x: &[f64], theirs: &Values) -> Values {
        let state = self.link_state();
        let places = state.x();
        let link = self.result().sample_state(&self.exercise.problem, state);
        let link: Values =
            link.iter().map(|values| x.iter().map(|&x| interpolate(&places, values, x)).collect()).collect();
        let runs = self.search.iter().flat_map(|search| &search.nearest);
        let mut fair = runs.filter(|run| {
            run.recipe.start.reading == reading && reading.cells == self.exercise.settings.cells()
        });
        fair.find(|run| run.distance < distance(&link, theirs)).map_or(link, |run| run.values.clone())
    }

    fn advice(&self, reading: Reading, report: &Report) -> Vec<String> {
        let rows = reading.rows();
        let mut sentences = Vec::new();
        if self.result().broken_rows(rows.clone()).is_empty() {
            let difference = number(report.distance, 2);
            sentences.push(format!(
                "Your numbers differ from our run by up to {difference}, and no usual slip gives them."
            ));
            sentences.extend(self.compare(reading, report));
        } else {
            let mut targets = self
                .targets
                .iter()
                .enumerate()
                .map(|(index, it)| (index, it.t, it.broken_rows(rows.clone())));
            if let Some((index, t, broken)) = targets.find(|(.., broken)| !broken.is_empty()) {
                let moment = match t {
                    Some(t) => format!("At t = {},", number(t, 4)),
                    None if self.targets.len() > 1 => {
                        format!("At time {} of your {},", index + 1, self.targets.len())
                    }
                    None => "In your numbers,".into(),
                };
                let points: Vec<usize> = broken.iter().map(|row| row - rows.start).collect();
                sentences.push(not_finite(&points, &report.x, &moment));
            }
        }
        if self.link_state().status() != Some(mas_core::Status::Finished) {
            let t = number(self.link_state().t(), 3);
            sentences.push(format!("Our own run stops at t = {t}, so the fault may lie in the settings."));
        }
        sentences
            .extend(self.parting.as_ref().and_then(|parting| parting.describe(&self.targets, &report.x)));
        sentences.push("Send the numbers after one step, which show a fault where it starts.".into());
        sentences
    }

    /// Of the first column, beside a right run on the student's own mesh.
    fn compare(&self, reading: Reading, report: &Report) -> Vec<String> {
        let (name, theirs) = &report.fields[0];
        let on_their_mesh = self.nearest().filter(|_| reading.cells != self.exercise.settings.cells());
        let comparison = Comparison {
            exercise: &self.exercise,
            x: &report.x,
            widths: &report.widths,
            theirs,
            ours: on_their_mesh.map_or(&report.ours[0].1, |run| &run.values[0]),
            allowances: &self.result().allowances(reading.rows(), 0, Precision::Double)[0],
            has_mass: name == self.exercise.problem.variables()[0] && self.exercise.problem.is_in_flux_form(),
        };
        comparison.sentences()
    }
}

fn read(x: Option<Column>, rows: usize, exercise: &Exercise) -> (Places, Vec<Reading>) {
    let mut inferred = Reading::without_x(rows, exercise);
    let Some(x) = x else { return (Places::Missing, inferred) };
    let readings = Reading::at(&x, exercise);
    if !readings.is_empty() {
        return (Places::OnMesh, readings);
    }
    let gaps = || x.values.windows(2).map(|pair| pair[1] - pair[0]);
    let least = gaps().fold(f64::INFINITY, f64::min);
    let rounding = (0..rows).map(|row| 4.0 * x.tolerance(row)).fold(0.0, f64::max);
    let is_rising = gaps().all(|gap| gap.is_finite() && gap >= 0.0);
    if is_rising && gaps().any(|gap| gap > 1.01 * least + rounding) {
        inferred.retain(Reading::is_plain);
        return (Places::Uneven(x.values), inferred);
    }
    (Places::OffMesh, inferred)
}

/// Each value stands for what is nearer to it than to any other.
fn widths(x: &[f64], exercise: &Exercise) -> Vec<f64> {
    let (start, end) = exercise.problem.domain();
    let last = x.len() - 1;
    let across_seam = 0.5 * (x[0] - start + end - x[last]);
    let outer =
        if exercise.is_periodic() { [x[0] - across_seam, x[last] + across_seam] } else { [start, end] };
    let middles = x.windows(2).map(|pair| 0.5 * (pair[0] + pair[1]));
    let edges: Vec<f64> = [outer[0]].into_iter().chain(middles).chain([outer[1]]).collect();
    edges.windows(2).map(|pair| pair[1] - pair[0]).collect()
}

fn interpolate(places: &[f64], values: &[f64], x: f64) -> f64 {
    let after = places.partition_point(|&place| place < x).clamp(1, places.len() - 1);
    let fraction = ((x - places[after - 1]) / (places[after] - places[after - 1])).clamp(0.0, 1.0);
    values[after - 1] + fraction * (values[after] - values[after - 1])
}
