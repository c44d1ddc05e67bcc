//! Command lines as users of gzip and zstd type them, which the parser alone would not read.

use std::ffi::OsString;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, Command};

/// The options of gzip and zstd that we lack, and what to know instead.
const LACKING: [(&str, &str); 15] = [
    (
        "--train --train-cover --train-fastcover --train-legacy --maxdict",
        "`gacodes train FILE... -o DICT` makes a dictionary",
    ),
    (
        "--dictID --no-dictID --mmap-dict --no-mmap-dict",
        "a frame always names its dictionary, by its checksum",
    ),
    (
        "--long -B --block-size --jobsize --rsyncable --target-compressed-block-size --patch-from",
        "each block of up to 8 MiB is compressed alone",
    ),
    (
        "--adapt --max --zstd --show-default-cparams --compress-literals --no-compress-literals \
         --row-match-finder --no-row-match-finder",
        "a level, from -1 to -9, sets the effort",
    ),
    (
        "-M --memory --memlimit --memlimit-decompress --auto-threads",
        "-T sets the threads, and memory grows only with them and the level",
    ),
    (
        "--stream-size --size-hint --content-size --no-content-size",
        "each block stores its own size",
    ),
    ("--no-check", "checksums are always stored and verified"),
    ("--format -Z --lzw", "the only format is .gac"),
    (
        "-N --name -a --ascii",
        "a .gac file holds the bytes as they are, and no name or time",
    ),
    (
        "--filelist --exclude-compressed",
        "choose the files with find or xargs",
    ),
    (
        "-b -e -i --priority --trace",
        "`gacodes compare` measures speed",
    ),
    (
        "--synchronous",
        "--rm waits until the output is on the disk",
    ),
    ("-V --version -H", "see `gacodes --version` and --help"),
    (
        "-1 -2 -3 -4 -5 -6 -7 -8 -9 --fast --best",
        "only compress takes a level",
    ),
    ("-L --license", "the licence is MIT"),
];

/// Puts `compress` first on a line that has no command, but has options or data piped in. So
/// `tar -I gacodes` works, which runs `gacodes` and `gacodes -d`.
pub(crate) fn imply_compress(cli: &Command, words: &mut Vec<OsString>, has_data: bool) {
    let given = words.iter().skip(1).take_while(|word| *word != "--");
    let given: Vec<_> = given.map(|word| word.to_string_lossy()).collect();
    let is_command = |word: &str| word == "help" || cli.find_subcommand(word).is_some();
    let is_for_cli = |word: &str| matches!(word, "-h" | "--help" | "-V" | "--version");
    let is_implied = match given.first() {
        None => has_data || words.len() > 1,
        Some(first) if is_for_cli(first) || given.iter().any(|it| is_command(it)) => false,
        Some(first) if first.starts_with('-') => true,
        // Any other first word may be a misspelt command, unless `-d` shows that it is a file.
        _ => given.iter().any(|word| match word.strip_prefix("--") {
            Some(long) => matches!(long, "decompress" | "uncompress"),
            None => word.starts_with('-') && word.contains('d'),
        }),
    };
    if is_implied && !words.is_empty() {
        words.insert(1, "compress".into());
    }
}

/// Rewrites each level above 9 as 9, since the parser would read `-11` as `-1 -1`; and zstd's
/// `--fast=N` as `--fast`.
pub(crate) fn shorten_levels(cli: &Command, words: &mut [OsString]) {
    let command = words.get(1).and_then(|name| cli.find_subcommand(name));
    let Some(command) = command.filter(|command| command.get_name() == "compress") else {
        return;
    };
    let with_values = command
        .get_arguments()
        .filter(|arg| arg.get_action().takes_values());
    let with_values: Vec<char> = with_values.filter_map(Arg::get_short).collect();
    let mut is_value = false;
    for word in words[2..].iter_mut().take_while(|word| *word != "--") {
        let text = word.to_str().unwrap_or_default();
        if std::mem::take(&mut is_value) {
            continue;
        }
        let speed = text.strip_prefix("--fast=");
        if speed.is_some_and(|speed| speed.parse::<u64>().is_ok()) {
            *word = "--fast".into();
        } else if text.starts_with("--") {
            is_value = text == "--suffix";
        } else if text.starts_with('-') {
            // In `-19T16` and `-o10`, the digits after such a flag are its value.
            let (flags, rest) = text.split_at(text.find(&with_values[..]).unwrap_or(text.len()));
            is_value = rest.len() == 1;
            *word = (cap_numbers(flags) + rest).into();
        }
    }
}

/// Replaces each number in `text` with the nearest single digit.
fn cap_numbers(text: &str) -> String {
    let letters: Vec<char> = text.chars().collect();
    let runs = letters.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    runs.map(|run| match run {
        [zeros @ .., last] if zeros.iter().all(|&digit| digit == '0') => *last,
        _ => '9',
    })
    .collect()
}

/// A better message than the parser's, if it refused an option of gzip or zstd, or took a file
/// for a command.
pub(crate) fn explain(words: &[OsString], error: &clap::Error) -> Option<String> {
    let refused = |kind| match error.get(kind) {
        Some(ContextValue::String(word)) => Some(word),
        _ => None,
    };
    let command = words.get(1)?;
    if error.kind() == ErrorKind::InvalidSubcommand {
        let word = refused(ContextKind::InvalidSubcommand).filter(|word| *command == ***word)?;
        return std::path::Path::new(word).is_file().then(|| {
            format!("{word} is not a command; for that file, use `gacodes compress {word}`, or -d")
        });
    }
    let is_ours = command == "compress" || command == "decompress";
    let option = refused(ContextKind::InvalidArg)
        .filter(|_| is_ours && error.kind() == ErrorKind::UnknownArgument)?;
    let (_, instead) = LACKING
        .iter()
        .find(|(options, _)| options.split(' ').any(|known| known == option))?;
    Some(format!(
        "{option} is an option of gzip or zstd that gacodes lacks: {instead}"
    ))
}
