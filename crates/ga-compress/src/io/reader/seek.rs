//! Seeks in the plain data, from one block's header to the next.

use std::io::{self, Read, Seek, SeekFrom};

use super::Reader;
use crate::frame::{Assembler, Head, read_some};

/// A read of more bytes than this is a payload, and is worth a seek. It is also the least input
/// between two places in the index, which keeps that far smaller than the input.
const STEP: usize = 4 << 10;

/// What seeking has learned of the input.
pub(super) struct Index {
    /// Where the input starts in the inner reader.
    base: u64,
    /// Plain offsets between blocks, rising from 0, and the state of the input at each.
    places: Vec<(u64, Assembler)>,
}

/// Positions count plain bytes, and one past the end becomes the end. Only the block that holds
/// the new position is decoded. The others cost a header each, and are not verified, so damage to
/// their lengths can shift the position unseen. A seek that fails tries to keep the old position.
///
/// ```
/// use std::io::{Cursor, Seek, SeekFrom};
/// use ga_compress::{Level, Reader, encode};
///
/// let frames = [encode(b"passed, ", Level::Fast), encode(b"then read", Level::Fast)].concat();
/// let mut reader = Reader::new(Cursor::new(frames));
/// assert_eq!(reader.seek(SeekFrom::End(-4))?, 13);
/// assert_eq!(std::io::read_to_string(reader)?, "read");
/// # Ok::<(), std::io::Error>(())
/// ```
impl<R: Read + Seek> Seek for Reader<R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let old = self.position();
        let moved = |from: u64, by| {
            let before_start =
                io::Error::new(io::ErrorKind::InvalidInput, "a seek before the start");
            let is_valid = by >= 0 || from >= i64::unsigned_abs(by);
            (is_valid.then(|| from.saturating_add_signed(by))).ok_or(before_start)
        };
        let target = match to {
            SeekFrom::Start(target) => Ok(target),
            SeekFrom::Current(by) => moved(old, by),
            SeekFrom::End(by) => self.go(u64::MAX).and_then(|end| moved(end, by)),
        };
        let reached = target.and_then(|target| self.go(target));
        reached.inspect_err(|_| _ = self.go(old))
    }

    fn stream_position(&mut self) -> io::Result<u64> {
        Ok(self.position())
    }
}

impl<R: Read + Seek> Reader<R> {
    fn go(&mut self, target: u64) -> io::Result<u64> {
        let start = self.end - self.unread.end as u64;
        if (start..=self.end).contains(&target) && self.verdict.is_ok() {
            self.unread.start = (target - start) as usize;
            return Ok(target);
        }
        let mut index = match self.index.take() {
            Some(index) => index,
            None => Index {
                base: (self.inner.stream_position()?).saturating_sub(self.assembler.len()),
                places: vec![(0, self.assembler.rewound())],
            },
        };
        let walked = self.walk(&mut index, target);
        self.index = Some(index);
        walked?;
        // The block is read now, so that its damage is the seek's error.
        self.skip(target - self.end)?;
        Ok(self.position())
    }

    /// Stops before the block that holds `target`, or at the end.
    fn walk(&mut self, index: &mut Index, target: u64) -> io::Result<()> {
        let Index { base, places } = index;
        let mut place = places[places.partition_point(|it| it.0 <= target) - 1].clone();
        self.inner.seek(SeekFrom::Start(*base + place.1.len()))?;
        (self.end, self.assembler) = place.clone();
        (self.unread, self.verdict, *self.deferred) = (0..0, Ok(()), None);
        while self.end < target {
            let passed = self.pass_block(*base);
            let end = match passed {
                Ok(Some(head)) => self.end + head.header.plain_len as u64,
                Ok(None) => return Ok(()),
                Err(_) => u64::MAX,
            };
            if passed.is_err() || end > target {
                self.assembler = place.1;
                let back = self
                    .inner
                    .seek(SeekFrom::Start(*base + self.assembler.len()));
                return passed.and(back).map(drop);
            }
            (self.end, place) = (end, (end, self.assembler.clone()));
            if place.1.len() >= places[places.len() - 1].1.len() + STEP as u64 {
                places.push(place.clone());
            }
        }
        Ok(())
    }

    /// Reads a block's header, and of a long payload only the last byte, which shows it to be whole.
    fn pass_block(&mut self, base: u64) -> io::Result<Option<Head>> {
        let (inner, mut at) = (&mut self.inner, base + self.assembler.len());
        let head = self.assembler.next(&mut self.payload, |buffer| {
            if buffer.len() > STEP {
                inner.seek(SeekFrom::Start(at + buffer.len() as u64 - 1))?;
                if read_some(inner, &mut [0])? == 1 {
                    return Ok(buffer.len());
                }
                inner.seek(SeekFrom::Start(at))?;
            }
            read_some(inner, buffer).inspect(|&len| at += len as u64)
        })?;
        if head.is_none() {
            self.assembler.finish()?;
        }
        Ok(head)
    }
}
