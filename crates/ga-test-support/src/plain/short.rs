//! `docs/format-short.md`, in its order.

use std::sync::LazyLock;

use super::code::{Code, KRAFT_ONE, MAX_LENGTH, kraft_sum};
use super::repeats::{ExtraBits, expand};
use super::{Checksums, Error, Result, require};

/// "Bit fields".
impl ExtraBits<'_> {
    fn zeros(&mut self) -> Result<usize> {
        let mut count = 0;
        while self.extra(1)? == 0 {
            count += 1;
        }
        require(count < 24, "a number is small enough for its place").map(|()| count)
    }

    fn golomb(&mut self, k: usize) -> Result<usize> {
        let w = self.zeros()? + k;
        Ok((1 << w) + self.extra(w)? - (1 << k))
    }

    fn state(&mut self, states: usize) -> Result<usize> {
        let state = self.extra(states.next_power_of_two().ilog2() as usize)?;
        require(state < states, "a state is one of the book's").map(|()| state)
    }
}

/// "Payload", of type 11 if there is a dictionary.
pub fn decode(payload: &[u8], n: usize, dictionary: Option<&Dictionary>) -> Result<Vec<u8>> {
    let mut bits = ExtraBits {
        bytes: payload,
        position: 0,
    };
    let is_filtered = dictionary.is_none() && bits.extra(1)? == 1;
    if let Some(dictionary) = dictionary {
        require(
            bits.extra(32)? == dictionary.id as usize,
            "the dictionary is the one named",
        )?;
    }
    let (l, m) = (bits.golomb(3)?, bits.golomb(3)?);
    require(l + 3 * m <= n, "the counts fit the block")?;
    let mut stream = |kind: usize, count: usize| match dictionary {
        _ if count == 0 => Ok(Vec::new()),
        Some(dictionary) if bits.extra(1)? == 1 => dictionary.books[kind].body(&mut bits, count),
        _ => match bits.extra(4)? {
            0 => (0..count).map(|_| Ok(bits.extra(8)? as u8)).collect(),
            1 => Book::read(&mut bits)?.body(&mut bits, count),
            choice @ 2..=11 => STOCK[choice - 2].books[kind].body(&mut bits, count),
            _ => Err(Error::Broken("the choice is not reserved")),
        },
    };
    let (literals, symbols) = (stream(0, l)?, stream(1, 3 * m)?);
    let content = dictionary.map_or(&[][..], |it| &it.content);
    expand(content, (literals, symbols, bits), n, is_filtered)
}

/// "Books".
struct Book {
    next: Vec<usize>,
    codes: Vec<Code>,
}

impl Book {
    fn read(bits: &mut ExtraBits) -> Result<Self> {
        let states = bits.extra(4)? + 1;
        let mut next = vec![0; if states == 1 { 256 } else { 0 }];
        while next.len() < 256 {
            let (state, end) = (bits.state(states)?, next.len() + bits.golomb(0)? + 1);
            require(end <= 256, "the runs of states end with the bytes")?;
            next.resize(end, state);
        }
        let mut code = || {
            let (mut lengths, mut least, mut previous) = ([0; 257], 0, 7usize);
            for _ in 0..bits.golomb(2)? + 1 {
                let first = least + bits.golomb(0)?;
                let last = first + bits.golomb(0)?;
                require(last <= 255, "a run is of bytes")?;
                for length in &mut lengths[first..=last] {
                    previous = match (bits.zeros()?, bits.extra(1)?) {
                        (z, 0) => previous + z,
                        (z, _) => previous.saturating_sub(z + 1),
                    };
                    require((1..=10).contains(&previous), "a length is from 1 to 10")?;
                    *length = previous;
                }
                least = last + 2;
            }
            match KRAFT_ONE.checked_sub(kraft_sum(&lengths)) {
                Some(0) => {}
                Some(left) if left.is_power_of_two() => {
                    lengths[256] = MAX_LENGTH - left.ilog2() as usize
                }
                _ => return Err(Error::Broken("an escape completes the code")),
            }
            Ok(Code::new(&lengths))
        };
        let codes = (0..states).map(|_| code()).collect::<Result<_>>()?;
        Ok(Self { next, codes })
    }

    /// "Bodies".
    fn body(&self, bits: &mut ExtraBits, count: usize) -> Result<Vec<u8>> {
        let (q, mut notes) = (count / 4, Vec::new());
        while count >= 256 && notes.len() < 3 {
            notes.push((
                bits.state(self.codes.len())?,
                bits.extra((18 * q).ilog2() as usize + 1)?,
            ));
        }
        let (mut bytes, mut state, mut start) = (Vec::new(), 0, bits.position);
        while bytes.len() < count {
            let byte = match self.codes[state].read_from(|| bits.extra(1))? {
                256 => bits.extra(8)?,
                byte => byte,
            };
            bytes.push(byte as u8);
            state = self.next[byte];
            if !notes.is_empty() && bytes.len() % q == 0 {
                require(
                    notes.remove(0) == (state, bits.position - start),
                    "the notes are true",
                )?;
                start = bits.position;
            }
        }
        Ok(bytes)
    }
}

/// "Dictionaries".
pub struct Dictionary {
    pub id: u32,
    books: [Book; 2],
    content: Vec<u8>,
}

impl Dictionary {
    pub fn read(file: &[u8], checksums: Checksums) -> Result<Self> {
        require(
            file.starts_with(b"\x89GAD\x01"),
            "the magic and the version come first",
        )?;
        require(file.len() <= 4 << 20, "a dictionary has at most 4 MiB")?;
        let (bytes, &id) = file.split_last_chunk().expect("it has five bytes");
        let id = u32::from_le_bytes(id);
        require(
            id == crc32fast::hash(bytes) || checksums == Checksums::Ignore,
            "the checksum is right",
        )?;
        let bits = &mut ExtraBits {
            bytes,
            position: 56,
        };
        let books = [Book::read(bits)?, Book::read(bits)?];
        let is_open = |code: &Code| {
            code.codewords.len() == 256 || code.codewords.iter().any(|it| it.value == 256)
        };
        require(
            books.iter().flat_map(|book| &book.codes).all(is_open),
            "each state codes any byte",
        )?;
        let content = bytes[bits.padding()?..].to_vec();
        Ok(Self { id, books, content })
    }
}

/// "Stock books", from choice 2 on.
pub static STOCK: LazyLock<[Dictionary; 10]> = LazyLock::new(|| {
    macro_rules! files {
        ($($name:literal)*) => {
            [$(&include_bytes!(concat!("../../../ga-compress/src/block/repeats/short/stock/", $name, ".dict"))[..]),*]
        };
    }
    let files = files!("prose-1000" "prose-8000" "source-2000" "source-16000" "markup-2000"
        "json-4000" "numbers-2000" "languages-2000" "program-1000" "program-8000");
    files.map(|file| Dictionary::read(file, Checksums::Verify).unwrap())
});
