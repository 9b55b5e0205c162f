//! The value of a syntax tree, and its derivative.

use crate::operations::{Binary, Dual};
use crate::tree::Node;

impl Node {
    /// `variables` must hold a value for each variable in the tree.
    pub(crate) fn value(&self, variables: &[f64]) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Variable(index) => variables[*index],
            Self::Named(_, meaning) => meaning.value(variables),
            Self::Law(..) => f64::NAN,
            Self::Unary(operation, operand) => operation.of(operand.value(variables)),
            Self::Binary(operation, left, right) => {
                operation.of(left.operand_value(variables), right.operand_value(variables))
            }
            Self::Conditional { condition, if_true, if_false } => {
                match branch(condition.value(variables), if_true, if_false) {
                    Some(branch) => branch.value(variables),
                    None => f64::NAN,
                }
            }
        }
    }

    /// The same as [`Self::value`], but a leaf costs no call. Half of all nodes are leaves.
    #[inline(always)]
    fn operand_value(&self, variables: &[f64]) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Variable(index) => variables[*index],
            _ => self.value(variables),
        }
    }

    /// The value and the derivative at `x`, by forward-mode automatic differentiation. The tree must have
    /// at most one variable.
    pub(crate) fn dual(&self, x: f64) -> Dual {
        match self {
            Self::Number(number) => Dual { value: *number, slope: 0.0 },
            Self::Variable(_) => Dual { value: x, slope: 1.0 },
            Self::Named(_, meaning) => meaning.dual(x),
            Self::Law(..) => Dual { value: f64::NAN, slope: f64::NAN },
            Self::Unary(operation, operand) => operation.of_dual(operand.dual(x)),
            Self::Binary(operation, left, right) => operation.of_duals(left.dual(x), right.dual(x)),
            Self::Conditional { condition, if_true, if_false } => {
                match branch(condition.value(&[x]), if_true, if_false) {
                    Some(branch) => branch.dual(x),
                    None => Dual { value: f64::NAN, slope: f64::NAN },
                }
            }
        }
    }

    /// The tree must have at most one variable.
    pub(crate) fn has_root_of_negative(&self, x: f64) -> bool {
        if let Self::Binary(Binary::Power, base, exponent) = self
            && base.value(&[x]) < 0.0
            && exponent.value(&[x]).fract() != 0.0
        {
            return true;
        }
        self.children().into_iter().any(|child| child.has_root_of_negative(x))
    }

    /// Replaces each subtree that has no variable by its value. A conditional that varies is left as it is.
    pub(crate) fn fold_constants(&mut self) {
        if !self.varies() {
            *self = Self::Number(self.value(&[]));
            return;
        }
        match self {
            Self::Named(_, operand) | Self::Law(_, operand) | Self::Unary(_, operand) => {
                operand.fold_constants()
            }
            Self::Binary(_, left, right) => {
                left.fold_constants();
                right.fold_constants();
            }
            Self::Number(_) | Self::Variable(_) | Self::Conditional { .. } => {}
        }
    }
}

/// The branch that a condition selects. NaN selects neither.
fn branch<'a>(condition: f64, if_true: &'a Node, if_false: &'a Node) -> Option<&'a Node> {
    if condition.is_nan() {
        None
    } else if condition == 0.0 {
        Some(if_false)
    } else {
        Some(if_true)
    }
}
