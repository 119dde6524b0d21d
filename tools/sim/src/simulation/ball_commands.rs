//! Kicks, tackles and catches.

use elftal_common::geometry::{Angle, Bearing, Body, Cycles, Heading, Vec2};
use elftal_common::params::ServerParams;
use elftal_common::physics::{
    catch_probability, kick_noise, kick_rate, kickable_radius, tackle_acceleration,
    tackle_probability,
};
use elftal_common::protocol::{PlayMode, PlayerStatus};
use rand::Rng;

use super::Simulation;
use super::referee::{is_shoot_out, is_stoppage};

/// Before this protocol a tackle's number is a power, and the ball goes straight ahead or back.
const AIMED_TACKLE_PROTOCOL: u8 = 12;

/// An old tackle's power, as a share of the greatest.
fn power_share(power: f32, server: &ServerParams) -> f32 {
    let allowed = power
        .min(server.max_tackle_power)
        .max(-server.max_back_tackle_power);
    allowed / server.max_tackle_power.max(f32::EPSILON)
}

impl Simulation {
    fn ball_offset(&self, index: usize) -> Vec2 {
        self.ball.position - self.players[index].motion.position
    }

    pub(crate) fn can_kick(&self, index: usize) -> bool {
        self.ball_offset(index).length() <= kickable_radius(self.kind(index), &self.params.server)
    }

    fn ball_is_dead(&self) -> bool {
        is_stoppage(self.mode) || self.is_frozen()
    }

    /// A vector in any direction, with a length uniform up to `limit`.
    pub(crate) fn scatter(&mut self, limit: f32) -> Vec2 {
        if limit == 0.0 {
            return Vec2::ZERO;
        }
        Angle::from_degrees(360.0 * self.random.random::<f32>()).unit()
            * limit
            * self.random.random::<f32>()
    }

    pub(super) fn kick(&mut self, index: usize, power: f32, direction: Bearing<Body>) {
        self.players[index].orders.kicked = true;
        self.players[index].marks |= PlayerStatus::KICK;
        if self.ball_is_dead() || !self.can_kick(index) {
            self.players[index].marks |= PlayerStatus::KICK_FAULT;
            return self.judge_attempt(index);
        }
        let (server, kind, offset, body) = (
            &self.params.server,
            self.kind(index),
            self.ball_offset(index),
            self.players[index].body,
        );
        let power = power.min(server.maxpower).max(server.minpower);
        let push = direction.on_pitch(body).unit() * power * kick_rate(offset, body, kind, server);
        let noise = kick_noise(offset, body, self.ball.velocity.length(), kind, server) * power
            / server.maxpower;
        let push = push + self.scatter(noise);
        self.players[index].counters.kick += 1;
        self.strike(push);
        self.judge_kick(index, push.length());
    }

    fn strike(&mut self, push: Vec2) {
        self.catcher = None;
        self.ball_push += push;
    }

    pub(super) fn tackle(&mut self, index: usize, direction: Bearing<Body>, foul: bool) {
        let (side, body, offset) = (
            self.players[index].side,
            self.players[index].body,
            self.ball_offset(index),
        );
        let foul = foul
            && self
                .active()
                .into_iter()
                .any(|other| self.players[other].side != side && self.can_kick(other));
        let server = &self.params.server;
        let chance = tackle_probability(offset, body, foul, server);
        let pace = self.ball.velocity.length() / (server.ball_speed_max * server.ball_decay);
        let noise = self.kind(index).kick_rand
            * server.tackle_rand_factor
            * (1.0 + 0.5 * chance + 0.5 * pace);
        let (push, noise) = if self.players[index].version >= AIMED_TACKLE_PROTOCOL {
            (tackle_acceleration(offset, body, direction, server), noise)
        } else {
            let share = power_share(direction.degrees(), server);
            let ahead = tackle_acceleration(offset, body, Bearing::AHEAD, server);
            (ahead * share, noise * share.abs())
        };
        let hits = self.random.random::<f32>() < chance;
        let player = &mut self.players[index];
        player.counters.tackle += 1;
        player.tackle_cycles = server.tackle_cycles.max(0) as Cycles;
        player.marks |=
            PlayerStatus::TACKLE.when(chance > 0.0) | PlayerStatus::TACKLE_FAULT.when(!hits);
        if !hits {
            return self.judge_attempt(index);
        }
        if !self.ball_is_dead() {
            if foul {
                self.players[index].tackle_cycles = 0;
            }
            let push = push + self.scatter(noise);
            self.strike(push);
            self.judge_tackle(index, foul, push.length());
        }
    }

    pub(super) fn catch(&mut self, index: usize, direction: Bearing<Body>) {
        let (server, offset, player) = (
            &self.params.server,
            self.ball_offset(index),
            &self.players[index],
        );
        let aim = player.body
            + Angle::from_degrees(
                direction
                    .degrees()
                    .min(server.max_catch_angle)
                    .max(server.min_catch_angle),
            );
        let allowed = player.goalie
            && player.catch_ban == 0
            && (self.mode == PlayMode::PlayOn || is_shoot_out(self.mode));
        let chance = catch_probability(offset, aim, self.kind(index), server).filter(|_| allowed);
        let touching = self.kind(index).player_size + server.ball_size;
        let held = chance.is_some_and(|chance| self.random.random::<f32>() < chance);
        let player = &mut self.players[index];
        player.marks |= PlayerStatus::CATCH | PlayerStatus::CATCH_FAULT.when(!held);
        if allowed {
            player.catch_ban = server.catch_ban_cycle.max(0) as Cycles;
        }
        if chance.is_none() {
            return;
        }
        (player.counters.catch, player.moves_since_catch) = (player.counters.catch + 1, 0);
        if held {
            player.place(self.ball.position.towards(player.motion.position, touching));
            player.orders.turn = Heading::of(offset) - player.body;
        } else {
            self.ball_push -= 2.0 * self.ball.velocity.project_onto_normalized(aim.unit());
        }
        self.judge_catch(index, held);
    }
}
