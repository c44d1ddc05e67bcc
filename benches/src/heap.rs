//! An allocator that counts, to show peak heap memory.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The system allocator, with a count of the bytes in use. Every call is passed on as it is, so
/// that zeroed and growing allocations cost a codec what they would without it.
#[derive(Default)]
pub struct Heap {
    used: AtomicUsize,
    peak: AtomicUsize,
}

impl Heap {
    /// Makes the value for a `#[global_allocator]`.
    pub const fn new() -> Self {
        Self {
            used: AtomicUsize::new(0),
            peak: AtomicUsize::new(0),
        }
    }

    /// Runs `job`, and gives the most bytes that it held at once, on all threads.
    pub(crate) fn peak_during<T>(&self, job: impl FnOnce() -> T) -> (usize, T) {
        let before = self.used.load(Relaxed);
        self.peak.store(before, Relaxed);
        let result = job();
        (self.peak.load(Relaxed) - before, result)
    }

    fn grow(&self, bytes: usize) {
        self.peak.fetch_max(
            self.used.fetch_add(bytes, Relaxed).wrapping_add(bytes),
            Relaxed,
        );
    }
}

// SAFETY: every method hands its arguments, unchanged, to the system allocator.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.grow(layout.size());
        // SAFETY: the caller's promises are the ones that `System` asks for.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        self.grow(layout.size());
        // SAFETY: as in `alloc`.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        self.used.fetch_sub(layout.size(), Relaxed);
        self.grow(size);
        // SAFETY: as in `alloc`.
        unsafe { System.realloc(pointer, layout, size) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        self.used.fetch_sub(layout.size(), Relaxed);
        // SAFETY: as in `alloc`.
        unsafe { System.dealloc(pointer, layout) }
    }
}
