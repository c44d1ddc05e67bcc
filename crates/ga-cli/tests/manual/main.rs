//! Runs the `console` blocks of the READMEs and of every page in `docs`.
//!
//! A line that starts with `$ ` is a command, which a `\` at its end continues. The lines after it
//! are what it prints, on standard output and standard error together. There, a line `...` stands
//! for any lines, and `...` within a line for any text. A command that fails must print something,
//! or be followed by `echo $?`.
//!
//! Each page runs in one `sh`, in an empty folder, with `gacodes` on the path. `$ cat FILE` creates
//! a file that does not exist yet from the lines shown.
//!
//! `PAGE=command-line cargo test -p ga-cli --test manual` runs one page.

#![cfg(unix)]

mod page;
mod pattern;
mod shell;

use std::path::{Path, PathBuf};
use std::{env, fs};

use ga_test_support::has_tool;

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let docs = fs::read_dir(root.join("docs")).unwrap();
    let mut pages: Vec<_> = docs.map(|entry| entry.unwrap().path()).collect();
    pages.extend(["README.md", "crates/ga-cli/README.md"].map(|name| root.join(name)));
    pages.retain(|path| path.extension().is_some_and(|found| found == "md"));
    pages.sort();
    if let Some(name) = env::var_os("PAGE") {
        pages.retain(|path| path.file_stem() == Some(&name));
    }
    pages
}

/// A description of each way in which `markdown` differs from what its commands do.
fn faults(markdown: &str) -> Vec<String> {
    let steps = match page::steps(markdown) {
        Ok(steps) => steps,
        Err(fault) => return vec![fault],
    };
    let outcomes = shell::run(&steps);
    let mut faults = Vec::new();
    for (at, step) in steps.iter().enumerate() {
        let place = format!("line {}: $ {}", step.line, step.command);
        let Some(shell::Outcome { status, printed }) = outcomes.get(at) else {
            faults.push(format!("{place}\nended the shell"));
            break;
        };
        let status_is_shown = steps
            .get(at + 1)
            .is_some_and(|next| next.command == "echo $?");
        if !pattern::matches(&step.shown, printed) {
            let shown = &step.shown;
            faults.push(format!("{place}\n--- shown\n{shown}--- printed\n{printed}"));
        } else if *status != 0 && !status_is_shown && pattern::matches(&step.shown, "") {
            faults.push(format!("{place}\nfailed with status {status}\n{printed}"));
        }
    }
    faults
}

#[test]
fn every_command_prints_what_its_page_shows() {
    let (mut report, mut commands) = (String::new(), 0);
    for path in pages() {
        let markdown = fs::read_to_string(&path).unwrap();
        let lacks = |tool: &&str| markdown.contains(&format!("$ {tool} ")) && !has_tool(tool);
        if ["cc", "iverilog", "verilator"].iter().any(lacks) {
            continue;
        }
        commands += page::steps(&markdown).map_or(0, |steps| steps.len());
        for fault in faults(&markdown) {
            report += &format!("\n{}, {fault}\n", path.file_name().unwrap().display());
        }
    }
    assert!(report.is_empty(), "{report}");
    assert!(commands > 0, "no command was found");
}

fn console(lines: &str) -> String {
    format!("Text.\n\n```console\n{lines}\n```\n")
}

#[test]
fn a_true_page_passes() {
    let page = [
        console("$ mkdir in; cd in\n$ cat 'a b'\none\n\n$HOME\n$ name=kept"),
        "```sh\n$ false\n```\n".into(),
        console("$ wc -l < ../in/a\\ b\n3\n$ echo \\\n  $name >&2\nkept"),
        console("$ sh -c 'exit 3'\n$ echo $?\n3\n$ gacodes --version\ngacodes ...\n..."),
    ];
    assert_eq!(faults(&page.concat()), [""; 0]);
}

#[test]
fn a_false_page_fails() {
    for (lines, fault) in [
        (
            "$ echo a\nb",
            "line 4: $ echo a\n--- shown\nb\n--- printed\na",
        ),
        ("$ echo a >&2", "--- printed\na"),
        ("$ echo a > file\n$ cat file\nb", "line 5: $ cat file"),
        ("$ false", "failed with status 1"),
        ("$ gacodes --no-such-flag\n...", "failed with status 2"),
        ("$ exit 0", "ended the shell"),
        ("gacodes --help", "line 4: a console block must start with"),
    ] {
        let faults = faults(&console(lines));
        assert!(faults.len() == 1 && faults[0].contains(fault), "{faults:?}");
    }
}
