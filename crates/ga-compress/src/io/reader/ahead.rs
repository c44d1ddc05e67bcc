//! Decodes the next blocks, one for each thread.

use std::io::Read;
use std::mem;

use super::Reader;
use crate::DecodeError;
use crate::frame::Head;
use crate::io::threads::run_each;

/// A shorter block is not worth a thread, and may be all that a live stream has to give.
const LEAST_BLOCK_LEN: usize = 1 << 20;

impl<R: Read> Reader<R> {
    /// Decodes the block of `head`, and up to `threads - 1` after it. A fault in those waits until
    /// the data before it has been read.
    pub(super) fn decode(&mut self, head: Head, threads: usize) -> Result<(), DecodeError> {
        let (mut heads, mut payloads) = (vec![head], Vec::new());
        while heads.len() < threads && heads[heads.len() - 1].header.plain_len >= LEAST_BLOCK_LEN {
            payloads.push(mem::take(&mut self.payload));
            match self.next_block() {
                Ok(Some(head)) => heads.push(head),
                stopped => {
                    *self.deferred = stopped.err();
                    break;
                }
            }
        }
        let lens = heads.iter().map(|head| head.header.plain_len);
        self.plain.resize(lens.clone().sum(), 0);
        let mut rest = &mut self.plain[..];
        let outs = lens.map_while(|len| rest.split_off_mut(..len));
        let jobs = heads
            .iter()
            .zip(payloads.iter().chain([&self.payload]))
            .zip(outs);
        let (own, spare) = (&mut self.scratch, &mut self.spare);
        let mut lens = run_each(
            own,
            spare,
            jobs.collect(),
            |scratch, ((head, payload), out)| {
                scratch.decode(head, payload, out).map(|()| out.len())
            },
        );
        self.verdict = lens.try_for_each(|len| len.map(|len| self.unread.end += len));
        self.end += self.unread.end as u64;
        match self.unread.is_empty() {
            true => self.verdict.clone(),
            false => Ok(()),
        }
    }
}
