//! Where values are kept. A slot is a key together with the run that it is for, such as `scheme` or `scheme.2`,
//! or one member of a family, such as `let.c`.

use std::fmt;
use std::ops::{Index, IndexMut, RangeInclusive};

use super::family::{Name, PLACEHOLDER};
use super::key::Role;
use super::kind::{SAME, UNSET};
use super::value::Value;
use super::{Id, KEYS, Key};

/// The number of the main runs, one on each mesh, whose keys have no suffix.
pub(super) const MAIN_RUN: usize = 1;
const LAST_RUN: usize = 6;
pub(super) const FURTHER_RUNS: RangeInclusive<usize> = MAIN_RUN + 1..=LAST_RUN;
pub(super) const ALL_RUNS: RangeInclusive<usize> = MAIN_RUN..=LAST_RUN;

/// Slots are ordered as links write them: by run, and then as in the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Slot {
    pub run: usize,
    pub id: Id,
    /// For a family, which of its members. `None` stands for all of them.
    pub member: Option<Name>,
}

/// By itself, a key means its slot for the main runs.
impl From<Id> for Slot {
    fn from(id: Id) -> Self {
        Self::new(MAIN_RUN, id)
    }
}

impl PartialEq<Id> for Slot {
    fn eq(&self, id: &Id) -> bool {
        *self == Self::from(*id)
    }
}

impl Slot {
    pub fn new(run: usize, id: Id) -> Self {
        Self { run, id, member: None }
    }

    /// The slot that holds it: that of its family, if it is a member of one.
    pub fn holder(self) -> Self {
        Self::new(self.run, self.id)
    }

    /// Every slot that exists, in order, without the members of families.
    pub fn all() -> impl Iterator<Item = Self> {
        ALL_RUNS.flat_map(Self::of_run)
    }

    /// The slots that exist for one run, in order.
    pub fn of_run(run: usize) -> impl Iterator<Item = Self> {
        KEYS.iter().map(move |key| Self::new(run, key.id)).filter(|slot| slot.exists())
    }

    /// The slot that a name such as `scheme` or `scheme.2` stands for, whatever its case.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim();
        if let Some(member) = member_named(name) {
            return Some(member);
        }
        // A key's own name may have a dot, as `lesson.title` does.
        if let Some(id) = id_named(name) {
            return Some(id.into());
        }
        let (name, suffix) = name.rsplit_once('.')?;
        let slot = Self::new(suffix.parse().ok()?, id_named(name)?);
        if slot.is_further() && slot.exists() { Some(slot) } else { None }
    }

    /// A further run solves the same problem, so only its method can differ.
    pub fn exists(self) -> bool {
        self.run == MAIN_RUN || (self.is_further() && can_differ_between_runs(self.key()))
    }

    pub fn is_further(self) -> bool {
        FURTHER_RUNS.contains(&self.run)
    }

    pub fn key(self) -> &'static Key {
        self.id.key()
    }

    pub fn default_value(self) -> Value {
        if self.is_further() { Value::Same } else { self.key().default_value() }
    }

    /// Reads a trimmed text that gives the slot no value of its own. `None` for any other text.
    pub fn read_blank(self, text: &str) -> Option<Result<Value, String>> {
        if self.is_further() && text.eq_ignore_ascii_case(SAME) {
            return Some(Ok(Value::Same));
        }
        let is_blank = text.is_empty() || (self.key().is_optional() && text.eq_ignore_ascii_case(UNSET));
        is_blank.then(|| self.key().read(text))
    }

    /// A value from typed code as it is to be stored, or why it cannot be.
    pub fn check(self, value: &Value) -> Result<Value, String> {
        if *value == Value::Same && !self.is_further() {
            return Err("it is for further runs only".into());
        }
        self.key().check(value)
    }
}

pub(super) fn can_differ_between_runs(key: &Key) -> bool {
    matches!(key.role, Role::Method | Role::Preset)
}

/// The family whose members' keys start with this prefix and a dot.
pub(super) fn family_with_prefix(prefix: &str) -> Option<&'static Key> {
    KEYS.iter()
        .find(|key| key.name.strip_suffix(PLACEHOLDER).is_some_and(|own| own.eq_ignore_ascii_case(prefix)))
}

fn member_named(name: &str) -> Option<Slot> {
    let (prefix, member) = name.split_once('.')?;
    let family = family_with_prefix(prefix)?;
    Some(Slot { member: Some(Name::read(member)?), ..family.id.into() })
}

fn id_named(name: &str) -> Option<Id> {
    KEYS.iter().find(|key| key.name.eq_ignore_ascii_case(name)).map(|key| key.id)
}

impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.key().name;
        match (self.run, self.member) {
            (_, Some(member)) => write!(f, "{}.{}", name.trim_end_matches(PLACEHOLDER), member.as_str()),
            (MAIN_RUN, None) => f.write_str(name),
            (run, None) => write!(f, "{name}.{run}"),
        }
    }
}

/// A value for each slot, indexed by a [`Slot`] or an [`Id`]. Only this type knows how they are laid out.
#[derive(Clone, PartialEq)]
pub(super) struct Values(Vec<Value>);

impl Values {
    pub fn defaults() -> Self {
        let mut values = Self(vec![Value::Same; LAST_RUN * KEYS.len()]);
        for key in KEYS {
            values[key.id] = key.default_value();
        }
        values
    }

    /// Unlike an assignment by index, this also sets a member of a family.
    pub fn set(&mut self, slot: Slot, value: Value) {
        let holder = &mut self.0[Self::position(slot)];
        *holder = match slot.member {
            Some(name) => holder.with_member(name, value),
            None => value,
        };
    }

    fn position(slot: Slot) -> usize {
        (slot.run - MAIN_RUN) * KEYS.len() + slot.id as usize
    }
}

impl<S: Into<Slot>> Index<S> for Values {
    type Output = Value;

    fn index(&self, slot: S) -> &Value {
        let slot = slot.into();
        let holder = &self.0[Self::position(slot)];
        slot.member.map_or(holder, |name| holder.member(name))
    }
}

impl<S: Into<Slot>> IndexMut<S> for Values {
    fn index_mut(&mut self, slot: S) -> &mut Value {
        let slot = slot.into();
        assert!(slot.member.is_none(), "a member is set by `Values::set`");
        &mut self.0[Self::position(slot)]
    }
}
