//! Holds the source to the layers of `docs/architecture.md`.

use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// Each layer, and those that it may use. `numbers` is the API for arrays, on top of them all.
const LAYERS: [(&str, &[&str]); 7] = [
    ("code", &[]),
    ("stream", &["code"]),
    ("block", &["code", "stream"]),
    ("strings", &["code", "stream"]),
    ("frame", &["code", "stream", "block"]),
    ("io", &["code", "stream", "block", "frame"]),
    ("numbers", &["code", "stream", "block", "frame", "io"]),
];

fn tokens(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

/// The names that `path` takes from the crate's root, if it starts `depth` modules below that.
fn root_names(path: &[TokenTree], depth: usize) -> Vec<String> {
    match path {
        [word, colon, _, rest @ ..] if is(colon, ":") && is(word, "crate") => root_names(rest, 0),
        [word, colon, _, rest @ ..] if is(colon, ":") && is(word, "super") => {
            root_names(rest, depth.saturating_sub(1))
        }
        [TokenTree::Group(list), ..] => tokens(list.stream())
            .split(|token| is(token, ","))
            .flat_map(|path| root_names(path, depth))
            .collect(),
        [name, ..] if depth == 0 => vec![name.to_string()],
        _ => vec![],
    }
}

/// The same for every path in `code`.
fn all_root_names(code: &[TokenTree], depth: usize) -> Vec<String> {
    let names = |at: usize| match &code[at] {
        TokenTree::Group(group) => {
            let is_module =
                group.delimiter() == Delimiter::Brace && at >= 2 && is(&code[at - 2], "mod");
            all_root_names(&tokens(group.stream()), depth + usize::from(is_module))
        }
        word if is(word, "crate") || is(word, "super") => root_names(&code[at..], depth),
        _ => vec![],
    };
    (0..code.len()).flat_map(names).collect()
}

/// The layers that `source`, the file `src/{path}`, uses and may not. `lib` is the crate's root,
/// through whose re-exports a layer can be used too.
fn forbidden(lib: &str, path: &Path, source: &str) -> Vec<&'static str> {
    let module = path.with_extension("");
    let Some((own, below)) = LAYERS.iter().find(|layer| module.starts_with(layer.0)) else {
        return vec![];
    };
    let depth = module.iter().filter(|&part| part != "mod").count();
    let names = all_root_names(&tokens(source.parse().unwrap()), depth);
    let is_used = |layer: &str| {
        let export = format!("\npub use {layer}::");
        let lists = lib
            .split(&export)
            .skip(1)
            .flat_map(|it| it.split(';').next());
        let exported =
            lists.flat_map(|list| list.split(|c: char| !c.is_alphanumeric() && c != '_'));
        let mut ways = exported.chain([layer, "*"]);
        ways.any(|way| names.iter().any(|name| name == way))
    };
    let others = LAYERS.iter().map(|layer| layer.0);
    others
        .filter(|other| other != own && !below.contains(other) && is_used(other))
        .collect()
}

fn sources(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries
            .flat_map(|entry| sources(entry.unwrap().path()))
            .collect(),
        Err(_) => vec![path],
    }
}

#[test]
fn each_layer_uses_only_those_below_it() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let lib = fs::read_to_string(folder.join("lib.rs")).unwrap();
    for (layer, _) in LAYERS {
        let path = folder.join(layer);
        assert!(
            path.is_dir() || path.with_extension("rs").is_file(),
            "{layer}"
        );
    }
    for path in sources(folder.clone())
        .into_iter()
        .filter(|path| path.extension().is_some_and(|it| it == "rs"))
    {
        let source = fs::read_to_string(&path).unwrap();
        let used = forbidden(&lib, path.strip_prefix(&folder).unwrap(), &source);
        assert!(used.is_empty(), "{} uses {used:?}", path.display());
    }
}

#[test]
fn the_check_sees_a_layer_however_it_is_named() {
    let lib = "\npub use io::{\n    Coder, max_encoded_len,\n};\npub use options::Level;";
    let cases: [(&str, &str, &[&str]); 13] = [
        ("code/a.rs", "use crate::stream::Decoder;", &["stream"]),
        ("code/a.rs", "use crate::{Level, stream};", &["stream"]),
        (
            "code/a.rs",
            "use crate::{code::{a, io}, frame::b};",
            &["frame"],
        ),
        ("code/a.rs", "fn f() { crate :: block::g() }", &["block"]),
        ("code/a.rs", "use super::super::stream;", &["stream"]),
        ("code/a.rs", "use super::{b, super::io};", &["io"]),
        ("code/a.rs", "use super::stream;", &[]),
        ("code/mod.rs", "use super::stream;", &["stream"]),
        ("code/mod.rs", "mod tests { use super::stream; }", &[]),
        (
            "frame/a.rs",
            "use crate::{Level, max_encoded_len};",
            &["io"],
        ),
        ("frame/a.rs", "/// [crate::io]\npub(crate) fn io() {}", &[]),
        ("block/a.rs", "use crate::{Level, stream};", &[]),
        ("io/a.rs", "use crate::*;", &["strings", "numbers"]),
    ];
    for (path, source, used) in cases {
        assert_eq!(forbidden(lib, Path::new(path), source), used, "{source}");
    }
}
