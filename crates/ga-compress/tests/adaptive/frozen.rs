//! Frames that earlier releases wrote. They must decode for ever: add to them, but change none.

use std::iter::successors;

use crate::frames::{codings, segments};
use crate::plain::model::Model;
use crate::plain::segment::Kind;
use crate::plain::{self, Block, Checksums, File};

/// Reads `frozen/NAME.LEVEL.gac` with both decoders. `crc` is the CRC-32 of what was compressed.
fn read(name: &str, len: usize, crc: u32) -> File {
    let directory = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/adaptive/frozen");
    let frame = std::fs::read(format!("{directory}/{name}.gac")).unwrap();
    let bytes = ga_compress::decode(&frame, len).unwrap();
    assert_eq!((bytes.len(), crc32fast::hash(&bytes)), (len, crc));
    let file = plain::decode(&frame, len, Checksums::Verify).unwrap();
    assert!(file.bytes == bytes);
    file
}

fn model(file: &File) -> &Model {
    &codings(file).next().unwrap().model
}

#[test]
fn a_stride_with_bytes_left_over() {
    let file = read("stride.fast", 6001, 0xd422_7a22);
    assert!(segments(&file).all(|segment| segment.kind == Kind::Coded));
    assert!(model(&file).stride > 1);
}

#[test]
fn runs() {
    let file = read("runs.default", 30_000, 0x4f81_b801);
    assert!(segments(&file).any(|segment| segment.kind == Kind::Runs));
}

#[test]
fn a_period() {
    assert!(model(&read("period.default", 12_000, 0x8144_5767)).period > 1);
}

#[test]
fn shared_states() {
    let file = read("shared.default", 8000, 0x7b19_2b06);
    let root = &model(&file).states[0];
    let shared_by = |&child: &usize| root.edges.iter().filter(|edge| edge.next == child).count();
    assert!(root.children.iter().map(shared_by).any(|edges| edges > 1));
}

#[test]
fn deep_contexts() {
    let file = read("deep.best", 30_000, 0x3026_c909);
    let states = &model(&file).states;
    let depth = |state| successors(Some(state), |&state: &usize| states[state].parent).count() - 1;
    assert!((0..states.len()).map(depth).any(|depth| depth >= 3));
}

#[test]
fn segments_of_every_kind() {
    let file = read("segments.default", 49_152, 0xd938_4081);
    for kind in [Kind::Stored, Kind::Coded, Kind::Runs] {
        assert!(
            segments(&file).any(|segment| segment.kind == kind),
            "{kind:?}"
        );
    }
}

#[test]
fn the_most_streams() {
    let file = read("streams.fast", 84_000, 0xe5e9_6b86);
    assert!(codings(&file).any(|coding| coding.streams.len() == 64));
}

#[test]
fn several_blocks() {
    let file = read("blocks.fast", 1_146_880, 0xd592_188e);
    assert!(matches!(
        file.blocks[..],
        [Block::Adaptive(_), Block::Adaptive(_)]
    ));
}
