//! The cipher and its break.

use std::collections::BTreeSet;

use ga_conv::cipher::{Key, Public, RecoverError, key_count, recover_key};
use ga_conv::{Bits, BuildError};

use crate::plain::{self, all_strings, bits, random_bits, rng};

fn all_keys(memory: usize) -> Vec<Key> {
    let strings = all_strings(2 * memory + 1).filter(|string| string[0]);
    let key = |string: Bits| Key::new(string[..=memory].into(), string[memory + 1..].into());
    strings.map(|string| key(string).unwrap()).collect()
}

/// The ciphertexts of zeros and of a lone 1, which fix that of every message.
fn behaviour(key: &Key, memory: usize) -> [Vec<u8>; 2] {
    [0, 0x80].map(|first| key.encrypt(&[vec![first], vec![0; memory / 8 + 1]].concat()))
}

#[test]
fn the_papers_example_decrypts_to_its_plaintext() {
    let key = Key::new(bits("101"), bits("01")).unwrap();
    assert_eq!(key.code().encode_bits(&bits("001")), bits("101"));
    assert_eq!(key.code().decode_bits(&bits("101")), Ok(bits("001")));
}

#[test]
fn encryption_is_the_shift_register() {
    let rng = &mut rng(1);
    for memory in [1, 7, 8, 64, 100, 1000] {
        let key = Key::generate(memory, rng).unwrap();
        assert_eq!((key.p().len(), key.q().len()), (memory + 1, memory));
        let message = random_bits(rng, 2400);
        let ciphertext = key.encrypt(message.as_bytes());
        assert_eq!(ciphertext, plain::encode(key.code(), &message).as_bytes());
        assert_eq!(key.decrypt(&ciphertext), message.as_bytes());
    }
}

#[test]
fn generation_reaches_every_key() {
    let rng = &mut rng(2);
    let keys = (0..1000).map(|_| Key::generate(3, rng).unwrap());
    let seen: BTreeSet<_> = keys.map(|key| (key.p().clone(), key.q().clone())).collect();
    assert_eq!(seen.len(), 64);
}

#[test]
fn generation_takes_any_source_of_bytes() {
    let key = Key::generate_with(3, |bytes| bytes.fill(0b0110_1111));
    assert_eq!(key, Key::new(bits("1011"), bits("011")));
}

#[test]
fn bad_keys_are_refused() {
    let key = |p, q| Key::new(bits(p), bits(q)).unwrap_err();
    assert_eq!(key("011", "01"), BuildError::KeyIgnoresInput);
    assert_eq!(key("1", ""), BuildError::KeyWithoutMemory);
    assert_eq!(key("", ""), BuildError::KeyWithoutMemory);
    assert_eq!(
        key("101", "0"),
        BuildError::RegisterCount { len: 1, memory: 2 }
    );
    let (memory, max) = (usize::MAX, 16_384);
    let error = BuildError::MemoryTooLarge { memory, max };
    assert_eq!(Key::generate(memory, &mut rng(0)), Err(error.clone()));
    assert_eq!(recover_key(b"", b"", Some(memory)), Err(error.into()));
}

#[test]
fn key_counts() {
    let count = |memory, public| key_count(memory, public).unwrap().to_string();
    let up_to_four: usize = (1..=4).map(|memory| all_keys(memory).len()).sum();
    assert_eq!(count(4, Public::Nothing), up_to_four.to_string());
    assert_eq!(count(4, Public::Memory), all_keys(4).len().to_string());
    // The paper rounds these to 2.1e60, 1.6e60 and 1.2e30.
    let nothing = "2142584059011987034055949456454883470029603991710390447068500";
    let memory = "1606938044258990275541962092341162602522202993782792835301376";
    assert_eq!(count(100, Public::Nothing), nothing);
    assert_eq!(count(100, Public::Memory), memory);
    assert_eq!(count(100, Public::P), (1u128 << 100).to_string());
    assert_eq!(count(100, Public::Q), (1u128 << 100).to_string());
    assert_eq!(count(0, Public::Nothing), "0");
    assert!(key_count(7, Public::P).unwrap() < key_count(8, Public::P).unwrap());
    let [fits, too_large] = [127, 128].map(|memory| key_count(memory, Public::P).unwrap());
    assert_eq!(
        (fits.to_u128(), too_large.to_u128()),
        (Some(1 << 127), None)
    );
    assert_eq!(too_large.to_be_bytes(), [&[1][..], &[0; 16]].concat());
    let (memory, max) = (usize::MAX, 1 << 20);
    let error = BuildError::MemoryTooLarge { memory, max };
    assert_eq!(key_count(memory, Public::P), Err(error));
}

