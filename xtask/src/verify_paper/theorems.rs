//! The five theorems, on seeded instances. These are tests, not proofs.

use anyhow::{Result, anyhow, ensure};
use ga_conv::Code;
use ga_core::{AdaptiveCode, Alphabet, Bits, FnCode, GaCode, Search};
use ga_huffman::AdaptiveHuffman;
use ga_lz78::Lz78;
use rand::Rng;

use super::plain;
use super::seeded::{self, Source, trials};
use super::sheet::{Part, Sheet};
use super::text::Show;

pub(super) const PARTS: [Part; 5] = [
    Part::untraced(
        2,
        "Theorem 1: prefix codes in every context make an adaptive code",
        theorem_1,
    ),
    Part::untraced(2, "Theorem 2: adaptive codes are GA codes", theorem_2),
    Part::untraced(
        3,
        "Theorem 3: adaptive Huffman encodings are GA encodings",
        theorem_3,
    ),
    Part::untraced(
        4,
        "Theorem 4: Lempel-Ziv encodings are GA encodings",
        theorem_4,
    ),
    Part::untraced(
        5,
        "Theorem 5: convolutional codes that tap the input are adaptive codes",
        theorem_5,
    ),
];

fn theorem_1(sheet: &mut Sheet) -> Result<()> {
    sheet.test("Theorem 1", "injective", trials(prefix_table_is_injective));
    Ok(())
}

fn theorem_2(sheet: &mut Sheet) -> Result<()> {
    sheet.test(
        "Theorem 2",
        "the proof's F gives the same code",
        trials(table_is_ga),
    );
    Ok(())
}

fn theorem_3(sheet: &mut Sheet) -> Result<()> {
    sheet.test(
        "Theorem 3",
        "c_F gives the Huffman encoding",
        trials(huffman_is_ga),
    );
    Ok(())
}

fn theorem_4(sheet: &mut Sheet) -> Result<()> {
    sheet.test(
        "Theorem 4",
        "c_F gives the Lempel-Ziv encoding",
        trials(lz78_is_ga),
    );
    Ok(())
}

fn theorem_5(sheet: &mut Sheet) -> Result<()> {
    sheet.test(
        "Theorem 5",
        "an adaptive code of order m",
        trials(conv_is_adaptive),
    );
    sheet.test(
        "its converse (from §6)",
        "not decodable if no P.1 is 1",
        trials(conv_loses_a_bit),
    );
    Ok(())
}

fn prefix_table_is_injective(rng: &mut Source) -> Result<()> {
    let code = seeded::prefix_table(rng)?;
    ensure!(code.check().is_prefix(), "the check finds no prefix code");
    // The check relies on this very theorem; the search and the round trip do not.
    no_collision(&code, 5)?;
    let message = seeded::message(rng, code.alphabet().symbols(), 200);
    same("decoding", code.decode(&code.encode(&message)?), message)
}

fn table_is_ga(rng: &mut Source) -> Result<()> {
    let code = seeded::prefix_table(rng)?;
    let message = seeded::message(rng, code.alphabet().symbols(), 60);
    let f = |at, message: &[char]| plain::last_symbols(code.order(), at + 1, message).to_vec();
    for at in 0..message.len() + 2 {
        same("F", &*code.context(at, &message), f(at, &message))?;
    }
    let c_f = |symbol: &char, context: &[char]| code.get(context, symbol).cloned();
    let general = FnCode::new(code.alphabet().clone(), f, c_f);
    same(
        "the GA form",
        general.encode(&message),
        code.encode(&message)?,
    )
}

fn huffman_is_ga(rng: &mut Source) -> Result<()> {
    let alphabet = seeded::letters(rng, 2..=12);
    let message = seeded::message(rng, &alphabet, 80);
    let expected = plain::adaptive_huffman(&alphabet, &message);
    let code = AdaptiveHuffman::new(Alphabet::new(alphabet)?)?;
    same("the GA form", extension(&code, &message), &expected)?;
    same("the encoder", code.encode(&message), &expected)?;
    same(
        "decoding",
        code.decode(&expected.parse()?, message.len()),
        &message,
    )?;
    no_collision(&code, 2)
}

