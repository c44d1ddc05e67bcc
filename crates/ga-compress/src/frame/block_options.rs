//! Carries an array's layout from each block of a frame to the next.

use crate::array;
use crate::options::{Codec, Options};

/// Gives each block of one frame its options, so that any thread can then code it alone.
#[derive(Debug)]
pub(crate) struct BlockOptions {
    /// Their layout counts from the start of the next block.
    options: Options,
    is_at_start: bool,
}

impl BlockOptions {
    pub(crate) fn new(options: Options) -> Self {
        Self {
            options,
            is_at_start: true,
        }
    }

    /// The options for `block`, which is the frame's next. A file's header counts only if it is
    /// whole in the first.
    pub(crate) fn advance(&mut self, block: &[u8]) -> Options {
        if std::mem::take(&mut self.is_at_start) && self.options.codec == Codec::Auto {
            self.options.layout = self.options.layout.or_else(|| array::recognize(block));
        }
        let options = self.options;
        self.options.layout = options.layout.map(|layout| layout.after(block.len()));
        options
    }
}
