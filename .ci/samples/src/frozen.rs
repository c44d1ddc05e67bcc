//! Reads the files that earlier releases stored.

use std::error::Error;
use std::fs;
use std::path::Path;

use ga_codes::Bits;
use ga_codes::compress;
use ga_codes::compress::strings::{Batch, Column, Model};
use ga_codes::conv::cipher::Key;
use ga_codes::file::Code;

use crate::inputs;

/// What the file at `path` holds. `None` is a file with no format of its own: plain data, or
/// what a machine made of it.
pub(crate) fn read(path: &Path) -> Option<Vec<u8>> {
    content(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn content(path: &Path) -> Result<Option<Vec<u8>>, Box<dyn Error>> {
    let bytes = fs::read(path)?;
    let extension = path.extension().and_then(|extension| extension.to_str());
    Ok(Some(match (&bytes[..], extension) {
        ([0x89, b'G', b'A', b'C', ..], _) => compress::decode(&bytes, usize::MAX)?,
        // Frames under the dictionary of the same name.
        ([0x89, b'd', ..], _) => {
            dictionary(&path.with_extension("dict"))?.decode(&bytes, usize::MAX)?
        }
        ([0x89, b'G', b'A', b'D', ..], _) => {
            dictionary(path)?.encode(&inputs::text(99), compress::Level::Default)
        }
        ([0x89, b'G', b'A', b'S', 2, ..], _) => {
            let (column, mut rows) = (Column::from_bytes(&bytes)?, Batch::new());
            let nulls = column.decode_with_nulls(0..column.len(), &mut rows)?;
            format!("{:?} {nulls:?}", Vec::from_iter(rows.iter())).into_bytes()
        }
        ([0x89, b'G', b'A', b'S', ..], _) => {
            let mut lines = Vec::new();
            Column::from_bytes(&bytes)?.write_lines(&mut lines)?;
            lines
        }
        // A stored model must go on giving the same encodings.
        ([0x89, b'G', b'A', b'M', ..], _) => Model::from_bytes(&bytes)?.encode(&inputs::text(999)),
        ([0x89, b'G', b'A', ..], _) => return Err("a format that this check does not know".into()),
        (_, Some("encrypted")) => key(&path.with_file_name("key.toml"))?.decrypt(&bytes),
        _ if path.ends_with("key.toml") => key(path)?.encrypt(&inputs::text(999)),
        (_, Some("toml" | "json" | "csv" | "tsv")) => {
            Code::from_bytes(&bytes)?.check().to_json().into_bytes()
        }
        _ => return Ok(None),
    }))
}

fn dictionary(path: &Path) -> Result<compress::Dictionary, Box<dyn Error>> {
    Ok(compress::Dictionary::from_bytes(&fs::read(path)?)?)
}

/// Key files are the command's to parse. The frozen one quotes p, and then q.
fn key(path: &Path) -> Result<Key, Box<dyn Error>> {
    match fs::read_to_string(path)?.split('"').collect::<Vec<_>>()[..] {
        [_, p, _, q, _] => Ok(Key::new(p.parse::<Bits>()?, q.parse()?)?),
        _ => Err("not a key file with two quoted strings".into()),
    }
}
