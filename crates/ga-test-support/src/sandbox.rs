//! Runs `gacodes` in a directory of its own.

use std::fs::DirEntry;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, fs, thread};

use tempfile::TempDir;

/// The command, which Cargo builds into the directory above that of its tests.
fn gacodes() -> PathBuf {
    let beside = || env::current_exe().unwrap().with_file_name("../gacodes");
    env::var_os("CARGO_BIN_EXE_gacodes").map_or_else(beside, PathBuf::from)
}

pub fn text() -> Vec<u8> {
    (0..2000)
        .flat_map(|line| format!("line {line}\n").into_bytes())
        .collect()
}

pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn with(files: &[(&str, &[u8])]) -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        for (name, bytes) in files {
            fs::write(sandbox.path(name), bytes).unwrap();
        }
        sandbox
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: impl AsRef<Path>) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// Every name in the directory, hidden ones too, in order.
    pub fn names(&self) -> Vec<String> {
        let name = |entry: DirEntry| entry.file_name().to_string_lossy().into_owned();
        let entries = fs::read_dir(&self.0).unwrap().map(Result::unwrap);
        let mut names = Vec::from_iter(entries.map(name));
        names.sort();
        names
    }

    /// `gacodes` with the words of `line`, and a pipe on each stream.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(gacodes());
        command.args(line.split_whitespace()).current_dir(&self.0);
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn run(&self, line: &str) -> Outcome {
        self.pipe(line, b"")
    }

    pub fn pipe(&self, line: &str, input: &[u8]) -> Outcome {
        let mut child = self.command(line).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        thread::scope(|scope| {
            scope.spawn(move || stdin.write_all(input));
            Outcome(child.wait_with_output().unwrap())
        })
    }
}

#[must_use]
pub struct Outcome(pub Output);

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        Self(command.output().unwrap())
    }

    /// Asserts a silent success, and gives standard output.
    #[track_caller]
    pub fn ok(self) -> Vec<u8> {
        assert_eq!(String::from_utf8_lossy(&self.0.stderr), "");
        assert_eq!(self.0.status.code(), Some(0));
        self.0.stdout
    }

    /// Asserts an exit status and a part of the message, and gives standard output.
    #[track_caller]
    pub fn says(self, status: i32, message: &str) -> Vec<u8> {
        let stderr = String::from_utf8_lossy(&self.0.stderr);
        assert!(stderr.contains(message), "{message:?} is not in {stderr:?}");
        assert_eq!(self.0.status.code(), Some(status), "{stderr}");
        self.0.stdout
    }
}
