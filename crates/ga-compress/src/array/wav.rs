//! The header of a WAV file of PCM or float samples.

use super::layout::Layout;
use super::number::NumberType;

const PCM: u16 = 1;
const FLOAT: u16 = 3;
/// The real tag is then at the start of a GUID, further on in the chunk.
const EXTENSIBLE: u16 = 0xfffe;
/// A writer that cannot seek puts 0, or a length of at least this many bytes, for "to the end".
const UNKNOWN_LEN: u32 = 0x7fff_0000;

/// The layout of a WAV file, if `wav` reaches as far as its samples.
pub(super) fn layout(wav: &[u8]) -> Option<Layout> {
    let (riff, mut rest) = wav.split_first_chunk::<12>()?;
    if !matches!(&riff[..4], b"RIFF" | b"RIFX" | b"RF64" | b"BW64") || &riff[8..] != b"WAVE" {
        return None;
    }
    let is_big_endian = riff.starts_with(b"RIFX");
    let mut layout = None;
    loop {
        let (name, chunk) = rest.split_first_chunk::<4>()?;
        let (len, chunk) = chunk.split_at_checked(4)?;
        let len = integer(len, is_big_endian);
        match name {
            b"fmt " => layout = format(chunk.get(..len as usize)?, is_big_endian),
            b"data" => {
                let layout = layout?.with_offset((wav.len() - chunk.len()) as u64);
                let is_known = (1..UNKNOWN_LEN).contains(&len);
                return Some(layout.with_len(if is_known { len.into() } else { u64::MAX }));
            }
            _ => {}
        }
        // A chunk of odd length is followed by a byte of padding.
        rest = chunk.get(len as usize..)?.get(len as usize % 2..)?;
    }
}

/// Reads up to four bytes as one number.
fn integer(bytes: &[u8], is_big_endian: bool) -> u32 {
    let push = |number: u32, &byte: &u8| number << 8 | u32::from(byte);
    match is_big_endian {
        true => bytes.iter().fold(0, push),
        false => bytes.iter().rev().fold(0, push),
    }
}

/// Reads a `fmt ` chunk.
fn format(chunk: &[u8], is_big_endian: bool) -> Option<Layout> {
    let field = |at: usize| Some(integer(chunk.get(at..at + 2)?, is_big_endian) as u16);
    let tag = match field(0)? {
        // Some writers swap the GUID's first two bytes, and others its first four.
        EXTENSIBLE if is_big_endian => field(24)? | field(26)?,
        EXTENSIBLE => field(24)?,
        tag => tag,
    };
    // The bytes in a frame give the size of a sample even where some of its bits are unused.
    let (channels, frame_len) = (usize::from(field(2)?), usize::from(field(12)?));
    let size = frame_len.checked_div(channels)?;
    let kind = match (tag, size) {
        _ if size * channels != frame_len => return None,
        (PCM, 1) => 'u',
        (PCM, _) => 'i',
        (FLOAT, _) => 'f',
        _ => return None,
    };
    let layout = Layout::new(NumberType::of(kind, size)?).with_shape(&[0, channels]);
    Some(layout.with_big_endian(is_big_endian))
}
