//! Convolutional codes of many shapes, their analysis, and the break of the cipher.

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, Throughput};
use ga_benches::generate;
use ga_codes::conv::cipher::{Key, recover_key};
use ga_codes::conv::{Code, Standard};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

fn key(memory: usize) -> Key {
    Key::generate(memory, &mut ChaCha8Rng::seed_from_u64(memory as u64)).unwrap()
}

fn codes() -> Vec<(&'static str, Code)> {
    let scrambler = (0..=58).map(|i| [0, 39, 58].contains(&i)).collect();
    let octal = |generators: &[&str]| Code::from_octal(generators).unwrap();
    let mut codes = vec![
        ("catastrophic", octal(&["161", "143"])),
        ("rate-1-3", octal(&["133", "171", "165"])),
        ("rate-1-4", octal(&["133", "171", "145", "133"])),
        ("64b66b", Code::from_tuples([scrambler]).unwrap()),
        ("cipher-100", key(100).code().clone()),
        ("cipher-4096", key(4096).code().clone()),
    ];
    codes.extend([Standard::Ccsds, Standard::Wimax, Standard::Lte].map(|s| (s.name(), s.code())));
    codes
}

/// One radio frame and a long stream, with the output buffer reused.
fn both_ways(criterion: &mut Criterion) {
    for len in [32, 1 << 20] {
        let message = generate::noise(len);
        let mut output = Vec::new();
        let mut group = criterion.benchmark_group(format!("conv/{len}"));
        group.throughput(Throughput::Bytes(len as u64));
        for (name, code) in codes() {
            group.bench_function(BenchmarkId::new("encode", name), |bencher| {
                bencher.iter(|| {
                    output.clear();
                    let mut encoder = code.encoder();
                    encoder.push(black_box(&message), &mut output);
                    encoder.finish(&mut output)
                });
            });
            let encoding = code.encode(&message);
            group.bench_function(BenchmarkId::new("decode", name), |bencher| {
                bencher.iter(|| {
                    output.clear();
                    let mut decoder = code.decoder().unwrap();
                    decoder.push(black_box(&encoding), &mut output).unwrap();
                    decoder.finish(&mut output).unwrap();
                });
            });
        }
    }
}

fn free_distance(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("conv/free-distance");
    for generators in [["171", "133"], ["6717423", "5056615"]] {
        let code = Code::from_octal(generators).unwrap();
        group.bench_function(BenchmarkId::from_parameter(code.memory()), |bencher| {
            bencher.iter(|| black_box(&code).free_distance().unwrap());
        });
    }
}

/// The key from 2m + 64 bits of known plaintext.
fn key_recovery(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("conv/break");
    group.sample_size(10);
    for memory in [100, 1000, 4096] {
        let known = generate::noise((2 * memory + 64) / 8);
        let ciphertext = key(memory).encrypt(&known);
        for (name, hint) in [("m-known", Some(memory)), ("m-unknown", None)] {
            group.bench_function(BenchmarkId::new(name, memory), |bencher| {
                bencher.iter(|| recover_key(black_box(&known), &ciphertext, hint).unwrap());
            });
        }
    }
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    both_ways(&mut criterion);
    free_distance(&mut criterion);
    key_recovery(&mut criterion);
    criterion.final_summary();
}
