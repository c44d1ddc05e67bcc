//! Tells what a payload's models are, without decoding it.

use ga_core::{Alphabet, Bits, BuildError, Machine};

use super::segment::{Kind, SegmentReader};
use crate::code::Damage;
use crate::code::model::{Model, Word, assign_words};

/// The machine of each coded segment.
pub(crate) fn machines(payload: &[u8], plain_len: usize) -> Result<Vec<Machine<Vec<u8>>>, Damage> {
    let mut machines = Vec::new();
    SegmentReader::default().for_each(payload, plain_len, |segment| {
        if segment.kind != Kind::Stored {
            let machine = to_machine(segment.model);
            machines.push(machine.expect("a model that was read is a valid machine"));
        }
        Ok(())
    })?;
    Ok(machines)
}

fn to_machine(model: &Model) -> Result<Machine<Vec<u8>>, BuildError<Vec<u8>>> {
    let spell = |symbol: &u32| symbol.to_le_bytes()[..model.width].to_vec();
    let symbols: Vec<_> = model.symbols.iter().map(spell).collect();
    let mut builder = Machine::builder(Alphabet::new(symbols.clone())?, model.states.len());
    for state in 0..model.states.len() {
        let mut words = vec![Word::default(); model.row(state).len()];
        let count = assign_words(model.row(state), &mut words);
        for word in &words[..count] {
            let symbol = &symbols[usize::from(word.symbol)];
            let bits = Bits::from_value(word.code().into(), word.len.into());
            builder.transition(state, symbol, bits, word.next.into())?;
        }
    }
    builder.build(0)
}

/// The code of a stored segment: each byte is its own codeword.
pub(super) fn storing_machine() -> Machine<Vec<u8>> {
    let build = || {
        let symbols = (0..=u8::MAX).map(|byte| vec![byte]);
        let mut builder = Machine::builder(Alphabet::new(symbols.clone())?, 1);
        for symbol in symbols {
            builder.transition(0, &symbol, Bits::from_value(symbol[0].into(), 8), 0)?;
        }
        builder.build(0)
    };
    build().expect("the bytes are a code")
}

/// Says in a few words how a payload is coded.
pub(crate) fn describe(payload: &[u8], plain_len: usize) -> Result<String, Damage> {
    let (mut count, mut longest, mut words) = (0, 0, String::new());
    SegmentReader::default().for_each(payload, plain_len, |segment| {
        count += 1;
        if segment.len > longest {
            longest = segment.len;
            let model = segment.model;
            words = match segment.kind {
                Kind::Stored => "stored".to_owned(),
                Kind::Runs => format!("runs, {model}"),
                Kind::Coded if model.width > 1 => format!("stride {}, {model}", model.width),
                Kind::Coded => model.to_string(),
            };
        }
        Ok(())
    })?;
    Ok(if count > 1 {
        format!("{count} segments; longest: {words}")
    } else {
        words
    })
}
