//! The loop for AVX-512 with VBMI2: sixteen lanes to a vector, and up to three vectors in flight.
//!
//! A batch makes sixteen lookups in each lane. Its entries are then transposed, so that each lane's
//! bytes fill one vector, which is squeezed and stored. A lane whose next entry needs more bits
//! than it holds, or than its stream has, sits out until the next refill.

use std::arch::x86_64::*;
use std::array::from_fn;
use std::hint::black_box;
use std::mem::transmute;

use super::{Entry, Lane, MAX_INDEX};

const WIDTH: usize = 16;
const BATCH: usize = 16;
/// The lookups of a batch that have a refill before them, by how fast the bits go.
const OFTEN: u32 = 1 | 1 << 5 | 1 << 10;
const SELDOM: u32 = 1 | 1 << 8;

pub(super) fn is_supported() -> bool {
    is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512vbmi")
        && is_x86_feature_detected!("avx512vbmi2")
        && is_x86_feature_detected!("avx512vpopcntdq")
}

/// Whether there are lanes enough to pay, a word to read, and 31 bits hold every place.
pub(super) fn suits(lanes: &[Lane], input: &[u8], out: &[u8]) -> bool {
    let small = |place: usize| place < 1 << 30;
    lanes.len() >= 24
        && input.len() >= 8
        && small(input.len() * 8)
        && small(out.len())
        && lanes
            .iter()
            .all(|lane| small(lane.position) && small(lane.stop))
}

/// Takes each lane to within a lookup of its stream's end, unless one overfills its output.
///
/// # Safety
/// The CPU [`is_supported`], the job [`suits`], each lane's output is in `out`, and its entry is in
/// use in `entries`.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2,avx512vpopcntdq,bmi2")]
pub(super) unsafe fn decode(lanes: &mut [Lane], entries: &[Entry], input: &[u8], out: &mut [u8]) {
    for lanes in lanes.chunks_mut(3 * WIDTH) {
        // SAFETY: the conditions are this function's.
        unsafe {
            match lanes.len().div_ceil(WIDTH) {
                1 => decode_groups::<1>(lanes, entries, input, out),
                2 => decode_groups::<2>(lanes, entries, input, out),
                _ => decode_groups::<3>(lanes, entries, input, out),
            }
        }
    }
}

/// Sixteen lanes, 32 bits of each in every vector.
#[derive(Clone, Copy)]
struct Group {
    position: __m512i,
    stop: __m512i,
    /// The low half of the last entry.
    entry: __m512i,
    /// The next 64 bits.
    high: __m512i,
    low: __m512i,
    /// How many of them may be used. `position` already counts these.
    left: __m512i,
    /// For the last eight lookups, a bit for each byte that counts.
    kept: __m512i,
}

