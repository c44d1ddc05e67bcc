//! Files through codes: the format, the tables against the plain path, and the way back.

use std::collections::BTreeSet;

use ga_core::bytes::{ByteCoder, CodeError, Error, Form};
use rand::Rng;

use crate::codes::{self, Code, Random, seeded};
use crate::reference::Reference;

pub(crate) const FORMS: [Form; 3] = [Form::Letters, Form::Packed, Form::Raw];

/// Noise, with stretches of one byte that reach the deepest phrases.
pub(crate) fn random_file(random: &mut Random, length: usize) -> Vec<u8> {
    let mut file = Vec::new();
    while file.len() < length {
        let byte = [0, 255, random.random(), random.random()][random.random_range(0..4)];
        file.extend(vec![byte; [1, 1, 1, 6][random.random_range(0..4)]]);
    }
    file.truncate(length);
    file
}

/// Injective, although only the length of the whole encoding tells its first bit.
fn parity() -> Code {
    Code::parse(&["0=0>1 1=00>1", "00=00>1 01=01>1 10=10>1 11=11>1"])
}

/// Phrases of nine bits, which a fill of less than a byte cannot always complete.
fn nine_bits() -> Code {
    let step = |value: u32| format!("{value:09b}={value:09b}{} ", value.count_ones() % 2);
    Code::parse(&[(0..512).map(step).collect::<String>()])
}

/// Both at once: long phrases, and a codeword that starts another.
fn nine_bits_with_delay() -> Code {
    let mut code = nine_bits();
    code.0[0]
        .iter_mut()
        .for_each(|step| step.word.insert_str(0, "01"));
    code.0[0][0].word = "0".into();
    code
}

pub(crate) fn file_codes(count: usize) -> Vec<Code> {
    let mut random = seeded(7);
    let many: String = ('一'..).take(300).collect();
    let alphabets = [
        "01",
        "01",
        "01",
        "·−",
        "ACGT",
        "0123456789",
        "abcdefghijklmnopq",
        &many,
    ];
    let letters = alphabets.iter().cycle().take(count).enumerate();
    let mut all: Vec<_> = letters
        .map(|(n, letters)| Code::random_for_files(&mut random, letters, n % 3 == 0))
        .collect();
    all.extend([codes::mfm(), codes::rll(), codes::ami(), codes::dna()]);
    all.extend([
        codes::manchester(),
        codes::eight_b_ten_b(),
        codes::huffman(),
    ]);
    all.extend([
        parity(),
        nine_bits(),
        nine_bits_with_delay(),
        Code::parse(&["0=0 10=01 11=11"]),
    ]);
    let small = all
        .iter()
        .filter(|code| code.0.iter().flatten().count() < 12);
    let is_prefix = |code: &&Code| code.machine().is_prefix();
    let late = Vec::from_iter(small.filter(is_prefix).take(8).map(Code::delayed));
    all.extend(late);
    // Letters wider than a byte. Most are in one codeword, whose phrase is rare.
    let (rare, mut row) = ("101001110100", String::new());
    for (place, letter) in (0..rare.len()).zip(many.chars().rev()) {
        let other = u8::from(rare[place..].starts_with('0'));
        row += &format!("{}{other}={letter} ", &rare[..place]);
    }
    all.push(Code::parse(&[format!("{row}{rare}={many}")]).delayed());
    all.extend([codes::no_00(), codes::dna().delayed().delayed()]);
    all
}

fn encode_in_pieces(coder: &ByteCoder, form: Form, file: &[u8], size: usize) -> Option<Vec<u8>> {
    let (mut encoder, mut output) = (coder.encoder(form).unwrap(), Vec::new());
    file.chunks(size).for_each(|p| encoder.push(p, &mut output));
    encoder.finish(&mut output).ok().map(|()| output)
}

pub(crate) fn decode_in_pieces(
    coder: &ByteCoder,
    form: Form,
    input: &[u8],
    size: usize,
) -> Result<Vec<u8>, Error> {
    let (mut decoder, mut file) = (coder.decoder(form)?, Vec::new());
    for piece in input.chunks(size) {
        decoder.push(piece, &mut file)?;
    }
    decoder.finish(&mut file).map(|()| file)
}

#[test]
fn every_path_writes_the_format_and_gives_the_file_back() {
    let (mut random, mut kinds) = (seeded(1), BTreeSet::new());
    for code in file_codes(160) {
        let (reference, fast) = (Reference::new(&code), code.coder());
        let plain = fast.clone().without_tables();
        kinds.insert((
            reference.is_prefix,
            reference.has_marker,
            reference.is_short,
        ));
        let forms = &FORMS[..if reference.is_binary() { 3 } else { 1 }];
        for length in (0..10).chain([31, 200]) {
            let file = random_file(&mut random, length);
            for &form in forms {
                let expected = reference.encode(form, &file);
                for (coder, size) in [(&fast, 9999), (&fast, 17), (&plain, 1)] {
                    let encoded = encode_in_pieces(coder, form, &file, size);
                    assert_eq!(encoded, expected, "{code:?} {form:?} {file:?}");
                    let Some(encoded) = encoded else { continue };
                    let back = match form {
                        Form::Raw if !reference.is_prefix => Err(&Error::RawNotPrefix),
                        _ => Ok(&file),
                    };
                    let decoded = decode_in_pieces(coder, form, &encoded, size);
                    assert_eq!(decoded.as_ref(), back, "{code:?} {form:?}");
                }
            }
        }
    }
    assert_eq!(kinds.len(), 5, "{kinds:?}");
}

