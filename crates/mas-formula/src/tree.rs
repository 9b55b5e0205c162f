//! The syntax tree of a formula.

use std::ops::Range;

use crate::operations::{Binary, LawFunction, Unary};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Node {
    Number(f64),
    /// An index into the formula's list of variables.
    Variable(usize),
    /// A named value, with what it stands for.
    Named(String, Box<Node>),
    /// A call of the law's f or df. Only a [`Program`](crate::Program) is told the law, so elsewhere it is NaN.
    Law(LawFunction, Box<Node>),
    Unary(Unary, Box<Node>),
    /// An operation with its left and right operands.
    Binary(Binary, Box<Node>, Box<Node>),
    /// Any value of the condition but 0 counts as true, and NaN gives NaN.
    Conditional {
        condition: Box<Node>,
        if_true: Box<Node>,
        if_false: Box<Node>,
    },
}

impl Node {
    pub(crate) fn unary(operation: Unary, operand: Self) -> Self {
        Self::Unary(operation, operand.into())
    }

    /// A power of 2 becomes [`Unary::Square`], which is a single multiplication.
    pub(crate) fn binary(operation: Binary, left: Self, right: Self) -> Self {
        if operation == Binary::Power && right == Self::Number(2.0) {
            return Self::unary(Unary::Square, left);
        }
        Self::Binary(operation, left.into(), right.into())
    }

    pub(crate) fn conditional(condition: Self, if_true: Self, if_false: Self) -> Self {
        Self::Conditional { condition: condition.into(), if_true: if_true.into(), if_false: if_false.into() }
    }

    pub(crate) fn children(&self) -> Vec<&Self> {
        match self {
            Self::Number(_) | Self::Variable(_) => Vec::new(),
            Self::Named(_, operand) | Self::Law(_, operand) | Self::Unary(_, operand) => vec![operand],
            Self::Binary(_, left, right) => vec![left, right],
            Self::Conditional { condition, if_true, if_false } => vec![condition, if_true, if_false],
        }
    }

    pub(crate) fn is_affine_in(&self, variables: &Range<usize>) -> bool {
        let is_affine = |node: &Self| node.is_affine_in(variables);
        let is_free = |node: &Self| {
            !node.contains(&|part| matches!(part, Self::Variable(index) if variables.contains(index)))
        };
        match self {
            Self::Variable(_) => true,
            Self::Named(_, operand) | Self::Unary(Unary::Negate, operand) => is_affine(operand),
            Self::Binary(Binary::Add | Binary::Subtract, left, right) => is_affine(left) && is_affine(right),
            Self::Binary(Binary::Multiply, left, right) if is_free(left) => is_affine(right),
            Self::Binary(Binary::Multiply | Binary::Divide, left, right) => is_affine(left) && is_free(right),
            _ => is_free(self),
        }
    }

    /// Gives each variable another index.
    pub(crate) fn renumber(&mut self, new_index: &impl Fn(usize) -> usize) {
        match self {
            Self::Number(_) => {}
            Self::Variable(index) => *index = new_index(*index),
            Self::Named(_, operand) | Self::Law(_, operand) | Self::Unary(_, operand) => {
                operand.renumber(new_index);
            }
            Self::Binary(_, left, right) => {
                left.renumber(new_index);
                right.renumber(new_index);
            }
            Self::Conditional { condition, if_true, if_false } => {
                for part in [condition, if_true, if_false] {
                    part.renumber(new_index);
                }
            }
        }
    }

    /// Whether this holds for the node, or for any within it.
    pub(crate) fn contains(&self, holds: &impl Fn(&Self) -> bool) -> bool {
        holds(self) || self.children().into_iter().any(|child| child.contains(holds))
    }

    /// Whether it depends on any variable, or on the law.
    pub(crate) fn varies(&self) -> bool {
        self.contains(&|node| matches!(node, Self::Variable(_) | Self::Law(..)))
    }

    /// Whether its form shows that it takes only whole values.
    pub(crate) fn is_whole(&self) -> bool {
        use Binary::*;
        match self {
            Self::Number(number) => number.fract() == 0.0,
            Self::Unary(Unary::Floor | Unary::Ceil | Unary::Round | Unary::Sign, _) => true,
            Self::Unary(Unary::Negate | Unary::Abs | Unary::Square, operand) => operand.is_whole(),
            Self::Binary(Add | Subtract | Multiply | Min | Max | Mod, left, right) => {
                left.is_whole() && right.is_whole()
            }
            Self::Conditional { if_true, if_false, .. } => if_true.is_whole() && if_false.is_whole(),
            _ => self.is_condition(),
        }
    }

    /// Whether it is a truth value: a comparison, a step, or a logical combination or product of those.
    pub(crate) fn is_condition(&self) -> bool {
        use Binary::*;
        match self {
            Self::Named(_, operand) | Self::Unary(Unary::Abs, operand) => operand.is_condition(),
            Self::Binary(Multiply, left, right) => left.is_condition() && right.is_condition(),
            Self::Binary(Less | AtMost | Greater | AtLeast | Equal | Unequal | And | Or | Step, ..) => true,
            _ => false,
        }
    }
}
