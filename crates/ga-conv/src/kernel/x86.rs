//! What the x86-64 back ends share.

/// For `pshufb`: reverses the bytes of each 64 bits.
pub(super) const SWAP_BYTES: [u8; 16] = [7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8];

/// For `pshufb`: reverses the bytes of each 32 bits.
pub(super) const SWAP_HALF_WORDS: [u8; 16] = [3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12];

/// Gives a back end its `detect` and its `Kernels`: the generic loops, compiled with the same
/// features that `detect` asks for.
///
/// `deposit` moves bits with `pdep` and `pext`. Those are slow only on CPUs that also lack
/// VPCLMULQDQ.
macro_rules! kernels {
    ($name:ident, [$($feature:tt),*] $(, $deposit:ident)?) => {
        use super::{Kernels, PairCode, Short, Taps, pairs, words};

        impl $name {
            pub(super) fn detect() -> Option<&'static dyn Kernels> {
                (true $(&& is_x86_feature_detected!($feature))*).then_some(&Self(()))
            }
        }

        impl Kernels for $name {
            fn feedback_gap(&self) -> usize {
                // Every word of gap costs a product, and a narrow one waits on their latency.
                (8 * Self::BYTES).max(256)
            }

            kernels!(@with $name [$($feature)*] |this|
                multiply(taps: &Taps, source: &[u8], product: &mut [u8]) {
                    words::multiply(this, taps, source, product)
                });
            kernels!(@with $name [$($feature)*] |this|
                feed_back(taps: &Taps, stream: &mut [u8]) {
                    words::feed_back(this, taps, stream)
                });
            kernels!(@with $name [$($feature)*] |this|
                encode_pairs(code: &PairCode, message: &[u8], output: &mut Vec<u8>) -> usize {
                    pairs::encode(this, code, message, output)
                });
            kernels!(@with $name [$($feature)*] |this|
                decode_pairs(code: &PairCode, inverse: Short, bytes: &[u8], output: &mut Vec<u8>)
                    -> usize { pairs::decode(this, code, inverse, bytes, output) });
            kernels!(@strides $name [$($feature)*] $($deposit)?);
        }
    };
    (@strides $name:ident $features:tt) => {};
    (@strides $name:ident $features:tt deposit) => {
        kernels!(@with $name $features |_this|
            spread(stride: &super::Stride, dense: &[u8], sparse: &mut [u8]) {
                stride.spread(dense, sparse, |part, bits| _pdep_u64(bits, part.mask))
            });
        kernels!(@with $name $features |_this|
            gather(stride: &super::Stride, sparse: &[u8], dense: &mut [u8]) {
                stride.gather(sparse, dense, |part, word| _pext_u64(word, part.mask))
            });
    };
    (@with $name:ident [$($feature:tt)*] |$this:ident|
        $method:ident($($argument:ident: $type:ty),+) $(-> $result:ty)? $body:block
    ) => {
        fn $method(&self, $($argument: $type),+) $(-> $result)? {
            $(#[target_feature(enable = $feature)])*
            fn tuned($this: $name, $($argument: $type),+) $(-> $result)? $body
            // SAFETY: `self` comes from `detect`, which found these features.
            unsafe { tuned(*self, $($argument),+) }
        }
    };
}

