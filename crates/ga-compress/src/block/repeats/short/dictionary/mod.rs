//! Dictionaries, and their stored form.

mod content;
mod train;

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::index::Index;
use crate::code::Damage;
use crate::code::book::Book;
use crate::code::low_bits::{LowBitReader, LowBitWriter};

use crate::stream::short::Held;
pub use train::TrainError;

pub(crate) type Encoder = super::encoder::Encoder<true>;
pub(crate) type Decoder = super::decoder::Decoder<true>;

const MAGIC: [u8; 4] = *b"\x89GAD";
const VERSION: u8 = 1;
/// The magic, the version, and the usual bits of each stream.
const HEADER_LEN: usize = 7;
const CHECKSUM_LEN: usize = 4;

/// What is learned beforehand from samples of short messages: content to match, and codes.
///
/// A frame that was made with a dictionary names it, and needs it to be decoded. Clones share one
/// copy, also between threads.
///
/// ```
/// use ga_compress::{Dictionary, Level};
///
/// let message = |n: u32| format!(r#"{{"sensor":"boiler {}","status":"running","count":{n}}}"#, n % 7);
/// let samples: Vec<String> = (0..1000).map(message).collect();
/// let stored = Dictionary::train(&samples, Dictionary::DEFAULT_SIZE)?.as_bytes().to_vec();
///
/// let dictionary = Dictionary::from_bytes(&stored)?;
/// let plain = message(31_337).into_bytes();
/// let frame = dictionary.encode(&plain, Level::Default);
/// assert!(2 * frame.len() < plain.len());
/// assert_eq!(dictionary.decode(&frame, 1000)?, plain);
/// assert!(ga_compress::decode(&frame, 1000).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// [`Coder`](crate::Coder), [`Writer`](crate::Writer), [`Reader`](crate::Reader) and their like
/// take one through `with_dictionary`. Only [`Codec::Auto`](crate::Codec::Auto) uses it, in blocks of
/// up to 256 KiB, and only where it pays. Any other frame needs no dictionary, and decodes with one too.
#[derive(Clone)]
pub struct Dictionary(pub(super) Arc<Parts>);

pub(super) struct Parts {
    stored: Vec<u8>,
    content_start: usize,
    /// For the literals, and for the sequences' symbols.
    pub(super) books: [Held; 2],
    /// The bits that each book took for 16 bytes of the samples. They only steer the encoder.
    pub(super) usual_bits: [u8; 2],
    index: OnceLock<Index>,
}

/// Why bytes are not a [`Dictionary`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DictionaryError {
    /// They do not start as a dictionary does.
    #[error("not a gacodes dictionary")]
    NotADictionary,
    /// The dictionary is in another version of the format.
    #[error(
        "the dictionary has format version {version}, but this release reads only {VERSION}; a newer release may be needed"
    )]
    #[non_exhaustive]
    UnsupportedVersion {
        /// Its version.
        version: u8,
    },
    /// The dictionary breaks a rule of the format, or fails its checksum.
    #[error("the dictionary is damaged at byte {offset}: {what}")]
    #[non_exhaustive]
    Damaged {
        /// Where the fault was seen.
        offset: usize,
        /// The rule that is broken, in words for people.
        what: &'static str,
    },
}

impl Dictionary {
    /// The size that suits most samples: 160,000 bytes.
    pub const DEFAULT_SIZE: usize = 160_000;
    /// The most bytes that a stored dictionary may have: 4 MiB.
    pub const MAX_SIZE: usize = 4 << 20;

    /// Loads what [`as_bytes`](Self::as_bytes) gave.
    ///
    /// # Errors
    ///
    /// If `stored` is anything but a whole, undamaged dictionary.
    pub fn from_bytes(stored: &[u8]) -> Result<Self, DictionaryError> {
        match stored.strip_prefix(&MAGIC) {
            None => return Err(DictionaryError::NotADictionary),
            Some([] | [VERSION, ..]) => {}
            Some(&[version, ..]) => return Err(DictionaryError::UnsupportedVersion { version }),
        }
        let (books, content_start) = read_books(stored)
            .map_err(|Damage { offset, what }| DictionaryError::Damaged { offset, what })?;
        Ok(Self(Arc::new(Parts {
            stored: stored.to_vec(),
            content_start,
            books,
            usual_bits: [stored[5], stored[6]],
            index: OnceLock::new(),
        })))
    }

