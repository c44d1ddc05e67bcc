//! When records are chosen, what is found in them, and what they cost.

use ga_compress::records::{Records, Syntax};
use ga_compress::{BlockKind, Codec, Level, encode};
use ga_test_support::data::tabular::{json, log, table};
use ga_test_support::data::{SOURCES, phrases};
use ga_test_support::judge::{LEVELS, checked, first_block, kinds};
use ga_test_support::random;
use rand::Rng;

use crate::SYNTAXES;

#[track_caller]
fn found(text: impl AsRef<[u8]>) -> Records {
    let frame = checked(text.as_ref(), Level::Default);
    first_block(&frame).records().unwrap().expect("records")
}

#[test]
fn each_syntax_is_found() {
    for seed in 0..6 {
        let Syntax::Delimited { separator, .. } = found(table(seed, 60_000)).syntax else {
            panic!("table {seed}");
        };
        assert_eq!(separator, b",\t;|"[seed as usize % 4]);
        assert_eq!(found(json(seed, 60_000)).syntax, Syntax::Json, "{seed}");
        assert_eq!(found(log(seed, 60_000)).syntax, Syntax::Log, "{seed}");
    }
}

#[test]
fn other_data_levels_and_codecs_have_none() {
    let others = SOURCES
        .iter()
        .map(|(_, source)| source(30_000))
        .chain([phrases(30_000)]);
    let frames = others.map(|bytes| encode(&bytes, Level::Default));
    let text = table(0, 30_000);
    for frame in frames.chain([encode(&text, Level::Fast), encode(&text, Codec::Adaptive)]) {
        assert_eq!(first_block(&frame).records(), Ok(None));
    }
}

/// The bits of each value are known from how it is made.
#[test]
fn columns_take_about_their_entropy() {
    let (random, mut seconds) = (&mut random(1), 0);
    let mut text = String::from("id,time,city,country,price,token,again\n");
    for id in 0..8000 {
        let (city, token) = (random.random_range(0..64u8), random.random::<u32>());
        let cents = random.random_range(0..4096);
        seconds += random.random_range(0..8);
        let time = format!(
            "{:02}:{:02}:{:02}",
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60
        );
        let (name, country) = (
            format!("{}ville", char::from(b'?' + city)),
            char::from(b'a' + city % 16),
        );
        text += &format!(
            "{id},{time},{name},{country},{},{token:08x},{token:08x}\n",
            f64::from(cents) / 100.0
        );
    }
    let records = found(&text);
    assert_eq!((records.records, records.columns.len()), (8001, 7));
    let bits = |name: &str| {
        let column = records.columns.iter().find(|it| it.name == name).unwrap();
        8.0 * column.bytes as f64 / column.values as f64
    };
    let expected = [
        (bits("id"), 0.0),
        (bits("time"), 3.0),
        (bits("city") + bits("country"), 6.0),
        (bits("price"), 12.0),
        (bits("token") + bits("again"), 32.0),
    ];
    for (bits, entropy) in expected {
        assert!(
            (entropy - 0.1..entropy + 0.4).contains(&bits),
            "{expected:?}"
        );
    }
    let told = records.template_bytes + records.columns.iter().map(|it| it.bytes).sum::<usize>();
    assert!(told.abs_diff(encode(text.as_bytes(), Level::Default).len()) < 120);
}

#[test]
fn columns_are_named_by_keys_and_words() {
    let names = |records: Records| Vec::from_iter(records.columns.into_iter().map(|it| it.name));
    let lines = |line: fn(u32) -> String| String::from_iter((0..2000).map(line));
    let objects = lines(|n| format!("{{\"id\":{n},\"size\":{{\"width\":{}}}}}\n", n * n % 997));
    assert_eq!(names(found(objects)), ["id", "width"]);
    let log = lines(|n| {
        format!(
            "10:{:02}:{:02} sent bytes={}\n",
            n / 60,
            n % 60,
            n * n % 997
        )
    });
    assert_eq!(names(found(log)), ["value 1", "sent bytes="]);
}

#[test]
fn text_that_comes_again_costs_no_more_than_once() {
    for make in SYNTAXES {
        let text = make(7, 150_000);
        // The fast level has repeats, and no records.
        let once = encode(&text, Level::Fast).len();
        for level in [Level::Default, Level::Best] {
            assert!(checked(&text.repeat(3), level).len() < once + once / 50);
        }
    }
}

/// The fast level has repeats and context codes, and no records.
#[test]
fn records_give_way_where_they_would_lose() {
    let digits = |seed: u64, count: usize| {
        let random = &mut random(seed);
        Vec::from_iter((0..count).map(|_| random.random_range(0..5).to_string())).join(",")
    };
    let random = &mut random(0);
    let recurring =
        (0..4000).map(|n| format!("{n},{},{n}\n", digits(random.random_range(0..600), 60)));
    for text in [
        String::from_iter(recurring),
        String::from_iter((0..30_000).map(|n| digits(n, 3) + "\n")),
    ] {
        let [fast, default, best] = LEVELS.map(|level| encode(text.as_bytes(), level).len());
        assert!(
            default <= fast + fast / 100 && best <= default,
            "{fast} {default} {best}"
        );
    }
}

#[test]
fn less_usual_tables_are_found() {
    let text = |row: &dyn Fn(u32) -> String| String::from_iter((0..6000).map(row));
    let note = |n: u32| "more of the note\n".repeat(3 + n as usize % 6);
    let cases = [
        (
            text(&|n| format!("{n},{};{},5;{},25\n", n % 7, n * 3, n % 99)),
            "delimited by ';'",
        ),
        (
            text(&|n| format!("{n}\x01{}\x01x{}\n", n * 3, n % 99)),
            "delimited by '\\u{1}'",
        ),
        (
            text(&|n| format!("{n},{},\"{}end\",{}\n", n * 3, note(n), n % 99)),
            "delimited by ','",
        ),
        (text(&|n| format!("[\"{n}\",\"x{}\"],", n * 3)), "JSON"),
        (
            text(&|n| {
                format!(
                    "#{n}\tNEW cov: {} exec/s: {} rss: 38Mb\n",
                    7000 + 3 * n,
                    n * n % 977
                )
            }),
            "log",
        ),
    ];
    for (text, syntax) in cases {
        assert_eq!(found(text).syntax.to_string(), syntax);
    }
}

#[test]
fn each_level_is_smaller_than_the_last() {
    for (seed, make) in (0..6).zip(SYNTAXES.iter().cycle()) {
        let frames = LEVELS.map(|it| encode(&make(seed, 80_000), it));
        assert_eq!(kinds(&frames[1]), [BlockKind::Records]);
        assert!(frames.is_sorted_by(|a, b| a.len() >= b.len()), "{seed}");
    }
}
