//! How an encoding starts and ends.

/// How an encoding starts and ends.
///
/// ```
/// assert_eq!("bite".parse(), Ok(ga_conv::Tail::Bite));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tail {
    /// It stops with the last message bit, as in the paper: L bits give nL.
    #[default]
    None,
    /// m zeros follow the message and clear the registers: L bits give n(L + m), even for L = 0.
    #[doc(alias("terminated", "flush"))]
    Zero,
    /// Tail-biting. The registers start with the last m bits of the message, so that they end as
    /// they began: L bits give nL. A message shorter than m is repeated to fill them.
    #[doc(alias("TailBiting", "tail-biting"))]
    Bite,
}

ga_core::names! { Tail, "tail"; None = "none", Zero = "zero", Bite = "bite" }

impl Tail {
    /// The zeros that follow a message, under a code with this memory.
    pub(crate) fn steps(self, memory: usize) -> usize {
        if self == Self::Zero { memory } else { 0 }
    }
}
