//! The types in which a demodulator says how sure it is of a bit.

/// A soft value: one received bit, with a measure of confidence.
///
/// | type | a sure 0 | unknown | a sure 1 | as in |
/// |---|---|---|---|---|
/// | `f32`, `f64`, `i16` | large and positive | 0 | large and negative | MATLAB, komm |
/// | `i8` | 127 | 0 | -128 | the same, rounded |
/// | `u8` | 0 | between 127 and 128 | 255 | libfec |
///
/// The signed types are log-likelihood ratios. Their scale does not matter, so the samples of a
/// BPSK receiver will do. An infinite value is a sure bit, and NaN is an error. For hard bits
/// with erasures, use `i8` with 1, 0 and -1. For values that are positive for 1, as in GNU Radio,
/// correct with [`Code::complemented`](crate::Code::complemented).
pub trait Soft: Value {}

impl Soft for f32 {}
impl Soft for f64 {}
impl Soft for i16 {}
impl Soft for i8 {}
impl Soft for u8 {}

/// What the corrector needs of a value. It cannot be named outside the crate, which seals
/// [`Soft`].
pub trait Value: Copy + Into<f64> + Send + Sync + 'static {
    /// The type's name in Rust.
    const NAME: &'static str;
    /// Whether `byte` is the ratio to within 1.
    const FITS_BYTE: bool = size_of::<Self>() == 1;

    /// The bytes, the lowest first.
    fn le_bytes(self) -> impl IntoIterator<Item = u8>;

    /// The reverse of `le_bytes`.
    fn from_le(bytes: &[u8]) -> Self;

    /// The log-likelihood ratio, finite unless it is NaN. Only `f64` needs the [`scale`](Self::scale).
    fn ratio(self, scale: f64) -> f32;

    /// The log-likelihood ratio, exactly.
    fn wide_ratio(self) -> f64 {
        self.into()
    }

    /// A factor that brings values like these into the range of `f32`, if they show one.
    fn scale(_values: &[Self]) -> Option<f64> {
        Some(1.0)
    }

    /// A number from -127 to 127 with the sign of the ratio.
    fn byte(self) -> i8;

    /// Where the first NaN is.
    fn first_nan(_values: &[Self]) -> Option<usize> {
        None
    }
}

/// The items of [`Value`] that read the same for every type, or for every type of float.
macro_rules! common {
    ($type:ty) => {
        const NAME: &'static str = stringify!($type);

        fn le_bytes(self) -> impl IntoIterator<Item = u8> {
            self.to_le_bytes()
        }

        fn from_le(bytes: &[u8]) -> Self {
            Self::from_le_bytes(std::array::from_fn(|at| bytes[at]))
        }
    };
    (float $type:ty) => {
        common!($type);

        #[inline]
        fn byte(self) -> i8 {
            i8::from(self > 0.0) - i8::from(self < 0.0)
        }

        fn first_nan(values: &[Self]) -> Option<usize> {
            // A loop without an early exit is vectorised.
            let any = values
                .iter()
                .fold(0, |any, value| any | u32::from(value.is_nan()));
            (any != 0).then(|| values.iter().take_while(|value| !value.is_nan()).count())
        }
    };
}

impl Value for f32 {
    common!(float f32);

    #[inline]
    fn ratio(self, _: f64) -> f32 {
        self.clamp(-Self::MAX, Self::MAX)
    }
}

impl Value for f64 {
    common!(float f64);

    /// A value too small for `f32` keeps its sign.
    #[inline]
    fn ratio(self, scale: f64) -> f32 {
        let size = ((self.abs() * scale) as f32).clamp(f32::MIN_POSITIVE, f32::MAX);
        size * f32::from(self.byte())
    }

    /// A power of two, so that it rounds nothing.
    fn scale(values: &[Self]) -> Option<f64> {
        let exponent = libm::ilogb(median_size(values.iter().copied())?);
        Some(libm::scalbn(1.0, (-exponent).min(Self::MAX_EXP - 1)))
    }
}

impl Value for i16 {
    common!(i16);

    #[inline]
    fn ratio(self, _: f64) -> f32 {
        self.into()
    }

    #[inline]
    fn byte(self) -> i8 {
        self.clamp(-127, 127) as i8
    }
}

impl Value for i8 {
    common!(i8);

    #[inline]
    fn ratio(self, _: f64) -> f32 {
        self.into()
    }

    #[inline]
    fn byte(self) -> i8 {
        self.max(-Self::MAX)
    }
}

impl Value for u8 {
    common!(u8);

    #[inline]
    fn ratio(self, _: f64) -> f32 {
        127.5 - f32::from(self)
    }

    fn wide_ratio(self) -> f64 {
        self.ratio(1.0).into()
    }

    /// Rounded away from zero, so that no sign is lost.
    #[inline]
    fn byte(self) -> i8 {
        let above_middle = self.clamp(1, 254).wrapping_sub(128).cast_signed();
        -above_middle - i8::from(above_middle >= 0)
    }
}

/// The median magnitude of the values that are finite and not zero.
pub(super) fn median_size(values: impl Iterator<Item = f64>) -> Option<f64> {
    let sizes = values.map(f64::abs);
    let mut sizes = Vec::from_iter(sizes.filter(|size| size.is_finite() && *size > 0.0));
    let middle = sizes.len().checked_sub(1)? / 2;
    Some(*sizes.select_nth_unstable_by(middle, f64::total_cmp).1)
}
