//! Goals, and the ball out of play.

use elftal_common::geometry::{Point, Side, pitch};
use elftal_common::protocol::{PlayMode, RefereeCall};

use super::placing::seen_by;
use super::restarter;
use crate::simulation::{POST_RADIUS, Simulation};

impl Simulation {
    /// Of two touches in one cycle, the harder counts as the last.
    pub(super) fn note_touch(&mut self, player: usize, strength: f32) {
        let referee = &mut self.referee;
        if referee
            .last_touch
            .is_none_or(|(_, time, harder)| time.cycle < self.time.cycle || harder <= strength)
        {
            referee.last_touch = Some((player, self.time, strength));
        }
        referee.indirect = match referee.indirect {
            Some(Some(first)) if first != player && self.mode == PlayMode::PlayOn => None,
            indirect => indirect.map(|_| Some(player)),
        };
    }

    /// Whether the ball has just crossed the line between the posts of `side`.
    pub(super) fn entered_goal(&self, side: Side) -> bool {
        let server = &self.params.server;
        let (from, to) = (
            seen_by(side, self.referee.previous_ball),
            seen_by(side, self.ball.position),
        );
        let (line, post) = (
            -pitch::HALF_LENGTH - server.ball_size,
            server.goal_width / 2.0 + POST_RADIUS,
        );
        let from_behind = from.x < -pitch::HALF_LENGTH && from.y.abs() > post;
        to.x < line
            && from.x >= line
            && !from_behind
            && from.lerp(to, (line - from.x) / (to.x - from.x)).y.abs() <= post
    }

    pub(super) fn judge_bounds(&mut self) {
        let (ball, server) = (self.ball.position, &self.params.server);
        let live = self.mode == PlayMode::PlayOn || restarter(self.mode).is_some();
        if !live || pitch::FIELD.grown(server.ball_size).contains(ball) {
            return;
        }
        let defenders = if ball.x < 0.0 {
            Side::Left
        } else {
            Side::Right
        };
        let last = self
            .referee
            .last_touch
            .map(|(player, ..)| self.players[player].side);
        if self.referee.indirect.is_none() && self.entered_goal(defenders) {
            self.score_goal(defenders.opposite());
        } else if ball.x.abs() <= pitch::HALF_LENGTH + server.ball_size {
            match last {
                Some(side) => {
                    self.award(PlayMode::KickIn(side.opposite()), pitch::FIELD.clamp(ball))
                }
                None => self.drop_ball(ball),
            }
        } else if last == Some(defenders) {
            let corner = pitch::FIELD.grown(-server.ckick_margin).max;
            self.award(
                PlayMode::CornerKick(defenders.opposite()),
                Point::new(corner.x.copysign(ball.x), corner.y.copysign(ball.y)),
            );
        } else if self.catcher.is_none() {
            self.award_goal_kick(defenders);
        }
    }

    pub(super) fn award_goal_kick(&mut self, side: Side) {
        let corner = seen_by(side, pitch::OUR_GOAL_AREA.max);
        self.award(
            PlayMode::GoalKick(side),
            Point::new(corner.x, corner.y.copysign(self.ball.position.y)),
        );
    }

    fn score_goal(&mut self, side: Side) {
        self.score.goals[side.index()] += 1;
        self.announce(RefereeCall::Goal(side, self.score.goals[side.index()]));
        let golden = self.params.server.golden_goal
            && self.normal_time().is_some_and(|end| self.time.cycle >= end);
        self.award(
            if golden {
                PlayMode::TimeOver
            } else {
                PlayMode::Goal(side)
            },
            self.ball.position,
        );
    }
}
