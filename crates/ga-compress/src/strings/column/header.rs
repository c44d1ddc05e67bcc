//! A column's header and directory, which say where everything else is.

use std::ops::Range;

use super::error::{ColumnError, require, verify};
use super::group::{GROUP_ROWS, Group};
use crate::strings::Model;

const MAGIC: [u8; 4] = *b"\x89GAS";
pub(super) const HEADER_LEN: usize = 34;
/// A group's entry in the directory: its offset and its checksum.
pub(super) const ENTRY_LEN: usize = 12;

#[derive(Clone, Copy, Debug)]
pub(super) struct Header {
    /// The rows are lines, and the last had no newline.
    pub(super) is_unterminated: bool,
    /// Rows may be null, which makes the version 2.
    pub(super) has_nulls: bool,
    pub(super) model_len: u32,
    pub(super) model_checksum: u32,
    pub(super) rows: u64,
    pub(super) size: u64,
}

/// Where a group is, and what its checksum should be.
pub(super) struct Entry {
    number: u64,
    pub(super) bytes: Range<u64>,
    checksum: u32,
}

impl Header {
    pub(super) fn to_bytes(self) -> [u8; HEADER_LEN] {
        let mut bytes = [0; HEADER_LEN];
        bytes[..4].copy_from_slice(&MAGIC);
        bytes[4..6].copy_from_slice(&[1 + u8::from(self.has_nulls), self.is_unterminated.into()]);
        bytes[6..10].copy_from_slice(&self.model_len.to_le_bytes());
        bytes[10..14].copy_from_slice(&self.model_checksum.to_le_bytes());
        bytes[14..22].copy_from_slice(&self.rows.to_le_bytes());
        bytes[22..30].copy_from_slice(&self.size.to_le_bytes());
        let checksum = crc32fast::hash(&bytes[..30]);
        bytes[30..].copy_from_slice(&checksum.to_le_bytes());
        bytes
    }

    /// Reads the header from the start of a column of `len` bytes. Every part that it names lies
    /// within those.
    pub(super) fn read(bytes: &[u8], len: u64) -> Result<Self, ColumnError> {
        match bytes.strip_prefix(&MAGIC) {
            None | Some([0, ..]) => return Err(ColumnError::NotAColumn),
            Some([] | [1 | 2, ..]) => {}
            Some(&[version, ..]) => return Err(ColumnError::UnsupportedVersion { version }),
        }
        let truncated = |needed| ColumnError::Truncated { len, needed };
        let bytes = bytes
            .get(..HEADER_LEN)
            .ok_or(truncated(HEADER_LEN as u64))?;
        verify(0, u32_at(bytes, 30), crc32fast::hash(&bytes[..30]))?;
        require(bytes[5] <= 1, 5, "unknown flags")?;
        let header = Self {
            is_unterminated: bytes[5] == 1,
            has_nulls: bytes[4] == 2,
            model_len: u32_at(bytes, 6),
            model_checksum: u32_at(bytes, 10),
            rows: u64_at(bytes, 14),
            size: u64_at(bytes, 22),
        };
        if len < header.size {
            return Err(truncated(header.size));
        }
        require(len == header.size, header.size, "bytes after the end")?;
        let least = (header.model().end + header.directory_len()).checked_add(header.rows);
        require(
            least.is_some_and(|least| least <= len),
            0,
            "a model and rows that do not fit its size",
        )?;
        let is_bare = !header.is_unterminated && header.model().end == len;
        require(header.rows > 0 || is_bare, 0, "data but no rows")?;
        Ok(header)
    }

    pub(super) fn model(&self) -> Range<u64> {
        HEADER_LEN as u64..HEADER_LEN as u64 + u64::from(self.model_len)
    }

    pub(super) fn load_model(&self, bytes: &[u8]) -> Result<Model, ColumnError> {
        let model = Model::from_bytes(bytes)?;
        verify(self.model().start, self.model_checksum, checksum_of(&model))?;
        Ok(model)
    }

    pub(super) fn groups(&self) -> u64 {
        self.rows.div_ceil(GROUP_ROWS as u64)
    }

    #[inline]
    pub(super) fn rows_in(&self, group: u64) -> usize {
        (self.rows - group * GROUP_ROWS as u64).min(GROUP_ROWS as u64) as usize
    }

    /// The group that holds `row`, and the row's place in it.
    #[inline]
    pub(super) fn locate(&self, row: u64) -> Result<(u64, usize), ColumnError> {
        if row >= self.rows {
            return Err(ColumnError::RowOutOfRange {
                row,
                rows: self.rows,
            });
        }
        Ok((row / GROUP_ROWS as u64, (row % GROUP_ROWS as u64) as usize))
    }

    fn directory_len(&self) -> u64 {
        self.groups() * ENTRY_LEN as u64
    }

    fn directory(&self) -> u64 {
        self.size - self.directory_len()
    }

    /// Where a group's entry is, with the next one if there is one.
    #[inline]
    pub(super) fn entries(&self, group: u64) -> Range<u64> {
        let start = self.directory() + group * ENTRY_LEN as u64;
        start..self.size.min(start + 2 * ENTRY_LEN as u64)
    }

    /// Reads the bytes at [`entries`](Self::entries).
    pub(super) fn entry(&self, number: u64, entries: &[u8]) -> Result<Entry, ColumnError> {
        let (first, directory) = (self.model().end, self.directory());
        let start = u64_at(entries, 0);
        let end = if entries.len() > ENTRY_LEN {
            u64_at(entries, ENTRY_LEN)
        } else {
            directory
        };
        let is_sound = [first, start, end, directory].is_sorted() && (number > 0 || start == first);
        require(
            is_sound,
            self.entries(number).start,
            "a group that is out of place",
        )?;
        Ok(Entry {
            number,
            bytes: start..end,
            checksum: u32_at(entries, 8),
        })
    }

    /// Checks the group of `entry`, given its bytes at least as far as its head can reach.
    pub(super) fn check_group<'a>(
        &self,
        entry: &Entry,
        bytes: &'a [u8],
    ) -> Result<Group<'a>, ColumnError> {
        let Range { start, end } = entry.bytes;
        let group = Group::new(bytes, self.rows_in(entry.number));
        let head = group.head(end - start).ok_or(ColumnError::Damaged {
            offset: start,
            what: "row lengths that do not add up to their group's size",
        })?;
        verify(
            start,
            entry.checksum,
            self.group_checksum(entry.number, head),
        )?;
        Ok(group)
    }

    /// Covers the group's number and the header too, so a group passes only in its own place.
    pub(super) fn group_checksum(&self, number: u64, head: &[u8]) -> u32 {
        let mut hasher = crc32fast::Hasher::new();
        for part in [&self.to_bytes()[..30], &number.to_le_bytes(), head] {
            hasher.update(part);
        }
        hasher.finalize()
    }
}

/// The checksum with which a stored model ends.
pub(super) fn checksum_of(model: &Model) -> u32 {
    u32_at(model.as_bytes(), model.as_bytes().len() - 4)
}

fn u32_at(bytes: &[u8], at: usize) -> u32 {
    u32::from_le_bytes(bytes[at..at + 4].try_into().expect("four bytes"))
}

#[inline]
pub(super) fn u64_at(bytes: &[u8], at: usize) -> u64 {
    u64::from_le_bytes(bytes[at..at + 8].try_into().expect("eight bytes"))
}
