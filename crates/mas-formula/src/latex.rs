//! LaTeX's commands, and the lists of pieces of LaTeX, Desmos and Mathematica, as plain text.

use super::brackets::{inside, split};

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

/// These only choose the font of what is in their braces.
const FONTS: &str = "operatorname mathrm mathit text textrm mbox";

pub(super) fn plain(text: &str) -> String {
    let text = with_cases(text).unwrap_or_else(|| text.into());
    let text = text.replace("\\left|", "abs(").replace("\\right|", ")").replace("\\sqrt[", "root[");
    let text = without_commands(&text);
    let text = with_piecewise(&text).unwrap_or(text);
    with_braces(&text).unwrap_or(text)
}

fn without_commands(text: &str) -> String {
    let mut parts = text.split('\\');
    let mut plain = String::from(parts.next().unwrap_or(""));
    for part in parts {
        let letters = part.bytes().take_while(u8::is_ascii_alphabetic).count();
        let (name, rest) = part.split_at_checked(letters.max(1)).unwrap_or(("", part));
        let is_among = |names: &str| names.split(' ').any(|known| known == name);
        if is_among(FONTS) {
            let (words, after) = inside(rest).unwrap_or(("", rest));
            plain.extend([" ", words, after]);
        } else {
            plain += COMMANDS.iter().find(|command| is_among(command.1)).map_or(name, |command| command.0);
            plain += rest;
        }
    }
    plain
}

/// Conditions with their values, as a chain of choices. No condition means “otherwise”, which is 0 unless given.
fn chain(before: &str, pieces: &[(&str, &str)], after: &str) -> Option<String> {
    let ((condition, value), first) = pieces.split_last()?;
    let mut chain = format!("{before}(");
    for (condition, value) in first {
        chain += &format!("{condition} ? {value} : ");
    }
    let last = if condition.is_empty() { (*value).into() } else { format!("{condition} ? {value} : 0") };
    Some(format!("{chain}{last}){after}"))
}

/// `\begin{cases} 1 & x<0 \\ 0 & \text{otherwise} \end{cases}`
fn with_cases(text: &str) -> Option<String> {
    let (before, rest) = text.split_once("\\begin{cases}")?;
    let (rows, after) = rest.split_once("\\end{cases}")?;
    let mut rows = without_commands(&rows.replace("\\\\", ";"));
    for word in ["otherwise", "elsewhere", "else", "if ", "for ", "when "] {
        rows = rows.replace(word, "");
    }
    let mut pieces = Vec::new();
    for row in split(&rows, ';').into_iter().filter(|row| !row.is_empty()) {
        let [value, condition] = split(row, '&')[..] else { return None };
        pieces.push((bare(condition), bare(value)));
    }
    chain(before, &pieces, after)
}

fn bare(text: &str) -> &str {
    text.strip_suffix([',', '.']).unwrap_or(text)
}

/// `Piecewise[{{1, x<0}}, 0]`
fn with_piecewise(text: &str) -> Option<String> {
    let (before, rest) = text.split_once("piecewise")?;
    let (values, after) = inside(rest)?;
    let values = split(values, ',');
    let mut pieces = Vec::new();
    for piece in split(inside(values[0])?.0, ',') {
        let [value, condition] = split(inside(piece)?.0, ',')[..] else { return None };
        pieces.push((if condition == "true" { "" } else { condition }, value));
    }
    pieces.extend(values[1..].iter().map(|value| ("", *value)));
    chain(before, &pieces, after)
}

/// `{x<0: 1, 0}`
fn with_braces(text: &str) -> Option<String> {
    text.match_indices('{').find_map(|(place, _)| {
        let (list, after) = inside(&text[place..])?;
        (!list.contains('?') && split(list, ':').len() > 1).then_some(())?;
        let pieces = split(list, ',').into_iter().map(|piece| piece.split_once(':').unwrap_or(("", piece)));
        chain(&text[..place], &pieces.collect::<Vec<_>>(), after)
    })
}
