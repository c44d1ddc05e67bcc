//! Short streams, each under one [`Book`]: one that both sides hold, or one that is stored with it.
//!
//! `docs/format-short.md` defines them.

use std::sync::OnceLock;

use ga_core::Machine;

use super::inspect::storing_machine;
use crate::code::book::{Book, Entries, Fitter, Plan, Words};
use crate::code::low_bits::{LowBitReader, LowBitWriter};
use crate::code::{Cpu, Damage};

/// The field that says how a stream is coded, and its values.
const CHOICE_BITS: u32 = 4;
const STORED: usize = 0;
const OWN: usize = 1;
const FIRST_STOCK: usize = 2;

/// Stock books are judged on pieces of a stream. But for its first byte, each is whole sequences.
const PIECE_LEN: usize = 25;
/// A shorter stream does not earn a book of its own, and a longer one than the next always does.
const LEAST_OWN: usize = 24;
const MOST_STOCK: usize = 16 << 10;
/// The learner takes some tens of microseconds however few the bytes, and the decoder one for each
/// state.
const LEAST_LEARNED: usize = 2500;
const BYTES_PER_STATE: usize = 2000;

/// A book that both sides hold. Its tables are made when they are first needed.
pub(crate) struct Held {
    pub(crate) book: Book,
    words: OnceLock<Words>,
    entries: OnceLock<Entries>,
}

impl Held {
    pub(crate) fn new(book: Book) -> Self {
        Self {
            book,
            words: OnceLock::new(),
            entries: OnceLock::new(),
        }
    }

    pub(crate) fn words(&self) -> &Words {
        self.words.get_or_init(|| {
            let mut words = Words::default();
            words.set(&self.book);
            words
        })
    }

    fn entries(&self) -> &Entries {
        self.entries.get_or_init(|| {
            let mut entries = Entries::default();
            entries.set(&self.book);
            entries
        })
    }
}

/// The books that a stream may name. Each can code any bytes.
#[derive(Clone, Copy)]
pub(crate) struct Shelf<'a> {
    /// A dictionary's book, and the bits that it took for 16 bytes of its samples.
    pub(crate) trained: Option<(&'a Held, usize)>,
    pub(crate) stock: fn() -> &'static [Held],
}

/// Scratch space for writing.
#[derive(Default)]
pub(crate) struct Writer {
    fitter: Fitter,
    book: Book,
    words: Words,
}

impl Writer {
    /// The room that a stream of `len` bytes may need while it is written.
    pub(crate) fn room(len: usize) -> usize {
        Book::MAX_STORED_LEN + len * 9 / 4 + 64
    }

    /// Writes `bytes`, but not their count. `plan` is for a book of their own. Gives whether
    /// they needed none but the trained one.
    pub(crate) fn write(
        &mut self,
        cpu: Cpu,
        bytes: &[u8],
        shelf: Shelf,
        plan: Plan,
        out: &mut LowBitWriter,
    ) -> bool {
        bytes.is_empty()
            || cpu.run(
                #[inline(always)]
                || {
                    // A writer of its own stays in registers.
                    let mut own = std::mem::take(out);
                    let is_trained = self.choose_and_write(bytes, shelf, plan, &mut own);
                    *out = own;
                    is_trained
                },
            )
    }

