//! Holds every instruction set to the same bytes.

use super::{Decoder, Encoder};
use crate::block::{Draft, Job, PayloadDecoder, PayloadEncoder};
use crate::code::Cpu;
use crate::stream::tests::inputs;
use crate::{Level, stream};

#[test]
fn every_cpu_writes_and_reads_the_same_bytes() {
    for input in inputs(40_000) {
        let input = [&input[..], &input[500..30_000]].concat();
        for level in [Level::Fast, Level::Default, Level::Best] {
            let mut payloads = Cpu::all().map(|cpu| {
                let (mut encoder, mut decoder) = (Encoder::default(), Decoder::default());
                (encoder.parser.cpu, decoder.cpu) = (cpu, cpu);
                let (mut payload, mut out) = (input.clone(), vec![0; input.len()]);
                let streams = &mut stream::Encoder::default();
                let job = &mut Job::new(&input, None, level, streams);
                let len = encoder.draft(job).encode(job, &mut payload);
                payload.truncate(len.unwrap());
                decoder
                    .decode(&mut stream::Decoder::default(), &payload, &mut out)
                    .unwrap();
                assert!(out == input, "{cpu:?} {level:?}");
                payload
            });
            let portable = payloads.next().unwrap();
            assert!(payloads.all(|payload| payload == portable), "{level:?}");
        }
    }
}
