//! Writes random payloads that are valid, but that our encoder would never choose.

use std::iter::repeat_n;

use rand::Rng;
use rand::seq::IndexedRandom;

use super::bits::Writer;
use super::model::Model;
use crate::Random;
use crate::plain::code::Code;
use crate::plain::model::Edge;

/// What a coded segment is to be like.
#[derive(Clone, Debug)]
pub struct Shape {
    pub runs: bool,
    pub stride: usize,
    pub period: usize,
    pub symbols: usize,
    /// States are born until there are this many, or no row is left to bear them.
    pub states: usize,
    /// The chance that a row leaves out candidates, and again that it leaves out codewords.
    pub thinning: f64,
    /// The codewords in the body.
    pub count: usize,
    pub streams: usize,
}

impl Shape {
    /// Any shape with at most `size` roots, symbols and further states, and `count` codewords.
    pub fn random(size: usize, count: usize, random: &mut Random) -> Self {
        let runs = random.random_ratio(1, 5);
        let stride = if runs { 2 } else { random.random_range(1..=4) };
        let symbols = spread(if stride == 1 { size.min(256) } else { size }, random);
        let period = match random.random() {
            true => 1,
            false => spread(size.min(8192 / symbols), random),
        };
        let mut count = random.random_range(1..=count);
        if random.random_ratio(1, 4) {
            count = count.next_multiple_of(32);
        }
        let (any, whole) = (random.random_range(1..=64), 1 << random.random_range(0..7));
        Self {
            runs,
            stride,
            period,
            symbols,
            states: period + spread(size.min(8192 / symbols), random) - 1,
            thinning: *[0.0, 0.1, 0.5].choose(random).unwrap(),
            count,
            streams: (*[any, whole].choose(random).unwrap()).min(size),
        }
    }
}

/// From 1 to `most`, with small values as likely as large ones.
fn spread(most: usize, random: &mut Random) -> usize {
    let top = 2usize << random.random_range(0..=most.ilog2());
    random.random_range(top / 2..top).min(most)
}

/// Segments, and the plain bytes that they stand for.
#[derive(Default)]
pub struct Forgery {
    pub payload: Vec<u8>,
    pub bytes: Vec<u8>,
}

/// A payload with a segment of each shape, and now and then a stored one before it.
pub fn payload(shapes: &[Shape], random: &mut Random) -> Forgery {
    let mut forgery = Forgery::default();
    for (i, shape) in shapes.iter().enumerate() {
        if random.random_ratio(1, 6) {
            forgery.stored(random);
        }
        forgery.coded(shape, i + 1 == shapes.len(), random);
    }
    // A payload must be shorter than its data, which long runs in front of it see to.
    while forgery.payload.len() >= forgery.bytes.len() {
        let shape = Shape {
            runs: true,
            stride: 2,
            period: 1,
            symbols: 1,
            states: 1,
            thinning: 0.0,
            count: forgery.payload.len() / 32 + 4,
            streams: 1,
        };
        let mut front = Forgery::default();
        front.coded(&shape, false, random);
        front.payload.extend(forgery.payload);
        front.bytes.extend(forgery.bytes);
        forgery = front;
    }
    forgery
}

impl Forgery {
    fn stored(&mut self, random: &mut Random) {
        let bytes: Vec<u8> = (0..spread(40, random)).map(|_| random.random()).collect();
        let head = segment_head(0, false, bytes.len(), random);
        self.payload.extend([head.out.as_bytes(), &bytes].concat());
        self.bytes.extend(bytes);
    }

