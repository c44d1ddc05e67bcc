//! `gacodes cipher`.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

use crate::sandbox::{Outcome, Sandbox, text};

const WARNING: &str = "protects nothing";
/// The paper's key.
const KEY: &str = "p = \"101\"\nq = \"01\"\n";

/// Decrypts the paper's ciphertext 101, continued to a byte.
fn decrypt_with(key: impl AsRef<[u8]>) -> Outcome {
    Sandbox::with(&[("key", key.as_ref())]).pipe("cipher decrypt --key key", &[0b1010_1000])
}

fn noise(len: usize) -> Vec<u8> {
    let mut bytes = vec![0; len];
    ChaCha8Rng::seed_from_u64(1).fill_bytes(&mut bytes);
    bytes
}

#[test]
fn the_papers_example() {
    let sandbox = Sandbox::with(&[("key", KEY.as_bytes())]);
    let encrypted = sandbox.pipe("cipher encrypt --key key", &[0b0010_0000]);
    assert_eq!(encrypted.says(0, WARNING), [0b1010_1000]);
    assert_eq!(decrypt_with(KEY).ok(), [0b0010_0000]);
}

/// The ciphertext is from a plain shift register. These files must never be edited.
#[test]
fn a_key_file_of_version_one_is_read_for_ever() {
    let sandbox = Sandbox::with(&[("key", include_bytes!("frozen/key.toml"))]);
    let message = include_bytes!("frozen/message");
    let encrypted = include_bytes!("frozen/message.encrypted");
    assert_eq!(
        sandbox.pipe("cipher decrypt --key key", encrypted).ok(),
        message
    );
    let again = sandbox.pipe("cipher encrypt --key key", message);
    assert_eq!(again.says(0, WARNING), encrypted);
}

#[test]
fn every_help_page_warns() {
    for action in ["", "keygen", "encrypt", "decrypt", "break"] {
        let help = Sandbox::with(&[])
            .run(&format!("cipher {action} --help"))
            .ok();
        assert!(String::from_utf8(help).unwrap().contains(WARNING));
    }
}

#[test]
fn a_fresh_key_falls_to_33_known_bytes() {
    let keygen = || {
        Sandbox::with(&[])
            .run("cipher keygen -m 100")
            .says(0, WARNING)
    };
    let key = keygen();
    assert_ne!(key, keygen());
    assert_eq!(key.len(), "p = \"\"\nq = \"\"\n".len() + 101 + 100);

    let message = [noise(33), text()].concat();
    let sandbox = Sandbox::with(&[("key", &key), ("message", &message), ("known", &noise(33))]);
    sandbox
        .run("cipher encrypt --key key message -o secret")
        .says(0, WARNING);
    assert_ne!(sandbox.read("secret"), message);
    for hint in ["", "-m 100"] {
        let line = format!("cipher break --plain known --cipher secret {hint}");
        let found = sandbox.run(&line).says(0, "only the first 33 bytes");
        assert!(sandbox.pipe("cipher decrypt --key - secret", &found).ok() == message);
    }
}

#[test]
fn break_prints_a_key_file_or_says_why_not() {
    let files: [(&str, &[u8]); 3] = [
        ("key", KEY.as_bytes()),
        ("noise", &noise(20)),
        ("zeros", &[0; 20]),
    ];
    let sandbox = Sandbox::with(&files);
    let attack = |plain: &str, options: &str| {
        let cipher = sandbox
            .run(&format!("cipher encrypt --key key {plain}"))
            .says(0, WARNING);
        sandbox.pipe(
            &format!("cipher break --plain {plain} --cipher - {options}"),
            &cipher,
        )
    };
    assert_eq!(attack("noise", "").ok(), KEY.as_bytes());
    assert_eq!(attack("zeros", "").says(1, "does not settle the key"), b"");
    assert_eq!(
        attack("noise", "-m 1").says(1, "no key with a memory up to 1"),
        b""
    );
    attack("noise", "-m 0").says(2, "at least 1");
    let short = sandbox.pipe("cipher break --plain noise --cipher -", b"abc");
    short.says(1, "the plaintext has 20 bytes and the ciphertext 3");
}

#[test]
fn key_files_load_however_they_were_saved() {
    let utf16 = "\u{feff}p = \"101\"\r\nq = \"01\"\r\n".encode_utf16();
    for key in [
        utf16.flat_map(u16::to_le_bytes).collect(),
        Vec::from("\u{feff}p = \"101\"\rq = \"01\""),
        Vec::from(KEY.replace(' ', "\u{a0}")),
        Vec::from("# mine\n\n q='01' \n\tp = \"101\" # taps\nversion = 1\n"),
    ] {
        assert_eq!(decrypt_with(key).ok(), [0b0010_0000]);
    }
}

#[test]
fn a_bad_key_file_has_status_2() {
    for (key, message) in [
        ("", "key: p is missing"),
        ("p = \"101\"", "q is missing"),
        ("p = 101\nq = \"01\"", "p must be in quotes"),
        ("p = \"101\"\nq = “01”", "line 2, column 5"),
        (
            "p = \"121\"\nq = \"01\"",
            "p: '2' at offset 1 is not 0 or 1",
        ),
        ("p = \"001\"\nq = \"01\"", "must start with 1"),
        ("p = \"101\"\nq = \"0\"", "of length 2, not 1"),
        ("p = \"101\"\nQ = \"01\"", "unknown key \"Q\""),
        ("version = 2\nr = 1", "version 2 is newer"),
        ("version = 0", "version must be the number 1"),
        (&"#".repeat(2 << 20), "too large"),
    ] {
        assert_eq!(decrypt_with(key).says(2, message), b"");
    }
}

#[test]
fn wrong_calls() {
    let run = |line| Sandbox::with(&[]).run(line);
    run("cipher keygen -m 0").says(2, "at least 1");
    run("cipher keygen -m 99999999999").says(2, "above the limit of 16384");
    run("cipher encrypt --key -").says(2, "cannot both");
    run("cipher break --plain - --cipher -").says(2, "cannot both");
    run("cipher encrypt --key absent").says(1, "absent: ");
}
