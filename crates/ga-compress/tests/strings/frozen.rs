//! Files that earlier releases wrote. They must be read for ever: add to them, but change none.

use ga_compress::strings::{Batch, Column, ColumnError, ColumnReader, Model};
use ga_test_support::data::strings::Strings;

use crate::column::{assert_holds, fault};

const LINES: &[u8] = include_bytes!("frozen/lines");
const COLUMN: &[u8] = include_bytes!("frozen/lines.v1.gas");
/// The model in that column.
const MODEL: &[u8] = include_bytes!("frozen/lines.v1.gam");

#[test]
fn the_first_version_is_read_and_its_model_encodes_as_it_did() {
    let lines: Strings = LINES.split(|&byte| byte == b'\n').map(Vec::from).collect();
    assert_holds(COLUMN, &lines);

    let (column, model) = (
        Column::from_bytes(COLUMN).unwrap(),
        Model::from_bytes(MODEL).unwrap(),
    );
    for (row, line) in lines.iter().enumerate() {
        assert_eq!(model.encode(line), column.encoded(row).unwrap(), "{row}");
    }
    let mut restored = Vec::new();
    column.write_lines(&mut restored).unwrap();
    assert!(restored == LINES);
}

#[test]
fn the_second_version_has_nulls() {
    let rows = [Some(&b"one"[..]), None, Some(b""), Some(b"\xfe"), None].repeat(30);
    let made = Column::with_nulls(Model::from_bytes(MODEL).unwrap(), rows.clone());
    let stored = std::fs::read("tests/strings/frozen/nulls.v2.gas").unwrap();
    let (column, mut plain) = (Column::from_bytes(&stored).unwrap(), Batch::new());
    assert!(made.as_bytes() == stored && column.take(0..150).unwrap().as_bytes() == stored);
    assert_eq!(
        column.decode_with_nulls(125..130, &mut plain),
        Ok(vec![1, 4])
    );
    assert!(
        plain
            .iter()
            .eq(rows[..5].iter().map(|it| it.unwrap_or(b"")))
    );
    let mut reader = ColumnReader::new(std::io::Cursor::new(stored)).unwrap();
    for error in [
        column.get(4).unwrap_err(),
        column.get_into(4, &mut [0; 9]).unwrap_err(),
        column.decode_rows(2..99, &mut plain).unwrap_err(),
        fault(reader.get(4).unwrap_err()),
    ] {
        assert!(matches!(error, ColumnError::Null { row: 4, .. }), "{error}");
    }
    // Without nulls, earlier releases read it.
    let taken = column.take([3, 0, 3]).unwrap().into_bytes();
    assert_eq!(taken[4], 1);
    assert_holds(&taken, &[vec![0xfe], b"one".into(), vec![0xfe]]);
    assert!(column.take([150]).is_err());
}
