//! `gacodes conv receive`.

use std::io::{self, Write};
use std::iter;

use ga_codes::conv::{Code, Doubt, Event, Receiver, Soft, Stretch};
use serde::Serialize;

use super::hints;
use super::link::{Layers, LinkArgs};
use super::soft::{Pieces, Sink, SoftArgs};
use super::stream::{self, Files};
use crate::failure::{Failure, warn};
use crate::output::Output;

/// The first values, which may show why nothing was found.
const HEAD: usize = 8192;
/// The stretches that the JSON lists, so that memory is bounded.
const MAX_LISTED: usize = 10_000;

#[derive(clap::Args)]
pub(super) struct ReceiveArgs {
    #[command(flatten)]
    files: Files,
    #[command(flatten)]
    soft: SoftArgs,
    /// Write each stretch's message as a line of 0 and 1. Without --soft, the capture is such text
    #[arg(long)]
    bits: bool,
    /// Report as JSON, on standard error
    #[arg(long)]
    json: bool,
    /// Do not report what was found. Warnings are still given
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    link: LinkArgs,
}

impl ReceiveArgs {
    pub(super) fn run(self) -> Result<(), Failure> {
        let code = self.soft.upright(&self.link.code.build()?);
        // What cannot be received is refused before any input is awaited.
        let link = self.link.layers.around(code.clone())?;
        let receiver = link.receiver().map_err(Failure::usage)?;
        let reception = Reception {
            code: &code,
            layers: &self.link.layers,
            soft: &self.soft,
            bits: self.bits,
            json: self.json,
            quiet: self.quiet,
        };
        match self.soft.soft {
            Some(kind) => self
                .soft
                .run(kind, code.outputs(), &self.files, (&reception, receiver)),
            None => reception.hard(receiver, &self.files),
        }
    }
}

impl Sink for (&Reception<'_>, Receiver) {
    type Outcome = ();

    fn takes_truncated(&self) -> bool {
        true
    }

    fn take<T: Soft>(self, files: (&str, Output), pieces: Pieces<'_, T>) -> Result<(), Failure> {
        self.0.take(self.1, files, pieces)
    }
}

struct Reception<'a> {
    code: &'a Code,
    layers: &'a Layers,
    soft: &'a SoftArgs,
    bits: bool,
    json: bool,
    quiet: bool,
}

#[derive(Default, Serialize)]
struct Report {
    symbols: u64,
    locks: u64,
    frames: u64,
    failed_frames: u64,
    /// The first sign of a wrong layout.
    #[serde(skip_serializing_if = "Option::is_none")]
    doubt: Option<String>,
    stretches: Vec<Row>,
    #[serde(skip)]
    may_be_inverted: bool,
}

/// A [`Stretch`], with outputs and columns counted from 1.
#[derive(Serialize)]
struct Row {
    start: u64,
    end: u64,
    phase: usize,
    order: Vec<usize>,
    inverted: String,
    polarity_known: bool,
    message_bits: u64,
    corrected_bits: u64,
    frames: u64,
    failed_frames: u64,
    corrected_bytes: u64,
}

