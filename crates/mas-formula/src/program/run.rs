//! Carries out a schedule. Each instruction is one plain loop, which the compiler vectorises.

use std::mem::take;

use super::Arguments;
use super::graph::Operation;
use super::schedule::{Instruction, Schedule, Source, Target};
use crate::operations::{Binary, Unary};

/// Arrays are taken in blocks of this many, so that the intermediate results stay in the fastest cache.
const BLOCK: usize = 256;

pub(super) struct Workspace {
    numbers: Vec<f64>,
    registers: Vec<Vec<f64>>,
}

#[derive(Clone, Copy)]
enum Operand<'a> {
    Number(&'a f64),
    Array(&'a [f64]),
}

impl Workspace {
    pub fn new(schedule: &Schedule) -> Self {
        Self {
            numbers: vec![0.0; schedule.for_numbers.len()],
            registers: vec![vec![0.0; BLOCK + schedule.largest_extra]; schedule.register_count],
        }
    }

    pub fn run(&mut self, schedule: &Schedule, arguments: Arguments, outputs: &mut [&mut [f64]]) {
        for (index, instruction) in schedule.for_numbers.iter().enumerate() {
            let mut result = [0.0];
            self.execute(instruction, &arguments, 0, &mut result);
            self.numbers[index] = result[0];
        }
        let length = outputs.first().map_or(0, |output| output.len());
        for first in (0..length).step_by(BLOCK) {
            let count = BLOCK.min(length - first);
            for (instruction, target) in &schedule.for_arrays {
                match *target {
                    Target::Output(index) => {
                        self.execute(instruction, &arguments, first, &mut outputs[index][first..][..count]);
                    }
                    Target::Register { index, extra } => {
                        let mut register = take(&mut self.registers[index]);
                        self.execute(instruction, &arguments, first, &mut register[..count + extra]);
                        self.registers[index] = register;
                    }
                }
            }
        }
    }

    /// `first` is where the block starts in the arguments' arrays.
    fn execute(&self, instruction: &Instruction, arguments: &Arguments, first: usize, out: &mut [f64]) {
        let count = out.len();
        let operand = |position: usize| match instruction.sources[position] {
            Source::Number(index) => Operand::Number(&self.numbers[index]),
            Source::Argument { index, start } => {
                Operand::Array(&arguments.arrays[index][first + start..][..count])
            }
            Source::Register { index, start } => Operand::Array(&self.registers[index][start..][..count]),
        };
        match instruction.operation {
            Operation::Constant(bits) => out.fill(f64::from_bits(bits)),
            Operation::Number(index) => out.fill(arguments.numbers[index]),
            Operation::Array(_) | Operation::Copy => match operand(0) {
                Operand::Number(number) => out.fill(*number),
                Operand::Array(array) => out.copy_from_slice(array),
            },
            Operation::Unary(operation) => unary(operation, operand(0).values(), out),
            Operation::Slope(Unary::Square) => map(operand(0).values(), out, |a| Unary::Square.slope(a)),
            Operation::Slope(operation) => map(operand(0).values(), out, |a| operation.slope(a)),
            Operation::Binary(operation) => binary(operation, operand(0), operand(1), out),
            Operation::Chain => {
                combine(operand(0), operand(1), out, |a, b| if a == 0.0 { 0.0 } else { a * b })
            }
            Operation::Law(function) => match arguments.law {
                Some(law) => law(function, operand(0).values(), out),
                None => out.fill(f64::NAN),
            },
            Operation::Select => select([0, 1, 2].map(|position| operand(position).values()), out),
        }
    }
}

impl<'a> Operand<'a> {
    fn values(self) -> &'a [f64] {
        match self {
            Self::Number(number) => std::slice::from_ref(number),
            Self::Array(array) => array,
        }
    }
}

/// The operations that schemes, fluxes and sources are mostly made of get loops of their own.
fn unary(operation: Unary, operand: &[f64], out: &mut [f64]) {
    match operation {
        Unary::Negate => map(operand, out, |a| Unary::Negate.of(a)),
        Unary::Square => map(operand, out, |a| Unary::Square.of(a)),
        Unary::Sqrt => map(operand, out, |a| Unary::Sqrt.of(a)),
        Unary::Abs => map(operand, out, |a| Unary::Abs.of(a)),
        Unary::Sin => map(operand, out, |a| Unary::Sin.of(a)),
        Unary::Cos => map(operand, out, |a| Unary::Cos.of(a)),
        Unary::Exp => map(operand, out, |a| Unary::Exp.of(a)),
        _ => map(operand, out, |a| operation.of(a)),
    }
}

fn binary(operation: Binary, left: Operand, right: Operand, out: &mut [f64]) {
    macro_rules! with_own_loops {
        ($($name:ident),*) => {
            match operation {
                $(Binary::$name => combine(left, right, out, |a, b| Binary::$name.of(a, b)),)*
                _ => combine(left, right, out, |a, b| operation.of(a, b)),
            }
        };
    }
    with_own_loops!(Add, Subtract, Multiply, Divide, Min, Max, Less, AtMost, Greater, AtLeast, Equal)
}

fn map(operand: &[f64], out: &mut [f64], function: impl Fn(f64) -> f64) {
    for (result, &a) in out.iter_mut().zip(operand) {
        *result = function(a);
    }
}

fn combine(left: Operand, right: Operand, out: &mut [f64], function: impl Fn(f64, f64) -> f64) {
    match (left, right) {
        (Operand::Number(&a), _) => map(right.values(), out, |b| function(a, b)),
        (Operand::Array(left), Operand::Number(&b)) => map(left, out, |a| function(a, b)),
        (Operand::Array(left), Operand::Array(right)) => {
            for ((result, &a), &b) in out.iter_mut().zip(left).zip(right) {
                *result = function(a, b);
            }
        }
    }
}

fn select([conditions, if_true, if_false]: [&[f64]; 3], out: &mut [f64]) {
    for (((result, &condition), &yes), &no) in out.iter_mut().zip(conditions).zip(if_true).zip(if_false) {
        let chosen = if condition == 0.0 { no } else { yes };
        *result = if condition.is_nan() { condition } else { chosen };
    }
}
