//! Best times out of repeated runs.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// Repeats `job` for `turn`, and at least once, and gives its shortest time and its last result.
pub(crate) fn best_time<T>(turn: Duration, job: impl FnMut() -> T) -> (Duration, T) {
    repeat(turn, || None, job)
}

/// As [`best_time`], for a job on this thread alone, without the time that the system gave to
/// other programs. On a busy machine a long job never runs undisturbed, so the wall clock would
/// favour whichever codec is already the faster.
pub(crate) fn best_thread_time<T>(turn: Duration, job: impl FnMut() -> T) -> (Duration, T) {
    repeat(turn, thread_time, job)
}

pub(crate) fn megabytes_per_second(bytes: usize, time: Duration) -> f64 {
    bytes as f64 / 1e6 / time.as_secs_f64().max(1e-9)
}

fn repeat<T>(
    turn: Duration,
    running: fn() -> Option<Duration>,
    mut job: impl FnMut() -> T,
) -> (Duration, T) {
    let begun = Instant::now();
    let mut best = Duration::MAX;
    loop {
        // The thread's clock is the slower to read, so it goes outside, and gives the shorter
        // time only for a run that was interrupted.
        let (before, start) = (running(), Instant::now());
        let result = black_box(job());
        best = best.min(start.elapsed());
        if let Some((before, after)) = before
            .zip(running())
            .filter(|(before, after)| before < after)
        {
            best = best.min(after - before);
        }
        if begun.elapsed() >= turn {
            return (best, result);
        }
    }
}

#[cfg(target_os = "linux")]
fn thread_time() -> Option<Duration> {
    use rustix::time::{ClockId, clock_gettime};
    clock_gettime(ClockId::ThreadCPUTime).try_into().ok()
}

/// Elsewhere such a clock may tick too coarsely to trust.
#[cfg(not(target_os = "linux"))]
fn thread_time() -> Option<Duration> {
    None
}
