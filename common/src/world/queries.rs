//! Questions that tactics ask of the beliefs.

use smallvec::SmallVec;

use crate::geometry::{Angle, Heading, Metres, Point, Vec2};
use crate::protocol::Shirt;

use super::{Team, Track, World};

impl World {
    /// From this player to the ball.
    pub fn ball_offset(&self) -> Vec2 {
        self.ball.position.value - self.me.position
    }

    /// Whether this player can kick the ball now.
    pub fn ball_is_kickable(&self) -> bool {
        !self.ball.lost && self.ball_offset().length() <= self.pace_of(Some(self.me.kind)).kickable
    }

    /// The team that gets to the ball more than `margin` cycles before the other; `None` for a loose ball.
    pub fn possession(&self, margin: f32) -> Option<Team> {
        let lead = self.race.lead();
        (lead.abs() > margin).then_some(if lead > 0.0 { Team::Ours } else { Team::Theirs })
    }

    pub(super) fn tracks(&self, team: Team) -> &[Track] {
        [&self.mates, &self.opponents][team as usize]
    }

    /// The teammate with this number.
    #[inline]
    pub fn mate(&self, shirt: Shirt) -> Option<&Track> {
        self.mates.iter().find(|mate| mate.shirt == Some(shirt))
    }

    /// The opponent nearest to `point`.
    pub fn nearest_opponent(&self, point: Point) -> Option<&Track> {
        let squared = |track: &&Track| (track.position.value - point).length_squared();
        self.opponents
            .iter()
            .min_by(|a, b| squared(a).total_cmp(&squared(b)))
    }

    /// The opponents within `length` of `apex` and within `half_width` of `direction`.
    pub fn opponents_in_cone(
        &self,
        apex: Point,
        direction: Heading,
        half_width: Angle,
        length: Metres,
    ) -> impl Iterator<Item = &Track> {
        self.opponents.iter().filter(move |opponent| {
            let place = opponent.position.value;
            apex.distance(place) <= length
                && (apex.heading_to(place) - direction).abs() <= half_width
        })
    }

    /// The middle and the width of the widest gap between the opponents in a cone.
    pub fn widest_gap(
        &self,
        apex: Point,
        direction: Heading,
        half_width: Angle,
        length: Metres,
    ) -> (Heading, Angle) {
        let mut edges: SmallVec<[f32; 16]> = self
            .opponents_in_cone(apex, direction, half_width, length)
            .map(|opponent| (apex.heading_to(opponent.position.value) - direction).degrees())
            .chain([-half_width.degrees(), half_width.degrees()])
            .collect();
        edges.sort_by(f32::total_cmp);
        let (from, to) = edges
            .windows(2)
            .map(|pair| (pair[0], pair[1]))
            .max_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0)))
            .unwrap_or_default();
        (
            direction + Angle::from_degrees((from + to) / 2.0),
            Angle::from_degrees(to - from),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Side;

    #[test]
    fn the_widest_gap_lies_between_the_opponents_in_the_cone() {
        let mut world = World::new(Side::Left, Shirt::FIRST, false);
        for (x, y) in [(10.0, -10.0), (10.0, 0.0), (40.0, 20.0)] {
            let mut opponent = Track::default();
            opponent.position.value = Point::new(x, y);
            world.opponents.push(opponent);
        }
        let cone = Angle::from_degrees(60.0);
        let (middle, width) = world.widest_gap(Point::CENTRE, Heading::FORWARD, cone, 20.0);
        assert_eq!(
            [middle.degrees(), width.degrees()].map(f32::round),
            [30.0, 60.0]
        );
    }
}
