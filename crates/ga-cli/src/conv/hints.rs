//! The options that mend what the library found amiss.

use ga_codes::conv::{Doubt, NumericGenerators};

pub(super) const NOT_WHOLE_BYTES: &str = "if the message is not whole bytes, use --bits";

/// A doubt about the input, with the options that would read it.
pub(super) fn explain(doubt: Doubt) -> String {
    let advice = match doubt {
        Doubt::Text => "use --soft text for numbers, or --bits for lines of 0 and 1".into(),
        Doubt::Npy => "use --soft npy".into(),
        Doubt::OtherType { name, .. } | Doubt::Signedness { name, .. } => {
            format!("use --soft {name}")
        }
        Doubt::Unpacked { max, .. } => format!("use --soft u8 --soft-max {max}"),
        Doubt::Uncentred { min: 0.., max, .. } | Doubt::OneSided { max, .. } => {
            format!("if 0 is a sure 0 and {max} a sure 1, add --soft-max {max}")
        }
        Doubt::FrameBytes { bytes, .. } => format!("try --frame-bytes {bytes}"),
        Doubt::Scrambler {
            is_scrambled: true, ..
        } => "leave out --no-scrambler".into(),
        Doubt::Scrambler { .. } => "add --no-scrambler".into(),
        _ => return doubt.to_string(),
    };
    format!("{doubt}; {advice}")
}

/// The options that give the same code, if `polys` are numbers as a program would write them.
pub(super) fn respell(polys: &[&str]) -> Option<String> {
    let numbers = NumericGenerators::parse(polys)?;
    let outputs = numbers.invert_mask.iter_ones();
    let invert = match Vec::from_iter(outputs.map(|index| (index + 1).to_string())).join(",") {
        outputs if outputs.is_empty() => outputs,
        outputs => format!(" --invert {outputs}"),
    };
    Some(format!(
        "--polys is octal, with the top bit on the current input.\n\
         If these have it in the low bit, as in GNU Radio and libfec, use --polys {}{invert}\n\
         If they have it in the top bit, use --polys {}{invert}",
        numbers.from_low_bit.join(","),
        numbers.from_top_bit.join(","),
    ))
}
