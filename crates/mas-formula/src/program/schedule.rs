//! Turns a graph into instructions: what is needed of each entry, and where its result is kept.

use super::graph::{Graph, Operation, Value};

/// Where an instruction reads an operand.
#[derive(Clone, Copy)]
pub(super) enum Source {
    /// The result of the instruction of this index among those for single numbers.
    Number(usize),
    Argument {
        index: usize,
        start: usize,
    },
    Register {
        index: usize,
        start: usize,
    },
}

/// Where an instruction for arrays writes.
#[derive(Clone, Copy)]
pub(super) enum Target {
    /// It fills `extra` entries more than the block has, for the readers that are shifted.
    Register {
        index: usize,
        extra: usize,
    },
    Output(usize),
}

pub(super) struct Instruction {
    pub operation: Operation,
    /// Those beyond the operation's own operands are not read.
    pub sources: [Source; 3],
}

#[derive(Default)]
pub(super) struct Schedule {
    /// Carried out once in a run.
    pub for_numbers: Vec<Instruction>,
    /// Carried out for each block.
    pub for_arrays: Vec<(Instruction, Target)>,
    pub register_count: usize,
    /// The most entries by which a register is longer than a block.
    pub largest_extra: usize,
}

/// What is read of an entry's result.
#[derive(Clone, Copy)]
struct Demand {
    least_shift: usize,
    greatest_shift: usize,
    reads: usize,
}

impl Schedule {
    pub fn new(graph: Graph, results: &[Value]) -> Self {
        let mut demands = demands(&graph, results);
        let mut schedule = Self::default();
        // Where each entry's result is, and the shift that comes first there.
        let mut places = vec![(Source::Number(0), 0); graph.entries.len()];
        let mut free_registers = Vec::new();
        let mut is_written = vec![false; results.len()];

        for (position, entry) in graph.entries.iter().enumerate() {
            let Some(Demand { least_shift, greatest_shift, reads }) = demands[position] else { continue };
            let mut sources = [Source::Number(0); 3];
            for (source, operand) in sources.iter_mut().zip(&entry.operands) {
                *source = shifted(places[operand.entry], operand.shift + least_shift);
            }
            let instruction = Instruction { operation: entry.operation, sources };
            let only_output = results.iter().position(|result| result.entry == position && reads == 1);

            if let Operation::Array(index) = entry.operation {
                places[position] = (Source::Argument { index, start: 0 }, 0);
            } else if !entry.is_array {
                places[position] = (Source::Number(schedule.for_numbers.len()), 0);
                schedule.for_numbers.push(instruction);
            } else if let Some(output) = only_output {
                is_written[output] = true;
                schedule.for_arrays.push((instruction, Target::Output(output)));
            } else {
                let index = free_registers.pop().unwrap_or(schedule.register_count);
                let extra = greatest_shift - least_shift;
                schedule.register_count = schedule.register_count.max(index + 1);
                schedule.largest_extra = schedule.largest_extra.max(extra);
                places[position] = (Source::Register { index, start: 0 }, least_shift);
                schedule.for_arrays.push((instruction, Target::Register { index, extra }));
            }

            // Only after the target is chosen, so that no instruction writes where it reads.
            for operand in &entry.operands {
                let Some(demand) = &mut demands[operand.entry] else { continue };
                demand.reads -= 1;
                if let (0, Source::Register { index, .. }) = (demand.reads, places[operand.entry].0) {
                    free_registers.push(index);
                }
            }
        }

        for (output, result) in results.iter().enumerate().filter(|&(output, _)| !is_written[output]) {
            let sources = [shifted(places[result.entry], result.shift); 3];
            schedule
                .for_arrays
                .push((Instruction { operation: Operation::Copy, sources }, Target::Output(output)));
        }
        schedule
    }
}

/// Works back from the results. An entry that none of them needs has no demand.
fn demands(graph: &Graph, results: &[Value]) -> Vec<Option<Demand>> {
    let mut demands = vec![None; graph.entries.len()];
    let read = |demand: &mut Option<Demand>, least_shift: usize, greatest_shift: usize| {
        let so_far = demand.get_or_insert(Demand { least_shift, greatest_shift, reads: 0 });
        so_far.least_shift = so_far.least_shift.min(least_shift);
        so_far.greatest_shift = so_far.greatest_shift.max(greatest_shift);
        so_far.reads += 1;
    };
    for result in results {
        read(&mut demands[result.entry], result.shift, result.shift);
    }
    for (position, entry) in graph.entries.iter().enumerate().rev() {
        let Some(Demand { least_shift, greatest_shift, .. }) = demands[position] else { continue };
        for operand in &entry.operands {
            read(&mut demands[operand.entry], least_shift + operand.shift, greatest_shift + operand.shift);
        }
    }
    demands
}

fn shifted((place, first_shift): (Source, usize), shift: usize) -> Source {
    match place {
        Source::Number(_) => place,
        Source::Argument { index, .. } => Source::Argument { index, start: shift },
        Source::Register { index, .. } => Source::Register { index, start: shift - first_shift },
    }
}
