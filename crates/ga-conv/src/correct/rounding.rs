//! Rounding soft values to the bytes that the vector kernel takes, where that loses nothing of
//! note.

/// A value is *fine* if it rounds to at least this magnitude. With half of the values fine,
/// rounding adds at most about 0.05 dB to the noise.
const FINE: u8 = 5;
/// The same for codes with many outputs. They have less room, and work in stronger noise.
const FINE_IN_LITTLE_ROOM: u8 = 3;
/// The values among which at least half must be fine: few enough to notice a short fade.
const STRETCH: usize = 128;
/// Adding this leaves the nearest integer in the low bits of an `f32`.
pub(crate) const ROUNDER: f32 = 1.5 * (1 << 23) as f32;

/// Scales `values` so that the largest is `max_value`, and returns the factor. `None` if their
/// sizes differ too much for that.
pub(super) fn round(values: &[f32], max_value: i8, rounded: &mut Vec<i8>) -> Option<f32> {
    let peak = peak(values);
    let gain = if peak > 0.0 {
        f32::from(max_value) / peak
    } else {
        1.0
    };
    rounded.clear();
    rounded.extend(
        values
            .iter()
            .map(|value| (value * gain + ROUNDER).to_bits() as i8),
    );
    let least = (max_value.unsigned_abs() / 12).clamp(FINE_IN_LITTLE_ROOM, FINE);
    let is_fine = |(values, rounded): (&[f32], &[i8])| {
        let known: u32 = values.iter().map(|&value| u32::from(value != 0.0)).sum();
        let fine = rounded.iter().map(|value| value.unsigned_abs() >= least);
        2 * u32::from(fine.map(u8::from).sum::<u8>()) >= known
    };
    // The last stretch overlaps the one before, so that it is not judged by a few values.
    let last = values.len().saturating_sub(STRETCH);
    let stretches = values
        .chunks_exact(STRETCH)
        .zip(rounded.chunks_exact(STRETCH));
    let mut stretches = stretches.chain([(&values[last..], &rounded[last..])]);
    (gain.is_normal() && stretches.all(is_fine)).then_some(gain)
}

/// The largest magnitude. Eight separate maxima let the compiler use vectors.
fn peak(values: &[f32]) -> f32 {
    let larger = |peak: f32, value: &f32| {
        if value.abs() > peak {
            value.abs()
        } else {
            peak
        }
    };
    let (eights, rest) = values.as_chunks::<8>();
    let mut peaks = [0.0; 8];
    for eight in eights {
        peaks = std::array::from_fn(|lane| larger(peaks[lane], &eight[lane]));
    }
    peaks.iter().chain(rest).fold(0.0, larger)
}
