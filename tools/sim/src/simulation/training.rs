//! The trainer's commands.

use elftal_common::geometry::{Side, Speed};
use elftal_common::physics::Motion;
use elftal_common::protocol::{Command, Heard};

use super::coaching::echo;
use super::{ClientId, SURROUNDINGS, Simulation, player_index};

/// Nothing is sent off faster than this, so that it stays at a distance that messages can carry.
const MAX_SPEED: Speed = 100.0;

impl Simulation {
    pub(super) fn trainer_command(&mut self, command: &Command) {
        let reply = match *command {
            Command::Start => {
                self.kick_off();
                echo("start")
            }
            Command::Recover => {
                self.active()
                    .into_iter()
                    .for_each(|index| self.refresh(index));
                echo("recover")
            }
            Command::ChangeMode(mode) => {
                self.set_mode(mode);
                echo("change_mode")
            }
            Command::Listen(on) => {
                self.trainer.ear = on;
                echo(if on { "ear on" } else { "ear off" })
            }
            Command::Say(ref text) | Command::Advise(ref text) => {
                let limit = self.params.server.say_coach_msg_size.max(0) as usize;
                self.broadcast(&Heard::Trainer(text.chars().take(limit).collect()));
                echo("say")
            }
            Command::MoveBall { position, velocity } => {
                self.place_ball(SURROUNDINGS.clamp(position.for_side(Side::Left)));
                (self.ball.velocity, self.catcher) = (
                    velocity.for_side(Side::Left).clamp_length_max(MAX_SPEED),
                    None,
                );
                echo("move")
            }
            Command::MovePlayer {
                team,
                shirt,
                position,
                body,
                velocity,
            } => {
                if let Some(side) = self.side_named(team) {
                    let player = &mut self.players[player_index(side, shirt)];
                    let velocity = velocity.map_or(player.motion.velocity, |velocity| {
                        velocity.for_side(Side::Left)
                    });
                    player.motion = Motion {
                        position: SURROUNDINGS.clamp(position.for_side(Side::Left)),
                        velocity: velocity.clamp_length_max(MAX_SPEED),
                    };
                    if let Some(body) = body {
                        (player.body, player.orders.turn) =
                            (body.for_side(Side::Left), Default::default());
                    }
                    self.collide();
                }
                echo("move")
            }
            Command::ChangePlayerType {
                team: Some(team),
                shirt,
                change,
            } => return self.change_type(ClientId::Trainer, Some(team), Some(shirt), change),
            _ => return self.observer_command(ClientId::Trainer, command),
        };
        self.send(ClientId::Trainer, reply);
    }
}
