//! Looks into a text's brackets without parsing it. Round, square and curly brackets count alike.

/// A text that starts with a bracket, cut at the bracket that closes it.
pub(crate) struct Bracketed<'a> {
    pub inside: &'a str,
    pub after: &'a str,
}

/// `None` unless `text` starts with a bracket that is closed.
pub(crate) fn leading_bracket(text: &str) -> Option<Bracketed<'_>> {
    if !text.starts_with(['(', '[', '{']) {
        return None;
    }
    let mut depth = 0;
    for (position, c) in text.char_indices() {
        depth += depth_change(c);
        if depth == 0 {
            return Some(Bracketed { inside: &text[1..position], after: &text[position + 1..] });
        }
    }
    None
}

/// Where the bracket opens that `text` ends with. `None` if it ends with none.
pub(crate) fn start_of_trailing_bracket(text: &str) -> Option<usize> {
    if !text.ends_with([')', ']', '}']) {
        return None;
    }
    let mut depth = 0;
    for (position, c) in text.char_indices().rev() {
        depth += depth_change(c);
        if depth == 0 {
            return Some(position);
        }
    }
    None
}

/// The trimmed parts between the separators that are outside all brackets.
pub(crate) fn split_outside_brackets(text: &str, separator: char) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut depth = 0;
    for (position, c) in text.char_indices() {
        depth += depth_change(c);
        if c == separator && depth == 0 {
            parts.push(text[start..position].trim());
            start = position + c.len_utf8();
        }
    }
    parts.push(text[start..].trim());
    parts
}

fn depth_change(c: char) -> i32 {
    match c {
        '(' | '[' | '{' => 1,
        ')' | ']' | '}' => -1,
        _ => 0,
    }
}
