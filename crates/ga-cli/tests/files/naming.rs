//! `-S`, `--output-dir-flat` and `--output-dir-mirror`.

use crate::sandbox::{Sandbox, frame, text};
use crate::system::{mode, sh};

#[test]
fn a_suffix_is_used_as_it_is_given() {
    let sandbox = Sandbox::with(&[("a", &text()), ("b.gac", &frame())]);
    sandbox.run("compress -r --rm -S _z .").ok();
    assert_eq!(sandbox.names(), ["a_z", "b.gac"]);
    let refusal = "a_z: the name does not end in .z";
    sandbox.run("decompress -S .z a_z").says(2, refusal);
    sandbox.run("decompress -r --rm --suffix=_z .").ok();
    assert_eq!(sandbox.names(), ["a", "b"]);
    assert!(sandbox.read("a") == text());
    for line in ["compress --suffix= a", "compress -S /x a"] {
        sandbox.run(line).says(2, "the end of a file's name");
    }
}

#[test]
fn no_output_replaces_another_even_with_force() {
    // With many files, outputs wait for their names.
    for count in [0, 40] {
        let sandbox = Sandbox::with(&[]);
        let make = "mkdir -p d/x d/y; echo 1 > d/x/a; echo 2 > d/y/a; echo 3 > d/y/A";
        sh(
            &sandbox,
            &format!("{make}; for n in $(seq {count}); do : > d/$n; done"),
        )
        .ok();
        sandbox.run("-rf --rm d --output-dir-flat new/out").says(
            1,
            "d/y/a: skipped, since new/out/a.gac is already the output of d/x/a",
        );
        assert_eq!(sh(&sandbox, "find d -type f").ok(), b"d/y/a\n");
        sandbox.run("-dr new --output-dir-flat .").ok();
        assert_eq!([sandbox.read("a"), sandbox.read("A")], [b"1\n", b"3\n"]);
    }
    let sandbox = Sandbox::with(&[("a.gac", &frame()), ("a.GAC", &frame())]);
    sandbox.run("-df a.gac ./a.gac").ok();
    sandbox.run("-df --rm a.gac ./a.GAC").says(1, "skipped");
    assert_eq!(sandbox.names(), ["a", "a.GAC"]);
}

#[test]
fn a_mirror_keeps_the_paths_and_stays_in_its_directory() {
    let sandbox = Sandbox::with(&[]);
    sh(
        &sandbox,
        "mkdir -p d/own; chmod 700 d/own; echo a > d/own/a",
    )
    .ok();
    sandbox.run("-r ./d --output-dir-mirror out").ok();
    assert_eq!(sandbox.run("-dc out/d/own/a.gac").ok(), b"a\n");
    assert_eq!(mode(&sandbox, "out/d/own"), 0o700);

    let both = r#""$0" -d --output-dir-mirror=back "$PWD/out/d/own/a.gac"
        cat "back$PWD/out/d/own/a""#;
    assert_eq!(sh(&sandbox, both).ok(), b"a\n");
    sandbox
        .run("compress d/../d/own/a --output-dir-mirror up")
        .says(1, "a path with .. cannot be mirrored");
    sandbox
        .run("compress d/own/a -c --output-dir-mirror up")
        .says(2, "cannot be used with");
    assert_eq!(sandbox.names(), ["back", "d", "out"]);
}
