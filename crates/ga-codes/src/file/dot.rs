//! A machine as Graphviz DOT.

use ga_core::Machine;

use super::Situation;
use super::quote::shown;

/// Graphviz reads at most 16 KiB in one quoted string, and a character takes up to 5 bytes.
const PIECE: usize = 2048;

/// Nodes are named by number, so that the file's text stands only inside labels.
pub(super) fn draw(machine: &Machine<String, String>, states: &[Situation]) -> String {
    let mut dot = String::from("digraph code {\n  rankdir=LR;\n");
    for (number, state) in states.iter().enumerate() {
        let mark = match number == machine.start() {
            true => ", style=bold, xlabel=\"start\"",
            false => "",
        };
        dot += &format!("  s{number} [label={}{mark}];\n", quoted(&state.label()));
    }
    for number in 0..states.len() {
        for step in machine.transitions(number) {
            let label = quoted(&format!("{} / {}", shown(step.symbol), shown(step.word)));
            dot += &format!("  s{number} -> s{} [label={label}];\n", step.next);
        }
    }
    dot + "}\n"
}

/// A label that Graphviz shows as `text`, with no escape or entity read into it.
fn quoted(text: &str) -> String {
    let mut label = String::from('"');
    for (index, character) in text.chars().enumerate() {
        if index > 0 && index % PIECE == 0 {
            label.push_str("\" + \"");
        }
        match character {
            '"' | '\\' => label.extend(['\\', character]),
            '&' => label.push_str("&amp;"),
            _ => label.push(character),
        }
    }
    label + "\""
}
