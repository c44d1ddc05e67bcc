//! What the fuzz targets share.

use std::sync::atomic::Ordering;

/// Runs `job` under each of ga-compress's instruction sets, and gives what they all agree on.
///
/// A coder or a model keeps the set under which it was made.
pub fn on_every_set<T: PartialEq>(mut job: impl FnMut() -> T) -> T {
    let [portable, best] = [true, false].map(|is_portable| {
        ga_compress::FUZZ_PORTABLE.store(is_portable, Ordering::Relaxed);
        job()
    });
    assert!(portable == best, "AVX2 differs from the portable code");
    best
}

/// Damages `bytes`. Each three bytes of `edits` are an offset and a mask.
pub fn damage(bytes: &mut [u8], edits: &[u8]) {
    for &[low, high, mask] in edits.as_chunks().0 {
        let offset = usize::from(u16::from_le_bytes([low, high]));
        if let Some(offset) = offset.checked_rem(bytes.len()) {
            bytes[offset] ^= mask;
        }
    }
}
