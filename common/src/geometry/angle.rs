//! Angles as three types: an amount of rotation, a direction on the pitch, and a relative direction.

use std::marker::PhantomData;
use std::ops::{Add, Div, Mul, Neg, Sub};

use glam::Vec2;
use serde::{Deserialize, Serialize};

use crate::maths::trigonometry::{atan2, sin_cos};

/// Wraps degrees into -180..=180.
#[inline]
fn wrap(degrees: f32) -> f32 {
    // Without a branch, since the turn between two headings is as often over a half turn as not.
    let excess = if degrees.abs() > 180.0 {
        360.0
    } else {
        0.0_f32
    };
    let wrapped = degrees - excess.copysign(degrees);
    if wrapped.abs() <= 180.0 {
        wrapped
    } else {
        (degrees + 180.0).rem_euclid(360.0) - 180.0
    }
}

/// An amount of rotation, such as a turn or the width of a cone. It does not wrap.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Angle(f32);

impl Angle {
    /// No rotation.
    pub const ZERO: Self = Self(0.0);
    /// A quarter turn to the right.
    pub const RIGHT: Self = Self(90.0);
    /// A half turn.
    pub const HALF_TURN: Self = Self(180.0);

    /// An angle of so many degrees.
    pub const fn from_degrees(degrees: f32) -> Self {
        Self(degrees)
    }

    /// An angle of so many radians.
    pub const fn from_radians(radians: f32) -> Self {
        Self(radians.to_degrees())
    }

    /// The angle whose sine is `sine`; a right angle for a sine beyond one.
    pub fn from_sine(sine: f32) -> Self {
        let sine = sine.clamp(-1.0, 1.0);
        Self(atan2(sine, (1.0 - sine * sine).sqrt()))
    }

    /// The vector that is as far turned from (1, 0): the cosine and the sine.
    #[inline]
    pub fn unit(self) -> Vec2 {
        let (sine, cosine) = sin_cos(self.0);
        Vec2::new(cosine, sine)
    }

    /// The angle in degrees.
    pub const fn degrees(self) -> f32 {
        self.0
    }

    /// The angle in radians.
    pub const fn radians(self) -> f32 {
        self.0.to_radians()
    }

    /// The size of the rotation, whichever way it goes.
    pub const fn abs(self) -> Self {
        Self(self.0.abs())
    }

    /// The same rotation, cut down to at most `limit` either way.
    pub const fn limited_to(self, limit: Self) -> Self {
        Self(self.0.min(limit.0).max(-limit.0))
    }
}

impl Add for Angle {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Angle {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Neg for Angle {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Mul<f32> for Angle {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f32) -> Self {
        Self(self.0 * factor)
    }
}

impl Div<f32> for Angle {
    type Output = Self;
    #[inline]
    fn div(self, divisor: f32) -> Self {
        Self(self.0 / divisor)
    }
}

/// A direction on the pitch: 0 degrees is towards the opponents' goal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "f32", into = "f32")]
pub struct Heading(f32);

impl Heading {
    /// Towards the opponents' goal line.
    pub const FORWARD: Self = Self(0.0);

    /// The heading so many degrees to the right of [`Heading::FORWARD`].
    #[inline]
    pub fn from_degrees(degrees: f32) -> Self {
        Self(wrap(degrees))
    }

    /// The direction in which `vector` points; forward for a zero vector.
    #[inline(always)]
    pub fn of(vector: Vec2) -> Self {
        Self(atan2(vector.y, vector.x))
    }

    /// The heading in degrees, from -180 to 180.
    pub const fn degrees(self) -> f32 {
        self.0
    }

    /// The vector of length one that points this way.
    #[inline]
    pub fn unit(self) -> Vec2 {
        Angle(self.0).unit()
    }

    /// This direction as seen from a body or neck that faces `axis`.
    pub fn relative_to<A: Axis>(self, axis: Self) -> Bearing<A> {
        Bearing::from_degrees(self.0 - axis.0)
    }
}

impl From<f32> for Heading {
    fn from(degrees: f32) -> Self {
        Self::from_degrees(degrees)
    }
}

impl From<Heading> for f32 {
    fn from(heading: Heading) -> Self {
        heading.0
    }
}

impl Add<Angle> for Heading {
    type Output = Self;
    #[inline]
    fn add(self, turn: Angle) -> Self {
        Self::from_degrees(self.0 + turn.0)
    }
}

impl Sub<Angle> for Heading {
    type Output = Self;
    #[inline]
    fn sub(self, turn: Angle) -> Self {
        self + -turn
    }
}

/// The shortest turn from the right-hand heading to the left-hand one.
impl Sub for Heading {
    type Output = Angle;
    #[inline]
    fn sub(self, from: Self) -> Angle {
        Angle(wrap(self.0 - from.0))
    }
}

/// What a [`Bearing`] is measured from.
pub trait Axis: Copy {}

/// Measured from where the body faces: dashes, kicks, catches, voices and the neck's own angle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Body;
impl Axis for Body {}

/// Measured from where the head faces: everything seen.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Neck;
impl Axis for Neck {}

/// A direction relative to a player's [`Body`] or [`Neck`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bearing<A: Axis>(f32, PhantomData<A>);

impl<A: Axis> Bearing<A> {
    /// Straight along the axis.
    pub const AHEAD: Self = Self(0.0, PhantomData);

    /// The bearing so many degrees to the right of the axis.
    #[inline]
    pub fn from_degrees(degrees: f32) -> Self {
        Self(wrap(degrees), PhantomData)
    }

    /// The bearing in degrees, from -180 to 180.
    pub const fn degrees(self) -> f32 {
        self.0
    }

    /// The turn that would bring the axis onto this bearing.
    pub const fn angle(self) -> Angle {
        Angle(self.0)
    }

    /// The direction on the pitch, given where the body or neck faces.
    #[inline]
    pub fn on_pitch(self, axis: Heading) -> Heading {
        axis + self.angle()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_turn_between_headings_takes_the_short_way() {
        let turn = Heading::from_degrees(-170.0) - Heading::from_degrees(170.0);
        assert_eq!(turn, Angle::from_degrees(20.0));
    }

    #[test]
    fn a_bearing_returns_to_the_heading_it_came_from() {
        let (body, target) = (Heading::from_degrees(150.0), Heading::from_degrees(-120.0));
        let bearing: Bearing<Body> = target.relative_to(body);
        assert_eq!(bearing.degrees(), 90.0);
        assert_eq!(bearing.on_pitch(body), target);
    }
}
