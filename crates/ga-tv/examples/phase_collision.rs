//! Two tables that are each injective can collide when they take turns.

use ga_tv::{AdaptiveCode, Schedule};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let table = |words| AdaptiveCode::<char, String>::from_rows("ab", 0, &[("", words)]);
    let phases = vec![table(&["0", "01"])?, table(&["1", "0"])?];
    assert!(phases.iter().all(|phase| phase.check().is_injective()));

    let verdict = Schedule::new(phases, 0)?.check();
    let witness = verdict.witness().ok_or("the schedule has no collision")?;
    for (message, words) in witness.messages().into_iter().zip(witness.codewords()) {
        println!(
            "{} is sent as {}",
            String::from_iter(message),
            words.join(" ")
        );
    }
    Ok(())
}