    /// The stored form, which every later release will load.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0.stored
    }

    /// The number by which frames name the dictionary. It is the checksum of the stored form.
    pub fn id(&self) -> u32 {
        id_in(&self.0.stored[self.0.stored.len() - CHECKSUM_LEN..])
    }

    /// Puts `new` in `place` and says so, unless a clone of it is there. Threads would contend for
    /// the count of clones, if each message made one.
    #[inline]
    pub(crate) fn hold(place: &mut Option<Self>, new: Option<&Self>) -> bool {
        let address = |it: &Self| Arc::as_ptr(&it.0);
        let is_other = place.as_ref().map(address) != new.map(address);
        if is_other {
            *place = new.cloned();
        }
        is_other
    }

    /// Takes as much of the end of `content` as fits in `size` bytes.
    fn assemble(books: &[Book; 2], usual_bits: [u8; 2], content: &[u8], size: usize) -> Self {
        let mut stored = [&MAGIC[..], &[VERSION], &usual_bits].concat();
        let room = &mut vec![0; 2 * Book::MAX_STORED_LEN];
        let mut bits = LowBitWriter::new(room);
        books.iter().for_each(|book| book.write(&mut bits));
        stored.extend(bits.finish());
        let room = size.saturating_sub(stored.len() + CHECKSUM_LEN);
        stored.extend(&content[content.len().saturating_sub(room)..]);
        stored.extend(crc32fast::hash(&stored).to_le_bytes());
        Self::from_bytes(&stored).expect("it was just written")
    }

    pub(super) fn content(&self) -> &[u8] {
        &self.0.stored[self.0.content_start..self.0.stored.len() - CHECKSUM_LEN]
    }

    pub(super) fn index(&self) -> &Index {
        self.0.index.get_or_init(|| Index::new(self.content()))
    }
}

/// Two are equal if their stored forms are.
impl PartialEq for Dictionary {
    fn eq(&self, other: &Self) -> bool {
        self.as_bytes() == other.as_bytes()
    }
}

impl Eq for Dictionary {}

impl fmt::Debug for Dictionary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "Dictionary({:08x}, {} bytes)",
            self.id(),
            self.as_bytes().len()
        )
    }
}

/// The identifier at the start of a dictionary block's payload.
pub(crate) fn id_in(payload: &[u8]) -> u32 {
    u32::from_le_bytes(
        *payload
            .first_chunk()
            .expect("a payload has at least five bytes"),
    )
}

/// Checks a stored dictionary, and gives its books and where its content starts.
pub(super) fn read_books(stored: &[u8]) -> Result<([Held; 2], usize), Damage> {
    let (bytes, checksum) = stored.split_at(stored.len() - CHECKSUM_LEN);
    let mut bits = LowBitReader {
        bytes,
        position: 8 * HEADER_LEN,
    };
    let at_end = |what| Damage {
        offset: bytes.len(),
        what,
    };
    if stored.len() > Dictionary::MAX_SIZE {
        return Err(at_end("more than 4 MiB"));
    } else if crc32fast::hash(bytes) != id_in(checksum) && !cfg!(fuzzing) {
        return Err(at_end("a checksum that does not match"));
    }
    let mut books = [Book::default(), Book::default()];
    for book in &mut books {
        book.read(&mut bits)?;
        if !book.is_open() {
            return Err(bits.damage("a state that cannot code every byte"));
        }
    }
    let start = bits.position.div_ceil(8);
    if start > bytes.len() || !bits.ends_at(start) {
        return Err(bits.damage("books that do not end in zeros"));
    }
    Ok((books.map(Held::new), start))
}
