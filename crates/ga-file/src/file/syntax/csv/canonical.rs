//! The canonical code for a list of lengths, as in RFC 1951, section 3.2.2.

/// Codewords that count upwards by length, and within a length in the order given.
///
/// The error is the index of the first length for which no codeword is left.
pub(super) fn codewords(lengths: &[usize]) -> Result<Vec<String>, usize> {
    let mut order: Vec<usize> = (0..lengths.len()).collect();
    order.sort_by_key(|&index| lengths[index]);
    let mut words = vec![String::new(); lengths.len()];
    let mut next = Some(String::new());
    for index in order {
        let stem = next.ok_or(index)?;
        let word = format!("{stem:0<width$}", width = lengths[index]);
        // Adding 1 sets the last 0, and clears the ones after it.
        next = word.rfind('0').map(|last| format!("{}1", &word[..last]));
        words[index] = word;
    }
    Ok(words)
}
