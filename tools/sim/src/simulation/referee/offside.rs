//! Offside.

use elftal_common::geometry::{Metres, Point, Side, pitch};
use elftal_common::protocol::{GameTime, PlayMode};

use super::placing::seen_by;
use crate::simulation::Simulation;

#[derive(Clone, Default)]
pub(super) struct OffsideMemory {
    /// Who stood offside at the last touch, and where the free kick would be, in his own frame.
    pub candidates: Vec<(usize, Point)>,
    last_touch: Option<GameTime>,
    called_at: Point,
}

impl Simulation {
    pub(super) fn judge_offside(&mut self, player: usize) {
        let memory = &mut self.referee.offside;
        // With two touches in one cycle, nobody can say whose pass it is.
        let shared = memory.last_touch.replace(self.time) == Some(self.time);
        let candidates = std::mem::take(&mut memory.candidates);
        let exempt = matches!(
            self.mode,
            PlayMode::GoalKick(_) | PlayMode::KickIn(_) | PlayMode::CornerKick(_)
        );
        if !self.params.server.use_offside || shared || exempt {
            return;
        }
        let side = self.players[player].side;
        if let Some((_, place)) = candidates
            .into_iter()
            .find(|(candidate, _)| *candidate == player)
        {
            return self.call_offside(side, place);
        }
        let places = |team: Side| {
            let members = self
                .players
                .iter()
                .enumerate()
                .filter(move |(_, other)| other.on_pitch && other.side == team);
            members.map(|(index, other)| (index, seen_by(side, other.motion.position)))
        };
        let deepest =
            places(side.opposite()).fold([0.0, 0.0], |[last, next]: [Metres; 2], (_, place)| {
                [last.max(place.x), next.max(place.x.min(last))]
            });
        let line = deepest[1].max(seen_by(side, self.ball.position).x);
        let beyond = places(side).filter(|(index, place)| *index != player && place.x > line);
        self.referee.offside.candidates = beyond
            .map(|(index, place)| (index, Point::new(line, place.y)))
            .collect();
    }

    /// A kick or tackle that misses still counts if the player is close to the ball.
    pub(crate) fn judge_attempt(&mut self, player: usize) {
        let near = self.players[player]
            .motion
            .position
            .distance(self.ball.position)
            < self.params.server.offside_active_area_size;
        if let Some(&(_, place)) = self
            .referee
            .offside
            .candidates
            .iter()
            .find(|(candidate, _)| near && *candidate == player)
        {
            self.call_offside(self.players[player].side, place);
        }
    }

    fn call_offside(&mut self, side: Side, place: Point) {
        let (area, defenders_view) = (pitch::OUR_GOAL_AREA, seen_by(Side::Right, place));
        let spot = if area.contains(defenders_view) || place.x > pitch::HALF_LENGTH {
            Point::new(-area.max.x, area.max.y.copysign(place.y))
        } else {
            pitch::FIELD
                .grown(-self.params.server.ckick_margin)
                .clamp(place)
        };
        self.referee.offside.called_at = place;
        self.award(PlayMode::Offside(side), seen_by(side, spot));
    }

    /// Whoever of `side` is still beyond the place of the offence is put back behind it.
    pub(super) fn retreat_after_offside(&mut self, side: Side) {
        let (spot, server) = (self.referee.offside.called_at, &self.params.server);
        let (room, margin) = (server.offside_active_area_size, server.offside_kick_margin);
        self.shift_players(Some(side), |_, place, _| {
            let place = if place.distance(spot) < room {
                spot.towards(place, room)
            } else {
                place
            };
            if place.x > spot.x {
                pitch::FIELD.clamp(Point::new(spot.x - margin, place.y))
            } else {
                place
            }
        });
    }
}
