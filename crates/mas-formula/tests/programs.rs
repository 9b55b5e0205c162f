//! A program against the evaluation of one value at a time, on seeded formulas.

use std::cell::Cell;

use fastrand::Rng;
use mas_formula::{Arguments, Formula, Input, LawFunction, Notation, Output, Program};

fn random_formula(random: &mut Rng, leaves: &[&str], depth: u32) -> String {
    if depth == 0 || random.u8(..8) == 0 {
        let numbers = ["0", "1", "2", "3", "0.5", "0.3", "4"];
        return String::from(
            *random.choice(leaves.iter().chain(leaves).chain(&numbers).collect::<Vec<_>>()).unwrap(),
        );
    }
    let forms = [
        "(A+B)",
        "(A-B)",
        "(A*B)",
        "(A/B)",
        "(A^B)",
        "(A^3)",
        "(A^2)",
        "(-A)",
        "(A*A)",
        "abs(A)",
        "sqrt(A)",
        "sin(A)",
        "exp(A)",
        "min(A, B)",
        "max(A, B)",
        "minmod(A, B)",
        "mod(A, B)",
        "(A<B)",
        "(A>=B ? B : A)",
        "(B ? 1 : A)",
    ];
    let [a, b] = [(); 2].map(|()| random_formula(random, leaves, depth - 1));
    random.choice(forms).unwrap().replace('A', &a).replace('B', &b)
}

fn random_array(random: &mut Rng, length: usize) -> Vec<f64> {
    (0..length).map(|_| if random.u8(..10) == 0 { 0.0 } else { 4.0 * random.f64() - 2.0 }).collect()
}

fn is_same(a: f64, b: f64) -> bool {
    a.to_bits() == b.to_bits() || (a.is_nan() && b.is_nan())
}

#[test]
fn several_outputs_of_shifted_arrays_have_the_bits_of_single_values() {
    let shifted = |shift| Input::Array { index: 0, shift };
    let inputs = [shifted(0), shifted(1), shifted(3), Input::array(1), Input::Number(0)];
    let variables = ["p", "q", "r", "y", "k"];
    for mut random in (0..1500).map(Rng::with_seed) {
        let texts = [(); 3].map(|()| random_formula(&mut random, &variables, 4));
        let formulas = texts.each_ref().map(|text| Formula::parse(text, &variables).unwrap());
        let length = random.choice([0, 1, 7, 256, 300]).unwrap();
        let first = random_array(&mut random, length + 3);
        let second = random_array(&mut random, length);
        let mut outputs = [(); 3].map(|()| vec![0.0; length]);
        let arguments = Arguments { arrays: &[&first, &second], numbers: &[0.7], law: None };
        Program::new(&inputs, &formulas.each_ref().map(Output::Value))
            .run(arguments, &mut outputs.each_mut().map(Vec::as_mut_slice));
        for (formula, output) in formulas.iter().zip(&outputs) {
            for (i, &found) in output.iter().enumerate() {
                let expected = formula.value(&[first[i], first[i + 1], first[i + 3], second[i], 0.7]);
                assert!(is_same(found, expected), "{}: {found}, not {expected}", formula.text);
            }
        }
    }
}

#[test]
fn a_derivative_is_that_of_single_values() {
    for mut random in (0..3000).map(Rng::with_seed) {
        let formula = Formula::parse(&random_formula(&mut random, &["x"], 3), &["x"]).unwrap();
        let points = random_array(&mut random, 20);
        let mut slopes = [0.0; 20];
        Program::new(&[Input::array(0)], &[Output::Derivative(&formula, 0)]).fill(&[&points], &mut slopes);
        for (&x, found) in points.iter().zip(slopes) {
            let expected = formula.slope(x);
            if formula.at(x).is_finite() && expected.is_finite() {
                assert_eq!(found, expected, "{} at {x}", formula.text);
            }
        }
    }
}

#[test]
fn each_variable_has_its_own_derivative() {
    let formula = Formula::parse("m^2/h + h^2/2", &["h", "m"]).unwrap();
    let outputs = [Output::Value(&formula), Output::Derivative(&formula, 0), Output::Derivative(&formula, 1)];
    let mut results = [[0.0]; 3];
    let arguments = Arguments { arrays: &[&[2.0], &[3.0]], ..Arguments::default() };
    Program::new(&[0, 1].map(Input::array), &outputs)
        .run(arguments, &mut results.each_mut().map(|one| &mut one[..]));
    assert_eq!(results, [[6.5], [-0.25], [3.0]]);
}

#[test]
fn the_law_is_asked_once_for_each_value() {
    let line = "v[i] = u[i] - (f(u[i+1]) - 2f(u[i]) + f(u[i-1])) * f(u[i])";
    let stencil = Formula::read(line, Notation::Stencil, &[]).unwrap();
    let inputs = [0, 1, 2, 3, 4, 5, 6].map(|shift| Input::Array { index: 0, shift });
    let asked = Cell::new(0);
    let law = |_: LawFunction, u: &[f64], out: &mut [f64]| {
        asked.set(asked.get() + u.len());
        out.iter_mut().zip(u).for_each(|(flux, u)| *flux = u * u);
    };
    let old = Vec::from_iter((0..16).map(f64::from));
    let mut new = [0.0; 10];
    let arguments = Arguments { arrays: &[&old], numbers: &[], law: Some(&law) };
    Program::new(&inputs, &[Output::Value(&stencil)]).run(arguments, &mut [&mut new]);
    assert_eq!(asked.get(), 12);
    assert_eq!(new[..], Vec::from_iter(old[3..13].iter().map(|u| u - 2.0 * u * u)));
}
