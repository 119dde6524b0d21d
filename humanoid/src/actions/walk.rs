//! Walking to a pose, round whatever is in the way.

use elftal_common::geometry::{Angle, Metres, Mirror, Obstacle, Point, Vec2, way_out};

use crate::body::{Limits, Movement, Pace};
use crate::config::Walking;
use crate::field::{Field, Pose};
use crate::world::Robot;

/// Half of a goal's frame and net, as points close enough for their discs to join: the metres behind the
/// goal line, and the share of the way to a post.
const HALF_NET: [(Metres, f32); 7] = [
    (0.0, 1.0),
    (0.5, 1.0),
    (1.0, 1.0),
    (1.0, 0.78),
    (1.0, 0.56),
    (1.0, 0.34),
    (1.0, 0.12),
];
/// A net further off than this cannot be in the way soon.
const NET_RANGE: Metres = 5.0;

/// Steers one robot for one cycle.
pub(crate) struct Walker<'a> {
    pub pose: Pose,
    pub limits: Limits,
    pub tuning: &'a Walking,
    obstacles: Vec<Obstacle>,
}

impl<'a> Walker<'a> {
    /// A walker that keeps clear of both goals.
    pub(crate) fn new(pose: Pose, limits: Limits, field: &Field, tuning: &'a Walking) -> Self {
        let nets = HALF_NET
            .into_iter()
            .flat_map(|(depth, y)| {
                [y, -y].map(|y| field.their_goal() + Vec2::new(depth, y * field.half_goal()))
            })
            .flat_map(|point| [point, point.mirrored()])
            .filter(|point| point.distance(pose.position) < NET_RANGE)
            .map(|point| Obstacle::new(point, tuning.post_clearance));
        Self {
            pose,
            limits,
            tuning,
            obstacles: nets.collect(),
        }
    }

    pub(crate) fn avoid(&mut self, obstacles: impl IntoIterator<Item = Obstacle>) {
        self.obstacles.extend(obstacles);
    }

    pub(crate) fn avoid_robots(&mut self, robots: &[Robot], clearance: Metres) {
        self.avoid(
            robots
                .iter()
                .map(|it| Obstacle::new(it.position, clearance + it.sprawl / 2.0)),
        );
    }

    pub(crate) fn avoid_ball(&mut self, ball: Point) {
        self.avoid([Obstacle::new(ball, self.tuning.ball_clearance)]);
    }

    /// Far from the target the robot faces where it goes, which is fastest. Near it, it steps in any direction.
    pub(crate) fn pace_to(&self, target: Pose) -> Pace {
        let Pose { position, heading } = self.pose;
        // Near the target it does not face its way, and a cost of turning would make it dither.
        let is_near = position.distance(target.position) < self.tuning.near;
        let waypoint = way_out(
            position,
            heading,
            target.position,
            &self.obstacles,
            if is_near { 0.0 } else { self.tuning.turn_cost },
        );
        let direction = self.pose.to_local(waypoint).normalize_or_zero();
        let distance = position.distance(waypoint) + waypoint.distance(target.position);
        let can_stop_from = (2.0 * self.tuning.braking * distance).sqrt();
        let velocity = direction * can_stop_from.min(distance * self.tuning.gain);
        if distance < self.tuning.near {
            return self.pace(velocity, target.heading - heading);
        }
        let ahead = direction.x.midpoint(1.0);
        self.pace(
            self.within_limits(velocity) * ahead,
            self.pose.turn_to(waypoint),
        )
    }

    /// The pace for a velocity in the ground frame and a turn that is still to be made.
    pub(crate) fn pace(&self, velocity: Vec2, turn: Angle) -> Pace {
        let Vec2 {
            x: forward,
            y: left,
        } = self.within_limits(velocity);
        let turn = (turn * self.tuning.turn_gain).limited_to(Angle::from_radians(self.limits.turn));
        Pace {
            forward,
            left,
            turn: turn.radians(),
        }
    }

    /// Slows a velocity without turning it, so that the robot stays on its way.
    fn within_limits(&self, velocity: Vec2) -> Vec2 {
        let Limits {
            forward,
            backward,
            sideways,
            ..
        } = self.limits;
        let along = if velocity.x < 0.0 { backward } else { forward };
        let fastest = Vec2::new(along, sideways).max(Vec2::splat(f32::EPSILON));
        velocity / (velocity / fastest).length().max(1.0)
    }
}

/// Whether a robot has arrived. It then stands, until its place has moved well away.
#[derive(Default)]
pub(crate) struct Resting(bool);

impl Resting {
    pub(crate) fn go_to(&mut self, walker: &Walker, target: Pose) -> Movement {
        let Walker { pose, tuning, .. } = walker;
        let slack = if self.0 { tuning.restless } else { 1.0 };
        self.0 = pose.position.distance(target.position) < tuning.arrived * slack
            && (target.heading - pose.heading).abs() < tuning.arrived_turn * slack;
        match self.0 {
            true => Movement::Stand,
            false => Movement::Walk(walker.pace_to(target)),
        }
    }
}
