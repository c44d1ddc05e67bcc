//! What users of gzip and zstd expect.

use std::fs;
use std::process::Stdio;

use ga_codes::compress::{Codec, Level, Options, encode};

use crate::sandbox::{Outcome, Sandbox, frame, text};

#[test]
fn files_go_to_gac_and_back_and_are_kept() {
    let sandbox = Sandbox::with(&[("a.txt", &text()), ("empty", b"")]);
    assert_eq!(sandbox.run("compress a.txt empty").ok(), b"");
    let names = ["a.txt", "a.txt.gac", "empty", "empty.gac"];
    assert_eq!(sandbox.names(), names);
    fs::remove_file(sandbox.path("a.txt")).unwrap();
    fs::remove_file(sandbox.path("empty")).unwrap();
    assert_eq!(sandbox.run("decompress a.txt.gac empty.gac").ok(), b"");
    assert_eq!(sandbox.names(), names);
    assert_eq!(sandbox.read("a.txt"), text());
    assert_eq!(sandbox.read("empty"), b"");
}

#[test]
fn every_codec_and_level_goes_through_pipes() {
    let sandbox = Sandbox::with(&[]);
    let cases: [(&str, Options); 8] = [
        ("", Level::Default.into()),
        ("- -1", Level::Fast.into()),
        ("--best -o -", Level::Best.into()),
        ("-11", Level::Best.into()),
        ("--codec auto", Codec::Auto.into()),
        ("--codec adaptive -c", Codec::Adaptive.into()),
        ("--codec huffman", Codec::Huffman.into()),
        ("--codec lz78 -9", Codec::Lz78.into()),
    ];
    for (flags, options) in cases {
        let frame = sandbox.pipe(&format!("compress {flags}"), &text()).ok();
        assert!(frame == encode(&text(), options), "{flags}");
        assert!(sandbox.pipe("decompress", &frame).ok() == text(), "{flags}");
        assert!(
            sandbox.pipe(&format!("compress {flags} -d"), &frame).ok() == text(),
            "{flags}"
        );
    }
    assert!(sandbox.names().is_empty());
}

#[test]
fn threads_do_not_change_the_bytes() {
    let (sandbox, plain) = (Sandbox::with(&[]), text().repeat(500));
    let frame = encode(&plain, Level::Fast);
    for threads in ["-T0", "-T 1", "--threads 3"] {
        assert!(sandbox.pipe(&format!("compress -1 {threads}"), &plain).ok() == frame);
        assert!(sandbox.pipe(&format!("decompress {threads}"), &frame).ok() == plain);
    }
}

#[test]
fn several_files_on_standard_output_decode_as_one() {
    let sandbox = Sandbox::with(&[("a", b"first "), ("b", b"second")]);
    let frames = sandbox.run("compress -c a b").ok();
    assert_eq!(sandbox.pipe("decompress -o joined", &frames).ok(), b"");
    assert_eq!(sandbox.read("joined"), b"first second");
    assert_eq!(sandbox.names(), ["a", "b", "joined"]);
}

#[test]
fn nothing_is_overwritten_without_force() {
    let sandbox = Sandbox::with(&[("a", &text()), ("a.gac", b"precious")]);
    sandbox
        .run("compress a")
        .says(1, "a.gac: already exists; use -f");
    assert_eq!(sandbox.read("a.gac"), b"precious");
    sandbox.run("compress -f a").ok();
    assert_eq!(sandbox.read("a.gac"), frame());
    sandbox
        .run("decompress a.gac")
        .says(1, "a: already exists; use -f");
}

#[test]
fn test_checks_and_writes_nothing() {
    let sandbox = Sandbox::with(&[("good", &frame()), ("cut.gac", &frame()[..60])]);
    assert_eq!(sandbox.run("decompress --test good").ok(), b"");
    assert_eq!(
        sandbox
            .run("decompress -t cut.gac good")
            .says(1, "cut.gac: the input is truncated"),
        b""
    );
    assert_eq!(sandbox.names(), ["cut.gac", "good"]);
}