/// # Safety
/// As for [`decode`].
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2,avx512vpopcntdq,bmi2")]
unsafe fn decode_groups<const N: usize>(
    lanes: &mut [Lane],
    entries: &[Entry],
    input: &[u8],
    out: &mut [u8],
) {
    let zero = _mm512_setzero_si512();
    let mut groups: [Group; N] = from_fn(|group| {
        // A missing lane is an empty stream in the first lane's table.
        let empty = Lane {
            entry: lanes[0].entry,
            ..Lane::default()
        };
        let field = |of: fn(&Lane) -> u32| {
            vector(from_fn(|at| {
                of(lanes.get(WIDTH * group + at).unwrap_or(&empty))
            }))
        };
        Group {
            position: field(|lane| lane.position as u32),
            stop: field(|lane| lane.stop as u32),
            entry: field(|lane| lane.entry.control()),
            high: zero,
            low: zero,
            left: zero,
            kept: zero,
        }
    });
    let mut outputs: [[Output; 2]; N] = from_fn(|group| {
        from_fn(|half| {
            Output::of(
                lanes
                    .get(WIDTH * group + WIDTH / 2 * half..)
                    .unwrap_or_default(),
            )
        })
    });
    let mut found = [[[zero; 2]; N]; BATCH];
    let mut kept = [[zero; N]; 2];
    let mut refills = OFTEN;
    let mut sound = true;
    while sound && groups.iter().any(|group| group.is_unfinished()) {
        let before = groups[0].used();
        for (step, found) in found.iter_mut().enumerate() {
            // SAFETY: the input has 8 bytes, and `entry` is always one that is in use.
            unsafe {
                if refills >> step & 1 == 1 {
                    groups.iter_mut().for_each(|group| group.refill(input));
                }
                for (group, found) in groups.iter_mut().zip(found) {
                    *found = group.look_up(entries);
                }
            }
            if step % 8 == 7 {
                kept[step / 8] = from_fn(|group| groups[group].kept);
            }
        }
        let used = _mm512_reduce_add_epi32(_mm512_sub_epi32(groups[0].used(), before));
        refills = if used > WIDTH as i32 * 92 {
            OFTEN
        } else {
            SELDOM
        };
        for (index, (group, outputs)) in groups.iter().zip(&mut outputs).enumerate() {
            // A gather waits for every miss, and the CPU does not follow so many streams by itself.
            if input.len() > 64 * 1024 {
                for &at in black_box(&dwords(_mm512_srli_epi32::<3>(group.position))) {
                    _mm_prefetch::<_MM_HINT_T0>(
                        input.as_ptr().wrapping_add(at as usize + 64).cast(),
                    );
                }
            }
            for (half, output) in outputs.iter_mut().enumerate() {
                let found = |step: usize| found[step][index][half];
                let pairs = from_fn(|pair| {
                    _mm512_permutex2var_epi8(found(2 * pair), PAIR_BYTES, found(2 * pair + 1))
                });
                let kept =
                    _mm512_permutex2var_epi32(kept[0][index], JOIN_HALVES[half], kept[1][index]);
                // SAFETY: each lane's output is in `out`.
                sound &= unsafe { output.emit(transpose(pairs), kept, out) };
            }
        }
    }
    for (output, lanes) in outputs
        .as_flattened()
        .iter()
        .zip(lanes.chunks_mut(WIDTH / 2))
    {
        for (lane, at) in lanes.iter_mut().zip(qwords(output.at)) {
            lane.at = at as usize;
        }
    }
    for (group, lanes) in groups.iter().zip(lanes.chunks_mut(WIDTH)) {
        let positions = dwords(group.used());
        for ((lane, position), control) in lanes.iter_mut().zip(positions).zip(dwords(group.entry))
        {
            (lane.position, lane.entry) = (position as usize, Entry::from_control(control));
        }
    }
}

impl Group {
    /// The place of the first bit that no lookup has used.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn used(&self) -> __m512i {
        _mm512_sub_epi32(self.position, self.left)
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn is_unfinished(&self) -> bool {
        let rest = _mm512_sub_epi32(self.stop, self.used());
        _mm512_cmpge_epi32_mask(rest, _mm512_set1_epi32(MAX_INDEX as i32)) != 0
    }

    /// # Safety
    /// `input` has at least 8 bytes.
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2")]
    unsafe fn refill(&mut self, input: &[u8]) {
        let position = self.used();
        let last = _mm512_set1_epi32(input.len() as i32 - 8);
        let from = _mm512_min_epu32(_mm512_srli_epi32::<3>(position), last);
        let skip = _mm512_sub_epi32(position, _mm512_slli_epi32::<3>(from));
        // SAFETY: no offset is past the last 8 bytes.
        let [front, back] = halves(from)
            .map(|from| unsafe { _mm512_i32gather_epi64::<1>(from, input.as_ptr().cast()) });
        let high = _mm512_permutex2var_epi8(front, BIG_ENDIAN[0], back);
        let low = _mm512_permutex2var_epi8(front, BIG_ENDIAN[1], back);
        // Only at the end of the input is `skip` over 7.
        let far = _mm512_cmpge_epu32_mask(skip, _mm512_set1_epi32(32));
        self.low = _mm512_sllv_epi32(low, skip);
        self.high = _mm512_shldv_epi32(
            _mm512_mask_mov_epi32(high, far, low),
            _mm512_maskz_mov_epi32(!far, low),
            skip,
        );
        let held = _mm512_sub_epi32(_mm512_set1_epi32(64), skip);
        self.left = _mm512_min_epi32(held, _mm512_sub_epi32(self.stop, position));
        self.position = _mm512_add_epi32(position, self.left);
    }

