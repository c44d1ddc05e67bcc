//! Options before the action, as in `gacodes conv --polys 7,5 encode`.

use std::ffi::OsString;

use clap::{Arg, Command};

/// Moves the action of a `conv` command line before its options, where the parser looks for it.
pub(crate) fn put_action_first(cli: &Command, words: &mut [OsString]) {
    let command = words.get(1).and_then(|name| cli.find_subcommand(name));
    let Some(conv) = command.filter(|command| command.get_name() == "conv") else {
        return;
    };
    let options = conv.get_subcommands().flat_map(Command::get_arguments);
    let with_values = Vec::from_iter(options.filter(|arg| arg.get_action().takes_values()));
    let shorts = Vec::from_iter(with_values.iter().copied().filter_map(Arg::get_short));
    let awaits_value = |word: &str| match word.strip_prefix("--") {
        Some(long) => with_values.iter().any(|arg| arg.get_long() == Some(long)),
        // In a group such as `-fo`, whatever follows a letter that takes a value is that value.
        None => word.starts_with('-') && word.find(&shorts[..]) == Some(word.len() - 1),
    };
    // In `-o decode`, that word is a file's name. `help` is an action that the parser adds.
    let action = (2..words.len()).find(|&at| {
        (conv.find_subcommand(&words[at]).is_some() || words[at] == "help")
            && !awaits_value(&words[at - 1].to_string_lossy())
    });
    if let Some(at) = action {
        words[2..=at].rotate_right(1);
    }
}
