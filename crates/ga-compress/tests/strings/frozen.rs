//! Files that earlier releases wrote. They must be read for ever: add to them, but change none.

use ga_compress::strings::{Column, Model};
use ga_test_support::data::strings::Strings;

use crate::column::assert_holds;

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
