//! The operations that formulas need, each listed once and after its operands.

use std::collections::BTreeMap;

use super::Input;
use crate::operations::{Binary, LARGEST_MULTIPLIED_POWER, LawFunction, Unary};
use crate::tree::Node;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Operation {
    /// The bits of a number.
    Constant(u64),
    /// One of the arguments' numbers.
    Number(usize),
    /// One of the arguments' arrays.
    Array(usize),
    /// Its operand as an array, even if that is a single number.
    Copy,
    Unary(Unary),
    Binary(Binary),
    Law(LawFunction),
    /// The second or third operand, by the first as a condition.
    Select,
    /// The derivative of a function at its operand.
    Slope(Unary),
    /// A product that is 0 where the first operand is, even if the second is not finite.
    Chain,
}

/// The result of an entry, read so many places further on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Value {
    pub entry: usize,
    pub shift: usize,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry {
    pub operation: Operation,
    pub operands: Vec<Value>,
    /// Whether its result is an array, and not a single number.
    pub is_array: bool,
}

pub(super) struct Graph<'a> {
    inputs: &'a [Input],
    pub entries: Vec<Entry>,
    positions: BTreeMap<Entry, usize>,
}

impl<'a> Graph<'a> {
    pub fn new(inputs: &'a [Input]) -> Self {
        Self { inputs, entries: Vec::new(), positions: BTreeMap::new() }
    }

    pub fn value_of(&mut self, node: &Node) -> Value {
        match node {
            Node::Number(number) => self.constant(*number),
            Node::Variable(variable) => match self.inputs[*variable] {
                Input::Array { index, shift } => Value { shift, ..self.add(Operation::Array(index), &[]) },
                Input::Number(index) => self.add(Operation::Number(index), &[]),
            },
            Node::Named(_, meaning) => self.value_of(meaning),
            Node::Unary(operation, operand) => {
                let operand = self.value_of(operand);
                self.add(Operation::Unary(*operation), &[operand])
            }
            Node::Law(function, argument) => {
                let argument = self.value_of(argument);
                self.add(Operation::Law(*function), &[argument])
            }
            Node::Binary(operation, left, right) => {
                let left = self.value_of(left);
                let right = self.value_of(right);
                self.binary(*operation, left, right)
            }
            Node::Conditional { condition, if_true, if_false } => {
                let operands = [condition, if_true, if_false].map(|operand| self.value_of(operand));
                self.select(operands)
            }
        }
    }

    pub fn constant(&mut self, number: f64) -> Value {
        self.add(Operation::Constant(number.to_bits()), &[])
    }

    pub fn as_constant(&self, value: Value) -> Option<f64> {
        match self.entries[value.entry].operation {
            Operation::Constant(bits) => Some(f64::from_bits(bits)),
            _ => None,
        }
    }

    /// Takes a cheaper way to the same bits, where there is one.
    pub fn binary(&mut self, operation: Binary, left: Value, right: Value) -> Value {
        match (operation, self.as_constant(left), self.as_constant(right)) {
            (_, Some(left), Some(right)) => self.constant(operation.of(left, right)),
            (Binary::Multiply, Some(1.0), _) => right,
            (Binary::Multiply, _, Some(1.0)) => left,
            (Binary::Divide, _, Some(divisor)) if has_exact_reciprocal(divisor) => {
                let factor = self.constant(1.0 / divisor);
                self.binary(Binary::Multiply, left, factor)
            }
            (Binary::Power, _, Some(exponent))
                if exponent.fract() == 0.0 && (1.0..=LARGEST_MULTIPLIED_POWER).contains(&exponent) =>
            {
                (1..exponent as u32).fold(left, |product, _| self.binary(Binary::Multiply, product, left))
            }
            _ => self.add(Operation::Binary(operation), &[left, right]),
        }
    }

    /// Makes all three operands arrays if one is, so that a single loop serves.
    pub fn select(&mut self, mut operands: [Value; 3]) -> Value {
        if operands.iter().any(|&operand| self.is_array(operand)) {
            for operand in &mut operands {
                if !self.is_array(*operand) {
                    *operand = self.add(Operation::Copy, &[*operand]);
                }
            }
        }
        self.add(Operation::Select, &operands)
    }

    pub fn is_array(&self, value: Value) -> bool {
        self.entries[value.entry].is_array
    }

    /// Finds the entry, or else lists it. The shift that its operands share moves to the result, so that
    /// f(uⱼ) and f(uⱼ₊₁) are one entry.
    pub fn add(&mut self, operation: Operation, operands: &[Value]) -> Value {
        let shifts = operands.iter().filter(|&&operand| self.is_array(operand)).map(|operand| operand.shift);
        let shared_shift = shifts.min();
        let shift = shared_shift.unwrap_or(0);
        let unshifted = |operand: &Value| Value { shift: operand.shift.saturating_sub(shift), ..*operand };
        let entry = Entry {
            operation,
            operands: operands.iter().map(unshifted).collect(),
            is_array: shared_shift.is_some() || matches!(operation, Operation::Array(_) | Operation::Copy),
        };
        let position = *self.positions.entry(entry.clone()).or_insert(self.entries.len());
        if position == self.entries.len() {
            self.entries.push(entry);
        }
        Value { entry: position, shift }
    }
}

/// True of the powers of two that are neither huge nor tiny.
fn has_exact_reciprocal(number: f64) -> bool {
    let (mantissa, exponent) = libm::frexp(number);
    mantissa.abs() == 0.5 && exponent.abs() < 1000
}
