//! Recognising input that is in another form than was said.

use std::sync::Arc;

use super::doubt::Doubt;
use super::fit::{NOISE, misfit};
use super::plan::Plan;
use super::value::{Value, median_size};

/// The first bytes, by which a file or text is known.
pub(super) const HEAD: usize = 256;
/// Fewer values or bytes than this say nothing of their form.
const MIN_LEN: usize = 8;

impl Doubt {
    /// What `bytes` are, if by their start they are plainly not packed bits: [text](Self::Text),
    /// a file with a header, or [one bit a byte](Self::Unpacked). It can explain an error of
    /// [`Code::decode`](crate::Code::decode).
    pub fn of_bytes(bytes: &[u8]) -> Option<Self> {
        let head = &bytes[..bytes.len().min(HEAD)];
        let max = *head.iter().max()?;
        let count = |byte| head.iter().filter(|&&other| other == byte).count();
        let is_unpacked = head.len() >= 2 * MIN_LEN
            && matches!(max, 1 | u8::MAX)
            && count(0) + count(max) == head.len()
            && count(0).min(count(max)) >= head.len() / 4;
        of_file(head).or(is_unpacked.then_some(Self::Unpacked { max }))
    }
}

fn of_file(head: &[u8]) -> Option<Doubt> {
    match head {
        [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => Some(Doubt::Npy),
        [b'R', b'I', b'F', _, _, _, _, _, b'W', b'A', b'V', b'E', ..] => Some(Doubt::Wav),
        [0xef, 0xbb, 0xbf, rest @ ..] => is_text(rest).then_some(Doubt::Text),
        [0xff, 0xfe, rest @ ..] | [0xfe, 0xff, rest @ ..] => {
            let narrow = Vec::from_iter(rest.iter().copied().filter(|&byte| byte != 0));
            (2 * narrow.len() <= rest.len() + 1 && is_text(&narrow)).then_some(Doubt::Text)
        }
        _ => is_text(head).then_some(Doubt::Text),
    }
}

/// Whether `bytes` are ASCII, and mostly numbers or strings of bits. A title is allowed for.
fn is_text(bytes: &[u8]) -> bool {
    let is_printed = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    if bytes.len() < MIN_LEN || !bytes.iter().all(is_printed) {
        return false;
    }
    let text = String::from_utf8_lossy(bytes);
    let is_number = |word: &&str| {
        word.len() <= 32 && word.parse::<f64>().is_ok()
            || word.bytes().all(|digit| b"01?".contains(&digit))
    };
    let words = text.split(|c: char| c.is_whitespace() || ",;[]\"".contains(c));
    let (numbers, others): (Vec<_>, Vec<_>) = words.partition(is_number);
    numbers.concat().len() > others.concat().len() && bytes.iter().any(|&byte| byte != bytes[0])
}

/// Whether `bytes` read as words or as a hex dump. Values of one sign are seldom printable, and
/// then have no spaces among them.
fn is_words(bytes: &[u8]) -> bool {
    let gaps = bytes
        .iter()
        .filter(|byte| byte.is_ascii_whitespace())
        .count();
    let is_hex = bytes
        .iter()
        .all(|byte| byte.is_ascii_hexdigit() || byte.is_ascii_whitespace());
    bytes.len() >= 4 * MIN_LEN
        && bytes
            .iter()
            .all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace())
        && bytes.iter().any(|&byte| byte.abs_diff(bytes[0]) > 8)
        && (is_hex || (bytes.len() / 40 + 1..=bytes.len() / 2).contains(&gaps))
}

