//! What a loop does at an end of its array.

use mas_core::{BareScheme, Problem};

const GHOSTS: isize = BareScheme::GHOSTS as isize;

/// What the scheme finds beyond the end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ghost {
    Copy,
    /// The line through the last two values.
    Line,
    /// The values at the other end, after skipping so many.
    Wrap(isize),
    /// A wall's mirror image, after skipping so many values.
    Mirror(isize),
    /// The initial state on the end.
    Held,
    Zero,
    /// The given value, at this fraction of the step.
    Given(f64),
    /// What puts the given value midway between the ghost and the last cell.
    GivenOnFace,
}

/// What becomes of the last value itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Node {
    Stepped,
    Held,
    Copy,
    Line,
    /// It copies the value at the other end, after skipping so many.
    Wrap(isize),
    /// What changes sign in a wall is 0.
    Stopped,
    /// The given value, which is set after each step.
    GivenAfter,
    /// The given value at this fraction of the step, which is set before it and then held.
    GivenBefore(f64),
    /// The given value, which is set at the start as well.
    GivenAlways,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct End {
    pub ghost: Ghost,
    pub node: Node,
    /// Whether the ghosts are filled only before the first step.
    pub is_stale: bool,
}

/// One component's padded values, counted from one end inwards. The ghosts have the indices below 0.
pub(crate) struct Edge<'a> {
    pub values: &'a mut [f64],
    /// 0 for the left end, and 1 for the right.
    pub side: usize,
    pub component: usize,
    pub problem: &'a Problem,
}

impl Edge<'_> {
    fn index(&self, inwards: isize) -> usize {
        let from_end = (GHOSTS + inwards) as usize;
        if self.side == 0 { from_end } else { self.values.len() - 1 - from_end }
    }

    fn at(&self, inwards: isize) -> f64 {
        self.values[self.index(inwards)]
    }

    fn at_other_end(&self, inwards: isize) -> f64 {
        self.values[self.values.len() - 1 - self.index(inwards)]
    }

    fn set(&mut self, inwards: isize, value: f64) {
        self.values[self.index(inwards)] = value;
    }

    fn held(&self) -> f64 {
        let (start, end) = self.problem.domain();
        self.problem.initial_conserved([start, end][self.side])[self.component]
    }

    fn given(&self, t: f64) -> f64 {
        self.problem.end_values(self.component, t)[self.side].unwrap_or_else(|| self.held())
    }
}

impl End {
    pub const fn new(ghost: Ghost, node: Node) -> Self {
        Self { ghost, node, is_stale: false }
    }

    pub fn is_stepped(&self) -> bool {
        matches!(self.node, Node::Stepped | Node::Stopped)
    }

    /// Whether its ghosts hold a value from outside.
    pub fn brings_value(&self) -> bool {
        matches!(self.ghost, Ghost::Held | Ghost::Given(_))
    }

    /// As it treats this edge. Beside a variable that has a given value, one that has none is copied.
    pub fn at(self, edge: &Edge) -> Self {
        let sets_node = matches!(self.node, Node::GivenAfter | Node::GivenBefore(_) | Node::GivenAlways);
        let sets_ghosts = matches!(self.ghost, Ghost::Given(_) | Ghost::GivenOnFace);
        let is_given = |component: usize| edge.problem.end_values(component, 0.0)[edge.side].is_some();
        if !(sets_node || sets_ghosts) || is_given(edge.component) || !(0..3).any(is_given) {
            return self;
        }
        Self { ghost: Ghost::Copy, node: if sets_node { Node::Copy } else { self.node }, ..self }
    }

    /// Before a step of length `dt` from the time `t`.
    pub fn prepare_node(&self, edge: &mut Edge, t: f64, dt: f64) {
        match self.node {
            Node::GivenBefore(fraction) => edge.set(0, edge.given(t + fraction * dt)),
            Node::GivenAlways if t == 0.0 => edge.set(0, edge.given(t)),
            _ => {}
        }
    }

    pub fn fill_ghosts(&self, edge: &mut Edge, t: f64, dt: f64) {
        let outside = match self.ghost {
            Ghost::Held => edge.held(),
            Ghost::Given(fraction) => edge.given(t + fraction * dt),
            Ghost::GivenOnFace => edge.given(t),
            _ => 0.0,
        };
        for depth in 0..GHOSTS {
            let value = match self.ghost {
                Ghost::Copy => edge.at(0),
                Ghost::Line => edge.at(0) + (depth + 1) as f64 * (edge.at(0) - edge.at(1)),
                Ghost::Wrap(skipped) => edge.at_other_end(skipped + depth),
                Ghost::Mirror(skipped) => edge.problem.wall_sign(edge.component) * edge.at(skipped + depth),
                Ghost::GivenOnFace => 2.0 * outside - edge.at(depth),
                Ghost::Held | Ghost::Zero | Ghost::Given(_) => outside,
            };
            edge.set(-1 - depth, value);
        }
    }

    /// After the scheme has taken the values from `old` to the time `t`.
    pub fn set_node(&self, edge: &mut Edge, old: &[f64], t: f64) {
        let value = match self.node {
            Node::Stopped if edge.problem.wall_sign(edge.component) < 0.0 => 0.0,
            Node::Stepped | Node::Stopped => return,
            Node::Held | Node::GivenBefore(_) => old[edge.index(0)],
            Node::Copy => edge.at(1),
            Node::Line => 2.0 * edge.at(1) - edge.at(2),
            Node::Wrap(skipped) => edge.at_other_end(skipped),
            Node::GivenAfter | Node::GivenAlways => edge.given(t),
        };
        edge.set(0, value);
    }
}
