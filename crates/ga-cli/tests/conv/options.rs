//! Puncturing options, and advice on other notations.

use serde_json::json;

use crate::conv::{assert_wrong_calls, conv, info};
use crate::sandbox::Sandbox;

#[test]
fn a_rate_is_the_standards_pattern() {
    // The start of tables G.16 and G.18 of 802.11a.
    let (message, sent) = (b"\x6c\x19\x89", b"\x2b\x08\xa1\xf0");
    for code in [
        "--standard 802.11a --rate 3/4 --tail none",
        "--polys 133,171 --rate 3/4",
        "--polys 133,171 --puncture 110,101",
        "--polys 133,171 --puncture 111001",
        "--polys 133,171 --puncture 1,1,1,0,0,1",
        "--polys 133,171 --puncture [1;1;1;0;0;1]",
    ] {
        assert_eq!(conv(&format!("encode {code}"), message).ok(), sent);
        assert_eq!(conv(&format!("decode {code}"), sent).ok(), message);
    }
}

#[test]
fn info_describes_the_punctured_code() {
    let facts = |code| {
        ["puncture", "rate", "free_distance", "catastrophic"].map(|key| info(code)[key].clone())
    };
    let dvb = [
        json!(["1000101", "1111010"]),
        json!("7/8"),
        json!(3),
        json!(false),
    ];
    assert_eq!(facts("--standard dvb-s --rate 7/8"), dvb);
    let spoilt = [json!(["1", "0"]), json!("1/1"), json!(2), json!(true)];
    assert_eq!(facts("--polys 7,5 --puncture 1,0"), spoilt);
}

#[test]
fn info_warns_of_the_last_bits_only_without_a_tail() {
    let printed = |code| String::from_utf8(conv(&format!("info {code}"), b"").ok()).unwrap();
    assert!(printed("--standard ccsds").contains("last bits          less protected: distance 2"));
    assert!(printed("--standard ccsds --rate 3/4").contains("less protected: distance 1"));
    assert!(!printed("--standard ccsds --tail zero").contains("last bits"));
}

#[test]
fn patterns_that_do_not_fit_and_other_notations_are_explained() {
    assert_wrong_calls(
        "info --polys 7,5 --puncture 11010 => 1 row(s), but needs one for each of 2
         info --polys 7,5 --puncture 110,10 => row 2 has 2 bits, but the first has 3
         info --polys 7,5 --puncture 10,10 => column 2 sends no bit
         info --polys 7,5 --invert-mask 1 => 1 bit(s), but needs one for each of 2
         info --polys 7,5 --rate 3/4 => needs a standard's generators
         info --standard 802.11a --rate 7/8 => 802.11a has 1/2, 2/3, 3/4;
         info --polys 79,-109 => libfec, use --polys 171,133 --invert 2$
         info --polys -109,79 => libfec, use --polys 133,171 --invert 1$
         info --polys 0x4f,0x6d => libfec, use --polys 171,133$
         info --polys 0x79,0x5B => top bit, use --polys 171,133$
         info --polys 111,101 -K 3 => for binary, use --taps 111,101",
    );
    let warning = "warning: this is not the standard's code";
    conv("info --standard ccsds --puncture 101,110", b"").says(0, warning);
    let warning = "warning: --polys is octal, so K = 7; for binary, use --taps 111,101";
    conv("info --polys 111,101", b"").says(0, warning);
    conv("info --polys 111,101 -K 7", b"").ok();
}

#[test]
fn a_mask_says_which_outputs_are_inverted() {
    assert_eq!(
        info("--polys 171,133 --invert-mask 01"),
        info("--standard ccsds")
    );
    assert_eq!(
        info("--standard ccsds --puncture 101,110 --invert-mask 00"),
        info("--standard ccsds --rate 3/4")
    );
}

#[test]
fn options_may_come_before_the_action() {
    // 1011 0000 gives 11 10 00 01 01 11 00 00 with the generators 7 and 5.
    let (message, sent) = (&b"\xb0"[..], &b"\xe1\x70"[..]);
    for (line, expected) in [
        ("--polys 7,5 encode encode", sent),
        ("encode encode --polys=7,5 -q", sent),
        ("--polys=7,5 -K3 encode encode", sent),
        ("--polys 7 -qK 3 encode --polys 5 encode", sent),
        ("--taps 111,101 -fo - -- encode encode", sent),
        ("-fo- --polys 7,5 decode -- info", message),
        (
            "--correct --quiet --tail none --polys 7,5 decode info",
            message,
        ),
        ("--bits --polys 7,5 encode bits", b"11100001\n"),
        ("--polys 7,5 -o decode encode encode", b""),
    ] {
        let sandbox = Sandbox::with(&[("encode", message), ("info", sent), ("bits", b"1011")]);
        assert_eq!(
            sandbox.run(&format!("conv {line}")).ok(),
            expected,
            "{line}"
        );
    }
    for (line, plain) in [
        (
            "--json --bits -q --standard gsm info",
            "info --standard gsm --json",
        ),
        (
            "--ebn0 -1 --seed 2 --polys 7,5 simulate --message-bits 99 --bits -qf",
            "simulate --polys 7,5 --message-bits 99 --seed 2 --ebn0=-1",
        ),
    ] {
        assert_eq!(conv(line, b"").ok(), conv(plain, b"").ok());
    }
}

#[test]
fn each_action_has_its_own_help() {
    let options = [
        "--polys", "--bits", "--soft ", "--quiet", "--json", "--ebn0",
    ];
    for (action, expected) in [
        ("encode", [1, 1, 0, 0, 0, 0]),
        ("decode", [1, 1, 1, 1, 0, 0]),
        ("info", [1, 0, 0, 0, 1, 0]),
        ("simulate", [1, 0, 0, 0, 1, 1]),
    ] {
        let help = String::from_utf8(conv(&format!("{action} -h"), b"").ok()).unwrap();
        assert_eq!(
            options.map(|it| u8::from(help.contains(it))),
            expected,
            "{action}"
        );
    }
}
