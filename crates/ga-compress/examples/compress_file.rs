//! Compresses a file at each level in memory, and then as a stream.
//!
//! `cargo run --release -p ga-compress --example compress_file -- FILE`

use std::error::Error;
use std::fs::{self, File};
use std::io::{self, Read};

use ga_compress::{Level, Reader, Writer};

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("name a file")?;
    let data = fs::read(&path)?;
    for level in [Level::Fast, Level::Default, Level::Best] {
        let frame = ga_compress::encode(&data, level);
        assert!(ga_compress::decode(&frame, data.len())? == data);
        println!("{level:?}: {} bytes in {}", data.len(), frame.len());
    }

    // Any writer and any reader will do, and neither side holds the whole file.
    let mut writer = Writer::new(Vec::new(), Level::Default);
    io::copy(&mut File::open(&path)?, &mut writer)?;
    let frame = writer.finish()?;
    let mut restored = Vec::new();
    Reader::new(&frame[..]).read_to_end(&mut restored)?;
    assert!(restored == data);
    Ok(())
}
