//! Formulas as people paste them, typed and in links, against Rust's own arithmetic.

use std::f64::consts::{E, PI};

use mas_core::{Problem, Settings};

type Meaning = fn(f64) -> f64;

/// Typed, in a link as it was pasted, and in a link that encodes it. All give one formula, which our link keeps.
fn entered(key: &str, text: &str) -> Settings {
    let typed = Settings::default().with("n", 50).unwrap().with(key, text).unwrap();
    let encoded: String = text.bytes().map(|byte| format!("%{byte:02X}")).collect();
    for link in [
        format!("{key}={text}&n=50"),
        format!("https://example.org/#n=50&{key}={text}"),
        format!("{key}={encoded}&n=50"),
        typed.link(),
    ] {
        let opened = Settings::from_link(&link).unwrap();
        assert_eq!((&opened.settings, opened.warnings), (&typed, typed.warnings()), "{link}");
    }
    typed
}

fn check_data(text: &str, meaning: Meaning) -> Settings {
    let settings = entered("u0", text);
    let problem = Problem::new(&settings);
    for x in [0.1, 0.25, 0.3, 0.5, 0.7, 0.95] {
        let (found, expected) = (problem.initial(x), meaning(x));
        assert!((found - expected).abs() < 1e-13, "{text} at {x}: {found}, not {expected}");
    }
    settings
}

