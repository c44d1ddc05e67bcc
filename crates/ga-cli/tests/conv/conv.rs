//! `gacodes conv`.

use serde_json::{Value, json};

use crate::sandbox::{Outcome, Sandbox, text};

pub(crate) fn conv(line: &str, input: &[u8]) -> Outcome {
    Sandbox::with(&[]).pipe(&format!("conv {line}"), input)
}

#[track_caller]
fn assert_both_ways(options: &str, message: &[u8], encoding: &[u8]) {
    assert_eq!(conv(&format!("encode {options}"), message).ok(), encoding);
    assert_eq!(conv(&format!("decode {options}"), encoding).ok(), message);
}

/// Each line of `table` has a call, `=>` and a part of its message, in which `$` ends a line.
#[track_caller]
pub(crate) fn assert_wrong_calls(table: &str) {
    for row in table.trim().lines() {
        let (call, message) = row.split_once(" => ").unwrap();
        assert_eq!(conv(call, b"").says(2, &message.replace('$', "\n")), b"");
    }
}

pub(crate) fn info(options: &str) -> Value {
    serde_json::from_slice(&conv(&format!("info --json {options}"), b"").ok()).unwrap()
}

#[test]
fn the_standards_vectors() {
    assert_both_ways(
        "--polys 133,171",
        b"\xb1\x30\x00",
        b"\xd1\xa1\x02\x3e\x70\x00",
    );
    let gsm = b"\xe9\x4d\x70\xab\xa2\x87\xf0\xe7";
    assert_both_ways("--polys 23,33 -K 5 -", b"\xf3\x1d\xb4\x0c", gsm);
    assert_both_ways("--standard GSM --tail none", b"\xf3\x1d\xb4\x0c", gsm);
    let (message, encoding) = (
        b"\xfc\xa0\xa0".repeat(2),
        b"\x19\x42\x8a\xed\x21\xed".repeat(2),
    );
    assert_both_ways("--polys 171,133 --tail bite", &message, &encoding);
    assert_both_ways("--standard wimax", &message, &encoding);
    assert_both_ways("--polys 171,133 --invert 2", b"\x80", b"\xba\x49");
}

#[test]
fn bit_strings_come_one_a_line() {
    assert_both_ways("--taps 011,101 --bits", b"0101\n\n1\n", b"00011010\n\n01\n");
    assert_both_ways("--taps 101 --registers 01 --bits", b"001\n", b"101\n");
    assert_both_ways(
        "--polys 3,1 -K 3 --tail zero --bits",
        b"1\n\n",
        b"001011\n0000\n",
    );
    for saved in [
        &b"\xef\xbb\xbf 0101 \r\n"[..],
        b"\xff\xfe0\x001\x000\x001\x00",
    ] {
        assert_eq!(
            conv("encode --taps 011,101 --bits", saved).ok(),
            b"00011010\n"
        );
    }
}

#[test]
fn long_and_empty_files_round_trip() {
    for message in [text().repeat(20), vec![]] {
        for code in ["133,171,165 --tail bite", "161,143 --tail zero", "171"] {
            let sandbox = Sandbox::with(&[("in", &message)]);
            sandbox
                .run(&format!("conv encode in -o out --polys {code}"))
                .ok();
            assert!(sandbox.run(&format!("conv decode --polys {code} out")).ok() == message);
        }
    }
}

#[test]
fn a_string_that_is_no_codeword_has_status_1() {
    let damaged = b"\xd1\xa1\x42\x3e\x70\x00";
    let start = conv("decode --polys 133,171", damaged).says(1, "at bit 17");
    assert_eq!(start, b"\xb1");
    conv("decode --polys 133,171", b"\xd1").says(1, "8 bits, but encodings have a multiple of 16");
    let lines = conv("decode --taps 011,101 --bits", b"01\n10\n01\n");
    assert_eq!(lines.says(1, "line 2: not a codeword"), b"1\n");
    conv("encode --taps 11 --bits", b"0\n 012\n").says(1, "line 2, column 4: '2' is not 0 or 1");

    let sandbox = Sandbox::with(&[("in", damaged)]);
    sandbox
        .run("conv decode --polys 133,171 in -o out")
        .says(1, "in: not a codeword");
    assert_eq!(sandbox.names(), ["in"]);
}

