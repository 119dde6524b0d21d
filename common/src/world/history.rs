//! The last second or two.

use crate::geometry::{Cycles, Velocity};

use super::{Ball, Me, Mode, World};

const DEPTH: usize = 20;
/// The cycles over which the run of play is averaged.
const FLOW_SPAN: Cycles = 8;

/// What a player believed about himself and the ball in an earlier cycle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moment {
    /// The play mode.
    pub mode: Mode,
    /// The player.
    pub me: Me,
    /// The ball.
    pub ball: Ball,
}

impl World {
    pub(super) fn remember(&mut self) {
        self.history.truncate(DEPTH - 1);
        self.history.push_front(Moment {
            mode: self.mode,
            me: self.me,
            ball: self.ball,
        });
    }

    /// The beliefs of `cycles` ago, from 1 to 20.
    pub fn ago(&self, cycles: Cycles) -> Option<&Moment> {
        self.history.get((cycles as usize).checked_sub(1)?)
    }

    /// How fast the play has been moving over the pitch; zero around a stoppage.
    pub fn ball_flow(&self) -> Velocity {
        let before = self
            .ago(FLOW_SPAN)
            .filter(|before| before.mode == Mode::PlayOn && self.mode == Mode::PlayOn);
        before.map_or(Velocity::ZERO, |before| {
            (self.ball.position.value - before.ball.position.value) / FLOW_SPAN as f32
        })
    }
}
