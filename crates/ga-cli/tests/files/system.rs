//! Modes, devices and limits.

use std::ffi::OsStr;
use std::fs::{self, File, Permissions};
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::{Duration, SystemTime};

use ga_codes::compress::{Level, encode};

use crate::sandbox::{GACODES, Outcome, Sandbox, frame, text};

/// A shell script in which `$0` is `gacodes`.
pub(crate) fn shell(sandbox: &Sandbox, script: &str) -> Command {
    let mut command = Command::new("sh");
    command
        .args(["-c", script, GACODES])
        .current_dir(sandbox.path(""));
    command
}

/// Runs such a script.
pub(crate) fn sh(sandbox: &Sandbox, script: &str) -> Outcome {
    Outcome::of(&mut shell(sandbox, script))
}

pub(crate) fn mode(sandbox: &Sandbox, name: &str) -> u32 {
    let metadata = fs::metadata(sandbox.path(name)).unwrap();
    metadata.permissions().mode() & 0o7777
}

/// Starts a command that reads a pipe, and waits until it has begun its output file.
pub(crate) fn started(sandbox: &Sandbox, command: &mut Command) -> Child {
    let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
    let is_hidden = |name: &String| name.starts_with(".gacodes-");
    while !sandbox.names().iter().any(is_hidden) {
        assert_eq!(child.try_wait().unwrap(), None);
        thread::sleep(Duration::from_millis(2));
    }
    child
}

/// As [`started`], and feeds it [`text`], leaving the pipe open.
pub(crate) fn at_work(sandbox: &Sandbox, command: &mut Command) -> Child {
    let child = started(sandbox, command);
    child.stdin.as_ref().unwrap().write_all(&text()).unwrap();
    child
}

#[test]
fn the_mode_and_time_are_kept() {
    let sandbox = Sandbox::with(&[("a", &text())]);
    let time = SystemTime::UNIX_EPOCH + Duration::new(1_000_000_000, 123_000_000);
    File::open(sandbox.path("a"))
        .unwrap()
        .set_modified(time)
        .unwrap();
    fs::set_permissions(sandbox.path("a"), Permissions::from_mode(0o451)).unwrap();
    sandbox.run("compress a").ok();
    sandbox.run("decompress a.gac -o b").ok();
    for name in ["a.gac", "b"] {
        let metadata = fs::metadata(sandbox.path(name)).unwrap();
        assert_eq!(mode(&sandbox, name), 0o451);
        assert_eq!(metadata.modified().unwrap(), time);
    }
}

#[test]
fn a_file_made_from_a_pipe_follows_the_umask() {
    let sandbox = Sandbox::with(&[]);
    sh(&sandbox, r#"umask 027; echo a | "$0" compress -o a"#).ok();
    assert_eq!(mode(&sandbox, "a"), 0o640);
}

#[test]
fn a_name_need_not_be_utf_8() {
    let sandbox = Sandbox::with(&[]);
    let (name, packed) = (
        OsStr::from_bytes(b"caf\xe9"),
        OsStr::from_bytes(b"caf\xe9.gac"),
    );
    fs::write(sandbox.path(name), text()).unwrap();
    Outcome::of(sandbox.command("compare --json").arg(name)).ok();
    Outcome::of(sandbox.command("compress --rm").arg(name)).ok();
    Outcome::of(sandbox.command("decompress").arg(packed)).ok();
    assert_eq!(sandbox.read(name), text());
    Outcome::of(sandbox.command("compress").arg(name)).says(1, "caf\u{fffd}.gac: already exists");
}

#[test]
fn a_link_at_the_output_is_replaced_and_not_followed() {
    let sandbox = Sandbox::with(&[("a", &text()), ("victim", b"precious")]);
    symlink("victim", sandbox.path("a.gac")).unwrap();
    symlink("nowhere", sandbox.path("dangling")).unwrap();
    sandbox
        .run("compress a -o dangling")
        .says(1, "already exists");
    sandbox.run("compress -f a").ok();
    assert_eq!(sandbox.read("a.gac"), frame());
    assert_eq!(sandbox.read("victim"), b"precious");
}

#[test]
fn a_named_pipe_is_written_in_place() {
    let sandbox = Sandbox::with(&[("a", &text())]);
    let script = r#"mkfifo pipe; cat pipe & "$0" compress a -o pipe; wait; test -p pipe"#;
    assert_eq!(sh(&sandbox, script).ok(), frame());
}

#[test]
fn a_full_disk_is_an_error() {
    let sandbox = Sandbox::with(&[("a", b"a"), ("b.gac", &frame())]);
    for line in [
        "compress -c a",
        "decompress -c -T2 b.gac",
        "compare a",
        "compare --json a",
    ] {
        let full = File::options().write(true).open("/dev/full").unwrap();
        Outcome::of(sandbox.command(line).stdout(full)).says(1, "standard output: No space left");
    }
}

#[test]
fn a_write_that_fails_part_way_leaves_nothing_behind() {
    let sandbox = Sandbox::with(&[("a.gac", &frame())]);
    let script = r#"ulimit -f 4; exec "$0" decompress --rm a.gac"#;
    sh(&sandbox, script).says(1, "a: File too large");
    assert_eq!(sandbox.names(), ["a.gac"]);
}

#[test]
fn huge_claims_are_refused_in_little_memory() {
    let block = b"\x02\0\0\x80\x01\0\0\0\0\0\0x".repeat(10_000);
    let sandbox = Sandbox::with(&[("a.gac", &[&b"\x89GAC\x01"[..], &block].concat())]);
    let script = r#"ulimit -v 262144; exec "$0" decompress a.gac"#;
    sh(&sandbox, script).says(1, "damaged data at byte 5");
}

#[test]
fn a_file_that_appears_during_the_work_is_not_overwritten() {
    let sandbox = Sandbox::with(&[]);
    let child = at_work(&sandbox, &mut sandbox.command("compress -o a"));
    fs::write(sandbox.path("a"), b"precious").unwrap();
    Outcome(child.wait_with_output().unwrap()).says(1, "a: already exists");
    assert_eq!(sandbox.names(), ["a"]);
    assert_eq!(sandbox.read("a"), b"precious");
}

#[test]
fn only_standard_output_may_lose_its_reader() {
    let zeros = encode(&vec![0; 20 << 20], Level::Fast);
    let sandbox = Sandbox::with(&[("a.gac", &zeros)]);
    let status = |output: &str| {
        let script =
            format!(r#"{{ "$0" decompress a.gac -o {output}; echo $? > status; }} | true"#);
        let stderr = shell(&sandbox, &script).output().unwrap().stderr;
        String::from_utf8([sandbox.read("status"), stderr].concat()).unwrap()
    };
    assert_eq!(status("/dev/stdout"), "0\n");
    assert!(status("/dev/fd/3 3>&1").starts_with("1\ngacodes: /dev/fd/3: Broken pipe"));
}

#[test]
fn a_descriptor_that_is_not_open_is_an_error() {
    let sandbox = Sandbox::with(&[("a", b"a")]);
    sandbox
        .run("compress a -o /dev/fd/99")
        .says(1, "/dev/fd/99: Bad file descriptor");
}
