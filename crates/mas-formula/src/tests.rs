use std::f64::consts::{E, PI};

use super::{Ambiguity, Formula, ParseError};

const X: f64 = 0.3;

#[test]
fn formulas_mean_what_students_mean() {
    for (text, expected) in [
        ("sin(2*pi*x)", (2.0 * PI * X).sin()),
        ("SIN(2πx)", (2.0 * PI * X).sin()),
        ("np.cos(2 pi x)", (2.0 * PI * X).cos()),
        ("exp(-100(x-0.5)^2)", (-4.0_f64).exp()),
        ("e^-x²", (-0.09_f64).exp()),
        ("x**2 + x.^3 − 2×x", 0.09 + 0.027 - 0.6),
        ("-x^2", -0.09),
        ("1/2x", 0.15),
        ("2e-1x", 0.06),
        ("2e", 2.0 * E),
        ("2exp(x)x(1-x)", 0.42 * X.exp()),
        ("2^3^2", 512.0),
        ("2^-x*3", 3.0 * 2.0_f64.powf(-X)),
        ("1-2-3/4/5", -1.15),
        ("log(e) + ln(1) + log10(1000)", 4.0),
        ("0,5x + .5 + max(0,2)", 2.65),
        ("2|x-1| + ||x|-1|", 2.1),
        ("(x<0.5) + 2(x>=0.5) + 4(x≠1)", 5.0),
        ("0.2<x<=0.4", 1.0),
        ("0.4<x<2", 0.0),
        ("x>0.1 && x<0.2 or x==0.3", 1.0),
        ("x<0.2 ? 1 : x<0.4 ? 2 : 3", 2.0),
        ("if(x>0.5, sqrt(x-0.5), 7)", 7.0),
        ("mod(-x, 1) + floor(2.5) + sign(-x) + min[x, 0]", 1.7),
        ("tanh(x) + sinh(x) + cosh(x) + tan(x) + atan(x)", X.tanh() + X.exp() + X.tan() + X.atan()),
    ] {
        let formula = Formula::parse(text, &["x"]).unwrap();
        assert!((formula.at(X) - expected).abs() < 1e-14, "{text}: {}", formula.at(X));
        assert_eq!(Formula::parse(&formula.text, &["x"]).unwrap(), formula);
    }
}

#[test]
fn slopes_match_differences_and_arrays_match_single_values() {
    let points: Vec<f64> = (1..150).map(|i| f64::from(i) / 151.0).collect();
    for text in [
        "x^2/(x^2+0.5(1-x)^2)",
        "x^x - x^3 + 2^x + sqrt(0)",
        "sin(3x)cos(x)/tan(x) + atan(2x)",
        "exp(-x)log(x) + log10(x) + sqrt(x)",
        "sinh(x)cosh(x) - tanh(x)",
        "cbrt(x) + log2(x) + sec(x) + 2csc(x) + cot(x) + asin(x) + 3acos(x) + ceil(x) + round(x) + h(x)",
        "sech(x) + coth(x) + asinh(x) + acosh(1+x) + atanh(x) + erf(x) + 3erfc(x)",
        "|x-0.5| + min(x,0.4) + max(x^2,0.3) + mod(3x,1) + (x<0.5 ? x : -x)",
    ] {
        let formula = Formula::parse(text, &["x"]).unwrap();
        for &x in &points {
            let difference = (formula.at(x + 1e-7) - formula.at(x - 1e-7)) / 2e-7;
            assert!((formula.slope(x) - difference).abs() < 1e-6 * (1.0 + difference.abs()), "{text} at {x}");
        }
    }
}

