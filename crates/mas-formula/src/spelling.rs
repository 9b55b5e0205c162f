//! From a formula as it is pasted to its plain text, which is what the parser reads and a link keeps.

use super::brackets::inside;
use super::latex;
use super::tokens::{Token, token};
use crate::number::plain_character;

/// Other ways to write the same thing: each plain form, and what it stands for, separated by spaces.
const SPELLINGS: &[(&str, &str)] = &[
    ("pi", "π m_pi"),
    ("rho", "ρ ϱ"),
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
    ("", "numpy. jnp. np. math. sympy. scipy. special. sp. torch. std:: .astype(float) .astype(int) $ `"),
];

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˣᵗᵘ";
const LOWERED: &str = "0123456789+-()xtu";

/// Lower case, single spaces, plain signs, and no final punctuation, which a link would lose.
pub(super) fn plain(text: &str) -> String {
    let mut text = String::from(text);
    // What is taken out can bring together another spelling.
    for _ in 0..8 {
        let plainer = plainer(&text);
        if plainer == text {
            break;
        }
        text = plainer;
    }
    text
}

fn plainer(text: &str) -> String {
    let is_seen =
        |c: &char| !matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2063}' | '\u{feff}');
    let text: String = text.chars().filter(is_seen).map(upright).collect();
    let mut text = with_plain_signs(&with_bases(&latex::plain(&text)));
    for (plain, spellings) in SPELLINGS {
        for spelling in spellings.split(' ') {
            text = text.replace(spelling, plain);
        }
    }
    text.split_whitespace().collect::<Vec<_>>().join(" ").trim_end_matches(['.', ' ', ';', ',']).into()
}

/// Unicode has whole alphabets in italics and bold, which PDFs use.
fn upright(c: char) -> char {
    let code = u32::from(c);
    let plain = match code {
        0x1D400..=0x1D6A3 => u32::from('a') + (code - 0x1D400) % 26,
        0x1D6A8..=0x1D7C9 => u32::from('α') - 26 + (code - 0x1D6A8) % 58,
        0x1D7CE..=0x1D7FF => u32::from('0') + (code - 0x1D7CE) % 10,
        0x2080..=0x2089 => u32::from('0') + code - 0x2080,
        _ => code,
    };
    plain_character(char::from_u32(plain).unwrap_or(c))
}

/// The comma of Mathematica's `Log[2,x]` follows a base: e, or a whole number above 1. Any other is a decimal
/// comma.
fn with_bases(text: &str) -> String {
    let is_base = |text: &str| text == "e" || text.parse::<u32>().is_ok_and(|base| base > 1);
    let mut parts = text.split("log[");
    let mut plain = String::from(parts.next().unwrap_or(""));
    for part in parts {
        let has_base = part.split_once(',').is_some_and(|(first, _)| is_base(first));
        plain += if has_base { "logb[" } else { "log[" };
        plain += part;
    }
    plain
}

/// Lowers superscripts, drops Julia's dots, and sets % apart so that no link takes it for an escape.
fn with_plain_signs(text: &str) -> String {
    let lowered = |c: char| RAISED.chars().zip(LOWERED.chars()).find(|pair| pair.0 == c).map(|pair| pair.1);
    let (mut plain, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let after = rest.trim_start_matches(|c| RAISED.contains(c));
        let raised = &rest[..rest.len() - after.len()];
        rest = if raised.is_empty() { &rest[first.len_utf8()..] } else { after };
        match first {
            '%' => plain += " % ",
            '.' if !plain.ends_with(|c: char| c.is_ascii_digit())
                && rest.starts_with(|c| "(+-<>=!&|%".contains(c)) => {}
            _ if raised.is_empty() => plain.push(first),
            _ => {
                let follows_function = plain.ends_with(|c| "nshgct".contains(c));
                let exponent: String = raised.chars().filter_map(lowered).collect();
                // Links rely on x²³ being x^2^3.
                if exponent.len() == 1 || exponent.chars().all(|c| "23".contains(c)) {
                    plain.extend(exponent.chars().flat_map(|c| ['^', c]));
                } else {
                    plain += &format!("^({exponent})");
                }
                if follows_function && rest.starts_with(|c: char| c.is_ascii_digit()) {
                    plain.push(' ');
                }
            }
        }
    }
    plain
}

/// Plain text without heads such as `f(u) =`, `lambda x:` or `@(x)`, and the one parameter that they name.
pub(super) fn without_head<'a>(mut text: &'a str, variables: &str) -> (&'a str, Option<&'a str>) {
    let mut parameter = None;
    while let Some((parameters, body)) = head(text, variables) {
        let is_name = |name: &&str| !name.is_empty() && name.chars().all(char::is_alphabetic);
        let names = parameters.split(['(', ')', ',', '_', ' ']);
        if let [name] = names.filter(is_name).collect::<Vec<_>>()[..] {
            parameter = Some(name);
        }
        text = body.trim_start();
    }
    (text, parameter)
}

/// The parameters of the first head, and what follows it.
fn head<'a>(text: &'a str, variables: &str) -> Option<(&'a str, &'a str)> {
    if let Some(rest) = text.strip_prefix('@') {
        return inside(rest.trim_start());
    } else if let Some(rest) = text.strip_prefix("return ") {
        return Some(("", rest));
    } else if let Some(rest) = text.strip_prefix("lambda ") {
        return rest.split_once(':');
    }
    let (head, rest) = text
        .split_at(text.find(|c: char| !c.is_alphabetic() && !c.is_ascii_digit() && !"_(), ".contains(c))?);
    if let Some(body) = rest.strip_prefix("->") {
        return Some((head, body));
    }
    let (name, parameters) = head.split_once('(').unwrap_or((head, ""));
    let sign = if name.starts_with("def ") { ":" } else { "=" };
    let body = rest.strip_prefix(":=").or_else(|| rest.strip_prefix(sign))?;
    // These are equations, not definitions: x = 1, sin(x) = 0.
    let is_function =
        matches!(token(name), Some((Token::Call(_), length)) if length == name.len() && length > 1);
    let is_equation = is_function || variables.contains(head.trim()) || body.starts_with('=');
    let is_whole = head.matches('(').count() == head.matches(')').count();
    (name.starts_with(char::is_alphabetic) && is_whole && !is_equation).then_some((parameters, body))
}
