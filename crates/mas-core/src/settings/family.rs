//! Families of keys, such as `let.c` and `let.k`. The table has one entry for a family, named `let.NAME`, and its
//! slot holds all the members.

use std::collections::BTreeMap;
use std::sync::Arc;

use mas_formula::normalize_name;

use super::value::{FromValue, Input, Value};

/// What ends a family's name in the table.
pub(super) const PLACEHOLDER: &str = ".NAME";

pub(super) const MAX_MEMBERS: usize = 24;
const MAX_NAME_LENGTH: usize = 16;

/// How a member may be named, for messages.
pub(super) const NAME_RULE: &str =
    "a name starts with a letter, and has at most 16 letters, digits or underscores";

/// A member's name, in lower case. It is padded with zeros to a fixed size, so that a slot can be copied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Name([u8; MAX_NAME_LENGTH]);

impl Name {
    /// A Greek letter is spelled out, as it is in a formula.
    pub fn read(typed: &str) -> Option<Self> {
        let name = normalize_name(typed)?;
        let mut bytes = [0; MAX_NAME_LENGTH];
        bytes.get_mut(..name.len())?.copy_from_slice(name.as_bytes());
        Some(Self(bytes))
    }

    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.0).expect("a name is ASCII").trim_end_matches('\0')
    }
}

impl Value {
    /// The members of a family. Any other value has none.
    pub fn members(&self) -> impl Iterator<Item = (&Name, &Value)> {
        let members = if let Self::Family(members) = self { Some(members.iter()) } else { None };
        members.into_iter().flatten()
    }

    pub fn member(&self, name: Name) -> &Value {
        match self {
            Self::Family(members) => members.get(&name).unwrap_or(&Self::Unset),
            _ => &Self::Unset,
        }
    }

    /// This family with one member set or unset. With no members it is itself unset.
    pub fn with_member(&self, name: Name, value: Value) -> Self {
        let mut members: BTreeMap<_, _> =
            self.members().map(|(name, value)| (*name, value.clone())).collect();
        members.insert(name, value);
        members.retain(|_, value| *value != Self::Unset);
        if members.is_empty() { Self::Unset } else { Self::Family(Arc::new(members)) }
    }
}

/// A family's getter and setter deal in the text of each member, by its name.
impl FromValue for BTreeMap<String, String> {
    fn from_value(family: &Value) -> Self {
        let text = |value: &Value| Option::<String>::from_value(value).unwrap_or_default();
        family.members().map(|(name, value)| (name.as_str().into(), text(value))).collect()
    }
}

impl From<BTreeMap<String, String>> for Input {
    fn from(members: BTreeMap<String, String>) -> Self {
        Self::Members(members)
    }
}
