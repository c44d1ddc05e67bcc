//! `design`, `check` with a constraint, and `export`. The guide to them is a test too.

use crate::{sandbox_with, text};

#[test]
fn a_design_is_an_ordinary_code_file_in_any_format() {
    let sandbox = sandbox_with(&[], &[]);
    for name in ["c.toml", "c.csv", "c.json"] {
        let report = text(
            sandbox
                .run(&format!("design --rll 0,1 --rate 2:3 -o {name}"))
                .ok(),
        );
        assert!(
            report.contains("efficiency: 96.03%\nstates: 2\n"),
            "{report}"
        );
        let packed = sandbox
            .pipe(&format!("encode {name} --bytes --packed"), b"any file")
            .ok();
        assert_eq!(
            sandbox.pipe("decode c.toml --bytes --packed", &packed).ok(),
            b"any file"
        );
    }
    assert_eq!(
        sandbox.run("design --rll 0,1 --rate 2:3").ok(),
        sandbox.read("c.toml")
    );
    for (options, status) in [
        ("", 1),
        ("--forbid 00", 0),
        ("--forbid 00 --forbid 1111", 1),
    ] {
        sandbox
            .run(&format!("check c.toml {options}"))
            .says(status, "");
    }
    sandbox
        .run("check --words 0,01,10 --max-run 99 --work-limit 9")
        .says(1, "");
    sandbox.run("decode c.toml").says(1, "see --bytes");
}

#[test]
fn a_wrong_call_says_why_and_leaves_no_file() {
    let sandbox = sandbox_with(&["morse", "rll-2-7"], &[]);
    for (line, message) in [
        ("design -o out", "give a constraint"),
        ("design --rll 7,2 -o out", "--rll takes D,K"),
        (
            "design --max-run 3 --rate 1:1 -o out",
            "above the capacity of 0.879146",
        ),
        ("design --forbid 0,1 --capacity", "the constraint is empty"),
        ("check morse --balance 3", "--balance needs letters"),
        ("check morse --gaps --max-run 3", "--gaps cannot"),
        ("export morse --to c -o out", "stands for no bits"),
        ("export rll-2-7 -o out", "choose a language"),
        ("export rll-2-7 -o out.v", "design --rate makes such a code"),
        ("export rll-2-7 -o out.c --name 2-7", "must be a letter"),
    ] {
        sandbox.run(line).says(2, message);
    }
    assert_eq!(sandbox.names(), ["morse", "rll-2-7"]);
}
