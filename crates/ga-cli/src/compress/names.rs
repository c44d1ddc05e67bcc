//! Which files are read, and what their outputs are called.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::io;
use std::path::{Component, Path, PathBuf};

use walkdir::WalkDir;

use super::args::Shared;
use crate::failure::{Failure, named};
use crate::input::file_path;
use crate::output::{directory_of, sync_directory};

const SUFFIX: &str = ".gac";

#[derive(clap::Args)]
#[command(next_help_heading = "Naming the output")]
pub(super) struct Naming {
    /// End the names of compressed files in SUFFIX; .gac is still recognised
    #[arg(short = 'S', long, default_value = SUFFIX, value_parser = suffix)]
    #[arg(allow_hyphen_values = true)]
    pub(super) suffix: String,
    /// Write each output directly into DIR
    #[arg(long = "output-dir-flat", value_name = "DIR")]
    #[arg(conflicts_with_all = ["output", "stdout", "mirror"])]
    flat: Option<PathBuf>,
    /// Write each output below DIR, under its input's path
    #[arg(long = "output-dir-mirror", value_name = "DIR")]
    #[arg(conflicts_with_all = ["output", "stdout"])]
    mirror: Option<PathBuf>,
}

fn suffix(text: &str) -> Result<String, &'static str> {
    match text.is_empty() || text.contains(std::path::is_separator) {
        true => Err("give the end of a file's name, such as .z"),
        false => Ok(text.into()),
    }
}

impl Naming {
    /// Splits the name of a compressed file from its suffix, which may be in either case.
    fn split<'a>(&'a self, path: &'a Path) -> Option<(&'a OsStr, &'a str)> {
        let name = path.file_name()?.as_encoded_bytes();
        [&self.suffix, SUFFIX].into_iter().find_map(|suffix| {
            let (stem, end) = name.split_at(name.len().checked_sub(suffix.len())?);
            let is_name = !matches!(stem, b"" | b"." | b"..");
            let fits = is_name && end.eq_ignore_ascii_case(suffix.as_bytes());
            Some((os_str(stem).filter(|_| fits)?, suffix))
        })
    }

    /// The suffix that marks `path` as compressed, if it has one.
    pub(super) fn suffix_of<'a>(&'a self, path: &'a Path) -> Option<&'a str> {
        Some(self.split(path)?.1)
    }

    pub(super) fn without_suffix(&self, path: &Path) -> Option<OsString> {
        Some(self.split(path)?.0.into())
    }

    pub(super) fn with_suffix(&self, path: &Path) -> OsString {
        let mut name = path.file_name().unwrap_or_default().to_owned();
        name.push(&self.suffix);
        name
    }

    /// The path for the output `name` of `input`. Its directory is made if it is missing, and with
    /// `durably` survives a power cut.
    pub(super) fn place(&self, input: &Path, name: &OsStr, durably: bool) -> io::Result<PathBuf> {
        let Some(root) = self.flat.as_ref().or(self.mirror.as_ref()) else {
            let beside = input.with_file_name(name);
            // Joined to `.`, so that `-.gac` gives a file and not standard output.
            return Ok(match file_path(Some(&beside)) {
                Some(_) => beside,
                None => Path::new(".").join(beside),
            });
        };
        let mirrored = input.parent().filter(|_| self.mirror.is_some());
        let parts = mirrored.unwrap_or(Path::new("")).components();
        if parts.clone().any(|part| part == Component::ParentDir) {
            let fault = "a path with .. cannot be mirrored; give it from a directory above";
            return Err(named(input.display(), io::Error::other(fault)));
        }
        make_directory(root, None, durably)?;
        let (mut source, mut directory) = (PathBuf::new(), root.clone());
        for part in parts {
            source.push(part);
            if let Component::Normal(part) = part {
                directory.push(part);
                make_directory(&directory, Some(&source), durably)?;
            }
        }
        Ok(directory.join(name))
    }
}

#[cfg(unix)]
fn os_str(bytes: &[u8]) -> Option<&OsStr> {
    Some(std::os::unix::ffi::OsStrExt::from_bytes(bytes))
}

#[cfg(not(unix))]
fn os_str(bytes: &[u8]) -> Option<&OsStr> {
    str::from_utf8(bytes).ok().map(OsStr::new)
}

/// Makes a directory, and those above it. One that mirrors `source` is no more open than that.
#[cfg_attr(not(unix), expect(unused_mut, unused_variables))]
fn make_directory(path: &Path, source: Option<&Path>, durably: bool) -> io::Result<()> {
    if path.is_dir() {
        return Ok(());
    }
    let parent = directory_of(path);
    if parent != path {
        make_directory(parent, None, durably)?;
    }
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    if let Some(source) = source {
        use std::os::unix::fs::{DirBuilderExt, MetadataExt};
        builder.mode(fs::metadata(source)?.mode() & 0o777 | 0o700);
    }
    // Recursive, so that it is no fault if another process has just made it.
    let made = builder.recursive(true).create(path);
    let made = made.and_then(|()| {
        if durably {
            sync_directory(parent)
        } else {
            Ok(())
        }
    });
    made.map_err(|error| named(path.display(), error))
}

/// The inputs. With `-r`, a directory stands for the regular files below it that are `wanted`, in
/// order of name. They are all listed first, so that no output is taken for an input.
pub(super) fn inputs(
    args: &Shared,
    wanted: impl Fn(&Path) -> bool,
) -> Vec<Result<PathBuf, Failure>> {
    let mut found = Vec::new();
    for path in &args.inputs {
        if !args.recursive || file_path(Some(path)).is_none() {
            found.push(Ok(path.clone()));
            continue;
        }
        let walk = WalkDir::new(path).follow_root_links(false);
        for entry in walk.sort_by_file_name() {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {}
                Ok(entry) if entry.file_type().is_file() && wanted(entry.path()) => {
                    found.push(Ok(entry.into_path()));
                }
                // What was asked for by name is not passed over in silence.
                Ok(entry) if entry.depth() == 0 || args.verbose => {
                    let what = match entry.file_type() {
                        kind if kind.is_symlink() => "symbolic links".into(),
                        kind if !kind.is_file() => "pipes and devices".into(),
                        _ => match args.naming.suffix_of(entry.path()) {
                            Some(suffix) => format!("names that end in {suffix}"),
                            None => format!("names that do not end in {}", args.naming.suffix),
                        },
                    };
                    let name = entry.path().display();
                    args.warn(format_args!("{name}: -r passes over {what}"));
                }
                Ok(_) => {}
                Err(error) => found.push(Err(Failure::data(match error.io_error() {
                    Some(cause) => format!("{}: {cause}", error.path().unwrap_or(path).display()),
                    None => error.to_string(),
                }))),
            }
        }
    }
    found
}
