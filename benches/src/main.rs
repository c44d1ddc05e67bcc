//! The program behind `cargo xtask bench-peers`.

use std::path::PathBuf;
use std::{fs, io};

use anyhow::{Context, Result};
use clap::Parser;
use clap::builder::PossibleValuesParser;
use ga_benches::{Corpus, groups, report};

/// Run our codecs and their peers in turn, in memory, and check every round trip.
#[derive(Parser)]
#[command(bin_name = "cargo xtask bench-peers")]
struct Args {
    /// A directory that holds files/ and strings/ [default: seeded generated data]
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// Run only this group
    #[arg(long, value_name = "GROUP", value_parser = group_names())]
    only: Vec<String>,
    /// Write the results to FILE as JSON
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
}

fn group_names() -> PossibleValuesParser {
    PossibleValuesParser::new(groups::ALL.iter().map(|group| group.name))
}

fn main() -> Result<()> {
    let args = Args::parse();
    let corpus = Corpus::new(args.corpus);
    let mut results = Vec::new();
    for group in groups::ALL {
        if args.only.is_empty() || args.only.iter().any(|name| name == group.name) {
            let rows = (group.run)(&corpus)?;
            report::print(&mut io::stdout().lock(), &rows, group.baseline)?;
            results.extend(rows);
        }
    }
    if let Some(path) = args.json {
        fs::write(&path, serde_json::to_string_pretty(&results)? + "\n")
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}
