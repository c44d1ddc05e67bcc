//! The stock books, which are those of dictionaries without content. `stock/train` makes the files.
//!
//! They are part of the format. Others may be added at the end, but none may ever change.

use std::sync::LazyLock;

use super::dictionary::read_books;
use crate::stream::short::Held;

const FILES: [&[u8]; 10] = [
    include_bytes!("prose-1000.dict"),
    include_bytes!("prose-8000.dict"),
    include_bytes!("source-2000.dict"),
    include_bytes!("source-16000.dict"),
    include_bytes!("markup-2000.dict"),
    include_bytes!("json-4000.dict"),
    include_bytes!("numbers-2000.dict"),
    include_bytes!("languages-2000.dict"),
    include_bytes!("program-1000.dict"),
    include_bytes!("program-8000.dict"),
];

static BOOKS: LazyLock<(Vec<Held>, Vec<Held>)> = LazyLock::new(|| {
    let books = FILES.map(|file| read_books(file).expect("a stock file is whole").0);
    books.into_iter().map(<(Held, Held)>::from).unzip()
});

pub(super) fn literals() -> &'static [Held] {
    &BOOKS.0
}

pub(super) fn symbols() -> &'static [Held] {
    &BOOKS.1
}
