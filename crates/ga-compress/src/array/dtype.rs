//! NumPy's descriptions of an array's items.

use super::layout::{KEPT_DIMENSIONS, Layout};
use super::literal::{Literal, Value};
use super::number::NumberType;

/// A dtype without fields, such as `<f4` or `<M8[ns]`.
pub(super) struct Scalar {
    is_big_endian: bool,
    kind: char,
    /// In bytes.
    pub(super) size: u64,
}

impl Scalar {
    pub(super) fn parse(dtype: &str) -> Option<Self> {
        let rest = dtype.strip_prefix(['<', '>', '|', '=']).unwrap_or(dtype);
        let is_native = !dtype.starts_with(['<', '>']);
        let is_big_endian = dtype.starts_with('>') || is_native && cfg!(target_endian = "big");
        let (kind, rest) = rest.split_at_checked(1)?;
        let kind = kind.chars().next()?;
        let (digits, unit) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
        let count: u64 = digits.parse().ok()?;
        let size = match (kind, count) {
            ('b', 1) | ('i' | 'u', 1 | 2 | 4 | 8) | ('m' | 'M', 8) | ('S' | 'V', _) => count,
            ('f', 2 | 4 | 8 | 12 | 16) | ('c', 8 | 16 | 24 | 32) => count,
            ('U', _) => count.checked_mul(4)?,
            _ => return None,
        };
        let name = unit.strip_prefix('[').and_then(|it| it.strip_suffix(']'));
        let is_unit = name.is_some_and(|name| name.bytes().all(|it| it.is_ascii_alphanumeric()));
        (unit.is_empty() || is_unit && matches!(kind, 'm' | 'M')).then_some(Self {
            is_big_endian,
            kind,
            size,
        })
    }

    /// The layout of an array of such items, if they are numbers or pairs of numbers.
    pub(super) fn layout(&self, mut shape: Vec<u64>, is_fortran_order: bool) -> Option<Layout> {
        let (kind, count) = match self.kind {
            'b' => ('u', 1),
            'm' | 'M' => ('i', 1),
            'c' => ('f', 2),
            kind => (kind, 1),
        };
        let number = NumberType::of(kind, usize::try_from(self.size).ok()? / count)?;
        if is_fortran_order {
            shape.reverse();
        }
        let shape = shape
            .iter()
            .map(|&len| len.try_into().unwrap_or(usize::MAX));
        let layout = Layout::new(number).with_big_endian(self.is_big_endian);
        Some(layout.with_shape(&Vec::from_iter(shape.chain([count]))))
    }
}

/// NumPy's other names for each type: its letters, and its names in C and in Python. Where a size
/// depends on the platform, it is that on 64-bit Linux.
const ALIASES: [(&str, &str); 21] = [
    ("b1", "? bool bool_ bool8"),
    ("i1", "b int8 byte"),
    ("u1", "B uint8 ubyte"),
    ("i2", "h int16 short"),
    ("u2", "H uint16 ushort"),
    ("i4", "i int32 intc"),
    ("u4", "I uint32 uintc"),
    ("i8", "l q n p int64 int int_ intp int0 long longlong"),
    ("u8", "L Q N P uint64 uint uintp uint0 ulong ulonglong"),
    ("f2", "e float16 half"),
    ("f4", "f float32 single"),
    ("f8", "d float64 double float float_"),
    ("f16", "g float128 longdouble longfloat"),
    ("c8", "F complex64 csingle singlecomplex"),
    ("c16", "D complex128 cdouble cfloat complex complex_"),
    ("c32", "G complex256 clongdouble clongfloat longcomplex"),
    ("M8", "M datetime64"),
    ("m8", "m timedelta64"),
    ("S0", "S bytes bytes_"),
    ("S1", "c"),
    ("U0", "U str str_ unicode"),
];

