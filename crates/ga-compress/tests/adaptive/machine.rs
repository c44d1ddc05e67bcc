//! A model is a machine of `ga-core`, and a body is that machine's encoding.

use ga_core::{Alphabet, Bits, Delay, Machine, Verdict};
use ga_test_support::data::SOURCES;
use ga_test_support::judge::LEVELS;
use ga_test_support::plain::model::Model;
use ga_test_support::plain::segment::Coding;

use crate::frames::Encoded;

fn to_machine(model: &Model) -> Machine<u16> {
    let alphabet = Alphabet::new(0..model.alphabet.len() as u16).unwrap();
    let mut builder = Machine::builder(alphabet, model.states.len());
    for (number, state) in model.states.iter().enumerate() {
        for codeword in &state.code.codewords {
            let edge = state.edges[codeword.value];
            let word = Bits::from_value(codeword.bits as u64, edge.length as u32);
            let symbol = edge.symbol as u16;
            builder
                .transition(number, &symbol, word, edge.next)
                .unwrap();
        }
    }
    builder.build(0).unwrap()
}

pub(crate) fn assert_is_machine_encoding(coding: &Coding, case: &str) {
    let machine = to_machine(&coding.model);
    let prefix = Verdict::Injective(Delay::Bounded(0));
    assert_eq!(machine.check(), prefix, "{case}");

    let (mut encoder, mut bits) = (machine.encoder(), Bits::new());
    let mut symbols = &coding.symbols[..];
    for stream in &coding.streams {
        assert_eq!(encoder.state(), stream.state, "{case}");
        let start = bits.len();
        let share = symbols.split_off(..stream.symbols).unwrap();
        encoder.push(share, &mut bits).unwrap();
        assert_eq!(bits.len() - start, stream.bits, "{case}");
    }
    assert!(symbols.is_empty(), "{case}");
    assert!(bits.as_bytes() == coding.body, "{case}");
}

#[test]
fn every_learned_model_is_injective_and_writes_its_body() {
    let mut most_streams = 0;
    for (name, source) in SOURCES {
        let data = source(70_001);
        for level in LEVELS {
            for coding in Encoded::new(&data, level).file.codings() {
                assert_is_machine_encoding(coding, &format!("{name}, {level:?}"));
                most_streams = most_streams.max(coding.streams.len());
            }
        }
    }
    assert!(most_streams > 1);
}
