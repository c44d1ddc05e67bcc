//! "The call filter", in `docs/format.md`.

pub fn undo(bytes: &mut [u8]) {
    let mut i = 0;
    while i < bytes.len() {
        i += match bytes[i..] {
            [0xe8, ..] => 1,
            [0xff, 0x15 | 0x25, ..] => 2,
            [0x48..=0x4f, 0x80..=0x8f, third, ..] if third < 0x40 && third % 8 == 5 => 3,
            _ => {
                i += 1;
                continue;
            }
        };
        let [a, b, c, d, ..] = bytes[i..] else { return };
        if d != 0 && d != 255 {
            i += 3;
            continue;
        }
        let target = i64::from_be_bytes([0, 0, 0, 0, d % 2, a, b, c]);
        let distance = (target - (i as i64 + 4)).rem_euclid(1 << 25);
        let [low, middle, high, sign, ..] = distance.to_le_bytes();
        bytes[i..i + 4].copy_from_slice(&[low, middle, high, 255 * sign]);
        i += 4;
    }
}
