//! The robot's body: it turns requests such as "walk" or "kick" into orders for the motors.
//!
//! Units are metres, seconds and radians. Frames have x forward, y to the left and z up. The
//! *ground frame* lies on the ground under the hips, level, and faces where the hips face.

mod control;
mod falls;
mod gait;
mod joints;
mod keyframes;
mod kinematics;
mod posture;
mod tuning;

use glam::{Quat, Vec2, Vec3};

pub use control::Body;
pub use gait::reflex;
pub use joints::{Foot, Joint, Joints, Motor};
pub use keyframes::Motion;
pub use tuning::BodyTuning;

/// An angle; positive turns to the left, or pitches down.
pub type Radians = f32;
/// A length of time.
pub type Seconds = f32;

/// The length of the server's cycle.
pub const CYCLE: Seconds = 0.02;

/// A kick of this length or more is as hard as the body can make it.
pub const FULL_KICK: f32 = 22.0;

/// What the body feels in one cycle.
#[derive(Clone, Copy, Debug, Default)]
pub struct Senses {
    /// The joints' angles.
    pub angles: Joints<Radians>,
    /// The joints' speeds, in radians a second.
    pub speeds: Joints<f32>,
    /// How fast the torso turns about its own axes, in radians a second.
    pub gyro: Vec3,
    /// The accelerometer along the torso's axes: about (0, 0, 9.81) when standing.
    pub acceleration: Vec3,
    /// The torso's true orientation, where the server gives it.
    pub orientation: Option<Quat>,
}

impl Senses {
    fn are_possible(&self) -> bool {
        /// Far above any angle, speed or acceleration, and too small to overflow when squared.
        const LARGEST: f32 = 1e5;
        let torso = [self.gyro.to_array(), self.acceleration.to_array()];
        let mut numbers = (self.angles.0.iter().chain(&self.speeds.0)).chain(torso.as_flattened());
        let is_a_turn = |turn: Quat| (turn.length() - 1.0).abs() < 0.1;
        numbers.all(|number| number.abs() < LARGEST) && self.orientation.is_none_or(is_a_turn)
    }
}

/// A walking speed in the ground frame.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pace {
    /// Metres a second forwards.
    pub forward: f32,
    /// Metres a second to the left.
    pub left: f32,
    /// Radians a second to the left.
    pub turn: f32,
}

/// The fastest that the body walks in each direction alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    /// Metres a second forwards.
    pub forward: f32,
    /// Metres a second backwards, as a positive number.
    pub backward: f32,
    /// Metres a second to either side.
    pub sideways: f32,
    /// Radians a second either way.
    pub turn: f32,
}

/// What the legs should do. A fallen body stands up first, whatever is asked.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Movement {
    /// Come to rest on both feet.
    #[default]
    Stand,
    /// Walk. The body keeps to its own limits of speed and acceleration.
    Walk(Pace),
    /// Make the last small steps to the ball, and kick it. Ask when the ball is near the [`KickSpot`], and
    /// keep asking, with fresh figures, until the state is [`State::Kicking`]. It then finishes by itself.
    Kick {
        /// The foot that kicks.
        foot: Foot,
        /// Where the ball's centre lies now, in the ground frame.
        ball: Vec2,
        /// Where the ball should go, to the left of straight ahead.
        aim: Radians,
        /// How many metres it should roll along the pitch. From [`FULL_KICK`] on, it goes as far as it can.
        length: f32,
    },
    /// Throw the body down to one side, to stop a shot. It stands up again by itself.
    Dive(Foot),
}

/// What is asked of the body in one cycle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Request {
    /// What the legs should do.
    pub movement: Movement,
    /// The head's turn to the left.
    pub head_yaw: Radians,
    /// The head's tilt downwards.
    pub head_pitch: Radians,
}

impl Request {
    /// The request, or one to stand if it holds something that is not a number.
    fn made_finite(&self) -> Self {
        let movement = match self.movement {
            Movement::Walk(pace) => Vec3::new(pace.forward, pace.left, pace.turn),
            Movement::Kick {
                ball, aim, length, ..
            } => ball.extend(aim + length),
            Movement::Stand | Movement::Dive(_) => Vec3::ZERO,
        };
        match (movement.length() + self.head_yaw + self.head_pitch).is_finite() {
            true => *self,
            false => Self::default(),
        }
    }
}

/// What the body is busy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// Standing or walking, and following requests.
    Upright,
    /// In a kick.
    Kicking,
    /// Falling or lying.
    Fallen,
    /// On its way up.
    StandingUp,
    /// In a dive, or in a motion given to [`Body::play`].
    Playing,
}

/// How the ground frame moved in the last cycle, seen from where it was before.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Odometry {
    /// The way that it went.
    pub shift: Vec2,
    /// Its turn to the left.
    pub turn: Radians,
}

/// Where the ball must lie for a kick, in the ground frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct KickSpot {
    /// The best place for the ball's centre.
    pub ball: Vec2,
    /// How far from there it may lie, forwards and sideways, when the kick is first asked for.
    pub tolerance: Vec2,
}
