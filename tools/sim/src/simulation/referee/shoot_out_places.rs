//! Where the players must stand in a shoot-out, and how the referee puts them there.

use elftal_common::geometry::{Metres, Point, Side, pitch};
use elftal_common::protocol::PlayMode;

use super::placing::seen_by;
use crate::player::Player;
use crate::simulation::Simulation;

/// How near the ball the taker waits, and the other keeper near his spot.
const WAITING_RADIUS: Metres = 2.0;
/// Where the keeper of the kicking team waits, as the side whose goal is used sees it.
const KEEPERS_SPOT: Point = Point::new(-pitch::HALF_LENGTH - 2.0, 25.0);
/// How far he may be inside the goal line and the side of the penalty area, and how far behind his limit a saving keeper is put.
const KEEPERS_LEEWAY: Metres = 1.5;
/// Keeps a player who was put on a line from counting as beyond it.
const HAIR: Metres = 1e-3;

fn within(place: Point, centre: Point, radius: Metres) -> Point {
    centre + (place - centre).clamp_length_max(radius)
}

impl Simulation {
    fn team_on_pitch(&self, side: Side) -> impl Iterator<Item = &Player> {
        let players = self.players.iter();
        players.filter(move |player| player.on_pitch && player.side == side)
    }

    fn waiting_circle(&self) -> Metres {
        pitch::CIRCLE_RADIUS - self.params.server.player_size
    }

    fn penalty_is_taken(&self) -> bool {
        matches!(self.mode, PlayMode::PenaltyTaken(_))
    }

    /// Whether the whole team stands as it should. One without a keeper never does.
    pub(super) fn is_placed_for_penalty(&self, side: Side) -> bool {
        let Some(keeper) = self.team_on_pitch(side).find(|player| player.goalie) else {
            return false;
        };
        let radius = self.waiting_circle() + HAIR;
        let outside: Vec<&Player> = self
            .team_on_pitch(side)
            .filter(|player| !player.goalie)
            .filter(|player| player.motion.position.distance(Point::CENTRE) > radius)
            .collect();
        if side == self.referee.shoot_out.team {
            self.kicking_team_is_placed(keeper, &outside)
        } else {
            outside.is_empty() && (self.penalty_is_taken() || self.is_before_goal(keeper))
        }
    }

    fn is_before_goal(&self, keeper: &Player) -> bool {
        let (place, server) = (keeper.motion.position, &self.params.server);
        pitch::HALF_LENGTH - place.x.abs() <= server.pen_max_goalie_dist_x
            && place.y.abs() <= server.goal_width / 2.0
    }

    /// With nobody `outside` the centre circle, the keeper may be the taker and can stand anywhere.
    fn kicking_team_is_placed(&self, keeper: &Player, outside: &[&Player]) -> bool {
        let setting_up = matches!(self.mode, PlayMode::PenaltySetup(_));
        let at_the_ball = |player: &Player| {
            player.motion.position.distance(self.ball.position) <= WAITING_RADIUS + HAIR
        };
        let repeats = |player: &Player| self.referee.shoot_out.has_had_turn(player.shirt);
        let place = keeper.motion.position;
        let keeper_is_aside = place.x.abs() >= pitch::HALF_LENGTH - KEEPERS_LEEWAY
            && place.y.abs() >= pitch::OUR_PENALTY_AREA.max.y - KEEPERS_LEEWAY;
        match outside {
            [] => !(setting_up && at_the_ball(keeper) && repeats(keeper)),
            [taker] if setting_up => keeper_is_aside && at_the_ball(taker) && !repeats(taker),
            [_] => keeper_is_aside,
            _ => false,
        }
    }

    /// Whoever has played the ball, or else the nearest to it of those who may; the keeper comes last.
    fn penalty_taker(&self) -> Option<usize> {
        let shoot_out = &self.referee.shoot_out;
        let may_kick = |index: &usize| {
            let player = &self.players[*index];
            player.side == shoot_out.team && !shoot_out.has_had_turn(player.shirt)
        };
        let rank = |index: &usize| {
            let player = &self.players[*index];
            let distance = player.motion.position.distance(self.ball.position);
            if player.goalie { f32::MAX } else { distance }
        };
        let waiting = self.active().into_iter().filter(may_kick);
        let nearest = || waiting.min_by(|a, b| rank(a).total_cmp(&rank(b)));
        shoot_out.kicker.or_else(nearest)
    }

    /// All but the taker and the keepers belong in the centre circle.
    pub(super) fn place_for_penalty(&mut self, side: Side) {
        let (goal, kicking) = (self.referee.shoot_out.goal, self.referee.shoot_out.team);
        let (taker, taken) = (self.penalty_taker(), self.penalty_is_taken());
        let (ball, circle) = (seen_by(goal, self.ball.position), self.waiting_circle());
        let furthest = self.params.server.pen_max_goalie_dist_x - pitch::HALF_LENGTH;
        let players = self.players.iter_mut().enumerate();
        for (index, player) in players.filter(|(_, player)| player.on_pitch && player.side == side)
        {
            let place = seen_by(goal, player.motion.position);
            let is_taker = side == kicking && Some(index) == taker;
            let saves = player.goalie && side != kicking;
            let wanted = match () {
                () if taken && (is_taker || saves) => place,
                () if is_taker => within(place, ball, WAITING_RADIUS),
                () if saves && place.x > furthest => Point::new(furthest - KEEPERS_LEEWAY, 0.0),
                () if saves => place,
                () if player.goalie => {
                    let spot = Point::new(KEEPERS_SPOT.x, KEEPERS_SPOT.y.copysign(place.y));
                    within(place, spot, WAITING_RADIUS)
                }
                () => within(place, Point::CENTRE, circle),
            };
            if wanted.distance(place) > HAIR {
                player.motion.position = seen_by(goal, wanted);
            }
        }
    }
}
