//! Update lines in each notation, on seeded stencils whose weights are known.

use fastrand::Rng;
use mas_formula::{Ambiguity, Formula, NamedValue, Notation, ParseError};

/// A left-hand side, and how that notation writes the old value at an offset.
type Style = (&'static str, fn(i32) -> String);

fn index(letter: &str, offset: i32) -> String {
    if offset == 0 { letter.into() } else { format!("{letter}{offset:+}") }
}

const STYLES: [Style; 16] = [
    ("u[i] =", |k| format!("un[{}]", index("i", k))),
    ("q_new[j+1] =", |k| format!("q_old[{}]", index("j", k + 1))),
    ("h[i] =", |k| format!("h[({}) % N]", index("i", k))),
    ("U(k) =", |k| format!("V({})", index("k", k))),
    ("u[n+1, i] =", |k| format!("u[n, {}]", index("i", k))),
    ("w(j, m) =", |k| format!("w({}, m-1)", index("j", k))),
    ("u[1][i] =", |k| format!("u[0][{}]", index("i", k))),
    ("u[3:-3] =", |k| format!("u[{}:{}]", 3 + k, if k == 3 { String::new() } else { (k - 3).to_string() })),
    ("u(4:end-3) =", |k| format!("u({}:{})", 4 + k, index("end", k - 3))),
    ("", |k| format!("np.roll(u, {})", -k)),
    ("v =", |k| format!("circshift(w, {})", -k)),
    ("v(:) =", |k| format!("cshift(v, shift={k})")),
    ("u_j^{n+1} =", |k| format!("u_{{{}}}^n", index("j", k))),
    ("Q^{n+1}_{i} &=", |k| format!("Q^{{n}}_{{{}}}", index("i", k))),
    ("v_m^{k} =", |k| format!("v_{{{}}}^{{k-1}}", index("m", k))),
    ("", |k| format!("u[{}]", index("i", k))),
];

fn read(line: &str) -> Result<Formula, ParseError> {
    Formula::read(line, Notation::Stencil, &[NamedValue::new("s", "dt/dx").unwrap()])
}

#[test]
fn every_notation_gives_the_weights_that_were_written() {
    for mut random in (0..2000).map(Rng::with_seed) {
        let (left, old_value) = random.choice(STYLES).unwrap();
        let mut weights = [0.0; 7];
        let mut line = format!("{left} 0");
        for _ in 0..random.u8(1..6) {
            let offset = random.i32(-3..=3);
            let weight = random.i8(1..9);
            weights[(offset + 3) as usize] -= 4.0 * f64::from(weight);
            line += &format!(" - {weight}*s*{}", old_value(offset));
        }
        let formula = read(&line).unwrap_or_else(|error| panic!("{line}: {error}"));
        for (place, weight) in weights.into_iter().enumerate() {
            let mut variables = [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 2.0, 0.5, 1.0];
            variables[place] = 1.0;
            assert_eq!(formula.value(&variables), weight, "{line}");
        }
        assert_eq!(read(&formula.text).unwrap(), formula, "{line}");
    }
}

#[test]
fn a_line_is_typeset_as_it_was_understood() {
    let line = r"u_j^{n+1} = u_j^n - \frac{a\Delta t}{\Delta x}(f_j^n - au_{j-1}^2)";
    assert_eq!(read(line).unwrap().typeset().to_string(), "new u[j]=u[j]−((a⋅Δt)/Δx)⋅(f(u[j])−a⋅(u[j−1])^2)");
}

#[test]
fn only_a_loop_that_would_use_new_values_is_warned_about() {
    for (line, expected) in [
        ("u[i] = u[i] - s*(u[i] - u[i-1])", &[Ambiguity::InPlace][..]),
        ("u[i] -= s*(u[i] - u[i-1])", &[Ambiguity::InPlace]),
        ("u[i] -= s*(un[i] - un[i-1])", &[Ambiguity::TwoArrays]),
        ("u[i] = u[i] - s*(u[i+1] - u[i])", &[]),
        ("u[1:] = u[1:] - s*(u[1:] - u[:-1])", &[]),
        ("u[n+1,i] = u[n,i] - s*(u[n,i] - u[n,i-1])", &[]),
    ] {
        assert_eq!(read(line).unwrap().ambiguities(), expected, "{line}");
    }
}

#[test]
fn a_name_is_a_whole_word_and_is_never_guessed() {
    for name in ["c", "nu", "lambda", "dtdx", "h", "e", "CFL", "sigma_1"] {
        let error = read(&format!("u[i] = v[i] - {name}*(v[i] - v[i-1])")).unwrap_err();
        assert!(matches!(error, ParseError::UnknownName { name: found, .. } if found == name.to_lowercase()));
    }
    let error = read(r"u_j^{n+1} = u_j^n - aν(u_j^n - u_{j-1}^n)").unwrap_err();
    assert!(matches!(error, ParseError::UnknownName { name, .. } if name == "nu"));
}

#[test]
fn a_flux_may_name_its_two_values_as_it_likes() {
    for text in
        ["ul - 2ur", "u_L - 2u_{R}", "F(v, w) = v - 2w", "lambda b, a: b - 2*a", "F(ur, ul) = ul - 2ur"]
    {
        let flux = Formula::read(text, Notation::NumericalFlux, &[]).unwrap();
        assert_eq!(flux.value(&[1.0, 10.0, 0.0, 0.0, 0.0]), -19.0, "{text}");
    }
}
