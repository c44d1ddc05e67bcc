//! Frames that earlier releases wrote. They must decode for ever: add to them, but change none.

use ga_test_support::judge;
use ga_test_support::plain::model::Model;
use ga_test_support::plain::segment::Kind;
use ga_test_support::plain::{Block, File};

use crate::frames::order;

fn read(name: &str, len: usize, crc: u32) -> File {
    judge::read(&judge::frozen("adaptive", name, len, crc), len)
}

fn model(file: &File) -> &Model {
    &file.codings().next().unwrap().model
}

#[test]
fn a_stride_with_bytes_left_over() {
    let file = read("stride.fast", 6001, 0xd422_7a22);
    assert!(file.segments().all(|segment| segment.kind == Kind::Coded));
    assert!(model(&file).stride > 1);
}

#[test]
fn runs() {
    let file = read("runs.default", 30_000, 0x4f81_b801);
    assert!(file.segments().any(|segment| segment.kind == Kind::Runs));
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
    assert!(order(model(&file)) >= 3 * model(&file).stride);
}

#[test]
fn segments_of_every_kind() {
    let file = read("segments.default", 49_152, 0xd938_4081);
    for kind in [Kind::Stored, Kind::Coded, Kind::Runs] {
        assert!(file.segments().any(|it| it.kind == kind), "{kind:?}");
    }
}

#[test]
fn the_most_streams() {
    let file = read("streams.fast", 84_000, 0xe5e9_6b86);
    assert!(file.codings().any(|coding| coding.streams.len() == 64));
}

#[test]
fn several_blocks() {
    let file = read("blocks.fast", 1_146_880, 0xd592_188e);
    assert!(matches!(
        file.blocks[..],
        [Block::Adaptive(_), Block::Adaptive(_)]
    ));
}
