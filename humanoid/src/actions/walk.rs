//! Walking to a pose, round whatever is in the way.

use elftal_common::geometry::{Angle, Metres, Mirror, Obstacle, Point, Vec2, way_out};

use crate::body::{Limits, Movement, Pace};
use crate::config::Walking;
use crate::field::{HALF_GOAL, HALF_LENGTH, Pose};
use crate::world::Robot;

/// Half of a goal's frame and net, as points close enough for their discs to join.
const HALF_NET: [(Metres, Metres); 6] = [
    (0.0, HALF_GOAL),
    (0.5, HALF_GOAL),
    (1.0, HALF_GOAL),
    (1.0, 1.3),
    (1.0, 0.8),
    (1.0, 0.27),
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
    /// A walker that keeps clear of these robots and of both goals.
    pub(crate) fn new(pose: Pose, limits: Limits, robots: &[Robot], tuning: &'a Walking) -> Self {
        let robots = robots
            .iter()
            .map(|it| Obstacle::new(it.position, tuning.robot_clearance + it.sprawl / 2.0));
        let nets = HALF_NET
            .into_iter()
            .flat_map(|(depth, y)| [y, -y].map(|y| Point::new(HALF_LENGTH + depth, y)))
            .flat_map(|point| [point, point.mirrored()])
            .filter(|point| point.distance(pose.position) < NET_RANGE)
            .map(|point| Obstacle::new(point, tuning.post_clearance));
        Self {
            pose,
            limits,
            tuning,
            obstacles: robots.chain(nets).collect(),
        }
    }

    pub(crate) fn avoid(&mut self, obstacles: impl IntoIterator<Item = Obstacle>) {
        self.obstacles.extend(obstacles);
    }

    pub(crate) fn avoid_ball(&mut self, ball: Point) {
        self.avoid([Obstacle::new(ball, self.tuning.ball_clearance)]);
    }

    /// Far from the target the robot faces where it goes, which is fastest. Near it, it steps in any direction.
    pub(crate) fn pace_to(&self, target: Pose) -> Pace {
        let Pose { position, heading } = self.pose;
        let distance = position.distance(target.position);
        let waypoint = way_out(
            position,
            heading,
            target.position,
            &self.obstacles,
            self.tuning.turn_cost,
        );
        let direction = self.pose.to_local(waypoint).normalize_or_zero();
        let velocity = direction * distance * self.tuning.gain;
        if distance < self.tuning.near {
            return self.pace(velocity, target.heading - heading);
        }
        let ahead = direction.x.max(0.0);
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
