//! Any small machine: a witness is true, and decoding agrees with a count of the input's parses.

#![no_main]

use ga_codes::{Alphabet, Bits, DecodeError, Machine};

/// A state, a symbol, its codeword and the next state.
type Edge = (usize, u8, Bits, usize);

/// How many messages encode as each prefix of `input`, saturating.
fn parses(edges: &[Edge], input: &Bits) -> Vec<u8> {
    let mut ways = vec![[0u8; 8]; input.len() + 1];
    ways[0][0] = 1;
    for at in 0..input.len() {
        for (state, _, word, next) in edges {
            if ways[at][*state] > 0 && input[at..].starts_with(&word[..]) {
                let end = at + word.len();
                ways[end][*next] = ways[end][*next].saturating_add(ways[at][*state]);
            }
        }
    }
    let total = |ways: [u8; 8]| ways.into_iter().fold(0, u8::saturating_add);
    ways.into_iter().map(total).collect()
}

libfuzzer_sys::fuzz_target!(|input: (Vec<(u8, u8, u16)>, Vec<u8>, u16)| {
    let (rows, picks, flip) = input;
    let mut builder = Machine::builder(Alphabet::from_symbols(0..4), 8);
    let mut edges = Vec::new();
    for (route, len, value) in rows {
        let (state, symbol, next) = (
            usize::from(route >> 5),
            route / 8 % 4,
            usize::from(route % 8),
        );
        let len = 1 + u32::from(len % 16);
        let word = Bits::from_value(u64::from(value) % (1 << len), len);
        if !edges
            .iter()
            .any(|edge: &Edge| (edge.0, edge.1) == (state, symbol))
        {
            builder
                .transition(state, &symbol, word.clone(), next)
                .unwrap();
            edges.push((state, symbol, word, next));
        }
    }
    let machine = builder.build(0).unwrap();
    let verdict = machine.check();
    if let Some(witness) = verdict.witness() {
        assert_ne!(witness.messages()[0], witness.messages()[1]);
        for message in witness.messages() {
            assert_eq!(&machine.encode(message).unwrap(), witness.encoding());
        }
    }

    let (mut state, mut sound) = (0, Bits::new());
    for pick in picks {
        if let Some(edge) = edges
            .iter()
            .find(|edge| (edge.0, edge.1) == (state, pick % 4))
        {
            sound.append(&edge.2);
            state = edge.3;
        }
    }
    let bits = sound.iter().by_vals().enumerate();
    let damaged = bits
        .map(|(at, bit)| bit ^ (at == usize::from(flip)))
        .collect();
    for input in [sound, damaged] {
        let (counts, decoded) = (parses(&edges, &input), machine.decode(&input));
        if let Some(offset) = counts.iter().position(|&count| count > 1) {
            assert_eq!(decoded, Err(DecodeError::Ambiguous { offset }));
            assert!(verdict.witness().unwrap().encoding().len() <= offset);
        } else if counts[input.len()] == 1 {
            assert_eq!(machine.encode(&decoded.unwrap()), Ok(input));
        } else {
            assert!(!matches!(
                decoded,
                Ok(_) | Err(DecodeError::Ambiguous { .. })
            ));
        }
    }
});
