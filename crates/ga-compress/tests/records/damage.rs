//! Forged and damaged payloads: both decoders give one verdict.

use ga_compress::BlockKind::Records;
use ga_compress::{Level, encode};
use ga_test_support::forge::records::payload;
use ga_test_support::forge::{frame, varint};
use ga_test_support::judge::{first_block, try_every_small_change, verdict};
use ga_test_support::plain::records::{Table, tables};
use ga_test_support::random;
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::SYNTAXES;

const LINE: &[u8] = b"the sensor in the north hall reads ";
/// Picks, or a list, that are all 0.
const ZEROS: &[u8] = &[2, 0, 0];

/// A table whose records are `LINE`, a value of `column`, and a line end.
fn lines(count: usize, len: usize, column: &[u8], source: &[u8]) -> Table {
    let script = [
        &varint(count)[..],
        &[1, 35],
        LINE,
        &[1, 1, b'\n', 0, 0],
        ZEROS,
        column,
    ]
    .concat();
    Table {
        len,
        script,
        sources: vec![source.to_vec()],
        raw: Vec::new(),
    }
}

#[test]
fn the_example_of_the_format_page() {
    let forged = payload(&[lines(
        3,
        117,
        b"\x01\x01\x00\x01.\x03\x0a\x00\x01\xb4\x01",
        b"",
    )]);
    assert_eq!(
        (&forged[..8], forged.len()),
        (&b"\x00\x75\x39\x00\x03\x39\x3a\x40"[..], 66)
    );
    let text = ["9.5\n", "10\n", "10.5\n"].map(|it| [LINE, it.as_bytes()].concat());
    assert_eq!(verdict(Records, &forged, 117), Ok(text.concat()));
    try_every_small_change(Records, &forged, 117);
}

#[test]
fn decimals_of_every_size_are_spelt_as_the_page_says() {
    let random = &mut random(1);
    for _ in 0..3000 {
        let scale = random.random_range(0..24u8) >> random.random_range(0..3);
        let (least, width) = (
            random.random_range(0..=scale),
            random.random_range(1..=24 - scale),
        );
        let width = if random.random() { 1 } else { width };
        let round = 10i64.pow(random.random_range(0..19));
        let integer = [
            random.random::<i64>() >> random.random_range(0..64),
            round,
            round - 1,
            i64::MIN,
        ];
        let integer = *integer.choose(random).unwrap();
        let zigzag = varint(((integer << 1) ^ (integer >> 63)).cast_unsigned());
        let column = [&[1, scale, least, width, b',', 2][..], &zigzag, &[0]].concat();
        let mut table = lines(4, 999, &column, b"");
        table.len = table.text().unwrap().0.len();
        assert!(verdict(Records, &payload(&[table.clone()]), table.len).is_ok());
    }
}

#[test]
fn sizes_beyond_the_limits_are_refused() {
    let million =
        |column: &[&[u8]], source: &[u8]| lines(1 << 20, 8 << 20, &column.concat(), source);
    let deep = [[3, 1]; 16].concat();
    let assert_refused = |table: Table, what| {
        let len = table.len;
        let forged = frame(&[(Records as u8, &vec![0; len], &payload(&[table]))]);
        let error = ga_compress::decode(&forged, len).unwrap_err().to_string();
        assert!(error.contains(what), "{error}");
    };
    let what = "a count of values that is out of range";
    assert_refused(lines((1 << 20) + 1, 8 << 20, b"", b""), what);
    assert_refused(lines(500, 200, b"", b""), what);
    assert_refused(million(&[&[3], &varint(1 << 20)], b""), what);
    let what = "values too long for their table";
    assert_refused(million(&[&[2, 255], &[b'x'; 255]], b""), what);
    assert_refused(million(&[&[1, 0, 0, 24, b'.', 2, 1, 0]], b""), what);
    assert_refused(million(&[&[0, 0]], b"a\0"), "a source that is too short");
    let what = "records that do not fill their table";
    assert_refused(million(&[&[1, 0, 0, 1, b'.'], ZEROS], b""), what);
    let what = "columns that are nested too deeply";
    assert_refused(lines(9, 999, &deep, b""), what);
}

/// Damage to the coded bytes seldom gets past the sources, so this changes what they decode to.
#[test]
fn seeded_damage_to_scripts_and_symbols() {
    let (random, mut valid) = (&mut random(2), 0);
    for (seed, make) in (0..12).zip(SYNTAXES.iter().cycle()) {
        let text = make(seed, 16_000);
        let frame = encode(&text, Level::Default);
        if first_block(&frame).kind() != Records {
            continue;
        }
        let sound = tables(first_block(&frame).payload(), text.len())
            .unwrap()
            .remove(0);
        for _ in 0..150 {
            let mut table = sound.clone();
            let source = random.random_range(0..3 * table.sources.len());
            let bytes = table
                .sources
                .get_mut(source)
                .filter(|it| !it.is_empty())
                .unwrap_or(&mut table.script);
            // The fields of the columns are the script's small bytes.
            let small = Vec::from_iter((0..bytes.len()).filter(|&at| bytes[at] < 32));
            let at = *small.choose(random).unwrap_or(&0);
            bytes[at] ^= 1 << random.random_range(0..8) >> random.random_range(0..2) | 1;
            table.len += 4000;
            table.len = table.text().map_or(text.len(), |it| it.0.len());
            valid += usize::from(verdict(Records, &payload(&[table.clone()]), table.len).is_ok());
        }
    }
    assert!(valid > 100, "{valid}");
}

#[test]
fn a_report_is_bounded_however_many_columns_there_are() {
    let holes = Vec::from_iter((1..=20).flat_map(|hole| [0, hole]));
    let script = [
        &[1, 1][..],
        &holes,
        &varint(900),
        &[b'x'; 900],
        &[0, 0],
        ZEROS,
        &[0; 40],
    ]
    .concat();
    let table = Table {
        len: 900,
        script,
        sources: vec![vec![0; 20]],
        raw: Vec::new(),
    };
    // Stored, the tables are longer than their text, which the last one makes up for.
    let filler = lines(9000, 9000 * 37, &[&[1, 0, 0, 1, b'.'], ZEROS].concat(), b"");
    let forged = payload(&[vec![table; 300], vec![filler]].concat());
    let forged = frame(&[(Records as u8, &vec![0; 300 * 900 + 9000 * 37], &forged)]);
    let columns = first_block(&forged).records().unwrap().unwrap().columns;
    assert_eq!(
        (columns.len(), columns[4096].values),
        (4097, 6000 - 4096 + 9000)
    );
}
