//! A problem's coefficients on a grid's mesh.

use super::ghosts::{GHOSTS, pad};
use crate::medium::{Coefficient, Medium};
use crate::numerics::arrays::fill;

/// Each array has the ghosts of one component of the grid.
#[derive(Clone, Default)]
pub(super) struct SampledMedium {
    coefficients: Vec<Coefficient>,
    in_cells: [Vec<f64>; 2],
    /// At the face to the left of each value.
    on_faces: [Vec<f64>; 2],
}

/// Where the values of a mesh sit, and the faces between them.
#[derive(Clone, Copy)]
pub(super) struct Places<'a> {
    pub nodes: &'a [f64],
    pub holds_averages: bool,
    pub periodic: bool,
}

impl Places<'_> {
    fn cells(self) -> usize {
        self.nodes.len() - 1
    }

    fn count(self) -> usize {
        self.nodes.len() - usize::from(self.holds_averages)
    }

    fn value(self, i: usize) -> f64 {
        if self.holds_averages { 0.5 * (self.nodes[i] + self.nodes[i + 1]) } else { self.nodes[i] }
    }

    /// The face to the left of value i. An end node has its outer face on the end.
    fn face(self, i: usize) -> f64 {
        if self.holds_averages {
            return self.nodes[i];
        }
        0.5 * (self.nodes[i.saturating_sub(1)] + self.nodes[i.min(self.cells())])
    }
}

impl SampledMedium {
    pub fn new(coefficients: &[Coefficient], padded_length: usize) -> Self {
        let arrays = || [0, 1].map(|k| vec![0.0; if k < coefficients.len() { padded_length } else { 0 }]);
        Self { coefficients: coefficients.into(), in_cells: arrays(), on_faces: arrays() }
    }

    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn in_cells(&self) -> Medium<'_> {
        Medium([&self.in_cells[0], &self.in_cells[1]])
    }

    pub fn first_in_cells_mut(&mut self) -> &mut [f64] {
        &mut self.in_cells[0]
    }

    pub fn on_faces(&self) -> Medium<'_> {
        Medium([&self.on_faces[0], &self.on_faces[1]])
    }

    /// Copies the same medium on a mesh of as many cells, without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.in_cells.clone_from(&other.in_cells);
        self.on_faces.clone_from(&other.on_faces);
    }

    pub fn sample(&mut self, places: Places) {
        for (k, coefficient) in self.coefficients.iter().enumerate() {
            let in_cells = &mut self.in_cells[k];
            sample_cells(coefficient, places, in_cells);
            if coefficient.is_sampled_on_faces {
                sample_faces(coefficient, places, &mut self.on_faces[k]);
            } else {
                fill(&mut self.on_faces[k][1..], [in_cells, &in_cells[1..]], |[left, right]| {
                    0.5 * (left + right)
                });
            }
        }
    }
}

fn sample_cells(coefficient: &Coefficient, places: Places, padded: &mut [f64]) {
    let values = &mut padded[GHOSTS..][..places.count()];
    for (i, value) in values.iter_mut().enumerate() {
        *value = coefficient.in_cell(places.face(i), places.value(i), places.face(i + 1));
    }
    pad(padded, if places.periodic { places.cells() } else { places.count() }, places.periodic);
}

fn sample_faces(coefficient: &Coefficient, places: Places, padded: &mut [f64]) {
    let values = &mut padded[GHOSTS..][..=places.count()];
    for (i, value) in values.iter_mut().enumerate() {
        *value = coefficient.at(places.face(i));
    }
    // The first node is the last, so it has the same face on its left.
    if places.periodic && !places.holds_averages {
        values[0] = values[places.cells()];
    }
    pad(padded, if places.periodic { places.cells() } else { places.count() + 1 }, places.periodic);
}