/// Spells a dtype without fields as `dtype.str` does, such as `<f8` for `<d`.
pub(super) fn canonical(dtype: &str) -> String {
    let rest = dtype.strip_prefix(['<', '>', '|', '=']).unwrap_or(dtype);
    let order = &dtype[..dtype.len() - rest.len()];
    let (name, unit) = rest.split_at(rest.find('[').unwrap_or(rest.len()));
    let mut aliases = ALIASES.iter();
    match aliases.find(|(_, others)| others.split(' ').any(|other| other == name)) {
        Some((name, _)) => format!("{order}{name}{unit}"),
        // `a5` is an old spelling of `S5`.
        None if name.starts_with('a') => format!("{order}S{}", &rest[1..]),
        None => dtype.into(),
    }
}

/// The bytes in an item of a dtype: a string, a list of fields, or a dtype and a shape.
pub(super) fn item_size(dtype: &Literal) -> Option<u64> {
    match &dtype.value {
        Value::String(scalar) => Some(Scalar::parse(&canonical(scalar))?.size),
        Value::List(fields) => fields.iter().try_fold(0, |size: u64, field| {
            // A field is a name, a dtype and perhaps a shape.
            size.checked_add(subarray_size(field.items()?.get(1..)?)?)
        }),
        Value::Tuple(parts) => subarray_size(parts),
        _ => None,
    }
}

fn subarray_size(parts: &[Literal]) -> Option<u64> {
    match parts {
        [dtype] => item_size(dtype),
        [dtype, shape] => array_size(item_size(dtype)?, &shape.integers()?),
        _ => None,
    }
}

/// The bytes in an array, unless they are too many to count.
pub(super) fn array_size(item_size: u64, shape: &[u64]) -> Option<u64> {
    if shape.contains(&0) {
        return Some(0);
    }
    let mut lens = shape.iter();
    lens.try_fold(item_size, |size, &len| size.checked_mul(len))
}

/// Some bytes of every record, with their layout if they are numbers and stood alone.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    /// Not 0.
    pub(crate) size: usize,
    pub(crate) layout: Option<Layout>,
}

/// The innermost fields of an array in C order, with any padding, unless they are over `most`.
pub(super) fn fields_of(dtype: &str, shape: &[u64], most: usize) -> Option<Vec<Field>> {
    let scalar = || Literal {
        text: dtype,
        value: Value::String(dtype),
    };
    let (dtype, mut fields) = (
        Literal::parse(dtype, 0).unwrap_or_else(|_| scalar()),
        Vec::new(),
    );
    let shape = last_dimensions(shape, &[]);
    flatten(std::slice::from_ref(&dtype), &shape, 1, most, &mut fields)?;
    Some(fields)
}

/// All that a layout heeds of two joined shapes. A header may give any number of dimensions.
fn last_dimensions(outer: &[u64], inner: &[u64]) -> Vec<u64> {
    let mut shape = Vec::from_iter(outer.iter().chain(inner).copied().filter(|&len| len != 1));
    shape.split_off(shape.len().saturating_sub(KEPT_DIMENSIONS + 1))
}

/// Appends the fields of `count` items, whose `parts` are a dtype and perhaps a shape.
fn flatten(
    parts: &[Literal],
    shape: &[u64],
    count: u64,
    most: usize,
    out: &mut Vec<Field>,
) -> Option<()> {
    let own = parts.get(1).map_or(Some(Vec::new()), Literal::integers)?;
    let count = array_size(count, &own)?;
    let inner = || last_dimensions(shape, &own);
    match &parts.first()?.value {
        _ if count == 0 => {}
        Value::String(scalar) => {
            let scalar = Scalar::parse(&canonical(scalar))?;
            let size = u32::try_from(scalar.size.checked_mul(count)?).ok()? as usize;
            let layout = scalar.layout(inner(), false);
            out.extend((size > 0).then_some(Field { size, layout }));
        }
        Value::Tuple(parts) => flatten(parts, &inner(), count, most, out)?,
        Value::List(fields) => {
            let start = out.len();
            for field in fields {
                flatten(field.items()?.get(1..)?, shape, 1, most, out)?;
            }
            let len = out.len() - start;
            let all = (len as u64)
                .checked_mul(count)
                .filter(|&all| all <= most as u64)?;
            (len..all as usize).for_each(|at| out.push(out[start + at - len]));
        }
        _ => return None,
    }
    (out.len() <= most).then_some(())
}
