//! A drawing as SVG.

use std::fmt::Write;

use elftal_common::geometry::Point;

use super::drawing::{Colour, Drawing, Mark, SIZE, Shape};
use crate::paper::escaped;

/// The height of a capital, as a share of the font's size.
const CAPITAL: f32 = 0.72;
/// Programs that print place small letters badly, so a unit is a decimetre.
const UNITS: f32 = 10.0;

fn hex([red, green, blue]: Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn element(
    Mark {
        shape,
        colour,
        width,
    }: &Mark,
) -> String {
    let (colour, units) = (hex(*colour), |metres: f32| format!("{:.1}", metres * UNITS));
    let stroke = format!(
        r#"fill="none" stroke="{colour}" stroke-width="{}""#,
        units(*width)
    );
    let circle = |centre: &Point, radius: &f32, paint: &str| {
        let [x, y, radius] = [centre.x, centre.y, *radius].map(units);
        format!(r#"<circle cx="{x}" cy="{y}" r="{radius}" {paint}/>"#)
    };
    match shape {
        Shape::Disc(centre, radius) => circle(centre, radius, &format!(r#"fill="{colour}""#)),
        Shape::Ring(centre, radius) => circle(centre, radius, &stroke),
        Shape::Path(points) => {
            let points = points
                .iter()
                .map(|point| [point.x, point.y].map(units).join(","));
            format!(
                r#"<polyline points="{}" {stroke}/>"#,
                Vec::from_iter(points).join(" ")
            )
        }
        Shape::Text(centre, height, text) => {
            let [x, y, size] = [centre.x, centre.y + height / 2.0, height / CAPITAL].map(units);
            format!(
                r#"<text x="{x}" y="{y}" font-size="{size}" fill="{colour}">{}</text>"#,
                escaped(text)
            )
        }
    }
}

impl Drawing {
    /// The whole file.
    pub fn svg(&self) -> String {
        let [width, height] = SIZE.map(|metres| metres * UNITS);
        let (left, top, ground) = (-width / 2.0, -height / 2.0, hex(self.palette.ground));
        let mut out = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{left} {top} {width} {height}" font-family="Helvetica, Arial, sans-serif" font-weight="bold" text-anchor="middle" stroke-linecap="round" stroke-linejoin="round">
<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="{ground}"/>
"#
        );
        for mark in &self.marks {
            writeln!(out, "{}", element(mark)).ok();
        }
        out + "</svg>\n"
    }
}
