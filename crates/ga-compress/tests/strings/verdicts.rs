//! The fast decoders against the reference, on damaged encodings.

use ga_compress::strings::{Batch, DecodeError};
use ga_test_support::data::strings::{Case, Strings, cases, every_string, noise};
use ga_test_support::{flipped, random};
use rand::Rng;
use rand::seq::SliceRandom;

/// Encodings that are cut, lengthened or flipped, and bytes that never were any.
fn damaged_encodings(case: &Case) -> Strings {
    let random = &mut random(2);
    let mut all = [
        noise(12, 300),
        every_string(b"\0\x01\x7f\x80\xfc\xfd\xfe\xff", 3),
    ]
    .concat();
    all.extend((0..=255).map(|byte| vec![byte]));
    for string in case.strings.iter().filter(|string| !string.is_empty()) {
        let encoding = case.reference.encode(string);
        all.push(encoding[..random.random_range(0..encoding.len())].to_vec());
        all.extend([0x00, 0xfe, 0xff].map(|byte| [&encoding[..], &[byte]].concat()));
        all.push(flipped(
            &encoding,
            random.random_range(0..8 * encoding.len()),
        ));
    }
    all.shuffle(random);
    all
}

#[test]
fn damaged_encodings_get_the_same_verdict() {
    let (mut decoded, mut counts) = (Batch::new(), [0; 2]);
    for case in cases() {
        let (name, model, reference) = (&case.name, &case.model, &case.reference);
        let (mut sound, mut faulty) = (Vec::new(), Vec::new());
        for encoding in damaged_encodings(&case) {
            match (model.decode(&encoding), reference.decode(&encoding)) {
                (Ok(fast), Some(slow)) if fast == slow => sound.push((encoding, slow)),
                (Err(DecodeError::Damaged { index: 0, what }), None) => {
                    faulty.push((encoding, what))
                }
                verdicts => panic!("{name}: {encoding:02x?} gives {verdicts:02x?}"),
            }
        }
        counts = [counts[0] + sound.len(), counts[1] + faulty.len()];

        let (encodings, strings): (Batch, Batch) = sound.iter().cloned().unzip();
        assert_eq!(
            model.decode_batch(&encodings, &mut decoded),
            Ok(()),
            "{name}"
        );
        assert!(decoded == strings, "{name}");

        // Each fault in a batch of its own: most batches are small, and a few pass a window.
        for (number, (encoding, what)) in faulty.iter().enumerate() {
            let index = if number % 97 == 0 {
                number
            } else {
                number % 70
            }
            .min(sound.len());
            let mut batch: Batch = encodings.iter().take(index).collect();
            batch.push(encoding);
            batch.extend(encodings.iter().take(number % 5));
            batch.extend(faulty.iter().take(number % 2).map(|fault| &fault.0));
            let verdict = model.decode_batch(&batch, &mut decoded);
            assert_eq!(
                verdict,
                Err(DecodeError::Damaged { index, what }),
                "{name}: {encoding:02x?}"
            );
            assert!(decoded.iter().eq(strings.iter().take(index)), "{name}");
        }
    }
    assert!(counts.iter().all(|&count| count > 1000), "{counts:?}");
}
