//! `-r`.

use crate::sandbox::{Sandbox, frame, text};
use crate::system::sh;

/// A directory `d` with two files, a compressed one, a pipe, and links to a file and to itself.
fn tree() -> Sandbox {
    let sandbox = Sandbox::with(&[("old.gac", &frame()), ("outside", b"outside")]);
    let script = "mkdir -p d/sub d/empty; echo a > d/a; echo b > d/sub/.b; mv old.gac d
        mkfifo d/pipe; ln -s ../outside d/link; ln -s .. d/sub/loop";
    sh(&sandbox, script).ok();
    sandbox
}

fn files(sandbox: &Sandbox) -> String {
    let script = "echo $(find d -type f | LC_ALL=C sort)";
    let names = String::from_utf8(sh(sandbox, script).ok());
    names.unwrap().trim_end().into()
}

#[test]
fn only_regular_files_with_fitting_names_are_taken() {
    let sandbox = tree();
    sandbox.run("compress -r --rm d").ok();
    assert_eq!(files(&sandbox), "d/a.gac d/old.gac d/sub/.b.gac");
    sandbox.run("compress -r d").ok();
    sandbox.run("decompress -rt d").ok();
    assert!(sandbox.run("decompress -rl d").ok().ends_with(b"3 files\n"));
    let joined = [b"a\n", &text()[..], b"b\n"].concat();
    assert!(sandbox.run("decompress -rc d").ok() == joined);

    sandbox.run("decompress -r --rm d").ok();
    sandbox.run("decompress -r d").ok();
    assert_eq!(files(&sandbox), "d/a d/old d/sub/.b");
    assert!(sandbox.run("decompress -rc --pass-through d").ok() == joined);
    assert_eq!(sandbox.names(), ["d", "outside"]);
}

#[test]
fn what_is_named_and_passed_over_gets_a_warning() {
    let sandbox = tree();
    for (name, what) in [
        ("d/link", "symbolic links"),
        ("d/sub/loop", "symbolic links"),
        ("d/pipe", "pipes and devices"),
        ("d/old.gac", "names that end in .gac"),
    ] {
        let warning = format!("warning: {name}: -r passes over {what}");
        sandbox
            .run(&format!("compress -r {name}"))
            .says(0, &warning);
    }
    assert_eq!(files(&sandbox), "d/a d/old.gac d/sub/.b");
}

#[test]
fn a_fault_does_not_stop_the_walk() {
    let sandbox = tree();
    sandbox.run("compress d").says(1, "is a directory; use -r");
    sandbox.run("compress -r d -o x").says(2, "takes one FILE");
    sandbox.run("compress d/a").ok();
    sandbox.run("compress -r missing d").says(
        1,
        "missing: No such file or directory (os error 2)\ngacodes: d/a.gac: already",
    );
    assert!(sandbox.path("d/sub/.b.gac").exists());
}
