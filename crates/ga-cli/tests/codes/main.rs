//! The commands that work with code files, end to end.

mod bytes;
mod design;
mod lines;
mod tables;

use ga_test_support::sandbox::{self, Sandbox};

fn text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap()
}

/// A sandbox with these files, and with each of these built-in codes under its own name.
fn sandbox_with(examples: &[&str], files: &[(&str, &[u8])]) -> Sandbox {
    let sandbox = Sandbox::with(files);
    for name in examples {
        assert_eq!(sandbox.run(&format!("example {name} -o {name}")).ok(), b"");
    }
    sandbox
}
