//! The options of `compress` that describe raw numbers.

use ga_codes::compress::numbers::{Layout, NumberType};

use crate::names::one_of;

#[derive(clap::Args)]
#[command(next_help_heading = "Raw numbers (.npy and WAV files need none of these)")]
pub(super) struct ArrayFlags {
    /// Take the input for numbers of this type; if that is wrong, only size suffers
    #[arg(long = "type", alias = "dtype", value_name = "TYPE")]
    #[arg(value_parser = one_of::<NumberType>(NumberType::NAMES))]
    number: Option<NumberType>,
    /// The dimensions, slowest first, such as ROWS,COLUMNS; the first may be 0
    #[arg(long, value_name = "N,N...", requires = "number", value_parser = shape)]
    shape: Option<Box<[usize]>>,
    /// Each number has its highest byte first
    #[arg(long, requires = "number")]
    big_endian: bool,
    /// The size of a header before the first number
    #[arg(long, value_name = "BYTES", requires = "number")]
    offset: Option<u64>,
}

impl ArrayFlags {
    pub(super) fn layout(&self) -> Option<Layout> {
        let layout = Layout::new(self.number?).with_big_endian(self.big_endian);
        let layout = layout.with_shape(self.shape.as_deref().unwrap_or_default());
        Some(layout.with_offset(self.offset.unwrap_or(0)))
    }
}

/// Reads `90,180` or `90x180`, or `(90, 180)` as NumPy prints it.
fn shape(text: &str) -> Result<Box<[usize]>, String> {
    let inner = text.trim_matches(['(', ')', '[', ']', ' ']);
    let lens = inner.strip_suffix(',').unwrap_or(inner).split([',', 'x']);
    let parsed: Result<_, _> = lens.map(|len| len.trim().parse()).collect();
    parsed.map_err(|_| "give whole numbers with commas between them, as in 90,180".into())
}

#[cfg(test)]
mod tests {
    use clap::builder::TypedValueParser;

    use super::*;

    #[test]
    fn a_shape_is_read_as_people_write_it() {
        for text in ["90,180", "90x180", "(90, 180)", "[90, 180]", "90, 180,"] {
            assert_eq!(shape(text).as_deref(), Ok(&[90, 180][..]), "{text}");
        }
        for text in ["", "90,,180", "-1,2", "1.5", "90 180"] {
            assert!(shape(text).is_err(), "{text}");
        }
    }

    #[test]
    fn every_type_is_offered() {
        let parser = one_of::<NumberType>(NumberType::NAMES);
        let offered = parser.possible_values().unwrap();
        let names = NumberType::ALL.iter().map(NumberType::to_string);
        assert!(offered.map(|value| value.get_name().to_owned()).eq(names));
    }
}
