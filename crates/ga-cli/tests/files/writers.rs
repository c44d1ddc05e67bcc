//! The same faults, for every command that writes a file.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::ExitStatusExt;

use ga_codes::compress::strings::Column;
use ga_codes::file::Example;
use rustix::process::{Pid, Signal, kill_process};

use crate::sandbox::{Outcome, Sandbox, frame, text};
use crate::system::{sh, shell, started};

const KEY: &[u8] = b"p = '101'\nq = '01'";
const CODE: &[u8] = b"symbol,codeword\n0,01\n1,10\n";

/// Gives `check` each command, and a sandbox with a `code`, a `key` and an input, `in`, that suits
/// it. Afterwards those three are as they were, and there is no other file.
fn for_each_writer(check: impl Fn(&Sandbox, &str)) {
    for_each_streaming_writer(&check);
    let table = Example::named("hpack").unwrap().text();
    for command in ["convert --to json", "draw --every-edge --to dot"] {
        in_sandbox(command, table.as_bytes(), &check);
    }
}

/// As [`for_each_writer`], for the commands that open their output before their input has ended.
fn for_each_streaming_writer(check: impl Fn(&Sandbox, &str)) {
    let column = Column::from_lines(&text()).into_bytes();
    for (command, input) in [
        ("compress -f", text()),
        ("decompress -f", frame()),
        ("strings pack -f", text()),
        ("strings unpack -f", column),
        ("learn --order 2", text()),
        ("encode code", b"0110\n".repeat(999)),
        ("decode code", b"0110\n".repeat(999)),
        ("encode code --bytes", text()),
        ("decode code --bytes --packed --raw", vec![0x66; 9000]),
        ("conv encode --polys 7,5 -f", text()),
        ("conv encode --polys 7,5 --bits -f", b"0110\n".repeat(999)),
        ("conv decode --polys 7,5 -f", vec![0; 9000]),
        ("conv decode --polys 7,5 --correct -qf", vec![0; 9000]),
        ("conv decode --polys 7,5 --soft u8 -qf", vec![0; 72_000]),
        ("cipher encrypt --key key -f", text()),
        ("cipher decrypt --key key -f", text()),
    ] {
        in_sandbox(command, &input, &check);
    }
}

fn in_sandbox(command: &str, input: &[u8], check: impl Fn(&Sandbox, &str)) {
    let files = [("code", CODE), ("in", input), ("key", KEY)];
    let sandbox = Sandbox::with(&files);
    check(&sandbox, command);
    assert_eq!(sandbox.names(), files.map(|(name, _)| name), "{command}");
    for (name, bytes) in files {
        assert!(sandbox.read(name) == bytes, "{command}: {name}");
    }
}

#[test]
fn no_room() {
    for_each_writer(|sandbox, command| {
        let full = File::options().write(true).open("/dev/full").unwrap();
        Outcome::of(sandbox.command(&format!("{command} in -o -")).stdout(full))
            .says(1, "standard output: No space left");
        let script = format!(r#"ulimit -f 0; exec "$0" {command} in -o out"#);
        sh(sandbox, &script).says(1, "out: File too large");
    });
}

#[test]
fn a_fatal_signal() {
    for_each_streaming_writer(|sandbox, command| {
        let mut child = started(sandbox, &mut sandbox.command(&format!("{command} -o out")));
        let _open_input = child.stdin.take();
        kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(Signal::TERM.as_raw()));
    });
}

#[test]
fn a_private_file_is_replaced() {
    for_each_writer(|sandbox, command| {
        for input in ["in", "- < in"] {
            let script = format!(
                r#"echo old > out; chmod 600 out; "$0" {command} -o out {input} && stat -c %a out"#
            );
            let stdout = shell(sandbox, &script).output().unwrap().stdout;
            assert_eq!(stdout, b"600\n", "{command} {input}");
            assert_ne!(sandbox.read("out"), b"old\n");
            fs::remove_file(sandbox.path("out")).unwrap();
        }
    });
}

#[test]
fn a_descriptor_is_shared_with_the_shell() {
    for_each_writer(|sandbox, command| {
        let data = sandbox.run(&format!("{command} in -o -")).0.stdout;
        for output in ["/dev/fd/1", "/dev/stdout", "/proc/self/fd/7 7>&1", "link"] {
            let script = format!(
                r#"ln -s /dev/fd/3 link; {{ echo a; "$0" {command} in -o {output}; echo c; }} >g 3>&1
                cat g; rm g link"#
            );
            let stdout = shell(sandbox, &script).output().unwrap().stdout;
            let expected = [b"a\n", &data[..], b"c\n"].concat();
            assert!(stdout == expected, "{command} -o {output}");
        }
    });
}

#[test]
fn the_reader_of_a_named_pipe_leaves() {
    for_each_streaming_writer(|sandbox, command| {
        // The input comes only after the reader has opened the pipe and closed it.
        let script =
            format!(r#"mkfifo pipe; {{ true < pipe; rm pipe; cat in; }} | "$0" {command} -o pipe"#);
        sh(sandbox, &script).says(1, "pipe: Broken pipe");
    });
}

#[test]
fn an_unreadable_input() {
    for_each_writer(|sandbox, command| {
        let run = |input| sandbox.run(&format!("{command} {input} -o out"));
        run("absent").says(1, "absent: No such file");
        run(".").says(1, ".: is a directory");
    });
}

#[test]
fn an_output_that_is_an_input() {
    for_each_writer(|sandbox, command| {
        let run = |output| sandbox.run(&format!("{command} in -o {output}"));
        run("./in").says(1, "in: the output is the same file as the input");
        for name in command
            .split(' ')
            .filter(|word| ["code", "key"].contains(word))
        {
            run(name).says(
                1,
                &format!("{name}: the output is the same file as the input"),
            );
        }
    });
}

#[test]
fn names_that_are_not_utf_8() {
    let [input, output] = [b"\xe9.in", b"\xe9.to"].map(|name| OsStr::from_bytes(name));
    for_each_writer(|sandbox, command| {
        fs::write(sandbox.path(input), sandbox.read("in")).unwrap();
        let outcome = Outcome::of(sandbox.command(command).arg(input).arg("-o").arg(output));
        let expected = sandbox.run(&format!("{command} in -o -")).0.stdout;
        assert!(outcome.0.status.success(), "{command}");
        assert!(sandbox.read(output) == expected, "{command}");
        for name in [input, output] {
            fs::remove_file(sandbox.path(name)).unwrap();
        }
    });
}

#[test]
fn an_example_is_written_as_any_output_is() {
    let sandbox = Sandbox::with(&[]);
    let script = r#"ulimit -f 1; exec "$0" example hpack -o out"#;
    sh(&sandbox, script).says(1, "out: File too large");
    assert!(sandbox.names().is_empty());
    let script = r#"echo old > out; chmod 600 out; "$0" example ami -o out && stat -c %a out"#;
    assert_eq!(shell(&sandbox, script).output().unwrap().stdout, b"600\n");
    let ami = Example::named("ami").unwrap().text();
    assert_eq!(sandbox.read("out"), ami.as_bytes());
}
