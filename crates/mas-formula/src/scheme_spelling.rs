//! Normalises a typed scheme. Its names are read as whole words, so the letters of LaTeX must be kept apart.

use crate::spelling::normalize;

/// Each of the scheme's own words, and the other ways to write it, separated by commas.
const SPELLINGS: [(&str, &str); 6] = [
    ("dt", "delta t,delta_t,deltat,delta(t),Δt,Δ t,∆t,∆ t,δt,triangle t"),
    ("dx", "delta x,delta_x,deltax,delta(x),Δx,Δ x,∆x,∆ x,δx,triangle x"),
    ("ul", "u_l,u_(l),u_left,uleft"),
    ("ur", "u_r,u_(r),u_right,uright"),
    ("df", "f',f’,f′,f^prime,f^(prime),fprime"),
    ("", "self."),
];

pub(crate) fn normalize_scheme(typed: &str) -> String {
    let mut text = normalize(&separate_symbols(typed));
    for (word, spellings) in SPELLINGS {
        for spelling in spellings.split(',') {
            text = replace_word(&text, spelling, word);
        }
    }
    normalize(&text)
}

/// Puts a space between a letter and a LaTeX command or a Greek letter, so that `a\nu` and `aν` stay two names.
fn separate_symbols(text: &str) -> String {
    let is_greek = |c: char| ('Α'..='ω').contains(&c) || c == '∆';
    let mut separated = String::new();
    let mut previous = ' ';
    for c in text.chars() {
        let starts_symbol = previous.is_alphabetic() && (c == '\\' || is_greek(c));
        let ends_symbol = is_greek(previous) && previous != 'δ' && c.is_alphabetic();
        if starts_symbol || ends_symbol {
            separated.push(' ');
        }
        separated.push(c);
        previous = c;
    }
    separated
}

pub(crate) fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The name that `text` starts with. It is empty if `text` does not start with a letter.
pub(crate) fn leading_word(text: &str) -> &str {
    if !text.starts_with(char::is_alphabetic) {
        return "";
    }
    &text[..text.find(|c| !is_in_word(c)).unwrap_or(text.len())]
}

/// Replaces `word` wherever it is not part of a longer name. A number may stand before it, as in `2dx`.
pub(crate) fn replace_word(text: &str, word: &str, replacement: &str) -> String {
    let mut replaced = String::new();
    let mut copied = 0;
    for (start, _) in text.match_indices(word) {
        let end = start + word.len();
        let continues_name = text[..start].ends_with(|c: char| c.is_alphabetic() || c == '_');
        let name_goes_on = word.ends_with(is_in_word) && text[end..].starts_with(is_in_word);
        if !continues_name && !name_goes_on {
            replaced.extend([&text[copied..start], replacement]);
            copied = end;
        }
    }
    replaced + &text[copied..]
}
