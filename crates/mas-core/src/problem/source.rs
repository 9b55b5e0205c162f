//! The source term s(u, x, t).

use mas_formula::{Formula, Node};

use crate::numerics::blocks::evaluate;

/// The source's arguments, in their order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Argument {
    U,
    X,
    T,
}

pub(crate) trait Source: Send + Sync {
    /// s over whole arrays of u, x and t.
    fn apply(&self, variables: [&[f64]; 3], out: &mut [f64]);

    /// Whether s may depend on this argument.
    fn reads(&self, _argument: Argument) -> bool {
        true
    }

    fn at(&self, u: f64, x: f64, t: f64) -> f64 {
        let mut rate = [0.0];
        self.apply([&[u], &[x], &[t]], &mut rate);
        rate[0]
    }
}

impl Source for Formula {
    fn apply(&self, variables: [&[f64]; 3], out: &mut [f64]) {
        evaluate(self, &variables, out);
    }

    fn reads(&self, argument: Argument) -> bool {
        has_variable(self.folded(), argument as usize)
    }
}

fn has_variable(node: &Node, index: usize) -> bool {
    let has_it = |node: &Node| has_variable(node, index);
    match node {
        Node::Number(_) => false,
        Node::Variable(own) => *own == index,
        Node::Unary(_, inner) => has_it(inner),
        Node::Binary(_, left, right) => has_it(left) || has_it(right),
        Node::Conditional { condition, if_true, if_false } => {
            has_it(condition) || has_it(if_true) || has_it(if_false)
        }
    }
}

impl<Closure: Fn(f64, f64, f64) -> f64 + Send + Sync> Source for Closure {
    fn apply(&self, [u, x, t]: [&[f64]; 3], out: &mut [f64]) {
        for (i, rate) in out.iter_mut().enumerate() {
            *rate = self(u[i], x[i], t[i]);
        }
    }
}