/// Each meaning, with its forms separated by two spaces.
const DATA: &[(Meaning, &str)] = &[
    (
        |x| (2.0 * PI * x).sin(),
        r"u0 = sin(2*pi*x);  u(x,0) = sin 2πx  y = sin 2*pi*x  u_0(x) = Sin[2 Pi x]  u₀(x) := sinpi(2x)",
    ),
    (
        |x| (2.0 * PI * x).sin(),
        r"lambda x: numpy.sin(2*np.pi*x)  @(x) sin(2*pi.*x)  sin.(2π .* x)  x => Math.sin(2*Math.PI*x)",
    ),
    (
        |x| (2.0 * PI * x).sin(),
        r"\sin\left(2\pi x\right)  $u_{0}(x)=\sin 2\pi\,x$  \(\sin(2\cdot\pi\cdot x)\)  𝑠𝑖𝑛(2𝜋𝑥)  sin(2∗π∗x)",
    ),
    (
        |x| (2.0 * PI * x).sin(),
        "f[x_] := Sin[2 Pi x]  u0 = @(z) sin(2*pi*z)  def u0(x): return math.sin(2*math.pi*x)",
    ),
    (|x| (2.0 * PI * x).sin() + 1.0, "sin 2πx + 1"),
    (|x| x.sin() * x.cos(), r"sin x cos x  sinx*cosx  ½sin 2x  \frac12\sin 2x"),
    (|x| (PI * x).sin().powi(2), r"sin^2(pi x)  sin²(πx)  \sin^{2}\pi x  1-cos²πx  sin²1πx"),
    (|x| (x / 2.0).sin(), r"sin ½x  \sin\frac{x}{2}"),
    (f64::sqrt, r"√x  \sqrt{x}  np.power(x, 0.5)  \sqrt[2]{x}  x^{1/2}"),
    (|x| (-x * x).exp(), r"e^{-x^2}  Exp[-x^2]  \mathrm{e}^{-x^{2}}  E^(-x²)  np.exp(-np.square(x))"),
    (|x| x.powi(4) + x.powi(10) + 1.0 / (1.0 + x) + (-x).exp(), "x⁴ + x¹⁰ + (1+x)⁻¹ + e⁻ˣ"),
    (
        |x| f64::from(x < 0.5),
        r"1 if x<0.5 else 0  1 if (x<0.5) else 0  np.where(x<0.5, 1, 0)  ifelse.(x .< 0.5, 1, 0)  If[x<0.5,1,0]",
    ),
    (
        |x| f64::from(x < 0.5),
        r"~(x>=0.5)  not x>=0.5  Boole[x<0.5]  (x<0.5).astype(float)  np.heaviside(0.5-x, 0)  1-UnitStep[x-0.5]",
    ),
    (
        |x| f64::from(x < 0.5),
        r"Piecewise[{{1,x<0.5}},0]  \left\{x<0.5:1,0\right\}  \begin{cases} 1, & \text{if } x<0.5 \\ 0 & \text{otherwise} \end{cases}",
    ),
    (
        |x| f64::from(x > 0.2 && x < 0.4),
        r"(x>0.2)&(x<0.4)  x>0.2 && x<0.4  x>=0.2&x<=0.4  np.where((x>0.2)&(x<0.4),1,0)  0.2\le x\leq 0.4",
    ),
    (
        |x| f64::from(x > 0.2 && x < 0.4),
        "np.logical_and(x>0.2, x<0.4)  H(x-0.2)-H(x-0.4)  (x>=0)*(x>0.2)*(x<0.4)  x>0.2&&x~=0.5&&x<0.4",
    ),
    (|x| f64::from(!(0.2..=0.4).contains(&x)), "(x<0.2)|(x>0.4)  x<0.2 || x>0.4  x<0.2 | |x-1|<0.6"),
    (|x| f64::from(x != 0.25), "(x<0.2) | (x>0.4) | (x==0.3)  x<0.2|x>0.4|x==0.3  x<0.2 || x>0.4 || x===0.3"),
    (
        |x| if x < 0.5 { 1.0 - x } else { 0.0 },
        r"(x<0.5)|x-1|  (x<0.5)||x|-1|  (x<0.5)\left|x-1\right|  (1-x)if(x<0.5,1,0)",
    ),
    (|x| 0.5 + 0.5 * f64::from(x > 0.5) - 0.5 * f64::from(x < 0.5), "heaviside(x-0.5)  (1+sgn(x-0.5))/2"),
    (|x| 4.0 * x % 1.0, "(4*x)%1  4x % 1  4x mod 1  np.mod(4*x, 1)  (40x)%10/10"),
    (
        |x| x.clamp(0.2, 0.6),
        "np.maximum(0.2, np.minimum(x, 0.6))  np.clip(x, 0.2, 0.6)  Min[Max[x, 0.2], 0.6, 2]",
    ),
    (|x| (1.0 + x).log2(), r"Log[2,1+x]  log2(1+x)  \log_2(1+x)  math.log(1+x, 2)  log(2, 1+x)"),
    (|x| (1.5 + x).ln(), "log(1,5+x)  log[1,5+x]"),
    (|x| 1.0 / x.cosh() + 1.0 / (x + 1.0).tanh(), r"sech(x)+coth(x+1)  \operatorname{sech} x+\coth(x+1)"),
    (|x| 1.0 / x.cos() + 2.0 / (x + 1.0).sin() + 3.0 / (x + 1.0).tan(), "sec x + 2csc(x+1) + 3cot(x+1)"),
    (
        |x| x.asin() + 2.0 * (-x).acos() + (-x).cbrt(),
        r"asin(x)+2acos(-x)+cbrt(-x)  \arcsin x+2ArcCos[-x]+\sqrt[3]{-x}",
    ),
    (|x| (-x).asinh() + (1.0 + x).acosh() + (x / 2.0).atanh(), "asinh(-x)+acosh(1+x)+atanh(x/2)"),
    (|x| (3.0 * x).ceil() + (3.0 * x).round(), r"ceil(3x)+round(3x)  \lceil 3x\rceil+Round[3x]"),
    (|_| 0.842_700_792_949_714_9, "erf(1)  1-scipy.special.erfc(1)"),
    // None of these is worth a warning.
    (|x| x / 2.0, "1/2x  1/2(x)  5e-1x  x e^x/(2e^x)"),
    (|x| x * x * (1.0 - x) + E - x, "x^2(1-x) + e - x"),
    (|x| (-x).exp() * x.sin() / (1.0 + x), "e^-x sin(x)/(1+x)"),
    (|x| f64::from(x < 0.5), "0<=x<0.5  (x<0.5)+(0.6<x<0.60001)"),
];

#[test]
fn every_form_of_the_data_means_what_it_says() {
    for (meaning, forms) in DATA {
        for text in forms.split("  ") {
            assert_eq!(check_data(text, *meaning).warnings(), [], "{text}");
        }
    }
}

#[test]
fn a_head_is_dropped_and_the_variable_gets_its_own_name() {
    for (key, text, kept) in [
        ("flux", "f(u) = u^2/2;", "u^2/2"),
        ("flux", "q(1-q)", "u(1-u)"),
        ("flux", "f(ρ) = ρ(1−ρ)", "u(1-u)"),
        ("flux", r"\rho(1-\rho)", "u(1-u)"),
        ("flux", "s^2/(s^2+sin(s)+1)", "u^2/(u^2+sin(u)+1)"),
        ("flux", "f = @(v) v.^2/2", "u^2/2"),
        ("flux", "½u²", "½u^2"),
        ("flux", r"\frac{u^2}{2}", "frac(u^2)(2)"),
        ("left", "g(t) = tan t", "tan t"),
        ("left", "u(0,t) = (t>0.1)&(t<0.2)", "(t>0.1) and (t<0.2)"),
        ("rhs", "s(u,x,t) = -q*x*t", "-u*x*t"),
        ("xmax", r"2\pi", "6.283185307179586"),
    ] {
        assert_eq!(entered(key, text).text(key).unwrap(), kept);
    }
    for two_names in ["q*u", "rho*s"] {
        assert!(Settings::default().with("flux", two_names).is_err());
    }
}

