//! Structs whose fields can also be set and listed by name.

/// Why a parameter could not be set.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ParamError {
    /// There is no parameter of that name.
    #[error("there is no parameter `{0}`")]
    Unknown(String),
    /// The text is not a value of the parameter's type.
    #[error("`{name}` must be {expected}, not `{text}`")]
    BadValue {
        /// The parameter.
        name: &'static str,
        /// What it takes.
        expected: &'static str,
        /// What it was given.
        text: String,
    },
}

pub(super) trait Value: Sized {
    const EXPECTED: &str;
    fn read(text: &str) -> Option<Self>;
    fn wire(&self) -> String;
}

impl Value for f32 {
    const EXPECTED: &str = "a number";

    fn read(text: &str) -> Option<Self> {
        text.parse().ok().filter(|number: &Self| number.is_finite())
    }

    fn wire(&self) -> String {
        self.to_string()
    }
}

impl Value for i32 {
    const EXPECTED: &str = "a whole number";

    fn read(text: &str) -> Option<Self> {
        text.parse().ok()
    }

    fn wire(&self) -> String {
        self.to_string()
    }
}

impl Value for bool {
    const EXPECTED: &str = "true or false";

    fn read(text: &str) -> Option<Self> {
        match text {
            "1" | "true" | "on" => Some(true),
            "0" | "false" | "off" => Some(false),
            _ => None,
        }
    }

    fn wire(&self) -> String {
        u8::from(*self).to_string()
    }
}

impl Value for String {
    const EXPECTED: &str = "text";

    fn read(text: &str) -> Option<Self> {
        Some(text.trim_matches(['"', '\'']).to_owned())
    }

    fn wire(&self) -> String {
        format!("\"{}\"", self.replace('"', "'"))
    }
}

macro_rules! named_fields {
    ($(#[$doc:meta])* $name:ident { $($field:ident: $kind:ty = $default:expr,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq)]
        #[allow(missing_docs, reason = "the server's manual explains each under the same name")]
        pub struct $name {
            $(pub $field: $kind,)*
        }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $default,)* }
            }
        }

        impl $name {
            /// Sets one field from its text in a message, a log or an option.
            pub fn set(&mut self, name: &str, text: &str) -> Result<(), $crate::params::ParamError> {
                use $crate::params::{ParamError, named::Value};
                match name {
                    $(stringify!($field) => {
                        self.$field = Value::read(text).ok_or_else(|| ParamError::BadValue {
                            name: stringify!($field),
                            expected: <$kind as Value>::EXPECTED,
                            text: text.to_owned(),
                        })?;
                    })*
                    _ => return Err(ParamError::Unknown(name.to_owned())),
                }
                Ok(())
            }

            /// Every field's name, and its value as the server writes it.
            pub fn entries(&self) -> Vec<(&'static str, String)> {
                vec![$((stringify!($field), $crate::params::named::Value::wire(&self.$field)),)*]
            }
        }
    };
}

pub(super) use named_fields;
