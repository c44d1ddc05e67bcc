//! Finds the arrays that one layout cannot describe: records, and the `.npy` files in an archive.

use std::ops::Range;
use std::sync::Arc;

use super::dtype::{Field, array_size, fields_of};
use super::npy::{Fields, Header, MAGIC};

/// The fewest bytes that a field must have, on average, to pay for codes of its own.
const LEAST_FIELD_LEN: u64 = 256;
/// A record of more fields is coded as bytes.
const MAX_FIELDS: u64 = 4096;
/// The longest header that is found where it lies across two blocks.
const SEAM_LEN: usize = 16 << 10;
/// Arrays that fill less than one part in so many of a block are left to its ordinary coding.
const LEAST_SHARE: usize = 64;

/// Whole records, by their offsets. An array of plain numbers has one field.
#[derive(Clone, Debug)]
pub(crate) struct Member<Offset = usize> {
    pub(crate) range: Range<Offset>,
    /// Not empty.
    pub(crate) fields: Arc<[Field]>,
}

impl<Offset> Member<Offset> {
    /// The bytes in a record.
    pub(crate) fn stride(&self) -> usize {
        self.fields.iter().map(|field| field.size).sum()
    }
}

impl Member<u64> {
    /// The array of `header`, if it has numbers or fields. It takes at most the bytes of `room`.
    fn of(header: &Fields, room: Range<u64>) -> Option<Self> {
        let mut shape = header.shape.clone();
        if header.is_fortran_order {
            shape.reverse();
        }
        let most = MAX_FIELDS.min((room.end - room.start) / LEAST_FIELD_LEN);
        let fields = fields_of(&header.dtype, &shape, most as usize)?;
        let stride = fields.iter().map(|field| field.size as u64).sum();
        let end = room.start.saturating_add(array_size(stride, &shape)?);
        let is_worthwhile = fields.len() > 1 || fields.first()?.layout.is_some();
        (is_worthwhile && stride <= u32::MAX.into()).then(|| Self {
            range: room.start..end.min(room.end),
            fields: fields.into(),
        })
    }
}

/// Follows a file from block to block. It knows nothing of an archive's own headers, and takes any
/// valid `.npy` header for the start of a member, which the next one ends at the latest.
#[derive(Debug, Default)]
pub(crate) struct Finder {
    is_searching: bool,
    /// Where the next block starts.
    offset: u64,
    /// The bytes before that.
    tail: Vec<u8>,
    /// The arrays that end after that.
    found: Vec<Member<u64>>,
}

impl Finder {
    /// For a file that starts with `start`. Only zip, tar and `.npy` files are searched.
    pub(crate) fn in_file(start: &[u8]) -> Self {
        let is_tar = start.get(257..262) == Some(b"ustar");
        Self {
            is_searching: is_tar || start.starts_with(b"PK\x03\x04") || start.starts_with(MAGIC),
            ..Self::default()
        }
    }

    /// For the data of one array, without its header.
    pub(crate) fn in_array(header: &Header) -> Self {
        let header = Fields::parse(&header.to_bytes()).ok();
        Self {
            found: Vec::from_iter(header.and_then(|it| Member::of(&it, 0..u64::MAX))),
            ..Self::default()
        }
    }

    /// The arrays in `block`, which is the file's next, in their order.
    pub(crate) fn advance(&mut self, block: &[u8]) -> Vec<Member> {
        let (start, end) = (self.offset, self.offset + block.len() as u64);
        if self.is_searching {
            let (mut seam, kept) = (std::mem::take(&mut self.tail), block.len().min(SEAM_LEN));
            let before = seam.len();
            seam.extend(&block[..kept]);
            self.search(&seam, start - before as u64, before);
            self.search(block, start, block.len());
            seam.truncate(before);
            seam.extend(&block[block.len() - kept..]);
            self.tail = seam.split_off(seam.len().saturating_sub(SEAM_LEN));
        }
        let within = |member: &Member<u64>| {
            let (
                Range {
                    start: from,
                    end: to,
                },
                stride,
            ) = (&member.range, member.stride() as u64);
            let first = from + start.saturating_sub(*from).next_multiple_of(stride);
            let len = end.min(*to).checked_sub(first)? / stride * stride;
            (len >= LEAST_FIELD_LEN * member.fields.len() as u64).then(|| Member {
                range: (first - start) as usize..(first - start + len) as usize,
                fields: member.fields.clone(),
            })
        };
        let members = Vec::from_iter(self.found.iter().filter_map(within));
        self.found.retain(|member| member.range.end > end);
        self.offset = end;
        let len: usize = members.iter().map(|member| member.range.len()).sum();
        if len < block.len() / LEAST_SHARE {
            return Vec::new();
        }
        members
    }

    /// Takes the headers that start in the first `len` of `bytes`, which lie at `offset`, unless
    /// they were whole in an earlier block.
    fn search(&mut self, bytes: &[u8], offset: u64, len: usize) {
        let mut next = find_magic(bytes, 0);
        while let Some(at) = next.filter(|&at| at < len) {
            next = find_magic(bytes, at + 1);
            // No byte is parsed twice, however long a header claims to be.
            let header = Fields::parse(&bytes[at..next.unwrap_or(bytes.len())]);
            let at = offset + at as u64;
            let Some(header) = header.ok().filter(|it| at + it.end as u64 > self.offset) else {
                continue;
            };
            if let Some(last) = self.found.last_mut() {
                last.range.end = last.range.end.min(at);
            }
            let end = next.map_or(u64::MAX, |next| offset + next as u64);
            (self.found).extend(Member::of(&header, at + header.end as u64..end));
        }
    }
}

fn find_magic(bytes: &[u8], from: usize) -> Option<usize> {
    const STEP: usize = 256;
    (from..bytes.len()).step_by(STEP).find_map(|start| {
        let piece = &bytes[start..bytes.len().min(start + STEP + 1)];
        // A loop without an exit is vectorized.
        let pairs = piece.iter().zip(&piece[1..]);
        let is_near = pairs.fold(false, |is, (&a, &b)| is | (a == MAGIC[0]) & (b == MAGIC[1]));
        let mut places = start..if is_near { start + piece.len() } else { start };
        places.find(|&at| bytes[at..].starts_with(MAGIC))
    })
}
