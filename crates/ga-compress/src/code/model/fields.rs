//! The fields of a stored model. They are themselves an adaptive code: each kind of field, in each
//! of a few contexts, has a small prefix code of its own.

/// The values that a field can take.
pub(super) const VALUES: usize = 32;
/// The longest codeword of a field.
pub(super) const FIELD_BITS: u8 = 8;

/// A state's `log_visits`, doubled, plus 1 if its edges name their targets.
pub(super) const HEAD: usize = 0;
/// The class of a row's size less 1.
pub(super) const SIZE: usize = 1;
const TARGETS: usize = 2;
const GAPS: usize = TARGETS + 3;
const LENS: usize = GAPS + 8;
pub(super) const CODES: usize = LENS + 15;

/// The edge leads where it does from the parent.
pub(super) const INHERITED: usize = 0;
/// It leads to a new child of that state.
pub(super) const NEW: usize = 1;
/// It leads to an earlier child of that state.
pub(super) const SHARED: usize = 2;

/// The code for an edge's target, after the row's previous target.
pub(super) fn target_code(previous: usize) -> usize {
    TARGETS + previous
}

/// The code for the first gap of a row that lists `size` of `choices` symbols, and for each gap
/// after a gap of 0. The next code serves the other gaps.
pub(super) fn gap_code(size: usize, choices: usize) -> usize {
    let sparseness = [3, 6, 16].map(|halves| usize::from(2 * choices > halves * size));
    GAPS + 2 * sparseness.iter().sum::<usize>()
}

/// For a row of `size` symbols: the code for a length, by the previous length (first 0).
pub(super) fn len_codes(size: usize) -> &'static [u8; 16] {
    const L: u8 = LENS as u8;
    const SHORT: [[u8; 16]; 4] = [[L; 16], [L + 1; 16], [L + 2; 16], [L + 3; 16]];
    const LONG: [u8; 16] = {
        let mut codes = [0; 16];
        let classes = [0, 1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 10, 10, 10, 10];
        let mut len = 0;
        while len < 16 {
            codes[len] = L + 4 + classes[len];
            len += 1;
        }
        codes
    };
    match size {
        ..=2 => &SHORT[size - 1],
        3..=4 => &SHORT[2],
        5..=7 => &SHORT[3],
        _ => &LONG,
    }
}

/// The codeword lengths of a code that the model does not spell out.
pub(super) fn stock_lengths(code: usize) -> [u8; VALUES] {
    let mut lengths = [0; VALUES];
    match code {
        TARGETS..GAPS => lengths[..3].copy_from_slice(&[1, 2, 2]),
        LENS.. => lengths[..15].copy_from_slice(&[3, 3, 3, 3, 3, 3, 4, 4, 5, 5, 6, 6, 7, 8, 8]),
        _ => {
            lengths.fill(8);
            lengths[..6].copy_from_slice(&[2, 2, 3, 3, 4, 4]);
        }
    }
    lengths
}

/// Splits a count into a class, and extra bits with their width. Counts below 8 are their own
/// class; from there on each power of two has two classes.
#[inline(always)]
pub(super) fn classify(count: usize) -> (usize, usize, u32) {
    let width = std::hint::select_unpredictable(count < 8, 0, (count | 2).ilog2() - 1);
    let class = 2 * (width as usize + usize::from(width > 0)) + (count >> width);
    (class, count & ((1 << width) - 1), width)
}

/// The least count of a class from 8 up, and the width of its extra bits.
pub(super) fn class_base(class: usize) -> (usize, u32) {
    let width = class as u32 / 2 - 2;
    ((2 + class % 2) << width, width)
}
