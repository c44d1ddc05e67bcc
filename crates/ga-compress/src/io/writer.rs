//! Compression behind [`Write`].

use std::io::{self, Write};
use std::thread;

use crate::{Dictionary, Encoder, Options};

/// Compresses what is written to it into one frame, in bounded memory.
///
/// Call [`finish`](Self::finish). A writer that is only dropped leaves a frame without its end,
/// so that abandoned output is never mistaken for whole; [`auto_finish`](Self::auto_finish)
/// changes that. [`flush`](Write::flush) ends a block early, as [`Encoder::flush`] does.
///
/// ```
/// use std::io::Write;
/// use ga_compress::{Level, Writer};
///
/// let mut writer = Writer::new(Vec::new(), Level::Default);
/// writeln!(writer, "{} bottles", 99)?;
/// let frame = writer.finish()?;
/// assert_eq!(ga_compress::decode(&frame, 100)?, b"99 bottles\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Writer<W> {
    /// `None` once the end of the frame is in `encoded`.
    encoder: Option<Encoder>,
    inner: W,
    /// Encoded bytes, of which the first `sent` have been written.
    encoded: Vec<u8>,
    sent: usize,
}

impl<W: Write> Writer<W> {
    /// Starts a frame that will be written to `inner`.
    pub fn new(inner: W, options: impl Into<Options>) -> Self {
        Self {
            encoder: Some(Encoder::new(options)),
            inner,
            encoded: Vec::new(),
            sent: 0,
        }
    }

    /// Has the writer use `dictionary`, as [`Encoder::with_dictionary`] does.
    #[must_use]
    pub fn with_dictionary(mut self, dictionary: &Dictionary) -> Self {
        self.encoder = self.encoder.map(|it| it.with_dictionary(dictionary));
        self
    }

    /// The inner writer.
    pub fn get_ref(&self) -> &W {
        &self.inner
    }

    /// The inner writer. Writing to it before the frame is finished damages the frame.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.inner
    }

    /// Writes the rest of the frame, flushes the inner writer, and returns it.
    ///
    /// # Errors
    ///
    /// If the inner writer fails. To be able to try again, use [`try_finish`](Self::try_finish).
    pub fn finish(mut self) -> io::Result<W> {
        self.try_finish()?;
        Ok(self.inner)
    }

    /// As [`finish`](Self::finish), but keeps the writer, which takes no more data afterwards.
    ///
    /// ```
    /// use std::io::{ErrorKind, Write};
    /// use ga_compress::{Level, Writer};
    ///
    /// # let socket = Vec::new();
    /// let mut writer = Writer::new(socket, Level::Fast);
    /// writer.write_all(b"all of it")?;
    /// while let Err(error) = writer.try_finish() {
    ///     assert_eq!(error.kind(), ErrorKind::WouldBlock); // Wait until the socket has room.
    /// }
    /// let socket = writer.finish()?;
    /// # assert_eq!(ga_compress::decode(&socket, 9)?, b"all of it");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the inner writer fails. The next call resumes where this one stopped.
    pub fn try_finish(&mut self) -> io::Result<()> {
        if let Some(encoder) = self.encoder.take() {
            encoder.finish(&mut self.encoded);
        }
        self.flush()
    }

    /// Makes a writer that finishes the frame when it is dropped, for places where
    /// [`finish`](Self::finish) cannot be called.
    ///
    /// ```
    /// use std::io::Write;
    /// use ga_compress::{Level, Writer};
    ///
    /// let mut frame = Vec::new();
    /// let mut log: Box<dyn Write> = Box::new(Writer::new(&mut frame, Level::Fast).auto_finish());
    /// log.write_all(b"started")?;
    /// drop(log);
    /// assert_eq!(ga_compress::decode(&frame, 7)?, b"started");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn auto_finish(self) -> AutoFinishWriter<W> {
        AutoFinishWriter {
            writer: self,
            last_write_failed: false,
        }
    }

    /// Like `write_all`, but a later call resumes where a failed one stopped.
    fn send(&mut self) -> io::Result<()> {
        while self.sent < self.encoded.len() {
            match self.inner.write(&self.encoded[self.sent..]) {
                Ok(0) => return Err(io::ErrorKind::WriteZero.into()),
                Ok(len) => self.sent += len,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        self.encoded.clear();
        self.sent = 0;
        Ok(())
    }
}

impl<W: Write> Write for Writer<W> {
    fn write(&mut self, plain: &[u8]) -> io::Result<usize> {
        // Sending comes first, because an error must mean that nothing was taken.
        self.send()?;
        let Some(encoder) = &mut self.encoder else {
            return Err(io::Error::other("the frame is finished already"));
        };
        let len = plain.len().min(encoder.room());
        encoder.push(&plain[..len], &mut self.encoded);
        Ok(len)
    }

    fn flush(&mut self) -> io::Result<()> {
        if let Some(encoder) = &mut self.encoder {
            encoder.flush(&mut self.encoded);
        }
        self.send()?;
        self.inner.flush()
    }
}

/// A [`Writer`] that finishes its frame when it is dropped. [`Writer::auto_finish`] makes one.
///
/// A drop cannot report an error. [Flush](Write::flush) first to learn of most: only the frame's
/// last five bytes are then left. Data that is known to be incomplete does not get an end: not
/// during a panic, nor if the last write failed.
#[derive(Debug)]
pub struct AutoFinishWriter<W: Write> {
    writer: Writer<W>,
    last_write_failed: bool,
}

impl<W: Write> AutoFinishWriter<W> {
    /// The inner writer.
    pub fn get_ref(&self) -> &W {
        self.writer.get_ref()
    }

    /// The inner writer. Writing to it damages the frame.
    pub fn get_mut(&mut self) -> &mut W {
        self.writer.get_mut()
    }
}

impl<W: Write> Write for AutoFinishWriter<W> {
    fn write(&mut self, plain: &[u8]) -> io::Result<usize> {
        let written = self.writer.write(plain);
        self.last_write_failed = written.is_err();
        written
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

impl<W: Write> Drop for AutoFinishWriter<W> {
    fn drop(&mut self) {
        if !self.last_write_failed && !thread::panicking() {
            // The frame then lacks its end, which every decoder reports.
            let _ = self.writer.try_finish();
        }
    }
}
