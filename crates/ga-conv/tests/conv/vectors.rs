//! The paper's examples and the standards' vectors.

use ga_conv::{Bits, Code, Standard, Tail};

use crate::plain::{bits, random_bits, rng};

fn assert_vector(code: &Code, message: &str, encoding: &str) {
    let hex = |text: &str| -> Vec<u8> {
        let byte = |at| u8::from_str_radix(&text[at..at + 2], 16).unwrap();
        (0..text.len()).step_by(2).map(byte).collect()
    };
    assert_eq!(code.encode(&hex(message)), hex(encoding));
    assert_eq!(code.decode(&hex(encoding)), Ok(hex(message)));
}

#[test]
fn the_papers_example() {
    let code = Code::from_taps(["011", "101"]).unwrap();
    assert_eq!(code.encode_bits(&bits("0101")), bits("00011010"));
    assert_eq!(code.decode_bits(&bits("00011010")), Ok(bits("0101")));
    assert!(code.is_catastrophic());
}

#[test]
fn ieee_802_11a_signal_field() {
    let code = Standard::Ieee80211a.code();
    // The field's last six bits are the tail.
    let encoding = Bits::from_bytes([0xd1, 0xa1, 0x02, 0x3e, 0x70, 0x00]);
    assert_eq!(code.encode_bits(&bits("101100010011000000")), encoding);
    assert_vector(
        &code.with_tail(Tail::None).unwrap(),
        "b13000",
        "d1a1023e7000",
    );
}

#[test]
fn gsm_control_channel() {
    let code = Standard::Gsm.code().with_tail(Tail::None).unwrap();
    assert_vector(&code, "f31db40c", "e94d70aba287f0e7");
}

#[test]
fn wimax_tail_biting() {
    let code = Standard::Wimax.code();
    assert_vector(&code, "fca0a0fca0a0", "19428aed21ed19428aed21ed");
}

#[test]
fn ccsds_inverts_its_second_output() {
    // The impulse responses 1111001 and 1011011, the second inverted.
    let encoding = Standard::Ccsds.code().encode_bits(&bits("10000000"));
    assert_eq!(encoding, bits("1011101001001001"));
}

#[test]
fn the_standards_generators_and_free_distances() {
    let known = [
        ("802.11a", "133,171", 7, 10),
        ("ccsds", "171,133", 7, 10),
        ("gsm", "23,33", 5, 7),
        ("wimax", "171,133", 7, 10),
        ("lte", "133,171,165", 7, 15),
        ("umts", "561,753", 9, 12),
    ];
    assert_eq!(known.len(), Standard::ALL.len());
    for (name, generators, constraint_length, distance) in known {
        let code = Standard::from_name(name).unwrap().code();
        assert_eq!(code.to_octal().join(","), generators);
        assert_eq!(code.constraint_length(), constraint_length);
        assert_eq!(code.free_distance(), Ok(distance));
        assert!(!code.is_catastrophic() && code.check().is_injective());
    }
}

#[test]
fn a_catastrophic_code_still_inverts() {
    let code = Code::from_octal(["161", "143"]).unwrap();
    assert!(code.is_catastrophic());
    assert_eq!(code.common_factor(), bits("11"));
    // The input that it all but hides.
    let ones = vec![0xff; 100_000];
    let encoding = code.encode(&ones);
    assert!(encoding[2..].iter().all(|&byte| byte == 0));
    assert!(code.decode(&encoding) == Ok(ones));
}

#[test]
fn the_inverse_is_the_64b66b_scrambler() {
    let taps: Bits = (0..=58).map(|i| [0, 39, 58].contains(&i)).collect();
    let descrambler = Code::from_tuples([taps]).unwrap();
    let data = random_bits(&mut rng(1), 5000);
    let mut line = vec![false; 58];
    for bit in data.iter().by_vals() {
        line.push(bit ^ line[line.len() - 39] ^ line[line.len() - 58]);
    }
    let line: Bits = line.into_iter().skip(58).collect();
    assert_eq!(descrambler.decode_bits(&data).as_ref(), Ok(&line));
    assert_eq!(descrambler.encode_bits(&line), data);
}
