//! Normalises a formula as it is pasted. The result is what the parser reads and what a link keeps.

use crate::latex;
use crate::number::normalize_character;

/// Each normal form, and the spellings that it replaces, separated by spaces. They are replaced in order.
const SPELLINGS: &[(&str, &str)] = &[
    ("pi", "π m_pi"),
    ("rho", "ρ ϱ"),
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("epsilon", "ε ϵ"),
    ("kappa", "κ"),
    ("lambda", "λ"),
    ("mu", "μ µ"),
    ("nu", "ν"),
    ("sigma", "σ"),
    ("tau", "τ"),
    ("omega", "ω"),
    ("e", "ℯ ⅇ"),
    ("h", "ℎ θ"),
    ("*", "× · ⋅ ∗ ∙ • .*"),
    ("/", "÷ ⁄ ∕ ./"),
    ("^", "ˆ .^"),
    ("|", "∣"),
    ("sqrt", "√"),
    ("cbrt", "∛"),
    ("<=", "≤ ⩽ ≦"),
    (">=", "≥ ⩾ ≧"),
    ("!=", "≠ ~= !=="),
    ("==", "==="),
    ("->", "↦ → =>"),
    (" and ", "&& & ∧"),
    (" or ", "∨"),
    ("floor(", "⌊"),
    ("ceil(", "⌈"),
    ("(", "[ {"),
    (")", "] } ⌋ ⌉"),
    // Without its module, `square` could be MATLAB's square wave.
    ("abs2", "numpy.square jnp.square np.square torch.square"),
    ("", "numpy. jnp. np. math. sympy. scipy. special. sp. torch. std:: .astype(float) .astype(int) $ `"),
];

/// The Greek letter that a name spells out, if it is one that is read.
pub fn greek_letter(name: &str) -> Option<char> {
    let (_, spellings) = SPELLINGS.iter().find(|(normal, _)| *normal == name)?;
    spellings.chars().next().filter(|letter| ('α'..='ω').contains(letter))
}

/// The superscripts that are understood, and in the same order what they stand for.
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˣᵗᵘ";
const SUPERSCRIPT_MEANINGS: &str = "0123456789+-()xtu";

/// The last letters of the functions that are written with a power, as in sin², cosh² and log².
const ENDS_OF_FUNCTION_NAMES: [char; 6] = ['n', 's', 'h', 'g', 'c', 't'];

/// A bound on the work. Real text is stable after two passes.
const MAX_PASSES: usize = 8;

/// Gives lower case, single spaces, ASCII signs, and no final punctuation, which a link would lose.
pub(crate) fn normalize(text: &str) -> String {
    let mut text = String::from(text);
    // Taking one spelling out can bring another together, so repeat until nothing changes.
    for _ in 0..MAX_PASSES {
        let next = normalize_once(&text);
        if next == text {
            break;
        }
        text = next;
    }
    text
}

fn normalize_once(text: &str) -> String {
    let visible = text.chars().filter(|&c| !is_invisible(c));
    let text: String = visible.map(without_style).map(normalize_character).collect();
    let text = latex::to_plain_text(&text);
    let text = mark_logarithms_with_base(&text);
    let mut text = normalize_signs(&text);
    for (normal, spellings) in SPELLINGS {
        for spelling in spellings.split(' ') {
            text = text.replace(spelling, normal);
        }
    }
    let words: Vec<&str> = text.split_whitespace().collect();
    words.join(" ").trim_end_matches(['.', ' ', ';', ',']).into()
}

/// Soft hyphens, zero-width spaces and joiners, marks of direction, and invisible operators.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2063}' | '\u{feff}')
}

/// Unicode repeats whole alphabets in italics, bold and other styles, and PDFs use them.
fn without_style(c: char) -> char {
    let code = u32::from(c);
    let plain = match code {
        // Latin letters. Capitals become small letters too.
        0x1D400..=0x1D6A3 => u32::from('a') + (code - 0x1D400) % 26,
        // Greek letters: 58 characters to a style, in which α follows 26 capitals and signs.
        0x1D6A8..=0x1D7C9 => u32::from('α') - 26 + (code - 0x1D6A8) % 58,
        // Digits.
        0x1D7CE..=0x1D7FF => u32::from('0') + (code - 0x1D7CE) % 10,
        // Subscript digits.
        0x2080..=0x2089 => u32::from('0') + code - 0x2080,
        _ => code,
    };
    char::from_u32(plain).unwrap_or(c)
}

/// Turns Mathematica's `Log[2,x]` into `logb[2,x]`. The comma must follow a base: e, or a whole number above 1.
/// Any other is a decimal comma.
fn mark_logarithms_with_base(text: &str) -> String {
    let is_base = |text: &str| text == "e" || text.parse::<u32>().is_ok_and(|base| base > 1);
    let mut parts = text.split("log[");
    let mut marked = String::from(parts.next().unwrap_or(""));
    for part in parts {
        let has_base = part.split_once(',').is_some_and(|(first, _)| is_base(first));
        marked += if has_base { "logb[" } else { "log[" };
        marked += part;
    }
    marked
}

/// Writes superscripts as powers, drops Julia's broadcasting dots, and puts spaces around %.
fn normalize_signs(text: &str) -> String {
    let mut normal = String::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        if SUPERSCRIPTS.contains(first) {
            let length = rest.find(|c| !SUPERSCRIPTS.contains(c)).unwrap_or(rest.len());
            let is_power_of_function = normal.ends_with(ENDS_OF_FUNCTION_NAMES);
            normal += &superscripts_as_power(&rest[..length]);
            rest = &rest[length..];
            // The space keeps the two numbers of sin²2x apart.
            if is_power_of_function && rest.starts_with(|c: char| c.is_ascii_digit()) {
                normal.push(' ');
            }
            continue;
        }
        rest = &rest[first.len_utf8()..];
        match first {
            // With a space after it, no link takes it for the start of an escape.
            '%' => normal += " % ",
            '.' if is_broadcasting_dot(&normal, rest) => {}
            _ => normal.push(first),
        }
    }
    normal
}

/// Whether a dot between these texts is that of `sin.(x)` or `x .+ 1`, and not that of `1.+x`.
fn is_broadcasting_dot(before: &str, after: &str) -> bool {
    !before.ends_with(|c: char| c.is_ascii_digit()) && after.starts_with(|c| "(+-<>=!&|%".contains(c))
}

fn superscripts_as_power(superscripts: &str) -> String {
    let exponent: String = superscripts.chars().filter_map(superscript_meaning).collect();
    // Links rely on x²³ being x^2^3.
    if exponent.len() == 1 || exponent.chars().all(|c| c == '2' || c == '3') {
        exponent.chars().flat_map(|c| ['^', c]).collect()
    } else {
        format!("^({exponent})")
    }
}

fn superscript_meaning(superscript: char) -> Option<char> {
    let index = SUPERSCRIPTS.chars().position(|c| c == superscript)?;
    SUPERSCRIPT_MEANINGS.chars().nth(index)
}
