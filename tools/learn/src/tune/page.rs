//! The page that plots a tuning's progress.

use std::fmt::Write;

use anyhow::Result;
use elftal_common::files;

use super::progress::{Progress, mean};

const PAGE: &str = include_str!("page.html");
const WIDE: f64 = 1000.0;
const NARROW: f64 = 330.0;
const HEIGHT: f64 = 150.0;
/// Room for the labels at the left, and round the rest.
const MARGINS: [f64; 2] = [58.0, 20.0];

/// Every name on it is a key or a team's name, and neither can hold markup.
pub(super) fn write(progress: &Progress) -> Result<()> {
    let generations = || progress.generations.iter();
    let means = generations().map(|generation| mean(&generation.gains));
    let dots: Vec<_> = (1..)
        .zip(generations())
        .flat_map(|(number, generation)| generation.gains.iter().map(move |&gain| (number, gain)))
        .collect();
    let means: Vec<_> = [0.0].into_iter().chain(means).collect();
    let mut body = format!(
        "<p>{}</p><p class=note>The pool: {}. Each plot runs by generation.</p>\
         <figure><figcaption>Gain over the start, in {}: each candidate, and their mean</figcaption>\
         <div class=wide>{}</div><div class=narrow>{}</div></figure><main>",
        progress.verdict(),
        progress.pool.join(", "),
        progress.unit,
        plot(WIDE, &means, &dots)?,
        plot(NARROW, &means, &dots)?
    );
    for (index, key) in progress.keys.iter().enumerate() {
        let later = generations().map(|generation| generation.values[index]);
        let line: Vec<f64> = [progress.start[index]].into_iter().chain(later).collect();
        let drawing = plot(NARROW, &line, &[])?;
        write!(
            body,
            "<figure><figcaption>{key}</figcaption>{drawing}</figure>"
        )?;
    }
    Ok(files::write(
        &progress.page,
        format!("{PAGE}{body}</main>\n"),
    )?)
}

/// A line from generation 0, with a dashed level at its first value.
fn plot(width: f64, line: &[f64], dots: &[(usize, f64)]) -> Result<String> {
    let values = || line.iter().copied().chain(dots.iter().map(|dot| dot.1));
    let (low, high) = (
        values().fold(f64::MAX, f64::min),
        values().fold(f64::MIN, f64::max),
    );
    let ([left, margin], last) = (MARGINS, line.len() - 1);
    let x = |number: usize| left + (width - left - margin) * number as f64 / last.max(1) as f64;
    let y = |value: f64| {
        let share = if high > low {
            (value - low) / (high - low)
        } else {
            0.5
        };
        HEIGHT - margin - (HEIGHT - 1.5 * margin) * share
    };
    let mut svg = format!("<svg viewBox='0 0 {width} {HEIGHT}'>");
    write!(
        svg,
        "<path class=level d='M{left} {:.1}H{:.1}'/>",
        y(line[0]),
        x(last)
    )?;
    for &(number, value) in dots {
        write!(
            svg,
            "<circle cx='{:.1}' cy='{:.1}' r='2'/>",
            x(number),
            y(value)
        )?;
    }
    svg += "<polyline points='";
    for (number, &value) in line.iter().enumerate() {
        write!(svg, "{:.1},{:.1} ", x(number), y(value))?;
    }
    svg += "'/>";
    let digits = (2.0 - (high - low).max(1e-4).log10()).clamp(0.0, 6.0) as usize;
    let ends = [
        (left - 8.0, y(low) + 4.0, low),
        (left - 8.0, y(high) + 4.0, high),
    ];
    let labels = ends.map(|(x, y, value)| (x, y, format!("{value:.digits$}")));
    let steps = [0, last].map(|number| (x(number) + 4.0, HEIGHT - 3.0, number.to_string()));
    for (x, y, text) in labels.into_iter().chain(steps) {
        write!(svg, "<text x='{x:.1}' y='{y:.1}'>{text}</text>")?;
    }
    Ok(svg + "</svg>")
}
