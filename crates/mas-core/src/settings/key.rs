//! What a key is, and how its values are read and written.

use mas_formula::number::write_number;
use mas_formula::{Formula, listed};

use super::{Numbers, Settings, Value, Zoom};
use crate::choice::Choice;

/// The value of an optional key that is not set.
const UNSET: &str = "none";

/// The value of a further run's key that follows the main runs.
pub(super) const SAME: &str = "same";

/// One line of the settings table.
#[derive(Debug)]
#[non_exhaustive]
pub struct Key {
    /// How a link writes it.
    pub name: &'static str,
    /// How a control shows it.
    pub label: &'static str,
    /// What it means, in a sentence or two.
    pub help: &'static str,
    /// The default, as a link writes it. A key whose default is `none` may be left unset.
    pub default: &'static str,
    /// The values that it takes.
    pub kind: Kind,
    /// The heading that its control goes under; empty if it has no control of the usual sort.
    #[doc(hidden)]
    pub group: &'static str,
    /// Whether it changes only what is shown, and no number of a run.
    pub is_view: bool,
    /// For a choice, how many of its first values are the paper's. For any other key, `Some` if only its
    /// default is. `None` if the paper leaves it open.
    #[doc(hidden)]
    pub papers_values: Option<usize>,
    pub(super) role: Role,
    pub(super) is_scalar_only: bool,
    /// A formula's variables, a character each.
    pub(super) variables: &'static str,
    /// What courses and codes call it, separated by spaces. These only lead to a hint.
    pub(super) other_names: &'static str,
    matters: fn(&Settings) -> bool,
}

/// What a key has its say in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    Preset,
    Problem,
    Method,
    View,
}

/// The values that a key takes.
#[derive(Debug)]
#[non_exhaustive]
pub enum Kind {
    /// One of these names.
    Choice(&'static [Choice]),
    /// A number in a range.
    Number(Numbers),
    /// A part of a chart: see [`Zoom`].
    Zoom,
    /// A formula in this variable, and for a source in x and t too.
    Formula(char),
}

impl Key {
    pub(super) const fn new(
        name: &'static str,
        label: &'static str,
        kind: Kind,
        default: &'static str,
    ) -> Self {
        Self {
            name,
            label,
            help: "",
            default,
            kind,
            group: "",
            is_view: false,
            papers_values: None,
            role: Role::Method,
            is_scalar_only: false,
            variables: "",
            other_names: "",
            matters: |_| true,
        }
    }

    pub(super) const fn choice(
        name: &'static str,
        label: &'static str,
        of: &'static [Choice],
        default: &'static str,
    ) -> Self {
        Self::new(name, label, Kind::Choice(of), default)
    }

    pub(super) const fn number(
        name: &'static str,
        label: &'static str,
        of: Numbers,
        default: &'static str,
    ) -> Self {
        Self::new(name, label, Kind::Number(of), default)
    }

    pub(super) const fn formula(name: &'static str, label: &'static str, variables: &'static str) -> Self {
        Self { variables, ..Self::new(name, label, Kind::Formula(variables.as_bytes()[0] as char), UNSET) }
    }

    pub(super) const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub(super) const fn group(self, group: &'static str) -> Self {
        Self { group, ..self }
    }

    pub(super) const fn role(self, role: Role) -> Self {
        Self { role, is_view: matches!(role, Role::View), ..self }
    }

    pub(super) const fn also(self, other_names: &'static str) -> Self {
        Self { other_names, ..self }
    }

    pub(super) fn poses_problem(&self) -> bool {
        matches!(self.role, Role::Problem | Role::Preset)
    }

    pub(super) const fn scalar_only(self) -> Self {
        Self { is_scalar_only: true, ..self }
    }

    pub(super) const fn papers(self, values: usize) -> Self {
        Self { papers_values: Some(values), ..self }
    }

    pub(super) const fn when(self, matters: fn(&Settings) -> bool) -> Self {
        Self { matters, ..self }
    }

    /// Whether this key has any effect, given the others.
    pub fn matters(&self, settings: &Settings) -> bool {
        (self.matters)(settings) && !(self.is_scalar_only && settings.equation().is_system())
    }

    /// Whether the equation in these settings can take the choice of this name.
    #[doc(hidden)]
    pub fn offers(&self, choice: &str, settings: &Settings) -> bool {
        !matches!(self.name, "scheme" | "bc") || settings.clone().with(self.name, choice).is_ok()
    }

    /// The allowed values, in words.
    pub fn allowed(&self) -> String {
        let values = match &self.kind {
            Kind::Choice(choices) => {
                return choices.iter().map(|choice| choice.name).collect::<Vec<_>>().join(", ");
            }
            Kind::Number(numbers) => numbers.describe(),
            Kind::Zoom => "from:to, left:right:bottom:top, top".into(),
            Kind::Formula(_) => format!("a formula in {}", listed(self.variables)),
        };
        if self.default == UNSET { format!("{values}, or {UNSET}") } else { values }
    }

    /// The value that `text` names, or why it names none.
    pub(crate) fn read(&self, text: &str) -> Result<Value, String> {
        let text = text.trim();
        if self.default == UNSET && (text.is_empty() || text.eq_ignore_ascii_case(UNSET)) {
            return Ok(if let Kind::Choice(_) = self.kind { Value::Choice(0) } else { Value::Unset });
        }
        match &self.kind {
            _ if text.is_empty() => Err("it has no value".into()),
            Kind::Choice(choices) => {
                let found = choices.iter().position(|choice| choice.is_spelled(text));
                found.map(Value::Choice).ok_or_else(|| "there is no such choice".into())
            }
            Kind::Number(numbers) => numbers.read(text).map(Value::Number),
            Kind::Zoom => Zoom::read(text).map(Value::Zoom),
            Kind::Formula(_) => {
                let formula = Formula::parse(text, self.variables).map_err(|fault| fault.to_string())?;
                Ok(Value::Formula(formula.into()))
            }
        }
    }

    pub(crate) fn write(&self, value: &Value) -> String {
        match (value, &self.kind) {
            (Value::Choice(index), Kind::Choice(choices)) => choices[*index].name.into(),
            (Value::Number(number), _) => write_number(*number),
            (Value::Zoom(zoom), _) => zoom.to_string(),
            (Value::Formula(formula), _) => formula.text.clone(),
            (Value::Same, _) => SAME.into(),
            _ => UNSET.into(),
        }
    }
}
