//! The macro that turns the key table into code.

/// From one entry for each key, declares `KEYS`, the enum `Id`, a typed getter and setter on `Settings`, and a
/// typed builder on `Change`. An entry's doc comment is also the key's help text.
macro_rules! keys {
    ($($(#[doc = $help:literal])+ $getter:ident, $setter:ident: $type:ty = $key:expr;)*) => {
        /// Names a key in code. Each variant has the name of the key's getter.
        #[doc(hidden)]
        #[expect(non_camel_case_types, reason = "each variant is named after its getter")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Id { $($getter),* }

        /// Every key, in the order that links write them.
        pub static KEYS: &[Key] = &[$($key.declared_as(Id::$getter, concat!($($help),+).trim_ascii_start())),*];

        impl Id {
            /// Its entry in the table.
            pub fn key(self) -> &'static Key {
                &KEYS[self as usize]
            }
        }

        impl Settings {
            $(
                $(#[doc = $help])+
                pub fn $getter(&self) -> $type {
                    super::value::FromValue::from_value(&self.values[Id::$getter])
                }

                /// Does what [`Self::set`] does, from a typed value.
                #[doc(hidden)]
                pub fn $setter(&mut self, value: $type) -> Result<(), super::Warning> {
                    self.apply(&super::Change::new().$getter(value))
                }
            )*
        }

        impl super::Change {
            $(
                /// Also sets this key.
                pub fn $getter(self, value: $type) -> Self {
                    self.with(Id::$getter.into(), value.into())
                }
            )*
        }
    };
}
pub(super) use keys;