#[test]
fn a_code_that_is_not_injective_encodes_but_does_not_decode() {
    assert_eq!(
        conv("encode --taps 011,001 --bits", b"10\n").ok(),
        b"0010\n"
    );
    conv("decode --taps 011,001 --bits", b"").says(1, "no generator taps the current input");
    conv("decode --polys 161,143 --tail bite", b"\0\0").says(1, "messages of 8 bits");
}

#[test]
fn wrong_calls_have_status_2() {
    assert_wrong_calls(
        "encode => required
         encode --polys 189,133 => '8' in the generator \"189\" is not an octal digit
         encode --polys 171,133 -K 6 => 171 needs 7 bits, but K is 6
         encode --polys 7,,5 => generator 2 is empty
         encode --polys 7 -K 99999999999 => above the limit
         encode --taps 171,133 => for octal, use --polys
         encode --taps 101,11 => generator 2 has 2 taps
         encode --taps 101 -K 3 => cannot be used with
         encode --taps 101 --polys 5 => cannot be used with
         encode --polys 7,5 --invert 0 => --invert 0: the outputs are numbered from 1 to 2
         encode --polys 7,5 --invert 1,3 => --invert 3
         encode --polys 7,5 --registers 10 --tail bite => cannot be set
         encode --polys 7,5 --json => unexpected argument '--json'
         info --polys 7 5 => unexpected argument '5'",
    );
}

#[test]
fn info_as_json() {
    let expected = json!({
        "outputs": 2, "memory": 6, "constraint_length": 7,
        "polys": ["171", "133"], "taps": ["1111001", "1011011"],
        "tail": "none", "invert": [2], "registers": "000000",
        "injective": true, "prefix": true, "delay": 0, "witness": null,
        "catastrophic": false, "common_factor": "1", "free_distance": 10,
    });
    assert_eq!(info("--standard ccsds"), expected);
    let delayed = info("--taps 011,001");
    assert_eq!(delayed["injective"], false);
    assert_eq!(
        delayed["witness"],
        json!({"messages": ["0", "1"], "encoding": "00"})
    );
    assert_eq!(info("--taps 011,001 --tail zero")["injective"], true);
    assert_eq!(info("--polys 161,143")["common_factor"], "1 + D");
    assert_eq!(
        info("--polys 20000000000002000001")["free_distance"],
        Value::Null
    );
}

#[test]
fn info_as_text() {
    let expected = "\
        code               (2,1,2): rate 1/2, memory 2, K = 3\n\
        polys              3,5\n\
        taps               011,101\n\
        tail               bite\n\
        taps current input yes\n\
        injective          no: 0 and 1 both give 00\n\
        catastrophic       yes: the generators share 1 + D\n\
        free distance      4\n";
    let printed = conv("info --taps 011,101 --tail bite", b"").ok();
    assert_eq!(String::from_utf8(printed).unwrap(), expected);
}

#[test]
fn bits_are_read_as_people_write_them() {
    for line in ["11 10 00 01 01 11\n\n", "\n[1,1,1,0,0,0,0,1,0,1,1,1]\n \n"] {
        for options in ["", "--correct -q"] {
            let call = format!("decode --polys 7,5 --tail zero --bits {options}");
            assert_eq!(conv(&call, line.as_bytes()).ok(), b"1011\n");
        }
    }
    conv("encode --polys 7,5", b"1011\n").says(0, "for bits, use --bits");
    conv("decode --polys 7,5", b"11100001\n").says(1, "--bits for lines of 0 and 1");
    conv("encode --polys 7,5 --bits", b"1\n0\n1\n1\n").says(0, "a message of one bit");
}
