//! A progress bar that appears only when the work turns out to be long.

use std::io::{self, Read};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::input::Input;

const DELAY: Duration = Duration::from_millis(500);

/// Shows on standard error how much of an input has been read. The bar is cleared on drop.
pub(super) struct Progress<'a> {
    input: &'a mut Input,
    read: u64,
    /// When the bar should appear, if ever.
    due: Option<Instant>,
    bar: Option<ProgressBar>,
}

impl<'a> Progress<'a> {
    pub(super) fn new(input: &'a mut Input, wanted: bool) -> Self {
        Self {
            input,
            read: 0,
            due: wanted.then(|| Instant::now() + DELAY),
            bar: None,
        }
    }

    fn new_bar(&self) -> ProgressBar {
        let (bar, template) = match self.input.metadata() {
            Some(file) => (
                ProgressBar::new(file.len()),
                "{msg} {wide_bar} {bytes}/{total_bytes} {bytes_per_sec} {eta}",
            ),
            None => (ProgressBar::no_length(), "{msg} {bytes} {bytes_per_sec}"),
        };
        let bar = bar
            .with_style(ProgressStyle::with_template(template).expect("the templates are valid"))
            .with_message(self.input.name().to_owned())
            .with_finish(ProgressFinish::AndClear)
            .with_position(self.read);
        // What was read before the bar appeared must not count towards its speed.
        bar.reset_eta();
        bar
    }
}

impl Read for Progress<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.input.read(buffer)?;
        self.read += len as u64;
        if self.due.take_if(|due| Instant::now() >= *due).is_some() {
            self.bar = Some(self.new_bar());
        }
        if let Some(bar) = &self.bar {
            bar.set_position(self.read);
        }
        Ok(len)
    }
}
