//! Generated binary records, all little-endian.

use rand::Rng;

use super::{Random, skewed};

/// 16-bit sound: a resonance driven by noise.
pub(super) fn samples(random: &mut Random, out: &mut Vec<u8>) {
    let (mut now, mut before) = (0, 0);
    for _ in 0..10_000 {
        let push: i32 = random.random_range(-40..=40);
        (now, before) = ((1980 * now - 990 * before) / 1000 + push, now);
        out.extend((now.clamp(-32_768, 32_767) as i16).to_le_bytes());
    }
}

/// 32-bit counts, most of them small.
pub(super) fn numbers(random: &mut Random, out: &mut Vec<u8>) {
    out.extend(skewed(random, 20).to_le_bytes());
}

/// A 12-byte log entry: time, sensor, kind, flags and a floating-point reading.
pub(super) fn structs(random: &mut Random, out: &mut Vec<u8>) {
    let time = 1_700_000_000 + out.len() as u32 / 4 + random.random_range(0..3);
    out.extend(time.to_le_bytes());
    out.extend((1000 + skewed(random, 9) as u16).to_le_bytes());
    out.push(skewed(random, 2) as u8);
    out.push(if random.random_ratio(1, 50) { 0x81 } else { 1 });
    let reading = f32::from(random.random_range(240u16..400)) / 16.0;
    out.extend(reading.to_le_bytes());
}
