//! Turning between the server's frame and a team's.

use glam::Vec2;
use serde::{Deserialize, Serialize};

use super::{Angle, Heading, Point, Rect};

/// The half that a team defends, as the monitor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    /// The team whose frame is the server's.
    Left,
    /// The team whose frame is the server's turned by half a turn.
    Right,
}

impl Side {
    /// Both sides, in the order of [`Side::index`].
    pub const BOTH: [Self; 2] = [Self::Left, Self::Right];

    /// The other side.
    pub const fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }

    /// 0 for left and 1 for right, to index a pair.
    pub const fn index(self) -> usize {
        self as usize
    }

    /// The letter that stands for this side on the wire and in logs.
    pub const fn letter(self) -> char {
        match self {
            Self::Left => 'l',
            Self::Right => 'r',
        }
    }
}

/// A value that reads differently from the two ends of the pitch.
pub trait Mirror: Sized {
    /// The same value in the other team's frame.
    fn mirrored(self) -> Self;
}

impl Mirror for Vec2 {
    fn mirrored(self) -> Self {
        -self
    }
}

impl Mirror for Point {
    fn mirrored(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

impl Mirror for Heading {
    fn mirrored(self) -> Self {
        self + Angle::HALF_TURN
    }
}

impl Mirror for Rect {
    fn mirrored(self) -> Self {
        Self {
            min: self.max.mirrored(),
            max: self.min.mirrored(),
        }
    }
}

/// A value in the server's frame, as logs, coaches and `fullstate` give it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Absolute<T>(T);

impl<T: Mirror> Absolute<T> {
    /// Wraps a value that is in the server's frame already.
    pub const fn new(value: T) -> Self {
        Self(value)
    }

    /// Turns a value from the frame of `side` into the server's.
    pub fn from_side(side: Side, value: T) -> Self {
        Self(Self(value).for_side(side))
    }

    /// The value in the frame of `side`.
    pub fn for_side(self, side: Side) -> T {
        match side {
            Side::Left => self.0,
            Side::Right => self.0.mirrored(),
        }
    }
}
