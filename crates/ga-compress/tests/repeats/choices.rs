//! What `Codec::Auto` makes of data with repeats and without.

use ga_compress::{BlockKind, Codec, Level, Machine, Options, encode};
use ga_core::Bits;
use ga_test_support::data::{copies, noise, program, revisions, uniform};
use ga_test_support::judge::{LEVELS, described, first_block};
use ga_test_support::plain::bits::Reader;
use ga_test_support::plain::transform;

/// Letters that are each as likely as the others, so that no repeat pays.
fn letters(len: usize) -> Vec<u8> {
    uniform(b"ACGT", len)
}

#[test]
fn each_kind_of_data_gets_its_type() {
    for level in [Level::Fast, Level::Default] {
        let kind = |data: Vec<u8>| first_block(&encode(&data, level)).kind();
        assert_eq!(kind(copies(300_000)), BlockKind::Repeats);
        assert_eq!(kind(letters(300_000)), BlockKind::Adaptive);
        assert_eq!(kind(noise(300_000)), BlockKind::Stored);
    }
}

#[test]
fn auto_is_within_a_hundredth_of_adaptive() {
    for source in [copies, letters, revisions, program] {
        for (len, level) in [9000, 40_000, 300_000]
            .into_iter()
            .flat_map(|len| LEVELS.map(|level| (len, level)))
        {
            let size = |codec| encode(&source(len), Options::from(codec).with_level(level)).len();
            let (auto, adaptive) = (size(Codec::Auto), size(Codec::Adaptive));
            assert!(
                100 * auto <= 101 * adaptive,
                "{len} {level:?}: {auto}, {adaptive}"
            );
        }
    }
}

#[test]
fn only_machine_code_is_filtered() {
    let is_filtered = |data: Vec<u8>| described(&encode(&data, Level::Default)).contains("filter");
    assert!(is_filtered(program(300_000)));
    assert!(!is_filtered(copies(300_000)));
}

/// The codewords that `machine` has for `stream`, as a string of zeros and ones.
fn encoding(machine: &Machine<Vec<u8>>, stream: &[u8]) -> String {
    let symbols = Vec::from_iter(stream.iter().map(|&byte| vec![byte]));
    machine.encode(&symbols).unwrap().to_string()
}

#[test]
fn a_block_has_the_machines_that_coded_its_streams() {
    let short = b"the cat sat on the mat; ".repeat(12_000);
    for (data, is_learned) in [(short, false), (copies(300_000), true)] {
        let frame = encode(&data, Level::Default);
        let block = first_block(&frame);
        let (payload, machines) = (block.payload(), block.machines().unwrap());
        let stored = Bits::from_bytes(payload).to_string();
        let mut fields = Reader::new(&payload[1..]);
        // Streams that are all stored share the one code of eight bits a byte.
        assert_eq!(machines.len(), if is_learned { 2 } else { 1 });
        for machine in machines.iter().cycle().take(2) {
            let stream = transform::stream(&mut fields, data.len()).unwrap();
            let bits = encoding(machine, &stream);
            assert!(stored.contains(&bits) && machine.check().is_injective());
            assert_eq!(bits.len() < 8 * stream.len(), is_learned);
        }
    }
    for data in [noise(1000), vec![7; 1000]] {
        let frame = encode(&data, Level::Default);
        assert!(first_block(&frame).machines().unwrap().is_empty());
    }
}

#[test]
fn the_released_example_finds_a_machine_at_every_level() {
    for level in LEVELS {
        let frame = encode(&b"the cat sat on the mat; ".repeat(100), level);
        assert!(
            first_block(&frame).machines().unwrap()[0]
                .check()
                .is_injective()
        );
    }
}
