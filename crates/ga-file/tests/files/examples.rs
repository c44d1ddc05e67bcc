//! The sample files, and the built-in codes that serve as samples.

use crate::{assert_codes, code, example};

/// From the paper, or worked out from the definition that the file's comment gives.
const INJECTIVE: [(&str, &str, &str); 12] = [
    ("ami.toml", "101100", "+0-+00"),
    ("dna.toml", "0 10 11 0", "CTGT"),
    ("mfm.toml", "100110", "010010010100"),
    ("paper-adaptive-huffman.toml", "bcabd", "0110001100"),
    ("paper-convolutional.toml", "0101", "00011010"),
    ("paper-lz78.toml", "bcc7ba", "101101100100001010111"),
    ("paper-order-1.json", "abaa", "001010"),
    ("paper-order-1.toml", "abaa", "001010"),
    ("paper-order-2.toml", "abacca", "0010111110"),
    ("paper-pq.toml", "ababa", "11111101111"),
    ("time-varying.toml", "abbab", "000111011"),
    ("weather.toml", "sun sun cloud rain", "001011"),
];

/// Every string of `length` digits in `base`.
fn messages(base: u32, length: u32) -> impl Iterator<Item = String> {
    (0..base.pow(length)).map(move |number| {
        let digit = |place| char::from_digit(number / base.pow(place) % base, base).unwrap();
        (0..length).map(digit).collect()
    })
}

#[test]
fn each_gives_the_encoding_that_its_comment_states() {
    for (name, message, encoding) in INJECTIVE {
        let file = example(name);
        let stated = format!("# {message} is encoded as {encoding}.");
        assert!(name.ends_with(".json") || file.contains(&stated), "{name}");

        let code = code(&file);
        assert_codes(&code, message, encoding);
        assert_codes(&code, "", "");
        let report = code.check().to_string();
        assert_eq!(report, "injective, and a prefix code\ndelay: 0 letters");
    }
}

#[test]
fn none_is_left_untested() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../ga-codes/codes");
    let files = std::fs::read_dir(folder).unwrap();
    let mut names: Vec<_> = files.map(|file| file.unwrap().file_name()).collect();
    names.sort();
    assert_eq!(names[0], "ambiguous.toml");
    assert!(
        names[1..]
            .iter()
            .all(|name| INJECTIVE.iter().any(|tested| name == tested.0))
    );
}

#[test]
fn the_ambiguous_one_collides_as_stated() {
    let report = code(&example("ambiguous.toml")).check();
    let witness = report.witness().unwrap();
    assert_eq!(witness.messages(), ["aa", "b"]);
    assert_eq!(witness.encoding(), "01");
}

#[test]
fn mfm_keeps_one_to_three_zeros_between_ones() {
    let mfm = code(&example("mfm.toml"));
    for message in messages(2, 8) {
        let encoding = mfm.encode(&message).unwrap();
        assert!(!encoding.contains("11") && !encoding.contains("0000"));
        let data: String = encoding.chars().skip(1).step_by(2).collect();
        assert_eq!(data, message);
    }
}

#[test]
fn the_dna_code_never_repeats_a_base() {
    let dna = code(&example("dna.toml"));
    for message in messages(3, 5) {
        let message = message
            .replace('1', "x")
            .replace('2', "11")
            .replace('x', "10");
        let bases = dna.encode(&message).unwrap().into_bytes();
        assert!(bases.windows(2).all(|pair| pair[0] != pair[1]));
    }
}

#[test]
fn the_pulses_of_ami_alternate() {
    let ami = code(&example("ami.toml"));
    for message in messages(2, 8) {
        let encoding = ami.encode(&message).unwrap();
        assert_eq!(encoding.replace(['+', '-'], "1"), message);
        assert!("+-+-+-+-".starts_with(&encoding.replace('0', "")));
    }
}
