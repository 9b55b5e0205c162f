//! What a key is, and the builders with which the table describes one.

use std::ops::RangeInclusive;

use mas_formula::Notation;

use super::family::PLACEHOLDER;
use super::kind::UNSET;
use super::slot::Slot;
use super::system::SYSTEM_KEYS;
use super::value::Input;
use super::{Id, Items, Kind, List, Numbers, Settings};
use crate::choice::Choice;

/// One entry of the settings table.
#[derive(Debug)]
#[non_exhaustive]
pub struct Key {
    /// How a link writes it.
    pub name: &'static str,
    /// How a control shows it.
    pub label: &'static str,
    /// What it means, in a sentence or two.
    pub help: &'static str,
    /// What the reference of the keys adds to the help. Only this may name other keys.
    #[doc(hidden)]
    pub link_note: &'static str,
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
    /// How our own code names it.
    #[doc(hidden)]
    pub id: Id,
    pub(super) role: Role,
    pub(super) is_scalar_only: bool,
    /// How a formula is written, and in which variables.
    pub(super) notation: Notation<'static>,
    /// What courses and codes call it. A link cannot use these names, but they lead to a hint.
    pub(super) other_names: &'static [&'static str],
    matters: fn(&Settings) -> bool,
}

/// What a key affects.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    /// Other keys.
    Preset,
    /// The problem, which all runs share.
    Problem,
    /// How a run solves it. Each further run may have its own value.
    Method,
    /// Only what the page shows.
    View,
}

impl Key {
    /// The key that a name such as `scheme` or `scheme.2` stands for.
    #[doc(hidden)]
    pub fn named(name: &str) -> Option<&'static Self> {
        Slot::named(name).map(Slot::key)
    }

    /// Whether this key has any effect, given the others.
    pub fn matters(&self, settings: &Settings) -> bool {
        let suits_equation = !(self.is_scalar_only && settings.equation().is_system());
        suits_equation && (self.matters)(settings)
    }

    /// Whether the equation in these settings can take the choice of this name.
    #[doc(hidden)]
    pub fn offers(&self, choice: &str, settings: &Settings) -> bool {
        let depends_on_equation = matches!(self.id, Id::scheme | Id::ends);
        !depends_on_equation || settings.checked_change(self.id.into(), &Input::Text(choice.into())).is_ok()
    }

    /// Whether it says how a run solves the problem, so that a further run may have its own value.
    #[doc(hidden)]
    pub fn is_of_method(&self) -> bool {
        self.role == Role::Method
    }

    /// Whether it is part of the problem, which all runs share.
    #[doc(hidden)]
    pub fn is_of_problem(&self) -> bool {
        self.role == Role::Problem
    }

    /// Whether it is part of the problem, or is measured in the problem's x or t.
    #[doc(hidden)]
    pub fn goes_with_problem(&self) -> bool {
        self.is_of_problem() || matches!(self.id, Id::fixed_step | Id::zoom | Id::time_zoom)
    }

    /// Whether it stands for a family of keys, as `let.NAME` does for `let.c` and `let.k`.
    pub fn is_family(&self) -> bool {
        self.name.ends_with(PLACEHOLDER)
    }

    /// Whether it names the variables of a typed system, or has a formula for each of them.
    #[doc(hidden)]
    pub fn is_of_typed_system(&self) -> bool {
        SYSTEM_KEYS.contains(&self.id)
    }

    /// Whether it takes a numerical flux or a stencil.
    #[doc(hidden)]
    pub fn is_typed_scheme(&self) -> bool {
        matches!(self.notation, Notation::NumericalFlux | Notation::Stencil)
    }

    pub(super) fn poses_problem(&self) -> bool {
        matches!(self.role, Role::Problem | Role::Preset)
    }
}

