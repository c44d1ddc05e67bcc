//! Any key and sample: a recovered key reproduces the sample, and acts as the true one.

#![no_main]

use ga_conv::Bits;
use ga_conv::cipher::{Key, RecoverError, recover_key};
use ga_fuzz::damage;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [memory, a, b, c, rest @ ..] = input else {
        return;
    };
    let memory = usize::from(*memory);
    let Some((key, plaintext)) = rest.split_at_checked(memory / 4 + 1) else {
        return;
    };
    let key = Bits::from_bytes(key);
    let Ok(key) = Key::new(key[..=memory].into(), key[memory + 1..][..memory].into()) else {
        return;
    };
    let mut ciphertext = key.encrypt(plaintext);
    assert_eq!(key.decrypt(&ciphertext), plaintext);
    match recover_key(plaintext, &ciphertext, Some(memory)) {
        Ok(found) => assert_eq!(found.encrypt(input), key.encrypt(input)),
        Err(error) => assert!(
            matches!(error, RecoverError::Undetermined { .. }),
            "{error}"
        ),
    }
    damage(&mut ciphertext, &[*a, *b, *c]);
    for memory in [None, Some(memory)] {
        if let Ok(found) = recover_key(plaintext, &ciphertext, memory) {
            assert_eq!(found.encrypt(plaintext), ciphertext);
        }
    }
});
