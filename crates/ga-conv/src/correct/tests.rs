//! Every kernel, and every shortcut, against the plain loop.

use std::sync::Arc;

use ga_core::Bits;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::corrector::Corrector;
use super::plan::Plan;
use crate::kernel::viterbi;
use crate::trellis::{End, Viterbi};
use crate::{Code, Standard};

/// Each shape that has a loop of its own, and a catastrophic code, whose lanes never agree.
fn codes() -> Vec<Code> {
    let others = [
        &["7", "5"][..],
        &["161", "143"],
        &["171", "132"],
        &["557", "663", "711"],
        &["25", "27", "33", "37", "35", "23", "31", "21", "26"],
    ];
    let others = others.map(|polys| Code::from_octal(polys).unwrap());
    let standards = Standard::all().iter().map(|standard| standard.code());
    let codes = standards
        .chain(others)
        .chain(Standard::DvbS.code_at_rate("7/8"));
    codes.collect()
}

#[test]
fn every_kernel_finds_the_path_of_the_plain_loop() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for code in codes() {
        let (n, len) = (code.outputs(), 203);
        let plans = viterbi::all().map(|kernel| Plan::new(kernel, &code).unwrap());
        let trellises: Vec<_> = plans.map(|plan| plan.trellis).collect();
        let max = trellises[0].max_value;
        let sent = code.clone().with_puncture(vec!["1"; n]).unwrap();
        let sent = sent.encode_bits(&(0..8 * len).map(|_| rng.random::<bool>()).collect());
        // Extremes drive the metrics to their bounds, noise makes lanes fail, and ±1 makes ties.
        for (flips, sizes) in [
            (0.0, max..=max),
            (0.5, max..=max),
            (0.1, 0..=max),
            (0.1, 1..=1),
        ] {
            let mut value = |bit: bool| {
                let size = rng.random_range(sizes.clone());
                if bit ^ rng.random_bool(flips) {
                    -size
                } else {
                    size
                }
            };
            let values: Vec<i8> = sent[..8 * n * len].iter().map(|bit| value(*bit)).collect();
            let finish = |mut search: Viterbi| {
                let mut message = vec![0; len];
                search.finish::<i8>(&[], End::ANY, None, &mut message);
                message
            };
            let mut plain = Viterbi::new(&trellises[0], Some(0));
            plain.advance_exact(
                &values
                    .iter()
                    .map(|&value| value.into())
                    .collect::<Vec<f32>>(),
            );
            let expected = finish(plain);
            for trellis in &trellises {
                let mut search = Viterbi::new(trellis, Some(0));
                search.advance(&values, 1.0);
                assert!(finish(search) == expected, "{code:?}, {flips}");
            }
        }
    }
}

#[test]
fn skipping_clean_stretches_changes_nothing() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for code in codes().into_iter().filter(|code| !code.is_catastrophic()) {
        let sent = code.encode_bits(&(0..20_001).map(|_| rng.random::<bool>()).collect());
        // Bursts beyond what the code corrects, so that the ties and wrong paths must agree too.
        let mut is_flipped = |at: usize| at % 3001 < 24 && rng.random() || rng.random_bool(3e-4);
        let bits = sent.iter().by_vals().enumerate();
        let received: Bits = bits.map(|(at, bit)| bit ^ is_flipped(at)).collect();
        let correct = |plan: Plan| {
            let (mut corrector, mut message) = (Corrector::on(Arc::new(plan)), Vec::new());
            corrector.push_bits(&received, &mut message);
            (corrector.finish_bits(&mut message).unwrap(), message)
        };
        let mut unskipped = Plan::new(viterbi::best(), &code).unwrap();
        assert!(unskipped.steady.take().is_some(), "{code:?}");
        let expected = correct(unskipped);
        for kernel in viterbi::all() {
            assert!(
                correct(Plan::new(kernel, &code).unwrap()) == expected,
                "{code:?}"
            );
        }
    }
}

#[test]
fn the_k7_code_takes_bytes_as_they_are() {
    let plan = Plan::new(viterbi::best(), &Standard::Ccsds.code()).unwrap();
    assert_eq!(plan.trellis.max_value, i8::MAX);
}
