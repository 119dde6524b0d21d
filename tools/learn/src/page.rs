//! The page that plots the progress of a tuning or a training.

use std::fmt::Write;
use std::path::Path;

use anyhow::Result;
use elftal_common::files;

const HEAD: &str = include_str!("page.html");
const WIDE: f64 = 1000.0;
const NARROW: f64 = 330.0;
const HEIGHT: f64 = 150.0;
/// Room for the labels at the left, and round the rest.
const MARGINS: [f64; 2] = [58.0, 20.0];

/// Every name on it is a key or a team's name, and neither can hold markup.
pub(crate) struct Page<'a> {
    pub title: &'a str,
    pub verdict: &'a str,
    pub note: &'a str,
    pub gain: Plot,
    pub numbers: Vec<Plot>,
}

pub(crate) struct Plot {
    pub caption: String,
    /// Never empty.
    pub line: Vec<(usize, f64)>,
    pub dots: Vec<(usize, f64)>,
}

impl Page<'_> {
    pub(crate) fn write(&self, path: &Path) -> Result<()> {
        let Self {
            title,
            verdict,
            note,
            gain,
            ..
        } = self;
        let mut page = format!(
            "{HEAD}<title>{title}</title><h1>{title}</h1><p>{verdict}</p><p class=note>{note}</p>\
             <figure><figcaption>{}</figcaption>\
             <div class=wide>{}</div><div class=narrow>{}</div></figure><main>",
            gain.caption,
            plot(WIDE, &gain.line, &gain.dots)?,
            plot(NARROW, &gain.line, &gain.dots)?
        );
        for Plot {
            caption,
            line,
            dots,
        } in &self.numbers
        {
            let drawing = plot(NARROW, line, dots)?;
            write!(
                page,
                "<figure><figcaption>{caption}</figcaption>{drawing}</figure>"
            )?;
        }
        Ok(files::write(path, page + "</main>\n")?)
    }
}

/// A line from 0, with a dashed level at its first value.
fn plot(width: f64, line: &[(usize, f64)], dots: &[(usize, f64)]) -> Result<String> {
    let values = || line.iter().chain(dots).map(|point| point.1);
    let (low, high) = (
        values().fold(f64::MAX, f64::min),
        values().fold(f64::MIN, f64::max),
    );
    let ([left, margin], last) = (MARGINS, line[line.len() - 1].0);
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
        y(line[0].1),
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
    for &(number, value) in line {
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
