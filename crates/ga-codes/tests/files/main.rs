//! Files of format version 1, which every release must read alike. Add to them; never edit them.

use ga_codes::file::{Cause, Code, VERSION};

/// Each file with a message and its encoding, worked out from the definition of its kind.
const FILES: [(&str, &str, &str); 9] = [
    ("adaptive", "up down down up", "01011"),
    (
        "adaptive-huffman",
        "abracadabra",
        "11011111010100111001111111011",
    ),
    ("convolutional", "10110001", "1101000110100001"),
    ("convolutional-feedback", "10110011", "1101101100001110"),
    ("lz78", "banana", "01000001010000000"),
    ("machine", "01010", "0122100"),
    ("pq-blocks", "xyyxxx", "100111"),
    ("pq-sliding", "xyyxy", "01110"),
    ("time-varying", "xyyxx", "ATAATAA"),
];

fn frozen(name: &str, format: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files/frozen");
    std::fs::read_to_string(format!("{folder}/{name}.{format}")).unwrap()
}

#[test]
fn every_kind_is_read_from_toml_and_json() {
    for (name, message, encoding) in FILES {
        for format in ["toml", "json"] {
            let code: Code = frozen(name, format).parse().unwrap();
            assert_eq!(code.encode(message).unwrap(), encoding);
            assert_eq!(code.decode(encoding, message.len()).unwrap(), message);
        }
    }
}

#[test]
fn a_newer_version_is_named_before_its_unknown_keys() {
    let (version, newest) = (VERSION + 1, VERSION);
    for file in [
        format!("future = 1\nkind = 'lz78'\nversion = {version}"),
        format!(r#"{{"future": 1, "kind": "lz78", "version": {version}}}"#),
    ] {
        let error = file.parse::<Code>().unwrap_err();
        assert_eq!(error.cause(), &Cause::NewerVersion { version, newest });
    }
}
