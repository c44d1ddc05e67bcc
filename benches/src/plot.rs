//! Size against speed, as SVG.

use std::path::Path;

use anyhow::{Result, ensure};
use plotters::coord::Shift;
use plotters::prelude::*;

use crate::report::Mean;

const FONT: &str = "sans-serif";
const OURS: RGBColor = RGBColor(0, 114, 178);
const PEERS: RGBColor = RGBColor(110, 110, 110);

/// Draws one group's means, with encoding on the left and decoding on the right.
pub fn draw(means: &[Mean], path: &Path) -> Result<()> {
    ensure!(!means.is_empty(), "there are no results to plot");
    let page = SVGBackend::new(path, (1000, 420)).into_drawing_area();
    page.fill(&WHITE)?;
    let (left, right) = page.split_horizontally(500);
    draw_panel(&left, "Encoding", means, |mean| mean.encode)?;
    draw_panel(&right, "Decoding", means, |mean| mean.decode)?;
    Ok(page.present()?)
}

fn draw_panel(
    area: &DrawingArea<SVGBackend<'_>, Shift>,
    title: &str,
    means: &[Mean],
    speed: fn(&Mean) -> Option<f64>,
) -> Result<()> {
    let point = |mean: &Mean| Some((mean.codec, speed(mean)?, 8.0 * mean.size));
    let mut points: Vec<_> = means.iter().filter_map(point).collect();
    points.sort_by(|a, b| a.2.total_cmp(&b.2));
    let (Some(smallest), Some(largest)) = (points.first(), points.last()) else {
        return Ok(());
    };
    let slowest = points.iter().map(|point| point.1).fold(f64::MAX, f64::min);
    let fastest = points.iter().map(|point| point.1).fold(0.0, f64::max);
    // The labels need room on the right.
    let speeds = slowest / 1.5..fastest * 1.3 * (fastest / slowest).powf(0.3);
    let mut chart = ChartBuilder::on(area)
        .caption(title, (FONT, 22))
        .margin(12)
        .x_label_area_size(44)
        .y_label_area_size(52)
        .build_cartesian_2d(speeds.log_scale(), smallest.2 * 0.9..largest.2 * 1.05)?;
    chart
        .configure_mesh()
        .x_desc("MB/s, geometric mean (right is faster)")
        .y_desc("bits a byte (lower is smaller)")
        .x_label_formatter(&|speed| format!("{speed:.0}"))
        .label_style((FONT, 15))
        .light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.1))
        .draw()?;

    // Labels go from the bottom up, each pushed above any that it would cover.
    let mut labels: Vec<(i32, i32)> = Vec::new();
    for (codec, speed, bits) in points {
        let (x, y) = chart.backend_coord(&(speed, bits));
        let near = labels.iter().filter(|label| (label.0 - x).abs() < 90);
        let label_y = near.map(|label| label.1 - 14).fold(y, i32::min);
        labels.push((x, label_y));
        let colour = if codec.starts_with("ga-") {
            OURS
        } else {
            PEERS
        };
        let style = (FONT, 16).into_font().color(&colour);
        chart.draw_series([EmptyElement::at((speed, bits))
            + Circle::new((0, 0), 4, colour.filled())
            + Text::new(codec, (8, label_y - y - 5), style)])?;
    }
    Ok(())
}
