//! Keeps an author's own words out of the mending that the rest of a link gets.

use super::escapes::{decode_once, encode_text, unescape};
use crate::settings::slot::Slot;
use crate::settings::{Id, Kind, Settings};

/// What the texts may take of a link's 8 KB. The rest is for the address and the other keys.
const MAX_TEXT_BYTES: usize = 7000;

/// The keys that share that room, the likeliest to be too long first.
pub(in crate::settings) const TEXT_KEYS: &[Id] =
    &[Id::lesson_text, Id::lesson_answer, Id::lesson_question, Id::lesson_title];

/// What a sentence or Markdown puts before a link, and what then ends the link.
const WRAPPERS: [(char, &str); 6] =
    [('<', ">"), ('(', ")"), ('[', "]("), ('[', "]"), ('"', "\""), ('\'', "'")];

pub(in crate::settings) fn check_room(settings: &Settings) -> Result<(), String> {
    let bytes: usize = TEXT_KEYS.iter().map(|&id| encode_text(&settings.text_of(id.into())).len()).sum();
    if bytes <= MAX_TEXT_BYTES {
        return Ok(());
    }
    Err(format!(
        "the lesson is too long for a link. It would take {bytes} characters there, and {MAX_TEXT_BYTES} fit"
    ))
}

pub(super) fn is_text_key(name: &str) -> bool {
    Slot::named(name).is_some_and(|slot| matches!(slot.key().kind, Kind::Text))
}

/// The link with each text percent-encoded in full, so that no part of it looks like a separator or an entity.
/// `is_pair` tells whether what follows a separator is the link's next pair.
pub(super) fn protect(link: &str, is_pair: fn(char, &str) -> bool) -> String {
    let closers = WRAPPERS.iter().filter(|(opener, _)| link.trim_start().starts_with(*opener));
    let link_end = closers.filter_map(|(_, closer)| link.rfind(closer)).next().unwrap_or(0);

    let mut protected = String::new();
    let mut done = 0;
    while let Some(offset) = first_text(&link[done..]) {
        let start = done + offset;
        let rest = if start <= link_end { &link[start..link_end] } else { &link[start..] };
        let text = &rest[..text_length(rest, is_pair)];
        protected += &link[done..start];
        protected += &encode_text(&decode_once(text));
        done = start + text.len();
        // What closes the link would be taken for the text's last characters.
        if done == link_end {
            return protected;
        }
    }
    protected + &link[done..]
}

/// Where the value of the first text key starts.
pub(super) fn first_text(link: &str) -> Option<usize> {
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '.';
    link.match_indices('=').map(|(position, _)| position).find_map(|position| {
        let before = link[..position].trim_end();
        let name = &before[before.trim_end_matches(is_in_name).len()..];
        is_text_key(name).then_some(position + 1)
    })
}

/// A text that was typed into a link may hold &, ? and #. It ends only where another pair starts.
fn text_length(rest: &str, is_pair: fn(char, &str) -> bool) -> usize {
    let ends_text = |&position: &usize| {
        let up_to_value = rest[position..].split_inclusive('=').next().unwrap_or_default();
        // The separator may have become an entity on the way.
        let plain = unescape(up_to_value);
        let Some(separator) = plain.chars().next().filter(|c| matches!(c, '&' | '#' | '?')) else {
            return false;
        };
        let after = plain[1..].trim_start_matches('&');
        (separator == '&' && after.is_empty()) || is_pair(separator, after)
    };
    let separators = rest.match_indices(['&', '#', '?', '\\']);
    separators.map(|(position, _)| position).find(ends_text).unwrap_or(rest.len())
}
