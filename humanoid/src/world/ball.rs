//! The ball as this robot sees it.

use std::collections::VecDeque;

use elftal_common::geometry::{Metres, Point, Vec2};

use crate::body::{CYCLE, Seconds};
use crate::config::Tracking;
use crate::field::Moment;

use super::Rolling;
use super::filter::{FixQueue, Verdict};

/// A belief of the ball.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ball {
    pub position: Point,
    /// In metres a second.
    pub velocity: Vec2,
    /// Where it will stop if nobody touches it.
    pub rest: Point,
}

impl Ball {
    pub(crate) fn lying_at(position: Point) -> Self {
        Self {
            position,
            velocity: Vec2::ZERO,
            rest: position,
        }
    }

    /// How soon it is at this place on its way.
    pub(crate) fn time_to(&self, place: Point, rolling: Rolling) -> Seconds {
        rolling.time(
            self.position.distance(place),
            self.position.distance(self.rest),
        )
    }
}

pub(super) struct BallTracker {
    tuning: Tracking,
    positions: FixQueue,
    velocity: Vec2,
    /// The latest sightings, oldest first.
    trail: VecDeque<(Moment, Point)>,
}

impl BallTracker {
    pub(super) fn new(tuning: Tracking) -> Self {
        Self {
            tuning,
            positions: FixQueue::new(tuning.queue, tuning.stray),
            velocity: Vec2::ZERO,
            trail: VecDeque::new(),
        }
    }

    /// Lets one cycle pass.
    pub(super) fn roll(&mut self) {
        self.positions.shift(self.velocity * CYCLE);
        let loss = Rolling::new(&self.tuning).slowing(self.velocity.length()) * CYCLE;
        self.velocity = self.velocity.move_towards(Vec2::ZERO, loss);
    }

    pub(super) fn see(&mut self, position: Point, range: Metres, now: Moment) {
        let window = self.tuning.speed_window;
        let is_recent = |&(then, _): &(Moment, Point)| then != now && now.since(then) <= window;
        if !self.trail.iter().any(is_recent) {
            self.positions.clear();
        }
        match self.positions.offer(position) {
            Verdict::Stray => return,
            Verdict::StartsAnew => self.trail.clear(),
            Verdict::Agrees => self.trail.retain(is_recent),
        }
        let measured = self
            .trail
            .front()
            .map(|&(then, from)| (position - from) / now.since(then));
        let noise = self.tuning.still_speed + self.tuning.still_speed_growth * range;
        self.velocity = measured
            .filter(|it| it.length() > noise)
            .unwrap_or_default();
        self.trail.push_back((now, position));
    }

    /// The ball, if it was seen within this time.
    pub(crate) fn seen_within(&self, age: Seconds, now: Moment) -> Option<Ball> {
        self.trail
            .back()
            .filter(|(then, _)| now.since(*then) <= age)?;
        let (position, velocity) = (self.positions.mean()?, self.velocity);
        let rest = position + Rolling::new(&self.tuning).way_to_rest(velocity);
        Some(Ball {
            position,
            velocity,
            rest,
        })
    }
}
