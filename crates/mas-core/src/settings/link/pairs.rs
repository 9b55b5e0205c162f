//! Finds the key-value pairs in a link, whatever happened to it on the way.

use mas_formula::number::normalize_character;

use super::escapes::{decode, decode_once, unescape};
use super::{VERSION_KEY, texts};
use crate::settings::Kind;
use crate::settings::slot::Slot;

/// Keys that mail, social and analytics systems add.
const TRACKING_PREFIXES: &str = "utm_ mc_ _hs hsa_ pk_ mtm_ matomo_ _ga _gl gad_ vero_ oly_ ck_ ml_ __s";
const TRACKING_KEYS: &str = "fbclid gclid gclsrc dclid gbraid wbraid msclkid yclid twclid ttclid igshid igsh \
                             mkt_tok li_fat_id srsltid ref ref_src si usp trk cmpid";

/// What a comparison starts with. In LaTeX it is a command.
const COMPARISON_SIGNS: [char; 9] = ['<', '>', '=', '≤', '≥', '≠', '⩽', '⩾', '\\'];

/// The most layers of percent-encoding that are taken off in search of pairs.
const MAX_LAYERS: usize = 8;

#[derive(Clone)]
pub(super) struct Pair {
    /// The key as it was typed.
    pub typed: String,
    /// The key in lower case, without spaces.
    pub name: String,
    /// Fully decoded.
    pub value: String,
    /// The punctuation that was taken off the value's end, as a sentence's.
    pub dropped: String,
}

impl Pair {
    fn is_ours(&self) -> bool {
        is_key(&self.name)
    }

    fn is_tracking(&self) -> bool {
        is_tracking_key(&self.name)
    }
}

fn is_tracking_key(name: &str) -> bool {
    TRACKING_KEYS.split(' ').any(|key| key == name)
        || TRACKING_PREFIXES.split(' ').any(|prefix| name.starts_with(prefix))
}

fn is_key(name: &str) -> bool {
    name.trim().eq_ignore_ascii_case(VERSION_KEY) || Slot::named(name).is_some()
}

/// The pairs in the link's fragment. If none of those is ours, but some in the query are, it gives those.
pub(super) fn find(link: &str) -> Vec<Pair> {
    let mut link = mend(link);
    // A link that was encoded whole shows no = until it is decoded. A browser leaves the = of a query
    // alone, so `read_pairs` does the same for each part.
    for _ in 0..MAX_LAYERS {
        if link.contains(['=', '#', '?']) {
            break;
        }
        link = mend(&decode_once(&link));
    }
    let url = UrlParts::of(&link);
    let mut pairs = read_pairs(url.fragment, 0);
    if !pairs.iter().any(Pair::is_ours) {
        let mut from_query = read_pairs(url.query, 0);
        from_query.retain(Pair::is_ours);
        if !from_query.is_empty() {
            pairs = from_query;
        }
    }
    pairs.retain(|pair| !pair.is_tracking());
    // In a link that stands in single quotes, the last one is no prime.
    if text_before(&link, "=").contains(['\'', '‘'])
        && let Some(last) = pairs.last_mut()
    {
        last.dropped = text_before(text_before(&last.dropped, "'"), "’").into();
    }
    pairs
}

/// Undoes entities and line breaks in all of a link but its texts.
fn mend(link: &str) -> String {
    // A question mark is common in a text, so after one only a name that we know counts.
    let is_pair = |separator: char, after: &str| {
        let name = text_before(after, "=");
        starts_with_pair(after) && (separator == '&' || is_key(name) || is_tracking_key(name))
    };
    unescape(&texts::protect(link, is_pair))
}

/// The parts of a URL that can hold pairs.
struct UrlParts<'a> {
    query: &'a str,
    fragment: &'a str,
}

impl<'a> UrlParts<'a> {
    /// Keys with no address before them count as a fragment.
    fn of(link: &'a str) -> Self {
        let start = text_before(link, "=");
        let has_address = ["?", "#", "%23", "://", ".htm"].iter().any(|sign| start.contains(sign));
        if !has_address {
            return Self { query: "", fragment: link };
        }
        let at_encoded_hash =
            || link.split_once("%23").filter(|(address, _)| texts::first_text(address).is_none());
        let (address, fragment) = link.split_once('#').or_else(at_encoded_hash).unwrap_or((link, ""));
        let (_path, query) = address.split_once('?').unwrap_or((address, ""));
        // Markdown repeats a link as [address](address).
        Self { query, fragment: text_before(fragment, "](http") }
    }
}

/// All of `text`, if `end` is not in it.
fn text_before<'a>(text: &'a str, end: &str) -> &'a str {
    text.split_once(end).map_or(text, |(before, _)| before)
}

