//! Every bit comes back, whatever the type, shape and content, and however it is encoded.

use std::io::Write;

use ga_compress::numbers::{Layout, NumberType};
use ga_compress::{BlockKind, Coder, Encoder, Level, Options, Writer};
use ga_test_support::judge::{LEVELS, assert_no_trace, checked, first_block, kinds};
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::data::{self, Random, Raw, bytes_of, own_npy, random, samples, surface, with};

/// Floats that are easily lost, as `f64` bits. Their halves and quarters do the same for others.
const AWKWARD: [u64; 12] = [
    0x8000_0000_0000_0000,
    0x7ff0_0000_0000_0000,
    0xfff0_0000_0000_0001,
    0x7ff4_0000_2000_0000,
    0xfff8_0000_0000_0000,
    0x7fff_ffff_ffff_ffff,
    0xffff_ffff_ffff_ffff,
    0x0000_0000_0000_0001,
    0x36a0_0000_0000_0000,
    0x7f80_0001_ff80_0000,
    0x7c01_0000_0000_0000,
    0,
];

/// An array of a random character, with awkward values here and there.
fn arbitrary(random: &mut Random, number: NumberType, count: usize, columns: usize) -> Vec<u8> {
    let mut heights = surface(random.random(), columns);
    let (kind, scale) = (
        random.random_range(0..7),
        [1.0, 0.1, 0.25, 1e3, 1e17].choose(random),
    );
    let (scale, rarity) = (*scale.unwrap(), *[2, 30, 1 << 30].choose(random).unwrap());
    let (mut bytes, variety) = (Vec::new(), random.random_range(1..=AWKWARD.len()));
    for at in 0..count {
        let height = heights(at) as f64;
        let value = match kind {
            0 => height * scale,
            1 => f64::from((height / 7.0) as f32),
            2 => f64::from(random.random_range(-3..300)) * scale,
            3 => (at * at) as f64 * scale,
            4 => f64::from(u8::from(random.random_ratio(1, 60))) * height,
            5 => (at / 50) as f64 / scale,
            _ => random.random_range(-1e9..1e9),
        };
        if random.random_ratio(1, rarity) || rarity == 30 && at % columns < columns / 3 {
            let awkward = AWKWARD[random.random_range(0..variety)].to_le_bytes();
            bytes.extend(&awkward[8 - number.size()..]);
        } else {
            bytes.extend(bytes_of(number, value));
        }
    }
    bytes
}

#[test]
fn arbitrary_arrays_come_back() {
    let mut as_numbers = 0;
    for seed in 0..1500 {
        let random = &mut random(seed);
        let number = *NumberType::ALL.choose(random).unwrap();
        let mut shape = Vec::new();
        while shape.len() < 1 + seed as usize % 5 && shape.iter().product::<usize>() < 300 {
            shape.push(
                *[1, 2, 3, 9, 16, 17, 40, 64, 65, 300]
                    .choose(random)
                    .unwrap(),
            );
        }
        let count = shape.iter().product::<usize>().min(20_000) + seed as usize % 3 * 500;
        let mut bytes = arbitrary(random, number, count, shape[shape.len() - 1]);
        let (is_big_endian, offset) = (random.random_ratio(1, 3), random.random_range(0..3));
        if is_big_endian {
            bytes.chunks_mut(number.size()).for_each(<[u8]>::reverse);
        }
        let bytes = [&b"hd"[..offset], &bytes, &b"t"[..seed as usize % 2]].concat();
        let layout = Layout::new(number)
            .with_shape(&shape)
            .with_offset(offset as u64);
        let options = with(layout.with_big_endian(is_big_endian));
        let level = LEVELS[[0, 1, 1, 1, 1, 1, 2][seed as usize % 7]];
        let frame = checked(&bytes, options.with_level(level));
        as_numbers += usize::from(kinds(&frame) == [BlockKind::Numbers]);
    }
    assert!(as_numbers > 700, "{as_numbers}");
}