    fn coded(&mut self, shape: &Shape, last: bool, random: &mut Random) {
        let mut attempt = shape.clone();
        let (model, path) = loop {
            let model = Model::random(&attempt, random);
            if let Some(path) = walk(&model.rows, shape.count, random) {
                break (model, path);
            }
            // A long period seldom gets by without an empty row.
            attempt.thinning /= 2.0;
        };
        let lengths = |row: &Vec<Edge>| row.iter().map(|edge| edge.length).collect::<Vec<_>>();
        let codes: Vec<_> = model.rows.iter().map(|r| Code::new(&lengths(r))).collect();
        let (mut body, mut bytes) = (Writer::new(0), Vec::new());
        // The bit and the state after each number of symbols.
        let mut marks = vec![(0, 0)];
        for (state, place) in path {
            let edge = model.rows[state][place];
            body.codeword(&codes[state], place);
            marks.push((body.out.len(), edge.next));
            match &model.alphabet[edge.symbol][..] {
                &[byte, r] if shape.runs => bytes.extend(repeat_n(byte, usize::from(r) + 1)),
                window => bytes.extend(window),
            }
        }
        let mut raw = Vec::new();
        if !shape.runs {
            let least = usize::from(shape.count == 0);
            raw.resize(random.random_range(least..shape.stride), 0u8);
            random.fill(&mut raw[..]);
        }
        bytes.extend(&raw);

        let mut head = segment_head(1 + usize::from(shape.runs), last, bytes.len(), random);
        if shape.runs {
            head.number(shape.count);
        }
        model.write(shape, &mut head, random);
        head.number(body.out.len());
        head.choice(shape.streams - 1, 64);
        let starts = stream_starts(shape, random);
        let pairs = || starts.windows(2);
        head.list(&Vec::from_iter(pairs().map(|p| (p[1] - p[0]) / 32)));
        head.list(&Vec::from_iter(
            pairs().map(|p| marks[p[1]].0 - marks[p[0]].0),
        ));
        for &start in &starts[1..] {
            head.choice(marks[start].1, model.rows.len());
        }
        let parts = [head.out.as_bytes(), body.out.as_bytes(), &raw];
        self.payload.extend(parts.concat());
        self.bytes.extend(bytes);
    }
}

fn segment_head(kind: usize, last: bool, len: usize, random: &mut Random) -> Writer {
    let mut head = Writer::new(random.random());
    head.choice(kind, 3);
    head.bits(last.into(), 1);
    if !last {
        head.number(len);
    }
    head
}

/// Where each stream starts, in symbols: evenly, at random, or with many streams empty.
fn stream_starts(shape: &Shape, random: &mut Random) -> Vec<usize> {
    let (units, manner) = (shape.count / 32, random.random_range(0..4));
    let start = |i| match manner {
        _ if i == 0 => 0,
        0 | 1 => units * i / shape.streams,
        2 => random.random_range(0..=units),
        _ => units * random.random_range(0..=4) / 4,
    };
    let mut starts: Vec<_> = (0..shape.streams).map(start).map(|u| 32 * u).collect();
    starts.sort_unstable();
    starts
}

/// A path of `count` edges from state 0, each as a state and a place in its row. Only the last
/// may lead to a dead end, and there is no path if state 0 is one.
fn walk(rows: &[Vec<Edge>], count: usize, random: &mut Random) -> Option<Vec<(usize, usize)>> {
    let mut open: Vec<Vec<usize>> = rows.iter().map(|row| (0..row.len()).collect()).collect();
    let mut alive = vec![true; rows.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (state, row) in rows.iter().enumerate() {
            open[state].retain(|&place| row[place].length > 0 && alive[row[place].next]);
            changed |= alive[state] && open[state].is_empty();
            alive[state] = !open[state].is_empty();
        }
    }
    // Taking the shorter of two codewords makes a stream's bits and symbols drift apart.
    let draws = random.random_range(1..=3);
    let (mut state, mut path) = (0, Vec::new());
    for step in 1..=count {
        let row = &rows[state];
        if step == count {
            open[state] = (0..row.len()).filter(|&p| row[p].length > 0).collect();
        }
        let drawn = (0..draws).filter_map(|_| open[state].choose(random).copied());
        let place = drawn.min_by_key(|&place| row[place].length)?;
        path.push((state, place));
        state = row[place].next;
    }
    Some(path)
}
