//! The stored forms: frozen samples, and validation on loading.

use ga_core::{AdaptiveCode, Machine};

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

#[test]
fn a_loaded_table_is_validated() {
    for (from, to, cause) in [
        (
            r#""version":1"#,
            r#""version":2"#,
            "format version 2 is newer",
        ),
        (r#"["a","b"]"#, r#"["a","a"]"#, "lists 'a' twice"),
        (r#""10""#, r#""""#, "the codeword of 'b' is empty"),
        (r#""10""#, r#""12""#, "'2' at offset 1 is not 0 or 1"),
        (
            r#""symbol":"b""#,
            r#""symbol":"a""#,
            "'a' has two codewords",
        ),
        (
            r#""symbol":"b""#,
            r#""symbol":"c""#,
            "'c' is not in the alphabet",
        ),
        ("[]", r#"["a"]"#, "longer than the order, 0"),
        ("order", "depth", "unknown field `depth`"),
    ] {
        let error =
            serde_json::from_str::<AdaptiveCode<char>>(&TABLE.replace(from, to)).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_loaded_machine_is_validated() {
    for (from, to, cause) in [
        (
            r#""version":1"#,
            r#""version":2"#,
            "format version 2 is newer",
        ),
        (r#""start":0"#, r#""start":1"#, "no state 1"),
        (r#""next":0"#, r#""next":5"#, "no state 5"),
        (
            r#""symbol":"b""#,
            r#""symbol":"a""#,
            "'a' has two transitions",
        ),
    ] {
        let error = serde_json::from_str::<Machine<char>>(&MACHINE.replace(from, to)).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
