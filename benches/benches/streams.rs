//! Adaptive Huffman, LZ78 and the length builder.

mod quick;

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, Throughput};
use ga_benches::generate;
use ga_codes::huffman::{self, AdaptiveHuffman, Alphabet, LengthBuilder};
use ga_codes::lz78::{self, Lz78};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const LEN: usize = 1 << 18;

/// Times one coder both ways on a message of `LEN` symbols.
fn both_ways<M, E>(
    c: &mut Criterion,
    name: &str,
    encode: impl Fn() -> E,
    decode: impl Fn(&E) -> M,
) {
    let mut group = c.benchmark_group(name);
    group.throughput(Throughput::Elements(LEN as u64));
    group.bench_function("encode", |b| b.iter(&encode));
    let encoded = encode();
    group.bench_function("decode", |b| b.iter(|| decode(black_box(&encoded))));
}

fn byte_paths(c: &mut Criterion) {
    for (input, text) in [
        ("prose", generate::prose(LEN)),
        ("noise", generate::noise(LEN)),
    ] {
        both_ways(
            c,
            &format!("huffman/bytes/{input}"),
            || huffman::bytes::encode(black_box(&text)),
            |stream| huffman::bytes::decode(stream, LEN).unwrap(),
        );
        both_ways(
            c,
            &format!("lz78/bytes/{input}"),
            || lz78::bytes::encode(black_box(&text)),
            |stream| lz78::bytes::decode(stream, LEN).unwrap(),
        );
    }
}

/// One message over ever larger alphabets. Its codewords hardly grow, so neither should the time.
fn any_alphabet(c: &mut Criterion) {
    let text: Vec<u32> = generate::prose(LEN).into_iter().map(u32::from).collect();
    for symbols in [1 << 8, 1 << 12, 1 << 16] {
        let alphabet = Alphabet::from_symbols(0..symbols);
        let code = AdaptiveHuffman::new(alphabet.clone()).unwrap();
        both_ways(
            c,
            &format!("huffman/alphabet/{symbols}"),
            || code.encode(black_box(&text)).unwrap(),
            |bits| code.decode(bits, LEN).unwrap(),
        );
        let code = Lz78::new(alphabet).unwrap();
        both_ways(
            c,
            &format!("lz78/alphabet/{symbols}"),
            || code.encode(black_box(&text)).unwrap(),
            |bits| code.decode(bits, LEN).unwrap(),
        );
    }
}

/// Many different rows, so that the branch predictor cannot learn them. Skewed ones pass the limit.
fn lengths(c: &mut Criterion) {
    const ROWS: usize = 1000;
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let mut builder = LengthBuilder::new();
    let mut group = c.benchmark_group("huffman/lengths");
    for (shape, bits) in [("even", 4), ("skewed", 14)] {
        for symbols in [4, 32, 256] {
            let mut count = || 1 + (rng.random_range(0..1u64 << bits) >> rng.random_range(0..bits));
            let counts: Vec<u64> = (0..ROWS * symbols).map(|_| count()).collect();
            let mut lengths = vec![0; symbols];
            group.throughput(Throughput::Elements(counts.len() as u64));
            group.bench_function(BenchmarkId::new(shape, symbols), |b| {
                b.iter(|| {
                    for row in counts.chunks_exact(symbols) {
                        builder.lengths(row, 11, black_box(&mut lengths)).unwrap();
                    }
                });
            });
        }
    }
}

fn main() {
    quick::run(&[byte_paths, any_alphabet, lengths]);
}
