//! Catches, back passes and handling outside the area.

use elftal_common::geometry::{Cycles, Side, pitch};
use elftal_common::protocol::{GameTime, Notice, PlayMode, RefereeCall};

use super::is_shoot_out;
use super::placing::{outside_goal_area, outside_penalty_area};
use crate::simulation::Simulation;

#[derive(Clone, Default)]
pub(super) struct BackPassMemory {
    /// The last player to kick the ball and when, and the one before him.
    passer: Option<(usize, Cycles)>,
    earlier: Option<usize>,
    /// When each side last touched it.
    touched: [Option<GameTime>; 2],
}

impl Simulation {
    pub(super) fn note_back_pass(&mut self, player: usize, kicked: bool) {
        let memory = &mut self.referee.back_pass;
        memory.touched[self.players[player].side.index()] = Some(self.time);
        if memory.touched[0] == memory.touched[1] {
            (memory.passer, memory.earlier) = (None, None);
        } else if kicked {
            let before = memory
                .passer
                .replace((player, self.time.cycle))
                .map(|(passer, _)| passer);
            memory.earlier = if before == Some(player) {
                memory.earlier
            } else {
                before
            };
        }
    }

    /// The keeper has the ball in his hands or, if it is not `held`, has parried it.
    pub(crate) fn judge_catch(&mut self, keeper: usize, held: bool) {
        let side = self.players[keeper].side;
        if is_shoot_out(self.mode) {
            return self.judge_penalty_catch(side);
        }
        if held {
            self.announce(RefereeCall::Notice(Notice::GoalieCatchBall(side)));
        }
        self.judge_touch(keeper);
        let ball = self.ball.position;
        if self.mode != PlayMode::PlayOn || !self.has_referee() {
            return;
        }
        if !self.ball_in_penalty_area(side) {
            self.award(PlayMode::CatchFault(side), outside_penalty_area(side, ball));
        } else if self.is_back_pass(keeper, side) {
            self.award(PlayMode::BackPass(side), outside_goal_area(side, ball));
        } else if held {
            self.award(PlayMode::FreeKick(side), pitch::FIELD.clamp(ball));
            self.catcher = Some(keeper);
        } else {
            self.referee.back_pass = BackPassMemory::default();
        }
    }

    fn is_back_pass(&self, keeper: usize, side: Side) -> bool {
        let memory = &self.referee.back_pass;
        let earlier = memory.earlier.map(|player| self.players[player].side);
        memory.passer.is_some_and(|(passer, cycle)| {
            let own_first_touch = passer == keeper && earlier == Some(side.opposite());
            let too_close_to_call = cycle == self.time.cycle && earlier != Some(side);
            self.params.server.back_passes
                && self.players[passer].side == side
                && !own_first_touch
                && !too_close_to_call
        })
    }

    pub(super) fn judge_held_ball(&mut self) {
        let carrier = self.catcher.map(|keeper| self.players[keeper].side);
        if let Some(side) = carrier.filter(|side| !self.ball_in_penalty_area(*side)) {
            self.award(
                PlayMode::CatchFault(side),
                outside_penalty_area(side, self.ball.position),
            );
        }
    }
}
