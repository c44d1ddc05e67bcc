//! The built-in codes, against their standards' published values.

use ga_file::Example;

use crate::{assert_codes, built_in};

/// Bytes as a message of the symbols `0x00` to `0xff`.
fn message(bytes: &[u8]) -> String {
    Vec::from_iter(bytes.iter().map(|byte| format!("0x{byte:02x}"))).join(" ")
}

#[test]
fn each_loads_cleanly_and_gives_the_encoding_that_its_comment_states() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/codes");
    assert_eq!(
        std::fs::read_dir(folder).unwrap().count(),
        Example::all().len()
    );
    for example in Example::all() {
        let (name, code) = (example.name(), example.code());
        assert_eq!(code.warnings(), [], "{name}");
        assert_eq!((code.holes().count(), code.unreachable()), (0, &[][..]));
        assert_eq!(code.check().is_injective(), name != "morse");
        let mut lines = example.text().lines();
        let stated = lines.find_map(|line| line.strip_prefix("# ")?.split_once(" is encoded as "));
        let (message, encoding) = stated.unwrap();
        assert_eq!(code.encode(message).unwrap() + ".", encoding, "{name}");
    }
}

#[test]
fn a_name_may_be_written_as_in_print() {
    for (written, name) in [
        ("8B/10B", "8b10b"),
        ("RLL(2,7)", "rll-2-7"),
        ("HPACK", "hpack"),
    ] {
        assert_eq!(Example::named(written).unwrap().name(), name);
    }
    assert_eq!(Example::named("rll"), None);
}

/// RFC 7541, appendices C.4 and C.6.
#[test]
fn hpack_gives_the_examples_of_its_rfc() {
    let hpack = built_in("hpack");
    for (text, hex) in [
        ("www.example.com", "f1e3c2e5f23a6ba0ab90f4ff"),
        ("no-cache", "a8eb10649cbf"),
        ("custom-value", "25a849e95bb8e8b4bf"),
        (
            "Mon, 21 Oct 2013 20:13:21 GMT",
            "d07abe941054d444a8200595040b8166e082a62d1bff",
        ),
        (
            "foo=ASDJKHQKBZXOQWEOPIUAXQWEOIU; max-age=3600; version=1",
            "94e7821dd7f2e6c7b335dfdfcd5b3960d5af27087f3672c1ab270fb5291f9587316065c003ed4ee5b1063d5007",
        ),
    ] {
        let bits = String::from_iter(
            hex.chars()
                .map(|c| format!("{:04b}", c.to_digit(16).unwrap())),
        );
        let encoding = hpack.encode(&message(text.as_bytes())).unwrap();
        assert_eq!(
            format!("{encoding:1<0$}", encoding.len().next_multiple_of(8)),
            bits
        );
    }
}

/// Appendix B is a canonical code, whose last codeword is EOS.
#[test]
fn hpack_is_canonical_and_complete_with_eos() {
    let hpack = built_in("hpack");
    let words = Vec::from_iter(hpack.symbols().map(|symbol| hpack.encode(symbol).unwrap()));
    let rows = words
        .iter()
        .enumerate()
        .map(|(byte, word)| format!("{byte},{}\n", word.len()));
    let canonical = crate::code(&format!("symbol,length\n{}EOS,30", String::from_iter(rows)));
    for (byte, word) in words.iter().enumerate() {
        assert_eq!(&canonical.encode(&byte.to_string()).unwrap(), word);
    }
    assert_eq!(
        (words.len(), canonical.encode("EOS").unwrap()),
        (256, "1".repeat(30))
    );
}

