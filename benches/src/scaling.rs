//! How time and memory grow with the input, and what a second thread gains.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::time::Duration;

use anyhow::{Result, ensure};
use ga_codes::compress::{Level, max_encoded_len, parallel};
use serde::Serialize;

use crate::clock::{best_time, megabytes_per_second};
use crate::{Heap, LEVELS, Row, generate};

/// The name that `--only` takes. This group is slow, and runs only when it is named.
pub const NAME: &str = "scaling";

const SIZES: [usize; 2] = [10_000_000, 100_000_000];
/// At the last, a wide row has a million columns, and a block is nearly full.
const SHAPE_SIZES: [usize; 3] = [500_000, 2_000_000, 8_000_000];
const THREADS: [NonZeroUsize; 2] = [NonZeroUsize::MIN, NonZeroUsize::new(2).unwrap()];
const TURN: Duration = Duration::from_millis(500);

/// One level on one size of input, with one number of threads.
#[derive(Serialize)]
pub struct Run {
    #[serde(flatten)]
    row: Row,
    threads: NonZeroUsize,
    encode_peak_bytes: usize,
    decode_peak_bytes: usize,
}

/// Streams seeded prose through each level, and records of extreme shapes through the default one,
/// from memory to memory, printing as it goes.
/// `heap` must be the global allocator; the input and output do not count towards its peak.
pub fn run(heap: &Heap, out: &mut impl Write) -> Result<Vec<Run>> {
    writeln!(
        out,
        "\n{NAME}: times in ms, peak heap in MiB, gains over one thread\n"
    )?;
    writeln!(
        out,
        "  input          codec         MB  threads    encode  gain   heap    decode  gain   heap"
    )?;
    let prose = generate::prose(SIZES[1]);
    let mut runs = Vec::new();
    for (codec, level) in LEVELS {
        for size in SIZES {
            let first = runs.len();
            for threads in THREADS {
                let input = ("prose", &prose[..size]);
                runs.push(Run::measure(heap, (codec, level), input, threads)?);
                runs[runs.len() - 1].print(out, &runs[first].row)?;
            }
        }
    }
    for (name, shape) in generate::SHAPES {
        for plain in SHAPE_SIZES.map(shape) {
            let run = Run::measure(heap, LEVELS[1], (name, &plain), THREADS[0])?;
            run.print(out, &run.row)?;
            runs.push(run);
        }
    }
    Ok(runs)
}

impl Run {
    fn measure(
        heap: &Heap,
        (codec, level): (&'static str, Level),
        (name, plain): (&str, &[u8]),
        threads: NonZeroUsize,
    ) -> Result<Self> {
        // Not zeros, so that the pages are mapped before the clock starts.
        let mut frame = vec![1; max_encoded_len(plain.len())];
        let mut decoded = vec![1; plain.len()];
        let (encode_peak_bytes, (encode_time, totals)) = heap.peak_during(|| {
            best_time(TURN, || {
                parallel::encode(plain, &mut frame[..], level, threads)
            })
        });
        frame.truncate(totals?.encoded_len as usize);
        let (decode_peak_bytes, (decode_time, totals)) = heap.peak_during(|| {
            best_time(TURN, || {
                parallel::decode(&frame[..], &mut decoded[..], threads)
            })
        });
        totals?;
        ensure!(decoded == plain, "{codec} did not round-trip");
        let row = Row {
            group: NAME,
            input: name.into(),
            codec,
            input_bytes: plain.len(),
            output_bytes: frame.len(),
            encode_mb_s: Some(megabytes_per_second(plain.len(), encode_time)),
            decode_mb_s: Some(megabytes_per_second(plain.len(), decode_time)),
            training: None,
        };
        Ok(Self {
            row,
            threads,
            encode_peak_bytes,
            decode_peak_bytes,
        })
    }

    fn print(&self, out: &mut impl Write, one_thread: &Row) -> io::Result<()> {
        let row = &self.row;
        let megabytes = row.input_bytes as f64 / 1e6;
        write!(
            out,
            "  {:<14} {:<10} {megabytes:>5.1} {:>8}",
            row.input, row.codec, self.threads
        )?;
        for (speeds, peak) in [
            (
                row.encode_mb_s.zip(one_thread.encode_mb_s),
                self.encode_peak_bytes,
            ),
            (
                row.decode_mb_s.zip(one_thread.decode_mb_s),
                self.decode_peak_bytes,
            ),
        ] {
            let (speed, base) = speeds.unwrap_or_default();
            let (time, heap) = (1e3 * megabytes / speed, peak as f64 / f64::from(1 << 20));
            write!(out, " {time:>9.1} {:>5.2} {heap:>6.1}", speed / base)?;
        }
        writeln!(out)
    }
}
