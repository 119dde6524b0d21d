//! The penalty shoot-out.

use elftal_common::geometry::{Metres, Point, Side, pitch};
use elftal_common::protocol::{Notice, PlayMode, RefereeCall, Shirt};
use rand::Rng;

use super::placing::seen_by;
use crate::simulation::Simulation;

/// How near the ball the taker waits, and the other keeper near his spot.
const WAITING_RADIUS: Metres = 2.0;

#[derive(Clone)]
pub(super) struct ShootOut {
    /// The side whose goal is used.
    goal: Side,
    team: Side,
    kicker: Option<usize>,
    /// The players who have kicked in this round of eleven.
    had_turn: Vec<usize>,
    decided: bool,
}

impl Default for ShootOut {
    fn default() -> Self {
        Self {
            goal: Side::Left,
            team: Side::Left,
            kicker: None,
            had_turn: Vec::new(),
            decided: false,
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
        let (server, age, team) = (
            &self.params.server,
            i64::from(self.referee.mode_age),
            self.referee.shoot_out.team,
        );
        let over = |wait: i32| age > wait.into();
        let out = !pitch::FIELD
            .grown(server.ball_size)
            .contains(self.ball.position);
        match self.mode {
            _ if self.referee.shoot_out.decided => self.set_mode(PlayMode::TimeOver),
            PlayMode::PenaltySetup(_) if over(server.pen_setup_wait) => {
                self.place_for_penalty();
                self.set_mode(PlayMode::PenaltyReady(team));
            }
            PlayMode::PenaltySetup(_) => {}
            PlayMode::PenaltyReady(_) if over(server.pen_ready_wait) => self.settle_penalty(false),
            PlayMode::PenaltyTaken(_) if out || over(server.pen_taken_wait) => {
                self.settle_penalty(self.entered_goal(self.referee.shoot_out.goal))
            }
            PlayMode::PenaltyReady(_) | PlayMode::PenaltyTaken(_) => self.place_for_penalty(),
            _ if over(server.pen_before_setup_wait) => self.next_penalty(),
            _ => self.place_ball(self.ball.position),
        }
    }

    /// All but the taker and the keepers belong in the centre circle.
    fn place_for_penalty(&mut self) {
        let (
            ShootOut {
                goal,
                team,
                kicker,
                had_turn,
                ..
            },
            ball,
        ) = (&self.referee.shoot_out, self.ball.position);
        let (taken, server) = (
            matches!(self.mode, PlayMode::PenaltyTaken(_)),
            &self.params.server,
        );
        let waiting = self
            .active()
            .into_iter()
            .filter(|index| self.players[*index].side == *team && !had_turn.contains(index));
        let rank = |index: &usize| {
            self.players[*index].motion.position.distance(ball)
                + if self.players[*index].goalie {
                    1e3
                } else {
                    0.0
                }
        };
        let taker = kicker.or_else(|| waiting.min_by(|a, b| rank(a).total_cmp(&rank(b))));
        let within = |place: Point, centre: Point, radius: Metres| {
            centre + (place - centre).clamp_length_max(radius)
        };
        for (index, player) in self
            .players
            .iter_mut()
            .enumerate()
            .filter(|(_, player)| player.on_pitch)
        {
            let place = seen_by(*goal, player.motion.position);
            let furthest = server.pen_max_goalie_dist_x - pitch::HALF_LENGTH;
            let wanted = match (Some(index) == taker, player.goalie, player.side == *team) {
                (true, ..) | (_, true, false) if taken => place,
                (true, ..) => within(place, seen_by(*goal, ball), WAITING_RADIUS),
                (_, true, false) if place.x > furthest => Point::new(furthest - 1.5, 0.0),
                (_, true, false) => place,
                (_, true, true) => within(
                    place,
                    Point::new(-pitch::HALF_LENGTH - 2.0, 25.0_f32.copysign(place.y)),
                    WAITING_RADIUS,
                ),
                _ => within(
                    place,
                    Point::CENTRE,
                    pitch::CIRCLE_RADIUS - server.player_size,
                ),
            };
            if wanted.distance(place) > 1e-3 {
                player.motion.position = seen_by(*goal, wanted);
            }
        }
    }

    pub(super) fn judge_penalty_kick(&mut self, player: usize) {
        let (side, goalie, shoot_out) = (
            self.players[player].side,
            self.players[player].goalie,
            &mut self.referee.shoot_out,
        );
        let attacker = side == shoot_out.team;
        let fair = match self.mode {
            PlayMode::PenaltyReady(_) => attacker && !shoot_out.had_turn.contains(&player),
            PlayMode::PenaltyTaken(_) if attacker => {
                shoot_out.kicker == Some(player) && self.params.server.pen_allow_mult_kicks
            }
            PlayMode::PenaltyTaken(_) => goalie,
            PlayMode::PenaltySetup(_) => false,
            _ => return self.place_ball(self.ball.position),
        };
        if !fair {
            self.penalty_foul(side);
        } else if self.mode == PlayMode::PenaltyReady(side) {
            shoot_out.kicker = Some(player);
            shoot_out.had_turn.push(player);
            let same_team = |other: &usize| other / Shirt::COUNT == side.index();
            if shoot_out
                .had_turn
                .iter()
                .filter(|other| same_team(other))
                .count()
                == Shirt::COUNT
            {
                shoot_out.had_turn.retain(|other| !same_team(other));
            }
            self.set_mode(PlayMode::PenaltyTaken(side));
        }
    }

    pub(super) fn judge_penalty_catch(&mut self, side: Side) {
        let ShootOut { goal, team, .. } = self.referee.shoot_out;
        match self.mode {
            PlayMode::PenaltyTaken(_) if side != team && self.ball_in_penalty_area(goal) => {
                self.settle_penalty(false)
            }
            PlayMode::PenaltyTaken(_) | PlayMode::PenaltyReady(_) => self.penalty_foul(side),
            _ => {}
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
