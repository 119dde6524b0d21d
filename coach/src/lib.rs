//! The online coach.

mod line_up;

use std::time::Duration;

use elftal_common::agent::{Agent, Identity, Joining, Setup, Status};
use elftal_common::geometry::Side;
use elftal_common::params::Params;
use elftal_common::protocol::{Command, GameTime, Heard, Message, PlayMode, RefereeCall, TeamName};
use elftal_common::settings;

use line_up::LineUp;

/// A coach, ready to join.
pub fn agent(setup: &Setup) -> Result<impl Agent + use<>, settings::Error> {
    Ok(Coach {
        team: setup.team,
        joining: Joining::default(),
        side: Side::Left,
        time: GameTime::default(),
        params: Params::default(),
        line_up: LineUp::new(&setup.settings)?,
    })
}

struct Coach {
    team: TeamName,
    joining: Joining,
    side: Side,
    time: GameTime,
    params: Params,
    line_up: LineUp,
}

impl Agent for Coach {
    fn greeting(&self) -> Command {
        Command::Init {
            team: Some(self.team),
            coach_name: None,
            version: self.joining.version,
            goalie: false,
        }
    }

    fn receive(&mut self, message: &Message, _now: Duration, out: &mut Vec<Command>) {
        match message {
            Message::CoachInit(Some(side)) if self.joining.status == Status::Joining => {
                (self.side, self.joining.status) = (*side, Status::Playing);
                out.push(Command::Eye(true));
            }
            Message::Error(error) if self.joining.status == Status::Joining => {
                self.joining.refused(error)
            }
            Message::Error(text) | Message::Warning(text) => {
                log::warn!(target: "wire", "the server answered: {}", text.escape_debug())
            }
            Message::ServerParams(server) => self.params.server = (**server).clone(),
            Message::PlayerParams(player) => self.params.player = (**player).clone(),
            Message::PlayerType(kind) => self.params.add_type((**kind).clone()),
            Message::PlayerTypeChanged(shirt, Some(kind)) => self.line_up.confirm(*shirt, *kind),
            Message::SeeGlobal(view) => {
                self.time = self.time.stepped_to(view.cycle);
                if view.cycle == 0 {
                    let ours: Vec<_> = view
                        .players
                        .iter()
                        .filter(|player| player.team == self.team)
                        .collect();
                    self.line_up.choose(&ours, &self.params, out);
                }
            }
            Message::Hear(_, Heard::Referee(RefereeCall::Mode(PlayMode::TimeOver))) => {
                self.joining.status = Status::Finished;
                out.push(Command::Bye);
            }
            Message::Think => out.push(Command::Done),
            _ => {}
        }
    }

    fn status(&self) -> Status {
        self.joining.status.clone()
    }

    fn identity(&self) -> Option<Identity> {
        (self.joining.status != Status::Joining).then_some(Identity {
            side: self.side,
            shirt: None,
            time: self.time,
        })
    }
}
