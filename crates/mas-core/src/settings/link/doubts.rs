//! Warnings about a value that is used, but whose text in the link may have meant another.

use mas_formula::number::{parse_float, write_number};

use super::pairs::Pair;
use crate::settings::Warning;
use crate::settings::reading::number_warnings;
use crate::settings::value::Value;
use crate::settings::warning::excerpt;

/// The punctuation that has a meaning at the end of a formula too, with how to write that meaning.
const MEANINGFUL_ENDINGS: [(&[&str], &str); 4] = [
    (&["!"], "There are no factorials: write 6 for 3!"),
    (&["'", "’"], "There is no sign for a derivative: write the derivative out."),
    (&["...", "…"], "If terms or digits were to follow, write them out."),
    (&["/", "\\"], "If more was to follow, the link may have been cut short."),
];

/// What only the link's own text shows. The settings themselves know the doubts about a formula.
pub(super) fn about(pair: &Pair, value: &Value) -> Vec<Warning> {
    match value {
        Value::Formula(formula) => Vec::from_iter(dropped_ending(pair, &formula.typeset().to_string())),
        // After a plain number, punctuation is surely the sentence's.
        Value::Number(number) if parse_float(&pair.value).is_none() => {
            let mut warnings = number_warnings(&pair.typed, &pair.value, *number);
            warnings.extend(dropped_ending(pair, &write_number(*number)));
            warnings
        }
        _ => Vec::new(),
    }
}

fn dropped_ending(pair: &Pair, reading: &str) -> Option<Warning> {
    let Pair { typed, value, dropped, .. } = pair;
    let (sign, advice) = MEANINGFUL_ENDINGS.iter().find_map(|(signs, advice)| {
        let sign = signs.iter().find(|&sign| dropped.starts_with(sign))?;
        Some((sign, advice))
    })?;
    let given = excerpt(&format!("{value}{sign}"));
    let reading = excerpt(reading);
    let message = format!(
        "{typed} = “{given}” is read as {reading}. In a link, a last “{sign}” is taken for punctuation. {advice}"
    );
    Some(Warning::new(typed, message))
}
