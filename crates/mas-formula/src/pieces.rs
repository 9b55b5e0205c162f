//! Finds a piece of a formula that lies wholly outside its domain.

use super::Node;
use super::operations::Binary;

const SAMPLES: u32 = 256;

impl Node {
    /// A condition that is the same all through the domain, though not beyond it.
    pub(super) fn idle_condition(&self, domain: (f64, f64)) -> Option<&Self> {
        let mut factors = Vec::new();
        self.collect_factors(&mut factors);
        // Conditions that are multiplied bound one piece together.
        let (conditions, others): (Vec<&Self>, Vec<&Self>) =
            factors.iter().partition(|factor| factor.is_condition());
        if is_idle(&conditions, domain) {
            return Some(if let [only] = conditions[..] { only } else { self });
        }
        let unions =
            conditions.into_iter().filter(|condition| matches!(condition, Self::Binary(Binary::Or, _)));
        others.into_iter().chain(unions).flat_map(Self::parts).find_map(|part| part.idle_condition(domain))
    }

    fn collect_factors<'a>(&'a self, factors: &mut Vec<&'a Self>) {
        match self {
            Self::Binary(Binary::Multiply, sides) => {
                sides.iter().for_each(|side| side.collect_factors(factors))
            }
            _ => factors.push(self),
        }
    }

    fn collect_numbers(&self, numbers: &mut Vec<f64>) {
        if let Self::Number(number) = self {
            numbers.extend([*number, -number]);
        }
        self.parts().iter().for_each(|part| part.collect_numbers(numbers));
    }
}

fn is_idle(conditions: &[&Node], (start, end): (f64, f64)) -> bool {
    // A narrow piece starts at, or lies around, a number that its condition names.
    let mut numbers = vec![start, end];
    conditions.iter().for_each(|condition| condition.collect_numbers(&mut numbers));
    let length = end - start;
    let near =
        numbers.iter().flat_map(|number| [0.0, -1e-9, 1e-9, -1.0, 1.0].map(|share| number + share * length));
    let spread = (1..SAMPLES).map(|i| start + length * f64::from(i) / f64::from(SAMPLES));
    let holds = |x: f64| conditions.iter().all(|condition| condition.at(&[x]) != 0.0);
    let (in_middle, mut changes) = (holds(start + 0.5 * length), false);
    for x in spread.chain(near).filter(|&x| holds(x) != in_middle) {
        if start < x && x < end {
            return false;
        }
        changes |= x < start || end < x;
    }
    changes
}