// The table's builders. Unless they say otherwise, a key belongs to the method, is unset by default, always
// matters, and has no control.
impl Key {
    const fn new(name: &'static str, label: &'static str, kind: Kind) -> Self {
        Self {
            name,
            label,
            kind,
            default: UNSET,
            link_note: "",
            group: "",
            is_view: false,
            papers_values: None,
            role: Role::Method,
            is_scalar_only: false,
            notation: Notation::Function(&[]),
            other_names: &[],
            matters: |_| true,
            // `declared_as` fills these in.
            id: Id::preset,
            help: "",
        }
    }

    pub(super) const fn choice(name: &'static str, label: &'static str, choices: &'static [Choice]) -> Self {
        Self::new(name, label, Kind::Choice(choices))
    }

    pub(super) const fn number(name: &'static str, label: &'static str, range: Numbers) -> Self {
        Self::new(name, label, Kind::Number(range))
    }

    pub(super) const fn list(
        name: &'static str,
        label: &'static str,
        items: Items,
        length: RangeInclusive<usize>,
    ) -> Self {
        Self::new(name, label, Kind::List(List { items, length }))
    }

    pub(super) const fn text(name: &'static str, label: &'static str) -> Self {
        Self::new(name, label, Kind::Text).by_default("")
    }

    pub(super) const fn named_value(name: &'static str, label: &'static str) -> Self {
        Self::new(name, label, Kind::NamedValue)
    }

    pub(super) const fn zoom(name: &'static str, label: &'static str) -> Self {
        Self::new(name, label, Kind::Zoom)
    }

    pub(super) const fn formula(
        name: &'static str,
        label: &'static str,
        variables: &'static [&'static str],
    ) -> Self {
        let first_letter = variables[0].as_bytes()[0] as char;
        Self {
            notation: Notation::Function(variables),
            ..Self::new(name, label, Kind::Formula(first_letter))
        }
    }

    /// A family with a formula for each variable of a typed system. With [`Notation::System`], that formula may use
    /// those variables, which come before the ones that are listed.
    pub(super) const fn of_each_variable(
        name: &'static str,
        label: &'static str,
        notation: Notation<'static>,
    ) -> Self {
        let first_letter = notation.variables()[0].as_bytes()[0] as char;
        let key = Self { notation, ..Self::new(name, label, Kind::Formula(first_letter)) };
        key.role(Role::Problem).matters_if(Settings::is_typed_system)
    }

    /// A flux or a typed scheme, which is a formula in values of u.
    pub(super) const fn in_notation(
        name: &'static str,
        label: &'static str,
        notation: Notation<'static>,
    ) -> Self {
        Self { notation, ..Self::new(name, label, Kind::Formula('u')) }
    }

    pub(super) const fn declared_as(self, id: Id, help: &'static str) -> Self {
        Self { id, help, ..self }
    }

    /// The default must be written as a link writes it.
    pub(super) const fn by_default(self, default: &'static str) -> Self {
        Self { default, ..self }
    }

    pub(super) const fn in_links(self, link_note: &'static str) -> Self {
        Self { link_note, ..self }
    }

    pub(super) const fn group(self, group: &'static str) -> Self {
        Self { group, ..self }
    }

    pub(super) const fn role(self, role: Role) -> Self {
        Self { role, is_view: matches!(role, Role::View), ..self }
    }

    pub(super) const fn other_names(self, other_names: &'static [&'static str]) -> Self {
        Self { other_names, ..self }
    }

    pub(super) const fn scalar_only(self) -> Self {
        Self { is_scalar_only: true, ..self }
    }

    /// The first `count` choices are in the paper, and the others go beyond it.
    pub(super) const fn choices_in_paper(self, count: usize) -> Self {
        Self { papers_values: Some(count), ..self }
    }

    /// Any value but the default goes beyond the paper.
    pub(super) const fn only_default_in_paper(self) -> Self {
        Self { papers_values: Some(1), ..self }
    }

    pub(super) const fn matters_if(self, matters: fn(&Settings) -> bool) -> Self {
        Self { matters, ..self }
    }
}
