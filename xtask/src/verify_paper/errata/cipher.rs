//! The two faults of section 6.

use anyhow::{Result, ensure};
use ga_conv::cipher::{Key, recover_key};
use ga_core::{Bits, Word};
use rand::Rng;

use crate::verify_paper::examples::conv;
use crate::verify_paper::plain::{convolve, tapped_sum};
use crate::verify_paper::printed::{CIPHERTEXT, KEY_MEMORY, PLAINTEXT, TABLE_3};
use crate::verify_paper::seeded::{Source, trials};
use crate::verify_paper::sheet::Sheet;

/// The known plaintext that the attack is given: 2m + 64 bits.
const KNOWN_BYTES: usize = (2 * KEY_MEMORY + 64) / 8;

type Text = [u8; 64];

pub(super) fn decryption(sheet: &mut Sheet) -> Result<()> {
    let (key, ciphertext) = (conv::key()?, CIPHERTEXT.parse()?);
    sheet.refute(
        "as printed",
        PLAINTEXT,
        "101",
        decrypt(&key, &ciphertext, as_printed),
    );
    sheet.equal(
        "our reading",
        PLAINTEXT,
        decrypt(&key, &ciphertext, as_in_prose),
    );
    sheet.test(
        "our reading, in ga-conv",
        "decryption undoes encryption",
        trials(follows_prose),
    );
    Ok(())
}

/// Figure 5: z becomes 1 if it differs from y, and is otherwise left alone.
fn as_printed(z: bool, y: bool) -> bool {
    if z != y { true } else { z }
}

fn as_in_prose(z: bool, y: bool) -> bool {
    z ^ y
}

/// The loop of Figure 5, with `recover` for the step from z and yᵢ to xᵢ.
fn decrypt(key: &Key, ciphertext: &Bits, recover: fn(bool, bool) -> bool) -> Bits {
    let (p, mut q) = (unpack(key.p()), unpack(key.q()));
    let step = |y| {
        let x = recover(tapped_sum(&p[1..], &q), y);
        q.pop();
        q.insert(0, x);
        x
    };
    ciphertext.letters().map(step).collect()
}

fn follows_prose(rng: &mut Source) -> Result<()> {
    let key = Key::generate(rng.random_range(1..=KEY_MEMORY), rng)?;
    let text: Text = rng.random();
    let encrypted = key.encrypt(&text);
    let (x, y) = (Bits::from_bytes(text), Bits::from_bytes(&encrypted[..]));
    let expected = convolve(&[unpack(key.p())], &unpack(key.q()), &unpack(&x));
    ensure!(unpack(&y) == expected, "encryption differs from Figure 4");
    ensure!(
        decrypt(&key, &y, as_in_prose) == x,
        "the prose does not decrypt"
    );
    ensure!(key.decrypt(&encrypted) == text, "decryption differs");
    Ok(())
}

pub(super) fn security(sheet: &mut Sheet) -> Result<()> {
    let claim = format!("a search of up to {} keys", TABLE_3[0].figure);
    let broken = format!("solved from {} known bits", 8 * KNOWN_BYTES);
    let computed = trials(breaks).map(|_| &broken);
    sheet.refute("as printed, m = 100", &claim, &broken, computed);
    sheet.test("our reading: linear", "-", trials(is_affine));
    sheet.test("our reading: Q fades", "-", trials(q_fades));
    Ok(())
}

/// With m, P and Q all private, one short sample gives a key that reads another message.
fn breaks(rng: &mut Source) -> Result<()> {
    let key = Key::generate(KEY_MEMORY, rng)?;
    let (known, secret): ([u8; KNOWN_BYTES], Text) = (rng.random(), rng.random());
    let found = recover_key(&known, &key.encrypt(&known), None)?;
    ensure!(
        found.decrypt(&key.encrypt(&secret)) == secret,
        "the key found is wrong"
    );
    Ok(())
}

/// The sum of three ciphertexts is the ciphertext of the sum; with three, Q's share stays once.
fn is_affine(rng: &mut Source) -> Result<()> {
    let key = Key::generate(KEY_MEMORY, rng)?;
    let texts = [(); 3].map(|()| rng.random::<Text>().to_vec());
    let sum = |[a, b, c]: &[Vec<u8>; 3]| -> Vec<u8> {
        a.iter()
            .zip(b)
            .zip(c)
            .map(|((a, b), c)| a ^ b ^ c)
            .collect()
    };
    let ciphertexts = texts.each_ref().map(|text| key.encrypt(text));
    ensure!(
        key.encrypt(&sum(&texts)) == sum(&ciphertexts),
        "the sums differ"
    );
    Ok(())
}

/// Another Q changes nothing after the first m bits.
fn q_fades(rng: &mut Source) -> Result<()> {
    let key = Key::generate(KEY_MEMORY, rng)?;
    let other = Key::new(key.p().clone(), Key::generate(KEY_MEMORY, rng)?.q().clone())?;
    let text: Text = rng.random();
    let [one, two] = [key, other].map(|key| unpack(&Bits::from_bytes(key.encrypt(&text))));
    ensure!(one[..KEY_MEMORY] != two[..KEY_MEMORY], "Q has no effect");
    ensure!(
        one[KEY_MEMORY..] == two[KEY_MEMORY..],
        "Q reaches past bit m"
    );
    Ok(())
}

fn unpack(bits: &Bits) -> Vec<bool> {
    bits.letters().collect()
}
