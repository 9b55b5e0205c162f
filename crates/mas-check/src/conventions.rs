//! The ways in which a right code may differ from ours.

use std::rc::Rc;

use mas_core::settings::Change;
use mas_core::{Ends, Scheme};

use crate::clock::{Clock, Landing, Speed};
use crate::data::{Data, Sampling, Seam, Start};
use crate::ends::{End, Ghost, Node};
use crate::exercise::Exercise;
use crate::reading::Reading;
use crate::recipe::{Recipe, Terms, Update};

const SAMPLINGS: [(Sampling, &str); 7] = [
    (Sampling::AsWritten, "starts from the values of the data"),
    (Sampling::Averages, "starts from the data's averages over the cells"),
    (Sampling::LeftOfJump, "gives a point on a jump the value from its left"),
    (Sampling::RightOfJump, "gives a point on a jump the value from its right"),
    (Sampling::TopOfJump, "gives a point on a jump the higher value"),
    (Sampling::FootOfJump, "gives a point on a jump the lower value"),
    (Sampling::MiddleOfJump, "gives a point on a jump the mean of both sides"),
];

const SHORTENS: &str = "shortens Δt so that equal steps reach the end time";
const LENGTHENS: &str = "lengthens Δt so that equal steps reach the end time";
const CLOCKS: [(Speed, Landing, &str); 13] = [
    (Speed::AtEachStep, Landing::Cut, ""),
    (Speed::AtFirstStep, Landing::Cut, "works out Δt once"),
    (Speed::OfData, Landing::Cut, "works out Δt once"),
    (Speed::AtFirstStep, Landing::MoreSteps, SHORTENS),
    (Speed::OfData, Landing::MoreSteps, SHORTENS),
    (Speed::AtFirstStep, Landing::FewerSteps, LENGTHENS),
    (Speed::OfData, Landing::FewerSteps, LENGTHENS),
    (Speed::AtFirstStep, Landing::OneMore, SHORTENS),
    (Speed::OfData, Landing::OneMore, SHORTENS),
    (Speed::AtFirstStep, Landing::OneFewer, LENGTHENS),
    (Speed::OfData, Landing::OneFewer, LENGTHENS),
    (Speed::AtEachStep, Landing::CutAtOutputs, "cuts a step short at each time that it writes out"),
    (
        Speed::AtFirstStep,
        Landing::CutAtOutputs,
        "works out Δt once, and cuts a step short at each time that it writes out",
    ),
];

const COPIED_ENDS: [End; 2] = [End::new(Ghost::Copy, Node::Stepped), End::new(Ghost::Copy, Node::Copy)];
const EXTRAPOLATED_ENDS: [End; 2] = [End::new(Ghost::Line, Node::Stepped), End::new(Ghost::Copy, Node::Line)];
const HELD_ENDS: [End; 2] = [End::new(Ghost::Copy, Node::Held), End::new(Ghost::Held, Node::Stepped)];
const GIVEN_ENDS: [End; 7] = [
    End::new(Ghost::Copy, Node::GivenAfter),
    End::new(Ghost::Copy, Node::GivenAlways),
    End::new(Ghost::Copy, Node::GivenBefore(0.0)),
    End::new(Ghost::Given(0.0), Node::Stepped),
    End::new(Ghost::Given(0.5), Node::Stepped),
    End::new(Ghost::Given(1.0), Node::Stepped),
    End::new(Ghost::GivenOnFace, Node::Stepped),
];

/// A plain recipe for each set of initial values that a right code can have on this grid.
pub(crate) fn plain_recipes(exercise: &Exercise, reading: Reading) -> Vec<Recipe> {
    let has_seam = exercise.is_periodic() && !reading.is_centred;
    let seams = if has_seam { &[Seam::First, Seam::Last, Seam::EachItsOwn][..] } else { &[Seam::First] };
    let mut starts: Vec<Start> = Vec::new();
    for &seam in seams {
        for (sampling, _) in SAMPLINGS {
            if sampling == Sampling::Averages && !reading.is_centred {
                continue;
            }
            let start = Start::new(exercise, reading, Data { sampling, seam, shift: 0.0 });
            if !starts.iter().any(|other| other.is_like(&start)) {
                starts.push(start);
            }
        }
    }
    let plain = |start: Start| Recipe {
        ends: [0, 1].map(|side| ends(exercise, &start, side)[0]),
        clock: Clock {
            speed: Speed::AtEachStep,
            landing: Landing::Cut,
            factor: 1.0,
            end_time: exercise.settings.end_time(),
        },
        update: Update {
            change: Change::new(),
            is_at_nodes: false,
            ratio: 1.0,
            viscous_spacing: 1.0,
            terms: Terms::Together,
            sweep: None,
        },
        start: Rc::new(start),
    };
    starts.into_iter().map(plain).collect()
}

