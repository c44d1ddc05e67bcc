//! DNA as it is stored: in either letter case, and as FASTA.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use super::Code;

/// The letter case in which a code writes its bases.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bases {
    is_upper: bool,
}

impl Bases {
    /// `None` unless there are at least three `names`, and all are bases in one letter case.
    pub(super) fn of(names: impl Iterator<Item = impl AsRef<str>>) -> Option<Self> {
        let names = Vec::from_iter(names.take(7));
        let are_among = |bases: &str| {
            let is_base = |name: &str| name.len() == 1 && bases.contains(name);
            names.len() >= 3 && names.iter().all(|name| is_base(name.as_ref()))
        };
        let is_upper = are_among("ACGTUN");
        (is_upper || are_among("acgtun")).then_some(Self { is_upper })
    }

    /// `text` in the code's letter case. A FASTA record loses its title and its line breaks.
    pub(super) fn tidy(bases: Option<Self>, text: &str) -> Cow<'_, str> {
        let Some(bases) = bases else {
            return text.into();
        };
        let sequence: String = match text.starts_with('>') {
            true => text.lines().skip(1).map(str::trim_end).collect(),
            false => text.into(),
        };
        match bases.is_upper {
            true => sequence.to_ascii_uppercase().into(),
            false => sequence.to_ascii_lowercase().into(),
        }
    }
}

impl Code {
    /// Whether the symbols are the bases of DNA or RNA. A message may then be in either letter
    /// case, and may be one FASTA record.
    pub fn has_dna_symbols(&self) -> bool {
        self.message_bases.is_some()
    }

    /// Whether the letters are the bases of DNA or RNA. An encoding may then be in either letter
    /// case, and may be one FASTA record.
    pub fn has_dna_letters(&self) -> bool {
        self.encoding_bases.is_some()
    }

    /// The letters of `encoding` as the [`byte_coder`](Self::byte_coder) needs them: if they are
    /// [DNA](Self::has_dna_letters), in the code's letter case and without a FASTA title.
    ///
    /// # Errors
    /// If the start of `encoding` cannot be read.
    pub fn read_letters<R: BufRead>(&self, mut encoding: R) -> io::Result<impl Read + use<R>> {
        if self.has_dna_letters() {
            let start = encoding.fill_buf()?;
            if start.starts_with(b">") || start.starts_with("\u{FEFF}>".as_bytes()) {
                encoding.skip_until(b'\n')?;
            }
        }
        Ok(Folded(encoding, self.encoding_bases))
    }
}

struct Folded<R>(R, Option<Bases>);

impl<R: Read> Read for Folded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.0.read(buffer)?;
        match self.1 {
            Some(Bases { is_upper: true }) => buffer[..length].make_ascii_uppercase(),
            Some(_) => buffer[..length].make_ascii_lowercase(),
            None => {}
        }
        Ok(length)
    }
}
