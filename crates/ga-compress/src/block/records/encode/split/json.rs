//! JSON: a value is a scalar, and its column is its path.
//!
//! A record ends with each object and list, and with each item of a list whose length varies. So
//! lists of any length and optional parts need few templates.

use super::Cutter;
use crate::block::records::encode::index::{Index, hash, mix};
use crate::block::records::encode::rows::MOST_HOLES;
use crate::block::records::scan::Places;
use crate::block::records::wire::Span;

/// Objects and lists that lie deeper count as part of the one around them.
const MOST_DEPTH: usize = 64;
/// The items of a list that always has one length, up to this, each have their own columns.
const LONGEST_TUPLE: u32 = 32;
/// A path gets at most so many keys each time that it is met, and so many in all. Other keys are
/// values, as in a map from names to things.
const NEW_KEYS: u32 = 48;
const MOST_KEYS: u32 = 256;
/// No more paths than this are told apart.
const MOST_PATHS: usize = 1 << 14;

// What a path is mixed with for a key that is a value, for what such a key leads to, and for items.
const FREE_KEY: u64 = 1;
const MEMBER: u64 = 2;
const ITEM: u64 = 3;

/// What has been seen of the objects and lists at one path.
#[derive(Clone, Copy, Default)]
struct Path {
    visits: u32,
    keys: u32,
    /// The commas in the last list, and how often that count has changed.
    commas: u32,
    changes: u32,
}

/// An object or a list that has been opened.
#[derive(Clone, Copy, Default)]
struct Open {
    name: u64,
    path: usize,
    is_object: bool,
    /// How many of its items have columns of their own.
    tuple_len: u32,
    commas: u32,
}

impl Open {
    #[inline(always)]
    fn item(&self) -> u64 {
        let place = if self.commas < self.tuple_len {
            self.commas + 1
        } else {
            0
        };
        mix(self.name, ITEM + u64::from(place))
    }
}

#[derive(Default)]
struct Splitter {
    paths: Vec<Path>,
    by_name: Index,
    keys: Index,
    key_count: usize,
    /// Those around `open`. A block may start inside others, which count as one list.
    outer: Vec<Open>,
    open: Open,
    too_deep: usize,
    /// The name of the next value, and those of the record's values.
    name: u64,
    names: Vec<u64>,
    tag: u64,
}

impl Splitter {
    #[inline(always)]
    fn hole(&mut self, cutter: &mut Cutter, span: (usize, usize), name: u64) {
        cutter.rows.hole(span.0, span.1);
        self.names.push(name);
        self.tag = mix(self.tag, name);
    }

    #[inline(always)]
    fn end(&mut self, cutter: &mut Cutter, end: usize) {
        let mut names = self.names.drain(..);
        cutter.end(end, std::mem::take(&mut self.tag), |_| {
            names.next().unwrap_or(0)
        });
    }

    fn enter(&mut self, is_object: bool) {
        if self.outer.len() == MOST_DEPTH {
            self.too_deep += 1;
            return;
        }
        let name = self.name;
        let path = match self.paths.len() {
            MOST_PATHS => self.by_name.get(name).unwrap_or(0),
            _ => self.by_name.number(name, |_| true),
        } as usize;
        self.paths
            .resize(self.paths.len().max(path + 1), Path::default());
        let seen = &mut self.paths[path];
        let is_tuple =
            seen.visits > 0 && seen.commas < LONGEST_TUPLE && 8 * seen.changes <= seen.visits;
        seen.visits += 1;
        let tuple_len = if is_tuple { seen.commas + 1 } else { 0 };
        let open = Open {
            name,
            path,
            is_object,
            tuple_len,
            commas: 0,
        };
        self.outer.push(std::mem::replace(&mut self.open, open));
        self.name = open.item();
    }

    fn leave(&mut self) {
        if self.too_deep > 0 {
            self.too_deep -= 1;
        } else if let Some(outer) = self.outer.pop() {
            let seen = &mut self.paths[self.open.path];
            seen.changes += u32::from(seen.visits > 1 && seen.commas != self.open.commas);
            seen.commas = self.open.commas;
            (self.open, self.name) = (outer, outer.item());
        }
    }

    /// Whether the key that gives this `name` is fixed text.
    #[inline(always)]
    fn is_fixed(&mut self, name: u64) -> bool {
        if self.keys.get(name).is_some() {
            return true;
        }
        let seen = &mut self.paths[self.open.path];
        let has_room =
            seen.keys < MOST_KEYS.min(NEW_KEYS * seen.visits) && self.key_count < MOST_PATHS;
        if has_room {
            (seen.keys, self.key_count) = (seen.keys + 1, self.key_count + 1);
            self.keys.number(name, |_| true);
        }
        has_room
    }
}

#[inline(always)]
fn ends_scalar(byte: u8) -> bool {
    (byte <= b' ') | (byte == b',') | (byte | 0x20 == b'}') | (byte == b'"')
}

#[inline(always)]
pub(super) fn split(cutter: &mut Cutter) {
    let (text, mut at) = (cutter.text, cutter.start);
    let mut json = Splitter::default();
    json.enter(false);
    json.outer.clear();
    let mut quotes = Places::new(text, at, |byte| (byte == b'"') | (byte == b'\n'));
    let mut ends = Places::new(text, at, ends_scalar);
    let mut starts = Places::new(text, at, |byte| byte > b' ');
    while let Some(&byte) = text.get(at) {
        let start = at;
        at += 1;
        let mut cut = None;
        match byte {
            ..=b' ' => {
                if text.get(at).is_some_and(|&next| next <= b' ') {
                    at = starts.next_from(at);
                }
                continue;
            }
            b':' => continue,
            b'{' | b'[' => json.enter(byte == b'{'),
            b'}' | b']' => {
                json.leave();
                cut = Some(at);
            }
            b',' if json.open.is_object => continue,
            b',' => {
                json.open.commas += 1;
                json.name = json.open.item();
                cut = (json.open.commas >= json.open.tuple_len).then_some(start);
            }
            b'"' => {
                let mut end = quotes.next_from(at);
                while end < text.len() && text[end - 1] == b'\\' && text[end] == b'"' {
                    let backslashes = text[..end].iter().rev().take_while(|&&it| it == b'\\');
                    if backslashes.count() % 2 == 0 {
                        break;
                    }
                    end = quotes.next();
                }
                let rest = text.get(end + 1..).unwrap_or_default();
                let next = rest.iter().find(|&&it| it > b' ').unwrap_or(&b',');
                match (text.get(end), next) {
                    (Some(b'"'), b':') => {
                        json.name = hash(json.open.name, text, Span::new(at, end));
                        if !json.is_fixed(json.name) {
                            if !json.names.is_empty() {
                                json.end(cutter, start);
                                if cutter.is_done() {
                                    return;
                                }
                            }
                            json.hole(cutter, (at, end), mix(json.open.name, FREE_KEY));
                            json.name = mix(json.open.name, MEMBER);
                        }
                    }
                    (Some(b'"'), b',' | b'}' | b']') => {
                        json.hole(cutter, (start, end + 1), json.name)
                    }
                    // That was no string, so the quote that ends it may open one.
                    _ => {
                        at = end;
                        continue;
                    }
                }
                at = end + 1;
            }
            _ => {
                at = ends.next_from(at);
                json.hole(cutter, (start, at), json.name);
            }
        }
        if let Some(end) = cut.or((json.names.len() >= MOST_HOLES).then_some(at))
            && !json.names.is_empty()
        {
            json.end(cutter, end);
            if cutter.is_done() {
                return;
            }
        }
    }
    json.end(cutter, text.len());
}