#[test]
fn a_form_with_two_readings_keeps_its_own_and_shows_it() {
    let forms: [(&str, Meaning, &str); 9] = [
        ("e^-2x", |x| x / (E * E), "(e^(−2))⋅x"),
        ("e^-(x-0.5)^2/0.01", |x| (-(x - 0.5) * (x - 0.5)).exp() / 0.01, "(e^(−(x−0.5)^2))/0.01"),
        ("sin(x/2π)", |x| (x / 2.0 * PI).sin(), "sin((x/2)⋅π)"),
        ("x^2/2(1+x)", |x| x * x / 2.0 * (1.0 + x), "((x^2)/2)⋅(1+x)"),
        ("x.^2.^3", |x| x.powi(8), "x^(2^3)"),
        ("2e−x", |x| 2.0 * E - x, "2⋅e−x"),
        ("sin x/2", |x| x.sin() / 2.0, "(sin(x))/2"),
        ("√2x", |x| 2.0_f64.sqrt() * x, "sqrt(2)⋅x"),
        ("log(x+1,2)", |x| (x + 1.2).ln(), "ln(x+1.2)"),
    ];
    for (text, meaning, reading) in forms {
        let warnings = check_data(text, meaning).warnings();
        assert!(
            matches!(&warnings[..], [doubt] if doubt.message.contains(&format!("read as {reading}."))),
            "{text}: {warnings:?}"
        );
    }
    assert_eq!(entered("flux", "u^2/2(1+u)").warnings().len(), 1);
}

#[test]
fn a_piece_outside_the_domain_gets_a_warning() {
    for text in ["x<3?5:10", "x<0?1:x<0.5?2:0", "1+(2<x<3)", "x<0.5 or x>3", "2heaviside(x+1)", "sin(x)(x>1)"]
    {
        let warnings = |domain: &str| Settings::from_link(&format!("u0={text}&{domain}")).unwrap().warnings;
        assert!(warnings("")[0].message.contains("does not change between 0 and 1"), "{text}");
        assert_eq!(warnings("xmin=-2&xmax=4"), [], "{text}");
    }
}

#[test]
fn an_ampersand_still_ends_a_formula_before_anything_else() {
    for rest in ["&&n=50", "&", "%26n%3D50", "&flux=u>0?u:0", "&utm_id=YQ==", "&nonsense", "&>"] {
        let opened = Settings::from_link(&format!("u0=x>0.5{rest}")).unwrap();
        assert_eq!(opened.settings.initial_formula().unwrap(), "x>0.5", "{rest}");
    }
}

#[test]
fn nesting_of_any_form_ends() {
    for (open, close) in [
        ("x<1|(", ")"),
        ("x<1|(", ")|x"),
        ("sin ", ""),
        ("sin^", ""),
        ("√", ""),
        ("not ", ""),
        ("\\frac", ""),
        ("1 if x else ", ""),
        ("log[2,", "]"),
        ("{x<1:", "}"),
    ] {
        let nested = format!("{}x{}", open.repeat(70), close.repeat(70));
        assert!(Settings::default().with("u0", nested).is_err(), "{open}");
    }
}

/// The warnings about `text` when it is typed. A link has those under its field, after the key's name.
fn first_warnings(key: &str, text: &str) -> (Settings, Vec<String>) {
    let typed = Settings::default().with(key, text).unwrap_or_else(|refusal| panic!("{refusal}"));
    let (_, mut warnings) = typed.reading(key, text).unwrap();
    for warning in &mut warnings {
        warning.message.insert_str(0, &format!("{key} = "));
    }
    let opened = Settings::from_link(&format!("{key}={text}")).unwrap();
    assert_eq!((&opened.settings, &opened.warnings), (&typed, &warnings), "{text}");
    (typed, warnings.into_iter().map(|warning| warning.message).collect())
}

