//! The online coach's commands, and the limits on what he may say.

use std::collections::VecDeque;

use elftal_common::geometry::{Cycles, Side, pitch};
use elftal_common::protocol::clang::Message as Clang;
use elftal_common::protocol::{Ack, BallPlace, Command, Message, PlayMode};

use super::substitutions::warning;
use super::{ClientId, Observer, Simulation};

/// The kinds of message that have a quota in open play, as the server's errors name them.
const KINDS: [&str; 6] = ["advice", "define", "del", "info", "meta", "rule"];
/// Messages beyond this many in waiting are refused.
const MAX_QUEUE: usize = 4096;
const LOGO_TILES: [u32; 2] = [32, 8];

#[derive(Clone, Default)]
pub(super) struct Advice {
    queue: VecDeque<(Cycles, Clang)>,
    window: Cycles,
    said: [i32; KINDS.len()],
    freeforms: i32,
}

pub(super) fn echo(text: &str) -> Message {
    Message::Ok(Ack::Echo(text.into()))
}

impl Simulation {
    pub(super) fn coach_command(&mut self, side: Side, command: &Command) {
        let client_id = ClientId::Coach(side);
        let reply = match *command {
            Command::Advise(ref text) => self
                .advise(side, text)
                .map_or_else(Message::Error, |()| echo("say")),
            Command::Say(_) => Message::Error("could_not_parse_say".into()),
            Command::ChangePlayerType {
                team: None,
                shirt,
                change,
            } => {
                let changed = self
                    .check_substitution(side, shirt, change)
                    .and_then(|()| self.change_player(side, shirt, change));
                changed.map_or_else(
                    |refusal| *refusal,
                    |()| {
                        Message::Ok(Ack::ChangePlayerType {
                            team: None,
                            shirt,
                            change,
                        })
                    },
                )
            }
            Command::TeamGraphic { .. } if self.mode != PlayMode::BeforeKickOff => {
                warning("only_before_kick_off")
            }
            Command::TeamGraphic { column, row, .. }
                if column >= LOGO_TILES[0] || row >= LOGO_TILES[1] =>
            {
                warning("invalid_tile_location")
            }
            Command::TeamGraphic { ref xpm, .. }
                if !xpm.first().is_some_and(|head| head.starts_with("8 8 ")) =>
            {
                warning("invalid_tile_size")
            }
            Command::TeamGraphic {
                column,
                row,
                ref xpm,
            } => {
                let lines: String = xpm
                    .iter()
                    .map(|line| format!(" \"{}\"", line.replace(['\n', '\r'], " ")))
                    .collect();
                self.graphics.push(format!(
                    "(team_graphic_{} ({column} {row}{lines}))",
                    side.letter()
                ));
                echo(&format!("team_graphic {column} {row}"))
            }
            _ => return self.observer_command(client_id, command),
        };
        self.send(client_id, reply);
    }

    /// The commands that coach and trainer share.
    pub(super) fn observer_command(&mut self, client_id: ClientId, command: &Command) {
        let (observer, viewer) = match client_id {
            ClientId::Coach(side) => (&mut self.coaches[side.index()], Some(side)),
            _ => (&mut self.trainer, None),
        };
        let reply = match *command {
            Command::Bye => return *observer = Observer::default(),
            Command::Eye(on) => {
                observer.eye = on;
                echo(if on { "eye on" } else { "eye off" })
            }
            Command::Look => Message::Ok(Ack::Look(self.global_view(client_id))),
            Command::TeamNames => {
                Message::Ok(Ack::TeamNames(Side::BOTH.map(|side| {
                    self.score.names[side.index()].map(|_| self.name_for(side, viewer))
                })))
            }
            Command::CheckBall => Message::Ok(Ack::CheckBall(self.time.cycle, self.ball_place())),
            Command::Compression(_) => warning("compression_unsupported"),
            _ => Message::Error("unknown_command".into()),
        };
        self.send(client_id, reply);
    }

    fn ball_place(&self) -> BallPlace {
        let (ball, server) = (self.ball.position, &self.params.server);
        match (
            pitch::FIELD.grown(server.ball_size).contains(ball),
            ball.y.abs() < server.goal_width / 2.0,
        ) {
            (true, _) => BallPlace::InField,
            (false, true) => BallPlace::Goal(if ball.x < 0.0 {
                Side::Left
            } else {
                Side::Right
            }),
            (false, false) => BallPlace::OutOfField,
        }
    }

    fn advise(&mut self, side: Side, text: &str) -> Result<(), String> {
        let server = &self.params.server;
        if self.advice[side.index()].queue.len() >= MAX_QUEUE {
            return Err("said_too_many_messages".into());
        }
        let message = text.parse().unwrap_or(Clang::Unsupported);
        match &message {
            Clang::Advice(_) => self.ration(side, 0, server.clang_advice_win),
            Clang::Define(_) => self.ration(side, 1, server.clang_define_win),
            Clang::Delete(_) => self.ration(side, 2, server.clang_del_win),
            Clang::Info(_) => self.ration(side, 3, server.clang_info_win),
            Clang::Meta(_) => self.ration(side, 4, server.clang_meta_win),
            Clang::Rule(_) => self.ration(side, 5, server.clang_rule_win),
            Clang::Freeform(words) if words.len() as i64 <= server.say_coach_msg_size.into() => {
                self.ration_freeform(side)
            }
            Clang::Freeform(_) | Clang::Unsupported => Err("could_not_parse_say".into()),
        }?;
        self.advice[side.index()]
            .queue
            .push_back((self.time.cycle, message));
        Ok(())
    }

    /// Counts a message of one of [`KINDS`] against its quota for the current window.
    fn ration(&mut self, side: Side, kind: usize, quota: i32) -> Result<(), String> {
        let advice = &mut self.advice[side.index()];
        let window = self.time.cycle / self.params.server.clang_win_size.max(1) as Cycles;
        if window != advice.window {
            (advice.window, advice.said) = (window, Default::default());
        }
        if self.mode == PlayMode::PlayOn {
            if advice.said[kind] >= quota {
                return Err(format!("said_too_many_{}_messages", KINDS[kind]));
            }
            advice.said[kind] += 1;
        }
        Ok(())
    }

    /// In open play, free text is allowed only in short periods, after a long spell without a stoppage.
    fn ration_freeform(&mut self, side: Side) -> Result<(), String> {
        let (server, advice) = (&self.params.server, &mut self.advice[side.index()]);
        let played = i64::from(self.time.cycle.saturating_sub(self.referee.play_on_since));
        let wait = i64::from(server.freeform_wait_period).max(1);
        let in_period = played > wait && played % wait < server.freeform_send_period.into();
        if self.mode == PlayMode::PlayOn && !in_period {
            return Err("cannot_say_freeform_while_playon".into());
        }
        if (0..=advice.freeforms).contains(&server.say_coach_cnt_max) {
            return Err("said_too_many_freeform_messages".into());
        }
        advice.freeforms += 1;
        Ok(())
    }

    /// In open play, advice reaches the players only after a delay.
    pub(super) fn pass_on_advice(&mut self, side: Side) {
        let delay = if self.mode == PlayMode::PlayOn {
            self.params.server.clang_mess_delay
        } else {
            0
        };
        let now = i64::from(self.time.cycle);
        for _ in 0..self.params.server.clang_mess_per_cycle {
            let queue = &mut self.advice[side.index()].queue;
            let Some((_, message)) =
                queue.pop_front_if(|(said, _)| now - i64::from(*said) >= delay.into())
            else {
                break;
            };
            self.tell_team(side, &message);
        }
    }
}
