//! The statement of what is shown says what the runs solve.

use mas_core::{Problem, Settings};
use mas_formula::Formula;
use mas_session::ProblemStatement;

fn stated(link: &str) -> (ProblemStatement, Problem) {
    let opened = Settings::from_link(link).unwrap();
    assert!(opened.warnings.is_empty(), "{link}");
    let problem = Problem::new(&opened.settings);
    (ProblemStatement::new(&opened.settings, &problem), problem)
}

#[test]
fn it_reads_as_a_sheet_would() {
    for (link, expected) in [
        ("", "uₜ + (u²/2)ₓ = 0;  0 ≤ x ≤ 1, t ≤ 0.3;  u(x, 0) = 1 if x ≤ 0.5, else 0;  open ends"),
        (
            "eq=traffic&init=sine&bc=periodic&tend=2",
            "uₜ + (u(1 − u))ₓ = 0;  0 ≤ x ≤ 1, t ≤ 2;  u(x, 0) = sin(2πx);  periodic ends",
        ),
        (
            "eq=transport&a=-2&nu=0.1&rhs=-u&right=t&u0=1/(2x)&xmin=1&xmax=3",
            "uₜ + (−2u)ₓ = 0.1uₓₓ + (−u);  1 ≤ x ≤ 3, t ≤ 0.3;  u(x, 0) = 1/(2x);  left end open;  u(3, t) = t",
        ),
        (
            "preset=sod",
            "(ρ, ρv, E)ₜ + (ρv, ρv² + p, (E + p)v)ₓ = 0;  γ = 1.4;  0 ≤ x ≤ 1, t ≤ 0.2;  \
             (ρ, v, p)(x, 0) = (1, 0, 1) if x ≤ 0.5, else (0.125, 0, 0.1);  open ends",
        ),
        (
            "eq=shallow-water&h0=2-x&bc=wall",
            "(h, hv)ₜ + (hv, hv² + gh²/2)ₓ = 0;  g = 1;  0 ≤ x ≤ 1, t ≤ 0.2;  h(x, 0) = 2 − x;  v(x, 0) = 0;  \
             walls at both ends",
        ),
        (
            "flux=(1-u)(1%2Bu)&u0=1/2*x",
            "uₜ + ((1 − u)(1 + u))ₓ = 0;  0 ≤ x ≤ 1, t ≤ 0.3;  u(x, 0) = (1/2)x;  open ends",
        ),
    ] {
        assert_eq!(stated(link).0.problem(), expected);
    }
    assert_eq!(
        stated("eq=transport&a=-2&scheme=muscl&limiter=superbee&n=10&dt=0.01&mesh=uniform").0.method,
        "MUSCL, limiter: Superbee, 10 cells, Δt = 0.01, CFL 0.2, uniform mesh"
    );
}

/// Reads the stated data back as a formula, and compares it with what the solver starts from.
#[test]
fn the_stated_data_is_the_solvers() {
    let typed = ["u0=x/(2x%2B30)/3", "u0=2*3^(x/9)*x/7", "u0=x/2*(x-1)-x*(-2)", "u0=1/(x*(x%2B1)%2B2)"];
    for data in ["init=jump", "init=box", "init=gaussian", "init=sine"].into_iter().chain(typed) {
        for keys in ["", "xmin=-3&xmax=5&x0=-1&ul=-2&ur=0.5", "xmin=-1&x0=0&ul=3&ur=1"] {
            let (statement, problem) = stated(&format!("{data}&{keys}"));
            let text = statement.problem();
            let stated = text.split(";  ").find_map(|clause| clause.strip_prefix("u(x, 0) = ")).unwrap();
            let formula = Formula::parse(&stated.replace(", else", " else"), &["x"]).unwrap();
            let (start, end) = problem.domain();
            for i in 0..97 {
                let x = start + (end - start) * (f64::from(i) + 0.3) / 97.0;
                assert!((formula.at(x) - problem.initial(x)).abs() < 1e-9, "{stated} at {x}");
            }
        }
    }
}
