//! Pointing where a decision asks.

use crate::geometry::Point;
use crate::protocol::{Arm, Command, Polar};
use crate::world::World;

use super::Wish;

/// The command that moves the arm to `wanted`, or takes it down, if it may be moved.
pub(super) fn wish(world: &World, arm: &Arm, wanted: Option<Point>) -> Option<Wish> {
    let me = &world.me;
    let place = wanted.map(|target| Polar {
        distance: me.position.distance(target),
        bearing: me.position.heading_to(target).relative_to(me.face),
    });
    let is_needed = place.is_some() || arm.expires_in > 0;
    (is_needed && arm.movable_in == 0).then_some(Wish::urgent(Command::PointTo(place)))
}
