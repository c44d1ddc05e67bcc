//! Constraints, look-ahead and means, against brute force.

use ga_core::DEFAULT_WORK_LIMIT as LIMIT;
use ga_core::analysis::Analyzer;
use ga_core::constraint::{Constraint, Error};
use rand::Rng;

use crate::codes::{self, Code, Random, seeded};

type Rule = Box<dyn Fn(&str) -> bool>;

/// A constraint, and whether a text keeps it, by the definitions.
fn random_constraint(
    random: &mut Random,
    letters: &str,
) -> (Constraint, impl Fn(&str) -> bool + use<>) {
    let (mut constraint, mut rules) = (Constraint::default(), Vec::<Rule>::new());
    let first = random.random_range(0..5);
    for kind in [first, (first + random.random_range(1..5)) % 5]
        .into_iter()
        .take(random.random_range(1..=2))
    {
        let (least, most) = (random.random_range(0..3), random.random_range(2..6));
        let letter = |_| letters.as_bytes()[random.random_range(0..letters.len())] as char;
        let word = String::from_iter((0..most).map(letter));
        let run = move |letter: char, length: u32| letter.to_string().repeat(length as usize);
        let mut banned = Vec::new();
        constraint = match kind {
            0 if letters == "01" => {
                banned.extend((0..least).map(|zeros| format!("1{}1", run('0', zeros))));
                banned.extend((most < 5).then(|| run('0', most + 1)));
                constraint.with_rll(least, (most < 5).then_some(most))
            }
            1 => {
                banned.extend(letters.chars().map(|letter| run(letter, most + 1)));
                constraint.with_max_run(most)
            }
            2 => {
                let sum =
                    |text: &str| (2 * text.matches(['1', 'G', 'C']).count()).abs_diff(text.len());
                rules.push(Box::new(move |text| {
                    (0..=text.len()).all(|end| sum(&text[..end]) < most as usize)
                }));
                constraint.with_balance(most - 1)
            }
            _ => {
                banned.push(word.clone());
                constraint.with_forbidden(&word)
            }
        };
        rules.push(Box::new(move |text| {
            !banned.iter().any(|word| text.contains(word))
        }));
    }
    (constraint, move |text: &str| {
        rules.iter().all(|keeps| keeps(text))
    })
}

#[test]
fn a_breach_is_a_shortest_one_and_a_proof_has_none() {
    let (mut random, mut counts) = (seeded(11), [0; 2]);
    for letters in ["01", "01", "ACGT"].into_iter().cycle().take(900) {
        let code = Code::random(&mut random, letters);
        let (constraint, keeps) = random_constraint(&mut random, letters);
        let breach = constraint.find_breach(&code.machine(), LIMIT).unwrap();
        let paths = code.paths(0, 6).into_iter();
        let text = |path: &[&codes::Step]| String::from_iter(path.iter().map(|step| &*step.word));
        let shortest = paths.filter(|path| !keeps(&text(path)));
        let found = breach.as_ref().map(|breach| breach.message.len());
        let expected = shortest.map(|path| path.len()).min();
        assert_eq!(found.filter(|&n| n <= 6), expected, "{code:?} {constraint}");
        assert!(breach.is_none_or(|breach| !keeps(&code.encode(&breach.message))));
        counts[usize::from(found.is_some())] += 1;
    }
    assert!(counts.iter().all(|&count| count > 150), "{counts:?}");
}

#[test]
fn the_machine_of_a_constraint_takes_just_the_strings_that_keep_it() {
    let mut random = seeded(12);
    for _ in 0..100 {
        let (constraint, keeps) = random_constraint(&mut random, "01");
        let machine = constraint.to_machine(&['0', '1'], 1000).unwrap();
        for text in (0..512).map(|value| format!("{value:09b}")) {
            let is_taken = machine.encode(&Vec::from_iter(text.chars())).is_ok();
            assert_eq!(is_taken, keeps(&text), "{constraint} {text}");
        }
    }
}

#[test]
fn options_are_read_as_people_write_them_or_refused() {
    let mut constraint = Constraint::default();
    for (option, value) in [
        ("rll", "(2, ∞)"),
        ("forbid", "11, 101"),
        ("balance", "±900"),
    ] {
        constraint.set(option, value).unwrap();
    }
    assert_eq!(
        constraint.to_string(),
        "--rll 2,inf --forbid 11,101 --balance 900"
    );
    for (option, value) in [
        ("rll", "7,2"),
        ("rll", "2"),
        ("max-run", "0"),
        ("forbid", ","),
    ] {
        assert!(matches!(
            constraint.set(option, value),
            Err(Error::Value { .. })
        ));
    }
    let refusal = |letters: &[char]| constraint.to_machine(letters, 100).unwrap_err();
    assert_eq!(refusal(&['A', 'C']), Error::NoZero);
    assert_eq!(refusal(&['0', '1', '2']), Error::NoSum);
    assert!(matches!(
        refusal(&['0', '1']),
        Error::TooLarge { limit: 100, .. }
    ));
    let undecided = constraint.find_breach(&codes::rll().machine(), 100);
    assert!(matches!(undecided, Err(Error::Undecided(_))));
}

#[test]
fn look_ahead_is_the_most_symbols_in_doubt() {
    let (mut random, mut counts) = (seeded(13), [0; 4]);
    for letters in ["01", "012"].into_iter().cycle().take(4000) {
        let code = Code::random(&mut random, letters);
        let found = code.machine().look_ahead(LIMIT).unwrap();
        assert_eq!(found, code.doubt().map(|doubt| doubt.1 as u64), "{code:?}");
        counts[found.map_or(3, |symbols| symbols.min(2) as usize)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 20), "{counts:?}");
    assert_eq!(codes::no_00().machine().look_ahead(LIMIT), Ok(Some(1)));
}

#[test]
fn a_mean_weighs_the_states_as_the_source_visits_them() {
    // It leaves state 0 once in a million steps, and state 1 three times as often.
    let machine = Code::parse(&["a=0 b=1>1 c=1>2", "a=00>1 b=11", ""]).machine();
    let mean = |to_dead_end| {
        Analyzer::new(&machine).mean(|state, step| {
            let leaves = [1e-6, 3e-6][state];
            let probability = [1.0 - leaves, leaves, to_dead_end]["abc".find(step.symbol).unwrap()];
            (probability, step.word.len() as f64)
        })
    };
    assert!((mean(0.0).unwrap().unwrap() - 1.25).abs() < 1e-12);
    assert_eq!(mean(0.1), Ok(None));
}
