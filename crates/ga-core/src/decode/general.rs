//! Decoding a code that is not a prefix code, by following all readings at once.
//!
//! If two readings ended a codeword at the same letter, the input so far would encode two
//! messages. So under an injective code each letter adds at most one symbol to the tree of
//! readings, and the live readings are inside codewords that start at different letters. That
//! bounds the memory by the input's length, and the work for a letter by the longest codeword.

use crate::DecodeError;
use crate::tries::Tries;

/// One way to read the input so far.
#[derive(Clone, Copy, Debug)]
struct Reading {
    /// How far it is into its current codeword.
    node: u32,
    /// Its last whole symbol, in the [`Tree`].
    last: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Readings<'a> {
    tries: &'a Tries,
    live: Vec<Reading>,
    tree: Tree,
    offset: usize,
    /// The length of the longest prefix of the input that is an encoding.
    whole: usize,
}

impl<'a> Readings<'a> {
    pub(super) fn new(tries: &'a Tries, start: u32) -> Self {
        let tree = Tree::new();
        Self {
            tries,
            live: vec![Reading {
                node: start,
                last: tree.root,
            }],
            tree,
            offset: 0,
            whole: 0,
        }
    }

    pub(super) fn read(
        &mut self,
        letter: u32,
        emit: &mut impl FnMut(u32),
    ) -> Result<(), DecodeError> {
        let (tries, tree, offset) = (self.tries, &mut self.tree, self.offset);
        let (mut ended, mut endings) = (None, 0);
        self.live.retain_mut(|reading| {
            if let Some(child) = tries.child(reading.node, letter) {
                endings += tries.ending(child).len();
                if let Some(edge) = tries.ending(child).first() {
                    let last = tree.grow(reading.last, edge.symbol);
                    ended = Some(Reading {
                        node: edge.next,
                        last,
                    });
                }
                if !tries.passing(child).is_empty() {
                    reading.node = child;
                    return true;
                }
            }
            tree.abandon(reading.last);
            false
        });
        self.offset += 1;
        if endings > 1 {
            return Err(DecodeError::Ambiguous {
                offset: self.offset,
            });
        }
        if let Some(reading) = ended {
            self.live.push(reading);
            self.whole = self.offset;
        }
        if self.live.is_empty() {
            return Err(DecodeError::UnexpectedLetter { offset });
        }
        self.tree.emit_certain(emit);
        Ok(())
    }

    pub(super) fn finish(mut self, emit: &mut impl FnMut(u32)) -> Result<(), DecodeError> {
        if self.whole < self.offset {
            return Err(DecodeError::Truncated { offset: self.whole });
        }
        for reading in self.live.iter().filter(|r| !self.tries.is_root(r.node)) {
            self.tree.abandon(reading.last);
        }
        self.tree.emit_certain(emit);
        Ok(())
    }
}

#[derive(Clone, Copy, Debug)]
struct Branch {
    parent: usize,
    /// The exclusive or of the children's places, which is the child when there is only one.
    children_xor: usize,
    children: u32,
    symbol: u32,
    /// Whether this is the last symbol of a live reading.
    is_tip: bool,
}

/// The symbols still in doubt. Readings share their common beginning; the root is the last symbol
/// that was handed out.
#[derive(Clone, Debug)]
struct Tree {
    branches: Vec<Branch>,
    free: Vec<usize>,
    root: usize,
}

impl Branch {
    fn tip(parent: usize, symbol: u32) -> Self {
        Self {
            parent,
            children_xor: 0,
            children: 0,
            symbol,
            is_tip: true,
        }
    }
}

impl Tree {
    fn new() -> Self {
        Self {
            branches: vec![Branch::tip(0, 0)],
            free: Vec::new(),
            root: 0,
        }
    }

    /// Adds the tip of a new reading.
    #[inline]
    fn grow(&mut self, parent: usize, symbol: u32) -> usize {
        let branch = Branch::tip(parent, symbol);
        let place = self.free.pop().unwrap_or(self.branches.len());
        match self.branches.get_mut(place) {
            Some(slot) => *slot = branch,
            None => self.branches.push(branch),
        }
        self.branches[parent].children += 1;
        self.branches[parent].children_xor ^= place;
        place
    }

    /// Ends the reading at `tip`, and frees the symbols that no other reading has.
    #[inline]
    fn abandon(&mut self, tip: usize) {
        self.branches[tip].is_tip = false;
        let mut place = tip;
        while place != self.root {
            let branch = self.branches[place];
            if branch.is_tip || branch.children > 0 {
                break;
            }
            self.branches[branch.parent].children -= 1;
            self.branches[branch.parent].children_xor ^= place;
            self.free.push(place);
            place = branch.parent;
        }
    }

    /// Hands out the symbols that all readings share.
    #[inline]
    fn emit_certain(&mut self, emit: &mut impl FnMut(u32)) {
        while let Branch {
            is_tip: false,
            children: 1,
            children_xor: child,
            ..
        } = self.branches[self.root]
        {
            self.free.push(self.root);
            self.root = child;
            emit(self.branches[child].symbol);
        }
    }
}
