//! Links: settings as `v=1&eq=burgers&n=400`.

mod doubts;
mod escapes;
mod pairs;
mod settle;
pub(super) mod texts;

use std::collections::BTreeMap;

use mas_formula::number::read_number;
use mas_formula::{Formula, ParseError};
use pairs::Pair;

use super::following::{FORMULA_CHOICES, with_members_in_order_of_effect};
use super::slot::Slot;
use super::warning::excerpt;
use super::{Id, Kind, Preset, Settings, Warning};

/// The version of the link format, and the key that gives it.
const VERSION: u8 = 1;
const VERSION_KEY: &str = "v";
const MAX_LINK_BYTES: usize = 8192;

/// What a link gave.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Opened {
    /// Every usable value of the link; for the other keys, the preset's value or the default.
    pub settings: Settings,
    /// What could not be used, and formulas and numbers that may not say what was meant.
    pub warnings: Vec<Warning>,
    /// The key and the text of each typed scheme that was refused for a name with no value, for the page to ask.
    #[doc(hidden)]
    pub unanswered: Vec<(String, String)>,
    /// If any of a typed system was refused, each key and text of the whole that was meant, for the page to keep.
    #[doc(hidden)]
    pub refused_system: Vec<(String, String)>,
}

/// A link that is past a limit, and was not read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Refused(String);

impl Settings {
    /// Reads a whole URL or just its keys, as typed or as mail and course systems mangle them.
    ///
    /// ```
    /// let opened = mas_core::Settings::from_link("<https://example.org/#EQ=advection&amp;cfl=0,5&n=5>.")?;
    /// assert_eq!(opened.settings.link(), "v=1&eq=transport&cfl=0.5");
    /// assert_eq!(opened.warnings[0].key, "n");
    /// # Ok::<(), mas_core::Refused>(())
    /// ```
    ///
    /// # Errors
    /// If the link is over 8 KB, or a formula in it is over 1,000 characters or 64 levels deep.
    pub fn from_link(link: &str) -> Result<Opened, Refused> {
        Self::default().overlaid(link)
    }

    /// Like [`Self::from_link`], but the keys that the link leaves out keep their values from `self`.
    /// A link that names a preset starts from the defaults.
    ///
    /// # Errors
    /// As for [`Self::from_link`].
    pub fn overlaid(&self, link: &str) -> Result<Opened, Refused> {
        if link.len() > MAX_LINK_BYTES {
            let size = link.len();
            return Err(Refused(format!(
                "The link has {size} bytes, and the limit is 8 KB ({MAX_LINK_BYTES} bytes)."
            )));
        }
        let mut warnings = Vec::new();
        let mut pairs_by_slot: BTreeMap<Slot, Vec<Pair>> = BTreeMap::new();
        for pair in pairs::find(link) {
            match Slot::named(&pair.name) {
                Some(slot) => {
                    check_formula_limits(slot, &pair.value)?;
                    pairs_by_slot.entry(slot).or_default().push(pair);
                }
                None if pair.name == VERSION_KEY => warnings.extend(version_warning(&pair)),
                // Mail trackers add this key. It earns a warning only if it may have been meant as `rhs`.
                None if pair.name == "source" && !is_source_term(&pair.value) => {}
                None => warnings.push(Warning::unknown_key(&pair.typed)),
            }
        }
        let schemes = pairs_by_slot.iter().filter(|(slot, _)| slot.key().is_typed_scheme());
        let mut unanswered: Vec<(String, String)> = schemes
            .filter_map(|(slot, pairs)| Some((slot.to_string(), pairs.last()?.value.clone())))
            .collect();
        let system_texts = pairs_by_slot.iter().filter(|(slot, _)| slot.key().is_of_typed_system());
        let system_texts: BTreeMap<Slot, String> =
            system_texts.filter_map(|(slot, pairs)| Some((*slot, pairs.last()?.value.clone()))).collect();
        let settings = settle::settle(self, pairs_by_slot, &mut warnings);
        let refused_system = refused_system(system_texts, &settings, &warnings);
        // A name that no formula uses may be waiting for the system that was refused.
        let may_be_waiting = |warning: &Warning| {
            !refused_system.is_empty()
                && Slot::named(&warning.key).is_some_and(|slot| slot.id == Id::named_values)
        };
        warnings.extend(settings.warnings().into_iter().filter(|warning| !may_be_waiting(warning)));
        unanswered.retain(|(key, text)| settings.unknown_name(key, text).is_some());
        Ok(Opened { settings, warnings, unanswered, refused_system })
    }

