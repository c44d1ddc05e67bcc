//! Any bytes as a code file. If it loads, its witness is true, and decoding undoes encoding.

#![no_main]

use ga_codes::file::Code;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let code = match Code::from_bytes(file) {
        Ok(code) => code,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    let report = code.check_within(20_000);
    let _ = (
        report.to_string(),
        report.to_json(),
        code.holes().take(50).count(),
    );
    // A convolutional code's machine is exponential in the size of its file.
    if code.kind() != "convolutional" {
        let _ = code.to_dot();
    }
    if let Some(witness) = report.witness() {
        assert_ne!(witness.messages()[0], witness.messages()[1]);
        for message in witness.messages() {
            assert_eq!(code.encode(message).unwrap(), witness.encoding());
        }
    }
    let symbols = Vec::from_iter(code.symbols());
    for picks in file.rchunks(6).take(8) {
        let pick = |&byte: &u8| Some(symbols[usize::from(byte).checked_rem(symbols.len())?]);
        let message = Vec::from_iter(picks.iter().filter_map(pick));
        let message = message.join(code.separator().unwrap_or(""));
        if let Ok(encoding) = code.encode(&message) {
            match code.decode(&encoding, 1 << 20) {
                Ok(decoded) => assert_eq!(decoded, message),
                Err(error) => assert!(!report.is_injective(), "{error}"),
            }
        }
        let bits = String::from_iter(picks.iter().map(|byte| char::from(b'0' + byte % 2)));
        if let Ok(decoded) = code.decode(&bits, 1 << 20) {
            assert_eq!(code.encode(&decoded).unwrap(), bits);
        }
    }
});
