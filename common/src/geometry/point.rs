//! Places on the pitch.

use std::ops::{Add, AddAssign, Sub};

use glam::Vec2;
use serde::{Deserialize, Serialize};

use crate::maths::{larger, smaller};

use super::{Heading, Metres};

/// A place in a team frame. The difference of two is a [`Vec2`]. Files write it as `[x, y]`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "[Metres; 2]", into = "[Metres; 2]")]
pub struct Point {
    /// Towards the opponents' goal.
    pub x: Metres,
    /// Towards the right touchline.
    pub y: Metres,
}

impl Point {
    /// The centre spot.
    pub const CENTRE: Self = Self::new(0.0, 0.0);

    /// The point at these coordinates.
    pub const fn new(x: Metres, y: Metres) -> Self {
        Self { x, y }
    }

    /// How far away `other` is.
    #[inline]
    pub fn distance(self, other: Self) -> Metres {
        (other - self).length()
    }

    /// The direction in which `other` lies.
    #[inline]
    pub fn heading_to(self, other: Self) -> Heading {
        Heading::of(other - self)
    }

    /// The point `distance` from here on the line to `other`.
    #[inline]
    pub fn towards(self, other: Self, distance: Metres) -> Self {
        self + (other - self).normalize_or_zero() * distance
    }

    /// The point `share` of the way to `other`.
    #[inline]
    pub fn lerp(self, other: Self, share: f32) -> Self {
        self + (other - self) * share
    }

    /// The point of the segment from `start` to `end` that is nearest to this one.
    #[inline]
    pub fn nearest_on_segment(self, start: Self, end: Self) -> Self {
        let along = end - start;
        let share = (self - start).dot(along) / along.length_squared().max(f32::EPSILON);
        start + along * share.clamp(0.0, 1.0)
    }
}

impl From<[Metres; 2]> for Point {
    fn from([x, y]: [Metres; 2]) -> Self {
        Self { x, y }
    }
}

impl From<Point> for [Metres; 2] {
    fn from(point: Point) -> Self {
        [point.x, point.y]
    }
}

impl Add<Vec2> for Point {
    type Output = Self;
    #[inline]
    fn add(self, step: Vec2) -> Self {
        Self::new(self.x + step.x, self.y + step.y)
    }
}

impl AddAssign<Vec2> for Point {
    #[inline]
    fn add_assign(&mut self, step: Vec2) {
        *self = *self + step;
    }
}

impl Sub<Vec2> for Point {
    type Output = Self;
    #[inline]
    fn sub(self, step: Vec2) -> Self {
        self + -step
    }
}

impl Sub for Point {
    type Output = Vec2;
    #[inline]
    fn sub(self, from: Self) -> Vec2 {
        Vec2::new(self.x - from.x, self.y - from.y)
    }
}

/// A rectangle with sides along the pitch's lines.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rect {
    /// The corner with the lowest coordinates.
    pub min: Point,
    /// The corner with the highest coordinates.
    pub max: Point,
}

impl Rect {
    /// The rectangle with these ranges of x and of y, as files write it.
    pub const fn spanning([[min_x, max_x], [min_y, max_y]]: [[Metres; 2]; 2]) -> Self {
        Self {
            min: Point::new(min_x, min_y),
            max: Point::new(max_x, max_y),
        }
    }

    /// Whether `point` is inside or on the edge.
    #[inline]
    pub fn contains(self, point: Point) -> bool {
        let (Self { min, max }, Point { x, y }) = (self, point);
        // No short cut, so that vector instructions can test many points at once.
        (min.x <= x) & (x <= max.x) & (min.y <= y) & (y <= max.y)
    }

    /// The rectangle with every side moved out by `margin`, or in if that is negative.
    pub const fn grown(self, margin: Metres) -> Self {
        Self {
            min: Point::new(self.min.x - margin, self.min.y - margin),
            max: Point::new(self.max.x + margin, self.max.y + margin),
        }
    }

    /// The point of the rectangle that is nearest to `point`.
    #[inline]
    pub fn clamp(self, point: Point) -> Point {
        Point::new(
            smaller(larger(point.x, self.min.x), self.max.x),
            smaller(larger(point.y, self.min.y), self.max.y),
        )
    }
}
