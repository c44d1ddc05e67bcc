//! Recursive codes, against komm and a plain shift register.

use ga_conv::{BuildError, Code, DecodeError, Tail};
use rand::Rng;

use crate::plain::{self, TAILS, bits};

fn recursive(polys: &str, feedback: &str) -> Code {
    let code = Code::from_octal(polys.split(',')).unwrap();
    code.with_feedback(feedback).unwrap()
}

/// From komm 0.37's `TerminatedConvolutionalCode`: the generators, of which the first is also the
/// feedback; the free distance; the lengths that cannot bite their tails; and an encoding for each tail.
#[rustfmt::skip]
const KOMM: [(&str, usize, u64, [&str; 3]); 4] = [
    ("7,5", 5, 3, ["1101101001001011110101001000101111", "1011", "1100111000011010100100011001111110"]),
    ("13,15", 6, 7, ["1101101100001110110100011000101110", "101011", "1000101101001011100100001001111010"]),
    ("37,33", 6, 5, ["1100101001001010110100001000111010", "10001100", "1000101000011010110001001000101110"]),
    ("171,133,165", 15, 3, [
        "111010101100000010110111110000001000100010111101101", "001010001001010111",
        "100000111100011011111110101011011011111001111110111",
    ]),
];

#[test]
fn each_tail_agrees_with_komm() {
    let message = bits("10110011100010111");
    for (polys, distance, cycle, [open, tail, biting]) in KOMM {
        let code = recursive(polys, polys.split(',').next().unwrap());
        assert_eq!(
            (code.free_distance(), code.is_catastrophic()),
            (Ok(distance), false)
        );
        let machine = code.to_machine().unwrap();
        let encoding = machine.encode(&Vec::from_iter(message.iter().by_vals()));
        assert_eq!(encoding.unwrap(), bits(open));
        for (tail, sent) in TAILS
            .into_iter()
            .zip([open, &format!("{open}{tail}"), biting])
        {
            let (code, sent) = (code.clone().with_tail(tail).unwrap(), bits(sent));
            assert_eq!(code.encode_bits(&message), sent);
            assert_eq!(code.decode_bits(&sent).unwrap(), message);
            assert_eq!(
                code.correct_bits(&plain::flipped(&sent, 9)).unwrap().0,
                message
            );
            for len in 1..16 {
                assert_eq!(
                    code.check_length(len).is_err(),
                    tail == Tail::Bite && len % cycle == 0
                );
            }
        }
    }
}

#[test]
fn any_recursive_code_agrees_with_the_shift_register_and_comes_back() {
    let (mut rng, mut decoded) = (plain::rng(1), 0);
    for round in 0..300 {
        let (outputs, memory) = (rng.random_range(1..4), rng.random_range(0..6));
        let code = plain::random_code(&mut rng, outputs, memory, TAILS[round % 3]);
        let code = plain::recursive(&mut rng, code);
        let code = plain::punctured(&mut rng, code, 1 + round % 2);
        // Long ones come out of a corrector in several pieces.
        let len = rng.random_range(0..if round % 20 == 0 { 30_000 } else { 40 });
        let message = plain::random_bits(&mut rng, len);
        let sent = code.encode_bits(&message);
        assert_eq!(sent, plain::encode(&code, &message), "{code:?}");
        if let Some(witness) = code.check().witness() {
            let [a, b] = witness.messages().map(|it| plain::encode(&code, it));
            assert!(a == b && witness.messages()[1].any(), "{code:?}");
        }
        if code.decoder().is_ok() && code.is_injective_at(len as u64) {
            assert_eq!(code.decode_bits(&sent).unwrap(), message, "{code:?}");
            assert_eq!(code.correct_bits(&sent).unwrap().0, message);
            assert_eq!(
                code.correct_soft_bits(&plain::signs(&sent)).unwrap().0,
                message
            );
            decoded += 1;
        }
    }
    assert!(decoded > 100);
}

#[test]
fn feedback_can_cancel_what_makes_a_code_catastrophic() {
    // 1 + D and 1 + D² share 1 + D.
    assert!(recursive("6,5", "7").is_catastrophic() && !recursive("6,5", "6").is_catastrophic());
    // The message itself is always sent, so nothing can hide it.
    let code = Code::from_octal(["7", "5"]).unwrap();
    let code = code.with_puncture(["111", "100"]).unwrap();
    assert!(code.is_catastrophic() && !code.with_feedback("7").unwrap().is_catastrophic());
}

#[test]
fn generators_narrower_than_the_feedback_miss_the_current_input() {
    let code = Code::from_octal_with_length(["5", "3"], 4).unwrap();
    let code = code.with_feedback("13").unwrap();
    assert_eq!(
        plain::encode(&code, &bits("0")),
        plain::encode(&code, &bits("1"))
    );
    assert!(!code.check().is_injective());
    assert!(code.with_tail(Tail::Zero).unwrap().check().is_injective());
}

#[test]
fn what_a_recursive_code_cannot_do_is_refused() {
    let code = Code::from_octal(["7", "5"]).unwrap();
    for feedback in ["3", "13", "011", "8", ""] {
        let built = code.clone().with_feedback(feedback);
        assert!(matches!(
            built,
            Err(BuildError::Feedback {
                constraint_length: 3,
                ..
            })
        ));
    }
    assert_eq!(code.clone().with_feedback("4"), Ok(code));
    let code = recursive("7,5", "111");
    assert_eq!(code.feedback().as_deref(), Some("7"));
    assert_eq!(code.to_ga_form(), Err(BuildError::Recursive));
    // At a length with no encoding, the message is neither lost nor taken for another.
    let (code, message) = (code.with_tail(Tail::Bite).unwrap(), bits("101100"));
    let (sent, plain) = (code.encode_bits(&message), code.clone().with_feedback("4"));
    assert_eq!(plain.unwrap().decode_bits(&sent).unwrap(), message);
    assert!(code.decode(&code.encode(b"abc")).is_err());
    for error in [
        code.decode_bits(&sent).err(),
        code.correct_bits(&sent).err(),
        code.correct_soft_bits(&plain::signs(&sent)).err(),
    ] {
        assert!(matches!(
            error,
            Some(DecodeError::TailBitingLength {
                message_bits: 6,
                ..
            })
        ));
    }
}
