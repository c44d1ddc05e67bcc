//! The marks that start and end a frame.

/// The latest version.
pub(crate) const VERSION: u8 = 2;
pub(super) const MAGIC: [u8; 4] = *b"\x89GAC";

/// The size of the start mark, and of the end mark.
pub(crate) const MARK_LEN: usize = 5;
pub(crate) const START_MARK: [u8; MARK_LEN] = *b"\x89GAC\x01";
/// What a short frame starts with.
pub(super) const SHORT_MARK: [u8; MARK_LEN] = *b"\x89GAC\x02";
/// It stands for that mark and the type of a dictionary block, whose messages are the shortest.
pub(super) const DICTIONARY_MARK: [u8; 2] = *b"\x89d";
/// The end mark's first byte, which stands where a block's type would.
pub(super) const END: u8 = 0;
