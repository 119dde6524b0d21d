//! The robot as an inverted pendulum, at the moment when this cycle's orders will act.

use glam::{Quat, Vec2, Vec3, Vec3Swizzles};

use super::tuning::BalanceTuning;
use crate::body::kinematics::GRAVITY;
use crate::body::posture::{Posture, heading_of, wrap};
use crate::body::{Foot, Radians};

/// Places are measured from the predicted centre of mass, along level axes that face with the hips.
pub(super) struct Pendulum<'a> {
    pub posture: &'a Posture,
    /// How fast a fall grows, a second.
    pub rate: f32,
    pub velocity: Vec2,
    /// The middle between the hips.
    pub hips: Vec2,
    /// The hips' roll and pitch.
    pub tilt: Quat,
    /// How far the body moves during the delay.
    shift: Vec2,
    spin: Vec2,
    soles: [Vec2; 2],
}

impl<'a> Pendulum<'a> {
    /// Looks past the server's delay, during which the last orders accelerate the body by `pushed`.
    pub(super) fn new(posture: &'a Posture, pushed: Vec2, tuning: &BalanceTuning) -> Self {
        let facing = |vector: Vec2| Vec2::from_angle(-posture.heading).rotate(vector);
        let from_centre = |place: Vec3| facing((place - posture.centre).xy());
        let velocity = posture.velocity + pushed * tuning.delay;
        let shift = facing((posture.velocity + velocity) * 0.5 * tuning.delay);
        let hips = posture.skeleton.hips();
        let turning = Quat::from_scaled_axis(posture.gyro().with_z(0.0) * tuning.tilt_lead);
        Self {
            posture,
            rate: (GRAVITY / tuning.pendulum_height).sqrt(),
            velocity: facing(velocity),
            hips: from_centre(hips.place),
            tilt: Quat::from_rotation_z(-posture.heading) * hips.turn * turning,
            shift,
            spin: facing(posture.spin) * Vec2::new(tuning.pitch_spin, tuning.roll_spin),
            soles: Foot::BOTH.map(|foot| from_centre(posture.skeleton.sole(foot).place) - shift),
        }
    }

    pub(super) fn sole(&self, foot: Foot) -> Vec2 {
        self.soles[foot as usize]
    }

    /// How far a foot is turned to the left of the hips.
    pub(crate) fn sole_yaw(&self, foot: Foot) -> Radians {
        wrap(heading_of(self.posture.skeleton.sole(foot).turn) - self.posture.heading)
    }

    /// Where the hips were when the senses were taken: the origin of the ground frame.
    pub(crate) fn sensed_hips(&self) -> Vec2 {
        self.hips - self.shift
    }

    pub(crate) fn between_feet(&self) -> Vec2 {
        self.soles[0].midpoint(self.soles[1])
    }

    pub(crate) fn capture_point(&self) -> Vec2 {
        (self.velocity + self.spin) / self.rate
    }

    /// What pressing on the ground at `point` does to the centre of mass, along the posture's axes.
    pub(super) fn acceleration(&self, point: Vec2) -> Vec2 {
        self.to_fixed(-point * self.rate * self.rate)
    }

    /// A vector along the posture's axes, which do not turn with the robot.
    pub(crate) fn to_fixed(&self, vector: Vec2) -> Vec2 {
        Vec2::from_angle(self.posture.heading).rotate(vector)
    }

    /// The reverse of [`Self::to_fixed`].
    pub(crate) fn to_facing(&self, vector: Vec2) -> Vec2 {
        Vec2::from_angle(-self.posture.heading).rotate(vector)
    }
}
