//! The errors of string models and encodings.

/// Why a string could not be decoded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// The bytes are not what the model gives for any string.
    #[error("encoding {index} is damaged, or is of another model: {what}")]
    Damaged {
        /// The encoding's place in its batch; 0 for a single one.
        index: usize,
        /// What is wrong, in words for people.
        what: &'static str,
    },
    /// The string is longer than the caller's buffer.
    #[error("the string is longer than the limit of {limit} bytes")]
    LimitExceeded {
        /// The size of the buffer.
        limit: usize,
    },
}

/// Why a stored model could not be loaded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// The bytes do not start as a stored model does.
    #[error("not a string model")]
    NotAModel,
    /// The model is in a later version of the format.
    #[error("the string model has format version {version}; a newer release is needed")]
    UnsupportedVersion {
        /// The model's version.
        version: u8,
    },
    /// The model is cut short, or was changed.
    #[error("the string model is damaged: its checksum is {computed:08x}, not {stored:08x}")]
    ChecksumMismatch {
        /// The checksum in the input.
        stored: u32,
        /// The checksum that the data gives.
        computed: u32,
    },
    /// The model breaks a rule of the format.
    #[error("the string model is damaged at byte {offset}: {what}")]
    Damaged {
        /// Where the fault was seen, from 0.
        offset: usize,
        /// The rule that is broken, in words for people.
        what: &'static str,
    },
}

impl LoadError {
    /// The byte at which the fault was seen, if one place is at fault.
    pub fn offset(&self) -> Option<usize> {
        match *self {
            Self::NotAModel => Some(0),
            Self::Damaged { offset, .. } => Some(offset),
            _ => None,
        }
    }
}
