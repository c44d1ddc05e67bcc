//! `.npy` and WAV files are known by their headers.

use ga_compress::Options;
use ga_compress::numbers::NumberType::{self, *};
use ga_compress::numbers::{self, Header};
use ga_test_support::judge::{checked, described};

use crate::data::{bytes_of, npy, surface, walk};

/// A grid of 60 by 50 numbers that take two bits each, given their shape.
fn grid(number: NumberType, is_big_endian: bool) -> Vec<u8> {
    let mut heights = surface(1, 50);
    let mut bytes = Vec::from_iter((0..3000).flat_map(|at| bytes_of(number, heights(at) as f64)));
    if is_big_endian {
        bytes.chunks_mut(number.size()).for_each(<[u8]>::reverse);
    }
    bytes
}

fn dictionary(descr: &str, order: &str, shape: &str) -> String {
    format!("{{'descr': {descr}, 'fortran_order': {order}, 'shape': {shape}, }}")
}

/// A `.npy` file in C order.
fn npy_of(descr: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    npy(1, &dictionary(descr, "False", shape), data)
}

#[track_caller]
fn is_coded_as(file: &[u8], start: &str) -> usize {
    let frame = checked(file, Options::default());
    let description = described(&frame);
    assert!(description.starts_with(start), "{description}");
    frame.len()
}

#[track_caller]
fn is_not_numbers(file: &[u8]) {
    assert!(!described(&checked(file, Options::default())).starts_with("numbers"));
}

#[test]
fn npy_files_of_every_version_type_and_order() {
    let dtypes = [
        ("i2", I16),
        ("u2", U16),
        ("i4", I32),
        ("u4", U32),
        ("i8", I64),
        ("u8", U64),
        ("M8[ns]", I64),
        ("m8", I64),
        ("f4", F32),
        ("f8", F64),
    ];
    for (at, (dtype, number)) in dtypes.into_iter().enumerate() {
        for (mark, order, shape) in [('<', "False", "(60, 50)"), ('>', "True", "(50, 1, 60)")] {
            let header = dictionary(&format!("'{mark}{dtype}'"), order, shape);
            let file = npy(1 + at as u8 % 3, &header, &grid(number, mark == '>'));
            let len = is_coded_as(&file, &format!("numbers, {number}"));
            assert!(len < 3000 / 4 + 450, "{header}: {len}");
        }
    }
    for (dtype, number, start) in [
        ("'|u1'", U8, "numbers, u8"),
        ("'|i1'", I8, "numbers, i8"),
        ("'<f2'", F16, "numbers, f16"),
    ] {
        is_coded_as(&npy_of(dtype, "(60, 50)", &grid(number, false)), start);
    }
    let complex = npy_of("'<c8'", "(1500,)", &grid(F32, false));
    is_coded_as(&complex, "numbers, f32 in 2 channels");
}

#[test]
fn npy_headers_from_other_writers() {
    for header in [
        r#"{"shape":(60,50),"fortran_order":False,"descr":"<i4"}"#,
        "{ 'descr' : '<i4' ,\n 'fortran_order' : False , 'shape' : ( 60L , 50L ) }",
    ] {
        let len = is_coded_as(&npy(1, header, &grid(I32, false)), "numbers, i32");
        assert!(len < 3000 / 4 + 450, "{header}: {len}");
    }
}

#[test]
fn npy_types_under_their_other_names() {
    for (descr, number, dtype) in [
        ("'>d'", F64, ">f8"),
        ("'<h'", I16, "<i2"),
        ("'b'", I8, "i1"),
        ("'?'", U8, "b1"),
        ("u'<datetime64[ms]'", I64, "<M8[ms]"),
        ("('<f', (1,))", F32, "<f4"),
        ("'uint8'", U8, "u1"),
    ] {
        let data = grid(number, descr.contains('>'));
        let file = npy_of(descr, "(60, 50)", &data);
        let usual = npy_of(&format!("'{dtype}'"), "(60, 50)", &data);
        let lens = [&file, &usual].map(|it| is_coded_as(it, &format!("numbers, {number}")));
        assert!(lens[0].abs_diff(lens[1]) < 20, "{descr}: {lens:?}");
        assert_eq!(Header::parse(&file).unwrap().0.dtype(), dtype);
    }
    let file = npy_of("'float64'", "(1,)", &0.5f64.to_ne_bytes());
    let decoded = numbers::decode(&checked(&file, Options::default()), 8);
    assert_eq!(decoded, Ok((vec![0.5f64], vec![1])));
}

#[test]
fn npy_files_that_are_cut_short_or_go_on() {
    let file = npy_of("'<i4'", "(60, 50)", &grid(I32, false));
    is_coded_as(&file[..7001], "numbers");
    is_coded_as(&[&file[..], b"and more"].concat(), "numbers");
    for len in 0..140 {
        checked(&file[..len], Options::default());
    }
}

