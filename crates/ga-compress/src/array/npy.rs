//! The header of NumPy's `.npy` files, in versions 1 to 3.

use super::dtype::{Scalar, array_size, canonical, item_size};
use super::error::ArrayError;
use super::layout::Layout;
use super::literal::{Literal, Value};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";
/// The data starts at a multiple of so many bytes.
const ALIGNMENT: usize = 64;
/// The most bytes in a header that is read or written.
pub(crate) const MAX_HEADER_LEN: usize = 1 << 20;

/// An array's dtype, shape and order, as the header of a `.npy` file gives them.
///
/// ```
/// use ga_compress::numbers::Header;
///
/// let header = Header::new("<f4", &[90, 180])?;
/// assert_eq!(header.data_len(), 4 * 90 * 180);
/// let bytes = header.to_bytes();
/// assert_eq!(Header::parse(&bytes)?, (header, bytes.len()));
/// # Ok::<(), ga_compress::numbers::ArrayError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Header {
    dtype: String,
    shape: Vec<usize>,
    is_fortran_order: bool,
    data_len: usize,
}

impl Header {
    /// Describes an array in row-major (C) order.
    ///
    /// `dtype` is NumPy's `dtype.str`, such as `<f4`, `|b1` or `<M8[ns]`. A structured dtype is
    /// its list of fields as Python prints it, such as `[('x', '<i2'), ('y', '<f8', (3,))]`.
    ///
    /// # Errors
    ///
    /// If the dtype is unknown or holds Python objects, or the array is too large to address.
    pub fn new(dtype: &str, shape: &[usize]) -> Result<Self, ArrayError> {
        let size = if dtype.starts_with('[') {
            let fields = Literal::parse(dtype, 0).ok();
            fields.and_then(|fields| item_size(&fields))
        } else {
            Scalar::parse(dtype).map(|scalar| scalar.size)
        };
        let dtype = dtype.trim_ascii_end().to_owned();
        let Some(size) = size else {
            return Err(ArrayError::UnsupportedDtype { dtype });
        };
        let lens = Vec::from_iter(shape.iter().map(|&len| len as u64));
        let data_len = array_size(size, &lens).and_then(|len| len.try_into().ok());
        let header = Self {
            dtype,
            shape: shape.into(),
            is_fortran_order: false,
            data_len: data_len.ok_or(ArrayError::TooLarge)?,
        };
        let fits = header.to_bytes().len() <= MAX_HEADER_LEN;
        fits.then_some(header).ok_or(ArrayError::TooLarge)
    }

    /// Sets whether the data is in column-major (Fortran) order, with the first index running
    /// fastest.
    #[must_use]
    pub fn with_fortran_order(self, is_fortran_order: bool) -> Self {
        Self {
            is_fortran_order,
            ..self
        }
    }

    /// Reads the header at the start of a `.npy` file. Also gives the offset of the data.
    ///
    /// The file may name its type in any of NumPy's ways, such as `<d`, `float64` or `?`.
    ///
    /// # Errors
    ///
    /// If there is no whole, valid header, or [`new`](Self::new) refuses what it says.
    pub fn parse(npy: &[u8]) -> Result<(Self, usize), ArrayError> {
        let fields = Fields::parse(npy)?;
        let lens = fields.shape.iter().map(|&len| len.try_into().ok());
        let shape: Vec<usize> = lens.collect::<Option<_>>().ok_or(ArrayError::TooLarge)?;
        let header = Self::new(&fields.dtype, &shape)?;
        Ok((
            header.with_fortran_order(fields.is_fortran_order),
            fields.end,
        ))
    }

    /// The start of a `.npy` file, up to its data, in the oldest version that will do.
    pub fn to_bytes(&self) -> Vec<u8> {
        let quote = if self.dtype.starts_with('[') { "" } else { "'" };
        let order = if self.is_fortran_order {
            "True"
        } else {
            "False"
        };
        let shape: String = self.shape.iter().map(|len| format!("{len},")).collect();
        let dtype = &self.dtype;
        let text =
            format!("{{'descr':{quote}{dtype}{quote},'fortran_order':{order},'shape':({shape})}}");
        let is_short = text.len() + 2 * ALIGNMENT <= u16::MAX.into();
        let (version, start) = match (text.is_ascii(), is_short) {
            (true, true) => (1, 10),
            (true, false) => (2, 12),
            (false, _) => (3, 12),
        };
        let end = (start + text.len() + 1).next_multiple_of(ALIGNMENT);
        let len = &(end - start).to_le_bytes()[..start - 8];
        let mut bytes = [MAGIC, &[version, 0], len, text.as_bytes()].concat();
        bytes.resize(end - 1, b' ');
        bytes.push(b'\n');
        bytes
    }

