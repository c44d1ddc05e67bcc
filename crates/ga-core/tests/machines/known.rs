//! The analysis of codes whose figures are published, or can be worked out on paper.

use std::cmp::Ordering;

use ga_core::analysis::{Analyzer, Rate, Recovery};

use crate::codes::{Code, ami, dna, eight_b_ten_b, huffman, manchester, mfm, rll};

fn runs(code: &Code) -> Vec<(char, Option<i64>, Option<i64>)> {
    let runs = Analyzer::new(&code.machine()).runs().unwrap().into_iter();
    runs.map(|r| (r.letter, r.min.and_then(|min| min.value), r.max.value))
        .collect()
}

fn sums(code: &Code) -> Option<(Option<i64>, Option<i64>)> {
    let sum = Analyzer::new(&code.machine()).running_sum().unwrap()?;
    Some((sum.min.value, sum.max.value))
}

fn rate(code: &Code) -> f64 {
    match Analyzer::new(&code.machine()).letters_per_symbol().unwrap() {
        Rate::Mean(mean) => mean,
        Rate::DeadEnd(message) => panic!("a dead end after {message:?}"),
    }
}

fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-10, "{found} for {expected}");
}

#[test]
fn line_codes_have_their_published_runs() {
    let lone_ones = ('1', Some(1), Some(1));
    assert_eq!(runs(&mfm()), [('0', Some(1), Some(3)), lone_ones]);
    assert_eq!(runs(&rll()), [('0', Some(2), Some(7)), lone_ones]);
    let five = ['0', '1'].map(|letter| (letter, Some(1), Some(5)));
    assert_eq!(runs(&eight_b_ten_b()), five);
    assert_eq!(runs(&ami())[2], ('0', Some(1), None));
}

#[test]
fn line_codes_have_their_published_sums() {
    // The standard's sum starts at -1, and stays within 3 of 0.
    assert_eq!(sums(&eight_b_ten_b()), Some((Some(-2), Some(4))));
    assert_eq!(sums(&manchester()), Some((Some(-1), Some(1))));
    assert_eq!(sums(&ami()), Some((Some(0), Some(1))));
    assert_eq!(sums(&mfm()), Some((None, Some(1))));
    assert_eq!(sums(&dna()), Some((None, None)));
    assert_eq!(
        sums(&Code::parse(&["0=GCAT 1=TC"])),
        Some((Some(-1), Some(2)))
    );
    assert_eq!(sums(&Code::parse(&["0=a 1=c"])), None);
}

#[test]
fn rates_weigh_periods_and_closed_parts() {
    assert_eq!(rate(&eight_b_ten_b()), 10.0);
    assert_close(rate(&rll()), 42.0 / 7.0);
    assert_close(rate(&Code::parse(&["a=0>1", "a=0000>0"])), 2.5);
    // Two messages in three settle where a symbol takes one letter.
    let parts = Code::parse(&["a=0>1 b=0>1 c=0>2 d=00>0", "a=1>1", "a=1111>2"]);
    assert_close(rate(&parts), 2.0);
}

#[test]
fn a_rate_survives_probabilities_below_those_of_f64() {
    // Only 3,000 a's in a row reach the last state, but sooner or later they come.
    let climb = |state| format!("a=0>{} b=11", state + 1);
    let mut rows: Vec<_> = (0..3000).map(climb).collect();
    rows.push("a=000>3000".into());
    assert_close(rate(&Code::parse(&rows)), 3.0);
    rows[3000] = "a=000".into();
    assert_close(rate(&Code::parse(&rows)), 1.5);
}

#[test]
fn a_chain_too_dense_to_eliminate_is_iterated() {
    // A shift register visits its states equally often, and half of them are odd.
    let row = |state: usize| {
        let (word, next) = (["0", "00"][state % 2], state * 2 % 4096);
        format!("a={word}>{next} b={word}>{}", next + 1)
    };
    let machine = Code::parse(&(0..4096).map(row).collect::<Vec<_>>()).machine();
    let rate = Analyzer::within(&machine, 4_000_000).letters_per_symbol();
    assert!(matches!(rate, Ok(Rate::Mean(mean)) if (mean - 1.5).abs() < 1e-10));
}

#[test]
fn a_kraft_sum_is_compared_before_rounding() {
    let comb: String = (0..80)
        .map(|n| format!("{n}={}0 ", "1".repeat(n)))
        .collect();
    let ones = "1".repeat(80);
    for (more, expected) in [
        (String::new(), Ordering::Less),
        (format!("x={ones}"), Ordering::Equal),
        (format!("x={ones} y={ones}1"), Ordering::Greater),
    ] {
        let machine = Code::parse(&[format!("{comb}{more}")]).machine();
        let sum = Analyzer::new(&machine).kraft_sums()[0];
        assert_eq!((sum.value, sum.to_one), (1.0, expected));
    }
}

#[test]
fn lost_decoders_and_wrong_letters() {
    use Recovery::{AlmostSurely, Always, NotAlways};
    let blocks = Code::parse(&["a=00 b=01 c=10 d=11"]);
    let twins = Code::parse(&["a=0>1 b=1>1", "a=0 b=1"]);
    for (code, recovery, symbols, spread) in [
        (manchester(), AlmostSurely, None, Some(0)),
        (eight_b_ten_b(), AlmostSurely, None, Some(1)),
        (ami(), AlmostSurely, None, Some(1)),
        (huffman(), AlmostSurely, None, None),
        (dna(), Always, Some(1), Some(2)),
        (blocks, NotAlways, None, Some(1)),
        (twins, Always, Some(0), Some(1)),
    ] {
        let machine = code.machine();
        let analyzer = Analyzer::new(&machine);
        let found = analyzer.synchronization().unwrap();
        assert_eq!((found.recovery, found.symbols.value), (recovery, symbols));
        assert_eq!(analyzer.error_spread().unwrap().symbols.value, spread);
    }
}

#[test]
fn past_the_limit_a_figure_is_undecided() {
    let machine = Code::parse(&["a=0>1 b=11", "a=1 b=000"]).machine();
    let analyzer = Analyzer::within(&machine, 3);
    let errors = [
        analyzer.letters_per_symbol().unwrap_err(),
        analyzer.runs().unwrap_err(),
        analyzer.running_sum().unwrap_err(),
        analyzer.synchronization().unwrap_err(),
        analyzer.error_spread().unwrap_err(),
    ];
    assert_eq!(errors.map(|error| error.limit), [3; 5]);
}
