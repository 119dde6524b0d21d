//! Regions of the coach language, fixed on the pitch.

use crate::geometry::{Angle, Heading, Metres, Point};

/// A single point counts as a disc of this radius, since nothing is ever exactly on it.
const POINT_RADIUS: Metres = 1.0;
const EDGE: Metres = 1e-3;

/// A part of the pitch.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Area(pub(super) Vec<Shape>);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Shape {
    Point(Point),
    Polygon(Vec<Point>),
    Arc {
        centre: Point,
        radii: [Metres; 2],
        start: Heading,
        span: Angle,
    },
}

impl Area {
    /// Whether `point` is inside or on the edge.
    pub fn contains(&self, point: Point) -> bool {
        self.0.iter().any(|shape| {
            let slack = if let Shape::Point(_) = shape {
                POINT_RADIUS
            } else {
                EDGE
            };
            shape.nearest(point).distance(point) <= slack
        })
    }

    /// The point of the area that is nearest to `point`; `None` if the area is empty.
    pub fn nearest(&self, point: Point) -> Option<Point> {
        nearest_of(self.0.iter().map(|shape| shape.nearest(point)), point)
    }

    /// A point outside the area that is about as near to `point` as can be.
    pub(super) fn way_out(&self, point: Point) -> Point {
        let mut places = (0..60u8).flat_map(|metres| {
            (0..8u8).map(move |spoke| {
                point + Heading::from_degrees(45.0 * f32::from(spoke)).unit() * f32::from(metres)
            })
        });
        places.find(|&place| !self.contains(place)).unwrap_or(point)
    }
}

fn nearest_of(places: impl Iterator<Item = Point>, point: Point) -> Option<Point> {
    places.min_by(|a, b| a.distance(point).total_cmp(&b.distance(point)))
}

impl Shape {
    fn nearest(&self, point: Point) -> Point {
        match *self {
            Self::Point(only) => only,
            Self::Polygon(ref corners) => {
                let sides = || corners.iter().zip(corners.iter().cycle().skip(1));
                let crossings = sides().filter(|(a, b)| {
                    (a.y > point.y) != (b.y > point.y)
                        && point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x)
                });
                let on_sides = sides().map(|(&a, &b)| point.nearest_on_segment(a, b));
                match crossings.count() % 2 {
                    1 => point,
                    _ => nearest_of(on_sides, point).unwrap_or(point),
                }
            }
            Self::Arc {
                centre,
                radii: [inner, outer],
                start,
                span,
            } => {
                let at = |heading: Heading, radius: Metres| centre + heading.unit() * radius;
                let heading = centre.heading_to(point);
                if (heading - (start + span / 2.0)).abs() <= span.abs() / 2.0 {
                    return at(heading, centre.distance(point).max(inner).min(outer));
                }
                let ends = [start, start + span].into_iter();
                let on_ends =
                    ends.map(|end| point.nearest_on_segment(at(end, inner), at(end, outer)));
                nearest_of(on_ends, point).unwrap_or(point)
            }
        }
    }
}