#[test]
fn two_m_plus_64_bits_give_the_key() {
    let rng = &mut rng(3);
    for memory in (1..=70).chain([100, 100, 255, 511, 600, 4096]) {
        let key = Key::generate(memory, rng).unwrap();
        let known = random_bits(rng, (2 * memory + 64) / 8 * 8).into_bytes();
        for hint in [Some(memory), Some(memory + 5), None] {
            let found = recover_key(&known, &key.encrypt(&known), hint).unwrap();
            assert_eq!(behaviour(&found, memory), behaviour(&key, memory));
            let needed = key.p().last_one().unwrap().max(1);
            assert_eq!(found.memory(), hint.unwrap_or(needed));
        }
    }
}

#[test]
fn the_verdict_is_that_of_trying_every_key() {
    let rng = &mut rng(4);
    for memory in 1..=5 {
        let keys = all_keys(memory);
        for known in 0..=255 {
            let genuine = Key::generate(memory, rng).unwrap().encrypt(&[known]);
            for cipher in [genuine, vec![known], random_bits(rng, 8).into_bytes()] {
                let fitting = keys.iter().filter(|key| key.encrypt(&[known]) == cipher);
                let mut fitting: BTreeSet<_> = fitting.map(|key| behaviour(key, 8)).collect();
                let expected = match (fitting.pop_first(), fitting.is_empty()) {
                    (None, _) => Err(RecoverError::NoKey { memory }),
                    (Some(only), true) => Ok(only),
                    (Some(_), false) => Err(RecoverError::Undetermined { bits: 8 }),
                };
                let found = recover_key(&[known], &cipher, Some(memory));
                assert_eq!(found.map(|key| behaviour(&key, 8)), expected);
            }
        }
    }
}

#[test]
fn a_poor_sample_gives_no_key() {
    let rng = &mut rng(5);
    let key = Key::generate(100, rng).unwrap();
    let attack = |known: &[u8], memory| recover_key(known, &key.encrypt(known), memory);
    let late = [vec![0; 1000], vec![0x9d; 5]].concat();
    for known in [vec![], vec![0; 5000], b"abc".repeat(2000), late] {
        let bits = 8 * known.len();
        for memory in [Some(100), None] {
            assert_eq!(
                attack(&known, memory),
                Err(RecoverError::Undetermined { bits })
            );
        }
    }
    let (short, bits) = (random_bits(rng, 160).into_bytes(), 160);
    assert_eq!(
        attack(&short, Some(100)),
        Err(RecoverError::Undetermined { bits })
    );
    assert_eq!(
        attack(&short, None),
        Err(RecoverError::TooShort { bits, memory: 64 })
    );
}

#[test]
fn the_whole_sample_counts() {
    let rng = &mut rng(6);
    let key = Key::generate(100, rng).unwrap();
    let known = [vec![0; 100_000], random_bits(rng, 400).into_bytes()].concat();
    let mut cipher = key.encrypt(&known);
    let found = recover_key(&known, &cipher, Some(100)).unwrap();
    assert_eq!(behaviour(&found, 100), behaviour(&key, 100));

    cipher[100_049] ^= 1;
    let error = RecoverError::NoKey { memory: 100 };
    assert_eq!(recover_key(&known, &cipher, Some(100)), Err(error));
    let error = RecoverError::UnequalLengths {
        plaintext: 2,
        ciphertext: 1,
    };
    assert_eq!(recover_key(b"ab", b"a", None), Err(error));
}

#[test]
fn unrelated_texts_have_no_key_of_any_memory() {
    let rng = &mut rng(7);
    let [a, b] = [(); 2].map(|()| random_bits(rng, 40_000).into_bytes());
    let memory = 16_384;
    assert_eq!(
        recover_key(&a, &b, None),
        Err(RecoverError::NoKey { memory })
    );
}
