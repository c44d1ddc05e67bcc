//! `ga-samples OUT PROGRAM FROZEN...` fills the folder OUT with what the libraries read and write.
//!
//! `.ci/cross` compares the folders of different CPUs. PROGRAM is a position-independent x86-64
//! executable that serves as an input, and FROZEN are files that earlier releases stored.

#![forbid(unsafe_code)]

mod frozen;
mod inputs;
mod written;

use std::path::{Path, PathBuf};
use std::{env, fs};

use ga_codes::conv::{Code, Tail};
use ga_codes::{Bits, Isa, Word};

fn main() {
    let paths: Vec<PathBuf> = env::args_os().skip(1).map(Into::into).collect();
    let [out, program, frozen @ ..] = &paths[..] else {
        panic!("usage: ga-samples OUT PROGRAM FROZEN...");
    };
    let mut samples = Vec::new();
    for path in frozen {
        let name = path.to_string_lossy().replace('/', "-");
        samples.extend(frozen::read(path).map(|content| (name, content)));
    }
    let read = samples.len();
    assert!(read > 0, "no frozen file was read");

    for (name, plain) in inputs::all(&fs::read(program).unwrap()) {
        samples.extend(written::frames(name, &plain));
    }
    let text = inputs::text(100_000);
    samples.extend(written::small(&text));
    samples.extend(written::strings(&text));
    samples.extend(written::convolutional(&text));
    long_bits_work();

    save(out, &samples);
    let (bits, isa, written) = (usize::BITS, Isa::current(), samples.len() - read);
    println!("{bits}-bit, {isa}: {read} frozen files read, {written} samples written");
}

fn save(folder: &Path, samples: &[(String, Vec<u8>)]) {
    fs::create_dir_all(folder).unwrap();
    for (name, content) in samples {
        fs::write(folder.join(name), content).unwrap();
    }
}

/// 64 MiB is past what a `BitSlice` holds on a 32-bit CPU, which no native test reaches.
fn long_bits_work() {
    let mut bits = Bits::from_vec(vec![0; 64 << 20]);
    bits.push_value(0b100, 3);
    assert_eq!(bits.as_bitslice().is_some(), usize::BITS > 32);
    assert_eq!((bits.last_one(), bits.trailing_zeros()), (Some(1 << 29), 2));
    assert_eq!(bits.letters().next(), Some(false));
    if usize::BITS == 32 {
        // A tail-biting decoder holds the whole encoding. Zeros encode as zeros.
        let code = Code::from_octal(["7", "5"]).and_then(|code| code.with_tail(Tail::Bite));
        assert!(code.unwrap().decode(&vec![0; 64 << 20]) == Ok(vec![0; 32 << 20]));
    }
}
