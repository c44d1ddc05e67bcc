//! Writes frames, payloads and string models from the format pages.

pub mod adaptive;
mod bits;
mod model;
pub mod numbers;
pub mod records;
pub mod repeats;
pub mod sorted;
pub mod strings;

/// A frame with a block for each type, plain bytes and payload.
pub fn frame(blocks: &[(u8, &[u8], &[u8])]) -> Vec<u8> {
    let (mut frame, mut checksum) = (b"\x89GAC\x01".to_vec(), [0; 4]);
    for &(kind, plain, payload) in blocks {
        let [n, m] = [plain.len(), payload.len()].map(usize::to_le_bytes);
        let fields = [&[kind], &n[..3], &m[..3]].concat();
        checksum = crc32fast::hash(&[plain, &fields, &checksum].concat()).to_le_bytes();
        frame.extend([&fields, &checksum[..], payload].concat());
    }
    [&frame[..], &[0], &checksum].concat()
}

pub fn varint(value: impl TryInto<u64>) -> Vec<u8> {
    let value = value.try_into().ok().expect("it is not negative");
    match value {
        0..128 => vec![value as u8],
        _ => [vec![value as u8 | 128], varint(value >> 7)].concat(),
    }
}

/// A coded stream of one stored segment.
pub fn stream(bytes: &[u8]) -> Vec<u8> {
    match bytes.len() {
        0 => vec![0],
        len => [&varint(len)[..], &varint(len + 1), &[0x40], bytes].concat(),
    }
}
