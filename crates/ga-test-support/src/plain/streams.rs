//! "Streams".

use super::bits::Reader;
use super::{Error, Result, require};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stream {
    pub symbols: usize,
    pub bits: usize,
    /// The state in which it begins.
    pub state: usize,
}

/// The streams of a body of `count` codewords, under a model of `states` states.
pub fn read(input: &mut Reader, count: usize, states: usize) -> Result<Vec<Stream>> {
    let body_bits = input.number()?;
    require(body_bits >= count, "B is at least count")?;
    let streams = input.choice(64)? + 1;
    let symbols = shares(input, streams, 32, count)?;
    let bits = shares(input, streams, 1, body_bits)?;
    let stream = |i| {
        Ok(Stream {
            symbols: symbols[i],
            bits: bits[i],
            state: if i == 0 { 0 } else { input.choice(states)? },
        })
    };
    (0..streams).map(stream).collect()
}

/// Each stream's share of `total`: a list, in units of `unit`, and then what remains.
fn shares(input: &mut Reader, streams: usize, unit: usize, total: usize) -> Result<Vec<usize>> {
    let (mut shares, mut rest) = (Vec::new(), total);
    if streams > 1 {
        let (least, spread) = (input.number()?, input.number()?);
        for _ in 1..streams {
            let share = (least + input.choice(spread + 1)?).saturating_mul(unit);
            let too_much = Error::Broken("a list adds up to no more than there is");
            rest = rest.checked_sub(share).ok_or(too_much)?;
            shares.push(share);
        }
    }
    shares.push(rest);
    Ok(shares)
}
