//! Holds every instruction set to the same bytes, whatever the scratch space held before.

use super::dictionary::Dictionary;
use super::{decoder::Decoder, encoder::Encoder};
use crate::block::PayloadDecoder;
use crate::code::Cpu;
use crate::stream::tests::inputs;
use crate::{Level, stream};

fn check<const HAS_DICTIONARY: bool>(dictionary: Option<&Dictionary>) {
    for cpu in Cpu::all() {
        let (mut encoder, mut decoder) = (
            Encoder::<HAS_DICTIONARY>::default(),
            Decoder::<HAS_DICTIONARY>::default(),
        );
        (encoder.cpu, decoder.cpu) = (cpu, cpu);
        decoder.set_dictionary(dictionary);
        for input in inputs(40_000) {
            for (len, level) in [
                (40_000, Level::Default),
                (3000, Level::Fast),
                (70, Level::Default),
            ] {
                let (input, mut out) = (&input[..len], vec![0; len]);
                let (payload, _) = encoder.payload(level, input, dictionary);
                let mut fresh = Encoder::<HAS_DICTIONARY>::default();
                fresh.cpu = Cpu::all().next().unwrap();
                assert!(payload == fresh.payload(level, input, dictionary).0);
                decoder
                    .decode(&mut stream::Decoder::default(), payload, &mut out)
                    .unwrap();
                assert!(out == input, "{cpu:?} {len}");
            }
        }
    }
}

#[test]
fn every_cpu_writes_and_reads_the_same_bytes() {
    check::<false>(None);
    let samples: Vec<_> = inputs(3000).into_iter().collect::<Vec<_>>().concat();
    let samples: Vec<_> = samples.chunks(200).collect();
    check::<true>(Some(&Dictionary::train(&samples, 8000).unwrap()));
}
