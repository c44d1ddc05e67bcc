//! The program behind `cargo xtask bench-peers`.

use std::path::PathBuf;
use std::{fs, io};

use anyhow::{Context, Result};
use clap::Parser;
use clap::builder::PossibleValuesParser;
use ga_benches::{Corpus, Heap, Row, groups, plot, report, scaling};
use serde::Serialize;

#[global_allocator]
static HEAP: Heap = Heap::new();

/// Run our codecs and their peers in turn, in memory, and check every round trip.
#[derive(Parser)]
#[command(bin_name = "cargo xtask bench-peers")]
struct Args {
    /// A directory that holds any of files/, everyday/, records/, strings/ and arrays/ [default: seeded generated data]
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// Run only this group; scaling runs only when it is named
    #[arg(long, value_name = "GROUP", value_parser = group_names())]
    only: Vec<String>,
    /// Write the results to FILE as JSON
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Draw size against speed for the first group that runs, in FILE as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

/// An item of the JSON list.
#[derive(Serialize)]
#[serde(untagged)]
enum Record {
    Race(Row),
    Scaling(scaling::Run),
}

fn group_names() -> PossibleValuesParser {
    PossibleValuesParser::new(
        groups::ALL
            .iter()
            .map(|group| group.name)
            .chain([scaling::NAME]),
    )
}

fn main() -> Result<()> {
    let args = Args::parse();
    let named = |group: &str| args.only.iter().any(|name| name == group);
    let corpus = Corpus::new(args.corpus);
    let (mut records, mut first_means) = (Vec::new(), None);
    for group in groups::ALL {
        if args.only.is_empty() || named(group.name) {
            let rows = (group.run)(&corpus)?;
            // Inputs whose names start with one folder get means of their own.
            let folder = |row: &Row| Some(row.input.split_once('/')?.0.to_owned());
            for rows in rows.chunk_by(|a, b| folder(a) == folder(b)) {
                report::print(&mut io::stdout(), rows, group.baseline)?;
            }
            first_means.get_or_insert_with(|| report::means(&rows));
            records.extend(rows.into_iter().map(Record::Race));
        }
    }
    if named(scaling::NAME) {
        let runs = scaling::run(&HEAP, &mut io::stdout())?;
        records.extend(runs.into_iter().map(Record::Scaling));
    }
    if let Some(path) = args.json {
        fs::write(&path, serde_json::to_string_pretty(&records)? + "\n")
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    if let Some(path) = args.plot {
        plot::draw(&first_means.unwrap_or_default(), &path)
            .with_context(|| format!("cannot draw {}", path.display()))?;
    }
    Ok(())
}
