//! Short frames, short blocks and dictionaries, against a decoder written from the format page.

mod blocks;
mod dictionaries;
mod frozen;
