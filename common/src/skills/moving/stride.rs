//! Single steps: the dash or turn that moves a player best along a wanted line.

use crate::geometry::{Angle, Bearing, Body, Heading, Vec2};
use crate::physics::{LegDash, dash_rate, turn_inertia};
use crate::protocol::BodyCommand;
use crate::skills::tuning::Skills;
use crate::world::{Gait, World};

use super::turn::turn_by;

/// The acceleration that one unit of power gives straight ahead.
pub(super) fn push_per_power(world: &World) -> f32 {
    world.my_kind().dash_power_rate * world.me.stamina.effort
}

/// A dash without turning that gives `acceleration`, or as much of it as `max_power` allows.
pub(super) fn step(world: &World, acceleration: Vec2, max_power: f32) -> BodyCommand {
    let direction: Bearing<Body> = Heading::of(acceleration).relative_to(world.me.body);
    let rate = push_per_power(world) * dash_rate(direction, &world.params.server);
    let power = (acceleration.length() / rate.max(f32::EPSILON)).min(max_power);
    BodyCommand::Dash { power, direction }
}

impl Skills {
    /// Faces `heading` and runs that way. A turn-then-dash runner lets an error of `tolerance` pass.
    pub(super) fn stride(
        &self,
        world: &World,
        heading: Heading,
        power: f32,
        tolerance: Angle,
    ) -> BodyCommand {
        let error = heading - world.me.body;
        let tolerance = match world.gait {
            Gait::TwoLegged => self.running.swerve_tolerance,
            Gait::TurnThenDash => tolerance,
        };
        if error.abs() <= tolerance {
            return BodyCommand::Dash {
                power: power.min(power_to_top_speed(world)),
                direction: Bearing::AHEAD,
            };
        }
        match world.gait {
            Gait::TwoLegged => swerve_or_turn(world, error, power),
            Gait::TurnThenDash => turn_by(world, error),
        }
    }
}

/// A swerve also gains ground, so it is given up only for a turn that gets further round.
fn swerve_or_turn(world: &World, turn: Angle, power: f32) -> BodyCommand {
    let (server, kind) = (&world.params.server, world.my_kind());
    let one_leg_radians = power * push_per_power(world) / (2.0 * kind.player_size);
    let widest_swerve = Angle::from_radians(one_leg_radians * (1.0 + server.back_dash_rate));
    let widest_turn = server.maxmoment / turn_inertia(world.me.velocity.length(), kind);
    if turn.abs() > widest_swerve && widest_turn > widest_swerve.degrees() {
        return turn_by(world, turn);
    }
    let inner_share = 1.0 - turn.abs().radians() / one_leg_radians.max(f32::EPSILON);
    swerve(world, turn, power, inner_share)
}

/// The outer leg drives straight on. The inner leg gives `inner_share` of that forwards, and spends
/// the rest of its power pushing into the bend.
fn swerve(world: &World, turn: Angle, power: f32, inner_share: f32) -> BodyCommand {
    let forward_share = |degrees: f32| {
        let bearing = Bearing::from_degrees(degrees);
        dash_rate(bearing, &world.params.server) * bearing.angle().unit().x
    };
    // The share falls as the leg points further back, so halving finds its direction to a degree.
    let (mut low, mut high) = (0.0, 180.0);
    while high - low > 1.0 {
        let middle = (low + high) / 2.0;
        if forward_share(middle) > inner_share {
            low = middle;
        } else {
            high = middle;
        }
    }
    let outer = LegDash {
        power,
        direction: Bearing::AHEAD,
    };
    let inner = LegDash {
        power,
        direction: Bearing::from_degrees(low.copysign(turn.degrees())),
    };
    let (left, right) = if turn > Angle::ZERO {
        (outer, inner)
    } else {
        (inner, outer)
    };
    BodyCommand::DashLegs { left, right }
}

/// Power beyond this would be cut off by the speed limit and only waste stamina.
fn power_to_top_speed(world: &World) -> f32 {
    let along = world.me.velocity.dot(world.me.body.unit());
    (world.my_kind().player_speed_max - along) / push_per_power(world).max(f32::EPSILON)
}
