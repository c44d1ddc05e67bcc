//! Truth tables as Verilog, cut into small ones, which synthesis does better with.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::wrapped;

/// The most inputs of which every subset is tried for a cut, and the most rows that are cut at all.
const FEW_INPUTS: usize = 10;
const MAX_ROWS: usize = 1 << 11;

/// The value for each key.
pub(super) type Truth = BTreeMap<u64, u64>;

/// The bits that tell so many things apart, and at least one.
pub(super) fn bits_for(count: usize) -> usize {
    count.max(2).next_power_of_two().ilog2() as usize
}

/// The bits of some wires, each given with its width, from the lowest bit of the last.
pub(super) fn bits(wires: &[(&str, usize)]) -> Vec<String> {
    let bits = |&(wire, width): &(&str, usize)| {
        Vec::from_iter((0..width).map(|bit| format!("{wire}[{bit}]")))
    };
    wires.iter().rev().flat_map(bits).collect()
}

/// As [`exact`], where a key that `truth` lacks may get any value but `x`. Each bit then reads only
/// the inputs that it needs.
pub(super) fn loose(name: &str, width: usize, inputs: &[String], truth: &Truth) -> String {
    let mut groups = BTreeMap::<u64, u64>::new();
    for bit in 0..width {
        let suffices = |&mask: &u64| {
            let mut seen = Truth::new();
            let mut bits = truth
                .iter()
                .map(|(key, value)| (key & mask, value >> bit & 1));
            bits.all(|(key, value)| *seen.entry(key).or_insert(value) == value)
        };
        let drop =
            |mask: u64, place: usize| Some(mask & !(1 << place)).filter(suffices).unwrap_or(mask);
        // The state comes first, so that a decoder in the wrong one is still right if it can be.
        let needed = (0..inputs.len())
            .rev()
            .fold(u64::MAX >> (64 - inputs.len()), drop);
        *groups.entry(needed.max(1)).or_default() |= 1 << bit;
    }
    let mut text = format!("    wire [{}:0] {name};\n", width - 1);
    let all = bits(&[(name, width)]);
    for (number, (&from, &to)) in groups.iter().enumerate() {
        let row = |(&key, &value): (&u64, &u64)| (gather(key, from), gather(value, to));
        let (part, outputs) = (format!("{name}_{number}"), select(&all, to));
        let truth = truth.iter().map(row).collect();
        text += &exact(&part, outputs.len(), &select(inputs, from), &truth);
        let _ = writeln!(text, "    assign {} = {part};", joined(&outputs));
    }
    text
}

/// Declares the wire `name`, and drives it by `truth` from `inputs`. Any other key gives 0.
///
/// Some inputs may matter only as one of a few classes, as the first six bits of 8b/10b do to the
/// rest. The class then gets a table of its own (Ashenhurst and Curtis).
pub(super) fn exact(name: &str, width: usize, inputs: &[String], truth: &Truth) -> String {
    let count = inputs.len();
    let mut rows = Vec::from_iter(truth.clone());
    rows.retain(|row| row.1 != 0);
    // About the lookup tables of four inputs that it takes.
    let cost = |inputs: usize, width: usize| {
        width * (1 << inputs.clamp(4, 24)).min(16 + 8 * rows.len() * inputs)
    };
    let masks: Vec<u64> = match count {
        _ if rows.len() > MAX_ROWS => Vec::new(),
        ..=FEW_INPUTS => (1..(1 << count) - 1).collect(),
        _ => (1..count)
            .flat_map(|n| [(1 << n) - 1, ((1 << n) - 1) << (count - n)])
            .collect(),
    };
    let cuts = masks.into_iter().map(|mask| {
        let (bound, bits) = (mask.count_ones() as usize, bits_for(classes(&rows, mask).1));
        let cost = cost(bound, bits) + cost(count - bound + bits, width);
        (cost, mask, bits)
    });
    // Cuts that save less than half made 8b/10b's decoder larger, by 17 of 81 lookup tables.
    if let Some((_, mask, bits)) = cuts.filter(|cut| 2 * cut.0 < cost(count, width)).min() {
        let (class_of, class) = (classes(&rows, mask).0, format!("{name}_{count}c"));
        let outer = |&(key, value): &(u64, u64)| {
            let class = class_of[&gather(key, mask)];
            (gather(key, !mask) << bits | class, value)
        };
        let others = [self::bits(&[(&class, bits)]), select(inputs, !mask)].concat();
        return exact(&class, bits, &select(inputs, mask), &class_of)
            + &exact(name, width, &others, &rows.iter().map(outer).collect());
    }
    let mut cases = BTreeMap::<u64, Vec<u64>>::new();
    for (key, value) in rows {
        cases.entry(value).or_default().push(key);
    }
    let (top, last, function) = (width - 1, count - 1, format!("{name}_of"));
    let mut text =
        format!("    function [{top}:0] {function}(input [{last}:0] x);\n        case (x)\n");
    for (value, keys) in cases {
        let keys = keys.iter().map(|key| format!("{count}'b{key:0count$b}"));
        text += &wrapped(keys, "            ");
        text += &format!(": {function} = {width}'b{value:0width$b};\n");
    }
    text += &format!(
        "            default: {function} = {width}'d0;\n        endcase\n    endfunction\n"
    );
    let inputs = joined(inputs);
    text + &format!("    wire [{top}:0] {name} = {function}({inputs});\n\n")
}

/// The class of each value of the inputs under `mask`, and the number of classes. Values are of one
/// class if the other inputs give the same with them; 0 is for those that always give 0.
fn classes(rows: &[(u64, u64)], mask: u64) -> (Truth, usize) {
    let mut columns = BTreeMap::<u64, Vec<(u64, u64)>>::new();
    for &(key, value) in rows {
        let column = columns.entry(key & mask).or_default();
        column.push((key & !mask, value));
    }
    let has_empty = (columns.len() as u64) < 1 << mask.count_ones();
    let mut classes = BTreeMap::from_iter(has_empty.then_some((Vec::new(), 0)));
    let class = |(bound, column)| {
        let fresh = classes.len() as u64;
        (gather(bound, mask), *classes.entry(column).or_insert(fresh))
    };
    (columns.into_iter().map(class).collect(), classes.len())
}

/// The bits of `value` under `mask`, side by side.
fn gather(value: u64, mask: u64) -> u64 {
    let places = (0..64 - value.leading_zeros())
        .rev()
        .filter(|place| mask >> place & 1 == 1);
    places.fold(0, |gathered, place| gathered << 1 | value >> place & 1)
}

fn select(bits: &[String], mask: u64) -> Vec<String> {
    let places = (0..bits.len()).filter(|place| mask >> place & 1 == 1);
    places.map(|place| bits[place].clone()).collect()
}

fn joined(bits: &[String]) -> String {
    let bits = Vec::from_iter(bits.iter().rev().map(String::as_str));
    format!("{{{}}}", bits.join(", "))
}
