//! Holds the loops of every instruction set to the same bytes.

use super::{Decoder, Encoder};
use crate::array::{Layout, NumberType};
use crate::block::PayloadDecoder;
use crate::code::Cpu;
use crate::{Level, stream};

/// Noisy waves in tenths, with holes, over a grid of 90 columns.
fn field(number: NumberType) -> Vec<u8> {
    let cell = |at: u32| {
        let wave = |place: u32, period: u32| (place % period).abs_diff(period / 2);
        let noise = at.wrapping_mul(at).wrapping_mul(0x9e37_79b9) >> 30;
        let height = wave(at % 90, 34) * wave(at / 90, 22) + noise;
        let float = if at % 90 / 7 == at / 400 {
            f64::NAN
        } else {
            f64::from(height) / 10.0
        };
        match number {
            NumberType::F32 => u64::from((float as f32).to_bits()),
            NumberType::F64 => float.to_bits(),
            _ => height.into(),
        }
    };
    let bytes = |at| cell(at).to_le_bytes().into_iter().take(number.size());
    (0..90 * 120).flat_map(bytes).collect()
}

#[test]
fn every_instruction_set_writes_and_reads_the_same() {
    for &number in NumberType::ALL {
        for shape in [&[0][..], &[0, 90], &[0, 30, 3]] {
            let (plain, layout) = (field(number), Layout::new(number).with_shape(shape));
            let mut first = None;
            for cpu in Cpu::all() {
                let (mut encoder, mut decoder) = (Encoder::default(), Decoder::default());
                (encoder.cpu, decoder.cpu) = (cpu, cpu);
                let streams = &mut stream::Encoder::default();
                let payload = encoder
                    .payload(streams, Level::Default, &layout, &plain)
                    .unwrap();
                assert_eq!(payload, first.get_or_insert(payload.to_vec()), "{layout:?}");
                let (streams, mut out) = (&mut stream::Decoder::default(), vec![0; plain.len()]);
                decoder.decode(streams, payload, &mut out).unwrap();
                assert!(out == plain, "{layout:?}");
            }
        }
    }
}
