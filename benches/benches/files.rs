//! The frame API at each level, on seeded data.

mod quick;

use std::hint::black_box;
use std::io;

use criterion::{BenchmarkId, Criterion, Throughput};
use ga_benches::{LEVELS, generate};
use ga_codes::compress::{Coder, Level, Reader, Writer, decode, encode, max_encoded_len};

/// Every level on every kind of file, with buffers and scratch space reused.
fn levels(criterion: &mut Criterion) {
    let mut coder = Coder::new();
    for input in generate::files() {
        let plain = &input.bytes[..];
        let mut out = vec![0; max_encoded_len(plain.len())];
        let mut group = criterion.benchmark_group(format!("files/{}", input.name));
        group.throughput(Throughput::Bytes(plain.len() as u64));
        for (name, level) in LEVELS {
            group.bench_function(BenchmarkId::new("encode", name), |bencher| {
                bencher.iter(|| {
                    coder
                        .encode_into(black_box(plain), level, &mut out)
                        .unwrap()
                });
            });
            group.bench_function(BenchmarkId::new("decode", name), |bencher| {
                let frame = encode(plain, level);
                bencher.iter(|| coder.decode_into(black_box(&frame), &mut out).unwrap());
            });
        }
    }
}

/// What the calls that set up their own buffers and tables cost, from small inputs to large.
fn interfaces(criterion: &mut Criterion) {
    for len in [1_000, 100_000, 10_000_000] {
        let plain = generate::prose(len);
        let frame = encode(&plain, Level::Fast);
        let mut group = criterion.benchmark_group(format!("interfaces/{len}"));
        group.throughput(Throughput::Bytes(len as u64));
        group.bench_function("encode", |bencher| {
            bencher.iter(|| encode(black_box(&plain), Level::Fast));
        });
        group.bench_function("decode", |bencher| {
            bencher.iter(|| decode(black_box(&frame), len).unwrap());
        });
        group.bench_function("writer", |bencher| {
            bencher.iter(|| {
                let mut writer = Writer::new(io::sink(), Level::Fast);
                io::copy(&mut black_box(&plain[..]), &mut writer).unwrap();
                writer.finish().unwrap()
            });
        });
        group.bench_function("reader", |bencher| {
            bencher.iter(|| io::copy(&mut Reader::new(&frame[..]), &mut io::sink()).unwrap());
        });
    }
}

fn main() {
    quick::run(&[levels, interfaces]);
}