#[test]
fn rm_removes_an_input_only_when_its_output_is_whole() {
    let sandbox = Sandbox::with(&[("a", &text()), ("b", b"b"), ("cut.gac", &frame()[..60])]);
    sandbox.run("compress --rm a").ok();
    sandbox.run("compress --rm -k b").ok();
    sandbox.run("compress --rm b -o -").ok();
    sandbox.run("decompress --rm cut.gac").says(1, "truncated");
    assert_eq!(sandbox.names(), ["a.gac", "b", "b.gac", "cut.gac"]);
}

#[test]
fn verbose_reports_sizes_on_standard_error() {
    let sandbox = Sandbox::with(&[("zeros", &[0; 1000])]);
    sandbox
        .run("compress -v zeros")
        .says(0, "zeros: 1000 bytes, 14 compressed (1.4%)\n");
}

#[test]
fn odd_names_lose_only_their_suffix() {
    let sandbox = Sandbox::with(&[("-.gac", &frame()), ("A.TAR.GAC", &frame())]);
    assert_eq!(sandbox.run("decompress -- -.gac A.TAR.GAC").ok(), b"");
    assert_eq!(sandbox.names(), ["-", "-.gac", "A.TAR", "A.TAR.GAC"]);
}

#[test]
fn wrong_calls_exit_with_2() {
    let sandbox = Sandbox::with(&[("a", &frame()), (".gac", &frame())]);
    for (line, message) in [
        ("decompress a", "a: the name does not end in .gac"),
        ("decompress .gac", "name the output with -o"),
        ("compress a a -o b", "-o takes one FILE"),
        ("compress a -c -o b", "cannot be used with"),
        ("compress a --codec zip", "auto, adaptive, huffman, lz78"),
        ("compress a -T many", "invalid value 'many'"),
    ] {
        sandbox.run(line).says(2, message);
    }
    assert_eq!(sandbox.names(), [".gac", "a"]);
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Sandbox::with(&[]).run(&format!("completions {shell}")).ok();
        assert!(
            String::from_utf8(script).unwrap().contains("threads"),
            "{shell}"
        );
    }
}

#[test]
fn compressing_a_gac_file_gives_a_warning() {
    let sandbox = Sandbox::with(&[("a.gac", &frame())]);
    sandbox
        .run("compress a.gac")
        .says(0, "warning: a.gac: the name ends in .gac already");
    sandbox.run("compress -qf a.gac").ok();
    assert_eq!(sandbox.run("decompress -c a.gac.gac").ok(), frame());
}

#[test]
fn with_options_or_piped_data_the_command_is_compress() {
    let sandbox = Sandbox::with(&[("a", &text()), ("b.gac", &frame())]);
    for line in ["", "-", "-dz", "decompress -z", "-c a", "--no-progress -C"] {
        assert!(sandbox.pipe(line, &text()).ok() == frame(), "{line}");
    }
    assert!(sandbox.pipe("--fast=3", &text()).ok() == encode(&text(), Level::Fast));
    assert!(sandbox.pipe("-19", &text()).ok() == encode(&text(), Level::Best));
    for line in ["-d", "-zd", "-19 -d", "b.gac -dc", "--decompress --sparse"] {
        assert!(sandbox.pipe(line, &frame()).ok() == text(), "{line}");
    }
    Outcome::of(sandbox.command("").stdin(Stdio::null())).says(2, "Commands:");
    assert!(sandbox.run("-d --help").ok().starts_with(b"Compress FILE"));
    sandbox.run("chekc a").says(2, "'check'");
    sandbox
        .run("-q check a")
        .says(2, "unexpected argument '-q'");
    sandbox.run("a").says(2, "use `gacodes compress a`");
    assert_eq!(sandbox.names(), ["a", "b.gac"]);
}

#[test]
fn an_option_of_gzip_or_zstd_that_we_lack_is_named() {
    let sandbox = Sandbox::with(&[("a", b"a")]);
    for (line, option) in [
        ("compress --long=27 a", "--long"),
        ("--rsyncable a", "--rsyncable"),
        ("decompress -M100 a", "-M"),
        ("-9N a", "-N"),
        ("compress a --patch-from a", "--patch-from"),
    ] {
        let message = format!("{option} is an option of gzip or zstd that gacodes lacks: ");
        sandbox.run(line).says(2, &message);
    }
    sandbox.run("--lung a").says(2, "unexpected argument");
    assert_eq!(sandbox.names(), ["a"]);
}
