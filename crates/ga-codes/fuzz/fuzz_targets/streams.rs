//! Adaptive Huffman and LZ78: the tuned byte decoders agree with the general ones on damaged
//! streams, and the general ones accept only what encodes back.

#![no_main]

use std::num::NonZeroU16;

use ga_fuzz::damage;
use ga_huffman::{AdaptiveHuffman, Alphabet, Bits};
use ga_lz78::Lz78;
use ga_test_support::{huffman, lz78};

/// No stream of a few thousand bytes holds more.
const LIMIT: usize = 1 << 25;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [choice, size, a, b, c, message @ ..] = input else {
        return;
    };
    let (edit, max_blocks) = (
        [*a, *b, *c],
        NonZeroU16::MIN.saturating_add(u16::from(*size).pow(2)),
    );
    let alphabet = Alphabet::from_symbols(0..=*size);
    let mut bits = Bits::from_bytes(message);
    bits.truncate(bits.len().saturating_sub(usize::from(a % 8)));
    match choice % 4 {
        0 => {
            let mut stream = ga_huffman::bytes::encode(message);
            assert_eq!(ga_huffman::bytes::decode(&stream, LIMIT).unwrap(), message);
            damage(&mut stream, &edit);
            let code = AdaptiveHuffman::new(Alphabet::bytes()).unwrap();
            for stream in [&stream, message] {
                let slow = huffman::decode_plainly(&code, stream);
                assert_eq!(ga_huffman::bytes::decode(stream, LIMIT).ok(), slow);
            }
        }
        1 => {
            let mut coder = ga_lz78::bytes::Coder::new().with_max_blocks(max_blocks);
            let mut stream = Vec::new();
            coder.encode(message, &mut stream);
            assert_eq!(ga_lz78::bytes::decode(&stream, LIMIT).unwrap(), message);
            damage(&mut stream, &edit);
            for stream in [&stream, message] {
                let slow = lz78::decode_plainly(stream);
                assert_eq!(ga_lz78::bytes::decode(stream, LIMIT).ok(), slow);
            }
        }
        2 => {
            if let Ok(code) = AdaptiveHuffman::new(alphabet)
                && let Ok(decoded) = code.decode(&bits, 1 << 14)
            {
                assert_eq!(code.encode(&decoded), Ok(bits));
            }
        }
        _ => {
            let code = Lz78::new(alphabet)
                .unwrap()
                .with_max_blocks(max_blocks.into());
            if let Ok(decoded) = code.decode(&bits, 1 << 14) {
                assert_eq!(code.encode(&decoded), Ok(bits));
            }
        }
    }
});