/// `layer` counts the layers of encoding that have been taken off `text` so far.
fn read_pairs(text: &str, layer: usize) -> Vec<Pair> {
    let mut pairs = Vec::new();
    for part in split_into_parts(text) {
        let (key, value) = part.split_once('=').unwrap_or((part, ""));
        let key = decode(key);
        let key = trim_opening_punctuation(&key);
        if texts::is_text_key(key) {
            let typed = key.trim();
            let value = decode_once(value);
            pairs.push(Pair { typed: typed.into(), name: typed.into(), value, dropped: String::new() });
            continue;
        }
        let value = decode(value);

        if layer < MAX_LAYERS && hides_more_pairs(key, &value) {
            let decoded = mend(&decode_once(part));
            if decoded != part {
                pairs.extend(read_pairs(&decoded, layer + 1));
                continue;
            }
        }

        let typed = if part.contains('=') { key.trim() } else { trim_closing_punctuation(key) };
        // Forms write a space as +.
        let name: String =
            typed.chars().filter(|&c| !c.is_whitespace() && c != '+').map(normalize_character).collect();
        let whole = value.trim();
        let value = trim_closing_punctuation(whole);
        let dropped = whole[value.len()..].trim_start();
        if !name.is_empty() || !value.is_empty() {
            pairs.push(Pair { typed: typed.into(), name, value: value.into(), dropped: dropped.into() });
        }
    }
    pairs
}

/// Whether decoding has brought separators to light, so that this one part is really several.
fn hides_more_pairs(key: &str, value: &str) -> bool {
    if key.contains(['=', '&']) {
        return true;
    }
    let mut after_ampersands = value.split('&').skip(1);
    is_key(key) && after_ampersands.any(|rest| rest.is_empty() || starts_with_pair(rest))
}

/// Splits at each #. Formulas use &, ? and ; too, so those separate only where they are not a formula's.
fn split_into_parts(text: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    for (position, sign) in text.match_indices(['&', '#', '?', ';']) {
        let before = &text[start..position];
        let after = &text[position + 1..];
        let separates = match sign {
            "#" => true,
            "&" => !is_ampersand_in_formula(before, after),
            _ => starts_with_pair(after),
        };
        if separates {
            parts.push(before);
            start = position + 1;
        }
    }
    parts.push(&text[start..]);
    parts
}

/// Whether an & joins a formula's comparisons, or stands in LaTeX's `cases`. `before` is its pair so far.
fn is_ampersand_in_formula(before: &str, after: &str) -> bool {
    let Some((key, value)) = before.split_once('=') else { return false };
    let Some(slot) = Slot::named(trim_opening_punctuation(&decode(key))) else { return false };
    if !matches!(slot.key().kind, Kind::Formula(_) | Kind::NamedValue) {
        return false;
    }
    // The sign may be the first half of &&.
    let after = after.strip_prefix('&').unwrap_or(after);
    let next = decode(text_before(after, "&"));
    let next = trim_closing_punctuation(&next);

    let is_in_cases = value.contains("begin") && !value.contains("end") && !starts_with_pair(next);
    let follows_comparison = value.contains('&') || decode(value).contains(COMPARISON_SIGNS);
    is_in_cases || (follows_comparison && starts_with_comparison(next))
}

/// Whether a comparison comes before any = that could follow a key.
fn starts_with_comparison(text: &str) -> bool {
    let Some(position) = text.find(COMPARISON_SIGNS) else { return false };
    let (left, from_sign) = text.split_at(position);
    let is_assignment =
        from_sign.starts_with('=') && !from_sign.starts_with("==") && !left.ends_with(['!', '~']);
    // A LaTeX command may itself be the left side, as in `\pi<x`.
    let has_left_side = !left.is_empty() || from_sign.starts_with('\\');
    has_left_side && !is_assignment
}

/// Whether `text` begins with a name and =, and is not a formula's comparison such as `x==1`.
fn starts_with_pair(text: &str) -> bool {
    let Some((name, value)) = text.split_once('=') else { return false };
    let name = name.trim();
    let is_name = !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '.');
    let is_variable = matches!(name, "x" | "u" | "t");
    is_name && !is_variable && !value.starts_with('=')
}

/// Drops what a sentence puts before a link.
fn trim_opening_punctuation(key: &str) -> &str {
    key.trim_start_matches(|c: char| c.is_whitespace() || "<([{\"'`«“‘/!?*;".contains(c))
}

/// Drops what a sentence puts after a link. A bracket stays if the value itself opened it.
fn trim_closing_punctuation(mut value: &str) -> &str {
    loop {
        value = value.trim();
        let Some(last) = value.chars().next_back() else {
            return value;
        };
        let is_unopened = |open: char| value.matches(last).count() > value.matches(open).count();
        let is_punctuation = match last {
            ')' => is_unopened('('),
            ']' => is_unopened('['),
            '}' => is_unopened('{'),
            '>' => !value.starts_with('<'),
            _ => ".,;:!?\"'`»”’…。/\\".contains(last),
        };
        if !is_punctuation {
            return value;
        }
        value = &value[..value.len() - last.len_utf8()];
    }
}
