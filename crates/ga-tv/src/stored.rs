//! Serde support. Loading goes through the constructors, so it validates as they do.

use ga_core::{FormatVersion, Symbol, Word};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Boundary, Schedule, SegmentedCode};

// The stored forms are generic so that they hold references for writing and values for reading.

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Phases<T> {
    version: FormatVersion<1>,
    repeat_from: usize,
    phases: T,
}

/// Stored as `version` (1), `repeat_from` and `phases`, a list of tables.
impl<S: Symbol + Serialize, W: Word + Serialize> Serialize for Schedule<S, W> {
    fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
        let stored = Phases {
            version: FormatVersion,
            repeat_from: self.repeat_from(),
            phases: self.phases(),
        };
        stored.serialize(serializer)
    }
}

impl<'de, S, W> Deserialize<'de> for Schedule<S, W>
where
    S: Symbol + Deserialize<'de>,
    W: Word + Deserialize<'de>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Phases::deserialize(deserializer)?;
        Self::new(stored.phases, stored.repeat_from).map_err(Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Segments<T> {
    version: FormatVersion<1>,
    boundary: Boundary,
    segments: T,
}

/// Stored as `version` (1), `boundary` (`"restart"` or `"carry"`) and `segments`, a list of pairs
/// of a start and a table.
impl<S: Symbol + Serialize, W: Word + Serialize> Serialize for SegmentedCode<S, W> {
    fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
        let stored = Segments {
            version: FormatVersion,
            boundary: self.boundary(),
            segments: self.segments(),
        };
        stored.serialize(serializer)
    }
}

impl<'de, S, W> Deserialize<'de> for SegmentedCode<S, W>
where
    S: Symbol + Deserialize<'de>,
    W: Word + Deserialize<'de>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Segments::deserialize(deserializer)?;
        Self::new(stored.segments, stored.boundary).map_err(Error::custom)
    }
}
