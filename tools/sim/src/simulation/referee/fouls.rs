//! Foul tackles and cards.

use elftal_common::geometry::{Cycles, Side};
use elftal_common::protocol::{Card, PlayMode, PlayerStatus, RefereeCall};
use rand::Rng;

use super::is_shoot_out;
use super::placing::{outside_goal_area, outside_penalty_area};
use crate::simulation::Simulation;

impl Simulation {
    /// A tackle has reached the ball; `deliberate` if it was meant as a foul.
    pub(crate) fn judge_tackle(&mut self, tackler: usize, deliberate: bool, strength: f32) {
        if !self.has_referee() {
            return;
        }
        // In a shoot-out a tackle counts as a kick only if it is no foul.
        let shoot_out = is_shoot_out(self.mode);
        if !shoot_out {
            self.judge_kick(tackler, strength);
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
        if foul && shoot_out {
            self.penalty_foul(side);
        } else if shoot_out {
            self.judge_penalty_kick(tackler);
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

    pub(crate) fn book(&mut self, index: usize, card: Card) {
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
}
