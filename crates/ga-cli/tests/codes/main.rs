//! The commands that work with code files, end to end.

mod bytes;
mod design;
mod lines;
mod tables;

use ga_test_support::sandbox::{self, Sandbox};

fn text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap()
}

/// Asserts that each command, on its input, gives this output and says nothing.
#[track_caller]
fn assert_gives(sandbox: &Sandbox, cases: &[(&str, &str, &str)]) {
    for (line, input, output) in cases {
        let found = text(sandbox.pipe(line, input.as_bytes()).ok());
        assert_eq!(found, *output, "{line}");
    }
}

/// Asserts that each command, on its input, exits with this status and says this.
#[track_caller]
fn assert_says(sandbox: &Sandbox, cases: &[(&str, &str, i32, &str)]) {
    for (line, input, status, message) in cases {
        sandbox.pipe(line, input.as_bytes()).says(*status, message);
    }
}

/// A sandbox with these files, and with each of these built-in codes under its own name.
fn sandbox_with(examples: &[&str], files: &[(&str, &[u8])]) -> Sandbox {
    let sandbox = Sandbox::with(files);
    for name in examples {
        assert_eq!(sandbox.run(&format!("example {name} -o {name}")).ok(), b"");
    }
    sandbox
}
