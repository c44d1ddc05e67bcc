//! Tells from a few windows whether a block is records, and in which syntax.

use super::split::Fields;
use crate::block::records::scan::{Places, marks};
use crate::block::records::wire::Syntax;
use crate::block::short;

/// In a shorter block, columns are too short to earn their descriptions.
const LEAST_BLOCK: usize = 8 << 10;
/// A window is this fraction of its block, within the next bounds.
const WINDOW_ONE_IN: usize = 256;
const WINDOW_LENS: (usize, usize) = (768, 8 << 10);
/// It grows by up to this factor to hold so many lines.
const MOST_GROWTH: usize = 16;
const LEAST_LINES: usize = 8;
/// Where each starts, in eighths of the block.
const WINDOWS: [usize; 5] = [3, 0, 6, 2, 5];

const SEPARATORS: &[u8] = b",\t;|\x1f\x01";

pub(crate) fn sniff(plain: &[u8]) -> Option<Syntax> {
    if plain.len() < LEAST_BLOCK {
        // A fuzzer's inputs are short, and it should reach every splitter with any text.
        return cfg!(fuzzing).then(|| Syntax::of(plain[0]));
    }
    let len = (plain.len() / WINDOW_ONE_IN).clamp(WINDOW_LENS.0, WINDOW_LENS.1);
    let mut votes = Vec::new();
    for eighth in WINDOWS {
        let vote = vote(
            &plain[plain.len() / 8 * eighth..],
            len,
            plain[0],
            plain.len() > short::MAX_LEN,
        );
        votes.push(vote);
        let count = votes.iter().filter(|&&it| it == vote).count();
        // Text that is not records is turned away as early as can be.
        if count == 3 || count == 2 && votes.len() == 2 && vote.is_none() {
            return vote;
        }
    }
    None
}

fn count(window: &[u8], is_counted: impl Fn(u8) -> bool + Copy) -> usize {
    let starts = (0..window.len()).step_by(64);
    starts
        .map(|at| marks(window, at, is_counted).count_ones() as usize)
        .sum()
}

/// The syntax at the start of `rest`, in a block whose first byte is `first`.
///
/// Records take several times as long as a short block, both ways. So where that is the rival, text
/// is doubtful if it has only digits in its favour, and neither times nor separators.
fn vote(rest: &[u8], len: usize, first: u8, takes_doubtful: bool) -> Option<Syntax> {
    let window = &rest[..len];
    let is_control = |it: u8| (it < b'\t') & (it != 1) | (it.wrapping_sub(0x0e) < 0x0d);
    if 64 * count(window, is_control) > len {
        return None;
    } else if is_json(window, first) {
        return Some(Syntax::Json);
    }
    let rest = &rest[..rest.len().min(MOST_GROWTH * len.max(4 << 10))];
    let (mut ends, mut lines) = (Places::new(rest, 0, |byte| byte == b'\n'), Vec::new());
    let mut start = ends.next() + 1;
    let (mut end, mut least_lines) = (start, LEAST_LINES);
    while (end < len || lines.len() < least_lines)
        && let next = ends.next()
        && next < rest.len()
    {
        let line = &rest[end..next];
        // A row of several lines starts here, where the window may have started inside one.
        if least_lines == LEAST_LINES && opens_a_field(line) {
            (start, least_lines) = (end, lines.len() + 8 * LEAST_LINES);
        }
        lines.push(line);
        end = next + 1;
    }
    if lines.len() < 2 {
        return None;
    }
    let window = &rest[start..end];
    // Two fields of words, or words between spaces, gain nothing from columns.
    let has_numbers = 4 * count(window, |it| it.is_ascii_digit()) >= window.len();
    let shapes = SEPARATORS
        .iter()
        .filter_map(|&separator| Shape::of(window, separator));
    // Decimal commas make one field more than the true separator does.
    let fields = |it: &Shape| 2 * it.fields + 3 * usize::from(it.separator != b',');
    let table = shapes.max_by_key(|it| (it.agreement >= 75, fields(it)));
    let table = table.filter(|it| it.fields > 2 || has_numbers);
    // A log may have a separator in each line too, as in 12:00:00,250; but it has many words.
    let has_few_words = || count(window, |it| it == b' ') <= 2 * lines.len();
    let is_sure =
        |it: &Shape| it.fields >= 5 && it.agreement >= 75 || it.agreement >= 90 && has_few_words();
    let is_likely =
        |it: &Shape| it.agreement >= 90 || it.fields >= 3 && it.agreement >= 60 || it.least >= 3;
    let table = match table {
        Some(table) if is_sure(&table) => table,
        _ if is_log(&lines) => return Some(Syntax::Log),

        // A count or a tag, and then a sentence with numbers in it.
        Some(table) if table.fields == 2 && !has_few_words() => return Some(Syntax::Log),
        Some(table) if is_likely(&table) => table,
        _ if !has_numbers => return None,
        _ if takes_doubtful && is_numbers(window, &lines) => return Some(Syntax::Log),
        _ => Shape::of(window, b' ').filter(|it| it.agreement >= 95)?,
    };
    Some(Syntax::Delimited {
        separator: table.separator,
    })
}

