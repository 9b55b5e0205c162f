//! A formula over whole arrays, one operation at a time. The bits are those of [`Formula::at`].

use mas_formula::{Binary, Formula, Node, Unary};

use super::arrays::{revise, transform};

/// Arrays are evaluated in blocks of this many, so that intermediate values fit on the stack.
const BLOCK: usize = 64;

pub(crate) fn evaluate(formula: &Formula, variables: &[&[f64]], out: &mut [f64]) {
    for (block, out) in out.chunks_mut(BLOCK).enumerate() {
        Block { variables, start: BLOCK * block }.fill(formula.folded(), out);
    }
}

struct Block<'a> {
    variables: &'a [&'a [f64]],
    start: usize,
}

impl Block<'_> {
    fn fill(&self, node: &Node, out: &mut [f64]) {
        match node {
            Node::Number(number) => out.fill(*number),
            Node::Variable(index) => out.copy_from_slice(&self.variables[*index][self.start..][..out.len()]),
            Node::Unary(operation, inner) => {
                self.fill(inner, out);
                match operation {
                    Unary::Square => transform(out, |a| a * a),
                    _ => out.iter_mut().for_each(|a| *a = operation.of(*a)),
                }
            }
            Node::Binary(operation, left, right) => {
                self.fill(left, out);
                self.combine(*operation, out, right);
            }
            Node::Conditional { condition, if_true, if_false } => {
                self.choose(condition, if_true, if_false, out)
            }
        }
    }

    /// Not inlined, or each link of a long product would hold a block on the stack.
    #[inline(never)]
    fn combine(&self, operation: Binary, left: &mut [f64], right_side: &Node) {
        let right = &mut [0.0; BLOCK][..left.len()];
        self.fill(right_side, right);
        // The four operations that fluxes are mostly made of get loops of their own, which vectorise.
        match operation {
            Binary::Add => revise(left, [right], |a, [b]| a + b),
            Binary::Subtract => revise(left, [right], |a, [b]| a - b),
            Binary::Multiply => revise(left, [right], |a, [b]| a * b),
            Binary::Divide => revise(left, [right], |a, [b]| a / b),
            _ => left.iter_mut().zip(right).for_each(|(a, b)| *a = operation.of(*a, *b)),
        }
    }

    #[inline(never)]
    fn choose(&self, condition: &Node, if_true: &Node, if_false: &Node, out: &mut [f64]) {
        let [mut yes, mut no] = [[0.0; BLOCK]; 2];
        self.fill(condition, out);
        self.fill(if_true, &mut yes[..out.len()]);
        self.fill(if_false, &mut no[..out.len()]);
        for (i, value) in out.iter_mut().enumerate().filter(|(_, condition)| !condition.is_nan()) {
            *value = if *value == 0.0 { no[i] } else { yes[i] };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_give_the_bits_of_single_values() {
        let points: Vec<f64> = (0..151).map(|i| 0.003 + f64::from(i) / 151.0).collect();
        for text in ["x^2/2 - 3x + 1", "sin(3x)^x/tanh(x)", "min(x,0.4) + mod(3x,1) + (x<0.5 ? x : -x)"] {
            let (formula, mut values) = (Formula::parse(text, &["x"]).unwrap(), vec![0.0; points.len()]);
            evaluate(&formula, &[&points], &mut values);
            assert_eq!(values, Vec::from_iter(points.iter().map(|&x| formula.at(x))), "{text}");
        }
    }
}
