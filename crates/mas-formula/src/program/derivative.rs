//! Adds a formula's derivative to the graph. The operations are those of [`Formula::slope`](crate::Formula::slope),
//! less the terms that are 0 everywhere.

use super::graph::{Graph, Operation, Value};
use crate::operations::Binary::{self, Add, Divide, Equal, Multiply, Power, Subtract};
use crate::operations::{LawFunction, Unary};
use crate::tree::Node;

#[derive(Clone, Copy)]
pub(super) struct Dual {
    value: Value,
    pub slope: Value,
}

impl Graph<'_> {
    /// The node's value, and its derivative by the variable of this index.
    pub(super) fn dual_of(&mut self, node: &Node, variable: usize) -> Dual {
        match node {
            Node::Number(_) | Node::Variable(_) => {
                let slope = self.constant(f64::from(*node == Node::Variable(variable)));
                Dual { value: self.value_of(node), slope }
            }
            Node::Named(_, meaning) => self.dual_of(meaning, variable),
            Node::Unary(operation, operand) => {
                let operand = self.dual_of(operand, variable);
                let factor = self.add(Operation::Slope(*operation), &[operand.value]);
                let value = self.add(Operation::Unary(*operation), &[operand.value]);
                Dual { value, slope: self.chain(operand.slope, factor) }
            }
            Node::Law(function, argument) => {
                let argument = self.dual_of(argument, variable);
                let factor = match function {
                    LawFunction::Flux => self.add(Operation::Law(LawFunction::Speed), &[argument.value]),
                    // A law does not give its second derivative.
                    LawFunction::Speed => self.constant(f64::NAN),
                };
                let value = self.add(Operation::Law(*function), &[argument.value]);
                Dual { value, slope: self.chain(argument.slope, factor) }
            }
            Node::Binary(operation, left, right) => {
                let left = self.dual_of(left, variable);
                let right = self.dual_of(right, variable);
                let value = self.binary(*operation, left.value, right.value);
                Dual { value, slope: self.binary_slope(*operation, left, right, value) }
            }
            Node::Conditional { condition, if_true, if_false } => {
                let condition = self.value_of(condition);
                let [yes, no] = [if_true, if_false].map(|branch| self.dual_of(branch, variable));
                let value = self.select([condition, yes.value, no.value]);
                Dual { value, slope: self.select([condition, yes.slope, no.slope]) }
            }
        }
    }

    fn binary_slope(&mut self, operation: Binary, left: Dual, right: Dual, result: Value) -> Value {
        let Dual { value: a, slope: da } = left;
        let Dual { value: b, slope: db } = right;
        match operation {
            // Most parts of a formula in several variables do not depend on any one of them.
            _ if self.is_zero(da) && self.is_zero(db) => da,
            Add | Subtract => self.sum(operation, da, db),
            Multiply => {
                let by_left = self.product(da, b);
                let by_right = self.product(db, a);
                self.sum(Add, by_left, by_right)
            }
            Divide => {
                let by_right = self.chain(db, result);
                let numerator = self.sum(Subtract, da, by_right);
                self.binary(Divide, numerator, b)
            }
            Power => {
                let one = self.constant(1.0);
                let lower_exponent = self.binary(Subtract, b, one);
                let lower_power = self.binary(Power, a, lower_exponent);
                let scaled_slope = self.binary(Multiply, da, b);
                let by_base = self.chain(scaled_slope, lower_power);
                let logarithm = self.add(Operation::Unary(Unary::Log), &[a]);
                let growth = self.binary(Multiply, result, logarithm);
                let by_exponent = self.chain(db, growth);
                self.sum(Add, by_base, by_exponent)
            }
            Binary::Min | Binary::Max | Binary::Minmod => {
                let is_left = self.binary(Equal, result, a);
                let mut otherwise = db;
                if operation == Binary::Minmod {
                    let is_right = self.binary(Equal, result, b);
                    let zero = self.constant(0.0);
                    otherwise = self.select([is_right, db, zero]);
                }
                self.select([is_left, da, otherwise])
            }
            Binary::Mod => {
                let quotient = self.binary(Divide, a, b);
                let count = self.add(Operation::Unary(Unary::Floor), &[quotient]);
                let by_right = self.chain(db, count);
                self.binary(Subtract, da, by_right)
            }
            // Comparisons, logic and steps are piecewise constant.
            _ => self.constant(0.0),
        }
    }

    fn is_zero(&self, slope: Value) -> bool {
        self.as_constant(slope) == Some(0.0)
    }

    /// Adds or subtracts two slopes, and leaves out one that is 0 everywhere.
    fn sum(&mut self, operation: Binary, left: Value, right: Value) -> Value {
        if self.is_zero(right) {
            left
        } else if self.is_zero(left) && operation == Add {
            right
        } else {
            self.binary(operation, left, right)
        }
    }

    /// A slope times a factor, unless it is 0 everywhere.
    fn product(&mut self, slope: Value, factor: Value) -> Value {
        if self.is_zero(slope) { slope } else { self.binary(Multiply, slope, factor) }
    }

    /// A slope times a factor. A slope of 0 stays 0, even where the factor is not finite.
    fn chain(&mut self, slope: Value, factor: Value) -> Value {
        match self.as_constant(slope) {
            Some(0.0) => self.constant(0.0),
            Some(_) => self.binary(Multiply, slope, factor),
            None => self.add(Operation::Chain, &[slope, factor]),
        }
    }
}
