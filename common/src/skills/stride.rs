//! Single steps: the dash or turn that moves a player best along a wanted line.

use crate::geometry::{Angle, Bearing, Body, Heading, Vec2};
use crate::physics::{LegDash, dash_rate, turn_inertia};
use crate::protocol::BodyCommand;
use crate::world::{Gait, World};

/// Below this the legs' difference is smaller than the server's rounding of dash directions.
const STRAIGHT: Angle = Angle::from_degrees(1.5);

/// The acceleration that one unit of power gives straight ahead.
pub(super) fn push_per_power(world: &World) -> f32 {
    world.my_kind().dash_power_rate * world.me.stamina.effort
}

/// The turn command that comes closest to turning the body by `angle`.
pub(super) fn turn_by(world: &World, angle: Angle) -> BodyCommand {
    let moment = angle * turn_inertia(world.me.velocity.length(), world.my_kind());
    BodyCommand::Turn(moment.limited_to(Angle::from_degrees(world.params.server.maxmoment)))
}

/// A dash without turning that gives `acceleration`, or as much of it as `max_power` allows.
pub(super) fn step(world: &World, acceleration: Vec2, max_power: f32) -> BodyCommand {
    let direction: Bearing<Body> = Heading::of(acceleration).relative_to(world.me.body);
    let rate = push_per_power(world) * dash_rate(direction, &world.params.server);
    let power = (acceleration.length() / rate.max(f32::EPSILON)).min(max_power);
    BodyCommand::Dash { power, direction }
}

/// Faces `heading` and runs that way. A turner lets an error of `tolerance` pass.
pub(super) fn stride(world: &World, heading: Heading, power: f32, tolerance: Angle) -> BodyCommand {
    let error = heading - world.me.body;
    let straight = if world.gait == Gait::TwoLegged {
        STRAIGHT
    } else {
        tolerance
    };
    if error.abs() <= straight {
        let power = power.min(power_to_top_speed(world));
        return BodyCommand::Dash {
            power,
            direction: Bearing::AHEAD,
        };
    }
    if world.gait == Gait::TurnThenDash {
        return turn_by(world, error);
    }
    let server = &world.params.server;
    let turn_per_push = power * push_per_power(world) / (2.0 * world.my_kind().player_size);
    let widest_swerve = Angle::from_radians(turn_per_push * (1.0 + server.back_dash_rate));
    let widest_turn = server.maxmoment / turn_inertia(world.me.velocity.length(), world.my_kind());
    if error.abs() > widest_swerve && widest_turn > widest_swerve.degrees() {
        return turn_by(world, error);
    }
    swerve(
        world,
        error,
        power,
        1.0 - error.abs().radians() / turn_per_push.max(f32::EPSILON),
    )
}

/// The outer leg drives straight on. The inner leg gives `inner_share` of that forwards, and spends
/// the rest of its power pushing into the bend.
fn swerve(world: &World, turn: Angle, power: f32, inner_share: f32) -> BodyCommand {
    let forward_share = |degrees: f32| {
        dash_rate(Bearing::from_degrees(degrees), &world.params.server) * degrees.to_radians().cos()
    };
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
