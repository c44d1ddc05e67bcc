//! Tables of probabilities and counts.

use rand::{Rng, SeedableRng};
use serde_json::{Value, json};

use crate::{assert_warns, code, fault};

fn figures(table: &str) -> Value {
    code(table).analyze().unwrap().to_json().parse().unwrap()
}

#[track_caller]
fn assert_figures(table: &str, length: f64, entropy: f64) {
    for (key, expected) in [("expected_length", length), ("entropy", entropy)] {
        let found = figures(table)[key].as_f64().unwrap_or(f64::NAN);
        assert!(
            (found - expected).abs() < 1e-6,
            "{key} is {found} in {table}"
        );
    }
}

#[test]
fn weights_are_read_however_they_are_written() {
    #[rustfmt::skip]
    let cases = [
        ("symbol,probability\na,0.5\nb,.25\nc,1.25e-1\nd,0.125", ""),
        ("Letter;P(x)\naa;0,5\nbb;0,25\ncc;0,125\ndd;0,125", ""),
        ("Char\tRelative frequency\na\t50%\nb\t25 %\nc\t12,5%\nd\t12.5%", ""),
        ("symbol,weight\na,1/2\nbb,1/4\ncc,1/8\ndd,1/8\ne,0", ""),
        ("| Symbol | a | b | c | d |\n| Probability | 50 | 25 | 12.5 | 12.5 |", ""),
        ("symbol,count\na,\"2,000\"\nb,1 000\nc,500\nd,500", "parting thousands"),
        ("symbol;count\na;2.000\nb;1.000\nc;500\nd;500", "parting thousands"),
        ("symbol,count\na,4\nb,2\nc,1\nd,1\nTotal,8", "\"Total\" is left out"),
        ("symbol,probability\na,0.4\nb,0.2\nc,0.1\nd,0.1", "sum to 0.8000"),
        ("symbol,count,cw\na,4,0\nb,2,01\nc,1,10\nd,1,11", "if the column \"cw\" holds them"),
        ("symbol,length,count\na,1,4\nb,2,2\nc,3,1\nd,3,1", ""),
    ];
    for (table, note) in cases {
        assert_figures(table, 1.75, 1.75);
        assert_warns(&code(table), note);
    }
    for cell in ["-1", "NaN", "inf", "1/0", "often", "1 1/2"] {
        assert!(
            fault(&format!("symbol,count\na,1\nb,{cell}")).contains("is no probability"),
            "{cell}"
        );
    }
    assert!(fault("symbol,count\na,0").ends_with("every probability or count is 0"));
}

#[test]
fn contexts_count_by_their_totals_unless_they_hold_shares() {
    let table = |name, [a, b, c]: [&str; 3]| {
        format!("context,symbol,{name}\na,a,{a}\na,b,{b}\nb,a,{c}\nb,b,{c}")
    };
    // One context has 0.080793 bits, and the other 1. In the long run they count 50 to 1.
    assert_figures(&table("frequency", ["99", "1", "50"]), 1.0, 0.540_397);
    for rounded in ["0.5", "0.49", "0.45"] {
        assert_figures(
            &table("probability", ["0.99", "0.01", rounded]),
            1.0,
            0.098_817,
        );
    }
    let disparity = "symbol,probability,RD-,RD+\na,0.5,1110,0001\nb,0.5,10,10";
    assert_figures(disparity, 3.0, 1.0);
}

#[test]
fn no_prefix_code_is_shorter() {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    for _ in 0..40 {
        let counts = [0; 5].map(|_| random.random_range(1..30));
        let total = f64::from(counts.iter().sum::<u32>());
        let all = (0..1024).map(|n| [0, 1, 2, 3, 4].map(|place| 1 + (n >> (2 * place)) % 4));
        let fitting = all.filter(|lengths| lengths.iter().map(|l| 16 >> l).sum::<u32>() <= 16);
        let letters =
            |lengths: [u32; 5]| lengths.iter().zip(counts).map(|(l, c)| l * c).sum::<u32>();
        let shares = counts.map(|count| f64::from(count) / total);
        let rows = String::from_iter(
            ('a'..)
                .zip(counts)
                .map(|(name, count)| format!("{name},{count}\n")),
        );
        assert_figures(
            &format!("symbol,count\n{rows}"),
            f64::from(fitting.map(letters).min().unwrap()) / total,
            shares.iter().map(|share| -share * share.log2()).sum(),
        );
    }
}

#[test]
fn beside_codewords_the_source_measures_them() {
    assert_figures(
        "symbol,codeword,probability\na,00,0.5\nb,1,0.25\nc,2,0.25",
        1.5,
        1.5,
    );
    let unread = "symbol,codeword,frequency\na,0,often\nb,1,2";
    assert_warns(&code(unread), "the column \"frequency\" is no source");
    assert_eq!(figures(unread).get("expected_length"), None);
}

#[test]
fn a_row_that_no_message_reaches_is_named_and_does_not_count() {
    for table in [
        "state,symbol,count,next\ns,a,1,s\ns,b,1,s\nc,a,98,s",
        "context,symbol,count\n,a,1\n,b,1\na,a,1\na,b,1\nc,c,98",
    ] {
        assert_figures(table, 1.0, 1.0);
        assert_eq!(figures(table)["unreachable"], json!(["c"]));
        let report = code(table).analyze().unwrap().to_string();
        assert!(report.contains("not counting the row \"c\""), "{report}");
    }
}

#[test]
fn contexts_count_as_often_as_they_come() {
    // In the long run a, b and c have the shares 1/2, 1/4 and 1/4; as counts, 1/3 each.
    let rows = "a,a,50\na,b,25\na,c,25\nb,a,100\nc,b,50\nc,c,50";
    let markov = format!("context,symbol,probability\n{rows}");
    assert_figures(&markov, 1.25, 1.0);
    assert_figures(
        &format!("context,symbol,count\n{rows}"),
        3.5 / 3.0,
        2.5 / 3.0,
    );
    let length = |message| code(&markov).encode(message).unwrap().len();
    assert_eq!(length("acba") - length("a"), 2 + 1 + 1);
    let ending = figures("context,symbol,probability\n,a,1\na,a,0.5\na,b,0.5");
    assert_eq!(ending.get("entropy"), Some(&Value::Null));
}
