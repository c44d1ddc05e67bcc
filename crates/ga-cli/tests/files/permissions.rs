//! An output is never open to more people than its source, or the file that it replaces.

use std::fmt::Display;
use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::thread;

use rustix::fs::{XattrFlags, getxattr, setxattr};
use rustix::io::Errno;

use crate::sandbox::{GACODES, Outcome, Sandbox, frame};
use crate::system::{at_work, mode, sh, shell};

/// A user and two groups that need not exist.
const USER: u32 = 54321;
const OWN_GROUP: u32 = 54321;
const OTHER_GROUP: u32 = 54322;

fn set_mode(sandbox: &Sandbox, name: &str, mode: u32) {
    fs::set_permissions(sandbox.path(name), Permissions::from_mode(mode)).unwrap();
}

/// Says that the running test ends early. The harness would hide what `eprintln!` prints.
fn skip(reason: impl Display) {
    let test = thread::current().name().unwrap_or("a test").to_owned();
    let _ = writeln!(io::stderr(), "skipped {test}: {reason}");
}

/// Gives a file away, which only root can do; for others, the test ends there.
fn give(sandbox: &Sandbox, name: &str, user: u32, group: u32) -> bool {
    let given = chown(sandbox.path(name), Some(user), Some(group));
    let given = given.map_err(|error| skip(format!("cannot change a file's owner: {error}")));
    given.is_ok()
}

fn owners(sandbox: &Sandbox, name: &str) -> (u32, u32) {
    let metadata = fs::metadata(sandbox.path(name)).unwrap();
    (metadata.uid(), metadata.gid())
}

#[test]
fn a_replaced_file_gains_no_permission() {
    for (old, input, source, expected) in [
        (0o600, "< a.gac", 0o644, 0o600),
        (0o640, "< a.gac", 0o600, 0o640),
        (0o666, "< a.gac", 0o644, 0o644),
        (0o600, "a.gac", 0o644, 0o600),
        (0o644, "a.gac", 0o600, 0o600),
        (0o4750, "a.gac", 0o4755, 0o750),
    ] {
        let sandbox = Sandbox::with(&[("a.gac", &frame()), ("out", b"old")]);
        set_mode(&sandbox, "out", old);
        set_mode(&sandbox, "a.gac", source);
        let script = format!(r#"umask 022; "$0" decompress -f -o out {input}"#);
        sh(&sandbox, &script).ok();
        assert_eq!(mode(&sandbox, "out"), expected, "{old:o} {input}");
    }
}

#[test]
fn the_unfinished_file_is_private_and_a_late_chmod_counts() {
    let sandbox = Sandbox::with(&[("out", b"old")]);
    set_mode(&sandbox, "out", 0o644);
    let child = at_work(&sandbox, &mut sandbox.command("compress -f -o out"));
    assert_eq!(mode(&sandbox, &sandbox.names()[0]), 0o600);
    set_mode(&sandbox, "out", 0o400);
    Outcome(child.wait_with_output().unwrap()).ok();
    assert_eq!(mode(&sandbox, "out"), 0o400);
}

#[test]
fn a_group_that_cannot_be_kept_loses_its_bits() {
    let sandbox = Sandbox::with(&[("a", b"a")]);
    if !give(&sandbox, "", USER, OWN_GROUP) || !give(&sandbox, "a", USER, OTHER_GROUP) {
        return;
    }
    // That user may not be let into the build's directory. Another process makes the copy, since
    // a file that we have open for writing could not be run.
    let mut copy = Command::new("install");
    Outcome::of(copy.arg(GACODES).arg(sandbox.path("gacodes"))).ok();
    for (source, expected) in [(0o640, 0o600), (0o664, 0o644), (0o604, 0o600)] {
        set_mode(&sandbox, "a", source);
        let mut command = shell(&sandbox, "rm -f a.gac; ./gacodes compress a");
        Outcome::of(command.uid(USER).gid(OWN_GROUP)).ok();
        assert_eq!(owners(&sandbox, "a.gac"), (USER, OWN_GROUP));
        assert_eq!(mode(&sandbox, "a.gac"), expected, "{source:o}");
    }
}

#[test]
fn a_replaced_file_keeps_its_owners_unless_its_source_has_others() {
    let sandbox = Sandbox::with(&[("a", b"a"), ("out", b"old")]);
    if !give(&sandbox, "out", USER, OTHER_GROUP) {
        return;
    }
    set_mode(&sandbox, "out", 0o640);
    sh(&sandbox, r#"umask 0; "$0" compress -f -o out"#).ok();
    assert_eq!(owners(&sandbox, "out"), (USER, OTHER_GROUP));
    assert_eq!(mode(&sandbox, "out"), 0o640);

    sandbox.run("compress -f a -o out").ok();
    assert_eq!(owners(&sandbox, "out"), owners(&sandbox, "a"));
    assert_eq!(mode(&sandbox, "out"), 0o600);
}

#[test]
fn an_access_control_list_is_passed_on_with_the_mode() {
    const NAME: &str = "system.posix_acl_access";
    // Version 2, then a tag, permissions and an id for each entry. The owner reads and writes,
    // USER reads, and the group has nothing, though the mask makes the mode read 640.
    let none = u32::MAX;
    let entries = [
        (1, 6, none),
        (2, 4, USER),
        (4, 0, none),
        (16, 4, none),
        (32, 0, none),
    ];
    let words = entries.map(|(tag, permissions, id)| [tag | (permissions << 16), id]);
    let words = [2].into_iter().chain(words.into_iter().flatten());
    let list: Vec<u8> = words.flat_map(u32::to_le_bytes).collect();

    let sandbox = Sandbox::with(&[("a", b"a"), ("open", b"a")]);
    match setxattr(sandbox.path("a"), NAME, &list, XattrFlags::empty()) {
        Err(Errno::OPNOTSUPP) => return skip("this file system has no access control lists"),
        set => set.unwrap(),
    }
    sandbox.run("compress a").ok();
    let mut found = vec![0; list.len()];
    getxattr(sandbox.path("a.gac"), NAME, &mut found[..]).unwrap();
    assert_eq!((found, mode(&sandbox, "a.gac")), (list, 0o640));

    sandbox.run("compress -f open -o a").ok();
    assert_eq!(mode(&sandbox, "a"), 0o600);
}

#[test]
fn the_commands_that_overwrite_unasked_spare_a_read_only_file() {
    let code = b"kind = 'adaptive'\norder = 0\ncontexts.'' = { a = '0', b = '1' }";
    for command in [
        "learn --order 1",
        "convert code",
        "draw code",
        "encode code",
        "example mfm",
    ] {
        let sandbox = Sandbox::with(&[("code", code), ("out", b"old")]);
        let run = |flags| sandbox.pipe(&format!("{command} -o out {flags}"), b"abab");
        set_mode(&sandbox, "out", 0o400);
        run("").says(1, "out: is read-only; use -f");
        assert_eq!(sandbox.read("out"), b"old");
        run("-f").ok();
        assert_ne!(sandbox.read("out"), b"old");
        assert_eq!(mode(&sandbox, "out"), 0o400);
        set_mode(&sandbox, "out", 0o600);
        run("").ok();
        assert_eq!(mode(&sandbox, "out"), 0o600);
    }
}
