//! Finds the key-value pairs in a link, whatever happened to it on the way.

use mas_formula::number::plain_character;

use super::escapes::{decode, decode_once, unescape};
use crate::settings::{Kind, Slot};

/// Keys that mail, social and analytics systems add.
const TRACKING_PREFIXES: &str = "utm_ mc_ _hs hsa_ pk_ mtm_ matomo_ _ga _gl gad_ vero_ oly_ ck_ ml_ __s";
const TRACKING_KEYS: &str = "fbclid gclid gclsrc dclid gbraid wbraid msclkid yclid twclid ttclid igshid igsh \
                             mkt_tok li_fat_id srsltid ref ref_src si usp trk cmpid";

/// What a comparison starts with. In LaTeX it is a command.
const COMPARING: [char; 9] = ['<', '>', '=', '≤', '≥', '≠', '⩽', '⩾', '\\'];

#[derive(Clone)]
pub(super) struct Pair {
    /// The key as it was typed.
    pub typed: String,
    /// The key in lower case, without spaces.
    pub name: String,
    pub value: String,
}

impl Pair {
    fn is_ours(&self) -> bool {
        is_key(&self.name)
    }

    fn is_tracking(&self) -> bool {
        TRACKING_KEYS.split(' ').any(|key| key == self.name)
            || TRACKING_PREFIXES.split(' ').any(|prefix| self.name.starts_with(prefix))
    }
}

fn is_key(name: &str) -> bool {
    name.trim().eq_ignore_ascii_case("v") || Slot::named(name).is_some()
}

/// The fragment's pairs; or, if none of those is ours, with the query's pairs that are.
pub(super) fn find(link: &str) -> Vec<Pair> {
    let mut link = unescape(link);
    // A link that was encoded whole shows no = until it is decoded. A browser leaves the = of a query
    // alone, so `split` does the same for each part.
    for _ in 0..8 {
        if !link.contains(['=', '#', '?']) {
            link = unescape(&decode_once(&link));
        }
    }
    let (query, fragment) = query_and_fragment(&link);
    let mut pairs = split(fragment, 0);
    if !pairs.iter().any(Pair::is_ours) {
        let from_query: Vec<Pair> = split(query, 0).into_iter().filter(Pair::is_ours).collect();
        if !from_query.is_empty() {
            pairs = from_query;
        }
    }
    pairs.retain(|pair| !pair.is_tracking());
    pairs
}

/// Bare keys count as a fragment.
fn query_and_fragment(link: &str) -> (&str, &str) {
    let head = link.split('=').next().unwrap_or("");
    let is_address = head.contains(['?', '#']) || head.contains("://") || head.contains(".htm");
    if !is_address && !head.contains("%23") {
        return ("", link);
    }
    let (address, fragment) = link.split_once('#').or_else(|| link.split_once("%23")).unwrap_or((link, ""));
    // Markdown repeats a link as [address](address).
    let fragment = fragment.split_once("](http").map_or(fragment, |(first, _)| first);
    (address.split_once('?').map_or("", |(_, query)| query), fragment)
}

fn split(text: &str, depth: usize) -> Vec<Pair> {
    let mut pairs = Vec::new();
    for part in separate(text) {
        let (key, value) = part.split_once('=').unwrap_or((part, ""));
        let (typed, value) = (decode(key), decode(value));
        let typed = without_opening_punctuation(&typed);
        let hides_pairs = typed.contains(['=', '&'])
            || (is_key(typed) && value.split('&').skip(1).any(|rest| rest.is_empty() || starts_pair(rest)));
        let decoded = unescape(&decode_once(part));
        if hides_pairs && decoded != part && depth < 8 {
            pairs.extend(split(&decoded, depth + 1));
            continue;
        }
        let typed = if part.contains('=') { typed.trim() } else { without_closing_punctuation(typed) };
        let name: String =
            typed.chars().filter(|&c| !c.is_whitespace() && c != '+').map(plain_character).collect();
        let value = without_closing_punctuation(&value);
        if !name.is_empty() || !value.is_empty() {
            pairs.push(Pair { typed: typed.into(), name, value: value.into() });
        }
    }
    pairs
}

/// Splits at #, at & unless it is a formula's, and at ? or ; where a pair follows: formulas use those as well.
fn separate(text: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    for (place, separator) in text.match_indices(['&', '#', '?', ';']) {
        let (before, after) = (&text[start..place], &text[place + 1..]);
        let separates = match separator {
            "&" => !continues_formula(before, after),
            _ => separator == "#" || starts_pair(after),
        };
        if separates {
            parts.push(before);
            start = place + 1;
        }
    }
    parts.push(&text[start..]);
    parts
}

/// Whether an & after this much of a pair stands between a formula's comparisons, or in LaTeX's cases.
fn continues_formula(pair: &str, after: &str) -> bool {
    let Some((key, value)) = pair.split_once('=') else { return false };
    let key = Slot::named(without_opening_punctuation(&decode(key)));
    if !key.is_some_and(|slot| matches!(slot.key().kind, Kind::Formula(_))) {
        return false;
    }
    let next = decode(after.strip_prefix('&').unwrap_or(after).split('&').next().unwrap_or(""));
    let next = without_closing_punctuation(&next);
    let is_in_cases = value.contains("begin") && !value.contains("end") && !starts_pair(next);
    // A comparison must come before any = that could follow a key.
    let compares_first = next.find(COMPARING).is_some_and(|place| {
        let (before, sign) = next.split_at(place);
        let is_lone = sign.starts_with('=') && !sign.starts_with("==") && !before.ends_with(['!', '~']);
        !is_lone && (place > 0 || sign.starts_with('\\'))
    });
    is_in_cases || (compares_first && (value.contains('&') || decode(value).contains(COMPARING)))
}

/// Whether `text` begins with a name and =, and is not a formula's comparison such as `x==1`.
fn starts_pair(text: &str) -> bool {
    text.split_once('=').is_some_and(|(name, value)| {
        let name = name.trim();
        let is_name = !name.is_empty()
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_.".contains(&byte));
        is_name && !matches!(name, "x" | "u" | "t") && !value.starts_with('=')
    })
}

fn without_opening_punctuation(key: &str) -> &str {
    key.trim_start_matches(|c: char| c.is_whitespace() || "<([{\"'`«“‘/!?*;".contains(c))
}

/// Drops what a sentence puts after a link. A bracket stays if the value itself opened it.
fn without_closing_punctuation(mut value: &str) -> &str {
    loop {
        value = value.trim();
        let Some(last) = value.chars().next_back() else {
            return value;
        };
        let unopened = |open: char| value.matches(last).count() > value.matches(open).count();
        let is_foreign = match last {
            ')' => unopened('('),
            ']' => unopened('['),
            '}' => unopened('{'),
            '>' => !value.starts_with('<'),
            _ => ".,;:!?\"'`»”’…。/\\".contains(last),
        };
        if !is_foreign {
            return value;
        }
        value = &value[..value.len() - last.len_utf8()];
    }
}
