//! The set-up for benchmarks that are many, or slow.

use std::time::Duration;

use criterion::Criterion;

/// Runs `groups` with about a second for each benchmark, unless the command line says otherwise.
pub(crate) fn run(groups: &[fn(&mut Criterion)]) {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .sample_size(10)
        .configure_from_args();
    groups.iter().for_each(|group| group(&mut criterion));
    criterion.final_summary();
}
