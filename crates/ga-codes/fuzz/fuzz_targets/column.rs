//! Any bytes as a column: rows read from memory, in bulk and from a reader agree. Other bytes are
//! packed as lines, and come back.

#![no_main]

use std::io::{Cursor, sink};

use ga_compress::strings::{Batch, Column, ColumnReader};

const MAX_ROWS: usize = 400;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (column, reader) = (
        Column::from_bytes(input),
        ColumnReader::new(Cursor::new(input)),
    );
    let mut read = Vec::new();
    if let Ok(mut reader) = reader {
        read.extend(
            (0..reader.len())
                .take(MAX_ROWS)
                .map(|row| reader.get(row).ok()),
        );
    }
    if let Ok(column) = column {
        let rows = 0..column.len().min(MAX_ROWS);
        assert_eq!(
            Vec::from_iter(rows.clone().map(|row| column.get(row).ok())),
            read
        );
        let mut batch = Batch::new();
        let verdict = column.decode_rows(rows, &mut batch);
        assert_eq!(verdict.is_ok(), read.iter().all(Option::is_some));
        assert!(
            batch
                .iter()
                .zip(&read)
                .all(|(bulk, row)| Some(bulk) == row.as_deref())
        );
        let taken = column.take(0..read.len()).unwrap();
        if let Ok(nulls) = taken.decode_with_nulls(0..read.len(), &mut batch) {
            assert!((0..read.len()).filter(|&row| read[row].is_none()).eq(nulls));
        }
        let is_sound = column.iter().all(|row| row.is_ok());
        assert_eq!(column.write_lines(sink()).is_ok(), is_sound);
    } else if let [b'=', lines @ ..] = input {
        let mut restored = Vec::new();
        let column = Column::from_vec(Column::from_lines(lines).into_bytes()).unwrap();
        column.write_lines(&mut restored).unwrap();
        assert_eq!(restored, lines);
    }
});
