//! Foul tackles, cards, and too many defenders before the goal.

use elftal_common::geometry::{Cycles, Point, Side, pitch};
use elftal_common::protocol::{Card, PlayMode, PlayerStatus, RefereeCall};
use rand::Rng;

use super::is_shoot_out;
use super::placing::{outside_goal_area, outside_penalty_area, seen_by};
use crate::simulation::Simulation;

impl Simulation {
    /// A tackle has reached the ball; `deliberate` if it was meant as a foul.
    pub fn judge_tackle(&mut self, tackler: usize, deliberate: bool) {
        if !self.has_referee() {
            return;
        }
        let side = self.players[tackler].side;
        let victims: Vec<usize> = self
            .active()
            .into_iter()
            .filter(|&other| self.players[other].side != side && self.can_kick(other))
            .collect();
        let (mut foul, mut card) = (false, None);
        for victim in victims {
            if deliberate {
                let player = &mut self.players[victim];
                player.fouled_cycles = self.params.server.foul_cycles.max(0) as Cycles;
                player.marks |= PlayerStatus::FOULED;
            }
            let from_behind = self.is_from_behind(tackler, victim);
            if (deliberate || from_behind)
                && self.random.random::<f32>() < self.kind(tackler).foul_detect_probability
            {
                let grave = self.random.random::<f32>() < self.params.server.red_card_probability;
                let cards = [None, Some(Card::Yellow), Some(Card::Red)];
                (foul, card) = (
                    true,
                    if from_behind {
                        cards[usize::from(deliberate) + usize::from(grave)]
                    } else {
                        card
                    },
                );
            }
        }
        if foul && is_shoot_out(self.mode) {
            self.penalty_foul(side);
        } else if foul {
            let place = Side::BOTH
                .into_iter()
                .fold(self.players[tackler].motion.position, |place, side| {
                    outside_goal_area(side, place)
                });
            self.award(
                PlayMode::FoulCharge(side),
                outside_penalty_area(side.opposite(), place),
            );
            card.into_iter().for_each(|card| self.book(tackler, card));
        }
    }

    /// Whether the victim is running away from the tackler, between him and the ball.
    fn is_from_behind(&self, tackler: usize, victim: usize) -> bool {
        let (from, runner) = (self.players[tackler].motion.position, &self.players[victim]);
        let (to_ball, to_victim) = (self.ball.position - from, runner.motion.position - from);
        let line = to_ball.normalize_or_zero();
        let in_the_way = to_victim.dot(line) >= 0.0
            && to_victim.perp_dot(line).abs()
                <= self.kind(tackler).player_size + self.kind(victim).player_size;
        let running = runner.orders.legs.or(runner.last_orders.legs).is_some();
        running
            && in_the_way
            && to_victim.length() <= to_ball.length()
            && runner.body.unit().dot(line) >= 0.0
    }

    pub fn book(&mut self, index: usize, card: Card) {
        let (side, shirt, booked) = (
            self.players[index].side,
            self.players[index].shirt,
            self.players[index].card.is_some(),
        );
        self.announce(RefereeCall::Card(card, side, shirt));
        self.players[index].card = Some(card);
        match card {
            Card::Yellow if booked => self.book(index, Card::Red),
            Card::Yellow => {}
            Card::Red => self.dismiss(index),
        }
    }

    pub(super) fn judge_crowding(&mut self) {
        let server = &self.params.server;
        let (limit, duration) = (
            server.illegal_defense_number,
            server.illegal_defense_duration,
        );
        let (depth, half_width) = (
            server.illegal_defense_dist_x - pitch::HALF_LENGTH,
            server.illegal_defense_width / 2.0,
        );
        for side in Side::BOTH.into_iter().filter(|_| limit > 0) {
            let attacked = self
                .referee
                .last_touch
                .is_some_and(|(player, ..)| self.players[player].side != side);
            let places = self
                .players
                .iter()
                .filter(|player| player.on_pitch && player.side == side)
                .map(|player| seen_by(side, player.motion.position));
            let crowded = places
                .filter(|place| place.x < depth && place.y.abs() < half_width)
                .count() as i32
                >= limit;
            let offending = self.mode == PlayMode::PlayOn
                && attacked
                && crowded
                && seen_by(side, self.ball.position).x < 0.0;
            let cycles = &mut self.referee.crowding[side.index()];
            *cycles = if offending { *cycles + 1 } else { 0 };
            if offending && i64::from(*cycles) >= duration.into() {
                self.award(
                    PlayMode::IllegalDefense(side),
                    seen_by(
                        side,
                        Point::new(pitch::PENALTY_SPOT_DISTANCE - pitch::HALF_LENGTH, 0.0),
                    ),
                );
            }
        }
    }
}
