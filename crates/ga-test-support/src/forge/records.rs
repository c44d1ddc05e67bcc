//! Payloads of records, whose sources are stored.

use super::{stream, varint};
use crate::plain::records::Table;

pub fn payload(tables: &[Table]) -> Vec<u8> {
    let mut payload = vec![0];
    for table in tables {
        payload.extend([varint(table.len), varint(table.script.len())].concat());
        payload.push((table.sources.len() - 1) as u8);
        for (number, source) in table.sources.iter().enumerate() {
            let script = if number == 0 { &table.script[..] } else { &[] };
            payload.push(3);
            payload.extend(stream(&[script, source].concat()));
        }
        payload.extend([&varint(table.raw.len())[..], &table.raw].concat());
    }
    payload
}
