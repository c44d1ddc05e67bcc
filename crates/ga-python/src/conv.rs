//! Convolutional codes. Bits cross to and from Python packed, with their number.

use std::str::FromStr;

use ga_codes::Bits;
use ga_codes::conv::{
    BuildError, Code, Correction, Doubt, NumericGenerators, ParseNameError, Soft, Standard,
};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;

use crate::buffer::{Input, Plain};
use crate::error;

/// Bytes, and how many of their bits count. With no count, the message is whole bytes.
type Packed = (Vec<u8>, Option<usize>);
/// The numbers of message bits, received bits, corrected bits and unused bits, and any doubt.
type Counts = (u64, u64, u64, u64, Option<String>);

fn bits_of(data: &Input, len: usize) -> Bits {
    let mut bits = Bits::from_bytes(data.bytes());
    bits.truncate(len);
    bits
}

fn from_bits(bits: Bits) -> Packed {
    let len = bits.len();
    (bits.into_bytes(), Some(len))
}

fn from_bytes(bytes: Vec<u8>) -> Packed {
    (bytes, None)
}

/// The message with its counts, unless the input was in a wrong form.
fn counted(message: Vec<u8>, found: Correction, packed: bool) -> PyResult<(Packed, Counts)> {
    refuse_wrong_form(found.doubt)?;
    let counts = (
        found.message_bits,
        found.received_bits,
        found.corrected_bits,
        found.unused_bits,
        found.doubt.map(explain),
    );
    let len = (!packed).then_some(found.message_bits as usize);
    Ok(((message, len), counts))
}

fn refuse_wrong_form(doubt: Option<Doubt>) -> PyResult<()> {
    let wrong = doubt.filter(|doubt| doubt.is_wrong_form());
    wrong.map_or(Ok(()), |doubt| Err(error::damaged(explain(doubt), None)))
}

/// A doubt about the input, with what would mend it in NumPy.
fn explain(doubt: Doubt) -> String {
    let advice = match doubt {
        Doubt::Text => "read it with np.loadtxt, or give bits as an array".into(),
        Doubt::Npy => "read it with np.load".into(),
        Doubt::Unpacked { .. } => "give bits as an array, not as bytes".into(),
        Doubt::OtherType { name, .. } | Doubt::Signedness { name, .. } => {
            let kind = name
                .replace('i', "int")
                .replace('u', "uint")
                .replace('f', "float");
            format!("pass values.view(np.{kind})")
        }
        Doubt::Uncentred { min: 0.., max, .. } | Doubt::OneSided { max, .. } => {
            let middle = max as f64 / 2.0;
            format!("if 0 is a sure 0 and {max} a sure 1, pass {middle:?} - np.asarray(values)")
        }
        _ => return doubt.to_string(),
    };
    format!("{doubt}; {advice}")
}

/// The octal for generators that are a program's numbers, if the current input is their low bit
/// and if it is their top bit, and the mask of the negative ones.
#[pyfunction]
pub(crate) fn respell_polys(polys: Vec<String>) -> Option<(Vec<String>, Vec<String>, String)> {
    let numbers = NumericGenerators::parse(&polys)?;
    let mask = numbers.invert_mask.to_string();
    Some((numbers.from_low_bit, numbers.from_top_bit, mask))
}

#[pyfunction]
pub(crate) fn polys_look_binary(polys: Vec<String>) -> bool {
    NumericGenerators::look_binary(&polys)
}

pub(crate) fn parse<T: FromStr<Err = ParseNameError>>(name: &str) -> PyResult<T> {
    T::from_str(name).map_err(|error| PyValueError::new_err(error.to_string()))
}

fn texts(rows: &[Bits]) -> Vec<String> {
    rows.iter().map(Bits::to_string).collect()
}

/// Gives each standard's name and rates.
#[pyfunction]
pub(crate) fn standards() -> Vec<(&'static str, Vec<&'static str>)> {
    let describe = |standard: &Standard| (standard.name(), standard.rates().collect());
    Standard::all().iter().map(describe).collect()
}

#[pyclass(frozen, module = "ga_codes._native")]
pub(crate) struct ConvCode(pub(crate) Code);

impl ConvCode {
    fn built(code: Result<Code, BuildError>) -> PyResult<Self> {
        code.map(Self).map_err(error::bad_code)
    }

    fn soft<T: Soft + Plain>(&self, values: &Input, packed: bool) -> PyResult<(Packed, Counts)> {
        let corrector = self.0.soft_corrector().map_err(error::conv)?;
        let (mut corrector, mut message) = (corrector.allow_truncated(), Vec::new());
        if let Err(error) = corrector.push(values.items::<T>()?, &mut message) {
            refuse_wrong_form(corrector.doubt_about_form())?;
            return Err(error::conv(error));
        }
        let found = match packed {
            true => corrector.finish(&mut message),
            false => corrector.finish_bits(&mut message),
        };
        counted(message, found.map_err(error::conv)?, packed)
    }
}

#[pymethods]
impl ConvCode {
    #[staticmethod]
    fn from_octal(polys: Vec<String>, constraint_length: Option<usize>) -> PyResult<Self> {
        Self::built(match constraint_length {
            Some(length) => Code::from_octal_with_length(polys, length),
            None => Code::from_octal(polys),
        })
    }

    #[staticmethod]
    fn from_taps(taps: Vec<String>) -> PyResult<Self> {
        Self::built(Code::from_taps(taps))
    }