#[test]
fn long_files_stream_as_the_plain_path_codes_them() {
    let file = random_file(&mut seeded(2), 70_001);
    for code in file_codes(6) {
        let (fast, plain) = (code.coder(), code.coder().without_tables());
        for form in [Form::Letters, Form::Packed] {
            let Ok(expected) = plain.encode(form, &file) else {
                assert!(code.letters().len() > 2);
                continue;
            };
            let (mut encoded, mut decoded) = (Vec::new(), Vec::new());
            fast.encode_stream(form, &file[..], &mut encoded).unwrap();
            fast.decode_stream(form, &encoded[..], &mut decoded)
                .unwrap();
            assert!(encoded == expected && decoded == file, "{code:?} {form:?}");
        }
    }
}

#[test]
fn a_machine_of_any_size_carries_files() {
    let file = random_file(&mut seeded(3), 9000);
    // Full tables, narrow ones, and none.
    for states in [500, 5000, 20_000] {
        let row = |state: usize| {
            let (words, next) = (
                [["0", "10"], ["11", "0"]][state % 3 % 2],
                (state + 1) % states,
            );
            format!("0={}>{next} 1={}>{next}", words[0], words[1])
        };
        let code = Code::parse(&(0..states).map(row).collect::<Vec<_>>());
        let (coder, plain) = (code.coder(), code.coder().without_tables());
        let packed = coder.encode(Form::Packed, &file).unwrap();
        assert!(plain.encode(Form::Packed, &file).unwrap() == packed);
        assert!(coder.decode(Form::Packed, &packed).unwrap() == file);
    }
}

#[test]
fn a_decoder_holds_back_only_the_last_bytes() {
    let file = random_file(&mut seeded(4), 5000);
    let delayed = Code::parse(&["0=0 1=01"]);
    for code in [codes::rll(), codes::huffman(), codes::no_00(), delayed] {
        let coder = code.coder();
        let (mut decoder, mut decoded) = (coder.decoder(Form::Packed).unwrap(), Vec::new());
        let packed = coder.encode(Form::Packed, &file).unwrap();
        decoder.push(&packed, &mut decoded).unwrap();
        assert!(decoded.len() > 4980 && file.starts_with(&decoded));
    }
}

#[test]
fn endings_and_padding_keep_the_run_lengths() {
    let coder = codes::rll().coder();
    for value in 0..=u16::MAX {
        let packed = coder.encode(Form::Packed, &value.to_be_bytes()).unwrap();
        let text: String = packed.iter().map(|byte| format!("{byte:08b}")).collect();
        let is_kept = !["11", "101", "00000000"]
            .iter()
            .any(|&bad| text.contains(bad));
        assert!(is_kept && packed.len() <= 5, "{text}");
    }
}

#[test]
fn frozen_files_decode_and_are_written_alike() {
    let file: Vec<u8> = (0..=250u8).map(|n| n.wrapping_mul(n) ^ n >> 3).collect();
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/machines/frozen");
    for (name, code, form) in [
        ("rll-2-7.txt", codes::rll(), Form::Letters),
        ("rll-2-7.packed", codes::rll(), Form::Packed),
        ("dna.txt", codes::dna(), Form::Letters),
        ("8b10b.packed", codes::eight_b_ten_b(), Form::Packed),
        ("huffman.packed", codes::huffman(), Form::Packed),
        ("nine-bits.txt", nine_bits(), Form::Letters),
        ("nine-bits.packed", nine_bits(), Form::Packed),
        ("parity.packed", parity(), Form::Packed),
        ("no-00.txt", codes::no_00(), Form::Letters),
        ("no-00.packed", codes::no_00(), Form::Packed),
    ] {
        let (frozen, coder) = (std::fs::read(folder.join(name)).unwrap(), code.coder());
        assert_eq!(coder.decode(form, &frozen).unwrap(), file, "{name}");
        assert_eq!(coder.encode(form, &file).unwrap(), frozen, "{name}");
    }
}

#[test]
fn a_code_that_cannot_carry_files_says_why() {
    let error = |rows: &[&str]| -> CodeError<String> {
        let phrase = |name: &String| name.trim_matches('_').parse().ok();
        ByteCoder::new(&Code::parse(rows).machine(), phrase).unwrap_err()
    };
    for (rows, expected) in [
        (
            &["0=0 01=10 1=11"][..],
            r#"in state 0, the bits of "0" start those of "01""#,
        ),
        (
            &["0=0>1 1=1", "0=0 10=1"],
            "in state 1, no symbol stands for data that starts with the bits 11",
        ),
        (
            &["0=0>1 1=1", "K=0"],
            "in state 1, no symbol stands for data that starts with the bits 0",
        ),
        (&["_=0"], r#""_" stands for no bits"#),
        (
            &["0=0 1=00"],
            r#"the code is not injective: ["0", "0"] and ["1"] share an encoding"#,
        ),
    ] {
        assert_eq!(error(rows).to_string(), expected);
    }
    let refused = codes::dna().coder().encode(Form::Packed, b"");
    assert!(matches!(refused, Err(Error::NotBinary { letters: 4, .. })));
}