/// Each form with the reading that it keeps, by the words that say how to write the other.
const MISREAD: &[(&str, &[(&str, Meaning)])] = &[
    ("sign(sin(x))", &[("square(2*pi*x)", |x| (2.0 * PI * x).powi(2)), ("square(x)", |x| x * x)]),
    (
        "mod(x, 1)",
        &[
            ("2*frac(x)-1", |x| -2.0 * x),
            ("frac(3x)+1", |x| 3.0 * x),
            ("frac(3x)exp(x)", |x| 3.0 * x / x.exp()),
        ],
    ),
    (
        "several parts",
        &[
            ("sine(x)", |x| (E * x).sin()),
            ("sine^2(x)", |x| (E * E * x).sin()),
            ("loge(x+1)", |x| (E * (x + 1.0)).ln()),
            ("2pie", |_| 2.0 * PI * E),
            ("sin(2*pie*x)", |x| (2.0 * PI * E * x).sin()),
            ("np.exp2(x)", |x| (2.0 * x).exp()),
            ("exp10(-x)", |x| (-10.0 * x).exp()),
            ("sech2(x)", |x| 1.0 / (2.0 * x).cosh()),
            ("cos2 x", |x| (2.0 * x).cos()),
            ("log3(x+1)", |x| (3.0 * (x + 1.0)).ln()),
            ("x log25", |x| x * 5.0_f64.log2()),
            ("(x>0.2) xor (x>0.6)", |x| f64::from(x > 0.2)),
        ],
    ),
    (
        "still constant",
        &[
            (r"\sin2\pi\left|x\right|", |_| 0.0),
            (r"\sin 2\pi\sqrt{x}", |_| 0.0),
            (r"\sin{\pi}x", |_| 0.0),
            (r"\cos{2\pi}{x}", |x| x),
            (r"\cos^2{\pi}x", |x| x),
            (r"\cos 2\pi e^x", f64::exp),
            ("sin(2*pi)*x", |_| 0.0),
        ],
    ),
    (
        "LaTeX takes one",
        &[
            (r"\sin^22\pi x", |x| (PI * x).sin().powi(22)),
            (r"\cos^32x", |x| x.cos().powi(32)),
            (r"\log_23(x+1)", |x| (x + 1.0).log(23.0)),
            (r"x^22\pi", |x| x.powi(22) * PI),
        ],
    ),
    (
        "whole condition",
        &[
            ("1 .+ (x .> 0.2) .& (x .< 0.6)", |x| f64::from(x < 0.6)),
            ("2*(x>0.2)&(x<0.6)", |x| f64::from(x > 0.2 && x < 0.6)),
            ("(x>0.2)&(x<0.6)*3", |x| f64::from(x > 0.2 && x < 0.6)),
            ("1 .+ (x .< 0.2) .| (x .> 0.6)", |_| 1.0),
            ("x<0.5 and 2 or 3", |_| 1.0),
        ],
    ),
    (
        "floor(4x)",
        &[
            ("(4*x).astype(int)", |x| 4.0 * x),
            ("lambda z: np.exp(z).astype(np.int)", f64::exp),
            ("(x<0.5).astype(int)+x.astype(int)", |x| f64::from(x < 0.5) + x),
        ],
    ),
    ("floor(a/b)", &[("(4x)÷1", |x| 4.0 * x), ("x .÷ 0.25", |x| 4.0 * x)]),
    ("exclusive or", &[("(x>0.2)^(x>0.6)", |_| 1.0)]),
    ("whole sum", &[("x+0.5 mod 1", |x| x + 0.5)]),
    ("1.5e-3", &[("x+1.5f-3", |x| x - 1.5)]),
];

#[test]
fn a_misread_form_keeps_its_reading_and_says_how_to_write_the_other() {
    for (advice, forms) in MISREAD {
        for (text, reading) in *forms {
            let (settings, warnings) = first_warnings("u0", text);
            let problem = Problem::new(&settings);
            for x in [0.1, 0.3, 0.7] {
                assert!((problem.initial(x) - reading(x)).abs() < 1e-13, "{text} at {x}");
            }
            let (math, in_field) = settings.reading("u0", &settings.text("u0").unwrap()).unwrap();
            let is_right =
                |warning: &String| warning.contains(&format!("read as {math}.")) && warning.contains(advice);
            assert!(warnings.iter().any(is_right), "{text}: {warnings:?}");
            assert_eq!(in_field.len(), warnings.len(), "{text}");
        }
    }
    for (key, text) in [("rhs", "uxx"), ("flux", "sh(s)"), ("left", "th(t)")] {
        assert!(first_warnings(key, text).1[0].contains("several parts"), "{text}");
    }
}

