//! Percent-encoding and HTML entities, which links pick up once or many times over.

/// Leaves plain only what every mail program keeps in a link and no reader takes for a separator.
pub(super) fn encode(text: &str) -> String {
    let mut encoded = String::new();
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || b"-._*/():,".contains(&byte) {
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
    while let [first, tail @ ..] = rest {
        let digit = |i: usize| tail.get(i).and_then(|&byte| char::from(byte).to_digit(16));
        let (byte, used) = match (first, digit(0), digit(1)) {
            // No link holds these control characters, so x%10 is a remainder.
            (b'%', Some(1), _) | (b'%', Some(0), Some(0..=8)) => (b'%', 0),
            (b'%', Some(high), Some(low)) => ((16 * high + low) as u8, 2),
            _ => (*first, 0),
        };
        bytes.push(byte);
        rest = &tail[used..];
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// Undoes every layer of percent-encoding and of entities. No value has a use for either.
pub(super) fn decode(text: &str) -> String {
    until_stable(text, &|text| unescape(&decode_once(text)))
}

/// Undoes HTML entities and JSON's escaped ampersand, and drops line breaks and invisible characters.
pub(super) fn unescape(text: &str) -> String {
    let is_noise =
        |c| matches!(c, '\r' | '\n' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
    let text = text.chars().filter(|&c| !is_noise(c)).collect::<String>();
    let text = text.replace("\\u0026", "&").replace("\\&", "&");
    until_stable(&text, &|text| {
        let mut parts = text.split('&');
        let mut plain = String::from(parts.next().unwrap_or(""));
        for part in parts {
            let (character, rest) = entity(part).unwrap_or(('&', part));
            plain.push(character);
            plain += rest;
        }
        plain
    })
}

/// The character that an entity stands for, and the text after it, given the text after its ampersand.
fn entity(text: &str) -> Option<(char, &str)> {
    let length = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '#')?;
    let (name, rest) = text.split_at(length);
    let rest = [";", "%3B", "%3b"].iter().find_map(|end| rest.strip_prefix(end))?;
    let name = name.to_ascii_lowercase();
    let character = match (name.strip_prefix("#x"), name.strip_prefix('#')) {
        (Some(hex), _) => char::from_u32(u32::from_str_radix(hex, 16).ok()?)?,
        (_, Some(decimal)) => char::from_u32(decimal.parse().ok()?)?,
        _ => NAMED.iter().find(|named| named.0 == name)?.1,
    };
    Some((character, rest))
}

const NAMED: [(&str, char); 11] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("apos", '\''),
    ("rsquo", '’'),
    ("nbsp", ' '),
    ("minus", '-'),
    ("plus", '+'),
    ("equals", '='),
    ("pi", 'π'),
];

fn until_stable(text: &str, undo: &dyn Fn(&str) -> String) -> String {
    let mut text = String::from(text);
    // Far more layers than any chain of systems adds, yet a bound on the work.
    for _ in 0..16 {
        let undone = undo(&text);
        if undone == text {
            break;
        }
        text = undone;
    }
    text
}
