//! Empirical entropy, the yardstick that `compare` prints.

/// The entropy of a byte given the `order` bytes before it, in bits for each byte of `data`.
///
/// The first `order` bytes, and the tables that a coder would have to store, cost nothing.
/// There are 256 to the power of `order` contexts, so `order` must be small.
pub(super) fn entropy(data: &[u8], order: usize) -> f64 {
    let pairs = || {
        data.windows(order + 1).map(|window| {
            let context = window[..order]
                .iter()
                .fold(0, |sum, &byte| sum << 8 | usize::from(byte));
            (context, window[order])
        })
    };
    // Sorting the bytes by context takes a copy of the data, where a table of counts for
    // order 2 would take 128 MiB.
    let mut cursors = vec![0; 1 << (8 * order)];
    pairs().for_each(|(context, _)| cursors[context] += 1);
    let mut total = 0;
    for cursor in &mut cursors {
        (*cursor, total) = (total, total + *cursor);
    }
    let mut sorted = vec![0; total];
    for (context, byte) in pairs() {
        sorted[cursors[context]] = byte;
        cursors[context] += 1;
    }
    let (mut bits, mut start) = (0.0, 0);
    for end in cursors {
        bits += order_0_bits(&sorted[start..end]);
        start = end;
    }
    bits / data.len().max(1) as f64
}

fn order_0_bits(bytes: &[u8]) -> f64 {
    if bytes.len() < 2 {
        return 0.0;
    }
    let mut counts = [0u64; 256];
    bytes
        .iter()
        .for_each(|&byte| counts[usize::from(byte)] += 1);
    let counts = counts
        .into_iter()
        .filter(|&count| count > 0)
        .map(|count| count as f64);
    counts
        .map(|count| count * (bytes.len() as f64 / count).log2())
        .sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mississippi_has_its_textbook_entropies() {
        // Order 1: i is followed by ssp, s by sisi, and p by pi. Order 2: si by s and p.
        let bits = [
            8.0 * (11f64 / 4.0).log2() + 2.0 * 5.5f64.log2() + 11f64.log2(),
            2.0 * 1.5f64.log2() + 3f64.log2() + 4.0 + 2.0,
            2.0,
        ];
        for (order, bits) in bits.into_iter().enumerate() {
            assert!((entropy(b"mississippi", order) - bits / 11.0).abs() < 1e-12);
        }
    }

    #[test]
    fn data_shorter_than_the_context_costs_nothing() {
        assert_eq!(
            [entropy(b"", 0), entropy(b"", 2), entropy(b"ab", 2)],
            [0.0; 3]
        );
    }
}
