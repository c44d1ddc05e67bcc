//! Any bytes as text: reading it whole and line by line agree, and a learned code carries it.

#![no_main]

use std::io::BufReader;

use ga_codes::file::{Code, learn};
use ga_codes::text::{self, Lines};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [choice, bytes @ ..] = input else {
        return;
    };
    let reader = BufReader::with_capacity(1 + usize::from(choice / 4), bytes);
    let lines: Result<Vec<_>, _> = Lines::new(reader).collect();
    let text = match text::decode(bytes) {
        Ok(text) => text,
        Err(error) => return assert_eq!(lines.unwrap_err().to_string(), error.to_string()),
    };
    assert_eq!(lines.unwrap(), Vec::from_iter(text.lines()));
    if let Ok(file) = learn(&text, usize::from(choice % 4)) {
        let code = Code::from_bytes(file.as_bytes()).unwrap();
        for line in text.lines() {
            let encoding = code.encode(line).unwrap();
            assert_eq!(code.decode(&encoding, line.len()).unwrap(), line);
        }
    }
});
