//! Arrays of integers and floats, exact to the bit.
//!
//! Each number is predicted from its neighbours, and learned codes take what is left. Fill values,
//! decimals stored as floats, few distinct values and regular steps are all found by the encoder.
//!
//! ```
//! use ga_compress::{Level, numbers};
//!
//! let heights: Vec<f32> = (0..100 * 200).map(|n| (n / 200 * (n % 200)) as f32 / 10.0).collect();
//! let frame = numbers::encode(&heights, &[100, 200], Level::Default)?;
//! assert!(frame.len() < heights.len() / 10);
//!
//! let (decoded, shape) = numbers::decode::<f32>(&frame, 1 << 20)?;
//! assert_eq!((decoded, shape), (heights, vec![100, 200]));
//! # Ok::<(), numbers::ArrayError>(())
//! ```
//!
//! | You have | Use | The frame holds |
//! |---|---|---|
//! | a slice of numbers | [`encode`], [`decode`] | a `.npy` file |
//! | bytes, with a NumPy dtype and a shape | [`encode_array`], [`decode_array`] | a `.npy` file |
//! | a `.npy` or WAV file, or a `.npz` or tar file of arrays | any encoder, with [`Codec::Auto`](crate::Codec::Auto) | that file |
//! | bytes whose type you know | any encoder, with a [`Layout`] in its options | those bytes |

use crate::array::MAX_HEADER_LEN;
pub use crate::array::{ArrayError, Header, Layout, Number, NumberType};
use crate::{DecodeError, Options, io};

/// Encodes `values`, which has the given shape in row-major (C) order.
///
/// # Errors
///
/// If the shape does not have as many cells as there are values.
pub fn encode<T: Number>(
    values: &[T],
    shape: &[usize],
    options: impl Into<Options>,
) -> Result<Vec<u8>, ArrayError> {
    let order = if cfg!(target_endian = "big") {
        '>'
    } else {
        '<'
    };
    let header = Header::new(&format!("{order}{}", dtype_of(T::TYPE)), shape)?;
    encode_array(&header, bytemuck::cast_slice(values), options)
}

/// Decodes an array of `T` that takes at most `limit` bytes, and gives its values and its shape.
///
/// It reads what [`encode`] wrote, and any compressed `.npy` file of `T` in either byte order.
///
/// # Errors
///
/// As [`decode_array`], and if the array holds another type or is in Fortran order.
pub fn decode<T: Number>(frames: &[u8], limit: usize) -> Result<(Vec<T>, Vec<usize>), ArrayError> {
    let array = decode_array(frames, limit)?;
    let header = array.header();
    let is_of_type = header.dtype().ends_with(&dtype_of(T::TYPE));
    let Some(layout) = header.layout().filter(|_| is_of_type) else {
        let (dtype, expected) = (header.dtype().into(), T::TYPE);
        return Err(ArrayError::WrongType { dtype, expected });
    };
    if header.is_fortran_order() && header.shape().iter().filter(|&&len| len > 1).count() > 1 {
        return Err(ArrayError::FortranOrder);
    }
    let (mut values, len) = (Vec::new(), header.data_len());
    let reserved = values.try_reserve_exact(len / size_of::<T>());
    reserved.map_err(|_| DecodeError::OutOfMemory { len })?;
    let numbers = array.data().chunks_exact(size_of::<T>());
    values.extend(numbers.map(bytemuck::pod_read_unaligned::<T>));
    if layout.is_big_endian() != cfg!(target_endian = "big") {
        for value in &mut values {
            bytemuck::bytes_of_mut(value).reverse();
        }
    }
    Ok((values, header.shape().into()))
}

/// NumPy's name for a type, without a byte order.
fn dtype_of(number: NumberType) -> String {
    format!("{}{}", number.kind(), number.size())
}

/// Encodes an array of any dtype as a frame that holds a `.npy` file. `data` is not copied.
///
/// Records are coded field by field. Data that is not numbers, such as strings, is coded as bytes.
///
/// ```
/// use ga_compress::Level;
/// use ga_compress::numbers::{Header, decode_array, encode_array};
///
/// let header = Header::new(">i2", &[2, 2])?;
/// let frame = encode_array(&header, &[0, 1, 0, 2, 0, 3, 0, 4], Level::Default)?;
/// let array = decode_array(&frame, 8)?;
/// assert_eq!(array.header(), &header);
/// assert_eq!(array.data(), [0, 1, 0, 2, 0, 3, 0, 4]);
/// # Ok::<(), ga_compress::numbers::ArrayError>(())
/// ```
///
/// # Errors
///
/// If `data` does not have the length that `header` calls for.
pub fn encode_array(
    header: &Header,
    data: &[u8],
    options: impl Into<Options>,
) -> Result<Vec<u8>, ArrayError> {
    check_len(header, data)?;
    let options = Options {
        layout: None,
        ..options.into()
    };
    // The encoder finds the layout in the header, as it does for any `.npy` file.
    Ok(io::encode_joined(&[&header.to_bytes(), data], options))
}

/// Decodes frames that hold a `.npy` file whose data takes at most `limit` bytes.
///
/// # Errors
///
/// If the frames are damaged, the data is longer than `limit`, or they hold anything but one
/// whole `.npy` file of plain data.
pub fn decode_array(frames: &[u8], limit: usize) -> Result<Array, ArrayError> {
    let too_long = DecodeError::LimitExceeded { limit };
    let npy = match io::decode(frames, limit.saturating_add(MAX_HEADER_LEN)) {
        Err(DecodeError::LimitExceeded { .. }) => return Err(too_long.into()),
        decoded => decoded?,
    };
    let (header, data_offset) = Header::parse(&npy)?;
    check_len(&header, &npy[data_offset..])?;
    if header.data_len() > limit {
        return Err(too_long.into());
    }
    Ok(Array {
        header,
        npy,
        data_offset,
    })
}

fn check_len(header: &Header, data: &[u8]) -> Result<(), ArrayError> {
    let (len, expected) = (data.len(), header.data_len());
    let fault = ArrayError::WrongLength { len, expected };
    (len == expected).then_some(()).ok_or(fault)
}

/// What [`decode_array`] gives: a `.npy` file in memory, whose header has been read.
#[derive(Clone)]
pub struct Array {
    header: Header,
    npy: Vec<u8>,
    data_offset: usize,
}

impl Array {
    /// The dtype, shape and order.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// The items.
    pub fn data(&self) -> &[u8] {
        &self.npy[self.data_offset..]
    }

    /// Where the items start in the file.
    pub fn data_offset(&self) -> usize {
        self.data_offset
    }

    /// The whole file, without a copy.
    pub fn into_npy(self) -> Vec<u8> {
        self.npy
    }
}

impl std::fmt::Debug for Array {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Array")
            .field("header", &self.header)
            .finish_non_exhaustive()
    }
}
