//! The settings table and a set of values, as the controls and `solve` need them.

use mas_core::Settings;
use mas_core::settings::{KEYS, Key, Kind};

use crate::{Data, record};

pub fn key_table() -> Data {
    Data::list(KEYS.iter().map(describe))
}

fn describe(key: &Key) -> Data {
    let (choices, slider) = match &key.kind {
        Kind::Choice(choices) => (
            Some(Data::list(choices.iter().map(|choice| record! { name: choice.name, label: choice.label }))),
            None,
        ),
        Kind::Number(numbers) => {
            let (from, to) = numbers.slider;
            (
                None,
                Some(record! { from: from, to: to, logarithmic: numbers.logarithmic, whole: numbers.whole }),
            )
        }
        _ => (None, None),
    };
    record! { name: key.name, label: key.label, help: key.help, group: key.group, choices: choices, slider: slider }
}

/// A record with an entry for every key.
pub(crate) fn by_key(entry: &dyn Fn(&Key) -> Data) -> Data {
    Data::Record(KEYS.iter().map(|key| (key.name, entry(key))).collect())
}

/// Each key's value: numbers as numbers, and null where a key is not set.
pub(crate) fn typed_values(settings: &Settings) -> Data {
    by_key(&|key| {
        let text = settings.text(key.name).filter(|text| key.default != "none" || text != "none");
        match key.kind {
            Kind::Number(_) => text.and_then(|text| text.parse::<f64>().ok()).into(),
            _ => text.into(),
        }
    })
}
