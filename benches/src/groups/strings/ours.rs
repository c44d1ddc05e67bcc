//! Our string model, a call a string and in batches.

use std::hint::black_box;
use std::time::Duration;

use ga_codes::compress::strings::{Batch, Model};

use super::StringCode;
use crate::clock::best_thread_time;
use crate::race::{Lap, Runner};

impl StringCode for Model {
    fn train(sample: &Vec<&[u8]>) -> Self {
        Self::train(sample)
    }

    fn model_bytes(&self) -> usize {
        self.as_bytes().len()
    }

    #[inline(always)]
    fn encode(&self, string: &[u8], out: &mut [u8]) -> usize {
        self.encode_into(string, out).expect("there is room")
    }

    #[inline(always)]
    fn decode(&self, encoded: &[u8], out: &mut [u8]) -> usize {
        self.decode_into(encoded, out)
            .expect("our own encoding decodes")
    }
}

/// One call for the whole column, in both directions.
pub(super) struct Batched<'a> {
    model: &'a Model,
    plain: &'a Batch,
    encoded: Batch,
    decoded: Batch,
}

impl<'a> Batched<'a> {
    pub(super) fn new(model: &'a Model, plain: &'a Batch) -> Self {
        Self {
            model,
            plain,
            encoded: Batch::new(),
            decoded: Batch::new(),
        }
    }
}

impl Runner for Batched<'_> {
    fn name(&self) -> &'static str {
        "ga-strings-batch"
    }

    fn take_turn(&mut self, turn: Duration) -> Option<Lap> {
        let Self {
            model,
            plain,
            encoded,
            decoded,
        } = self;
        wipe(encoded);
        wipe(decoded);
        let (encode, ()) = best_thread_time(turn, || model.encode_batch(black_box(plain), encoded));
        let (decode, verdict) =
            best_thread_time(turn, || model.decode_batch(black_box(encoded), decoded));
        (verdict.is_ok() && decoded == *plain).then_some(Lap {
            output_bytes: model.model_bytes() + encoded.as_bytes().len(),
            encode,
            decode: Some(decode),
        })
    }
}

/// Overwrites a batch's memory, so that an earlier round's bytes cannot pass for this one's.
fn wipe(batch: &mut Batch) {
    let zeros = vec![0; batch.as_bytes().len()];
    batch.clear();
    batch.push(zeros);
}
