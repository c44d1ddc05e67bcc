//! `cargo xtask verify-paper` as a user runs it, on a copy of the snapshots.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

const SNAPSHOTS: &str = "src/verify_paper/snapshots";

/// Settings under which insta's own assertions would pass or write whatever they are given.
const LENIENT: [(&str, &str); 3] = [
    ("INSTA_UPDATE", "always"),
    ("INSTA_FORCE_PASS", "1"),
    ("INSTA_WORKSPACE_ROOT", "elsewhere"),
];
/// Settings under which they would write nothing, or panic.
const STRICT: [(&str, &str); 3] = [
    ("CI", "true"),
    ("INSTA_UPDATE", "no"),
    ("INSTA_OUTPUT", "nonsense"),
];

type Files = BTreeMap<OsString, String>;

struct Package(TempDir);

impl Package {
    fn new() -> Self {
        let package = Self(tempfile::tempdir().unwrap());
        fs::create_dir_all(package.snapshots()).unwrap();
        for (name, text) in committed() {
            fs::write(package.snapshots().join(name), text).unwrap();
        }
        package
    }

    fn snapshots(&self) -> PathBuf {
        self.0.path().join(SNAPSHOTS)
    }

    /// The exit status and standard output.
    fn run(&self, arguments: &[&str], variables: &[(&str, &str)]) -> (Option<i32>, String) {
        let output = Command::new(env!("CARGO_BIN_EXE_xtask"))
            .args(arguments)
            .current_dir(self.0.path().join("src"))
            .env("CARGO_MANIFEST_DIR", self.0.path())
            .envs(variables.iter().copied())
            .output()
            .unwrap();
        (
            output.status.code(),
            String::from_utf8(output.stdout).unwrap(),
        )
    }
}

fn committed() -> Files {
    files(&Path::new(env!("CARGO_MANIFEST_DIR")).join(SNAPSHOTS))
}

fn files(directory: &Path) -> Files {
    let entries = fs::read_dir(directory).unwrap().map(Result::unwrap);
    // Git may have changed the line ends.
    let read = |path| fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    entries
        .filter(|entry| entry.path().extension() == Some("snap".as_ref()))
        .map(|entry| (entry.file_name(), read(entry.path())))
        .collect()
}

#[test]
fn passes_and_covers_the_whole_paper() {
    let (status, output) = Package::new().run(&["verify-paper"], &STRICT);
    assert_eq!(status, Some(0), "{output}");
    for (kind, count) in [("Example", 9), ("Table", 1), ("Theorem", 5), ("Erratum", 6)] {
        let titles = output.lines().filter(|line| line.starts_with(kind));
        assert_eq!(titles.count(), count, "{kind}");
    }
    assert_eq!(output.matches("erratum confirmed").count(), 6);
}

#[test]
fn blessing_a_clean_checkout_changes_nothing() {
    let package = Package::new();
    let (status, output) = package.run(&["verify-paper", "--bless"], &LENIENT);
    assert_eq!(status, Some(0), "{output}");
    assert!(
        output.contains("The snapshots were up to date."),
        "{output}"
    );
    assert_eq!(files(&package.snapshots()), committed());
}

#[test]
fn blessing_makes_every_snapshot_from_nothing() {
    let package = Package::new();
    fs::remove_dir_all(package.snapshots()).unwrap();
    let (status, output) = package.run(&["verify-paper", "--bless"], &STRICT);
    assert_eq!(status, Some(0), "{output}");
    assert_eq!(files(&package.snapshots()), committed());
}

#[test]
fn damaged_snapshots_fail_until_blessed() {
    let package = Package::new();
    let path = |name| package.snapshots().join(name);
    let edit = |name, change: fn(String) -> String| {
        fs::write(path(name), change(fs::read_to_string(path(name)).unwrap())).unwrap();
    };
    edit("1-order-1.snap", |text| text.replace("001010", "001011"));
    edit("2-order-2.snap", |text| text + "one more line\n");
    edit("7-cipher.snap", |_| "---\n[".into());
    fs::remove_file(path("8-pq.snap")).unwrap();
    fs::write(path("stray.snap"), "").unwrap();
    let damaged = files(&package.snapshots());

    let (status, output) = package.run(&["verify-paper"], &LENIENT);
    assert_eq!(status, Some(1), "{output}");
    assert!(output.ends_with("0 mismatched, 5 stale\n"), "{output}");
    assert!(
        output.contains("stored `one more line`, computed nothing"),
        "{output}"
    );
    assert_eq!(files(&package.snapshots()), damaged);

    let (status, output) = package.run(&["verify-paper", "--bless"], &[]);
    assert_eq!(status, Some(0), "{output}");
    assert_eq!(files(&package.snapshots()), committed());
}

#[test]
fn a_wrong_call_is_refused() {
    let package = Package::new();
    for arguments in [&[][..], &["verify-papers"], &["verify-paper", "--blessed"]] {
        assert_eq!(package.run(arguments, &[]), (Some(2), String::new()));
    }
}
