//! The verdict on a code, with its collision or its delay.

use ga_codes::Delay;
use ga_codes::file::{Code, MachineError, Report, Witness};
use serde_json::{Value, json};

use crate::examples;
use crate::piece::pieces;
use crate::source::Source;

/// The most letters of a collision that are laid out.
const COLLISION_LETTERS: usize = 240;

/// The most symbols that get a button, or are named in a note.
const LISTED_SYMBOLS: usize = 64;

pub(crate) fn verdict(source: &Source) -> Value {
    let code = &source.code;
    let report = code.check();
    let (status, headline, detail) = words(&report);
    let machine = code.to_machine();
    let mut facts = Vec::new();
    if let Some(delay) = report.delay() {
        let delay = delay.letters().map(|letters| counted(letters, "letter"));
        facts.push(["delay".into(), delay.unwrap_or("unbounded".into())]);
    }
    let states = match &machine {
        Ok(machine) => machine.state_count().to_string(),
        Err(MachineError::TooManyStates { memory, .. }) => format!("2^{memory}"),
        Err(_) => "unbounded".into(),
    };
    facts.push(["states".into(), states]);
    facts.push(["symbols".into(), code.symbols().len().to_string()]);
    facts.push(["kind".to_owned(), code.kind().into()]);
    let warnings = code.warnings().iter().map(|warning| {
        let place = warning.place().map(|place| [place.line, place.column]);
        json!({ "text": warning.to_string(), "hint": null, "place": place })
    });
    let colliding = report.witness().map(|witness| witness.messages()[0]);
    json!({
        "status": status,
        "headline": headline,
        "detail": detail,
        "facts": facts,
        "collision": report.witness().map(|witness| collision(code, witness)),
        "warnings": Vec::from_iter(warnings),
        "notes": notes(code, &report),
        "hasSteps": matches!(machine, Err(MachineError::Unbounded)),
        "symbols": Vec::from_iter(code.symbols().take(LISTED_SYMBOLS)),
        "separator": code.separator().unwrap_or(""),
        "message": examples::first_message(source, colliding),
    })
}

/// The status, the headline, and what it means.
fn words(report: &Report) -> (&'static str, &'static str, String) {
    let unique = "No two messages share an encoding";
    match report.delay() {
        Some(Delay::Bounded(0)) => (
            "injective",
            "injective, and a prefix code",
            format!("{unique}. The decoder knows each symbol as soon as its codeword ends."),
        ),
        Some(delay) => (
            "injective",
            "injective, and not a prefix code",
            match delay.letters() {
                Some(letters) => format!(
                    "{unique}, but the decoder may have to read {} past a codeword to be sure of it.",
                    counted(letters, "letter")
                ),
                None => format!("{unique}, but the decoder may have to wait for the very end."),
            },
        ),
        None if report.is_undecided() => (
            "undecided",
            "undecided",
            "This is not a prefix code, and the check reached its work limit before an answer."
                .into(),
        ),
        None if report.look_ahead().is_some() => (
            "collision",
            "not injective",
            format!(
                "Two messages share an encoding, but they differ only in the last {}. Whatever \
                 follows settles that, so a decoder with look-ahead can read it.",
                counted(report.look_ahead().unwrap_or(0), "symbol")
            ),
        ),
        None => (
            "collision",
            "not injective",
            "Two messages share an encoding, so no decoder can tell them apart. No collision is \
             shorter than this one."
                .into(),
        ),
    }
}

/// Both parses, cut off at [`COLLISION_LETTERS`].
fn collision(code: &Code, witness: &Witness) -> Value {
    let parses = witness.messages().map(|message| {
        let mut steps = code.steps(message).unwrap_or_default();
        steps.truncate(COLLISION_LETTERS);
        let mut parse = pieces(code, steps);
        parse.retain(|piece| piece.start < COLLISION_LETTERS);
        if let Some(last) = parse.last_mut() {
            let room = COLLISION_LETTERS - last.start;
            last.codeword = last.codeword.chars().take(room).collect();
        }
        parse
    });
    json!({
        "messages": witness.messages(),
        "encoding": witness.encoding(),
        "parses": parses,
        "cutAt": witness.encoding().chars().nth(COLLISION_LETTERS).map(|_| COLLISION_LETTERS),
    })
}

/// Lists that qualify the verdict, each under a title.
fn notes(code: &Code, report: &Report) -> Vec<Value> {
    let letters = report.unusual_letters().iter().take(LISTED_SYMBOLS);
    let letters = Vec::from_iter(letters.map(|letter| format!("{letter:?}"))).join(" ");
    let named = code
        .symbols()
        .take(LISTED_SYMBOLS)
        .filter(|_| code.has_default_symbols());
    let named = named.filter_map(|name| Some(format!("{name} = {}", code.encode(name).ok()?)));
    let holes = report.holes().iter().map(ToString::to_string);
    let rows = report.unreachable().iter().map(ToString::to_string);
    let lists: [(_, Vec<String>); 4] = [
        (
            "The verdict counts each of these as a letter",
            letters.lines().map(String::from).collect(),
        ),
        ("The codewords were given these symbols", named.collect()),
        ("Holes in the table include", holes.collect()),
        ("Rows that no message reaches include", rows.collect()),
    ];
    let lists = lists.into_iter().filter(|(_, items)| !items.is_empty());
    Vec::from_iter(lists.map(|(title, items)| json!({ "title": title, "items": items })))
}

fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
