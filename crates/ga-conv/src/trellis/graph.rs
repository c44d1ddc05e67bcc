//! The states and branches of a code, and the limits that follow from them.

use ga_core::Bits;

use crate::kernel::viterbi::{Butterflies, GROUP, Kernel, TAG_BITS};
use crate::periodic::Periodic;

/// Survivors have nearly always merged after this many times m / (1 − rate) steps. That is about
/// four times the usual rule for a traceback depth.
const MERGE_FACTOR: usize = 10;
/// The most steps that survivors are given to merge.
const MAX_MERGE_STEPS: usize = 512;

/// A state holds the last inputs, the newest in bit 0.
pub(crate) struct Trellis {
    pub(super) kernel: &'static dyn Kernel,
    pub(crate) outputs: usize,
    /// The bits of a state: the code's memory, but at least a group.
    pub(super) memory: usize,
    /// At `2 * state + input`, that branch's outputs, with output j in bit j.
    pub(super) labels: Vec<u64>,
    pub(super) butterflies: Butterflies,
    /// The largest magnitude of a value for which no metric of the kernel overflows.
    pub(crate) max_value: i8,
    /// After this many groups of such values, the metrics fit the kernel, whatever they were.
    pub(super) settling_groups: usize,
    /// The steps after which survivors have nearly always merged; whole groups.
    pub(crate) merge_steps: usize,
}

impl Trellis {
    pub(crate) fn new(kernel: &'static dyn Kernel, code: &Periodic, inverted: &Bits) -> Self {
        let (outputs, memory) = (code.outputs(), code.memory.max(GROUP));
        let linear: Vec<u64> = (0..2 << memory).map(|cells| code.label(cells)).collect();
        let flips = inverted.value_at(0, 64).reverse_bits();
        let labels: Vec<u64> = linear.iter().map(|label| label ^ flips).collect();
        let settling_groups = (2 * memory).div_ceil(GROUP);
        // A group starts from metrics relative to state 0, and each step may add n values.
        let reach = spread(&linear, GROUP * settling_groups) + GROUP * outputs;
        let room = usize::from(i16::MAX.unsigned_abs() >> TAG_BITS) - 1;
        let sent = code.pattern.sent_per_period();
        let merge_steps = MERGE_FACTOR * memory * sent / (sent - code.period()).max(1);
        Self {
            kernel,
            outputs,
            memory,
            butterflies: Butterflies::new(&labels, outputs),
            labels,
            max_value: i8::try_from(room / reach).unwrap_or(i8::MAX),
            settling_groups,
            merge_steps: merge_steps.min(MAX_MERGE_STEPS).next_multiple_of(GROUP),
        }
    }

    pub(super) fn states(&self) -> usize {
        1 << self.memory
    }
}

/// The most bits that must change in the last `steps` steps of a path for it to end in another
/// state. So no two metrics differ by more than that many values.
fn spread(linear_labels: &[u64], steps: usize) -> usize {
    let states = linear_labels.len() / 2;
    let mut weights = vec![u32::MAX; states];
    weights[0] = 0;
    for _ in 0..steps {
        let via =
            |cells: usize| weights[cells / 2].saturating_add(linear_labels[cells].count_ones());
        weights = (0..states)
            .map(|state| via(state).min(via(state + states)))
            .collect();
    }
    weights.into_iter().max().unwrap_or(0) as usize
}