#[test]
fn plain_forms_of_those_kinds_get_no_warning() {
    let forms = r"sinx  xsinx  sin(2pix)  sin2x  sin2π(x-0.5)  xe^x  πe^{-x}  xexp(-x)  sqrt(2)x  ln(2)x  sin^10(x)
        \frac{x}2  \frac1{x+1}  \log_10 (x+1)  x^10  np.square(x)  (x<0.5).astype(int)  np.floor(4*x).astype(int)
        lambda z: (z<0.5).astype(int)  1 .+ ((x .> 0.2) .& (x .< 0.6))  cos(1)*x  x\div2  0.5f-x";
    for text in forms.lines().flat_map(|line| line.trim().split("  ")) {
        assert_eq!(entered("u0", text).warnings(), [], "{text}");
    }
}

#[test]
fn punctuation_that_a_link_drops_gets_a_warning_if_it_could_have_a_meaning() {
    for (link, kept, words) in [
        ("u0=x-x^3/3!", "u0=x-x^3/3", "“x-x^3/3!” is read as x−(x^3)/3."),
        ("(https://example.org/#u0=x/3%21).", "u0=x/3", "factorial"),
        ("u0=x/3!&n=50", "u0=x/3&n=50", "factorial"),
        ("tend=1/4!", "tend=0.25", "factorial"),
        ("flux=(u^3)'", "flux=(u^3)", "derivative"),
        ("u0=1+x+x^2...", "u0=1+x+x^2", "write them out"),
        ("u0=x/", "u0=x", "cut short"),
    ] {
        let opened = Settings::from_link(link).unwrap();
        assert_eq!(opened.settings, Settings::from_link(kept).unwrap().settings);
        assert!(matches!(&opened.warnings[..], [one] if one.message.contains(words)), "{opened:?}");
    }
    for link in ["u0=x.", "(#u0=x)!", "'https://example.org/#u0=x'.", "u0=x?", "n=50!"] {
        assert_eq!(Settings::from_link(link).unwrap().warnings, [], "{link}");
    }
}

#[test]
fn a_number_with_two_readings_keeps_its_own_and_shows_it() {
    for (text, value) in [
        ("1/2π", PI / 2.0),
        ("1/2√4", 1.0),
        ("1 1/2", 5.5),
        ("1 5", 15.0),
        ("1, 5", 1.5),
        ("4^1/2", 2.0),
        ("2×10-3", 17.0),
        ("2pie", 2.0 * PI * E),
        ("7÷2", 3.5),
    ] {
        let (settings, warnings) = first_warnings("xmax", text);
        assert_eq!(settings.xmax(), value, "{text}");
        assert!(matches!(&warnings[..], [one] if one.contains(&format!("read as {value}."))), "{warnings:?}");
    }
    for (text, value) in [("1 000", 1000.0), ("3 / 2", 1.5), ("3π/2", 1.5 * PI), ("1.5d0", 1.5), ("1,5", 1.5)]
    {
        let (settings, warnings) = first_warnings("xmax", text);
        assert_eq!((settings.xmax(), warnings), (value, Vec::new()), "{text}");
    }
}

#[test]
fn literals_of_other_languages_are_read() {
    let forms: [(Meaning, &str); 4] = [
        (|x| (2.0 * PI * x).sin(), r"Sin[2 \[Pi] x]  sin(2.d0*pi*x)  sin(2.0f*M_PI*x)  sin(2.0_dp*pi*x)"),
        (|x| x / 2.0, "0.5f*x  5d-1*x  5.D-1x  5f-1x  0.5f0*x  5*^-1 x  5e-1f*x  x/2.f  x/Log[12,144]"),
        (|x| 1.0 + x, r"1.d0+x  1.0f+x  1.0_8+x  1+x Boole[x \[LessEqual] 0.99]"),
        (|x| 2.0 * x - 1.0, "f(d)=2d-1  g(f)=2.0f-1  2.0fabs(x)-1"),
    ];
    for (meaning, forms) in forms {
        for text in forms.split("  ") {
            assert_eq!(check_data(text, meaning).warnings(), [], "{text}");
        }
    }
    for parameter in ["2f*x", "x/2.0L", "0.5f(x)", "2d*x"] {
        assert!(Settings::default().with("u0", parameter).is_err(), "{parameter}");
    }
}

#[test]
fn a_root_of_a_negative_number_is_refused_with_a_hint() {
    let has_hint = |link: &str| Settings::from_link(link).unwrap().warnings[0].message.contains("cbrt");
    for link in [
        "xmin=-1&u0=x^(1/3)",
        "u0=pow(x-0.5,2/3)",
        "ul=-1&flux=u^(4/3)",
        "left=(t-0.1)^(1/3)",
        "eq=euler&v0=(x-0.5)^(1/3)",
        "ul=(-8)^(1/3)",
    ] {
        assert!(has_hint(link), "{link}");
    }
    assert!(!has_hint("u0=x^(1/3)/x"));
}
