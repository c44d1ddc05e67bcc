//! `design`, `check` with a constraint, and `export`. The guide to them is a test too.

use crate::{assert_says, sandbox_with, text};

#[test]
fn a_design_is_an_ordinary_code_file_in_any_format() {
    let sandbox = sandbox_with(&[], &[]);
    for name in ["c.toml", "c.csv", "c.json"] {
        let run = |line: String, input: &[u8]| sandbox.pipe(&line, input).ok();
        let report = text(run(format!("design --rll 0,1 --rate 2:3 -o {name}"), b""));
        assert!(report.contains("efficiency: 96.03%\nstates: 2\n"));
        let packed = run(format!("encode {name} --bytes --packed"), b"any file");
        let decoded = run("decode c.toml --bytes --packed".into(), &packed);
        assert_eq!(decoded, b"any file");
    }
    let printed = sandbox.run("design --rll 0,1 --rate 2:3").ok();
    assert_eq!(printed, sandbox.read("c.toml"));
    let cases = [
        ("check c.toml", "", 1, ""),
        ("check c.toml --forbid 00", "", 0, ""),
        ("check c.toml --forbid 00 --forbid 1111", "", 1, ""),
        (
            "check --words 0,01,10 --max-run 99 --work-limit 9",
            "",
            1,
            "",
        ),
        ("decode c.toml", "", 1, "see --bytes"),
    ];
    assert_says(&sandbox, &cases);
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
