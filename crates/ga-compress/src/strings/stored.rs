//! The stored form of a string model.

use super::LoadError;
use crate::code::Damage;
use crate::code::bits::{FieldReader, FieldWriter};
use crate::code::model::{Model, ModelReader, ModelWriter};
use crate::code::text::BOUNDARY;

const MAGIC: [u8; 4] = *b"\x89GAM";
const VERSION: u8 = 1;
const BODY: usize = MAGIC.len() + 1;

/// This limit and the next bound the memory of a loaded model's tables.
pub(super) const MAX_STATES: usize = 2047;
pub(super) const MAX_EDGES: usize = 1 << 15;

pub(super) fn write(model: &Model) -> Vec<u8> {
    let mut body = FieldWriter::default();
    ModelWriter::default().write(model, &mut body);
    let mut bytes = [&MAGIC[..], &[VERSION], body.finish()].concat();
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

// `cargo fuzz` sets `fuzzing`, and could never get past a checksum.
pub(super) fn read(bytes: &[u8]) -> Result<Model, LoadError> {
    match bytes.strip_prefix(&MAGIC) {
        Some([VERSION, ..]) => {}
        Some(&[version @ 1..=255, ..]) => return Err(LoadError::UnsupportedVersion { version }),
        _ => return Err(LoadError::NotAModel),
    }
    let (bytes, stored) = bytes.split_last_chunk().ok_or(LoadError::NotAModel)?;
    let (stored, computed) = (u32::from_le_bytes(*stored), crc32fast::hash(bytes));
    if stored != computed && !cfg!(fuzzing) {
        return Err(LoadError::ChecksumMismatch { stored, computed });
    }
    read_body(bytes).map_err(|Damage { offset, what }| LoadError::Damaged { offset, what })
}

fn read_body(bytes: &[u8]) -> Result<Model, Damage> {
    let (mut input, mut model) = (FieldReader::new(bytes, BODY), Model::default());
    ModelReader::default().read(&mut input, &mut model)?;
    input.check(
        model.states.len() <= MAX_STATES && model.edges.len() <= MAX_EDGES,
        "too many states or edges",
    )?;
    let escape = model.symbols.len() - 1;
    let is_spelt_well = model.symbols[escape] == BOUNDARY.into()
        && model.symbols[..escape].iter().all(|&symbol| symbol < 256);
    input.check(
        model.width == 2 && model.period == 1 && is_spelt_well,
        "symbols other than bytes and then the escape",
    )?;
    let lists_escape = |state| {
        model
            .row(state)
            .last()
            .is_some_and(|edge| usize::from(edge.symbol) == escape)
    };
    input.check(
        (0..model.states.len()).all(lists_escape),
        "a state that does not list the escape",
    )?;
    let end = input.finish()?;
    input.check(end == bytes.len(), "bytes after the end")?;
    Ok(model)
}
