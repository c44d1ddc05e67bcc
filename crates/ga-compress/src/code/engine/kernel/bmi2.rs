//! The portable loop in x86-64 assembly, for six lanes. It takes 10 instructions a lookup where the
//! compiler takes 15 and runs out of registers at four lanes.

use std::arch::asm;
use std::mem::offset_of;

use super::lane::{Lane, Pointers};
use crate::code::engine::entry::{Entry, STEPS};

/// As many streams as the general registers hold.
const LANES: usize = 6;
const _: () = assert!(STEPS == 5);

/// Expands `$part` for each lane: its offset in each array, its entry, that entry's low half, and
/// its bits. `rdi` has the entries, `r15` names the count's bits, and `rax` is scratch.
macro_rules! each_lane {
    ($part:ident) => {
        concat!(
            $part!("0", "rbx", "ebx", "r10"),
            $part!("8", "rcx", "ecx", "r11"),
            $part!("16", "rdx", "edx", "r12"),
            $part!("24", "rbp", "ebp", "r13"),
            $part!("32", "r8", "r8d", "r14"),
            $part!("40", "r9", "r9d", "rsi"),
        )
    };
}

/// The pointers that get no register live on the stack: `from` at 0, and `to` at 48.
#[rustfmt::skip]
macro_rules! load {
    ($at:literal, $entry:literal, $low:literal, $bits:literal) => { concat!(
        "mov ", $bits, ", [rax + {from} + ", $at, "]\n",
        "mov [rsp + ", $at, "], ", $bits, "\n",
        "mov ", $bits, ", [rax + {to} + ", $at, "]\n",
        "mov [rsp + 48 + ", $at, "], ", $bits, "\n",
        "mov ", $entry, ", [rax + {entry} + ", $at, "]\n",
        "mov ", $bits, ", [rax + {bits} + ", $at, "]\n",
    ) };
}

#[rustfmt::skip]
macro_rules! refill {
    ($at:literal, $entry:literal, $low:literal, $bits:literal) => { concat!(
        "tzcnt rax, ", $bits, "\n",
        "mov ", $bits, ", rax\n",
        "shr ", $bits, ", 3\n",
        "add ", $bits, ", [rsp + ", $at, "]\n",
        "mov [rsp + ", $at, "], ", $bits, "\n",
        "movbe ", $bits, ", [", $bits, "]\n",
        "or ", $bits, ", 1\n",
        "and eax, 7\n",
        "shlx ", $bits, ", ", $bits, ", rax\n",
    ) };
}

#[rustfmt::skip]
macro_rules! step {
    ($at:literal, $entry:literal, $low:literal, $bits:literal) => { concat!(
        "rorx rax, ", $entry, ", 6\n",
        "shrx rax, ", $bits, ", rax\n",
        "shr ", $low, ", 15\n",
        "lea ", $entry, ", [rax + 8 * ", $entry, "]\n",
        "mov ", $entry, ", [rdi + 8 * ", $entry, "]\n",
        "shlx ", $bits, ", ", $bits, ", ", $entry, "\n",
        "mov rax, [rsp + 48 + ", $at, "]\n",
        "movbe [rax], ", $entry, "\n",
        "bextr rax, ", $entry, ", r15\n",
        "add [rsp + 48 + ", $at, "], rax\n",
    ) };
}

#[rustfmt::skip]
macro_rules! store {
    ($at:literal, $entry:literal, $low:literal, $bits:literal) => { concat!(
        "mov [rax + {entry} + ", $at, "], ", $entry, "\n",
        "mov [rax + {bits} + ", $at, "], ", $bits, "\n",
        "mov ", $bits, ", [rsp + ", $at, "]\n",
        "mov [rax + {from} + ", $at, "], ", $bits, "\n",
        "mov ", $bits, ", [rsp + 48 + ", $at, "]\n",
        "mov [rax + {to} + ", $at, "], ", $bits, "\n",
    ) };
}

/// Takes each lane through `rounds` rounds, at least one.
///
/// # Safety
/// As for [`portable::decode`](super::portable::decode), on a CPU that has BMI1, BMI2 and MOVBE.
pub(super) unsafe fn decode(
    lanes: &mut [Lane; LANES],
    rounds: usize,
    entries: &[Entry],
    input: &[u8],
    out: &mut [u8],
) {
    Pointers::with(lanes, input, out, |pointers| {
        // SAFETY: it makes the same reads and writes as the portable loop. It restores `rbx`, `rbp`
        // and the stack, and declares every other register that it changes.
        unsafe {
            asm!(
                "push rbx",
                "push rbp",
                "push rax",
                "push r15",
                "sub rsp, 96",
                "mov r15d, 0x030c",
                each_lane!(load),
                ".p2align 5",
                "2:",
                each_lane!(refill),
                each_lane!(step),
                each_lane!(step),
                each_lane!(step),
                each_lane!(step),
                each_lane!(step),
                "dec qword ptr [rsp + 96]",
                "jnz 2b",
                "mov rax, [rsp + 104]",
                each_lane!(store),
                "add rsp, 112",
                "pop rbp",
                "pop rbx",
                from = const offset_of!(Pointers<LANES>, from),
                to = const offset_of!(Pointers<LANES>, to),
                entry = const offset_of!(Pointers<LANES>, entry),
                bits = const offset_of!(Pointers<LANES>, bits),
                inout("rax") std::ptr::from_mut(pointers) => _,
                inout("r15") rounds => _,
                in("rdi") entries.as_ptr(),
                out("rcx") _, out("rdx") _, out("rsi") _, out("r8") _, out("r9") _,
                out("r10") _, out("r11") _, out("r12") _, out("r13") _, out("r14") _,
            );
        }
    });
}
