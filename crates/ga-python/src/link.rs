//! Radio links: sending frames, and receiving a capture.

use ga_codes::conv::{self, Event, Frames, Soft};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::buffer::{Input, Plain};
use crate::conv::{ConvCode, parse};
use crate::error;

/// The data bytes, the basis, the interleaving depth, the marker, and whether it is scrambled.
type Layout = (usize, String, usize, Vec<u8>, bool);
/// The fields of Python's `Stretch`, in its order. The message is packed.
type Stretch = (
    (
        u64,
        u64,
        usize,
        Vec<usize>,
        String,
        bool,
        u64,
        u64,
        u64,
        u64,
        Option<String>,
    ),
    Vec<Vec<u8>>,
    Vec<u8>,
);

#[pyclass(frozen, module = "ga_codes._native")]
pub(crate) struct Link(conv::Link);

impl Link {
    fn events<T: Soft + Plain>(&self, values: &Input) -> PyResult<Vec<Event>> {
        let (mut receiver, mut events) = (self.0.receiver().map_err(error::bad_code)?, Vec::new());
        let pushed = receiver.push(values.items::<T>()?, &mut events);
        pushed.map_err(error::conv)?;
        receiver.finish(&mut events);
        Ok(events)
    }
}

#[pymethods]
impl Link {
    #[new]
    fn new(code: &ConvCode, differential: bool, layout: Option<Layout>) -> PyResult<Self> {
        let link = conv::Link::new(code.0.clone()).with_differential(differential);
        let Some((bytes, basis, depth, marker, is_scrambled)) = layout else {
            return Ok(Self(link));
        };
        let frames = Frames::new(bytes)
            .with_reed_solomon(parse(&basis)?)
            .with_interleave(depth)
            .with_marker(&marker)
            .with_scrambler(is_scrambled);
        link.with_frames(frames).map(Self).map_err(error::bad_code)
    }

    fn send(&self, py: Python<'_>, data: Input) -> PyResult<Vec<u8>> {
        let (mut sender, mut sent) = (self.0.sender(), Vec::new());
        let finished = py.detach(|| {
            sender.push(data.bytes(), &mut sent);
            sender.finish(&mut sent)
        });
        finished.map_err(|error| PyValueError::new_err(error.to_string()))?;
        Ok(sent)
    }

    fn receive(&self, py: Python<'_>, values: Input, dtype: &str) -> PyResult<Vec<Stretch>> {
        let events = py.detach(|| match dtype {
            "float32" => self.events::<f32>(&values),
            "int8" => self.events::<i8>(&values),
            "uint8" => self.events::<u8>(&values),
            _ => self.events::<f64>(&values),
        })?;
        let (mut stretches, mut frames, mut message) = (Vec::new(), Vec::new(), Vec::new());
        for event in events {
            match event {
                Event::Bits(bits) => message.extend_from_slice(bits.as_bytes()),
                Event::Frame(data) => frames.push(data),
                Event::Stretch(it) => {
                    let fields = (
                        it.start,
                        it.end,
                        it.phase,
                        it.order,
                        it.inverted.to_string(),
                        it.is_polarity_known,
                        it.message_bits,
                        it.corrected_bits,
                        it.failed_frames,
                        it.corrected_bytes,
                        it.doubt.map(|doubt| doubt.to_string()),
                    );
                    stretches.push((fields, frames.split_off(0), message.split_off(0)));
                }
                _ => {}
            }
        }
        Ok(stretches)
    }
}
