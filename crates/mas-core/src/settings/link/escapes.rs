//! Percent-encoding and HTML entities, which links pick up once or many times over.

/// Leaves plain only what every mail program keeps in a link and no reader takes for a separator.
pub(super) fn encode(text: &str) -> String {
    encode_except(text, b"-._*/():,")
}

/// For an author's words, which may end in punctuation or leave a bracket open. A mail program would drop either.
pub(super) fn encode_text(text: &str) -> String {
    let (body, ending) = text.split_at(text.trim_end_matches(['-', '.', ',', '_']).len());
    encode_except(body, b"-.,_") + &encode_except(ending, b"")
}

fn encode_except(text: &str, plain_signs: &[u8]) -> String {
    let mut encoded = String::new();
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || plain_signs.contains(&byte) {
            encoded.push(char::from(byte));
        } else {
            encoded += &format!("%{byte:02X}");
        }
    }
    encoded
}

/// Undoes one layer of percent-encoding. A stray % stays, and so does +, which formulas need.
pub(super) fn decode_once(text: &str) -> String {
    let mut bytes = Vec::new();
    let mut rest = text.as_bytes();
    while let Some(&first) = rest.first() {
        if let Some(byte) = leading_escape(rest) {
            bytes.push(byte);
            rest = &rest["%XX".len()..];
        } else {
            bytes.push(first);
            rest = &rest[1..];
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// The byte that a `%XX` at the start of `text` stands for.
fn leading_escape(text: &[u8]) -> Option<u8> {
    let [b'%', high, low, ..] = *text else { return None };
    let high = char::from(high).to_digit(16)?;
    let low = char::from(low).to_digit(16)?;
    match 16 * high + low {
        // No link holds these control characters, so x%10 is a remainder.
        0x00..=0x08 | 0x10..=0x1F => None,
        byte => Some(byte as u8),
    }
}

/// Undoes every layer of percent-encoding and of entities. Only a text has a use for either.
pub(super) fn decode(text: &str) -> String {
    repeat_until_stable(text, |text| unescape(&decode_once(text)))
}

/// Undoes HTML entities and JSON's escaped ampersand, and drops line breaks and invisible characters.
pub(super) fn unescape(text: &str) -> String {
    let text: String = text.chars().filter(|&c| !is_break_or_invisible(c)).collect();
    let text = text.replace("\\u0026", "&").replace("\\&", "&");
    repeat_until_stable(&text, replace_entities)
}

fn is_break_or_invisible(c: char) -> bool {
    matches!(c, '\r' | '\n' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

fn replace_entities(text: &str) -> String {
    let mut parts = text.split('&');
    let mut plain = String::from(parts.next().unwrap_or(""));
    for part in parts {
        let (character, rest) = leading_entity(part).unwrap_or(('&', part));
        plain.push(character);
        plain += rest;
    }
    plain
}

/// Given the text after an ampersand, the character that its entity stands for and the text after that.
fn leading_entity(text: &str) -> Option<(char, &str)> {
    let length = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '#')?;
    let (name, rest) = text.split_at(length);
    // The semicolon may have been percent-encoded since.
    let rest = [";", "%3B", "%3b"].iter().find_map(|semicolon| rest.strip_prefix(semicolon))?;
    Some((entity_character(&name.to_ascii_lowercase())?, rest))
}

fn entity_character(name: &str) -> Option<char> {
    if let Some(hexadecimal) = name.strip_prefix("#x") {
        return char::from_u32(u32::from_str_radix(hexadecimal, 16).ok()?);
    }
    if let Some(decimal) = name.strip_prefix('#') {
        return char::from_u32(decimal.parse().ok()?);
    }
    match name {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        "rsquo" => Some('’'),
        "nbsp" => Some(' '),
        "minus" => Some('-'),
        "plus" => Some('+'),
        "equals" => Some('='),
        "pi" => Some('π'),
        _ => None,
    }
}

fn repeat_until_stable(text: &str, undo: impl Fn(&str) -> String) -> String {
    let mut text = String::from(text);
    // This bounds the work, and is far more layers than any chain of systems adds.
    for _ in 0..16 {
        let undone = undo(&text);
        if undone == text {
            break;
        }
        text = undone;
    }
    text
}
