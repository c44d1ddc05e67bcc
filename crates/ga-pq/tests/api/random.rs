//! Seeded random codes of both strides against brute force.

use std::collections::BTreeMap;

use ga_pq::{Alphabet, Bits, GaCode, PqCode, Stride};
use ga_test_support::chars;
use ga_test_support::oracle::{Audit, Model, last, random_row, strings};
use rand::Rng;

#[derive(Debug)]
struct Table {
    p: usize,
    q: usize,
    stride: usize,
    words: BTreeMap<(String, String), String>,
}

impl Table {
    fn random(rng: &mut impl Rng, stride: Stride) -> Self {
        let q = [1, 2, 2, 2, 3][rng.random_range(0..5)];
        let p = rng.random_range(0..=2);
        let windows = &strings("ab", q)[(1 << q) - 1..];
        let mut words = BTreeMap::new();
        for context in strings("ab", p) {
            for (window, word) in windows.iter().zip(random_row(rng, "01", windows.len())) {
                words.extend(word.map(|word| ((context.clone(), window.clone()), word)));
            }
        }
        let stride = if stride == Stride::One { 1 } else { q };
        Self {
            p,
            q,
            stride,
            words,
        }
    }
}

impl Model for Table {
    fn letters(&self) -> &str {
        "01"
    }

    fn extend(&self, message: &str) -> Vec<(String, String)> {
        let added = if message.is_empty() {
            self.q
        } else {
            self.stride
        };
        let longer = |more: &String| {
            let message = format!("{message}{more}");
            let (before, window) = message.split_at(message.len() - self.q);
            let word = self
                .words
                .get(&(last(before, self.p).into(), window.into()))?;
            Some((message, word.clone()))
        };
        strings("ab", added)[(1 << added) - 1..]
            .iter()
            .filter_map(longer)
            .collect()
    }

    fn state_after(&self, message: &str) -> (usize, String) {
        (0, last(message, self.p + self.q).into())
    }
}

fn audit(stride: Stride, seed: u64) {
    let mut rng = ga_test_support::random(seed);
    let mut audit = Audit::default();
    for _ in 0..3500 {
        let model = Table::random(&mut rng, stride);
        let alphabet = Alphabet::from_symbols(['a', 'b']);
        let mut code = PqCode::<char, Bits>::new(alphabet, model.p, model.q, stride).unwrap();
        for ((context, window), word) in &model.words {
            code.insert(&chars(context), &chars(window), word.parse().unwrap())
                .unwrap();
        }
        let verdict = code.check();
        let encode = |message: &[char]| code.encode(message).unwrap();
        audit.code(&model, &mut rng, &verdict, encode, |w| code.decode(w));

        // The definition has the same domain, short and ragged messages included.
        for length in 0..10 {
            let message: Vec<_> = (0..length)
                .map(|_| ['a', 'b'][rng.random_range(0..2)])
                .collect();
            assert_eq!(
                code.encode(&message).ok(),
                GaCode::encode(&code, &message).ok(),
                "{model:?}"
            );
        }
    }
    audit.saw_each(20);
}

#[test]
fn sliding_windows() {
    audit(Stride::One, 1);
}

#[test]
fn blocks() {
    audit(Stride::Q, 2);
}
