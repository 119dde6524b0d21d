//! Who hears what.

use elftal_common::geometry::{Bearing, Side};
use elftal_common::protocol::clang::Message as Clang;
use elftal_common::protocol::{Heard, Message, RefereeCall};
use rand::Rng;

use super::{ClientId, Simulation};

/// A flood of `say` commands is cut off at this many per cycle.
const MAX_SPEECHES: usize = 100;

/// What a player has said in this cycle.
#[derive(Clone)]
pub(super) struct Speech {
    speaker: usize,
    text: String,
    /// One bit for each player who was within earshot when he spoke.
    audience: u32,
}

impl Simulation {
    fn hear(&mut self, client_id: ClientId, heard: Heard) {
        let deaf = client_id == ClientId::Trainer && !self.trainer.ear;
        if self.is_connected(client_id) && !deaf {
            self.send(client_id, Message::Hear(self.time.cycle, heard));
        }
    }

    pub fn announce(&mut self, call: RefereeCall) {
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
        // Rules, definitions and deletions came with version 8 of the coach language.
        let recent = matches!(
            message,
            Clang::Define(_) | Clang::Delete(_) | Clang::Rule(_)
        );
        let needed = if recent { 8..=8 } else { 7..=8 };
        for index in self.active() {
            let (player, [oldest, newest]) = (&self.players[index], self.players[index].clang);
            if player.side == side {
                let understood = oldest <= *needed.end() && newest >= *needed.start();
                let heard = if understood {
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
        if !text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b" ().+-*/?<>_".contains(&byte))
        {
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
            self.hear(
                client_id,
                Heard::Player {
                    team: self.name_for(side, viewer),
                    shirt,
                    goalie,
                    text: text.to_owned(),
                },
            );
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
                    && player.ears[side.index()] != [false; 2]
                    && from.distance(player.motion.position) <= range
            })
            .fold(0, |bits, (other, _)| bits | 1 << other);
        self.speeches.push(Speech {
            speaker: index,
            text: text.to_owned(),
            audience,
        });
    }

    pub(super) fn deliver_speeches(&mut self, listeners: &[usize]) {
        let speeches = std::mem::take(&mut self.speeches);
        let mut audible = Vec::with_capacity(speeches.len());
        for &listener in listeners {
            for own in speeches.iter().filter(|speech| speech.speaker == listener) {
                self.hear(ClientId::Player(listener), Heard::Myself(own.text.clone()));
            }
            for side in Side::BOTH {
                audible.clear();
                audible.extend(speeches.iter().filter(|speech| {
                    speech.audience & 1 << listener != 0
                        && self.players[speech.speaker].side == side
                }));
                self.listen(listener, side, &mut audible);
            }
        }
    }

    /// Hears the player attended to first, then others by chance, for as long as the capacity lasts.
    fn listen(&mut self, listener: usize, side: Side, audible: &mut Vec<&Speech>) {
        let (decay, [complete, partial]) = (
            self.params.server.hear_decay,
            self.players[listener].ears[side.index()],
        );
        while !audible.is_empty() {
            let me = &self.players[listener];
            let whole = complete && me.hearing[side.index()] >= decay;
            if !whole && !partial {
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
                (me.motion.position.heading_to(other.motion.position) - me.body)
                    .degrees()
                    .trunc()
                    + 0.0,
            );
            let voice = whole.then(|| (bearing, text.clone()));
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