    /// The canonical link: `v`, then what differs from the preset or the defaults.
    pub fn link(&self) -> String {
        self.link_over(&Self::default())
    }

    /// A link that gives these settings both by itself and [overlaid](Self::overlaid) on `base`.
    pub fn link_over(&self, base: &Self) -> String {
        // What the pairs so far give to someone who starts from the defaults, and to someone who has `base`.
        let mut readers = [Self::default(), base.clone()];
        let mut pairs = BTreeMap::new();
        let of_preset = self.preset().values().map(|(slot, _)| slot);
        for slot in with_members_in_order_of_effect(self.slots().chain(base.slots()).chain(of_preset)) {
            if !self.needs_pair(slot, &readers) {
                continue;
            }
            pairs.insert(slot, write_pair(slot, &self.text_of(slot)));
            for reader in &mut readers {
                if slot == Id::preset {
                    *reader = Self::default();
                }
                reader.assign(slot, self.values[slot].clone());
            }
        }
        let mut link = format!("{VERSION_KEY}={VERSION}");
        for pair in pairs.values() {
            link.extend(["&", pair]);
        }
        link
    }

    /// Whether a link must name this slot for all of `readers` to end with these settings.
    fn needs_pair(&self, slot: Slot, readers: &[Self]) -> bool {
        if slot == Id::preset && self.preset() != Preset::None {
            return true;
        }
        // A formula implies its choice. But it does not displace a system, which a preset may have chosen.
        let has_formula =
            FORMULA_CHOICES.iter().any(|pair| slot == pair.choice && self.formula(pair.formula).is_some());
        if has_formula && !readers.iter().any(|reader| reader.equation().is_system()) {
            return false;
        }
        readers.iter().any(|reader| reader.values[slot] != self.values[slot])
    }
}

/// One `key=value` of a link.
pub(super) fn write_pair(slot: Slot, value: &str) -> String {
    match slot.key().kind {
        Kind::Text => format!("{slot}={}", escapes::encode_text(value)),
        _ => format!("{slot}={}", escapes::encode(value)),
    }
}

/// What the link gave for a typed system, if a warning refuses any of it. Where the example stands in for the system,
/// an empty text takes away each of its formulas that the link did not give.
fn refused_system(
    mut texts: BTreeMap<Slot, String>,
    settings: &Settings,
    warnings: &[Warning],
) -> Vec<(String, String)> {
    let refusals = warnings.iter().filter(|warning| warning.changes_problem);
    let refused: Vec<Slot> = refusals
        .filter_map(|warning| Slot::named(&warning.key))
        .filter(|slot| texts.contains_key(slot))
        .collect();
    if refused.is_empty() || !settings.is_typed_system() {
        return Vec::new();
    }
    if refused.contains(&Id::variable_names.into()) {
        for slot in settings.slots().filter(|slot| slot.key().is_of_typed_system()) {
            texts.entry(slot).or_default();
        }
    }
    texts.into_iter().map(|(slot, text)| (slot.to_string(), text)).collect()
}

fn check_formula_limits(slot: Slot, text: &str) -> Result<(), Refused> {
    let key = slot.key();
    if let Kind::Formula(_) = key.kind
        && let Err(ParseError::PastLimit(cause)) = Formula::read(text, key.notation, &[])
    {
        return Err(Refused(format!("The link's formula {slot} is refused: {cause}.")));
    }
    Ok(())
}

fn version_warning(pair: &Pair) -> Option<Warning> {
    let key = &pair.typed;
    let given = excerpt(&pair.value);
    let message = match read_number(&pair.value, None) {
        Ok(version) if version == f64::from(VERSION) => return None,
        Ok(version) if version > f64::from(VERSION) => format!(
            "{key} = “{given}” is a newer link format than this copy of MAS Lab knows. \
             It is read as format {VERSION}, so some settings may be missing."
        ),
        _ => format!("{key} = “{given}” is not a link format. Allowed: {VERSION}. Using {VERSION}."),
    };
    Some(Warning::new(key, message))
}

/// Whether `text` looks like a source term, and not like a tracker's word.
fn is_source_term(text: &str) -> bool {
    let is_word = text.len() > 1 && text.chars().all(char::is_alphabetic);
    if !is_word {
        return Formula::read(text, Id::source_formula.key().notation, &[]).is_ok();
    }
    // Words such as “text” are products of the variables, and so are some with q or s, which stand for u. So a
    // word counts only if it is a formula in u itself, such as “sinu”.
    Formula::parse(text, &["u"]).is_ok_and(|formula| formula.text.eq_ignore_ascii_case(text))
}
