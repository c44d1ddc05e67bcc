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
        use super::{Kernels, PairCode, Short, Taps, lanes, pairs};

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
                    lanes::multiply(this, taps, source, product)
                });
            kernels!(@with $name [$($feature)*] |this|
                feed_back(taps: &Taps, stream: &mut [u8]) {
                    lanes::feed_back(this, taps, stream)
                });
            kernels!(@with $name [$($feature)*] |this|
                encode_pairs(code: &PairCode, message: &[u8], output: &mut Vec<u8>) -> usize {
                    pairs::encode(this, code, message, output)
                });
            kernels!(@with $name [$($feature)*] |this|
                decode_pairs(code: &PairCode, inverse: Short, bytes: &[u8], output: &mut Vec<u8>)
                    -> usize { pairs::decode(this, code, inverse, bytes, output) });
            kernels!(@combs $name [$($feature)*] $($deposit)?);
        }
    };
    (@combs $name:ident $features:tt) => {};
    (@combs $name:ident $features:tt deposit) => {
        kernels!(@with $name $features |_this|
            spread(comb: &super::Comb, dense: &[u8], sparse: &mut [u8]) {
                comb.spread(dense, sparse, |tooth, bits| _pdep_u64(bits, tooth.mask))
            });
        kernels!(@with $name $features |_this|
            gather(comb: &super::Comb, sparse: &[u8], dense: &mut [u8]) {
                comb.gather(sparse, dense, |tooth, word| _pext_u64(word, tooth.mask))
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

pub(super) use kernels;
