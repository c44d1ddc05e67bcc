//! Damaged and forged columns.

use std::io::{self, Cursor};

use ga_compress::strings::ColumnError::*;
use ga_compress::strings::{Batch, Column, ColumnError, ColumnReader, Model};
use ga_test_support::data::strings::{Strings, drawn_from};
use ga_test_support::plain::strings::{self as reference, sealed};
use ga_test_support::{flipped, forge};

use crate::allocation::allocated_by;
use crate::column::{fault, untrained};

/// Two groups, with a long row in the second.
fn sample() -> (Strings, Vec<u8>) {
    let mut strings = drawn_from(b"aaab", 5, 132);
    let model = Model::train(&strings);
    strings[130] = vec![b'!'; 260];
    let stored = Column::with_model(model, &strings).into_bytes();
    (strings, stored)
}

fn damaged(offset: u64, what: &'static str) -> ColumnError {
    Damaged { offset, what }
}

/// The error that both ways of opening give.
#[track_caller]
fn refusal(stored: &[u8]) -> ColumnError {
    let error = Column::from_bytes(stored).unwrap_err();
    assert_eq!(
        fault(ColumnReader::new(Cursor::new(stored)).unwrap_err()),
        error
    );
    error
}

/// Loading fails, and a reader gives each row right or not at all. Gives the rows that it refuses.
#[track_caller]
fn lost_rows(stored: &[u8], strings: &[Vec<u8>]) -> Vec<usize> {
    assert!(Column::from_bytes(stored).is_err());
    let Ok(mut reader) = ColumnReader::new(Cursor::new(stored)) else {
        return (0..strings.len()).collect();
    };
    let is_lost = |&row: &usize| match reader.get(row as u64) {
        Ok(string) => {
            assert_eq!(string, strings[row]);
            false
        }
        Err(error) => error.downcast::<ColumnError>().is_ok(),
    };
    (0..strings.len()).filter(is_lost).collect()
}

#[test]
fn every_truncation_is_refused() {
    let (_, stored) = sample();
    let needed = stored.len() as u64;
    for len in 0..needed {
        let expected = match len {
            ..4 => NotAColumn,
            4..34 => Truncated { len, needed: 34 },
            _ => Truncated { len, needed },
        };
        assert_eq!(refusal(&stored[..len as usize]), expected);
    }
    let trailing = damaged(needed, "bytes after the end");
    assert_eq!(refusal(&[&stored[..], &[0]].concat()), trailing);
}

#[test]
fn every_bit_flip_is_seen_and_gives_no_wrong_row() {
    let (strings, stored) = sample();
    for bit in 0..8 * stored.len() {
        assert!(
            !lost_rows(&flipped(&stored, bit), &strings).is_empty(),
            "{bit}"
        );
    }
    let in_long_row = 8 * (stored.len() - 2 * 12 - 100);
    assert_eq!(lost_rows(&flipped(&stored, in_long_row), &strings), [130]);
}

#[test]
fn a_group_passes_only_in_its_own_place() {
    let strings: Strings = (0..=255).map(|byte| vec![byte]).collect();
    let mut stored = Column::with_model(untrained(), &strings).into_bytes();
    let (directory, group) = (stored.len() - 24, 3 * 128);
    stored[directory - 2 * group..directory].rotate_left(group);
    for at in directory + 8..directory + 12 {
        stored.swap(at, at + 12);
    }
    assert_eq!(lost_rows(&stored, &strings).len(), 256);
}

#[test]
fn a_model_passes_only_in_its_own_column() {
    let [own, other] = [[1, 2, 2], [2, 1, 2]]
        .map(|row| forge::strings::stored(&[row.map(|length| (length, false)).into()]));
    let mut stored = reference::column(&own, &[vec![0x3f]], 0);
    stored[34..][..own.len()].copy_from_slice(&other);
    assert!(matches!(
        refusal(&stored),
        ChecksumMismatch { offset: 34, .. }
    ));
}

/// Changes the header at `offset`, and mends its checksum.
fn with_field(stored: &[u8], offset: usize, field: &[u8]) -> Vec<u8> {
    let mut header = stored[..30].to_vec();
    header[offset..][..field.len()].copy_from_slice(field);
    [&sealed(&header), &stored[34..]].concat()
}

#[test]
fn huge_claims_allocate_nothing() {
    let (_, stored) = sample();
    let misfit = damaged(0, "a model and rows that do not fit its size");
    let cut = Truncated {
        len: stored.len() as u64,
        needed: u64::MAX,
    };
    let claims = [
        (6, &[0xff; 4][..], &misfit),
        (14, &[0xff; 8], &misfit),
        (14, &[0xff; 4], &misfit),
        (22, &[0xff; 8], &cut),
    ];
    for (offset, field, error) in claims {
        let forged = with_field(&stored, offset, field);
        assert!(allocated_by(|| assert_eq!(refusal(&forged), *error)) < 4096);
    }

    // Records of the largest length there is, and of one that never ends.
    for last in [0x7f, 0xff] {
        let strings = vec![vec![0; 300]; 3];
        let mut stored = Column::with_model(untrained(), &strings).into_bytes();
        let record = [&[0xff; 8][..], &[last, 0, 0, 0, 0]].concat();
        stored[34 + untrained().as_bytes().len() + 3..][..39].copy_from_slice(&record.repeat(3));
        assert_eq!(lost_rows(&stored, &strings), [0, 1, 2]);
    }
}

#[test]
fn headers_that_break_a_rule_are_refused() {
    let (_, stored) = sample();
    assert_eq!(refusal(untrained().as_bytes()), NotAColumn);
    assert_eq!(refusal(b"\x89GAS\x03"), UnsupportedVersion { version: 3 });
    let with_byte = |offset, byte| refusal(&with_field(&stored, offset, &[byte]));
    assert_eq!(with_byte(5, 2), damaged(5, "unknown flags"));
    assert_eq!(with_byte(14, 0), damaged(0, "data but no rows"));
    let unterminated = reference::column(untrained().as_bytes(), &[], 1);
    assert_eq!(refusal(&unterminated), damaged(0, "data but no rows"));
}

#[test]
fn a_row_that_is_no_encoding_is_named() {
    let mut encodings = vec![b"x\xfc".to_vec(); 5000];
    encodings[4500] = vec![0xfe];
    let stored = reference::column(untrained().as_bytes(), &encodings, 0);
    let error = DamagedRow {
        row: 4500,
        what: "it has padding but no codeword",
    };

    let (column, mut batch) = (Column::from_bytes(&stored[..]).unwrap(), Batch::new());
    assert_eq!(column.get(4500), Err(error.clone()));
    assert_eq!(column.get(4501).unwrap(), b"x");
    assert_eq!(
        column.decode_rows(4490..5000, &mut batch),
        Err(error.clone())
    );
    assert_eq!(batch.len(), 10);
    assert_eq!(
        Vec::from_iter(column.iter().skip(4499)),
        [Ok(b"x".to_vec()), Err(error.clone())]
    );
    assert_eq!(fault(column.write_lines(io::sink()).unwrap_err()), error);
    let mut reader = ColumnReader::new(Cursor::new(&stored)).unwrap();
    assert_eq!(fault(reader.get(4500).unwrap_err()), error);
}
