//! The gacodes command.

fn main() {}
