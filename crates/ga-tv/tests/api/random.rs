//! Seeded random schedules, segmented codes and functions against brute force.

use ga_test_support::oracle::{Audit, Model, Table, audit_coding, last};
use ga_tv::{AdaptiveCode, Boundary, GaCode, Schedule, SegmentedCode, TimeVaryingCode};
use rand::Rng;

fn code_of(table: &Table) -> AdaptiveCode<char> {
    AdaptiveCode::from_entries(table.order, table.entries()).unwrap()
}

/// The tables in use at each position: `timeline`, and then its part from `repeat_from` for ever.
#[derive(Debug)]
struct Timeline {
    tables: Vec<Table>,
    /// A table's index, and the position before which it sees nothing.
    timeline: Vec<(usize, usize)>,
    repeat_from: usize,
}

impl Model for Timeline {
    fn letters(&self) -> &str {
        "01"
    }

    fn extend(&self, message: &str) -> Vec<(String, String)> {
        let (table, horizon) = self.timeline[self.state_after(message).0];
        let row = self.tables[table].row(&message[horizon..]);
        row.map(|(symbol, word)| (format!("{message}{symbol}"), word.clone()))
            .collect()
    }

    fn state_after(&self, message: &str) -> (usize, String) {
        let cycle = (self.repeat_from..self.timeline.len()).cycle();
        let step = (0..self.repeat_from).chain(cycle).nth(message.len());
        (step.unwrap(), last(message, 2).into())
    }
}

fn random_schedule(rng: &mut impl Rng) -> (Timeline, Schedule<char>) {
    let (phases, order) = (rng.random_range(1..=4), rng.random_range(0..=2));
    let symbols = &"abc"[..rng.random_range(2..=3 - order / 2)];
    let model = Timeline {
        tables: (0..phases)
            .map(|_| Table::random(rng, "01", symbols, order))
            .collect(),
        timeline: (0..phases).map(|phase| (phase, 0)).collect(),
        repeat_from: rng.random_range(0..phases),
    };
    let code = Schedule::new(
        model.tables.iter().map(code_of).collect(),
        model.repeat_from,
    );
    (model, code.unwrap())
}

#[test]
fn schedules() {
    let mut rng = ga_test_support::random(1);
    let mut audit = Audit::default();
    for _ in 0..2500 {
        let (model, code) = random_schedule(&mut rng);
        let verdict = code.check();
        let encode = |message: &[char]| {
            assert_eq!(code.encode(message), GaCode::encode(&code, message));
            code.encode(message).unwrap()
        };
        audit.code(&model, &mut rng, &verdict, encode, |w| code.decode(w));
    }
    audit.saw_each(20);
}

#[test]
fn functions() {
    let mut rng = ga_test_support::random(2);
    for _ in 0..2000 {
        let (model, tables) = random_schedule(&mut rng);
        let code = TimeVaryingCode::new(
            tables.alphabet().clone(),
            tables.order(),
            |s, context, i| tables.phases()[tables.phase_at(i)].codeword(s, context),
        );
        let encode = |message: &[char]| code.encode(message).unwrap();
        audit_coding(
            &model,
            &mut rng,
            tables.check().is_injective(),
            encode,
            |w| code.decode(w),
        );
    }
}

fn audit_segments(boundary: Boundary, seed: u64) {
    let mut rng = ga_test_support::random(seed);
    let mut audit = Audit::default();
    for _ in 0..2000 {
        let symbols = &"abc"[..rng.random_range(2..=3)];
        let (mut tables, mut segments, mut timeline) = (Vec::new(), Vec::new(), Vec::new());
        for index in 0..rng.random_range(1..=3) {
            let order = rng.random_range(0..=4 - symbols.len());
            let (table, start) = (
                Table::random(&mut rng, "01", symbols, order),
                timeline.len(),
            );
            let horizon = if boundary == Boundary::Restart {
                start
            } else {
                0
            };
            timeline.resize(start + rng.random_range(1..=3), (index, horizon));
            segments.push((start, code_of(&table)));
            tables.push(table);
        }
        // By then the last table's context is full.
        timeline.resize(timeline.len() + 2, timeline[timeline.len() - 1]);
        let repeat_from = timeline.len() - 1;
        let model = Timeline {
            tables,
            timeline,
            repeat_from,
        };

        let code = SegmentedCode::new(segments, boundary).unwrap();
        let (verdict, machine) = (code.check(), code.to_machine().unwrap());
        let encode = |message: &[char]| {
            assert_eq!(code.encode(message), machine.encode(message));
            code.encode(message).unwrap()
        };
        audit.code(&model, &mut rng, &verdict, encode, |w| code.decode(w));
    }
    audit.saw_each(20);
}

#[test]
fn segments_that_restart() {
    audit_segments(Boundary::Restart, 3);
}

#[test]
fn segments_that_carry_their_context() {
    audit_segments(Boundary::Carry, 4);
}
