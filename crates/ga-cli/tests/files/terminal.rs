//! What happens on a terminal.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::process::ChildStdin;
use std::thread;
use std::time::Duration;

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::sandbox::{Outcome, Sandbox};

/// A pseudo-terminal: the screen, and the end that a program gets.
fn terminal() -> (File, File) {
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let name = ptsname(&screen, Vec::new()).unwrap();
    let end = File::options()
        .read(true)
        .write(true)
        .open(OsStr::from_bytes(name.as_bytes()));
    (screen.into(), end.unwrap())
}

#[test]
fn compressed_data_stays_off_a_terminal_unless_forced() {
    let sandbox = Sandbox::with(&[("a", b"a")]);
    let (mut screen, end) = terminal();
    let end = || end.try_clone().unwrap();
    Outcome::of(sandbox.command("compress -c a").stdout(end()))
        .says(2, "not written to a terminal");
    Outcome::of(sandbox.command("decompress").stdin(end())).says(2, "not read from a terminal");
    Outcome::of(sandbox.command("compress -cf a").stdout(end())).ok();
    let mut magic = [0; 4];
    screen.read_exact(&mut magic).unwrap();
    assert_eq!(&magic, b"\x89GAC");
}

#[test]
fn encodings_and_ciphertext_stay_off_a_terminal_unless_forced() {
    let sandbox = Sandbox::with(&[("a", b"0\n"), ("key", b"p = '11'\nq = '0'")]);
    let (_screen, end) = terminal();
    let run = |line: &str| Outcome::of(sandbox.command(line).stdout(end.try_clone().unwrap()));
    run("conv encode --polys 7,5 a").says(2, "an encoding is not written to a terminal");
    run("cipher encrypt -k key a").says(2, "ciphertext is not written to a terminal");
    run("conv encode --polys 7,5 a -f").ok();
    run("conv encode --polys 7,5 a --bits").ok();
    run("cipher encrypt -k key a -f").says(0, "");
}

/// What standard error shows on a terminal, while `feed` writes to standard input.
fn shown_with(line: &str, feed: impl FnOnce(ChildStdin)) -> String {
    let sandbox = Sandbox::with(&[("a", b"a")]);
    let (screen, end) = terminal();
    let mut command = sandbox.command(line);
    let mut child = command.env("TERM", "xterm").stderr(end).spawn().unwrap();
    // It holds the terminal's end open.
    drop(command);
    feed(child.stdin.take().unwrap());
    let shown = everything_on(screen);
    assert!(child.wait().unwrap().success());
    shown
}

/// The same, given a slow input.
fn shown(line: &str) -> String {
    shown_with(line, |mut input| {
        // More than a pipe holds, so the program is under way when the pause begins.
        input.write_all(&vec![0; 2 << 20]).unwrap();
        thread::sleep(Duration::from_millis(600));
        input.write_all(b"more").unwrap();
    })
}

fn everything_on(mut screen: File) -> String {
    let mut shown = Vec::new();
    // A terminal whose other end has closed reports an error in place of an end.
    let _ = screen.read_to_end(&mut shown);
    String::from_utf8(shown).unwrap()
}

#[test]
fn long_work_shows_its_progress() {
    let shown = shown("compress -o b");
    assert!(shown.contains("standard input 2.00 MiB"), "{shown:?}");
}

#[test]
fn quiet_hides_the_progress() {
    assert_eq!(shown("compress -q -o b"), "");
}

#[test]
fn compare_shows_which_codec_is_running() {
    // Every row takes 80 ms at least, so two files take well over half a second.
    let shown = shown_with("compare --json a a", drop);
    assert!(
        shown.contains("a: ga-") && shown.contains(" of 8"),
        "{shown:?}"
    );
    assert_eq!(shown_with("compare -q a a", drop), "");
}

#[test]
fn learn_asks_before_it_overwrites() {
    let question = "gacodes: code already exists; overwrite it? [y/N]";
    for (flag, answer, replaced) in [
        ("", "n", false),
        ("", "", false),
        ("", "Y", true),
        ("-f", "n", true),
    ] {
        let sandbox = Sandbox::with(&[("text", b"abab"), ("code", b"old")]);
        let (mut screen, end) = terminal();
        writeln!(screen, "{answer}").unwrap();
        let mut command = sandbox.command(&format!("learn text --order 1 -o code {flag}"));
        let status = command.stdin(end.try_clone().unwrap()).stderr(end).status();
        drop(command);
        assert_eq!(status.unwrap().code(), Some(i32::from(!replaced)));
        assert_eq!(sandbox.read("code") != b"old", replaced);
        assert_eq!(everything_on(screen).contains(question), flag.is_empty());
    }
}

#[test]
fn learn_does_not_ask_a_pipe() {
    let sandbox = Sandbox::with(&[("code", b"old")]);
    let (screen, end) = terminal();
    let mut child = sandbox
        .command("learn --order 1 -o code")
        .stderr(end)
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(b"abab").unwrap();
    assert!(child.wait().unwrap().success());
    assert_eq!(everything_on(screen), "");
    let code = String::from_utf8(sandbox.read("code")).unwrap();
    assert!(code.contains("order = 1"));
}
