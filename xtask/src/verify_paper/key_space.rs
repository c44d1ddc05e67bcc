//! Table 3: the keys that an exhaustive attack on the cipher tries.

use anyhow::{Result, ensure};
use ga_conv::cipher::{Key, Public, key_count};
use ga_core::Bits;
use num_bigint::BigUint;

use super::printed::{KEY_MEMORY, TABLE_3};
use super::sheet::{Part, Sheet};

pub(super) const PART: Part = Part::traced(6, "Table 3: the key space", "key-space", key_space);

/// The largest memory at which the keys are listed one by one.
const LISTED_MEMORY: u32 = 5;

type Formula = fn(u32) -> BigUint;

/// For each row of the table, the library's name for it and the printed formula.
const ROWS: [(Public, Formula); 4] = [
    (Public::Nothing, |m| (power(4, m + 1) - 4u8) / 3u8),
    (Public::Memory, |m| power(2, 2 * m)),
    (Public::P, |m| power(2, m)),
    (Public::Q, |m| power(2, m)),
];

fn key_space(sheet: &mut Sheet) -> Result<()> {
    for (row, (public, formula)) in TABLE_3.iter().zip(ROWS) {
        let name = |what: &str| format!("public {}: {what}", row.public);
        let (attempts, before) = (count(KEY_MEMORY, public)?, count(KEY_MEMORY - 1, public)?);
        let complexity = format!("O({}^m)", row.base);
        sheet.equal(
            &name("growth"),
            &complexity,
            format!("O({}^m)", &attempts / before),
        );
        sheet.test(&name("attempts"), row.attempts, follows(formula, public));
        sheet.equal(&name("m = 100"), row.figure, two_digits(&attempts));

        sheet.step(name("attempts"));
        for memory in [1, 2, 3, KEY_MEMORY] {
            sheet.step(format!("  m = {memory}: {}", count(memory, public)?));
        }
    }
    Ok(())
}

fn follows(formula: Formula, public: Public) -> Result<String> {
    for m in 1..=KEY_MEMORY as u32 {
        ensure!(
            count(m as usize, public)? == formula(m),
            "differs at m = {m}"
        );
    }
    for m in 1..=LISTED_MEMORY {
        let listed = listed(m, public);
        ensure!(
            formula(m) == listed.into(),
            "there are {listed} keys at m = {m}"
        );
    }
    Ok(format!("equal for m = 1 to {KEY_MEMORY}"))
}

/// How many valid keys share what is `public` with one key of memory `m`.
fn listed(m: u32, public: Public) -> usize {
    let tuples = |length: u32| (0..1 << length).map(move |value| Bits::from_value(value, length));
    let keys: Vec<Key> = (1..=m)
        .flat_map(|m| tuples(m + 1).flat_map(move |p| tuples(m).map(move |q| (p.clone(), q))))
        .filter_map(|(p, q)| Key::new(p, q).ok())
        .collect();
    let Some(secret) = keys.last() else { return 0 };
    let fits = |key: &&Key| match public {
        Public::Memory => key.memory() == secret.memory(),
        Public::P => key.p() == secret.p(),
        Public::Q => key.q() == secret.q(),
        _ => true,
    };
    keys.iter().filter(fits).count()
}

fn count(memory: usize, public: Public) -> Result<BigUint> {
    let digits = key_count(memory, public)?.to_string();
    digits.parse().map_err(anyhow::Error::msg)
}

fn power(base: u8, exponent: u32) -> BigUint {
    BigUint::from(base).pow(exponent)
}

/// Cut, not rounded: the paper gives 2^100 = 1.267…e30 as 1.2e30.
fn two_digits(number: &BigUint) -> String {
    let digits = number.to_string();
    let second = digits.get(1..2).unwrap_or("0");
    format!("{}.{second}e{}", &digits[..1], digits.len() - 1)
}
