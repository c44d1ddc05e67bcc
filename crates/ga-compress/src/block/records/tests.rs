//! Runs every splitter on text of every syntax, which no public path does, on every instruction set.

use ga_test_support::data::noise;
use ga_test_support::data::tabular::{json, log, mangled, table};
use ga_test_support::plain;

use super::{Decoder, Encoder, Syntax};
use crate::block::{Job, PayloadDecoder};
use crate::code::Cpu;
use crate::{Level, stream};

#[test]
fn any_text_comes_back_in_any_syntax() {
    for seed in 0..240 {
        let len = 1 + ((seed as usize * 7919 % 12_000) >> (seed % 5 * 2));
        let text = [table, json, log, |_, len| noise(len)][seed as usize % 4](seed / 4, len);
        let text = if seed % 3 == 0 {
            text
        } else {
            mangled(seed, text)
        };
        for syntax in [0, b'{', b',', b' '].map(Syntax::of) {
            let mut payloads = Cpu::all().map(|cpu| {
                let (streams, mut out) = (&mut stream::Encoder::default(), vec![0; text.len()]);
                let job = &mut Job::new(&text, None, Level::Default, streams);
                let payload = Encoder::on(cpu)
                    .payload(job, syntax, usize::MAX)
                    .unwrap()
                    .to_vec();
                let mut decoder = Decoder::default();
                decoder.cpu = cpu;
                decoder
                    .decode(&mut Default::default(), &payload, &mut out)
                    .unwrap();
                assert!(out == text, "{seed} {syntax} {cpu:?}");
                payload
            });
            let portable = payloads.next().unwrap();
            assert!(
                payloads.all(|payload| payload == portable),
                "{seed} {syntax}"
            );
            assert!(plain::records::decode(&portable, text.len()).unwrap() == text);
        }
    }
}
