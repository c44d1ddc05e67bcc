//! Examples 6 and 7: a convolutional code, and the cipher.

use anyhow::{Context, Result};
use ga_conv::Code;
use ga_conv::cipher::Key;
use ga_core::{Bits, GaCode, Word};

use crate::verify_paper::printed::{self, CIPHERTEXT, CONV_BITS, CONV_MESSAGE, PLAINTEXT};
use crate::verify_paper::sheet::Sheet;
use crate::verify_paper::text::whether;

pub(crate) fn key() -> Result<Key> {
    Ok(Key::new(
        printed::CIPHER_P.parse()?,
        printed::CIPHER_Q.parse()?,
    )?)
}

pub(super) fn code(sheet: &mut Sheet) -> Result<()> {
    let code = Code::from_taps(printed::CONV_GENERATORS)?;
    let message: Bits = CONV_MESSAGE.parse()?;
    sheet.equal("parameters", printed::CONV_PARAMETERS, parameters(&code));
    sheet.equal("encoding", CONV_BITS, code.encode_bits(&message));
    let stepped = trace_encoding(sheet, &code, &message)?;
    sheet.equal("encoding, by registers", CONV_BITS, stepped);
    let adaptive = code
        .to_ga_form()?
        .encode(&Vec::from_iter(message.letters()));
    sheet.equal("encoding, as adaptive", CONV_BITS, adaptive);
    sheet.equal(
        "decoding",
        CONV_MESSAGE,
        code.decode_bits(&CONV_BITS.parse()?),
    );
    check(sheet, &code)
}

pub(super) fn cipher(sheet: &mut Sheet) -> Result<()> {
    let key = key()?;
    let (code, plaintext, ciphertext) = (key.code(), PLAINTEXT.parse()?, CIPHERTEXT.parse()?);
    sheet.equal("parameters", printed::CIPHER_PARAMETERS, parameters(code));

    sheet.step("encryption");
    sheet.equal("encryption", CIPHERTEXT, code.encode_bits(&plaintext));
    let stepped = trace_encoding(sheet, code, &plaintext)?;
    sheet.equal("encryption, by registers", CIPHERTEXT, stepped);
    sheet.equal(
        "encryption, in a byte",
        CIPHERTEXT,
        in_bytes(&plaintext, |x| key.encrypt(x)),
    );

    sheet.step("\ndecryption");
    sheet.equal("decryption", PLAINTEXT, code.decode_bits(&ciphertext));
    let stepped = trace_decryption(sheet, code, &ciphertext)?;
    sheet.equal("decryption, by registers", PLAINTEXT, stepped);
    sheet.equal(
        "decryption, in a byte",
        PLAINTEXT,
        in_bytes(&ciphertext, |y| key.decrypt(y)),
    );
    check(sheet, code)
}

fn parameters(code: &Code) -> String {
    format!("({},1,{})", code.outputs(), code.memory())
}

fn check(sheet: &mut Sheet, code: &Code) -> Result<()> {
    let both = code.check().is_injective() && code.to_machine()?.check().is_injective();
    sheet.equal("exact check", "injective", whether(both, "injective"));
    Ok(())
}

/// Pads `input` to whole bytes for `apply`, and drops what the padding became.
fn in_bytes(input: &Bits, apply: impl Fn(&[u8]) -> Vec<u8>) -> Bits {
    let output = Bits::from_bytes(apply(input.as_bytes()));
    output.letters().take(input.len()).collect()
}

fn trace_encoding(sheet: &mut Sheet, code: &Code, input: &Bits) -> Result<Bits> {
    let machine = code.to_machine()?;
    let (mut state, mut output) = (machine.start(), Bits::new());
    for bit in input.letters() {
        let step = machine.transition(state, &bit).context("no transition")?;
        trace_step(sheet, code, [state, step.next], bit, step.word);
        output.append(step.word);
        state = step.next;
    }
    Ok(output)
}

/// Takes, for each bit of `ciphertext`, the transition that writes it.
fn trace_decryption(sheet: &mut Sheet, code: &Code, ciphertext: &Bits) -> Result<Vec<bool>> {
    let machine = code.to_machine()?;
    let (mut state, mut plaintext) = (machine.start(), Vec::new());
    for bit in ciphertext.letters() {
        let step = machine
            .transitions(state)
            .find(|step| step.word.letters().eq([bit]));
        let step = step.context("no transition")?;
        trace_step(
            sheet,
            code,
            [state, step.next],
            bit,
            &Bits::from_iter([*step.symbol]),
        );
        plaintext.push(*step.symbol);
        state = step.next;
    }
    Ok(plaintext)
}

fn trace_step(sheet: &mut Sheet, code: &Code, states: [usize; 2], input: bool, output: &Bits) {
    let [before, after] = states.map(|state| format!("{state:0m$b}", m = code.memory()));
    let input = u8::from(input);
    sheet.step(format!(
        "registers {before}  in {input}  out {output}  registers {after}"
    ));
}
