//! `gacodes conv decode --correct`.

use ga_codes::conv::Bits;

use crate::conv::{assert_wrong_calls, conv};
use crate::sandbox::text;

/// The encoding of [`text`] with one bit in 500 flipped, and their number.
fn damaged(code: &str) -> (Bits, usize) {
    let sent = Bits::from_vec(conv(&format!("encode {code}"), &text()).ok());
    let is_flipped = |at: usize| at % 500 == 100 && at + 100 < sent.len();
    let received = sent
        .iter()
        .enumerate()
        .map(|(at, bit)| *bit ^ is_flipped(at));
    (
        received.collect(),
        (0..sent.len()).filter(|&at| is_flipped(at)).count(),
    )
}

#[test]
fn hard_bits_and_each_soft_type_give_the_message_and_the_count() {
    for code in [
        "--standard ccsds",
        "--standard 802.11a --rate 3/4",
        "--standard wimax --rate 2/3",
    ] {
        let (received, flips) = damaged(code);
        let spell = |zero: &[u8], one: &[u8]| -> Vec<u8> {
            received
                .iter()
                .flat_map(|bit| if *bit { one } else { zero })
                .copied()
                .collect()
        };
        for (options, input) in [
            ("--correct", received.as_bytes().to_vec()),
            (
                "--correct --soft f32",
                spell(&2.5f32.to_le_bytes(), &(-2.5f32).to_le_bytes()),
            ),
            ("--soft i8", spell(&[100], &[156])),
            ("--soft u8", spell(&[0], &[255])),
        ] {
            let outcome = conv(&format!("decode {code} {options}"), &input);
            assert!(
                outcome.says(0, &format!("corrected {flips} of ")) == text(),
                "{code} {options}"
            );
        }
    }
}

#[test]
fn lines_may_have_erasures() {
    // 1011 gives 11 10 00 01 01 11.
    let lines = b"111000010111\n101000010101\n ??1?0?010111\r\n";
    let decoded = conv("decode --polys 7,5 --tail zero --bits --correct", lines);
    assert_eq!(
        decoded.says(0, "corrected 2 of 36 bits"),
        b"1011\n".repeat(3)
    );
    conv("decode --polys 7,5 --bits --correct", b"1?x1").says(1, "column 3: 'x' is not 0, 1 or ?");
    conv("decode --polys 7,5 --bits", b"1?").says(1, "'?' is not 0 or 1");
}

#[test]
fn soft_values_give_a_line_of_any_length() {
    let values = [200, 200, 200, 50, 50, 50, 50, 200];
    assert_eq!(
        conv("decode --polys 7,5 --soft u8 --bits -q", &values).ok(),
        b"1011\n"
    );
    conv("decode --polys 7,5 --soft u8", &values).says(0, "not whole bytes, use --bits");
    conv("decode --polys 7,5 --soft u8 --tail bite", &values).says(1, "whole bytes, use --bits");
}

#[test]
fn faulty_input_and_wrong_calls_are_explained() {
    let nan = [1.0, f32::NAN].map(f32::to_le_bytes).concat();
    let refuses = |options: &str, input: &[u8], message: &str| {
        let outcome = conv(&format!("decode {options}"), input);
        assert_eq!(outcome.says(1, message), b"");
    };
    refuses("--polys 7,5 --soft f32", &nan, "the value for bit 1 is NaN");
    let message = "3 byte(s) of a value that needs 4";
    refuses("--polys 7,5 --soft f32 --tail zero", &[0; 67], message);
    let message = "24 bits, but encodings have a multiple of 16";
    refuses("--polys 7,5 --correct --tail bite", &[0; 3], message);
    let message = "next length of an encoding is 24";
    refuses("--standard 802.11a --rate 3/4 --correct", &[0; 2], message);
    refuses("--taps 011,001 --correct", &[], "not injective");
    assert_wrong_calls(
        "decode --polys 123457,177777 --correct => up to a memory of 14, and this code's is 15
         encode --polys 7,5 --correct => unexpected argument '--correct'",
    );
}