/// IEEE 802.3, table 36-1: the byte, and its codeword at negative and at positive disparity.
#[test]
fn eight_b_ten_b_has_the_standard_codewords() {
    let code = built_in("8b10b");
    for (byte, negative, positive) in [
        (0x00, "1001110100", "0110001011"),
        (0x07, "1110001011", "0001110100"),
        (0x4a, "0101010101", "0101010101"),
        (0x50, "0110110101", "1001000101"),
        (0x63, "1100011100", "1100010011"),
        (0xb5, "1010101010", "1010101010"),
        (0xc5, "1010010110", "1010010110"),
        (0xeb, "1101001110", "1101001000"),
        (0xf1, "1000110111", "1000110001"),
        (0xff, "1010110001", "0101001110"),
    ] {
        assert_codes(&code, &message(&[byte]), negative);
        // D3.0 makes the disparity positive.
        assert_codes(
            &code,
            &message(&[3, byte]),
            &format!("1100011011{positive}"),
        );
    }
}

#[test]
fn eight_b_ten_b_keeps_its_disparity_and_sends_no_comma() {
    let (machine, _) = built_in("8b10b").to_labelled_machine().unwrap();
    for state in 0..2 {
        for first in machine.transitions(state) {
            assert_eq!(state + first.word.matches('1').count(), first.next + 5);
            for second in machine.transitions(first.next) {
                let both = format!("{}{}", first.word, second.word);
                assert!(!both.contains("0011111") && !both.contains("1100000"));
                assert!(!both.contains("111111") && !both.contains("000000"));
            }
        }
    }
}

/// IEEE 802.3, table 36-2. Only K28.1, K28.5 and K28.7 hold a comma.
#[test]
fn eight_b_ten_b_has_its_control_symbols_in_a_table_of_their_own() {
    let code = built_in("8b10b-k");
    assert_codes(&code, "K28.5 K28.5 0x00", "001111101011000001011001110100");
    assert_codes(
        &code,
        "K27.7 0x03 K29.7 K23.7",
        "1101101000110001101101000101110001010111",
    );
    let has_comma = |name: &&str| code.encode(name).unwrap().contains("0011111");
    assert_eq!(
        Vec::from_iter(code.symbols().filter(has_comma)),
        ["K28.1", "K28.5", "K28.7"]
    );
    assert_eq!(
        (code.symbols().len(), built_in("8b10b").symbols().len()),
        (268, 256)
    );
}

/// IEEE 802.3, table 24-1.
#[test]
fn four_b_five_b_has_the_standard_codewords() {
    let message = Vec::from_iter((0..16).map(|nibble| format!("0x{nibble:x}"))).join(" ");
    let words = "11110 01001 10100 10101 01010 01011 01110 01111 \
                 10010 10011 10110 10111 11010 11011 11100 11101";
    assert_codes(&built_in("4b5b"), &message, &words.replace(' ', ""));
}

#[test]
fn rll_has_ibms_table() {
    let words = "1000 0100 000100 100100 001000 00001000 00100100";
    assert_codes(
        &built_in("rll-2-7"),
        "11 10 000 010 011 0011 0010",
        &words.replace(' ', ""),
    );
}

/// In IEEE 802.3, a bit's first half is its complement.
#[test]
fn manchester_has_ethernets_polarity() {
    assert_codes(&built_in("manchester"), "10100", "0110011010");
}

/// The three symbols move one, two and three steps round A, C, G, T.
#[test]
fn dna_rotates_from_every_base() {
    let message = "0 0 0 0 10 10 10 10 11 11 11 11 0 10 0 11";
    assert_codes(&built_in("dna"), message, "CGTAGAGATGCACTAT");
}

/// The letters in the order of the dichotomic tree, dots before dashes, and ITU-R M.1677-1's digits.
#[test]
fn morse_has_the_standard_signs() {
    let morse = built_in("morse");
    for (node, letter) in (2..).zip("ETIANMSURWDKGOHVF_L_PJBXCYZQ".chars()) {
        let signs = format!("{node:b}")[1..].replace('0', ".").replace('1', "-");
        assert!(
            letter == '_' || morse.encode(&letter.to_string()).unwrap() == signs,
            "{letter}"
        );
    }
    assert_eq!(
        morse.gaps(" ").unwrap().encode("1234567890 .,?").unwrap(),
        ".---- ..--- ...-- ....- ..... -.... --... ---.. ----. ----- / .-.-.- --..-- ..--.."
    );
}
