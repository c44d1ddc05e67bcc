//! Codes a batch of blocks at once, for the encoder and the reader that hold several.

use std::sync::{Mutex, PoisonError};
use std::thread;

/// Does each of `jobs` on a thread of its own, this one included, and gives the results in order.
///
/// The last job gets `own` as its scratch space. The others get `spare`, which grows as needed.
pub(super) fn run_each<S: Default + Send, Job: Send, Done: Send>(
    own: &mut S,
    spare: &mut Vec<S>,
    jobs: Vec<Job>,
    work: impl Fn(&mut S, Job) -> Done + Sync,
) -> impl Iterator<Item = Done> {
    let helpers = jobs.len().saturating_sub(1);
    spare.resize_with(spare.len().max(helpers), S::default);
    let mut results = Vec::from_iter(jobs.iter().map(|_| None));
    let scratch = spare[..helpers].iter_mut().chain([own]);
    let queue = Mutex::new(scratch.zip(jobs).zip(&mut results));
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let serve = || {
        while let Some(((scratch, job), result)) = next() {
            *result = Some(work(scratch, job));
        }
    };
    thread::scope(|scope| {
        for _ in 0..helpers {
            // If the system has no thread to give, those that run will do the work.
            let _ = thread::Builder::new().spawn_scoped(scope, serve);
        }
        serve();
    });
    drop(queue);
    results.into_iter().flatten()
}