/// Whether `line` ends inside a quoted field.
fn opens_a_field(line: &[u8]) -> bool {
    let opens = |at: &[u8]| SEPARATORS.contains(&at[0]) && at[1] == b'"' && at[2] != b' ';
    count(line, |it| it == b'"') % 2 == 1 && line.windows(3).any(opens)
}

/// Whether all that lies outside strings could be JSON, from the first key, line or list on.
fn is_json(window: &[u8], first: u8) -> bool {
    let mut quotes = Places::new(window, 0, |byte| byte == b'"');
    let quotes = std::iter::from_fn(|| Some(quotes.next()).filter(|&at| at < window.len()));
    let key = quotes
        .take(64)
        .find(|&at| window.get(at + 1) == Some(&b':') && !window[..at].ends_with(b"\\"));
    let line = window.iter().position(|&byte| byte == b'\n');
    let list = || window.windows(2).position(|pair| pair == b"],");
    let start = key.or(line).or_else(list).map_or(0, |at| at + 1);
    let (mut in_string, mut is_escaped, mut structure, mut foreign) = (false, false, 0, 0);
    for &byte in &window[start..] {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'"' => in_string = !in_string,
            b'\\' => is_escaped = true,
            b'\n' if in_string => return false,
            _ if in_string => {}
            b'{' | b'[' => structure += 1,
            b':' => structure += usize::from(key.is_some()),
            b',' => structure += usize::from(matches!(first, b'{' | b'[')),
            ..=b' ' | b'0'..=b'9' | b'}' | b']' | b'.' | b'-' | b'+' | b'E' | b'N' => {}
            _ if b"truefalsn".contains(&byte) => {}
            _ if foreign == 4 => return false,
            _ => foreign += 1,
        }
    }
    structure > 0
}

/// How many fields the rows of a table have.
#[derive(Clone, Copy)]
struct Shape {
    separator: u8,
    /// The commonest count, and the percentage of rows that have it.
    fields: usize,
    agreement: usize,
    /// Seven rows in eight have at least so many.
    least: usize,
}

impl Shape {
    fn of(window: &[u8], separator: u8) -> Option<Self> {
        if count(window, |byte| byte == separator) < 4 {
            return None;
        }
        let (mut fields, mut counts, mut start) =
            (Fields::new(window, 0, separator), Vec::new(), 0);
        while start < window.len() {
            let (next, count) = fields.row(start);
            counts.extend((next > start + 2 || count > 1).then_some(count));
            start = next;
        }
        counts.sort_unstable();
        let commonest = counts.chunk_by(|a, b| a == b).max_by_key(|it| it.len())?;
        (commonest[0] > 1).then(|| Self {
            separator,
            fields: commonest[0],
            agreement: 100 * commonest.len() / counts.len(),
            least: counts[counts.len() / 8],
        })
    }
}

/// Whether some of the lines have a time near their start: a clock's, or a count of seconds.
fn is_log(lines: &[&[u8]]) -> bool {
    let has_time = |line: &[u8]| {
        let head = &line[..line.len().min(96)];
        let bits = |is_it: fn(u8) -> bool| {
            u128::from(marks(head, 0, is_it)) | u128::from(marks(head, 64, is_it)) << 64
        };
        let digits = bits(|it| it.is_ascii_digit());
        let run = |len: u32| (0..len).fold(digits, |all, shift| all & digits >> shift);
        if digits.count_ones() < 5 || matches!(line.trim_ascii_start(), [b'<', b'A'..=b'z', ..]) {
            return false;
        }
        let (colons, gaps) = (bits(|it| it == b':'), bits(|it| it == b' ' || it == b'['));
        let clock = digits
            & colons >> 1
            & (digits >> 2)
            & (colons >> 3 & digits >> 4 | colons >> 4 & digits >> 5);
        let starts = gaps << 1 | 1;
        let stamp = run(6) & gaps >> 6 & run(6) >> 7 | run(10) & !run(14);
        // As a kernel stamps its lines: `[   12.345678]`.
        let uptime = line[0] == b'[' && run(3) & bits(|it| it == b']') >> 3 & 0xffff != 0;
        clock != 0 || stamp & starts != 0 && gaps != 0 || uptime
    };
    32 * lines.iter().filter(|line| has_time(line)).count() >= lines.len()
}

/// Whether the lines are mostly digits, and nearly all have the same count of words.
fn is_numbers(window: &[u8], lines: &[&[u8]]) -> bool {
    let words = |line: &[u8]| {
        line.split(u8::is_ascii_whitespace)
            .filter(|it| !it.is_empty())
            .count()
    };
    let usual = words(lines[lines.len() / 2]);
    count(window, |it| it.is_ascii_digit()) > 3 * count(window, |it| it >= b'A')
        && 10 * lines.iter().filter(|line| words(line) == usual).count() >= 9 * lines.len()
}
