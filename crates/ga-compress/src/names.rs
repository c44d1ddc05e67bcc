//! The names by which people choose levels, codecs, block types and types of number.

/// A name is not one of those that a type has.
///
/// ```
/// use ga_compress::Level;
///
/// assert_eq!("best".parse(), Ok(Level::Best));
/// let error = "max".parse::<Level>().unwrap_err();
/// assert_eq!(error.to_string(), r#"unknown level "max": use fast, default or best"#);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown {what} {name:?}: use {}", either(known))]
pub struct ParseNameError {
    pub(crate) what: &'static str,
    pub(crate) name: String,
    pub(crate) known: &'static [&'static str],
}

/// Lists two or more names, as in "a, b or c".
pub(crate) fn either(names: &[&str]) -> String {
    let (others, last) = names.split_at(names.len() - 1);
    format!("{} or {}", others.join(", "), last[0])
}

/// Gives an enum `NAMES`, `Display` and `FromStr`, from a name for each variant. The error is a
/// [`ParseNameError`], unless another type is given, with a function of that one's fields.
macro_rules! names {
    ($type:ty, $what:literal; $($variant:ident = $name:expr),*) => {
        names! {
            $type, $what,
            crate::ParseNameError = |what, name, known| crate::ParseNameError { what, name, known };
            $($variant = $name),*
        }
    };
    ($type:ty, $what:literal, $error:ty = $unknown:expr; $($variant:ident = $name:expr),*) => {
        impl $type {
            /// The name of each value, as it is parsed and shown.
            pub const NAMES: &[&str] = &[$($name),*];
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(match self { $(Self::$variant => $name),* })
            }
        }

        impl std::str::FromStr for $type {
            type Err = $error;

            fn from_str(name: &str) -> Result<Self, $error> {
                $(if name == $name { return Ok(Self::$variant); })*
                Err($unknown($what, name.to_owned(), Self::NAMES))
            }
        }
    };
}
pub(crate) use names;
