//! Named alternatives, each declared on one line.

/// One value that a key can take.
#[derive(Debug)]
#[non_exhaustive]
pub struct Choice {
    /// How a link writes it.
    pub name: &'static str,
    /// How a control shows it.
    pub label: &'static str,
    /// Other spellings, separated by spaces, in the form that [`normalize_name`] gives.
    pub(crate) aliases: &'static str,
}

impl Choice {
    /// Whether `text` names this choice, whatever its case, spacing and punctuation.
    pub(crate) fn is_spelled(&self, text: &str) -> bool {
        let text = normalize_name(text);
        if text.is_empty() {
            return false;
        }
        let is_alias = self.aliases.split(' ').any(|alias| alias == text);
        is_alias || text == normalize_name(self.name) || text == normalize_name(self.label)
    }
}

/// An enum that [`choices!`] declared. A value's index is its place in the declaration.
pub(crate) trait ChoiceEnum {
    fn from_index(index: usize) -> Self;
    fn index(self) -> usize;
}

/// Keeps only the ASCII letters and digits of a name, in lower case.
pub(crate) fn normalize_name(text: &str) -> String {
    text.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect()
}

/// Declares an enum from lines of `Variant("name", "Label", "aliases")`. With `enum Name: Type`,
/// each line ends in `=> value`, which `definition()` returns.
macro_rules! choices {
    ($(#[$doc:meta])* pub enum $name:ident: $definition:ty {
        $($variant:ident $names:tt => $value:expr,)*
    }) => {
        $crate::choice::choices! { $(#[$doc])* pub enum $name { $($variant $names,)* } }

        impl $name {
            pub(crate) fn definition(self) -> $definition {
                match self { $(Self::$variant => $value,)* }
            }
        }
    };
    ($(#[$doc:meta])* pub enum $name:ident {
        $($variant:ident($link:literal, $label:literal, $aliases:literal),)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!($label, ": `", $link, "` in a link.")] $variant,)*
        }

        impl $name {
            /// Every value, in the order that controls list them.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) const CHOICES: &[$crate::choice::Choice] =
                &[$($crate::choice::Choice { name: $link, label: $label, aliases: $aliases }),*];

            /// How a link writes it.
            pub fn name(self) -> &'static str {
                Self::CHOICES[self as usize].name
            }

            /// How a control shows it.
            pub fn label(self) -> &'static str {
                Self::CHOICES[self as usize].label
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.name())
            }
        }

        impl $crate::choice::ChoiceEnum for $name {
            fn from_index(index: usize) -> Self {
                Self::ALL[index]
            }

            fn index(self) -> usize {
                self as usize
            }
        }
    };
}
pub(crate) use choices;