    /// The dtype, in the form that [`new`](Self::new) takes.
    pub fn dtype(&self) -> &str {
        &self.dtype
    }

    /// The length of each dimension. A single item has none.
    pub fn shape(&self) -> &[usize] {
        &self.shape
    }

    /// Whether the data is in column-major (Fortran) order.
    pub fn is_fortran_order(&self) -> bool {
        self.is_fortran_order
    }

    /// The size of the array's data, in bytes.
    pub fn data_len(&self) -> usize {
        self.data_len
    }

    /// The layout of the data alone, if it is numbers. Booleans count as `u8`, times as `i64`,
    /// and complex numbers as pairs of floats.
    pub fn layout(&self) -> Option<Layout> {
        let shape = self.shape.iter().map(|&len| len as u64).collect();
        Scalar::parse(&self.dtype)?.layout(shape, self.is_fortran_order)
    }
}

/// What a header says, which may be more than this machine can address.
pub(super) struct Fields {
    pub(super) dtype: String,
    pub(super) shape: Vec<u64>,
    pub(super) is_fortran_order: bool,
    /// The offset of the data.
    pub(super) end: usize,
}

impl Fields {
    pub(super) fn parse(npy: &[u8]) -> Result<Self, ArrayError> {
        let fault = |offset, what| ArrayError::NotNpy { offset, what };
        let (start, len) = match npy.strip_prefix(MAGIC) {
            Some(&[1, 0, a, b, ..]) => (10, u32::from_le_bytes([a, b, 0, 0])),
            Some(&[2 | 3, 0, a, b, c, d, ..]) => (12, u32::from_le_bytes([a, b, c, d])),
            Some(_) => return Err(fault(6, "the version is not 1.0, 2.0 or 3.0")),
            None => return Err(fault(0, "the magic string is missing")),
        };
        if len as usize > MAX_HEADER_LEN - start {
            return Err(ArrayError::TooLarge);
        }
        let end = start + len as usize;
        let text = npy.get(start..end);
        let text = text.ok_or(fault(npy.len(), "the header is cut short"))?;
        let text: String = if npy[6] == 3 {
            let text = str::from_utf8(text).map_err(|_| fault(start, "the text is not UTF-8"));
            text?.into()
        } else {
            text.iter().copied().map(char::from).collect()
        };

        let Value::Dict(entries) = Literal::parse(&text, start)?.value else {
            return Err(fault(start, "the header is not a dictionary"));
        };
        let get = |name| {
            // As in Python, the last of two equal keys counts.
            let mut entries = entries.as_chunks().0.iter().rev();
            entries.find_map(|[key, value]| {
                matches!(key.value, Value::String(key) if key == name).then_some(value)
            })
        };
        let mut descr = get("descr").ok_or(fault(start, "'descr' is missing"))?;
        // NumPy reads an array of subarrays only if each has one item.
        while let Value::Tuple(parts) = &descr.value
            && let [item, shape] = &parts[..]
            && shape.integers().and_then(|lens| array_size(1, &lens)) == Some(1)
        {
            descr = item;
        }
        let dtype = match descr.value {
            Value::String(scalar) => canonical(scalar),
            _ => descr.text.into(),
        };
        let shape = get("shape").and_then(Literal::integers);
        let shape = shape.ok_or(fault(start, "'shape' is not a tuple of integers"))?;
        let Some(&Value::Bool(is_fortran_order)) = get("fortran_order").map(|it| &it.value) else {
            return Err(fault(start, "'fortran_order' is not True or False"));
        };
        Ok(Self {
            dtype,
            shape,
            is_fortran_order,
            end,
        })
    }
}

/// The layout of a `.npy` file of numbers. It is the same on 32-bit CPUs, however large the file.
pub(super) fn layout(npy: &[u8]) -> Option<Layout> {
    let fields = Fields::parse(npy).ok()?;
    let scalar = Scalar::parse(&fields.dtype)?;
    let len = array_size(scalar.size, &fields.shape)?;
    let layout = scalar.layout(fields.shape, fields.is_fortran_order)?;
    Some(layout.with_offset(fields.end as u64).with_len(len))
}
