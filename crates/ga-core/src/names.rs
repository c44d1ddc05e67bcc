//! The names by which people choose levels, codecs, forms, tails and the like.

/// A name is not one of those that a type has.
///
/// ```
/// use ga_core::bytes::Form;
///
/// assert_eq!("packed".parse(), Ok(Form::Packed));
/// let error = "hex".parse::<Form>().unwrap_err();
/// assert_eq!(error.to_string(), r#"unknown form "hex": use letters, packed or raw"#);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown {what} {name:?}: use {}", either(known))]
pub struct ParseNameError {
    what: &'static str,
    name: String,
    known: &'static [&'static str],
}

impl ParseNameError {
    #[doc(hidden)]
    pub fn new(what: &'static str, name: String, known: &'static [&'static str]) -> Self {
        Self { what, name, known }
    }
}

/// Lists names, as in "a, b or c".
pub fn either(names: &[&str]) -> String {
    match names {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}

/// Gives an enum `NAMES`, `name`, `Display` and `FromStr`, from a name for each variant. The error
/// is a [`ParseNameError`], unless another type is given, with a function of that one's fields.
#[doc(hidden)]
#[macro_export]
macro_rules! names {
    ($type:ty, $what:literal; $($variant:ident = $name:expr),*) => {
        $crate::names! {
            $type, $what, $crate::ParseNameError = $crate::ParseNameError::new;
            $($variant = $name),*
        }
    };
    ($type:ty, $what:literal, $error:ty = $unknown:expr; $($variant:ident = $name:expr),*) => {
        impl $type {
            /// The [name](Self::name) of each value. The list may grow.
            pub const NAMES: &[&str] = &[$($name),*];

            /// What it is shown as, and parsed from in any letter case.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $error;

            fn from_str(name: &str) -> Result<Self, $error> {
                $(if name.eq_ignore_ascii_case($name) { return Ok(Self::$variant); })*
                Err($unknown($what, name.to_owned(), Self::NAMES))
            }
        }
    };
}
