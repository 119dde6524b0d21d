//! The penalty shoot-out.

use elftal_common::geometry::{Point, Side, pitch};
use elftal_common::protocol::{Notice, PlayMode, RefereeCall, Shirt};
use rand::Rng;

use super::placing::seen_by;
use crate::simulation::Simulation;

#[derive(Clone)]
pub(super) struct ShootOut {
    /// The side whose goal is used.
    pub goal: Side,
    /// The side whose kick it is.
    pub team: Side,
    /// Who has played the ball in this kick.
    pub kicker: Option<usize>,
    /// Per side, the shirts that have kicked in this round of eleven.
    had_turn: [Vec<Shirt>; 2],
    decided: bool,
}

impl Default for ShootOut {
    fn default() -> Self {
        Self {
            goal: Side::Left,
            team: Side::Left,
            kicker: None,
            had_turn: Default::default(),
            decided: false,
        }
    }
}

impl ShootOut {
    /// Whether this shirt of the kicking team must wait for the next round.
    pub(crate) fn has_had_turn(&self, shirt: Shirt) -> bool {
        self.had_turn[self.team.index()].contains(&shirt)
    }

    /// A round ends after eleven kicks even for a team that has fewer players.
    fn use_turn(&mut self, shirt: Shirt) {
        let had_turn = &mut self.had_turn[self.team.index()];
        if !had_turn.contains(&shirt) {
            had_turn.push(shirt);
        }
        if had_turn.len() == Shirt::COUNT {
            had_turn.clear();
        }
    }
}

impl Simulation {
    pub(super) fn start_shoot_out(&mut self) {
        let stopped = matches!(self.mode, PlayMode::BeforeKickOff | PlayMode::TimeOver);
        if self.params.server.penalty_shoot_outs
            && !stopped
            && self.is_level()
            && self.is_past_extra_time()
        {
            let [goal, team] = [(); 2].map(|()| Side::BOTH[self.random.random_range(0..2)]);
            self.referee.shoot_out = ShootOut {
                goal,
                team,
                ..ShootOut::default()
            };
            self.announce(RefereeCall::Notice(Notice::PenaltyOnfield(goal)));
            let spot = Point {
                y: 10.0,
                ..seen_by(goal, Point::new(10.0 - pitch::HALF_LENGTH, 0.0))
            };
            self.players
                .iter_mut()
                .filter(|player| player.on_pitch && player.goalie && player.side != goal)
                .for_each(|keeper| keeper.motion.position = spot);
            self.next_penalty();
            // The step that opens the shoot-out counts towards the first set-up.
            self.referee.mode_age = 1;
        }
    }

    fn next_penalty(&mut self) {
        let shoot_out = &mut self.referee.shoot_out;
        (shoot_out.team, shoot_out.kicker) = (shoot_out.team.opposite(), None);
        let (team, spot) = (
            shoot_out.team,
            seen_by(
                shoot_out.goal,
                Point::new(self.params.server.pen_dist_x - pitch::HALF_LENGTH, 0.0),
            ),
        );
        self.award(PlayMode::PenaltySetup(team), spot);
    }

    pub(super) fn judge_shoot_out(&mut self) {
        let ShootOut { goal, team, .. } = self.referee.shoot_out;
        let (server, age) = (&self.params.server, i64::from(self.referee.mode_age));
        let over = |wait: i32| age > wait.into();
        let field = pitch::FIELD.grown(server.ball_size);
        match self.mode {
            _ if self.referee.shoot_out.decided => self.set_mode(PlayMode::TimeOver),
            PlayMode::PenaltySetup(_) if over(server.pen_setup_wait) => {
                if self.keep_order() {
                    self.set_mode(PlayMode::PenaltyReady(team));
                }
            }
            PlayMode::PenaltySetup(_) => {}
            PlayMode::PenaltyReady(_) | PlayMode::PenaltyTaken(_) => {
                let taken = self.mode == PlayMode::PenaltyTaken(team);
                let late = over(if taken {
                    server.pen_taken_wait
                } else {
                    server.pen_ready_wait
                });
                let out = taken && !field.contains(self.ball.position);
                if self.keep_order() && (late || out) {
                    self.settle_penalty(!late && self.entered_goal(goal));
                }
            }
            _ if over(server.pen_before_setup_wait) => self.next_penalty(),
            _ => self.place_ball(self.ball.position),
        }
    }