impl Reception<'_> {
    /// Takes packed bits, or bits as text.
    fn hard(&self, receiver: Receiver, files: &Files) -> Result<(), Failure> {
        let (mut input, output) = files.open()?;
        let (name, form) = (input.name().to_owned(), stream::form(&mut input)?);
        if let Some(doubt @ (Doubt::Text | Doubt::Npy | Doubt::Unpacked { max: 1, .. })) =
            form.filter(|_| !self.bits)
        {
            return Err(Failure::data(format!("{name}: {}", hints::explain(doubt))));
        }
        let mut chunk = Vec::new();
        let mut next = || {
            let (bytes, mut values) = (stream::read(&mut input, &mut chunk)?, Vec::new());
            for &byte in bytes {
                match byte {
                    _ if !self.bits => values
                        .extend([0, 1, 2, 3, 4, 5, 6, 7].map(|at| (byte << at) as i8 >> 7 | 1)),
                    b'0' | b'1' => values.push(1 - 2 * (byte - b'0') as i8),
                    b'?' => values.push(0),
                    // Byte-order marks and the zeros of UTF-16 are passed over too.
                    _ if b" \t\r\n,;[]_\xef\xbb\xbf\xff\xfe\0".contains(&byte) => {}
                    _ => {
                        let (found, advice) = (byte.escape_ascii(), "for numbers, use --soft text");
                        let message = format!("{name}: '{found}' is not 0, 1 or ?; {advice}");
                        return Err(Failure::data(message));
                    }
                }
            }
            Ok((!bytes.is_empty()).then_some(values))
        };
        self.take(
            receiver,
            (&name, output),
            &mut iter::from_fn(|| next().transpose()),
        )
    }

    fn take<T: Soft>(
        &self,
        mut receiver: Receiver,
        (name, mut output): (&str, Output),
        pieces: Pieces<'_, T>,
    ) -> Result<(), Failure> {
        let (mut head, mut events, mut report) = (Vec::new(), Vec::new(), Report::default());
        let (mut fault, mut unread) = (None, None);
        for values in pieces {
            let Ok(values) = values else {
                unread = values.err();
                break;
            };
            head.extend_from_slice(&values[..values.len().min(HEAD - head.len())]);
            report.symbols += values.len() as u64;
            fault = receiver.push(&values, &mut events).err();
            self.write(&mut events, &mut output, &mut report)?;
            if fault.is_some() {
                break;
            }
        }
        receiver.finish(&mut events);
        self.write(&mut events, &mut output, &mut report)?;
        let cut = unread.or_else(|| Some(Failure::data(format!("{name}: {}", fault.as_ref()?))));
        let has_output = match self.layers.frame_bytes {
            Some(_) => report.frames > 0,
            None => report.locks > 0,
        };
        match cut {
            // A pass cannot be repeated, so what came before a fault in the input is kept.
            Some(failure) if has_output => {
                self.conclude(&report);
                output.finish()?;
                warn("the output holds only what was received before the fault in the input");
                return Err(failure);
            }
            Some(failure) if fault.is_none() => return Err(failure),
            _ => {}
        }
        let form = || {
            let mut corrector = self
                .code
                .soft_corrector()
                .ok()
                .filter(|_| self.soft.soft.is_some())?;
            // A NaN is reported by itself.
            let _ = corrector.push(&head, &mut Vec::new());
            corrector.doubt_about_form()
        };
        match fault
            .map(|fault| fault.to_string())
            .or_else(|| self.conclude(&report))
        {
            None => output.finish(),
            Some(reason) if reason.is_empty() => Err(Failure::Reported(1)),
            Some(reason) => {
                let hint =
                    form().map_or_else(String::new, |it| format!("\n{}", hints::explain(it)));
                Err(Failure::data(format!("{name}: {reason}{hint}")))
            }
        }
    }

    fn write(
        &self,
        events: &mut Vec<Event>,
        output: &mut Output,
        report: &mut Report,
    ) -> Result<(), Failure> {
        let is_text = self.bits && self.layers.frame_bytes.is_none();
        for event in events.drain(..) {
            match event {
                Event::Bits(bits) if is_text => output.write_all(bits.to_string().as_bytes())?,
                Event::Bits(bits) => output.write_all(bits.as_bytes())?,
                Event::Frame(data) => output.write_all(&data)?,
                Event::Stretch(stretch) => {
                    output.write_all(if is_text { b"\n" } else { b"" })?;
                    output.flush()?;
                    self.add(&stretch, report);
                }
                _ => {}
            }
        }
        Ok(output.flush()?)
    }

    fn add(&self, stretch: &Stretch, report: &mut Report) {
        let row = Row {
            start: stretch.start,
            end: stretch.end,
            phase: stretch.phase + 1,
            order: stretch.order.iter().map(|output| output + 1).collect(),
            inverted: stretch.inverted.to_string(),
            polarity_known: stretch.is_polarity_known,
            message_bits: stretch.message_bits,
            corrected_bits: stretch.corrected_bits,
            frames: stretch.frames,
            failed_frames: stretch.failed_frames,
            corrected_bytes: stretch.corrected_bytes,
        };
        report.locks += 1;
        report.frames += row.frames;
        report.failed_frames += row.failed_frames;
        report.may_be_inverted |= !row.polarity_known;
        if let Some(doubt) = stretch.doubt.filter(|_| report.doubt.is_none()) {
            let doubt = report.doubt.insert(hints::explain(doubt));
            if !self.json {
                warn(doubt);
            }
        }
        if self.json {
            let has_room = report.stretches.len() < MAX_LISTED;
            return report.stretches.extend(has_room.then_some(row));
        }
        let (start, end, corrected) = (row.start, row.end, row.corrected_bits);
        let mut line = format!("locked from symbol {start} to {end}, {corrected} corrected");
        if !row.order.is_sorted() {
            line += &format!(", outputs in the order {:?}", row.order);
        }
        if stretch.inverted.any() {
            line += &format!(", inverted {}", row.inverted);
        }
        self.tell(&match self.layers.frame_bytes {
            Some(_) => format!(
                "{line}: {} frame(s), {} failed",
                row.frames, row.failed_frames
            ),
            None => format!("{line}: {} bits", row.message_bits),
        });
    }

    /// Ends the report, and says why if nothing was found. After JSON, the reason is empty.
    fn conclude(&self, report: &Report) -> Option<String> {
        let has_frames = self.layers.frame_bytes.is_some();
        let (frames, failed) = (report.frames, report.failed_frames);
        let reason = match (report.locks, self.soft.soft) {
            (0, None) => "no stretch fits the code; check it, and for soft values give --soft TYPE",
            (0, _) => {
                "no stretch fits the code; check it, the type, and that a symbol is one value"
            }
            _ if !has_frames || frames > 0 => "",
            _ if failed > 0 => {
                "no frame passed; check --frame-bytes, --rs, --interleave and --no-scrambler"
            }
            _ => "the code fits, but no marker was found; check --differential and --marker",
        };
        if self.json {
            // A closed standard error is no reason to fail.
            let _ = writeln!(
                io::stderr(),
                "{}",
                serde_json::to_string(report).unwrap_or_default()
            );
            return (!reason.is_empty()).then(String::new);
        } else if !reason.is_empty() {
            return Some(reason.into());
        }
        if failed > 0 {
            warn(format_args!(
                "{failed} frame(s) failed and are left out; {frames} passed"
            ));
        } else if has_frames {
            self.tell(&format!("{frames} frame(s) passed"));
        } else if report.may_be_inverted && self.soft.positive.is_none() {
            warn("this code cannot show its polarity, so the message may be inverted");
        }
        None
    }

    fn tell(&self, line: &str) {
        if !self.quiet {
            let _ = writeln!(io::stderr(), "gacodes: {line}");
        }
    }
}
