//! Where each link is for given joint angles, and which leg angles put a foot in a given place.

use glam::{EulerRot, Quat, Vec3, vec3};

use super::{Foot, Joint, Joints, Radians};

/// The pull of the earth, in metres a second squared.
pub(super) const GRAVITY: f32 = 9.81;
/// The whole robot, in kilograms.
pub(super) const MASS: f32 = 31.61;

const TORSO_MASS: f32 = 11.7;
const TORSO_CENTRE: Vec3 = vec3(0.0551, 0.0, 0.1051);
const CAMERA_IN_HEAD: Vec3 = vec3(0.05, 0.0, 0.12);

/// From the middle of the hips to the left one.
const HIP_OFFSET: f32 = 0.106;
const HIP_PITCH_TO_ROLL: f32 = 0.02;
const HIP_ROLL_TO_YAW: f32 = 0.0819;
const HIP_YAW_TO_KNEE: Vec3 = vec3(-0.014, 0.0, -0.134);
const SHANK: f32 = 0.28;
const ANKLE_PITCH_TO_ROLL: f32 = 0.012;
const ANKLE_TO_SOLE: f32 = 0.03;

/// A place and an orientation.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Frame {
    pub place: Vec3,
    pub turn: Quat,
}

impl Frame {
    fn point(&self, local: Vec3) -> Vec3 {
        self.place + self.turn * local
    }
}

/// The part of the robot that a joint moves.
struct Link {
    /// `None` hangs from the torso.
    parent: Option<Joint>,
    offset: Vec3,
    axis: Vec3,
    mass: f32,
    centre: Vec3,
}

#[rustfmt::skip]
const fn link(joint: Joint) -> Link {
    use Joint::*;
    const fn down(length: f32) -> Vec3 { vec3(0.0, 0.0, -length) }
    let (x, y, z) = (Vec3::X, Vec3::Y, Vec3::Z);
    let side = if joint.is_right() { -1.0 } else { 1.0 };
    let above = Some(Joint::ALL[(joint as usize).saturating_sub(1)]);
    let (parent, offset, axis, mass, centre) = match joint {
        HeadYaw => (None, vec3(0.0625, 0.0, 0.243), z, 0.444, down(-0.057)),
        HeadPitch => (above, down(-0.06185), y, 0.631, vec3(0.008, 0.0, 0.099)),
        LeftShoulderPitch | RightShoulderPitch => (None, vec3(0.0575, side * 0.1063, 0.219), y, 0.53, vec3(0.0, side * 0.045, 0.0)),
        LeftShoulderRoll | RightShoulderRoll => (above, vec3(0.0, side * 0.047, 0.0), x, 0.16, vec3(0.004, side * 0.038, 0.0)),
        LeftElbowPitch | RightElbowPitch => (above, vec3(0.0, side * 0.0605, 0.0), y, 1.02, vec3(0.0, side * 0.085, 0.0)),
        LeftElbowYaw | RightElbowYaw => (above, vec3(0.0, side * 0.1471, 0.0), z, 0.327, vec3(0.0, side * 0.11, 0.0)),
        Waist => (None, vec3(0.0625, 0.0, -0.1155), z, 2.581, vec3(0.002, 0.0, 0.007)),
        LeftHipPitch | RightHipPitch => (Some(Waist), vec3(0.0, side * HIP_OFFSET, 0.0), y, 1.021, vec3(0.0, side * -0.007, -0.018)),
        LeftHipRoll | RightHipRoll => (above, down(HIP_PITCH_TO_ROLL), x, 0.385, down(0.054)),
        LeftHipYaw | RightHipYaw => (above, down(HIP_ROLL_TO_YAW), z, 2.168, vec3(-0.007, 0.0, -0.089)),
        LeftKnee | RightKnee => (above, HIP_YAW_TO_KNEE, y, 1.76, vec3(-0.006, 0.0, -0.123)),
        LeftAnklePitch | RightAnklePitch => (above, down(SHANK), y, 0.073, down(0.008)),
        LeftAnkleRoll | RightAnkleRoll => (above, down(ANKLE_PITCH_TO_ROLL), x, 0.685, down(0.009)),
    };
    Link { parent, offset, axis, mass, centre }
}

/// Every link's frame, measured from the torso's origin.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Skeleton {
    torso: Frame,
    links: Joints<Frame>,
}

impl Skeleton {
    /// The robot with these joint angles, its torso turned by `torso`.
    pub(super) fn new(angles: &Joints<Radians>, torso: Quat) -> Self {
        let torso = Frame {
            place: Vec3::ZERO,
            turn: torso,
        };
        let mut links = Joints::<Frame>::default();
        for joint in Joint::ALL {
            let link = link(joint);
            let parent = link.parent.map_or(torso, |parent| links[parent]);
            links[joint] = Frame {
                place: parent.point(link.offset),
                turn: parent.turn * Quat::from_axis_angle(link.axis, angles[joint]),
            };
        }
        Self { torso, links }
    }

    /// The middle between the hips.
    pub(super) fn hips(&self) -> Frame {
        self.links[Joint::Waist]
    }

    /// The point of the sole under the ankle.
    pub(super) fn sole(&self, foot: Foot) -> Frame {
        let ankle = self.links[foot.leg()[5]];
        Frame {
            place: ankle.point(Vec3::NEG_Z * ANKLE_TO_SOLE),
            ..ankle
        }
    }

    pub(super) fn camera(&self) -> Frame {
        let head = self.links[Joint::HeadPitch];
        Frame {
            place: head.point(CAMERA_IN_HEAD),
            ..head
        }
    }

