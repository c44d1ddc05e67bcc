//! The stored forms: frozen samples, and validation on loading.

use std::fmt::Debug;

use ga_core::{AdaptiveCode, Machine};
use serde::de::DeserializeOwned;

use crate::{bits, chars, plain};

const TABLE: &str = concat!(
    r#"{"version":1,"alphabet":["a","b"],"order":0,"entries":["#,
    r#"{"context":[],"symbol":"a","word":"0"},{"context":[],"symbol":"b","word":"10"}]}"#,
);

const MACHINE: &str = concat!(
    r#"{"version":1,"alphabet":["a","b"],"start":0,"states":[["#,
    r#"{"symbol":"a","word":"0","next":0},{"symbol":"b","word":"10","next":0}]]}"#,
);

#[test]
fn version_one_is_written_and_read() {
    let code = plain(&["0", "10"]);
    assert_eq!(serde_json::to_string(&code).unwrap(), TABLE);
    assert_eq!(
        serde_json::from_str::<AdaptiveCode<char>>(TABLE).unwrap(),
        code
    );
    assert_eq!(serde_json::to_string(&code.to_machine()).unwrap(), MACHINE);
    let machine: Machine<char> = serde_json::from_str(MACHINE).unwrap();
    assert_eq!(machine.encode(&chars("ba")), Ok(bits("100")));
}

/// Holds `stored`, with `from` changed to `to`, to failing with `cause`.
#[track_caller]
fn assert_refused<T: DeserializeOwned + Debug>(stored: &str, from: &str, to: &str, cause: &str) {
    let error = serde_json::from_str::<T>(&stored.replace(from, to)).unwrap_err();
    assert!(error.to_string().contains(cause), "{error}");
}

#[test]
fn a_loaded_table_is_validated() {
    let refused = |from, to, cause| assert_refused::<AdaptiveCode<char>>(TABLE, from, to, cause);
    refused(
        r#"version":1"#,
        r#"version":2"#,
        "format version 2 is newer",
    );
    refused(r#"["a","b"]"#, r#"["a","a"]"#, "lists 'a' twice");
    refused(r#""10""#, r#""""#, "the codeword of 'b' is empty");
    refused(r#""10""#, r#""12""#, "'2' at offset 1 is not 0 or 1");
    refused(r#":"b""#, r#":"a""#, "'a' has two codewords");
    refused(r#":"b""#, r#":"c""#, "'c' is not in the alphabet");
    refused("[]", r#"["a"]"#, "longer than the order, 0");
    refused("order", "depth", "unknown field `depth`");
}

#[test]
fn a_loaded_machine_is_validated() {
    let refused = |from, to, cause| assert_refused::<Machine<char>>(MACHINE, from, to, cause);
    refused(
        r#"version":1"#,
        r#"version":2"#,
        "format version 2 is newer",
    );
    refused(r#""start":0"#, r#""start":1"#, "no state 1");
    refused(r#""next":0"#, r#""next":5"#, "no state 5");
    refused(r#":"b""#, r#":"a""#, "'a' has two transitions");
}
