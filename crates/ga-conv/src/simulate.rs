//! Measuring the bit error rate on a noisy channel.

use ga_core::Bits;
use rand_core::RngCore;
use thiserror::Error;

use crate::{Code, DecodeError};

/// What [`Code::simulate`] counted at one level of noise.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Simulation {
    /// The message bits sent.
    pub message_bits: u64,
    /// Those that were wrong after correcting from soft values.
    pub soft_errors: u64,
    /// Those that were wrong after correcting from only the signs of the same values.
    pub hard_errors: u64,
    /// The bit error rate without any code, from theory: Q(√(2 Eb/N0)).
    pub uncoded_rate: f64,
}

/// A simulation could not be run.
#[derive(Clone, Debug, PartialEq, Error)]
#[non_exhaustive]
pub enum SimulateError {
    /// The signal-to-noise ratio is NaN or out of range.
    #[error("Eb/N0 must be from -{max} to {max} dB, not {ebn0_db}")]
    #[non_exhaustive]
    Noise {
        /// The ratio given.
        ebn0_db: f64,
        /// The largest magnitude allowed.
        max: f64,
    },
    /// A frame is empty or too long.
    #[error("a frame needs 1 to {max} bits, not {frame_bits}")]
    #[non_exhaustive]
    Frame {
        /// The length given.
        frame_bits: usize,
        /// The most allowed.
        max: usize,
    },
    /// The code cannot correct such frames.
    #[error(transparent)]
    Decode(#[from] DecodeError),
}

/// The largest magnitude of Eb/N0, in decibels.
const MAX_EBN0_DB: f64 = 100.0;
/// The most message bits in a frame, which is held in memory.
const MAX_FRAME_BITS: usize = 1 << 20;

impl Code {
    /// Sends `frames` random messages of `frame_bits` bits as BPSK through white Gaussian noise,
    /// corrects them, and counts the message bits that are still wrong.
    ///
    /// `ebn0_db` is Eb/N0 in decibels: the energy spent on each message bit, tail included, over
    /// the density of the noise. The same `rng` gives the same counts on every machine.
    ///
    /// ```
    /// use rand::SeedableRng;
    ///
    /// let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    /// let counts = ga_conv::Standard::Gsm.code().simulate(3.0, 1000, 20, &mut rng)?;
    /// assert!(counts.soft_errors < counts.hard_errors);
    /// # Ok::<(), ga_conv::SimulateError>(())
    /// ```
    ///
    /// # Errors
    /// `ebn0_db` is beyond ±100, `frame_bits` is not from 1 to 2²⁰, or as
    /// [`correct`](Self::correct).
    pub fn simulate(
        &self,
        ebn0_db: f64,
        frame_bits: usize,
        frames: u64,
        rng: &mut (impl RngCore + ?Sized),
    ) -> Result<Simulation, SimulateError> {
        if !(-MAX_EBN0_DB..=MAX_EBN0_DB).contains(&ebn0_db) {
            let max = MAX_EBN0_DB;
            return Err(SimulateError::Noise { ebn0_db, max });
        }
        if !(1..=MAX_FRAME_BITS).contains(&frame_bits) {
            let max = MAX_FRAME_BITS;
            return Err(SimulateError::Frame { frame_bits, max });
        }
        self.check_length(frame_bits as u64)?;
        // libm's functions, unlike the system's, round the same everywhere.
        let ebn0 = libm::exp10(ebn0_db / 10.0);
        let mut counts = Simulation {
            message_bits: 0,
            soft_errors: 0,
            hard_errors: 0,
            uncoded_rate: libm::erfc(ebn0.sqrt()) / 2.0,
        };
        for _ in 0..frames {
            let mut message = vec![0; frame_bits.div_ceil(8)];
            rng.fill_bytes(&mut message);
            let message = crate::packed::take(message, frame_bits);
            let sent = self.encode_bits(&message);
            let deviation = (sent.len() as f64 / frame_bits as f64 / (2.0 * ebn0)).sqrt();
            let noise = std::iter::repeat_with(|| gaussian_pair(rng)).flatten();
            let receive =
                |(bit, noise): (bool, f64)| (1.0 - 2.0 * f64::from(bit) + deviation * noise) as f32;
            let values: Vec<f32> = sent.iter().by_vals().zip(noise).map(receive).collect();
            let signs: Bits = values.iter().map(|&value| value < 0.0).collect();
            counts.message_bits += frame_bits as u64;
            let (mut corrector, mut found) = (self.soft_corrector()?.without_doubts(), Vec::new());
            corrector.push(&values, &mut found)?;
            corrector.finish_bits(&mut found)?;
            counts.soft_errors += distance(&message, &Bits::from_vec(found));
            counts.hard_errors += distance(&message, &self.correct_bits(&signs)?.0);
        }
        Ok(counts)
    }
}

fn distance(a: &Bits, b: &Bits) -> u64 {
    let bytes = a.as_bytes().iter().zip(b.as_bytes());
    bytes.map(|(a, b)| u64::from((a ^ b).count_ones())).sum()
}

/// Two independent standard normal numbers, by Marsaglia's polar method.
fn gaussian_pair(rng: &mut (impl RngCore + ?Sized)) -> [f64; 2] {
    // Four draws in five succeed, so only a generator that is not random runs out of them.
    for _ in 0..100 {
        // 53 random bits each, from -1 to 1.
        let point = [(); 2].map(|()| (rng.next_u64() >> 11) as f64 * f64::EPSILON - 1.0);
        let square = point[0] * point[0] + point[1] * point[1];
        if 0.0 < square && square < 1.0 {
            let scale = (-2.0 * libm::log(square) / square).sqrt();
            return point.map(|coordinate| coordinate * scale);
        }
    }
    [0.0; 2]
}
