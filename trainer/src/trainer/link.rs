//! The trainer's link to the server: joining, sorting its messages, and leaving.

use std::time::Duration;

use elftal_common::agent::{Agent, Identity, Status};
use elftal_common::geometry::Side;
use elftal_common::protocol::{Ack, Command, Heard, Message, PlayMode, RefereeCall, Shirt};

use super::{Keep, Phase, Trainer};
use crate::pupil::Cue;

impl<K: Keep> Trainer<K> {
    /// He stays for the answers, since rcssserver drops the last commands of a client who has gone.
    fn leave(&mut self, now: Duration, out: &mut Vec<Command>) {
        if self.tuning.end_match {
            self.requests
                .ask(Command::ChangeMode(PlayMode::TimeOver), now, out);
        }
        self.requests.ask(Command::Eye(false), now, out);
    }

    fn hear_player(&mut self, shirt: Shirt, text: &str) {
        if let (true, Some(Cue::Forecast(cycle))) =
            (self.scenario.pupil() == Some(shirt), Cue::read(text))
        {
            self.forecast = Some(cycle);
        }
        for missed in self.referee.overhear(shirt, text) {
            self.hear_referee(match missed {
                RefereeCall::Mode(PlayMode::Goal(side)) => RefereeCall::Goal(side, 0),
                other => other,
            });
        }
    }
}

impl<K: Keep> Agent for Trainer<K> {
    fn greeting(&self) -> Command {
        Command::Init {
            team: None,
            coach_name: None,
            version: self.joining.version,
            goalie: false,
        }
    }

    fn receive(&mut self, message: &Message, now: Duration, out: &mut Vec<Command>) {
        // The rules come after the welcome, and stand in for it.
        let is_welcome = matches!(
            message,
            Message::CoachInit(_) | Message::ServerParams(_) | Message::PlayerParams(_)
        );
        if self.joining.status == Status::Joining && is_welcome {
            self.joining.status = Status::Playing;
            self.requests.ask(Command::Eye(true), now, out);
            self.requests.ask(Command::Listen(true), now, out);
        }
        self.rules.receive(message);
        self.retakes.receive(message);
        self.requests.receive(message, now, out);
        let was_leaving = matches!(self.phase, Phase::Leaving);
        match (&self.joining.status, message) {
            (Status::Joining, Message::Error(error)) => self.joining.refused(error),
            (Status::Joining | Status::Finished | Status::Failed(_), _) => {}
            _ if was_leaving && self.requests.deadline().is_none() => {
                self.joining.status = Status::Finished;
                out.push(Command::Done);
            }
            (_, Message::ServerParams(server)) => self.params.server = (**server).clone(),
            (_, Message::PlayerType(kind)) => self.params.add_type((**kind).clone()),
            (_, Message::Ok(Ack::TeamNames(names))) => {
                let is_ours = |side: &Side| names[side.index()] == Some(self.team);
                self.side = Side::BOTH.into_iter().find(is_ours);
            }
            (_, Message::SeeGlobal(view)) => self.look(view, out),
            (_, Message::Hear(_, Heard::Referee(call))) => {
                self.referee.hear(*call);
                self.hear_referee(*call);
            }
            (
                _,
                Message::Hear(
                    _,
                    Heard::Player {
                        team, shirt, text, ..
                    },
                ),
            ) if *team == self.team => self.hear_player(*shirt, text),
            (_, Message::Error(text) | Message::Warning(text)) => {
                log::warn!(target: "wire", "the server answered: {}", text.escape_debug());
            }
            (_, Message::Think) => out.push(Command::Done),
            _ => {}
        }
        if !was_leaving && matches!(self.phase, Phase::Leaving) {
            self.leave(now, out);
        }
    }

    fn deadline(&self) -> Option<Duration> {
        self.requests.deadline()
    }

    fn wake(&mut self, now: Duration, out: &mut Vec<Command>) {
        self.requests.wake(now, out);
    }

    fn status(&self) -> Status {
        self.joining.status.clone()
    }

    fn identity(&self) -> Option<Identity> {
        (self.joining.status != Status::Joining).then_some(Identity {
            side: self.side.unwrap_or(Side::Left),
            shirt: None,
            time: self.time,
        })
    }
}
