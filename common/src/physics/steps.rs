//! The places of a rolling ball, sixteen cycles at a time.

use crate::geometry::{Cycles, Point};
use crate::maths::lanes::{self, LANES, Lanes, NUMBERS};

use super::Motion;

/// How a ball of speed one rolls.
#[derive(Clone, Copy)]
pub(crate) struct Rolling {
    /// The distance after each number of cycles, from none.
    covered: Lanes,
    /// The distance and the speed after as many cycles as there are lanes.
    end: (f32, f32),
}

impl Rolling {
    pub(crate) fn new(decay: f32) -> Self {
        let (mut covered, mut distance, mut speed) = ([0.0; LANES], 0.0, 1.0);
        for slot in &mut covered {
            *slot = distance;
            (distance, speed) = (distance + speed, speed * decay);
        }
        Self {
            covered,
            end: (distance, speed),
        }
    }

    /// The ball's way over `cycles`, in the first of which it is as `ball` says.
    #[inline(always)]
    pub(crate) fn path(&self, ball: Motion, cycles: std::ops::RangeInclusive<Cycles>) -> Path<'_> {
        Path {
            rolling: self,
            ball,
            first: *cycles.start(),
            last: *cycles.end(),
        }
    }
}

/// The part of a ball's way that is still to come.
pub(crate) struct Path<'a> {
    rolling: &'a Rolling,
    ball: Motion,
    first: Cycles,
    last: Cycles,
}

impl Iterator for Path<'_> {
    type Item = Steps;

    #[inline(always)]
    fn next(&mut self) -> Option<Steps> {
        let further = self.last.checked_sub(self.first)?;
        let (Motion { position, velocity }, Rolling { covered, end }) = (self.ball, self.rolling);
        let steps = Steps {
            first: self.first,
            count: (further as usize + 1).min(LANES),
            x: lanes::each(|lane| position.x + velocity.x * covered[lane]),
            y: lanes::each(|lane| position.y + velocity.y * covered[lane]),
        };
        self.first += LANES as Cycles;
        self.ball = Motion {
            position: position + velocity * end.0,
            velocity: velocity * end.1,
        };
        Some(steps)
    }
}

/// The ball's place in successive cycles, one to a lane.
#[derive(Clone)]
pub(crate) struct Steps {
    /// The cycle of the first lane.
    pub first: Cycles,
    /// How many of the lanes belong to the way.
    pub count: usize,
    x: Lanes,
    y: Lanes,
}

impl Steps {
    #[inline(always)]
    pub(crate) fn point(&self, lane: usize) -> Point {
        Point::new(self.x[lane], self.y[lane])
    }

    #[inline(always)]
    pub(crate) fn cycles(&self, lane: usize) -> f32 {
        self.first as f32 + NUMBERS[lane]
    }

    /// `value` in a lane that belongs to the way, and less than any other number beyond.
    #[inline(always)]
    pub(crate) fn within_way(&self, lane: usize, value: f32) -> f32 {
        if NUMBERS[lane] < self.count as u8 as f32 {
            value
        } else {
            f32::NEG_INFINITY
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Vec2;

    #[test]
    fn the_lanes_hold_every_step_of_the_way_once() {
        let start = Motion {
            position: Point::new(3.0, -2.0),
            velocity: Vec2::new(2.0, 1.0),
        };
        let mut expected = 1..=40;
        for steps in Rolling::new(0.94).path(start.rolled(0.94), 1..=40) {
            for lane in 0..steps.count {
                let cycles = expected.next().unwrap();
                assert_eq!(steps.cycles(lane), cycles as f32);
                assert!(
                    steps
                        .point(lane)
                        .distance(start.after(cycles, 0.94).position)
                        < 1e-4
                );
            }
        }
        assert_eq!(expected.next(), None);
    }
}
