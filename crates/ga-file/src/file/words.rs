//! An ordinary code from its codewords alone.

use super::list::List;
use super::notation::{self, Written, between};
use super::quote::{excerpt, toml_string};
use super::syntax::Names;
use super::{Cause, Code, FileError, MAX_BYTES, Warning};

impl Code {
    /// The code of order 0 with these codewords. Its symbols are `a` to `z` and `A` to `Z`, or
    /// `w1`, `w2` and so on, joined by spaces, if there are more than 52.
    ///
    /// A codeword is read as a cell of a table is, so `0b01` is `01`, with a
    /// [warning](Self::warnings). One that has white space or starts with an apostrophe is taken
    /// letter for letter, without that apostrophe, which also gets a warning.
    ///
    /// ```
    /// let code = ga_file::Code::from_words(["0", "01", "10"])?;
    /// assert_eq!(code.check().witness().unwrap().messages(), ["ac", "ba"]);
    /// # Ok::<(), ga_file::FileError>(())
    /// ```
    ///
    /// # Errors
    /// If a codeword is empty, or they are too long for a code file.
    pub fn from_words(words: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, FileError> {
        let words = Vec::from_iter(words);
        Self::of_given(None, &Vec::from_iter(words.iter().map(AsRef::as_ref)))
    }

    /// As [`from_words`](Self::from_words), from pairs of a symbol and its codeword.
    ///
    /// ```
    /// let code = ga_file::Code::from_pairs([("sun", "0"), ("rain", "10")])?;
    /// assert_eq!(code.encode("rain sun")?, "100");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As `from_words`, and if a symbol is empty or repeated.
    pub fn from_pairs(
        pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Self, FileError> {
        let pairs = Vec::from_iter(pairs);
        let pairs = pairs
            .iter()
            .map(|(symbol, word)| (symbol.as_ref(), word.as_ref()));
        let (symbols, words): (_, Vec<_>) = pairs.unzip();
        Self::of_given(Some(symbols), &words)
    }

    /// As [`from_words`](Self::from_words), from a list as people type it. Commas part the
    /// codewords, or else semicolons, or else white space. Brackets may surround the list, and
    /// each codeword may have its symbol before it.
    ///
    /// ```
    /// for list in ["0,01,10", "{0, 01, 10}", "a=0 b=01 c=10", "['0', '01', '10']"] {
    ///     assert_eq!(ga_file::Code::from_list(list)?.encode("abc")?, "00110");
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`from_pairs`](Self::from_pairs).
    pub fn from_list(list: &str) -> Result<Self, FileError> {
        Self::of_list(List::parse(list))
    }

    /// Whether the code came without symbols, and was given `a`, `b`, `c` and so on.
    pub fn has_default_symbols(&self) -> bool {
        self.has_default_symbols
    }

    pub(super) fn of_list(list: List<'_>) -> Result<Self, FileError> {
        // Double quotes belong to the list, as they belong to CSV in a table.
        let words = list
            .words
            .iter()
            .map(|word| between(word, ("\"", "\"")).unwrap_or(word));
        Self::of_order_0(list.symbols, &Vec::from_iter(words.map(Written::new)))
    }

    /// A program may mean an apostrophe as a letter, so it is told when one is dropped.
    fn of_given(symbols: Option<Vec<&str>>, words: &[&str]) -> Result<Self, FileError> {
        let written = Vec::from_iter(words.iter().map(|word| given(word)));
        let mut code = Self::of_order_0(symbols, &written)?;
        if let Some((word, read)) = words
            .iter()
            .zip(&written)
            .find(|(word, it)| **word != it.text)
        {
            let (word, read) = (excerpt(word), excerpt(read.text));
            let note = format!("the codeword {word} is read as {read}, since it is marked as text");
            code.warnings.push(Warning::new(None, note));
        }
        Ok(code)
    }

    fn of_order_0(symbols: Option<Vec<&str>>, written: &[Written<'_>]) -> Result<Self, FileError> {
        let words = notation::read(written, None).map_err(|(_, error)| Cause::Table(error))?;
        let has_default_symbols = symbols.is_none();
        let defaults = default_symbols(words.len());
        let symbols = symbols.unwrap_or_else(|| defaults.iter().map(String::as_str).collect());

        let mut file = String::from("kind = \"adaptive\"\norder = 0\n");
        if let Some(separator) = Names::new(symbols.iter().copied(), None)
            .spelling
            .separator()
        {
            file += &format!("separator = {}\n", toml_string(separator));
        }
        file += "[contexts.\"\"]\n";
        for (symbol, word) in symbols.iter().zip(&words) {
            file += &format!("{} = {}\n", toml_string(symbol), toml_string(word));
            if file.len() > MAX_BYTES {
                return Err(Cause::TooLarge { limit: MAX_BYTES }.into());
            }
        }
        // Places in this file would mean nothing to the caller.
        let mut code = Self::load(file).map_err(|error| match error.cause().clone() {
            Cause::RepeatedKey { key } => Cause::RepeatedSymbol { symbol: key },
            cause => cause,
        })?;
        code.warnings.iter_mut().for_each(Warning::forget_place);
        let note = notation::note(written, &words);
        code.warnings
            .extend(note.map(|(_, note)| Warning::new(None, note)));
        code.has_default_symbols = has_default_symbols;
        Ok(code)
    }
}

/// A codeword from a program, whose white space is no padding.
fn given(word: &str) -> Written<'_> {
    let mut written = Written::new(word);
    written.is_literal |= word.contains(char::is_whitespace);
    written
}

fn default_symbols(count: usize) -> Vec<String> {
    match count {
        ..=52 => ('a'..='z')
            .chain('A'..='Z')
            .take(count)
            .map(String::from)
            .collect(),
        _ => (1..=count).map(|number| format!("w{number}")).collect(),
    }
}
