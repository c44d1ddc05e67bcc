//! The trees, against the paper's figure and a literal reading of its update.

use ga_huffman::{AdaptiveHuffman, Alphabet, Node};
use rand::Rng;

use crate::{chars, code_over, random_message};

#[test]
fn the_trees_are_those_of_the_papers_figure() {
    let (code, message) = (code_over("abcd"), chars("bcabd"));
    let figure = [
        ("abcd", [1, 1, 1, 1, 2, 2, 4]),
        ("adcb", [1, 1, 1, 2, 2, 3, 5]),
        ("adcb", [1, 1, 2, 2, 2, 4, 6]),
        ("dacb", [1, 2, 2, 2, 3, 4, 7]),
        ("dacb", [1, 2, 2, 3, 3, 5, 8]),
        ("dacb", [2, 2, 2, 3, 4, 5, 9]),
    ];
    for (i, (leaves, weights)) in figure.into_iter().enumerate() {
        let tree = code.tree_after(&message[..i]).unwrap();
        assert_eq!(tree.updates(), i);
        let symbols = tree.nodes().filter_map(|node| node.symbol());
        assert_eq!(String::from_iter(symbols), leaves);
        assert_eq!(Vec::from_iter(tree.nodes().map(Node::weight)), weights);
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Holds {
    Symbol(u8),
    Pair(usize),
}

/// The sibling transformation, with a linear search for everything.
fn update(weights: &mut [u64], holds: &mut [Holds], symbol: u8) {
    let mut wanted = Holds::Symbol(symbol);
    while let Some(node) = holds.iter().position(|&held| held == wanted) {
        let last = weights
            .iter()
            .rposition(|&weight| weight == weights[node])
            .unwrap();
        holds.swap(node, last);
        weights[last] += 1;
        wanted = Holds::Pair(last / 2);
    }
}

#[test]
fn every_tree_is_that_of_the_literal_update() {
    let mut rng = ga_test_support::random(3);
    for symbols in (2..40).chain([100, 256]) {
        let mut weights = vec![1; symbols];
        let mut holds: Vec<_> = (0..symbols).map(|at| Holds::Symbol(at as u8)).collect();
        for pair in 0..symbols - 1 {
            weights.push(weights[2 * pair] + weights[2 * pair + 1]);
            holds.push(Holds::Pair(pair));
        }
        let alphabet = Alphabet::new((0..=255).take(symbols)).unwrap();
        let mut tree = AdaptiveHuffman::new(alphabet).unwrap().first_tree().clone();
        for symbol in random_message(&mut rng, symbols, 1000) {
            tree.update(&symbol).unwrap();
            update(&mut weights, &mut holds, symbol);
            for (node, (&weight, &held)) in tree.nodes().zip(weights.iter().zip(&holds)) {
                let found = match node.symbol() {
                    Some(&symbol) => Holds::Symbol(symbol),
                    None => Holds::Pair(node.child(true).unwrap().number() / 2),
                };
                assert_eq!((node.weight(), found), (weight, held));
            }
        }
    }
}

#[test]
fn trees_from_weights_keep_the_sibling_property() {
    let mut rng = ga_test_support::random(4);
    for symbols in 1..60 {
        let mut weights: Vec<u64> = (0..symbols).map(|_| rng.random_range(1..9)).collect();
        let alphabet = Alphabet::new(0..symbols as u8).unwrap();
        let code = AdaptiveHuffman::with_weights(alphabet, &weights).unwrap();
        let mut tree = code.first_tree().clone();
        for symbol in random_message(&mut rng, symbols, 100) {
            assert!(tree.nodes().map(|node| node.weight()).is_sorted());
            for node in tree.nodes() {
                let children = [false, true].into_iter().filter_map(|bit| node.child(bit));
                let expected = match node.symbol() {
                    Some(&symbol) => weights[usize::from(symbol)],
                    None => children.map(|child| child.weight()).sum(),
                };
                assert_eq!(node.weight(), expected);
            }
            tree.update(&symbol).unwrap();
            weights[usize::from(symbol)] += 1;
        }
    }
}

#[test]
fn a_tree_prints_as_an_outline() {
    let outline = "\
(5)
├─0 (2)
│   ├─0 (1) 'a'
│   └─1 (1) 'd'
└─1 (3)
    ├─0 (1) 'c'
    └─1 (2) 'b'
";
    assert_eq!(
        code_over("abcd").tree_after(&['b']).unwrap().to_string(),
        outline
    );
    assert_eq!(
        code_over("\n").first_tree().to_string(),
        "(1)\n└─0 (1) '\\n'\n"
    );
}

#[test]
fn dot_escapes_its_labels() {
    let dot = r#"digraph huffman {
  ordering=out;
  2 [label="(2)", shape=ellipse];
  2 -> 0 [label=0];
  2 -> 1 [label=1];
  1 [label="(1) '\\n'", shape=box];
  0 [label="(1) '\"'", shape=box];
}
"#;
    assert_eq!(code_over("\"\n").first_tree().to_dot(), dot);
}

#[test]
fn a_drawing_tells_an_entity_from_its_character() {
    let alphabet = ga_huffman::Alphabet::new(["&lt;", "<"]).unwrap();
    let code = ga_huffman::AdaptiveHuffman::new(alphabet).unwrap();
    let dot = code.first_tree().to_dot();
    assert!(dot.contains(r#"label="(1) \"&amp;lt;\"""#), "{dot}");
    assert!(dot.contains(r#"label="(1) \"<\"""#), "{dot}");
}
