//! From where the soles should be to orders for the motors.

use std::f32::consts::PI;

use glam::{FloatExt, Quat, Vec2, Vec3};

use super::pendulum::Pendulum;
use super::reflex::Corrections;
use super::tuning::{GaitTuning, LegGains};
use crate::body::kinematics::{Frame, GRAVITY, MASS, leg_angles};
use crate::body::{CYCLE, Foot, Joint, Joints, Motor, Radians};

/// Where a sole should be: from the centre of mass, and over the ground.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sole {
    pub place: Vec3,
    pub yaw: Radians,
    /// Toes down.
    pub pitch: Radians,
}

impl Sole {
    /// Shifts a swinging sole at this `phase` of its step.
    pub(super) fn correct(&mut self, phase: f32, learned: &Corrections) {
        let arc = (PI * phase).sin();
        self.place += learned.bulge * arc + Vec3::Z * learned.landing_height * phase;
        self.yaw += learned.toe_yaw * phase;
        self.pitch += learned.toe_dip;
    }
}

/// One leg's task for a cycle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Leg {
    pub now: Sole,
    /// A cycle later, which gives the joints' speeds.
    pub next: Sole,
    /// The share of the weight that it carries.
    pub load: f32,
    /// How far it acts as a standing leg, which holds the torso upright, and not as a swinging one.
    pub planted: f32,
    pub gains: LegGains,
}

/// Both legs' tasks for a cycle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    /// Left and right.
    pub legs: [Leg; 2],
    /// Where on its sole a foot presses, from under the ankle.
    pub pressure: Vec2,
    /// The torso's wanted pitch.
    pub lean: Radians,
    /// Its wanted roll.
    pub roll: Radians,
    /// How much higher than usual the hips should be.
    pub rise: f32,
}

impl Plan {
    /// Where the ground pushes on the robot as a whole.
    pub(crate) fn pressure_point(&self, pendulum: &Pendulum) -> Vec2 {
        let loaded = Foot::BOTH.map(|foot| pendulum.sole(foot) * self.legs[foot as usize].load);
        loaded[0] + loaded[1] + self.pressure
    }

    /// Orders for all joints but the head's, with the hips `height` over the ground.
    pub(super) fn orders(
        &self,
        pendulum: &Pendulum,
        height: f32,
        tuning: &GaitTuning,
    ) -> Joints<Motor> {
        let upper = &tuning.arms;
        let mut motors = Joints::default();
        motors[Joint::Waist] = Motor::holding(Joint::Waist, 0.0, upper.waist_stiffness, f32::MAX);
        let left_ahead = self.legs[0].now.place.x - self.legs[1].now.place.x;
        for foot in Foot::BOTH {
            let leg = self.leg_orders(foot, pendulum, height + self.rise, tuning);
            for (joint, motor) in foot.leg().into_iter().zip(leg) {
                motors[joint] = motor;
            }
            let pitch = upper.pitch + foot.sign() * left_ahead * upper.swing;
            let arm = [
                pitch.max(upper.foremost).min(upper.hindmost),
                -foot.sign() * upper.lowered,
                0.0,
                -foot.sign() * upper.elbow,
            ];
            for (joint, angle) in foot.arm().into_iter().zip(arm) {
                motors[joint] = tuning.holding(joint, angle);
            }
        }
        motors
    }

    fn leg_orders(
        &self,
        foot: Foot,
        pendulum: &Pendulum,
        height: f32,
        tuning: &GaitTuning,
    ) -> [Motor; 6] {
        let (leg, posture) = (&self.legs[foot as usize], pendulum.posture);
        // A standing leg brings the hips to their wanted pose. A swinging leg starts from their real one.
        let free = 1.0 - leg.planted;
        let wanted = Quat::from_rotation_y(self.lean) * Quat::from_rotation_x(self.roll);
        let to_hips = wanted
            .lerp(pendulum.tilt, free * tuning.balance.swing_tilt)
            .inverse();
        let real_height = posture.skeleton.hips().place.z - posture.support.z;
        let height = height.lerp(real_height, free * tuning.balance.swing_height);
        let angles = |sole: Sole| {
            let place = to_hips * (sole.place - pendulum.hips.extend(height));
            let turn =
                to_hips * Quat::from_rotation_z(sole.yaw) * Quat::from_rotation_y(sole.pitch);
            leg_angles(foot, Frame { place, turn })
        };
        let (now, next) = (angles(leg.now), angles(leg.next));

        // The ground's push goes through the centre of mass, so that it does not spin the body.
        let pressure = pendulum.to_fixed(self.pressure).extend(0.0);
        let point = posture.skeleton.sole(foot).place + pressure;
        let loaded = Foot::BOTH
            .map(|foot| posture.skeleton.sole(foot).place * self.legs[foot as usize].load);
        let line = posture.centre - loaded[0] - loaded[1] - pressure;
        let force = line / line.z.max(0.3) * leg.load * MASS * GRAVITY;
        let torques = posture.skeleton.leg_torques(foot, force, point);

        let (joints, gains) = (foot.leg(), leg.gains.by_joint());
        std::array::from_fn(|index| {
            let (joint, (stiffness, damping)) = (joints[index], gains[index]);
            Motor {
                speed: (joint.limit(next[index]) - joint.limit(now[index])) / CYCLE,
                torque: torques[index],
                ..Motor::holding(joint, now[index], stiffness, damping)
            }
        })
    }
}