/// Gives a back end its `WordOps` and `PairOps`, from its intrinsics. Only the last five operations
/// differ by more than a name, since they cross the 128-bit parts of a vector: `zip` interleaves
/// the words of its two halves, and `unzip` undoes that.
macro_rules! operations {
    (
        $name:ident, $vector:ty, $len:literal,
        splat: [$splat8:ident, $splat16:ident, $splat64:ident], xor: $xor:ident, and: $and:ident,
        clmul: $clmul:ident, unpack: [$high:ident, $low:ident],
        shuffle: [$shuffle8:ident, $shuffle32:ident], shift: [$left64:ident, $right16:ident],
        pack: $pack:ident, dot: $dot:ident,
        repeat: |$lane:ident| $repeat:expr,
        slide: |$earlier:ident, $later:ident| $slide:expr,
        zip: |$unzipped:ident| $zip:expr,
        unzip: |$zipped:ident| $unzip:expr,
        is_zero: |$tested:ident| $is_zero:expr,
    ) => {
        use std::mem::transmute;

        use super::pairs::{ODD, PairOps, UNFOLD};
        use super::words::WordOps;
        use super::x86::{SWAP_BYTES, SWAP_HALF_WORDS};

        impl WordOps for $name {
            type Vector = $vector;
            type Bytes = [u8; $len];

            #[inline(always)]
            fn load(self, bytes: &[u8]) -> $vector {
                // SAFETY: the slice holds the bytes that are read.
                let raw = unsafe { bytes[..$len].as_ptr().cast::<$vector>().read_unaligned() };
                self.shuffle(raw, self.repeat(SWAP_BYTES))
            }

            #[inline(always)]
            fn to_bytes(self, words: $vector) -> [u8; $len] {
                bytes_of(self.shuffle(words, self.repeat(SWAP_BYTES)))
            }

            #[inline(always)]
            fn splat(self, word: u64) -> $vector {
                // SAFETY: `self` proves that the CPU has the features.
                unsafe { $splat64(word as i64) }
            }

            #[inline(always)]
            fn xor(self, a: $vector, b: $vector) -> $vector {
                // SAFETY: `self` proves that the CPU has the features.
                unsafe { $xor(a, b) }
            }

            #[inline(always)]
            fn and(self, a: $vector, b: $vector) -> $vector {
                // SAFETY: `self` proves that the CPU has the features.
                unsafe { $and(a, b) }
            }

            #[inline(always)]
            fn products(self, words: $vector, limb: u64) -> [$vector; 2] {
                let limb = self.splat(limb);
                // SAFETY: `self` proves that the CPU has the features.
                unsafe { [$clmul::<0x00>(words, limb), $clmul::<0x01>(words, limb)] }
            }

            #[inline(always)]
            fn halves(self, [even, odd]: [$vector; 2]) -> [$vector; 2] {
                // SAFETY: `self` proves that the CPU has the features.
                unsafe { [$high(even, odd), $low(even, odd)] }
            }

            #[inline(always)]
            fn slide(self, $earlier: $vector, $later: $vector) -> $vector {
                // SAFETY: `self` proves that the CPU has the features.
                unsafe { $slide }
            }
        }

        impl PairOps for $name {
            #[inline(always)]
            fn spread(self, $unzipped: $vector) -> [$vector; 2] {
                // SAFETY: `self` proves that the CPU has the features.
                unsafe {
                    let words = $zip;
                    let first = $shuffle32::<0x4e>($clmul::<0x00>(words, words));
                    let second = $shuffle32::<0x4e>($clmul::<0x11>(words, words));
                    [$left64::<1>(first), $left64::<1>(second)]
                }
            }

            #[inline(always)]
            fn gather(self, [first, second]: [$vector; 2]) -> [u8; $len] {
                // SAFETY: `self` proves that the CPU has the features.
                unsafe {
                    let packed = $pack(self.odd_bits(first), self.odd_bits(second));
                    let $zipped = self.shuffle(packed, self.repeat(SWAP_HALF_WORDS));
                    bytes_of($unzip)
                }
            }

            #[inline(always)]
            fn is_zero(self, $tested: $vector) -> bool {
                // SAFETY: `self` proves that the CPU has the features.
                unsafe { $is_zero }
            }
        }

        impl $name {
            /// `bytes` in every 128 bits.
            #[inline(always)]
            fn repeat(self, bytes: [u8; 16]) -> $vector {
                // SAFETY: `self` proves the features, and `bytes` holds the 16 bytes read.
                unsafe {
                    let $lane = _mm_loadu_si128(bytes.as_ptr().cast());
                    $repeat
                }
            }

            #[inline(always)]
            fn shuffle(self, table: $vector, indices: $vector) -> $vector {
                // SAFETY: `self` proves that the CPU has the features.
                unsafe { $shuffle8(table, indices) }
            }

            /// The 8 odd bits of every 16, packed into their low byte.
            #[inline(always)]
            fn odd_bits(self, words: $vector) -> $vector {
                // SAFETY: `self` proves that the CPU has the features.
                unsafe {
                    let odd = self.and(words, self.splat(ODD));
                    let folded = self.and(self.xor(odd, $right16::<3>(odd)), $splat8(0x0f));
                    $dot(self.shuffle(self.repeat(UNFOLD), folded), $splat16(0x1001))
                }
            }
        }

        #[inline(always)]
        fn bytes_of(vector: $vector) -> [u8; $len] {
            // SAFETY: the sizes are equal, and any bits are valid bytes.
            unsafe { transmute::<$vector, [u8; $len]>(vector) }
        }
    };
}

pub(super) use {kernels, operations};