    /// Moves the players who stand wrong or, where he may not, calls a foul. Tells whether the kick goes on.
    fn keep_order(&mut self) -> bool {
        let team = self.referee.shoot_out.team;
        for side in [team, team.opposite()] {
            if self.is_placed_for_penalty(side) {
                continue;
            }
            if !self.params.server.pen_coach_moves_players {
                self.penalty_foul(side);
                return false;
            }
            self.place_for_penalty(side);
        }
        true
    }

    pub(super) fn judge_penalty_kick(&mut self, player: usize) {
        let (side, shirt) = (self.players[player].side, self.players[player].shirt);
        let offender = match self.mode {
            PlayMode::PenaltySetup(_) => Some(side),
            PlayMode::PenaltyReady(_) | PlayMode::PenaltyTaken(_) => self.penalty_offender(player),
            _ => return self.place_ball(self.ball.position),
        };
        if let Some(offender) = offender {
            return self.penalty_foul(offender);
        }
        self.referee.shoot_out.kicker = Some(player);
        if let PlayMode::PenaltyReady(team) = self.mode {
            self.referee.shoot_out.use_turn(shirt);
            self.set_mode(PlayMode::PenaltyTaken(team));
        }
    }

    /// Once the taker has played the ball, a kick by anyone else counts against his team, even the saving keeper's.
    fn penalty_offender(&self, index: usize) -> Option<Side> {
        let (player, shoot_out) = (&self.players[index], &self.referee.shoot_out);
        let (team, attacker) = (shoot_out.team, player.side == shoot_out.team);
        let may_kick_now = match self.mode {
            PlayMode::PenaltyReady(_) => !shoot_out.has_had_turn(player.shirt),
            _ => self.params.server.pen_allow_mult_kicks,
        };
        let intrudes = shoot_out
            .kicker
            .is_some_and(|kicker| kicker != index && self.players[kicker].side == team);
        if intrudes || (attacker && !may_kick_now) {
            return Some(team);
        }
        (!attacker && !player.goalie).then_some(player.side)
    }

    pub(super) fn judge_penalty_catch(&mut self, side: Side) {
        let ShootOut { goal, team, .. } = self.referee.shoot_out;
        match self.mode {
            PlayMode::PenaltyTaken(_) if side != team && self.ball_in_penalty_area(goal) => {
                self.settle_penalty(false)
            }
            PlayMode::PenaltyTaken(_) | PlayMode::PenaltyReady(_) => self.penalty_foul(side),
            _ => self.place_ball(self.ball.position),
        }
    }

    pub(super) fn penalty_foul(&mut self, side: Side) {
        if matches!(
            self.mode,
            PlayMode::PenaltySetup(_) | PlayMode::PenaltyReady(_) | PlayMode::PenaltyTaken(_)
        ) {
            self.announce(RefereeCall::Notice(Notice::PenaltyFoul(side)));
            self.settle_penalty(side != self.referee.shoot_out.team);
        }
    }

    fn settle_penalty(&mut self, scored: bool) {
        let team = self.referee.shoot_out.team;
        (if scored {
            &mut self.score.penalties
        } else {
            &mut self.score.misses
        })[team.index()] += 1;
        self.award(
            if scored {
                PlayMode::PenaltyScore
            } else {
                PlayMode::PenaltyMiss
            }(team),
            self.ball.position,
        );
        let (server, goals) = (&self.params.server, self.score.penalties.map(i64::from));
        let taken = [0, 1].map(|side| goals[side] + i64::from(self.score.misses[side]));
        let round = i64::from(server.pen_nr_kicks).max(taken[0]).max(taken[1]);
        let beaten = Side::BOTH.into_iter().find(|side| {
            goals[side.index()] + round - taken[side.index()] < goals[side.opposite().index()]
        });
        let exhausted = taken[0] + taken[1]
            > 2 * (i64::from(server.pen_nr_kicks) + i64::from(server.pen_max_extra_kicks));
        let verdict = match beaten {
            Some(side) => Notice::PenaltyWinner(side.opposite()),
            None if exhausted && server.pen_random_winner => {
                let winner = Side::BOTH[self.random.random_range(0..2)];
                self.score.winner_by_lot = Some(winner);
                Notice::PenaltyWinner(winner)
            }
            None if exhausted => Notice::PenaltyDraw,
            None => return,
        };
        // rcssserver waits a step before the final whistle, unless the right team wins in the regular kicks.
        let at_once = verdict == Notice::PenaltyWinner(Side::Right)
            && round == i64::from(server.pen_nr_kicks);
        self.announce(RefereeCall::Notice(verdict));
        if at_once {
            self.set_mode(PlayMode::TimeOver);
        }
        self.referee.shoot_out.decided = true;
    }
}
