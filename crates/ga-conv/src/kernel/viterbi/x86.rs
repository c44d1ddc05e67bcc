//! What the x86-64 kernels share.

/// Gives a back end its `detect`, its `Kernel` and its `Simd`, from the intrinsic for each
/// operation. The loop is compiled with the same features that `detect` asks for.
macro_rules! kernel {
    (
        $name:ident, [$($feature:tt),*], $vector:ty, $lanes:literal,
        repeat: $repeat:ident, splat: $splat:ident, shuffle: $shuffle:ident, pack: $pack:ident,
        load_halves: |$halves:tt| $load_halves:expr,
        interleave: [$low:ident, $high:ident], $($method:ident => $intrinsic:ident,)+
    ) => {
        use std::mem::transmute;

        use super::butterflies::Butterflies;
        use super::groups::{self, Job, Kernel};
        use super::simd::Simd;

        impl $name {
            pub(super) fn detect() -> Option<&'static dyn Kernel> {
                (true $(&& is_x86_feature_detected!($feature))*).then_some(&Self(()))
            }
        }

        impl Kernel for $name {
            fn lanes(&self) -> usize {
                $lanes
            }

            fn run(&self, trellis: &Butterflies, job: Job<'_>) {
                $(#[target_feature(enable = $feature)])*
                fn tuned(simd: $name, trellis: &Butterflies, job: Job<'_>) {
                    groups::run(simd, trellis, job);
                }
                // SAFETY: `self` comes from `detect`, which found these features.
                unsafe { tuned(*self, trellis, job) }
            }
        }

        impl Simd<$lanes> for $name {
            type Vector = $vector;

            #[inline(always)]
            fn load(self, lanes: [[i16; 8]; $lanes]) -> $vector {
                // SAFETY: the sizes are equal, and any bits are valid in both.
                unsafe { transmute::<[[i16; 8]; $lanes], $vector>(lanes) }
            }

            #[inline(always)]
            fn store(self, vector: $vector) -> [[i16; 8]; $lanes] {
                // SAFETY: the sizes are equal, and any bits are valid in both.
                unsafe { transmute::<$vector, [[i16; 8]; $lanes]>(vector) }
            }

            #[inline(always)]
            fn repeat(self, lane: &[i16; 8]) -> $vector {
                // SAFETY: `self` proves the features, and `lane` holds the 16 bytes read.
                unsafe { $repeat(_mm_loadu_si128(lane.as_ptr().cast())) }
            }

            #[inline(always)]
            fn load_halves(self, $halves: [i64; $lanes]) -> $vector {
                // SAFETY: `self` proves that the CPU has the features.
                unsafe { $load_halves }
            }

            #[inline(always)]
            fn interleave(self, a: $vector, b: $vector) -> [$vector; 2] {
                // SAFETY: `self` proves that the CPU has the features.
                unsafe { [$low(a, b), $high(a, b)] }
            }

            #[inline(always)]
            fn broadcast(self, vector: $vector, index: u8) -> $vector {
                let bytes = i16::from_le_bytes([2 * index, 2 * index + 1]);
                // SAFETY: `self` proves that the CPU has the features.
                unsafe { $shuffle(vector, $splat(bytes)) }
            }

            #[inline(always)]
            fn pack(self, a: $vector, b: $vector) -> [[u8; 16]; $lanes] {
                // SAFETY: `self` proves the features, and any bits are valid bytes.
                unsafe { transmute::<$vector, [[u8; 16]; $lanes]>($pack(a, b)) }
            }

            $(
                #[inline(always)]
                fn $method(self, a: $vector, b: $vector) -> $vector {
                    // SAFETY: `self` proves that the CPU has the features.
                    unsafe { $intrinsic(a, b) }
                }
            )+
        }
    };
}

pub(super) use kernel;
