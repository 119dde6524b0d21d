//! The robot's body: it turns requests such as "walk" or "kick" into orders for the motors.
//!
//! Units are metres, seconds and radians. Frames have x forward, y to the left and z up. The
//! *ground frame* lies on the ground under the hips, level, and faces where the hips face.

mod joints;

use glam::{Affine3A, Quat, Vec2, Vec3};

pub use joints::{Joint, Joints, Motor};

/// An angle; positive turns to the left, or pitches down.
pub type Radians = f32;
/// A length of time.
pub type Seconds = f32;

/// The length of the server's cycle.
pub const CYCLE: Seconds = 0.02;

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

/// One of the two feet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Foot {
    /// The left foot.
    Left,
    /// The right foot.
    Right,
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
    /// Kick straight ahead. Keep asking until the state is [`State::Kicking`]; it then finishes by itself.
    Kick {
        /// The foot that kicks.
        foot: Foot,
        /// Where the ball's centre lies now, in the ground frame.
        ball: Vec2,
    },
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
    /// How far from there it may lie, forwards and sideways.
    pub tolerance: Vec2,
}
