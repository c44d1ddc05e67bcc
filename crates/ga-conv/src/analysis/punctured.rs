//! Injectivity of a punctured code, by elimination.

use ga_core::Bits;

use crate::Tail;
use crate::periodic::Periodic;

/// Whether the code is injective, and if not the shortest difference between two messages that
/// collide. For a catastrophic tail-biting code, that is sought up to `max_len` bits.
pub(super) fn check(code: &Periodic, tail: Tail, max_len: usize) -> (bool, Option<Bits>) {
    let colliding = |len| code.colliding_message(len, tail);
    let difference = match tail {
        Tail::None => code
            .first_delayed_step()
            .and_then(|step| colliding(step + 1)),
        Tail::Zero => {
            // Zeros can be added to a colliding message, so the lengths can be bisected.
            let lengths: Vec<usize> = (0..code.horizon() + code.period()).collect();
            colliding(lengths.partition_point(|&len| colliding(len).is_none()))
        }
        Tail::Bite if code.is_catastrophic() => return (false, (1..=max_len).find_map(colliding)),
        Tail::Bite => (1..=code.long_message() + code.period()).find_map(colliding),
    };
    (difference.is_none(), difference)
}
