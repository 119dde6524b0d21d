//! The online coach's commands, and the limits on what he may say.

use std::collections::VecDeque;

use elftal_common::geometry::{Cycles, Metres, Side, pitch};
use elftal_common::protocol::clang::{self, Message as Clang};
use elftal_common::protocol::{Ack, BallPlace, Command, Message, PlayMode};

use super::substitutions::warning;
use super::{ClientId, Observer, POST_RADIUS, Simulation};

/// The kinds of message that have a quota in open play, as the server's errors name them.
const KINDS: [&str; 6] = ["advice", "define", "del", "info", "meta", "rule"];
/// Messages beyond this many in waiting are refused.
const MAX_QUEUE: usize = 4096;
const GOAL_DEPTH: Metres = 2.44;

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
            Command::Advise(ref text) => match clang::parse_said(text) {
                Ok(Clang::Unsupported) => return,
                Ok(message) => self
                    .advise(side, message)
                    .map_or_else(Message::Error, |()| echo("say")),
                Err(_) => Message::Error("could_not_parse_say".into()),
            },
            Command::Say(_) => Message::Error("could_not_parse_say".into()),
            Command::ChangePlayerType {
                team: None,
                shirt,
                change,
            } => return self.change_type(client_id, None, Some(shirt), change),
            Command::TeamGraphic {
                column,
                row,
                ref xpm,
            } => self.take_tile(side, column, row, xpm),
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
        let behind_line = ball.x.abs() - pitch::HALF_LENGTH - server.ball_size;
        let in_goal = (0.0..=GOAL_DEPTH).contains(&behind_line)
            && ball.y.abs() <= (server.goal_width + POST_RADIUS) / 2.0;
        match (pitch::FIELD.grown(server.ball_size).contains(ball), in_goal) {
            (true, _) => BallPlace::InField,
            (false, true) if ball.x < 0.0 => BallPlace::Goal(Side::Left),
            (false, true) => BallPlace::Goal(Side::Right),
            (false, false) => BallPlace::OutOfField,
        }
    }

    fn advise(&mut self, side: Side, message: Clang) -> Result<(), String> {
        let server = &self.params.server;
        if self.advice[side.index()].queue.len() >= MAX_QUEUE {
            return Err("said_too_many_messages".into());
        }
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

    /// In open play, advice reaches the players only after a delay. rcssserver 19 passes on all that is due,
    /// for any `clang_mess_per_cycle` above 0.
    pub(super) fn pass_on_advice(&mut self, side: Side) {
        let delay = if self.mode == PlayMode::PlayOn {
            self.params.server.clang_mess_delay
        } else {
            0
        };
        let now = i64::from(self.time.cycle);
        while self.params.server.clang_mess_per_cycle > 0 {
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
