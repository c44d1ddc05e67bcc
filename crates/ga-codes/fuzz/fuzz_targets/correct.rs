//! Any small convolutional code, punctured or not: encoding agrees with a plain shift register, the
//! inverse accepts only codewords, and correction is at least as near as the message that was sent.

#![no_main]

use ga_conv::{Bits, DecodeError};
use ga_test_support::conv as plain;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [shape, memory, period, seed, len, noise @ ..] = input else {
        return;
    };
    let mut rng = plain::rng((*seed).into());
    let (outputs, tail) = (
        1 + usize::from(shape % 4),
        plain::TAILS[usize::from(shape / 4) % 3],
    );
    let code = plain::random_code(&mut rng, outputs, usize::from(memory % 7), tail);
    let code = plain::punctured(&mut rng, code, 1 + usize::from(period % 8));

    // Anything at all is taken or refused without a panic.
    let floats: Vec<f32> = noise
        .as_chunks()
        .0
        .iter()
        .map(|&bytes| f32::from_le_bytes(bytes))
        .collect();
    if let Err(DecodeError::NotANumber { offset, .. }) = code.correct_soft_bits(&floats) {
        assert!(floats[offset as usize].is_nan());
    }
    let _ = (code.correct(noise), code.correct_soft(noise));
    let _ = code
        .clone()
        .with_puncture(String::from_utf8_lossy(noise).split(','));

    let message = plain::random_bits(&mut rng, usize::from(*len).saturating_sub(code.memory()));
    let sent = code.encode_bits(&message);
    assert_eq!(sent, plain::encode(&code, &message));
    if code.decoder().is_err() || !code.is_injective_at(message.len() as u64) {
        return;
    }
    assert_eq!(code.decode_bits(&sent).as_ref(), Ok(&message));
    let noise = noise
        .iter()
        .map(|byte| byte.cast_signed())
        .chain(std::iter::repeat(1));
    let values: Vec<i8> = sent
        .iter()
        .zip(noise)
        .map(|(bit, noise)| if *bit { !noise } else { noise })
        .collect();
    let hard: Bits = values.iter().map(|&value| value < 0).collect();
    if let Ok(decoded) = code.decode_bits(&hard) {
        assert_eq!(code.encode_bits(&decoded), hard);
    }

    let (found, correction) = code.correct_bits(&hard).unwrap();
    let distance = |word: &Bits| plain::cost(word, &plain::signs(&hard));
    assert_eq!(
        distance(&code.encode_bits(&found)),
        correction.corrected_bits as f64
    );
    assert!(correction.corrected_bits as f64 <= distance(&sent));
    let found = code.correct_soft_bits(&values).unwrap().0;
    let values: Vec<f32> = values.into_iter().map(f32::from).collect();
    assert!(plain::cost(&code.encode_bits(&found), &values) <= plain::cost(&sent, &values));
});
