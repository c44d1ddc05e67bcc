//! Input that is noise, cut short, or in another form than was said.

use ga_conv::{Bits, Code, Doubt, Soft, Standard, Tail};
use rand::Rng;

use crate::plain::{random_bits, rng, signs};
use crate::viterbi::noisy;

fn doubt<T: Soft>(code: &Code, values: &[T]) -> Option<Doubt> {
    let (mut corrector, output) = (
        code.soft_corrector().unwrap().allow_truncated(),
        &mut vec![],
    );
    corrector.push(values, output).unwrap();
    corrector.finish_bits(output).unwrap().doubt
}

fn hard_doubt(code: &Code, values: &[f32]) -> Option<Doubt> {
    let bits: Bits = values.iter().map(|&value| value < 0.0).collect();
    code.correct_bits(&bits).unwrap().1.doubt
}

/// Codes of high and low rates, each with noise in which about 1% of message bits are lost.
fn weak_links() -> [(Code, f64); 5] {
    let low = Code::from_octal(["25", "27", "33", "37", "35", "23", "31", "21"]);
    [
        (Standard::Ccsds.code(), 0.82),
        (Standard::DvbS.code_at_rate("3/4").unwrap(), 0.6),
        (Standard::DvbS.code_at_rate("7/8").unwrap(), 0.5),
        (Standard::Lte.code(), 1.05),
        (low.unwrap(), 1.6),
    ]
}

#[test]
fn noise_is_told_from_a_weak_signal() {
    let rng = &mut rng(1);
    for (code, deviation) in weak_links() {
        for len in [4200, 70_000] {
            let sent = code.encode_bits(&random_bits(rng, len));
            let weak = noisy(rng, &sent, deviation);
            assert_eq!(doubt(&code, &weak), None, "{code:?}");
            assert_eq!(hard_doubt(&code, &noisy(rng, &sent, 0.8 * deviation)), None);

            let mut late = signs(&sent);
            late.rotate_left(1);
            for values in [noisy(rng, &sent, 1e3), late] {
                assert_eq!(doubt(&code, &values), Some(Doubt::Noise), "{code:?}");
                assert_eq!(hard_doubt(&code, &values), Some(Doubt::Noise), "{code:?}");
            }
        }
    }
    assert_eq!(
        doubt(&Standard::Ccsds.code(), &[0f32; 200]),
        Some(Doubt::Noise)
    );
}

#[test]
fn what_follows_a_slip_is_doubted() {
    let rng = &mut rng(9);
    for (code, deviation) in weak_links() {
        let sent = code.encode_bits(&random_bits(rng, 84_000));
        let mut values = noisy(rng, &sent, 0.7 * deviation);
        values[sent.len() / 2..].rotate_left(1);
        for found in [doubt(&code, &values), hard_doubt(&code, &values)] {
            let Some(Doubt::Stretches { bits, start, .. }) = found else {
                panic!("{code:?}: {found:?}");
            };
            // A window has up to 15,000 steps.
            assert!(
                bits.abs_diff(42_000) < 20_000 && start.abs_diff(42_000) < 15_000,
                "{found:?}"
            );
        }
    }
}

#[test]
fn neither_one_frame_amid_noise_nor_an_all_zero_message_is_taken_for_noise() {
    let (rng, code) = (&mut rng(2), Standard::DvbS.code());
    let sent = code.encode_bits(&random_bits(rng, 6000));
    let mut values = Vec::from_iter((0..100_000).map(|_| rng.random_range(-1.5..1.5)));
    values.splice(61_000..61_000, noisy(rng, &sent, 0.5));
    for found in [doubt(&code, &values), hard_doubt(&code, &values)] {
        assert!(
            matches!(found, Some(Doubt::Stretches { start: 0, .. })),
            "{found:?}"
        );
    }
    for deviation in [0.0, 0.2, 0.7] {
        let values = noisy(rng, &Bits::from_value(0, 600), deviation);
        let bytes = Vec::from_iter(values.iter().map(|value| (128.0 - 80.0 * value) as u8));
        assert_eq!((doubt(&code, &values), doubt(&code, &bytes)), (None, None));
    }
}

#[test]
fn a_message_of_mostly_zeros_is_not_taken_for_a_wrong_form() {
    let (rng, code) = (&mut rng(8), Standard::DvbS.code());
    for one_in in [20, 50, 200, 1000] {
        for deviation in [0.1, 0.3, 0.5, 0.7] {
            for zeros in [0, 200] {
                let bits = (0..1500).map(|at| at >= zeros && rng.random_ratio(1, one_in));
                let sent = code.encode_bits(&bits.collect());
                assert_eq!(doubt(&code, &noisy(rng, &sent, deviation)), None);
            }
        }
    }
}