#[test]
fn every_length_comes_back_under_any_hint() {
    let bytes = Raw::of(&[40], data::walk(1, 3)).bytes;
    for &number in NumberType::ALL {
        for len in 0..bytes.len() {
            let shape = [[0, 1, 1], [0, 1, 3], [0, 20, 2], [usize::MAX; 3]][len % 4];
            let offset = [0, 0, 0, 5, 200, u64::MAX, 1][len % 7];
            let layout = Layout::new(number).with_shape(&shape).with_offset(offset);
            checked(&bytes[..len], with(layout));
        }
    }
}

#[test]
fn a_coder_keeps_nothing_from_one_array_to_the_next() {
    let mut coder = Coder::new();
    for (_, raw) in samples().iter().chain(samples().iter().rev()) {
        assert_no_trace(&mut coder, &raw.bytes, with(raw.layout));
    }
}

#[test]
fn every_learned_code_is_injective() {
    for (name, raw) in samples() {
        let frame = checked(&raw.bytes, with(raw.layout));
        let machines = first_block(&frame).machines().unwrap();
        // A block that stored all of its streams gives one machine too, with all 256 bytes.
        let is_learned = |it: &ga_compress::Machine<_>| it.alphabet().len() < 256;
        assert!(machines.iter().any(is_learned), "{name}");
        assert!(
            machines.iter().all(|it| it.check().is_injective()),
            "{name}"
        );
    }
}

/// Holds every way of encoding `file`, which has two blocks, to one frame, and gives its length.
fn same_every_way(file: &[u8], options: Options) -> usize {
    let frame = ga_compress::encode(file, options);
    assert_eq!(kinds(&frame), [BlockKind::Numbers; 2]);
    assert!(ga_compress::decode(&frame, file.len()).unwrap() == file);

    let (mut encoder, mut pushed) = (Encoder::new(options), Vec::new());
    for piece in [&file[..3], &file[3..40], &file[40..]] {
        encoder.push(piece, &mut pushed);
    }
    encoder.finish(&mut pushed);
    assert!(pushed == frame);
    let mut writer = Writer::new(Vec::new(), options);
    file.chunks(99_991)
        .for_each(|piece| writer.write_all(piece).unwrap());
    assert!(writer.finish().unwrap() == frame);
    #[cfg(feature = "parallel")]
    for threads in [1, 3] {
        let mut copied = Vec::new();
        ga_compress::parallel::encode(file, &mut copied, options, threads.try_into().unwrap())
            .unwrap();
        assert!(copied == frame);
    }
    frame.len()
}

#[test]
fn a_file_of_several_blocks_is_the_same_every_way() {
    let raw = Raw::of(&[1200, 999], surface(1, 999));
    let order = if cfg!(target_endian = "big") {
        ">i8"
    } else {
        "<i8"
    };
    let len = same_every_way(
        &own_npy(order, &[1200, 999], &raw.bytes),
        Level::Fast.into(),
    );
    // A little over two bits a cell. A block that lost the shape would need three times that.
    assert!(len < 1200 * 999 * 24 / 80, "{len}");
}

#[test]
fn numbers_that_straddle_blocks_keep_their_channels() {
    // A frame has 24 bytes, and the numbers start at an odd place.
    let mut columns = [data::walk(1, 1), data::walk(2, 1), data::walk(3, 1)];
    let raw = Raw::of(&[400_000, 3], |at| columns[at % 3](at) << (20 * (at % 3)));
    let file = [b"odd", &raw.bytes[..]].concat();
    let len = same_every_way(
        &file,
        with(raw.layout.with_offset(3)).with_level(Level::Fast),
    );
    assert!(len < 3 * 400_000 * 17 / 80, "{len}");
}

#[test]
fn a_flush_anywhere_keeps_the_layout() {
    let raw = Raw::of(&[9000], data::walk(1, 7));
    for cut in [1, 7, 8, 4001, 71_999] {
        let (mut encoder, mut frame) = (Encoder::new(with(raw.layout)), Vec::new());
        encoder.push(&raw.bytes[..cut], &mut frame);
        encoder.flush(&mut frame);
        encoder.push(&raw.bytes[cut..], &mut frame);
        encoder.finish(&mut frame);
        assert!(ga_compress::decode(&frame, 72_000).unwrap() == raw.bytes);
        assert!(frame.len() < 9000 / 2 + 300, "{cut}: {}", frame.len());
    }
}
