//! Links: settings as `v=1&eq=burgers&n=400`.

mod escapes;
mod pairs;
mod settle;

use pairs::Pair;

use mas_formula::number::read_number;
use mas_formula::{Fault, Formula};

use super::{Id, Kind, Preset, Settings, Slot, TWINS, Value, Warning, excerpt, in_order_of_effect};

const VERSION: u8 = 1;
const LONGEST_LINK: usize = 8192;

/// What a link gave.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Opened {
    /// Every usable value of the link; for the other keys, the preset's value or the default.
    pub settings: Settings,
    /// What could not be used, and formulas that may not say what was meant.
    pub warnings: Vec<Warning>,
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
        if link.len() > LONGEST_LINK {
            let size = link.len();
            return Err(Refused(format!(
                "The link has {size} bytes, and the limit is 8 KB ({LONGEST_LINK} bytes)."
            )));
        }
        let mut warnings = Vec::new();
        let mut given: Vec<Vec<Pair>> = Slot::all().map(|_| Vec::new()).collect();
        for pair in pairs::find(link) {
            match Slot::named(&pair.name) {
                Some(slot) => given[slot.index()].push(within_limits(slot, pair)?),
                None if pair.name == "v" => warnings.extend(check_version(&pair)),
                None if pair.name == "source" => warnings.extend(check_source(&pair)),
                None => warnings.push(Warning::unknown_key(&pair.typed)),
            }
        }
        let settings = self.settled(given, &mut warnings);
        warnings.extend(settings.doubts());
        Ok(Opened { settings, warnings })
    }

    /// The canonical link: `v`, then what differs from the preset or the defaults.
    pub fn link(&self) -> String {
        self.link_over(&Self::default())
    }

    /// A link that gives these settings both by itself and [overlaid](Self::overlaid) on `base`.
    pub fn link_over(&self, base: &Self) -> String {
        let mut readers = [Self::default(), base.clone()];
        let mut pairs: Vec<String> = Slot::all().map(|_| String::new()).collect();
        for slot in in_order_of_effect() {
            let (value, is_preset) = (&self.values[slot], slot == Id::preset);
            let is_needed = readers.iter().any(|reader| reader.values[slot] != *value);
            let is_implied =
                TWINS.iter().any(|twins| slot == twins.choice && self.values[twins.formula] != Value::Unset);
            // A flux does not take the place of a system, which a preset may have chosen.
            let is_implied = is_implied && !readers.iter().any(|reader| reader.equation().is_system());
            if is_implied || !(is_needed || (is_preset && self.preset() != Preset::None)) {
                continue;
            }
            pairs[slot.index()] = format!("&{slot}={}", escapes::encode(&slot.key().write(value)));
            for reader in &mut readers {
                if is_preset {
                    *reader = Self::default();
                }
                let _ = reader.put(slot, value.clone());
            }
        }
        format!("v={VERSION}{}", pairs.concat())
    }
}

fn within_limits(slot: Slot, pair: Pair) -> Result<Pair, Refused> {
    if let Kind::Formula(_) = slot.key().kind
        && let Err(Fault::PastLimit(cause)) = Formula::parse(&pair.value, slot.key().variables)
    {
        return Err(Refused(format!("The link's formula {} is refused: {cause}.", slot.key().name)));
    }
    Ok(pair)
}

fn check_version(pair: &Pair) -> Option<Warning> {
    let (key, given) = (&pair.typed, excerpt(&pair.value));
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

/// Mail trackers add this key, so it gets a warning only where it looks like a term of the equation.
fn check_source(pair: &Pair) -> Option<Warning> {
    // Some words, such as “text”, are products of the variables.
    let is_word = pair.value.len() > 1 && pair.value.chars().all(char::is_alphabetic);
    let formula = Formula::parse(&pair.value, if is_word { "u" } else { "uxt" }).ok()?;
    (!is_word || formula.text.eq_ignore_ascii_case(&pair.value)).then(|| Warning::unknown_key(&pair.typed))
}
