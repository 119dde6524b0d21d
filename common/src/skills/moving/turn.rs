//! Turning on the spot.

use crate::geometry::{Angle, Point};
use crate::physics::turn_inertia;
use crate::protocol::BodyCommand;
use crate::skills::decision::Decision;
use crate::world::World;

/// A search turns by a little less than the narrowest view is wide, so that its looks overlap.
const SEARCH_TURN: Angle = Angle::from_degrees(Angle::RIGHT.degrees() * 0.6);

/// The turn command that comes closest to turning the body by `angle`.
pub(super) fn turn_by(world: &World, angle: Angle) -> BodyCommand {
    let moment = angle * turn_inertia(world.me.velocity.length(), world.my_kind());
    BodyCommand::Turn(moment.limited_to(Angle::from_degrees(world.params.server.maxmoment)))
}

/// Turns the body towards `target` as seen from where the player will be next cycle.
pub fn turn_to(world: &World, target: Point) -> BodyCommand {
    let next = world.me.position + world.me.velocity;
    turn_by(world, next.heading_to(target) - world.me.body)
}

/// Turns the body on, starting towards where the ball was last believed to be, so that the eyes can sweep all round.
pub fn search_ball(world: &World) -> Decision {
    let towards_last = world.me.position.heading_to(world.ball.position.value) - world.me.body;
    let just_lost = world.ago(1).is_some_and(|before| !before.ball.lost);
    let angle = if just_lost { towards_last } else { SEARCH_TURN };
    Decision::new(turn_by(world, angle), "search for the ball")
}
