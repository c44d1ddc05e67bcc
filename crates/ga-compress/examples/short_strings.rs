//! Trains a model on short strings, stores it, and reads one string back alone.

use std::error::Error;

use ga_compress::strings::{Batch, Column, Model};

fn main() -> Result<(), Box<dyn Error>> {
    let url = |id| format!("https://example.com/orders/{id}/invoice");
    let urls: Vec<String> = (0..5000).map(url).collect();
    let model = Model::train(&urls);

    let (mut plain, mut encoded) = (Batch::new(), Batch::new());
    urls.iter().for_each(|url| plain.push(url));
    model.encode_batch(&plain, &mut encoded);
    let stored = model.as_bytes();
    let (before, after) = (plain.as_bytes().len(), encoded.as_bytes().len());
    println!(
        "{before} bytes in {after}, and {} for the model",
        stored.len()
    );

    // A reader needs the model and one encoding, not its neighbours.
    let model = Model::from_bytes(stored)?;
    let row = encoded.get(1234).ok_or("no such row")?;
    println!("row 1234: {}", String::from_utf8(model.decode(row)?)?);

    // Equal strings have equal encodings, so a search need not decode.
    let needle = model.encode(url(77).as_bytes());
    assert_eq!(encoded.iter().position(|row| row == needle), Some(77));

    // A column holds the model, the rows and their index, with checksums, ready for a file.
    let stored = Column::with_model(model, &urls).into_bytes();
    println!("as a column: {} bytes", stored.len());
    assert_eq!(Column::from_bytes(stored)?.get(77)?, url(77).as_bytes());
    Ok(())
}
