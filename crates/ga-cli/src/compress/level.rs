//! The flags `-1`, `-9` and `-19`, which choose a level.

use clap::{Arg, ArgAction, ArgMatches, Command};
use ga_codes::compress::Level;

/// `-0` to `-9`, of which the last one given counts.
pub(super) struct LevelFlags(pub(super) Level);

const DIGITS: [&str; 10] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"];

impl clap::Args for LevelFlags {
    fn augment_args(command: Command) -> Command {
        command.args(DIGITS.into_iter().zip('0'..).map(|(id, digit)| {
            let flag = Arg::new(id).short(digit).action(ArgAction::SetTrue);
            let flag = flag.overrides_with_all(DIGITS);
            match digit {
                '1' => flag
                    .long("fast")
                    .help("Compress fastest (-0 to -3, --fast=N)"),
                '6' => flag.help("Balance size and speed (-4 to -7; the default)"),
                '9' => flag.long("best").help("Compress smallest (-8 and above)"),
                _ => flag.hide(true),
            }
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for LevelFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(
            match DIGITS.into_iter().position(|id| matches.get_flag(id)) {
                Some(0..=3) => Level::Fast,
                Some(8..) => Level::Best,
                _ => Level::Default,
            },
        ))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
