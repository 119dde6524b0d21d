//! What every client is told at the start of a cycle.

use elftal_common::geometry::{Absolute, Bearing, Cycles, Heading, Side};
use elftal_common::maths::round;
use elftal_common::protocol::{
    Arm, FullPlayer, FullState, GlobalBall, GlobalPlayer, GlobalView, Message, Polar, SenseBody,
};
use rand::seq::SliceRandom;

use super::{ClientId, PerPlayer, Simulation};
use crate::player::Player;

impl Simulation {
    /// Queues this cycle's sensor messages.
    pub(crate) fn sense(&mut self) {
        let (active, server) = (self.active(), &self.params.server);
        let fullstate = [server.fullstate_l, server.fullstate_r];
        for &index in &active {
            self.send(
                ClientId::Player(index),
                Message::SenseBody(self.sense_body(index)),
            );
            if fullstate[self.players[index].side.index()] {
                self.send(
                    ClientId::Player(index),
                    Message::FullState(self.full_state(index)),
                );
            }
        }
        self.deliver_speeches(&active);
        for &index in &active {
            if self.players[index].synch_see && !self.players[index].is_blind {
                self.see_if_due(index);
            }
        }
        self.glance_early();
        for client_id in self.watchers() {
            let players = self.spares.players();
            self.send(
                client_id,
                Message::SeeGlobal(self.fill_global_view(client_id, players)),
            );
        }
    }

    pub(super) fn see_if_due(&mut self, index: usize) {
        let player = &mut self.players[index];
        player.unseen += 1;
        if player.unseen >= player.see_interval() {
            player.unseen = 0;
            let see = self.see(index);
            self.send(ClientId::Player(index), Message::See(see));
        }
    }

    fn watchers(&self) -> PerPlayer<ClientId> {
        let observers = [
            (ClientId::Trainer, self.trainer),
            (ClientId::Coach(Side::Left), self.coaches[0]),
            (ClientId::Coach(Side::Right), self.coaches[1]),
        ];
        observers
            .into_iter()
            .filter(|(_, observer)| observer.present && observer.eye)
            .map(|(client_id, _)| client_id)
            .collect()
    }

    /// Those whom synch mode waits for, in a random order so that neither team always acts first.
    pub(crate) fn thinkers(&mut self) -> PerPlayer<ClientId> {
        let mut client_ids: PerPlayer<ClientId> =
            self.active().into_iter().map(ClientId::Player).collect();
        client_ids.shuffle(&mut self.random);
        client_ids.extend(self.watchers());
        client_ids
    }

    pub(super) fn sense_body(&self, index: usize) -> SenseBody {
        let player = &self.players[index];
        let drift = Heading::of(player.motion.velocity) - player.face();
        SenseBody {
            cycle: self.time.cycle,
            view: player.view,
            stamina: player.stamina.level,
            effort: player.stamina.effort,
            capacity: player.stamina.capacity,
            speed: round(player.motion.velocity.length() * 100.0) / 100.0,
            speed_bearing: Bearing::from_degrees(drift.degrees() as i32 as f32),
            neck: Bearing::from_degrees(player.neck.degrees() as i32 as f32),
            counters: player.counters,
            arm: self.arm(player),
            attention: player.attention,
            tackle_cycles: player.tackle_cycles,
            collisions: player.collisions,
            fouled_cycles: player.fouled_cycles,
            card: player.card,
            focus: player.focus,
        }
    }

    fn arm(&self, player: &Player) -> Arm {
        let (server, place) = (&self.params.server, player.motion.position);
        player.arm.map_or(Arm::default(), |(target, age)| Arm {
            movable_in: (server.point_to_ban.max(0) as Cycles).saturating_sub(age),
            expires_in: (server.point_to_duration.max(0) as Cycles).saturating_sub(age),
            target: Polar {
                distance: place.distance(target),
                bearing: place.heading_to(target).relative_to(player.face()),
            },
        })
    }

    fn global_ball(&self) -> GlobalBall {
        GlobalBall {
            position: Absolute::new(self.ball.position),
            velocity: Absolute::new(self.ball.velocity),
        }
    }

    pub(crate) fn global_view(&self, client_id: ClientId) -> GlobalView {
        self.fill_global_view(client_id, Vec::new())
    }

    fn fill_global_view(&self, client_id: ClientId, mut players: Vec<GlobalPlayer>) -> GlobalView {
        let viewer = if let ClientId::Coach(side) = client_id {
            Some(side)
        } else {
            None
        };
        let names = Side::BOTH.map(|side| self.name_for(side, viewer));
        let rounded =
            |heading: Heading| Absolute::new(Heading::from_degrees(round(heading.degrees())));
        let seen = self
            .players
            .iter()
            .filter(|player| player.on_pitch)
            .map(|player| GlobalPlayer {
                team: names[player.side.index()],
                shirt: player.shirt,
                goalie: player.goalie,
                position: Absolute::new(player.motion.position),
                velocity: Absolute::new(player.motion.velocity),
                body: rounded(player.body),
                neck: Bearing::from_degrees(round(player.neck.degrees())),
                pointing: player
                    .arm
                    .map(|(target, _)| rounded(player.motion.position.heading_to(target))),
                activity: player.activity(),
                card: player.card,
            });
        players.extend(seen);
        GlobalView {
            cycle: self.time.cycle,
            ball: self.global_ball(),
            players,
        }
    }

    pub(crate) fn full_state(&self, index: usize) -> FullState {
        let me = &self.players[index];
        let players = self
            .players
            .iter()
            .filter(|player| player.on_pitch)
            .map(|player| FullPlayer {
                side: player.side,
                shirt: player.shirt,
                goalie: player.goalie,
                kind: player.kind,
                position: Absolute::new(player.motion.position),
                velocity: Absolute::new(player.motion.velocity),
                body: Absolute::new(player.body),
                neck: player.neck,
                pointing: player.arm.map(|_| self.arm(player).target),
                focus: player.focus,
                stamina: player.stamina,
                activity: player.activity(),
                card: player.card,
            });
        FullState {
            cycle: self.time.cycle,
            mode: self.mode,
            view: me.view,
            counters: me.counters,
            arm: self.arm(me),
            score: [me.side, me.side.opposite()].map(|side| self.score.goals[side.index()]),
            ball: self.global_ball(),
            players: players.collect(),
        }
    }
}
