//! Holds the libraries, through their public API, to D. Trincă, *Special Cases of Encodings by
//! Generalized Adaptive Codes* (arXiv cs/0508088).
//!
//! Expected values come from [`printed`] and [`plain`], never from a snapshot. The snapshots only
//! record the steps, and are blessed only while every other check passes.

mod errata;
mod examples;
mod key_space;
mod plain;
mod printed;
mod report;
mod seeded;
mod sheet;
mod snapshots;
#[cfg(test)]
mod tests;
mod text;
mod theorems;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use anyhow::Result;

use report::Report;
use sheet::{Part, Sheet};
use snapshots::Snapshots;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Rewrite the snapshots of the traces, if every other check passes
    #[arg(long)]
    bless: bool,
}

pub(crate) fn run(args: Args) -> Result<ExitCode> {
    let report = verify(parts(), &Snapshots::of_checkout(), args.bless)?;
    match io::stdout().write_all(report.to_string().as_bytes()) {
        // A reader that leaves early, such as `head`, does not change the verdict.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ if report.passed() => Ok(ExitCode::SUCCESS),
        _ => Ok(ExitCode::FAILURE),
    }
}

fn parts() -> impl Iterator<Item = Part> {
    examples::PARTS
        .into_iter()
        .chain([key_space::PART])
        .chain(theorems::PARTS)
        .chain(errata::PARTS)
}

fn verify(parts: impl Iterator<Item = Part>, snapshots: &Snapshots, bless: bool) -> Result<Report> {
    let mut sheets: Vec<Sheet> = parts.map(Sheet::work_out).collect();
    let mut notes = Vec::new();
    if bless && sheets.iter().all(Sheet::passed) {
        notes = snapshots.bless(&sheets)?;
    } else if bless {
        notes.push("No snapshot was written: blessing cannot mend a wrong result.".into());
    }
    for sheet in &mut sheets {
        snapshots.compare(sheet);
    }
    let strays = snapshots.strays(&sheets)?;
    Ok(Report {
        sheets,
        strays,
        notes,
    })
}
