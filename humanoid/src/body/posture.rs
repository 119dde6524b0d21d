//! How the body is tilted and how it moves, from its joints, gyro and accelerometer.

use glam::{Affine3A, Quat, Vec2, Vec3, Vec3Swizzles};
use serde::Deserialize;

use super::kinematics::{Frame, GRAVITY, MASS, Skeleton};
use super::{CYCLE, Foot, Joint, Odometry, Radians, Senses};

/// `[sensing]` in `body.toml`, which explains each number.
#[derive(Clone, Copy, Debug, Deserialize)]
pub(super) struct SensingTuning {
    sole_trust: f32,
    sole_roll: f32,
    gravity_trust: f32,
    lying_gravity_trust: f32,
    speed_trust: f32,
    spin_trust: f32,
    contact_height: f32,
}

/// A sole that is tilted further than this is not flat on the ground.
const SOLE_TILT: Radians = 0.25;
/// A robot whose torso, or whose felt gravity, is tilted further than this is not walking.
const WALKING_TILT: Radians = 0.7;
/// The share of each reading in the smoothed pull of gravity.
const GRAVITY_SMOOTHING: f32 = 0.08;

/// What the body believes about itself. Vectors are level, and their axes do not turn with the robot.
#[derive(Clone, Debug, Default)]
pub(super) struct Posture {
    pub skeleton: Skeleton,
    /// The centre of mass, from the torso's origin.
    pub centre: Vec3,
    /// The speed of the centre of mass over the ground.
    pub velocity: Vec2,
    /// The parts' angular momentum about the centre of mass, as the speed that it adds to a fall.
    pub spin: Vec2,
    /// Where the hips face.
    pub heading: Radians,
    pub odometry: Odometry,
    /// The point between the soles that carries the weight, from the torso's origin.
    pub support: Vec3,
    /// The last senses; `None` until the first after a reset.
    pub senses: Option<Senses>,
    orientation: Quat,
    felt_gravity: Vec3,
}

impl Posture {
    /// Takes in a cycle's senses. `pushed` is the acceleration that the legs were asked for.
    pub(super) fn update(&mut self, senses: &Senses, pushed: Vec2, tuning: &SensingTuning) {
        self.orientation = match senses.orientation {
            Some(known) => known.normalize(),
            None => self.estimate_orientation(senses, tuning),
        };
        let before = (self.skeleton, self.centre, self.heading);
        self.skeleton = Skeleton::new(&senses.angles, self.orientation);
        self.centre = self.skeleton.centre_of_mass();
        self.heading = heading_of(self.skeleton.hips().turn);
        let [left, right] = Foot::BOTH.map(|foot| self.skeleton.sole(foot).place);
        let on_right = (0.5 + (left.z - right.z) / tuning.contact_height).clamp(0.0, 1.0);
        self.support = left.lerp(right, on_right);
        if self.senses.replace(*senses).is_none() {
            return;
        }

        let (skeleton, centre, heading) = before;
        let [left, right] = Foot::BOTH.map(|foot| skeleton.sole(foot).place);
        let torso_shift = left.lerp(right, on_right) - self.support;
        let hips_shift = torso_shift + self.skeleton.hips().place - skeleton.hips().place;
        self.odometry = Odometry {
            shift: Vec2::from_angle(-heading).rotate(hips_shift.xy()),
            turn: wrap(self.heading - heading),
        };
        let measured = (torso_shift + self.centre - centre).xy() / CYCLE;
        self.velocity = (self.velocity + pushed * CYCLE).lerp(measured, tuning.speed_trust);

        let parts = skeleton.masses().zip(self.skeleton.masses());
        let swept =
            parts.map(|((mass, was), (_, is))| mass * (was - centre).cross(is - self.centre));
        let momentum = swept.sum::<Vec3>() / CYCLE;
        let spin = -momentum.xy().perp() / (MASS * self.height().max(0.2));
        self.spin = self.spin.lerp(spin, tuning.spin_trust);
    }