    /// The height of the lowest sole or joint.
    pub(super) fn lowest(&self) -> f32 {
        let joints = self.links.0.iter().map(|frame| frame.place.z);
        let soles = Foot::BOTH.map(|foot| self.sole(foot).place.z);
        joints.chain(soles).fold(0.0, f32::min)
    }

    /// Each part's kilograms, and where they are.
    pub(crate) fn masses(&self) -> impl Iterator<Item = (f32, Vec3)> {
        let limbs = Joint::ALL.into_iter().map(|joint| self.mass_of(joint));
        limbs.chain([(TORSO_MASS, self.torso.point(TORSO_CENTRE))])
    }

    fn mass_of(&self, joint: Joint) -> (f32, Vec3) {
        let link = link(joint);
        (link.mass, self.links[joint].point(link.centre))
    }

    pub(crate) fn centre_of_mass(&self) -> Vec3 {
        self.masses().map(|(mass, at)| mass * at).sum::<Vec3>() / MASS
    }

    /// The torques that carry a leg's own weight while the ground pushes it with `force` at `point`.
    pub(crate) fn leg_torques(&self, foot: Foot, force: Vec3, point: Vec3) -> [f32; 6] {
        let (mut force, mut moment) = (force, point.cross(force));
        let mut torques = [0.0; 6];
        for (torque, joint) in torques.iter_mut().zip(foot.leg()).rev() {
            let (mass, at) = self.mass_of(joint);
            let weight = Vec3::NEG_Z * mass * GRAVITY;
            force += weight;
            moment += at.cross(weight);
            let frame = self.links[joint];
            let axis = frame.turn * link(joint).axis;
            *torque = axis.dot(frame.place.cross(force) - moment);
        }
        torques
    }
}

/// The angles, from hip to ankle, that put a sole at `sole` in the hips' frame. A leg that is too
/// short points there.
pub(super) fn leg_angles(foot: Foot, sole: Frame) -> [Radians; 6] {
    /// A straight knee would have to move infinitely fast.
    const STRAIGHTEST: f32 = 0.995;
    let (setback, drop) = (-HIP_YAW_TO_KNEE.x, HIP_ROLL_TO_YAW - HIP_YAW_TO_KNEE.z);
    let (thigh, thigh_slant) = (setback.hypot(drop), setback.atan2(drop));
    let ankle = sole.point(Vec3::Z * ANKLE_TO_SOLE);
    let mut angles = [0.0f32; 6];
    // The hip's pitch moves its other two axes a little, so the answer is refined twice.
    for _ in 0..3 {
        let (sin, cos) = angles[0].sin_cos();
        let hip = Vec3::Y * foot.sign() * HIP_OFFSET - vec3(sin, 0.0, cos) * HIP_PITCH_TO_ROLL;
        let leg = sole.turn.inverse() * (hip - ankle);
        let ankle_roll = leg.y.atan2(leg.z);
        let (ahead, up) = (leg.x, leg.y.hypot(leg.z) - ANKLE_PITCH_TO_ROLL);
        let excess = ahead * ahead + up * up - thigh * thigh - SHANK * SHANK;
        let bend = (excess / (2.0 * thigh * SHANK))
            .clamp(-1.0, STRAIGHTEST)
            .acos();
        let knee = bend + thigh_slant;
        let ankle_pitch = (-thigh * bend.sin()).atan2(SHANK + thigh * bend.cos()) - ahead.atan2(up);
        let thigh_turn = sole.turn
            * Quat::from_rotation_x(-ankle_roll)
            * Quat::from_rotation_y(-ankle_pitch - knee);
        let (pitch, roll, yaw) = thigh_turn.to_euler(EulerRot::YXZ);
        angles = [pitch, roll, yaw, knee, ankle_pitch, ankle_roll];
    }
    angles
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_links_add_up_to_the_whole_mass() {
        let skeleton = Skeleton::new(&Joints::default(), Quat::IDENTITY);
        let sum: f32 = skeleton.masses().map(|(mass, _)| mass).sum();
        assert!((sum - MASS).abs() < 0.01, "{sum}");
    }

    #[test]
    fn a_straight_robot_is_as_tall_as_the_server_drops_it() {
        let skeleton = Skeleton::new(&Joints::default(), Quat::IDENTITY);
        assert!((skeleton.lowest() + 0.6735).abs() < 0.001);
    }

    #[test]
    fn leg_angles_put_the_sole_where_it_was_asked() {
        for foot in Foot::BOTH {
            let wanted = Frame {
                place: vec3(0.15, foot.sign() * 0.16, -0.44),
                turn: Quat::from_euler(EulerRot::ZYX, 0.4, -0.2, 0.1),
            };
            let mut angles = Joints::default();
            for (joint, angle) in foot.leg().into_iter().zip(leg_angles(foot, wanted)) {
                angles[joint] = angle;
            }
            let skeleton = Skeleton::new(&angles, Quat::IDENTITY);
            let sole = skeleton.sole(foot);
            let miss = (sole.place - skeleton.hips().place).distance(wanted.place);
            assert!(miss < 0.0005, "{miss}");
            assert!(sole.turn.angle_between(wanted.turn) < 0.002);
        }
    }

    #[test]
    fn weight_on_the_toes_is_held_by_the_ankle() {
        let skeleton = Skeleton::new(&Joints::default(), Quat::IDENTITY);
        let toes = skeleton.sole(Foot::Left).place + Vec3::X * 0.05;
        let torques = skeleton.leg_torques(Foot::Left, Vec3::Z * 200.0, toes);
        assert!((torques[4] - 10.0).abs() < 0.01, "{torques:?}");
    }
}
