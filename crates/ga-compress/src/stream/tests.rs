//! Holds every instruction set to the definition, and so to each other.

use ga_core::{Bits, Machine};
use rand::Rng;

use super::segment::{Kind, SegmentReader};
use super::{Decoder, Encoder, machines};
use crate::Level;
use crate::code::Cpu;
use crate::code::engine::Faults;

const LEVELS: [Level; 3] = [Level::Fast, Level::Default, Level::Best];

/// Words from a skewed vocabulary, four letters, runs, and records with a counter.
pub(crate) fn inputs(len: usize) -> [Vec<u8>; 4] {
    let mut random = ga_test_support::random(len as u64);
    let mut skewed =
        |below: u32| random.random_range(0..below) >> random.random_range(0..below.ilog2());
    let words: Vec<Vec<u8>> = (0..512)
        .map(|_| {
            (0..2 + skewed(8))
                .map(|_| 33 + skewed(200) as u8)
                .chain([b' '])
                .collect()
        })
        .collect();
    let mut inputs: [Vec<u8>; 4] = Default::default();
    for index in 0..len as u32 {
        let [text, letters, runs, records] = &mut inputs;
        text.extend(&words[skewed(512) as usize]);
        letters.push(b"ACGT"[skewed(4) as usize]);
        runs.extend(std::iter::repeat_n(
            skewed(64) as u8,
            1 + skewed(32) as usize,
        ));
        records.extend([index as u8 % 8, skewed(256) as u8, skewed(4) as u8]);
    }
    inputs.map(|input| input[..len].to_vec())
}

fn encode(cpu: Cpu, level: Level, input: &[u8]) -> Vec<u8> {
    let mut payload = vec![0; input.len() + 8];
    let len = Encoder::on(cpu).encode(level, input, &mut payload).unwrap();
    payload[..len].to_vec()
}

#[test]
fn every_cpu_writes_and_reads_the_same_bytes() {
    for input in [100, 3001, 30_003, 200_001].into_iter().flat_map(inputs) {
        for level in LEVELS {
            let payload = encode(Cpu::default(), level, &input);
            for cpu in Cpu::all() {
                assert!(encode(cpu, level, &input) == payload, "{cpu:?} {level:?}");
                let mut out = vec![0; input.len()];
                Decoder::on(cpu).decode(&payload, &mut out).unwrap();
                assert!(out == input, "{cpu:?} {level:?}");
            }
        }
    }
}

#[test]
fn every_cpu_gives_the_same_verdict_on_damage() {
    let mut random = ga_test_support::random(1);
    let mut decoders: Vec<_> = Cpu::all().map(Decoder::on).collect();
    let mut refused = 0;
    for input in inputs(100_000) {
        let payload = encode(Cpu::default(), Level::Default, &input);
        for _ in 0..100 {
            let mut damaged = payload.clone();
            let at = random.random_range(0..payload.len()) >> random.random_range(0..6);
            let end = payload.len().min(at + (1 << random.random_range(0..8)));
            damaged[at..end].fill(random.random());
            let mut verdicts = decoders.iter_mut().map(|decoder| {
                let mut out = vec![0; input.len()];
                decoder.decode(&damaged, &mut out).map(|()| out)
            });
            let portable = verdicts.next().unwrap();
            refused += usize::from(portable.is_err());
            assert!(
                verdicts.all(|verdict| verdict == portable),
                "bytes {at}..{end}"
            );
        }
    }
    assert!(refused > 200, "only {refused} were refused");
}

#[test]
fn what_a_kernel_leaves_in_a_lane_is_checked() {
    let decode = |cpu, payload: &[u8], len| {
        let mut out = vec![0; len];
        Decoder::on(cpu).decode(payload, &mut out).map(|()| out)
    };
    let mut misled = 0;
    for input in [300, 5000, 100_000].into_iter().flat_map(inputs) {
        let sound = encode(Cpu::default(), Level::Default, &input);
        let mut damaged = sound.clone();
        damaged[sound.len() * 3 / 4..].fill(0x55);
        for payload in [sound, damaged] {
            let expected = decode(Cpu::default(), &payload, input.len());
            for (seed, may_be_plausible) in (0..30).map(|seed| (seed, seed % 2 == 0)) {
                let faults = Faults {
                    seed,
                    may_be_plausible,
                };
                let is_right = decode(Cpu::faulty(faults), &payload, input.len()) == expected;
                assert!(is_right || may_be_plausible, "{faults:?}");
                misled += usize::from(!is_right);
            }
        }
    }
    assert!(
        misled > 50,
        "the stand-in had an effect only {misled} times"
    );
}

/// The codewords that the definition gives for `symbols` from `state`, and the last state.
fn by_definition<'a>(
    machine: &Machine<Vec<u8>>,
    mut state: usize,
    symbols: impl Iterator<Item = &'a [u8]>,
) -> (Bits, usize) {
    let mut bits = Bits::default();
    for symbol in symbols {
        let transition = machine.transition(state, &symbol.to_vec()).unwrap();
        bits.append(transition.word);
        state = transition.next;
    }
    (bits, state)
}

#[test]
fn each_stream_holds_the_bits_of_the_definition() {
    let [text, letters, _, records] = inputs(60_000);
    for (input, level) in [text, letters, records]
        .iter()
        .flat_map(|input| LEVELS.map(|level| (input, level)))
    {
        let payload = encode(Cpu::default(), level, input);
        let [machine] = &machines(&payload, input.len()).unwrap()[..] else {
            panic!("one kind of data needs one segment");
        };
        assert!(machine.check().is_prefix());
        let stored = Bits::from_bytes(payload.clone());
        let check = SegmentReader::default().for_each(&payload, input.len(), |segment| {
            assert!(segment.kind == Kind::Coded && segment.streams.len() >= 16);
            let (width, mut state) = (segment.model.width, machine.start());
            for stream in segment.streams {
                assert_eq!(stream.start, state);
                let part = &input[width * stream.symbols.start..width * stream.symbols.end];
                let (bits, last) = by_definition(machine, state, part.chunks(width));
                assert!(bits[..] == stored[stream.bits.clone()]);
                state = last;
            }
            Ok(())
        });
        check.unwrap();
    }
}