/// Examines the first window of `values`. Unless they are `suspect`, only quick tests are made.
pub(super) fn of_values<T: Value>(plan: &Arc<Plan>, values: &[T], suspect: bool) -> Option<Doubt> {
    let bytes = |len| Vec::from_iter(values.iter().flat_map(|value| value.le_bytes()).take(len));
    if let Some(doubt) = of_file(&bytes(HEAD)) {
        return Some(doubt);
    }
    let has = |sign: i8| values.iter().any(|value| value.byte().signum() == sign);
    let is_one_sided = !(has(1) && has(-1));
    let is_off_centre =
        is_one_sided || is_lopsided(&values[..values.len().min(HEAD)]) && is_lopsided(values);
    if values.len() < MIN_LEN || !(suspect || is_off_centre) {
        return None;
    }
    if is_one_sided && is_words(&bytes(HEAD)) {
        return Some(Doubt::Text);
    }
    let ratios = Vec::from_iter(values.iter().map(|value| value.wide_ratio()));
    let numbers = Vec::from_iter(values.iter().map(|value| Into::<f64>::into(*value)));
    let low = numbers.iter().copied().fold(f64::MAX, f64::min);
    let high = numbers.iter().copied().fold(f64::MIN, f64::max);
    let (min, max) = (low.floor() as i64, high.ceil() as i64);

    let mut readings = other_readings::<T>(&bytes(usize::MAX));
    readings.push((Doubt::Complex, ratios.iter().copied().step_by(2).collect()));
    if is_off_centre {
        // Either end of the range may be the 1.
        for sign in [1.0, -1.0] {
            let centred = numbers.iter().map(|x| sign * ((low + high) / 2.0 - x));
            readings.push((Doubt::Uncentred { min, max }, centred.collect()));
        }
    }
    // Values of one sign fit a constant message perfectly, which shows nothing.
    let own = misfit(plan, &ratios).filter(|_| !is_off_centre);
    let own = own.unwrap_or(1.0);
    match best(plan, readings, own) {
        Some(Doubt::OtherType { name }) if own < NOISE && name.ends_with('8') && T::FITS_BYTE => {
            return Some(Doubt::Signedness { name });
        }
        None if is_one_sided && low >= 0.0 && has(1) => {}
        found => return found,
    }
    // Too few or too damaged for a proof, unsigned values still gather at both ends of a range.
    let is_common = |is_in: &dyn Fn(f64) -> bool| {
        4 * numbers.iter().filter(|&&number| is_in(number)).count() >= numbers.len()
    };
    let is_usual = max == 255 || T::NAME == "u8" && max <= 7;
    (is_common(&|x| x < high / 4.0) && is_common(&|x| x > high / 2.0)).then_some(if is_usual {
        Doubt::Uncentred { min, max }
    } else {
        Doubt::OneSided { max }
    })
}

/// Whether `values` lie around two levels on one side, and only noise carries a few across. The
/// encoding of a message of mostly zeros has few on the other side too, but they lie far out.
fn is_lopsided<T: Value>(values: &[T]) -> bool {
    let (mut low, mut high, mut sum, mut size) = (0f64, 0f64, 0.0, 0.0);
    for ratio in values.iter().map(|value| value.wide_ratio()) {
        (low, high) = (low.min(ratio), high.max(ratio));
        (sum, size) = (sum + ratio, size + ratio.abs());
    }
    7.0 * sum.abs() > 5.0 * size && 4.0 * (low + high).abs() > high - low
}

/// The ratios that `bytes` give as each type but `T`, and as `T` in the other byte order.
fn other_readings<T: Value>(bytes: &[u8]) -> Vec<(Doubt, Vec<f64>)> {
    fn read<U: Value>(bytes: &[u8]) -> (Doubt, Vec<f64>) {
        let values = bytes.chunks_exact(size_of::<U>()).map(U::from_le);
        let ratios = values.map(U::wide_ratio).collect();
        (Doubt::OtherType { name: U::NAME }, ratios)
    }
    let readers = [
        read::<i8>,
        read::<u8>,
        read::<i16>,
        read::<f32>,
        read::<f64>,
    ];
    let mut readings = readers.map(|read| read(bytes)).to_vec();
    readings.retain(|(doubt, _)| *doubt != Doubt::OtherType { name: T::NAME });
    if size_of::<T>() > 1 {
        let mut swapped = bytes.to_vec();
        swapped.chunks_mut(size_of::<T>()).for_each(<[u8]>::reverse);
        readings.push((Doubt::ByteOrder, read::<T>(&swapped).1));
    }
    readings
}

/// The reading that fits best, if it fits beyond chance and twice as well as the misfit `own`.
fn best(plan: &Arc<Plan>, readings: Vec<(Doubt, Vec<f64>)>, own: f64) -> Option<Doubt> {
    let fits = readings.into_iter().filter_map(|(doubt, mut ratios)| {
        ratios.truncate(plan.window());
        if own < 0.05 || !is_plausible(&ratios) {
            return None;
        }
        let chance = 5.0 / (plan.redundancy(ratios.len())? as f64).sqrt();
        let limit = (NOISE - chance).min(if own < NOISE { own / 2.0 } else { own });
        Some((doubt, misfit(plan, &ratios).filter(|&it| it < limit)?))
    });
    fits.min_by(|a, b| a.1.total_cmp(&b.1)).map(|fit| fit.0)
}

/// Whether `ratios` could be a demodulator's. Misread bytes can fit a code by being mostly tiny,
/// or by having signs that repeat with the size of the true type.
fn is_plausible(ratios: &[f64]) -> bool {
    let median = median_size(ratios.iter().copied()).unwrap_or(1.0);
    let tiny = ratios.iter().filter(|ratio| ratio.abs() < median / 16.0);
    let pairs = ratios.iter().zip(ratios.iter().skip(8));
    let repeated = pairs.filter(|(a, b)| (**a < 0.0) == (**b < 0.0));
    !ratios.iter().any(|ratio| ratio.is_nan())
        && 5 * tiny.count() < ratios.len()
        && 3 * repeated.count() < 2 * ratios.len()
}
