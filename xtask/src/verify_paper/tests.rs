//! The snapshots under insta, and the ways in which a check must be able to fail.

use std::fs;

use anyhow::{Result, anyhow, bail};
use ga_core::{Alphabet, FnCode};

use super::sheet::{Outcome, Part, Sheet};
use super::snapshots::Snapshots;
use super::{parts, verify};

#[test]
fn traces_are_their_snapshots() {
    let mut settings = insta::Settings::new();
    settings.set_snapshot_path(Snapshots::of_checkout().directory);
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _bound = settings.bind_to_scope();
    for part in parts() {
        let Some(name) = part.snapshot else { continue };
        let sheet = Sheet::work_out(part);
        // First, so that insta is never offered the trace of a wrong result.
        assert!(
            sheet.passed(),
            "{}: run `cargo xtask verify-paper`",
            part.title
        );
        insta::assert_snapshot!(name, sheet.trace);
    }
}

#[test]
fn every_kind_of_item_can_fail() {
    let sheet = Sheet::work_out(Part::untraced(1, "faults", |sheet| {
        sheet.equal("another value", "01", "10");
        sheet.refute("the text is right after all", "01", "01", "01");
        sheet.refute("it fails in another way", "01", "10", "11");
        sheet.test("a counterexample", "always", Err(anyhow!("seed 3")));
        let zeros = |_: &char, _: &[char]| Some("0".to_string());
        sheet.search(
            &FnCode::new(Alphabet::new(['a', 'b'])?, |_, _| vec![], zeros),
            2,
        );
        bail!("it stops")
    }));
    let outcomes: Vec<_> = sheet.items.iter().map(|item| item.outcome).collect();
    assert_eq!(outcomes, [Outcome::Mismatch; 6]);
}

#[test]
fn blessing_a_wrong_result_fails_and_writes_nothing() -> Result<()> {
    fn encodes_to(sheet: &mut Sheet, computed: &str) -> Result<()> {
        sheet.step(computed);
        sheet.equal("encoding", "01", computed);
        Ok(())
    }
    let right = Part::traced(1, "right", "example", |sheet| encodes_to(sheet, "01"));
    let wrong = Part::traced(1, "wrong", "example", |sheet| encodes_to(sheet, "10"));
    let scratch = tempfile::tempdir()?;
    let snapshots = Snapshots {
        directory: scratch.path().into(),
    };
    let file = scratch.path().join("example.snap");

    assert!(verify([right].into_iter(), &snapshots, true)?.passed());
    let blessed = fs::read_to_string(&file)?;
    assert!(!verify([wrong].into_iter(), &snapshots, true)?.passed());
    assert_eq!(fs::read_to_string(&file)?, blessed);

    // Nor does a snapshot that agrees with the wrong result help.
    fs::write(&file, blessed.replace("01", "10"))?;
    assert!(!verify([wrong].into_iter(), &snapshots, false)?.passed());
    Ok(())
}
