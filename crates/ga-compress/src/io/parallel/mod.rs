//! Copies a whole stream, coding its blocks on several threads.
//!
//! The output, and the error for bad input, are the same for any number of threads. Memory is
//! two blocks and one set of tables for each thread, however long the stream. The calling thread
//! is one of the `threads`, and the others start only as blocks arrive for them.
//!
//! ```
//! use std::thread::available_parallelism;
//! use ga_compress::{Level, parallel};
//!
//! let text = b"to and fro ".repeat(1000);
//! let threads = available_parallelism()?;
//! let (mut frame, mut plain) = (Vec::new(), Vec::new());
//! parallel::encode(&text[..], &mut frame, Level::Fast, threads)?;
//! parallel::decode(&frame[..], &mut plain, threads)?;
//! assert_eq!(plain, text);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod pipeline;

use std::io::{self, Read, Write};
use std::num::NonZeroUsize;

use super::one_shot::encode_parts;
use crate::block::short::MAX_LEN;
use crate::frame::{
    Assembler, BlockDecoder, BlockEncoder, BlockOptions, Chain, HEADER_LEN, Head, Hints,
    START_MARK, Unsealed, read_some,
};
use crate::{DecodeError, Dictionary, Options};

/// Why a stream could not be copied.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StreamError {
    /// The reader failed.
    #[error(transparent)]
    Read(io::Error),
    /// The writer failed.
    #[error(transparent)]
    Write(io::Error),
    /// The input is not whole, undamaged frames.
    #[error(transparent)]
    Decode(#[from] DecodeError),
}

/// How much a copy moved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Totals {
    /// The size of the data.
    pub plain_len: u64,
    /// The size of its frames.
    pub encoded_len: u64,
}

/// One block's two forms.
#[derive(Default)]
struct Buffers {
    plain: Vec<u8>,
    encoded: Vec<u8>,
}

/// Encodes all of `reader` as one frame, and flushes `writer`.
///
/// # Errors
///
/// If `reader` or `writer` fails. What was written then lacks the frame's end.
pub fn encode(
    reader: impl Read + Send,
    writer: impl Write + Send,
    options: impl Into<Options>,
    threads: NonZeroUsize,
) -> Result<Totals, StreamError> {
    encode_with(reader, writer, options, threads, None)
}

/// As [`encode`], with a dictionary if there is one.
///
/// # Errors
///
/// As for [`encode`].
pub fn encode_with(
    mut reader: impl Read + Send,
    mut writer: impl Write + Send,
    options: impl Into<Options>,
    threads: NonZeroUsize,
    dictionary: Option<&Dictionary>,
) -> Result<Totals, StreamError> {
    let (options, mut start) = (options.into(), Vec::new());
    let read = reader
        .by_ref()
        .take(MAX_LEN as u64 + 1)
        .read_to_end(&mut start);
    if read.map_err(StreamError::Read)? <= MAX_LEN {
        let frame = encode_parts(&[&start], options, dictionary);
        let written = writer.write_all(&frame).and_then(|()| writer.flush());
        return written.map_err(StreamError::Write).map(|()| Totals {
            plain_len: start.len() as u64,
            encoded_len: frame.len() as u64,
        });
    }
    let mut reader = start.chain(reader);
    let (mut plain_len, mut encoded_len) = (0, 0);
    let mut send = |bytes: &[u8]| {
        encoded_len += bytes.len() as u64;
        writer.write_all(bytes).map_err(StreamError::Write)
    };
    let (mut chain, mut ended) = (Chain::default(), false);
    let mut block_options = BlockOptions::new(options);
    send(&START_MARK)?;
    pipeline::run(
        threads,
        |buffers: &mut Buffers| {
            // A terminal reports its end only once.
            if ended {
                return Ok(None);
            }
            let block = sized(&mut buffers.plain, options.block_size());
            let len = read_fully(&mut reader, block).map_err(StreamError::Read)?;
            ended = len < block.len();
            plain_len += len as u64;
            Ok((len > 0).then(|| (block_options.advance(&block[..len]), len)))
        },
        |encoder: &mut BlockEncoder, (hints, len): (Hints, usize), buffers| {
            let out = sized(&mut buffers.encoded, HEADER_LEN + len);
            encoder.set_dictionary(dictionary);
            Ok(encoder.encode(hints, &buffers.plain[..len], out))
        },
        |block: Unsealed, buffers| {
            let len = chain.seal(block, &mut buffers.encoded);
            send(&buffers.encoded[..len])
        },
    )?;
    send(&chain.end_mark())?;
    writer.flush().map_err(StreamError::Write)?;
    Ok(Totals {
        plain_len,
        encoded_len,
    })
}

/// Decodes all of `reader`, which holds one or more joined frames, and flushes `writer`.
///
/// # Errors
///
/// If `reader` or `writer` fails, or the input is not whole, undamaged frames. The blocks before
/// the fault have then been written.
pub fn decode(
    reader: impl Read + Send,
    writer: impl Write + Send,
    threads: NonZeroUsize,
) -> Result<Totals, StreamError> {
    decode_with(reader, writer, threads, None)
}

/// As [`decode`], with a dictionary if there is one.
///
/// # Errors
///
/// As for [`decode`], and if a block names another dictionary.
pub fn decode_with(
    mut reader: impl Read + Send,
    mut writer: impl Write + Send,
    threads: NonZeroUsize,
    dictionary: Option<&Dictionary>,
) -> Result<Totals, StreamError> {
    let (mut plain_len, mut encoded_len) = (0, 0);
    let mut assembler = Assembler::default();
    pipeline::run(
        threads,
        |buffers: &mut Buffers| {
            assembler.next(&mut buffers.encoded, |buffer| {
                let len = read_some(&mut reader, buffer).map_err(StreamError::Read)?;
                encoded_len += len as u64;
                Ok(len)
            })
        },
        |decoder: &mut BlockDecoder, head: Head, buffers| {
            let out = sized(&mut buffers.plain, head.header.plain_len);
            decoder.set_dictionary(dictionary);
            decoder.decode(&head, &buffers.encoded, out)?;
            Ok(out.len())
        },
        |len: usize, buffers| {
            plain_len += len as u64;
            writer
                .write_all(&buffers.plain[..len])
                .map_err(StreamError::Write)
        },
    )?;
    assembler.finish()?;
    writer.flush().map_err(StreamError::Write)?;
    Ok(Totals {
        plain_len,
        encoded_len,
    })
}

/// The first `len` bytes of `buffer`, whose content is lost if it has to grow.
fn sized(buffer: &mut Vec<u8>, len: usize) -> &mut [u8] {
    if buffer.len() < len {
        // Fresh zeroed pages cost nothing until they are used, which spares small inputs.
        *buffer = vec![0; len];
    }
    &mut buffer[..len]
}

/// Fills `buffer`, or as much of it as there is input for.
fn read_fully(reader: &mut impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    let mut filled = 0;
    while filled < buffer.len() {
        match read_some(reader, &mut buffer[filled..])? {
            0 => break,
            len => filled += len,
        }
    }
    Ok(filled)
}
