//! Receiving CCSDS frames from a capture that is not aligned, against our bare soft decoder.

use std::time::Duration;

use anyhow::{Result, ensure};
use ga_codes::conv::{Bits, Event, Frames, Link, Standard};

use super::{Channel, GROUP, ROUNDS, TURN};
use crate::clock::{best_thread_time, megabytes_per_second};
use crate::{Row, generate};

const FRAMES: usize = 512;
const FRAME_BYTES: usize = 223;

/// Speeds count the bits that go into the convolutional code: markers and parity too.
pub(super) fn race() -> Result<Vec<Row>> {
    let code = Standard::Ccsds.code();
    let link = Link::new(code.clone()).with_frames(Frames::new(FRAME_BYTES))?;
    let (data, mut sender, mut sent) =
        (generate::noise(FRAMES * FRAME_BYTES), link.sender(), vec![]);
    sender.push(&data, &mut sent);
    sender.finish(&mut sent)?;
    let (len, sent) = (sent.len() / 2, Bits::from_vec(sent));
    let (signal, noise) = (Channel::Soft(4.0).pass(&sent), Channel::Noise.pass(&sent));
    let receive = |values: &[u8]| -> Result<Vec<u8>> {
        let (mut receiver, mut events, mut found) = (link.receiver()?, Vec::new(), Vec::new());
        receiver.push(&values[1..], &mut events)?;
        receiver.finish(&mut events);
        for event in events {
            if let Event::Frame(frame) = event {
                found.extend(frame);
            }
        }
        Ok(found)
    };
    let mut times = [Duration::MAX; 3];
    for _ in 0..ROUNDS {
        let (bare, corrected) = best_thread_time(TURN, || code.correct_soft(&signal));
        let (locked, frames) = best_thread_time(TURN, || receive(&signal));
        let (search, nothing) = best_thread_time(TURN, || receive(&noise));
        let is_sound = corrected.is_ok() && frames? == data && nothing?.is_empty();
        ensure!(
            is_sound,
            "the receiver did not find exactly the frames sent"
        );
        times = [
            times[0].min(bare),
            times[1].min(locked),
            times[2].min(search),
        ];
    }
    println!("  receiving, in the same units and as a share of the bare decoder");
    let names = [
        ("ccsds-4dB", "ga-bare"),
        ("ccsds-4dB", "ga-receive"),
        ("ccsds-noise", "ga-search"),
    ];
    let rows = names.into_iter().zip(times).map(|((input, codec), time)| {
        let (speed, share) = (
            megabytes_per_second(len, time),
            times[0].div_duration_f64(time),
        );
        println!("  {codec:12}{:12.1}{share:24.2}", 8.0 * speed);
        Row {
            group: GROUP.name,
            input: input.to_owned(),
            codec,
            input_bytes: len,
            output_bytes: signal.len(),
            encode_mb_s: None,
            decode_mb_s: Some(speed),
            training: None,
        }
    });
    Ok(rows.collect())
}
