//! Restarts: the wait after an offence, taking the kick, and the dropped ball.

use elftal_common::geometry::{Cycles, Point, Vec2};
use elftal_common::protocol::PlayMode;

use super::placing::outside_penalty_area;
use super::{offender, restarter};
use crate::simulation::Simulation;

const WAIT_AFTER_OFFENCE: Cycles = 30;
const WAIT_AFTER_GOAL: Cycles = 50;
/// The last cycles of a wait, in which the offenders are moved away from the ball.
const CLEARING: Cycles = 5;

impl Simulation {
    pub(super) fn judge_restart(&mut self) {
        let (mode, age) = (self.mode, self.referee.mode_age);
        let strict = self.params.server.forbid_kick_off_offside && self.params.server.use_offside;
        if strict && matches!(mode, PlayMode::BeforeKickOff | PlayMode::KickOff(_)) {
            self.keep_players_in_their_halves();
        }
        self.keep_players_on_the_grass();
        if let Some(side) = offender(mode) {
            if age > WAIT_AFTER_OFFENCE - CLEARING {
                self.clear_from_ball(Some(side));
            }
            if mode == PlayMode::Offside(side) {
                self.retreat_after_offside(side);
            }
            if age > WAIT_AFTER_OFFENCE {
                let foul_in_area = matches!(mode, PlayMode::FoulCharge(_) | PlayMode::FoulPush(_))
                    && self.ball_in_penalty_area(side);
                let indirect = foul_in_area || mode == PlayMode::BackPass(side);
                self.set_mode(if indirect {
                    PlayMode::IndirectFreeKick
                } else {
                    PlayMode::FreeKick
                }(side.opposite()));
            }
        } else if let PlayMode::Goal(side) = mode {
            self.clear_from_ball(Some(side));
            if age > WAIT_AFTER_GOAL {
                self.award(PlayMode::KickOff(side.opposite()), Point::CENTRE);
                self.keep_players_in_their_halves();
            }
        } else if mode == PlayMode::DropBall && self.ball.velocity != Vec2::ZERO {
            self.set_mode(PlayMode::PlayOn);
        } else if let Some(side) = restarter(mode) {
            let goal_kick = mode == PlayMode::GoalKick(side);
            if goal_kick {
                self.clear_penalty_area(side);
            } else {
                self.clear_from_ball(Some(side.opposite()));
            }
            let limit = self.params.server.drop_ball_time;
            let in_play = if goal_kick {
                !self.ball_in_penalty_area(side)
            } else {
                self.ball.velocity != Vec2::ZERO
            };
            if in_play {
                self.set_mode(PlayMode::PlayOn);
            } else if limit > 0 && i64::from(age) >= limit.into() {
                self.drop_ball(self.ball.position);
            }
        }
    }

    /// Opens play, and keeps the taker from playing the ball again once he has run.
    pub(super) fn judge_taker(&mut self, player: usize, kicked: bool) {
        let (side, dashes) = (
            self.players[player].side,
            self.players[player].counters.dash,
        );
        let goal_kick = matches!(self.mode, PlayMode::GoalKick(_));
        match self.referee.taker {
            _ if goal_kick && self.mode != PlayMode::GoalKick(side) => {
                return self.award_goal_kick(side.opposite());
            }
            Some((taker, before))
                if taker == player && dashes > before && self.params.server.free_kick_faults =>
            {
                return self.award(
                    PlayMode::FreeKickFault(side),
                    outside_penalty_area(side, self.ball.position),
                );
            }
            Some((taker, _)) if taker != player => self.referee.taker = None,
            _ => {}
        }
        if kicked && restarter(self.mode).is_some() {
            self.referee.taker = Some((player, dashes));
            if !goal_kick {
                self.set_mode(PlayMode::PlayOn);
            }
        }
    }

    pub(super) fn judge_stuck_ball(&mut self) {
        let (server, ball, (since, cycles)) =
            (&self.params.server, self.ball.position, self.referee.stuck);
        let stuck = self.mode == PlayMode::PlayOn
            && server.ball_stuck_area > 0.0
            && server.drop_ball_time > 0
            && ball.distance(since) <= server.ball_stuck_area;
        self.referee.stuck = if stuck {
            (since, cycles + 1)
        } else {
            (ball, 0)
        };
        if stuck && i64::from(cycles) + 1 >= server.drop_ball_time.into() {
            self.referee.stuck = (ball, 0);
            self.drop_ball(ball);
        }
    }
}