fn lz78_is_ga(rng: &mut Source) -> Result<()> {
    // Σ₁. Messages hold digits and the fixed symbol too, which c_F must not confuse with those
    // that F puts in front.
    let letters = seeded::letters(rng, 1..=6);
    let alphabet: Vec<char> = letters.iter().copied().chain('0'..='9').collect();
    let used = rng.random_range(1..=alphabet.len());
    let message = seeded::message(rng, &alphabet[..used], 120);
    let blocks = plain::lempel_ziv(&alphabet, &message);
    let expected: String = blocks.into_iter().map(|(_, word)| word).collect();

    let fixed = letters[rng.random_range(0..letters.len())];
    let form = Lz78::new(Alphabet::new(alphabet)?)?.to_ga_form(fixed)?;
    same("the GA form", extension(&form, &message), &expected)?;
    same("the encoder", form.code().encode(&message), &expected)?;
    same(
        "decoding",
        form.code().decode(&expected.parse()?, message.len()),
        &message,
    )?;
    no_collision(&form, 2)
}

fn conv_is_adaptive(rng: &mut Source) -> Result<()> {
    let mut generators = delayed_generators(rng);
    for taps in &mut generators {
        taps[0] = rng.random();
    }
    let tapping = rng.random_range(0..generators.len());
    generators[tapping][0] = true;
    let (code, memory) = (conv_code(&generators)?, generators[0].len() - 1);
    let length = rng.random_range(0..=1500);
    let message = seeded::bits(rng, length);
    let expected = plain::convolve(&generators, &vec![false; memory], &message);

    // The proof's c, as a table of order m.
    let form = code.to_ga_form()?;
    let entries = seeded::strings(&[false, true], memory)
        .into_iter()
        .flat_map(|context| {
            [false, true].map(|bit| Some((context.clone(), bit, form.codeword(&bit, &context)?)))
        });
    let table = AdaptiveCode::from_entries(memory, entries.flatten())?;
    ensure!(table.check().is_prefix(), "the table is no prefix code");
    ensure!(
        code.taps_current_input() && code.check().is_injective(),
        "the check denies it"
    );
    same("the table", table.encode(&message), &expected)?;
    same("the GA form", extension(&form, &message), &expected)?;
    same(
        "the machine",
        code.to_machine()?.encode(&message),
        &expected,
    )?;
    same("the encoder", code.encode_bits(&pack(&message)), &expected)?;
    same("decoding", code.decode_bits(&pack(&expected)), &message)
}

fn conv_loses_a_bit(rng: &mut Source) -> Result<()> {
    let code = conv_code(&delayed_generators(rng))?;
    ensure!(
        !code.taps_current_input() && !code.check().is_injective(),
        "the check accepts it"
    );
    let verdict = code.to_machine()?.check();
    ensure!(verdict.witness().is_some(), "the machine has no collision");
    let start = seeded::bits(rng, 20);
    let [zero, one] = [false, true].map(|last| pack(&[&start[..], &[last]].concat()));
    same(
        "the last bit",
        code.encode_bits(&zero),
        code.encode_bits(&one),
    )
}

/// One to four generators of memory 1 to 7, none of which taps the input.
fn delayed_generators(rng: &mut Source) -> Vec<Vec<bool>> {
    let (outputs, memory) = (rng.random_range(1..=4), rng.random_range(1..=7));
    let generator = |_| [vec![false], seeded::bits(rng, memory)].concat();
    (0..outputs).map(generator).collect()
}

fn conv_code(generators: &[Vec<bool>]) -> Result<Code> {
    Ok(Code::from_tuples(generators.iter().map(|taps| pack(taps)))?)
}

fn pack(bits: &[bool]) -> Bits {
    bits.iter().copied().collect()
}

/// Definition 2, a codeword at a time. A code's own `encode` may take a shorter way.
fn extension<C: GaCode<Word = Bits>>(code: &C, message: &[C::Symbol]) -> Result<String> {
    let words = code
        .codewords(message)
        .map_err(|error| anyhow!("{error}"))?;
    Ok(words.iter().map(Bits::to_string).collect())
}

fn no_collision(code: &impl GaCode<Symbol = char, Word = Bits>, length: usize) -> Result<()> {
    let found = code.search(length);
    ensure!(found == Search::NoCollisionUpTo { length }, found.show());
    Ok(())
}

fn same(what: &str, computed: impl Show, expected: impl Show) -> Result<()> {
    ensure!(computed.show() == expected.show(), "{what} differs");
    Ok(())
}