    /// Makes one lookup in each lane, and gives the entries.
    ///
    /// # Safety
    /// Each lane's entry is in use in `entries`.
    #[inline]
    #[target_feature(enable = "avx512f,avx512vbmi2")]
    unsafe fn look_up(&mut self, entries: &[Entry]) -> [__m512i; 2] {
        let zero = _mm512_setzero_si512();
        let start = _mm512_and_si512(_mm512_srli_epi32::<12>(self.entry), _mm512_set1_epi32(!7));
        let index = _mm512_shrdv_epi32(self.high, zero, _mm512_srli_epi32::<6>(self.entry));
        // SAFETY: an entry in use leads to a whole table of entries in use.
        let found = halves(_mm512_add_epi32(start, index))
            .map(|at| unsafe { _mm512_i32gather_epi64::<8>(at, entries.as_ptr().cast()) });
        let entry = _mm512_permutex2var_epi32(found[0], LOW_HALVES, found[1]);
        let used = _mm512_and_si512(entry, _mm512_set1_epi32(63));
        let live = _mm512_cmple_epi32_mask(used, self.left);
        self.high = _mm512_mask_shldv_epi32(self.high, live, self.low, entry);
        self.low = _mm512_mask_sllv_epi32(self.low, live, self.low, used);
        self.left = _mm512_mask_sub_epi32(self.left, live, self.left, used);
        self.entry = _mm512_mask_mov_epi32(self.entry, live, entry);
        let kept =
            _mm512_maskz_permutexvar_epi32(live, _mm512_srli_epi32::<12>(entry), COUNT_TO_MASK);
        self.kept = _mm512_shrdi_epi32::<4>(self.kept, kept);
        found
    }
}

/// The places in the output of eight lanes.
struct Output {
    at: __m512i,
    end: __m512i,
}

impl Output {
    fn of(lanes: &[Lane]) -> Self {
        // SAFETY: any 64 bytes are a vector.
        let field = |of: fn(&Lane) -> usize| unsafe {
            transmute::<[usize; 8], __m512i>(from_fn(|at| lanes.get(at).map_or(0, of)))
        };
        Self {
            at: field(|lane| lane.at),
            end: field(|lane| lane.end),
        }
    }

    /// Stores the `kept` bytes of each lane, unless some lane's do not fit.
    ///
    /// # Safety
    /// No lane's end is past that of `out`.
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi2,avx512vpopcntdq")]
    unsafe fn emit(&mut self, bytes: [__m512i; 8], kept: __m512i, out: &mut [u8]) -> bool {
        let (counts, room) = (
            _mm512_popcnt_epi64(kept),
            _mm512_sub_epi64(self.end, self.at),
        );
        // From memory, these take one instruction each.
        let spilt = (qwords(self.at), qwords(kept));
        let (places, kept) = black_box(&spilt);
        let mut place = |lane: usize| out.as_mut_ptr().wrapping_add(places[lane] as usize);
        let packed = |lane: usize| _mm512_maskz_compress_epi8(kept[lane], bytes[lane]);
        self.at = _mm512_add_epi64(self.at, counts);
        if _mm512_cmplt_epi64_mask(room, _mm512_set1_epi64(64)) == 0 {
            for lane in 0..8 {
                // SAFETY: the lane has room for a whole vector.
                unsafe { _mm512_storeu_si512(place(lane).cast(), packed(lane)) };
            }
        } else if _mm512_cmplt_epi64_mask(room, counts) == 0 {
            let masks = qwords(_mm512_sub_epi64(
                _mm512_sllv_epi64(_mm512_set1_epi64(1), counts),
                _mm512_set1_epi64(1),
            ));
            for lane in 0..8 {
                // SAFETY: the lane has room for the bytes that the mask lets through.
                unsafe { _mm512_mask_storeu_epi8(place(lane).cast(), masks[lane], packed(lane)) };
            }
        } else {
            return false;
        }
        true
    }
}

