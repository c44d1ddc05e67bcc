//! `--rm`.

use std::fs::{self, File};
use std::io::Write;
use std::os::unix::fs::symlink;

use crate::sandbox::{Outcome, Sandbox, frame, text};
use crate::system::{sh, shell};

#[test]
fn writing_to_a_stream_keeps_the_input() {
    let sandbox = Sandbox::with(&[("a", &text()), ("b.gac", &frame())]);
    assert_eq!(sandbox.run("compress --rm -c a").ok(), frame());
    assert_eq!(sandbox.run("decompress -c --rm b.gac").ok(), text());
    sandbox.run("compress --rm a -o /dev/null").ok();
    assert_eq!(sandbox.names(), ["a", "b.gac"]);
}

#[test]
fn a_name_for_standard_input_is_not_removed() {
    let sandbox = Sandbox::with(&[("a", &text())]);
    symlink("/dev/fd/0", sandbox.path("stdin")).unwrap();
    let input = File::open(sandbox.path("a")).unwrap();
    Outcome::of(sandbox.command("compress --rm stdin -o b").stdin(input)).ok();
    assert_eq!(sandbox.names(), ["a", "b", "stdin"]);
}

#[test]
fn removing_a_link_gives_a_warning() {
    let sandbox = Sandbox::with(&[("a", &text())]);
    symlink("a", sandbox.path("soft")).unwrap();
    fs::hard_link(sandbox.path("a"), sandbox.path("hard")).unwrap();
    sandbox
        .run("compress --rm soft")
        .says(0, "warning: soft: the symbolic link was removed");
    sandbox.run("compress --rm hard").says(
        0,
        "warning: hard: removed, but the file has other hard links",
    );
    assert_eq!(sandbox.names(), ["a", "hard.gac", "soft.gac"]);
}

/// Files from `f000` up, each of which holds its name.
fn many(count: usize) -> Sandbox {
    let sandbox = Sandbox::with(&[]);
    for name in (0..count).map(|number| format!("f{number:03}")) {
        fs::write(sandbox.path(&name), &name).unwrap();
    }
    sandbox
}

#[test]
fn many_files_go_there_and_back_with_few_descriptors() {
    let sandbox = many(600);
    let names = sandbox.names();
    sh(&sandbox, r#"ulimit -n 24; "$0" -r --rm ."#).ok();
    let compressed = names.iter().map(|name| format!("{name}.gac"));
    assert_eq!(sandbox.names(), Vec::from_iter(compressed));
    sandbox.run("-dr --rm .").ok();
    assert_eq!(sandbox.names(), names);
    assert!(
        names
            .iter()
            .all(|name| sandbox.read(name) == name.as_bytes())
    );
}

#[test]
fn among_many_files_each_meets_what_the_last_one_left() {
    let sandbox = many(40);
    fs::write(sandbox.path("f020.gac"), "old").unwrap();
    fs::write(sandbox.path("f030.gac"), "in the way").unwrap();
    sh(&sandbox, r#""$0" -q --rm f020.gac f??? f039.gac"#).says(1, "f030.gac: already exists");
    assert_eq!(sandbox.run("-dc f020.gac.gac f020.gac").ok(), b"oldf020");
    assert!(sandbox.path("f039.gac.gac").exists());
    let kept = sandbox
        .names()
        .into_iter()
        .filter(|it| !it.ends_with("gac"));
    assert_eq!(Vec::from_iter(kept), ["f030"]);
}

#[test]
fn an_input_that_changes_while_it_waits_is_kept() {
    let sandbox = many(40);
    let script = r#"mkfifo pipe; exec "$0" --rm f??? pipe"#;
    let mut command = shell(&sandbox, script);
    let child = command
        .stderr(std::process::Stdio::piped())
        .spawn()
        .unwrap();
    while !sandbox.path("pipe").exists() {
        std::thread::yield_now();
    }
    // This returns once the command has reached the pipe.
    let mut pipe = File::create(sandbox.path("pipe")).unwrap();
    // Where syncs cannot be gathered, the file has gone already.
    let waits = sandbox.path("f007").exists();
    fs::write(sandbox.path("f007"), "more than was read").unwrap();
    pipe.write_all(b"data").unwrap();
    drop(pipe);
    let outcome = Outcome(child.wait_with_output().unwrap());
    match waits {
        true => outcome.says(1, "f007: changed while it was being read"),
        false => outcome.ok(),
    };
    assert_eq!(sandbox.read("f007"), b"more than was read");
    assert!(!sandbox.path("f008").exists());
}
