//! Example 5: Lempel-Ziv coding as a GA code.

use anyhow::Result;
use ga_lz78::{Alphabet, Block, GaCode, GaForm, Lz78};

use super::trace_terms;
use crate::verify_paper::printed::{self, LZ_BITS, LZ_MESSAGE};
use crate::verify_paper::sheet::Sheet;
use crate::verify_paper::text::{Show, spaced, symbols};

pub(crate) fn form() -> Result<GaForm<char>> {
    let code = Lz78::new(Alphabet::new(printed::LZ_ALPHABET.chars())?)?;
    Ok(code.to_ga_form(printed::LZ_FIXED_SYMBOL)?)
}

pub(super) fn example(sheet: &mut Sheet) -> Result<()> {
    let (form, message) = (form()?, symbols(LZ_MESSAGE));
    let blocks = form.code().parse(&message)?;
    let text = |block: &Block| message[block.range()].show();
    for block in &blocks {
        sheet.step(format!(
            "B{} = {:2}  parent {}, symbol {:2}  codeLZ = {}",
            block.number(),
            text(block),
            block.parent(),
            block.symbol_index(),
            block.codeword(),
        ));
    }
    sheet.step("");
    trace_terms(sheet, &form, &message)?;

    sheet.equal(
        "blocks",
        printed::LZ_BLOCKS,
        spaced(blocks.iter().map(text)),
    );
    let codewords = spaced(blocks.iter().map(Block::codeword));
    sheet.equal("codeLZ of each block", printed::LZ_CODEWORDS, codewords);
    for (at, context) in printed::LZ_CONTEXTS.into_iter().enumerate() {
        let name = format!("F({},{LZ_MESSAGE})", at + 1);
        sheet.equal(&name, context, &*form.context(at, &message));
    }
    sheet.equal(
        "values of c_F",
        printed::LZ_TERMS,
        form.codewords(&message).map(spaced),
    );
    sheet.equal("encoding", LZ_BITS, form.code().encode(&message));
    sheet.equal("encoding, by definition", LZ_BITS, form.encode(&message));
    sheet.equal(
        "decoding",
        LZ_MESSAGE,
        form.code().decode(&LZ_BITS.parse()?, message.len()),
    );
    sheet.search(&form, 3);
    Ok(())
}
