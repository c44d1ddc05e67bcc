//! Both decoders read all that each level writes.

use ga_compress::Level;
use ga_test_support::data::{self, SOURCES};
use ga_test_support::judge::{LEVELS, assert_none_leaves_a_trace, first_block};
use ga_test_support::plain::model::MAX_STATES;

use crate::frames::{Encoded, options};

fn round_trip(lengths: impl IntoIterator<Item = usize>) {
    for len in lengths {
        for (_, source) in SOURCES {
            let data = source(len);
            for level in LEVELS {
                Encoded::new(&data, level);
            }
        }
    }
}

#[test]
fn every_short_length() {
    round_trip(0..=70);
}

#[test]
fn lengths_around_multiples_of_32_and_128() {
    let multiples = [96, 128, 256, 384, 1024, 2080, 4096, 16_384];
    round_trip(multiples.into_iter().flat_map(|len| len - 1..=len + 1));
}

#[test]
fn more_than_a_block() {
    let zeros = vec![0; 8 << 20];
    for level in LEVELS {
        let frame = crate::frames::encode(&zeros, level);
        let block = first_block(&frame);
        let encoded = Encoded::new(&data::mixed(block.plain_len() + 1001), level);
        assert_eq!(encoded.file.blocks.len(), 2);
    }
}

#[test]
fn one_stranger_anywhere_is_kept() {
    let len = 100_003;
    for source in [data::biased, data::words, data::runs] {
        let data = source(len);
        for place in [0, 4097, len / 2, len - 4, len - 1] {
            let mut data = data.clone();
            data[place] = 0xfe;
            for level in LEVELS {
                Encoded::new(&data, level);
            }
        }
    }
}

#[test]
fn a_coder_keeps_nothing_from_earlier_data() {
    let inputs = [40_000, 3000].map(|len| SOURCES.map(|(_, source)| source(len)));
    let options = [Level::Best, Level::Fast, Level::Default].map(options);
    assert_none_leaves_a_trace(inputs.as_flattened(), &options);
}

#[test]
fn the_learner_stops_at_the_limit_on_states() {
    // Nearly every pair of bytes that occurs would pay for a state.
    let data = data::noise(60_000).repeat(17);
    let encoded = Encoded::new(&data, Level::Best);
    let states = encoded
        .file
        .codings()
        .map(|coding| coding.model.states.len());
    assert!(states.max() > Some(MAX_STATES / 4));
}
