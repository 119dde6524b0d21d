//! Illegal defence: too many players before their own goal, for too long.

use elftal_common::geometry::{Cycles, Point, Side, pitch};
use elftal_common::protocol::PlayMode;

use super::placing::seen_by;
use crate::simulation::Simulation;

/// A stoppage clears none of this.
#[derive(Clone, Default)]
pub(super) struct CrowdingMemory {
    /// The side that kicked or tackled last, and when; no side if both did so in that cycle.
    kicker: Option<(Option<Side>, Cycles)>,
    /// For how long each side has been crowding.
    cycles: [i32; 2],
}

impl CrowdingMemory {
    pub(crate) fn note_kick(&mut self, side: Side, now: Cycles) {
        let contested = self
            .kicker
            .is_some_and(|(other, then)| then == now && other != Some(side));
        self.kicker = Some(((!contested).then_some(side), now));
    }
}

impl Simulation {
    pub(super) fn judge_crowding(&mut self) {
        if self.params.server.illegal_defense_number == 0 || self.mode != PlayMode::PlayOn {
            return;
        }
        let crowding = Side::BOTH.map(|side| self.is_crowding(side));
        for (side, crowds) in Side::BOTH.into_iter().zip(crowding) {
            let cycles = &mut self.referee.crowding.cycles[side.index()];
            *cycles = if crowds { *cycles + 1 } else { 0 };
            if *cycles >= self.params.server.illegal_defense_duration {
                *cycles = 0;
                let spot = Point::new(pitch::PENALTY_SPOT_DISTANCE - pitch::HALF_LENGTH, 0.0);
                self.award(PlayMode::IllegalDefense(side), seen_by(side, spot));
            }
        }
    }

    fn is_crowding(&self, side: Side) -> bool {
        let server = &self.params.server;
        let kicker = self.referee.crowding.kicker.and_then(|(side, _)| side);
        let attacked = kicker == Some(side.opposite()) && seen_by(side, self.ball.position).x < 0.0;
        let before_goal = |place: &Point| {
            place.x < server.illegal_defense_dist_x - pitch::HALF_LENGTH
                && place.y.abs() < server.illegal_defense_width / 2.0
        };
        let players = self.players.iter();
        let team = players.filter(|player| player.on_pitch && player.side == side);
        let places = team.map(|player| seen_by(side, player.motion.position));
        attacked && places.filter(before_goal).count() as i32 >= server.illegal_defense_number
    }
}
