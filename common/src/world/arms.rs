//! The arms of teammates. An arm is seen from further off than a shirt, so it is known by its place.

use smallvec::SmallVec;

use crate::geometry::{Heading, Metres, Point};
use crate::protocol::{GameTime, Shirt};

use super::World;

/// Where teammates stood and pointed in the latest sight.
#[derive(Clone, Debug, Default)]
pub(super) struct Arms {
    pub seen_at: GameTime,
    pub raised: SmallVec<[(Point, Heading); Shirt::COUNT]>,
}

impl World {
    /// Where a teammate within `range` of `place` points, if that was seen in this cycle.
    pub fn arm_near(&self, place: Point, range: Metres) -> Option<Heading> {
        let mut arms = self.arms.raised.iter();
        let (_, heading) = arms.find(|(from, _)| from.distance(place) <= range)?;
        (self.arms.seen_at == self.time).then_some(*heading)
    }
}
