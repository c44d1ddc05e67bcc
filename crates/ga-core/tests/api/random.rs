//! Seeded random tables and machines against brute force.

use ga_core::{AdaptiveCode, Alphabet, Bits, GaCode, Machine, Search, Verdict};
use ga_test_support::oracle::{Audit, Model, Table, Text, random_row};
use rand::Rng;

fn audit_tables<W: Text>(letters: &'static str, seed: u64) {
    let mut rng = ga_test_support::random(seed);
    let mut audit = Audit::default();
    for _ in 0..2500 {
        let order = rng.random_range(0..=2);
        let symbols = &"abcd"[..rng.random_range(2..=4 - order / 2)];
        let model = Table::random(&mut rng, letters, symbols, order);
        let mut code = AdaptiveCode::<char, W>::new(Alphabet::from_symbols(symbols.chars()), order);
        for (context, symbol, word) in model.entries() {
            code.insert(&context, symbol, word).unwrap();
        }
        let verdict = code.check();
        let encode = |message: &[char]| {
            assert_eq!(code.encode(message), GaCode::encode(&code, message));
            code.encode(message).unwrap()
        };
        audit.code(&model, &mut rng, &verdict, encode, |w| code.decode(w));
    }
    audit.saw_each(25);
}

#[test]
fn binary_tables() {
    audit_tables::<Bits>("01", 1);
}

#[test]
fn ternary_tables() {
    audit_tables::<String>("+0-", 2);
}

#[derive(Debug)]
struct States {
    start: usize,
    rows: Vec<Vec<Option<(String, usize)>>>,
}

impl States {
    fn random(rng: &mut impl Rng) -> Self {
        let (states, symbols) = (rng.random_range(1..=5), rng.random_range(1..=3));
        let mut row = |_| {
            let words = random_row(rng, "01", symbols).into_iter();
            words
                .map(|word| Some((word?, rng.random_range(0..states))))
                .collect()
        };
        let rows = (0..states).map(&mut row).collect();
        Self {
            start: rng.random_range(0..states),
            rows,
        }
    }

    fn machine<W: Text>(&self) -> Machine<char, W> {
        let alphabet = Alphabet::from_symbols(('a'..).take(self.rows[0].len()));
        let mut builder = Machine::builder(alphabet, self.rows.len());
        for (state, row) in self.rows.iter().enumerate().rev() {
            for (symbol, step) in ('a'..).zip(row) {
                if let Some((word, next)) = step {
                    builder
                        .transition(state, &symbol, word.parse().unwrap(), *next)
                        .unwrap();
                }
            }
        }
        builder.build(self.start).unwrap()
    }
}

impl Model for States {
    fn letters(&self) -> &str {
        "01"
    }

    fn extend(&self, message: &str) -> Vec<(String, String)> {
        let row = ('a'..).zip(&self.rows[self.state_after(message).0]);
        row.filter_map(|(symbol, step)| Some((format!("{message}{symbol}"), step.clone()?.0)))
            .collect()
    }

    fn state_after(&self, message: &str) -> (usize, String) {
        let step = |state: usize, symbol| {
            self.rows[state][usize::from(symbol - b'a')]
                .as_ref()
                .unwrap()
                .1
        };
        (message.bytes().fold(self.start, step), String::new())
    }
}

fn audit_machines<W: Text>(seed: u64) {
    let mut rng = ga_test_support::random(seed);
    let mut audit = Audit::default();
    for _ in 0..2500 {
        let model = States::random(&mut rng);
        let machine = model.machine::<W>();
        let verdict = machine.check();
        assert_eq!(machine.is_prefix(), verdict.is_prefix());
        let encode = |message: &[char]| {
            assert_eq!(machine.encode(message), GaCode::encode(&machine, message));
            machine.encode(message).unwrap()
        };
        audit.code(&model, &mut rng, &verdict, encode, |w| machine.decode(w));
    }
    audit.saw_each(25);
}

#[test]
fn packed_machines() {
    audit_machines::<Bits>(3);
}

#[test]
fn unpacked_binary_machines() {
    audit_machines::<String>(4);
}

#[test]
fn a_work_limit_gives_the_true_verdict_or_none() {
    let mut rng = ga_test_support::random(5);
    let mut undecided = 0;
    for _ in 0..2000 {
        let machine = States::random(&mut rng).machine::<Bits>();
        let limit = rng.random_range(0..200);
        match machine.check_within(limit) {
            Verdict::Undecided { limit: reported } => {
                assert_eq!(reported, limit);
                undecided += 1;
            }
            verdict => assert_eq!(verdict, machine.check()),
        }
    }
    assert!((100..1900).contains(&undecided), "{undecided}");
}

#[test]
fn the_bounded_search_agrees_with_the_check() {
    let mut rng = ga_test_support::random(6);
    for _ in 0..1000 {
        let machine = States::random(&mut rng).machine::<Bits>();
        match (machine.search(4), machine.check()) {
            (Search::Collision(found), Verdict::NotInjective(shortest)) => {
                assert!(found.encoding().len() >= shortest.encoding().len());
                assert_ne!(found.messages()[0], found.messages()[1]);
                for message in found.messages() {
                    assert_eq!(&machine.encode(message).unwrap(), found.encoding());
                }
            }
            (Search::NoCollisionUpTo { length: 4 }, verdict) => {
                let beyond = |w: &ga_core::Witness<char>| w.messages().iter().any(|m| m.len() > 4);
                assert!(verdict.witness().is_none_or(beyond), "{verdict:?}");
            }
            disagreement => panic!("{disagreement:?}"),
        }
    }
}
