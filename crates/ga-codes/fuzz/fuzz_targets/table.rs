//! Any bytes as the rows of a table. If it loads, it is the same code in every format, gaps undo
//! encoding, and it can be drawn and analyzed.

#![no_main]

use ga_codes::file::{Code, ConvertError, Format};

/// The first byte picks one, so that most inputs get past the header.
const HEADERS: [&str; 18] = [
    "",
    "symbol,codeword\n",
    "symbol;length\n",
    "context,symbol,codeword,order,separator\n",
    "context,symbol,length\n",
    "state,symbol,codeword,next\n",
    "state\tsymbol\tlength\tnext\n",
    ",λ,a,b,ab\n",
    "Symbol,Length,Huffman code,Note\n",
    "sym,code (hex),bits\n",
    "Input,RD-,RD+\n",
    "Symbol  Code word\n",
    "| symbol | code |\n|---|---|\n",
    "Symbol & Code \\\\\n",
    "/* symbol, code, length */\n{'a', 0x0, 1},\n{'b', 0x2, 2},\n",
    "symbol;count\n",
    "context,symbol,probability\n",
    "state,symbol,codeword,next,weight\n",
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&pick, rows)) = data.split_first() else {
        return;
    };
    let file = [HEADERS[usize::from(pick) % HEADERS.len()].as_bytes(), rows].concat();
    let code = match Code::from_bytes(&file) {
        Ok(code) if ["adaptive", "machine"].contains(&code.kind()) => code,
        Ok(_) => return,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    for format in [Format::Toml, Format::Json, Format::Csv, Format::Tsv] {
        match code.convert(format) {
            Ok(file) => assert_eq!(file.parse::<Code>().unwrap().to_dot(), code.to_dot()),
            Err(error) => assert!(matches!(error, ConvertError::Unwritable { .. }), "{error}"),
        }
    }
    let symbols = Vec::from_iter(code.symbols());
    let pick = |&byte: &u8| Some(symbols[usize::from(byte).checked_rem(symbols.len())?]);
    let message = Vec::from_iter(rows.iter().rev().take(4).filter_map(pick));
    let message = message.join(code.separator().unwrap_or(""));
    if let Ok(gaps) = code.gaps("\u{1F}")
        && let Ok(encoding) = gaps.encode(&message)
    {
        match gaps.decode(&encoding, 1 << 20) {
            Ok(decoded) => assert_eq!(decoded, message),
            Err(error) => assert!(!code.check_within(20_000).is_injective(), "{error}"),
        }
    }
    let analysis = code.analyze_within(20_000).unwrap();
    let _ = (analysis.to_string(), analysis.to_json());
    // The layout is slow for large machines.
    if code.to_machine().unwrap().transition_count() <= 24 {
        code.draw_every_edge().unwrap().to_svg().unwrap();
    }
});