#[test]
fn a_mistake_is_pointed_at() {
    for (text, message) in [
        ("sin(2*", "a value is missing at character 7 (“sin(2*▸”)"),
        ("sin(2x", "“)” is missing at character 7"),
        ("max x", "“(” is missing at character 5"),
        ("sin^-1(x)", "could mean the inverse"),
        ("1 if x<0.5", "“else” is missing at character 11"),
        ("(x<1)|x-1", "“|” is missing"),
        ("2|x-1", "“|” is missing at character 6"),
        ("x = 1", "an operator is missing at character 3"),
        ("sin(x) = 1", "an operator is missing"),
        ("1½", "an operator is missing"),
        ("h*x", "no function or constant of this name at character 1"),
        ("heaviside(x-0,5)", "from 0 to 1"),
        ("x+1)", "this bracket was never opened at character 4"),
        ("x 1", "an operator is missing at character 3"),
        ("2+foo(x)", "no function or constant of this name at character 3 (“2+▸foo(x)”)"),
        ("u^2", "the variable is x"),
        ("1,000x", "ambiguous"),
        ("1.2.3", "not a number"),
        ("x<1 ? 2", "“:” is missing"),
        ("0<(0<x<1)<2", "join these comparisons"),
    ] {
        let Err(ParseError::Syntax(found) | ParseError::UnknownName { message: found, .. }) =
            Formula::parse(text, &["x"])
        else {
            panic!("{text}")
        };
        assert!(found.contains(message), "{found}");
    }
}

#[test]
fn the_limits_are_exact() {
    let nested = |levels: usize| format!("{}x{}", "(".repeat(levels), ")".repeat(levels));
    let long = |terms: usize| format!("1{}x", "x+".repeat(terms));
    assert_eq!(Formula::parse(&nested(64), &["x"]).unwrap().at(X), X);
    assert_eq!(Formula::parse(&long(499), &["x"]).unwrap().at(1.0), 500.0);
    for text in [nested(65), long(500), "-".repeat(65) + "x", "x^".repeat(65) + "x"] {
        assert!(matches!(Formula::parse(&text, &["x"]), Err(ParseError::PastLimit(_))), "{text}");
    }
}

#[test]
fn functions_are_right_at_whole_values_and_near_zero() {
    for (text, expected) in [
        ("floor(cbrt(64))", 4.0),
        ("floor(log10(1000))", 3.0),
        ("floor(log2(2^29))", 29.0),
        ("tanh(1e-17)", 1e-17),
        ("sinh(1e-17)", 1e-17),
        ("asinh(1e-17)", 1e-17),
        ("atanh(1e-17)", 1e-17),
        ("coth(2^-70)", 2.0_f64.powi(70)),
        ("round(Log[12,144])", 2.0),
    ] {
        assert_eq!(Formula::parse(text, &[]).unwrap().at(0.0), expected, "{text}");
    }
    assert!((Formula::parse("asinh(1e200)", &[]).unwrap().at(0.0) - 2e200_f64.ln()).abs() < 1e-12);
}

#[test]
fn variables_may_have_long_names() {
    let variables = ["u", "ul", "ur", "dt", "t", "e"];
    let values = [2.0, 3.0, 5.0, 7.0, 11.0, 13.0];
    for (text, expected) in [
        ("ul + ur", 8.0),
        ("u ul", 6.0),
        ("dt(ur-ul)/t", 14.0 / 11.0),
        ("tan(0) + t", 11.0),
        ("e exp(0)", 13.0),
    ] {
        assert_eq!(Formula::parse(text, &variables).unwrap().folded().value(&values), expected, "{text}");
    }
    assert_eq!(Formula::parse("ur-ul", &variables).unwrap().typeset().to_string(), "ur−ul");
    let error = Formula::parse("w", &["ul", "ur", "dt"]).unwrap_err();
    assert!(error.to_string().starts_with("the variables are ul, ur and dt,"), "{error}");
}

#[test]
fn each_ambiguity_is_named() {
    for (text, expected) in [
        ("x/2π", Ambiguity::EndOfDenominator),
        ("e^-2x", Ambiguity::EndOfExponent),
        ("x^1/2", Ambiguity::EndOfExponent),
        ("sin x/2", Ambiguity::EndOfArgument),
        ("√2x", Ambiguity::EndOfArgument),
        ("x^2^3", Ambiguity::TowerOfPowers),
        ("2e-x", Ambiguity::LostSuperscript),
        ("ex", Ambiguity::LostSuperscript),
        ("log(2,5)", Ambiguity::Comma),
        ("max(x,0,5)", Ambiguity::Comma),
    ] {
        assert_eq!(Formula::parse(text, &["x"]).unwrap().ambiguities(), [expected], "{text}");
    }
    for text in ["1/2x", "e^x^2", "10^-3x", "e^(-2)x", "2e - x", "log(0,5)"] {
        assert_eq!(Formula::parse(text, &["x"]).unwrap().ambiguities(), [], "{text}");
    }
}
