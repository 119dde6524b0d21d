//! Where the head looks.

use std::f32::consts::TAU;

use elftal_common::geometry::{Angle, Vec2};

use crate::body::{Joint, State};
use crate::config::Looking;
use crate::field::{BALL_RADIUS, Moment};
use crate::world::{Ball, Posture, World};

/// The head's modes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gaze {
    /// Straight ahead, out of harm's way.
    Centre,
    /// From side to side, level, where most landmarks are.
    SearchLandmarks,
    /// From side to side, and down to the feet.
    SearchBall,
    /// At the ball, which lies here in the ground frame.
    FollowBall(Vec2),
    /// From side to side, to see the other robots.
    Sweep,
}

impl Gaze {
    pub(crate) fn choose(
        world: &World,
        ball: Option<Ball>,
        state: State,
        tuning: &Looking,
    ) -> Self {
        if !matches!(state, State::Upright | State::Kicking) {
            return Self::Centre;
        }
        let Some(pose) = world.pose else {
            return Self::SearchLandmarks;
        };
        let Some(ball) = ball else {
            return Self::SearchBall;
        };
        let local = pose.to_local(ball.position);
        let must_watch = local.length() < tuning.watch_range || ball.velocity != Vec2::ZERO;
        let sweep_is_due = world.now.since(Moment(0)) % tuning.sweep_every < tuning.swing_time;
        match sweep_is_due && !must_watch {
            true => Self::Sweep,
            false => Self::FollowBall(local),
        }
    }

    /// The head's turn to the left, and its tilt downwards.
    pub(crate) fn angles(self, now: Moment, posture: &Posture, tuning: &Looking) -> (Angle, Angle) {
        let phase = TAU * (now.since(Moment(0)) / tuning.swing_time).fract();
        let swing = tuning.swing * phase.sin();
        match self {
            Self::Centre => (Angle::ZERO, Angle::ZERO),
            Self::SearchLandmarks => (swing, Angle::ZERO),
            Self::SearchBall => (swing, tuning.steepest),
            Self::Sweep => (swing, tuning.pitch),
            Self::FollowBall(ball) => {
                let reach = Angle::from_radians(*Joint::HeadYaw.range().end());
                // A ball between the feet has no steady direction, so look past it.
                let ahead = ball + Vec2::X * 2.0 * BALL_RADIUS;
                let down = (posture.camera.translation.z - BALL_RADIUS).atan2(ball.length());
                (
                    Angle::from_radians(ahead.to_angle()).limited_to(reach),
                    Angle::from_radians(down).limited_to(tuning.steepest),
                )
            }
        }
    }
}