/// Transposes eight vectors of eight words.
#[inline]
#[target_feature(enable = "avx512f")]
fn transpose(rows: [__m512i; 8]) -> [__m512i; 8] {
    let unpack = |at: usize| {
        [
            _mm512_unpacklo_epi64(rows[at], rows[at + 1]),
            _mm512_unpackhi_epi64(rows[at], rows[at + 1]),
        ]
    };
    let part = |a, b| {
        [
            _mm512_shuffle_i64x2::<0x88>(a, b),
            _mm512_shuffle_i64x2::<0xdd>(a, b),
        ]
    };
    let ([a0, a1], [b0, b1], [c0, c1], [d0, d1]) = (unpack(0), unpack(2), unpack(4), unpack(6));
    let ([e0, e2], [e1, e3], [f0, f2], [f1, f3]) =
        (part(a0, b0), part(a1, b1), part(c0, d0), part(c1, d1));
    let ([r0, r4], [r1, r5], [r2, r6], [r3, r7]) =
        (part(e0, f0), part(e1, f1), part(e2, f2), part(e3, f3));
    [r0, r1, r2, r3, r4, r5, r6, r7]
}

#[inline]
#[target_feature(enable = "avx512f")]
fn halves(vector: __m512i) -> [__m256i; 2] {
    [
        _mm512_castsi512_si256(vector),
        _mm512_extracti64x4_epi64::<1>(vector),
    ]
}

const fn vector(dwords: [u32; WIDTH]) -> __m512i {
    // SAFETY: any 64 bytes are a vector.
    unsafe { transmute(dwords) }
}

fn dwords(vector: __m512i) -> [u32; WIDTH] {
    // SAFETY: any 64 bytes are sixteen numbers.
    unsafe { transmute(vector) }
}

fn qwords(vector: __m512i) -> [u64; 8] {
    // SAFETY: any 64 bytes are eight numbers.
    unsafe { transmute(vector) }
}

/// The vector whose 32-bit part number `$at` is `$value`.
macro_rules! tabulate {
    (|$at:ident| $value:expr) => {{
        let (mut dwords, mut $at) = ([0; WIDTH], 0u32);
        while $at < WIDTH as u32 {
            dwords[$at as usize] = $value;
            $at += 1;
        }
        vector(dwords)
    }};
}

/// The indices that take the four bytes from `start` on, last first.
const fn reversed(start: u32) -> u32 {
    start * 0x0101_0101 + 0x0001_0203
}

const LOW_HALVES: __m512i = tabulate!(|at| 2 * at);
const BIG_ENDIAN: [__m512i; 2] = [
    tabulate!(|at| reversed(8 * at)),
    tabulate!(|at| reversed(8 * at + 4)),
];
/// From two vectors of entries: the first's output and then the second's, for each lane.
const PAIR_BYTES: __m512i = tabulate!(|at| reversed(at / 2 * 8 + at % 2 * 64 + 4));
const JOIN_HALVES: [__m512i; 2] = [
    tabulate!(|at| at / 2 + at % 2 * 16),
    tabulate!(|at| 8 + at / 2 + at % 2 * 16),
];
/// By a count and the unrelated bit above it.
const COUNT_TO_MASK: __m512i = tabulate!(|at| (1 << (at % 8)) - 1);
