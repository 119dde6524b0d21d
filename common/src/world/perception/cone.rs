//! What one look covered, for noticing what was not there.

use crate::geometry::{Angle, Heading, Metres, Point, Vec2};

#[derive(Clone, Copy)]
pub(super) struct Cone {
    pub apex: Point,
    facing: Vec2,
    /// The turn from the middle to the right edge, as a unit vector.
    to_edge: Vec2,
    /// The same to just outside it.
    to_outside: Vec2,
    /// Anything nearer than this is felt in every direction.
    visible_distance: Metres,
}

impl Cone {
    pub(super) fn new(
        apex: Point,
        face: Heading,
        half_width: Angle,
        visible_distance: Metres,
    ) -> Self {
        const BEYOND_THE_EDGE: Angle = Angle::from_degrees(4.0);
        Self {
            apex,
            facing: face.unit(),
            to_edge: half_width.unit(),
            to_outside: (half_width + BEYOND_THE_EDGE).unit(),
            visible_distance,
        }
    }

    /// If something at `place` could not have been missed even when `margin` off, the nearest place
    /// where it could.
    pub(crate) fn hiding_place(&self, place: Point, margin: Metres) -> Option<Point> {
        let way = place - self.apex;
        let (ahead, aside, distance) = (
            self.facing.dot(way),
            self.facing.perp_dot(way),
            way.length(),
        );
        let depth = Vec2::new(ahead, aside.abs()).perp_dot(self.to_edge);
        if depth > margin && ahead > 0.0 {
            let outside = self
                .facing
                .rotate(self.to_outside * Vec2::new(1.0, aside.signum()));
            return Some(self.apex + outside * distance.max(self.visible_distance));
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
        let cone = Cone::new(
            Point::CENTRE,
            Heading::FORWARD,
            Angle::from_degrees(30.0),
            3.0,
        );
        let moved = cone.hiding_place(Point::new(10.0, -2.0), 1.0).unwrap();
        assert!((Point::CENTRE.heading_to(moved).degrees() + 34.0).abs() < 0.1);
        assert_eq!(cone.hiding_place(Point::new(10.0, 5.5), 1.0), None);
        assert_eq!(cone.hiding_place(Point::new(-10.0, 0.0), 1.0), None);
        assert!(cone.hiding_place(Point::new(-1.0, 0.0), 0.5).unwrap().x < -3.0);
    }
}
