//! Pixels as PNG and GIF.

use std::collections::HashMap;
use std::io::Write;

use anyhow::Result;

use super::drawing::Colour;
use super::raster::Canvas;

/// 300 dots an inch.
const PIXELS_PER_METRE_OF_PAPER: u32 = 11_811;
/// In a GIF's frame: the same as in the frame before.
const UNCHANGED: u8 = 0;
/// Edges have many shades. Those that differ by less than this share an entry of a frame's palette.
const SHADE: u8 = 16;

/// Writes a picture.
pub fn write_png(canvas: &Canvas, out: impl Write) -> Result<()> {
    let [width, height] = canvas.size.map(|side| side as u32);
    let mut encoder = png::Encoder::new(out, width, height);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: PIXELS_PER_METRE_OF_PAPER,
        yppu: PIXELS_PER_METRE_OF_PAPER,
        unit: png::Unit::Meter,
    }));
    let mut writer = encoder.write_header()?;
    writer.write_image_data(canvas.pixels.as_flattened())?;
    Ok(writer.finish()?)
}

/// Writes a clip that repeats: pictures of this `size`, each with its time in hundredths of a second.
pub fn write_gif(
    size: [usize; 2],
    pictures: impl Iterator<Item = (Canvas, u16)>,
    out: impl Write,
) -> Result<()> {
    let [width, height] = size.map(|side| side as u16);
    let mut encoder = gif::Encoder::new(out, width, height, &[])?;
    encoder.set_repeat(gif::Repeat::Infinite)?;
    let mut before = Vec::new();
    for (canvas, delay) in pictures {
        let (indices, palette) = changes(&before, &canvas.pixels);
        let mut frame = gif::Frame::from_palette_pixels(
            width,
            height,
            indices,
            palette.into_flattened(),
            Some(UNCHANGED),
        );
        (frame.delay, frame.dispose) = (delay, gif::DisposalMethod::Keep);
        encoder.write_frame(&frame)?;
        before = canvas.pixels;
    }
    Ok(encoder.into_inner().map(drop)?)
}

/// The pixels that have changed, as places in a palette of their own.
fn changes(before: &[Colour], now: &[Colour]) -> (Vec<u8>, Vec<Colour>) {
    let changed =
        || (now.iter().enumerate()).filter(|&(index, colour)| before.get(index) != Some(colour));
    let mut counts: HashMap<Colour, usize> = HashMap::new();
    changed().for_each(|(_, &colour)| *counts.entry(colour).or_default() += 1);
    let mut commonest: Vec<_> = counts
        .iter()
        .map(|(&colour, &count)| (count, colour))
        .collect();
    commonest.sort_unstable_by(|a, b| b.cmp(a));
    let gap = |a: Colour, b: Colour| (0..3).map(|part| a[part].abs_diff(b[part])).max();
    let (mut palette, mut places) = (vec![[0; 3]], HashMap::new());
    for (_, colour) in commonest {
        let nearest = (1..palette.len()).min_by_key(|&place| gap(palette[place], colour));
        let will_do =
            |&place: &usize| gap(palette[place], colour) < Some(SHADE) || palette.len() == 256;
        let place = nearest.filter(will_do).unwrap_or_else(|| {
            palette.push(colour);
            palette.len() - 1
        });
        places.insert(colour, place as u8);
    }
    let mut indices = vec![UNCHANGED; now.len()];
    changed().for_each(|(index, colour)| indices[index] = places[colour]);
    (indices, palette)
}
