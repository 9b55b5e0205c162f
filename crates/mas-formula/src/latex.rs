//! Turns LaTeX's commands, and the piecewise notations of LaTeX, Mathematica and Desmos, into plain text.

use crate::brackets::{leading_bracket, split_outside_brackets};

/// Each plain form, and the commands that stand for it. Any other command only loses its backslash.
const COMMANDS: &[(&str, &str)] = &[
    ("", "left right big bigl bigr bigg biggl biggr displaystyle textstyle ( ) [ ]"),
    (" ", "quad qquad , ; : !"),
    ("*", "cdot times ast"),
    ("/", "div"),
    ("%", "bmod"),
    ("<", "lt"),
    (">", "gt"),
    ("<=", "le leq leqslant"),
    (">=", "ge geq geqslant"),
    ("!=", "ne neq"),
    (" and ", "land wedge"),
    (" or ", "lor vee"),
    ("->", "mapsto"),
    ("|", "vert"),
    ("abs(", "lvert"),
    ("floor(", "lfloor"),
    ("ceil(", "lceil"),
    (")", "rvert rfloor rceil"),
    ("frac", "dfrac tfrac"),
    ("rho", "varrho"),
    ("h", "theta"),
];

/// Mathematica's named characters, each with its plain form.
const NAMED_CHARACTERS: [(&str, &str); 10] = [
    (r"\[pi]", "pi"),
    (r"\[rho]", "rho"),
    (r"\[exponentiale]", "e"),
    (r"\[times]", "*"),
    (r"\[sqrt]", "sqrt"),
    (r"\[lessequal]", "<="),
    (r"\[greaterequal]", ">="),
    (r"\[notequal]", "!="),
    (r"\[and]", " and "),
    (r"\[or]", " or "),
];

/// These commands only choose the font of what is in their braces.
const FONT_COMMANDS: [&str; 6] = ["operatorname", "mathrm", "mathit", "text", "textrm", "mbox"];

/// The words around a condition in `cases`. A word comes before any that is part of it.
const WORDS_IN_CASES: [&str; 6] = ["otherwise", "elsewhere", "else", "if ", "for ", "when "];

/// One piece of a piecewise formula.
struct Piece<'a> {
    /// Empty for “otherwise”.
    condition: &'a str,
    value: &'a str,
}

pub(crate) fn to_plain_text(text: &str) -> String {
    let mut text = rewrite_latex_cases(text).unwrap_or_else(|| text.into());
    for (named, plain) in NAMED_CHARACTERS {
        text = text.replace(named, plain);
    }
    let text = text.replace("\\left|", "abs(").replace("\\right|", ")").replace("\\sqrt[", "root[");
    let text = replace_commands(&text);
    let text = rewrite_mathematica_piecewise(&text).unwrap_or(text);
    rewrite_desmos_braces(&text).unwrap_or(text)
}

/// The other reading of `\[Pi]`, on which links rely: `\[` opens LaTeX's display, and `]` closes some bracket.
/// `None` if the text has no `\[`.
pub(crate) fn without_named_characters(text: &str) -> Option<String> {
    // LaTeX's other opening is dropped in the same way, and starts no named character.
    text.contains(r"\[").then(|| text.replace(r"\[", r"\("))
}

fn replace_commands(text: &str) -> String {
    let mut parts = text.split('\\');
    let mut plain = String::from(parts.next().unwrap_or(""));
    for part in parts {
        // A command's name is a run of letters, or else a single sign.
        let letters = part.bytes().take_while(u8::is_ascii_alphabetic).count();
        let (name, rest) = part.split_at_checked(letters.max(1)).unwrap_or(("", part));
        if !FONT_COMMANDS.contains(&name) {
            plain.extend([plain_form(name), rest]);
        } else if let Some(braces) = leading_bracket(rest) {
            plain.extend([" ", braces.inside, braces.after]);
        } else {
            plain.extend([" ", rest]);
        }
    }
    plain
}

fn plain_form(command: &str) -> &str {
    for (plain, commands) in COMMANDS {
        if commands.split(' ').any(|known| known == command) {
            return plain;
        }
    }
    command
}

/// Writes the pieces as nested conditionals, in brackets. Where no piece applies, the value is 0.
fn nested_conditionals(pieces: &[Piece]) -> Option<String> {
    let (last, earlier) = pieces.split_last()?;
    let mut text = String::new();
    for Piece { condition, value } in earlier {
        text += &format!("{condition} ? {value} : ");
    }
    match last {
        Piece { condition: "", value } => Some(format!("({text}{value})")),
        Piece { condition, value } => Some(format!("({text}{condition} ? {value} : 0)")),
    }
}

/// Rewrites `\begin{cases} 1 & x<0 \\ 0 & \text{otherwise} \end{cases}`. `None` if there is no such part.
fn rewrite_latex_cases(text: &str) -> Option<String> {
    let (before, rest) = text.split_once("\\begin{cases}")?;
    let (rows, after) = rest.split_once("\\end{cases}")?;
    let mut rows = replace_commands(&rows.replace("\\\\", ";"));
    for word in WORDS_IN_CASES {
        rows = rows.replace(word, "");
    }
    let mut pieces = Vec::new();
    for row in split_outside_brackets(&rows, ';') {
        if row.is_empty() {
            continue;
        }
        let [value, condition] = split_outside_brackets(row, '&')[..] else { return None };
        pieces.push(Piece { condition: without_punctuation(condition), value: without_punctuation(value) });
    }
    Some(format!("{before}{}{after}", nested_conditionals(&pieces)?))
}

fn without_punctuation(text: &str) -> &str {
    text.strip_suffix([',', '.']).unwrap_or(text)
}

/// Rewrites `Piecewise[{{1, x<0}}, 0]`. `None` if there is no such part.
fn rewrite_mathematica_piecewise(text: &str) -> Option<String> {
    let (before, rest) = text.split_once("piecewise")?;
    let call = leading_bracket(rest)?;
    let arguments = split_outside_brackets(call.inside, ',');
    let (list, defaults) = arguments.split_first()?;
    let mut pieces = Vec::new();
    for entry in split_outside_brackets(leading_bracket(list)?.inside, ',') {
        let pair = leading_bracket(entry)?.inside;
        let [value, condition] = split_outside_brackets(pair, ',')[..] else { return None };
        let condition = if condition == "true" { "" } else { condition };
        pieces.push(Piece { condition, value });
    }
    pieces.extend(defaults.iter().map(|value| Piece { condition: "", value }));
    Some(format!("{before}{}{}", nested_conditionals(&pieces)?, call.after))
}

/// Rewrites the first braces of the form `{x<0: 1, 0}`. `None` if there are none.
fn rewrite_desmos_braces(text: &str) -> Option<String> {
    for (position, _) in text.match_indices('{') {
        let (before, rest) = text.split_at(position);
        let Some(braces) = leading_bracket(rest) else { continue };
        let has_colon = split_outside_brackets(braces.inside, ':').len() > 1;
        // After a question mark, a colon belongs to a conditional.
        if !has_colon || braces.inside.contains('?') {
            continue;
        }
        let mut pieces = Vec::new();
        for entry in split_outside_brackets(braces.inside, ',') {
            let (condition, value) = entry.split_once(':').unwrap_or(("", entry));
            pieces.push(Piece { condition, value });
        }
        return Some(format!("{before}{}{}", nested_conditionals(&pieces)?, braces.after));
    }
    None
}
