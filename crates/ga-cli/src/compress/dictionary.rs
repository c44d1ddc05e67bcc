//! The file that `-D` names. Whatever was compressed with it is lost without it, so it is spared.

use std::io::Read;
use std::path::Path;

use ga_codes::compress::{Dictionary, DictionaryError};

use crate::failure::Failure;
use crate::formats;
use crate::input::Input;
use crate::output::{Output, same_file};

pub(super) struct DictionaryFile {
    pub(super) loaded: Dictionary,
    input: Input,
}

impl DictionaryFile {
    pub(super) fn load(path: &Path) -> Result<Self, Failure> {
        let (mut input, mut stored) = (Input::open(Some(path))?, Vec::new());
        let most = Dictionary::MAX_SIZE as u64 + 1;
        input.by_ref().take(most).read_to_end(&mut stored)?;
        let loaded = Dictionary::from_bytes(&stored).map_err(|error| {
            let advice = match error {
                DictionaryError::NotADictionary => {
                    formats::advice(&stored) + "; `gacodes train` makes one"
                }
                _ => String::new(),
            };
            Failure::data(format!("{}: {error}{advice}", input.name()))
        })?;
        Ok(Self { loaded, input })
    }

    pub(super) fn is(&self, input: &Input) -> bool {
        let both = self.input.metadata().zip(input.metadata());
        both.is_some_and(|(own, other)| same_file(own, other))
    }

    /// Fails if writing `path` would write over the dictionary.
    pub(super) fn spare(&self, path: Option<&Path>) -> Result<(), Failure> {
        Output::spare(&self.input, path)
    }
}
