//! Training within a budget, and loading.

use ga_compress::strings::{LoadError, Model};
use ga_test_support::data::strings::{Case, drawn_from, english, noise};
use ga_test_support::flipped;
use ga_test_support::forge::strings as forge;
use ga_test_support::plain::strings::{Reference, sealed};

use crate::agreement::assert_agree;

#[test]
fn every_budget_is_kept() {
    for sample in [english(300), noise(30, 300), drawn_from(b"ab", 9, 300)] {
        let full = Model::train(&sample);
        for budget in (0..64).chain((64..full.as_bytes().len()).step_by(23)) {
            let model = Model::train_within(&sample, budget);
            assert!(
                model.as_bytes().len() <= budget.max(20),
                "{model:?} in {budget}"
            );
            assert_agree(&Case::new(budget, model.as_bytes(), &[]), &sample[..20]);
        }
        // Training is deterministic, and a budget that is met changes nothing.
        assert_eq!(
            Model::train_within(&sample, full.as_bytes().len()).as_bytes(),
            full.as_bytes()
        );
    }
}

fn small_models() -> [Vec<u8>; 3] {
    let trained = |sample: &[Vec<u8>]| Model::train(sample).as_bytes().to_vec();
    [
        trained(&[]),
        trained(&english(60)),
        forge::chain(&[3, 2, 4]),
    ]
}

#[test]
fn every_truncation_and_bit_flip_is_refused() {
    for stored in small_models() {
        for len in 0..stored.len() {
            assert!(Model::from_bytes(&stored[..len]).is_err(), "{len}");
        }
        for bit in 0..8 * stored.len() {
            assert!(Model::from_bytes(&flipped(&stored, bit)).is_err(), "{bit}");
        }
    }
}

#[test]
fn damage_under_a_right_checksum_gets_the_same_verdict() {
    let (strings, mut accepted) = ([english(8), drawn_from(b"aaabcd", 12, 8)].concat(), 0);
    for stored in small_models() {
        let covered = &stored[..stored.len() - 4];
        let cuts = (0..covered.len()).map(|len| covered[..len].to_vec());
        let flips = (0..8 * covered.len()).map(|bit| flipped(covered, bit));
        for changed in cuts.chain(flips).chain([[covered, &[0]].concat()]) {
            let (stored, name) = (sealed(&changed), format!("{changed:02x?}"));
            match (Model::from_bytes(&stored), Reference::load(&stored)) {
                (Ok(_), Some(_)) => {
                    assert_agree(&Case::new(name, &stored, &[]), &strings);
                    accepted += 1;
                }
                (Err(_), None) => {}
                (fast, _) => panic!("{name} gives {fast:?}"),
            }
        }
    }
    assert!(accepted > 20, "{accepted}");
}

#[test]
fn the_limits_on_states_and_edges_are_exact() {
    let chain = |states: usize, symbols: usize| {
        let row = |number| {
            (0..symbols)
                .map(|symbol| (symbols.ilog2() as usize, symbol == 0 && number + 1 < states))
                .collect()
        };
        forge::stored(&Vec::from_iter((0..states).map(row)))
    };
    for (states, symbols) in [(2047, 2), (1024, 32)] {
        let case = Case::new(states, &chain(states, symbols), &[]);
        assert_agree(&case, &[vec![b'a'; 2100], b"aab".to_vec()]);
        let error = Model::from_bytes(&chain(states + 1, symbols)).unwrap_err();
        let LoadError::Damaged { what, .. } = error else {
            panic!("{error}")
        };
        assert_eq!(what, "too many states or edges");
    }
}

#[test]
fn errors_say_what_is_wrong() {
    let load = |bytes: &[u8]| Model::from_bytes(bytes).unwrap_err();
    let good = forge::chain(&[2]);
    assert_eq!(load(b""), LoadError::NotAModel);
    assert_eq!(load(b"\x89GAC\x01 a frame"), LoadError::NotAModel);
    assert_eq!(
        load(b"\x89GAM\x02"),
        LoadError::UnsupportedVersion { version: 2 }
    );
    let computed = crc32fast::hash(&good[..good.len() - 4]);
    let mismatch = LoadError::ChecksumMismatch {
        stored: computed ^ 1,
        computed,
    };
    assert_eq!(load(&flipped(&good, 8 * (good.len() - 4))), mismatch);
}