#[test]
fn other_npy_files_are_ordinary_bytes() {
    for (descr, order, shape) in [
        ("'<U3'", "False", "(1000,)"),
        ("'|O'", "False", "(1000,)"),
        ("'<f16'", "False", "(750,)"),
        ("[('a', '<i4'), ('b', '<f8')]", "False", "(1000,)"),
        ("'<i4'", "0", "(3000,)"),
        ("'<i4'", "False", "(-1,)"),
        ("'<i4'", "False", "(99999999999, 99999999999)"),
        (&"[".repeat(5000), "False", "()"),
    ] {
        is_not_numbers(&npy(1, &dictionary(descr, order, shape), &grid(I32, false)));
    }
}

fn chunk(name: &[u8; 4], body: &[u8]) -> Vec<u8> {
    let len = (body.len() as u32).to_le_bytes();
    [name, &len, body, &[0][..body.len() % 2]].concat()
}

fn fmt(tag: u16, channels: u16, size: usize) -> Vec<u8> {
    let frame = channels * size as u16;
    let fields = [tag, channels, 8000, 0, 0, 0, frame, 8 * size as u16];
    fields
        .iter()
        .flat_map(|field| field.to_le_bytes())
        .collect()
}

fn wav(chunks: &[Vec<u8>]) -> Vec<u8> {
    chunk(b"RIFF", &[b"WAVE".to_vec(), chunks.concat()].concat())
}

fn sound(number: NumberType) -> Vec<u8> {
    let mut level = walk(2, 1);
    Vec::from_iter((0..6000).flat_map(|at| bytes_of(number, 128.0 + level(at) as f64)))
}

#[test]
fn wav_files_of_every_sample_type() {
    for (tag, number) in [(1, U8), (1, I16), (1, I24), (1, I32), (3, F32), (3, F64)] {
        let data = chunk(b"data", &sound(number));
        let mono = wav(&[chunk(b"fmt ", &fmt(tag, 1, number.size())), data.clone()]);
        let len = is_coded_as(&mono, &format!("numbers, {number}"));
        assert!(len < 6000 * 17 / 80 + 150, "{number}: {len}");

        let extension = [22, 0, 0, 0, 0, 0, 0, 0, tag as u8, 0, 0, 0, 0, 0, 0x10, 0];
        let format = [&fmt(0xfffe, 6, number.size())[..], &extension, &[0; 8]].concat();
        let surround = wav(&[chunk(b"fmt ", &format), data]);
        is_coded_as(&surround, &format!("numbers, {number} in 6 channels"));
    }
}

#[test]
fn big_endian_wav_files() {
    let chunk =
        |name: &[u8], body: &[u8]| [name, &(body.len() as u32).to_be_bytes(), body].concat();
    for (tag, number) in [(1, U8), (1, I16), (1, I24), (3, F32)] {
        let mut samples = sound(number);
        samples.chunks_mut(number.size()).for_each(<[u8]>::reverse);
        let extended = |guid: [u8; 4]| [&[22, 0, 0, 0, 0, 0, 0, 0][..], &guid, &[0; 12]].concat();
        for (tag, extension) in [
            (tag.into(), vec![]),
            (0xfffe, extended([tag, 0, 0, 0])),
            (0xfffe, extended([0, 0, tag, 0])),
        ] {
            let mut format = [fmt(tag, 1, number.size()), extension].concat();
            format.chunks_mut(2).for_each(<[u8]>::reverse);
            let chunks = [chunk(b"fmt ", &format), chunk(b"data", &samples)].concat();
            let file = chunk(b"RIFX", &[b"WAVE", &chunks[..]].concat());
            let len = is_coded_as(&file, &format!("numbers, {number}"));
            assert!(len < 6000 * 17 / 80 + 180, "{number}: {len}");
        }
    }
}

#[test]
fn wav_files_with_other_chunks_and_wrong_lengths() {
    let (format, data) = (chunk(b"fmt ", &fmt(1, 1, 2)), chunk(b"data", &sound(I16)));
    let (odd, list) = (chunk(b"JUNK", b"odd"), chunk(b"LIST", b"INFO and a title"));
    let file = wav(&[odd.clone(), format.clone(), odd, data.clone(), list]);
    assert!(is_coded_as(&file, "numbers, i16") < 1500);
    for len in 0..80 {
        checked(&file[..len], Options::default());
    }
    for claimed in [0, 11_999, 12_002, 0x7fff_ffff, u32::MAX] {
        let mut file = wav(&[format.clone(), data.clone()]);
        file[4..8].fill(claimed as u8);
        file[40..44].copy_from_slice(&claimed.to_le_bytes());
        assert!(is_coded_as(&file, "numbers, i16") < 1500, "{claimed}");
    }
}

#[test]
fn other_wav_files_are_ordinary_bytes() {
    let data = chunk(b"data", &sound(I16));
    for format in [
        fmt(7, 1, 1),
        fmt(1, 0, 2),
        fmt(1, 1, 5),
        fmt(0xfffe, 1, 2),
        vec![],
    ] {
        is_not_numbers(&wav(&[chunk(b"fmt ", &format), data.clone()]));
    }
    is_not_numbers(&wav(&[data]));
}