    #[inline(always)]
    fn choose_and_write(
        &mut self,
        bytes: &[u8],
        shelf: Shelf,
        plan: Plan,
        out: &mut LowBitWriter,
    ) -> bool {
        let (start, mut to_beat) = (out.position(), usize::MAX);
        if let Some((held, usual)) = shelf.trained {
            out.put(1, 1);
            held.words().encode(bytes, out);
            to_beat = out.position() - start;
            // Another book could win only on unusual bytes, or on many.
            if to_beat <= usual * bytes.len() / 13 + 48 && bytes.len() < LEAST_LEARNED {
                return true;
            }
        }
        // Stored bytes decode faster, which is worth a sixty-fourth.
        let (mut choice, mut bits) = (STORED, 8 * bytes.len() - bytes.len() / 8);
        let stock = if bytes.len() <= MOST_STOCK {
            (shelf.stock)()
        } else {
            &[]
        };
        let mut likeliest = None;
        for (index, held) in stock.iter().enumerate() {
            let rival = (sampled_cost(held.words(), bytes, 4), index);
            likeliest = Some(rival.min(likeliest.unwrap_or(rival)));
        }
        if let Some((_, index)) = likeliest {
            let cost = sampled_cost(stock[index].words(), bytes, 48);
            (bits, choice) = (bits, choice).min((cost, FIRST_STOCK + index));
        }
        if bytes.len() >= LEAST_OWN {
            let mut own = self.fitter.count(
                bytes,
                Plan {
                    more_states: 0,
                    ..plan
                },
            );
            if plan.more_states > 0 && may_pay_to_learn(bytes.len(), own, bits) {
                let more_states = plan.more_states.min(2 + bytes.len() / BYTES_PER_STATE);
                own = self.fitter.count(
                    bytes,
                    Plan {
                        more_states,
                        ..plan
                    },
                );
            }
            (bits, choice) = (bits, choice).min((own, OWN));
        }
        if bits + CHOICE_BITS as usize >= to_beat {
            return true;
        }
        out.rewind(start);
        out.put(0, shelf.trained.is_some().into());
        out.put(choice as u64, CHOICE_BITS);
        let words = match choice {
            STORED => {
                out.put_bits(bytes, 8 * bytes.len());
                return false;
            }
            OWN => {
                self.fitter.build(false, &mut self.book);
                self.book.write(out);
                self.words.set(&self.book);
                &self.words
            }
            _ => stock[choice - FIRST_STOCK].words(),
        };
        words.encode(bytes, out);
        false
    }
}

/// Whether contexts may earn their time in `len` bytes, which take `own` bits without any and `bits`
/// in the best way so far. The more even the bytes, the more of them each context needs.
fn may_pay_to_learn(len: usize, own: usize, bits: usize) -> bool {
    let is_stock_good = bits < own - own / 16;
    let is_noise = own > 8 * len - len / 4;
    len >= LEAST_LEARNED.max(64 << ((own + len / 2) / len).min(8)) && !is_stock_good && !is_noise
}

#[inline(always)]
fn sampled_cost(words: &Words, bytes: &[u8], pieces: usize) -> usize {
    let Some(spare) = bytes.len().checked_sub(pieces * PIECE_LEN) else {
        // The first byte has no context.
        return words.cost(bytes) + 6;
    };
    let mut bits = 0;
    for index in 0..pieces {
        let start = index * PIECE_LEN + (2 * index + 1) * spare / (2 * pieces);
        bits += words.cost(&bytes[start..][..PIECE_LEN]);
    }
    bits * bytes.len() / (pieces * (PIECE_LEN - 1))
}

/// Scratch space for reading.
#[derive(Default)]
pub(crate) struct Reader {
    book: Book,
    entries: Entries,
}

/// The book that a stream was under, or none if it was stored.
pub(crate) struct Code<'a>(Option<&'a Book>);

impl Code<'_> {
    pub(crate) fn machine(&self, coded: &[u8]) -> Machine<Vec<u8>> {
        self.0
            .map_or_else(storing_machine, |book| book.machine(coded))
    }
}

impl Reader {
    /// Fills `out` from the stream that comes next.
    pub(crate) fn read<'a>(
        &'a mut self,
        cpu: Cpu,
        bits: &mut LowBitReader,
        shelf: Shelf<'a>,
        out: &mut [u8],
    ) -> Result<Code<'a>, Damage> {
        if out.is_empty() {
            return Ok(Code(None));
        }
        let held = match shelf.trained {
            Some((held, _)) if bits.take(1) == 1 => Some(held),
            _ => match bits.take(CHOICE_BITS) {
                STORED => {
                    bits.take_bytes(out);
                    return Ok(Code(None));
                }
                OWN => None,
                choice => {
                    let held = (shelf.stock)().get(choice - FIRST_STOCK);
                    Some(held.ok_or(bits.damage("a stock book that is not known"))?)
                }
            },
        };
        cpu.run(
            #[inline(always)]
            move || {
                let (book, entries) = match held {
                    Some(held) => (&held.book, held.entries()),
                    None => {
                        // A copy stays in registers.
                        let mut copy = *bits;
                        self.book.read(&mut copy)?;
                        *bits = copy;
                        self.entries.set(&self.book);
                        (&self.book, &self.entries)
                    }
                };
                entries.decode(cpu, bits, out).map(|()| Code(Some(book)))
            },
        )
    }
}
