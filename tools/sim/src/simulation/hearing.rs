//! Who hears what.

use elftal_common::geometry::{Bearing, Side};
use elftal_common::protocol::clang::Message as Clang;
use elftal_common::protocol::{Heard, Message, RefereeCall};
use rand::Rng;

use super::clang_versions::Needs;
use super::{ClientId, PerPlayer, Simulation};

/// A flood of `say` commands is cut off at this many per cycle.
const MAX_SPEECHES: usize = 100;

/// Before this protocol a player hears each voice as it speaks, the earliest first, and cannot choose.
const CHOOSY_PROTOCOL: u8 = 8;

pub(crate) fn is_sayable(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b" ().+-*/?<>_".contains(&byte)
}

/// What a player has said in this cycle.
#[derive(Clone)]
pub(super) struct Speech {
    speaker: usize,
    text: String,
    /// One bit for each player who was within earshot when he spoke.
    audience: u32,
}

impl Simulation {
    fn can_hear(&self, client_id: ClientId) -> bool {
        self.is_connected(client_id) && (client_id != ClientId::Trainer || self.trainer.ear)
    }

    fn hear(&mut self, client_id: ClientId, heard: Heard) {
        if self.can_hear(client_id) {
            self.send(client_id, Message::Hear(self.time.cycle, heard));
        }
    }

    pub(crate) fn announce(&mut self, call: RefereeCall) {
        self.remarks.push((self.time, format!("(referee {call})")));
        self.broadcast(&Heard::Referee(call));
    }

    pub(super) fn broadcast(&mut self, heard: &Heard) {
        for client_id in (0..self.players.len())
            .map(ClientId::Player)
            .chain(Side::BOTH.map(ClientId::Coach))
            .chain([ClientId::Trainer])
        {
            self.hear(client_id, heard.clone());
        }
    }

    pub(super) fn tell_team(&mut self, side: Side, message: &Clang) {
        let needs = Needs::of(message);
        for index in self.active() {
            let player = &self.players[index];
            if player.side == side {
                let heard = if needs.are_met_by(player.clang) {
                    message
                } else {
                    &Clang::Unsupported
                };
                self.hear(
                    ClientId::Player(index),
                    Heard::Coach(side, heard.to_string()),
                );
            }
        }
        self.hear(ClientId::Trainer, Heard::Coach(side, message.to_string()));
    }

    /// Coaches hear it at once, players at the start of the next cycle.
    pub(super) fn say(&mut self, index: usize, text: &str) {
        if !text.bytes().all(is_sayable) {
            return self.send(
                ClientId::Player(index),
                Message::Error("illegal_command_form".into()),
            );
        }
        if text.len() as i64 > self.params.server.say_msg_size.into()
            || self.speeches.len() >= MAX_SPEECHES
        {
            return;
        }
        let player = &mut self.players[index];
        player.counters.say += 1;
        let (side, shirt, goalie) = (player.side, player.shirt, player.goalie);
        for (client_id, viewer) in [
            (ClientId::Coach(Side::Left), Some(Side::Left)),
            (ClientId::Coach(Side::Right), Some(Side::Right)),
            (ClientId::Trainer, None),
        ] {
            if self.can_hear(client_id) {
                let (team, text) = (self.name_for(side, viewer), self.spares.copy(text));
                self.hear(
                    client_id,
                    Heard::Player {
                        team,
                        shirt,
                        goalie,
                        text,
                    },
                );
            }
        }
        let (from, range) = (
            self.players[index].motion.position,
            self.params.server.audio_cut_dist,
        );
        let audience = self
            .players
            .iter()
            .enumerate()
            .filter(|(other, player)| {
                *other != index
                    && player.version >= CHOOSY_PROTOCOL
                    && player.ears[side.index()] != [false; 2]
                    && (player.motion.position - from).length_squared() <= range * range.abs()
            })
            .fold(0, |bits, (other, _)| bits | 1 << other);
        self.speeches.push(Speech {
            speaker: index,
            text: self.spares.copy(text),
            audience,
        });
        for listener in 0..self.players.len() {
            if self.players[listener].on_pitch && self.players[listener].version < CHOOSY_PROTOCOL {
                self.hear_at_once(listener, index, text);
            }
        }
    }

    fn hear_at_once(&mut self, listener: usize, speaker: usize, text: &str) {
        if listener == speaker {
            return self.hear(ClientId::Player(listener), Heard::Myself(text.into()));
        }
        let (server, other) = (&self.params.server, &self.players[speaker]);
        let (side, shirt, from) = (other.side, other.shirt, other.motion.position);
        let me = &mut self.players[listener];
        let capacity = &mut me.hearing[side.index()];
        if *capacity < server.hear_decay
            || from.distance(me.motion.position) > server.audio_cut_dist
        {
            return;
        }
        *capacity = capacity.saturating_sub(server.hear_decay);
        let direction = me.motion.position.heading_to(from) - me.body;
        let voice = Some((
            Bearing::from_degrees(me.in_whole_degrees(direction.degrees())),
            text.to_owned(),
        ));
        let heard = match side == me.side {
            true => Heard::Mate(shirt, voice),
            false => Heard::Opponent(voice),
        };
        self.hear(ClientId::Player(listener), heard);
    }

    pub(super) fn deliver_speeches(&mut self, listeners: &[usize]) {
        let mut speeches = std::mem::take(&mut self.speeches);
        for &listener in listeners {
            if self.players[listener].version < CHOOSY_PROTOCOL {
                continue;
            }
            for own in speeches.iter().filter(|speech| speech.speaker == listener) {
                let text = self.spares.copy(&own.text);
                self.hear(ClientId::Player(listener), Heard::Myself(text));
            }
            for side in Side::BOTH {
                let mut audible = PerPlayer::new();
                audible.extend(speeches.iter().filter(|speech| {
                    speech.audience & 1 << listener != 0
                        && self.players[speech.speaker].side == side
                }));
                self.listen(listener, side, &mut audible);
            }
        }
        speeches
            .drain(..)
            .for_each(|speech| self.spares.take_text(speech.text));
        self.speeches = speeches;
    }

    /// Hears the player attended to first, then others by chance, for as long as the capacity lasts.
    fn listen(&mut self, listener: usize, side: Side, audible: &mut PerPlayer<&Speech>) {
        let (decay, [complete, partial]) = (
            self.params.server.hear_decay,
            self.players[listener].ears[side.index()],
        );
        while !audible.is_empty() {
            let me = &self.players[listener];
            // A note that someone spoke comes only once the capacity has run out.
            let whole = me.hearing[side.index()] >= decay;
            if !(if whole { complete } else { partial }) {
                return;
            }
            let attended = audible.iter().position(|Speech { speaker, .. }| {
                me.attention == Some((side, self.players[*speaker].shirt))
            });
            let Speech { speaker, text, .. } = audible.swap_remove(
                attended.unwrap_or_else(|| self.random.random_range(0..audible.len())),
            );
            let other = &self.players[*speaker];
            let bearing = Bearing::from_degrees(
                (me.motion.position.heading_to(other.motion.position) - me.body).degrees() as i32
                    as f32,
            );
            let voice = whole.then(|| (bearing, self.spares.copy(text)));
            let heard = if side == me.side {
                Heard::Mate(other.shirt, voice)
            } else {
                Heard::Opponent(voice)
            };
            let capacity = &mut self.players[listener].hearing[side.index()];
            *capacity = capacity.saturating_sub(if whole { decay } else { 0 });
            self.hear(ClientId::Player(listener), heard);
        }
    }
}
