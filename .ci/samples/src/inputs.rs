//! Inputs that lead the encoder down each of its paths, made with integer arithmetic alone.

use std::iter;

/// The size of most inputs, in bytes. Emulation is slow.
const LEN: usize = 200_000;

/// An endless, fixed sequence of 32-bit numbers: the high half of Knuth's MMIX generator.
pub(crate) fn random() -> impl Iterator<Item = u32> {
    let next = |state: &u64| {
        let product = state.wrapping_mul(6_364_136_223_846_793_005);
        Some(product.wrapping_add(1_442_695_040_888_963_407))
    };
    iter::successors(Some(1), next).map(|state| (state >> 32) as u32)
}

/// Lines of made-up words, of which a few are common and most are rare.
pub(crate) fn text(len: usize) -> Vec<u8> {
    const SYLLABLES: [&str; 8] = ["ka", "lo", "men", "ti", "sor", "e", "bru", "ne"];
    let word = |number: u32| {
        let rank = (number >> 17) >> (number % 13);
        let digits = iter::successors(Some(rank), |rest| Some(rest / 8).filter(|&rest| rest > 0));
        let word: String = digits.map(|rest| SYLLABLES[rest as usize % 8]).collect();
        word + if number.is_multiple_of(7) { "\n" } else { " " }
    };
    let words = random().map(word);
    words.flat_map(String::into_bytes).take(len).collect()
}

/// Values that drift by small steps, as a measured signal does.
fn signal() -> impl Iterator<Item = i16> {
    random().scan(0i16, |value, number| {
        *value = value.wrapping_add((number % 41) as i16 - 20);
        Some(*value)
    })
}

/// A NumPy file of 200 rows of 250 values.
fn npy(dtype: &str, values: impl Iterator<Item = impl IntoIterator<Item = u8>>) -> Vec<u8> {
    let fields = format!("{{'descr': '{dtype}', 'fortran_order': False, 'shape': (200, 250), }}");
    let header = format!("{fields:<117}\n").into_bytes();
    let start = [&b"\x93NUMPY\x01\x00\x76\x00"[..], &header].concat();
    let data = values.take(200 * 250).flatten();
    start.into_iter().chain(data).collect()
}

/// Some of an ELF program's code, which starts about at its entry point.
fn machine_code(program: &[u8]) -> &[u8] {
    let entry = u32::from_le_bytes(*program[24..].first_chunk().unwrap());
    &program[entry as usize..][..LEN]
}

pub(crate) fn all(program: &[u8]) -> Vec<(&'static str, Vec<u8>)> {
    fn bytes<I: IntoIterator<Item = u8>>(piece: impl FnMut(u32) -> I) -> Vec<u8> {
        random().flat_map(piece).take(LEN).collect()
    }
    let row = |n: u32| {
        format!(
            "{{\"id\": {}, \"state\": \"open\", \"size\": {}}}\n",
            n % 9973,
            n % 7
        )
    };
    let floats = signal().map(|value| (f32::from(value) / 7.0).to_le_bytes());
    let decimals = signal().map(|value| (f64::from(value) / 100.0).to_le_bytes());
    vec![
        ("empty", Vec::new()),
        ("short", text(300)),
        // More than one block of the adaptive codec.
        ("text", text(1_200_000)),
        ("json", bytes(|n| row(n).into_bytes())),
        (
            "table",
            bytes(|n| format!("{},{:08x},{}.{}\n", n % 31, n, n % 301, n % 7).into_bytes()),
        ),
        (
            "log",
            bytes(|n| format!("12:0{}:00 sent to 10.{}.1\n", n % 9, n % 251).into_bytes()),
        ),
        ("periodic", text(1001).repeat(200)),
        ("dna", bytes(|n| [b"ACGT"[n as usize % 4]])),
        (
            "records",
            bytes(|n| [n as u8, (n % 3) as u8, 0, (n % 19) as u8, 0xff]),
        ),
        (
            "runs",
            bytes(|n| iter::repeat_n(0, n as usize % 90).chain([(n >> 8) as u8])),
        ),
        ("noise", bytes(u32::to_le_bytes)),
        ("integers", npy("<i2", signal().map(i16::to_le_bytes))),
        ("floats", npy("<f4", floats)),
        ("decimals", npy("<f8", decimals)),
        ("program", machine_code(program).to_vec()),
    ]
}
