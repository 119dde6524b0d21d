//! The parts of a codec for short messages: values as whole numbers, and a check value.

use crate::geometry::{Cycles, Metres, Point, Vec2};
use crate::protocol::Shirt;

/// Evenly spaced values from `-limit` to `limit`.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    limit: f32,
    steps: u64,
}

impl Scale {
    pub(super) const fn new(limit: f32, steps: u64) -> Self {
        Self { limit, steps }
    }

    const fn spaced(limit: f32, step: f32) -> Self {
        Self::new(limit, (2.0 * limit / step) as u64 + 1)
    }

    fn digit(self, value: f32) -> u64 {
        let share = (value / self.limit + 1.0) / 2.0;
        u64::from((share * (self.steps - 1) as f32 + 0.5) as u32).min(self.steps - 1)
    }

    fn value(self, digit: u64) -> f32 {
        (2.0 * digit as f32 / (self.steps - 1) as f32 - 1.0) * self.limit
    }
}

/// A grid of vectors or places, each of which has a number: its digit.
#[derive(Clone, Copy)]
pub struct Grid(Scale, Scale);

impl Grid {
    pub(super) const fn new(x: Scale, y: Scale) -> Self {
        Self(x, y)
    }

    /// The places up to `x` and `y` either side of the centre, in cells of this size.
    pub const fn covering(x: Metres, y: Metres, cell: Metres) -> Self {
        Self(Scale::spaced(x, cell), Scale::spaced(y, cell))
    }

    /// How many digits there are.
    pub const fn radix(self) -> u64 {
        self.0.steps * self.1.steps
    }

    pub(super) fn digit(self, vector: Vec2) -> u64 {
        self.0.digit(vector.x) * self.1.steps + self.1.digit(vector.y)
    }

    pub(super) fn vector(self, digit: u64) -> Vec2 {
        Vec2::new(
            self.0.value(digit / self.1.steps),
            self.1.value(digit % self.1.steps),
        )
    }

    /// The digit of the nearest place on the grid.
    pub fn place_digit(self, point: Point) -> u64 {
        self.digit(point - Point::CENTRE)
    }

    /// The place that a digit below the radix stands for.
    pub fn point(self, digit: u64) -> Point {
        Point::CENTRE + self.vector(digit)
    }
}

/// A number that ties a message to its speaker and its cycle: the finaliser of SplitMix64 (Steele, Lea and Flood, 2014).
pub fn check_value(content: u64, speaker: Shirt, cycle: Cycles) -> u64 {
    let mut hash = content
        ^ (u64::from(cycle) << 4 | u64::from(speaker.number())).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    hash = (hash ^ hash >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    hash = (hash ^ hash >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    hash ^ hash >> 31
}
