//! Which calls allocate, and how much.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use ga_compress::strings::{Batch, Column};
use ga_test_support::data::strings::trained;

thread_local! {
    static REQUESTED: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: both methods hand their arguments, unchanged, to the system allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        REQUESTED.set(REQUESTED.get().wrapping_add(layout.size()));
        // SAFETY: the caller's promises are the ones that `System` asks for.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: as in `alloc`.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// The bytes that `job` asks for on this thread.
pub(crate) fn allocated_by(job: impl FnOnce()) -> usize {
    let before = REQUESTED.get();
    job();
    REQUESTED.get().wrapping_sub(before)
}

#[test]
fn coding_into_buffers_does_not_allocate() {
    let (mut encoded, mut decoded) = (vec![0; 10_000], vec![0; 10_000]);
    for case in trained() {
        let (name, model, strings) = (case.name, case.model, case.strings);
        let column = Column::with_model(model.clone(), &strings);
        let allocated = allocated_by(|| {
            for (row, string) in strings.iter().enumerate() {
                let len = model.encode_into(string, &mut encoded).unwrap();
                assert_eq!(
                    model.decode_into(&encoded[..len], &mut decoded),
                    Ok(string.len())
                );
                assert_eq!(column.get_into(row, &mut decoded), Ok(string.len()));
            }
        });
        assert_eq!(allocated, 0, "{name}");
        assert!(allocated_by(|| drop(std::hint::black_box(model.encode(b"counted")))) > 0);
    }
}

#[test]
fn reused_batches_do_not_allocate() {
    for case in trained() {
        let (name, model, strings) = (case.name, case.model, case.strings);
        let (plain, mut encoded, mut decoded) =
            (Batch::from_iter(strings), Batch::new(), Batch::new());
        let mut round_trip = || {
            model.encode_batch(&plain, &mut encoded);
            model.decode_batch(&encoded, &mut decoded).unwrap();
        };
        round_trip();
        assert_eq!(allocated_by(round_trip), 0, "{name}");
    }
}
