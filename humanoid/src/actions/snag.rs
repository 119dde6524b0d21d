//! Getting free of a robot that this one's arm or foot has caught on.

use elftal_common::geometry::{Angle, Vec2};
use glam::vec3;

use crate::body::{CYCLE, Limits, Movement, Pace, Seconds};
use crate::config::Walking;
use crate::field::Pose;
use crate::world::Robot;

use super::Walker;

#[derive(Clone, Copy, Default)]
pub(crate) enum Snag {
    #[default]
    Free,
    /// Beside a robot, it has tried to leave this pose for the worth of so long at full pace.
    Straining(Pose, Seconds),
    /// It steps this way in the ground frame, for so much longer.
    BackingOff(Vec2, Seconds),
}

impl Snag {
    /// The movement to make in place of the wanted one, while that gets the robot nowhere.
    pub(crate) fn way_free(
        &mut self,
        wanted: Movement,
        walker: &Walker,
        robots: &[Robot],
    ) -> Option<Movement> {
        let Walker {
            pose,
            limits,
            tuning,
            ..
        } = *walker;
        let neighbour = robots
            .iter()
            .map(|robot| pose.to_local(robot.position))
            .filter(|offset| offset.length() < tuning.robot_clearance)
            .min_by(|a, b| a.length().total_cmp(&b.length()));
        *self = match (*self, wanted, neighbour) {
            (Self::BackingOff(way, left), Movement::Walk(_), _) if left > 0.0 => {
                Self::BackingOff(way, left - CYCLE)
            }
            (Self::Straining(from, strain), Movement::Walk(pace), Some(neighbour))
                if is_still_at(from, pose, tuning) =>
            {
                match strain < tuning.snag_time {
                    true => Self::Straining(from, strain + effort(pace, limits) * CYCLE),
                    false => Self::BackingOff(way_back(neighbour), tuning.back_off_time),
                }
            }
            (_, Movement::Walk(_), Some(_)) => Self::Straining(pose, 0.0),
            _ => Self::Free,
        };
        let Self::BackingOff(way, _) = *self else {
            return None;
        };
        Some(Movement::Walk(
            walker.pace(way * limits.forward, Angle::ZERO),
        ))
    }
}

fn is_still_at(from: Pose, pose: Pose, tuning: &Walking) -> bool {
    from.position.distance(pose.position) < tuning.snag_way
        && (pose.heading - from.heading).abs() < tuning.snag_turn
}

/// From 0 for standing to 1 for the body's limit.
fn effort(pace: Pace, limits: Limits) -> f32 {
    let most = vec3(limits.forward, limits.sideways, limits.turn);
    (vec3(pace.forward, pace.left, pace.turn) / most)
        .length()
        .min(1.0)
}

/// Away from the neighbour. The arms point forwards, so one at the side is also left backwards.
fn way_back(neighbour: Vec2) -> Vec2 {
    let away = -neighbour.normalize_or(Vec2::X);
    (away - Vec2::X * away.y.abs()).normalize_or(away)
}
