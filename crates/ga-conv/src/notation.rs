//! The ways to write generators.

use ga_core::Bits;

use crate::{BuildError, Code};

impl Code {
    /// The code with these generators in the paper's notation: m + 1 digits each, the tap on the
    /// current input first and the tap on the oldest register last.
    ///
    /// ```
    /// use ga_conv::Code;
    ///
    /// // The paper's (2,1,2) example, with P₁ = (0,1,1) and P₂ = (1,0,1).
    /// let code = Code::from_taps(["011", "101"])?;
    /// assert_eq!(code.encode_bits(&"0101".parse()?).to_string(), "00011010");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// A digit other than 0 and 1, and those of [`from_tuples`](Self::from_tuples).
    pub fn from_taps(
        generators: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, BuildError> {
        let tuples = generators.into_iter().map(|text| parse_taps(text.as_ref()));
        Self::from_tuples(tuples.collect::<Result<Vec<_>, _>>()?)
    }

    /// The code with these generators in octal, as in the standards and MATLAB. The constraint
    /// length K is the width of the widest, and bit K − 1 is the tap on the current input.
    ///
    /// Generators are text, so that decimal 171 cannot be passed for octal 171. [`NumericGenerators`]
    /// translates those of GNU Radio and libfec.
    ///
    /// ```
    /// use ga_conv::Code;
    ///
    /// assert_eq!(Code::from_octal(["23", "33"])?, Code::from_taps(["10011", "11011"])?);
    /// # Ok::<(), ga_conv::BuildError>(())
    /// ```
    ///
    /// # Errors
    /// A digit other than 0 to 7, and those of [`from_tuples`](Self::from_tuples).
    pub fn from_octal(
        generators: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, BuildError> {
        from_octal(generators, None)
    }

    /// As [`from_octal`](Self::from_octal), with K given. Narrower generators are padded with
    /// zeros on the side of the current input.
    ///
    /// # Errors
    /// Also a generator that is wider than K.
    pub fn from_octal_with_length(
        generators: impl IntoIterator<Item = impl AsRef<str>>,
        constraint_length: usize,
    ) -> Result<Self, BuildError> {
        from_octal(generators, Some(constraint_length))
    }

    /// The generators in octal, for [`from_octal_with_length`](Self::from_octal_with_length).
    pub fn to_octal(&self) -> Vec<String> {
        self.taps().iter().map(octal).collect()
    }
}

/// Generators that were written as a program's numbers, translated to octal.
///
/// ```
/// let numbers = ga_conv::NumericGenerators::parse(&["79", "-109"]).unwrap();
/// assert_eq!(numbers.from_low_bit, ["171", "133"]);
/// assert_eq!(numbers.invert_mask.to_string(), "01");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NumericGenerators {
    /// The generators, if the numbers have the current input in the low bit, as in GNU Radio and
    /// libfec.
    pub from_low_bit: Vec<String>,
    /// The generators, if the numbers have it in the top bit.
    pub from_top_bit: Vec<String>,
    /// The negative numbers, by which those programs mean an inverted output.
    pub invert_mask: Bits,
}

impl NumericGenerators {
    /// Reads decimal numbers, or hexadecimal or binary ones after `0x` or `0b`.
    pub fn parse(generators: &[impl AsRef<str>]) -> Option<Self> {
        let texts = || generators.iter().map(AsRef::as_ref);
        let numbers: Vec<u64> = texts().map(magnitude).collect::<Option<_>>()?;
        let widest = numbers.iter().max().filter(|&&max| max > 0)?;
        let reversed = |number: &u64| number.reverse_bits() >> widest.leading_zeros();
        let octal = |number: u64| format!("{number:o}");
        Some(Self {
            from_low_bit: numbers.iter().map(reversed).map(octal).collect(),
            from_top_bit: numbers.iter().copied().map(octal).collect(),
            invert_mask: texts().map(|text| text.starts_with('-')).collect(),
        })
    }

    /// Whether `generators` look like tuples of taps, though they are valid octal too.
    pub fn look_binary(generators: &[impl AsRef<str>]) -> bool {
        let texts = || generators.iter().map(AsRef::as_ref);
        texts().all(|text| text.parse::<Bits>().is_ok()) && texts().any(|text| text.len() > 1)
    }
}

pub(crate) fn octal(taps: &Bits) -> String {
    let start = taps.first_one().unwrap_or(taps.len() - 1);
    let digits = taps[start..].rchunks(3).rev().map(|digit| {
        let bits = digit.iter().by_vals();
        char::from(b'0' + bits.fold(0, |value, bit| 2 * value + u8::from(bit)))
    });
    digits.collect()
}

fn magnitude(text: &str) -> Option<u64> {
    let digits = text.strip_prefix('-').unwrap_or(text).to_ascii_lowercase();
    let (radix, digits) = match digits.split_at_checked(2) {
        Some(("0x", rest)) => (16, rest),
        Some(("0b", rest)) => (2, rest),
        _ => (10, &*digits),
    };
    u64::from_str_radix(digits, radix).ok()
}

fn parse_taps(text: &str) -> Result<Bits, BuildError> {
    text.parse::<Bits>().map_err(|error| BuildError::NotBinary {
        generator: text.to_owned(),
        digit: error.found,
    })
}

/// The binary digits of an octal number: at least one, and no other leading zero.
fn parse_octal(index: usize, text: &str) -> Result<Bits, BuildError> {
    let mut bits = Bits::new();
    for digit in text.strip_prefix("0o").unwrap_or(text).chars() {
        let value = digit.to_digit(8).ok_or_else(|| BuildError::NotOctal {
            generator: text.to_owned(),
            digit,
        })?;
        bits.push_value(value.into(), 3);
    }
    let last = bits.len().checked_sub(1);
    let last = last.ok_or(BuildError::EmptyGenerator { index })?;
    Ok(bits[bits.first_one().unwrap_or(last)..].into())
}

fn from_octal(
    generators: impl IntoIterator<Item = impl AsRef<str>>,
    constraint_length: Option<usize>,
) -> Result<Code, BuildError> {
    let mut numbers = Vec::new();
    for (index, text) in generators.into_iter().enumerate() {
        let number = parse_octal(index, text.as_ref())?;
        if let Some(constraint_length) = constraint_length.filter(|&k| k < number.len()) {
            return Err(BuildError::TooWide {
                generator: text.as_ref().to_owned(),
                width: number.len(),
                constraint_length,
            });
        }
        numbers.push(number);
    }
    let widest = numbers.iter().map(Bits::len).max();
    let length = constraint_length.or(widest).unwrap_or(1);
    Code::check_size(numbers.len(), length.saturating_sub(1))?;
    Code::from_tuples(numbers.iter().map(|number| {
        let mut taps = Bits::from_value(0, (length - number.len()) as u32);
        taps.append(number);
        taps
    }))
}