    #[staticmethod]
    fn standard(name: &str, rate: Option<&str>) -> PyResult<Self> {
        let standard: Standard = parse(name)?;
        let Some(rate) = rate else {
            return Ok(Self(standard.code()));
        };
        let rates = Vec::from_iter(standard.rates()).join(", ");
        let code = standard.code_at_rate(rate).map(Self);
        code.ok_or_else(|| error::unknown("rate", rate, &rates))
    }

    fn with_puncture(&self, rows: Vec<String>) -> PyResult<Self> {
        Self::built(self.0.clone().with_puncture(rows))
    }

    fn with_feedback(&self, feedback: &str) -> PyResult<Self> {
        Self::built(self.0.clone().with_feedback(feedback))
    }

    fn with_tail(&self, tail: &str) -> PyResult<Self> {
        Self::built(self.0.clone().with_tail(parse(tail)?))
    }

    fn with_inverted(&self, indices: Vec<usize>) -> PyResult<Self> {
        Self::built(self.0.clone().with_inverted(indices))
    }

    fn with_invert_mask(&self, mask: &str) -> PyResult<Self> {
        let mask = mask.parse().map_err(error::bad_code)?;
        Self::built(self.0.clone().with_invert_mask(mask))
    }

    fn complemented(&self) -> Self {
        Self(self.0.complemented())
    }

    fn puncture_warning(&self, standard: &str) -> Option<String> {
        Standard::from_name(standard)?.puncture_warning(&self.0)
    }

    fn with_registers(&self, registers: &str) -> PyResult<Self> {
        let registers = registers.parse().map_err(error::bad_code)?;
        Self::built(self.0.clone().with_registers(registers))
    }

    fn polys(&self) -> Vec<String> {
        self.0.to_octal()
    }

    fn taps(&self) -> Vec<String> {
        texts(self.0.taps())
    }

    fn puncture(&self) -> Option<Vec<String>> {
        self.0.puncture().map(texts)
    }

    fn feedback(&self) -> Option<String> {
        self.0.feedback()
    }

    fn tail(&self) -> String {
        self.0.tail().to_string()
    }

    fn inverted(&self) -> Vec<usize> {
        self.0.inverted().iter_ones().collect()
    }

    fn registers(&self) -> String {
        self.0.registers().to_string()
    }

    fn constraint_length(&self) -> usize {
        self.0.constraint_length()
    }

    fn rate(&self) -> (usize, usize) {
        self.0.rate()
    }

    fn is_injective(&self, py: Python<'_>) -> bool {
        py.detach(|| self.0.check().is_injective())
    }

    fn is_catastrophic(&self, py: Python<'_>) -> bool {
        py.detach(|| self.0.is_catastrophic())
    }

    fn free_distance(&self, py: Python<'_>) -> PyResult<usize> {
        py.detach(|| self.0.free_distance())
            .map_err(error::bad_code)
    }

    fn encode(&self, py: Python<'_>, data: Input, bits: Option<usize>) -> PyResult<Packed> {
        let len = bits.map_or(8 * data.bytes().len() as u64, |len| len as u64);
        self.0.check_length(len).map_err(error::bad_code)?;
        Ok(py.detach(|| match bits {
            Some(len) => from_bits(self.0.encode_bits(&bits_of(&data, len))),
            None => from_bytes(self.0.encode(data.bytes())),
        }))
    }

    /// Gives the message bits, the soft and the hard errors, and the uncoded rate.
    fn simulate(
        &self,
        py: Python<'_>,
        ebn0_db: f64,
        frame_bits: usize,
        frames: u64,
        seed: u64,
    ) -> PyResult<(u64, u64, u64, f64)> {
        let (mut rng, mut total) = (ChaCha8Rng::seed_from_u64(seed), (0, 0, 0, 0.0));
        for _ in 0..frames {
            let counts = py.detach(|| self.0.simulate(ebn0_db, frame_bits, 1, &mut rng));
            let counts = counts.map_err(error::bad_code)?;
            total.0 += counts.message_bits;
            total.1 += counts.soft_errors;
            total.2 += counts.hard_errors;
            total.3 = counts.uncoded_rate;
            py.check_signals()?;
        }
        Ok(total)
    }

    fn decode(&self, py: Python<'_>, data: Input, bits: Option<usize>) -> PyResult<Packed> {
        py.detach(|| match bits {
            Some(len) => self.0.decode_bits(&bits_of(&data, len)).map(from_bits),
            None => self.0.decode(data.bytes()).map(from_bytes),
        })
        .map_err(error::conv)
    }

    fn correct(
        &self,
        py: Python<'_>,
        data: Input,
        bits: Option<usize>,
    ) -> PyResult<(Packed, Counts)> {
        py.detach(|| {
            let corrector = self.0.corrector().map_err(error::conv)?;
            let (mut corrector, mut message) = (corrector.allow_truncated(), Vec::new());
            let found = if let Some(len) = bits {
                corrector.push_bits(&bits_of(&data, len), &mut message);
                corrector.finish_bits(&mut message)
            } else {
                corrector.push(data.bytes(), &mut message);
                corrector.finish(&mut message)
            };
            counted(message, found.map_err(error::conv)?, bits.is_none())
        })
    }

    fn correct_soft(
        &self,
        py: Python<'_>,
        values: Input,
        dtype: &str,
        packed: bool,
    ) -> PyResult<(Packed, Counts)> {
        py.detach(|| match dtype {
            "float32" => self.soft::<f32>(&values, packed),
            "float64" => self.soft::<f64>(&values, packed),
            "int8" => self.soft::<i8>(&values, packed),
            "uint8" => self.soft::<u8>(&values, packed),
            _ => Err(error::unknown(
                "dtype",
                dtype,
                "float32, float64, int8 or uint8",
            )),
        })
    }
}
