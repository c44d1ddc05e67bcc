//! The worked example of `docs/format-adaptive.md`, read from that page.

use ga_compress::BlockKind::Adaptive;
use ga_core::Bits;
use ga_test_support::judge::judge;

const PAGE: &str = include_str!("../../../../docs/format-adaptive.md");

#[test]
fn the_example_decodes_as_its_page_says() {
    let section = PAGE.split("## Example").nth(1).unwrap();
    let text = section.split('`').nth(1).unwrap();
    let listing = section.split("```").nth(1).unwrap();
    let mut bits = Bits::new();
    for line in listing.lines().skip(1) {
        let fields = line.split("  ").next().unwrap();
        for digit in fields.chars().filter(|&c| c != ' ') {
            bits.push_value(digit.to_digit(2).unwrap().into(), 1);
        }
    }
    assert_eq!(bits.len(), 8 * 18);

    let file = judge(Adaptive, bits.as_bytes(), text.len()).unwrap();
    assert_eq!(file.bytes, text.as_bytes());
    let model = &file.codings().next().unwrap().model;
    let row = |state: usize| {
        let edges = model.states[state].edges.iter();
        Vec::from_iter(edges.map(|e| (model.alphabet[e.symbol][0], e.length, e.next)))
    };
    assert_eq!(row(0), [(b'a', 1, 1), (b'b', 0, 0), (b'c', 0, 0)]);
    assert_eq!(row(1), [(b'b', 1, 0), (b'c', 1, 0)]);
}
