//! Files that earlier releases wrote. They must decode for ever: add to them, but change none.

use std::fs;
use std::path::Path;

use ga_compress::{BlockKind, blocks};

use crate::verdict::verdict;

/// `frozen/NAME.HOW.gac` holds `frozen/NAME`.
#[test]
fn every_frozen_file_decodes() {
    let directory = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/frame/frozen");
    let entries = fs::read_dir(directory).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    let frozen = paths.filter(|path| path.extension() == Some("gac".as_ref()));
    let mut kinds = Vec::new();
    for path in frozen {
        let plain = fs::read(path.with_extension("").with_extension("")).unwrap();
        let frames = fs::read(&path).unwrap();
        kinds.extend(blocks(&frames).map(|block| block.unwrap().kind()));
        let decoded = verdict(&frames, plain.len());
        assert!(decoded == Ok(plain), "{}", path.display());
    }
    // Adaptive blocks are frozen beside their own tests.
    use BlockKind::{Constant, Huffman, Lz78, Stored};
    for kind in [Stored, Constant, Huffman, Lz78] {
        assert!(kinds.contains(&kind), "{kind:?}");
    }
}
