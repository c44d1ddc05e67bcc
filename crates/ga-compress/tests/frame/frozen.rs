//! Files that earlier releases wrote. They must decode for ever: add to them, but change none.

use std::fs;
use std::path::Path;

use crate::verdict::verdict;

/// `frozen/NAME.HOW.gac` holds `frozen/NAME`.
#[test]
fn every_frozen_file_decodes() {
    let directory = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/frame/frozen");
    let paths = fs::read_dir(directory)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let frozen: Vec<_> = paths
        .filter(|path| path.extension() == Some("gac".as_ref()))
        .collect();
    assert!(!frozen.is_empty());
    for path in frozen {
        let plain = fs::read(path.with_extension("").with_extension("")).unwrap();
        let decoded = verdict(&fs::read(&path).unwrap(), plain.len());
        assert!(decoded == Ok(plain), "{}", path.display());
    }
}