#[test]
fn a_wrong_form_is_named() {
    let (rng, code) = (&mut rng(3), Standard::DvbS.code());
    for len in [500, 20_000] {
        let sent = code.encode_bits(&random_bits(rng, len));
        let values = noisy(rng, &sent, 0.5);
        let bytes = |middle: f32, size: f32| {
            let values = values.iter().map(move |value| middle - size * value);
            values.map(move |value| value.clamp(0.0, 2.0 * middle - 1.0) as u8)
        };
        let signed = Vec::from_iter(bytes(128.0, 50.0).map(u8::cast_signed));
        let unipolar = Vec::from_iter(noisy(rng, &sent, 0.2).iter().map(|it| (1.0 - it) / 2.0));
        let shorts = values.iter().map(|value| (value * 3000.0) as i16);
        let complex = values
            .iter()
            .flat_map(|&real| [real, rng.random_range(-1.0..1.0)]);
        for (doubt, cause) in [
            (
                doubt(&code, &Vec::from_iter(bytes(4.0, 2.0))),
                "from 0 to 7",
            ),
            (doubt(&code, &signed), " u8"),
            (doubt(&code, &unipolar), "stand for the same bit"),
            (doubt(&code, &Vec::from_iter(complex)), "complex"),
            (
                doubt(&code, &Vec::from_iter(shorts.map(i16::swap_bytes))),
                "big-endian",
            ),
            (doubt(&code, format!("{values:?}").as_bytes()), "text"),
            (doubt(&code, "0x00 0xff ".repeat(40).as_bytes()), "text"),
            (doubt(&code, "e1c07a93".repeat(50).as_bytes()), "text"),
            (doubt(&code, b"RIFF\x24\0\0\0WAVEfmt "), "WAV"),
        ] {
            assert!(
                doubt.is_some_and(|it| it.to_string().contains(cause)),
                "{cause}: {doubt:?}"
            );
        }
    }
}

#[test]
fn wide_values_of_any_scale_or_sign_correct_as_f32_does() {
    let rng = &mut rng(4);
    for (code, len) in [(Standard::Lte.code(), 300), (Standard::Umts.code(), 9000)] {
        let sent = code.encode_bits(&random_bits(rng, len));
        let values = noisy(rng, &sent, 0.8).into_iter();
        let shorts = Vec::from_iter(values.map(|value| (value * 4000.0) as i16));
        let expected =
            code.correct_soft_bits(&Vec::from_iter(shorts.iter().map(|&x| f32::from(x))));
        assert!(code.correct_soft_bits(&shorts) == expected);
        for exponent in [-1000, -170, 0, 1000] {
            let wide = shorts.iter().map(|&x| -f64::from(x) * 2f64.powi(exponent));
            assert!(code.complemented().correct_soft_bits(&Vec::from_iter(wide)) == expected);
        }
    }
}

#[test]
fn a_capture_with_no_tail_may_end_anywhere() {
    let message = random_bits(&mut rng(5), 8 * 1030).into_bytes();
    let lte = Standard::Lte.code().with_tail(Tail::None).unwrap();
    for code in [lte, Standard::DvbS.code_at_rate("3/4").unwrap()] {
        let sent = |bytes| code.encode_bits(&Bits::from_bytes(&message[..bytes]));
        let whole = sent(1030);
        for bytes in [1, 1023, 1024, 1025] {
            let least = sent(bytes).len();
            for len in (least + 1..sent(bytes + 1).len()).filter(|len| len % 8 > 0) {
                let received: Bits = whole[..len].into();
                let mut hard = code.corrector().unwrap().allow_truncated();
                let mut soft = code.soft_corrector().unwrap().allow_truncated();
                let (mut a, mut b) = (Vec::new(), Vec::new());
                hard.push_bits(&received, &mut a);
                soft.push(&signs(&received), &mut b).unwrap();
                for found in [hard.finish(&mut a), soft.finish(&mut b)].map(Result::unwrap) {
                    assert_eq!(
                        (found.unused_bits, found.corrected_bits),
                        ((len - least) as u64, 0)
                    );
                }
                assert!(a == message[..bytes] && a == b, "{len}");
            }
        }
    }
}
