//! Noticing a fall, waiting it out, and choosing the way back up.

use serde::Deserialize;

use super::keyframes::Motion;
use super::posture::Posture;
use super::{CYCLE, Foot, Joint, Joints, Motor, Radians, Seconds};

/// `[falls]` in `body.toml`, which explains each number.
#[derive(Clone, Copy, Debug, Deserialize)]
pub(super) struct FallTuning {
    tilt: Radians,
    upright_tilt: Radians,
    lowest: f32,
    stiffness: f32,
    damping: f32,
    still_turn: f32,
    still_time: Seconds,
    longest_wait: Seconds,
}

impl FallTuning {
    pub(crate) fn has_fallen(&self, posture: &Posture) -> bool {
        posture.tilt() > self.tilt || posture.height() < self.lowest
    }

    /// Whether the gait can take over.
    pub(crate) fn is_on_its_feet(&self, posture: &Posture) -> bool {
        posture.tilt() < self.upright_tilt && !self.has_fallen(posture)
    }
}

/// The keyframe motions that the body uses.
#[derive(Clone, Debug)]
pub(super) struct Motions {
    pub front: Motion,
    pub back: Motion,
    pub left_side: Motion,
    pub dive_left: Motion,
}

impl Motions {
    /// What brings a robot that lies like this nearer to standing.
    pub(crate) fn way_up(&self, posture: &Posture) -> Motion {
        let up = posture.up();
        if up.y.abs() > up.x.abs() {
            let below = if up.y < 0.0 { Foot::Left } else { Foot::Right };
            on_side(&self.left_side, below)
        } else if up.x < 0.0 {
            self.front.clone()
        } else {
            self.back.clone()
        }
    }

    pub(super) fn dive(&self, side: Foot) -> Motion {
        on_side(&self.dive_left, side)
    }
}

fn on_side(left: &Motion, side: Foot) -> Motion {
    match side {
        Foot::Left => left.clone(),
        Foot::Right => left.mirrored(),
    }
}

/// A fall, until the robot lies still.
#[derive(Clone, Debug, Default)]
pub(super) struct Fall {
    age: Seconds,
    still_for: Seconds,
}

impl Fall {
    pub(super) fn is_over(&self, tuning: &FallTuning) -> bool {
        self.still_for >= tuning.still_time || self.age >= tuning.longest_wait
    }

    /// Stretches out with the arms at the sides, so that every way up starts from the same pose.
    pub(super) fn advance(&mut self, posture: &Posture, tuning: &FallTuning) -> Joints<Motor> {
        const ARMS_DOWN: Radians = 1.4;
        self.age += CYCLE;
        self.still_for = match posture.gyro().length() < tuning.still_turn {
            true => self.still_for + CYCLE,
            false => 0.0,
        };
        Joints::from_fn(|joint| {
            let angle = match joint {
                Joint::LeftShoulderRoll => -ARMS_DOWN,
                Joint::RightShoulderRoll => ARMS_DOWN,
                _ => 0.0,
            };
            Motor::holding(joint, angle, tuning.stiffness, tuning.damping)
        })
    }
}
