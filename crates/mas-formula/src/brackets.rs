//! Looks into a text's brackets, of any shape, without parsing it.

/// Each character's place, with the number of brackets that are open after it.
fn levels(text: &str) -> impl Iterator<Item = (usize, char, i32)> {
    text.char_indices().scan(0, |level, (place, c)| {
        *level += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        Some((place, c, *level))
    })
}

/// What is in the bracket that `text` starts with, and what follows it.
pub(super) fn inside(text: &str) -> Option<(&str, &str)> {
    let (end, ..) = levels(text).find(|found| found.2 <= 0).filter(|found| found.0 > 0)?;
    Some((&text[1..end], &text[end + 1..]))
}

/// The trimmed parts between the separators that are outside all brackets.
pub(super) fn split(text: &str, separator: char) -> Vec<&str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (place, ..) in levels(text).filter(|found| found.1 == separator && found.2 == 0) {
        parts.push(text[start..place].trim());
        start = place + 1;
    }
    parts.push(text[start..].trim());
    parts
}
