//! Tables of results, and their geometric means.

use std::io::{self, Write};

use crate::Row;

/// An input counts as incompressible if no codec gets it below this share of its size.
const INCOMPRESSIBLE: f64 = 0.97;

/// One codec's geometric means over the inputs of a group.
#[derive(Debug)]
pub struct Mean {
    /// The codec's name.
    pub codec: &'static str,
    /// Output bytes for each input byte.
    pub size: f64,
    /// Encoding speed in MB/s.
    pub encode: Option<f64>,
    /// Decoding speed in MB/s.
    pub decode: Option<f64>,
}

fn size(row: &Row) -> f64 {
    row.output_bytes as f64 / row.input_bytes as f64
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    for item in items {
        if !seen.contains(&item) {
            seen.push(item);
        }
    }
    seen
}

/// The inputs to leave out of means: they would time a copy, not a codec. In a group where
/// nothing shrinks, shrinking is not the job, and none is left out.
fn left_out(rows: &[Row]) -> Vec<&str> {
    let shrinks = |row: &Row| size(row) < INCOMPRESSIBLE;
    if !rows.iter().any(shrinks) {
        return Vec::new();
    }
    let mut inputs = distinct(rows.iter().map(|row| row.input.as_str()));
    inputs.retain(|input| !rows.iter().any(|row| row.input == *input && shrinks(row)));
    inputs
}

/// Each codec's means over one group's rows, without the incompressible inputs.
pub fn means(rows: &[Row]) -> Vec<Mean> {
    let left_out = left_out(rows);
    let mean = |codec, value: fn(&Row) -> Option<f64>| {
        let counted = |row: &&Row| row.codec == codec && !left_out.contains(&row.input.as_str());
        let values: Option<Vec<f64>> = rows.iter().filter(counted).map(value).collect();
        Some(geometric_mean(&values?))
    };
    let means = distinct(rows.iter().map(|row| row.codec)).into_iter();
    means
        .map(|codec| Mean {
            codec,
            size: mean(codec, |row| Some(size(row))).unwrap_or(f64::NAN),
            encode: mean(codec, |row| row.encode_mb_s),
            decode: mean(codec, |row| row.decode_mb_s),
        })
        .collect()
}

/// Prints one group's rows and means, with ratios to `baseline`, or to the first codec if
/// that one did not run.
pub fn print(out: &mut impl Write, rows: &[Row], baseline: &str) -> io::Result<()> {
    let means = means(rows);
    let found = means.iter().find(|mean| mean.codec == baseline);
    let Some(base) = found.or(means.first()) else {
        return Ok(());
    };
    let (group, baseline) = (rows[0].group, base.codec);
    writeln!(out, "\n{group}: speeds in MB/s, ratios to {baseline}")?;
    for rows in rows.chunk_by(|a, b| a.input == b.input) {
        let title = format!("{} ({} bytes)", rows[0].input, rows[0].input_bytes);
        print_table(out, &title, &self::means(rows), baseline)?;
    }
    let title = match left_out(rows).join(", ") {
        names if names.is_empty() => "geometric mean".to_owned(),
        names => format!("geometric mean, without the incompressible {names}"),
    };
    print_table(out, &title, &means, baseline)?;
    print_training(out, rows, baseline)
}

/// Prints the codecs that are trained beforehand, if there are any, and then their means.
fn print_training(out: &mut impl Write, rows: &[Row], baseline: &str) -> io::Result<()> {
    let figures = |row: &Row| {
        let training = row.training?;
        let milliseconds = 1e3 * training.time.as_secs_f64();
        Some([milliseconds, 1.0 / size(row), training.unseen_factor])
    };
    let mut lines: Vec<_> = rows
        .iter()
        .filter_map(|row| Some((row.input.as_str(), row.codec, figures(row)?)))
        .collect();
    if lines.is_empty() {
        return Ok(());
    }
    let (left_out, mut means) = (left_out(rows), Vec::new());
    for codec in distinct(lines.iter().map(|line| line.1)) {
        let counted = |line: &&(&str, &str, _)| line.1 == codec && !left_out.contains(&line.0);
        let own = || lines.iter().filter(counted);
        let mean = |at: usize| geometric_mean(&Vec::from_iter(own().map(|line| line.2[at])));
        means.push(("geometric mean", codec, [0, 1, 2].map(mean)));
    }
    lines.extend(means);

    writeln!(
        out,
        "\ntraining, and compression factors with the model; \"unseen\" trains on the first half \
         and encodes the second"
    )?;
    let columns = ["train ms", "factor", "unseen", "factor x", "unseen x"];
    let columns = columns.map(|column| format!("{column:>10}")).concat();
    writeln!(out, "  {:18}{:12}{columns}", "input", "codec")?;
    for &(input, codec, [time, factor, unseen]) in &lines {
        let base = lines
            .iter()
            .find(|line| (line.0, line.1) == (input, baseline));
        let [_, base_factor, base_unseen] = base.map_or([f64::NAN; 3], |line| line.2);
        let cells = [
            time,
            factor,
            unseen,
            factor / base_factor,
            unseen / base_unseen,
        ];
        let cells = cells.map(|cell| format!("{cell:10.3}")).concat();
        writeln!(out, "  {input:18}{codec:12}{cells}")?;
    }
    Ok(())
}

fn print_table(
    out: &mut impl Write,
    title: &str,
    lines: &[Mean],
    baseline: &str,
) -> io::Result<()> {
    let base = lines.iter().find(|line| line.codec == baseline);
    let cell = |value: Option<f64>, digits: usize| match value {
        Some(value) => format!("{value:10.digits$}"),
        None => format!("{:>10}", "-"),
    };
    let columns = [
        "bits/byte",
        "encode",
        "decode",
        "size x",
        "encode x",
        "decode x",
    ];
    let columns = columns.map(|column| format!("{column:>10}")).concat();
    writeln!(out, "\n{title}\n  {:18}{columns}", "codec")?;
    for line in lines {
        let ratio = |value: fn(&Mean) -> Option<f64>| Some(value(line)? / value(base?)?);
        let cells = [
            cell(Some(8.0 * line.size), 3),
            cell(line.encode, 1),
            cell(line.decode, 1),
            cell(ratio(|line| Some(line.size)), 3),
            cell(ratio(|line| line.encode), 2),
            cell(ratio(|line| line.decode), 2),
        ];
        writeln!(out, "  {:18}{}", line.codec, cells.concat())?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(input: &str, output_bytes: usize, speed: f64) -> Row {
        Row {
            group: "test",
            input: input.into(),
            codec: "codec",
            input_bytes: 100,
            output_bytes,
            encode_mb_s: Some(speed),
            decode_mb_s: None,
            training: None,
        }
    }

    #[test]
    fn means_are_geometric_and_leave_out_what_does_not_shrink() {
        let rows = [row("a", 10, 2.0), row("b", 40, 8.0), row("c", 99, 1e6)];
        let mean = &means(&rows)[0];
        assert!((mean.size - 0.2).abs() < 1e-9);
        assert!((mean.encode.unwrap() - 4.0).abs() < 1e-9);
        assert_eq!(mean.decode, None);
    }

    #[test]
    fn a_group_that_only_expands_keeps_every_input() {
        assert!((means(&[row("a", 200, 1.0)])[0].size - 2.0).abs() < 1e-9);
    }
}
