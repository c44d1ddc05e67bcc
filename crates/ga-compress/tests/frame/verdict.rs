//! Runs every decoder on one input.

use std::io::Read;

use ga_compress::{Coder, DecodeError, Decoder, Reader};

pub(crate) type Verdict = Result<Vec<u8>, DecodeError>;

/// What the decoders make of `frames`, having checked that they agree. `frames` must not hold
/// more than `limit` plain bytes.
pub(crate) fn verdict(frames: &[u8], limit: usize) -> Verdict {
    let expected = by_reader(frames);
    assert!(
        by_pushing(frames) == expected,
        "Decoder differs from Reader"
    );
    #[cfg(feature = "parallel")]
    assert!(
        crate::parallel::decode(frames, 1) == expected,
        "parallel differs from Reader"
    );

    // These two may see a later fault, or the limit, first.
    let one_shot = ga_compress::decode(frames, limit);
    assert!(
        one_shot.as_ref().ok() == expected.as_ref().ok(),
        "decode differs from Reader"
    );
    let mut out = vec![0xaa; limit];
    let in_place = Coder::new()
        .decode_into(frames, &mut out)
        .map(|len| &out[..len]);
    assert!(
        in_place.ok() == expected.as_deref().ok(),
        "Coder differs from Reader"
    );
    expected
}

fn by_reader(frames: &[u8]) -> Verdict {
    let mut plain = Vec::new();
    let read = Reader::new(frames).read_to_end(&mut plain);
    read.map(|_| plain)
        .map_err(|error| error.downcast().unwrap())
}

fn by_pushing(frames: &[u8]) -> Verdict {
    let (mut decoder, mut plain) = (Decoder::new(usize::MAX), Vec::new());
    for piece in frames.chunks(7) {
        decoder.push(piece, &mut plain)?;
    }
    decoder.finish(&mut plain).map(|()| plain)
}