/// The recipes that follow another convention in one piece.
pub(crate) fn neighbours(exercise: &Exercise, recipe: &Recipe) -> Vec<Recipe> {
    let mut found = Vec::new();
    let mut add = |edit: &dyn Fn(&mut Recipe)| {
        let mut neighbour = recipe.clone();
        edit(&mut neighbour);
        found.push(neighbour);
    };
    for (speed, landing, _) in CLOCKS {
        if landing != Landing::CutAtOutputs || !exercise.output_times.is_empty() {
            add(&|it| it.clock = Clock { speed, landing, ..it.clock });
        }
    }
    for side in [0, 1] {
        for end in ends(exercise, &recipe.start, side) {
            add(&|it| it.ends[side] = end);
        }
    }
    if exercise.has_terms() {
        for terms in [Terms::Together, Terms::Afterwards] {
            add(&|it| it.update.terms = terms);
        }
    }
    if exercise.settings.scheme() == Scheme::Weno5 {
        add(&|it| it.update.is_at_nodes = !it.update.is_at_nodes);
    }
    found
}

/// The right ways to treat one end, the most usual first.
fn ends(exercise: &Exercise, start: &Start, side: usize) -> Vec<End> {
    let reading = start.reading;
    match exercise.settings.ends() {
        Ends::Periodic if start.lattice.count == reading.cells => {
            vec![End::new(Ghost::Wrap(0), Node::Stepped)]
        }
        Ends::Periodic => [Node::Stepped, Node::Wrap(0)].map(|node| End::new(Ghost::Wrap(1), node)).into(),
        Ends::Wall if reading.is_centred => vec![End::new(Ghost::Mirror(0), Node::Stepped)],
        Ends::Wall => [Node::Stopped, Node::Stepped].map(|node| End::new(Ghost::Mirror(1), node)).into(),
        _ => {
            let mut ends = open_ends(exercise, side);
            // Cells usually leave the end to their ghosts, and nodes to the last node.
            ends.sort_by_key(|end| end.is_stepped() != reading.is_centred);
            ends
        }
    }
}

fn open_ends(exercise: &Exercise, side: usize) -> Vec<End> {
    let problem = &exercise.problem;
    let (start, end) = problem.domain();
    let inwards = [1.0, -1.0][side];
    let x = [start, end][side];
    let comes_in = |u: f64| inwards * problem.characteristic_speeds_at(x, &[u])[0] > 0.0;
    let is_viscous = exercise.settings.viscosity() > 0.0;
    let outflow = [COPIED_ENDS, EXTRAPOLATED_ENDS].concat();
    if exercise.components() > 1 {
        let has_given_value = (0..exercise.components()).any(|k| problem.end_values(k, 0.0)[side].is_some());
        return if has_given_value { GIVEN_ENDS.into() } else { outflow };
    }
    let given = |fraction: f64| problem.end_values(0, fraction * exercise.settings.end_time())[side];
    if given(0.0).is_some() {
        let acts = is_viscous || (0..=16).filter_map(|i| given(f64::from(i) / 16.0)).any(comes_in);
        if acts { GIVEN_ENDS.into() } else { [&outflow[..], &GIVEN_ENDS].concat() }
    } else if comes_in(problem.initial(x)) {
        vec![COPIED_ENDS[0], HELD_ENDS[0], HELD_ENDS[1], COPIED_ENDS[1]]
    } else {
        outflow
    }
}

/// What a code that follows this recipe does, where that is a matter of convention.
pub(crate) fn remarks(exercise: &Exercise, recipe: &Recipe) -> Vec<String> {
    let Recipe { start, clock, ends, update } = recipe;
    let mut remarks: Vec<String> = Vec::new();
    if start.reading.is_centred || start.data.sampling != Sampling::AsWritten {
        remarks.extend(SAMPLINGS.iter().filter(|row| row.0 == start.data.sampling).map(|row| row.1.into()));
    }
    remarks.extend(
        CLOCKS.iter().filter(|row| (row.0, row.1) == (clock.speed, clock.landing)).map(|row| row.2.into()),
    );
    for (side, name) in ["left", "right"].into_iter().enumerate() {
        // The most usual way is also the one that is found where the end has no effect.
        if exercise.settings.ends() == Ends::Open && ends[side] != self::ends(exercise, start, side)[0] {
            remarks.push(match (ends[side].ghost, ends[side].node) {
                (Ghost::Line, _) | (_, Node::Line) => format!("extrapolates at the {name} end"),
                (_, Node::Copy) => format!("copies its neighbour to the {name} end"),
                (Ghost::Copy, Node::Stepped) => format!("updates the {name} end by the scheme"),
                (_, Node::Stepped) => format!("keeps the {name} end's value in a ghost cell"),
                _ => format!("sets the {name} end to its value"),
            });
        }
    }
    if exercise.has_terms() {
        let when = if update.terms == Terms::Together { "in the same step" } else { "after the scheme" };
        remarks.push(format!("takes the right-hand side explicitly, {when}"));
    }
    remarks.retain(|remark| !remark.is_empty());
    remarks
}
