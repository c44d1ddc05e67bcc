//! Sound columns.

use std::io::{self, Cursor, Read, Seek, SeekFrom};

use ga_compress::strings::{Batch, Column, ColumnError, ColumnReader, Model};
use ga_test_support::data::strings::{Case, Strings, english, every_string, noise, trained};
use ga_test_support::forge;
use ga_test_support::plain::strings as reference;

pub(crate) fn fault(error: io::Error) -> ColumnError {
    error.downcast().unwrap()
}

/// Loads `stored`, and reads it in every way.
pub(crate) fn assert_holds(stored: &[u8], strings: &[Vec<u8>]) {
    let column = Column::from_bytes(stored).unwrap();
    let mut reader = ColumnReader::new(Cursor::new(stored)).unwrap();
    let rows = strings.len() as u64;
    assert_eq!((column.len() as u64, reader.len()), (rows, rows));
    assert_eq!([column.is_empty(), reader.is_empty()], [rows == 0; 2]);
    for (row, string) in strings.iter().enumerate() {
        assert!(column.get(row).unwrap() == *string, "{row}");
        assert!(reader.get(row as u64).unwrap() == *string, "{row}");
        let mut out = vec![0; string.len()];
        assert_eq!(column.get_into(row, &mut out), Ok(string.len()));
        assert!(out == *string, "{row}");
    }
    assert!(column.iter().collect::<Result<Strings, _>>().unwrap() == strings);
    for row in [rows, rows + 128, usize::MAX as u64] {
        let error = ColumnError::RowOutOfRange { row, rows };
        assert_eq!(column.get(row as usize), Err(error.clone()));
        assert_eq!(fault(reader.get(row).unwrap_err()), error);
    }
}

/// Under this model, an encoding is one byte longer than its string.
pub(crate) fn untrained() -> Model {
    Model::from_bytes(&forge::strings::stored(&[vec![(0, false); 2]])).unwrap()
}

fn assert_is_as_documented(case: &Case, strings: &[Vec<u8>]) {
    let encodings: Strings = strings
        .iter()
        .map(|string| case.reference.encode(string))
        .collect();
    let stored = Column::with_model(case.model.clone(), strings).into_bytes();
    assert!(
        stored == reference::column(case.model.as_bytes(), &encodings, 0),
        "{}",
        case.name
    );
    assert_holds(&stored, strings);
}

#[test]
fn columns_of_many_kinds_and_sizes_are_as_documented() {
    for case in trained() {
        assert_is_as_documented(&case, &case.strings);
    }
    let case = Case::new("english", Model::train(&english(500)).as_bytes(), &[]);
    for rows in [0, 1, 2, 127, 128, 129, 256, 4095, 4096, 4097] {
        assert_is_as_documented(&case, &english(rows));
    }
}

#[test]
fn rows_of_every_awkward_length_are_as_documented() {
    let case = Case::new("untrained", untrained().as_bytes(), &[]);
    let rows = |lengths: &[usize]| {
        Vec::from_iter(
            lengths
                .iter()
                .zip(0u8..)
                .map(|(&len, byte)| vec![byte; len - 1]),
        )
    };
    assert_is_as_documented(
        &case,
        &rows(&[254, 255, 1, 256, 382, 383, 2, 16_638, 16_639, 3, 3 << 20]),
    );
    for len in [1, 254, 255, 400] {
        assert_is_as_documented(&case, &rows(&[len; 130]));
    }
}

#[test]
fn the_index_takes_about_a_byte_a_row_despite_some_very_long_ones() {
    let mut strings = english(10_000);
    strings
        .iter_mut()
        .step_by(100)
        .for_each(|string| *string = string.repeat(500));
    let column = Column::new(&strings);
    let payload: usize = strings
        .iter()
        .map(|string| column.model().encode(string).len())
        .sum();
    let index = column.as_bytes().len() - column.model().as_bytes().len() - payload;
    assert!(index < 11_600, "{index}");
}

#[test]
fn any_range_of_rows_decodes() {
    let strings = [english(200), noise(600, 100)].concat();
    let (column, mut batch) = (Column::new(&strings), Batch::new());
    let bounds = [0, 1, 127, 128, 129, 210, 256, 299, 300];
    for (start, end) in bounds
        .iter()
        .flat_map(|&start| bounds.map(|end| (start, end)))
    {
        column.decode_rows(start..end, &mut batch).unwrap();
        assert!(
            batch.iter().eq(strings.get(start..end).unwrap_or_default()),
            "{start}..{end}"
        );
    }
    let beyond = ColumnError::RowOutOfRange {
        row: 300,
        rows: 300,
    };
    assert_eq!(column.decode_rows(5..usize::MAX, &mut batch), Err(beyond));
    assert!(batch.is_empty());
}

#[test]
fn a_short_buffer_is_an_error() {
    let verdict = Column::new(&["harbour"]).get_into(0, &mut [0; 6]);
    assert_eq!(verdict, Err(ColumnError::LimitExceeded { limit: 6 }));
}

#[test]
fn lines_come_back_byte_for_byte() {
    let whole_batch = english(4096).join(&b'\n');
    for text in every_string(b"a\r\n", 4).into_iter().chain([whole_batch]) {
        let column = Column::from_bytes(Column::from_lines(&text).into_bytes()).unwrap();
        assert_eq!(
            column.len(),
            text.split_inclusive(|&byte| byte == b'\n').count()
        );
        let is_unterminated = text.last().is_some_and(|&byte| byte != b'\n');
        assert_eq!(column.as_bytes()[5], u8::from(is_unterminated));
        let mut restored = Vec::new();
        column.write_lines(&mut restored).unwrap();
        assert!(restored == text);
    }
}

/// Counts the bytes that are read.
struct Metered<'a>(Cursor<&'a [u8]>, usize);

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|len| self.1 += len)
    }
}

impl Seek for Metered<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.0.seek(to)
    }
}

#[test]
fn a_reader_fetches_little_even_beside_a_huge_row() {
    let mut strings = english(20_000);
    strings[1001] = vec![7; 1 << 20];
    let file = [
        b"prefix",
        Column::with_model(untrained(), &strings).as_bytes(),
    ]
    .concat();
    let mut source = Metered(Cursor::new(&file), 0);
    source.0.set_position(6);
    let mut reader = ColumnReader::new(source).unwrap();
    assert_eq!(reader.get(1002).unwrap(), strings[1002]);
    assert!(reader.into_inner().1 <= 32 << 10);
}
