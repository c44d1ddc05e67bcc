//! `conv send` and `receive`, and `--feedback`.

use std::io::{Read, Write};
use std::process::Stdio;

use ga_codes::conv::Bits;
use serde_json::{Value, json};

use crate::conv::{assert_wrong_calls, conv};
use crate::sandbox::{Sandbox, text};

const LINK: &str =
    "--standard ccsds --frame-bytes 50 --interleave 2 --rs conventional --marker 0x352EF853";

/// Four frames, and their symbols: negated, after one more.
fn capture() -> (Vec<u8>, Vec<f32>) {
    let data = text()[..200].to_vec();
    let sent = Bits::from_vec(conv(&format!("send {LINK}"), &data).ok());
    let values = sent.iter().map(|bit| if *bit { 1.0 } else { -1.0 });
    (data, [0.5].into_iter().chain(values).collect())
}

fn spell<B: AsRef<[u8]>>(values: &[f32], bytes: impl Fn(f32) -> B) -> Vec<u8> {
    values
        .iter()
        .flat_map(|&it| bytes(it).as_ref().to_vec())
        .collect()
}

#[test]
fn frames_come_from_a_capture_of_any_form() {
    let (data, values) = capture();
    let hard = Bits::from_iter(values.iter().map(|&value| value < 0.0));
    for (form, input) in [
        ("--soft f32", spell(&values, f32::to_le_bytes)),
        (
            "--soft u8 --soft-max 7",
            spell(&values, |x| [(3.5 - 3.5 * x) as u8]),
        ),
        (
            "--soft text --positive 1",
            spell(&values, |x| format!("{x}\n")),
        ),
        ("--bits", format!("{hard}\r\n").into_bytes()),
        ("", hard.into_bytes()),
    ] {
        let outcome = conv(&format!("receive {LINK} {form}"), &input);
        assert_eq!(outcome.says(0, "4 frame(s) passed"), data, "{form}");
    }
}

#[test]
fn the_report_is_also_json() {
    let input = spell(&capture().1, f32::to_le_bytes);
    let sandbox = Sandbox::with(&[("in", &input)]);
    let call = format!("conv receive {LINK} --soft f32 --json in");
    let report = sandbox.command(&call).output().unwrap().stderr;
    let stretch = json!({
        "start": 1, "end": 7553, "phase": 1, "order": [1, 2], "inverted": "11", "polarity_known": true,
        "message_bits": 3776, "corrected_bits": 0, "frames": 4, "failed_frames": 0, "corrected_bytes": 0,
    });
    assert_eq!(
        serde_json::from_slice::<Value>(&report).unwrap(),
        json!({"symbols": 7553, "locks": 1, "frames": 4, "failed_frames": 0, "stretches": [stretch]})
    );
}

#[test]
fn a_frame_is_written_while_the_pipe_is_open() {
    let ((data, values), sandbox) = (capture(), Sandbox::with(&[]));
    let mut command = sandbox.command(&format!("conv receive {LINK} --soft i8 -q"));
    let child = command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let (mut child, mut first) = (child.spawn().unwrap(), [0; 50]);
    let input = spell(&values, |x| (x as i8).to_le_bytes());
    child.stdin.as_mut().unwrap().write_all(&input).unwrap();
    child
        .stdout
        .as_mut()
        .unwrap()
        .read_exact(&mut first)
        .unwrap();
    assert_eq!(first, data[..50]);
    assert!(child.wait().unwrap().success());
}

#[test]
fn finding_nothing_is_status_1_with_a_reason() {
    let (data, values) = capture();
    let input = spell(&values, f32::to_le_bytes);
    for (call, input, reason) in [
        (
            "receive --polys 7,5 --soft f32".into(),
            &input,
            "no stretch fits",
        ),
        (format!("receive {LINK}"), &input, "give --soft TYPE"),
        (
            format!("receive {LINK} --soft f32 --no-scrambler"),
            &input,
            "no frame passed",
        ),
        (
            format!("receive {LINK} --soft f32 --differential"),
            &input,
            "no marker",
        ),
        (
            format!("receive {LINK} --soft i8"),
            &spell(&values, |x| format!("{x} ")),
            "use --soft text",
        ),
        (
            format!("send {LINK}"),
            &data[..49].to_vec(),
            "49 byte(s) do not divide into frames of 50",
        ),
        (
            "encode --polys 7,5 --feedback 7 --tail bite".into(),
            &vec![1; 3],
            "24 bits has no tail-biting",
        ),
    ] {
        assert_eq!(conv(&call, input).says(1, reason), b"");
    }
    assert_wrong_calls(
        "receive --polys 161,143 => catastrophic
         receive --standard ccsds --frame-bytes 224 => from 1 to 223, not 224
         send --standard ccsds --frame-bytes 9 --marker 1ac => two digits
         send --standard ccsds --rs none => --frame-bytes
         info --polys 5,3 --feedback 13 => give the constraint length
         info --polys 3,1 --feedback 13 => give the constraint length
         info --polys 7,5 --feedback 3 => K = 3 bits",
    );
}

#[test]
fn what_came_before_a_nan_is_kept() {
    let (data, mut values) = capture();
    // Within the third frame.
    values[5000] = f32::NAN;
    let input = spell(&values, f32::to_le_bytes);
    let sandbox = Sandbox::with(&[("late", &input), ("early", &input[4 * 4990..])]);
    for (name, kept) in [("late", Some(data[..100].to_vec())), ("early", None)] {
        let call = format!("conv receive {LINK} --soft f32 {name} -o {name}.out");
        let mut command = sandbox.command(&call);
        let (outcome, folder) = (command.output().unwrap(), command.get_current_dir());
        let said = String::from_utf8(outcome.stderr).unwrap();
        assert_eq!(outcome.status.code(), Some(1));
        assert_eq!(said.contains("before the fault"), kept.is_some(), "{said}");
        let path = folder.unwrap().join(format!("{name}.out"));
        assert_eq!(std::fs::read(path).ok(), kept);
    }
}

#[test]
fn a_wrong_layout_is_named() {
    let send = "send --standard ccsds --frame-bytes";
    for (sent, given, status, advice) in [
        ("220", "223", 1, "try --frame-bytes 220"),
        ("223", "223 --no-scrambler", 0, "leave out --no-scrambler"),
        ("223 --no-scrambler", "223 --json", 0, "add --no-scrambler"),
    ] {
        let data = b"abc".repeat(sent[..3].parse().unwrap());
        let sent = conv(&format!("{send} {sent}"), &data).ok();
        let call = format!("receive --standard ccsds --frame-bytes {given}");
        conv(&call, &sent).says(status, advice);
    }
}

#[test]
fn message_bits_come_with_a_word_on_their_polarity() {
    let data = &text()[..100];
    let sent = conv("send --standard ccsds", data).ok();
    assert_eq!(
        conv("receive --standard ccsds -q", &sent).says(0, "may be inverted"),
        data
    );
}

#[test]
fn a_feedback_wider_than_the_generators_needs_k() {
    let info = conv("info --polys 7,5 -K 4 --feedback 13 --json", b"").ok();
    let info: Value = serde_json::from_slice(&info).unwrap();
    assert_eq!(
        json!([info["taps"], info["feedback"]]),
        json!([["0111", "0101"], "13"])
    );
}
