//! Trains a dictionary.
//!
//! A sample that is in the content matches whole, as no later message will. So the codes are
//! learned from samples that were held out, and the content is then picked again from all.

use super::Dictionary;
use super::content::Pool;
use crate::Level;
use crate::block::repeats::short::parser::{Parser, Search};
use crate::block::repeats::short::sample::Sample;
use crate::block::repeats::short::{LITERALS, MAX_LEN, SYMBOLS};
use crate::code::Cpu;
use crate::code::book::{Book, Fitter, MAX_STATES, Plan};

/// The samples are thinned to about this many bytes.
const MOST_READ: usize = 32 << 20;
/// A fold holds out one sample in so many, and at most so many bytes.
const FOLDS: usize = 6;
const MOST_HELD_OUT: usize = 1 << 20;
/// The lengths of the content's stretches that are tried.
const STRETCH_LENS: [usize; 3] = [100, 400, 1600];
/// The least size but 0, which has room for the books that it gets.
const LEAST_SIZE: usize = 1024;

/// Why a [`Dictionary`] could not be trained.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TrainError {
    /// There is too little to learn from.
    #[error("training needs at least {FOLDS} samples that are not empty, but there are {count}")]
    #[non_exhaustive]
    TooFewSamples {
        /// How many there are.
        count: usize,
    },
    /// No dictionary has that size.
    #[error(
        "a dictionary has from {LEAST_SIZE} to {} bytes, not {size}",
        Dictionary::MAX_SIZE
    )]
    #[non_exhaustive]
    Size {
        /// The size that was asked for.
        size: usize,
    },
}

impl Dictionary {
    /// Trains a dictionary of at most `size` bytes, or with a `size` of 0 one of codes alone.
    ///
    /// Each sample is one message, and a few thousand do well. The same samples give the same
    /// dictionary on every CPU. Only the first 256 KiB of each are read, and of over 32 MiB in all,
    /// an even choice.
    ///
    /// # Errors
    ///
    /// If fewer than six samples have any bytes, or `size` is not 0 or from 1 KiB to 4 MiB.
    pub fn train<S: AsRef<[u8]>>(samples: &[S], size: usize) -> Result<Self, TrainError> {
        if size != 0 && !(LEAST_SIZE..=Self::MAX_SIZE).contains(&size) {
            return Err(TrainError::Size { size });
        }
        let samples = samples
            .iter()
            .map(|it| &it.as_ref()[..it.as_ref().len().min(MAX_LEN)]);
        let samples = thinned(samples.filter(|it| !it.is_empty()), MOST_READ);
        match samples.len() {
            count @ ..FOLDS => Err(TrainError::TooFewSamples { count }),
            _ => Ok(train(&samples, size)),
        }
    }
}

/// A number below 2^32 for each index. They spread evenly, and fall in step with no period.
fn lot(index: usize) -> u64 {
    (index as u32).wrapping_mul(0x9e37_79b9).into()
}

/// An even choice of about `most` bytes, and never twice that.
fn thinned<'a>(samples: impl Iterator<Item = &'a [u8]> + Clone, most: usize) -> Vec<&'a [u8]> {
    let total: u64 = samples.clone().map(|it| it.len() as u64).sum();
    let (share, mut len) = (((most as u64) << 32) / total.max(1), 0);
    let chosen = samples
        .enumerate()
        .filter(|&(index, _)| lot(index) < share)
        .map(|(_, it)| it);
    chosen
        .take_while(|it| (len += it.len(), len < 2 * most).1)
        .collect()
}

/// The samples that a fold holds out, or the others.
fn fold<'a>(
    samples: &[&'a [u8]],
    number: usize,
    is_held_out: bool,
) -> impl Iterator<Item = &'a [u8]> + Clone {
    let is_chosen =
        move |index| ((lot(index) * FOLDS as u64) >> 32 == number as u64) == is_held_out;
    (0..samples.len())
        .filter(move |&index| is_chosen(index))
        .map(|index| samples[index])
}

/// What samples were parsed into.
#[derive(Default)]
struct Streams {
    streams: [Vec<u8>; 2],
    extra_len: usize,
    plain_len: usize,
}

struct Trainer {
    parser: Parser,
    fitter: Fitter,
    size: usize,
    books: [Book; 2],
    usual_bits: [u8; 2],
}

impl Trainer {
    fn parse(&mut self, samples: &[&[u8]], content: &[u8], into: &mut Streams) {
        let dictionary = Dictionary::assemble(&self.books, self.usual_bits, content, self.size);
        for sample in samples {
            let search = Search {
                level: Level::Default,
                dictionary: Some(&dictionary),
                is_filtered: false,
                literal_bits: Sample::of(sample, Some(&dictionary)).literal_bits,
            };
            let parse = self.parser.parse(Cpu::default(), sample, search);
            into.streams[0].extend(parse.literals);
            into.streams[1].extend(parse.symbols);
            into.extra_len += parse.extra_len;
            into.plain_len += sample.len();
        }
    }

    /// Learns the books, and gives about the bits that all would take.
    fn fit(&mut self, parsed: &Streams) -> usize {
        let mut total = parsed.extra_len;
        for (at, plan) in [LITERALS, SYMBOLS].into_iter().enumerate() {
            let bytes = &parsed.streams[at];
            let plan = Plan {
                more_states: if self.size == 0 {
                    MAX_STATES
                } else {
                    self.size / (2 * LEAST_SIZE)
                },

                is_open: true,
                ..plan
            };
            let bits = self.fitter.count(bytes, plan);
            self.fitter.build(true, &mut self.books[at]);
            self.usual_bits[at] = ((16 * bits + 1280) / (bytes.len() + 16)).min(128) as u8;
            total += bits;
        }
        total
    }
}

fn train(samples: &[&[u8]], size: usize) -> Dictionary {
    let mut trainer = Trainer {
        parser: Parser::default(),
        fitter: Fitter::default(),
        size,
        books: Default::default(),
        usual_bits: [0; 2],
    };
    trainer.fit(&Streams::default());
    let (mut best, mut parsed) = ((usize::MAX, 0), Streams::default());
    if size == 0 {
        trainer.parse(
            &thinned(samples.iter().copied(), MOST_HELD_OUT),
            &[],
            &mut parsed,
        );
    }
    for number in (0..FOLDS).take_while(|_| size > 0) {
        let pool = Pool::new(fold(samples, number, false));
        let held_out = thinned(fold(samples, number, true), MOST_HELD_OUT);
        let mut content = Vec::new();
        for len in STRETCH_LENS.into_iter().filter(|_| number == 0) {
            let (candidate, mut trial) = (pool.cover(size, len), Streams::default());
            trainer.parse(&held_out, &candidate, &mut trial);
            let bits = trainer.fit(&trial);
            if bits < best.0 {
                (best, content) = ((bits, len), candidate);
            }
        }
        if number > 0 {
            content = pool.cover(size, best.1);
        }
        trainer.parse(&held_out, &content, &mut parsed);
        if parsed.plain_len >= MOST_HELD_OUT / 2 {
            break;
        }
    }
    trainer.fit(&parsed);
    let content = (size > 0).then(|| Pool::new(samples.iter().copied()).cover(size, best.1));
    Dictionary::assemble(
        &trainer.books,
        trainer.usual_bits,
        &content.unwrap_or_default(),
        size,
    )
}
