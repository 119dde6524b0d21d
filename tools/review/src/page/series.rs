//! How the page's data is kept small: columns of differences, gzipped, in base 64.

use std::io::{self, BufWriter};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use elftal_common::geometry::Point;
use flate2::Compression;
use flate2::write::GzEncoder;
use serde::Serialize;

use super::numbers::Numbers;

/// A number for each frame, as whole steps from the one before.
#[derive(Serialize)]
pub(super) struct Series {
    /// The steps in one unit.
    per: f32,
    steps: Numbers,
}

impl Series {
    /// A gap repeats the last value, which costs the least.
    pub(super) fn new(per: f32, values: impl Iterator<Item = Option<f32>>) -> Self {
        let (mut last, mut steps) = (0, Numbers::default());
        for value in values {
            let now = value.map_or(last, |value| i64::from((value * per).round() as i32));
            steps.push_signed(now - last);
            last = now;
        }
        Self { per, steps }
    }

    pub(super) fn whole(values: impl Iterator<Item = u32>) -> Self {
        Self::new(1.0, values.map(|value| Some(value as f32)))
    }
}

/// A place for each frame, in the server's frame.
#[derive(Serialize)]
pub(super) struct Track {
    x: Series,
    y: Series,
}

/// Steps per metre.
pub(super) const CENTIMETRES: f32 = 100.0;

impl Track {
    pub(super) fn new(per: f32, places: impl Iterator<Item = Option<Point>> + Clone) -> Self {
        let axis = |along: fn(Point) -> f32| {
            Series::new(per, places.clone().map(|place| place.map(along)))
        };
        Self {
            x: axis(|place| place.x),
            y: axis(|place| place.y),
        }
    }
}

/// An element that holds `data`. Base 64 has no character that could end it early, so whatever
/// names and messages hold stays data.
pub(super) fn block(id: &str, data: &impl Serialize) -> io::Result<String> {
    let mut json = BufWriter::new(GzEncoder::new(Vec::new(), Compression::new(3)));
    serde_json::to_writer(&mut json, data)?;
    let packed = STANDARD.encode(json.into_inner()?.finish()?);
    Ok(format!(
        "<script type=\"text/plain\" id=\"{id}\">{packed}</script>\n"
    ))
}
