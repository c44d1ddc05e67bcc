//! Carries an array's layout from each block of a frame to the next.

use crate::array::{self, Finder, Header, Member};
use crate::options::{Codec, Options};

/// How to code one block.
pub(crate) struct Hints {
    pub(super) options: Options,
    pub(super) members: Vec<Member>,
    /// A large input must not come to need a dictionary for the sake of its last few bytes.
    pub(super) follows_full_block: bool,
}

/// Gives each block of one frame its options, so that any thread can then code it alone.
#[derive(Debug)]
pub(crate) struct BlockOptions {
    /// Their layout counts from the start of the next block.
    options: Options,
    finder: Finder,
    is_at_start: bool,
    follows_full_block: bool,
}

impl BlockOptions {
    pub(crate) fn new(options: Options) -> Self {
        Self {
            options,
            finder: Finder::default(),
            is_at_start: true,
            follows_full_block: false,
        }
    }

    /// Says that what follows is the data of an array.
    pub(crate) fn set_array(&mut self, header: &Header) {
        self.options.layout = header.layout();
        self.finder = match self.options.layout {
            Some(_) => Finder::default(),
            None => Finder::in_array(header),
        };
        self.is_at_start = false;
    }

    /// The options for `block`, which is the frame's next. A file's header counts only if it is
    /// whole in the first.
    pub(crate) fn advance(&mut self, block: &[u8]) -> Hints {
        if std::mem::take(&mut self.is_at_start) && self.options.codec == Codec::Auto {
            self.options.layout = self.options.layout.or_else(|| array::recognize(block));
            if self.options.layout.is_none() {
                self.finder = Finder::in_file(block);
            }
        }
        let options = self.options;
        self.options.layout = options.layout.map(|layout| layout.after(block.len()));
        let members = self.finder.advance(block);
        let is_full = block.len() == options.block_size();
        Hints {
            options,
            members,
            follows_full_block: std::mem::replace(&mut self.follows_full_block, is_full),
        }
    }
}
