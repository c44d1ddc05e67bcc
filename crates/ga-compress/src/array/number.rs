//! The types of number that arrays hold.

use ga_core::names;

use super::error::ArrayError;

/// The type of an array's numbers. It is parsed from, and shown as, its name in Rust.
///
/// ```
/// use ga_compress::numbers::NumberType;
///
/// assert_eq!("i24".parse::<NumberType>()?.size(), 3);
/// assert_eq!(NumberType::F32.to_string(), "f32");
/// # Ok::<(), ga_compress::numbers::ArrayError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NumberType {
    /// An unsigned integer of 8 bits.
    U8,
    /// A signed integer of 8 bits.
    I8,
    /// An unsigned integer of 16 bits.
    U16,
    /// A signed integer of 16 bits.
    I16,
    /// A signed integer of 24 bits, as in audio.
    I24,
    /// An unsigned integer of 32 bits.
    U32,
    /// A signed integer of 32 bits.
    I32,
    /// An unsigned integer of 64 bits.
    U64,
    /// A signed integer of 64 bits.
    I64,
    /// An IEEE 754 float of 16 bits.
    F16,
    /// An IEEE 754 float of 32 bits.
    F32,
    /// An IEEE 754 float of 64 bits.
    F64,
}

use NumberType::*;

impl NumberType {
    /// Every type.
    // The format numbers the types in this order.
    pub const ALL: &[Self] = &[U8, I8, U16, I16, I24, U32, I32, U64, I64, F16, F32, F64];

    /// The bytes that one number takes.
    pub const fn size(self) -> usize {
        match self {
            U8 | I8 => 1,
            U16 | I16 | F16 => 2,
            I24 => 3,
            U32 | I32 | F32 => 4,
            U64 | I64 | F64 => 8,
        }
    }

    /// NumPy's letter for the kind of number: `u`, `i` or `f`.
    pub(crate) const fn kind(self) -> char {
        match self {
            U8 | U16 | U32 | U64 => 'u',
            I8 | I16 | I24 | I32 | I64 => 'i',
            F16 | F32 | F64 => 'f',
        }
    }

    pub(super) fn of(kind: char, size: usize) -> Option<Self> {
        let mut all = Self::ALL.iter().copied();
        all.find(|number| number.kind() == kind && number.size() == size)
    }
}

names! {
    NumberType, "type of number", ArrayError = |_, name, _| ArrayError::UnknownType { name };
    U8 = "u8", I8 = "i8", U16 = "u16", I16 = "i16", I24 = "i24", U32 = "u32", I32 = "i32",
    U64 = "u64", I64 = "i64", F16 = "f16", F32 = "f32", F64 = "f64"
}

/// A primitive integer of 8 to 64 bits, `f32` or `f64`. No other type can implement it.
pub trait Number: sealed::Sealed {
    /// The type, as a value.
    const TYPE: NumberType;
}

mod sealed {
    pub trait Sealed: bytemuck::Pod {}
}

macro_rules! numbers {
    ($($primitive:ty = $number:ident),*) => {$(
        impl sealed::Sealed for $primitive {}
        impl Number for $primitive {
            const TYPE: NumberType = $number;
        }
    )*};
}

numbers! { u8 = U8, u16 = U16, u32 = U32, u64 = U64, f32 = F32 }
numbers! { i8 = I8, i16 = I16, i32 = I32, i64 = I64, f64 = F64 }
