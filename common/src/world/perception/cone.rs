//! What one look covered, for noticing what was not there.

use crate::geometry::{Angle, Heading, Metres, Point};

#[derive(Clone, Copy)]
pub(super) struct Cone {
    pub apex: Point,
    pub face: Heading,
    pub half_width: Angle,
    /// Anything nearer than this is felt in every direction.
    pub visible_distance: Metres,
}

impl Cone {
    /// If something at `place` could not have been missed even when `margin` off, the nearest place
    /// where it could.
    pub fn hiding_place(&self, place: Point, margin: Metres) -> Option<Point> {
        const BEYOND_THE_EDGE: Angle = Angle::from_degrees(4.0);
        let (way, facing) = (place - self.apex, self.face.unit());
        let distance = way.length();
        let edge = (self.face + self.half_width * facing.perp_dot(way).signum()).unit();
        let depth = edge.perp_dot(way) * -facing.perp_dot(way).signum();
        if depth > margin && facing.dot(way) > 0.0 {
            let outside =
                self.face + (self.half_width + BEYOND_THE_EDGE) * facing.perp_dot(way).signum();
            return Some(self.apex + outside.unit() * distance.max(self.visible_distance));
        }
        (distance + margin < self.visible_distance).then(|| {
            self.apex
                .towards(place, self.visible_distance + margin / 2.0)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_should_have_been_seen_needs_a_hiding_place() {
        let cone = Cone {
            apex: Point::CENTRE,
            face: Heading::FORWARD,
            half_width: Angle::from_degrees(30.0),
            visible_distance: 3.0,
        };
        let moved = cone.hiding_place(Point::new(10.0, -2.0), 1.0).unwrap();
        assert!((Point::CENTRE.heading_to(moved).degrees() + 34.0).abs() < 0.1);
        assert_eq!(cone.hiding_place(Point::new(10.0, 5.5), 1.0), None);
        assert_eq!(cone.hiding_place(Point::new(-10.0, 0.0), 1.0), None);
        assert!(cone.hiding_place(Point::new(-1.0, 0.0), 0.5).unwrap().x < -3.0);
    }
}
