//! `gacodes cipher`.

mod key_file;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Subcommand;
use ga_codes::conv::cipher::{Key, RecoverError, recover_key};
use rand_chacha::ChaCha20Rng;
use rand_chacha::rand_core::SeedableRng;

use crate::conv::stream::{self, Files};
use crate::failure::Failure;
use crate::input::{Input, file_path};

const WARNING: &str = "warning: this cipher is broken. It is linear and protects nothing: a \
    little known plaintext gives the key, as `gacodes cipher break` shows.";

#[derive(clap::Args)]
#[command(before_help = WARNING)]
pub(crate) struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    /// Print a random key file
    #[command(before_help = WARNING)]
    Keygen {
        /// The number of registers
        #[arg(short, long, value_name = "M")]
        memory: usize,
    },
    /// Encrypt bytes, high bit first
    #[command(before_help = WARNING)]
    Encrypt(Keyed),
    /// Decrypt bytes, high bit first
    #[command(before_help = WARNING)]
    Decrypt(Keyed),
    /// Print the key, given about 2M + 64 bits of plaintext and their ciphertext
    #[command(before_help = WARNING)]
    Break {
        /// The plaintext, or just its start
        #[arg(long, value_name = "FILE")]
        plain: PathBuf,
        /// The ciphertext, from its start
        #[arg(long, value_name = "FILE")]
        cipher: PathBuf,
        /// The number of registers, if it is known
        #[arg(short, long, value_name = "M")]
        memory: Option<usize>,
    },
}

#[derive(clap::Args)]
struct Keyed {
    /// The key file
    #[arg(short, long, value_name = "KEY")]
    key: PathBuf,
    #[command(flatten)]
    files: Files,
}

impl Keyed {
    fn key(&self) -> Result<Key, Failure> {
        if file_path(Some(&self.key)).is_none() && self.files.reads_standard_input() {
            return Err(Failure::usage(
                "the key and the data cannot both come from standard input",
            ));
        }
        let input = Input::open(Some(&self.key))?;
        self.files.spare(&input)?;
        key_file::read(input)
    }
}

pub(crate) fn run(args: Args) -> Result<(), Failure> {
    match args.action {
        Action::Keygen { memory } => {
            let mut rng = ChaCha20Rng::try_from_os_rng()
                .map_err(|error| Failure::data(format!("no random seed: {error}")))?;
            let key = Key::generate(memory, &mut rng).map_err(Failure::usage)?;
            tell(WARNING);
            key_file::print(&key)
        }
        Action::Encrypt(keyed) => {
            let key = keyed.key()?;
            tell(WARNING);
            stream::encode(
                key.code(),
                &keyed.files,
                "ciphertext",
                "the cipher takes only bytes",
            )
        }
        Action::Decrypt(keyed) => {
            let decoder = keyed.key()?.code().decoder().map_err(Failure::data)?;
            stream::decode(decoder, &keyed.files)
        }
        Action::Break {
            plain,
            cipher,
            memory,
        } => key_file::print(&attack(&plain, &cipher, memory)?),
    }
}

fn attack(plain: &Path, cipher: &Path, memory: Option<usize>) -> Result<Key, Failure> {
    if file_path(Some(plain)).or(file_path(Some(cipher))).is_none() {
        return Err(Failure::usage(
            "--plain and --cipher cannot both come from standard input",
        ));
    }
    let plaintext = Input::open(Some(plain))?.read_all()?;
    let mut ciphertext = Input::open(Some(cipher))?.read_all()?;
    let known = plaintext.len();
    if ciphertext.len() > known {
        tell(&format!(
            "the plaintext covers only the first {known} bytes of the ciphertext"
        ));
        ciphertext.truncate(known);
    }
    recover_key(&plaintext, &ciphertext, memory).map_err(|error| match error {
        RecoverError::Memory(_) => Failure::usage(error),
        RecoverError::Undetermined { .. } if memory.is_none() => {
            Failure::data(format!("{error}; -m may help if the memory is known"))
        }
        _ => Failure::data(error),
    })
}

fn tell(message: &str) {
    // A closed standard error is no reason to stop.
    let _ = writeln!(io::stderr(), "gacodes: {message}");
}
