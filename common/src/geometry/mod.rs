//! Points, directions and the pitch.
//!
//! Everything is in a *team frame*: that team attacks towards +x, +y is to its right, and angles
//! grow from +x towards +y. The server's own frame is the left team's; values that travel in it are
//! wrapped in [`Absolute`], so they cannot be used before they are turned for a [`Side`].

mod angle;
mod assignment;
mod frame;
pub mod pitch;
mod places;
mod point;
mod ring;
mod way_out;

pub use angle::{Angle, Axis, Bearing, Body, Heading, Neck};
pub use assignment::assign;
pub use frame::{Absolute, Mirror, Side};
pub use glam::Vec2;
pub use places::Home;
pub use point::{Point, Rect};
pub use ring::ring;
pub use way_out::{Obstacle, way_out};

/// A length.
pub type Metres = f32;
/// A speed, in metres per cycle.
pub type Speed = f32;
/// A velocity in metres per cycle, so that adding it to a [`Point`] is one step.
pub type Velocity = Vec2;
/// A number of simulation steps.
pub type Cycles = u32;
