//! The JSON of reports, whose keys keep their order.

use std::fmt;

use serde_json::Value;

/// It displays on one line. Objects and lists have a space after each comma and colon.
pub(super) enum Json {
    Object(Vec<(String, Json)>),
    List(Vec<Json>),
    /// Written without spaces, and with its keys sorted.
    Compact(Value),
}

/// An object of `key => value` pairs.
macro_rules! object {
    ($($key:literal => $value:expr),* $(,)?) => {
        Json::Object(vec![$(($key.into(), Json::from($value))),*])
    };
}
pub(super) use object;

impl<T: Into<Value>> From<T> for Json {
    fn from(value: T) -> Self {
        Self::Compact(value.into())
    }
}

/// `show` of the value, or `null`.
pub(super) fn or_null<T>(value: Option<T>, show: impl FnOnce(T) -> Json) -> Json {
    value.map_or(Value::Null.into(), show)
}

impl fmt::Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let member = |(key, value): &(String, Self)| format!("{}: {value}", Value::from(&**key));
        match self {
            Self::Object(all) => write!(
                f,
                "{{{}}}",
                Vec::from_iter(all.iter().map(member)).join(", ")
            ),
            Self::List(all) => write!(
                f,
                "[{}]",
                Vec::from_iter(all.iter().map(Self::to_string)).join(", ")
            ),
            Self::Compact(value) => value.fmt(f),
        }
    }
}