    /// Follows the gyro, and leans slowly towards a level sole and towards the felt gravity.
    fn estimate_orientation(&mut self, senses: &Senses, tuning: &SensingTuning) -> Quat {
        let Some(last) = &self.senses else {
            // A robot that was just put down is in free fall, and upright unless it feels otherwise.
            self.felt_gravity = Vec3::Z * GRAVITY;
            return Quat::IDENTITY;
        };
        let turn = Quat::from_scaled_axis((last.gyro + senses.gyro) * 0.5 * CYCLE);
        let orientation = self.orientation * turn;
        let felt = orientation * senses.acceleration.clamp_length_max(3.0 * GRAVITY);
        self.felt_gravity = self.felt_gravity.lerp(felt, GRAVITY_SMOOTHING);

        let error = |up: Vec3| Quat::from_rotation_arc(up, Vec3::Z).to_scaled_axis();
        let gravity_error = error(self.felt_gravity.normalize_or(Vec3::Z));
        let skeleton = Skeleton::new(&senses.angles, orientation);
        let height = |foot| skeleton.sole(foot).place.z;
        let lower = Foot::BOTH[usize::from(height(Foot::Right) < height(Foot::Left))];
        let [was, is] =
            [&self.skeleton, &skeleton].map(|pose| (pose.sole(lower).turn * Vec3::Z).normalize());
        let sole_error = error(is);
        // A sole that is rolling over its heel or its toes is not level.
        let rolling = was.distance(is) / CYCLE / tuning.sole_roll;
        let sole_trust = tuning.sole_trust / (1.0 + rolling.powi(4));
        let is_level = sole_error.length() < SOLE_TILT;
        // Steps shake the accelerometer too much for it to say more than which way is roughly up.
        let is_walking = self.tilt().max(gravity_error.length()) < WALKING_TILT;
        let correction = Quat::from_scaled_axis(match (is_walking, is_level) {
            (true, true) => sole_error * sole_trust + gravity_error * tuning.gravity_trust,
            (true, false) => gravity_error * tuning.gravity_trust,
            (false, _) => gravity_error * tuning.lying_gravity_trust,
        });
        self.felt_gravity = correction * self.felt_gravity;
        (correction * orientation).normalize()
    }

    /// Whether joints jumped as no motor can move them: the server straightens a robot that it moves.
    pub(crate) fn was_moved(&self, senses: &Senses) -> bool {
        let Some(last) = &self.senses else {
            return false;
        };
        let jumped = |&joint: &Joint| {
            let explained = (last.speeds[joint] + senses.speeds[joint]) * 0.5 * CYCLE;
            (senses.angles[joint] - last.angles[joint] - explained).abs() > 0.4
        };
        Joint::ALL.into_iter().filter(jumped).count() >= 3
    }

    /// The height of the centre of mass over the sole that carries it.
    pub(super) fn height(&self) -> f32 {
        self.centre.z - self.support.z
    }

    /// Which way is up, along the torso's axes.
    pub(super) fn up(&self) -> Vec3 {
        self.orientation.inverse() * Vec3::Z
    }

    /// How far the torso is from upright.
    pub(super) fn tilt(&self) -> Radians {
        self.up().z.clamp(-1.0, 1.0).acos()
    }

    /// How fast the torso turns, along its own axes.
    pub(super) fn gyro(&self) -> Vec3 {
        self.senses.map_or(Vec3::ZERO, |senses| senses.gyro)
    }

    /// The torso's frame, seen from the ground frame.
    pub(super) fn torso(&self) -> Affine3A {
        self.over_ground(Frame {
            place: Vec3::ZERO,
            turn: self.orientation,
        })
    }

    /// One of the skeleton's frames, seen from the ground frame.
    pub(crate) fn over_ground(&self, frame: Frame) -> Affine3A {
        let origin = self.skeleton.hips().place.with_z(self.skeleton.lowest());
        let level = Quat::from_rotation_z(-self.heading);
        Affine3A::from_rotation_translation(level * frame.turn, level * (frame.place - origin))
    }
}

/// Where a frame faces. Its y axis tells, which stays level when the robot bows or lies down.
pub(super) fn heading_of(turn: Quat) -> Radians {
    let left = turn * Vec3::Y;
    (-left.x).atan2(left.y)
}

/// The same direction, within half a turn of zero.
pub(super) fn wrap(angle: Radians) -> Radians {
    Vec2::from_angle(angle).to_angle()
}
