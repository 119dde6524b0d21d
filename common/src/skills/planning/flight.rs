//! A kicked ball's way, and what may go wrong on it.

use crate::geometry::{Cycles, Point, Velocity, pitch};
use crate::physics::{Motion, Steps};
use crate::skills::maths::logistic;

use super::goal_bound::rolls_at_our_goal;
use super::play::PlayKind;
use super::scene::Scene;

/// A kick from the scene's ball, as far as it is at risk.
#[derive(Clone, Copy, Debug)]
pub(super) struct Flight {
    pub kind: PlayKind,
    pub velocity: Velocity,
    pub cycles: Cycles,
    pub end: Point,
    /// Whether a touch comes before the kick, and warns the opponents.
    pub set_up: bool,
}

/// How a flight may end early.
#[derive(Clone, Copy, Debug)]
pub(super) struct Risk {
    /// The chance that no opponent touches the ball.
    pub survival: f32,
    /// Where the most dangerous opponent would.
    pub loss_point: Point,
}

impl Scene<'_> {
    /// The ball's place in each cycle after a kick to `velocity`, from the first step on.
    pub(super) fn path(&self, velocity: Velocity) -> impl Iterator<Item = (Cycles, Point)> + use<> {
        let decay = self.world.params.server.ball_decay;
        let start = Motion {
            position: self.ball,
            velocity,
        };
        (1..=self.skills.risk.longest_flight).scan(start, move |ball, cycles| {
            *ball = ball.rolled(decay);
            Some((cycles, ball.position))
        })
    }

    /// The first `cycles` steps of a ball that leaves at `velocity` now; `None` if there are none.
    pub(super) fn flight(
        &self,
        kind: PlayKind,
        velocity: Velocity,
        cycles: Cycles,
    ) -> Option<Flight> {
        let (cycles, end) = self.path(velocity).take(cycles as usize).last()?;
        Some(Flight {
            kind,
            velocity,
            cycles,
            end,
            set_up: false,
        })
    }

    /// The same places as [`Scene::path`] gives for the first `cycles`, many at a time.
    #[inline(always)]
    pub(super) fn steps(&self, velocity: Velocity, cycles: Cycles) -> impl Iterator<Item = Steps> {
        let start = Motion {
            position: self.ball,
            velocity,
        };
        self.rolling.path(
            start.rolled(self.world.params.server.ball_decay),
            1..=cycles,
        )
    }

    /// The chance that a ball aimed at `end` is still in play there.
    pub(super) fn stays_in(&self, end: Point) -> f32 {
        let room = (pitch::HALF_LENGTH - end.x.abs()).min(pitch::HALF_WIDTH - end.y.abs());
        let model = &self.skills.risk;
        let scatter = model.out_of_play_factor * model.doubt_per_metre * self.ball.distance(end);
        logistic(room / (model.base_doubt + scatter))
    }

    /// Whether a ball kicked to `velocity` would run into or just past our own goal if it were missed.
    pub(super) fn threatens_own_goal(&self, velocity: Velocity) -> bool {
        let server = &self.world.params.server;
        let ball = Motion {
            position: self.ball,
            velocity,
        };
        // The goal area's depth and half a goal beside each post, for the kick's error.
        let short = pitch::OUR_GOAL_AREA.max.x - pitch::OUR_GOAL.x;
        rolls_at_our_goal(ball, server, short, server.goal_width / 2.0)
    }
}
