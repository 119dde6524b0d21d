//! Poses and moments on the pitch.
//!
//! The team's frame attacks towards +x. Unlike in 2D, +y is to the *left*, so angles grow to the left.

mod markings;

use elftal_common::geometry::{Angle, Cycles, Heading, Metres, Mirror, Point, Vec2};
use glam::{Affine3A, Vec3};
use serde::{Deserialize, Serialize};

use crate::body::{CYCLE, Seconds};

pub use markings::{Field, Landmark};

/// How many play in a team.
pub const TEAM_SIZE: usize = 7;
/// The radius of the ball.
pub const BALL_RADIUS: Metres = 0.11;

/// The place on the ground under a point in space.
pub fn ground_under(point: impl Into<Vec3>) -> Point {
    Point::CENTRE + point.into().truncate()
}

/// Where a robot stands and where it faces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Pose {
    /// Where it stands.
    pub position: Point,
    /// Where it faces.
    pub heading: Heading,
}

impl Pose {
    /// At `position`, facing `target`.
    pub fn facing(position: Point, target: Point) -> Self {
        let heading = position.heading_to(target);
        Self { position, heading }
    }

    /// The pose under a frame in space, facing along its x axis.
    pub fn under(frame: Affine3A) -> Self {
        Self {
            position: ground_under(frame.translation),
            heading: Heading::of(frame.x_axis.truncate()),
        }
    }

    /// The place that lies so far ahead and so far to the left.
    pub fn to_pitch(self, local: Vec2) -> Point {
        self.position + self.heading.unit().rotate(local)
    }

    /// How far ahead and how far to the left a place lies.
    pub(crate) fn to_local(self, place: Point) -> Vec2 {
        let (ahead, offset) = (self.heading.unit(), place - self.position);
        Vec2::new(ahead.dot(offset), ahead.perp_dot(offset))
    }

    /// The turn to the left that would face a place.
    pub fn turn_to(self, place: Point) -> Angle {
        self.position.heading_to(place) - self.heading
    }
}

impl Mirror for Pose {
    fn mirrored(self) -> Self {
        Self {
            position: self.position.mirrored(),
            heading: self.heading.mirrored(),
        }
    }
}

/// A cycle of the server's clock, which is the same for every robot.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Moment(pub Cycles);

impl Moment {
    /// The cycle of a time that the server has cut off after two decimals.
    pub fn at(seconds: f64) -> Self {
        Self(((seconds + 0.005) / 0.02).round() as Cycles)
    }

    /// The time on the server's clock.
    pub fn seconds(self) -> f64 {
        f64::from(self.0) * 0.02
    }

    /// The time since `earlier`. If the clock was set back, all that went before counts as old.
    pub fn since(self, earlier: Self) -> Seconds {
        self.0.wrapping_sub(earlier.0) as Seconds * CYCLE
    }
}
