//! Going somewhere without the ball.

use crate::geometry::{Angle, Heading, Metres, Point};
use crate::protocol::BodyCommand;
use crate::skills::tuning::Skills;
use crate::world::World;

use super::stamina::Urgency;
use super::stride::{push_per_power, step};
use super::turn::turn_by;

/// Where to go, and how.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    target: Point,
    urgency: Urgency,
    tolerance: Metres,
    facing: Option<Heading>,
    watching: bool,
    obstacle: Option<(Point, Metres)>,
}

impl Run {
    /// A run that ends at rest within `tolerance` of `target`.
    pub fn to(target: Point, tolerance: Metres, urgency: Urgency) -> Self {
        Self {
            target,
            urgency,
            tolerance,
            facing: None,
            watching: false,
            obstacle: None,
        }
    }

    /// On arrival, face this way instead of the ball.
    pub fn then_facing(self, heading: Heading) -> Self {
        Self {
            facing: Some(heading),
            ..self
        }
    }

    /// Keep facing this way, and cover short distances sideways or backwards. Facing along a line
    /// gives the quickest moves along it; facing a point keeps it in view.
    pub fn while_facing(self, heading: Heading) -> Self {
        Self {
            watching: true,
            ..self.then_facing(heading)
        }
    }

    /// Stay `radius` away from `centre` on the way.
    pub fn avoiding(self, centre: Point, radius: Metres) -> Self {
        Self {
            obstacle: Some((centre, radius)),
            ..self
        }
    }
}

impl Skills {
    /// This cycle's command of a run, by whichever of turning, swerving or stepping is fastest.
    pub fn run(&self, world: &World, run: Run) -> BodyCommand {
        let (me, tuning) = (&world.me, &self.running);
        let decay = world.my_kind().player_decay;
        let rest = me.motion().resting_point(decay);
        let ball_next = world.ball.position.value + world.ball.velocity.value;
        let facing = run.facing.unwrap_or_else(|| rest.heading_to(ball_next));
        let facing_error = facing - me.body;
        let distance = rest.distance(run.target);
        if distance <= run.tolerance {
            return turn_by(world, facing_error);
        }
        let way = self.waypoint(world, rest, &run) - rest;
        let power = self.affordable_power(world, run.urgency);
        // The push after which he would coast to rest on the target.
        let stopping_push = way.normalize_or_zero() * distance * (1.0 - decay);
        let within_a_step = distance <= tuning.step_range;
        let watching = run.watching && distance <= tuning.watching_range;
        let faces_away = facing_error.abs() > tuning.facing_tolerance;
        let stride = |power| self.stride(world, Heading::of(way), power, tuning.heading_tolerance);
        match (watching, faces_away, within_a_step) {
            (true, true, true) => turn_by(world, facing_error),
            (true, true, false) => stride(power),
            (true, false, _) | (false, _, true) => step(world, stopping_push, power),
            (false, _, false) => {
                let stopping_power =
                    stopping_push.length() / push_per_power(world).max(f32::EPSILON);
                stride(power.min(stopping_power))
            }
        }
    }

    /// Goes at `target` at full speed, turning to face it, with no thought of stopping there.
    pub fn charge(&self, world: &World, target: Point) -> BodyCommand {
        let way = target - (world.me.position + world.me.velocity);
        let power = self.affordable_power(world, Urgency::Sprint);
        if way.length() <= self.running.step_range {
            return step(world, way, power);
        }
        self.stride(
            world,
            Heading::of(way),
            power,
            self.running.heading_tolerance,
        )
    }

    /// Like [`Skills::charge`], but he ends facing `target` and a step short of it, as a tackle needs.
    pub fn lunge(&self, world: &World, target: Point) -> BodyCommand {
        let way = target - (world.me.position + world.me.velocity);
        if way.length() <= self.running.step_range {
            return turn_by(world, Heading::of(way) - world.me.body);
        }
        self.charge(world, target)
    }

    /// The target, or a point beside the first thing that stands in the way of it.
    fn waypoint(&self, world: &World, from: Point, run: &Run) -> Point {
        let room = self.running.passing_room;
        let lookout = self.running.lookout_factor * room;
        let bodies = world
            .mates
            .iter()
            .chain(&world.opponents)
            .map(|track| track.position.value);
        let near = bodies.filter(|&body| (body - from).length_squared() < lookout.powi(2));
        let mut obstacles = run
            .obstacle
            .into_iter()
            .chain(near.map(|body| (body, room)));
        obstacles
            .find_map(|(centre, radius)| way_round(from, run.target, centre, radius))
            .unwrap_or(run.target)
    }
}

/// A point on the tangent past a circle that blocks the way, on the side nearer the target.
fn way_round(from: Point, target: Point, centre: Point, radius: Metres) -> Option<Point> {
    let (way, to_centre) = (target - from, centre - from);
    blocks_the_way(from, target, centre, radius).then(|| {
        let clearance = radius / to_centre.length();
        let swing = Angle::from_sine(clearance.copysign(to_centre.perp_dot(way)));
        from + (Heading::of(to_centre) + swing).unit() * way.length()
    })
}

/// Whether the circle lies ahead and across the way. One that holds the target cannot be avoided.
fn blocks_the_way(from: Point, target: Point, centre: Point, radius: Metres) -> bool {
    (target - from).dot(centre - from) > 0.0
        && target.distance(centre) > radius
        && centre.distance(centre.nearest_on_segment(from, target)) < radius
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_way_round_grazes_the_circle_on_the_near_side() {
        let (from, centre) = (Point::CENTRE, Point::new(5.0, 0.5));
        let waypoint = way_round(from, Point::new(10.0, 0.0), centre, 2.0).unwrap();
        assert!(waypoint.y < 0.0);
        assert!((centre.distance(centre.nearest_on_segment(from, waypoint)) - 2.0).abs() < 1e-3);
        assert_eq!(way_round(from, Point::new(0.0, 10.0), centre, 2.0), None);
    }
}
