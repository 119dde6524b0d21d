//! Places to try round a point.

use super::{Heading, Metres, Point};

/// `count` points spread evenly on a circle, the first straight up the pitch from `centre`.
pub fn ring(centre: Point, radius: Metres, count: u16) -> impl Iterator<Item = Point> {
    (0..count).map(move |index| {
        let heading = Heading::from_degrees(f32::from(index) * 360.0 / f32::from(count));
        centre + heading.unit() * radius
    })
}
