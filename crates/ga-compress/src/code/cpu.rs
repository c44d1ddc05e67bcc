//! The instruction set that tuned loops may use, found at run time.

#![allow(unsafe_code)]

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Set {
    Portable,
    /// AVX2, with BMI2 and the other scalar instructions of its generation. A CPU with AVX-512
    /// takes it too, since loops of that width were no faster on a Zen 4.
    #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
    Avx2,
    /// The portable set, with stand-ins for the vector kernels that misbehave on purpose.
    #[cfg(test)]
    Faulty(super::engine::Faults),
}

/// An instruction set. Holding one proves that the CPU has it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cpu(Set);

/// While it is set, new coders and models take the portable loops.
#[cfg(fuzzing)]
pub static FUZZ_PORTABLE: std::sync::atomic::AtomicBool = std::sync::atomic::AtomicBool::new(false);

impl Default for Cpu {
    /// The best that there is, up to the cap that `GACODES_ISA` sets.
    fn default() -> Self {
        #[cfg(fuzzing)]
        if FUZZ_PORTABLE.load(std::sync::atomic::Ordering::Relaxed) {
            return Self(Set::Portable);
        }
        #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
        if ga_core::Isa::current() >= ga_core::Isa::Avx2
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("movbe")
            && is_x86_feature_detected!("popcnt")
        {
            return Self(Set::Avx2);
        }
        Self(Set::Portable)
    }
}

impl Cpu {
    /// Runs `job`. Whatever is inlined into it is also compiled for AVX2 and BMI2.
    #[inline(always)]
    pub(crate) fn run<T>(self, job: impl FnOnce() -> T) -> T {
        #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
        if self.0 == Set::Avx2 {
            // SAFETY: the set was detected.
            return unsafe { run_with_avx2(job) };
        }
        job()
    }

    #[inline(always)]
    pub(crate) fn set(self) -> Set {
        self.0
    }
}

#[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,movbe,popcnt")]
fn run_with_avx2<T>(job: impl FnOnce() -> T) -> T {
    job()
}

#[cfg(test)]
impl Cpu {
    /// Every set that may be used, the portable one first. It says once if that leaves one out.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        use std::io::Write;

        static SAID: std::sync::Once = std::sync::Once::new();
        let tuned = Some(Self::default()).filter(|cpu| cpu.0 != Set::Portable);
        if tuned.is_none() {
            let note = "\nnot executed natively: the AVX2 loops of ga-compress, \
                        which this CPU or GACODES_ISA rules out\n";
            // The test harness would capture `eprintln!`, and show it only after a failure.
            SAID.call_once(|| std::io::stderr().write_all(note.as_bytes()).unwrap());
        }
        std::iter::once(Self(Set::Portable)).chain(tuned)
    }

    pub(crate) fn faulty(faults: super::engine::Faults) -> Self {
        Self(Set::Faulty(faults))
    }
}
