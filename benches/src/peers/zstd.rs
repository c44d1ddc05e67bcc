//! zstd, with its contexts reused. On whole files it has, as is its default, no checksum.

#![allow(unsafe_code)]

use zstd_sys::*;

use crate::Codec;
use crate::race::PieceCodec;

pub(super) struct Zstd {
    name: &'static str,
    level: i32,
    encoder: *mut ZSTD_CCtx,
    decoder: *mut ZSTD_DCtx,
}

impl Zstd {
    pub(super) fn new(name: &'static str, level: i32) -> Self {
        // SAFETY: these only allocate.
        let (encoder, decoder) = unsafe { (ZSTD_createCCtx(), ZSTD_createDCtx()) };
        assert!(!encoder.is_null() && !decoder.is_null(), "out of memory");
        Self {
            name,
            level,
            encoder,
            decoder,
        }
    }
}

impl Zstd {
    /// With its checksum, and with a dictionary unless that is empty. Each context digests it once.
    pub(super) fn for_pieces(name: &'static str, level: i32, dictionary: &[u8]) -> Self {
        let (zstd, start) = (Self::new(name, level), dictionary.as_ptr().cast());
        // SAFETY: the contexts are live, and they copy the dictionary.
        let results = unsafe {
            [
                ZSTD_CCtx_setParameter(
                    zstd.encoder,
                    ZSTD_cParameter::ZSTD_c_compressionLevel,
                    level,
                ),
                ZSTD_CCtx_setParameter(zstd.encoder, ZSTD_cParameter::ZSTD_c_checksumFlag, 1),
                ZSTD_CCtx_loadDictionary(zstd.encoder, start, dictionary.len()),
                ZSTD_DCtx_loadDictionary(zstd.decoder, start, dictionary.len()),
            ]
            .map(|result| ZSTD_isError(result))
        };
        assert_eq!(results, [0; 4], "zstd refused its settings");
        zstd
    }
}

/// A dictionary of the size that `zstd --train` makes, or none if the samples are too few.
pub(super) fn train(samples: &[&[u8]]) -> Vec<u8> {
    let (joined, lens) = (
        samples.concat(),
        Vec::from_iter(samples.iter().map(|it| it.len())),
    );
    let mut dictionary = vec![0u8; 110 << 10];
    let (out, room) = (dictionary.as_mut_ptr().cast(), dictionary.len());
    // SAFETY: `lens` has as many lengths as it is said to, and they add up to that of `joined`.
    let len = unsafe {
        ZDICT_trainFromBuffer(
            out,
            room,
            joined.as_ptr().cast(),
            lens.as_ptr(),
            lens.len() as u32,
        )
    };
    dictionary.truncate(if len <= room { len } else { 0 });
    dictionary
}

impl PieceCodec for Zstd {
    fn encode(&mut self, plain: &[u8], out: &mut [u8]) -> usize {
        let (to, from) = (out.as_mut_ptr().cast(), plain.as_ptr().cast());
        // SAFETY: the context is live, and each pointer comes with its buffer's size.
        unsafe { ZSTD_compress2(self.encoder, to, out.len(), from, plain.len()) }
    }

    fn decode(&mut self, packed: &[u8], out: &mut [u8]) -> usize {
        let (to, from) = (out.as_mut_ptr().cast(), packed.as_ptr().cast());
        // SAFETY: as above.
        unsafe { ZSTD_decompressDCtx(self.decoder, to, out.len(), from, packed.len()) }
    }
}

impl Drop for Zstd {
    fn drop(&mut self) {
        // SAFETY: both contexts came from `new`, and are freed only here.
        unsafe {
            ZSTD_freeCCtx(self.encoder);
            ZSTD_freeDCtx(self.decoder);
        }
    }
}

impl Codec for Zstd {
    fn name(&self) -> &'static str {
        self.name
    }

    fn encode(&mut self, plain: &[u8], packed: &mut Vec<u8>) -> usize {
        // SAFETY: the context is live, and each pointer comes with its buffer's size.
        let len = unsafe {
            packed.resize(ZSTD_compressBound(plain.len()), 0);
            let (out, input) = (packed.as_mut_ptr().cast(), plain.as_ptr().cast());
            ZSTD_compressCCtx(
                self.encoder,
                out,
                packed.len(),
                input,
                plain.len(),
                self.level,
            )
        };
        assert!(len <= packed.len(), "zstd could not encode");
        len
    }

    fn decode(&mut self, packed: &[u8], plain_len: usize, plain: &mut Vec<u8>) -> Option<usize> {
        plain.resize(plain_len, 0);
        let len = PieceCodec::decode(self, packed, plain);
        assert!(len <= plain_len, "zstd could not decode");
        Some(len)
    }
}
