//! String models and columns, on seeded data.

mod quick;

use std::hint::black_box;
use std::io::{self, Cursor};

use criterion::{Criterion, Throughput};
use ga_benches::generate;
use ga_codes::compress::strings::{Batch, Column, ColumnReader, Model};
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Training, loading, and coding both ways with buffers reused.
fn model(criterion: &mut Criterion, name: &str, strings: &[&[u8]]) {
    let (model, plain) = (Model::train(strings), Batch::from_iter(strings));
    let (mut encoded, mut batch) = (Batch::new(), Batch::new());
    model.encode_batch(&plain, &mut encoded);
    let mut out = vec![0; plain.as_bytes().len() + 1];

    let mut group = criterion.benchmark_group(format!("strings/{name}"));
    group.bench_function("load", |bencher| {
        bencher.iter(|| Model::from_bytes(black_box(model.as_bytes())).unwrap());
    });
    group.throughput(Throughput::Bytes(plain.as_bytes().len() as u64));
    group.bench_function("train", |bencher| {
        bencher.iter(|| Model::train(black_box(strings)));
    });
    group.bench_function("encode", |bencher| {
        let mut encode = |string| model.encode_into(string, black_box(&mut out)).unwrap();
        bencher.iter(|| plain.iter().map(&mut encode).sum::<usize>());
    });
    group.bench_function("decode", |bencher| {
        let mut decode = |string| model.decode_into(string, black_box(&mut out)).unwrap();
        bencher.iter(|| encoded.iter().map(&mut decode).sum::<usize>());
    });
    group.bench_function("encode-batch", |bencher| {
        bencher.iter(|| model.encode_batch(black_box(&plain), &mut batch));
    });
    group.bench_function("decode-batch", |bencher| {
        bencher.iter(|| model.decode_batch(black_box(&encoded), &mut batch).unwrap());
    });
}

/// Whole columns, and then rows in random order.
fn column(criterion: &mut Criterion, name: &str, strings: &[&[u8]]) {
    let column = Column::new(strings);
    let plain_len = strings.iter().map(|string| string.len()).sum();
    let mut group = criterion.benchmark_group(format!("column/{name}"));
    group.throughput(Throughput::Bytes(plain_len as u64));
    group.bench_function("build", |bencher| {
        bencher.iter(|| Column::with_model(column.model().clone(), black_box(strings)));
    });
    group.bench_function("load", |bencher| {
        bencher.iter(|| Column::from_bytes(black_box(column.as_bytes())).unwrap());
    });
    group.bench_function("write-lines", |bencher| {
        bencher.iter(|| column.write_lines(black_box(io::sink())).unwrap());
    });

    // More rows than a branch predictor can learn.
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let rows: Vec<_> = (0..1 << 16)
        .map(|_| random.next_u32() as usize % column.len())
        .collect();
    let mut rows = rows.iter().copied().cycle();
    let mut row = || rows.next().unwrap();
    group.throughput(Throughput::Elements(1));
    group.bench_function("find", |bencher| {
        bencher.iter(|| column.encoded(row()).unwrap());
    });
    group.bench_function("get", |bencher| {
        let mut out = vec![0; plain_len];
        bencher.iter(|| column.get_into(row(), black_box(&mut out)).unwrap());
    });
    group.bench_function("reader-get", |bencher| {
        let mut reader = ColumnReader::new(Cursor::new(column.as_bytes())).unwrap();
        bencher.iter(|| reader.get(row() as u64).unwrap());
    });
}

fn main() {
    quick::run(&[|criterion| {
        for input in generate::strings() {
            model(criterion, &input.name, &input.lines());
            column(criterion, &input.name, &input.lines());
        }
    }]);
}
